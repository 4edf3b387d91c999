//! The full report of one error or warning, with its fixes.

use ourc_fix::Reporter;
use ourc_report::{Look, Step};
use ourc_session::{Depth, Event};
use serde::Serialize;

use crate::script::Script;
use crate::text::{Place, Text};

/// A report depends on those before it, and each costs trials. The command line shows this many.
const MOST_EARLIER_REPORTS: usize = 100;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct FullReport {
    #[serde(flatten)]
    place: Place,
    /// As a terminal shows it, with its colour codes. It is one line if the error only follows
    /// from an earlier one.
    text: String,
    fixes: Vec<Fix>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
struct Fix {
    /// In English, as a report words it.
    message: String,
    steps: Vec<FixStep>,
    /// The whole new command, if the steps alone would not tell this fix from another.
    reading: Option<String>,
    is_sure: bool,
    edits: Vec<Edit>,
}

/// One use of a rule, from which the page words a fix in Chinese.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct FixStep {
    #[cfg_attr(feature = "typescript", ts(type = "FixRuleName"))]
    rule: &'static str,
    arguments: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Edit {
    #[serde(flatten)]
    place: Place,
    insert: String,
}

/// The report of the diagnostic at `index` of the script's.
pub(crate) fn report(script: &Script, index: usize) -> Option<FullReport> {
    let diagnostic = script.diagnostics.get(index)?;
    let (mut run, mut reporter) = (script.run_past(0, Depth::Evaluate), Reporter::new(b"script"));
    let mut seen = 0;
    let report = loop {
        let event = run.next_event().ok()??;
        let is_diagnostic = matches!(event, Event::Error(_) | Event::Warning(_));
        if is_diagnostic && seen == index {
            break reporter.describe(&event, run.command())?;
        }
        // The first one finds out whether the text is a script at all.
        if seen == 0 || index - seen < MOST_EARLIER_REPORTS {
            reporter.describe(&event, run.command());
        } else {
            reporter.pass_over(&event, run.command());
        }
        seen += usize::from(is_diagnostic);
    };
    let text = report.render_in_run(Look { color: true, width: None });
    Some(FullReport {
        place: script.text.place(diagnostic.range.clone()),
        text: text.trim_end().into(),
        fixes: report.fixes().iter().map(|fix| Fix::new(fix, &script.text)).collect(),
    })
}

impl Fix {
    fn new(fix: &ourc_report::Fix, text: &Text) -> Self {
        let edits = fix.edits.iter().map(|edit| Edit {
            place: text.place(edit.offsets.start as usize..edit.offsets.end as usize),
            insert: edit.text.clone(),
        });
        let step = |step: &Step| FixStep { rule: step.rule, arguments: step.arguments.clone() };
        Self {
            message: fix.message.clone(),
            steps: fix.steps.iter().map(step).collect(),
            reading: fix.reading.clone(),
            is_sure: fix.is_sure,
            edits: edits.collect(),
        }
    }
}
