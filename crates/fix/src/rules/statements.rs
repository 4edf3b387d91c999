//! Statements of other languages, and text that is no statement at all.

use ourc_parser::{Keyword, Word};

use super::rule::{Change, Spliced};
use crate::context::Context;
use crate::syntax::Operator::{Add, And, Assign, Compare, Equals};
use crate::syntax::words::{CLEARERS, DECLARERS, IMPORTERS, PRINTERS};
use crate::syntax::{Cursor, Expr, Form, Kind, Token};

/// Makes a comment of the whole command, if no line's end or comment is in it.
fn comment_out(cx: &Context<'_>, first: Cursor<'_>) -> Spliced {
    let last = cx.command.semicolon.as_ref().or(cx.command.code.last())?;
    let range = cx.command.start().range.start..last.range.end;
    let is_whole = cx.command.layout.iter().all(|token| !range.contains(&token.range.start));
    is_whole.then(|| Change::replace(first, first.rest().len(), [Token::comment(range)]))
}

/// expr: import math⏎from math import *⏎2 ═> # import math⏎# from math import *⏎2
pub(super) fn import(cx: &Context<'_>, word: Cursor<'_>) -> Spliced {
    let is_import = word.is_first() && word.is_any(IMPORTERS) && cx.is_unknown(&word);
    if !is_import || !(cx.is_unknown(&word.next()) || word.next().kind == Kind::Quoted) {
        return None;
    }
    comment_out(cx, word).filter(|_| !word.onward().any(|it| it.assigns())).map(Change::sure)
}

/// Words, a ruler, or a declaration without a value.
/// ourc: Work out the area:⏎1; 這是註解 ┄> // Work out the area:⏎1; // 這是註解
/// ourc: -----⏎int j, k; k := 2; ┄> // -----⏎// int j, k;⏎k := 2;
pub(super) fn prose(cx: &Context<'_>, first: Cursor<'_>) -> Spliced {
    let tokens = Some(first.rest()).filter(|_| first.is_first())?;
    let is_ruler =
        cx.command.range.len() >= 3 && tokens.iter().all(|it| it.is_any("- * ** = == ==="));
    let is_declaration = first.is_word_of(DECLARERS)
        && first.next().is_word()
        && tokens[1..].iter().all(|token| cx.is_unknown(token) || token.is_any(", :"));
    let has_words = first.next().is_word() && (cx.is_unknown(&first.next()) || tokens.len() > 2);
    let is_chinese = !first.text.is_ascii() && first.text.chars().count() > 2;
    let is_words = (has_words || is_chinese || first.is("begin"))
        && (cx.is_unknown(&first) && first.is_plain_word())
        && cx.command.semicolon.is_none()
        && !tokens.iter().any(|token| token.assigns() || token.is_any("+ * / < >"));
    (is_ruler || is_declaration || is_words).then(|| comment_out(cx, first))?.map(Change::wild)
}

/// rb: LIST⏎list()⏎exit(0) ═> list⏎list⏎quit
/// ourc: qiut ┄> quit
pub(super) fn keyword(cx: &Context<'_>, word: Cursor<'_>) -> Spliced {
    let is_alone = word.is_first() && word.next().onward().all(|it| it.is_any("( ) 0 . !"));
    let is_right = word.is_last() && matches!(cx.word(&word.text), Word::Keyword(_));
    if !is_alone || is_right || cx.is_variable(&word.text) {
        return None;
    }
    let own =
        cx.keyword(if word.is_word_of("list vars") { Keyword::List } else { Keyword::Quit })?;
    let is_sure = word.is_word_of("list quit exit sys.exit System.exit");
    let is_near =
        word.is_word_of("vars bye end stop q") || strsim::osa_distance(&word.text, own) == 1;
    let change = Change::write(word, word.rest().len(), Kind::Word, own);
    (is_sure || is_near).then(|| change.sure_if(is_sure))
}

