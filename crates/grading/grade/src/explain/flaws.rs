//! Reports what is wrong around the answers, once for each mistake of the frame.

use std::collections::BTreeMap;

use ourc_oracle::answer::Kind;
use ourc_oracle::compare::{Blemish, first_differing_line, lines};
use ourc_oracle::fit::Sample;
use ourc_oracle::mistakes::{Diagnosis, Mistake};
use ourc_oracle::script::{Script, spec};
use ourc_oracle::shrink::{Choice, shrink};
use ourc_process::RunError;

use super::inquiry::Inquiry;
use crate::grades::Failure;

/// The plainest command for each kind of answer.
const PLAINEST: [(Kind, &str); 8] = [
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
const ATTEMPTS: usize = 3;
const MOST_STARTS: usize = 40;

/// One failure for each flaw that `samples` show. Each sample comes with the index of its case.
pub(crate) fn failures(
    inquiry: &Inquiry<'_>,
    samples: &[(usize, Sample)],
) -> Result<Vec<Failure>, RunError> {
    let mut flawed: BTreeMap<Mistake, Vec<&(usize, Sample)>> = BTreeMap::new();
    for entry @ (_, sample) in samples {
        // What is wrong with an empty script is wrong with any, even one that goes wrong in other ways.
        let own = sample.sure_blemishes().map(|(_, blemish)| blemish);
        let all = own.chain(&inquiry.lab.common_blemishes).map(|blemish| blemish.mistake);
        let unread = inquiry.lab.omits_test_number.then_some(Mistake::TestNumberUnread);
        all.chain(unread).for_each(|mistake| flawed.entry(mistake).or_default().push(entry));
    }
    let mut failures = Vec::new();
    for (mistake, mut entries) in flawed {
        entries.sort_by_key(|(_, sample)| sample.script.text.len());
        let scripts = entries.iter().map(|(_, sample)| &sample.script).take(ATTEMPTS);
        let failure = match mistake {
            Mistake::TestNumberUnread => Some(test_number(inquiry)?),
            _ => study(inquiry, mistake, scripts)?,
        };
        let cases = entries.iter().map(|&&(case, _)| case).collect();
        failures.extend(failure.map(|failure| Failure {
            mistake: Some(mistake),
            cases,
            ..failure
        }));
    }
    Ok(failures)
}

/// The blemish of `sample` that shows `mistake`, and the index of its answer if it has one.
fn find(sample: &Sample, mistake: Mistake) -> Option<(Option<usize>, &Blemish)> {
    sample.sure_blemishes().find(|(_, blemish)| blemish.mistake == mistake)
}

fn study<'a>(
    inquiry: &Inquiry<'_>,
    mistake: Mistake,
    scripts: impl Iterator<Item = &'a Script>,
) -> Result<Option<Failure>, RunError> {
    let (mut flawed, mut clean) = (Vec::new(), Vec::new());
    for (kind, lines) in PLAINEST {
        let script = Script::from_lines(lines);
        if !inquiry.fit.predict(&script).transcript.ending.is_fatal() {
            let sample = inquiry.sample(&script)?;
            match find(&sample, mistake) {
                Some(_) => flawed.push((kind, sample)),
                None => clean.extend(sample.is_right().then_some((kind, script))),
            }
        }
    }
    // Where an answer is wrong too, the flaw may only follow from that.
    if flawed.iter().any(|(_, sample)| sample.is_right()) {
        flawed.retain(|(_, sample)| sample.is_right());
    }
    let mut example = flawed.first().map(|(_, sample)| (sample.clone(), true));
    for script in scripts {
        if example.is_none() && find(&inquiry.sample(script)?, mistake).is_some() {
            example = Some(shrunk(inquiry, mistake, script)?);
        }
    }
    let Some((sample, is_minimal)) = example else { return Ok(None) };
    let mut failure = Failure { is_minimal, ..shown(inquiry, &sample, mistake) };
    let is_on_answer =
        |it: &&(Kind, Sample)| find(&it.1, mistake).is_some_and(|(line, _)| line.is_some());
    let mut kinds: Vec<_> =
        flawed.iter().filter(is_on_answer).map(|(kind, _)| kind.name()).collect();
    kinds.dedup();
    kinds.retain(|_| !clean.is_empty());
    let diagnosis = Diagnosis::with_symbols(mistake, kinds);
    let kind = flawed.first().map(|&(kind, _)| kind);
    clean.sort_by_key(|(clean, _)| Some(clean.is_error()) != kind.map(Kind::is_error));
    failure.passing.extend(clean.first().map(|(_, script)| script.text.to_vec()));
    failure.notes.push(match mistake {
        Mistake::Misworded => "The answer is the right one, in other words.".into(),
        _ => {
            "Only the frame is wrong here. All other answers were judged with this forgiven.".into()
        }
    });
    Ok(Some(Failure { title: diagnosis.title(), rule: diagnosis.rule(), ..failure }))
}

