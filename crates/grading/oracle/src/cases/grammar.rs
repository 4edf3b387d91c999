//! Test cases that are derived from the grammar, so that they do not depend on what anyone thought of.
//!
//! This is conformance testing of a state machine (Chow, "Testing Software Design Modeled by
//! Finite-State Machines", 1978): reach each state, try each input, and then probe which state was
//! reached. A state is a place in the grammar, with the kind of token that led there. An input is a
//! gap and the next token. Each line made here has these parts:
//!
//! ```text
//! ( 1 + 2.5     //;⏎   *      1 ) ;        7;
//! state         gap    next   completion   probe
//! ```
//!
//! The probe `7;` must be answered after a valid command, and dropped after an error. An assignment
//! is also followed by its variable. As in the matrix, `[6]` is a variable that holds 6.

use super::topic::Topic;
use super::variables::with_variables;
use crate::answer::AnswerKind;
use crate::coordinates::{Gap, OPERATORS, RELATIONS, completion, stay_apart};

/// A token of each kind. Numbers come in each form and as zero, names defined and undefined, and
/// stray characters as one that is nothing, one that belongs in names, and half of `:=`.
#[rustfmt::skip]
const NEXT_TOKENS: [&str; 27] = [
    "2", "0", "1.5", ".5", "4.", "[2]", "[-2]", "[0]", "y", "quit",
    "+", "-", "*", "/", "(", ")", ";", ":=", "=", "<>", "<", "<=", ">", ">=",
    "$", "_", ":",
];

/// The variable that is assigned. It is given this value again after each assignment.
const TARGET: &str = "[5]";
/// A name that is assigned only by commands that fail, and so must stay undefined.
const NEW_TARGET: &str = "w";

/// One copy of the productions for a sum. Students write each copy anew.
struct Host {
    /// What comes before the sum.
    opening: &'static str,
    /// The sum's first operand, where a later operand is the one under test.
    first: &'static str,
}

const HOSTS: [Host; 5] = [
    Host { opening: "", first: "12" },
    Host { opening: "", first: "[12]" },
    Host { opening: "( ", first: "12" },
    // The target is read too, so that a command which runs twice gives another value.
    Host { opening: "[5] := ", first: TARGET },
    Host { opening: "3 < ", first: "12" },
];

/// A command that has been read up to some token. Its tokens are separated by spaces.
struct State {
    text: String,
    purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// A state of the grammar, which is tried with every token.
    Syntax,
    /// Such a state with another value on the left, which matters only if an operand follows.
    Values,
    /// The last token is an error, so the rest of its line must be dropped unread.
    Recovery,
}

/// Every line, under the topic that it counts for.
pub(super) fn lines() -> Vec<(Topic, String)> {
    let mut lines = Vec::new();
    for state in states() {
        for next in NEXT_TOKENS {
            // No gap changes the first answer, so the reference is asked only once.
            let Some(answer) = first_answer(&state, next) else { continue };
            for gap in Gap::ALL {
                if let Some(line) = line(&state.text, gap, next, answer) {
                    lines.push((topic(&state, gap, next, answer), line));
                }
            }
        }
    }
    lines
}

