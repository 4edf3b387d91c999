//! The flags that say how text is coloured and read. Doc comments here are the text of `--help`.

use clap::ColorChoice;
use ourc_source::Encoding;

#[expect(missing_docs, reason = "it would replace the description of each subcommand that uses it")]
#[derive(clap::Args, Clone, Copy)]
pub struct Coloring {
    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value_t)]
    pub color: ColorChoice,
}

/// Reads the value of `--encoding`.
pub fn parse_encoding(label: &str) -> Result<Encoding, &'static str> {
    Encoding::for_label(label).ok_or("no such encoding; try big5, gbk, shift_jis or windows-1252")
}
