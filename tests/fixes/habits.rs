//! Random expression trees, spelt with several habits at once. A sure fix gives the tree's value.

use ourc::{Dialect, Output, Session};
use ourc_fix::Caution;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::fixed;

const VARIABLES: [(&str, f64); 4] = [("x", 3.0), ("y", -2.5), ("rate", 0.75), ("R", 7.0)];
const NUMBERS: [f64; 9] = [2.0, 3.0, 7.0, 12.0, 0.5, 3.25, 255.0, 1250.0, 3142.0];
const CASES: usize = 1500;

#[derive(Clone, Debug)]
enum Tree {
    Number(f64),
    Variable(usize),
    Percent(f64),
    Minus(Box<Tree>),
    Power(Box<Tree>, i32),
    Root(Box<Tree>),
    Binary(Box<Tree>, char, Box<Tree>),
}

fn trees() -> impl Strategy<Value = Tree> {
    let number = || prop::sample::select(&NUMBERS[..]);
    let leaf = prop_oneof![
        4 => number().prop_map(Tree::Number),
        4 => (0..VARIABLES.len()).prop_map(Tree::Variable),
        1 => number().prop_map(Tree::Percent),
    ];
    leaf.prop_recursive(3, 12, 2, |inner| {
        let (inner, operator) = (inner.prop_map(Box::new), prop::sample::select(&['+', '-', '*', '/'][..]));
        prop_oneof![
            8 => (inner.clone(), operator, inner.clone()).prop_map(|(a, op, b)| Tree::Binary(a, op, b)),
            2 => (inner.clone(), 2..=3).prop_map(|(base, exponent)| Tree::Power(base, exponent)),
            2 => inner.clone().prop_map(Tree::Minus),
            1 => inner.prop_map(Tree::Root),
        ]
    })
}

fn apply(left: f64, operator: char, right: f64) -> f64 {
    match operator {
        '+' => left + right,
        '-' => left - right,
        '*' => left * right,
        _ => left / right,
    }
}

impl Tree {
    fn value(&self) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(index) => VARIABLES[*index].1,
            Self::Percent(number) => number / 100.0,
            Self::Minus(operand) => -operand.value(),
            Self::Power(base, exponent) => base.value().powi(*exponent),
            Self::Root(operand) => operand.value().sqrt(),
            Self::Binary(left, operator, right) => apply(left.value(), *operator, right.value()),
        }
    }

    /// As in mathematics, from a sum to an atom.
    fn precedence(&self) -> u8 {
        match self {
            Self::Binary(_, '+' | '-', _) => 0,
            Self::Binary(..) => 1,
            Self::Minus(_) => 2,
            Self::Power(..) | Self::Percent(_) | Self::Root(_) => 3,
            Self::Number(_) | Self::Variable(_) => 4,
        }
    }
}

/// Spells trees, with a throw of the dice for each habit.
struct Author {
    dice: std::vec::IntoIter<usize>,
}

