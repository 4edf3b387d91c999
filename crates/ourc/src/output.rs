//! What a command gives.

use crate::{Error, Value};

/// What a command gives when it does not fail.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Output {
    /// An expression or an assignment has a value.
    #[non_exhaustive]
    Value {
        /// The value.
        value: Value,
        /// The variable that the command as a whole assigned.
        name: Option<String>,
    },
    /// `clear` forgot this variable.
    Cleared(String),
    /// `list` found these variables.
    List(Vec<(String, Value)>),
    /// The command whose result comes next is probably not what was meant.
    Warning(Error),
    /// The text asked to quit, and the rest of it is not run.
    Quit,
}
