//! A test and many like it as one input, for those who can run a program only by hand.

use std::collections::HashSet;

use ourc_lexer::TokenKind;
use ourc_session::TestNumber;

use super::case::Case;
use super::fairness::Scope;
use super::like::{cases_like, with_test_number};
use super::random::Random;
use crate::batch::{body, is_like_marker, join};
use crate::script::{Script, tokens};
use crate::shrink::apply;

/// Of a longer test only the start is used, since the input is some sixty times as long.
const MOST_COMMANDS: usize = 100;
const MOST_BYTES: usize = 8 << 10;
/// The same for a test that takes long to vary. See [`weight`].
const MOST_WEIGHT: usize = 3000;
/// A mistake in a saved output is named only if it shows twice. So the cases like a light test are
/// drawn several times, until they stand for a test of this weight.
const ENOUGH_WEIGHT: usize = 600;
const MOST_DRAWS: usize = 4;
/// No test is added that would take the variables beyond this, lest it overfill a program's table.
const MOST_VARIABLES: usize = 100;

/// One input: a test as it is, and then fair tests that are like it.
#[derive(Clone, Debug)]
pub struct LikeInput {
    /// It has the test's number, a marker after each test, and one `quit`.
    pub text: Vec<u8>,
    /// How many of the test's commands it opens with.
    pub commands: usize,
    /// Whether those are all. A command is left out with all after it, if it is unfinished, lies
    /// beyond the limits, or has an answer that would be taken for a marker's.
    pub is_whole: bool,
    /// How many other tests follow.
    pub tests: usize,
}

/// `text` is decoded, and needs no test number and no `quit`. `None` if no command can be used.
/// The same text always gives the same input, so an output can be compared without keeping that.
pub fn like_input(text: &[u8]) -> Option<LikeInput> {
    let is_too_long = text.len() > MOST_BYTES;
    let start = with_test_number(&text[..text.len().min(MOST_BYTES)]);
    let given = Script::read(&start, TestNumber::Yes).ok()?;
    let is_cut = is_too_long && given.quit.is_none();
    // The cut may have gone through the last command.
    let uncut = given.commands.len().saturating_sub(usize::from(is_cut));
    let mut total = 0;
    let usable = (0..uncut.min(MOST_COMMANDS)).take_while(|&index| {
        total += weight(&given, index);
        total <= MOST_WEIGHT && !is_like_marker(&given.commands[index])
    });
    let test = (1..=usable.count()).rev().find_map(|count| first_commands(&given, count))?;

    let commands = test.commands.len();
    let scripts = kept_apart(with_others(test));
    Some(LikeInput {
        text: join(&scripts.iter().collect::<Vec<_>>()).text.to_vec(),
        commands,
        is_whole: !is_cut && commands == given.commands.len(),
        tests: scripts.len() - 1,
    })
}

/// The tokens of a command and of the assignments that it needs, which are checked with it at each
/// draw. So a long chain such as `a := a + 1;` weighs much.
fn weight(script: &Script, index: usize) -> usize {
    tokens(&script.excerpt(index..=index).text).count()
}

/// The test number and `count` commands of `script`, and then `quit`. `None` if the last of them is
/// unfinished, and so would run on into the next test.
fn first_commands(script: &Script, count: usize) -> Option<Script> {
    let number = tokens(&script.text).next()?.span.of(&script.text);
    let end = script.commands.get(count).map_or(script.expected.end, |next| next.offset);
    let lines = script.text.get(script.start()..end)?;
    let lines = lines.strip_prefix(b"\n").unwrap_or(lines);
    let lines = lines.strip_suffix(b"\n").unwrap_or(lines);
    let first = Script::of(&[number, b"\n", lines, b"\nquit\n"].concat());
    let answers = script.commands[..count].iter().map(|command| &command.answer);
    let has_same_answers = first.commands.iter().map(|command| &command.answer).eq(answers);
    (has_same_answers && body(&first).is_some()).then_some(first)
}

