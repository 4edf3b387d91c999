//! Writes the page's `answers.ts`: the type of each answer, and the names that the page translates.
//! The type checker then finds any field, variant or name on which the two sides disagree.

use std::collections::BTreeMap;

use ourc_grade::{Rule, Topic};
use ts_rs::{Config, TS, TypeVisitor};

use crate::catalog::Catalog;
use crate::compare::Comparison;
use crate::cursor::{Completion, Focus};
use crate::inside::Inside;
use crate::marks::Marks;
use crate::outcome::Outcome;
use crate::report::FullReport;

/// The text of the file.
pub fn typescript() -> String {
    let mut types = Declarations::default();
    types.visit::<(Catalog, Outcome, Marks, Focus, FullReport, Inside, Completion, Comparison)>();
    let tables = [
        table("TOPICS", "TopicName", Topic::ALL.iter().map(|it| (it.name(), it.description()))),
        table("RULES", "RuleName", Rule::ALL.iter().map(|it| (it.name(), it.sentence()))),
    ];
    let heading = "//! Generated from the Rust types by `.ci/playground test`.\n".to_owned();
    [heading].into_iter().chain(types.0.into_values()).chain(tables).collect::<Vec<_>>().join("\n")
}

/// The declaration of each type that has been visited, by its name in Rust.
#[derive(Default)]
struct Declarations(BTreeMap<&'static str, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Only a type with a declaration of its own has a path.
        if T::output_path().is_some() {
            let declaration = format!("export {}\n", T::decl(&Config::default()));
            self.0.insert(std::any::type_name::<T>(), declaration);
        }
        T::visit_dependencies(self);
        T::visit_generics(self);
    }
}

/// A constant with the English text of each name, and the type of those names.
fn table<Text: AsRef<str>>(
    constant: &str,
    name: &str,
    entries: impl Iterator<Item = (&'static str, Text)>,
) -> String {
    let entries: serde_json::Value =
        entries.map(|(name, it)| (name, it.as_ref().to_owned())).collect();
    format!(
        "export const {constant} = {entries:#};\nexport type {name} = keyof typeof {constant};\n"
    )
}
