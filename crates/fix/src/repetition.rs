//! Tests that no token, and no pair of tokens, makes the work grow faster than the text that repeats it.

use ourc_dialect::Dialect;
use ourc_session::{Depth, Ending, Session, TestNumber};

use crate::advise::Reporter;
use crate::apply::{Caution, Options, fix_file};
use crate::foreign::Origin;
use crate::syntax::CHARACTERS_READ;

/// One of each kind that a dialect has, or that the fixes know from another language.
const TOKENS: [&str; 33] = [
    "1", "x", "sqrt", "int", "print", "+", "-", "*", "/", "%", "^", "(", ")", ";", ":=", "=", "<",
    ">", ",", ".", ":", "_", "$", "#", "{", "\"", "'", "\\", "`", " ", "\n", "中", "\u{200b}",
];
const REPEATS: usize = 50;
/// Picks the dialect of each text.
const SEED: usize = 1;

/// How many characters are read for the reports of a run and of a check, and to fix `text`.
fn work(dialect: Dialect, text: &str) -> [usize; 3] {
    let report = |depth| {
        let (mut session, mut reporter) = (Session::new(dialect, depth), Reporter::new(b"a"));
        session.open_typed();
        session.push(text.as_bytes()).and_then(|()| session.end(Ending::Strict)).unwrap();
        while let Some(event) = session.next_event().unwrap() {
            if depth == Depth::Check {
                reporter.masked_errors(&event, session.command());
            }
            reporter.describe(&event, session.command());
        }
        CHARACTERS_READ.take()
    };
    let (run, check) = (report(Depth::Evaluate), report(Depth::Check));
    let (origin, test_number, caution) = (Origin::Stream, TestNumber::Auto, Caution::Guess);
    let options = Options { origin, dialect, encoding: None, test_number, caution };
    fix_file(text.as_bytes(), options).unwrap();
    [run, check, CHARACTERS_READ.take()]
}

#[test]
fn twice_the_text_takes_less_than_three_times_the_work() {
    let pairs = (0..TOKENS.len()).flat_map(|first| {
        TOKENS[first..].iter().map(move |second| [TOKENS[first], second].concat())
    });
    let mut steep = Vec::new();
    for (index, pair) in (SEED..).zip(pairs) {
        let dialect = Dialect::ALL[index % Dialect::ALL.len()];
        let short = work(dialect, &pair.repeat(REPEATS));
        let long = work(dialect, &pair.repeat(2 * REPEATS));
        if short.into_iter().zip(long).any(|(short, long)| long > 3 * short) {
            steep.push(format!("{pair:?} in {dialect}: {short:?}, then {long:?}"));
        }
    }
    assert!(steep.is_empty(), "{steep:#?}");
}
