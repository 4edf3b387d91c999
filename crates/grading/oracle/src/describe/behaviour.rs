//! What a program was seen to do, as data.

use std::cmp::Ordering;

use crate::answer::AnswerKind;
use crate::coordinates::Gap;
use crate::mistakes::Place;

/// What a program did in place of the right answer. Lines are given without their prompts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the fields' names say it all")]
pub enum Behaviour {
    /// It printed another line.
    Replaces { expected: String, printed: String },
    /// It printed no line.
    Omits { expected: String },
    /// It printed a line that answers no command.
    Adds { printed: String },
    /// Its run crashed.
    Crashes,
    /// Its run was cut off.
    DoesNotEnd,
    /// Its saved output has no answer to this command, nor to any later one.
    Stops,
    /// Its saved output has its last line, and lacks answers before that. The finding's command is
    /// the one that seems to have made it quit.
    Quits,
    /// Its saved output is far too long for the input. The finding's command, if it is known, is the
    /// last that has an answer, and the actual line is the first that only repeats.
    Loops,

    /// It treats each of these tokens wrongly in this position.
    OnToken { act: Act, tokens: Vec<TokenName>, position: Position },
    /// It does not recognize a name that starts with any of these.
    RefusesLetters(Vec<char>),
    /// Its message quotes a token that should not have been read.
    BlamesLaterToken,
    /// Its message quotes something that is no token of the input.
    QuotesNoToken,
    /// It gets each of these operators or relations wrong. `places` is empty if they do not matter.
    OnOperation {
        fault: Fault,
        symbols: Vec<TokenName>,
        operands: [Operand; 2],
        places: Vec<Place>,
        /// Whether it was not seen to fail on plain operands of these kinds.
        needs_more: bool,
    },
    /// It gets a command wrong that only reads a variable.
    OnVariable { fault: Fault, variable: Operand },
    /// It answers a command that follows an error on its line.
    RunsRestOfLine,
    /// After an assignment to this name has failed, reading the name gives another answer.
    FailedCommandChanges(String),

    /// The input needs something more for the program to do so.
    When(Box<Self>, Circumstance),
}

/// How a token is treated wrongly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Act {
    /// It is allowed, and the program calls it unexpected or unrecognized.
    Refuses,
    /// It is an error, and the program prints a value.
    Accepts,
    /// It is an error, and the program prints a value or blames a later token.
    ReadsPast,
    /// The program reports it with this message, which is not the right one.
    Reports(AnswerKind),
}

/// Where a token is treated wrongly. A list is empty if that coordinate was not seen to matter.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub(super) previous: Vec<TokenName>,
    /// The operators of which that previous token is the right operand.
    pub(super) operators: Vec<TokenName>,
    /// `None` stands for the start of a command.
    pub(super) places: Vec<Option<Place>>,
    pub(super) gaps: Vec<Gap>,
    /// Whether the counterexample has more before its token than these coordinates tell.
    pub(super) needs_more: bool,
}

/// A kind of token, or one very token.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`Display` has the words for each")]
pub enum TokenName {
    Int,
    Float,
    PointFirst,
    Variable,
    UndefinedName,
    Exactly(String),
}

/// What is wrong with a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It is the right number, printed as this type.
    Type(AnswerKind),
    /// It is the right number without its fraction.
    Cut,
    /// It is another number, or the opposite truth.
    Value,
}

/// One side of an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand {
    pub(super) is_variable: bool,
    pub(super) is_float: bool,
    /// How it compares with zero.
    pub(super) sign: Ordering,
}

/// Something that an input needs in order to fail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Circumstance {
    /// A command with this error comes earlier.
    AfterError(AnswerKind),
    /// The input has this error.
    OnError(AnswerKind),
    /// This gap stands before this token.
    GapBefore(Gap, TokenName),
}

impl Behaviour {
    pub(super) fn when(self, circumstance: Option<Circumstance>) -> Self {
        match circumstance {
            Some(circumstance) => Self::When(Box::new(self), circumstance),
            None => self,
        }
    }
}
