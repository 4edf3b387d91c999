//! The grammar of all four dialects, with a function for each rule.
//!
//! ```text
//! command    = keyword_command | assignment end | comparison end
//! keyword_command = "quit" | "exit" | "list" | "clear" name
//! assignment = name assign sum
//! comparison = sum [ relation sum ]
//! sum        = term { ( "+" | "-" ) term }
//! term       = power { ( "*" | "/" | "%" ) power }
//! power      = operand [ ( "^" | "**" ) power ]
//! operand    = signed | number | name | assignment | call | group
//! signed     = ( "+" | "-" ) operand
//! call       = function "(" sum ")"
//! group      = "(" sum ")"
//! end        = ";" | the end of the line
//! ```
//!
//! A dialect leaves out a rule if its lexicon lacks the token, or if its [`Grammar`](crate::Grammar)
//! says so: only `desk` takes an assignment as an operand, and OurC signs only numbers.
//!
//! Recursive descent would call `sum` from `group`, and could then neither pause nor survive deep
//! nesting. Here `group` leaves a note on the builder's stack instead, and [`command`] goes round in
//! one loop. It reads an [`operand`], and then offers the next token to each rule as its
//! [`operator`]. A rule either takes the token, or completes its node and passes.
//!
//! Each `bump` names the place to resume at, should the line end there.
//!
//! The compiler inlines a rule that has one caller by itself. The rules on every command's way that
//! have several are `#[inline(always)]`, here and in the builder. Without the hints in this crate, a
//! run takes 18% more instructions.

use ourc_lexer::TokenKind;
use ourc_number::{read_float, read_int};
use ourc_source::Span;

use crate::builder::{Builder, Construct};
use crate::cursor::{Cursor, Resume, Stop, Stopped};
use crate::{
    Assignment, Complete, Expected, Function, Keyword, KeywordRule, NodeKind, Operator, Role, Sign,
    Signs, Step, SyntaxErrorKind, Word,
};

/// What the productions work on: the tokens that come in, and the tree that goes out.
#[derive(Debug)]
pub(crate) struct State {
    pub(crate) cursor: Cursor,
    pub(crate) builder: Builder,
}

/// What a production leaves to be parsed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    /// An operand, which starts after the cursor's token.
    Operand,
    /// What follows an operand, which starts at the cursor's token.
    Operator,
}

/// What the start of a command shows it to be.
enum Opening {
    /// A keyword's command, which has been read to its end.
    Keyword(Keyword),
    /// An assignment or a comparison, which goes on.
    Expression(Next),
}

type Parsed<T = Next> = Result<T, Stopped>;

/// `command = keyword_command | assignment end | comparison end`
pub(crate) fn command(resume: Resume, p: &mut State, text: &[u8]) -> Parsed<Step> {
    let mut next = match resume {
        Resume::Command => match opening(p, text)? {
            Opening::Keyword(keyword) => return Ok(Step::Keyword(keyword)),
            Opening::Expression(next) => next,
        },
        _ => next_line(resume, p, text)?,
    };
    loop {
        if next == Next::Operator && !operator(p, text)? {
            end(p)?;
            return Ok(Step::Expression);
        }
        p.cursor.bump(Resume::Operand, text)?;
        next = operand(Expected::Operand, p, text)?;
    }
}

/// Offers what follows an operand to each rule, the tightest first. Says whether one took it.
fn operator(p: &mut State, text: &[u8]) -> Parsed<bool> {
    while !(power(p)? || term(p) || sum(p)) {
        if !p.builder.is_nested() {
            return Ok(comparison(p));
        }
        close(p, text)?;
    }
    Ok(true)
}

/// Chooses among the forms of a command.
fn opening(p: &mut State, text: &[u8]) -> Parsed<Opening> {
    p.cursor.start(text)?;
    if p.cursor.at(TokenKind::Name) {
        match p.cursor.word(p.cursor.token.span, text) {
            Word::Variable => return name_or_assignment(p, text).map(Opening::Expression),
            Word::Keyword(keyword) => return keyword_command(keyword, p, text),
            Word::Function(_) => {}
        }
    }
    operand(Expected::Command, p, text).map(Opening::Expression)
}

/// Takes up a command where the end of a line has left it.
fn next_line(resume: Resume, p: &mut State, text: &[u8]) -> Parsed {
    match resume {
        Resume::Command | Resume::Operand => Ok(Next::Operand),
        Resume::AfterName => name_or_assignment(p, text),
        Resume::AfterSign(sign) => signed_number(sign, p, text),
        Resume::Operator => end_operand(p, text),
    }
}

