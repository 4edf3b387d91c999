//! Finds the bugs in someone's OurC interpreter. Knows nothing of flags or of how results look.
//!
//! Scripts are generated, or taken from files, and become [`Case`]s. The [`Program`] runs them, and
//! its output is compared with the reference's. A failure is shrunk, and then varied in one thing
//! at a time, which shows what it needs, which [`Rule`] it breaks, and which others share its
//! cause. Every script on the way passes the same test of fairness.
//!
//! Only `grader` starts processes or threads, or reads a clock.

mod answer;
mod batch;
mod case;
mod cause;
mod deduce;
mod diff;
mod difference;
mod edit;
mod fairness;
mod feature;
mod frame;
mod generate;
mod grader;
mod grades;
mod inspect;
mod nearest;
mod reading;
mod reference;
mod rule;
mod shrink;
mod size;
mod variation;

pub use case::Case;
pub use diff::{Diff, DiffError, decode, diff};
pub use difference::{Difference, differences};
pub use fairness::Scope;
pub use frame::is_invisible;
pub use generate::{Generator, Topic, named_case, random_cases, suite};
pub use grader::grade;
pub use grades::{CaseResult, Failure, Grades, Limit, Outcome, Progress, Verdict};
pub use ourc_process::{Program, RunError};
pub use rule::Rule;
