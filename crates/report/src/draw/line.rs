//! Makes a line of the script fit to be shown. The line comes in pieces, cut where something points at it.

use ourc_source::{Printable, first_char};
use unicode_width::UnicodeWidthChar;

pub(super) const ELLIPSIS: &str = "…";
const TAB_WIDTH: usize = 4;
/// No piece is shortened to less.
const NARROWEST_PIECE: usize = 3;
const NARROWEST_OPENING: usize = 6;

/// How many columns `text` takes.
pub(super) fn columns(text: &str) -> usize {
    text.chars().map(|c| c.width().unwrap_or(0)).sum()
}

/// The pieces as harmless text, with spaces for tabs.
pub(super) fn visible<'a>(pieces: impl Iterator<Item = &'a [u8]>) -> Vec<String> {
    let mut column = 0;
    let show = |mut piece: &[u8]| {
        let mut text = String::new();
        // A character without width would get no caret.
        if let Some(invisible) = first_char(piece).filter(|c| c.width() == Some(0)) {
            text.extend(invisible.escape_unicode());
            piece = &piece[invisible.len_utf8()..];
        }
        for (index, part) in piece.split(|&byte| byte == b'\t').enumerate() {
            if index > 0 {
                text += &" ".repeat(TAB_WIDTH - (column + columns(&text)) % TAB_WIDTH);
            }
            text += &Printable(part).to_string();
        }
        column += columns(&text);
        text
    };
    pieces.map(show).collect()
}

/// Shortens the pieces until all fit in `width`, and the last starts at least `room` columns before its
/// end. The line's opening gives way first, and then the widest. Each keeps the text nearest to its cuts.
pub(super) fn shorten(pieces: &mut [String], width: usize, room: usize) {
    let [opening, middle @ .., last] = pieces else { return };
    let budget = width.saturating_sub(room);
    let widths: Vec<_> = middle.iter().map(|piece| columns(piece)).collect();
    let total = |cap: usize| widths.iter().map(|&width| width.min(cap)).sum::<usize>();
    let widest = widths.iter().copied().max().unwrap_or(0);
    elide(opening, budget.saturating_sub(total(widest)).max(NARROWEST_OPENING), 0);

    let fits = |&cap: &usize| columns(opening) + total(cap) <= budget;
    let cap = (NARROWEST_PIECE..=widest).rev().find(fits).unwrap_or(NARROWEST_PIECE);
    middle.iter_mut().for_each(|piece| elide(piece, cap, cap / 2));

    let rest = width.saturating_sub(columns(opening) + total(cap)).max(1);
    elide(last, rest, rest - 1);
}

/// Makes `text` fit in `width`, with an ellipsis after its first `head` columns.
fn elide(text: &mut String, width: usize, head: usize) {
    if columns(text) <= width {
        return;
    }
    let start: String = within(text.chars(), head).collect();
    let end: Vec<char> = within(text.chars().rev(), width - head - 1).collect();
    *text = start + ELLIPSIS + &String::from_iter(end.into_iter().rev());
}

fn within(chars: impl Iterator<Item = char>, width: usize) -> impl Iterator<Item = char> {
    let mut used = 0;
    chars.take_while(move |c| {
        used += c.width().unwrap_or(0);
        used <= width
    })
}
