//! Counts the lines of a file that are commands, and those that are something else.

use std::collections::HashSet;

use ourc_dialect::Spec;

use super::evidence::Evidence;
use super::kind::ForeignFile::{self, LaterProject, Other, Output, Scheme, Source};
use crate::syntax::words::STRUCTURES;
use crate::syntax::{Cursor, Kind, Lexer, Slashes, Token};

/// A longer line is judged by its opening and its last token.
const MOST_TOKENS: usize = 200;

#[derive(Default)]
pub(super) struct Tally {
    pub(super) commands: usize,
    pub(super) doubtful: usize,
    pub(super) others: usize,
    /// Comments that are not the dialect's own.
    pub(super) comments: usize,
    declarations: usize,
    /// The kinds of file that some of the others point to.
    signs: Vec<ForeignFile>,
    /// The names that commands have assigned so far, in lower case.
    assigned: HashSet<String>,
    blocks: Blocks,
}

impl Tally {
    pub(super) fn of(text: &[u8], spec: &Spec) -> Self {
        let (mut tally, mut line) = (Self::default(), Vec::new());
        let is_directive = |it: &Token| text[it.range.clone()].starts_with(b"#include");
        for token in Lexer::new(text, 0, Slashes::Comment) {
            match token.kind {
                Kind::Comment if is_directive(&token) => tally.signs.push(Source),
                Kind::Comment => tally.comments += usize::from(!token.is_own_layout(spec)),
                // What follows a script's `quit` is never read, and may be anything.
                Kind::LineEnd if is_quit(&line) && tally.commands > tally.others => break,
                Kind::LineEnd => tally.count(&std::mem::take(&mut line), spec),
                _ => {
                    line.truncate(MOST_TOKENS);
                    line.push(token);
                }
            }
        }
        tally.count(&line, spec);
        tally
    }

    /// The kind that a fair share of the lines point to, and how many do.
    pub(super) fn likeliest_kind(&self) -> (ForeignFile, usize) {
        let count = |kind| self.signs.iter().filter(|&&sign| sign == kind).count();
        // The later projects have C's statements too.
        let like_c = match count(LaterProject) {
            0 => (Source, count(Source)),
            signs => (LaterProject, signs + count(Source) + self.declarations),
        };
        let counts = [like_c, (Scheme, count(Scheme)), (Output, count(Output))];
        let is_common = |&(_, signs): &(_, usize)| signs > 0 && signs * 20 >= self.others;
        counts.into_iter().filter(is_common).max_by_key(|&(_, signs)| signs).unwrap_or((Other, 0))
    }

    fn count(&mut self, line: &[Token], spec: &Spec) {
        let (first, Some(last)) = (Cursor { tokens: line, index: 0 }, line.last()) else { return };
        let is_in_block = self.blocks.hold(first, last);
        match Evidence::of(first, &self.assigned, spec) {
            Evidence::Foreign(kind) => {
                self.others += 1;
                // An interpreter for a later project has that project's words in its functions.
                let kind = if kind == LaterProject && is_in_block { Source } else { kind };
                self.signs.extend((kind != Other).then_some(kind));
            }
            _ if is_in_block => self.doubtful += 1,
            Evidence::Command => {
                self.commands += 1;
                let targets = line.split_inclusive(|token| token.is(";")).filter_map(|command| {
                    Some(&command[..command.iter().position(Token::may_assign)?])
                });
                self.assigned.extend(targets.flatten().map(|word| word.text.to_lowercase()));
            }
            Evidence::Doubtful => self.doubtful += 1,
            Evidence::Declaration => self.declarations += 1,
            Evidence::None => {}
        }
    }
}

fn is_quit(line: &[Token]) -> bool {
    line.len() <= 2 && line.first().is_some_and(|word| word.is("quit"))
}

/// Follows the blocks that braces or indentation make. No dialect has any.
#[derive(Default)]
struct Blocks {
    open_braces: usize,
    /// The indentation of the line that heads an indented block.
    heading: Option<usize>,
    /// Whether a `[section]` of settings has begun.
    has_section: bool,
}

impl Blocks {
    /// Whether the next line, which runs from `first` to `last`, is in a block.
    fn hold(&mut self, first: Cursor<'_>, last: &Token) -> bool {
        let indentation = first.range.start - first.gap_start;
        self.heading = self.heading.filter(|&heading| indentation > heading);
        let is_inside = self.open_braces > 0 || self.heading.is_some() || self.has_section;
        if first.is("}") || last.is("}") {
            self.open_braces = self.open_braces.saturating_sub(1);
        }
        self.open_braces += usize::from(last.is("{"));
        if first.is_any(STRUCTURES) && !last.is(";") {
            self.heading.get_or_insert(indentation);
        }
        self.has_section |=
            first.is("[") && first.onward().skip(1).all(|it| it.is_word() || it.is("]"));
        is_inside
    }
}
