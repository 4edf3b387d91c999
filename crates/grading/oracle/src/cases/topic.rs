//! What each topic tests. See `template.rs` for the holes.

use super::fairness::Scope;

/// A part of the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`description` says what each is")]
pub enum Topic {
    Tokens,
    Layout,
    Precedence,
    Signs,
    Numbers,
    Variables,
    Division,
    Comparisons,
    Errors,
    ErrorOrder,
    Recovery,
    Quit,
    Sizes,
}

struct Material {
    name: &'static str,
    description: &'static str,
    settled: &'static [&'static str],
    chosen: &'static [&'static str],
}

/// Ways to end a script. The first [`PLAIN_ENDINGS`] suit any topic.
pub(super) const ENDINGS: &[&str] = &[
    "quit\n",
    "quit\n1 + 2;\nThis is never read $\n",
    "quit;\n",
    "quit$\n",
    "quit := 5;\n3;\n",
    "quit 1 + 2;\n",
    "\n  quit// the end\n",
];
pub(super) const PLAIN_ENDINGS: usize = 2;

pub(super) fn endings(scope: Scope) -> impl Iterator<Item = &'static str> {
    let without_quit = ["\n", "1 +\n"].into_iter().filter(move |_| scope == Scope::AllRules);
    ENDINGS.iter().copied().chain(without_quit)
}

impl Topic {
    /// Every topic.
    pub const ALL: [Self; 13] = {
        use Topic::*;
        [
            Tokens,
            Layout,
            Precedence,
            Signs,
            Numbers,
            Variables,
            Division,
            Comparisons,
            Errors,
            ErrorOrder,
            Recovery,
            Quit,
            Sizes,
        ]
    };

