//! Takes the frame off an output, and notes each blemish of that frame on the way.

use super::frame::{Echo, Frame, trim};
use crate::answer::{self, Kind, NOT_FINITE};
use crate::mistakes::Mistake;
use crate::script::spec;

/// An output, taken apart.
#[derive(Clone, Debug, Default)]
pub struct Output {
    /// The lines between the banner and the farewell that are not blank.
    pub lines: Vec<Line>,
    /// What is wrong with the banner and the farewell.
    pub blemishes: Vec<Blemish>,
    /// Whether it ends as this program's outputs do.
    pub has_farewell: bool,
}

/// A line that may be an answer.
#[derive(Clone, Debug)]
pub struct Line {
    /// Without its prompt and its white space.
    pub text: String,
    pub kind: Option<Kind>,
    /// As it was printed, with its end.
    pub raw: Vec<u8>,
    /// Its number in the output, from 1.
    pub number: usize,
    pub blemishes: Vec<Blemish>,
}

/// A mistake of the frame, and the line that shows it. That is empty if it is missing.
#[derive(Clone, Debug)]
pub struct Blemish {
    pub mistake: Mistake,
    pub raw: Vec<u8>,
    pub number: usize,
}

/// Whether the judge takes `actual` for `expected`. The last line end is optional.
pub fn is_accepted(expected: &[u8], actual: &[u8]) -> bool {
    expected.strip_suffix(b"\n").unwrap_or(expected) == actual.strip_suffix(b"\n").unwrap_or(actual)
}

pub fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n')
}

/// The index of the first line that differs, and that line of each. One that has ended has none.
pub fn first_differing_line(expected: &[u8], actual: &[u8]) -> (usize, Vec<u8>, Vec<u8>) {
    let index = lines(expected).zip(lines(actual)).take_while(|(a, b)| is_accepted(a, b)).count();
    let line = |text| lines(text).nth(index).unwrap_or_default().to_vec();
    (index, line(expected), line(actual))
}

impl Line {
    /// Whether this is the answer `expected`, perhaps in other words.
    pub fn gives(&self, expected: &str) -> bool {
        let is_misworded = || self.blemishes.iter().any(|it| it.mistake == Mistake::Misworded);
        self.text == expected
            || (expected == NOT_FINITE && answer::is_not_finite(&self.text))
            || (is_misworded() && answer::is_rewording(expected, &self.text))
    }

    pub(super) fn as_blemish(&self, mistake: Mistake) -> Blemish {
        Blemish { mistake, raw: self.raw.clone(), number: self.number }
    }

    /// Reads `raw`, and notes what is wrong before and after its text.
    fn new(raw: &[u8], number: usize, frame: &Frame) -> Self {
        let whole = String::from_utf8_lossy(raw);
        let text = frame.bare(&whole);
        let kind = Kind::of(text);
        let mut line =
            Self { text: text.into(), kind, raw: raw.into(), number, blemishes: Vec::new() };
        let (before, after) = whole.rsplit_once(text).unwrap_or_default();
        let mut mistakes = line_end_mistakes(after);
        mistakes.extend((before != spec().classic.prompt).then_some(Mistake::WrongPrompt));
        let is_misworded = kind.is_some_and(|kind| answer::is_misworded(text, kind));
        mistakes.extend(is_misworded.then_some(Mistake::Misworded));
        line.blemishes = mistakes.into_iter().map(|mistake| line.as_blemish(mistake)).collect();
        line
    }
}

fn line_end_mistakes(end: &str) -> Vec<Mistake> {
    let end = end.strip_suffix('\n').unwrap_or(end);
    let padding = (!end.trim_end_matches('\r').is_empty()).then_some(Mistake::Padding);
    padding.into_iter().chain(end.ends_with('\r').then_some(Mistake::CarriageReturn)).collect()
}

impl Output {
    pub fn read(output: &[u8], frame: &Frame) -> Self {
        Self::of_lines(&lines(output).zip(1..).collect::<Vec<_>>(), frame)
    }

    /// Each of `raw` comes with its number.
    pub fn of_lines(raw: &[(&[u8], usize)], frame: &Frame) -> Self {
        let mut output = Self::default();
        let (banner, rest) = raw.split_at(frame.banner_lines.min(raw.len()));
        output.read_banner(banner, raw.first().copied(), frame);
        for (index, &(mut line, number)) in rest.iter().enumerate() {
            if index == 0 {
                line = line.strip_prefix(frame.unended_banner.as_bytes()).unwrap_or(line);
            }
            let has_prompt = |line: &[u8]| line.starts_with(frame.prompt.as_bytes());
            let may_answer = match frame.echo {
                Some(Echo::WithPrompt) => has_prompt(line),
                Some(Echo::BeforePrompt) => rest.get(index + 1).is_none_or(|it| has_prompt(it.0)),
                Some(Echo::Anywhere) | None => true,
            };
            if may_answer {
                output.read_line(line, number, frame);
            }
        }
        let after_last = raw.last().map_or(1, |&(_, number)| number + 1);
        output.read_farewell(after_last, frame);
        output
    }

