//! The grammar. Operands and operators alternate in one loop, and the builder nests them.

use ourc_lexer::TokenKind;
use ourc_number::{read_float, read_int};
use ourc_source::Span;

use crate::builder::{Builder, Construct};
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

type Parsed<T = Next> = Result<T, Stopped>;

#[inline(always)]
pub(crate) fn command(resume: Resume, cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed<()> {
    let mut next = if resume == Resume::Command {
        opening(cursor, tree)?
    } else {
        next_line(resume, cursor, tree)?
    };
    loop {
        while next == Next::Operand {
            cursor.bump(Resume::Operand)?;
            next = operand(Expected::Operand, cursor, tree)?;
        }
        loop {
            match cursor.kind() {
                TokenKind::Plus => tree.continue_sum(Operator::Add),
                TokenKind::Minus => tree.continue_sum(Operator::Subtract),
                TokenKind::Star => tree.continue_term(Operator::Multiply),
                TokenKind::Slash => tree.continue_term(Operator::Divide),
                TokenKind::Close => {
                    let was_open = tree.complete_parenthesis(cursor.span());
                    require(was_open, cursor, tree)?;
                    cursor.bump(Resume::Operator)?;
                    continue;
                }
                // A line's end gets here only in a dialect where it ends the command.
                TokenKind::Semicolon | TokenKind::Newline => {
                    return require(tree.complete_command(), cursor, tree);
                }
                _ => rare_operator(cursor, tree)?,
            }
            break;
        }
        next = Next::Operand;
    }
}

#[inline(always)]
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
fn next_line(resume: Resume, cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    match resume {
        Resume::Command | Resume::Operand => Ok(Next::Operand),
        Resume::AfterName => after_name(cursor, tree),
        Resume::AfterSign(sign) => after_sign(sign, cursor, tree),
        Resume::Operator => after_operand(cursor),
    }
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
        TokenKind::Name => match cursor.word(cursor.span()) {
            Word::Function(function) => return call(function, cursor, tree),
            Word::Keyword(_) if grammar.keyword_rule == KeywordRule::Reserved => {
                return Err(cursor.expected(expected));
            }
            _ if grammar.assignment == Assignment::Expression => return after_name(cursor, tree),
            _ => name(Role::Read, cursor.span(), cursor, tree),
        },
        TokenKind::Int | TokenKind::Float => tree.add(number(Sign::Plus, cursor), cursor.span()),
        TokenKind::Open => return nest(Construct::Group, cursor.span(), cursor, tree),
        _ => return signed(expected, cursor, tree),
    }
    after_operand(cursor)
}

#[inline(never)]
fn signed(expected: Expected, cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    let sign = match (cursor.kind(), cursor.grammar.signs) {
        _ if expected == Expected::Unsigned => return Err(cursor.expected(expected)),
        (TokenKind::Minus, _) => Sign::Minus,
        (TokenKind::Plus, Signs::OnNumbers | Signs::OnPrimaries) => Sign::Plus,
        _ => return Err(cursor.expected(expected)),
    };
    match cursor.grammar.signs {
        Signs::Negation => nest(Construct::Negation, cursor.span(), cursor, tree),
        Signs::OnNumbers => after_sign(sign, cursor, tree),
        Signs::OnPrimaries => {
            nest(Construct::Sign(sign), cursor.span(), cursor, tree)?;
            cursor.bump(Resume::Operand)?;
            operand(Expected::Unsigned, cursor, tree)
        }
    }
}

/// The number that a sign is part of.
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
    nest(Construct::Call(function), cursor.previous().to(cursor.span()), cursor, tree)
}

/// The cursor is at a name that an assignment sign may follow.
#[inline(always)]
fn after_name(cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed {
    cursor.bump(Resume::AfterName)?;
    let is_first = tree.tree().nodes().is_empty() && tree.is_at_top();
    if cursor.at(TokenKind::Assign) {
        name(Role::Assigned, cursor.previous(), cursor, tree);
        let assignment = Construct::Assign(tree.operand());
        if !is_first {
            return nest(assignment, cursor.span(), cursor, tree);
        }
        tree.open_head(assignment, cursor.span());
        return Ok(Next::Operand);
    }
    if is_first
        && cursor.at_terminator()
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

#[inline(never)]
fn rare_operator(cursor: &mut Cursor<'_>, tree: &mut Builder) -> Parsed<()> {
    match cursor.kind() {
        TokenKind::Percent => tree.continue_term(Operator::Remainder),
        TokenKind::Power => {
            tree.complete_base();
            nest(Construct::Power(tree.operand()), cursor.span(), cursor, tree)?;
        }
        kind => {
            tree.complete_sum();
            let relation = kind.relation().filter(|_| tree.is_at_top());
            let relation = relation.ok_or_else(|| cursor.expected(tree.expected()))?;
            tree.open_head(Construct::Compare(relation, tree.operand()), cursor.span());
        }
    }
    Ok(())
}

/// Refuses the token after an operand, unless it `fits`.
#[inline(always)]
fn require(fits: bool, cursor: &mut Cursor<'_>, tree: &Builder) -> Parsed<()> {
    if fits { Ok(()) } else { Err(cursor.expected(tree.expected())) }
}

#[inline(always)]
fn nest(
    construct: Construct,
    opening: Span,
    cursor: &mut Cursor<'_>,
    tree: &mut Builder,
) -> Parsed {
    // Where assignments can nest, the outermost is a level like the others.
    if tree.is_full(cursor.grammar.assignment == Assignment::Expression) {
        return Err(cursor.stop(Stop::Error(Problem::TooDeep)));
    }
    tree.open(construct, opening);
    Ok(Next::Operand)
}

/// Adds a name whose role the cursor's token has settled.
#[inline(always)]
fn name(role: Role, span: Span, cursor: &Cursor<'_>, tree: &mut Builder) {
    tree.add(NodeKind::Name { role, settled_by: cursor.span() }, span);
}

#[inline(always)]
fn number(sign: Sign, cursor: &Cursor<'_>) -> NodeKind {
    let digits = cursor.text(cursor.span());
    match (cursor.kind(), sign) {
        (TokenKind::Int, _) => {
            read_int(digits, sign == Sign::Minus).map_or(NodeKind::HugeInt, NodeKind::Int)
        }
        (_, Sign::Minus) => NodeKind::Float(-read_float(digits)),
        (_, Sign::Plus) => NodeKind::Float(read_float(digits)),
    }
}
