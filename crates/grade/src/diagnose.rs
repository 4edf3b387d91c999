//! Which rules an answer depends on.
//!
//! Shrinking removes all that a failure does not need. So of the rules that a shrunk script
//! still involves, the most specific one is the one that is broken.

use std::collections::BTreeSet;

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_eval::{EvalErrorKind, Number};
use ourc_lexer::{Token, TokenKind};
use ourc_parser::{Expected, Node, NodeId, NodeKind, Operator};
use ourc_session::CommandError;

use crate::Rule;
use crate::reference::{Command, Reference, spec};

pub(crate) type Rules = BTreeSet<Rule>;

/// The rules behind the answer with this index. The one after the last is the farewell.
pub(crate) fn at(script: &Reference, index: usize) -> Rules {
    let (earlier, later) = script.commands.split_at(index.min(script.commands.len()));
    let mut rules = Rules::new();
    let previous = earlier.last();
    let start = previous.map_or(0, |command| command.offset + command.text.len());
    let lead_in = match later.first() {
        Some(command) => {
            of_command(command, earlier, &mut rules);
            command.in_script(command.span())
        }
        None => {
            let quit = script.quit.clone().unwrap_or(script.text.len()..script.text.len());
            let has_more = script.text.len() > quit.end + 1;
            rules.insert(if script.quit.is_none() {
                Rule::EndOfInput
            } else if has_more {
                Rule::Quit
            } else {
                Rule::Transcript
            });
            quit
        }
    };
    let gap = script.text.get(start..lead_in.start).unwrap_or_default();
    let after_error = previous.is_some_and(|command| command.failure.is_some());
    let shares_line = previous.is_some() && !after_error && !gap.contains(&b'\n');
    let surroundings = script.text.get(start..lead_in.end).unwrap_or_default();
    let has_blanks =
        surroundings.contains(&b'\t') || surroundings.windows(2).any(|pair| pair == b"\n\n");
    add(&mut rules, Rule::DroppedLine, after_error);
    add(
        &mut rules,
        Rule::Layout,
        shares_line || has_blanks || script.text[lead_in].contains(&b'\n'),
    );
    add(
        &mut rules,
        Rule::Comment,
        spec().tokens(surroundings).any(|token| token.kind == TokenKind::Comment),
    );
    rules
}

/// The rules behind any of a script's answers.
pub(crate) fn all(script: &Reference) -> Rules {
    (0..=script.commands.len()).flat_map(|index| at(script, index)).collect()
}

/// Whether a number is written in a way that a lexer may not expect.
pub(crate) fn is_odd_number(text: &[u8]) -> bool {
    matches!(text, [b'.', ..] | [.., b'.'] | [b'0', b'0'..=b'9', ..])
}

/// Whether only the longest match tells these two tokens apart.
pub(crate) fn run_together(first: Token, second: Token) -> bool {
    first.span.touches(second.span)
        && first.kind.is_number()
        && (second.kind.is_number() || second.kind == TokenKind::Name)
}

fn add(rules: &mut Rules, rule: Rule, applies: bool) {
    rules.extend(applies.then_some(rule));
}

fn of_command(command: &Command, earlier: &[Command], rules: &mut Rules) {
    for name in command
        .tokens()
        .filter(|token| token.kind == TokenKind::Name)
        .map(|token| command.bytes(token.span))
    {
        let assignments = || earlier.iter().filter(|earlier| earlier.target() == Some(name));
        let differs_in_case = |other: &[u8]| other != name && other.eq_ignore_ascii_case(name);
        let lower_case = name.to_ascii_lowercase();
        let follows_failure = earlier.last().is_some_and(|last| last.failure.is_some());
        let is_at_risk =
            assignments().next_back().is_some_and(|last| last.failure.is_some() || follows_failure);
        add(rules, Rule::FailedAssignment, is_at_risk);
        add(
            rules,
            Rule::LikeQuit,
            lower_case.windows(3).any(|part| part == b"qui") || lower_case == b"exit",
        );
        add(rules, Rule::NameCase, earlier.iter().filter_map(Command::target).any(differs_in_case));
        add(rules, Rule::NameForm, name.len() > 1);
        if command.failure.is_none() {
            rules.insert(Rule::Assignment);
            add(
                rules,
                Rule::Reassignment,
                assignments().count() + usize::from(command.target() == Some(name)) > 1,
            );
        }
    }
    let is_odd = |token: Token| token.kind.is_number() && is_odd_number(command.bytes(token.span));
    let is_signed = |node: &Node| {
        node.kind.is_literal() && matches!(command.bytes(node.span), [b'+' | b'-', ..])
    };
    add(rules, Rule::NumberForm, command.tokens().any(is_odd));
    add(rules, Rule::Sign, command.tree.nodes().iter().any(is_signed));
    match command.failure {
        Some(failure) => of_failure(command, failure, rules),
        None => (0..command.tree.nodes().len())
            .for_each(|index| of_node(command, NodeId::at(index), rules)),
    }
}

