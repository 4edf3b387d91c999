//! Finds where a command ends, as a reader sees it.
//!
//! That is at a `;` or at the end of a line, unless the tokens around that place show that the command
//! goes on. Another language's comment between two commands is a command of its own, with no code.

use std::ops::Range;

use memchr::memrchr;
use ourc_dialect::Spec;
use ourc_parser::{Layout, Signs};

use super::cursor::Cursor;
use super::lexer::{Lexer, Slashes};
use super::operator::Operator;
use super::token::{Kind, Token};

/// A longer command is cut into parts, and none of those is fixed. That bounds the depth of a tree.
const MOST_TOKENS: usize = 500;
/// How many tokens of a line are looked at, to see whether it belongs to the command before it.
const LOOKAHEAD: usize = 64;
/// How many bytes back the start of a line is looked for.
const LOOKBACK: usize = 1024;

#[derive(Clone, Debug, Default)]
pub(crate) struct Command {
    pub(crate) range: Range<usize>,
    /// Its tokens, without its layout and the `;` that ends it.
    pub(crate) code: Vec<Token>,
    pub(crate) semicolon: Option<Token>,
    /// The comments, prompts and line ends in it. Without a `;`, it has its last line's comments too.
    pub(crate) layout: Vec<Token>,
    /// The first token of the next command's code.
    pub(crate) next: Token,
    /// Whether more than a comment to the line's end follows it on its line.
    pub(crate) shares_line: bool,
    /// Whether one of its lines could as well be a command of its own.
    pub(crate) has_doubtful_line: bool,
    /// Whether it goes on past [`MOST_TOKENS`].
    pub(crate) is_cut: bool,
}

impl Command {
    /// The first command from `offset` on, past the blank lines and the dialect's own comments.
    pub(crate) fn read(text: &[u8], offset: usize, spec: &Spec, slashes: Slashes) -> Option<Self> {
        let mut lexer = Lexer::new(text, offset, slashes);
        let first = lexer.find(|token| !token.is_own_layout(spec))?;
        let start = first.gap_start + blanks(&text[first.gap_start..]);
        let command = Self { range: start..start, ..Self::default() };
        let is_free_form = spec.grammar.layout == Layout::Free;
        Some(Reader { text, spec, is_free_form, lexer, command, depth: 0 }.read(first))
    }

    /// Each command from `offset` on, with `//` taken for a comment.
    pub(crate) fn all_from(text: &[u8], offset: usize, spec: &Spec) -> impl Iterator<Item = Self> {
        let read = move |offset| Self::read(text, offset, spec, Slashes::Comment);
        std::iter::successors(read(offset), move |command| read(command.range.end))
    }

    /// The command that the token at `offset` belongs to. If that is an operator, the command may have
    /// started earlier in that line or in the line before, though not before `floor`.
    pub(crate) fn around(text: &[u8], offset: usize, floor: usize, spec: &Spec) -> Option<Self> {
        let own = Self::read(text, offset, spec, Slashes::Comment)?;
        let near = floor.max(offset.saturating_sub(LOOKBACK));
        let line = match memrchr(b'\n', text[near..offset].trim_ascii_end()) {
            _ if own.start().operator().is_none() && own.start().nesting() >= 0 => {
                return Some(own);
            }
            Some(line_end) => near + line_end + 1,
            None if near == floor => floor,
            None => return Some(own),
        };
        Self::all_from(text, line, spec).find(|command| command.range.end > own.range.start)
    }

    /// The place of its first token.
    pub(crate) fn start(&self) -> Cursor<'_> {
        Cursor { tokens: &self.code, index: 0 }
    }

    pub(crate) fn comments(&self) -> impl Iterator<Item = &Token> + Clone {
        self.layout.iter().filter(|token| token.kind == Kind::Comment)
    }

    /// Whether a line ends between this token and the next.
    pub(crate) fn breaks_after(&self, at: Cursor<'_>) -> bool {
        let gap = at.range.end..at.next().range.start;
        self.layout.iter().any(|it| it.kind == Kind::LineEnd && gap.contains(&it.range.start))
    }

    /// The words that it seems to assign to, whether or not it can be parsed.
    pub(crate) fn targets(&self) -> impl Iterator<Item = Cursor<'_>> {
        self.start().onward().filter(|name| {
            let has_sign = name.next().may_assign() || (name.is_first() && name.next().is(":"));
            let is_link = || name.previous().is(",") || name.previous().may_assign();
            name.is_word() && has_sign && (is_link() || name.backward().all(|it| it.is_word()))
        })
    }
}

