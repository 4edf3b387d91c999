//! Reads text as a person from any language would, and prints it as the dialect does.
//!
//! `command` decides where a command ends, `parser` where an operand ends, and `printer` where
//! parentheses, spaces and comments go. No rule decides any of that.

pub(crate) mod characters;
mod command;
mod cursor;
mod lexer;
mod numeral;
mod operator;
mod parser;
mod patch;
mod printer;
mod token;
mod tree;
pub(crate) mod words;

pub(crate) use command::{Command, indentation};
pub(crate) use cursor::Cursor;
#[cfg(test)]
pub(crate) use lexer::CHARACTERS_READ;
pub(crate) use lexer::{Lexer, Slashes};
pub(crate) use numeral::{Numeral, is_digits, shifted};
pub(crate) use operator::{Operator, Precedence};
pub(crate) use parser::{Oracle, parse};
pub(crate) use printer::print;
pub(crate) use token::{Kind, Token};
pub(crate) use tree::{Expr, Form};
