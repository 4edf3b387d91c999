//! The `ourc` command: flags, streams and the prompt. Knows no rule of any language.

mod args;
mod ast;
mod check;
mod console;
mod explain;
mod generate;
mod grade;
mod input;
mod json;
mod manual;
mod palette;
mod printer;
mod prompt;
mod reports;
mod run;
mod tokens;

use std::process::ExitCode;

use anyhow::Result;

use crate::args::Command;
use crate::console::{Console, is_closed_pipe};

/// The exit status when the run itself fails, as opposed to one of its commands.
const TROUBLE: u8 = 2;

fn main() -> ExitCode {
    let mut console = Console::new();
    let status = match args::parse() {
        Ok(command) => dispatch(command, &mut console),
        Err(usage) => {
            console::print_usage(&usage).map(|()| if usage.use_stderr() { TROUBLE } else { 0 })
        }
    };
    let status = status.and_then(|status| console.flush().map(|()| status));
    ExitCode::from(match status {
        Ok(status) => status,
        Err(error) if is_closed_pipe(&error) => 0,
        Err(error) => {
            console.complain(&error);
            TROUBLE
        }
    })
}

fn dispatch(command: Command, console: &mut Console) -> Result<u8> {
    match command {
        Command::Run(args) => run::run(&args, console),
        Command::Check(args) => check::run(&args, console),
        Command::Tokens(args) => tokens::run(&args, console),
        Command::Ast(args) => ast::run(&args, console),
        Command::Explain(args) => explain::run(&args, console),
        Command::Gen(args) => generate::run(&args, console),
        Command::Grade(args) => grade::run(&args, console),
        Command::Completions { shell } => manual::completions(shell, console),
        Command::Man => manual::page(console),
    }
}
