//! The commands that start with `:`, and belong to the prompt and not to the language.

use anyhow::Result;
use ourc_session::{Ending, Session};
use ourc_source::Printable;
use ourc_view::{Run, SummaryRow, summary, tree_depth};

use crate::input::{Flow, Listener};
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
            for SummaryRow { heading, text } in summary(session.spec()) {
                console.line(format_args!("{heading:11}{text}"))?;
            }
            console.line(format_args!("\n{}", HELP.trim_end()))?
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
    let copy = session.fork(tree_depth(text.as_bytes(), session)?);
    let mut run = Run::new(copy, text.as_bytes(), Ending::Lenient);
    let mut printer = TreePrinter::new(console, reports, Format::Tree, palette);
    while let Some(event) = run.next_event()? {
        printer.event(event, run.command())?;
    }
    Ok(())
}
