//! The rules of OurC, as reports name them.

macro_rules! rules {
    ($($variant:ident $name:literal $sentence:literal $(=> $example:literal)?)*) => {
        /// A rule of OurC that a program can break.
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

            /// A few commands that show the rule, if any can.
            pub(crate) fn example(self) -> Option<&'static str> {
                match self {
                    $(Self::$variant => None$(.or(Some($example)))?,)*
                }
            }
        }
    };
}

rules! {
    OwnOutput "own-output" "The case's .out file gives the output, which is not the reference's."
    Unsettled "unsettled" "This case goes beyond the settled rules, so the program may be right; `--all-rules` shrinks it."
    EndOfInput "end-of-input" "Without `quit` the last line is still printed, after `Error` for an unfinished command."
        => "1 +"
    Overflow "overflow" "A number or a result that does not fit in 64 bits is `Error`."
        => "9223372036854775807 + 1;"
    FailedAssignment "failed-assignment" "A command that fails changes no variable: none is assigned, defined or lost."
        => "a := 1;\na := 2 / 0;\na;"
    DroppedLine "dropped-line" "After an error the rest of that line is dropped, no more and no less, and the next line starts afresh."
        => "1 + $ 2; 3;\n4;"
    Comment "comment" "`//` starts a comment, which runs to the end of its line."
        => "1 + // 2;\n3;"
    Quit "quit" "`quit` ends the program as soon as it is read as a command's first token."
        => "1; quit 2;"
    Layout "layout" "White space and line ends only separate tokens: a command ends at its `;`."
        => "1 +\n2; 3;"
    LongestMatch "longest-match" "A token is the longest text that fits: `3.4.5` is `3.4` then `.5`, and `12a` is `12` then `a`."
        => "3.4.5;\n12a;"
    NameCase "name-case" "Case matters in names."
        => "a := 1;\nA;"
    LikeQuit "like-quit" "Only `quit` itself quits, and only as a command's first token; all else is a name."
        => "quitter;\n1 + quit;"
    NameForm "name-form" "A name is a letter followed by letters, digits and `_`, and all of it counts."
        => "Max_2 := 1;\nMax_3;"
    NumberForm "number-form" "Numbers are decimal, even with leading zeros, and `43.` and `.35` are floats."
        => "010;\n43.;\n.35;"
    ZeroDivisor "zero-divisor" "Division by zero prints `Error`, and no other division does."
        => "1 / 0;\n1 / (2 - 2);\n1 / 0.5;"
    OpeningName "opening-name" "A name that opens a command is looked up only if the next token may follow it."
        => "x y;\nx + y z;"
    ErrorOrder "error-order" "Tokens are judged one at a time as they are read, and the first error wins."
        => "1 + x $\n1 + $ x"
    SignPlace "sign-place" "Only a number takes a sign, and only one."
        => "- 3;\n-(3);\n--3;"
    OneComparison "one-comparison" "A command has at most one comparison, and it is the whole command."
        => "1 < 2 < 3;\n(1 < 2);"
    EmptyCommand "empty-command" "A lone `;` is an unexpected token."
        => ";"
    Unrecognized "unrecognized" "A character that starts no token prints `Unrecognized token with first char : 'c'`."
        => "1 + $;"
    Unexpected "unexpected" "A token that the grammar does not allow prints `Unexpected token : 't'`, as it was typed."
        => "1 + * 2;\n1 07;"
    Undefined "undefined" "A name that was never assigned prints `Undefined identifier : 'name'`."
        => "1 + x;"
    PrintedFraction "printed-fraction" "An inexact quotient of ints is a float, and prints as one."
        => "7 / 2;"
    Fraction "fraction" "An int divided by an int keeps its fraction."
        => "1 / 100 > 1 / 1000;"
    Parentheses "parentheses" "What stands in parentheses is computed first."
        => "2 * (3 + 4);"
    Precedence "precedence" "`*` and `/` bind tighter than `+` and `-`."
        => "a := 8;\na - 2 * 3;"
    Grouping "grouping" "Operators of the same precedence group to the left."
        => "8 - 4 - 2;\n8 / 4 / 2;"
    Tolerance "tolerance" "Unless both are ints, numbers within 0.0001 of each other are equal, for all six relations."
        => "1 = 1.00008;\n1 < 1.00008;\n1 < 1.0005;"
    Comparison "comparison" "A comparison prints `true` or `false`, and two ints compare exactly."
        => "1 < 1;\n1 >= 1;"
    Reassignment "reassignment" "A variable has the value and the type of what was last assigned to it."
        => "a := 2.5;\na := 2;\na;"
    Assignment "assignment" "An assignment stores the value, with its type, and prints it."
        => "a := 2.0;\na;"
    Sign "sign" "A `+` or `-` before a number is its sign, and after an operand is an operator."
        => "3 -2;\n3 * -2;"
    Quotient "quotient" "An exact quotient of ints is an int."
        => "6 / 3;"
    FloatOperand "float-operand" "An operation with a float operand gives a float."
        => "(2 * 1.0);"
    FloatFormat "float-format" "A float prints rounded to three decimals."
        => "2.5;\n-1.2346;"
    IntArithmetic "int-arithmetic" "Ints add, subtract and multiply to an int, which prints in full, and never as `-0`."
        => "1000 * 1000 + 1;\n0 * -1;"
    Arithmetic "arithmetic" "`+`, `-`, `*` and `/` compute the same in every place, on numbers and on variables."
        => "a := 8;\n8 - 2;\na - 2;\n(8 - 2);"
    ValidCommand "valid-command" "A command that fits the grammar has a value, whether it opens with a number, a variable or `(`."
        => "a := 4;\n4 / 2;\na / 2;\n(a) / 2;"
    FreshCommand "fresh-command" "Each command is answered on its own: only the variables carry over to the next."
        => "1.5;\n1 < 2;\n1;"
    Size "size" "Nothing limits the number of commands or variables, or the length of a line, a name or a command."
    Repeatable "repeatable" "The same input always gives the same output; look for a variable with no first value, or an index past an array's end."
    Unexplained "unexplained" "No known mistake predicts these answers, so no rule is named."
    LineEnd "line-end" "Each line of output ends with LF alone, and has no CR before it."
    Transcript "transcript" "Skip the test number; print `Program starts...`, `> ` before each answer, and `> Program exits...`; then exit."
        => "1 + 2;"
}

impl Rule {
    /// Whether this is a rule of the language, and not a remark on a case.
    pub fn is_of_the_language(self) -> bool {
        !matches!(self, Self::OwnOutput | Self::Unsettled | Self::Unexplained)
    }
}
