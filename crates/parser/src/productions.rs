//! The grammar. Operands and operators alternate in one loop, and the builder nests them.
//!
//! Each `bump` names the place to resume at, should the line end there.

use ourc_lexer::TokenKind;
use ourc_number::{read_float, read_int};
use ourc_source::Span;

use crate::builder::Construct;
use crate::cursor::{Resume, Stop, Stopped};
use crate::{
    Assignment, Complete, Expected, Function, Keyword, KeywordRule, NodeKind, Operator, Parser,
    Role, Sign, Signs, SyntaxErrorKind, Word,
};

/// What a production leaves to be parsed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    /// An operand, which starts after the cursor's token.
    Operand,
    /// What follows an operand, which starts at the cursor's token.
    Operator,
}

type Parsed<T = Next> = Result<T, Stopped>;

#[inline(always)]
pub(crate) fn command(resume: Resume, p: &mut Parser, text: &[u8]) -> Parsed<()> {
    let next =
        if resume == Resume::Command { opening(p, text)? } else { next_line(resume, p, text)? };
    if next == Next::Operand {
        full_operand(p, text)?;
    }
    loop {
        match p.cursor.kind() {
            TokenKind::Plus => p.builder.continue_sum(Operator::Add),
            TokenKind::Minus => p.builder.continue_sum(Operator::Subtract),
            TokenKind::Star => p.builder.continue_term(Operator::Multiply),
            TokenKind::Slash => p.builder.continue_term(Operator::Divide),
            TokenKind::Close => {
                require(p.builder.complete_parenthesis(p.cursor.span()), p)?;
                p.cursor.bump(Resume::Operator, text)?;
                continue;
            }
            // A line's end gets here only in a dialect where it ends the command.
            TokenKind::Semicolon | TokenKind::Newline => {
                return require(p.builder.complete_command(), p);
            }
            _ => rare_operator(p)?,
        }
        full_operand(p, text)?;
    }
}

/// An operand, with all the signs and parentheses that open before it.
#[inline(always)]
fn full_operand(p: &mut Parser, text: &[u8]) -> Parsed<()> {
    loop {
        p.cursor.bump(Resume::Operand, text)?;
        if operand(Expected::Operand, p, text)? == Next::Operator {
            return Ok(());
        }
    }
}

#[inline(always)]
fn opening(p: &mut Parser, text: &[u8]) -> Parsed {
    p.cursor.start(text)?;
    if p.cursor.at(TokenKind::Name) {
        match (p.cursor.word(p.cursor.span(), text), p.cursor.grammar.keyword_rule) {
            (Word::Function(_), _) => {}
            (Word::Variable, _) | (_, KeywordRule::Alone) => return after_name(p, text),
            (Word::Keyword(keyword), KeywordRule::Reserved) => {
                return keyword_command(keyword, p, text);
            }
            (Word::Keyword(keyword), KeywordRule::Opening) => {
                return Err(p.cursor.stop(Stop::Keyword(keyword)));
            }
        }
    }
    operand(Expected::Command, p, text)
}

#[cold]
fn next_line(resume: Resume, p: &mut Parser, text: &[u8]) -> Parsed {
    match resume {
        Resume::Command | Resume::Operand => Ok(Next::Operand),
        Resume::AfterName => after_name(p, text),
        Resume::AfterSign(sign) => after_sign(sign, p, text),
        Resume::Operator => after_operand(p, text),
    }
}

#[cold]
fn keyword_command(keyword: Keyword, p: &mut Parser, text: &[u8]) -> Parsed {
    p.cursor.bump(Resume::Command, text)?;
    if keyword == Keyword::Clear {
        if !p.cursor.at(TokenKind::Name)
            || !p.cursor.grammar.is_assignable(p.cursor.span().of(text))
        {
            return Err(p.cursor.expected(Expected::Name));
        }
        name(Role::Cleared, p.cursor.span(), p);
        p.cursor.bump(Resume::Command, text)?;
    }
    if !p.cursor.at_terminator() {
        return Err(p.cursor.expected(Expected::End(Complete::Keyword)));
    }
    Err(p.cursor.stop(Stop::Keyword(keyword)))
}

#[inline(always)]
fn operand(expected: Expected, p: &mut Parser, text: &[u8]) -> Parsed {
    let grammar = p.cursor.grammar;
    match p.cursor.kind() {
        TokenKind::Name => match p.cursor.word(p.cursor.span(), text) {
            Word::Function(function) => return call(function, p, text),
            Word::Keyword(_) if grammar.keyword_rule == KeywordRule::Reserved => {
                return Err(p.cursor.expected(expected));
            }
            _ if grammar.assignment == Assignment::Expression => return after_name(p, text),
            _ => name(Role::Read, p.cursor.span(), p),
        },
        TokenKind::Int | TokenKind::Float => {
            p.builder.add(number(Sign::Plus, p, text), p.cursor.span())
        }
        TokenKind::Open => return nest(Construct::Group, p.cursor.span(), p),
        _ => return signed(expected, p, text),
    }
    after_operand(p, text)
}

