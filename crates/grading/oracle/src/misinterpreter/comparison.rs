//! Compares two numbers.

use std::cmp::Ordering;

use ourc_eval::{Number, TOLERANCE};

use super::arithmetic::Value;
use crate::mistakes::Mistake::*;
use crate::mistakes::{Query, Spot, Switchboard, way};

pub(super) const RELATIONS: [&str; 6] = ["=", "<>", "<", "<=", ">", ">="];

pub(super) fn compare(
    left: Value<'_>,
    relation: &'static str,
    right: Value<'_>,
    spot: Spot,
    board: &Switchboard<'_>,
) -> bool {
    let here = board.at(spot).with(relation);
    let mut ordering = match (left.number, right.number) {
        (Number::Int(left), Number::Int(right)) => left.cmp(&right),
        _ => order_floats(left.float(), right.float(), here, board),
    };
    if ordering.is_ne() {
        let is_unnoticed = match here.way() {
            Some(way::OneSidedEquality::IfLeftIsSmaller) => ordering.is_lt(),
            Some(way::OneSidedEquality::IfRightIsSmaller) => ordering.is_gt(),
            None => false,
        };
        if is_unnoticed {
            ordering = Ordering::Equal;
        } else if here.makes(RelationReversed) {
            ordering = ordering.reverse();
        }
    }
    // Each relation is spelt with the signs of the orderings that make it true.
    let truth = relation.contains(match ordering {
        Ordering::Less => '<',
        Ordering::Equal => '=',
        Ordering::Greater => '>',
    });
    let is_flipped = (ordering.is_eq() && here.makes(WrongIfEqual)) || here.makes(RelationNegated);
    match here.way() {
        Some(way::RelationConstant::AlwaysFalse) => false,
        Some(way::RelationConstant::AlwaysTrue) => true,
        None => truth != is_flipped,
    }
}

fn order_floats(left: f64, right: f64, here: Query<'_>, board: &Switchboard<'_>) -> Ordering {
    let difference = match here.way() {
        Some(way::ComparedAsInts::OperandsCut) => left.trunc() - right.trunc(),
        Some(way::ComparedAsInts::DifferenceCut) => (left - right).trunc(),
        None => left - right,
    };
    let gap = difference.abs();
    let is_equal = if gap == 0.0 {
        true
    } else if gap <= TOLERANCE {
        !is_small_gap_noticed(gap, here, board)
    } else {
        match here.way() {
            Some(way::WideTolerance::FiveTimes) => gap < 0.0005,
            Some(way::WideTolerance::TenTimes) => gap < 0.001,
            Some(way::WideTolerance::HundredTimes) => gap < 0.01,
            Some(way::WideTolerance::AsPrinted) => {
                (left * 1000.0).round() == (right * 1000.0).round()
            }
            None => false,
        }
    };
    if is_equal {
        Ordering::Equal
    } else if difference < 0.0 {
        Ordering::Less
    } else {
        Ordering::Greater
    }
}

/// Whether numbers count as different although the `gap` between them is within the tolerance.
fn is_small_gap_noticed(gap: f64, here: Query<'_>, board: &Switchboard<'_>) -> bool {
    if here.makes(NoTolerance) {
        return true;
    }
    let is_past_narrow_tolerance = match here.way() {
        Some(way::NarrowTolerance::TenTimes) => gap >= TOLERANCE / 10.0,
        Some(way::NarrowTolerance::HundredTimes) => gap >= TOLERANCE / 100.0,
        None => false,
    };
    is_past_narrow_tolerance || (gap == TOLERANCE && board.makes(StrictTolerance))
}
