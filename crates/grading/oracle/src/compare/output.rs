//! Takes the frame off an output, and notes each flaw of that frame on the way.

use super::chatter::{BareNumbers, Position};
use super::frame::{Frame, trim};
use crate::answer::{self, AnswerKind, NOT_FINITE};
use crate::mistakes::Mistake;
use crate::script::spec;

/// An output, taken apart.
#[derive(Clone, Debug, Default)]
pub struct Output {
    /// The lines between the banner and the farewell that are not blank.
    pub lines: Vec<Line>,
    /// What is wrong with the banner and the farewell.
    pub flaws: Vec<Flaw>,
    /// Whether it ends as this program's outputs do.
    pub has_farewell: bool,
}

/// A line that may be an answer.
#[derive(Clone, Debug)]
pub struct Line {
    /// Without its prompt and its white space.
    pub text: String,
    /// `None` if it looks like no answer.
    pub kind: Option<AnswerKind>,
    /// As it was printed, with its end.
    pub raw: Vec<u8>,
    /// Its number in the output, from 1.
    pub number: usize,
    /// What is wrong around it, and with any extra lines that follow it.
    pub flaws: Vec<Flaw>,
    /// Whether it stands where the program has its chatter, and not its answers.
    pub(super) is_aside: bool,
}

/// Something that is wrong around an answer, such as its prompt.
#[derive(Clone, Debug)]
pub struct Flaw {
    /// What is wrong.
    pub mistake: Mistake,
    /// The line that shows it, as it was printed. It is empty if the line is missing.
    pub raw: Vec<u8>,
    /// The number of that line, from 1.
    pub number: usize,
}

/// Whether the judge takes `actual` for `expected`. The last line end is optional.
pub fn is_accepted(expected: &[u8], actual: &[u8]) -> bool {
    expected.strip_suffix(b"\n").unwrap_or(expected) == actual.strip_suffix(b"\n").unwrap_or(actual)
}

/// The lines of `text`, each with its end.
pub fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n')
}

/// A line of two outputs. It is empty in one that has ended.
pub struct DifferingLine {
    /// How many lines come before it.
    pub index: usize,
    /// As it should be.
    pub expected: Vec<u8>,
    /// As it is.
    pub actual: Vec<u8>,
}

/// The first line in which two outputs differ.
pub fn first_differing_line(expected: &[u8], actual: &[u8]) -> DifferingLine {
    let index = lines(expected).zip(lines(actual)).take_while(|(a, b)| is_accepted(a, b)).count();
    let line = |text| lines(text).nth(index).unwrap_or_default().to_vec();
    DifferingLine { index, expected: line(expected), actual: line(actual) }
}

impl Line {
    /// Whether this is the answer `expected`, perhaps in other words.
    pub fn gives(&self, expected: &str) -> bool {
        self.text == expected
            || (expected == NOT_FINITE && answer::is_not_finite(&self.text))
            || (self.is_misworded() && answer::is_rewording(expected, &self.text))
    }

    /// Whether it can give an answer that is not its very text.
    pub(super) fn is_loose(&self) -> bool {
        self.is_misworded() || answer::is_not_finite(&self.text)
    }

    /// Whether it is an answer, and not just a note for debugging with a word such as "error" in it.
    pub(super) fn is_plainly_answer(&self) -> bool {
        let quotes_a_token = self.kind.is_some() && answer::quoted(&self.text).is_some();
        answer::has_form_of_answer(&self.text) || quotes_a_token
    }

    pub(super) fn has_prompt(&self) -> bool {
        self.raw.starts_with(spec().classic.prompt.trim_end().as_bytes())
    }

    fn is_misworded(&self) -> bool {
        self.flaws.iter().any(|flaw| flaw.mistake == Mistake::Misworded)
    }

    /// Whether it is a message in other words, and not just with other spaces between them.
    pub fn is_reworded(&self) -> bool {
        self.kind.is_some_and(|kind| answer::is_reworded(&self.text, kind))
    }

    pub(super) fn as_flaw(&self, mistake: Mistake) -> Flaw {
        Flaw { mistake, raw: self.raw.clone(), number: self.number }
    }

