//! Finds the bugs in someone's OurC interpreter. Knows nothing of flags or of how results look.
//!
//! Scripts are generated, or taken from files, and become [`Case`]s. The [`Program`] runs each, and
//! its output is compared with the reference's. Failures are then shrunk, named by the [`Rule`]
//! that they break, and grouped. Every script on the way passes the same test of fairness.

mod case;
mod compare;
mod diagnose;
mod diff;
mod difference;
mod fairness;
mod generate;
mod grader;
mod reference;
mod rule;
mod shrink;

pub use case::Case;
pub use compare::Verdict;
pub use diff::{Diff, DiffError, decode, diff};
pub use difference::{Difference, differences};
pub use fairness::Scope;
pub use generate::{Generator, Topic, named_case, random_cases, suite};
pub use grader::{CaseResult, Failure, Grades, Outcome, Progress, grade};
pub use ourc_process::{Program, RunError};
pub use rule::Rule;
