//! Reads text as a person from any language would.

pub(crate) mod characters;
pub(crate) mod lexer;
pub(crate) mod operator;
pub(crate) mod token;
pub(crate) mod words;
