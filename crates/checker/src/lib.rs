//! Decides which error of a command comes first, and resolves its names to slots.
//! Knows nothing of the values of variables, or of printing.
//!
//! Errors are ranked per token, in reading order. Each token is asked: is it recognized, does the
//! grammar allow it, and does it make sense? The parser runs ahead to the end of the line without
//! asking the first or the last. The checker then replays what it built, and picks the earliest.
//!
//! The `inline` and `cold` hints keep the lookup of a known name inside the loop over the nodes,
//! which saves 3% of a run.

mod checked;
mod checker;
mod error;
mod interner;
mod names;
mod order;
mod slot;
mod warning;

pub use checked::{Checked, CheckedBuf};
pub use checker::{Checker, Rules, Unassigned};
pub use error::{CheckError, CheckErrorKind, Stop};
pub use names::Names;
pub use slot::Slot;
pub use warning::{CheckWarning, CheckWarningKind};
