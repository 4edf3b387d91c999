//! Finds the bugs in someone's OurC interpreter. Knows nothing of flags or of how results look.
//!
//! [`grade`] runs a [`Program`] on [`Case`]s that every correct interpreter agrees on. It names a
//! [`Mistake`] only if an interpreter that makes it on purpose prints the very same answers, on new
//! inputs too. What no mistake predicts is shrunk, and shown beside the nearest input that passes.
//! The cases, the comparing and the naming are `ourc-oracle`'s; this crate runs the program.

mod explain;
mod grader;
mod grades;
mod run;
mod survey;

pub use grader::grade;
pub use grades::{CaseResult, Failure, Grades, Limit, Outcome, Progress, Verdict};
pub use ourc_oracle::cases::{
    Case, Generator, Scope, Topic, named_case, random_cases, suite, suite_input,
};
pub use ourc_oracle::compare::is_invisible;
pub use ourc_oracle::diff::{Diff, DiffError, Finding, OutputLimit, Subject, decode, diff};
pub use ourc_oracle::example::Example;
pub use ourc_oracle::mistakes::{Diagnosis, Mistake};
pub use ourc_oracle::rule::Rule;
pub use ourc_process::{Program, RunError};
