//! Writes the page's `answers.ts`: the type of each answer, and the names that the page translates.
//! The type checker then finds any field, variant or name on which the two sides disagree.

use std::collections::BTreeMap;

use ourc_fix::RULES;
use ourc_oracle::cases::Topic;
use ourc_oracle::mistakes::{Mistake, Place};
use ourc_oracle::rule::Rule;
use serde_json::{Value, json};
use ts_rs::{Config, TS, TypeVisitor};

use crate::catalog::Catalog;
use crate::compare::{Comparison, LongestOutput};
use crate::cursor::{Completion, Focus};
use crate::file::FileKind;
use crate::inside::Inside;
use crate::like::LikeContents;
use crate::marks::Marks;
use crate::outcome::Outcome;
use crate::report::FullReport;

/// The text of the file.
pub fn typescript() -> String {
    let mut types = Declarations::default();
    types.visit::<(Catalog, Outcome, Marks, Focus, FullReport, Inside, Completion)>();
    types.visit::<(Comparison, LongestOutput, LikeContents, FileKind)>();
    let (topics, rules, mistakes) = (Topic::ALL.iter(), Rule::ALL.iter(), Mistake::ALL.iter());
    let tables = [
        table("TOPICS", "TopicName", topics.map(|it| (it.name(), json!(it.description())))),
        table("RULES", "RuleName", rules.map(|it| (it.name(), json!(it.sentence())))),
        table(
            "MISTAKES",
            "MistakeName",
            mistakes.map(|it| (it.name(), json!([it.title(), it.cause()]))),
        ),
        table("PLACES", "PlaceName", Place::ALL.iter().map(|it| (it.name(), json!(it.phrase())))),
        table(
            "FIX_RULES",
            "FixRuleName",
            RULES.iter().map(|it| (it.name, json!([it.reason, it.action]))),
        ),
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

/// A constant with the English texts of each name, and the type of those names.
fn table(
    constant: &str,
    name: &str,
    entries: impl Iterator<Item = (&'static str, Value)>,
) -> String {
    let entries: Value = entries.collect();
    format!(
        "export const {constant} = {entries:#};\nexport type {name} = keyof typeof {constant};\n"
    )
}
