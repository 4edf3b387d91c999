//! Walks a checked tree and keeps the variables. Knows nothing of text or I/O.

mod arithmetic;
mod evaluator;
mod math;
mod stack;
mod value;
mod walk;

pub use arithmetic::{Arithmetic, EvalErrorKind};
pub use evaluator::{Evaluator, evaluate_with};
pub use value::{Number, TOLERANCE, Value};
pub use walk::EvalError;
