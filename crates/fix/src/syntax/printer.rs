//! Prints trees in the dialect, in the place of a command. It alone adds parentheses and spaces.
//!
//! It prints only the dialect's own tokens, so that the dialect reads the same tree back. Tokens that
//! stay next to each other keep the space between them. Each comment of the command is printed, at
//! the end of its line.

use std::ops::Range;

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_parser::{Keyword, Layout, Signs, Word};
use ourc_source::Edit;

use super::characters::is_invisible;
use super::command::{Command, blanks};
use super::operator::{Operator, Precedence};
use super::patch::Patch;
use super::token::{Kind, Token};
use super::tree::{Expr, Form};

pub(crate) struct Printed {
    pub(crate) text: Vec<u8>,
    pub(crate) edits: Vec<Edit>,
    /// How many pairs of the trees' own parentheses do nothing.
    pub(crate) idle_groups: usize,
}

/// Prints `statements` in the place of `command`, unless the dialect has no way to say them.
pub(crate) fn print(
    statements: &[Expr],
    command: &Command,
    source: &[u8],
    spec: &Spec,
    adds_semicolon: bool,
) -> Option<Printed> {
    let (patch, layout) = (Patch::new(source, command.range.start), &command.layout[..]);
    let (comments, last) = (Vec::new(), Last::LineEnd);
    let mut printer = Printer { spec, source, patch, layout, comments, last, idle_groups: 0 };
    if opens_with_space(&source[command.range.start..]) && source[command.range.end - 1] != b'\n' {
        printer.patch.write(" ");
    }
    let has_semicolons = spec.kind_of(b";").is_some();
    let (notes, code): (Vec<_>, Vec<_>) =
        statements.iter().partition(|it| it.token.kind == Kind::Comment);
    for (index, statement) in code.iter().enumerate() {
        match index {
            0 => {}
            _ if has_semicolons => printer.token(&Token::default(), ";", false, true),
            _ => printer.end_line(0..0),
        }
        printer.expression(statement, Precedence::List)?;
    }
    let may_be_empty = statements.is_empty() && spec.grammar.layout == Layout::Lines;
    let is_ended =
        adds_semicolon || command.semicolon.is_some() && (!code.is_empty() || may_be_empty);
    if is_ended && has_semicolons {
        printer.token(&command.semicolon.clone().unwrap_or_default(), ";", false, true);
    }
    printer.comments.extend(notes.iter().map(|note| &note.token));
    printer.finish(command, has_semicolons)
}

/// What has been printed last. A token has its `end` in the source, if it has a place there.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    LineEnd,
    Comment,
    Token { end: Option<usize>, wants_space: bool },
}

struct Printer<'a> {
    spec: &'a Spec,
    source: &'a [u8],
    patch: Patch<'a>,
    /// The command's layout that has not been passed yet.
    layout: &'a [Token],
    /// The comments that wait for a line's end.
    comments: Vec<&'a Token>,
    last: Last,
    idle_groups: usize,
}

impl<'a> Printer<'a> {
    /// Prints `expr`, in parentheses if it is looser than `loosest`.
    fn expression(&mut self, expr: &Expr, loosest: Precedence) -> Option<()> {
        self.pass_layout(expr.first().range.start);
        let (token, word) = (&expr.token, self.spec.grammar.word(expr.token.text.as_bytes()));
        match (expr.form, &expr.parts[..]) {
            _ if precedence(expr) < loosest => self.group(expr, true),
            (Form::Atom, _) => self.atom(token),
            (Form::Group, [inner, _]) => {
                self.idle_groups += usize::from(precedence(inner) >= loosest);
                self.group(expr, true)
            }
            (Form::Prefix, [operand]) if token.is_sign() => {
                self.token(token, &token.text, true, false);
                let is_loose = self.spec.grammar.signs == Signs::Negation;
                self.expression(operand, if is_loose { Precedence::Sign } else { Precedence::Atom })
            }
            (Form::Binary(operator), [left, right]) => {
                let (left_loosest, right_loosest) = operator.operands();
                let is_flat = operator == Operator::Multiply && is_plain_product(right);
                self.expression(left, left_loosest)?;
                self.operator(operator, token)?;
                self.expression(right, if is_flat { Precedence::Product } else { right_loosest })
            }
            (Form::Call, [argument]) if matches!(word, Word::Function(_)) => {
                self.atom(token).and_then(|()| self.group(argument, false))
            }
            (Form::Verb, [name]) if word == Word::Keyword(Keyword::Clear) => {
                self.atom(token).and_then(|()| self.expression(name, Precedence::Atom))
            }
            _ => None,
        }
    }

    /// One that is still spelt as in another language has found no rule, and so is not understood.
    fn operator(&mut self, operator: Operator, symbol: &Token) -> Option<()> {
        let own = operator.spelling(self.spec).filter(|own| symbol.is_edge() || symbol.is(own))?;
        // One that was written without spaces stays so.
        let is_usual = !symbol.is_written() && operator != Operator::Power;
        let before = symbol.gap_start < symbol.range.start
            || self.source[..symbol.gap_start].ends_with(b"\n");
        let after = symbol.is_written() && opens_with_space(&self.source[symbol.range.end..]);
        self.token(symbol, own, before || is_usual, after || is_usual);
        Some(())
    }

