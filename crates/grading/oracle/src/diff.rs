//! Compares a saved output with the reference's for an input. Needs no program, and does no I/O.

mod console;
mod findings;
mod flood;
mod frame_flaws;
mod naming;
mod pieces;
mod wrong_line;

use ourc_session::TestNumber;
use ourc_source::{Encoding, InputError, Source};

pub use self::console::LeftOut;
use self::console::last_run;
use self::findings::{Findings, findings};
use self::flood::Flood;
pub use self::flood::OutputLimit;
use self::frame_flaws::unread_test_number;
use crate::batch::markers_of;
use crate::compare::{Frame, Output, lines};
use crate::finding::Finding;
use crate::fit::Decision;
use crate::script::{Script, spec};

/// An input with so many markers is taken for the built-in suite.
const MARKERS_OF_SUITE: usize = 300;

/// How an output differs from the reference's.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diff {
    /// The input, decoded. Each finding's command is a range of this.
    pub input: Vec<u8>,
    /// How many of its commands have an answer.
    pub commands: usize,
    /// What is worth showing. There is nothing if the judge accepts the output.
    pub findings: Vec<Finding>,
    /// How many lines are wrong, missing or extra, whether or not a finding accounts for them.
    pub wrong_lines: usize,
    /// What was not compared, if the output seems to be a copy of the console.
    pub left_out: Option<LeftOut>,
    /// Whether the output holds nothing but white space.
    pub is_empty: bool,
    /// Whether the input does not open with a test number on a line of its own. The output may
    /// then be that of either reading: with its first int as the test number, or with none.
    pub lacks_test_number: bool,
    /// Whether the input is the built-in suite.
    pub is_suite: bool,
    /// Why each mistake was named or not.
    pub log: Vec<Decision>,
}

/// How much of a saved output is the program's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Every byte.
    Whole,
    /// The last run in it. The text may be a copy of the console.
    LastRun,
}

/// Which of the two files holds no text.
#[derive(Debug, thiserror::Error)]
pub enum DiffError {
    /// The input.
    #[error("cannot read the input")]
    Input(#[source] InputError),
    /// The output.
    #[error("cannot read the output")]
    Output(#[source] InputError),
}

/// Takes both files as they were saved. Only what is neither UTF-8 nor UTF-16 needs an `encoding`.
/// Of the output, no more is needed than [`OutputLimit::file_bytes`].
pub fn diff(
    input: &[u8],
    output: &[u8],
    encoding: Option<Encoding>,
    extent: Extent,
) -> Result<Diff, DiffError> {
    let decoded =
        encoding.map(|_| decode(input, encoding)).transpose().map_err(DiffError::Input)?;
    let read = |test_number| {
        Script::read(decoded.as_deref().unwrap_or(input), test_number).map_err(DiffError::Input)
    };
    let script = read(TestNumber::Yes)?;
    let unnumbered = read(TestNumber::No)?;
    let output = output.get(..OutputLimit::of(&script).file_bytes()).unwrap_or(output);
    let is_unended = !output.ends_with(b"\n") && !output.ends_with(b"\n\0");
    let mut output = decode(output, encoding).map_err(DiffError::Output)?;
    let flood = Flood::cut(&mut output, &script);

    let is_empty = flood.is_none() && output.trim_ascii().is_empty();
    let (copied, left_out) = match extent {
        Extent::LastRun => last_run(&output, &script).unzip(),
        Extent::Whole => (None, None),
    };
    let mut printed: Vec<_> = match &copied {
        Some(copied) => copied.iter().map(|(line, number)| (&line[..], *number)).collect(),
        None => lines(&output).zip(1..).collect(),
    };
    // A program that dies loses its buffer, which may leave its last line half written.
    let is_cut = is_unended
        && left_out.is_none()
        && flood.is_none()
        && printed.len() <= script.commands.len();
    printed.pop_if(|(line, _)| is_cut && is_start_of_answer(line.trim_ascii_end(), &script));
    let printed_text: Vec<_> = printed.iter().flat_map(|&(line, _)| line).copied().collect();
    let frame = Frame::guess(&printed_text, script.commands.len());
    let output = Output::of_lines(&printed, &frame);

    // Whether the program took the first int for a test number shows in its first answer.
    let is_unnumbered = opens_as(&output, &unnumbered) && !opens_as(&output, &script);
    let lacks_test_number = !has_test_number(&script);
    let script = if is_unnumbered { unnumbered } else { script };
    let Findings { shown: mut findings, mut wrong_lines, log } = findings(&script, &output, &frame);
    if is_unnumbered && !lacks_test_number {
        findings.insert(0, unread_test_number(&script));
        wrong_lines += 1;
    }
    if let Some(flood) = flood {
        flood.report(&script, &mut findings);
    }
    Ok(Diff {
        input: script.text.to_vec(),
        commands: script.commands.len(),
        wrong_lines,
        findings,
        left_out,
        is_empty,
        lacks_test_number,
        is_suite: markers_of(&script).len() >= MARKERS_OF_SUITE,
        log,
    })
}

/// Whether the first line that is not blank holds an int, and at most a comment.
fn has_test_number(script: &Script) -> bool {
    let mut lines = lines(&script.text).map(<[u8]>::trim_ascii);
    let line = lines.find(|line| !line.is_empty()).unwrap_or_default();
    let word = line.split(|&byte| byte == b'/').next().unwrap_or_default().trim_ascii();
    !word.is_empty() && word.iter().all(u8::is_ascii_digit)
}

/// Whether the first line of `output` answers the first command of `script`.
fn opens_as(output: &Output, script: &Script) -> bool {
    let first = output.lines.first().zip(script.commands.first());
    first.is_some_and(|(line, command)| line.gives(&command.answer))
}

fn is_start_of_answer(line: &[u8], script: &Script) -> bool {
    (0..script.commands.len()).any(|index| script.line(index).as_bytes().starts_with(line))
}

impl OutputLimit {
    /// Takes the input as it was saved.
    pub fn of_input(input: &[u8], encoding: Option<Encoding>) -> Self {
        let decoded = encoding.and_then(|_| decode(input, encoding).ok());
        let script = Script::read(decoded.as_deref().unwrap_or(input), TestNumber::Yes);
        Self::of(&script.unwrap_or_default())
    }
}

impl Diff {
    /// Whether the two files seem to have been swapped.
    pub fn has_output_for_input(&self) -> bool {
        self.input.starts_with(spec().classic.banner.as_bytes())
    }

    /// The line of the input on which the command of `finding` starts, from 1.
    pub fn line(&self, finding: &Finding) -> Option<usize> {
        let before = self.input.get(..finding.command.as_ref()?.start)?;
        Some(1 + before.iter().filter(|&&byte| byte == b'\n').count())
    }
}

/// The text of a file, however it was saved: in UTF-8, and with an LF at the end of each line.
pub fn decode(file: &[u8], encoding: Option<Encoding>) -> Result<Vec<u8>, InputError> {
    let mut source = Source::new(encoding, spec().lexicon.comment());
    source.push(file).and_then(|()| source.finish()).map(|()| source.text().to_vec())
}
