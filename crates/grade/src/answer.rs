//! Tells what kind of answer a line is, and in what way it differs from the right one.

use crate::reference::spec;

/// What an answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Kind {
    Int,
    Float,
    Truth,
    Unrecognized,
    Unexpected,
    Undefined,
    Error,
}

/// What a program did in place of the right answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symptom {
    /// It printed another number, or something that is no answer at all.
    Value,
    /// It printed the right number, as an int for a float or the other way round.
    Type,
    /// It printed nearly the right float.
    Digits,
    /// It printed this, and the opposite is right.
    Truth(bool),
    /// It printed a value where an error is due.
    Accepted,
    /// It printed this error, where a value or another error is due.
    Reported(Kind),
    /// It took an operator and what follows it for one token.
    Glued,
    /// It quoted the right number as unexpected, but spelt it anew.
    Respelt,
    /// It printed no answer.
    Missing,
    /// It printed an answer where it should have ended.
    Extra,
    Crash,
    /// It ran past the limit on time or on output.
    Endless,
}

impl Kind {
    /// Goes by the stems of the messages, so that one is known even when it is misspelt.
    pub(crate) fn of(answer: &str) -> Option<Self> {
        let answer = answer.to_lowercase();
        let stems = [
            ("unrec", Self::Unrecognized),
            ("unex", Self::Unexpected),
            ("undef", Self::Undefined),
            ("error", Self::Error),
        ];
        let words = answer.split('\'').next().unwrap_or_default();
        match stems.into_iter().find(|(stem, _)| words.contains(stem)) {
            Some((_, kind)) => Some(kind),
            None if answer == "true" || answer == "false" => Some(Self::Truth),
            None if answer.parse::<i128>().is_ok() => Some(Self::Int),
            None => answer.parse::<f64>().ok().map(|_| Self::Float),
        }
    }

    pub(crate) fn is_error(self) -> bool {
        self >= Self::Unrecognized
    }

    pub(crate) fn phrase(self) -> &'static str {
        match self {
            Self::Int => "an int",
            Self::Float => "a float",
            Self::Truth => "`true` or `false`",
            Self::Unrecognized => "`Unrecognized token`",
            Self::Unexpected => "`Unexpected token`",
            Self::Undefined => "`Undefined identifier`",
            Self::Error => "`Error`",
        }
    }
}

/// The token that a message quotes.
fn quoted(message: &str) -> Option<&str> {
    message.split_once('\'')?.1.strip_suffix('\'')
}

fn quote_the_same_number(expected: &str, actual: &str) -> bool {
    let number = |message| {
        let is_numeral = |token: &&str| token.bytes().all(|it| it.is_ascii_digit() || it == b'.');
        quoted(message).filter(is_numeral)?.parse::<f64>().ok()
    };
    quoted(expected) != quoted(actual)
        && number(expected).is_some_and(|it| Some(it) == number(actual))
}

/// Whether `actual` is the answer `expected` in other words.
pub(crate) fn is_reworded(expected: &str, actual: &str) -> bool {
    let kind = Kind::of(expected);
    let names_token = |token: &str| {
        let is_quoted = |quote| actual.contains(&format!("{quote}{token}{quote}"));
        let is_last_word = actual.strip_suffix(token).is_some_and(|it| it.ends_with([' ', ':']));
        ['\'', '"', '`'].into_iter().any(is_quoted) || is_last_word || !actual.contains([':', '\''])
    };
    kind >= Some(Kind::Truth)
        && Kind::of(actual) == kind
        && (kind != Some(Kind::Truth) || expected.eq_ignore_ascii_case(actual))
        && quoted(expected).is_none_or(names_token)
}

/// Whether a message quotes a symbol together with more than belongs to it.
fn quotes_glued_tokens(message: &str) -> bool {
    let Some((_, rest)) = message.split_once('\'') else { return false };
    let opens_with_symbol = rest.starts_with(|c: char| !c.is_alphanumeric() && c != '.');
    let is_one_token =
        |text: &str| spec().tokens(text.as_bytes()).next_token().span.end() == text.len();
    opens_with_symbol && !rest.strip_suffix('\'').is_some_and(is_one_token)
}

impl Symptom {
    pub(crate) fn of(expected: &str, actual: &str) -> Self {
        let gap = expected.parse::<f64>().ok().zip(actual.parse::<f64>().ok()).map(|(a, b)| a - b);
        let decimals = actual.split_once('.').map_or(0, |(_, decimals)| decimals.len().min(3));
        let is_near = gap.is_some_and(|gap| gap.abs() < 1.01 / 10f64.powi(decimals as i32));
        match (Kind::of(expected), Kind::of(actual)) {
            (_, Some(Kind::Unexpected)) if quotes_glued_tokens(actual) => Self::Glued,
            (Some(Kind::Unexpected), Some(Kind::Unexpected))
                if quote_the_same_number(expected, actual) =>
            {
                Self::Respelt
            }
            (_, Some(kind)) if kind.is_error() => Self::Reported(kind),
            (Some(kind), _) if kind.is_error() => Self::Accepted,
            (Some(Kind::Truth), Some(Kind::Truth)) => Self::Truth(expected == "false"),
            (Some(Kind::Float), Some(Kind::Float)) if is_near => Self::Digits,
            (Some(Kind::Float), Some(Kind::Int)) if is_near => Self::Type,
            (Some(Kind::Int), Some(Kind::Float)) if gap == Some(0.0) => Self::Type,
            _ => Self::Value,
        }
    }

    /// Whether the program took a valid command, and computed something else.
    pub(crate) fn is_miscalculation(self) -> bool {
        matches!(self, Self::Value | Self::Type | Self::Digits | Self::Truth(_))
    }

    /// Whether a bug that shows in this way would be expected to show in the other too.
    pub(crate) fn leads_to(self, other: Self) -> bool {
        self == other || (self == Self::Value && other.is_miscalculation())
    }

    /// Whether the program ran to its end, so that its output shows which command went wrong.
    pub(crate) fn is_located(self) -> bool {
        !matches!(self, Self::Crash | Self::Endless)
    }

    /// Whether one bug could well show in both ways.
    pub(crate) fn resembles(self, other: Self) -> bool {
        match (self, other) {
            (Self::Truth(a), Self::Truth(b)) => a == b,
            _ => self == other || (self.is_miscalculation() && other.is_miscalculation()),
        }
    }
}