    /// The name that `--topic` takes.
    pub fn name(self) -> &'static str {
        self.material().name
    }

    /// What it covers, in a few words.
    pub fn description(self) -> &'static str {
        self.material().description
    }

    pub(super) fn templates(self, scope: Scope) -> impl Iterator<Item = &'static str> {
        let Material { settled, chosen, .. } = self.material();
        settled.iter().chain(chosen.iter().filter(move |_| scope == Scope::AllRules)).copied()
    }

    #[rustfmt::skip]
    fn material(self) -> Material {
        match self {
            Self::Tokens => Material {
                name: "tokens",
                description: "names, the forms of numbers, the longest match",
                settled: &[
                    "010;", "0{i} + 009;", "00.50;", "{i}.;", ".{i};", ".5 + 5.;",
                    "{f}.{i};", "1..2;", "{i}abc;", "1e5;", "0x10;", "1.5e;",
                    "a_1 := {i}; a_1;", "Z9z := {i}; Z9z;", "k__ := {i}; k__;", "_{a} := 1;", "{u}_2;",
                    "a_rather_long_name_1 := 1; a_rather_long_name_2 := 2; a_rather_long_name_1;",
                    "{a}:={i};", "{a} : = 1;", "{a}:1;", "1<=2;", "1<>2;", "2>=1;",
                    "1 < = 2;", "1 < > 2;", "1 == 1;", "1 =< 2;", "1 >< 2;", "1 != 2;", "2 ** 3;", "{i} {j} {i};",
                ],
                chosen: &[".;", "1 + . 5;", "1 ＋ 2;", "中 := 1;"],
            },
            Self::Layout => Material {
                name: "layout",
                description: "comments, white space, and commands that span or share lines",
                settled: &[
                    "{i} +\n{i};", "{i}\n+ {i};", "{i}\n;", "{a}\n:= {i};", "{a} := {i};\n{a}\n* 2;", "-\n{i};",
                    "{i}; {i};{i};", "{i}; {i} +\n{i}; {i};", "\n\n{i};", "\t{i}\t+\t{i}\t;", "  {i}  ;  ",
                    "// {i};\n{i};", "{i}; // {i};", "{i} // ;\n+ {i};", "{i}//{i}\n;", "{i} + // $ quit\n{i};",
                    "//\n{i};", "8 / // half\n2;", "{i} /// {i}\n;", "8 / / 2;", "{a} := {i};\n{a}// a note\n;",
                    "{x}{ }{o}{ }{x}{ };", "{a}{ }:={ }({ }{x}{ }{o}{ }{x}{ }){ };", "{x}{ }{r}{ }{x}{ };",
                ],
                chosen: &["{i}; // 中文"],
            },
            Self::Precedence => Material {
                name: "precedence",
                description: "precedence, grouping to the left, parentheses",
                settled: &[
                    "{i} + {i};", "{i} - {i};", "{i} * {i};", "{i} + {i} * {i};", "{i} * {i} - {i};", "{i} - 12 / 4;",
                    "{i} - {i} - {i};", "{i} - {i} + {i};", "48 / 4 / 2;", "48 / 4 * 2;", "6 * 4 / 8;",
                    "({i});", "((({i})));", "({i} + {i}) * {i};", "{i} - ({i} - {i});", "48 / (4 * 2);",
                    "{i} * ({i} + ({i} - {i}) * {i});", "{i} + {i} {r} {i} * {i};", "{e};", "{e} {o} {e};", "({e}) {o} ({e});",
                    "(((((((((((((((((((({i}))))))))))))))))))));", "1+(1+(1+(1+(1+(1+(1+(1+(1+(1+(1+(1+{i})))))))))));", "{long sum};",
                ],
                chosen: &[],
            },
            Self::Signs => Material {
                name: "signs",
                description: "signed numbers, and signs where none may stand",
                settled: &[
                    "-{i};", "+{i};", "- {i};", "-{f};", "+.5;", "{i}-{i};", "{i} -{i};", "{i}--{i};", "{i}+-{i};",
                    "{i} - +{i};", "{i} * -{i};", "12 / -4;", "(-{i}) * (+{i});", "-{i} + {i};", "{a} := -{i};", "-{i} {r} -{i};",
                    "{a} := {i};\n-{a};", "{a} := {i};\n2 * +{a};", "-({i});", "--{i};", "+-{i};", "{i} - - -{i};", "-;",
                ],
                chosen: &["-0;", "0 * -1;", "0.0 * -1;"],
            },
            Self::Numbers => Material {
                name: "numbers",
                description: "ints and floats together, and how they print",
                settled: &[
                    "0;", "{i};", "0.0;", "{i}.0;", "2.5;", "1.2346;", "1.2344;", "-1.2346;", "0.9996;", "9.9999;", "0.0004;", "0.012;",
                    "-0.25;", "{f};", "{i} + {f};", "{f} - {i};", "{i} * 2.0;", "1.5 + 1.5;", "2.5 - 2.5;", "{f} * {f};",
                    "1000 * 1000;", "4000 * 4000 + {i};", "1234567;", "0 - 3000 * 3000;", "{i} - 1000;",
                ],
                chosen: &[
                    "31.0625;", "-0.0001;", "2147483647 + 1;", "9007199254740993;", "-9223372036854775808;", "123456789.123;",
                    "9223372036854775807 + 1;", "9223372036854775808;", "100000000000000000000000.0;",
                ],
            },
            Self::Variables => Material {
                name: "variables",
                description: "assignment, case, and changes of type",
                settled: &[
                    "{a} := {i};", "{a} := {f};", "{a} := {i};\n{a};", "{a} := {f};\n{a};", "{a} := 1;\n{a} := 2;\n{a};",
                    "{a} := {i};\n{a} := {a} + 1;\n{a};", "{a} := {i};\n{a} := 2.5;\n{a};", "{a} := 2.5;\n{a} := {i};\n{a};",
                    "{a} := 3.0;\n{a} * 2;", "{a} := 1;\n{b} := {a};\n{a} := 2;\n{b};", "{a} := {i};\n{b} := {i};\n{a} - {b};",
                    "cost := 1;\nCost;", "k := 1;\nK := 2;\nk;", "ab := 1;\nabc;", "abc := 1;\nabc_;", "pqr := 1;\npq;",
                    "{a} := 1;\n{a} = 2;\n{a};", "w := w + 1;", "{many variables}", "{a} := {e};", "{e};",
                ],
                chosen: &[],
            },
            Self::Division => Material {
                name: "division",
                description: "exact and inexact quotients, zero divisors",
                settled: &[
                    "6 / 3;", "-12 / 4;", "0 / {i};", "{i} / 1;", "6.0 / 3;", "7 / 2.0;", "2 / 3.0;", "{f} / {i};", "1 / 0.5;",
                    "1 / 2 > 0;", "7 / 2 = 3.5;", "7 / 2 * 2 = 7;", "1 / 100 > 1 / 1000000;", "1 / 100000 = 1 / 10000000;",
                    "{i} / {i} {r} {i} / {i};", "{i} / 0;", "{f} / 0;", "{i} / 0.0;", "{i} / .0;", "{i} / +0;", "0 / 0;",
                    "{i} / (2 - 2);", "{a} := 0;\n{i} / {a};", "1 < {i} / 0;", "{i} / 0.01;",
                ],
                chosen: &["7 / 2;", "1 / 3 * 3;", "{i} / {i};", "3 / 0", "3 / 0 + $", "3 / (0) + $", "3 / -0;"],
            },
            Self::Comparisons => Material {
                name: "comparisons",
                description: "the six relations, near the tolerance too",
                settled: &[
                    "1 = 1;\n1 = 2;\n2 = 1;", "1 <> 1;\n1 <> 2;\n2 <> 1;", "1 < 1;\n1 < 2;\n2 < 1;",
                    "1 <= 1;\n1 <= 2;\n2 <= 1;", "1 > 1;\n1 > 2;\n2 > 1;", "1 >= 1;\n1 >= 2;\n2 >= 1;",
                    "1 = 1.00008;\n1.00008 = 1;", "1 <> 1.00008;\n1.00008 <> 1;", "1 < 1.00008;", "1.00008 <= 1;", "1.00008 > 1;", "1 >= 1.00008;",
                    "1 = 1.00012;\n1.00012 = 1;", "1 <> 1.00012;\n1.00012 <> 1;", "1 < 1.00012;", "1.00012 <= 1;", "1.00012 > 1;", "1 >= 1.00012;",
                    "2 = 2.0;", "0.1 + 0.2 = 0.3;", "-1 > -1.00008;", "100 = 100.005;", "16000001 > 16000000;",
                    "3 + {d} {r} 3;", "2 {r} 2 + {d};", "-1 - {d} {r} -1 + {d};", "{e} {r} {e};",
                ],
                chosen: &["0.0001 = 0;", "9007199254740993 > 9007199254740992;"],
            },
            Self::Errors => Material {
                name: "errors",
                description: "each kind of error, at each place in the grammar",
                settled: &[
                    "{j}", "{i} + $$", ";", "{i};;", "* {i};", "{i} + ;", "{i} {i};", "();", "({i};", "{i});", "{i}({i});",
                    "{u};", "{i} + {u};", "({u});", "{a} := {u};", "{i} := 1;", "{a} := ;", "{a} := 1 := 2;",
                    "{a} := 1;\n{b} := {a} := 2;", "1 < 2 < 3;", "{a} := 1 < 2;", "(1 < 2);",
                    "{place} {token} ;", "{place} {token} {e};", "{e} {token} {e};",
                ],
                chosen: &[],
            },
            Self::ErrorOrder => Material {
                name: "error-order",
                description: "which of several errors wins",
                settled: &[
                    "{u} + {u} {u};", "{u} {u};", "{u} ({i});", "{u} );", "{u} {j}", "{u} * {j}", "{u} < ;", "{u}\n{i};", "{u}\n{j}",
                    "{i} + {u} {j}", "{i} + {u} {u};", "{i} + {u} );", "y + zz;", "1 + zz * y;", "- {u};", "{i} {u};",
                    "{i} + * {j}", "{i} {i} {j}", "{i} + {j} {u};", "{a} := {u} {j}", "{u} / 0;", "{place} {token} {token} {token} ;",
                ],
                chosen: &[],
            },
            Self::Recovery => Material {
                name: "recovery",
                description: "what is dropped after an error, and what is kept",
                settled: &[
                    "{j} {i};\n{i};", "{i} + * {i}; {i};\n{i};", "{i} + {u}; {i};\n{i};", "{u}; {i};\n{i};", "{i} / 0; {i};\n{i};",
                    "{i} / (1 - 1); {i};\n{i};", "{i}; {j} {i};", "{i};; {i};\n{i};", "{i} + ;\n{i};", "{i} + {j}\n{i};", "{i} + {u}\n{i};",
                    "{i} {i}\n{i};", "{u}\n+ 1; {i};\n{i};", "{i} +\n* {i}; {i};\n{i};", "(({j}\n{i};", "{i} + {j}\n+ {i};", "{i} + {j} // a note\n{i};",
                    "w := {i} +;\nw;", "w := 1 / 0;\nw;", "{a} := 1;\n{a} := 2 {i};\n{a};", "{a} := 1;\n{a} := 2 {j}\n{a};",
                    "{a} := 1;\n{a} := 2 / 0;\n{a};", "{a} := 1;\n{a} := 2.5 + {u};\n{a};", "{a} := {i}; {j}\n{a};", "{j} w := 1;\nw;",
                    "{place} {token} {e}; {e};\n{e};",
                ],
                chosen: &[],
            },
            Self::Quit => Material {
                name: "quit",
                description: "`quit`, names like it, and the text after it",
                settled: &[
                    "quitter;", "quit1 := {i};\nquit1;", "quit_ := {i};", "qui;", "Quit;", "QUIT := {i};\nQUIT;", "exit;", "aquit;",
                    "{i} + quit;", "{a} := quit;", "{i} quit", "{u} quit", "{i} +\nquit", "; quit", "{j} quit", "// quit\n{i};",
                ],
                chosen: &[],
            },
            Self::Sizes => Material {
                name: "sizes",
                description: "many commands and variables, long lines and names, deep parentheses",
                settled: &["//{long name}\n{i};", "{long name} := {i};", "{long sum}+{long sum}+{long sum};", "{deep};", "{many variables}"],
                chosen: &[],
            },
        }
    }
}
