//! Compares a saved output with the reference's for an input. Needs no program, and does no I/O.

use ourc_source::{Encoding, InputError, Source};

use crate::case::Case;
use crate::difference::{Difference, differences};
use crate::reference::spec;

/// How an output differs from the reference's.
#[derive(Clone, Debug)]
pub struct Diff {
    /// The input, decoded. Each difference's command is a range of this.
    pub input: Vec<u8>,
    /// How many of its commands have an answer.
    pub commands: usize,
    /// In order. There is none if the judge accepts the output.
    pub differences: Vec<Difference>,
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
pub fn diff(input: &[u8], output: &[u8], encoding: Option<Encoding>) -> Result<Diff, DiffError> {
    let decoded =
        encoding.map(|_| decode(input, encoding)).transpose().map_err(DiffError::Input)?;
    let case = Case::from_files(String::new(), decoded.as_deref().unwrap_or(input), None)
        .map_err(DiffError::Input)?;
    let output = decode(output, encoding).map_err(DiffError::Output)?;
    Ok(Diff {
        input: case.input().into(),
        commands: case.reference.commands.len(),
        differences: differences(&case, &output),
    })
}

impl Diff {
    /// The differences worth showing: the first, and if that is only the banner, the first command
    /// that differs too. The rest may merely follow from these.
    pub fn first(&self) -> Vec<&Difference> {
        let Some((first, rest)) = self.differences.split_first() else { return Vec::new() };
        let command = rest.iter().find(|later| later.command.is_some() && first.command.is_none());
        std::iter::once(first).chain(command).collect()
    }

    /// Whether the two files seem to have been swapped.
    pub fn has_output_for_input(&self) -> bool {
        self.input.starts_with(spec().classic.banner.as_bytes())
    }

    /// The line of the input on which the command of `difference` starts, from 1.
    pub fn line(&self, difference: &Difference) -> Option<usize> {
        let before = self.input.get(..difference.command.as_ref()?.start)?;
        Some(1 + before.iter().filter(|&&byte| byte == b'\n').count())
    }
}

/// The text of a file, however it was saved: in UTF-8, and with an LF at the end of each line.
pub fn decode(file: &[u8], encoding: Option<Encoding>) -> Result<Vec<u8>, InputError> {
    let mut source = Source::new(encoding, spec().lexicon.comment());
    source.push(file).and_then(|()| source.finish()).map(|()| source.text().to_vec())
}
