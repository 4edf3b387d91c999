//! Characters, comments and the ends of commands. The lexer sees through these mistakes, and the
//! printer writes what it saw. The rules here say so, and judge whether that is sure.

use ourc_parser::Keyword;
use ourc_session::Ending;

use super::rule::Change;
use crate::context::Context;
use crate::syntax::characters::{is_full_width, plain};
use crate::syntax::{Expr, Kind, Token, indentation, is_digits};

/// The command's first character of a `wanted` sort, among those that are not what they look like.
fn disguise(cx: &Context<'_>, wanted: fn(char) -> bool) -> Option<Change<()>> {
    let tokens = cx.command.code.iter().chain(&cx.command.semicolon).chain(&cx.command.layout);
    let mut disguises = tokens.filter_map(|token| Some((token.disguise?, token.gap_start)));
    let (c, offset) = disguises.find(|&(c, _)| wanted(c))?;
    Some(Change::to(()).saying(c).saying(plain(c)).at(offset).sure())
}

/// ourc: ｋ ：＝ ３。５；　／／ 註解：好 ═> k := 3.5; // 註解：好
pub(super) fn full_width(cx: &Context<'_>, _: &[Expr]) -> Option<Change<()>> {
    disguise(cx, is_full_width)
}

/// rb: 6 × 7 – 2 ═> 6 * 7 - 2
/// rb: 3·5 ┄> 3*5
pub(super) fn lookalike(cx: &Context<'_>, _: &[Expr]) -> Option<Change<()>> {
    let change = disguise(cx, |c| !is_full_width(c) && plain(c).is_ascii_graphic())?;
    // Between digits, a raised dot is an old decimal point too.
    let mut dots = cx.command.start().onward().filter(|at| at.disguise == Some('·'));
    Some(change.sure_if(!dots.any(|dot| dot.is_between_digits())))
}

/// The first space here is a no-break one.
/// rb: 1 + 2 ═> 1 + 2
pub(super) fn invisible(cx: &Context<'_>, _: &[Expr]) -> Option<Change<()>> {
    disguise(cx, |c| !is_full_width(c) && !plain(c).is_ascii_graphic())
}

/// ourc: /* comment */⏎1 + /* two */ 2; 3; ═> // comment⏎1 + 2; // two⏎3;
/// ourc: # k := 1⏎{ a note }⏎1; -- a note ═> // k := 1⏎// a note⏎1; // a note
/// rb: k = 7 // n ┄> k = 7 # n
pub(super) fn comment(cx: &Context<'_>, _: &[Expr]) -> Option<Change<()>> {
    let own = cx.spec.lexicon.comment();
    let mut foreign = cx.command.comments().filter(|it| it.text != own && it.note != it.range);
    let first = foreign.clone().next()?;
    let is_sure = foreign.all(|comment| match &*comment.text {
        "#" if matches!(cx.note(comment), [b'0'..=b'9', ..] | [.., b';']) => {
            !cx.may_be_operator(comment)
        }
        "{" | "--" | "%" | "'" => cx.is_prose(comment),
        // Where `//` may divide, that is a reading of its own.
        marker => marker != "/",
    });
    Some(Change::to(()).saying(&first.text).saying(own).at(first.range.start).sure_if(is_sure))
}

/// A terminal's prompt with the answer under it, and Markdown's fence.
/// rb: ```⏎>> 1 + 1⏎=> 2⏎``` ═> # ```⏎1 + 1⏎# => 2⏎# ```
pub(super) fn pasted(cx: &Context<'_>, _: &[Expr]) -> Option<Change<()>> {
    let mark = cx.command.layout.iter().find(|it| it.kind == Kind::Prompt || it.text == "```")?;
    Some(Change::to(()).saying(&mark.text).at(mark.range.start).sure())
}

/// desk: k = (1 + # one⏎  2)⏎  * 3 ═> k = (1 + 2) * 3 # one
/// desk: k = 1 +⏎2 ┄> k = 1 + 2
/// desk: t = 100⏎  + 200⏎  - 300 ┄> t = 100 + 200 - 300
pub(super) fn broken_line(cx: &Context<'_>, _: &[Expr]) -> Option<Change<()>> {
    let mut ends = cx.command.start().onward().filter(|&at| cx.command.breaks_after(at));
    let first = ends.clone().next().filter(|_| !cx.is_free_form())?;
    // If the next statement opens with a sign, the join may take in only half of what was meant.
    let is_sure = !cx.command.next.is_sign()
        && ends.all(|end| end.is("\\") || end.next().is(")") || is_indented(cx, &end.next()));
    let change = Change::to(()).at(first.range.end);
    Some(if is_sure { change.sure() } else { change.wild() })
}

fn is_indented(cx: &Context<'_>, token: &Token) -> bool {
    let depth = |token: &Token| indentation(cx.script.text, token.range.start);
    depth(token) > depth(&cx.command.start())
}

/// ourc: k := 9 // the count⏎(k + 1) * 2⏎quit ═> k := 9; // the count⏎(k + 1) * 2;⏎quit
/// ourc: k := 1⏎     2; ┄> k := 1;⏎     2;
/// ourc: // test⏎1⏎2 + 3; ┄> // test⏎1;⏎2 + 3;
pub(super) fn missing_semicolon(cx: &Context<'_>, statements: &[Expr]) -> Option<Change<()>> {
    let last = cx.command.code.last().filter(|_| lacks_semicolon(cx, statements))?;
    let Some(later) =
        cx.script.command(cx.command.next.range.start).filter(|_| !cx.command.next.is_edge())
    else {
        return Some(Change::to(()).at(last.range.end).sure());
    };
    // The next line may be more of this command, with a sign or with its operator forgotten.
    let may_go_on = (later.start().is_sign() && cx.survey().has_semicolon)
        || (is_indented(cx, &later.start()) && later.targets().next().is_none());
    let may_be_test_number = cx.command.code.len() == 1
        && is_digits(&last.text)
        && cx.survey().first_code == Some(cx.command.range.start);
    Some(Change::to(()).at(last.range.end).sure_if(!may_go_on && !may_be_test_number))
}

/// Whether the printer is to add a `;` after `statements`.
pub(crate) fn lacks_semicolon(cx: &Context<'_>, statements: &[Expr]) -> bool {
    let last = statements.iter().rfind(|statement| statement.token.kind != Kind::Comment);
    let is_needed = |last: &Expr| match cx.is_free_form() {
        true if cx.script.ending == Ending::Lenient && cx.command.next.is_edge() => false,
        true => cx.keyword(Keyword::Quit) != Some(&last.token.text),
        false => cx.command.shares_line && cx.has(";"),
    };
    cx.command.semicolon.is_none() && last.is_some_and(is_needed)
}

/// ourc: k := 1;;⏎;⏎k; ═> k := 1;⏎⏎k;
pub(super) fn empty_command(cx: &Context<'_>, statements: &[Expr]) -> Option<Change<()>> {
    let is_empty = statements.is_empty() && cx.command.semicolon.is_some();
    (is_empty && cx.is_free_form()).then(|| Change::to(()).sure())
}

/// expr: a = 1; b = 2; # two⏎c = 3 d = 4 ═> a = 1⏎b = 2 # two⏎c = 3⏎d = 4
pub(super) fn shared_line(cx: &Context<'_>, statements: &[Expr]) -> Option<Change<()>> {
    let is_shared = cx.command.shares_line && !statements.is_empty();
    let is_wrong = (is_shared || cx.command.semicolon.is_some()) && !cx.has(";");
    is_wrong.then(|| Change::to(()).at(cx.command.range.end).sure())
}
