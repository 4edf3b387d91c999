//! The things that a command can have, any of which a bug may need.

use std::collections::BTreeSet;

use crate::answer::{Kind, Symptom};
use crate::rule::Rule;

pub(crate) type Features = BTreeSet<Feature>;

macro_rules! features {
    ($($variant:ident $rule:tt $phrase:literal)*) => {
        /// Something about a command or its surroundings. The more telling ones come first.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Feature {
            $($variant,)*
            /// An operator, a relation, or a character that starts no token.
            Symbol(&'static str),
            /// A letter of a name.
            Letter(char),
            /// `0` or `9`, which a test for a digit may leave out.
            Digit(char),
        }

        impl Feature {
            pub(crate) fn phrase(self) -> String {
                match self {
                    $(Self::$variant => $phrase.into(),)*
                    Self::Symbol(symbol) => format!("`{symbol}`"),
                    Self::Letter(letter) => format!("`{letter}` in a name"),
                    Self::Digit(digit) => format!("the digit {digit}"),
                }
            }

            fn own_rule(self) -> Option<Rule> {
                match self {
                    $(Self::$variant => features!(@rule $rule),)*
                    Self::Symbol(_) => None,
                    Self::Letter(_) => Some(Rule::NameForm),
                    Self::Digit(_) => Some(Rule::NumberForm),
                }
            }
        }
    };
    (@rule _) => { None };
    (@rule $rule:ident) => { Some(Rule::$rule) };
}

features! {
    // How the text is written, and what comes before it.
    NoQuit            EndOfInput       "input that ends without `quit`"
    LongTestNumber    Transcript       "a test number of several digits"
    Overflow          Overflow         "a number that does not fit"
    AfterFailure      FailedAssignment "a variable after a failed command"
    Comment           Comment          "a comment"
    DroppedText       DroppedLine      "text after an error on its line"
    AfterError        DroppedLine      "what follows an error"
    AfterQuit         Quit             "text after `quit`"
    Tab               Layout           "a tab"
    BlankLine         Layout           "a blank line"
    SplitCommand      Layout           "a command on several lines"
    SharedLine        Layout           "several commands on one line"
    RunTogether       LongestMatch     "a number that runs into the next token"
    CaseTwin          NameCase         "names that differ only in case"
    LikeQuit          LikeQuit         "a name like `quit`"
    PrefixTwin        NameForm         "names that start alike"
    Capital           NameForm         "a capital in a name"
    Underscore        NameForm         "`_` in a name"
    DigitInName       NameForm         "a digit in a name"
    LongName          NameForm         "a name of several characters"
    LeadingZero       NumberForm       "a number with a leading zero"
    LeadingPoint      NumberForm       "a number that opens with its point"
    TrailingPoint     NumberForm       "a number that ends with its point"
    Space             Layout           "a space"
    Touching          Layout           "tokens with no space between them"
    // What is wrong with the command.
    ZeroDivisor       ZeroDivisor      "a zero divisor"
    SmallDivisor      ZeroDivisor      "a divisor near zero"
    OpeningName       OpeningName      "an undefined name before a wrong token"
    SecondError       ErrorOrder       "a second error after the first"
    MisplacedSign     SignPlace        "a sign before what is no number"
    SecondComparison  OneComparison    "a relation where none may stand"
    EmptyCommand      EmptyCommand     "a lone `;`"
    Unrecognized      Unrecognized     "a character that starts no token"
    Undefined         Undefined        "an undefined name"
    Unclosed          _                "a missing `)`"
    OperandDue        _                "a missing operand"
    OperatorDue       _                "a missing operator or `;`"
    Unexpected        Unexpected       "an unexpected token"
    Fails             _                "an error"
    // What it computes.
    PrintedFraction   PrintedFraction  "a printed quotient of ints"
    Fraction          Fraction         "an inexact quotient of ints"
    Regrouped         Parentheses      "parentheses that change the order"
    Precedence        Precedence       "operators of different precedence"
    Grouping          Grouping         "operators of the same precedence"
    WithinTolerance   Tolerance        "numbers within the tolerance"
    NearTolerance     Tolerance        "numbers just outside the tolerance"
    Chain             _                "several operators"
    Reassigned        Reassignment     "a variable that is assigned again"
    PlusSign          Sign             "a `+` sign"
    MinusSign         Sign             "a `-` sign"
    Signed            Sign             "a sign"
    Quotient          Quotient         "an exact quotient of ints"
    FloatOperand      FloatOperand     "a float operand"
    Compares          Comparison       "a comparison"
    Computes          Arithmetic       "arithmetic"
    Variable          Assignment       "a variable"
    Assigns           Assignment       "an assignment"
    Parentheses       Parentheses      "parentheses"
    Rounded           _                "a float that must be rounded"
    Float             FloatFormat      "a float"
    // Details, which narrow the others down.
    Equal             _                "equal numbers"
    Less              _                "a smaller left side"
    Greater           _                "a greater left side"
    Negative          _                "a negative number"
    Zero              _                "a zero"
    Large             _                "a large number"
    Int               _                "an int"
    Additive          _                "`+` or `-`"
    Multiplicative    _                "`*` or `/`"
    AtName            _                "a name as the wrong token"
    AtNumber          _                "a number as the wrong token"
    AfterName         _                "in a command that opens with a name"
    AfterOther        _                "in a command that opens with a number or `(`"
    Nested            _                "after `(`, `:=` or a relation"
    Later             _                "past the first term of a command"
    Follows           FreshCommand     "an earlier command"
    Precedes          FreshCommand     "a later command"
}

