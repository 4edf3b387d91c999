//! Puts errors and warnings into words, and draws them.
//!
//! [`Report::of`] turns an event into a [`Report`], which owns all that it shows. Its labels and notes
//! state facts about one command. All else is [`Advice`], which the caller brings: fixes, and what
//! earlier errors have to do with this one. Only [`Report::render`] knows of `codespan-reporting`.

mod advice;
mod catalog;
mod code;
mod describe;
mod draw;
mod fix;
mod outranked;
mod preview;
mod report;

pub use advice::{Advice, Cause, Loss, LossKind, Step, Suggestion};
pub use catalog::{CATALOG, Explanation};
pub use code::{Category, Code};
pub use describe::Refusal;
pub use draw::Look;
pub use fix::{Edit, Fix};
pub use outranked::{Outranked, Rival, outranked};
pub use report::Report;