    /// Prints `expr` in its own parentheses, or else in new ones.
    fn group(&mut self, expr: &Expr, is_spaced: bool) -> Option<()> {
        let (open, inner, close) = match expr.only(Form::Group) {
            Some(inner) => (&expr.token, inner, expr.last()),
            None => (&Token::default(), expr, &Token::default()),
        };
        self.token(open, "(", is_spaced, false);
        self.expression(inner, Precedence::List)?;
        self.token(close, ")", false, true);
        Some(())
    }

    fn atom(&mut self, token: &Token) -> Option<()> {
        let kind = self.spec.kind_of(token.text.as_bytes())?;
        (kind == TokenKind::Name || kind.is_number())
            .then(|| self.token(token, &token.text, true, true))
    }

    /// Prints `text` for `token`, and says on which sides it takes a space.
    fn token(&mut self, token: &Token, text: &str, space_before: bool, wants_space: bool) {
        self.pass_layout(token.range.start);
        self.gap(token, space_before);
        if self.source[token.range.clone()] == *text.as_bytes() {
            self.patch.keep(token.range.clone());
        } else {
            self.patch.write(text);
        }
        self.last = Last::Token { end: token.is_written().then_some(token.range.end), wants_space };
    }

    fn gap(&mut self, token: &Token, takes_space: bool) {
        let written = token.gap_start..token.range.start;
        let is_plain = |end| end == written.start && self.source[written.clone()].is_ascii();
        match self.last {
            Last::LineEnd => {}
            Last::Token { end: Some(end), .. } if is_plain(end) => self.patch.keep(written),
            Last::Token { wants_space, .. } if !wants_space || !takes_space => {}
            _ => self.patch.write(" "),
        }
    }

    /// Deals with the layout before `offset`. A line's end goes where it would end the command.
    fn pass_layout(&mut self, offset: usize) {
        let passed = self.layout.partition_point(|token| token.range.start < offset);
        for token in self.layout.split_off(..passed).unwrap_or_default() {
            let end = token.range.end;
            match token.kind {
                Kind::Comment => self.comments.push(token),
                Kind::LineEnd if offset == usize::MAX => self.end_line(end - 1..end),
                Kind::LineEnd if self.spec.grammar.layout == Layout::Free => {
                    self.end_line(end - 1..end + blanks(&self.source[end..]));
                }
                _ => {}
            }
        }
    }

    /// Prints the comments that wait, and then a line's end: the `written` one, or else a new one.
    fn end_line(&mut self, written: Range<usize>) {
        self.print_comments();
        self.patch.write(if written.is_empty() { "\n" } else { "" });
        self.patch.keep(written);
        self.last = Last::LineEnd;
    }

    fn print_comments(&mut self) {
        for comment in std::mem::take(&mut self.comments) {
            // A marker must not grow together with an operator before it.
            if comment.gap_start == comment.range.start && self.last != Last::LineEnd {
                self.last = Last::Comment;
            }
            self.gap(comment, true);
            match comment.is_own_layout(self.spec) {
                true => self.patch.keep(comment.range.clone()),
                false => self.foreign_comment(comment),
            }
            self.last = Last::Comment;
        }
    }

    /// Opens each line of the comment with the dialect's marker.
    fn foreign_comment(&mut self, comment: &Token) {
        let mut start = comment.note.start;
        for line in self.source[comment.note.clone()].split(|&byte| byte == b'\n') {
            if start > comment.note.start {
                self.patch.keep(start - 1..start);
            }
            self.patch.write(self.spec.lexicon.comment());
            if !line.trim_ascii().is_empty() {
                self.patch.write(" ");
                self.patch.keep(start + blanks(line)..start + line.trim_ascii_end().len());
            }
            start += line.len() + 1;
        }
    }

    fn finish(mut self, command: &Command, has_semicolons: bool) -> Option<Printed> {
        self.pass_layout(usize::MAX);
        self.print_comments();
        let mut end = command.range.end;
        let ends_line =
            self.last == Last::Comment || (!has_semicolons && self.last != Last::LineEnd);
        if command.shares_line && ends_line {
            self.patch.write("\n");
            end += blanks(&self.source[end..]);
        }
        let (text, edits) = self.patch.finish(end)?;
        Some(Printed { text, edits, idle_groups: self.idle_groups })
    }
}

fn opens_with_space(text: &[u8]) -> bool {
    let opening = String::from_utf8_lossy(&text[..text.len().min(8)]);
    opening.trim_start_matches(is_invisible).starts_with(char::is_whitespace)
}

fn precedence(expr: &Expr) -> Precedence {
    match expr.form {
        Form::Binary(operator) => operator.precedence(),
        Form::Prefix => Precedence::Sign,
        _ => Precedence::Atom,
    }
}

/// Whether `expr` only multiplies, so that it needs no parentheses as a factor.
fn is_plain_product(expr: &Expr) -> bool {
    let is_plain = |left| precedence(left) > Precedence::Product || is_plain_product(left);
    expr.only(Form::Binary(Operator::Multiply)).is_some_and(is_plain)
}
