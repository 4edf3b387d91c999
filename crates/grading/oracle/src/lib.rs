//! Knows what an OurC interpreter should print, and names the mistakes in what one did print.
//!
//! Nothing here does I/O or starts a process, so the playground links this crate too. `ourc-grade`
//! uses it to test a running program, and [`diff`] judges one saved output.
#![expect(missing_docs, reason = "most of these items were private to the grader")]

pub mod answer;
pub mod batch;
pub mod cases;
pub mod compare;
pub mod diff;
pub mod example;
pub mod fit;
pub mod misinterpreter;
pub mod mistakes;
pub mod rule;
pub mod script;
pub mod shrink;
pub mod transcript;
pub mod variation;
