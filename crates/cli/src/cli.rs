//! The subcommands, as `clap` knows them. Doc comments here are the text of `--help`.

use clap::{Parser, Subcommand};

use crate::commands::{ast, check, diff, explain, fix, generate, grade, run, tokens};

const EXAMPLES: &str = r#"Examples:
  ourc                              open the prompt
  ourc script.txt                   run a script
  ourc -e "x := 7" -e "x / 2"       run one-liners
  ourc -d expr -e "sqrt(2) * 10^3"  use the scientific calculator
  ourc fix script.txt               correct the mistakes in a script
  ourc --classic test.in            print just what the judge expects
  ourc ast --values -e "1 + 2.5"    see how a result comes about
  ourc grade main.cpp               find the bugs in your own interpreter

Exit status: 0 if every command succeeded, 1 if any failed, 2 if the run itself failed."#;

/// Run OurC and three other teaching calculators
#[derive(Parser)]
#[command(name = "ourc", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES, max_term_width = 100)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) run: run::Args,
}

#[derive(Subcommand)]
// Defining only the flags of the subcommand that is used shortens the start-up.
#[command(defer = true)]
pub(crate) enum Command {
    /// Run a script (the default)
    Run(run::Args),
    /// Report what can be found without evaluating
    Check(check::Args),
    /// Correct the mistakes in a script
    Fix(fix::Args),
    /// Show each token with its kind and position
    Tokens(tokens::Args),
    /// Draw each command's syntax tree
    Ast(ast::Args),
    /// Explain the rule behind a report's code
    Explain(explain::Args),
    /// Print a random input in the judge's form
    Gen(generate::Args),
    /// Find the bugs in an OurC interpreter
    Grade(grade::Args),
    /// Compare a saved output with the reference's
    Diff(diff::Args),
    /// Print a shell's completion script
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, as in `ourc man | man -l -`
    Man,
}
