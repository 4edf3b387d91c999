//! Proposes scripts that differ from a failing one in a single thing.
//!
//! For each feature there should be a variation that takes it away, and leaves the rest alone.

use std::ops::Range;

use ourc_lexer::{Token, TokenKind};
use ourc_parser::{NodeKind, Role};

use crate::edit::{Edit, apply, literal, replace, subtrees, words};
use crate::reference::{Command, Reference};

/// With these as its operands, a wrong calculation seldom comes out right by chance.
const TELLING_NUMBERS: [&str; 5] = ["72", "6", "3", "2", "4"];

/// The variations of `script`. Those that read most like it come first.
pub(crate) fn variations(script: &Reference) -> Vec<Reference> {
    let passes: [fn(&Reference) -> Vec<Edit>; 6] =
        [names, shapes, tokens, subtrees, layout, commands];
    let edits = passes.into_iter().flat_map(|pass| pass(script));
    let mut texts: Vec<Vec<u8>> = Vec::new();
    for text in edits.map(|edit| apply(&edit, &script.text)) {
        if text != script.text && !texts.contains(&text) {
            texts.push(text);
        }
    }
    texts.iter().map(|text| Reference::of(text)).collect()
}

/// `script` with other ints, all different. Shrinking leaves ones, and `1*1` is also `1/1`.
pub(crate) fn with_telling_numbers(script: &Reference) -> Reference {
    let ints = body(script).into_iter().filter(|token| token.kind == TokenKind::Int);
    let edit = ints.zip(TELLING_NUMBERS).map(|(int, number)| (int.span.range(), number.into()));
    Reference::of(&apply(&edit.collect(), &script.text))
}

/// The tokens between the test number and `quit`.
fn body(script: &Reference) -> Vec<Token> {
    let end = script.quit.as_ref().map_or(script.text.len(), |quit| quit.start);
    words(script).into_iter().skip(1).filter(|token| token.span.start() < end).collect()
}

/// An empty range at the start of the line after the test number.
fn top(script: &Reference) -> Range<usize> {
    let start = script.text.iter().position(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    start..start
}

/// A name that the script does not use.
fn fresh_name(script: &Reference) -> &'static str {
    let is_used =
        |name: &str| body(script).iter().any(|it| it.span.of(&script.text) == name.as_bytes());
    ["a", "b", "c"].into_iter().find(|name| !is_used(name)).unwrap_or("d")
}

/// Writes a variable's value in its place, spells a name another way, or defines it.
fn names(script: &Reference) -> Vec<Edit> {
    let (mut edits, tokens, fresh) = (Vec::new(), body(script), fresh_name(script));
    for name in tokens.iter().filter(|token| token.kind == TokenKind::Name) {
        let text = String::from_utf8_lossy(name.span.of(&script.text));
        let uses = || tokens.iter().filter(|token| token.span.of(&script.text) == text.as_bytes());
        let everywhere =
            |with: &str| uses().map(|it| (it.span.range(), with.into())).collect::<Edit>();
        if let Some(assignment) =
            script.commands.iter().find(|it| it.target() == Some(text.as_bytes()))
        {
            let line = assignment.in_script(assignment.span());
            let mut edit =
                everywhere(&assignment.numbers.last().copied().map(literal).unwrap_or_default());
            edit.retain(|(range, _)| range.start > line.end);
            let end = line.end + usize::from(script.text.get(line.end) == Some(&b'\n'));
            edits.push([replace(line.start..end, ""), edit].concat());
        }
        let change = |from: fn(char) -> bool, to| text.replace(from, to);
        let spellings = [
            text.to_lowercase(),
            change(|c| c == '_', "a"),
            change(|c| c.is_ascii_digit(), "a"),
            change(|c| c.is_ascii_digit(), "5"),
            change(|c| c.is_ascii_lowercase(), "b"),
            change(|c| c.is_ascii_uppercase(), "M"),
            text[..1].into(),
            fresh.into(),
        ];
        edits.extend(spellings.iter().map(|spelling| everywhere(spelling)));
        let definition = replace(top(script), format!("{text}:=1;\n"));
        let end = if tokens.last() == Some(name) { ";" } else { "" };
        edits.push([definition, replace(name.span.after().range(), end)].concat());
        edits.extend([fresh, "1"].map(|with| replace(name.span.range(), with)));
    }
    edits
}

/// Moves a command's sum to another place, or writes a part of it in another way.
fn shapes(script: &Reference) -> Vec<Edit> {
    let (mut edits, fresh) = (Vec::new(), fresh_name(script));
    for command in &script.commands {
        for node in command.tree.nodes().iter().rev() {
            let (place, text) = (command.in_script(node.span), command.bytes(node.span));
            let text = String::from_utf8_lossy(text);
            match node.kind {
                NodeKind::Compare { left, right, .. } | NodeKind::Binary { left, right, .. } => {
                    let [left, right] = [left, right].map(|side| command.tree[side].span);
                    let swap = |to, from| replace(command.in_script(to), command.bytes(from));
                    edits.push([swap(left, right), swap(right, left)].concat());
                }
                NodeKind::Int(_) | NodeKind::Float(_) => {
                    let assignment = replace(top(script), format!("{fresh}:={text};\n"));
                    edits.push([assignment, replace(place.clone(), fresh)].concat());
                    let others = match text.strip_prefix('-') {
                        Some(unsigned) => {
                            vec![
                                unsigned.into(),
                                format!("0-{unsigned}"),
                                format!("(0-{unsigned})"),
                            ]
                        }
                        None => vec![format!("-{}", text.trim_start_matches('+'))],
                    };
                    edits.extend(others.iter().map(|other| replace(place.clone(), other)));
                }
                NodeKind::Name { role: Role::Assigned, .. } => continue,
                _ => {}
            }
            edits.push(replace(place, format!("({text})")));
        }
        edits.extend(moves(command, fresh));
    }
    edits
}

