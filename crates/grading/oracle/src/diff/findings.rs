//! Names the mistakes that predict a saved output, and picks what to show of the rest.
//!
//! No new input can be tried here. So a mistake is named only if it predicts at least two answers,
//! none speaks against it, and no other mistake predicts them as well.

use std::collections::{BTreeMap, HashSet};

use super::finding::{Finding, Subject};
use super::pieces::{Piece, independence, pieces};
use crate::answer::Kind;
use crate::cases::doubtful_commands;
use crate::compare::{Blemish, Difference, Frame, Line, Observation, Output, Symptom, differences};
use crate::fit::{Fit, Sample};
use crate::mistakes::{Diagnosis, Mistake};
use crate::script::{Script, spec};
use crate::transcript::Ending;

const LEAST_HITS: usize = 2;
/// Mistakes are fitted to so many commands at the start of each piece.
const MOST_COMMANDS_TO_FIT: usize = 300;
const MOST_UNEXPLAINED: usize = 3;

/// One wrong, missing or extra line.
struct WrongLine<'a> {
    piece: &'a Piece,
    difference: Difference,
    /// The mistake that predicts it.
    mistake: Option<Mistake>,
}

/// The findings, and the number of wrong lines.
pub(super) fn findings(script: &Script, output: Output, frame: &Frame) -> (Vec<Finding>, usize) {
    let pieces = pieces(script, &output.lines, frame);
    let fit = fit(script, &pieces, output.has_farewell && frame.has_farewell());
    let samples: Vec<_> = pieces.iter().map(|it| fit.sample(&it.script, &it.observation)).collect();
    let mut wrong: Vec<_> = pieces
        .iter()
        .zip(&samples)
        .flat_map(|(it, sample)| wrong_lines(&fit, it, sample))
        .collect();
    let stop = stop(script, &mut wrong);
    let mut findings = flaws(script, &output, &pieces, &samples, stop.is_some());
    let count = findings.iter().chain(&stop).map(|it| it.lines).sum::<usize>() + wrong.len();

    let mut named = Vec::new();
    for mistake in fit.mistakes() {
        let own: Vec<_> = wrong.iter().filter(|line| line.mistake == Some(mistake)).collect();
        named.extend(own.iter().min_by_key(|line| line.length()).map(|shortest| Finding {
            diagnosis: Some(fit.diagnosis(mistake)),
            may_be_right: mistake.is_chosen(),
            lines: own.len(),
            ..shortest.finding(script)
        }));
    }
    named.sort_by_key(|finding| (finding.may_be_right, std::cmp::Reverse(finding.lines)));
    findings.extend(named);

    // The first of a script is the surest, since later ones may follow from it.
    wrong.retain(|line| line.mistake.is_none());
    if pieces.len() > 1 {
        wrong.sort_by_key(WrongLine::length);
    }
    let mut symptoms = HashSet::new();
    let shown = wrong.iter().filter(|line| symptoms.insert(line.symptom())).take(MOST_UNEXPLAINED);
    findings.extend(shown.map(|line| Finding {
        may_be_right: line.is_a_matter_of_rounding(),
        ..line.finding(script)
    }));
    findings.extend(stop);
    (findings, count)
}

