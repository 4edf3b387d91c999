//! Makes a failing input smaller. What counts as failing is the caller's to say.

mod driver;
mod edit;
mod order;
mod passes;

pub use self::driver::{Choice, bisect, shrink};
pub use self::edit::{Edit, apply, literal, replace, words};
pub use self::order::simplicity;
