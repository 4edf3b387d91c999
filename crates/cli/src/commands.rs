//! One module for each subcommand: its flags, and a `run` that returns the exit status.

pub(crate) mod ast;
pub(crate) mod check;
pub(crate) mod explain;
pub(crate) mod fix;
pub(crate) mod manual;
pub(crate) mod run;
pub(crate) mod tokens;
