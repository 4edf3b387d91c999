//! Tells what kind of answer a line is, and whether it is the expected one in other words.

/// Stands for whatever a program prints for infinity or NaN, which C, Java and each cast spell anew.
pub(crate) const NOT_FINITE: &str = "inf";

/// What an answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum AnswerKind {
    /// A number without a point.
    Int,
    /// Any other number.
    Float,
    /// `true` or `false`.
    Truth,
    /// The message for a character that starts no token.
    Unrecognized,
    /// The message for a token that the grammar does not allow.
    Unexpected,
    /// The message for a name without a value.
    Undefined,
    /// `Error`, as for a zero divisor.
    Error,
}

impl AnswerKind {
    /// Goes by the stems of the messages, so that one is known even when it is misspelt.
    pub fn of(answer: &str) -> Option<Self> {
        if answer.parse::<i128>().is_ok() {
            return Some(Self::Int);
        }
        if answer.parse::<f64>().is_ok() {
            return Some(Self::Float);
        }
        let words = answer.split('\'').next().unwrap_or_default().to_lowercase();
        let stems = [
            ("unrec", Self::Unrecognized),
            ("unex", Self::Unexpected),
            ("undef", Self::Undefined),
            ("error", Self::Error),
        ];
        let message = stems.into_iter().find(|(stem, _)| words.contains(stem));
        let is_truth = words == "true" || words == "false";
        message.map(|(_, kind)| kind).or(is_truth.then_some(Self::Truth))
    }

    /// Whether it is a message, and not a value.
    pub fn is_error(self) -> bool {
        self >= Self::Unrecognized
    }

    /// As it stands in a title, between backquotes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Truth => "true/false",
            Self::Unrecognized => "Unrecognized token",
            Self::Unexpected => "Unexpected token",
            Self::Undefined => "Undefined identifier",
            Self::Error => "Error",
        }
    }

    /// The message for an error of this kind.
    pub fn message(self, token: &str) -> String {
        match self {
            Self::Unrecognized => format!("{} with first char : '{token}'", self.name()),
            Self::Unexpected | Self::Undefined => format!("{} : '{token}'", self.name()),
            _ => self.name().into(),
        }
    }
}

/// The token that a message quotes.
pub(crate) fn quoted(message: &str) -> Option<&str> {
    message.split_once('\'')?.1.strip_suffix('\'')
}

/// Whether `answer`, which is of this kind, is not in the very words of the reference.
pub(crate) fn is_misworded(answer: &str, kind: AnswerKind) -> bool {
    match kind {
        AnswerKind::Int | AnswerKind::Float => false,
        AnswerKind::Truth => answer != "true" && answer != "false",
        _ => answer != kind.message(quoted(answer).unwrap_or_default()),
    }
}

/// Whether `answer`, which is of this kind, is misworded by more than its white space.
pub(crate) fn is_reworded(answer: &str, kind: AnswerKind) -> bool {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    is_misworded(answer, kind)
        && squeezed(answer) != squeezed(&kind.message(quoted(answer).unwrap_or_default()))
}

/// Whether `text` is a value or a message, and does not just have a word of one in it.
pub(crate) fn has_form_of_answer(text: &str) -> bool {
    AnswerKind::of(text).is_some_and(|kind| !is_reworded(text, kind))
}

/// Whether the misworded `actual` means the same as `expected`.
pub(crate) fn is_rewording(expected: &str, actual: &str) -> bool {
    let kind = AnswerKind::of(expected);
    let names_token = |token: &str| {
        let is_quoted = |quote| actual.contains(&format!("{quote}{token}{quote}"));
        let is_last_word = actual.strip_suffix(token).is_some_and(|it| it.ends_with([' ', ':']));
        ['\'', '"', '`'].into_iter().any(is_quoted) || is_last_word || !actual.contains([':', '\''])
    };
    AnswerKind::of(actual) == kind
        && (kind != Some(AnswerKind::Truth) || expected.eq_ignore_ascii_case(actual))
        && quoted(expected).is_none_or(names_token)
}

/// Whether this is how infinity or NaN prints, as a float or cast to an int.
pub(crate) fn is_not_finite(answer: &str) -> bool {
    const CASTS: [&str; 4] =
        ["2147483647", "2147483648", "9223372036854775807", "9223372036854775808"];
    let unsigned = answer.trim_start_matches('-');
    let start = unsigned.get(..3).unwrap_or_default();
    CASTS.contains(&unsigned)
        || ["inf", "nan", "1.#"].iter().any(|it| start.eq_ignore_ascii_case(it))
}