/// `keyword_command = "quit" | "exit" | "list" | "clear" name`
fn keyword_command(keyword: Keyword, p: &mut State, text: &[u8]) -> Parsed<Opening> {
    match p.cursor.grammar.keyword_rule {
        KeywordRule::Opening => {}
        KeywordRule::Alone => {
            p.cursor.bump(Resume::AfterName, text)?;
            if !p.cursor.at_terminator() {
                return after_name(p).map(Opening::Expression);
            }
        }
        KeywordRule::Reserved => {
            p.cursor.bump(Resume::Command, text)?;
            if keyword == Keyword::Clear {
                cleared_name(p, text)?;
            }
            if !p.cursor.at_terminator() {
                return Err(p.cursor.expected(Expected::End(Complete::Keyword)));
            }
        }
    }
    Ok(Opening::Keyword(keyword))
}

/// The name after `clear`.
fn cleared_name(p: &mut State, text: &[u8]) -> Parsed<()> {
    let span = p.cursor.token.span;
    if !p.cursor.at(TokenKind::Name) || !p.cursor.grammar.is_assignable(span.of(text)) {
        return Err(p.cursor.expected(Expected::Name));
    }
    name(Role::Cleared, span, p);
    p.cursor.bump(Resume::Command, text)
}

/// `assignment = name assign sum`, or else just a name.
#[inline(always)]
fn name_or_assignment(p: &mut State, text: &[u8]) -> Parsed {
    p.cursor.bump(Resume::AfterName, text)?;
    after_name(p)
}

/// The token after a name tells whether the name is read or assigned.
#[inline(always)]
fn after_name(p: &mut State) -> Parsed {
    if !p.cursor.at(TokenKind::Assign) {
        name(Role::Read, p.cursor.previous, p);
        return Ok(Next::Operator);
    }
    let opens_command = p.builder.is_empty();
    name(Role::Assigned, p.cursor.previous, p);
    let assignment = Construct::Assign(p.builder.operand());
    if !opens_command {
        return open(assignment, p.cursor.token.span, p);
    }
    p.builder.open_root(assignment, p.cursor.token.span);
    Ok(Next::Operand)
}

/// `comparison = sum [ relation sum ]`. Says whether it took the token.
fn comparison(p: &mut State) -> bool {
    let Some(relation) = p.cursor.token.kind.relation().filter(|_| !p.builder.has_root()) else {
        return false;
    };
    p.builder.open_root(Construct::Compare(relation, p.builder.operand()), p.cursor.token.span);
    true
}

/// `sum = term { ( "+" | "-" ) term }`. Says whether it took the token.
fn sum(p: &mut State) -> bool {
    p.builder.complete_sum();
    let operator = match p.cursor.token.kind {
        TokenKind::Plus => Operator::Add,
        TokenKind::Minus => Operator::Subtract,
        _ => return false,
    };
    p.builder.continue_sum(operator);
    true
}

/// `term = power { ( "*" | "/" | "%" ) power }`. Says whether it took the token.
fn term(p: &mut State) -> bool {
    p.builder.complete_term();
    let operator = match p.cursor.token.kind {
        TokenKind::Star => Operator::Multiply,
        TokenKind::Slash => Operator::Divide,
        TokenKind::Percent => Operator::Remainder,
        _ => return false,
    };
    p.builder.continue_term(operator);
    true
}

/// `power = operand [ ( "^" | "**" ) power ]`. Says whether it took the token.
fn power(p: &mut State) -> Parsed<bool> {
    if !p.cursor.at(TokenKind::Power) {
        p.builder.complete_power();
        return Ok(false);
    }
    p.builder.complete_base();
    open(Construct::Power(p.builder.operand()), p.cursor.token.span, p).map(|_| true)
}

/// `operand = signed | number | name | assignment | call | group`
#[inline(always)]
fn operand(expected: Expected, p: &mut State, text: &[u8]) -> Parsed {
    let (grammar, span) = (p.cursor.grammar, p.cursor.token.span);
    match p.cursor.token.kind {
        TokenKind::Name if p.cursor.has_plain_names => name(Role::Read, span, p),
        TokenKind::Name => match p.cursor.word(span, text) {
            Word::Function(function) => return call(function, p, text),
            Word::Keyword(_) if grammar.keyword_rule == KeywordRule::Reserved => {
                return Err(p.cursor.expected(expected));
            }
            _ if grammar.assignment == Assignment::Expression => {
                return name_or_assignment(p, text);
            }
            _ => name(Role::Read, span, p),
        },
        TokenKind::Int | TokenKind::Float => number(Sign::Plus, span, p, text),
        TokenKind::Open => return group(p),
        _ => return signed(expected, p, text),
    }
    end_operand(p, text)
}

