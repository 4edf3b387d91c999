//! What is kept of a formula between its evaluations.

use std::ops::Range;

use ourc_checker::CheckedBuf;
use ourc_dialect::Spec;
use ourc_source::Position;

/// What reports call a formula's text.
pub(super) const FILE: &str = "<formula>";

pub(super) struct Compiled {
    pub(super) spec: &'static Spec,
    pub(super) text: String,
    /// The predefined names are literals in it.
    pub(super) tree: CheckedBuf,
    /// Indexed by slot.
    pub(super) inputs: Vec<Input>,
}

/// A name whose value the caller gives, and its first use in the text.
pub(super) struct Input {
    pub(super) name: String,
    pub(super) span: Range<usize>,
    pub(super) start: Position,
}
