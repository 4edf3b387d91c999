//! What students and assistants have on disk, made ready for grading. Knows no rule of OurC.
//!
//! A [`CaseFolder`] pairs inputs with outputs. A [`Submission`] is a source, a project or a command.
//! It is [built](Submission::build) and tried once, so that a slip gets its real cause.

mod cases;
mod class;
mod compile;
mod error;
mod files;
mod java;
mod language;
mod launch;
mod pairing;
mod project;
mod submission;
mod tools;
mod trial;

pub use cases::{CaseError, CaseFolder};
pub use class::Class;
pub use error::BuildError;
pub use language::is_source;
pub use submission::{Built, Submission};
pub use trial::Slip;
