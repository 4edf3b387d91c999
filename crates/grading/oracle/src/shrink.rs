//! Makes a failing input smaller. What counts as failing is the caller's to say.

mod driver;
mod edit;
mod order;
mod passes;

pub use self::driver::{Choice, Shrunk, bisect, shrink};
pub(crate) use self::edit::{Edit, apply, inlined_variables, replace, tokens_and_comments};
pub use self::order::{Simplicity, simplicity};
