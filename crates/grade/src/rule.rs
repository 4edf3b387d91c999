macro_rules! rules {
    ($($variant:ident $name:literal $sentence:literal)*) => {
        /// A rule of OurC that a program can break. The more specific ones come first.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Rule {
            $(#[doc = $sentence] $variant,)*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// A short name, fit for a file.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The rule in a sentence.
            pub fn sentence(self) -> &'static str {
                match self {
                    $(Self::$variant => $sentence,)*
                }
            }
        }
    };
}

rules! {
    OwnOutput "own-output" "The case's .out file gives the output, which is not the reference's."
    Unsettled "unsettled" "This case goes beyond the settled rules, so the program may be right; `--all-rules` shrinks it."
    EndOfInput "end-of-input" "Without `quit` the last line is still printed, after `Error` for an unfinished command."
    Overflow "overflow" "A number or a result that does not fit in 64 bits is `Error`."
    FailedAssignment "failed-assignment" "A command that fails changes no variable: none is assigned, defined or lost."
    DroppedLine "dropped-line" "After an error the rest of that line is dropped, no more and no less."
    Comment "comment" "`//` starts a comment, which runs to the end of its line."
    Quit "quit" "`quit` ends the program as soon as it is read as a command's first token."
    Layout "layout" "White space and line ends only separate tokens: a command ends at its `;`."
    LongestMatch "longest-match" "A token is the longest text that fits: `3.4.5` is `3.4` then `.5`, and `12a` is `12` then `a`."
    NameCase "name-case" "Case matters in names."
    LikeQuit "like-quit" "Only `quit` itself quits, and only as a command's first token; all else is a name."
    NameForm "name-form" "A name is a letter followed by letters, digits and `_`, and all of it counts."
    NumberForm "number-form" "Numbers are decimal, even with leading zeros, and `43.` and `.35` are floats."
    ZeroDivisor "zero-divisor" "Division by zero prints `Error`."
    OpeningName "opening-name" "A name that opens a command is looked up only if the next token may follow it."
    ErrorOrder "error-order" "Tokens are judged one at a time as they are read, and the first error wins."
    SignPlace "sign-place" "Only a number takes a sign, and only one."
    OneComparison "one-comparison" "A command has at most one comparison, and it is the whole command."
    EmptyCommand "empty-command" "A lone `;` is an unexpected token."
    Unrecognized "unrecognized" "A character that starts no token prints `Unrecognized token with first char : 'c'`."
    Unexpected "unexpected" "A token that the grammar does not allow prints `Unexpected token : 't'`, as it was typed."
    Undefined "undefined" "A name that was never assigned prints `Undefined identifier : 'name'`."
    PrintedFraction "printed-fraction" "An inexact quotient of ints is a float, and prints as one."
    Fraction "fraction" "An int divided by an int keeps its fraction."
    Parentheses "parentheses" "What stands in parentheses is computed first."
    Precedence "precedence" "`*` and `/` bind tighter than `+` and `-`."
    Grouping "grouping" "Operators of the same precedence group to the left."
    Tolerance "tolerance" "Unless both are ints, numbers within 0.0001 of each other are equal, for all six relations."
    Comparison "comparison" "A comparison prints `true` or `false`, and two ints compare exactly."
    Reassignment "reassignment" "A variable has the value and the type of what was last assigned to it."
    Assignment "assignment" "An assignment stores the value, with its type, and prints it."
    Sign "sign" "A `+` or `-` before a number is its sign, and after an operand is an operator."
    Quotient "quotient" "An exact quotient of ints is an int."
    FloatOperand "float-operand" "An operation with a float operand gives a float."
    FloatFormat "float-format" "A float prints rounded to three decimals."
    IntArithmetic "int-arithmetic" "Ints add, subtract and multiply to an int, which prints in full."
    LineEnd "line-end" "Each line of output ends with LF alone, and has no CR before it."
    Transcript "transcript" "Skip the test number; print `Program starts...`, `> ` before each answer, and `> Program exits...`; then exit."
}

impl Rule {
    /// Whether this is about one case from a file, and not about the language.
    pub(crate) fn is_about_case(self) -> bool {
        matches!(self, Self::OwnOutput | Self::Unsettled)
    }
}
