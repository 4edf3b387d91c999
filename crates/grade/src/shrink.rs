//! Proposes simpler scripts: by lines, commands, subtrees, tokens, values and characters.

use std::collections::HashSet;

use ourc_lexer::{Token, TokenKind};

use crate::edit::{Edit, apply, replace, subtrees, words};
use crate::fairness::{Referee, Scope};
use crate::reference::{Reference, run_together, spec};

/// Proposals are made a few at a time, so that they can share a run: about this many bytes of them.
const BYTES_AT_A_TIME: usize = 600;

/// Which of a few proposals is to replace the script.
pub(crate) enum Choice {
    /// The one with this index, which is the first that shows the same bug.
    Take(usize),
    Neither,
    OutOfTime,
}

/// Simplifies `script` until nothing more can go. Says whether it got that far.
pub(crate) fn shrink<E>(
    mut script: Reference,
    scope: Scope,
    mut choose: impl FnMut(&[Reference]) -> Result<Choice, E>,
) -> Result<bool, E> {
    let passes: [fn(&Reference) -> Vec<Edit>; 9] =
        [fair_part, lines, commands, subtrees, sides, token_runs, tokens, names, characters];
    let (mut refused, mut is_fair) = (HashSet::new(), scope.allows(&script));
    loop {
        let before = weight(&script.text);
        for pass in passes {
            let mut edits = pass(&script).into_iter().peekable();
            while edits.peek().is_some() {
                let (heaviest, count) =
                    (weight(&script.text), 1 + BYTES_AT_A_TIME / (1 + script.text.len()));
                let texts = edits.by_ref().take(count).map(|edit| apply(&edit, &script.text));
                let is_new = |text: &Vec<u8>| {
                    !refused.contains(text) && (!is_fair || weight(text) < heaviest)
                };
                let mut proposals: Vec<_> =
                    texts.filter(is_new).map(|it| Reference::of(&it)).collect();
                proposals.retain(|proposal| scope.allows(proposal));
                match choose(&proposals)? {
                    Choice::Take(index) => {
                        (script, is_fair) = (proposals.swap_remove(index), true);
                        edits = pass(&script).into_iter().peekable();
                    }
                    Choice::Neither => refused.extend(proposals.into_iter().map(|it| it.text)),
                    Choice::OutOfTime => return Ok(false),
                }
            }
        }
        if weight(&script.text) == before {
            return Ok(is_fair);
        }
    }
}

/// Whether a number is written in a way that a lexer may not expect.
fn is_odd_number(text: &[u8]) -> bool {
    matches!(text, [b'.', ..] | [.., b'.'] | [b'0', b'0'..=b'9', ..])
}

/// Every step makes this smaller. Besides length, it counts whatever involves a rule of its own,
/// so that only the rules that matter to the bug remain.
fn weight(text: &[u8]) -> (usize, Vec<u8>) {
    let tokens: Vec<_> = spec().tokens(text).collect();
    let cost = |token: &Token| match token.kind {
        TokenKind::Newline => 0,
        kind if kind.is_number() && is_odd_number(token.span.of(text)) => 150,
        TokenKind::Name => 140,
        TokenKind::Float => 120,
        TokenKind::Int if token.span.of(text) == b"0" => 101,
        TokenKind::Minus | TokenKind::Star | TokenKind::Slash => 101,
        TokenKind::Unknown if token.span.of(text) != b"$" => 101,
        _ => 100,
    };
    let is_crowded = |pair: &&[Token]| {
        run_together(pair[0], pair[1])
            || (pair[0].kind == TokenKind::Semicolon && pair[1].kind != TokenKind::Newline)
    };
    let blanks = text.iter().filter(|&&byte| byte == b'\t' || byte == b'\n').count();
    let crowding = tokens.windows(2).filter(is_crowded).count();
    (2 * text.len() + blanks + 5 * crowding + tokens.iter().map(cost).sum::<usize>(), text.to_vec())
}

/// Keeps just the settled commands of a script from a file, which no single removal might make fair.
fn fair_part(script: &Reference) -> Vec<Edit> {
    let (mut referee, mut text) = (Referee::default(), b"1\n".to_vec());
    for command in script.commands.iter().filter(|command| referee.allows(command)) {
        text.extend([command.bytes(command.span()), b"\n"].concat());
    }
    vec![replace(0..script.text.len(), [&text[..], b"quit\n"].concat())]
}

