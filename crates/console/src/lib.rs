//! What every subcommand needs of the terminal and the shell: the output streams, colours, exit
//! statuses and wildcards. Knows no language.

mod console;
mod flags;
pub mod palette;
pub mod status;
pub mod terminal;
pub mod wildcards;

pub use crate::console::{Console, is_closed_pipe, print_usage};
pub use crate::flags::{Coloring, parse_encoding};
