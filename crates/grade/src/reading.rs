//! Finds the answers in a program's output, and tells wrong answers from flaws of the frame.

use std::collections::VecDeque;

use crate::answer::{Kind, Symptom, is_reworded};
use crate::frame::{Echo, Flaw, Frame, trim};
use crate::reference::{Reference, spec};

/// An answer is not sought further ahead than this.
const MOST_STRAY_LINES: usize = 50;

/// A line that is not what it should be.
#[derive(Clone, Debug)]
pub(crate) struct Deviation<T> {
    pub(crate) what: T,
    /// The index of the answer. The one after the last is the farewell.
    pub(crate) answer: usize,
    /// The line as it was, with its end. It is empty if the output had ended.
    pub(crate) actual: Vec<u8>,
}

pub(crate) type Mismatch = Deviation<Symptom>;

/// What is wrong with one output.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub(crate) flaws: Vec<Deviation<Flaw>>,
    pub(crate) mismatches: Vec<Mismatch>,
    /// Whether there are too many answers or too few, so that only the first mismatch is sure.
    pub(crate) is_out_of_step: bool,
}

struct Reader<'a> {
    frame: &'a Frame,
    lines: VecDeque<&'a [u8]>,
    /// The index of the answer that is due.
    answer: usize,
    reading: Reading,
}

/// Whether the judge takes `actual` for `expected`. The last line end is optional.
pub(crate) fn is_accepted(expected: &[u8], actual: &[u8]) -> bool {
    expected.strip_suffix(b"\n").unwrap_or(expected) == actual.strip_suffix(b"\n").unwrap_or(actual)
}

pub(crate) fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n')
}

impl Reading {
    pub(crate) fn of(output: &[u8], script: &Reference, frame: &Frame) -> Self {
        if is_accepted(script.transcript().as_bytes(), output) {
            return Self::default();
        }
        let mut reader =
            Reader { frame, lines: lines(output).collect(), answer: 0, reading: Self::default() };
        reader.banner();
        let answers = script.commands.iter().map(|command| &*command.answer);
        let is_complete = match frame.echo {
            Some(echo) => reader.among_echo(echo, answers),
            None => answers.into_iter().all(|answer| reader.answer(answer)) && reader.farewell(),
        };
        let mut reading = reader.reading;
        if !is_complete {
            reading.is_out_of_step = true;
            reading.mismatches.truncate(1);
        } else if reading.flaws.is_empty() && reading.mismatches.is_empty() {
            // Whatever else differs lies after the last answer.
            let actual = lines(output).last().unwrap_or_default().to_vec();
            reading.flaws.push(Deviation { what: Flaw::Farewell, answer: reader.answer, actual });
        }
        reading
    }
}

