//! Counts the bugs that students share. Only those that have a name are alike in two programs.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::row::Row;

/// A named mistake, and who has made it.
#[derive(serde::Serialize)]
pub(super) struct CommonBug<'a> {
    pub(super) mistake: &'a str,
    pub(super) title: String,
    pub(super) submissions: Vec<&'a str>,
}

/// The most common first.
pub(super) fn common_bugs<'a>(rows: &'a [Row<'_>]) -> Vec<CommonBug<'a>> {
    let mut owners: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for row in rows {
        let Ok(graded) = &row.result else { continue };
        let slips = graded.slips.iter().map(|slip| (slip.name(), slip.title().to_owned()));
        let mistakes =
            graded.grades.failures.iter().filter_map(|failure| failure.finding.cause.mistake());
        let mistakes = mistakes.map(|mistake| (mistake.name(), mistake.title()));
        for bug in slips.chain(mistakes).collect::<BTreeSet<_>>() {
            owners.entry(bug).or_default().push(&*row.student.name);
        }
    }
    let bug = |((mistake, title), submissions)| CommonBug { mistake, title, submissions };
    let mut bugs: Vec<_> = owners.into_iter().map(bug).collect();
    bugs.sort_by_key(|bug| Reverse(bug.submissions.len()));
    bugs
}
