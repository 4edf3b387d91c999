//! What the whole run came to.

use serde::Serialize;

use crate::script::{Refusal, Script};

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Outcome {
    transcript: String,
    commands: usize,
    errors: usize,
    warnings: usize,
    has_test_number: bool,
    is_source: bool,
    refusal: Option<Refusal>,
}

impl Outcome {
    pub(crate) fn new(script: &Script) -> Self {
        let warnings = script.diagnostics.iter().filter(|diagnostic| diagnostic.is_warning).count();
        // The command prints nothing of a file that it refuses at once.
        let is_silent = script.refusal.is_some() && script.commands.is_empty();
        let transcript = if is_silent { &[][..] } else { &script.transcript };
        Self {
            transcript: String::from_utf8_lossy(transcript).into_owned(),
            commands: script.commands.len() - usize::from(script.has_quit),
            errors: script.diagnostics.len() - warnings,
            warnings,
            has_test_number: script.test_number().is_some(),
            is_source: script.is_source,
            refusal: script.refusal,
        }
    }
}
