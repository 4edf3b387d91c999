//! A command read one token at a time, with the three questions that are asked of each.
//!
//! Nothing is judged again here. The steps retell what the parser and the checker found.

mod answer;
mod verdict;
mod walk;

pub use answer::{Answer, Mark, Question};
pub use verdict::Verdict;
pub use walk::{Step, Walk};
