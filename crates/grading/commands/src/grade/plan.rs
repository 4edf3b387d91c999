//! The cases that the flags ask for.

use anyhow::{Context, Result, ensure};
use ourc_console::wildcards;
use ourc_coursework::{CaseFolder, Problem};
use ourc_oracle::cases::{Case, Scope};

use super::args::Args;
use super::like;
use crate::notes;

const DEFAULT_RANDOM_CASES: u32 = 96;

pub(super) struct Plan {
    pub(super) cases: Vec<Case>,
    /// Those of which every case is run.
    pub(super) problems: Vec<Problem>,
    pub(super) seed: u64,
    pub(super) scope: Scope,
    /// What the user should know about a folder of cases.
    pub(super) notes: Vec<String>,
}

impl Plan {
    pub(super) fn new(args: &Args) -> Result<Self> {
        let (seed, topics, scope) = (args.recipe.seed(), &args.recipe.topics, args.recipe.scope());
        let mut folder =
            args.cases.as_deref().map(CaseFolder::load).transpose()?.unwrap_or_default();
        let mut cases = std::mem::take(&mut folder.cases);
        let (alike, like_notes) = like::cases(&wildcards::expand(&args.like), seed, scope)?;
        cases.extend(alike);
        let mut names: Vec<_> = args.names.iter().chain(&args.show).collect();
        names.sort();
        names.dedup();
        if names.is_empty() {
            let is_default = !args.has_own_cases() && args.random.is_none();
            if is_default {
                cases = ourc_oracle::cases::suite(topics, scope);
            }
            let random = args.random.unwrap_or(if is_default { DEFAULT_RANDOM_CASES } else { 0 });
            cases.extend(ourc_oracle::cases::random_cases(seed, random as usize, topics, scope));
        } else {
            let mut take = |name: &&String| {
                let from_file = cases
                    .iter()
                    .position(|case| case.name == **name)
                    .map(|index| cases.remove(index));
                from_file
                    .or_else(|| ourc_oracle::cases::named_case(name, seed, topics, scope))
                    .with_context(|| {
                        let advice = if args.has_own_cases() {
                            ""
                        } else {
                            "; one from a folder needs --cases DIR or --like"
                        };
                        format!("no case is called {name}{advice}")
                    })
            };
            cases = names.iter().map(&mut take).collect::<Result<_>>()?;
            let CaseFolder { without_output, converted, trimmed, ending_blank, .. } = &mut folder;
            for list in [without_output, converted, trimmed, ending_blank] {
                list.retain(|name| names.contains(&name));
            }
        }
        ensure!(!cases.is_empty(), "there is nothing to run with --random 0 and no --cases");
        let notes = [
            notes::list(
                "sent as the judge's file would be, with LF line ends and no byte-order mark or UTF-16",
                &folder.converted,
            ),
            notes::list(
                "compared with the reference's output, for lack of an output file",
                &folder.without_output,
            ),
            notes::list(
                "the output file has a blank last line that the reference does not print, so it is not expected",
                &folder.trimmed,
            ),
            notes::list(
                "the output file has a blank last line, which the program must print too",
                &folder.ending_blank,
            ),
            notes::list("unused, as part of no case", &folder.unused),
        ];
        let mut problems = folder.problems;
        let is_run = |name: &String| cases.iter().any(|case| case.name == *name);
        problems.retain(|problem| problem.cases.iter().all(is_run));
        Ok(Self {
            cases,
            problems,
            seed,
            scope,
            notes: notes.into_iter().flatten().chain(like_notes).collect(),
        })
    }

    pub(super) fn has_all_rules(&self) -> bool {
        self.scope == Scope::AllRules
    }
}
