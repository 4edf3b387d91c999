//! Finds the bugs in someone's OurC interpreter by running it. Knows nothing of flags or of how
//! results look.
//!
//! [`grade`] runs a program on test cases that every correct interpreter agrees on. It names a
//! mistake only if an interpreter that makes that mistake on purpose prints the very same answers,
//! on new inputs too. A failure that no mistake predicts is shrunk, and shown beside the nearest
//! input that passes. The cases, the comparing and the mistakes come from `ourc-oracle`.
//!
//! | Module | Job |
//! |---|---|
//! | `grader` | The stages, in order. Start here |
//! | `scheduler` | Decides which cases run when, and which need not run |
//! | `explain` | Turns wrong answers into a few failures |
//! | `tester` | Holds the program's answers against the mistakes that are known so far |
//! | `run` | Starts the program. Nothing else starts a process or a thread |
//! | `budget` | Every limit on starts and hangs |
//! | `sampling` | Picks a few of many scripts |
//! | `grades`, `failure` | The results, as plain data |

mod budget;
mod explain;
mod failure;
mod grader;
mod grades;
mod run;
mod sampling;
mod scheduler;
mod tester;

pub use failure::{Failure, Note, Verdict};
pub use grader::grade;
pub use grades::{CaseResult, Grades, Outcome, Progress};
