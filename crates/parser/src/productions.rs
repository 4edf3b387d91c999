//! The grammar. Operands and operators alternate in one loop, and the builder nests them.

use ourc_lexer::TokenKind;
use ourc_number::{read_float, read_int};
use ourc_source::Span;

use crate::builder::{Builder, Partial, Precedence};
use crate::cursor::{Cursor, Resume, Stop, Stopped};
use crate::{
    Assignment, Complete, Expected, Function, Keyword, KeywordRule, NodeKind, Operator, Problem,
    Role, Sign, Signs, Word,
};

/// What a production leaves to be parsed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    /// An operand, which starts after the cursor's token.
    Operand,
    /// What follows an operand, which starts at the cursor's token.
    Operator,
}

type Parsed = Result<Next, Stopped>;

#[inline]
pub(crate) fn command(
    resume: Resume,
    cursor: &mut Cursor<'_>,
    tree: &mut Builder,
) -> Result<(), Stopped> {
    let next = match resume {
        Resume::Command => opening(cursor, tree)?,
        Resume::AfterName => after_name(cursor, tree)?,
        Resume::Operand => Next::Operand,
        Resume::AfterSign(sign) => after_sign(sign, cursor, tree)?,
        Resume::Operator => after_operand(cursor)?,
    };
    let mut wants_operand = next == Next::Operand;
    loop {
        while wants_operand {
            cursor.bump(Resume::Operand)?;
            wants_operand = operand(Expected::Operand, cursor, tree)? == Next::Operand;
        }
        while cursor.at(TokenKind::Close) {
            close(cursor, tree)?;
        }
        if cursor.at_terminator() {
            return terminator(cursor, tree);
        }
        operator(cursor, tree)?;
        wants_operand = true;
    }
}

fn opening(cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    cursor.start()?;
    if cursor.at(TokenKind::Name) {
        match (cursor.word(cursor.span()), cursor.grammar.keyword_rule) {
            (Word::Function(_), _) => {}
            (Word::Variable, _) | (_, KeywordRule::Alone) => return after_name(cursor, tree),
            (Word::Keyword(keyword), KeywordRule::Reserved) => {
                return keyword_command(keyword, cursor, tree);
            }
            (Word::Keyword(keyword), KeywordRule::Opening) => {
                return Err(cursor.stop(Stop::Keyword(keyword)));
            }
        }
    }
    operand(Expected::Command, cursor, tree)
}

#[cold]
fn keyword_command(keyword: Keyword, cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    cursor.bump(Resume::Command)?;
    if keyword == Keyword::Clear {
        if !cursor.at(TokenKind::Name) || !cursor.grammar.is_assignable(cursor.text(cursor.span()))
        {
            return Err(cursor.expected(Expected::Name));
        }
        name(Role::Cleared, cursor.span(), cursor, tree);
        cursor.bump(Resume::Command)?;
    }
    if !cursor.at_terminator() {
        return Err(cursor.expected(Expected::End(Complete::Keyword)));
    }
    Err(cursor.stop(Stop::Keyword(keyword)))
}

#[inline(always)]
fn operand(expected: Expected, cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    let grammar = cursor.grammar;
    match cursor.kind() {
        TokenKind::Int | TokenKind::Float => tree.add(number(Sign::Plus, cursor), cursor.span()),
        TokenKind::Name => match cursor.word(cursor.span()) {
            Word::Function(function) => return call(function, cursor, tree),
            Word::Keyword(_) if grammar.keyword_rule == KeywordRule::Reserved => {
                return Err(cursor.expected(expected));
            }
            _ if grammar.assignment == Assignment::Expression => return after_name(cursor, tree),
            _ => name(Role::Read, cursor.span(), cursor, tree),
        },
        TokenKind::Open => return nest(Partial::Group, Precedence::Bracket, cursor, tree),
        TokenKind::Minus => return signed(Sign::Minus, cursor, tree),
        TokenKind::Plus if grammar.signs != Signs::Negation => {
            return signed(Sign::Plus, cursor, tree);
        }
        _ => return Err(cursor.expected(expected)),
    }
    after_operand(cursor)
}

#[inline(never)]
fn signed(sign: Sign, cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    match cursor.grammar.signs {
        Signs::Negation => nest(Partial::Signed { sign }, Precedence::Negation, cursor, tree),
        Signs::OnNumbers => after_sign(sign, cursor, tree),
        Signs::OnPrimaries => {
            nest(Partial::Signed { sign }, Precedence::Sign, cursor, tree)?;
            cursor.bump(Resume::Operand)?;
            if cursor.at(TokenKind::Plus) || cursor.at(TokenKind::Minus) {
                return Err(cursor.expected(Expected::Unsigned));
            }
            operand(Expected::Unsigned, cursor, tree)
        }
    }
}

