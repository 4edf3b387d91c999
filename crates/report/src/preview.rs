//! The lines of a script that a fix changes, cut into what changes and what stays.

use ourc_source::{Edit, Source};

/// How many lines a fix shows.
pub(crate) const MOST_LINES: usize = 4;
/// How many bytes of unchanged text are kept on each side of the changes.
const MARGIN: usize = 120;
/// How many changes one line shows.
const MOST_CHANGES: usize = 12;
const ELLIPSIS: &[u8] = "…".as_bytes();

/// Each side has one line more than [`MOST_LINES`] at most.
#[derive(Clone, Debug, Default)]
pub(crate) struct Preview {
    /// The lines as they are. There are none unless the fix deletes something.
    pub(crate) old: Vec<Line>,
    /// The lines as they would be.
    pub(crate) new: Vec<Line>,
}

#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub(crate) number: usize,
    /// They open and close with unchanged text, which may be empty.
    pub(crate) pieces: Vec<(Vec<u8>, Change)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    None,
    Inserted,
    Replaced,
}

impl Preview {
    /// `source` must still hold the text that `edits` are about.
    pub(crate) fn new(edits: &[Edit], source: &Source) -> Self {
        let Some(first) = edits.first() else { return Self::default() };
        let (held, base) = source.held();
        let at = |offset: usize| offset - base as usize;
        let number = source.position_in_input(first.range.start as u64).line;
        let opening = line_before(&held[..at(first.range.start)]);
        let (mut old, mut new) = (Side::new(number, &opening), Side::new(number, &opening));
        let mut deletes = false;
        for (index, edit) in edits.iter().enumerate() {
            let (gone, text) = (&held[at(edit.range.start)..at(edit.range.end)], &edit.text);
            let change = if gone.is_empty() { Change::Inserted } else { Change::Replaced };
            deletes |= ink(&String::from_utf8_lossy(gone)) > ink(text.trim_end_matches(';'));
            // A whole new line changes no old one.
            if !(gone.is_empty() && text.ends_with('\n')) {
                old.add(gone, Change::Replaced);
            }
            new.add(text.as_bytes(), change);
            let after = &held[at(edit.range.end)..];
            let kept = match edits.get(index + 1) {
                Some(next) => after[..next.range.start - edit.range.end].to_vec(),
                None => line_after(after),
            };
            old.add(&kept, Change::None);
            new.add(&kept, Change::None);
        }
        Self {
            old: if deletes { old.changed_lines() } else { Vec::new() },
            new: new.changed_lines(),
        }
    }
}

/// How many characters of `text` are not white space.
fn ink(text: &str) -> usize {
    text.chars().filter(|c| !c.is_whitespace()).count()
}

fn line_before(text: &[u8]) -> Vec<u8> {
    let near = &text[text.len().saturating_sub(MARGIN)..];
    match near.iter().rposition(|&byte| byte == b'\n') {
        Some(line_end) => near[line_end + 1..].to_vec(),
        None if near.len() == text.len() => near.to_vec(),
        None => ELLIPSIS.iter().chain(near.iter().skip_while(is_continuation)).copied().collect(),
    }
}

fn line_after(text: &[u8]) -> Vec<u8> {
    let tail = text.iter().skip(MARGIN).take(3).take_while(is_continuation).count();
    let near = &text[..text.len().min(MARGIN + tail)];
    match near.iter().position(|&byte| byte == b'\n') {
        Some(line_end) => near[..line_end].to_vec(),
        None if matches!(text.get(near.len()), None | Some(b'\n')) => near.to_vec(),
        None => [near, ELLIPSIS].concat(),
    }
}

fn is_continuation(byte: &&u8) -> bool {
    **byte & 0xc0 == 0x80
}

/// The text before the fix or after it, while it is being put together.
struct Side {
    done: Vec<Line>,
    line: Line,
}

impl Side {
    fn new(number: usize, opening: &[u8]) -> Self {
        let line = Line { number, pieces: vec![(opening.to_vec(), Change::None)] };
        Self { done: Vec::new(), line }
    }

    fn add(&mut self, text: &[u8], change: Change) {
        let is_whole_line = change == Change::Inserted && text.ends_with(b"\n");
        for (index, part) in text.split(|&byte| byte == b'\n').enumerate() {
            if index > 0 {
                let next = Self::new(self.line.number + 1, b"").line;
                self.done.push(std::mem::replace(&mut self.line, next));
            }
            match self.line.pieces.last_mut() {
                Some((kept, Change::None)) if change == Change::None => kept.extend(part),
                _ if is_whole_line && part.is_empty() => {}
                _ => self.line.pieces.extend([(part.to_vec(), change), (Vec::new(), Change::None)]),
            }
        }
    }

    fn changed_lines(mut self) -> Vec<Line> {
        self.done.push(self.line);
        let has_text = |line: &Line| line.pieces.iter().any(|(text, _)| !text.is_empty());
        self.done.retain(|line| line.pieces.len() > 1 && has_text(line));
        self.done.truncate(MOST_LINES + 1);
        for line in self.done.iter_mut().filter(|line| line.pieces.len() > 2 * MOST_CHANGES + 1) {
            line.pieces.truncate(2 * MOST_CHANGES);
            line.pieces.push((ELLIPSIS.to_vec(), Change::None));
        }
        self.done
    }
}
