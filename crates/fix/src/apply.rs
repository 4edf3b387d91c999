//! Fixes the bytes of a file, and leaves alone every byte that no fix is about.

mod pass;

use std::sync::OnceLock;

use ourc_dialect::{Dialect, Spec};
use ourc_session::{Depth, Ending, Session, TestNumber};
use ourc_source::{Encoding, InputError, SavedFile};

pub use pass::Caution;

use crate::context::Script;
use crate::fix::Fix;
use crate::foreign::{ForeignFile, Origin};

/// How a file is to be read and fixed.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// What its name says about it.
    pub origin: Origin,
    /// Its language.
    pub dialect: Dialect,
    /// Its encoding, unless that is to be found out.
    pub encoding: Option<Encoding>,
    /// Whether it opens with the judge's test number.
    pub test_number: TestNumber,
    /// Which fixes are applied.
    pub caution: Caution,
}

/// A file after its fixes.
#[derive(Debug)]
pub struct FixedFile {
    /// Its bytes, in its own encoding.
    pub bytes: Vec<u8>,
    /// The fixes that were applied, each with the line of its command before any edit.
    pub applied: Vec<(usize, Fix)>,
}

/// Why a file could not be fixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FileError {
    /// It cannot be read as a script.
    #[error(transparent)]
    Input(#[from] InputError),
    /// It is a file of another kind, which must not be written to.
    #[error(transparent)]
    Foreign(ForeignFile),
    /// The fixed text would not read back from its encoding.
    #[error("the fixes cannot be written in this file's encoding; save it as UTF-8 first")]
    Encoding,
}

/// Fixes each command of the script in `bytes` that can be fixed whole.
pub fn fix_file(bytes: &[u8], options: Options) -> Result<FixedFile, FileError> {
    let code_start = code_start(bytes, options)?;
    let (file, spec) = (SavedFile::new(bytes, options.encoding), Spec::of(options.dialect));
    let text = file.as_read();
    let (code_start, survey) = (code_start.min(text.len()), &OnceLock::new());
    let script = Script { spec, text: &text, code_start, ending: Ending::Strict, survey };
    let mut applied = match ForeignFile::of(&text, spec, options.origin) {
        Some(kind) if options.origin != Origin::Stream => return Err(FileError::Foreign(kind)),
        // Nothing is overwritten, so what may be a script is worth a try.
        None | Some(ForeignFile::Other) => pass::fixes(script, options.caution),
        Some(_) => Vec::new(),
    };
    let (mut all, mut line, mut counted) = (Fix::default(), 1, 0);
    all.add_edits(applied.iter().flat_map(|(_, fix)| fix.edits.iter().cloned()));
    for (place, _) in &mut applied {
        line += memchr::memchr_iter(b'\n', &text[counted..*place]).count();
        counted = std::mem::replace(place, line);
    }
    Ok(FixedFile { bytes: file.edited(&all.edits).ok_or(FileError::Encoding)?, applied })
}

/// Where a run finds the first command, after any `#!` line and test number.
fn code_start(bytes: &[u8], options: Options) -> Result<usize, InputError> {
    let mut session = Session::new(options.dialect, Depth::Parse);
    session.open(options.encoding, options.test_number);
    for piece in bytes.chunks(Session::PIECE).map(Some).chain([None]) {
        match piece {
            Some(piece) => session.push(piece)?,
            None => session.end(Ending::Strict)?,
        }
        if session.next_event()?.is_some() {
            break;
        }
    }
    Ok(session.command().code_start() as usize)
}
