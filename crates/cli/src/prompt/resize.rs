//! Keeps the line editor from erasing earlier output when the terminal gets wider.
//!
//! A terminal that is widened joins the rows of a wrapped line. The editor still counts the old
//! rows, moves up that many to redraw, and so lands on the last result. It asks for a hint just
//! before it redraws, which is the moment to move the cursor down by the difference.

use std::cell::Cell;
use std::io::{self, IsTerminal, Write};

use unicode_width::UnicodeWidthStr;

const PROMPT_WIDTH: usize = 2;

/// The terminal's width at the last redraw.
#[derive(Default)]
pub(super) struct Width(Cell<Option<usize>>);

impl Width {
    pub(super) fn forget(&self) {
        self.0.set(None);
    }

    /// `shown` is the entry with its hint, and the cursor is after `cursor` bytes of it.
    pub(super) fn before_redraw(&self, shown: &str, cursor: usize) {
        let now =
            terminal_size::terminal_size_of(io::stdin()).map(|(width, _)| usize::from(width.0));
        let (Some(old), Some(new)) = (self.0.replace(now), now) else { return };
        let lost = last_row(&shown[..cursor], old).saturating_sub(last_row(&shown[..cursor], new));
        let below = last_row(shown, old) - last_row(&shown[..cursor], old);
        if new > old && lost + below > 0 && io::stderr().is_terminal() {
            // Only a line feed makes room at the bottom of the screen, for the rows that it will clear.
            let back = if below == 0 { String::new() } else { format!("\x1b[{below}A") };
            let _ = write!(io::stderr(), "{}{back}", "\n".repeat(lost + below));
        }
    }
}

/// The row, from 0, on which `text` ends after the prompt.
fn last_row(text: &str, columns: usize) -> usize {
    let widths = text
        .split('\n')
        .enumerate()
        .map(|(index, line)| line.width() + if index == 0 { PROMPT_WIDTH } else { 0 });
    widths.map(|width| width / columns.max(1) + 1).sum::<usize>() - 1
}
