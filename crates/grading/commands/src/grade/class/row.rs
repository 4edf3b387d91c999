//! What came of one submission, summed up as every format shows it.

use ourc_coursework::{BuildError, Inventory, Student};
use ourc_grade::{Grades, Verdict};
use ourc_source::Printable;

use super::score::Marks;
use crate::grade::graded::Graded;
use crate::grade::inventory;
use crate::grade::solved::Solved;
use crate::listing::clipped;

pub(super) struct Row<'a> {
    pub(super) student: &'a Student,
    pub(super) result: Result<Graded, Box<Ungraded>>,
    /// For the student's own report, if some cases are hidden: the grades on the others alone.
    pub(super) visible: Option<Grades>,
}

/// Why a submission has no grades.
pub(super) struct Ungraded {
    pub(super) error: BuildError,
    pub(super) inventory: Inventory,
}

impl From<BuildError> for Box<Ungraded> {
    fn from(error: BuildError) -> Self {
        Self::new(Ungraded { error, inventory: Inventory::default() })
    }
}

impl Row<'_> {
    pub(super) fn has_passed(&self) -> bool {
        self.result.as_ref().is_ok_and(|graded| graded.grades.failures.is_empty())
    }

    /// Whether it is still to be graded, after Ctrl-C or for a fault of this machine.
    pub(super) fn is_pending(&self) -> bool {
        self.error().is_some_and(BuildError::is_ours)
    }

    pub(super) fn error(&self) -> Option<&BuildError> {
        self.result.as_ref().err().map(|ungraded| &ungraded.error)
    }

    pub(super) fn inventory(&self) -> &Inventory {
        match &self.result {
            Ok(graded) => &graded.inventory,
            Err(ungraded) => &ungraded.inventory,
        }
    }

    /// `None` if nothing was run.
    pub(super) fn marks(&self) -> Option<Marks> {
        self.result.as_ref().ok().map(|graded| Marks::of(&graded.grades.results))
    }

    /// `None` if nothing was run, or no problems are set.
    pub(super) fn solved(&self) -> Option<&Solved> {
        self.result.as_ref().ok()?.solved.as_ref()
    }

    /// The gravest thing that is wrong: its name for programs, and its words for people.
    pub(super) fn verdict(&self) -> (&'static str, &'static str) {
        let grades = match self.result.as_ref().map_err(|ungraded| &ungraded.error) {
            Ok(graded) => &graded.grades,
            Err(BuildError::Compile { .. }) => return ("compile-error", "does not compile"),
            Err(BuildError::Start { .. }) => return ("cannot-run", "cannot run"),
            Err(_) => return ("not-graded", "not graded"),
        };
        if !grades.failures.is_empty() && grades.results.iter().all(|it| it.passes_forgiven) {
            return ("wrong-frame", "wrong frame only");
        }
        let ranked = grades.failures.iter().map(|failure| match failure.verdict {
            _ if failure.is_of_the_frame() => (5, Verdict::Wrong.name(), "wrong output"),
            verdict @ Verdict::MemoryLimit => (0, verdict.name(), "fills the memory"),
            verdict @ Verdict::FileLimit => (1, verdict.name(), "fills the disk"),
            verdict @ Verdict::TimedOut => (2, verdict.name(), "hangs"),
            verdict @ Verdict::Flooded => (3, verdict.name(), "prints for ever"),
            verdict @ Verdict::Crashed(_) => (4, verdict.name(), "crashes"),
            _ => (5, Verdict::Wrong.name(), "wrong output"),
        });
        ranked.min().map_or(("passed", "passed"), |(_, name, words)| (name, words))
    }

    /// The title of each bug, the costliest first.
    pub(super) fn bugs(&self) -> Vec<String> {
        let Ok(Graded { grades, slips, .. }) = &self.result else { return Vec::new() };
        let mut titles: Vec<_> = slips.iter().map(|slip| slip.title().to_owned()).collect();
        let mut causes = Vec::new();
        for cause in grades.failures.iter().map(|failure| &failure.finding.cause) {
            if !causes.contains(&cause) {
                causes.push(cause);
                titles.push(cause.title());
            }
        }
        titles.iter().map(|title| Printable(title.as_bytes()).to_string()).collect()
    }

    /// What a table says in words: `bugs` or else the obstacle, and then the notes on its build.
    pub(super) fn remarks(&self, bugs: Vec<String>) -> String {
        let mut remarks = self.obstacle().map_or(bugs, |obstacle| vec![obstacle]);
        remarks.extend(inventory::notes(self.inventory()));
        remarks.join("; ")
    }

    /// Why it was not graded, in a line.
    pub(super) fn obstacle(&self) -> Option<String> {
        let cause = match self.error()? {
            BuildError::Compile { cause: Some(cause), .. } | BuildError::Start { cause, .. } => {
                cause.clone()
            }
            BuildError::Compile { output, .. } => {
                clipped(first_error(&ourc_coursework::decode(output)))
            }
            error @ BuildError::Workspace(cause) => format!("{error}: {cause}"),
            error => error.to_string(),
        };
        Some(Printable(cause.as_bytes()).to_string())
    }
}

/// Without its place, which the student's own report has. Of a compiler that speaks no English, the
/// first line with a place is taken.
fn first_error(output: &str) -> &str {
    let from = |word| output.lines().find_map(|line| Some(&line[line.find(word)?..]));
    let by_python = || output.lines().find(|line| line.contains("Error: "));
    let has_place = |line: &&str| line.split(':').any(|part| part.parse::<u32>().is_ok());
    from("undefined reference")
        .or_else(|| from("multiple definition"))
        .or_else(|| from("error: "))
        .or_else(by_python)
        .or_else(|| output.lines().find(has_place))
        .or(output.lines().next())
        .unwrap_or_default()
}
