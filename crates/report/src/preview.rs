//! The lines of a script as a fix would leave them, with a mark under each change.

use ourc_source::{Edit, Printable, Source};
use unicode_width::UnicodeWidthChar;

/// How many lines a fix shows.
pub(crate) const MOST_LINES: usize = 4;
/// How many bytes of unchanged text are kept beside a change.
const MARGIN: usize = 60;
const WIDEST_LINE: usize = 150;
const TAB_WIDTH: usize = 4;

#[derive(Clone, Debug, Default)]
pub(crate) struct Line {
    /// Its number once the fix is applied.
    pub(crate) number: usize,
    /// Clipped, harmless, and without tabs.
    pub(crate) text: String,
    /// For each column of `text`: `+` if it is inserted, `~` if it replaces something, or a space.
    pub(crate) marks: String,
    is_changed: bool,
}

/// The changed lines, and one more than [`MOST_LINES`] at most.
pub(crate) fn lines(edits: &[Edit], source: &Source) -> Vec<Line> {
    let (held, base) = source.held();
    let Some(first) = edits.first() else { return Vec::new() };
    let number = source.position_in_input(first.range.start as u64).line;
    let mut lines = vec![Line { number, ..Line::default() }];
    let mut copied = None;
    for edit in edits {
        let (start, end) = (edit.range.start - base as usize, edit.range.end - base as usize);
        match copied {
            Some(copied) => add(&mut lines, &held[copied..start], ' '),
            None => add(&mut lines, &line_before(&held[..start]), ' '),
        }
        if edit.text.is_empty() {
            lines.iter_mut().last().into_iter().for_each(|line| line.is_changed = true);
        }
        add(&mut lines, edit.text.as_bytes(), if edit.range.is_empty() { '+' } else { '~' });
        copied = Some(end);
    }
    add(&mut lines, &line_after(&held[copied.unwrap_or_default()..]), ' ');
    lines.retain(|line| line.is_changed);
    lines.truncate(MOST_LINES + 1);
    lines
}

fn line_before(text: &[u8]) -> Vec<u8> {
    let near = &text[text.len().saturating_sub(MARGIN)..];
    match near.iter().rposition(|&byte| byte == b'\n') {
        Some(line_end) => near[line_end + 1..].to_vec(),
        None if near.len() == text.len() => near.to_vec(),
        None => "…".bytes().chain(near.iter().copied().skip_while(is_continuation)).collect(),
    }
}

fn line_after(text: &[u8]) -> Vec<u8> {
    let tail = text.iter().skip(MARGIN).take(3).take_while(|byte| is_continuation(byte)).count();
    let near = &text[..text.len().min(MARGIN + tail)];
    match near.iter().position(|&byte| byte == b'\n') {
        None if !near.is_empty() => [near, "…".as_bytes()].concat(),
        line_end => near[..line_end.unwrap_or(0)].to_vec(),
    }
}

fn is_continuation(byte: &u8) -> bool {
    byte & 0xc0 == 0x80
}

fn add(lines: &mut Vec<Line>, text: &[u8], mark: char) {
    for (index, part) in text.split(|&byte| byte == b'\n').enumerate() {
        let Some(line) = lines.last_mut() else { return };
        if index > 0 {
            // A line that a replacement splits has changed on both sides of the split.
            let (number, is_changed) = (line.number + 1, mark == '~');
            line.is_changed |= is_changed;
            lines.push(Line { number, is_changed, ..Line::default() });
        }
        lines.last_mut().into_iter().for_each(|line| line.append(part, mark));
    }
}

impl Line {
    fn append(&mut self, text: &[u8], mark: char) {
        self.is_changed |= mark != ' ' && !text.is_empty();
        for (index, piece) in text.split(|&byte| byte == b'\t').enumerate() {
            let tab = if index == 0 { 0 } else { TAB_WIDTH - self.marks.len() % TAB_WIDTH };
            for c in " ".repeat(tab).chars().chain(Printable(piece).to_string().chars()) {
                if self.marks.len() >= WIDEST_LINE {
                    self.text.extend((!self.text.ends_with('…')).then_some('…'));
                    return;
                }
                self.text.push(c);
                self.marks.extend(std::iter::repeat_n(mark, c.width().unwrap_or(0)));
            }
        }
    }
}