#[inline(never)]
fn signed(expected: Expected, p: &mut Parser, text: &[u8]) -> Parsed {
    let sign = match (p.cursor.kind(), p.cursor.grammar.signs) {
        _ if expected == Expected::Unsigned => return Err(p.cursor.expected(expected)),
        (TokenKind::Minus, _) => Sign::Minus,
        (TokenKind::Plus, Signs::OnNumbers | Signs::OnPrimaries) => Sign::Plus,
        _ => return Err(p.cursor.expected(expected)),
    };
    match p.cursor.grammar.signs {
        Signs::Negation => nest(Construct::Negation, p.cursor.span(), p),
        Signs::OnNumbers => after_sign(sign, p, text),
        Signs::OnPrimaries => {
            nest(Construct::Sign(sign), p.cursor.span(), p)?;
            p.cursor.bump(Resume::Operand, text)?;
            operand(Expected::Unsigned, p, text)
        }
    }
}

/// The number that a sign is part of.
fn after_sign(sign: Sign, p: &mut Parser, text: &[u8]) -> Parsed {
    p.cursor.bump(Resume::AfterSign(sign), text)?;
    if !p.cursor.kind().is_number() {
        return Err(p.cursor.expected(Expected::Unsigned));
    }
    p.builder.add(number(sign, p, text), p.cursor.previous().to(p.cursor.span()));
    after_operand(p, text)
}

#[inline(never)]
fn call(function: Function, p: &mut Parser, text: &[u8]) -> Parsed {
    p.cursor.bump(Resume::Operand, text)?;
    if !p.cursor.at(TokenKind::Open) {
        return Err(p.cursor.expected(Expected::Open));
    }
    nest(Construct::Call(function), p.cursor.previous().to(p.cursor.span()), p)
}

/// The cursor is at a name that an assignment sign may follow.
#[inline(always)]
fn after_name(p: &mut Parser, text: &[u8]) -> Parsed {
    p.cursor.bump(Resume::AfterName, text)?;
    let is_first = p.builder.tree().nodes().is_empty() && p.builder.is_at_top();
    if p.cursor.at(TokenKind::Assign) {
        name(Role::Assigned, p.cursor.previous(), p);
        let assignment = Construct::Assign(p.builder.operand());
        if !is_first {
            return nest(assignment, p.cursor.span(), p);
        }
        p.builder.open_head(assignment, p.cursor.span());
        return Ok(Next::Operand);
    }
    if is_first
        && p.cursor.at_terminator()
        && let Word::Keyword(keyword) = p.cursor.word(p.cursor.previous(), text)
    {
        return Err(p.cursor.stop(Stop::Keyword(keyword)));
    }
    name(Role::Read, p.cursor.previous(), p);
    Ok(Next::Operator)
}

#[inline(always)]
fn after_operand(p: &mut Parser, text: &[u8]) -> Parsed {
    p.cursor.bump(Resume::Operator, text).map(|()| Next::Operator)
}

#[inline(never)]
fn rare_operator(p: &mut Parser) -> Parsed<()> {
    match p.cursor.kind() {
        TokenKind::Percent => p.builder.continue_term(Operator::Remainder),
        TokenKind::Power => {
            p.builder.complete_base();
            nest(Construct::Power(p.builder.operand()), p.cursor.span(), p)?;
        }
        kind => {
            p.builder.complete_sum();
            let relation = kind.relation().filter(|_| p.builder.is_at_top());
            let relation = relation.ok_or_else(|| p.cursor.expected(p.builder.expected()))?;
            p.builder.open_head(Construct::Compare(relation, p.builder.operand()), p.cursor.span());
        }
    }
    Ok(())
}

/// Refuses the token after an operand, unless it `fits`.
#[inline(always)]
fn require(fits: bool, p: &mut Parser) -> Parsed<()> {
    if fits { Ok(()) } else { Err(p.cursor.expected(p.builder.expected())) }
}

#[inline(always)]
fn nest(construct: Construct, opening: Span, p: &mut Parser) -> Parsed {
    // Where assignments can nest, the outermost is a level like the others.
    if p.builder.is_full(p.cursor.grammar.assignment == Assignment::Expression) {
        return Err(p.cursor.stop(Stop::Error(SyntaxErrorKind::TooDeep)));
    }
    p.builder.open(construct, opening);
    Ok(Next::Operand)
}

/// Adds a name whose role the cursor's token has settled.
#[inline(always)]
fn name(role: Role, span: Span, p: &mut Parser) {
    p.builder.add(NodeKind::Name { role, settled_by: p.cursor.span() }, span);
}

#[inline(always)]
fn number(sign: Sign, p: &Parser, text: &[u8]) -> NodeKind {
    let digits = p.cursor.span().of(text);
    match (p.cursor.kind(), sign) {
        (TokenKind::Int, _) => {
            read_int(digits, sign == Sign::Minus).map_or(NodeKind::HugeInt, NodeKind::Int)
        }
        (_, Sign::Minus) => NodeKind::Float(-read_float(digits)),
        (_, Sign::Plus) => NodeKind::Float(read_float(digits)),
    }
}
