//! Compares a saved output with the reference's for an input. Needs no program, and does no I/O.

mod console;
mod finding;
mod findings;
mod flood;
mod pieces;

use ourc_session::TestNumber;
use ourc_source::{Encoding, InputError, Source};

use self::console::without_console;
pub use self::finding::{Finding, Subject};
use self::findings::findings;
use self::flood::Flood;
pub use self::flood::OutputLimit;
use crate::batch::markers_of;
use crate::compare::{Frame, Output, lines};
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
    /// Whether the output was a copy of the console, of which only the program's part was compared.
    pub is_console_copy: bool,
    /// Whether the input does not open with a test number on a line of its own. The output may
    /// then be that of either reading: with its first int as the test number, or with none.
    pub lacks_test_number: bool,
    /// Whether the input is the built-in suite.
    pub is_suite: bool,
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
pub fn diff(input: &[u8], output: &[u8], encoding: Option<Encoding>) -> Result<Diff, DiffError> {
    let decoded =
        encoding.map(|_| decode(input, encoding)).transpose().map_err(DiffError::Input)?;
    let read = |test_number| {
        Script::read(decoded.as_deref().unwrap_or(input), test_number).map_err(DiffError::Input)
    };
    let (script, unnumbered) = (read(TestNumber::Yes)?, read(TestNumber::No)?);
    let output = output.get(..OutputLimit::of(&script).file_bytes()).unwrap_or(output);
    let is_unended = !output.ends_with(b"\n") && !output.ends_with(b"\n\0");
    let mut output = decode(output, encoding).map_err(DiffError::Output)?;
    let flood = Flood::cut(&mut output, &script);

    let copied = without_console(&output, &script);
    let mut printed: Vec<_> = match &copied {
        Some(copied) => copied.iter().map(|(line, number)| (&line[..], *number)).collect(),
        None => lines(&output).zip(1..).collect(),
    };
    // A program that dies loses its buffer, which may leave its last line half written.
    let is_cut = is_unended && flood.is_none() && printed.len() <= script.commands.len();
    printed.pop_if(|(line, _)| is_cut && is_start_of_answer(line.trim_ascii_end(), &script));
    let frame = Frame::guess(
        &printed.iter().flat_map(|&(line, _)| line).copied().collect::<Vec<_>>(),
        script.commands.len(),
    );
    let output = Output::of_lines(&printed, &frame);

    let first_line = lines(&script.text).map(<[u8]>::trim_ascii).find(|line| !line.is_empty());
    let first_word =
        first_line.and_then(|line| line.split(|&byte| byte == b'/').next()).map(<[u8]>::trim_ascii);
    let lacks_test_number =
        first_word.is_none_or(|it| it.is_empty() || !it.iter().all(u8::is_ascii_digit));
    // Which reading the program took shows in its first answer.
    let opens_as = |script: &Script| {
        output
            .lines
            .first()
            .zip(script.commands.first())
            .is_some_and(|(line, first)| line.gives(&first.answer))
    };
    let is_unnumbered = opens_as(&unnumbered) && !opens_as(&script);
    let script = if is_unnumbered { unnumbered } else { script };
    let (mut findings, wrong_lines) = findings(&script, output, &frame);
    if is_unnumbered && !lacks_test_number {
        findings.insert(0, Finding::unread_test_number(&script));
    }
    if let Some(flood) = flood {
        flood.report(&script, &mut findings);
    }
    Ok(Diff {
        input: script.text.to_vec(),
        commands: script.commands.len(),
        wrong_lines: wrong_lines + usize::from(is_unnumbered && !lacks_test_number),
        findings,
        is_console_copy: copied.is_some(),
        lacks_test_number,
        is_suite: markers_of(&script).len() >= MARKERS_OF_SUITE,
    })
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
