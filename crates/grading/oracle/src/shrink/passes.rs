//! Proposes simpler scripts: by lines, commands, subtrees, tokens, values and characters.

use ourc_lexer::{Token, TokenKind};

use super::edit::{Edit, inlined_variables, replace, subtrees, tokens_and_comments};
use super::order::plainest_gap;
use crate::script::Script;

/// The fine passes propose too much for a script that is longer.
pub(super) const LONGEST_TO_REFINE: usize = 800;

type Pass = fn(&Script) -> Vec<Edit>;

/// The passes in groups. Those that can do the most in one step come first.
pub(super) fn groups(script: &Script) -> &'static [&'static [Pass]] {
    const GROUPS: &[&[Pass]] = &[
        &[excerpts, lines, commands],
        &[tidying],
        &[subtrees, inlined_variables, sides, token_runs, tokens, names, characters],
    ];
    if script.text.len() <= LONGEST_TO_REFINE { GROUPS } else { &GROUPS[..1] }
}

/// Takes out all the white space that keeps no tokens apart, and gives all names their plainest form.
fn tidying(script: &Script) -> Vec<Edit> {
    let words = tokens_and_comments(&script.text);
    let gap = |pair: &[Token]| {
        (pair[0].span.end()..pair[1].span.start(), plainest_gap(pair[0], pair[1]).into())
    };
    let mut seen = Vec::new();
    let mut renaming = Vec::new();
    for word in words
        .iter()
        .filter(|it| it.kind == TokenKind::Name && it.span.start() < script.expected.end)
    {
        let name = word.span.of(&script.text);
        let index = seen.iter().position(|&it| it == name).unwrap_or(seen.len());
        seen.extend((index == seen.len()).then_some(name));
        renaming.push((word.span.range(), vec![b'a' + index.min(25) as u8]));
    }
    let gaps: Edit = words.windows(2).map(gap).collect();
    // A line end may be what ends an error, or the test number.
    let within_lines = gaps.iter().filter(|(gap, _)| !script.text[gap.clone()].contains(&b'\n'));
    vec![within_lines.cloned().collect(), renaming]
}

/// Keeps one command, with the assignments that it needs.
fn excerpts(script: &Script) -> Vec<Edit> {
    /// Each excerpt looks at all the commands before it.
    const MOST: usize = 300;
    let excerpt = |index| replace(0..script.text.len(), script.excerpt(index..=index).text);
    (0..script.commands.len().min(MOST)).map(excerpt).collect()
}

/// Removes runs of lines, the longest first. A run at the end makes way for a plain `quit`.
fn lines(script: &Script) -> Vec<Edit> {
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
fn commands(script: &Script) -> Vec<Edit> {
    let spans = script.commands.iter().map(|command| command.range.clone());
    spans.flat_map(|span| ["", "1;"].map(|with| replace(span.clone(), with))).collect()
}

/// Keeps one part of a command, in parentheses: there the same productions read it as before.
fn sides(script: &Script) -> Vec<Edit> {
    let mut edits = Vec::new();
    for command in script.commands.iter().filter(|command| command.error.is_none()) {
        let parts = command.tree.nodes().iter().rev().skip(1).map(|node| command.bytes(node.span));
        let place = command.range.clone();
        edits.extend(parts.map(|part| replace(place.clone(), [b"(", part, b");"].concat())));
    }
    edits
}

fn token_runs(script: &Script) -> Vec<Edit> {
    let words = tokens_and_comments(&script.text);
    let runs = (1..=3).rev().flat_map(|length| words.windows(length));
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
fn tokens(script: &Script) -> Vec<Edit> {
    let mut edits = Vec::new();
    for token in tokens_and_comments(&script.text) {
        let simpler: &[&str] = match token.kind {
            TokenKind::Int => &["1", "0", "2", "3", "10"],
            TokenKind::Float => &["1", "2", "1.0", "0.5", "1.5"],
            TokenKind::Name => &["1", "0", "1.5", "a", "b", "$"],
            TokenKind::Semicolon => &[";\n"],
            TokenKind::Unknown => &["$"],
            TokenKind::Comment => &["//"],
            kind if kind.relation().is_some() => &["+", "<", "="],
            _ => &["+", "-", "*", "$", "1", ";"],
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
fn names(script: &Script) -> Vec<Edit> {
    let words = tokens_and_comments(&script.text);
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
        let simplest: &[&str] = if word.kind == TokenKind::Name {
            &["a", "b", "c", "A", "a_", "a1"]
        } else {
            &["1", "0"]
        };
        edits.extend(simplest.iter().map(|with| everywhere(with.as_bytes())));
        edits
            .extend((0..text.len()).map(|at| everywhere(&[&text[..at], &text[at + 1..]].concat())));
    }
    edits
}

/// Takes a character out of a gap, a comment or a number, or makes a blank a space.
fn characters(script: &Script) -> Vec<Edit> {
    let words = tokens_and_comments(&script.text);
    let is_whole_token = |at: usize| words.iter().any(|it| it.span.range() == (at..at + 1));
    let places =
        (0..script.text.len()).filter(|&at| script.text[at].is_ascii() && !is_whole_token(at));
    let edits = |at: usize| {
        let space = script.text[at].is_ascii_whitespace().then(|| replace(at..at + 1, " "));
        [Some(replace(at..at + 1, "")), space]
    };
    places
        .filter(|&at| {
            at < script.expected.end || script.quit.as_ref().is_some_and(|it| at >= it.end)
        })
        .flat_map(edits)
        .flatten()
        .collect()
}