impl Author {
    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.dice.next().unwrap_or(0) % options.len()].clone()
    }

    fn number(&mut self, number: f64) -> String {
        let plain = number.to_string();
        let grouped = |mark| match plain.len() {
            4 if number >= 1000.0 => format!("{}{mark}{}", &plain[..1], &plain[1..]),
            _ => plain.clone(),
        };
        let hex = if number.fract() == 0.0 {
            format!("0x{:X}", number as u32)
        } else {
            format!("{plain}f")
        };
        let odd = [grouped(','), grouped('_'), plain.replace('.', ","), format!("${plain}"), hex];
        if self.pick(&[true, false]) { self.pick(&odd) } else { plain }
    }

    fn operand(&mut self, tree: &Tree, loosest: u8) -> String {
        let text = self.expression(tree);
        let (open, close) = self.pick(&[("(", ")"), ("(", ")"), ("[", "]"), ("（", "）")]);
        if tree.precedence() < loosest { format!("{open}{text}{close}") } else { text }
    }

    fn expression(&mut self, tree: &Tree) -> String {
        match tree {
            Tree::Number(number) => self.number(*number),
            Tree::Variable(index) => self
                .pick(&[VARIABLES[*index].0, &VARIABLES[*index].0.replace("rate", "Rate")])
                .into(),
            Tree::Percent(number) => format!("{number}%"),
            Tree::Minus(operand) => {
                format!("{}{}", self.pick(&["-", "−"]), self.operand(operand, 3))
            }
            Tree::Power(base, exponent) => match self.pick(&["^", "**", "²", "pow"]) {
                "pow" => format!("pow({}, {exponent})", self.expression(base)),
                "²" => self.operand(base, 4) + if *exponent == 2 { "²" } else { "³" },
                sign => format!("{}{sign}{exponent}", self.operand(base, 4)),
            },
            Tree::Root(operand) => match self.pick(&["sqrt", "Math.sqrt", "SQRT", "√"]) {
                "√" => format!("√{}", self.operand(operand, 4)),
                name => format!("{name}({})", self.expression(operand)),
            },
            Tree::Binary(left, operator, right) => {
                self.binary(left, *operator, right, tree.precedence())
            }
        }
    }

    fn binary(&mut self, left: &Tree, operator: char, right: &Tree, precedence: u8) -> String {
        let (left, right) = (self.operand(left, precedence), self.operand(right, precedence + 1));
        let may_be_implied =
            right.starts_with(['(', 'y']) && left.ends_with([')', '²', '2', '3', '7']);
        let symbol = self.pick(match operator {
            '+' => &[" + ", "+", "＋", " plus ", " /* and */ + "],
            '-' => &[" - ", " – ", " minus "],
            '*' if may_be_implied => &["", "", " * "],
            '*' => &[" * ", "*", " × ", " x ", " times "],
            _ => &[" / ", "/", " ÷ ", " divided by "],
        });
        format!("{left}{symbol}{right}")
    }

    /// A command that prints the value of `tree`, or updates `t` with it, and what it is to print.
    fn command(&mut self, tree: &Tree) -> (String, f64) {
        let (text, operator) = (self.expression(tree), self.pick(&['+', '-', '*', '/']));
        let plain =
            ["_", "u = _", "u := _", "double u = _", "print(_)", "cout << _ << endl", "=_", "_ ="];
        let end = self.pick(&["", ";", "；", " # a note", "; // a note"]);
        match self.pick(&[true, false, false]) {
            true => (format!("t {operator}= {text}{end}"), apply(10.0, operator, tree.value())),
            false => (self.pick(&plain).replace('_', &text) + end, tree.value()),
        }
    }
}

#[test]
fn a_sure_fix_leaves_a_command_alone_or_gives_its_value() {
    let (mut runner, cases) =
        (TestRunner::deterministic(), (trees(), prop::collection::vec(0..3600_usize, 60)));
    for &dialect in Dialect::ALL {
        let (sign, end) = if dialect == Dialect::OurC { (":=", ";") } else { ("=", "") };
        let variables = VARIABLES.iter().chain(&[("t", 10.0)]);
        let opening: String =
            variables.map(|(name, value)| format!("{name} {sign} {value}{end}\n")).collect();
        let mut changed = 0;
        for _ in 0..CASES {
            let (tree, dice) = cases.new_tree(&mut runner).unwrap().current();
            let (command, expected) = Author { dice: dice.into_iter() }.command(&tree);
            let script = format!("{opening}{command}\n");
            let fixed = fixed(&script, dialect, Caution::SureOnly);
            // After a `;`, a comment is a command of its own, and may be fixed on its own.
            let code = command.trim_end_matches(" // a note");
            if fixed[opening.len()..].starts_with(code) {
                continue;
            }
            changed += 1;
            let Some(Ok(Output::Value { value, .. })) = Session::new(dialect).run(&fixed).last()
            else {
                panic!("{dialect}: {command:?} is half fixed: {fixed:?}");
            };
            let value = value.as_f64().unwrap();
            let is_same =
                value == expected || (value - expected).abs() <= 1e-9 * expected.abs().max(1.0);
            assert!(is_same, "{dialect}: {command:?} is {expected}, but {fixed:?} gives {value}");
        }
        assert!(changed > CASES / 2, "{dialect}: only {changed} were fixed");
    }
}
