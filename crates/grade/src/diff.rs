//! Compares a saved output with the reference's for an input. Needs no program, and does no I/O.

use ourc_source::{Encoding, InputError, Source};

use crate::reference::spec;

/// The text of a file, however it was saved: in UTF-8, and with an LF at the end of each line.
pub fn decode(file: &[u8], encoding: Option<Encoding>) -> Result<Vec<u8>, InputError> {
    let mut source = Source::new(encoding, spec().lexicon.comment());
    source.push(file).and_then(|()| source.finish()).map(|()| source.text().to_vec())
}