impl Reader<'_> {
    fn bare(&self, line: &[u8]) -> String {
        self.frame.bare(&String::from_utf8_lossy(line)).into()
    }

    fn flaw(&mut self, what: Flaw, line: &[u8]) {
        self.reading.flaws.push(Deviation { what, answer: self.answer, actual: line.into() });
    }

    fn mismatch(&mut self, what: Symptom, line: &[u8]) {
        self.reading.mismatches.push(Deviation { what, answer: self.answer, actual: line.into() });
    }

    fn banner(&mut self) {
        let Some(&first) = self.lines.front() else { return };
        let count = self.frame.banner_lines.min(self.lines.len());
        let banner: Vec<_> = self.lines.drain(..count).collect();
        if let Some(line) = self.lines.front_mut() {
            *line = line.strip_prefix(self.frame.unended_banner.as_bytes()).unwrap_or(line);
        }
        let text = String::from_utf8_lossy(banner.first().copied().unwrap_or_default());
        match text.strip_prefix(spec().classic.banner.trim_end()) {
            Some(end) if end.ends_with('\n') && trim(end).is_empty() => self.line_end(first, end),
            _ => self.flaw(Flaw::Banner, first),
        }
        if let Some(extra) = banner.get(1).filter(|_| self.frame.echo.is_none()) {
            let is_blank = self.bare(extra).is_empty();
            self.flaw(if is_blank { Flaw::BlankLine } else { Flaw::Banner }, extra);
        }
    }

    /// Passes over lines that are no answers, if what `is_due` comes after them.
    fn skip_to(&mut self, is_due: impl Fn(&str) -> bool) {
        let is_news =
            |bare: &str| is_due(bare) || Kind::of(bare).is_some() || self.is_farewell(bare);
        let next =
            self.lines.iter().take(MOST_STRAY_LINES).position(|line| is_news(&self.bare(line)));
        let count =
            next.filter(|&next| is_due(&self.bare(self.lines[next]))).unwrap_or_else(|| {
                self.lines.iter().take_while(|line| line.trim_ascii().is_empty()).count()
            });
        for line in self.lines.drain(..count).collect::<Vec<_>>() {
            let what = if self.bare(line).is_empty() { Flaw::BlankLine } else { Flaw::Echo };
            // An empty line is most likely one line end too many after the answer before it.
            let answer = self.answer.saturating_sub(usize::from(line.trim_ascii().is_empty()));
            self.reading.flaws.push(Deviation { what, answer, actual: line.into() });
        }
    }

    fn is_farewell(&self, bare: &str) -> bool {
        bare == spec().classic.on_quit.trim() || self.frame.farewell.iter().any(|it| it == bare)
    }

    /// Reads one answer. Says whether there was one.
    fn answer(&mut self, expected: &str) -> bool {
        self.skip_to(|bare| bare.starts_with(expected) || is_reworded(expected, bare));
        let line = self.lines.pop_front().unwrap_or_default();
        let (text, bare) = (String::from_utf8_lossy(line), self.bare(line));
        let rest = bare.strip_prefix(expected).map(trim);
        if rest.is_some_and(|rest| self.frame.bare(rest) != rest || self.is_farewell(rest)) {
            let end = text.find(expected).map_or(0, |start| start + expected.len());
            self.lines.push_front(line.get(end..).unwrap_or_default());
            self.flaw(Flaw::NoLineEnd, line);
        } else if bare == expected {
            self.surroundings(line, &bare);
        } else if let Some(kind) = Kind::of(expected).filter(|_| is_reworded(expected, &bare)) {
            self.surroundings(line, &bare);
            self.flaw(Flaw::Wording(kind), line);
        } else if self.is_farewell(&bare) || (bare.is_empty() && self.lines.is_empty()) {
            self.mismatch(Symptom::Missing, line);
            return false;
        } else {
            self.mismatch(Symptom::of(expected, &bare), line);
        }
        self.answer += 1;
        true
    }

    /// Judges what stands before and after `bare` on its line.
    fn surroundings(&mut self, line: &[u8], bare: &str) {
        let text = String::from_utf8_lossy(line);
        let (before, after) = text.rsplit_once(bare).unwrap_or_default();
        if before != spec().classic.prompt {
            self.flaw(Flaw::Prompt, line);
        }
        self.line_end(line, after);
    }

    fn line_end(&mut self, line: &[u8], end: &str) {
        let end = end.strip_suffix('\n').unwrap_or(end);
        if !end.trim_end_matches('\r').is_empty() {
            self.flaw(Flaw::Padding, line);
        }
        if end.ends_with('\r') {
            self.flaw(Flaw::CarriageReturn, line);
        }
    }

    /// Reads what follows the last answer. Says whether that is just a farewell.
    fn farewell(&mut self) -> bool {
        let right = spec().classic.on_quit.trim();
        self.skip_to(|bare| bare == right);
        let rest: Vec<_> =
            self.lines.iter().filter(|it| !self.bare(it).is_empty()).copied().collect();
        let first = rest.first().or(self.lines.front()).copied().unwrap_or_default();
        if self.bare(first) == right {
            self.surroundings(first, right);
            if let Some(&extra) = self.lines.get(1) {
                let is_blank = rest.len() == 1;
                if !is_blank && rest.len() != self.frame.farewell.len() {
                    self.mismatch(Symptom::Extra, rest[1]);
                    return false;
                }
                self.flaw(if is_blank { Flaw::BlankLine } else { Flaw::Farewell }, extra);
            }
        } else if rest.iter().map(|line| self.bare(line)).eq(self.frame.farewell.iter().cloned()) {
            self.flaw(Flaw::Farewell, first);
        } else {
            self.mismatch(if rest.is_empty() { Symptom::Missing } else { Symptom::Extra }, first);
            return false;
        }
        true
    }

    /// An echo cannot be told from an answer, so this only asks that the answers come in order.
    fn among_echo<'e>(&mut self, echo: Echo, answers: impl Iterator<Item = &'e str>) -> bool {
        let lines: Vec<_> = self.lines.drain(..).collect();
        let has_prompt = |index: usize| {
            lines.get(index).is_some_and(|line| line.starts_with(self.frame.prompt.as_bytes()))
        };
        let may_answer = |&index: &usize| match echo {
            Echo::WithPrompt => has_prompt(index),
            Echo::BeforePrompt => has_prompt(index + 1),
            Echo::Anywhere => true,
        };
        self.lines = (0..lines.len()).filter(may_answer).map(|index| lines[index]).collect();
        self.flaw(Flaw::Echo, &[]);
        for expected in answers {
            let gives_it = |line: &&[u8]| {
                let bare = self.bare(line);
                let joins = |c: char| c.is_ascii_digit() || c == '.' || c == '-';
                bare.strip_suffix(expected).is_some_and(|before| !before.ends_with(joins))
                    || is_reworded(expected, &bare)
            };
            let Some(found) = self.lines.iter().position(gives_it) else {
                let is_answer = |line: &&[u8]| !self.is_farewell(&self.bare(line));
                let last = self.lines.iter().copied().rfind(is_answer).unwrap_or_default();
                self.mismatch(Symptom::of(expected, &self.bare(last)), last);
                return false;
            };
            self.lines.drain(..=found);
            self.answer += 1;
        }
        true
    }
}
