//! The `ourc` command: flags, streams and the prompt. Knows no rule of any language.

mod arguments;
mod cli;
mod commands;
mod data;
mod fixing;
mod flags;
mod input;
mod output;
mod presets;
mod prompt;

use std::process::ExitCode;

use anyhow::Result;
use clap::CommandFactory;
use ourc_console::status::TROUBLE;
use ourc_console::{Console, is_closed_pipe, print_usage};

use crate::cli::{Cli, Command};
use crate::commands::{ast, check, explain, fix, manual, run, tokens};

/// musl's own allocator is slow, and gives pages back to the kernel only to ask for them again.
#[cfg(target_env = "musl")]
#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

fn main() -> ExitCode {
    let mut console = Console::default();
    let status = match arguments::parse() {
        Ok(command) => dispatch(command, &mut console),
        Err(usage) => print_usage(&usage).map(|()| if usage.use_stderr() { TROUBLE } else { 0 }),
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
        Command::Fix(args) => fix::run(&args, console),
        Command::Tokens(args) => tokens::run(&args, console),
        Command::Ast(args) => ast::run(&args, console),
        Command::Explain(args) => explain::run(&args, console),
        #[cfg(feature = "grading")]
        Command::Grading(command) => command.run(console),
        Command::Completions { shell } => manual::completions(shell, Cli::command(), console),
        Command::Man => manual::page(Cli::command(), console),
    }
}
