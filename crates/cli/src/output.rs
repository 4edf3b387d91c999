//! What goes to the two output streams, in each format.

pub(crate) mod diagnostics;
pub(crate) mod explanation;
pub(crate) mod json;
pub(crate) mod patch;
pub(crate) mod printer;
pub(crate) mod reports;
pub(crate) mod tokens;
pub(crate) mod tree;
