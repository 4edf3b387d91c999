//! `ourc gen`.

use std::hash::{BuildHasher, RandomState};

use anyhow::Result;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use ourc_grade::{Generator, Scope, Topic};

use crate::output::console::Console;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// How many commands come before `quit`
    #[arg(long, value_name = "N", default_value_t = 30)]
    commands: usize,
    #[command(flatten)]
    recipe: Recipe,
}

// What generated scripts are made from.
#[derive(clap::Args)]
pub(crate) struct Recipe {
    /// The same seed gives the same scripts [default: a new one]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Keep to this topic; repeatable
    #[arg(long = "topic", value_name = "TOPIC", value_parser = topic_parser())]
    pub(crate) topics: Vec<Topic>,
    /// Also use the rules that ourc chose, and numbers past 32-bit floats
    #[arg(long)]
    all_rules: bool,
}

pub(crate) fn run(Args { commands, recipe }: &Args, console: &mut Console) -> Result<u8> {
    let seed = recipe.seed();
    Generator::new(seed, *commands, &recipe.topics, recipe.scope())
        .try_for_each(|lines| console.print(&lines))?;
    // Nothing after `quit` is read, so the seed can travel with its script.
    console.line(format_args!("// seed {seed}"))?;
    Ok(0)
}

impl Recipe {
    /// A new seed is short enough to type.
    pub(crate) fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(|| RandomState::new().hash_one(0) % 1_000_000)
    }

    pub(crate) fn scope(&self) -> Scope {
        if self.all_rules { Scope::AllRules } else { Scope::Settled }
    }
}

fn topic_parser() -> impl TypedValueParser<Value = Topic> {
    let values = Topic::ALL.map(|topic| PossibleValue::new(topic.name()).help(topic.description()));
    PossibleValuesParser::new(values).try_map(|name| {
        Topic::ALL.into_iter().find(|topic| topic.name() == name).ok_or("no such topic")
    })
}
