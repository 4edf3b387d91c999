//! One computation, written in each language. Every command prints one line.

use std::fmt::Write;

/// How a language writes a script. `NAME` and `VALUE` are holes.
pub(crate) struct Syntax {
    pub(crate) start: &'static str,
    pub(crate) assignment: &'static str,
    pub(crate) expression: &'static str,
    pub(crate) end: &'static str,
}

pub(crate) const OURC: Syntax =
    Syntax { start: "", assignment: "NAME := VALUE ;", expression: "VALUE ;", end: "quit\n" };

/// Assigns each variable, and then mixes assignments with expressions, in about 33 bytes each.
pub(crate) fn script(syntax: &Syntax, commands: usize, variables: usize) -> String {
    let mut state = 1u64;
    let mut below = |bound: usize| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    };
    let mut text = syntax.start.to_owned();
    for index in 0..commands {
        let [target, a, b, c] = [(); 4].map(|()| format!("var{}", below(variables)));
        let [m, n] = [(); 2].map(|()| 1 + below(99));
        // Each assignment pulls its variable back toward small values, so nothing overflows.
        let (name, value) = match below(10) {
            _ if index < variables => (Some(format!("var{index}")), m.to_string()),
            0..=2 => (Some(target), format!("{m} + ( {a} - {b} ) / 8")),
            3..=4 => (Some(target), format!("{m}.25 - 0.5 * {a}")),
            5 => (Some(target), format!("{m} - {n} * 3")),
            _ => (None, format!("( {a} + {m} ) * {b} - {c}")),
        };
        let form =
            name.map_or(syntax.expression.into(), |name| syntax.assignment.replace("NAME", &name));
        let _ = writeln!(text, "{}", form.replace("VALUE", &value));
    }
    text + syntax.end
}
