//! What students and assistants have on disk, made ready for grading. Knows no rule of OurC.
//!
//! A [`CaseFolder`] pairs inputs with outputs. A hand-in goes through these stages:
//!
//! 1. `class` tells who handed in what, and gives each [`Student`] a [`Submission`].
//! 2. `project` picks the program among a submission's files, by what `source` reads in them.
//! 3. `build` compiles it in a temporary folder, and tells this machine's faults from its own.
//! 4. `trial` runs it, so that a [`Slip`] gets its real cause.

mod archive;
mod build;
mod cases;
mod class;
mod error;
mod files;
mod jar;
mod project;
mod source;
mod submission;
mod text;
mod trial;

pub use archive::ArchiveError;
pub use cases::{CaseError, CaseFolder, Problem, is_hidden};
pub use class::{Class, ClassError, Label, Student};
pub use error::BuildError;
pub use project::Inventory;
pub use source::is_source;
pub use submission::{Build, Built, Submission};
pub use text::decode;
pub use trial::Slip;
