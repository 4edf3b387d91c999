//! Knows what an OurC interpreter should print, and names the mistakes in what one did print.
//!
//! Nothing here does I/O or starts a process, so the playground links this crate too. `ourc-grade`
//! uses it to test a running program, and [`diff`] judges one saved output.
//!
//! Each module uses only those above it:
//!
//! | Module | Job |
//! |---|---|
//! | [`answer`], [`transcript`], [`script`] | An input, and the reference's answers to it |
//! | [`rule`], [`mistakes`] | The rules of OurC, and the known ways to break them |
//! | [`coordinates`] | Where in the grammar a token is read, and after what |
//! | [`misinterpreter`] | An interpreter that makes those mistakes on purpose |
//! | [`compare`] | Takes the frame off an output, and finds where its answers differ |
//! | [`fit`] | Finds the mistakes that predict a program's answers |
//! | [`shrink`], [`variation`] | Simpler inputs, and inputs that differ in one thing |
//! | [`batch`] | Many scripts as one input |
//! | [`cases`] | The test cases, and which inputs are fair |
//! | [`describe`] | Says what a program did, where no mistake predicts it |
//! | [`finding`] | One thing that a program gets wrong, and its cause |
//! | [`diff`], [`example`] | The findings in a saved output; an input that shows a rule |

pub mod answer;
pub mod batch;
pub mod cases;
pub mod compare;
pub mod coordinates;
pub mod describe;
pub mod diff;
pub mod example;
pub mod finding;
pub mod fit;
pub mod misinterpreter;
pub mod mistakes;
pub mod rule;
pub mod script;
pub mod shrink;
pub mod transcript;
pub mod variation;
