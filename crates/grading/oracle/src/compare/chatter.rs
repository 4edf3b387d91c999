//! What a program prints besides its answers, whatever the command: an echo of the input, or notes
//! for debugging. It is learnt from the output for a probe.

use crate::script::{Script, spec, tokens};

/// How one program chatters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Chatter {
    pub(super) position: Position,
    pub(super) repeats: Repeats,
    pub(super) bare_numbers: BareNumbers,
}

/// Which lines hold the program's answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Position {
    /// Those with a prompt, which no chatter has.
    WithPrompt,
    /// The last before each prompt.
    BeforePrompt,
    /// Nothing sets them apart.
    Anywhere,
}

/// Which pieces of the input the program prints as lines of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Repeats {
    Nothing,
    Lines,
    Tokens,
}

/// How many lines of chatter are a number alone, such as a counter, and repeat nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BareNumbers {
    pub(super) before_first_answer: usize,
    pub(super) between_answers: usize,
    pub(super) after_last_answer: usize,
}

impl Chatter {
    /// For a saved output, whose program cannot be probed, and so gets the benefit of the doubt.
    pub(super) const UNPROBED: Self = Self {
        position: Position::WithPrompt,
        repeats: Repeats::Tokens,
        bare_numbers: BareNumbers {
            before_first_answer: usize::MAX,
            between_answers: usize::MAX,
            after_last_answer: usize::MAX,
        },
    };

    /// Takes what was printed before, between and after the two answers to `probe`. `None` if the
    /// program does not chatter.
    pub(super) fn learn(probe: &Script, [head, between, tail]: [&str; 3]) -> Option<Self> {
        let (whole_lines, prompt) = between.rsplit_once('\n').unwrap_or(("", between));
        let lines: Vec<_> = whole_lines.lines().filter(|line| !line.trim().is_empty()).collect();
        let is_echo_in_prompt = prompt.contains(|c: char| c.is_ascii_digit() || c == ';');
        if lines.is_empty() && !is_echo_in_prompt {
            return None;
        }

        let prompted = lines.iter().filter(|line| has_prompt(line)).count();
        let is_next_line_prompted = between.lines().nth(1).is_some_and(has_prompt);
        let position = match (has_prompt(prompt), prompted) {
            (true, 0) => Position::WithPrompt,
            (false, 1) if is_next_line_prompted => Position::BeforePrompt,
            _ => Position::Anywhere,
        };

        // A single digit is too like a counter to be taken for an echo.
        let is_token = |line: &str| {
            line.len() > 1
                && tokens(&probe.text).any(|token| token.span.of(&probe.text) == line.as_bytes())
        };
        let is_command = |line: &str| {
            probe.commands.iter().any(|it| probe.text[it.range.clone()] == *line.as_bytes())
        };
        let repeats = if lines.iter().any(|line| is_token(bare(line))) {
            Repeats::Tokens
        } else if lines.iter().any(|line| is_command(bare(line))) {
            Repeats::Lines
        } else {
            Repeats::Nothing
        };

        let numbers_in = |text: &str| {
            text.lines().map(bare).filter(|it| it.parse::<f64>().is_ok() && !is_token(it)).count()
        };
        let bare_numbers = BareNumbers {
            before_first_answer: numbers_in(head),
            between_answers: numbers_in(between),
            after_last_answer: numbers_in(tail),
        };
        Some(Self { position, repeats, bare_numbers })
    }
}

fn has_prompt(line: &str) -> bool {
    line.starts_with(spec().classic.prompt.trim())
}

fn bare(line: &str) -> &str {
    line.trim_start_matches(['>', ' ']).trim()
}
