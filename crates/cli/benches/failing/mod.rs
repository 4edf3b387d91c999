//! An OurC script in which every command after the first line fails.

use std::fmt::Write;

/// Errors of each phase, with a sure fix, with a guess and with none. `N` is a hole for a number.
const MISTAKES: [&str; 8] = [
    "total := totl + N;",
    "rate += N;",
    "N * (rate + 1;",
    "total ^ 2 - N;",
    "N + * rate;",
    "N / (rate - rate);",
    "nothing * N;",
    "total != N;",
];

pub(crate) fn script(commands: usize) -> String {
    let mut text = "total := 1; rate := 2;\n".to_owned();
    for (number, mistake) in (1..=commands).zip(MISTAKES.iter().cycle()) {
        let _ = writeln!(text, "{}", mistake.replace('N', &number.to_string()));
    }
    text
}
