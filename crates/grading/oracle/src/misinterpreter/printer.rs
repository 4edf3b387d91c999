//! Turns a result into its answer.

use ourc_eval::Number;
use ourc_number::FloatFormat;

use super::arithmetic::Value;
use crate::answer::{AnswerKind, NOT_FINITE};
use crate::mistakes::Mistake::*;
use crate::mistakes::{Query, Spot, Switchboard, way};

/// `None` if nothing is printed.
pub(super) fn show_truth(truth: bool, spot: Spot, board: &Switchboard<'_>) -> Option<String> {
    let is_number = board.at(spot).makes(TruthAsNumber);
    let text = if is_number { u8::from(truth).to_string() } else { truth.to_string() };
    if board.at(spot).with(AnswerKind::Truth.name()).makes(ValueSilent) { None } else { Some(text) }
}

/// `None` if nothing is printed.
pub(super) fn show(value: Value<'_>, spot: Spot, board: &Switchboard<'_>) -> Option<String> {
    let here = board.at(spot);
    if here.with(value.kind().name()).makes(ValueSilent) {
        return None;
    }
    Some(show_number(value, here, board))
}

fn show_number(value: Value<'_>, here: Query<'_>, board: &Switchboard<'_>) -> String {
    let float = value.float();
    if !float.is_finite() {
        return NOT_FINITE.into();
    }
    if let Some(digits) = value.typed
        && here.with(value.kind().name()).makes(NumberAsTyped)
    {
        let sign = if float < 0.0 && !digits.starts_with(b"-") { "-" } else { "" };
        return sign.to_owned() + &String::from_utf8_lossy(digits);
    }
    match (here.way(), value.is_float) {
        (Some(way::GeneralFormat::AllNumbers), _)
        | (Some(way::GeneralFormat::OnlyFloats), true) => {
            FloatFormat::General(6).text(as_float(value, board))
        }
        (_, true) => show_float(as_float(value, board), here, board),
        (_, false) => show_int(value, here, board),
    }
}

/// `value` as a format for floats is given it.
fn as_float(value: Value<'_>, board: &Switchboard<'_>) -> f64 {
    let keeps_sign = value.negative_zero_from.is_some() && board.makes(SignedIntZero);
    if keeps_sign { -0.0 } else { value.float() }
}

fn show_int(value: Value<'_>, here: Query<'_>, board: &Switchboard<'_>) -> String {
    let float = value.float();
    match here.way() {
        Some(way::IntsAsFloats::ThreeDecimals) => return format!("{:.3}", as_float(value, board)),
        Some(way::IntsAsFloats::OneDecimal) => return format!("{:.1}", as_float(value, board)),
        None => {}
    }
    if value.negative_zero_from.is_some_and(|source| here.with(source).makes(NegativeZero)) {
        "-0".into()
    } else if float.abs() >= 1e6 && here.makes(LargeIntExponent) {
        FloatFormat::General(6).text(float)
    } else if let Number::Int(int) = value.number {
        int.to_string()
    } else if value.has_fraction() && board.way() == Some(way::FractionAsInt::Rounded) {
        format!("{float:.0}")
    } else {
        cast_to_int(float)
    }
}

fn show_float(float: f64, here: Query<'_>, board: &Switchboard<'_>) -> String {
    let right = FloatFormat::ThreeDecimals.text(float);
    if let Some(how) = here.way() {
        match how {
            way::FloatsAsInts::Cut => cast_to_int(float),
            way::FloatsAsInts::Rounded => format!("{float:.0}"),
        }
    } else if float.fract() == 0.0 && here.makes(WholeFloatAsInt) {
        cast_to_int(float)
    } else if let Some(how) = here.way() {
        match how {
            way::OtherDecimals::One => format!("{float:.1}"),
            way::OtherDecimals::Two => format!("{float:.2}"),
            way::OtherDecimals::Four => format!("{float:.4}"),
            way::OtherDecimals::Six => format!("{float:.6}"),
        }
    } else if let Some(how) = here.way() {
        let rounded: f64 = right.parse().unwrap_or(float);
        match how {
            way::ShortestDigits::RoundedWithPoint => format!("{rounded:?}"),
            way::ShortestDigits::Rounded => rounded.to_string(),
            way::ShortestDigits::OfDouble => format!("{float:?}"),
            way::ShortestDigits::OfFloat => format!("{:?}", float as f32),
        }
    } else if let Some(how) = here.way() {
        match how {
            way::DecimalsCut::FromText => cut_text(float),
            way::DecimalsCut::FromValue => whole_thousandths(float * 1000.0),
        }
    } else if float < 0.0
        && let Some(how) = here.way()
    {
        match how {
            way::NegativeRounding::AddsHalf => whole_thousandths(float * 1000.0 + 0.5),
            way::NegativeRounding::AddsOne if cut_text(float) == right => right,
            way::NegativeRounding::AddsOne => cut_text(float + 0.001),
        }
    } else if right == "-0.000" && board.makes(UnsignedZero) {
        "0.000".into()
    } else if is_tie(float) && board.makes(TieToEven) {
        format!("{float:.3}")
    } else {
        right
    }
}

/// Whether `float` lies exactly halfway between two thousandths.
fn is_tie(float: f64) -> bool {
    (float * 2000.0).abs() % 2.0 == 1.0
}

/// The text of `%f`, without its last three digits.
fn cut_text(float: f64) -> String {
    let text = format!("{float:.6}");
    text[..text.len() - 3].to_owned()
}

fn whole_thousandths(thousandths: f64) -> String {
    format!("{:.3}", thousandths.trunc() / 1000.0)
}

fn cast_to_int(float: f64) -> String {
    // Adding zero turns a negative zero into a positive one.
    format!("{:.0}", float.trunc() + 0.0)
}