    /// Reads `raw`, and notes what is wrong before and after its text.
    fn new(raw: &[u8], number: usize, frame: &Frame) -> Self {
        let whole = String::from_utf8_lossy(raw);
        let text = frame.bare(&whole);
        let kind = AnswerKind::of(text);
        let mut line = Self {
            text: text.into(),
            kind,
            raw: raw.into(),
            number,
            flaws: Vec::new(),
            is_aside: false,
        };
        let (before, after) = whole.rsplit_once(text).unwrap_or_default();
        let mut mistakes = line_end_mistakes(after);
        if before != spec().classic.prompt {
            mistakes.push(Mistake::WrongPrompt);
        }
        if kind.is_some_and(|kind| answer::is_misworded(text, kind)) {
            mistakes.push(Mistake::Misworded);
        }
        line.flaws = mistakes.into_iter().map(|mistake| line.as_flaw(mistake)).collect();
        line
    }
}

fn line_end_mistakes(end: &str) -> Vec<Mistake> {
    let end = end.strip_suffix('\n').unwrap_or(end);
    let mut mistakes = Vec::new();
    if !end.trim_end_matches('\r').is_empty() {
        mistakes.push(Mistake::Padding);
    }
    if end.ends_with('\r') {
        mistakes.push(Mistake::CarriageReturn);
    }
    mistakes
}

impl Output {
    /// Takes `frame` off a whole output.
    pub fn read(output: &[u8], frame: &Frame) -> Self {
        Self::of_lines(&lines(output).zip(1..).collect::<Vec<_>>(), frame)
    }

    /// Each of `raw` comes with its number.
    pub(crate) fn of_lines(raw: &[(&[u8], usize)], frame: &Frame) -> Self {
        let mut output = Self::default();
        let (banner, rest) = raw.split_at(frame.banner_lines.min(raw.len()));
        output.read_banner(banner, raw.first().copied(), frame);
        for (index, &(mut line, number)) in rest.iter().enumerate() {
            if index == 0 {
                line = line.strip_prefix(frame.unended_banner.as_bytes()).unwrap_or(line);
            }
            let has_prompt = |line: &[u8]| line.starts_with(frame.prompt.as_bytes());
            let is_in_position = match frame.chatter.map(|chatter| chatter.position) {
                Some(Position::WithPrompt) => has_prompt(line),
                Some(Position::BeforePrompt) => {
                    rest.get(index + 1).is_none_or(|next| has_prompt(next.0))
                }
                Some(Position::Anywhere) | None => true,
            };
            if is_in_position {
                output.read_line(line, number, frame);
            } else if answer::has_form_of_answer(frame.bare(&String::from_utf8_lossy(line))) {
                output.lines.push(Line { is_aside: true, ..Line::new(line, number, frame) });
            }
        }
        let after_last = raw.last().map_or(1, |&(_, number)| number + 1);
        output.read_farewell(after_last, frame);
        if let Some(chatter) = frame.chatter {
            output.drop_bare_numbers(chatter.bare_numbers);
        }
        output
    }

    /// Drops as many of the numbers that stand aside as the program always prints there.
    fn drop_bare_numbers(&mut self, usual: BareNumbers) {
        let mut answers_left = self.lines.iter().filter(|line| !line.is_aside).count();
        let mut numbers_left = usual.before_first_answer;
        self.lines.retain(|line| {
            if !line.is_aside {
                answers_left -= 1;
                numbers_left =
                    if answers_left > 0 { usual.between_answers } else { usual.after_last_answer };
                return true;
            }
            let is_number = matches!(line.kind, Some(AnswerKind::Int | AnswerKind::Float));
            let is_usual = is_number && numbers_left > 0;
            numbers_left -= usize::from(is_usual);
            !is_usual
        });
    }

