//! Prints the TypeScript that describes the module's answers.

use std::io::{self, Write};

fn main() -> io::Result<()> {
    io::stdout().write_all(ourc_playground::typescript().as_bytes())
}
