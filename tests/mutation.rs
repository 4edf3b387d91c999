//! Grades the interpreter in `student/` with each of its bugs, and with pairs of them. It shares no
//! code with the misinterpreter. Also grades correct programs on many seeds.
//!
//! These take minutes, so `cargo test` leaves them to `just mutants`, which `.ci/run` calls.
#![expect(clippy::print_stdout, reason = "the figures are what these runs are for")]

use std::collections::BTreeSet;
use std::process::Command;

use ourc_oracle::mistakes::Mistake;
use serde_json::Value;

use crate::grade::OTHER_SIDES;
use crate::grade::scores::{FRAME_FLAWS, scoring};
use crate::support::{example, run, student};

/// Each line has the mistakes that would be true to name, and switches. `{a,b}` stands for one with
/// each. A failure that names none is never wrong.
const MUTANTS: &str = "
wrong-banner: banner no-banner byte-order-mark
wrong-farewell: farewell no-farewell
waits-at-end: waits-at-end
crashes-at-end: crashes-at-end
wrong-prompt: prompt hard-space no-prompt no-prompt@{Error,Undefined,farewell}
test-number-unread: no-test-number
other-output: echo debugs debugs-errors counts-aloud
padding: padding@{true,Error,Unexpected}
blank-line: blank-line@{Error,banner}
carriage-return: crlf
no-line-end: no-line-end@{Error,true}
misworded: message reworded
tab-unrecognized: no-tabs
white-space-deleted: deletes-tabs
character-lost: eats-next@{<,>,/,:=}
no-comments: no-comments
comment-ends-at-semicolon: comment-ends-at-semicolon
underscore-ends-name: no-underscore
digit-ends-name: no-digits-in-names
reserved-word: reserves@{true,int}
name-as-number: strtod
case-ignored: ignores-case
quit-prefix: quit-prefix
quit-in-any-case: quit-in-any-case
octal: octal
leading-point-refused: no-leading-point
trailing-point-is-int: trailing-point-is-int
many-points: many-points
number-takes-letters: numbers-take-letters
underscore-starts-name: underscore-starts-names
stray-skipped: skips-junk skips-junk@{:,#}
error-loops: flood
symbol-split: no-symbol@{<>,<=,>=}
operator-refused: forgotten@{+,-,*,/}@{name,other,inner} forgotten@{=,<>,<=,>}@{name,other}
one-operator: one-operator@{name,other,inner}
sign-refused: no-plus-sign no-plus-sign@{other,inner}
sign-ignored: unsigned-floats unsigned-floats@{other,inner}
signed-name: signed-names signed-names@{other,inner}
signed-parenthesis: signed-parentheses@{other,inner}
right-grouping: {right-grouping,right-product}{,@name,@other,@inner}
no-precedence: no-precedence no-precedence@{name,other,inner} no-precedence@{+,-}@name
operands-swapped: swapped@{-,/}@{name,other,inner}
operand-ignored: ignores-operand@{+,*}@{name,other,inner}
left-type: left-type left-type@{+,-,*,/}@{name,other,inner}
right-type: right-type right-type@{+,-,*,/}@{name,other,inner}
whole-result-is-int: whole-is-int
result-is-float quotient-is-float: always-float@{+,-,*}@{name,other,inner} float-division{,@name,@other,@inner}
large-int-exponent: exponent
int-quotient-cut: int-division int-division@{name,other,inner}
quotient-cut: cuts-quotients
error-crashes: crash
zero-divisor-unchecked: {no-zero-check,no-float-zero-check}{,@name,@other,@inner}
small-divisor-is-zero: small-is-zero{,@name,@other,@inner} tiny-is-zero
parentheses-lose-type: parentheses-lose-type@{other,inner}
decimals-cut: truncates
negative-rounding: rounds-negatives-up
other-decimals: two-decimals
general-format: cout
no-tolerance: no-tolerance{,@name,@other} no-tolerance@{=,<>,<,<=,>,>=}@{name,other}
wide-tolerance: wide-tolerance{,@name,@other} wide-tolerance@{=,<>,<,<=,>,>=}@{name,other}
wrong-if-equal: wrong-if-equal@{=,<>,<,<=,>,>=}{,@name,@other}
relation-reversed: reversed@{<,<=,>,>=}@{name,other}
one-sided-equality: no-abs@{=,<>}@{name,other}
compared-as-ints: compares-ints compares-ints@{name,other}
compared-variable-is-zero: loses-left-side
variables-cut: stores-ints
variables-are-floats: variables-are-floats variables-are-floats@{name,inner}
type-kept: sticky-type
first-value-kept: keeps-first-value
early-assignment: early-assignment
lookup-defines: lookup-defines
error-wipes-variables: error-wipes-variables error-wipes-variables@{Error,Undefined}
token-respelt: retypes-token
semicolon-unchecked: any-end@{name,other,assignment,comparison}
close-optional: optional-close@{other,inner}
chained-comparison: chained-comparison chained-comparison@{name,other}
empty-command-skipped: empty-command
undefined-is-zero: undefined-is-zero undefined-is-zero@{name,inner}
opening-name-too-early: eager-undefined
line-kept early-zero-divisor: keeps-line keeps-line@{Error,Unrecognized,Unexpected,Undefined}
drops-to-semicolon: drops-to-semicolon
token-swallowed next-line-dropped: swallows-token swallows-token@Undefined
next-line-dropped: drops-next-line drops-next-line@Unexpected
one-command-per-line: one-per-line
symbols-glued: glues-relations
sign-in-number: minus-in-number
quit-anywhere: scanner-quits
quit-unexpected: quit-is-keyword
trailing-point-refused: no-trailing-point
name-takes-point: point-spoils-name
stray-unexpected: junk-is-token junk-is-token@_
stray-quoted-whole: quotes-all-junk
product-takes-sum: product-reads-sum product-reads-sum@name
implicit-product: implied-product implied-product@other
operand-unchecked: no-last-else no-last-else@inner
repeated-sign: many-signs many-signs@inner
signed-point-refused: no-signed-point
lone-undefined-is-zero: lone-name-unchecked
opening-name-too-late: undefined-refuses@{*,<=}
undefined-unexpected: undefined-is-unexpected undefined-is-unexpected@inner
late-lookup: looks-up-late
lookup-after-next-token: reads-past-name
scanning-first: scans-line-first
name-line-dropped: drops-line-of-name
error-silent: silent@{Error,Undefined}
value-silent: silent-floats
error-ends-program: exits@{Error,Unrecognized}
target-defined-early: declares-target
variables-rounded: stores-text
variables-are-ints: variables-are-ints variables-are-ints@inner
stale-type: float-flag
whole-quotient-is-int: whole-quotient-is-int whole-quotient-is-int@name
small-quotient-is-zero: tiny-quotient-is-zero
results-rounded: rounds-results
narrow-tolerance: narrow-tolerance
relation-negated: negated@{<>,>=}
relation-constant: always-false@{>=,<=}
truth-as-number: no-boolalpha no-boolalpha@name
shortest-digits: println
whole-float-as-int: format-by-value
floats-as-ints: casts-to-int
ints-as-floats: one-format
negative-zero: signed-zero
number-as-typed: prints-as-typed
none: no-capitals no-z two-points hang keeps-depth halves-negative-variables
none: compares-in-parentheses failure-clears-target looks-two-tokens-ahead
none: commands=100 line=256 name=32 variables=100 depth=50 significant={8,31} crashes-at-random
";

/// The words that a title has for each copy of the fixture's rules.
const PLACES: [(&str, &[&str]); 3] = [
    ("name", &["that opens with a name", "after a name that opens"]),
    ("other", &["that does not open with a name"]),
    ("inner", &["in what follows an operator"]),
];

fn expand(pattern: &str) -> Vec<String> {
    let Some((before, rest)) = pattern.split_once('{') else { return vec![pattern.into()] };
    let (choices, after) = rest.split_once('}').unwrap();
    choices.split(',').flat_map(|choice| expand(&format!("{before}{choice}{after}"))).collect()
}

/// Each switch, and the mistakes that it makes.
fn mutants() -> Vec<(String, &'static str)> {
    let lines = MUTANTS.lines().filter_map(|line| line.split_once(": "));
    let with_mistakes = |(mistakes, patterns): (&'static str, &'static str)| {
        patterns.split(' ').flat_map(expand).map(move |switch| (switch, mistakes))
    };
    lines.flat_map(with_mistakes).collect()
}

/// A busy machine must not turn a pass into a timeout, but a hang has to be waited for.
fn timeout(switches: &[&str]) -> &'static str {
    let can_hang = |switch: &&str| {
        ["hang", "by-hanging", "waits", "swallows"].iter().any(|it| switch.starts_with(it))
    };
    if switches.iter().any(can_hang) { "3" } else { "60" }
}

