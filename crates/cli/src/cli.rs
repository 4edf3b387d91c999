//! The subcommands, as `clap` knows them. Doc comments here are the text of `--help`.

use clap::{Parser, Subcommand};

use crate::commands::{ast, check, explain, fix, run, tokens};

const EXAMPLES: &str = r#"Examples:
  ourc                              open the prompt
  ourc script.txt                   run a script
  ourc -e "x := 7" -e "x / 2"       run one-liners
  ourc -d expr -e "sqrt(2) * 10^3"  use the scientific calculator
  ourc fix script.txt               correct the mistakes in a script
  ourc --classic test.in            print just what the judge expects
  ourc ast --values -e "1 + 2.5"    see how a result comes about
"#;
const GRADING_EXAMPLE: &str =
    "  ourc grade main.cpp               find the bugs in your own interpreter\n";
const STATUSES: &str =
    "Exit status: 0 if every command succeeded, 1 if any failed, 2 if the run itself failed.";

/// Run OurC and three other teaching calculators
#[derive(Parser)]
#[command(name = "ourc", version, args_conflicts_with_subcommands = true, after_help = after_help(), max_term_width = 100)]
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
    #[cfg(feature = "grading")]
    #[command(flatten)]
    Grading(ourc_commands::Command),
    /// Print a shell's completion script
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, as in `ourc man | man -l -`
    Man,
}

fn after_help() -> String {
    let grading = if cfg!(feature = "grading") { GRADING_EXAMPLE } else { "" };
    format!("{EXAMPLES}{grading}\n{STATUSES}")
}
