//! Text that is right in the dialect, and meant something else in the language that the command came
//! from. No rule touches it, and yet a fix of its command cannot be sure.

use crate::context::Context;
use crate::fix::Step;
use crate::rules::Rewrite;
use crate::syntax::{Cursor, Numeral, is_digits};

/// The words of languages in which `7 / 2` is 3.
const TYPED: &str = "int integer long short unsigned float double auto final static #define f32 f64 \
    i32 i64 printf cout std::cout System.out.print System.out.println System.out.printf \
    Console.Write Console.WriteLine fmt.Println puts p";

/// Whether the command may have had another value before it was fixed by these `steps`.
pub(super) fn may_change_value(cx: &Context<'_>, steps: &[Step]) -> bool {
    let tokens = || cx.command.start().onward();
    // A missing `;` or a full-width character says nothing of another language.
    let is_translated = steps.iter().any(|step| !matches!(step.rule.rewrite, Rewrite::Layout(_)));
    let is_typed = || tokens().any(|at| at.is_any(TYPED) && !cx.is_variable(&at.text));
    let is_cut = |at: Cursor<'_>| at.is_word() && cx.survey().uses(&at.text).is_cut;
    is_translated
        && (tokens().any(|at| is_octal(at) || has_comma_of_two_jobs(at) || is_cut(at))
            || (is_typed() && tokens().any(|at| cx.survey().may_divide_ints(at))))
}

/// `010`, which is 8 in C and Java.
fn is_octal(at: Cursor<'_>) -> bool {
    let differs = at.text.starts_with('0') && at.text.trim_start_matches('0').len() > 1;
    at.is_number() && is_digits(&at.text) && differs && !at.previous().is_joining_comma()
}

/// `1,500,2,500`, where some commas may set items apart, and others thousands.
fn has_comma_of_two_jobs(at: Cursor<'_>) -> bool {
    let Some(Numeral { length, grouped: None, decimal: None }) = Numeral::at(at) else {
        return false;
    };
    at.rest()[1..length].iter().any(|group| group.text.split('.').next().map(str::len) == Some(3))
}
