//! Grades the interpreter in `student/` with each of its bugs, and with pairs of them.
//!
//! These take minutes, so only `just mutants` runs them.
#![expect(clippy::print_stdout, reason = "the figures are what these runs are for")]

use std::process::Command;

use serde_json::Value;

use crate::support::{run, student};

/// Each line has the rules that may be named, and switches. `{a,b}` stands for one with each.
const MUTANTS: &str = "
transcript: banner no-banner byte-order-mark farewell prompt hard-space no-test-number echo
transcript: no-prompt no-prompt@{Error,Undefined,farewell} padding@{true,Error,Unexpected} blank-line@{Error,banner}
line-end: crlf no-line-end@{Error,true}
layout: no-tabs eats-next@{<,>,/,:=}
comment: no-comments comment-ends-at-semicolon
name-form: no-underscore no-digits-in-names no-capitals no-z
name-case: ignores-case
like-quit: quit-prefix quit-in-any-case
number-form: octal no-leading-point trailing-point-is-int
longest-match: many-points two-points numbers-take-letters
unrecognized: flood underscore-starts-names skips-junk skips-junk@{:,#}
valid-command: no-symbol@{<>,<=,>=} forgotten@{+,-,*,/}@{name,other,inner} forgotten@{=,<>,<=,>}@{name,other}
valid-command: one-operator@{name,other,inner}
sign: no-plus-sign no-plus-sign@{other,inner} unsigned-floats unsigned-floats@{other,inner}
sign-place: signed-names signed-names@{other,inner} signed-parentheses@{other,inner}
grouping: right-grouping right-grouping@{name,other,inner} right-product right-product@{name,other,inner}
precedence: no-precedence no-precedence@{name,other,inner} no-precedence@{+,-}@name
arithmetic: swapped@{-,/}@{name,other,inner} ignores-operand@{+,*}@{name,other,inner}
float-operand: left-type right-type whole-is-int {left,right}-type@{+,-,*,/}@{name,other,inner}
int-arithmetic: always-float@{+,-,*}@{name,other,inner} exponent
quotient: float-division float-division@{name,other,inner}
fraction: int-division int-division@{name,other,inner}
zero-divisor: crash {no-zero-check,no-float-zero-check,small-is-zero}{,@name,@other,@inner}
parentheses: parentheses-lose-type@{other,inner}
float-format: truncates rounds-negatives-up two-decimals
tolerance: {no,wide}-tolerance{,@name,@other} {no,wide}-tolerance@{=,<>,<,<=,>,>=}@{name,other}
comparison: wrong-if-equal@{=,<>,<,<=,>,>=}{,@name,@other} reversed@{<,<=,>,>=}@{name,other}
comparison: no-abs@{=,<>}@{name,other} compares-ints compares-ints@{name,other}
assignment: stores-ints variables-are-floats variables-are-floats@{name,inner}
reassignment: sticky-type keeps-first-value
failed-assignment: early-assignment lookup-defines error-wipes-variables error-wipes-variables@{Error,Undefined}
unexpected: message retypes-token hang any-end@{name,other,assignment,comparison} optional-close@{other,inner}
one-comparison: chained-comparison chained-comparison@{name,other}
empty-command: empty-command
undefined: undefined-is-zero undefined-is-zero@{name,inner}
opening-name: eager-undefined
dropped-line: keeps-line keeps-line@{Error,Unrecognized,Unexpected,Undefined} drops-to-semicolon keeps-depth
dropped-line: swallows-token swallows-token@Undefined
size: commands=100 line=256 name=32 variables=100 depth=50 significant={8,31}
repeatable: crashes-at-random
";

fn expand(pattern: &str) -> Vec<String> {
    let Some((before, rest)) = pattern.split_once('{') else { return vec![pattern.into()] };
    let (choices, after) = rest.split_once('}').unwrap();
    choices.split(',').flat_map(|choice| expand(&format!("{before}{choice}{after}"))).collect()
}

/// Each switch, and the rules that it breaks.
fn mutants() -> Vec<(String, &'static str)> {
    let lines = MUTANTS.lines().filter_map(|line| line.split_once(": "));
    let with_rules = |(rules, patterns): (&'static str, &'static str)| {
        patterns.split(' ').flat_map(expand).map(move |switch| (switch, rules))
    };
    lines.flat_map(with_rules).collect()
}

fn failures(switches: &[&str]) -> Vec<Value> {
    let report = run(&[&["grade", "--format", "json", "--", &student()], switches].concat(), "");
    let report: Value = serde_json::from_str(&report.stdout).expect(&report.stderr);
    report["failures"].as_array().unwrap().clone()
}

/// Whether the program with just this bug fails on the input of `failure`.
fn shows(failure: &Value, switch: &str) -> bool {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.in"), failure["input"].as_str().unwrap()).unwrap();
    let mut command = Command::new(crate::support::OURC);
    command.args(["grade", "--timeout", "0.3", "--cases"]).arg(folder.path());
    !command.args(["--", &student(), switch]).output().unwrap().status.success()
}

#[test]
#[ignore = "takes minutes"]
fn every_mutant_is_killed_and_named_with_few_failures() {
    let (mutants, mut survivors, mut total, mut misnamed) = (mutants(), 0, 0, 0);
    for (switch, rules) in &mutants {
        let failures = failures(&[switch]);
        let is_misnamed = |failure: &&Value| !rules.split(' ').any(|rule| failure["rule"] == rule);
        let wrong = failures.iter().filter(is_misnamed).count();
        (survivors, total, misnamed) = (
            survivors + usize::from(failures.is_empty()),
            total + failures.len(),
            misnamed + wrong,
        );
        if failures.len() != 1 || wrong > 0 {
            println!("{switch}: {} failures", failures.len());
            failures
                .iter()
                .for_each(|it| println!("    {} {} {}", it["rule"], it["title"], it["input"]));
        }
    }
    println!(
        "{} mutants, {survivors} alive, {total} failures, {misnamed} under another rule",
        mutants.len()
    );
    assert!(survivors == 0 && total * 10 <= mutants.len() * 13);
}

#[test]
#[ignore = "takes minutes"]
fn both_of_two_bugs_are_shown() {
    const PAIRS: usize = 60;
    let mut mutants = mutants();
    mutants.retain(|&(_, rules)| rules != "repeatable");
    let mut hidden = 0;
    for pair in 0..PAIRS {
        let switches = [pair * 7, pair * 53 + 101].map(|index| &*mutants[index % mutants.len()].0);
        let failures = failures(&switches);
        for switch in
            switches.iter().filter(|it| !failures.iter().any(|failure| shows(failure, it)))
        {
            println!("{switches:?}: {switch} is hidden");
            hidden += 1;
        }
    }
    println!("{PAIRS} pairs, {hidden} bugs hidden");
    assert!(hidden * 10 <= PAIRS);
}
