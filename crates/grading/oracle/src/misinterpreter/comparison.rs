//! Compares two numbers.

use std::cmp::Ordering;

use ourc_eval::{Number, TOLERANCE};

use super::arithmetic::Value;
use crate::mistakes::Mistake::{self, *};
use crate::mistakes::{Spot, Switchboard};

pub(super) const RELATIONS: [&str; 6] = ["=", "<>", "<", "<=", ">", ">="];

pub(super) fn compare(
    left: Value<'_>,
    relation: &'static str,
    right: Value<'_>,
    spot: Spot,
    board: &Switchboard<'_>,
) -> bool {
    let way = |mistake| board.way_at(mistake, spot, relation);
    let mut ordering = match (left.number, right.number) {
        (Number::Int(left), Number::Int(right)) => left.cmp(&right),
        _ => order_floats(left.float(), right.float(), way, board),
    };
    if ordering.is_ne() {
        let unnoticed = way(OneSidedEquality).map(|way| way == 0);
        if unnoticed == Some(ordering.is_lt()) {
            ordering = Ordering::Equal;
        } else if way(RelationReversed).is_some() {
            ordering = ordering.reverse();
        }
    }
    let truth = relation.contains(match ordering {
        Ordering::Less => '<',
        Ordering::Equal => '=',
        Ordering::Greater => '>',
    });
    let is_flipped =
        (ordering.is_eq() && way(WrongIfEqual).is_some()) || way(RelationNegated).is_some();
    way(RelationConstant).map_or(truth != is_flipped, |way| way == 1)
}

fn order_floats(
    left: f64,
    right: f64,
    way: impl Fn(Mistake) -> Option<u8>,
    board: &Switchboard<'_>,
) -> Ordering {
    let thousandths = |float: f64| (float * 1000.0).round();
    let difference = match way(ComparedAsInts) {
        None => left - right,
        Some(0) => left.trunc() - right.trunc(),
        Some(_) => (left - right).trunc(),
    };
    let gap = difference.abs();
    let is_equal = if gap == 0.0 {
        true
    } else if gap <= TOLERANCE {
        let is_noticed = |way| gap >= [TOLERANCE / 10.0, TOLERANCE / 100.0][usize::from(way)];
        way(NoTolerance).is_none()
            && !way(NarrowTolerance).is_some_and(is_noticed)
            && !(gap == TOLERANCE && board.makes(StrictTolerance))
    } else {
        way(WideTolerance).is_some_and(|way| match way {
            0 => gap < 0.001,
            1 => gap < 0.01,
            2 => gap < 0.0005,
            _ => thousandths(left) == thousandths(right),
        })
    };
    match difference < 0.0 {
        _ if is_equal => Ordering::Equal,
        true => Ordering::Less,
        false => Ordering::Greater,
    }
}