fn fit(whole: &Script, pieces: &[Piece], has_farewell: bool) -> Fit {
    let (mut fit, is_independent) = (Fit::default(), independence(whole, pieces));
    for (index, Piece { script, observation, .. }) in
        pieces.iter().enumerate().filter(|(index, _)| is_independent[*index])
    {
        let is_long = script.commands.len() > MOST_COMMANDS_TO_FIT;
        let start =
            if is_long { script.excerpt(0..=MOST_COMMANDS_TO_FIT - 1) } else { script.clone() };
        // An output that just stops does not say how, nor whether its last lines were lost.
        let is_open = is_long || (index + 1 == pieces.len() && !has_farewell);
        let lines = observation.lines.iter().take(if is_long {
            MOST_COMMANDS_TO_FIT / 2
        } else {
            usize::MAX
        });
        let ending = if is_open { Ending::Unknown } else { Ending::Farewell };
        fit.add(
            &start,
            &Observation { lines: lines.cloned().collect(), ending, ..Observation::default() },
        );
    }
    fit.update(LEAST_HITS);
    fit.reconsider();
    loop {
        fit.update(LEAST_HITS);
        let mistakes = fit.mistakes().into_iter().filter(|mistake| !mistake.is_chosen());
        let mut rivalries = mistakes.map(|mistake| (mistake, fit.rivals(mistake)));
        let Some((mistake, rivals)) = rivalries.find(|(_, rivals)| !rivals.is_empty()) else {
            return fit;
        };
        rivals.into_iter().chain([mistake]).for_each(|it| fit.refute(it));
    }
}

fn wrong_lines<'a>(fit: &Fit, piece: &'a Piece, sample: &Sample) -> Vec<WrongLine<'a>> {
    let script = &piece.script;
    let wrong = differences(&script.right, &piece.observation);
    if wrong.is_empty() {
        return Vec::new();
    }
    let hits = |mistake| {
        fit.hits(&fit.own(mistake), std::slice::from_ref(sample))
            .into_iter()
            .map(move |(_, at)| (at, mistake))
    };
    let hits: BTreeMap<_, _> = fit.mistakes().into_iter().flat_map(hits).collect();
    let unexplained: HashSet<_> = sample.differences.iter().map(|it| (it.at, it.actual)).collect();
    let unexplained_lines: HashSet<_> =
        sample.differences.iter().filter_map(|it| it.actual).collect();
    let line = |difference: Difference| {
        let is_open = match difference.actual {
            Some(line) => unexplained_lines.contains(&line),
            None => unexplained.contains(&(difference.at, None)),
        };
        // A mistake that puts the lines out of step has one hit, for all that follows from it.
        let end = script.range(script.index_at(difference.at)).map_or(usize::MAX, |it| it.end);
        let hit = hits.range(..end.max(difference.at + 1)).next_back().or(hits.iter().next());
        WrongLine {
            piece,
            difference,
            mistake: hit.map(|(_, &mistake)| mistake).filter(|_| !is_open),
        }
    };
    wrong.into_iter().map(line).collect()
}

/// Takes the unexplained missing answers off the end of `wrong`, if they go on to the input's end.
fn stop(script: &Script, wrong: &mut Vec<WrongLine<'_>>) -> Option<Finding> {
    let is_missing = |(line, index): &(&WrongLine<'_>, usize)| {
        line.mistake.is_none() && line.difference.actual.is_none() && line.index() == *index
    };
    let count =
        wrong.iter().rev().zip((0..script.commands.len()).rev()).take_while(is_missing).count();
    let missing = wrong.split_off(wrong.len() - count);
    Some(Finding { subject: Subject::Stops, lines: count, ..missing.first()?.finding(script) })
}

