//! A file that is dropped on the page: its text, and what it is for.

use ourc_dialect::Spec;
use ourc_fix::{ForeignFile, Origin};
use ourc_source::{Encoding, SavedFile, Source};
use serde::Serialize;

use crate::text::to_units;

/// Where a file belongs.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum FileKind {
    /// In the editor. If it is some other text, the report there says so.
    Script,
    /// In Compare.
    Output,
    /// With `ourc grade`.
    Source,
}

impl FileKind {
    pub(crate) fn of(name: &str, text: &[u8], spec: &Spec) -> Self {
        let origin = Origin::of_file(name, false);
        match ForeignFile::of(text, spec, origin) {
            _ if origin == Origin::Script => Self::Script,
            Some(ForeignFile::Source) => Self::Source,
            Some(ForeignFile::Output) => Self::Output,
            _ => Self::Script,
        }
    }
}

/// The text as the editor holds it, or nothing if the file is no text.
pub(crate) fn text_of(file: &[u8], encoding: Option<Encoding>, spec: &Spec) -> Option<Vec<u16>> {
    let mut source = Source::new(encoding, spec.lexicon.comment());
    source.push(file).and_then(|()| source.finish()).ok()?;
    Some(to_units(&SavedFile::new(file, encoding).decoded()))
}

/// Whether a text that was typed or pasted is a program's source.
pub(crate) fn is_source(text: &[u8], spec: &Spec) -> bool {
    ForeignFile::of(text, spec, Origin::Stream) == Some(ForeignFile::Source)
}