/// A label stays, as a comment.
/// ourc: print(1 + 2) * 3;⏎printf("%d\n", 4); ═> (1 + 2) * 3;⏎4;
/// ourc: std::cout << "sum: " << 1 << 2 << std::endl; ═> 1; 2; // "sum: "
/// ourc: System.out.println("sum: " + 2 * 3); ═> 2 * 3; // "sum: "
/// rb: puts "hello" ┄> # "hello"
pub(super) fn print(_: &Context<'_>, statement: &Expr) -> Option<Change<Vec<Expr>>> {
    let (verb, object) = (&statement.token, statement.only(Form::Verb)?);
    let is_text = |item: &Expr| item.token.kind == Kind::Quoted;
    // Java joins a label to its value with `+`.
    let unjoined = |item: &Expr| match item.only(Form::Binary(Add)) {
        Some(label) if is_text(label) => item.parts.clone(),
        _ => vec![item.clone()],
    };
    let (texts, mut statements): (Vec<_>, Vec<_>) =
        object.items().into_iter().flat_map(unjoined).partition(is_text);
    statements.retain(|item| !item.token.is_any("endl std::endl"));
    // `p(2)` may be a product with a variable that has no value yet.
    let may_multiply = verb.is_word_of("p output") && verb.touches(object.first());
    let is_sure = !may_multiply && statements.iter().any(|it| !it.token.assigns());
    // A format such as `%d\n` says nothing.
    let is_word =
        |text: &str| text.split(['%', '\\']).take(1).any(|it| it.contains(char::is_alphabetic));
    let labels = texts.iter().filter(|text| text.token.text.split(' ').any(is_word));
    statements.extend(labels.map(|label| Expr::atom(Token::comment(label.token.range.clone()))));
    let holds_values = texts.iter().any(|text| text.token.text.contains('{'));
    let is_printed = verb.is_word_of(PRINTERS) && !holds_values && !statements.is_empty();
    is_printed.then(|| Change::to(statements).sure_if(is_sure))
}

/// rb: a = 1; b = 2; c = 3⏎clear(a, b)⏎del c ═> a = 1; b = 2; c = 3⏎clear a; clear b⏎clear c
pub(super) fn clear(cx: &Context<'_>, statement: &Expr) -> Option<Change<Vec<Expr>>> {
    let (names, own) = (statement.only(Form::Verb)?, cx.keyword(Keyword::Clear)?);
    let is_right = statement.token.is(own) && names.form == Form::Atom;
    let clear = |name: &Expr| Expr::new(Form::Verb, Token::new(Kind::Word, own), [name.clone()]);
    let change = Change::to(names.items().into_iter().map(clear).collect()).saying(own).sure();
    (statement.token.is_word_of(CLEARERS) && !is_right).then_some(change)
}

/// ourc: p := 1, q := 2;⏎r, s = 3, 4; ═> p := 1; q := 2;⏎r := 3; s := 4;
/// rb: p = 1; q = 2⏎p, q = q, p ═╳
pub(super) fn comma(_: &Context<'_>, statement: &Expr) -> Option<Change<Vec<Expr>>> {
    let items = statement.token.is(",").then(|| statement.items())?;
    let change = |statements| Some(Change::to(statements).at(statement.token.range.start).sure());
    if items.iter().all(|item| item.assignment().is_some()) {
        return change(items.into_iter().cloned().collect());
    }
    // In `r, s = 3, 4`, the middle item is `s = 3`.
    let (before, [middle, after @ ..]) = items.split_at(items.len() / 2) else { return None };
    let (_, first_value) = middle.assignment().filter(|_| before.len() == after.len())?;
    let names = before.iter().copied().chain([&middle.parts[0]]);
    let values = [first_value].into_iter().chain(after.iter().copied());
    // In a swap, the first assignment would change the second value.
    if values.clone().any(|value| names.clone().any(|name| value.mentions(&name.token.text))) {
        return None;
    }
    change(names.zip(values).map(|(name, value)| name.join(Assign, value)).collect())
}

/// ourc: (1 < 2); ═> 1 < 2;
pub(super) fn grouped_comparison(_: &Context<'_>, statement: &Expr) -> Option<Change<Vec<Expr>>> {
    let inner = statement.only(Form::Group)?.ungrouped();
    compares(inner).then(|| Change::to(vec![inner.clone()]).sure())
}

/// ourc: 0 < 1 + 2 < 9;⏎1 < 2 && 3 > 2; ┄> 0 < 1 + 2; 1 + 2 < 9;⏎1 < 2; 3 > 2;
pub(super) fn comparisons(_: &Context<'_>, statement: &Expr) -> Option<Change<Vec<Expr>>> {
    let parts = match (statement.form, &statement.parts[..]) {
        (Form::Binary(And), both) => both.iter().map(|it| it.ungrouped().clone()).collect(),
        (Form::Binary(second @ Compare(_)), [left, right]) => {
            vec![left.clone(), left.parts.get(1)?.join(second, right)]
        }
        _ => return None,
    };
    parts.iter().all(compares).then(|| Change::to(parts))
}

fn compares(expr: &Expr) -> bool {
    matches!(expr.form, Form::Binary(Compare(_) | Equals))
}
