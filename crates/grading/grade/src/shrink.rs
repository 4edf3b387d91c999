//! Makes a failing input smaller. What counts as failing is the caller's to say.

mod driver;
mod edit;
mod order;
mod passes;

pub(crate) use self::driver::{Choice, bisect, shrink};
pub(crate) use self::edit::{Edit, apply, literal, replace, words};
pub(crate) use self::order::simplicity;
