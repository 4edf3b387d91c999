//! All that came of one program: its grades, its slips, and the files that it was built from.

use anyhow::Result;
use ourc_coursework::{Inventory, Slip};
use ourc_grade::Grades;
use serde_json::{Value, json};

use super::junit::Suite;
use super::plan::Plan;
use super::solved::{self, Solved};
use super::{inventory, json};

pub(super) struct Graded {
    pub(super) grades: Grades,
    pub(super) slips: Vec<Slip>,
    pub(super) inventory: Inventory,
    pub(super) solved: Option<Solved>,
}

impl Graded {
    /// A slip that fails no case is none: the cases may be of another language.
    pub(super) fn new(grades: Grades, slips: Vec<Slip>, inventory: Inventory, plan: &Plan) -> Self {
        let slips = if grades.failures.is_empty() { Vec::new() } else { slips };
        let solved = Solved::of(&plan.problems, &grades.results);
        Self { grades, slips, inventory, solved }
    }

    /// The line that says which problems are solved, if any are set.
    pub(super) fn solved_line(&self) -> String {
        self.solved.as_ref().map(Solved::to_string).unwrap_or_default()
    }

    pub(super) fn json(&self, plan: &Plan) -> Value {
        let slip =
            |it: &Slip| json!({ "name": it.name(), "title": it.title(), "advice": it.advice() });
        let mut report = json::report(&self.grades, plan.seed, plan.has_all_rules());
        report["slips"] = self.slips.iter().map(slip).collect();
        inventory::add_to_json(&self.inventory, &mut report);
        solved::add_to_json(self.solved.as_ref(), &mut report);
        report
    }

    /// `student` is given in a class.
    pub(super) fn junit(&self, student: Option<&str>, plan: &Plan) -> Result<Suite> {
        let suite = Suite::of(student, &self.grades, plan.seed)?;
        let slips = self.slips.iter().map(|slip| ("slip", slip.title().into()));
        let solved = self.solved.iter().flat_map(Solved::properties);
        Ok(suite.with(inventory::properties(&self.inventory)).with(slips).with(solved))
    }
}
