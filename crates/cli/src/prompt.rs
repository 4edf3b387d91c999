//! The interactive prompt.

mod assistant;
mod history;
mod meta;

use std::io::{self, IsTerminal};

use anyhow::{Context, Result};
use ourc_dialect::Recovery;
use ourc_session::{Session, TestNumber};
use ourc_source::Encoding;
use ourc_view::Fidelity;
use rustyline::config::{Behavior, BellStyle};
use rustyline::error::ReadlineError;
use rustyline::{ColorMode, CompletionType, Config};

use self::assistant::{Assistant, Editor};
use self::history::History;
use crate::flags::{Diagnostics, Reporting};
use crate::input::{Flow, Piece, feed};
use crate::output::console::Console;
use crate::output::palette::{DIM, Palette};
use crate::output::printer::Printer;
use crate::output::reports::Reports;

const NAME: &str = "<prompt>";

pub(crate) fn run(mut session: Session, args: &Reporting, console: &mut Console) -> Result<u8> {
    session.open(Encoding::for_label("utf-8"), TestNumber::No);
    let (spec, palette) = (session.spec(), Palette::new(args.coloring, &io::stdout()));
    let mut reports = Reports::new(args, Diagnostics::Pretty).without_limit();
    reports.open(NAME, None);
    let mut editor = editor(palette).context("cannot open the prompt")?;
    editor.set_helper(Some(Assistant { session, palette }));
    let mut history = History::load(spec.name, &mut editor);
    if io::stdin().is_terminal() {
        let greeting = format!(
            "ourc {}, dialect {}. Type :help for help, Ctrl-D to leave.",
            env!("CARGO_PKG_VERSION"),
            spec.name
        );
        console.line(palette.paint(DIM, greeting))?;
    }
    loop {
        console.flush()?;
        let is_open =
            editor.helper().is_some_and(|assistant| !assistant.session.pending().is_empty());
        let entry = editor.readline(if is_open { "… " } else { "> " });
        if let Ok(entry) = &entry {
            history.add(entry, &mut editor, console)?;
        }
        let session = &mut editor.helper_mut().context("the prompt has lost its session")?.session;
        match entry {
            Ok(entry) => {
                // A paste is one entry, and is taken a line at a time.
                for line in entry.split('\n') {
                    if take_line(line, session, &mut reports, palette, console)? == Flow::Quit {
                        return Ok(0);
                    }
                }
            }
            Err(ReadlineError::Interrupted) => session.abandon(),
            Err(ReadlineError::Eof) => return Ok(0),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                console.eprint("ourc: that line was not UTF-8, and was dropped\n")?;
            }
            Err(error) => return Err(error).context("cannot read from the terminal"),
        }
    }
}

fn editor(palette: Palette) -> rustyline::Result<Editor> {
    let config = Config::builder()
        .behavior(if io::stdin().is_terminal() { Behavior::PreferTerm } else { Behavior::Stdio })
        .bell_style(BellStyle::None)
        .color_mode(if palette.enabled { ColorMode::Forced } else { ColorMode::Disabled })
        .completion_type(CompletionType::List)
        .max_history_size(history::CAPACITY)?;
    Editor::with_config(config.build())
}

fn take_line(
    line: &str,
    session: &mut Session,
    reports: &mut Reports,
    palette: Palette,
    console: &mut Console,
) -> Result<Flow> {
    let (code, request) = meta::split(line, session);
    let errors_before = reports.errors();
    // The line's end goes in even after a `:` command, so that reports count lines as the user does.
    let mut printer = Printer::new(console, reports, session.spec(), Fidelity::Plain);
    let flow = feed(Piece::Bytes(format!("{code}\n").as_bytes()), NAME, session, &mut printer)?;
    let is_dropped = reports.errors() > errors_before && session.spec().recovery == Recovery::Line;
    match request {
        Some(request) if flow == Flow::Continue && !is_dropped => {
            meta::run(request, session, reports, palette, console)
        }
        _ => Ok(flow),
    }
}
