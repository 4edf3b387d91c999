//! The grader's subcommands, `gen`, `grade` and `diff`: their flags, and their reports in each
//! format. Doc comments on flags and subcommands are the text of `--help`.

mod diff;
pub mod explain;
mod generate;
mod grade;
mod listing;
mod notes;

use anyhow::Result;
use ourc_console::Console;

#[expect(missing_docs, reason = "it would replace the description of `ourc` itself")]
#[derive(clap::Subcommand)]
// Defining only the flags of the subcommand that is used shortens the start-up.
#[command(defer = true)]
pub enum Command {
    /// Print a random input in the judge's form
    Gen(generate::Args),
    /// Find the bugs in an OurC interpreter
    Grade(grade::Args),
    /// Compare a saved output with the reference's
    Diff(diff::Args),
}

impl Command {
    /// Returns the exit status.
    pub fn run(&self, console: &mut Console) -> Result<u8> {
        match self {
            Self::Gen(args) => generate::run(args, console),
            Self::Grade(args) => grade::run(args, console),
            Self::Diff(args) => diff::run(args, console),
        }
    }
}