fn report(switches: &[&str]) -> Value {
    let flags = ["grade", "--format", "json", "--timeout", timeout(switches), "--", &student()];
    let report = run(&[&flags, switches].concat(), "");
    serde_json::from_str(&report.stdout).expect(&report.stderr)
}

fn failures(switches: &[&str]) -> Vec<Value> {
    report(switches)["failures"].as_array().unwrap().clone()
}

/// Whether `title` names the copy of the rules that `switch` is in, and no other.
fn has_right_place(title: &str, switch: &str) -> bool {
    let is_said = |words: &[&str]| words.iter().any(|words| title.contains(words));
    PLACES.iter().all(|(copy, words)| is_said(words) == switch.ends_with(&format!("@{copy}")))
}

/// Whether `failure` names a mistake that none of these mutants makes.
fn is_misnamed(failure: &Value, mutants: &[&(String, &str)]) -> bool {
    let is_made =
        |name| mutants.iter().any(|(_, mistakes)| mistakes.split(' ').any(|it| it == name));
    failure["mistake"].as_str().is_some_and(|name| !is_made(name))
}

/// Whether the program with just this bug fails on an input of `failure`.
fn shows(failure: &Value, switch: &str) -> bool {
    let folder = tempfile::tempdir().unwrap();
    let inputs = failure["also_failing"].as_array().unwrap().iter().chain([&failure["input"]]);
    for (index, input) in inputs.enumerate() {
        std::fs::write(folder.path().join(format!("{index}.in")), input.as_str().unwrap()).unwrap();
    }
    let mut command = Command::new(crate::support::OURC);
    command.args(["grade", "--timeout", timeout(&[switch]), "--cases"]).arg(folder.path());
    !command.args(["--", &student(), switch]).output().unwrap().status.success()
}

