//! Reports what is wrong around the answers, once for each kind of flaw.

use std::collections::BTreeSet;

use ourc_process::RunError;

use super::lab::Lab;
use super::survey::Record;
use super::trial::Trial;
use crate::answer::Kind;
use crate::case::Case;
use crate::frame::{Flaw, Frame};
use crate::grades::Failure;
use crate::reading::{Deviation, lines};
use crate::reference::{Reference, spec};
use crate::rule::Rule;
use crate::shrink::{Choice, shrink};

/// The plainest command for each kind of answer.
const SAMPLES: [(Kind, &str); 8] = [
    (Kind::Int, "1;"),
    (Kind::Float, "1.5;"),
    (Kind::Truth, "1=1;"),
    (Kind::Truth, "1=2;"),
    (Kind::Unrecognized, "$"),
    (Kind::Unexpected, ")"),
    (Kind::Undefined, "a;"),
    (Kind::Error, "1/0;"),
];
/// In so many cases a flaw is sought again before it is taken for an accident.
const ATTEMPTS: usize = 5;

/// Adds a failure for each flaw in `records`, and adds that to what its cases have `shown`.
pub(super) fn report(
    lab: &Lab<'_>,
    cases: &[Case],
    records: &[Option<Record>],
    failures: &mut Vec<Failure>,
    shown: &mut [Vec<usize>],
) -> Result<(), RunError> {
    let flaws_of = |index: usize| {
        let record = records[index].as_ref().filter(|_| cases[index].own_output.is_none());
        record.into_iter().flat_map(|record| &record.reading.flaws).map(|flaw| flaw.what)
    };
    for flaw in (0..cases.len()).flat_map(flaws_of).collect::<BTreeSet<_>>() {
        let mut flawed: Vec<_> =
            (0..cases.len()).filter(|&index| flaws_of(index).any(|it| it == flaw)).collect();
        // What a wrong answer drags along is no flaw of its own.
        let is_right = |index: usize| {
            records[index].as_ref().is_some_and(|it| it.reading.mismatches.is_empty())
        };
        flawed.sort_by_key(|&index| (!is_right(index), cases[index].input().len()));
        let scripts = flawed.iter().take(ATTEMPTS).map(|&index| &cases[index].reference);
        if let Some(failure) = study(lab, flaw, scripts)? {
            flawed.iter().for_each(|&index| shown[index].push(failures.len()));
            failures.push(failure);
        }
    }
    Ok(())
}

fn find(trial: &Trial, flaw: Flaw) -> Option<&Deviation<Flaw>> {
    trial.reading.flaws.iter().find(|it| it.what == flaw).filter(|_| trial.passes())
}

fn study<'a>(
    lab: &Lab<'_>,
    flaw: Flaw,
    scripts: impl Iterator<Item = &'a Reference>,
) -> Result<Option<Failure>, RunError> {
    if flaw == Flaw::TestNumber {
        return test_number(lab).map(Some);
    }
    let (mut flawed, mut clean) = (Vec::new(), Vec::new());
    for (kind, lines) in SAMPLES {
        let sample = Reference::from_lines(lines);
        let trial = lab.trial(&sample)?;
        match find(&trial, flaw) {
            Some(_) => flawed.push((kind, sample)),
            None => clean.extend(trial.passes().then_some((kind, sample))),
        }
    }
    let mut example = flawed.first().map(|(_, sample)| sample.clone());
    let mut is_minimal = true;
    for script in scripts {
        if example.is_none() && find(&lab.trial(script)?, flaw).is_some() {
            let (smallest, is_smallest) = shrunk(lab, flaw, script)?;
            (example, is_minimal) = (Some(smallest), is_smallest);
        }
    }
    let Some(script) = example else { return Ok(None) };
    let trial = lab.trial(&script)?;
    let Some(found) = find(&trial, flaw) else { return Ok(None) };
    let mut failure = Failure { is_minimal, ..trial.failure(&script, found.answer, &found.actual) };
    // Kinds that are set apart from the rest: "`Error`", or "an int or a float".
    let mut kinds: Vec<_> = flawed.iter().map(|(kind, _)| kind.phrase()).collect();
    kinds.dedup();
    let only = (!clean.is_empty() && !kinds.is_empty()).then(|| kinds.join(" or "));
    describe(flaw, only, &mut failure);
    let is_error = flawed.first().is_some_and(|(kind, _)| kind.is_error());
    clean.sort_by_key(|(kind, _)| kind.is_error() != is_error);
    failure.passing.extend(clean.first().map(|(_, sample)| sample.text.clone()));
    Ok(Some(failure))
}

