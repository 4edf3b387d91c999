//! Every rule of values in every place: operators, types, relations, and the forms of tokens.
//!
//! The handout's grammar has productions of their own for a command that opens with a name, and
//! for one that does not. So students write each operator, relation and type rule several times,
//! and each copy needs its own test. In the lines made here, `[12]` is a variable that holds 12.

use super::topic::Topic;
use crate::coordinates::{OPERATORS, RELATIONS};
use crate::misinterpreter::{FOREIGN_WORDS, NUMBER_WORDS};
use crate::script::Script;

/// An int, a whole float and a fraction, for each side of an operator.
const LEFT: [&str; 3] = ["12", "12.0", "7.5"];
const RIGHT: [&str; 3] = ["3", "3.0", "1.25"];

/// Where a sum can stand. `{value}` is what it comes to.
const PLACES: [&str; 6] = [
    "{first}{rest};",
    "({first}){rest};",
    "({first}{rest});",
    "r := {first}{rest};\nr;",
    "{first}{rest} = {value};",
    "{value} = {first}{rest};",
];

/// The lines that test `topic`. Those that are not fair are left out later.
pub(super) fn lines(topic: Topic) -> Vec<String> {
    match topic {
        Topic::Tokens => [number_forms(), characters(), words()].concat(),
        Topic::Layout => tabs(),
        Topic::Precedence => chains(),
        Topic::Signs => signs(),
        Topic::Numbers => [operations(&OPERATORS[..3]), printing(), small_values()].concat(),
        Topic::Variables => reassignments(),
        Topic::Division => {
            [operations(&["/"]), divisions(), fractions(), small_divisions()].concat()
        }
        Topic::Comparisons => comparisons(),
        Topic::Errors | Topic::ErrorOrder | Topic::Recovery | Topic::Quit | Topic::Sizes => {
            Vec::new()
        }
    }
}

/// One line for each way to choose an item of each list.
macro_rules! each {
    ($line:expr; $($item:pat in $items:expr),+) => {{
        let mut lines: Vec<String> = Vec::new();
        each!(@loops lines.extend($line); $($item in $items),+);
        lines
    }};
    (@loops $body:expr; $item:pat in $items:expr $(, $more:pat in $rest:expr)*) => {
        for $item in $items {
            each!(@loops $body; $($more in $rest),*);
        }
    };
    (@loops $body:expr;) => { $body };
}

/// Each number as a literal, and as a variable.
fn operands(numbers: &[&str]) -> Vec<String> {
    each!([number.to_string(), format!("[{number}]")]; number in numbers)
}

/// A sum, given as its first operand and the rest, in every place.
fn everywhere(first: &str, rest: &str) -> [String; 6] {
    let script = Script::from_lines(format!("{first}{rest};").replace(['[', ']'], ""));
    let value = script.commands.first().and_then(|command| command.numbers.last());
    let value = value.filter(|_| script.error_count() == 0).map_or(1.0, |it| it.to_float());
    let value = ((value * 1e5).round() / 1e5).to_string();
    PLACES.map(|it| it.replace("{first}", first).replace("{rest}", rest).replace("{value}", &value))
}

fn operations(operators: &[&str]) -> Vec<String> {
    each!(everywhere(&left, &format!(" {operator} {right}"));
        operator in operators, left in operands(&LEFT), right in operands(&RIGHT))
}

fn divisions() -> Vec<String> {
    let divisors = ["0", "0.0", "[0]", "[0.0]", "(2 - 2)", "5", "[5]", "0.5", "-4", "0.0001"];
    each!(everywhere(left, &format!(" / {right}"));
        left in ["12", "[12]", "(12)", "1.5", "0"], right in divisors)
}

/// An inexact quotient of ints has no settled way to print, until a float has joined it.
fn fractions() -> Vec<String> {
    each!(everywhere(left, tail); left in ["12", "[12]"], tail in [" / 5 * 1.0", " / [5] + 0.5", " + 3 / 4 * 1.0"])
}

/// Divisors and quotients that are nearer to zero than the tolerance, which is not for them.
fn small_divisions() -> Vec<String> {
    let divisors = each!(everywhere(left, &format!(" / {right}"));
        left in ["0.001", "[0.001]"], right in ["0.00005", "[-0.00005]", "0.000002"]);
    let quotients = each!(everywhere(left, &format!(" / {right} * 1000.0"));
        left in ["1", "[1.0]"], right in ["20000", "-20000.0"]);
    [divisors, quotients].concat()
}

/// Two operators in a row, and three.
fn chains() -> Vec<String> {
    let pairs = each!(everywhere(first, &format!(" {a} 6 {b} 2"));
        first in ["48", "[48]"], a in OPERATORS, b in OPERATORS);
    let triples = each!([format!("{open} {a} 12 {b} 4 {c} 2{close};")];
        (open, close) in [("96", ""), ("[96]", ""), ("(96", ")")],
        a in OPERATORS, b in OPERATORS, c in OPERATORS);
    let groups = each!([format!("{first} {a} (6 {b} 2);"), format!("({first} {a} 6) {b} 2;")];
        first in ["48", "[48]"], a in OPERATORS, b in OPERATORS);
    // A float makes all that follows it a float, wherever in the chain it stands.
    let types = each!([format!("{before}{first} {a} {second} {a} {third};")];
        before in ["", "r := "], a in OPERATORS,
        [first, second, third] in [["48", "6.0", "2"], ["[48]", "6.0", "2"], ["48.0", "6", "2"], ["[48]", "6", "2.0"]]);
    [pairs, triples, groups, types].concat()
}

