//! Fixes the bytes of a file, and leaves alone every byte that no fix is about.

use ourc_dialect::{Dialect, Spec};
use ourc_session::{Depth, Ending, Event, Session, TestNumber};
use ourc_source::{Encoding, InputError, SavedFile};

use crate::draft::to_text;
use crate::foreign::{ForeignFile, Origin};
use crate::script::{self, Applied, Caution};

/// A pass meets each error with the fixes before it in place, so a second one rarely finds more.
const MOST_PASSES: usize = 8;

/// A file after its fixes.
#[derive(Debug)]
pub struct FixedFile {
    /// Its bytes, in its own encoding.
    pub bytes: Vec<u8>,
    /// The fixes that were applied.
    pub applied: Vec<Applied>,
}

/// Why a file could not be fixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FileError {
    /// It cannot be read as a script.
    #[error(transparent)]
    Input(#[from] InputError),
    /// It is a file of another kind, which must not be written to.
    #[error("{0}")]
    Foreign(ForeignFile),
    /// The fixed text would not read back from its encoding.
    #[error("the fixes cannot be written in this file's encoding; save it as UTF-8 first")]
    Encoding,
}

/// Applies fixes to the script in `bytes` until none is left.
pub fn fix_file(
    bytes: &[u8],
    origin: Origin,
    dialect: Dialect,
    encoding: Option<Encoding>,
    test_number: TestNumber,
    caution: Caution,
) -> Result<FixedFile, FileError> {
    let mut fixed = FixedFile { bytes: bytes.to_vec(), applied: Vec::new() };
    match ForeignFile::of(&SavedFile::new(bytes, encoding).decoded(), Spec::of(dialect), origin) {
        Some(kind) if origin != Origin::Stream => return Err(FileError::Foreign(kind)),
        None | Some(ForeignFile::Other) => {}
        Some(_) => return Ok(fixed),
    }
    for _ in 0..MOST_PASSES {
        let Some(code_start) = survey(&fixed.bytes, dialect, encoding, test_number)? else { break };
        let file = SavedFile::new(&fixed.bytes, encoding);
        let text = as_read(&file.decoded());
        let code_start = code_start.min(text.len());
        let (edits, applied) = script::fix(&text, code_start, Spec::of(dialect), caution);
        if edits.is_empty() {
            break;
        }
        fixed.bytes = file.edited(&edits).ok_or(FileError::Encoding)?;
        fixed.applied.extend(applied);
    }
    Ok(fixed)
}

/// Runs the script. If it has an error or a warning, says where its commands start.
fn survey(
    bytes: &[u8],
    dialect: Dialect,
    encoding: Option<Encoding>,
    test_number: TestNumber,
) -> Result<Option<usize>, InputError> {
    let mut session = Session::new(dialect, Depth::Evaluate);
    session.open(encoding, test_number);
    for piece in bytes.chunks(Session::PIECE).map(Some).chain([None]) {
        match piece {
            Some(piece) => session.push(piece)?,
            None => session.end(Ending::Strict)?,
        }
        while let Some(event) = session.next_event()? {
            match event {
                Event::Error(_) | Event::Warning(_) => {
                    return Ok(Some(session.command().code_start() as usize));
                }
                Event::Quit => return Ok(None),
                _ => {}
            }
        }
    }
    Ok(None)
}

/// The text as a run reads it: without a last Ctrl-Z, and with its last line ended.
fn as_read(decoded: &[u8]) -> String {
    let mut text = to_text(decoded);
    if let Some(before) = text.strip_suffix('\x1a').or_else(|| {
        text.strip_suffix("\x1a\n").filter(|before| before.is_empty() || before.ends_with('\n'))
    }) {
        text.truncate(before.len());
    }
    if !text.ends_with('\n') {
        text.push('\n');
    }
    text
}
