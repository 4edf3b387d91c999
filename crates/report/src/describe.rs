//! What each report says. One file for each family of codes.

pub(crate) mod math;
pub(crate) mod name;
pub(crate) mod syntax;
pub(crate) mod warning;