/// `signed = ( "+" | "-" ) operand`
#[cold]
fn signed(expected: Expected, p: &mut State, text: &[u8]) -> Parsed {
    let sign = match (p.cursor.token.kind, p.cursor.grammar.signs) {
        _ if expected == Expected::Unsigned => return Err(p.cursor.expected(expected)),
        (TokenKind::Minus, _) => Sign::Minus,
        (TokenKind::Plus, Signs::OnNumbers | Signs::OnPrimaries) => Sign::Plus,
        _ => return Err(p.cursor.expected(expected)),
    };
    match p.cursor.grammar.signs {
        Signs::Negation => open(Construct::Negation, p.cursor.token.span, p),
        Signs::OnNumbers => signed_number(sign, p, text),
        Signs::OnPrimaries => {
            open(Construct::Sign(sign), p.cursor.token.span, p)?;
            p.cursor.bump(Resume::Operand, text)?;
            operand(Expected::Unsigned, p, text)
        }
    }
}

/// The number after a sign, where the sign is part of the number.
fn signed_number(sign: Sign, p: &mut State, text: &[u8]) -> Parsed {
    p.cursor.bump(Resume::AfterSign(sign), text)?;
    if !p.cursor.token.kind.is_number() {
        return Err(p.cursor.expected(Expected::Unsigned));
    }
    number(sign, p.cursor.previous.to(p.cursor.token.span), p, text);
    end_operand(p, text)
}

/// `call = function "(" sum ")"`, up to the `(`.
fn call(function: Function, p: &mut State, text: &[u8]) -> Parsed {
    p.cursor.bump(Resume::Operand, text)?;
    if !p.cursor.at(TokenKind::Open) {
        return Err(p.cursor.expected(Expected::Open));
    }
    open(Construct::Call(function), p.cursor.previous.to(p.cursor.token.span), p)
}

/// `group = "(" sum ")"`, up to the `(`.
fn group(p: &mut State) -> Parsed {
    open(Construct::Group, p.cursor.token.span, p)
}

/// The rest of the innermost `assignment`, `call` or `group`, whose `sum` is complete.
fn close(p: &mut State, text: &[u8]) -> Parsed<()> {
    if p.builder.complete_assignment() {
        return Ok(());
    }
    if !p.cursor.at(TokenKind::Close) {
        return Err(p.cursor.expected(p.builder.expected()));
    }
    p.builder.complete_parenthesis(p.cursor.token.span);
    p.cursor.bump(Resume::Operator, text)
}

/// `end = ";" | the end of the line`
fn end(p: &mut State) -> Parsed<()> {
    if !p.cursor.at_terminator() {
        return Err(p.cursor.expected(p.builder.expected()));
    }
    p.builder.complete_root();
    Ok(())
}

/// Adds a name whose role the cursor's token has settled.
#[inline(always)]
fn name(role: Role, span: Span, p: &mut State) {
    p.builder.add(NodeKind::Name { role, settled_by: p.cursor.token.span }, span);
}

/// Adds the number at the cursor. `span` takes in its sign.
#[inline(always)]
fn number(sign: Sign, span: Span, p: &mut State, text: &[u8]) {
    let digits = p.cursor.token.span.of(text);
    let kind = match (p.cursor.token.kind, sign) {
        (TokenKind::Int, _) => {
            read_int(digits, sign == Sign::Minus).map_or(NodeKind::HugeInt, NodeKind::Int)
        }
        (_, Sign::Minus) => NodeKind::Float(-read_float(digits)),
        (_, Sign::Plus) => NodeKind::Float(read_float(digits)),
    };
    p.builder.add(kind, span);
}

#[inline(always)]
fn end_operand(p: &mut State, text: &[u8]) -> Parsed {
    p.cursor.bump(Resume::Operator, text).map(|()| Next::Operator)
}

/// Starts a construct that holds an operand. This is where recursive descent would recurse.
fn open(construct: Construct, opening: Span, p: &mut State) -> Parsed {
    // Where assignments can nest, the outermost is a level like the others.
    if p.builder.is_too_deep(p.cursor.grammar.assignment == Assignment::Expression) {
        return Err(p.cursor.stop(Stop::Error(SyntaxErrorKind::TooDeep)));
    }
    p.builder.open(construct, opening);
    Ok(Next::Operand)
}
