//! Finds the bugs in someone's OurC interpreter. Knows nothing of flags or of how results look.
//!
//! [`grade`] runs a [`Program`] on [`Case`]s that every correct interpreter agrees on. It names a
//! [`Mistake`] only if an interpreter that makes it on purpose prints the very same answers, on new
//! inputs too. What no mistake predicts is shrunk, and shown beside the nearest input that passes.
//! [`diff`] does the naming for one saved output, with no program at hand.
//!
//! | Folder | Stage |
//! |---|---|
//! | `cases` | Makes the inputs, and keeps them fair |
//! | `run` | Runs them in batches. Nothing else starts a process or a thread |
//! | `compare` | Takes the frame off an output, and finds where its answers differ |
//! | `mistakes` | The table of mistakes, the misinterpreter, and the fit |
//! | `shrink` | Makes a failing input smaller |
//! | `explain` | Turns wrong answers into a few failures |

mod cases;
mod compare;
mod diff;
mod example;
mod explain;
mod grader;
mod grades;
mod mistakes;
mod rule;
mod run;
mod script;
mod shrink;
mod survey;
mod transcript;

pub use cases::{Case, Generator, Scope, Topic, named_case, random_cases, suite, suite_input};
pub use compare::is_invisible;
pub use diff::{Diff, DiffError, Finding, Subject, decode, diff};
pub use example::Example;
pub use grader::grade;
pub use grades::{CaseResult, Failure, Grades, Limit, Outcome, Progress, Verdict};
pub use mistakes::{Diagnosis, Limitation, Mistake, Place};
pub use ourc_process::{Program, RunError};
pub use rule::Rule;
