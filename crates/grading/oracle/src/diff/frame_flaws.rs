//! Finds what a saved output has wrong around its answers: one finding for each kind of flaw.

use std::collections::{BTreeMap, BTreeSet};

use super::pieces::Piece;
use crate::answer::AnswerKind;
use crate::compare::{Flaw, Output};
use crate::finding::{Cause, Finding};
use crate::fit::Sample;
use crate::mistakes::{Diagnosis, Mistake};
use crate::script::{Script, spec};

/// One line with a flaw.
struct Occurrence<'a> {
    flaw: &'a Flaw,
    /// The index of the command that the line answers. The banner and the farewell have none.
    command: Option<usize>,
}

/// An output that `stops` early lacks its farewell for that reason, which is no second finding.
pub(super) fn frame_flaws(
    script: &Script,
    output: &Output,
    pieces: &[Piece],
    samples: &[Sample],
    stops: bool,
) -> Vec<Finding> {
    let mut occurrences: BTreeMap<Mistake, Vec<Occurrence<'_>>> = BTreeMap::new();
    for flaw in &output.flaws {
        if !(stops && flaw.mistake == Mistake::WrongFarewell) {
            occurrences.entry(flaw.mistake).or_default().push(Occurrence { flaw, command: None });
        }
    }
    for (piece, sample) in pieces.iter().zip(samples) {
        for (line, flaw) in sample.sure_flaws() {
            let answer = line.and_then(|line| sample.prediction.transcript.answers.get(line));
            let command = answer.map(|answer| piece.first + piece.script.index_at(answer.at));
            occurrences.entry(flaw.mistake).or_default().push(Occurrence { flaw, command });
        }
    }
    occurrences.values().filter_map(|occurrences| finding(script, occurrences)).collect()
}

/// The finding for a program that answered the test number. `script` was read as if it had none.
pub(super) fn unread_test_number(script: &Script) -> Finding {
    Finding {
        command: script.range(0),
        expected_line: Script::of(&script.text).line(0).into(),
        actual_line: script.line(0).into(),
        ..Finding::new(Cause::Mistake(Diagnosis::everywhere(Mistake::TestNumberUnread)))
    }
}

/// Shows the first of the `occurrences`, which are all of one mistake.
fn finding(script: &Script, occurrences: &[Occurrence<'_>]) -> Option<Finding> {
    let &Occurrence { flaw, command } = occurrences.first()?;
    let mistake = flaw.mistake;
    let is_extra = mistake.is_extra_line() || (mistake == Mistake::WrongBanner && flaw.number > 1);
    let expected_line = match command {
        _ if is_extra => String::new(),
        Some(index) => script.line(index),
        None if flaw.number == 1 && mistake != Mistake::WrongFarewell => {
            spec().classic.banner.into()
        }
        None => script.line(script.commands.len()),
    };
    let diagnosis = Diagnosis::with_answers(mistake, &affected_kinds(script, occurrences));
    Some(Finding {
        cause: Cause::Mistake(diagnosis),
        may_be_right: mistake == Mistake::WrongFarewell && script.quit.is_none(),
        command: command.and_then(|index| script.range(index)),
        expected_line: expected_line.into(),
        actual_line: flaw.raw.clone(),
        output_line: (!flaw.raw.is_empty()).then_some(flaw.number),
        lines: occurrences.len(),
    })
}

/// The kinds of answer that have the flaw. There are none if it is not limited to some kinds.
fn affected_kinds(script: &Script, occurrences: &[Occurrence<'_>]) -> Vec<AnswerKind> {
    let kind = |it: &Occurrence<'_>| AnswerKind::of(&script.commands.get(it.command?)?.answer);
    let Some(kinds) = occurrences.iter().map(kind).collect::<Option<BTreeSet<_>>>() else {
        return Vec::new();
    };
    let mut all_kinds = script.commands.iter().filter_map(|it| AnswerKind::of(&it.answer));
    if all_kinds.all(|kind| kinds.contains(&kind)) {
        Vec::new()
    } else {
        kinds.into_iter().collect()
    }
}