impl Feature {
    /// Whether it is a matter of how the text is written. A bug there can show in any way at all.
    pub(crate) fn is_textual(self) -> bool {
        self <= Self::Touching || matches!(self, Self::Letter(_) | Self::Digit(_))
    }

    /// Whether it says which production of the handout's grammar is at work.
    pub(crate) fn is_place(self) -> bool {
        matches!(self, Self::AfterName | Self::AfterOther | Self::Nested | Self::Later)
    }

    /// Whether it is too common to be the subject of a bug by itself.
    pub(crate) fn is_vague(self) -> bool {
        matches!(self, Self::Compares | Self::Computes | Self::Parentheses | Self::Fails)
            || (self >= Self::Rounded && !self.is_textual())
    }

    /// Whether code is written apart for this and for its alternatives.
    pub(crate) fn tells_copies_apart(self) -> bool {
        self.is_place() || matches!(self, Self::Symbol(_) | Self::Additive | Self::Multiplicative)
    }

    /// The rule that is broken if a bug needs this and shows as `symptom` where `due` is right.
    pub(crate) fn rule(self, due: Option<Kind>, symptom: Symptom) -> Option<Rule> {
        let is_refused = matches!(symptom, Symptom::Reported(_) | Symptom::Glued);
        let rule = match self {
            // What follows any error is the dropping of its line.
            Self::Fails if !symptom.is_located() => Rule::DroppedLine,
            Self::Fails | Self::Unclosed | Self::OperandDue | Self::OperatorDue => Rule::of(due?)?,
            Self::Precedes if is_refused => Rule::ErrorOrder,
            // These digits also stand for values, which are more likely to matter.
            Self::Digit(_) if !is_refused || symptom == Symptom::Reported(Kind::Error) => {
                return None;
            }
            _ => self.own_rule()?,
        };
        let fits = match rule {
            Rule::FloatOperand | Rule::Quotient => symptom == Symptom::Type,
            Rule::Precedence | Rule::Grouping | Rule::Arithmetic | Rule::Tolerance => {
                matches!(symptom, Symptom::Value | Symptom::Truth(_))
            }
            Rule::Fraction | Rule::Comparison | Rule::Parentheses => symptom.is_miscalculation(),
            Rule::FloatFormat => {
                matches!(symptom, Symptom::Digits | Symptom::Type) && due == Some(Kind::Float)
            }
            Rule::Assignment | Rule::Reassignment => {
                !is_refused || symptom == Symptom::Reported(Kind::Undefined)
            }
            _ => true,
        };
        fits.then_some(rule)
    }
}

/// Those of `features` that hold.
pub(crate) fn present<const N: usize>(
    features: [(Feature, bool); N],
) -> impl Iterator<Item = Feature> {
    features.into_iter().filter_map(|(feature, holds)| holds.then_some(feature))
}
