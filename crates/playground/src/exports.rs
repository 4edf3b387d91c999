//! The functions that the worker calls.

use ourc_dialect::{Dialect, Spec, Stream};
use ourc_grade::{Generator, Scope, Topic};
use ourc_session::Depth;
use ourc_source::{Encoding, SavedFile, Source};
use ourc_view::{complete, summary};
use serde::Serialize;
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::compare::compare;
use crate::inside::inside;
use crate::marks::Marks;
use crate::report::report;
use crate::script::Script;
use crate::text::{Text, to_units};

const COMMANDS_PER_TEST: usize = 20;
const MOST_COMPLETIONS: usize = 100;

/// A script that has been run.
#[wasm_bindgen]
pub struct Playground(Script);

#[wasm_bindgen]
impl Playground {
    /// Runs the editor's text in the dialect of this name.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &[u16], dialect: &str) -> Self {
        Self(Script::new(Text::new(text), dialect.parse().unwrap_or_default()))
    }

    /// The transcript, and what the run came to.
    pub fn outcome(&self) -> String {
        let script = &self.0;
        let warnings = script.diagnostics.iter().filter(|diagnostic| diagnostic.is_warning).count();
        // The command prints nothing of a file that it refuses at once.
        let is_silent = script.refusal.is_some() && script.commands.is_empty();
        to_json(&json!({
            "transcript": if is_silent { "".into() } else { String::from_utf8_lossy(&script.transcript) },
            "commands": script.commands.len() - usize::from(script.has_quit),
            "errors": script.diagnostics.len() - warnings,
            "warnings": warnings,
            "hasTestNumber": script.test_number().is_some(),
            "refusal": script.refusal,
        }))
    }

    /// Two numbers for each line of the transcript: where its command starts, and then 1 for a
    /// value or 2 for an error. A line that answers no command has 0 there.
    pub fn rows(&self) -> Vec<u32> {
        let mut rows = Vec::new();
        for command in &self.0.commands {
            rows.resize(command.rows.start, [0, 0]);
            let start = self.0.text.unit(command.range.start) as u32;
            rows.resize(command.rows.end, [start, 1 + u32::from(command.has_failed)]);
        }
        rows.into_flattened()
    }

    /// The script as a file.
    pub fn bytes(&self) -> Vec<u8> {
        self.0.text.bytes.clone()
    }

    /// What the editor draws between two offsets.
    pub fn marks(&self, from: usize, to: usize) -> String {
        to_json(&Marks::new(&self.0, self.0.text.byte(from)..self.0.text.byte(to.max(from))))
    }

    /// The command at the cursor with its lines of the transcript, and the nearest diagnostic.
    pub fn focus(&self, cursor: usize) -> String {
        let (script, byte) = (&self.0, self.0.text.byte(cursor));
        let focus = script.command_at(byte).map(|index| {
            let command = &script.commands[index];
            json!({
                "index": index,
                "place": script.text.place(command.range.clone()),
                "rows": { "from": command.rows.start, "to": command.rows.end },
                "diagnostic": script.diagnostic_near(index, byte),
            })
        });
        to_json(&focus)
    }

    /// The full report of the diagnostic at this index.
    pub fn report(&self, index: usize) -> String {
        to_json(&report(&self.0, index))
    }

    /// The command at this index from the inside, at one of its steps, with the tree under `top`.
    pub fn inside(&self, index: usize, step: usize, top: Option<usize>) -> String {
        to_json(&inside(&self.0, index, step, top))
    }

    /// The names that fit at the cursor, each variable with the value that it has there.
    pub fn complete(&self, cursor: usize) -> String {
        let (script, end) = (&self.0, self.0.text.byte(cursor));
        let earlier = script.commands.partition_point(|command| command.range.end < end);
        let run = script.run_past(earlier, Depth::Evaluate);
        let session = run.command().session();
        let typed = String::from_utf8_lossy(&script.text.bytes[script.text.line(end).start..end]);
        let completion = complete(&typed, session);
        let words = completion.words.iter().take(MOST_COMPLETIONS).map(|word| {
            let value = session.get(word.as_bytes()).map(|value| script.spec().value_text(value));
            json!({ "word": word, "value": value })
        });
        let from = script.text.unit(end.saturating_sub(typed.len() - completion.start));
        to_json(&json!({ "from": from, "words": words.collect::<Vec<_>>() }))
    }

    /// How the output of someone's own interpreter differs from the reference's.
    pub fn compare(&self, output: &[u16]) -> String {
        to_json(&compare(&self.0, &Text::new(output)))
    }
}

/// The dialects, and the topics of test inputs.
#[wasm_bindgen]
pub fn catalog() -> String {
    let dialects = Dialect::ALL.iter().map(|&dialect| {
        let spec = Spec::of(dialect);
        let rows = summary(spec).into_iter().map(|row| [row.heading.into(), row.text]);
        json!({
            "name": spec.name,
            "extension": spec.extension,
            "assign": spec.assign_sign(),
            "printsErrors": spec.classic.error_stream == Stream::Output,
            "canCompare": dialect == Dialect::OurC,
            "summary": rows.collect::<Vec<[String; 2]>>(),
        })
    });
    let topics = Topic::ALL.map(|topic| topic.name());
    to_json(&json!({ "dialects": dialects.collect::<Vec<_>>(), "topics": topics }))
}

/// The text of a file as the editor holds it, or nothing if the file is no text.
///
/// Without the label of an `encoding`, it is read as UTF-8 or UTF-16.
#[wasm_bindgen]
pub fn decode(file: &[u8], encoding: &str, dialect: &str) -> Option<Vec<u16>> {
    let comment = Spec::of(dialect.parse().unwrap_or_default()).lexicon.comment();
    let encoding = Encoding::for_label(encoding);
    let mut source = Source::new(encoding, comment);
    source.push(file).and_then(|()| source.finish()).ok()?;
    Some(to_units(&SavedFile::new(file, encoding).decoded()))
}

/// A test input, as `ourc gen` writes it. Without the name of a topic, it mixes them all.
#[wasm_bindgen]
pub fn generate(topic: &str, seed: u32) -> String {
    let topics: Vec<_> = Topic::ALL.into_iter().filter(|known| known.name() == topic).collect();
    Generator::new(seed.into(), COMMANDS_PER_TEST, &topics, Scope::Settled).collect()
}

/// Only a map with keys that are no strings can fail, and the answers have none.
fn to_json(answer: &impl Serialize) -> String {
    serde_json::to_string(answer).unwrap_or_default()
}
