//! The functions that the worker calls.

use std::cell::OnceCell;

use ourc_dialect::Spec;
use ourc_oracle::cases::{Generator, LikeInput, Scope, Topic};
use ourc_source::Encoding;
use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::catalog::Catalog;
use crate::compare::{LongestOutput, SUITE, compare};
use crate::cursor::{Completion, Focus};
use crate::file::{FileKind, text_of};
use crate::inside::inside;
use crate::like::{LikeContents, input_like};
use crate::marks::Marks;
use crate::outcome::Outcome;
use crate::report::report;
use crate::script::Script;
use crate::text::Text;

const COMMANDS_PER_TEST: usize = 20;

/// A script that has been run.
#[wasm_bindgen]
pub struct Playground {
    script: Script,
    /// It is made when it is first asked for.
    like: OnceCell<Option<LikeInput>>,
}

#[wasm_bindgen]
impl Playground {
    /// Runs the editor's text in the dialect of this name.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &[u16], dialect: &str) -> Self {
        let script = Script::new(Text::new(text), dialect.parse().unwrap_or_default());
        Self { script, like: OnceCell::new() }
    }

    /// The transcript, and what the run came to.
    pub fn outcome(&self) -> String {
        to_json(&Outcome::new(&self.script))
    }

    /// Two numbers for each line of the transcript: where its command starts, and then 1 for a
    /// value or 2 for an error. A line that answers no command has 0 there.
    pub fn rows(&self) -> Vec<u32> {
        let mut rows = Vec::new();
        for command in &self.script.commands {
            rows.resize(command.rows.start, [0, 0]);
            let start = self.script.text.unit(command.range.start) as u32;
            rows.resize(command.rows.end, [start, 1 + u32::from(command.has_failed)]);
        }
        rows.into_flattened()
    }

    /// The script as a file.
    pub fn bytes(&self) -> Vec<u8> {
        self.script.text.bytes.clone()
    }

    /// What the editor draws between two offsets.
    pub fn marks(&self, from: usize, to: usize) -> String {
        to_json(&Marks::new(
            &self.script,
            self.script.text.byte(from)..self.script.text.byte(to.max(from)),
        ))
    }

    /// The command at the cursor with its lines of the transcript, and the nearest diagnostic.
    pub fn focus(&self, cursor: usize) -> String {
        to_json(&Focus::at(&self.script, self.script.text.byte(cursor)))
    }

    /// The full report of the diagnostic at this index.
    pub fn report(&self, index: usize) -> String {
        to_json(&report(&self.script, index))
    }

    /// The command at this index from the inside, at one of its steps, with the tree under `top`.
    pub fn inside(&self, index: usize, step: usize, top: Option<usize>) -> String {
        to_json(&inside(&self.script, index, step, top))
    }

    /// The names that fit at the cursor, each variable with the value that it has there.
    pub fn complete(&self, cursor: usize) -> String {
        to_json(&Completion::at(&self.script, self.script.text.byte(cursor)))
    }

    /// How the output of someone's own interpreter differs from the reference's.
    pub fn compare(&self, output: &[u16], is_file: bool) -> String {
        to_json(&compare(self.script.code(), &Text::new(output), is_file))
    }

    /// The script and many tests like it, as one input. It is empty if there is no command to vary.
    pub fn like_input(&self) -> Vec<u8> {
        self.like().map(|input| input.text.clone()).unwrap_or_default()
    }

    /// What that input holds, if there is one.
    pub fn like_contents(&self) -> String {
        to_json(&self.like().map(LikeContents::from))
    }

    /// How someone's output for that input differs from the reference's.
    pub fn compare_like(&self, output: &[u16], is_file: bool) -> String {
        to_json(&compare(&self.like_input(), &Text::new(output), is_file))
    }

    /// How much of an output is worth reading.
    pub fn longest_output(&self) -> String {
        to_json(&LongestOutput::new(&[SUITE.as_bytes(), self.script.code(), &self.like_input()]))
    }

    fn like(&self) -> Option<&LikeInput> {
        self.like.get_or_init(|| input_like(&self.script)).as_ref()
    }
}

/// The systematic cases as one input, as `ourc gen --suite` writes it.
#[wasm_bindgen]
pub fn suite() -> String {
    SUITE.clone()
}

/// How someone's output for the [`suite`] differs from the reference's.
#[wasm_bindgen]
pub fn compare_suite(output: &[u16], is_file: bool) -> String {
    to_json(&compare(SUITE.as_bytes(), &Text::new(output), is_file))
}

/// The dialects, and the topics of test inputs.
#[wasm_bindgen]
pub fn catalog() -> String {
    to_json(&Catalog::new())
}

/// The text of a file as the editor holds it, or nothing if the file is no text.
///
/// Without the label of an `encoding`, it is read as UTF-8 or UTF-16.
#[wasm_bindgen]
pub fn decode(file: &[u8], encoding: &str, dialect: &str) -> Option<Vec<u16>> {
    text_of(file, Encoding::for_label(encoding), spec(dialect))
}

/// Whether the file of this name and text is a script, an output or a program's source.
#[wasm_bindgen]
pub fn kind_of_file(name: &str, text: &[u16], dialect: &str) -> String {
    to_json(&FileKind::of(name, &Text::new(text).bytes, spec(dialect)))
}

/// A test input, as `ourc gen` writes it. Without the name of a topic, it mixes them all.
#[wasm_bindgen]
pub fn generate(topic: &str, seed: u32) -> String {
    let topics: Vec<_> = Topic::ALL.into_iter().filter(|known| known.name() == topic).collect();
    Generator::new(seed.into(), COMMANDS_PER_TEST, &topics, Scope::Settled).collect()
}

fn spec(dialect: &str) -> &'static Spec {
    Spec::of(dialect.parse().unwrap_or_default())
}

/// Only a map with keys that are no strings can fail, and the answers have none.
fn to_json(answer: &impl Serialize) -> String {
    serde_json::to_string(answer).unwrap_or_default()
}