fn shrunk(
    inquiry: &Inquiry<'_>,
    mistake: Mistake,
    script: &Script,
) -> Result<(Sample, bool), RunError> {
    let meter = inquiry.lab.runner.meter();
    let (smallest, is_minimal) = shrink(script.clone(), |proposals| {
        for (index, proposal) in proposals.iter().enumerate() {
            if meter().0 > MOST_STARTS || meter().1 > 1 {
                return Ok(Choice::GiveUp);
            }
            let is_worth_trying = inquiry.scope.allows(proposal) && inquiry.is_harmless(proposal);
            if is_worth_trying && find(&inquiry.sample(proposal)?, mistake).is_some() {
                return Ok(Choice::Take(index));
            }
        }
        Ok(Choice::Neither)
    })?;
    Ok((inquiry.sample(&smallest)?, is_minimal))
}

/// A failure that singles out the line with the blemish.
fn shown(inquiry: &Inquiry<'_>, sample: &Sample, mistake: Mistake) -> Failure {
    let script = &sample.script;
    let mut failure = Failure::new(script, inquiry.lab.run_of(&sample.observation).as_deref());
    let Some((answer, blemish)) = find(sample, mistake) else { return failure };
    let is_extra_line = matches!(mistake, Mistake::BlankLine | Mistake::Chatter);
    let index = answer.map_or(script.commands.len(), |it| it + usize::from(is_extra_line));
    let is_banner = answer.is_none()
        && (blemish.number == 1 && !blemish.raw.is_empty() || mistake == Mistake::WrongBanner);
    (failure.expected_line, failure.actual_line) = match answer {
        _ if is_banner && blemish.number == 1 => {
            (spec().classic.banner.into(), blemish.raw.clone())
        }
        None if is_extra_line || is_banner => {
            let after_banner =
                |text: &[u8]| lines(text).skip(1).flatten().copied().collect::<Vec<_>>();
            let [expected, actual] =
                [&failure.expected, &failure.actual].map(|it| after_banner(it));
            let (_, expected, actual) = first_differing_line(&expected, &actual);
            (expected, actual)
        }
        _ => (script.line(index).into(), blemish.raw.clone()),
    };
    failure.command = answer.and_then(|answer| script.range(answer));
    failure
}

/// Shows what the program makes of a test number.
fn test_number(inquiry: &Inquiry<'_>) -> Result<Failure, RunError> {
    let (script, mistake) = (Script::from_lines("2;"), Mistake::TestNumberUnread);
    let run = inquiry.lab.runner.run_in_full(&script.text)?;
    let note = "It takes the first line, the test number, as a command. So all other inputs were sent without one.";
    Ok(Failure {
        title: mistake.title(),
        rule: mistake.rule(),
        is_minimal: true,
        command: Some(0..1),
        expected_line: script.line(0).into(),
        actual_line: lines(&run.stdout)
            .nth(inquiry.lab.frame.banner_lines)
            .unwrap_or_default()
            .into(),
        passing: vec![script.without_test_number().into()],
        notes: vec![note.into()],
        ..Failure::new(&script, Some(&run))
    })
}
