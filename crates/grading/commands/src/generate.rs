//! `ourc gen`: prints a test input, which is random, like a given one, or the whole suite.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use ourc_console::Console;
use ourc_oracle::cases::{Case, Generator, Scope, Topic, isomorphic_input, suite_input};

const SEED_NOTE: &str = "// seed ";

#[derive(clap::Args)]
pub struct Args {
    /// How many commands come before `quit`
    #[arg(long, value_name = "N", default_value_t = 30)]
    commands: usize,
    /// Print the systematic cases of `ourc grade` as one input, for `ourc diff`
    #[arg(long, conflicts_with_all = ["commands", "seed", "topics", "all_rules"])]
    suite: bool,
    /// Print this input with other numbers, operators and relations, as a hidden test may be
    #[arg(long, value_name = "FILE", conflicts_with_all = ["commands", "suite", "topics", "all_rules"])]
    like: Option<PathBuf>,
    #[command(flatten)]
    recipe: Recipe,
}

// What generated scripts are made from.
#[derive(clap::Args)]
pub(crate) struct Recipe {
    /// A number, which always gives the same scripts, or `random`. Without it, `gen` takes a random one and `grade` takes 1
    #[arg(long, value_name = "S", value_parser = parse_seed)]
    seed: Option<u64>,
    /// Keep to this topic; repeatable
    #[arg(long = "topic", value_name = "TOPIC", value_parser = topic_parser())]
    pub(crate) topics: Vec<Topic>,
    /// Also use the rules that ourc chose, and numbers past 32-bit floats
    #[arg(long)]
    all_rules: bool,
}

pub(crate) fn run(
    Args { commands, suite, like, recipe }: &Args,
    console: &mut Console,
) -> Result<u8> {
    if *suite {
        return console.print(&suite_input()).map(|()| 0);
    }
    let seed = recipe.seed.unwrap_or_else(new_seed);
    match like {
        Some(file) => console.print_script(&isomorphic_input(&read(file)?, seed))?,
        None => Generator::new(seed, *commands, &recipe.topics, recipe.scope())
            .try_for_each(|lines| console.print(&lines))?,
    }
    // Nothing after `quit` is read, so the seed can travel with its script.
    console.line(format_args!("{SEED_NOTE}{seed}"))?;
    Ok(0)
}

/// The text of an input as the judge would send it, with a line end at its end.
fn read(file: &Path) -> Result<Vec<u8>> {
    let case = || -> Result<Case> { Ok(Case::from_files(String::new(), &fs::read(file)?, None)?) };
    let case = case().with_context(|| format!("cannot read {}", file.display()))?;
    let mut lines: Vec<_> = case.input().trim_ascii_end().split(|&byte| byte == b'\n').collect();
    // The seed of the input is not that of the new one.
    lines.pop_if(|last| last.starts_with(SEED_NOTE.as_bytes()));
    Ok([lines.join(&b'\n'), vec![b'\n']].concat())
}

impl Recipe {
    /// The seed for grading. Its default is fixed, so that counts move only when the program does.
    pub(crate) fn seed(&self) -> u64 {
        self.seed.unwrap_or(1)
    }

    pub(crate) fn scope(&self) -> Scope {
        if self.all_rules { Scope::AllRules } else { Scope::Settled }
    }
}

/// A seed that is short enough to type.
fn new_seed() -> u64 {
    RandomState::new().hash_one(0) % 1_000_000
}

fn parse_seed(text: &str) -> Result<u64, &'static str> {
    if text == "random" {
        return Ok(new_seed());
    }
    text.parse().map_err(|_| "expected a whole number, or `random`")
}

fn topic_parser() -> impl TypedValueParser<Value = Topic> {
    let values = Topic::ALL.map(|topic| PossibleValue::new(topic.name()).help(topic.description()));
    PossibleValuesParser::new(values).try_map(|name| {
        Topic::ALL.into_iter().find(|topic| topic.name() == name).ok_or("no such topic")
    })
}
