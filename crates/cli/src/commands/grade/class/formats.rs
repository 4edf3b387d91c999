//! The reports of a class that hold each submission's whole report: JSON, JUnit, and its own file.

use anyhow::Result;
use ourc_source::Printable;
use serde_json::{Value, json};

use super::row::{Row, common_bugs};
use crate::commands::grade::junit::{self, Suite};
use crate::commands::grade::plan::Plan;
use crate::commands::grade::{json, notes, text};
use crate::output::palette::Palette;

pub(super) fn json(rows: &[Row<'_>], plan: &Plan) -> String {
    let submission = |row: &Row<'_>| {
        let report = row
            .result
            .as_ref()
            .ok()
            .map(|graded| json::report(&graded.grades, plan.seed, plan.has_all_rules()));
        let error =
            row.result.as_ref().err().map(
                |error| json!({ "message": row.obstacle(), "output": notes::tool_output(error) }),
            );
        json!({
            "name": row.name,
            "verdict": row.verdict().0,
            "topics": row.topics(),
            "cases": row.cases(),
            "bugs": row.bugs(),
            "error": error,
            "report": report,
        })
    };
    let bug = |(title, owners)| json!({ "title": title, "submissions": owners });
    json::line(&json!({
        "seed": plan.seed,
        "all_rules": plan.has_all_rules(),
        "submissions": rows.iter().map(submission).collect::<Value>(),
        "common_bugs": common_bugs(rows).into_iter().map(bug).collect::<Value>(),
    }))
}

pub(super) fn junit(rows: &[Row<'_>], plan: &Plan) -> Result<String> {
    let suite = |row: &Row<'_>| match &row.result {
        Ok(graded) => Suite::of(Some(&row.name), &graded.grades, plan.seed),
        Err(error) => {
            let message = row.obstacle().unwrap_or_default();
            Ok(Suite::unbuilt(&row.name, row.verdict().0, &message, &notes::tool_output(error)))
        }
    };
    Ok(junit::report(&rows.iter().map(suite).collect::<Result<Vec<_>>>()?))
}

/// What the student would have seen from `ourc grade`.
pub(super) fn own_report(row: &Row<'_>, plan: &Plan) -> Result<String> {
    let body = match &row.result {
        Ok(graded) => {
            let note = graded.slip.map(|slip| format!("note: {}\n", notes::slip(slip)));
            text::report(&graded.grades, plan.seed, Palette { enabled: false })?
                + &note.unwrap_or_default()
        }
        Err(error) => {
            format!("{}{}\n", notes::tool_output(error), Printable(error.to_string().as_bytes()))
        }
    };
    Ok(format!("ourc grade {}\n\n{body}", row.name))
}
