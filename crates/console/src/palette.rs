//! Colours, and when to use them.

use std::env;
use std::fmt::{self, Display};

use anstyle::{AnsiColor, Style};
use clap::{ColorChoice, ValueEnum};

use crate::flags::Coloring;
use crate::terminal::Stream;

/// Headings.
pub const BOLD: Style = Style::new().bold();
/// What may be overlooked.
pub const DIM: Style = Style::new().dimmed();
/// What is right, or has passed.
pub const GOOD: Style = AnsiColor::Green.on_default();
/// What is wrong, or has failed.
pub const BAD: Style = AnsiColor::BrightRed.on_default();
/// A number in a script.
pub const NUMBER: Style = AnsiColor::Cyan.on_default();
/// An operator in a script.
pub const OPERATOR: Style = AnsiColor::Yellow.on_default();
/// A keyword, or a name that the language has taken.
pub const RESERVED: Style = AnsiColor::BrightMagenta.on_default();

/// Colours text for one stream, or leaves it plain.
#[derive(Clone, Copy)]
pub struct Palette {
    /// Whether colours are used.
    pub enabled: bool,
}

impl Palette {
    /// The flag outranks `NO_COLOR`, which outranks `CLICOLOR_FORCE` and then `CLICOLOR`.
    pub fn new(Coloring { color }: Coloring, stream: &impl Stream) -> Self {
        let is = |name: &str, value: &str| env::var_os(name).is_some_and(|actual| actual == value);
        let is_set = |name: &str| env::var_os(name).is_some_and(|value| !value.is_empty());
        let color = match color {
            ColorChoice::Auto if is_set("NO_COLOR") => ColorChoice::Never,
            ColorChoice::Auto if is_set("CLICOLOR_FORCE") && !is("CLICOLOR_FORCE", "0") => {
                ColorChoice::Always
            }
            ColorChoice::Auto if is("CLICOLOR", "0") || is("TERM", "dumb") => ColorChoice::Never,
            choice => choice,
        };
        let enabled = match color {
            ColorChoice::Auto => stream.is_terminal() && stream.enable_ansi(),
            ColorChoice::Always => {
                stream.enable_ansi();
                true
            }
            ColorChoice::Never => false,
        };
        Self { enabled }
    }

    /// For help and for usage errors. The arguments have not been parsed then, so `--color` is
    /// looked for by hand.
    pub(crate) fn for_usage(stream: &impl Stream) -> Self {
        let mut words = env::args_os()
            .map(|word| word.to_string_lossy().into_owned())
            .take_while(|word| word != "--");
        let mut color = ColorChoice::Auto;
        while let Some(word) = words.next() {
            let value = match word.as_str() {
                "--color" => words.next(),
                "-e" | "--eval" => words.next().and(None),
                _ => word.strip_prefix("--color=").map(str::to_owned),
            };
            color =
                value.and_then(|value| ValueEnum::from_str(&value, false).ok()).unwrap_or(color);
        }
        Self::new(Coloring { color }, stream)
    }

    /// A width in the format string pads the text, and does not count the colour's codes.
    pub fn paint(self, style: Style, text: impl Display) -> impl Display {
        let style = if self.enabled { style } else { Style::new() };
        fmt::from_fn(move |f| {
            write!(f, "{}", style.render())?;
            text.fmt(f)?;
            write!(f, "{}", style.render_reset())
        })
    }
}