fn states() -> Vec<State> {
    let mut states = Vec::new();
    let mut add = |purpose, text: String| states.push(State { text, purpose });

    // Where a sum starts. An opening name is judged only after the next token.
    for start in ["", "3 ;", "(", "[5] :=", "w :=", "w := 6", "[5]", "y", "[12] + ("] {
        add(Purpose::Syntax, start.into());
    }
    for relation in RELATIONS {
        add(Purpose::Syntax, format!("3 {relation}"));
        add(Purpose::Syntax, format!("[3] {relation}"));
    }
    // The end of an inner sum is read by whichever production has opened it.
    for inner in ["3 * ( 6", "[3] * ( 6", "( ( 6", "[5] := ( 6", "3 < ( 6", "[3] < 6"] {
        add(Purpose::Syntax, inner.into());
    }
    // The scanner's own states, which are the same in every place.
    for operand in ["4.", ".5", "0", "- 6"] {
        add(Purpose::Syntax, operand.into());
    }

    for Host { opening, first } in HOSTS {
        let opens_with_name = opening.is_empty() && first.starts_with('[');
        // The first operand of a sum, one after `+` or `-`, and one after `*` or `/`.
        let mut leads = vec![format!("{opening}{first} - "), format!("{opening}{first} / ")];
        if !opens_with_name {
            leads.push(opening.into());
        }
        for lead in leads {
            for operand in ["6", "1.5", "[6]", "( 6 )"] {
                // A command that opens with a name is another host, and has its state above.
                if !(lead.is_empty() && operand == "[6]") {
                    add(Purpose::Syntax, format!("{lead}{operand}"));
                }
            }
        }
        for sign in ["+", "-"] {
            let lead = if opens_with_name { format!("{first} * ") } else { opening.into() };
            add(Purpose::Syntax, format!("{lead}{sign}"));
        }
        for operator in OPERATORS {
            add(Purpose::Syntax, format!("{opening}{first} {operator}"));
            let [zero, negative] = if opens_with_name { ["[0]", "[-12]"] } else { ["0", "- 12"] };
            for left in [zero, negative, &format!("{first} + 0")] {
                add(Purpose::Values, format!("{opening}{left} {operator}"));
            }
        }
        add(Purpose::Recovery, format!("{opening}{first} + y"));
    }

    // An error at each kind of token.
    for failed in ["1 2", "1 2.5", "1 y", "1 + *", "1 )", "1 + ;", "1 :=", "( 1 <", "1 $", "1 :"] {
        add(Purpose::Recovery, failed.into());
    }
    add(Purpose::Recovery, "1 / [0] ;".into());
    states
}

/// The kind of the answer to the command that `next` stands in, or that has failed before it.
/// `None` if the pair is of no use as a test.
fn first_answer(state: &State, next: &str) -> Option<AnswerKind> {
    let script = with_variables(&[command(&state.text, Gap::Space, next)]);
    let quits = script.quit.as_ref().is_some_and(|quit| quit.end + 1 < script.text.len());
    let defines_a_name =
        [NEW_TARGET, "y"].iter().any(|it| script.defined_names().contains(it.as_bytes()));
    if quits || defines_a_name {
        return None;
    }
    let failed = script.commands.iter().find(|command| command.error.is_some());
    let answer = AnswerKind::of(&failed.or(script.commands.last())?.answer)?;
    let is_computed = !answer.is_error() || answer == AnswerKind::Error;
    (is_computed || state.purpose != Purpose::Values).then_some(answer)
}

/// `None` if the two tokens would be read as others, as `<` and `=` would without a gap.
fn line(state: &str, gap: Gap, next: &str, answer: AnswerKind) -> Option<String> {
    let previous = state.rsplit(' ').next().unwrap_or_default();
    if gap == Gap::Nothing && !stay_apart(&named(previous), &named(next)) {
        return None;
    }
    let mut line = format!("{} 7;", command(state, gap, next));
    for target in [TARGET, NEW_TARGET] {
        if format!("{state} {next}").starts_with(&format!("{target} :=")) {
            line += &format!("\n{target};");
            if !answer.is_error() {
                line += &format!(" {TARGET} := 5;");
            }
        }
    }
    Some(line)
}

fn command(state: &str, gap: Gap, next: &str) -> String {
    let completion = completion(&named(&format!("{state} {next}")));
    format!("{state}{}{next}{completion}", gap.text_after(state))
}

/// `text` with a name in the place of each variable, so that it can be cut into tokens.
fn named(text: &str) -> String {
    let words = text.split(' ').map(|word| if word.starts_with('[') { "v" } else { word });
    words.collect::<Vec<_>>().join(" ")
}

/// The topic of the rule that decides the answer. A line has just one, so that a bug in one rule
/// fails few cases of the others.
fn topic(state: &State, gap: Gap, next: &str, answer: AnswerKind) -> Topic {
    match answer {
        _ if next == "quit" => Topic::Quit,
        _ if state.purpose == Purpose::Recovery => Topic::Recovery,
        AnswerKind::Error => Topic::Division,
        AnswerKind::Undefined => Topic::ErrorOrder,
        _ if state.text == "y" => Topic::ErrorOrder,
        AnswerKind::Unrecognized | AnswerKind::Unexpected => Topic::Errors,
        _ if state.purpose == Purpose::Values => Topic::Numbers,
        _ if gap == Gap::Nothing => Topic::Tokens,
        _ => Topic::Layout,
    }
}
