//! The interactive prompt: reads entries, and hands each line to the calculator or to a `:` command.

mod assistant;
mod calculator;
mod history;
mod meta;
mod plain;
mod reader;
mod request;
mod resize;

use std::io::{self, IsTerminal};

use anyhow::Result;
use ourc_console::Console;
use ourc_console::palette::DIM;
use ourc_dialect::Recovery;
use ourc_session::Session;

use self::calculator::Calculator;
pub(crate) use self::calculator::Settings;
use self::reader::{Entry, Reader};
use crate::input::Flow;

pub(crate) fn run(session: Session, settings: &Settings<'_>, console: &mut Console) -> Result<u8> {
    let mut calculator = Calculator::new(session, settings);
    let mut reader = Reader::open(settings, calculator.palette)?;
    if io::stdin().is_terminal() {
        console.wait_for_reader();
        let (version, dialect) = (env!("CARGO_PKG_VERSION"), settings.dialect);
        let greeting =
            format!("ourc {version}, dialect {dialect}. Type :help for help, Ctrl-D to leave.");
        console.line(calculator.palette.paint(DIM, greeting))?;
    }
    // The entries of a command that is still open. They go into the history as one.
    let mut open = Vec::new();
    loop {
        console.flush()?;
        let flow = match reader.read(&mut calculator.session, calculator.offer.take())? {
            Entry::Text(text) => {
                let is_aside = !open.is_empty()
                    && request::split(&text, &calculator.session).0.trim().is_empty();
                if is_aside {
                    reader.remember(&text, console)?
                } else {
                    open.push(text.clone())
                }
                take_entry(&text, &mut calculator, console)?
            }
            Entry::Interrupted => {
                calculator.session.abandon();
                Flow::Continue
            }
            Entry::Undecodable => {
                console.eprint("ourc: that line was not UTF-8, and was dropped; if your terminal uses another encoding, start with `ourc --encoding LABEL`\n")?;
                Flow::Continue
            }
            Entry::End => Flow::Quit,
        };
        if flow == Flow::Quit || calculator.session.pending().is_empty() {
            reader.remember(&std::mem::take(&mut open).join("\n"), console)?;
        }
        if flow == Flow::Quit {
            return Ok(0);
        }
    }
}

/// A paste is one entry, and is taken a line at a time.
fn take_entry(entry: &str, calculator: &mut Calculator<'_>, console: &mut Console) -> Result<Flow> {
    for line in entry.split('\n') {
        calculator.skip_test_number(line, entry, console)?;
        if take_line(line, calculator, console)? == Flow::Quit {
            return Ok(Flow::Quit);
        }
    }
    Ok(Flow::Continue)
}

fn take_line(line: &str, calculator: &mut Calculator<'_>, console: &mut Console) -> Result<Flow> {
    let (code, request) = request::split(line, &calculator.session);
    let errors_before = calculator.reports.errors();
    // The line's end goes in even after a `:` command, so that reports count lines as the user does.
    let flow = calculator.run_line(code, console)?;
    let is_dropped = calculator.reports.errors() > errors_before
        && calculator.session.spec().recovery == Recovery::Line;
    match request {
        Some(request) if flow == Flow::Continue && !is_dropped => {
            meta::run(request, calculator, console)
        }
        _ => Ok(flow),
    }
}