/// Removes runs of lines, the longest first. A run at the end makes way for a plain `quit`.
fn lines(script: &Reference) -> Vec<Edit> {
    let starts: Vec<_> =
        (0..script.text.len()).filter(|&at| script.text[at] == b'\n').map(|at| at + 1).collect();
    let mut edits = Vec::new();
    for length in
        std::iter::successors(Some(starts.len().div_ceil(2)), |&n| (n > 1).then(|| n.div_ceil(2)))
    {
        for first in (0..starts.len()).step_by(length.max(1)).rev() {
            let run =
                starts[first]..starts.get(first + length).copied().unwrap_or(script.text.len());
            let with = if run.end == script.text.len() { "quit\n" } else { "" };
            edits.push(replace(run, with));
        }
    }
    edits
}

/// Removes a command, or puts the simplest of all commands in its place.
fn commands(script: &Reference) -> Vec<Edit> {
    let spans = script.commands.iter().map(|command| command.in_script(command.span()));
    spans.flat_map(|span| ["", "1;"].map(|with| replace(span.clone(), with))).collect()
}

/// Keeps one part of a command, in parentheses: there the same productions read it as before.
fn sides(script: &Reference) -> Vec<Edit> {
    let mut edits = Vec::new();
    for command in script.commands.iter().filter(|command| command.failure.is_none()) {
        let parts = command.tree.nodes().iter().rev().skip(1).map(|node| command.bytes(node.span));
        let place = command.in_script(command.span());
        edits.extend(parts.map(|part| replace(place.clone(), [b"(", part, b");"].concat())));
    }
    edits
}

fn token_runs(script: &Reference) -> Vec<Edit> {
    let words = words(script);
    let runs = (1..=4).rev().flat_map(|length| words.windows(length));
    let removals = runs.map(|run| replace(run[0].span.to(run[run.len() - 1].span).range(), ""));
    let pairs =
        words.iter().enumerate().filter(|(_, open)| open.kind == TokenKind::Open).filter_map(
            |(index, open)| {
                let close = words[index..].iter().find(|token| token.kind == TokenKind::Close)?;
                Some(vec![(open.span.range(), Vec::new()), (close.span.range(), Vec::new())])
            },
        );
    removals.chain(pairs).collect()
}

/// Puts a simpler token in a token's place, or sets it apart from the next.
fn tokens(script: &Reference) -> Vec<Edit> {
    let mut edits = Vec::new();
    for token in words(script) {
        let simpler: &[&str] = match token.kind {
            TokenKind::Int => &["1", "0", "2", "3", "10"],
            TokenKind::Float => &["1", "2", "1.0", "0.5", "1.5"],
            TokenKind::Name => &["1", "a", "b"],
            TokenKind::Semicolon => &[";\n"],
            TokenKind::Unknown => &["$"],
            TokenKind::Comment => &["//"],
            kind if kind.relation().is_some() => &["+", "<", "="],
            _ => &["+", "-", "*"],
        };
        edits.extend(simpler.iter().map(|with| replace(token.span.range(), with)));
        let text = token.span.of(&script.text);
        if token.kind.is_number() {
            edits.extend(
                [[text, b" "], [text, b"0"], [b"0", text]]
                    .map(|parts| replace(token.span.range(), parts.concat())),
            );
        }
    }
    edits
}

/// Shortens a name, or makes a number simpler, everywhere at once.
fn names(script: &Reference) -> Vec<Edit> {
    let words = words(script);
    let mut edits = Vec::new();
    for word in words.iter().filter(|token| token.kind == TokenKind::Name || token.kind.is_number())
    {
        let text = word.span.of(&script.text);
        let everywhere = |with: &[u8]| -> Edit {
            let same = words
                .iter()
                .skip(1)
                .filter(|token| token.span.of(&script.text).eq_ignore_ascii_case(text));
            let in_same_case = |token: &Token| match token.span.of(&script.text) == text {
                true => with.to_vec(),
                false => with.to_ascii_uppercase(),
            };
            same.map(|token| (token.span.range(), in_same_case(token))).collect()
        };
        let simplest: &[&str] =
            if word.kind == TokenKind::Name { &["a", "b", "c", "a_", "a1"] } else { &["1", "0"] };
        edits.extend(simplest.iter().map(|with| everywhere(with.as_bytes())));
        edits
            .extend((0..text.len()).map(|at| everywhere(&[&text[..at], &text[at + 1..]].concat())));
    }
    edits
}

fn characters(script: &Reference) -> Vec<Edit> {
    let text = String::from_utf8_lossy(&script.text);
    let without_spaces = text.match_indices(' ').map(|(at, _)| (at..at + 1, Vec::new())).collect();
    let singles = text.char_indices().flat_map(|(at, c)| {
        let place = at..at + c.len_utf8();
        [Some(replace(place.clone(), "")), c.is_ascii_whitespace().then(|| replace(place, " "))]
    });
    let edits = std::iter::once(without_spaces).chain(singles.flatten());
    // Offsets in a lossy copy would be off.
    if text.len() == script.text.len() { edits.collect() } else { Vec::new() }
}
