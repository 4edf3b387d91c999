//! Puts each [`Behaviour`] into a sentence, which is the title of its failure.

use std::cmp::Ordering;
use std::fmt;

use super::behaviour::{Act, Behaviour, Circumstance, Fault, Operand, Position, TokenName};
use crate::answer::AnswerKind;
use crate::coordinates::Gap;
use crate::mistakes::Place;

impl fmt::Display for Behaviour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Replaces { expected, printed } => {
                write!(f, "Prints `{printed}` in place of `{expected}`")
            }
            Self::Omits { expected } => write!(f, "Does not print `{expected}`"),
            Self::Adds { printed } => write!(f, "Prints an extra line, `{printed}`"),
            Self::Crashes => f.write_str("Crashes"),
            Self::DoesNotEnd => f.write_str("Does not end"),
            Self::Stops => f.write_str("Stops with commands unanswered"),
            Self::Quits => f.write_str("Quits with commands unanswered"),
            Self::Loops => f.write_str("Seems to loop"),
            Self::OnToken { act, tokens, position } => {
                let tokens = token_list(tokens);
                match act {
                    Act::Refuses => write!(f, "Refuses {tokens}{position}"),
                    Act::Accepts => write!(f, "Accepts {tokens}{position}"),
                    Act::ReadsPast => write!(f, "Reads on past the error at {tokens}{position}"),
                    Act::Reports(kind) => {
                        write!(f, "Prints `{}` for {tokens}{position}", kind.name())
                    }
                }
            }
            Self::RefusesLetters(letters) => {
                write!(f, "Refuses {} at the start of a name", letter_list(letters))
            }
            Self::BlamesLaterToken => {
                f.write_str("Blames a token that comes after the one at fault")
            }
            Self::QuotesNoToken => f.write_str("Quotes text that is not one token of the input"),
            Self::OnOperation { fault, symbols, operands: [left, right], places, needs_more } => {
                write!(f, "{fault} for {} of {left} and {right}", token_list(symbols))?;
                if !places.is_empty() {
                    write!(f, ", {}", place_list(places.iter().map(|place| place.phrase())))?;
                }
                if *needs_more {
                    f.write_str(", in some commands")?;
                }
                Ok(())
            }
            Self::OnVariable { fault, variable } => write!(f, "{fault} for {variable}"),
            Self::RunsRestOfLine => f.write_str("Runs the rest of the line after an error"),
            Self::FailedCommandChanges(name) => write!(f, "A failed command changed `{name}`"),
            Self::When(behaviour, circumstance) => write!(f, "{behaviour}, {circumstance}"),
        }
    }
}

/// To follow a token. It is empty, or opens with a space or a comma.
impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = " ";
        if !self.previous.is_empty() {
            write!(f, " after {}", previous_list(&self.previous))?;
            separator = ", ";
        }
        if !self.operators.is_empty() {
            if self.previous.is_empty() {
                f.write_str(" after an operand")?;
            }
            write!(f, " that follows {}", token_list(&self.operators))?;
            separator = ", ";
        }
        if !self.places.is_empty() {
            let phrases =
                self.places.iter().map(|it| it.map_or("at the start of a command", Place::phrase));
            write!(f, "{separator}{}", place_list(phrases))?;
        }
        if !self.gaps.is_empty() {
            let gaps = self.gaps.iter().map(|&gap| gap_words(gap).to_owned());
            write!(f, ", with {} before it", or_list(gaps.collect()))?;
        }
        if self.needs_more {
            f.write_str(", in some commands")?;
        }
        Ok(())
    }
}

impl fmt::Display for TokenName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int => f.write_str("an int"),
            Self::Float => f.write_str("a float"),
            Self::PointFirst => f.write_str("a number that starts with `.`"),
            Self::Variable => f.write_str("a variable"),
            Self::UndefinedName => f.write_str("an undefined name"),
            Self::Exactly(text) => write!(f, "`{text}`"),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Type(AnswerKind::Int) => "Prints an int",
            Self::Type(_) => "Prints a float",
            Self::Cut => "Drops the fraction",
            Self::Value => "Prints a wrong answer",
        })
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_variable {
            f.write_str("a variable that holds ")?;
        }
        f.write_str(match (self.sign, self.is_float) {
            (Ordering::Less, false) => "a negative int",
            (Ordering::Less, true) => "a negative float",
            (Ordering::Equal, false) => "0",
            (Ordering::Greater, false) => "an int",
            (_, true) => "a float",
        })
    }
}

impl fmt::Display for Circumstance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AfterError(kind) => {
                write!(f, "after a command that fails with `{}`", kind.name())
            }
            Self::OnError(kind) => write!(f, "on an input that should give `{}`", kind.name()),
            Self::GapBefore(gap, token) => write!(f, "with {} before {token}", gap_words(*gap)),
        }
    }
}

fn gap_words(gap: Gap) -> &'static str {
    match gap {
        Gap::Nothing => "no space",
        Gap::Space => "a space",
        Gap::LineEnd => "a line end",
        Gap::Comment => "a comment",
    }
}

/// Lists `tokens`, with one word for each family that is there in full.
fn token_list(tokens: &[TokenName]) -> String {
    let exactly = |texts: &str| texts.split(' ').map(|it| TokenName::Exactly(it.into())).collect();
    let families: [(Vec<_>, &str); 7] = [
        (vec![TokenName::Int, TokenName::Float, TokenName::PointFirst], "a number"),
        (vec![TokenName::Int, TokenName::Float], "a number"),
        (vec![TokenName::Float, TokenName::PointFirst], "a float"),
        (vec![TokenName::Variable, TokenName::UndefinedName], "a name"),
        (exactly("+ - * /"), "an operator"),
        (exactly("= <> < <= > >="), "a relation"),
        (exactly("$ _ :"), "a stray character"),
    ];
    let is_whole = |family: &[TokenName]| family.iter().all(|member| tokens.contains(member));
    let mut items = Vec::new();
    for token in tokens {
        match families.iter().find(|(family, _)| family.contains(token) && is_whole(family)) {
            Some((family, words)) if family[0] == *token => items.push((*words).to_owned()),
            Some(_) => {}
            None => items.push(token.to_string()),
        }
    }
    or_list(items)
}

/// Lists the tokens that come before another. Any operand ends with one of four.
fn previous_list(tokens: &[TokenName]) -> String {
    let ends =
        [TokenName::Int, TokenName::Float, TokenName::Variable, TokenName::Exactly(")".into())];
    if !ends.iter().all(|end| tokens.contains(end)) {
        return token_list(tokens);
    }
    let others: Vec<_> = tokens.iter().filter(|token| !ends.contains(token)).cloned().collect();
    if others.is_empty() {
        "an operand".into()
    } else {
        format!("an operand or {}", token_list(&others))
    }
}

fn letter_list(letters: &[char]) -> String {
    if letters.iter().copied().eq('A'..='Z') {
        return "a capital letter".into();
    }
    or_list(letters.iter().map(|letter| format!("`{letter}`")).collect())
}

/// More than two places would make the sentence too long to follow.
fn place_list<'a>(phrases: impl ExactSizeIterator<Item = &'a str>) -> String {
    if phrases.len() > 2 {
        "in some places".into()
    } else {
        or_list(phrases.map(str::to_owned).collect())
    }
}

fn or_list(mut items: Vec<String>) -> String {
    const MOST: usize = 8;
    if items.len() > MOST {
        items.truncate(MOST - 1);
        items.push("some others".into());
    }
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} or {last}", items.join(", ")) }
}
