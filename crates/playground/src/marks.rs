//! What the editor draws on the part of the script that is on the screen.

use std::ops::Range;

use ourc_lexer::Lexer;
use ourc_view::TokenClass;
use serde::Serialize;

use crate::script::{Command, Script};
use crate::text::Place;

/// More results than this would hide the line that they follow.
const MOST_RESULTS_PER_LINE: usize = 8;

#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Marks {
    tokens: Vec<Coloured>,
    diagnostics: Vec<Underlined>,
    /// What the interpreter drops after an error, or never reaches.
    skipped: Vec<Place>,
    results: Vec<LineResults>,
    /// The end of the line that holds it.
    test_number: Option<usize>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Coloured {
    #[serde(flatten)]
    place: Place,
    class: TokenClass,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
struct Underlined {
    #[serde(flatten)]
    place: Place,
    /// Its place among all the diagnostics.
    index: usize,
    is_warning: bool,
}

/// The results of the commands that end on one line.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct LineResults {
    /// The line's end.
    at: usize,
    results: Vec<LineResult>,
    /// How many are left out.
    more: usize,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
struct LineResult {
    text: String,
    has_failed: bool,
}

impl Marks {
    /// The marks of the bytes in `shown`.
    pub(crate) fn new(script: &Script, shown: Range<usize>) -> Self {
        if script.is_source {
            return Self::default();
        }
        let text = &script.text;
        let first = script.commands.partition_point(|command| command.range.end < shown.start);
        let last = script.commands.partition_point(|command| command.range.start <= shown.end);
        let skipped = script.commands[first..last].iter().filter_map(|one| one.skipped.clone());
        let unread = script.commands.last().filter(|_| script.has_quit);
        let unread = unread.map(|quit| quit.range.end..text.bytes.len());
        let diagnostics = script.diagnostics.iter().enumerate().filter(|(_, diagnostic)| {
            diagnostic.range.end >= shown.start && diagnostic.range.start <= shown.end
        });
        Self {
            tokens: tokens(script, &shown),
            diagnostics: diagnostics
                .map(|(index, diagnostic)| Underlined {
                    place: text.place(diagnostic.range.clone()),
                    index,
                    is_warning: diagnostic.is_warning,
                })
                .collect(),
            skipped: (skipped.chain(unread).chain(Some(0..script.code_start())))
                .filter(|range| !range.is_empty())
                .map(|range| text.place(range))
                .collect(),
            results: results(script, &shown),
            test_number: script.test_number().map(|number| text.unit(text.line(number.end).end)),
        }
    }
}

fn tokens(script: &Script, shown: &Range<usize>) -> Vec<Coloured> {
    let (spec, text) = (script.spec(), &script.text);
    // No token spans lines, so the lexer can start at any line.
    Lexer::new(spec.lexicon, &text.bytes, text.line(shown.start).start)
        .skip_while(|token| token.span.end() < shown.start)
        .take_while(|token| token.span.start() <= shown.end)
        .map(|token| Coloured {
            place: text.place(token.span.range()),
            class: TokenClass::of(spec, token.kind, token.span.of(&text.bytes)),
        })
        .filter(|token| !matches!(token.class, TokenClass::Plain | TokenClass::Unrecognized))
        .collect()
}

fn results(script: &Script, shown: &Range<usize>) -> Vec<LineResults> {
    let text = &script.text;
    let start = text.line(shown.start).start;
    let mut rest =
        &script.commands[script.commands.partition_point(|one| one.range.end <= start)..];
    let mut lines = Vec::new();
    while let Some(first) = rest.first().filter(|first| first.range.start <= shown.end) {
        let end = text.line(first.range.end).end;
        let (on_line, later) =
            rest.split_at(rest.partition_point(|one| one.range.end <= end).max(1));
        let mut answered = on_line.iter().filter(|command| !command.result.is_empty());
        let result = |command: &Command| LineResult {
            text: command.result.clone(),
            has_failed: command.has_failed,
        };
        let results: Vec<_> = answered.by_ref().take(MOST_RESULTS_PER_LINE).map(result).collect();
        if !results.is_empty() {
            lines.push(LineResults { at: text.unit(end), results, more: answered.count() });
        }
        rest = later;
    }
    lines
}