fn of_failure(command: &Command, failure: CommandError, rules: &mut Rules) {
    let tokens: Vec<_> = command.tokens().collect();
    let place = tokens.iter().position(|token| token.span == failure.span).unwrap_or(0);
    let (before, after) = (&tokens[..place], &tokens[place + 1..]);
    rules.insert(match failure.kind {
        ErrorKind::Check(CheckErrorKind::Unrecognized(_)) => Rule::Unrecognized,
        ErrorKind::Check(CheckErrorKind::Unexpected(..)) => Rule::Unexpected,
        ErrorKind::Check(CheckErrorKind::Undefined) => Rule::Undefined,
        ErrorKind::Check(CheckErrorKind::Unfinished(_)) => Rule::EndOfInput,
        ErrorKind::Check(CheckErrorKind::ZeroDivisor)
        | ErrorKind::Eval(EvalErrorKind::DivisionByZero) => Rule::ZeroDivisor,
        _ => Rule::Overflow,
    });
    if let ErrorKind::Check(
        CheckErrorKind::Unrecognized(expected) | CheckErrorKind::Unexpected(_, expected),
    ) = failure.kind
    {
        add(rules, Rule::Sign, expected == Expected::Unsigned);
    }
    if let ErrorKind::Check(CheckErrorKind::Unexpected(found, expected)) = failure.kind {
        let follows_operand = matches!(expected, Expected::End(_) | Expected::Close { .. });
        add(
            rules,
            Rule::SignPlace,
            expected == Expected::Unsigned && found != TokenKind::Semicolon,
        );
        add(rules, Rule::OneComparison, found.relation().is_some() && follows_operand);
        add(
            rules,
            Rule::EmptyCommand,
            found == TokenKind::Semicolon && expected == Expected::Command,
        );
        add(
            rules,
            Rule::LongestMatch,
            before.last().is_some_and(|&last| run_together(last, tokens[place])),
        );
        add(
            rules,
            Rule::ErrorOrder,
            found == TokenKind::Name && follows_operand && !rules.contains(&Rule::LongestMatch),
        );
    }
    if let ErrorKind::Check(
        flaw @ (CheckErrorKind::Unrecognized(_)
        | CheckErrorKind::Unexpected(..)
        | CheckErrorKind::Undefined),
    ) = failure.kind
    {
        let is_second_error =
            |token: &Token| token.kind.is_unrecognized() || token.kind == TokenKind::Name;
        let is_cut_short = flaw == CheckErrorKind::Undefined && !ends_well(command);
        add(
            rules,
            Rule::OpeningName,
            flaw != CheckErrorKind::Undefined
                && matches!(before, [Token { kind: TokenKind::Name, .. }]),
        );
        add(rules, Rule::ErrorOrder, is_cut_short || after.iter().any(is_second_error));
    }
}

/// Whether the parser, running ahead of an undefined name, came to a `;` with a complete tree.
fn ends_well(command: &Command) -> bool {
    let root = command.tree.root().map(|root| command.tree[root].span);
    root.is_some_and(|root| root.start() == command.span().start() && command.ends_after(root))
}

fn of_node(command: &Command, id: NodeId, rules: &mut Rules) {
    let node = command.tree[id];
    let is_int = |id: NodeId| matches!(command.numbers.get(id.index()), Some(Number::Int(_)));
    let takes_ints = node.kind.children().all(is_int);
    let is_printed = command.numbers.len() == command.tree.nodes().len();
    match node.kind {
        NodeKind::Int(_) | NodeKind::Float(_) => {
            rules.insert(if is_int(id) { Rule::IntArithmetic } else { Rule::FloatFormat });
        }
        NodeKind::Group { .. } => {
            rules.insert(Rule::Parentheses);
        }
        NodeKind::Compare { .. } => {
            rules.insert(Rule::Comparison);
            add(rules, Rule::Tolerance, !takes_ints);
        }
        NodeKind::Binary { operator, .. } => {
            let is_inexact = takes_ints && !is_int(id);
            add(rules, Rule::FloatOperand, !takes_ints);
            add(rules, Rule::Quotient, operator == Operator::Divide && is_int(id));
            add(rules, Rule::Fraction, is_inexact);
            add(rules, Rule::PrintedFraction, is_inexact && is_printed);
            let is_additive = |operator| matches!(operator, Operator::Add | Operator::Subtract);
            for child in node.kind.children() {
                if let NodeKind::Binary { operator: inner, .. } = command.tree[child].kind {
                    rules.insert(if is_additive(inner) == is_additive(operator) {
                        Rule::Grouping
                    } else {
                        Rule::Precedence
                    });
                }
            }
        }
        _ => {}
    }
}
