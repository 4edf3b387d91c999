//! The commands that start with `:`, and belong to the prompt and not to the language.

use std::path::PathBuf;

use anyhow::{Result, bail};
use ourc_console::palette::DIM;
use ourc_console::{Console, is_closed_pipe};
use ourc_session::Ending;
use ourc_source::Source;
use ourc_view::{Run, SummaryRow, summary, tree_depth};

use super::calculator::Calculator;
use super::request::{name_and_argument, nearest};
use crate::flags::TextOrJson;
use crate::input::{Flow, Listener};
use crate::output::explanation;
use crate::output::tokens::TokenTable;
use crate::output::tree::{Format, TreePrinter};

const HELP: &str = "\
ans            the previous result
:vars          list the variables
:reset         forget them all
:load FILE     run a script, and keep its variables
:tokens TEXT   list the tokens of TEXT
:ast EXPR      draw the tree of EXPR, with values; nothing is assigned
:explain CODE  explain an error's code
:help          show this
:quit          leave, as Ctrl-D does
Tab            complete a name
Right arrow    take the fix that is offered after an error
Ctrl-C         drop the command that is being typed
Up, Ctrl-R     recall and search earlier lines";

/// A command that fails says why, and the prompt goes on.
pub(super) fn run(
    request: &str,
    calculator: &mut Calculator<'_>,
    console: &mut Console,
) -> Result<Flow> {
    let (name, argument) = name_and_argument(request.trim());
    let done = match (name.to_ascii_lowercase().trim_start_matches(':'), argument.trim()) {
        ("quit" | "q" | "exit", _) => return Ok(Flow::Quit),
        ("help" | "h" | "?", _) => help(calculator, console),
        ("vars", _) => variables(calculator, console),
        ("reset", _) => {
            calculator.reset();
            console.line(calculator.palette.paint(DIM, "all variables are forgotten"))
        }
        ("load", file) => {
            needed(file, ":load script.txt").and_then(|file| load(file, calculator, console))
        }
        ("tokens", text) => {
            needed(text, ":tokens 1 + 2.5").and_then(|text| tokens(text, calculator, console))
        }
        ("ast", text) => {
            needed(text, ":ast 1 + 2 * 3").and_then(|text| tree(text, calculator, console))
        }
        ("explain", code) => needed(code.trim_end_matches(';'), ":explain E0301")
            .and_then(|code| console.print(&explanation::of_name(code)?)),
        _ => unknown(name),
    };
    match done {
        Err(error) if is_closed_pipe(&error) => return Err(error),
        Err(error) => console.complain(&error),
        Ok(()) => {}
    }
    Ok(Flow::Continue)
}

fn needed<'a>(argument: &'a str, example: &str) -> Result<&'a str> {
    if argument.is_empty() {
        bail!("this command needs an argument, as in `{example}`");
    }
    Ok(argument)
}

fn unknown(name: &str) -> Result<()> {
    match nearest(name) {
        Some(known) => bail!("there is no command `{name}`; did you mean `{known}`?"),
        None => bail!("there is no command `{name}`; try :help"),
    }
}

fn help(calculator: &Calculator<'_>, console: &mut Console) -> Result<()> {
    for SummaryRow { heading, text, remark } in summary(calculator.session.spec()) {
        let remark = remark.map(|remark| format!("  ({remark})")).unwrap_or_default();
        console.line(format_args!("{heading:15}{text}{remark}"))?;
    }
    console.line(format_args!("\n{HELP}"))
}

fn variables(
    Calculator { session, palette, .. }: &Calculator<'_>,
    console: &mut Console,
) -> Result<()> {
    if session.variables().next().is_none() {
        return console.line(palette.paint(DIM, "no variables yet"));
    }
    session.variables().try_for_each(|(name, value)| {
        let (text, kind) =
            (session.spec().value_text(value), palette.paint(DIM, value.type_name()));
        console.line(format_args!("{name} = {text} {kind}"))
    })
}

/// Takes the name as a shell or a dragged-in file would give it, too.
fn load(file: &str, calculator: &mut Calculator<'_>, console: &mut Console) -> Result<()> {
    let tidy = file.trim_end_matches(';').trim_matches(['"', '\'']);
    let at_home = tidy.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
    let candidates = [Some(file.into()), at_home, Some(tidy.replace("\\ ", " ").into())];
    let path = candidates
        .into_iter()
        .flatten()
        .find(|path: &PathBuf| path.exists())
        .unwrap_or_else(|| tidy.into());
    if path.as_os_str() == "-" {
        bail!("`:load` takes a file");
    }
    calculator.load(&path, console)
}

fn tokens(text: &str, calculator: &Calculator<'_>, console: &mut Console) -> Result<()> {
    let mut source = Source::fragment();
    source.push(text.as_bytes()).and_then(|()| source.finish())?;
    let (spec, palette) = (calculator.session.spec(), calculator.palette);
    TokenTable { console, spec, format: TextOrJson::Text, palette, has_unrecognized: false }
        .add_lines(&source)
}

/// Shows values if the text has them, and the bare tree if it names something undefined.
fn tree(text: &str, calculator: &Calculator<'_>, console: &mut Console) -> Result<()> {
    let copy = calculator.session.fork(tree_depth(text.as_bytes(), &calculator.session)?);
    let mut run = Run::new(copy, text.as_bytes(), Ending::Lenient);
    let mut reports = calculator.reports_aside();
    let mut printer = TreePrinter::new(console, &mut reports, Format::Tree, calculator.palette);
    while let Some(event) = run.next_event()? {
        printer.event(event, run.command())?;
    }
    Ok(())
}