/// How many spaces and tabs `text` opens with.
pub(super) fn blanks(text: &[u8]) -> usize {
    text.iter().take_while(|byte| b" \t".contains(byte)).count()
}

/// How far the line is indented that has a token at `offset`.
pub(crate) fn indentation(text: &[u8], offset: usize) -> usize {
    let near = &text[offset.saturating_sub(LOOKBACK)..offset];
    blanks(&near[memrchr(b'\n', near).map_or(0, |end| end + 1)..])
}

/// A command while it is being read.
struct Reader<'a> {
    text: &'a [u8],
    spec: &'a Spec,
    is_free_form: bool,
    /// It stands after the token that is being judged.
    lexer: Lexer<'a>,
    command: Command,
    /// How many parentheses are open.
    depth: usize,
}

impl Reader<'_> {
    fn read(mut self, first: Token) -> Command {
        let mut goes_on = !matches!(first.kind, Kind::Comment | Kind::LineEnd);
        self.take([first]);
        while goes_on {
            let (mut gap, mut next) = (Vec::new(), self.lexer.next_token());
            // A bare prompt ends with its line. Many of them must not each look past all the others.
            let is_bare = self.command.code.is_empty();
            let has_line_end =
                |gap: &[Token]| gap.last().is_some_and(|it| it.kind == Kind::LineEnd);
            while next.is_layout() && !(is_bare && has_line_end(&gap)) {
                gap.push(std::mem::replace(&mut next, self.lexer.next_token()));
            }
            let line_ends = gap.iter().filter(|token| token.kind == Kind::LineEnd).count();
            let answer = self.answer(&gap, &next);
            goes_on = answer.is_none() && !next.is_edge() && self.goes_on(&next, line_ends);
            self.command.is_cut = goes_on && self.command.code.len() == MOST_TOKENS;
            goes_on &= !self.command.is_cut;
            if goes_on || answer.is_some() {
                self.take(gap.into_iter().chain([answer.unwrap_or(next)]));
                continue;
            }
            let is_open = !self.last().is(";");
            self.take(gap.into_iter().take_while(|token| is_open && token.kind == Kind::Comment));
            self.command.next = next;
        }
        let Self { text, mut command, .. } = self;
        command.semicolon = command.code.pop_if(|last| last.is(";"));
        let after = Lexer::new(text, command.range.end, Slashes::Comment).next_token();
        let is_last =
            after.is_edge() || after.kind == Kind::LineEnd || after.note.end == after.range.end;
        command.shares_line = !is_last && text[command.range.end - 1] != b'\n';
        command
    }

    fn take(&mut self, tokens: impl IntoIterator<Item = Token>) {
        for token in tokens {
            self.command.range.end = token.range.end;
            self.depth = self.depth.saturating_add_signed(token.nesting());
            if token.is_layout() { &mut self.command.layout } else { &mut self.command.code }
                .push(token);
        }
    }

    /// Whether `next` is part of the command, after so many line ends.
    fn goes_on(&mut self, next: &Token, line_ends: usize) -> bool {
        if self.last().is(";") {
            self.last().index > 0 && self.is_semicolon_early(next, line_ends)
        } else if line_ends == 0 {
            !self.is_second_assignment(next)
        } else if self.last().is_edge() || (line_ends > 1 && !self.is_free_form) {
            false
        } else if self.awaits_operand() {
            self.last().may_assign()
                || !(next.is("quit") || (next.is_word() && self.peek().assigns()))
        } else {
            (!next.starts_value() && self.is_closed_from(next)) || self.continues_value(next)
        }
    }

    /// Whether the last token is an operator or a `(`, and no mark that may end a line.
    fn awaits_operand(&self) -> bool {
        let last = self.last();
        match last.operator() {
            Some(Operator::Equals) => last.backward().all(|it| it.is_word()),
            Some(Operator::Comma) => self.depth > 0 || !last.is(","),
            Some(Operator::Remainder) => !last.previous().touches_next(),
            // Neither `-----` nor `from math import *` goes on.
            Some(_) => {
                !last.is(":")
                    && !last.previous().is("import")
                    && last.backward().any(|it| it.ends_value())
            }
            None => last.nesting() > 0,
        }
    }

    /// Whether `next`, which opens a line, goes on from the value that has ended the line before.
    fn continues_value(&mut self, next: &Token) -> bool {
        let operand = self.peek();
        let is_spaced = !next.touches(&operand);
        match next.operator() {
            None => next.is(";") && self.is_free_form,
            _ if !operand.starts_value() && (next.is_sign() || !operand.is_sign()) => false,
            _ if next.is_sign() && self.is_free_form => {
                let is_doubtful = !is_spaced && self.rest_of_line(next).any(|token| token.is(";"));
                self.command.has_doubtful_line |= is_doubtful;
                is_spaced || is_doubtful
            }
            _ if next.is_sign() => self.continues_with_sign(next, is_spaced),
            // Otherwise it opens a spreadsheet's formula.
            Some(Operator::Equals) => {
                self.is_free_form && is_spaced && !self.command.start().is("=")
            }
            Some(operator) => operator != Operator::Comma,
        }
    }

    /// The same for a sign, where the end of a line ends a statement.
    fn continues_with_sign(&mut self, sign: &Token, is_spaced: bool) -> bool {
        let cannot_open = sign.is("+") && self.spec.grammar.signs == Signs::Negation;
        if is_spaced && (cannot_open || self.depth > 0) {
            return true;
        }
        let has_several_lines = self.command.layout.iter().any(|it| it.kind == Kind::LineEnd);
        let may_go_on =
            self.is_deeper(sign, &self.command.start()) || (is_spaced && has_several_lines);
        self.command.has_doubtful_line |= may_go_on;
        may_go_on
    }

    /// Whether the line of `token` is indented further than that of `other`.
    fn is_deeper(&self, token: &Token, other: &Token) -> bool {
        indentation(self.text, token.range.start) > indentation(self.text, other.range.start)
    }

    /// Whether the `;` that was taken last stands inside the command, as in `2 * (1 - 3;)`.
    fn is_semicolon_early(&self, next: &Token, line_ends: usize) -> bool {
        if next.nesting() < 0 || line_ends == 0 || !self.is_free_form {
            return next.is(")") || (line_ends == 0 && self.is_closed_from(next));
        }
        let (before, operand) = (self.last().previous(), self.peek());
        let is_sum = next.is_sign() && !next.touches(&operand) && !operand.is_number();
        let is_unfinished = before.is_any("+ - * /") && !operand.assigns();
        let is_inner = next.is_sign() && self.is_closed_from(next);
        let is_product = next.is_any("* /") && operand.starts_value();
        is_product || is_inner || ((is_sum || is_unfinished) && self.is_deeper(next, &before))
    }

    /// Whether the line goes on from `next` to close a parenthesis that the command has left open.
    fn is_closed_from(&self, next: &Token) -> bool {
        let nest = |depth: usize, token: Token| depth.checked_add_signed(token.nesting());
        self.depth > 0 && self.rest_of_line(next).try_fold(0, nest).is_none()
    }

    /// The `b` of `a := 1 b := 2`.
    fn is_second_assignment(&self, next: &Token) -> bool {
        let last = self.last();
        let sign = || last.backward().find(|token| token.may_assign() || token.is(","));
        (next.is_word() && last.ends_value() && !last.touches(next) && self.depth == 0)
            && sign().is_some_and(|sign| sign.may_assign() && self.peek().is(&sign.text))
    }

    /// The value that a terminal has printed under a line with a prompt, as a comment.
    fn answer(&self, gap: &[Token], next: &Token) -> Option<Token> {
        let has_prompt = self.command.layout.first()?.kind == Kind::Prompt;
        if !has_prompt || gap.last()?.kind != Kind::LineEnd || self.awaits_operand() {
            return None;
        }
        let mut line = self.rest_of_line(next).skip_while(|mark| mark.is_any("=> -"));
        let value = line.next().filter(|it| it.is_number() || it.is_word_of("true false"))?;
        line.next().is_none().then(|| Token::comment(next.range.start..value.range.end))
    }

    fn last(&self) -> Cursor<'_> {
        self.command.start().skip(self.command.code.len()).previous()
    }

    fn peek(&self) -> Token {
        self.lexer.clone().next_token()
    }

    fn rest_of_line(&self, next: &Token) -> impl Iterator<Item = Token> {
        let later = self.lexer.clone().take_while(|token| token.kind != Kind::LineEnd);
        [next.clone()].into_iter().chain(later).take(LOOKAHEAD)
    }
}