    fn read_banner(
        &mut self,
        banner: &[(&[u8], usize)],
        first: Option<(&[u8], usize)>,
        frame: &Frame,
    ) {
        let mut note = |mistake, (raw, number): (&[u8], usize)| {
            self.flaws.push(Flaw { mistake, raw: raw.into(), number });
        };
        let first = first.unwrap_or((b"", 1));
        let text = String::from_utf8_lossy(banner.first().map_or(&[][..], |it| it.0));
        let end = text.strip_prefix(spec().classic.banner.trim_end());
        let end = end.filter(|end| end.ends_with('\n') && trim(end).is_empty());
        match end {
            Some(end) => line_end_mistakes(end).into_iter().for_each(|it| note(it, first)),
            None => note(Mistake::WrongBanner, first),
        }
        if frame.chatter.is_some() {
            note(Mistake::Chatter, (b"", first.1 + 1));
        } else if let Some(&extra) = banner.get(1) {
            let is_blank = frame.bare(&String::from_utf8_lossy(extra.0)).is_empty();
            match end {
                _ if is_blank => note(Mistake::BlankLine, extra),
                Some(_) => note(Mistake::Chatter, extra),
                None => note(Mistake::WrongBanner, extra),
            }
        }
    }

    /// A line holds several answers if the program forgets to end it.
    fn read_line(&mut self, whole: &[u8], number: usize, frame: &Frame) {
        let mut rest = whole;
        while let Some(end) = unended_answer(rest, frame) {
            let mut line = Line::new(&rest[..end], number, frame);
            line.flaws.push(Flaw { mistake: Mistake::NoLineEnd, raw: whole.into(), number });
            self.lines.push(line);
            rest = &rest[end..];
        }
        let line = Line::new(rest, number, frame);
        if !line.text.is_empty() {
            self.lines.push(line);
        } else if frame.chatter.is_none() && rest.ends_with(b"\n") {
            let owner = self.lines.last_mut().map_or(&mut self.flaws, |it| &mut it.flaws);
            owner.push(line.as_flaw(Mistake::BlankLine));
        }
    }

    /// Takes the farewell off the lines. `after_last` is the number that a missing one would have.
    fn read_farewell(&mut self, after_last: usize, frame: &Frame) {
        let right = spec().classic.on_quit.trim();
        let farewell = self.lines.split_off(self.start_of_farewell(frame));
        self.has_farewell = !farewell.is_empty() || frame.farewell.is_empty();
        let missing = Flaw { mistake: Mistake::WrongFarewell, raw: vec![], number: after_last };
        match &farewell[..] {
            [] if frame.farewell.is_empty() => self.flaws.push(missing),
            // The run was cut short, which is no flaw of the frame.
            [] => {}
            [first, rest @ ..] if first.text == right => {
                // An echo of `quit` may have taken the prompt.
                let is_excused =
                    |flaw: &&Flaw| frame.echoes() && flaw.mistake == Mistake::WrongPrompt;
                self.flaws.extend(first.flaws.iter().filter(|flaw| !is_excused(flaw)).cloned());
                self.flaws.extend(rest.first().map(|it| it.as_flaw(Mistake::WrongFarewell)));
            }
            [first, ..] => self.flaws.push(first.as_flaw(Mistake::WrongFarewell)),
        }
    }

    /// Where the program's own farewell starts among the lines, or else the usual one.
    fn start_of_farewell(&self, frame: &Frame) -> usize {
        let count = self.lines.len();
        if frame.has_farewell()
            && let Some(start) = count.checked_sub(frame.farewell.len())
            && self.lines[start..].iter().map(|line| &line.text).eq(&frame.farewell)
        {
            return start;
        }
        let last_answer = self.lines.iter().rposition(|line| line.kind.is_some());
        let mut after_answers = last_answer.map_or(0, |last| last + 1)..count;
        let usual = spec().classic.on_quit.trim();
        after_answers.find(|&index| self.lines[index].text == usual).unwrap_or(count)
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
        match AnswerKind::of(text) {
            Some(AnswerKind::Int | AnswerKind::Float | AnswerKind::Truth) => true,
            Some(AnswerKind::Error) => text == AnswerKind::Error.name(),
            Some(_) => answer::quoted(text).is_some_and(|token| !token.is_empty()),
            None => false,
        }
    };
    (1..line.len().min(LONGEST)).filter(starts_next).find(is_whole_answer)
}
