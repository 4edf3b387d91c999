//! Puts errors and warnings into words, and draws them.
//!
//! A [`Reporter`] turns an event into a [`Report`], which owns all that it shows. Labels and notes
//! state facts. Advice to change the script comes only from `ourc-fix`, which has tried it.
//! Only [`Report::render`] knows of `codespan-reporting`.

mod better_dialect;
mod catalog;
mod code;
mod describe;
mod fact;
mod fix;
mod preview;
mod render;
mod report;
mod reporter;
mod scene;
mod snippet;
mod wording;

pub use catalog::{CATALOG, Explanation};
pub use code::{Category, Code};
pub use fix::{Edit, Fix};
pub use ourc_fix::{Cause, ForeignFile, Origin, RULES, Rule, Step};
pub use report::Report;
pub use reporter::Reporter;
pub use wording::sentence;
