//! What came of one submission, summed up as every format shows it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use ourc_coursework::{BuildError, Submission};
use ourc_grade::{CaseResult, Outcome, Verdict};
use ourc_source::Printable;

use crate::commands::grade::single::Graded;

pub(super) struct Row<'a> {
    pub(super) submission: &'a Submission,
    /// Safe to print.
    pub(super) name: String,
    pub(super) result: Result<Graded, BuildError>,
}

/// How many topics or cases a program has passed.
#[derive(Clone, Copy, Default, serde::Serialize)]
pub(super) struct Score {
    pub(super) passed: usize,
    /// With a wrong banner, prompt or the like forgiven.
    pub(super) passed_forgiven: usize,
    pub(super) total: usize,
}

impl<'a> Row<'a> {
    pub(super) fn new(submission: &'a Submission, result: Result<Graded, BuildError>) -> Self {
        let name = Printable(submission.file_name().as_encoded_bytes()).to_string();
        Self { submission, name, result }
    }

    pub(super) fn has_passed(&self) -> bool {
        self.result.as_ref().is_ok_and(|graded| graded.grades.failures.is_empty())
    }

    /// The gravest thing that is wrong: its name for programs, and its words for people.
    pub(super) fn verdict(&self) -> (&'static str, &'static str) {
        let grades = match &self.result {
            Ok(graded) => &graded.grades,
            Err(BuildError::Compile { .. }) => return ("compile-error", "does not compile"),
            Err(BuildError::Start { .. }) => return ("cannot-run", "cannot run"),
            Err(_) => return ("not-graded", "not graded"),
        };
        let ranked = grades.failures.iter().map(|failure| match failure.verdict {
            verdict @ Verdict::TimedOut => (0, verdict.name(), "hangs"),
            verdict @ Verdict::Flooded => (1, verdict.name(), "prints for ever"),
            verdict @ Verdict::Crashed(_) => (2, verdict.name(), "crashes"),
            _ if grades.results.iter().all(|result| result.passes_forgiven) => {
                (3, "wrong-frame", "wrong frame only")
            }
            _ => (3, Verdict::Wrong.name(), "wrong output"),
        });
        ranked.min().map_or(("passed", "passed"), |(_, name, words)| (name, words))
    }

    /// A topic is passed if all its cases are. `None` if nothing was run.
    pub(super) fn topics(&self) -> Option<Score> {
        self.score(|result| result.topic)
    }

    pub(super) fn cases(&self) -> Option<Score> {
        self.score(|result| &result.name)
    }

    fn score(&self, group: impl Fn(&CaseResult) -> &str) -> Option<Score> {
        let results = &self.result.as_ref().ok()?.grades.results;
        let groups = |is_counted: fn(&&CaseResult) -> bool| {
            results.iter().filter(is_counted).map(&group).collect::<BTreeSet<_>>().len()
        };
        let total = groups(|_| true);
        Some(Score {
            passed: total - groups(|result| result.outcome != Outcome::Passed),
            passed_forgiven: total - groups(|result| !result.passes_forgiven),
            total,
        })
    }

    /// The title of each bug, the costliest first.
    pub(super) fn bugs(&self) -> Vec<String> {
        let Ok(Graded { grades, slip }) = &self.result else { return Vec::new() };
        let titles = slip
            .iter()
            .map(|slip| slip.title())
            .chain(grades.failures.iter().map(|failure| &*failure.title));
        let mut seen = BTreeSet::new();
        titles
            .filter(|&title| seen.insert(title))
            .map(|title| Printable(title.as_bytes()).to_string())
            .collect()
    }

    /// Why it was not graded, in a line.
    pub(super) fn obstacle(&self) -> Option<String> {
        let cause = match self.result.as_ref().err()? {
            BuildError::Compile { output, .. } => {
                first_error(&String::from_utf8_lossy(output)).into()
            }
            BuildError::Start { cause, .. } => cause.clone(),
            BuildError::Workspace(cause) => format!("cannot build in a temporary folder: {cause}"),
            error => error.to_string(),
        };
        Some(Printable(cause.as_bytes()).to_string())
    }
}

/// Without its place, which the student's own report has.
fn first_error(output: &str) -> &str {
    let from = |word| output.lines().find_map(|line| Some(&line[line.find(word)?..]));
    let by_python = || output.lines().find(|line| line.contains("Error: "));
    from("undefined reference")
        .or_else(|| from("error: "))
        .or_else(by_python)
        .or(output.lines().next())
        .unwrap_or_default()
}

/// Each bug with the submissions that have it, the most common first.
pub(super) fn common_bugs<'a>(rows: &'a [Row<'_>]) -> Vec<(String, Vec<&'a str>)> {
    let mut owners: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for row in rows {
        row.bugs().into_iter().for_each(|bug| owners.entry(bug).or_default().push(&*row.name));
    }
    let mut bugs: Vec<_> = owners.into_iter().collect();
    bugs.sort_by_key(|(_, owners)| Reverse(owners.len()));
    bugs
}