#[test]
fn every_mistake_has_a_mutant() {
    let listed: BTreeSet<_> = mutants().iter().flat_map(|(_, names)| names.split(' ')).collect();
    let faults = Mistake::ALL.iter().filter(|mistake| !mistake.is_chosen());
    let unlisted: Vec<_> = faults.filter(|mistake| !listed.contains(mistake.name())).collect();
    assert!(unlisted.is_empty(), "{unlisted:?}");
}

#[test]
#[ignore = "takes minutes"]
fn every_mutant_is_killed_with_few_failures_and_none_is_misnamed() {
    let mutants = mutants();
    let [mut survivors, mut total, mut named, mut misnamed] = [0; 4];
    let mut never_named: Vec<_> = Mistake::ALL.iter().filter(|it| !it.is_chosen()).collect();
    for mutant @ (switch, mistakes) in &mutants {
        let failures = failures(&[switch]);
        never_named.retain(|it| failures.iter().all(|failure| failure["mistake"] != it.name()));
        let has_name = |failure: &&Value| !failure["mistake"].is_null();
        let is_wrong = |it: &&Value| {
            is_misnamed(it, &[mutant]) || !has_right_place(it["title"].as_str().unwrap(), switch)
        };
        let (names, wrong) = (
            failures.iter().filter(has_name).count(),
            failures.iter().filter(has_name).filter(is_wrong).count(),
        );
        (survivors, total) = (survivors + usize::from(failures.is_empty()), total + failures.len());
        (named, misnamed) = (named + usize::from(names > 0), misnamed + wrong);
        if failures.len() != 1 || wrong > 0 || (names == 0 && *mistakes != "none") {
            println!("{switch}: {} failures, {wrong} misnamed", failures.len());
            failures
                .iter()
                .for_each(|it| println!("    {} {} {}", it["mistake"], it["title"], it["input"]));
        }
    }
    let count = mutants.len();
    println!(
        "{count} mutants, {survivors} alive, {named} named, {total} failures, {misnamed} misnamed"
    );
    assert!(survivors == 0 && misnamed == 0 && total * 10 <= count * 13);
    assert!(never_named.is_empty(), "{never_named:?}");
}