    fn read_banner(
        &mut self,
        banner: &[(&[u8], usize)],
        first: Option<(&[u8], usize)>,
        frame: &Frame,
    ) {
        let mut note = |mistake, (raw, number): (&[u8], usize)| {
            self.blemishes.push(Blemish { mistake, raw: raw.into(), number });
        };
        let first = first.unwrap_or((b"", 1));
        let text = String::from_utf8_lossy(banner.first().map_or(&[][..], |it| it.0));
        match text.strip_prefix(spec().classic.banner.trim_end()) {
            Some(end) if end.ends_with('\n') && trim(end).is_empty() => {
                line_end_mistakes(end).into_iter().for_each(|mistake| note(mistake, first));
            }
            _ => note(Mistake::WrongBanner, first),
        }
        if frame.echo.is_some() {
            note(Mistake::Chatter, (b"", first.1 + 1));
        } else if let Some(&extra) = banner.get(1) {
            let is_blank = frame.bare(&String::from_utf8_lossy(extra.0)).is_empty();
            note(if is_blank { Mistake::BlankLine } else { Mistake::WrongBanner }, extra);
        }
    }

    /// A line holds several answers if the program forgets to end it.
    fn read_line(&mut self, whole: &[u8], number: usize, frame: &Frame) {
        let mut rest = whole;
        while let Some(end) = unended_answer(rest, frame) {
            let mut line = Line::new(&rest[..end], number, frame);
            line.blemishes.push(Blemish { mistake: Mistake::NoLineEnd, raw: whole.into(), number });
            self.lines.push(line);
            rest = &rest[end..];
        }
        let line = Line::new(rest, number, frame);
        if !line.text.is_empty() {
            self.lines.push(line);
        } else if frame.echo.is_none() && rest.ends_with(b"\n") {
            let owner = self.lines.last_mut().map_or(&mut self.blemishes, |it| &mut it.blemishes);
            owner.push(line.as_blemish(Mistake::BlankLine));
        }
    }

    fn read_farewell(&mut self, after_last: usize, frame: &Frame) {
        let (right, count) = (spec().classic.on_quit.trim(), self.lines.len());
        let texts = self.lines.iter().map(|line| &line.text);
        let own = count.checked_sub(frame.farewell.len()).filter(|&start| {
            !frame.farewell.is_empty() && texts.clone().skip(start).eq(&frame.farewell)
        });
        let answers =
            self.lines.iter().rposition(|line| line.kind.is_some()).map_or(0, |it| it + 1);
        let usual = || (answers..count).find(|&index| self.lines[index].text == right);
        let farewell = self.lines.split_off(own.or_else(usual).unwrap_or(count));
        self.has_farewell = !farewell.is_empty() || frame.farewell.is_empty();
        let missing = Blemish { mistake: Mistake::WrongFarewell, raw: vec![], number: after_last };
        match &farewell[..] {
            [] => self.blemishes.extend(self.has_farewell.then_some(missing)),
            [first, rest @ ..] if first.text == right => {
                self.blemishes.extend(first.blemishes.iter().cloned());
                self.blemishes.extend(rest.first().map(|it| it.as_blemish(Mistake::WrongFarewell)));
            }
            [first, ..] => self.blemishes.push(first.as_blemish(Mistake::WrongFarewell)),
        }
    }
}

/// Where the first answer of `line` ends, if the next prompt or the farewell follows it there.
fn unended_answer(line: &[u8], frame: &Frame) -> Option<usize> {
    /// No answer that is looked for is longer, which keeps a flood from taking quadratic time.
    const LONGEST: usize = 400;
    let farewell = spec().classic.on_quit.trim().as_bytes();
    let starts_next = |&end: &usize| line[end] == b'>' || line[end..].starts_with(farewell);
    let is_whole_answer = |&end: &usize| {
        let head = String::from_utf8_lossy(&line[..end]);
        let text = frame.bare(&head);
        match Kind::of(text) {
            Some(Kind::Int | Kind::Float | Kind::Truth) => true,
            Some(Kind::Error) => text == Kind::Error.name(),
            Some(_) => answer::quoted(text).is_some_and(|token| !token.is_empty()),
            None => false,
        }
    };
    (1..line.len().min(LONGEST)).filter(starts_next).find(is_whole_answer)
}