fn moves(command: &Command, fresh: &str) -> Vec<Edit> {
    let span = command.in_script(command.span());
    let start = span.start..span.start;
    let openings = [format!("{fresh}:="), "1<".into(), "0+".into(), "(".into(), "1".into()];
    let mut edits: Vec<_> =
        openings.iter().map(|opening| replace(start.clone(), opening)).collect();
    let root = command.tree.root().filter(|_| command.failure.is_none());
    let sums = root.into_iter().flat_map(|root| match command.tree[root].kind {
        NodeKind::Binary { .. } => vec![root],
        kind => kind.children().collect(),
    });
    for sum in sums.map(|sum| String::from_utf8_lossy(command.bytes(command.tree[sum].span))) {
        let places = [format!("({sum});"), format!("{fresh}:={sum};"), format!("0+{sum};")];
        edits.extend(places.iter().map(|place| replace(span.clone(), place)));
    }
    if let Some(failure) = command.failure {
        let before = span.start..command.in_script(failure.span).start.max(span.start);
        edits.extend(["", "1 ", "(1 ", "1+"].map(|opening| replace(before.clone(), opening)));
        if command.bytes(command.span()).starts_with(b"(") {
            edits.push(replace(span.start..span.start + 1, format!("{fresh}:=")));
        }
        let end = command.in_script(failure.span).end.min(span.end);
        edits.extend(["", ";", " 1;", ");"].map(|ending| replace(end..span.end, ending)));
    }
    edits
}

/// Puts another token in a token's place, or none.
fn tokens(script: &Reference) -> Vec<Edit> {
    let mut edits = Vec::new();
    let failures = script.commands.iter().filter_map(|it| Some(it.in_script(it.failure?.span)));
    for token in body(script) {
        let text = String::from_utf8_lossy(token.span.of(&script.text));
        let list = |items: &str| items.split(' ').map(str::to_owned).collect::<Vec<_>>();
        let mut others = match token.kind {
            TokenKind::Int | TokenKind::Float => numbers(&text),
            TokenKind::Unknown => list("$ # :"),
            TokenKind::Comment => list("//"),
            kind if kind.relation().is_some() => list("= <> < <= > >= +"),
            kind if kind.is_operator() => list("+ - * / <"),
            _ => Vec::new(),
        };
        if failures.clone().any(|failure| failure == token.span.range()) {
            others.extend(list("; 1; ); ) * $ := <").into_iter().chain([" 1".into(), " c".into()]));
        }
        // Without the operator between them, two operands would run into one.
        let before = script.text[..token.span.start()].last();
        let joins = token.kind.is_operator() && before.is_some_and(u8::is_ascii_alphanumeric);
        others.extend((!joins).then(String::new));
        edits.extend(others.iter().map(|other| replace(token.span.range(), other)));
    }
    edits
}

/// The same number in its plainest form and in the other type, numbers near it, and plain ones.
fn numbers(text: &str) -> Vec<String> {
    let value: f64 = text.parse().unwrap_or_default();
    let whole = value.round();
    let mut numbers = vec![format!("{value:?}"), value.to_string(), format!("{value:.3}")];
    numbers.push(text.replace('9', "8"));
    numbers.extend([whole, whole + 0.5, whole + 1.0].map(|number| format!("{number:?}")));
    numbers.extend([whole, whole + 1.0, 1.0, 7.0, 0.0].map(|number| number.to_string()));
    numbers
}

/// Adds white space or takes it away, and changes what stands around the commands.
fn layout(script: &Reference) -> Vec<Edit> {
    let tokens = body(script);
    let ends = tokens.windows(2).filter(|pair| pair[0].span.touches(pair[1].span));
    let spaces: Edit = ends.map(|pair| (pair[0].span.after().range(), " ".into())).collect();
    let mut edits: Vec<Edit> = spaces.iter().map(|space| vec![space.clone()]).collect();
    edits.push(spaces);
    let start = top(script).start;
    for (at, byte) in script.text.iter().enumerate().skip(start) {
        let others: &[&str] = match byte {
            b' ' | b'\t' | b'\n' => &["", " ", "\n"],
            b';' => &[";\n"],
            _ => &[],
        };
        edits.extend(others.iter().map(|other| replace(at..at + 1, other)));
    }
    let end = script.quit.as_ref().map_or(script.text.len(), |quit| quit.start);
    edits.extend([replace(0..start, "1\n"), replace(end..script.text.len(), "quit\n")]);
    edits
}

/// Takes a command away, or puts a plain one or a plain error in its place.
fn commands(script: &Reference) -> Vec<Edit> {
    let mut edits = Vec::new();
    for command in &script.commands {
        let span = command.in_script(command.span());
        edits.push(replace(span.start..(span.end + 1).min(script.text.len()), ""));
        edits.extend(["1;", "$", ")"].map(|other| replace(span.clone(), other)));
    }
    edits
}
