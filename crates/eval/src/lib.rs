//! Walks a checked tree and keeps the variables. Knows nothing of text or I/O.

mod arithmetic;
mod evaluator;
mod math;
mod stack;
mod value;
mod variables;

pub use arithmetic::{Arithmetic, EvalErrorKind};
pub use evaluator::{EvalError, Evaluator};
pub use value::{Number, TOLERANCE, Value};
