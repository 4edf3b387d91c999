//! What students and assistants have on disk, made ready for grading. Knows no rule of OurC.

mod cases;
mod files;
mod pairing;

pub use cases::{CaseError, CaseFolder};
