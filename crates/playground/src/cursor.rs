//! What depends on where the cursor is: its command, and the names that fit there.

use ourc_session::Depth;
use ourc_view::complete;
use serde::Serialize;

use crate::script::Script;
use crate::text::Place;

const MOST_COMPLETIONS: usize = 100;

/// The command at the cursor.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Focus {
    index: usize,
    place: Place,
    /// Its lines of the transcript.
    rows: Place,
    /// The index of the nearest diagnostic.
    diagnostic: Option<usize>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Completion {
    /// The offset from which a word replaces the text.
    from: usize,
    words: Vec<Candidate>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Candidate {
    word: String,
    /// What a variable holds at the cursor.
    value: Option<String>,
}

impl Focus {
    /// There is none if the script has no command.
    pub(crate) fn at(script: &Script, byte: usize) -> Option<Self> {
        let index = script.command_at(byte)?;
        let command = &script.commands[index];
        Some(Self {
            index,
            place: script.text.place(command.range.clone()),
            rows: Place { from: command.rows.start, to: command.rows.end },
            diagnostic: script.diagnostic_near(index, byte),
        })
    }
}

impl Completion {
    pub(crate) fn at(script: &Script, end: usize) -> Self {
        let earlier = script.commands.partition_point(|command| command.range.end < end);
        let run = script.run_past(earlier, Depth::Evaluate);
        let session = run.command().session();
        let typed = String::from_utf8_lossy(&script.text.bytes[script.text.line(end).start..end]);
        let completion = complete(&typed, session);
        let words = completion.words.into_iter().take(MOST_COMPLETIONS).map(|word| {
            let value = session.get(word.as_bytes()).map(|value| script.spec().value_text(value));
            Candidate { word, value }
        });
        Self {
            from: script.text.unit(end.saturating_sub(typed.len() - completion.start)),
            words: words.collect(),
        }
    }
}