#[test]
#[ignore = "takes minutes"]
fn both_of_two_bugs_are_shown_and_neither_is_misnamed() {
    const PAIRS: usize = 60;
    let mut mutants = mutants();
    mutants.retain(|(switch, _)| switch != "crashes-at-random");
    let (mut hidden, mut misnamed) = (0, 0);
    for pair in 0..PAIRS {
        let both = [pair * 7, pair * 53 + 101].map(|index| &mutants[index % mutants.len()]);
        let switches = both.map(|(switch, _)| &**switch);
        let failures = failures(&switches);
        for switch in
            switches.iter().filter(|it| !failures.iter().any(|failure| shows(failure, it)))
        {
            println!("{switches:?}: {switch} is hidden");
            hidden += 1;
        }
        for failure in failures.iter().filter(|failure| is_misnamed(failure, &both)) {
            println!("{switches:?}: {} is misnamed", failure["title"]);
            misnamed += 1;
        }
    }
    println!("{PAIRS} pairs, {hidden} bugs hidden, {misnamed} misnamed");
    assert!(hidden * 10 <= PAIRS && misnamed == 0);
}

#[test]
#[ignore = "takes minutes"]
fn one_run_of_the_suite_shows_nearly_every_mutant() {
    let folder = tempfile::tempdir().unwrap();
    let (input, output) = (folder.path().join("in"), folder.path().join("out"));
    std::fs::write(&input, run(&["gen", "--suite"], "").stdout).unwrap();
    let mut mutants = mutants();
    mutants.retain(|(switch, _)| !switch.contains('=') || switch.contains('@'));
    // These never end, or only sometimes fail.
    let is_left_out = |it: &str| {
        ["hang", "flood", "swallows", "waits", "crashes-at"].iter().any(|stem| it.starts_with(stem))
    };
    mutants.retain(|(switch, _)| !is_left_out(switch));
    let (mut shown, mut named, mut misnamed) = (0, 0, 0);
    for (switch, mistakes) in &mutants {
        let ran = Command::new(student())
            .arg(switch)
            .stdin(std::fs::File::open(&input).unwrap())
            .output();
        std::fs::write(&output, ran.unwrap().stdout).unwrap();
        let diff = run(&["diff", input.to_str().unwrap(), output.to_str().unwrap()], "");
        let names: Vec<_> = diff
            .stdout
            .split("`ourc explain ")
            .skip(1)
            .filter_map(|it| it.split('`').next())
            .collect();
        let is_untrue = names.iter().any(|name| !mistakes.split(' ').any(|it| it == *name));
        if diff.status != 1 || is_untrue || (names.is_empty() && *mistakes != "none") {
            println!("{switch}: status {}, {names:?}", diff.status);
        }
        shown += usize::from(diff.status == 1);
        (named, misnamed) =
            (named + usize::from(!names.is_empty()), misnamed + usize::from(is_untrue));
    }
    println!(
        "{} mutants, {shown} shown by one run, {named} named, {misnamed} misnamed",
        mutants.len()
    );
    assert!(shown * 100 >= mutants.len() * 95 && misnamed == 0);
}

