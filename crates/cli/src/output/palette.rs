use std::fmt::{self, Display};
use std::io::IsTerminal;

use anstyle::{AnsiColor, Style};
use clap::ColorChoice;
use ourc_view::TokenClass;

use crate::flags::Coloring;

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default();
pub(crate) const BAD: Style = AnsiColor::BrightRed.on_default();
pub(crate) const NUMBER: Style = AnsiColor::Cyan.on_default();
pub(crate) const OPERATOR: Style = AnsiColor::Yellow.on_default();
pub(crate) const RESERVED: Style = AnsiColor::BrightMagenta.on_default();

/// Colours text for one stream, or leaves it plain.
#[derive(Clone, Copy)]
pub(crate) struct Palette {
    pub(crate) enabled: bool,
}

impl Palette {
    pub(crate) fn new(Coloring { color }: Coloring, stream: &impl IsTerminal) -> Self {
        let is_dumb = || std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        let enabled = match color {
            ColorChoice::Auto => {
                stream.is_terminal()
                    && !anstyle_query::no_color()
                    && !is_dumb()
                    && anstyle_query::windows::enable_ansi_colors() != Some(false)
            }
            choice => choice == ColorChoice::Always,
        };
        Self { enabled }
    }

    /// A width in the format string pads the text, and does not count the colour's codes.
    pub(crate) fn paint(self, style: Style, text: impl Display) -> impl Display {
        let style = if self.enabled { style } else { Style::new() };
        fmt::from_fn(move |f| {
            write!(f, "{}", style.render())?;
            text.fmt(f)?;
            write!(f, "{}", style.render_reset())
        })
    }
}

pub(crate) fn token_style(class: TokenClass) -> Style {
    match class {
        TokenClass::Reserved => RESERVED,
        TokenClass::Comment => DIM,
        TokenClass::Number => NUMBER,
        TokenClass::Operator => OPERATOR,
        TokenClass::Unrecognized => BAD.underline(),
        TokenClass::Plain => Style::new(),
    }
}
