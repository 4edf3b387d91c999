//! The commands that start with `:`, and belong to the prompt and not to the language.

use anyhow::Result;
use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_parser::Layout;
use ourc_session::{Depth, Event, Session};
use ourc_source::Printable;

use super::trial;
use crate::input::Flow;
use crate::output::console::Console;
use crate::output::palette::{DIM, Palette};
use crate::output::reports::Reports;
use crate::output::tree::{Format, TreePrinter};

pub(super) const NAMES: [&str; 4] = [":ast", ":help", ":quit", ":vars"];

const HELP: &str = "\
:vars      list the variables
:ast EXPR  draw the tree of EXPR, with values; nothing is assigned
:help      show this
:quit      leave, as Ctrl-D does
Tab        complete a name
Ctrl-C     drop the command that is being typed
Up, Ctrl-R recall and search earlier lines
";

/// Cuts `line` before a `:` that stands where a command could start, and is not half of a `:=`.
/// A known command at the line's start can continue nothing, so it counts inside a command too.
pub(super) fn split<'a>(line: &'a str, session: &Session) -> (&'a str, Option<&'a str>) {
    let spec = session.spec();
    let is_known = NAMES.contains(&name_and_argument(line.trim_start()).0);
    let mut at_start = session.pending().is_empty() || is_known;
    for token in spec.tokens(line.as_bytes()) {
        let (code, rest) = line.split_at(token.span.start());
        if at_start && rest.starts_with(':') && !rest.starts_with(":=") {
            return (code, Some(rest));
        }
        at_start = spec.grammar.is_terminator(token.kind);
    }
    (line, None)
}

pub(super) fn name_and_argument(request: &str) -> (&str, &str) {
    request.split_at(request.find([' ', '\t', ';', '(']).unwrap_or(request.len()))
}

pub(super) fn run(
    request: &str,
    session: &Session,
    reports: &mut Reports,
    palette: Palette,
    console: &mut Console,
) -> Result<Flow> {
    match name_and_argument(request) {
        (":quit" | ":q", _) => return Ok(Flow::Quit),
        (":help" | ":h", _) => {
            console.line(format_args!("{}\n\n{}", summary(session.spec()), HELP.trim_end()))?
        }
        (":vars", _) => variables(session, palette, console)?,
        (":ast", text) if text.trim().is_empty() => {
            console.eprint(":ast needs an expression, as in `:ast 1 + 2 * 3`\n")?
        }
        (":ast", text) => tree(text.trim(), session, reports, palette, console)?,
        (name, _) => console.eprint(&format!(
            "there is no command `{}`; try :help\n",
            Printable(name.as_bytes())
        ))?,
    }
    Ok(Flow::Continue)
}

/// What the dialect has, read off its description.
fn summary(spec: &Spec) -> String {
    let symbols = "+ - * / % ^ ** := = <> < <= > >=".split(' ');
    let operators = symbols
        .filter(|symbol| spec.kind_of(symbol.as_bytes()).is_some_and(TokenKind::is_operator));
    let end =
        if spec.grammar.layout == Layout::Free { ";  (every command ends with `;`)" } else { "" };
    let rows = [
        ("example", vec![format!("x {} (1 + 2) * 3.5{end}", spec.assign_sign())]),
        ("operators", operators.map(String::from).collect()),
        (
            "functions",
            spec.grammar.functions.iter().map(|function| function.name().into()).collect(),
        ),
        ("predefined", spec.predefined.values.iter().map(|&(name, _)| name.into()).collect()),
        ("keywords", spec.grammar.keywords.iter().map(|&(keyword, _)| keyword.into()).collect()),
    ];
    let rows = rows.into_iter().filter(|(_, words)| !words.is_empty());
    rows.map(|(heading, words)| format!("{heading:11}{}", words.join(" ")))
        .collect::<Vec<_>>()
        .join("\n")
}

fn variables(session: &Session, palette: Palette, console: &mut Console) -> Result<()> {
    if session.variables().next().is_none() {
        return console.line(palette.paint(DIM, "no variables yet"));
    }
    session.variables().try_for_each(|(name, value)| {
        console.line(format_args!(
            "{name} = {} {}",
            session.spec().value_text(value),
            palette.paint(DIM, value.type_name())
        ))
    })
}

/// Shows values if the text has them, and the bare tree if it names something undefined.
fn tree(
    text: &str,
    session: &Session,
    reports: &mut Reports,
    palette: Palette,
    console: &mut Console,
) -> Result<()> {
    let events = trial::events(text.as_bytes(), session, Depth::Check)?;
    let has_values = !events.iter().any(|event| matches!(event, Event::Error(_)));
    let depth = if has_values { Depth::Evaluate } else { Depth::Parse };
    trial::run(
        text.as_bytes(),
        session,
        depth,
        &mut TreePrinter::new(console, reports, Format::Tree, palette),
    )
}
