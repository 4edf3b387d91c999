//! Tokens to a typed, spanned tree. Does not know which names exist, and computes nothing.
//!
//! One grammar covers all dialects. A [`Grammar`] settles where they differ, and a rule is
//! out of reach in a dialect whose lexicon lacks its token.
//!
//! ```text
//! command = keyword | "clear" name | name assign sum end | sum [ relation sum ] end
//! sum     = term { ( "+" | "-" ) term }
//! term    = power { ( "*" | "/" | "%" ) power }
//! power   = operand [ power-sign power ]
//! operand = sign operand | number | name [ assign sum ] | [ function ] "(" sum ")"
//! ```
//!
//! The parser keeps an explicit stack and does not recurse. So it can stop at a line's end and go
//! on when the next line arrives, and no nesting overflows it.

mod builder;
mod cursor;
mod error;
mod grammar;
mod parser;
mod productions;
mod tree;

pub use builder::NESTING_LIMIT;
pub use error::{Complete, Expected, SyntaxError, SyntaxErrorKind};
pub use grammar::{Assignment, Grammar, Keyword, KeywordRule, Layout, Signs, Word};
pub use parser::{Command, Ending, Parser, Step};
pub use tree::{Function, Node, NodeId, NodeKind, Operator, Role, Sign, Tree};
