//! Reads, computes, compares and prints numbers, all in 32-bit floats.

use std::io::{Write, stderr};

use crate::bugs::{has, has_at};

#[derive(Clone, Copy)]
pub(crate) struct Number {
    pub(crate) value: f32,
    pub(crate) is_float: bool,
    pub(crate) is_literal: bool,
    /// Its text, for a program that keeps that until it computes with the number.
    pub(crate) typed: Option<&'static str>,
}

pub(crate) const ZERO: Number =
    Number { value: 0.0, is_float: false, is_literal: false, typed: None };

pub(crate) fn read(text: &str) -> Number {
    let octal = i32::from_str_radix(text, 8).ok().filter(|_| has("octal") && text.starts_with('0'));
    let value = octal.map_or_else(|| atof(text), |int| int as f32);
    let is_float = text.contains('.') && !(text.ends_with('.') && has("trailing-point-is-int"));
    Number {
        value,
        is_float,
        is_literal: true,
        typed: has("prints-as-typed").then(|| &*text.to_owned().leak()),
    }
}

/// Reads as much of `text` as is a number, as C does.
fn atof(text: &str) -> f32 {
    let is_word = text.starts_with(char::is_alphabetic);
    let is_plain = |start: &&str| is_word || !start.contains(char::is_alphabetic);
    let starts = (1..=text.len()).rev().filter_map(|end| text.get(..end));
    starts.filter(is_plain).find_map(|start| start.parse().ok()).unwrap_or_default()
}

/// `None` for a division by zero.
pub(crate) fn apply(left: Number, operator: &str, right: Number, copy: &str) -> Option<Number> {
    let has = |bug| has_at(bug, &[operator, copy]);
    let (a, b) = if has("swapped") { (right.value, left.value) } else { (left.value, right.value) };
    let is_float = (left.is_float && !has("right-type")) || (right.is_float && !has("left-type"));
    let is_zero = b == 0.0
        || (b.abs() < 1.0 && has("small-is-zero"))
        || (b.abs() < 0.0001 && has("tiny-is-zero"));
    let value = match operator {
        _ if has("ignores-operand") => a,
        "+" => a + b,
        "-" => a - b,
        "*" if a < 0.0 && b < 0.0 && has("negatives-multiply-wrongly") => -a * b,
        "*" => a * b,
        _ if is_zero && has("crash") => {
            let _ = stderr().write_all(b"\x1b[31mdivision by zero\x1b[0m\r\n\tat apply\n");
            std::process::abort()
        }
        _ if is_zero
            && !has("no-zero-check")
            && !(right.is_float && has("no-float-zero-check")) =>
        {
            return None;
        }
        _ if has("cuts-literals") && !is_float && right.is_literal => (a / b).trunc(),
        _ if has("cuts-quotients") || (!is_float && has("int-division")) => (a / b).trunc(),
        _ if has("tiny-quotient-is-zero") && (0.0..0.0001).contains(&(a / b)) => 0.0,
        _ => a / b,
    };
    let is_float = is_float || has("always-float") || (operator == "/" && has("float-division"));
    let value = if has("rounds-results") { to_three_decimals(value) } else { value };
    let is_demoted = value.fract() == 0.0
        && (has("whole-is-int") || (operator == "/" && has("whole-quotient-is-int")));
    Some(Number { value, is_float: is_float && !is_demoted, is_literal: false, typed: None })
}

pub(crate) fn to_three_decimals(value: f32) -> f32 {
    format!("{value:.3}").parse().unwrap_or(value)
}

pub(crate) fn compare(left: f32, relation: &str, right: f32, copy: &str) -> bool {
    let has = |bug| has_at(bug, &[relation, copy]);
    let (left, right) =
        if has("compares-ints") { (left.trunc(), right.trunc()) } else { (left, right) };
    let gap = if has("no-abs") { left - right } else { (left - right).abs() };
    let tolerance = match () {
        () if has("wide-tolerance") => 0.001,
        () if has("narrow-tolerance") => 0.00001,
        () => 0.0001,
    };
    let is_equal = left == right || (!has("no-tolerance") && gap < tolerance);
    let truth = match relation {
        "=" | "<=" | ">=" if is_equal => !has("wrong-if-equal"),
        _ if is_equal => has("wrong-if-equal"),
        "=" | "<>" => relation == "<>",
        "<" | "<=" => (left < right) != has("reversed"),
        _ => (left > right) != has("reversed"),
    };
    truth != has("negated") && !has("always-false")
}

/// Six significant digits, as `cout` prints by default.
fn general(value: f32) -> String {
    let scientific = format!("{value:.5e}");
    let (digits, exponent) = scientific.split_once('e').unwrap_or_default();
    let trimmed = |text: &str| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text.to_owned(),
    };
    match exponent.parse::<i32>().unwrap_or_default() {
        exponent @ -4..6 => trimmed(&format!("{value:.*}", (5 - exponent) as usize)),
        exponent => format!("{}e{exponent:+03}", trimmed(digits)),
    }
}

pub(crate) fn show(Number { value, is_float, typed, .. }: Number) -> String {
    if let Some(text) = typed {
        return if value < 0.0 { format!("-{text}") } else { text.into() };
    }
    let thousandths = f64::from(value) * 1000.0;
    match is_float {
        _ if has("cout") => general(value),
        true if has("truncates") => {
            format!("{:.3}", (thousandths + 0.01 * thousandths.signum()).trunc() / 1000.0)
        }
        true if has("rounds-negatives-up") => {
            format!("{:.3}", (thousandths + 0.5).trunc() / 1000.0)
        }
        true if has("println") => format!("{value:?}"),
        true if has("casts-to-int") || (value.fract() == 0.0 && has("format-by-value")) => {
            (value as i32).to_string()
        }
        false if has("one-format") => format!("{value:.3}"),
        true if has("two-decimals") => format!("{value:.2}"),
        true => format!("{value:.3}"),
        false if value.abs() >= 1e6 && has("exponent") => general(value),
        false if value == 0.0 && !has("signed-zero") => "0".into(),
        false => format!("{value:.0}"),
    }
}
