//! Tokens to a typed, spanned tree. Does not know which variables exist, and computes nothing.
//!
//! The grammar, and a function for each of its rules, is in `productions.rs`. A [`Grammar`] settles
//! the points on which the dialects differ.
//!
//! The parser keeps an explicit stack and does not recurse. So it can stop at a line's end and go
//! on when the next line arrives, and no nesting overflows it.

mod builder;
mod cursor;
mod error;
mod grammar;
mod parser;
mod productions;
mod step;
mod tree;

pub use builder::NESTING_LIMIT;
pub use cursor::Ending;
pub use error::{Complete, Expected, SyntaxError, SyntaxErrorKind};
pub use grammar::{Assignment, Grammar, Keyword, KeywordRule, Layout, Signs, Word};
pub use parser::Parser;
pub use step::Step;
pub use tree::{Function, Node, NodeId, NodeKind, Operator, Role, Sign, Tree};