/// The number that a sign is part of.
#[inline(never)]
fn after_sign(sign: Sign, cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    cursor.bump(Resume::AfterSign(sign))?;
    if !cursor.kind().is_number() {
        return Err(cursor.expected(Expected::Unsigned));
    }
    tree.add(number(sign, cursor), cursor.previous().to(cursor.span()));
    after_operand(cursor)
}

#[inline(never)]
fn call(function: Function, cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    cursor.bump(Resume::Operand)?;
    if !cursor.at(TokenKind::Open) {
        return Err(cursor.expected(Expected::Open));
    }
    nest(Partial::Call { function, name: cursor.previous() }, Precedence::Bracket, cursor, tree)
}

/// The cursor is at a name that an assignment sign may follow.
#[inline(always)]
fn after_name(cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    cursor.bump(Resume::AfterName)?;
    if cursor.at(TokenKind::Assign) {
        name(Role::Assigned, cursor.previous(), cursor, tree);
        let partial = Partial::Assign { target: tree.operand() };
        if cursor.grammar.assignment == Assignment::Expression {
            return nest(partial, Precedence::Command, cursor, tree);
        }
        tree.begin(partial, Precedence::Command, cursor.span());
        return Ok(Next::Operand);
    }
    if cursor.at_terminator()
        && tree.is_at_top()
        && let Word::Keyword(keyword) = cursor.word(cursor.previous())
    {
        return Err(cursor.stop(Stop::Keyword(keyword)));
    }
    name(Role::Read, cursor.previous(), cursor, tree);
    Ok(Next::Operator)
}

#[inline(always)]
fn after_operand(cursor: &mut Cursor<'_>) -> Parsed {
    cursor.bump(Resume::Operator).map(|()| Next::Operator)
}

#[inline(always)]
fn operator(cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    let (operator, precedence) = match cursor.kind() {
        TokenKind::Plus => (Operator::Add, Precedence::Sum),
        TokenKind::Minus => (Operator::Subtract, Precedence::Sum),
        TokenKind::Star => (Operator::Multiply, Precedence::Product),
        TokenKind::Slash => (Operator::Divide, Precedence::Product),
        TokenKind::Percent => (Operator::Remainder, Precedence::Product),
        _ => return rare_operator(cursor, tree),
    };
    tree.reduce(precedence);
    tree.begin(Partial::Binary { operator, left: tree.operand() }, precedence, cursor.span());
    Ok(Next::Operand)
}

#[inline(never)]
fn rare_operator(cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    if cursor.at(TokenKind::Power) {
        // Powers group to the right, so an earlier one stays open.
        tree.reduce(Precedence::Sign);
        let partial = Partial::Binary { operator: Operator::Power, left: tree.operand() };
        return nest(partial, Precedence::Power, cursor, tree);
    }
    tree.reduce(Precedence::Sum);
    match cursor.kind().relation() {
        Some(relation) if tree.is_at_top() => {
            tree.begin(
                Partial::Compare { relation, left: tree.operand() },
                Precedence::Command,
                cursor.span(),
            );
            Ok(Next::Operand)
        }
        _ => Err(cursor.expected(tree.expected())),
    }
}

#[inline(always)]
fn close(cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    tree.reduce(Precedence::Command);
    if tree.close(cursor.span()) {
        after_operand(cursor)
    } else {
        Err(cursor.expected(tree.expected()))
    }
}

#[inline(always)]
fn terminator(cursor: &mut Cursor<'_>, tree: &mut Builder) -> Result<(), Stopped> {
    tree.reduce(Precedence::Command);
    if tree.is_at_top() { Ok(()) } else { Err(cursor.expected(tree.expected())) }
}

#[inline(always)]
fn nest(
    partial: Partial,
    precedence: Precedence,
    cursor: &mut Cursor<'_>,
    tree: &mut Builder,
) -> Parsed {
    if tree.is_full() {
        return Err(cursor.stop(Stop::Error(Problem::TooDeep)));
    }
    tree.nest(partial, precedence, cursor.span());
    Ok(Next::Operand)
}

/// Adds a name whose role the cursor's token has settled.
#[inline(always)]
fn name(role: Role, span: Span, cursor: &Cursor<'_>, tree: &mut Builder) {
    tree.add(NodeKind::Name { role, settled_by: cursor.span() }, span);
}

#[inline(always)]
fn number(sign: Sign, cursor: &Cursor<'_>) -> NodeKind {
    match (cursor.kind(), sign) {
        (TokenKind::Int, _) => read_int(cursor.text(cursor.span()), sign == Sign::Minus)
            .map_or(NodeKind::HugeInt, NodeKind::Int),
        (_, Sign::Minus) => NodeKind::Float(-read_float(cursor.text(cursor.span()))),
        (_, Sign::Plus) => NodeKind::Float(read_float(cursor.text(cursor.span()))),
    }
}
