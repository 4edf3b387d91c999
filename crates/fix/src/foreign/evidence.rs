//! Counts the lines of a file that bear the marks of another language.

use super::kind::ForeignFile::{self, LaterProject, Output, Scheme, Source};
use crate::syntax::words::{DECLARERS, IMPORTERS, STRUCTURES};
use crate::syntax::{Cursor, Kind, Lexer, Slashes, Token};

const SCHEME_FORMS: &str = "define cons car cdr list quote lambda let cond if begin display eqv \
    pair null exit + - * / < > =";
const ANSWERS: &str = "true false Error Program Unexpected Undefined Unrecognized";
/// The commands that the course's later projects add.
const LATER_COMMANDS: &str = "Done ListAllVariables ListVariable ListAllFunctions ListFunction";
/// A longer line is judged by its opening and its last token.
const MOST_TOKENS: usize = 200;
/// One marked line may be a slip in a script.
const FEWEST_MARKS: usize = 2;

#[derive(Default)]
pub(super) struct Evidence {
    /// The lines that hold code, but for imports and lone numbers, which any language may have.
    lines: usize,
    source: usize,
    later_project: usize,
    scheme: usize,
    output: usize,
    /// Lines such as `int a;`. They are a habit in a script, and count only beside other marks of C.
    declarations: usize,
    blocks: Blocks,
}

impl Evidence {
    pub(super) fn of(text: &[u8]) -> Self {
        let (mut evidence, mut line) = (Self::default(), Vec::new());
        for token in Lexer::new(text, 0, Slashes::Comment) {
            match token.kind {
                Kind::Comment if text[token.range.clone()].starts_with(b"#include") => {
                    evidence.lines += 1;
                    evidence.source += 1;
                }
                Kind::Comment => {}
                // What follows a script's `quit` is never read, and may be anything.
                Kind::LineEnd if is_quit(&line) && evidence.verdict().is_none() => return evidence,
                Kind::LineEnd => evidence.count(&std::mem::take(&mut line)),
                _ => {
                    line.truncate(MOST_TOKENS);
                    line.push(token);
                }
            }
        }
        evidence.count(&line);
        evidence
    }

    /// The kind whose marks are on a third of the lines or more.
    pub(super) fn verdict(&self) -> Option<ForeignFile> {
        // The later projects have C's statements too.
        let like_c = match (self.later_project, self.source) {
            (0, source) => (Source, source),
            (later, source) => (LaterProject, later + source + self.declarations),
        };
        let kinds = [like_c, (Scheme, self.scheme), (Output, self.output)];
        let (kind, marks) = kinds.into_iter().max_by_key(|&(_, marks)| marks)?;
        (marks >= FEWEST_MARKS && marks * 3 >= self.lines).then_some(kind)
    }

    fn count(&mut self, line: &[Token]) {
        let (first, Some(last)) = (Cursor { tokens: line, index: 0 }, line.last()) else { return };
        let is_import = first.is_any(IMPORTERS) && first.next().is_word();
        if is_import || (first.is_number() && first.is_last()) {
            return;
        }
        self.lines += 1;
        let is_heading = is_heading(first, last);
        // An interpreter for a later project has that project's words in its functions.
        if self.blocks.hold(first, last, is_heading) || is_heading {
            self.source += 1;
        } else if first.is_any(LATER_COMMANDS) && first.next().is("(") {
            self.later_project += 1;
        } else if is_declaration(first) || first.is_any("cout cin") {
            self.declarations += 1;
        } else if is_answer(first) {
            self.output += 1;
        } else if is_scheme(first) {
            self.scheme += 1;
        }
    }
}

fn is_quit(line: &[Token]) -> bool {
    line.len() <= 2 && line.first().is_some_and(|word| word.is("quit"))
}

fn is_declaration(first: Cursor<'_>) -> bool {
    first.is_any(DECLARERS) && first.next().is_word()
}

/// Whether the line opens a definition or a control statement, as `int main() {` does.
fn is_heading(first: Cursor<'_>, last: &Token) -> bool {
    let is_structure = first.is_any(STRUCTURES) && first.next().operator().is_none();
    let is_function = is_declaration(first) && first.skip(2).is("(");
    (is_structure || is_function) && (last.is_any("; { } ) :") || first.is("class"))
}

/// Whether the line is a prompt and an answer, as `> 5` is.
fn is_answer(prompt: Cursor<'_>) -> bool {
    let answer = prompt.next().skip(prompt.next().is("-").into());
    let is_value = answer.is_number() && answer.is_last();
    (prompt.kind == Kind::Prompt || prompt.is(">")) && (is_value || answer.is_any(ANSWERS))
}

fn is_scheme(first: Cursor<'_>) -> bool {
    let is_infix = |at: Cursor<'_>| at.is(";") || (at.ends_value() && at.next().is_any("+ - * /"));
    first.is("(") && first.next().is_any(SCHEME_FORMS) && !first.onward().any(is_infix)
}

/// Follows the blocks that stand under a heading, in braces or indented. No dialect has any.
#[derive(Default)]
struct Blocks {
    open_braces: usize,
    /// The indentation of the heading, while the lines are indented further.
    heading: Option<usize>,
    follows_heading: bool,
}

impl Blocks {
    /// Whether the next line, which runs from `first` to `last`, is in a block.
    fn hold(&mut self, first: Cursor<'_>, last: &Token, is_heading: bool) -> bool {
        let indentation = first.range.start - first.gap_start;
        self.heading = self.heading.filter(|&heading| indentation > heading);
        let is_inside = self.open_braces > 0 || self.heading.is_some();
        if first.is("}") || last.is("}") {
            self.open_braces = self.open_braces.saturating_sub(1);
        }
        if last.is("{") && (is_inside || is_heading || self.follows_heading) {
            self.open_braces += 1;
        }
        if is_heading && !last.is(";") {
            self.heading.get_or_insert(indentation);
        }
        self.follows_heading = is_heading;
        is_inside
    }
}