fn shrunk(lab: &Lab<'_>, flaw: Flaw, script: &Reference) -> Result<(Reference, bool), RunError> {
    let mut best = script.clone();
    let is_minimal = shrink(script.clone(), lab.scope, |proposals| {
        for (index, proposal) in proposals.iter().enumerate() {
            if lab.is_out_of_time() {
                return Ok(Choice::OutOfTime);
            } else if find(&lab.trial(proposal)?, flaw).is_some() {
                best = proposal.clone();
                return Ok(Choice::Take(index));
            }
        }
        Ok(Choice::Neither)
    })?;
    Ok((best, is_minimal))
}

/// `only` names the kinds of answer that have the flaw, if not all do.
fn describe(flaw: Flaw, only: Option<String>, failure: &mut Failure) {
    let (title, preposition, rule) = match flaw {
        Flaw::TestNumber => ("the test number is not read", "", Rule::Transcript),
        Flaw::Banner => ("the first line is not `Program starts...`", "", Rule::Transcript),
        Flaw::Farewell => ("the last line is not `> Program exits...`", "", Rule::Transcript),
        Flaw::Prompt => ("a wrong or missing prompt", "before", Rule::Transcript),
        Flaw::Padding => ("white space at the end of the line", "after", Rule::Transcript),
        Flaw::CarriageReturn => ("a CR at the end of the line", "after", Rule::LineEnd),
        Flaw::NoLineEnd => ("no line end", "after", Rule::LineEnd),
        Flaw::BlankLine => ("an extra line with no answer", "next to", Rule::Transcript),
        Flaw::Echo => ("an echo or other output besides the answers", "with", Rule::Transcript),
        Flaw::Wording(kind) => {
            failure.title = format!("the wording of {}", kind.phrase());
            failure.rule = Rule::of(kind).unwrap_or(Rule::Comparison);
            return failure.notes.push("The answer is the right one, in other words.".into());
        }
    };
    (failure.title, failure.rule) = (title.into(), rule);
    if let Some(only) = only.filter(|_| !preposition.is_empty()) {
        failure.title += &format!(" {preposition} {only}");
    }
    // These have no line of their own among the answers, so the first line that differs is shown.
    if matches!(flaw, Flaw::Banner | Flaw::BlankLine | Flaw::Echo)
        || failure.actual_line.starts_with(spec().classic.banner.trim().as_bytes())
    {
        first_differing_line(failure, usize::from(matches!(flaw, Flaw::BlankLine | Flaw::Echo)));
    }
    failure.notes.push(
        "The answer is right, and its frame is not. All other answers were judged with this forgiven."
            .into(),
    );
}

/// Shows the first line that differs, from the one with the index `from` on.
fn first_differing_line(failure: &mut Failure, from: usize) {
    let line = |text, index| lines(text).nth(index).unwrap_or_default();
    let count = lines(&failure.actual).count().max(lines(&failure.expected).count());
    let differs = |&index: &usize| line(&failure.expected, index) != line(&failure.actual, index);
    let index = (from..count).find(differs).unwrap_or_default();
    (failure.expected_line, failure.actual_line) =
        (line(&failure.expected, index).into(), line(&failure.actual, index).into());
    failure.command = failure.command.take().filter(|_| index == 1 && from == 1);
}

/// Shows what the program makes of a test number.
fn test_number(lab: &Lab<'_>) -> Result<Failure, RunError> {
    let script = Reference::from_lines("2;");
    let trial = Trial::judge(lab.runner.run_in_full(&script.text)?, &script, &Frame::standard());
    let actual = lines(&trial.run.stdout).nth(lab.frame.banner_lines).unwrap_or_default();
    let mut failure = trial.failure(&script, 0, actual);
    describe(Flaw::TestNumber, None, &mut failure);
    failure.notes = vec![
        "It takes the first line, the test number, as a command. So all other inputs were sent without one."
            .into(),
    ];
    let passing = vec![script.without_test_number().into()];
    Ok(Failure { is_minimal: true, command: Some(0..1), passing, ..failure })
}
