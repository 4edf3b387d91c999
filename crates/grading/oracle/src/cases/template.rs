//! Fills templates in. A template is a few lines of OurC with holes in braces. [`Filler::hole`] lists them.

use super::fairness::Scope;
use super::random::Random;

/// An opening for each place in the grammar.
const PLACES: &[&str] = &[
    "",
    "{u}",
    "1",
    "2.5",
    "-",
    "1 * +",
    "1 +",
    "1 -",
    "1 *",
    "1 /",
    "(",
    "( 1",
    "( 1 +",
    "( 1 )",
    "1 <",
    "1 = 2",
    "1 >= 2 *",
    "{a} :=",
    "{a} := 1",
    "{a} := ( 1",
    "{a} := 1 ; {a}",
    "{a} := 1 ; 2 * {a}",
];

/// A token of each kind, to put at those places.
const TOKENS: &[&str] = &[
    "{j}", "{u}", "quit", "07", ".50", "+", "-", "*", "/", "(", ")", ";", ":=", "=", "<>", "<",
    "<=", ">", ">=",
];

const NAMES: &[&str] =
    &["a", "b", "x", "X", "n1", "sum", "rate", "Rate", "max_2", "monthsPerYear", "e5"];
/// No template assigns these.
const UNDEFINED: &[&str] = &["y", "zz", "u_1", "Nope", "total9"];
const JUNK: &[&str] = &[
    "$", "#", "@", "%", "^", "&", "!", "?", ",", "_", ":", "[", "}", "'", "\"", "\\", "|", "~", "`",
];
const GAPS: &[&str] =
    &["", " ", "   ", "\t", "\n", " \n\n  ", " // a note\n", "// 1; $ quit\n", "//\n"];
const EXTREMES: &[&str] = &[
    "2147483647",
    "4294967296",
    "9007199254740993",
    "9223372036854775807",
    "123456789.123",
    "0.0625",
    "0",
];

pub(super) struct Filler<'a> {
    random: &'a mut Random,
    /// The variables that have a value.
    defined: Vec<&'a str>,
    scope: Scope,
    /// Two different names, which stay the same throughout one template.
    own_names: [&'static str; 2],
}

impl<'a> Filler<'a> {
    pub(super) fn new(random: &'a mut Random, defined: Vec<&'a str>, scope: Scope) -> Self {
        let first = random.below(NAMES.len() as u64) as usize;
        Self { random, defined, scope, own_names: [NAMES[first], NAMES[(first + 3) % NAMES.len()]] }
    }

    pub(super) fn fill(&mut self, template: &str) -> String {
        let mut text = String::new();
        let mut rest = template;
        while let Some((before, (hole, after))) =
            rest.split_once('{').and_then(|(a, b)| Some((a, b.split_once('}')?)))
        {
            text += before;
            text += &self.hole(hole);
            rest = after;
        }
        text + rest
    }

    fn hole(&mut self, name: &str) -> String {
        let random = &mut *self.random;
        let template = match name {
            "a" => self.own_names[0],
            "b" => self.own_names[1],
            "u" => random.pick(UNDEFINED),
            "j" => return random.pick(JUNK).into(),
            // An int, never zero.
            "i" if self.scope == Scope::AllRules && random.below(12) == 0 => random.pick(EXTREMES),
            "i" => {
                let bound = random.pick(&[8, 8, 30, 400]);
                return (2 + random.below(bound)).to_string();
            }
            // A float.
            "f" => {
                let places = 1 + random.below(5) as usize;
                return format!(
                    "{}.{:0places$}",
                    random.below(40),
                    random.below(10u64.pow(places as u32))
                );
            }
            // A variable, or an int if there is none yet.
            "v" if self.defined.is_empty() => "{i}",
            "v" => random.pick(&self.defined),
            // An operand, an expression, an operator and a relation.
            "x" => random.pick(&["{i}", "{i}", "{i}", "{f}", "{v}", "{v}", "-{i}"]),
            "e" => random.pick(&[
                "{x}",
                "{x} {o} {x}",
                "{x}{o}{x}",
                "{x} {o} {e}",
                "({e}) {o} {x}",
                "{x} {o} ({x} {o} {x})",
            ]),
            "o" => random.pick(&["+", "+", "-", "-", "*", "*", "/"]),
            "r" => random.pick(&["=", "<>", "<", "<=", ">", ">="]),
            // A tiny fraction, on either side of the tolerance.
            "d" => random.pick(&[
                "0", "0.00001", "0.00005", "0.00008", "0.00012", "0.0002", "0.0009", "0.005",
            ]),
            "long sum" => return vec!["1"; 50].join("+"),
            "long name" => return "name_".repeat(1 + random.below(60) as usize),
            "deep" => {
                let depth = 1 + random.below(100) as usize;
                return format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
            }
            "many variables" => {
                return (0..30).map(|n| format!("v{n} := {n};\n")).collect::<String>()
                    + "v1 + v29;";
            }
            "place" => random.pick(PLACES),
            "token" => random.pick(TOKENS),
            // White space and comments.
            _ => random.pick(GAPS),
        };
        self.fill(template)
    }
}
