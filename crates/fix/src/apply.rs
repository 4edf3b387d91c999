//! Fixes the bytes of a file, and leaves alone every byte that no fix is about.

mod other_dialect;
mod pass;
mod plainness;

use std::sync::OnceLock;

use ourc_dialect::{Dialect, Spec};
use ourc_session::{Depth, Ending, Session, TestNumber};
use ourc_source::{Edit, Encoding, InputError, SavedFile};

pub use pass::Caution;

use crate::context::Script;
use crate::fix::Fix;
use crate::foreign::{ForeignFile, Origin, is_test};

/// A fix can settle what had kept another in doubt, so a file may take several passes.
const MOST_PASSES: usize = 8;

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
    /// Even with its fixes, it would not plainly be a script.
    #[error("this is not plainly a script, since too few of its lines would be commands that run")]
    NoScript,
    /// It has no mistakes, if it is meant for this other dialect.
    #[error("this runs as it is with `-d {0}`")]
    OtherDialect(Dialect),
    /// The fixed text would not read back from its encoding.
    #[error("the fixes cannot be written in this file's encoding; save it as UTF-8 first")]
    Encoding,
}

/// Fixes each command of the script in `bytes` that can be fixed whole. Fixing the result again
/// changes nothing: it is given only once a further pass has left it alone.
pub fn fix_file(bytes: &[u8], options: Options) -> Result<FixedFile, FileError> {
    let (mut all, mut moves) =
        (FixedFile { bytes: bytes.to_vec(), applied: Vec::new() }, Vec::new());
    for count in 0..MOST_PASSES {
        let (pass, moved) = match fix_once(&all.bytes, options) {
            Err(error) if count == 0 => return Err(error),
            // A fix has taken away the first line, and with it the sign that the file is text.
            Err(FileError::Input(_)) => break,
            Ok((pass, moved)) if pass.bytes != all.bytes => (pass, moved),
            _ => {
                all.applied.sort_by_key(|&(line, _)| line);
                return Ok(all);
            }
        };
        let first_line = |line| moves.iter().rev().fold(line, old_line);
        all.applied.extend(pass.applied.into_iter().map(|(line, fix)| (first_line(line), fix)));
        all.bytes = pass.bytes;
        moves.push(moved);
    }
    Ok(FixedFile { bytes: bytes.to_vec(), applied: Vec::new() })
}

/// For each edit of a pass, the number of the line on which it ends: after the pass, and before it.
type Moves = Vec<(usize, usize)>;

fn old_line(line: usize, moves: &Moves) -> usize {
    let earlier = &moves[..moves.partition_point(|&(new, _)| new <= line)];
    earlier.last().map_or(line, |&(new, old)| line - new + old)
}

fn moves(text: &[u8], edits: &[Edit]) -> Moves {
    let (mut new, mut old, mut counted) = (1, 1, 0);
    let moved = |edit: &Edit| {
        new += line_ends(&text[counted..edit.range.start]) + line_ends(edit.text.as_bytes());
        old += line_ends(&text[counted..edit.range.end]);
        counted = edit.range.end;
        (new, old)
    };
    edits.iter().map(moved).collect()
}

fn line_ends(text: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', text).count()
}

fn fix_once(bytes: &[u8], options: Options) -> Result<(FixedFile, Moves), FileError> {
    let code_start = code_start(bytes, options)?;
    let (file, spec) = (SavedFile::new(bytes, options.encoding), Spec::of(options.dialect));
    let text = file.as_read();
    let (code_start, survey) = (code_start.min(text.len()), &OnceLock::new());
    let script = Script { spec, text: &text, code_start, ending: Ending::Strict, survey };
    // A stream is not overwritten, so nothing is refused there.
    let is_file = options.origin != Origin::Stream;
    let (mut applied, plainness) = match ForeignFile::of(&text, spec, options.origin) {
        Some(kind) if is_file => return Err(FileError::Foreign(kind)),
        Some(_) => Default::default(),
        None => pass::fixes(&script, options.caution),
    };
    let mut all = Fix::default();
    all.add_edits(applied.iter().flat_map(|(_, fix)| fix.edits.iter().cloned()));
    let bytes = file.edited(&all.edits).ok_or(FileError::Encoding)?;

    let is_named = options.origin == Origin::Script;
    if is_file && !is_named && !applied.is_empty() {
        let fixed = SavedFile::new(&bytes, options.encoding).as_read();
        let is_sure = applied.iter().all(|(_, fix)| fix.is_sure);
        if let Some(dialect) = dialect_meant(&script, &fixed[code_start..], is_sure, options) {
            return Err(FileError::OtherDialect(dialect));
        }
    }
    // A script whose every command is wrong gets its reports, since nothing is written.
    let is_at_stake = !applied.is_empty() || plainness.has_other_text();
    if is_file && is_at_stake && !plainness.is_script(is_named) {
        return Err(FileError::NoScript);
    }

    let (mut line, mut counted) = (1, 0);
    for (place, _) in &mut applied {
        line += line_ends(&text[counted..*place]);
        counted = std::mem::replace(place, line);
    }
    Ok((FixedFile { bytes, applied }, moves(&text, &all.edits)))
}

/// The other dialect in which `script` runs as it is, unless it shows that it was meant for its own.
fn dialect_meant(
    script: &Script<'_>,
    fixed: &[u8],
    is_sure: bool,
    options: Options,
) -> Option<Dialect> {
    let code = &script.text[script.code_start..];
    // `x = 5;` is right in `desk` too, but whoever ends each command with `;` is writing OurC.
    let is_own = is_test(script.text, script.spec)
        || (is_sure
            && other_dialect::has_every_semicolon(code, script.spec)
            && other_dialect::runs_cleanly(fixed, options.dialect));
    if is_own { None } else { other_dialect::find(code) }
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