/// Bugs that each need one token, after one other, with one gap, in one place. They are spread
/// evenly over all such combinations, and not picked.
fn narrow_bugs(count: usize) -> Vec<String> {
    let all = expand(concat!(
        "trips={other,name,parentheses,assignment,right},{int,float,name,),+,-,*,/},",
        "{touching,space,line-end,comment},{int,float,name,junk,+,-,*,/,(,),;,:=,=,<>,<,<=,>,>=}",
    ));
    // These would be read as one token, or as a comment.
    let merged = [
        "int,touching,int",
        "int,touching,float",
        "float,touching,int",
        "name,touching,int",
        "name,touching,name",
        "/,touching,/",
    ];
    let can_occur = |bug: &String| !merged.iter().any(|pair| bug.ends_with(pair));
    let all: Vec<_> = all.into_iter().filter(can_occur).collect();
    (0..count).map(|nth| all[nth * 1009 % all.len()].clone()).collect()
}

#[test]
#[ignore = "takes minutes"]
fn a_bug_with_one_token_place_and_gap_is_shown_by_grade_and_by_one_run_of_the_suite() {
    let folder = tempfile::tempdir().unwrap();
    let (input, output) = (folder.path().join("in"), folder.path().join("out"));
    std::fs::write(&input, run(&["gen", "--suite"], "").stdout).unwrap();
    let mut unseen = Vec::new();
    for bug in narrow_bugs(30) {
        let failures = failures(&[&bug]);
        let stdin = std::fs::File::open(&input).unwrap();
        let ran = Command::new(student()).arg(&bug).stdin(stdin).output().unwrap();
        std::fs::write(&output, ran.stdout).unwrap();
        let diff = run(&["diff", input.to_str().unwrap(), output.to_str().unwrap()], "");
        let titles: Vec<_> = failures.iter().map(|failure| failure["title"].to_string()).collect();
        println!("{bug}: {}", titles.join(", "));
        if failures.is_empty() || diff.status != 1 {
            unseen.push(bug);
        }
    }
    assert!(unseen.is_empty(), "{unseen:?}");
}

#[test]
#[ignore = "takes minutes"]
fn no_flaw_of_the_frame_raises_the_score_of_a_mutant() {
    let mut mutants = mutants();
    mutants.retain(|(switch, _)| timeout(&[switch]) == "60" && switch != "crashes-at-random");
    let mut raised = Vec::new();
    for (nth, flaw) in FRAME_FLAWS.into_iter().cycle().take(30).enumerate() {
        let (bug, _) = &mutants[nth * 101 % mutants.len()];
        let (alone, with_flaw) = (scoring(&report(&[bug])), scoring(&report(&[bug, flaw])));
        if with_flaw != alone {
            println!("{bug}: {} cases score, and {} with {flaw}", alone.len(), with_flaw.len());
        }
        if !with_flaw.is_subset(&alone) {
            raised.push((bug, flaw));
        }
    }
    assert!(raised.is_empty(), "{raised:?}");
}

#[test]
#[ignore = "takes minutes"]
fn a_crash_a_hang_and_a_wrong_answer_score_alike_on_the_whole_suite() {
    for token in [".", "(", "<>", "A", "00"] {
        let bug = format!("trips-on={token}");
        let wrong = scoring(&report(&[&bug]));
        for worse in ["by-crashing", "by-hanging"] {
            let other = scoring(&report(&[&bug, worse]));
            assert_eq!(
                Vec::from_iter(other.symmetric_difference(&wrong)),
                [""; 0],
                "{bug} {worse}"
            );
        }
    }
}

#[test]
#[ignore = "takes minutes"]
fn correct_programs_of_each_shape_pass_on_fifty_seeds() {
    let trees = OTHER_SIDES.iter().map(|&side| vec![example("tree"), side.into()]);
    for program in trees.chain([vec![example("tree")], vec![student()]]) {
        let program: Vec<_> = program.iter().map(String::as_str).collect();
        assert_eq!(
            run(&[&["grade", "--timeout", "60", "--"], &program[..]].concat(), "").status,
            0,
            "{program:?}"
        );
        for seed in (1..=50).map(|seed| seed.to_string()) {
            let flags = ["grade", "--timeout", "60", "--random", "96", "--seed", &seed, "--"];
            assert_eq!(run(&[&flags[..], &program].concat(), "").status, 0, "{program:?} {seed}");
        }
    }
}