fn signs() -> Vec<String> {
    let first = each!(everywhere(&format!("{sign}{number}"), rest);
        sign in ["-", "+"], number in ["3", "2.5"], rest in ["", " - 1", " * 2"]);
    let later = each!(everywhere(left, &format!(" {operator} {right}"));
        left in ["12", "[-12]"], operator in OPERATORS, right in ["-3", "+1.5"]);
    [first, later].concat()
}

fn comparisons() -> Vec<String> {
    let twos = ["2", "2.0", "2.5"];
    let others = ["2", "2.0", "2.5", "3", "1"];
    let kinds = each!([format!("{left} {relation} {right};")];
        relation in RELATIONS, left in operands(&twos), right in operands(&others));
    let pairs = [("2", "2"), ("2", "3"), ("-2", "-3"), ("-2", "2"), ("2.25", "2.5")];
    let near = ["1.00008", "0.99992", "1.00012", "0.99988", "1.0005"];
    let tiny = [
        ("0.000004", "0"),
        ("0", "0.0000004"),
        ("0.0000004", "0"),
        ("1", "1.0008"),
        ("1.005", "1"),
    ];
    let pairs = pairs
        .into_iter()
        .chain(tiny)
        .chain(near.into_iter().flat_map(|it| [("1", it), (it, "1.0")]));
    let openings = each!([format!("{open}{left}{close} {relation} {right};")];
        relation in RELATIONS, (left, right) in pairs.clone(),
        (open, close) in [("", ""), ("[", "]"), ("(", ")"), ("[0] + ", "")]);
    [kinds, openings].concat()
}

fn printing() -> Vec<String> {
    let numbers = ["0", "-7", "100", "0.0", "10.0", "1.2346", "-1.2346", "-1.2344", "-0.9996"];
    let more = ["-0.25", "0.05", "99.9996", "1000.5", "70000", "1234567", "1000000.0"];
    let plain = each!(everywhere(&number, ""); number in operands(&[&numbers[..], &more].concat()));
    // Only printing rounds: a value keeps all its digits on the way.
    let tails =
        [" * 100", " / 3 * 100", " * 0.5 * 100", " + 0.0004 + 0.0004", " - 0.0004 - 0.0004"];
    let scaled = each!(everywhere(&number, tail); number in operands(&["0.01234"]), tail in tails);
    let enclosed = each!(everywhere(first, tail); (first, tail) in [("(2.0)", ""), ("3", " * (2.0)"), ("[3]", " - (2.0)")]);
    [plain, scaled, enclosed, vec!["0 * -1 * 1.0;".into()]].concat()
}

/// A value near zero is not zero.
fn small_values() -> Vec<String> {
    each!(everywhere(&number, tail);
        number in operands(&["0.00005", "-0.00003"]), tail in [" * 10000", " * 0.5 * 0.01 * 1000000"])
}

fn reassignments() -> Vec<String> {
    each!([format!("r := {old};\nr := {new};\nr;\nr + 1;\n1 + r;")];
        old in ["5", "5.0", "-2.5"], new in ["0", "4", "4.0", "0.5", "r + 1", "r * 2.0", "[3]"])
}

fn number_forms() -> Vec<String> {
    let forms = ["007", "010", "4.", ".5", "0.50", "00.5", "1.05", "10.010", "9876", "0.987"];
    let clashes = [".5.5", "1.5.5", "1..5", "1.5.", "4..", "4y", "4.y", ".5y", "4_", "[2].5"];
    let alone = each!(everywhere(form, ""); form in forms.iter().chain(&clashes));
    let after = each!([format!("{left}{operator}{form};"), format!("{form}{operator}{left};")];
        (left, operator) in [("1", "+"), ("[1]", "-"), ("(1)", "*"), ("1", "<"), ("[1]", ">=")],
        form in ["4.", ".5", "010", ".5.5"]);
    [alone, after, each!([format!("-{form};")]; form in forms)].concat()
}

/// Each letter and digit in a name, and each other character where it starts no token.
fn characters() -> Vec<String> {
    let letters = ('a'..='z').chain('A'..='Z');
    let names = each!([format!("{letter}{letter}{letter};")]; letter in letters);
    let digits =
        each!([format!("y{last};"), format!("y{last}y;")]; last in ('0'..='9').chain(['_']));
    let defined = each!([format!("{name} := 4;\n{name} + {name};")];
        name in ["A", "Z", "z", "Ab", "aB", "a0", "a9z", "a_", "a_b"]);
    let junk = each!([format!("{junk}"), format!("1{junk}1;"), format!("y{junk};")];
        junk in "!\"#$%&',:?@\\^_`{|}~[]".chars());
    [names, digits, defined, junk].concat()
}

/// Names that mean something to other languages, to a library, or inside an interpreter.
fn words() -> Vec<String> {
    let others =
        ["True", "e", "E", "pi", "PI", "INF", "EOF", "Error", "None", "Done", "main", "x0"];
    let words = FOREIGN_WORDS.iter().chain(&NUMBER_WORDS).chain(&others);
    each!([format!("1 + {word};\n{word} := 4;\n{word} - 1;\n2 * {word};")]; word in words)
}

/// A tab between two tokens that would be one without it. The grammar's cases have the other gaps.
fn tabs() -> Vec<String> {
    ["1\t2;", "1\t.5;", "1.\t5;", "y\ty;", "[2]\t1;", "1 <\t= 2;", "1 + 1 \t 2;"]
        .map(String::from)
        .into()
}
