//! Scripts that differ from a given one in a single thing.
//!
//! They test a hypothesis on inputs near its example, and show what a failure depends on.

mod change;
mod passes;

pub use self::change::Change;
pub use self::passes::{Variation, variations, with_zeros};
