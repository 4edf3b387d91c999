//! Puts failures and warnings into words, and draws them. Evaluates nothing.
//!
//! A [`Reporter`] turns an event into a [`Report`], which owns all that it shows. Only
//! [`Report::render`] knows of `codespan-reporting`.

mod catalog;
mod code;
mod describe;
mod hint;
mod render;
mod report;
mod scene;
mod snippet;
mod spelling;

pub use catalog::Explanation;
pub use code::{Category, Code};
pub use describe::Reporter;
pub use report::Report;
