//! The reports of a class that hold each submission's whole report: JSON, JUnit, and its own file.

use anyhow::Result;
use ourc_console::palette::Palette;
use ourc_source::Printable;
use serde_json::{Value, json};

use super::bugs::common_bugs;
use super::hidden;
use super::row::Row;
use crate::grade::junit::{self, Suite};
use crate::grade::plan::Plan;
use crate::grade::{inventory, json, solved, text};
use crate::notes;

/// A student's own report opens with this and the student's name.
pub(super) const OWN_HEADING: &str = "ourc grade ";

pub(super) fn json(rows: &[Row<'_>], plan: &Plan) -> String {
    let submission = |row: &Row<'_>| {
        let error =
            |error| json!({ "message": row.obstacle(), "output": notes::tool_output(error) });
        let marks = row.marks();
        let mut submission = json!({
            "name": row.student.name,
            "moodle_id": row.student.moodle_id,
            "verdict": row.verdict().0,
            "score": marks.map(|marks| marks.score),
            "topics": marks.map(|marks| marks.topics),
            "cases": marks.map(|marks| marks.cases),
            "cases_not_run": marks.map(|marks| marks.not_run),
            "bugs": row.bugs(),
            "error": row.error().map(error),
            "report": row.result.as_ref().ok().map(|graded| graded.json(plan)),
        });
        inventory::add_to_json(row.inventory(), &mut submission);
        solved::add_to_json(row.solved(), &mut submission);
        submission
    };
    json::line(&json!({
        "seed": plan.seed,
        "all_rules": plan.has_all_rules(),
        "submissions": rows.iter().map(submission).collect::<Value>(),
        "common_bugs": common_bugs(rows),
    }))
}

pub(super) fn junit(rows: &[Row<'_>], plan: &Plan) -> Result<String> {
    let suite = |row: &Row<'_>| {
        let name = &row.student.name;
        let suite = match &row.result {
            Ok(graded) => graded.junit(Some(name), plan)?,
            Err(ungraded) => {
                let message = row.obstacle().unwrap_or_default();
                let output = notes::tool_output(&ungraded.error);
                Suite::unbuilt(name, row.verdict().0, &message, &output)
                    .with(inventory::properties(&ungraded.inventory))
            }
        };
        Ok(suite.with(row.marks().map(|marks| ("score", format!("{:.1}", marks.score)))))
    };
    Ok(junit::report(&rows.iter().map(suite).collect::<Result<Vec<_>>>()?))
}

/// What the student would have seen from `ourc grade`, but for the hidden cases.
pub(super) fn own_report(row: &Row<'_>, name: &str, plan: &Plan) -> Result<String> {
    let body = match &row.result {
        Ok(graded) => {
            let slips = graded.slips.iter().map(|slip| format!("note: {}\n", notes::slip(slip)));
            let report = |grades| text::report(grades, plan.seed, Palette { enabled: false });
            let cases = match &row.visible {
                None => report(&graded.grades)?,
                Some(visible) if visible.results.is_empty() => hidden::outcomes(&graded.grades),
                Some(visible) => {
                    let outcomes = hidden::outcomes(&graded.grades);
                    format!("{}{}\n{outcomes}", hidden::PREFACE, report(visible)?)
                }
            };
            cases + &graded.solved_line() + &slips.collect::<String>()
        }
        Err(ungraded) => {
            let error = ungraded.error.to_string();
            format!("{}{}\n", notes::tool_output(&ungraded.error), Printable(error.as_bytes()))
        }
    };
    let files = inventory::text(row.inventory());
    let notes: String = inventory::notes(row.inventory()).map(|note| note + "\n").collect();
    Ok(format!("{OWN_HEADING}{name}\n\n{body}{notes}{files}"))
}
