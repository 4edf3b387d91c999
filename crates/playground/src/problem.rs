//! The full report of one error or warning, with its fixes.

use ourc_report::Reporter;
use ourc_session::{Depth, Event};
use serde::Serialize;

use crate::script::Script;
use crate::text::Place;

/// A report depends on those before it, and each costs trials. The command line shows this many.
const MOST_EARLIER_REPORTS: usize = 100;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct FullReport {
    #[serde(flatten)]
    place: Place,
    is_warning: bool,
    /// As a terminal shows it, with its colour codes.
    text: String,
    fixes: Vec<Fix>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Fix {
    message: String,
    is_sure: bool,
    edits: Vec<Edit>,
}

#[derive(Serialize)]
struct Edit {
    #[serde(flatten)]
    place: Place,
    insert: String,
}

/// The report of the problem at `index` of the script's.
pub(crate) fn report(script: &Script, index: usize) -> Option<FullReport> {
    let problem = script.problems.get(index)?;
    let (mut run, mut reporter) = (script.run_past(0, Depth::Evaluate), Reporter::new(b"script"));
    let (mut seen, mut report) = (0, None);
    while seen <= index {
        let event = run.next_event().ok()??;
        let is_near = index - seen < MOST_EARLIER_REPORTS;
        report = match &event {
            Event::Error(_) | Event::Warning(_) => {
                is_near.then(|| reporter.describe(&event, run.command())).flatten()
            }

            _ => continue,
        };
        seen += 1;
    }
    let report = report?;
    Some(FullReport {
        place: script.text.place(problem.range.clone()),
        is_warning: problem.is_warning,
        text: report.render(true).trim_end().into(),
        fixes: Vec::new(),
    })
}