/// `test`, and then those like it that can share a run. They are shuffled, so that a run which ends
/// early has met some of each sort.
fn with_others(test: Script) -> Vec<Script> {
    let total: usize = (0..test.commands.len()).map(|index| weight(&test, index)).sum();
    let draws = (ENOUGH_WEIGHT / total).clamp(1, MOST_DRAWS) as u64;
    let case = Case::new(String::new(), "", test);
    let cases = (1..=draws).flat_map(|seed| cases_like(&case, seed, Scope::Settled));
    let mut others: Vec<_> = cases.map(|case| case.script).collect();
    let mut seen = HashSet::new();
    others.retain(|script| {
        body(script).is_some()
            && !script.commands.iter().any(is_like_marker)
            && seen.insert(script.text.clone())
    });
    let mut random = Random::new(0);
    others.sort_by_cached_key(|_| random.next());
    others.insert(0, case.script);
    others
}

/// All tests run with one set of variables. So where a test needs a name to have no value, and an
/// earlier one has assigned it or tried to, the later one spells it anew. Other names stay.
fn kept_apart(scripts: Vec<Script>) -> Vec<Script> {
    let mut spellings: HashSet<Vec<u8>> = scripts.iter().flat_map(names).map(Vec::from).collect();
    let mut assigned = HashSet::new();
    let mut variables: HashSet<Vec<u8>> = HashSet::new();
    let mut apart = Vec::new();
    for mut script in scripts {
        let undefined = script.undefined_names().into_iter().map(Vec::from);
        let mut taken: Vec<_> = undefined.filter(|name| assigned.contains(name)).collect();
        taken.sort();
        for name in taken {
            script = renamed(&script, &name, &new_spelling(&name, &mut spellings));
        }
        let defined = script.defined_names().into_iter().map(Vec::from);
        let new: Vec<_> = defined.filter(|name| !variables.contains(name)).collect();
        if variables.len() + new.len() > MOST_VARIABLES {
            continue;
        }
        variables.extend(new);
        // A program may go on with a line that the reference drops, so those count too.
        let tokens: Vec<_> = tokens(&script.text).collect();
        let assignments = tokens.windows(2).filter(|pair| pair[1].kind == TokenKind::Assign);
        assigned.extend(assignments.map(|pair| pair[0].span.of(&script.text).to_vec()));
        apart.push(script);
    }
    apart
}

fn names(script: &Script) -> impl Iterator<Item = &[u8]> {
    let names = tokens(&script.text).filter(|token| token.kind == TokenKind::Name);
    names.map(|name| name.span.of(&script.text))
}

/// Adds only small letters, since a digit or a `_` could show a bug that the given test does not.
/// `quit` is among the `spellings` of every script.
fn new_spelling(name: &[u8], spellings: &mut HashSet<Vec<u8>>) -> Vec<u8> {
    let mut stem = name.to_vec();
    loop {
        for letter in b'a'..=b'z' {
            let spelling = [&stem[..], &[letter]].concat();
            if spellings.insert(spelling.clone()) {
                return spelling;
            }
        }
        stem.push(b'z');
    }
}

