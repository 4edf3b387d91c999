//! Turns a result into its answer.

use ourc_eval::Number;
use ourc_number::FloatFormat;

use super::arithmetic::Value;
use crate::answer::{Kind, NOT_FINITE};
use crate::mistakes::Mistake::{self, *};
use crate::mistakes::{Spot, Switchboard};

/// `None` if nothing is printed.
pub(super) fn show_truth(truth: bool, spot: Spot, board: &Switchboard<'_>) -> Option<String> {
    let is_number = board.makes_at(TruthAsNumber, spot, "");
    let text = if is_number { u8::from(truth).to_string() } else { truth.to_string() };
    (!board.makes_at(ValueSilent, spot, Kind::Truth.name())).then_some(text)
}

/// `None` if nothing is printed.
pub(super) fn show(value: Value<'_>, spot: Spot, board: &Switchboard<'_>) -> Option<String> {
    (!board.makes_at(ValueSilent, spot, value.kind().name()))
        .then(|| show_number(value, spot, board))
}

fn show_number(value: Value<'_>, spot: Spot, board: &Switchboard<'_>) -> String {
    let (way, float) = (|mistake| board.way_at(mistake, spot, ""), value.float());
    if !float.is_finite() {
        return NOT_FINITE.into();
    }
    if let Some(digits) = value.typed
        && board.makes_at(NumberAsTyped, spot, value.kind().name())
    {
        let sign = if float < 0.0 && !digits.starts_with(b"-") { "-" } else { "" };
        return sign.to_owned() + &String::from_utf8_lossy(digits);
    }
    match way(GeneralFormat) {
        Some(way) if way == 0 || value.is_float => FloatFormat::General(6).text(float),
        _ if value.is_float => show_float(float, way, board),
        _ => show_int(value, way, board),
    }
}

fn show_int(
    value: Value<'_>,
    way: impl Fn(Mistake) -> Option<u8>,
    board: &Switchboard<'_>,
) -> String {
    match (value.number, way(IntsAsFloats)) {
        (_, Some(way)) => format!("{:.*}", [3, 1][usize::from(way)], value.float()),
        _ if value.float().abs() >= 1e6 && way(LargeIntExponent).is_some() => {
            FloatFormat::General(6).text(value.float())
        }
        (Number::Int(int), _) => int.to_string(),
        (Number::Float(float), _) => {
            whole(float, value.has_fraction() && board.way(FractionAsInt) == Some(1))
        }
    }
}

fn show_float(float: f64, way: impl Fn(Mistake) -> Option<u8>, board: &Switchboard<'_>) -> String {
    let fixed = FloatFormat::ThreeDecimals.text(float);
    let in_thousandths = |count: f64| format!("{:.3}", count.trunc() / 1000.0);
    // The text of `%f`, without its last three digits.
    let shortened = |float: f64| {
        let text = format!("{float:.6}");
        text[..text.len() - 3].to_owned()
    };
    if let Some(way) = way(FloatsAsInts) {
        whole(float, way == 1)
    } else if float.fract() == 0.0 && way(WholeFloatAsInt).is_some() {
        whole(float, false)
    } else if let Some(way) = way(OtherDecimals) {
        format!("{float:.*}", [6, 2, 4, 1][usize::from(way)])
    } else if let Some(way) = way(ShortestDigits) {
        let rounded: f64 = fixed.parse().unwrap_or(float);
        match way {
            0 => format!("{rounded:?}"),
            1 => rounded.to_string(),
            2 => format!("{float:?}"),
            _ => format!("{:?}", float as f32),
        }
    } else if let Some(way) = way(DecimalsCut) {
        if way == 0 { shortened(float) } else { in_thousandths(float * 1000.0) }
    } else if let Some(way) = (float < 0.0).then(|| way(NegativeRounding)).flatten() {
        match way {
            0 => in_thousandths(float * 1000.0 + 0.5),
            _ if shortened(float) == fixed => fixed,
            _ => shortened(float + 0.001),
        }
    } else if fixed == "-0.000" && board.makes(UnsignedZero) {
        "0.000".into()
    } else if (float * 2000.0).abs() % 2.0 == 1.0 && board.makes(TieToEven) {
        format!("{float:.3}")
    } else {
        fixed
    }
}

/// As a cast to an int would print it, or `%.0f` if it `is_rounded`.
fn whole(float: f64, is_rounded: bool) -> String {
    format!("{:.0}", if is_rounded { float } else { float.trunc() + 0.0 })
}