/// One finding for each mistake of the frame. An output that `stops` lacks its last line for that reason.
fn flaws(
    script: &Script,
    output: &Output,
    pieces: &[Piece],
    samples: &[Sample],
    stops: bool,
) -> Vec<Finding> {
    let mut seen: BTreeMap<Mistake, Vec<(Option<usize>, &Blemish)>> = BTreeMap::new();
    let outer =
        output.blemishes.iter().filter(|it| !(stops && it.mistake == Mistake::WrongFarewell));
    outer.for_each(|blemish| seen.entry(blemish.mistake).or_default().push((None, blemish)));
    for (piece, sample) in pieces.iter().zip(samples) {
        for (line, blemish) in sample.sure_blemishes() {
            let at = line
                .and_then(|line| sample.prediction.transcript.answers.get(line))
                .map(|it| it.at);
            let index = at.map(|at| piece.first + piece.script.index_at(at));
            seen.entry(blemish.mistake).or_default().push((index, blemish));
        }
    }
    let finding = |(mistake, all): (Mistake, Vec<(Option<usize>, &Blemish)>)| {
        let (index, blemish) = *all.first()?;
        let is_extra = matches!(mistake, Mistake::BlankLine | Mistake::Chatter);
        let expected_line = match index {
            _ if is_extra || (mistake == Mistake::WrongBanner && blemish.number > 1) => {
                String::new()
            }
            None if blemish.number == 1 && mistake != Mistake::WrongFarewell => {
                spec().classic.banner.into()
            }
            _ => script.line(index.unwrap_or(usize::MAX)),
        };
        let kind_at = |&index: &usize| Kind::of(&script.commands.get(index)?.answer);
        let kinds: HashSet<_> =
            all.iter().map(|(index, _)| index.as_ref().and_then(kind_at)).collect();
        let is_everywhere = kinds.contains(&None)
            || script.commands.iter().all(|it| kinds.contains(&Kind::of(&it.answer)));
        let mut kinds: Vec<_> = kinds.into_iter().flatten().filter(|_| !is_everywhere).collect();
        kinds.sort_unstable();
        Some(Finding {
            subject: if is_extra { Subject::ExtraLine } else { Subject::Frame },
            diagnosis: Some(Diagnosis::with_symbols(
                mistake,
                kinds.into_iter().map(Kind::name).collect(),
            )),
            may_be_right: mistake == Mistake::WrongFarewell && script.quit.is_none(),
            command: index.and_then(|index| script.range(index)),
            output_line: (!blemish.raw.is_empty()).then_some(blemish.number),
            expected_line: expected_line.into(),
            actual_line: blemish.raw.clone(),
            lines: all.len(),
        })
    };
    seen.into_iter().filter_map(finding).collect()
}

impl WrongLine<'_> {
    /// The index of its command in the whole input.
    fn index(&self) -> usize {
        self.piece.first + self.piece.script.index_at(self.difference.at)
    }

    fn line(&self) -> Option<&Line> {
        self.piece.observation.lines.get(self.difference.actual?)
    }

    /// How poor an example it is.
    fn length(&self) -> (bool, usize) {
        let script = &self.piece.script;
        let command = script.commands.get(script.index_at(self.difference.at));
        command.map_or((true, usize::MAX), |it| (it.error.is_some(), it.range.len()))
    }

    fn symptom(&self) -> Symptom {
        self.difference.symptom(&self.piece.script.right, &self.piece.observation)
    }

    /// Whether correct interpreters differ on this command, and this answer is as near as theirs.
    fn is_a_matter_of_rounding(&self) -> bool {
        let script = &self.piece.script;
        let Some((index, line)) = self.difference.expected.zip(self.line()) else { return false };
        let part = script.excerpt(index..=index);
        let is_near = match (script.commands[index].answer.parse::<f64>(), line.text.parse::<f64>())
        {
            (Ok(due), Ok(printed)) => (due - printed).abs() <= 0.0011 + due.abs() * 1e-6,
            _ => self.symptom() == Symptom::Truth,
        };
        is_near && self.symptom() != Symptom::Type && !doubtful_commands(&part).is_empty()
    }

    fn finding(&self, whole: &Script) -> Finding {
        let subject = match (self.difference.expected, self.line()) {
            (None, _) => Subject::ExtraLine,
            (_, None) => Subject::MissingAnswer,
            _ => Subject::WrongAnswer,
        };
        let is_due = subject != Subject::ExtraLine;
        let is_before_all = !is_due && self.difference.actual == Some(0) && self.piece.first == 0;
        Finding {
            subject,
            diagnosis: None,
            may_be_right: false,
            command: whole
                .commands
                .get(self.index())
                .or(whole.commands.last())
                .filter(|_| !is_before_all)
                .map(|it| it.range.clone()),
            output_line: self.line().map(|line| line.number),
            expected_line: if is_due { whole.line(self.index()).into() } else { Vec::new() },
            actual_line: self.line().map(|line| line.raw.clone()).unwrap_or_default(),
            lines: 1,
        }
    }
}