/// The `quit` at the end stays, even if a command has used that word as a name.
fn renamed(script: &Script, old: &[u8], new: &[u8]) -> Script {
    let commands = &script.text[..script.expected.end];
    let uses = tokens(commands).filter(|token| token.span.of(commands) == old);
    Script::of(&apply(&uses.map(|it| (it.span.range(), new.into())).collect(), &script.text))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::answer::AnswerKind;
    use crate::batch::markers_of;
    use crate::cases::Generator;
    use crate::diff::{Extent, diff};

    fn input_like(text: &str) -> LikeInput {
        like_input(text.as_bytes()).unwrap()
    }

    /// The kinds of answer of each test in `input`, when they all run together.
    fn kinds_by_test(input: &LikeInput) -> Vec<Vec<Option<AnswerKind>>> {
        let script = Script::of(&input.text);
        let mut start = 0;
        let mut tests = Vec::new();
        for marker in markers_of(&script) {
            tests.push(kinds(&script)[start..marker].to_vec());
            start = marker + 1;
        }
        assert_eq!((start, tests.len()), (script.commands.len(), 1 + input.tests));
        tests
    }

    fn kinds(script: &Script) -> Vec<Option<AnswerKind>> {
        script.commands.iter().map(|command| AnswerKind::of(&command.answer)).collect()
    }

    #[test]
    fn each_test_is_answered_as_it_is_alone_and_all_are_fair() {
        let random = |seed| Generator::new(seed, 10, &[], Scope::Settled).collect::<String>();
        let undefined_at_first = "1\nx + 1;\nx := 2;\nxa := x * 3;\nqui;\nqui := 1 $\nquit\n";
        for text in (0..4).map(random).chain([undefined_at_first.into()]) {
            let input = input_like(&text);
            let given = Script::of(text.as_bytes());
            let test = first_commands(&given, given.commands.len()).unwrap();
            let together = kinds_by_test(&input);
            assert!(together.len() > 20 && together[0] == kinds(&given), "{text}");
            let mut alone = with_others(test).into_iter().map(|script| kinds(&script));
            assert!(together.iter().all(|test| alone.any(|it| it == *test)), "{text}");
            assert!(input.is_whole && Scope::Settled.allows(&Script::of(&input.text)), "{text}");
            assert_eq!(input.text, input_like(&text).text);
        }
    }

    #[test]
    fn only_a_name_that_must_have_no_value_is_spelt_anew() {
        let script = Script::of(&input_like("x;\nx := 1; y := 2; z;").text);
        let (changed, kept): (HashSet<_>, HashSet<_>) =
            names(&script).partition(|it| it[0] == b'x');
        assert_eq!(kept, HashSet::from([&b"y"[..], b"z", b"quit"]));
        assert!(changed.len() > 26);
        assert_eq!(script.defined_names().len(), MOST_VARIABLES);
        assert!(changed.iter().all(|name| name.iter().all(u8::is_ascii_lowercase)));
    }

    #[test]
    fn it_opens_with_the_test_in_the_judges_form() {
        for (text, opening, is_whole) in [
            ("7\n 2+3; // 中\n7/2;\nquit\n", "7\n 2+3; // 中\n7/2;\n", true),
            ("2+3;", "1\n2+3;\n", true),
            ("\n7 // a\n2+3; quit; 4;", "7\n // a\n2+3; \n", true),
            ("7\n2+3; (4 +", "7\n2+3;\n", false),
            ("7\n2+3;\n4", "7\n2+3;\n", false),
            ("7\n2+3;\n81002;\n4;", "7\n2+3;\n", false),
        ] {
            let input = input_like(text);
            let joined = String::from_utf8(input.text).unwrap();
            assert!(joined.starts_with(&format!("{opening}81001;\n")), "{text}: {joined}");
            assert!(joined.ends_with(";\nquit\n") && joined.matches("quit").count() == 1, "{text}");
            assert!(input.tests > 20, "{text}");
            assert_eq!(input.is_whole, is_whole, "{text}");
        }
    }

    #[test]
    fn of_a_long_test_only_the_start_is_used() {
        let many = input_like(&"2;".repeat(1 << 20));
        assert_eq!((many.commands, many.is_whole), (MOST_COMMANDS, false));
        let long = input_like(&format!("2;\n3 {};", "x".repeat(MOST_BYTES)));
        assert_eq!((long.commands, long.is_whole), (1, false));
        let chain = input_like(&format!("a := 1;\n{}", "a := a;\n".repeat(90)));
        assert!((20..60).contains(&chain.commands) && !chain.is_whole);
        assert!(input_like(&format!("2;\nquit\n{}", "x".repeat(MOST_BYTES))).is_whole);
    }

    #[test]
    fn a_text_without_a_finished_command_gives_none() {
        for text in ["", "7", "7\n// a\n", "7\nquit\n2;", "2 +"] {
            assert!(like_input(text.as_bytes()).is_none(), "{text}");
        }
    }

    #[test]
    fn the_references_output_passes_whatever_the_test() {
        for text in ["3/0", "1 + quit;\nquit := 1;", "a = 2\nsin(a)^2\n", "＋;\n2;\u{1a}3;", "x\n$"]
        {
            let input = input_like(text).text;
            let output = Script::of(&input).output();
            let diff = diff(&input, output.as_bytes(), None, Extent::LastRun).unwrap();
            assert!(diff.findings.is_empty() && diff.commands > 1, "{text}");
        }
    }
}
