//! The mistakes that have a name.
//!
//! A row has the name, the rule that is broken, the title, the usual cause, and an input that shows
//! it. In a title, `{a|b}` reads `a` if the mistake is made with every symbol, and otherwise `b`
//! followed by the symbols that it is made with. `way.rs` has the variants of each mistake.
//!
//! Of two that predict the same answers the earlier is named, so the more common comes first.

use crate::rule::Rule;

/// What kind of thing a mistake is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    /// The other side of a rule that the course leaves open. It is no fault without `--all-rules`.
    Chosen,
    /// A wrong answer.
    Answer,
    /// A flaw in what is printed around the answers, which needs no misinterpreter to be seen.
    Frame,
}

struct Row {
    name: &'static str,
    category: Category,
    rule: Rule,
    title: &'static str,
    cause: &'static str,
    example: &'static str,
}

macro_rules! mistakes {
    ($($category:ident {
        $($variant:ident $name:literal $rule:ident
            $title:literal $cause:literal $example:literal)*
    })*) => {
        /// One way for an interpreter to be wrong.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Mistake {
            $($(#[doc = $cause] $variant,)*)*
        }

        impl Mistake {
            /// Every mistake.
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];
        }

        const ROWS: &[Row] = &[$($(Row {
            name: $name,
            category: Category::$category,
            rule: Rule::$rule,
            title: $title,
            cause: $cause,
            example: $example,
        },)*)*];
    };
}

impl Mistake {
    /// A short name, which keeps its meaning in every release.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// What a program with this mistake does, in a sentence.
    pub fn title(self) -> String {
        self.title_with(None)
    }

    /// What usually causes it in C++ or Java.
    pub fn cause(self) -> &'static str {
        self.row().cause
    }

    /// The rule that it breaks.
    pub fn rule(self) -> Rule {
        self.row().rule
    }

    /// Whether it is only the other side of a rule that `ourc` chose, and may be right.
    pub fn is_chosen(self) -> bool {
        self.category() == Category::Chosen
    }

    /// The title for a program that makes it only with the listed `symbols`.
    pub(super) fn title_with(self, symbols: Option<&str>) -> String {
        let title = self.row().title;
        let (before, rest) = title.split_once('{').unwrap_or((title, "|, with }"));
        let (with_all, rest) = rest.split_once('|').unwrap_or_default();
        let (with_some, after) = rest.split_once('}').unwrap_or_default();
        match symbols {
            None => [before, with_all, after].concat(),
            Some(symbols) => [before, with_some, symbols, after].concat(),
        }
    }

    /// What kind of thing it is.
    pub fn category(self) -> Category {
        self.row().category
    }

    /// Whether it is a flaw of the frame that adds a line, and does not change one.
    pub fn is_extra_line(self) -> bool {
        matches!(self, Self::BlankLine | Self::Chatter)
    }

    /// A few commands whose answers it changes.
    pub fn example(self) -> &'static str {
        self.row().example
    }

    fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }
}

mistakes! {
    Chosen {
        LateZeroDivisor "late-zero-divisor" ZeroDivisor
            "A zero divisor is only noticed after the `;`"
            "The command is parsed whole, and evaluated afterwards."
            "(1 / 0;"
        EarlyZeroDivisor "early-zero-divisor" ZeroDivisor
            "A computed zero divisor is noticed before the rest of the command is read"
            "Each operation is computed while the command is parsed."
            "1 / (0) + $"
        FractionAsInt "fraction-as-int" PrintedFraction
            "An inexact quotient of ints prints as an int"
            "The quotient keeps the type of its operands, and is printed with a cast or with `%.0f`."
            "7 / 2;"
        TieToEven "tie-to-even" FloatFormat
            "An exact tie in the fourth decimal rounds to the even digit"
            "`printf` and `setprecision` round so."
            "31.0625;"
        UnsignedZero "unsigned-zero" FloatFormat
            "A negative float that rounds to zero prints without its sign"
            "The value is rounded to an int of thousandths before it is printed."
            "-0.0001;"
        SignedIntZero "signed-int-zero" FloatFormat
            "An int's zero keeps a sign when it becomes a float"
            "Ints are kept in a `double`, where `0 * -1` is a negative zero."
            "0 * -1 * 1.0;"
        StrictTolerance "strict-tolerance" Tolerance
            "A difference of exactly 0.0001 is not equal"
            "The test is `fabs(d) < 0.0001`."
            "0.0001 = 0;"
        SinglePrecision "single-precision" Overflow
            "Numbers have the precision of a 32-bit float"
            "Values are kept in a `float`, and not in a `double` or a `long`."
            "16777217;"
        WrappingInts "wrapping-ints" Overflow
            "An int that is too large wraps round"
            "Ints are kept in an `int` or a `long`, and overflow is not checked."
            "2147483647 + 1;"
        LonePoint "lone-point" NumberForm
            "A lone `.` is a token"
            "Any `.` starts a number, whether or not a digit follows."
            ".;"
        FirstByte "first-byte" Unrecognized
            "A non-ASCII character is reported by its first byte"
            "The input is read one `char` at a time."
            "＋"
        SilentEnd "silent-end" EndOfInput
            "Input that ends without `quit` is not answered to the end"
            "The program returns as soon as a read fails."
            "1 +"
    }
    Answer {
        BlankUnrecognized "tab-unrecognized" Layout
            "A tab is not taken for white space"
            "The test for white space lists only `' '` and `'\\n'`. Use `isspace` or `Character.isWhitespace`."
            "1\t+\t2;"
        BlankDeleted "white-space-deleted" Layout
            "{White space|} is deleted, so that it does not end a token"
            "White space is removed from the line before the line is cut into tokens, or `cin >> c` reads the characters of a token."
            "1\t2;\n1 2;"
        OneCommandPerLine "one-command-per-line" Layout
            "The rest of the line is dropped after a valid command too"
            "The line's buffer is cleared after every command, and not only after an error."
            "1; 2;\n3;"
        NoComments "no-comments" Comment
            "`//` does not start a comment"
            "After a `/`, the scanner does not look at the next character."
            "1; // a note\n2;"
        CommentEndsAtSemicolon "comment-ends-at-semicolon" Comment
            "A `;` ends a comment"
            "The input is split at each `;` before the comments are removed."
            "// 1; 2;\n3;"
        SymbolSplit "symbol-split" LongestMatch
            "{A symbol of two characters|} is not read as one token"
            "After the first character, the scanner does not check for this second one."
            "1 <= 2;"
        SymbolsGlued "symbols-glued" LongestMatch
            "Symbols that touch can be read as one token"
            "The scanner takes characters for as long as they are operators, where it should take only `:=`, `<>`, `<=` and `>=`."
            "1 == 1;"
        CharacterLost "character-lost" Layout
            "The character straight after {a symbol|} is lost"
            "The scanner reads one character ahead, and does not put it back. Use `peek`, or `putback`."
            "1+23;"
        SignInNumber "sign-in-number" Sign
            "{A sign|} straight before a digit is read as part of the number, even after an operand"
            "The scanner joins a sign to its number. A sign is a token of its own, and only the parser knows what it is for."
            "3 -2;"
        UnderscoreEndsName "underscore-ends-name" NameForm
            "`_` is not taken as part of a name"
            "The loop that reads a name tests only `isalnum` or `Character.isLetterOrDigit`."
            "max_2 := 1;"
        DigitEndsName "digit-ends-name" NameForm
            "A digit is not taken as part of a name"
            "The loop that reads a name tests only `isalpha` or `Character.isLetter`."
            "n1 := 1;"
        UnderscoreStartsName "underscore-starts-name" Unrecognized
            "`_` may start a name"
            "The first character of a name is tested like the others, or as in C. Only a letter may come first."
            "_a := 1;"
        CaseIgnored "case-ignored" NameCase
            "Names that differ in case are the same variable"
            "Names are converted to one case, or compared with `equalsIgnoreCase`."
            "a := 1;\nA;"
        ReservedWord "reserved-word" NameForm
            "{A word of another language|} cannot be a name"
            "The scanner has keywords or constants that Project 1 does not. Its only keyword is `quit`."
            "true := 1;"
        NameAsNumber "name-as-number" NameForm
            "A name such as `inf` or `nan` is read as a number"
            "A token counts as a number if `atof`, `strtod` or `Double.parseDouble` takes it. Go by its first character."
            "inf := 1;"
        QuitPrefix "quit-prefix" LikeQuit
            "A name that starts with `quit` quits"
            "Only four characters are compared, with `strncmp`, `find` or `startsWith`."
            "quitter;\n1;"
        QuitInAnyCase "quit-in-any-case" LikeQuit
            "`Quit` and `QUIT` quit too"
            "The word is compared without regard to case."
            "Quit;\n1;"
        QuitAnywhere "quit-anywhere" LikeQuit
            "`quit` ends the program in the middle of a command too"
            "The scanner exits on reading `quit`. Only the production for a command may, and only for its first token."
            "1 + quit;\n2;"
        QuitUnexpected "quit-unexpected" LikeQuit
            "`quit` in the middle of a command is called unexpected, and not undefined"
            "`quit` has a token type of its own, which the production for a factor does not take as a name."
            "1 + quit;"
        Octal "octal" NumberForm
            "A number with a leading zero is read as octal"
            "`strtol` with base 0, `%i` and `Integer.decode` read so. Use base 10."
            "010;"
        LeadingPointRefused "leading-point-refused" NumberForm
            "A number cannot start with `.`"
            "Only a digit starts a number in the scanner."
            ".5;"
        TrailingPointRefused "trailing-point-refused" NumberForm
            "A number cannot end with `.`"
            "The scanner takes a `.` only if a digit follows it."
            "4.;"
        TrailingPointIsInt "trailing-point-is-int" NumberForm
            "A number that ends with `.` is an int"
            "A number counts as a float only if it has decimals. The `.` alone makes it one."
            "4.;"
        ManyPoints "many-points" LongestMatch
            "A number takes in more than one `.`"
            "The loop that reads a number takes every digit and `.`. It must stop at the second `.`."
            "3.4.5;"
        NumberTakesLetters "number-takes-letters" LongestMatch
            "Letters straight after a number are read as part of it"
            "Tokens are cut only at white space and symbols. A number ends at the first character that cannot be part of it."
            "12abc;"
        NameTakesPoint "name-takes-point" LongestMatch
            "A number that starts with `.` is not recognized straight after a name"
            "Tokens are cut only at white space and symbols. A name ends at the first character that cannot be part of it."
            "a := 1;\na.5;"
        StraySkipped "stray-skipped" Unrecognized
            "{A character that starts no token|} is skipped without an error"
            "The scanner's last `else` goes on to the next character."
            "1 # + 2;"
        StrayUnexpected "stray-unexpected" Unrecognized
            "{A character that starts no token|} is called unexpected, and not unrecognized"
            "The scanner makes a token of this character, and leaves it to the parser to refuse."
            "1 + $;"
        StrayQuotedWhole "stray-quoted-whole" Unrecognized
            "An unrecognized character is quoted with the text after it"
            "The message has the whole word, where it should have only the first character."
            "$abc;"
        TokenRespelt "token-respelt" Unexpected
            "An unexpected number is quoted by its value, and not as it was typed"
            "The token keeps only the converted number. Keep its text too."
            "1 07;"
        OperatorRefused "operator-refused" ValidCommand
            "{An operator|} is refused where the grammar allows it"
            "One of the productions lacks this operator in its list. The handout's grammar has the same list several times."
            "a := 4;\na / 2;"
        OneOperator "one-operator" ValidCommand
            "A second operator of the same precedence is refused"
            "The production has an `if` where the grammar's braces call for a `while`."
            "1 + 2 + 3;"
        RightGrouping "right-grouping" Grouping
            "Operators of the same precedence group to the right"
            "The production calls itself for its right operand. Use a loop, which keeps the result so far on the left."
            "8 - 4 - 2;\n8 / 4 / 2;"
        NoPrecedence "no-precedence" Precedence
            "`*` and `/` do not bind tighter than {`+` and `-`|}"
            "After `+` or `-`, the production reads a factor where the grammar has a term."
            "a := 8;\na - 2 * 3;"
        ProductTakesSum "product-takes-sum" Precedence
            "{`*` or `/`|} takes the whole rest of the sum as its right operand"
            "After `*` or `/`, the production reads a whole expression where the grammar has a factor."
            "2 * 3 + 1;"
        ImplicitProduct "implicit-product" Unexpected
            "A `(` straight after an operand multiplies"
            "The loop for `*` and `/` also takes a `(`. OurC has no implied multiplication."
            "2 (3);"
        OperandUnchecked "operand-unchecked" Unexpected
            "Where an operand is missing, 0 is taken in its place"
            "The production for a factor has no last `else`, which should report the token."
            "1 + * ;\n2;"
        SignedName "signed-name" SignPlace
            "A name may take a sign"
            "The production for a factor reads a sign before it looks at what follows. Only a number may."
            "a := 1;\n2 * -a;"
        SignedParenthesis "signed-parenthesis" SignPlace
            "A parenthesis may take a sign"
            "The production for a factor reads a sign before it looks at what follows. Only a number may."
            "-(3);"
        RepeatedSign "repeated-sign" SignPlace
            "A number may take several signs"
            "After a sign, the production for a factor calls itself. It must read a number."
            "--3;"
        SignRefused "sign-refused" Sign
            "{A sign|} before a number is refused"
            "The production for a factor, or the test for what starts one, lacks this sign."
            "+3;"
        SignedPointRefused "signed-point-refused" Sign
            "A sign before a number that starts with `.` is refused"
            "After a sign, the test for a number looks only for a digit."
            "+.5;"
        SignIgnored "sign-ignored" Sign
            "The `-` before a number{| of type } is ignored"
            "The sign is read, and not applied on every path that makes a value."
            "-2.5;"
        ChainedComparison "chained-comparison" OneComparison
            "A command may have several comparisons"
            "Relations are read in a loop. The grammar allows at most one."
            "1 < 2 < 3;"
        EmptyCommandSkipped "empty-command-skipped" EmptyCommand
            "A lone `;` is skipped without an error"
            "An empty command is taken as nothing to do."
            ";\n1;"
        SemicolonUnchecked "semicolon-unchecked" Unexpected
            "Any token may end a command in place of `;`"
            "After the expression, a token is read without checking that it is `;`."
            "1 2\n3;"
        CloseOptional "close-optional" Unexpected
            "A missing `)` is not noticed"
            "After the inner expression, the production does not check that the token is `)`."
            "(1;\n2;"
        UndefinedIsZero "undefined-is-zero" Undefined
            "An undefined name counts as 0"
            "The lookup returns 0 for a name that it lacks, as `map[name]` does. Test with `count` or `containsKey` first."
            "1 + x;"
        LoneUndefinedIsZero "lone-undefined-is-zero" Undefined
            "An undefined name that is a whole command prints 0"
            "An opening name is checked only if an operator follows it, and not if `;` does."
            "x;"
        OpeningNameTooEarly "opening-name-too-early" OpeningName
            "A name that opens a command is called undefined before the next token is judged"
            "The name is looked up whenever the next token is not `:=`. First check that this token may follow a name."
            "x y;"
        OpeningNameTooLate "opening-name-too-late" OpeningName
            "After an undefined name that opens a command, {a token that may follow|} is called unexpected"
            "The list of tokens that may follow an undefined opening name lacks this one."
            "x + 1;"
        UndefinedUnexpected "undefined-unexpected" Undefined
            "An undefined name is called unexpected"
            "A failed lookup takes the same path as a syntax error."
            "1 + x;"
        LateLookup "late-lookup" ErrorOrder
            "Names are only looked up after the whole command is parsed, so a later error wins"
            "Only the evaluator looks names up. The parser must, as it reads each one."
            "1 + x 2;"
        LookupAfterNextToken "lookup-after-next-token" ErrorOrder
            "A name is only looked up after the next token is read"
            "The parser fetches the next token before it looks the name up."
            "1 + x $"
        ScanningFirst "scanning-first" ErrorOrder
            "An unrecognized character wins over an earlier error"
            "The whole command or line is cut into tokens before parsing starts. Read a token only when the parser needs it."
            "1 2 $"
        LineKept "line-kept" DroppedLine
            "The rest of the line is not dropped after {an error|}"
            "This error's path lacks the call that skips to the end of the line."
            "1 / 0; 2;\n3;"
        DropsToSemicolon "drops-to-semicolon" DroppedLine
            "After {an error|}, text is dropped up to a `;` and not to the end of the line"
            "The input is taken a command at a time. After an error, exactly the rest of the line must go."
            "1 + $ 2; 3;\n4;"
        NextLineDropped "next-line-dropped" DroppedLine
            "After {an error|}, the next line can be dropped too"
            "The line's end has been read already, as the character after the token, when the rest of the line is skipped."
            "1 + x\n2;\n3;"
        TokenSwallowed "token-swallowed" DroppedLine
            "After {an error|}, one token too many is read"
            "The recovery fetches a token, which may be on the next line, and then throws it away."
            "$\n1;\n2;"
        NameLineDropped "name-line-dropped" DroppedLine
            "After an undefined opening name, its own line is dropped and not that of the next token"
            "The line to drop is taken from the name. It is the line of the last token read."
            "x\n+ 1;\n2;"
        ErrorSilent "error-silent" Transcript
            "{An error|} is not printed"
            "The error is caught, and its message is not written to standard output."
            "1 / 0;\n2;"
        ValueSilent "value-silent" Transcript
            "{A value|A value of type } is not printed"
            "One of the branches that print a result is missing, or tests for the wrong type."
            "1;\n2.5;"
        ErrorEnds "error-ends-program" DroppedLine
            "The program ends after {an error|}"
            "The `try` stands outside the loop over the commands, or the error's path calls `exit`."
            "1 / 0;\n2;"
        ErrorCrashes "error-crashes" DroppedLine
            "The program crashes where it should print {an error|}"
            "Nothing catches what is thrown (`throw \"Error\"` is no `string`), or the operation is done without a check."
            "1 / 0;\n2;"
        ErrorLoops "error-loops" DroppedLine
            "The program loops for ever where it should print {an error|} once"
            "The token at fault is never consumed, so the same error is found again and again."
            "1 / 0;\n2;"
        EarlyAssignment "early-assignment" FailedAssignment
            "An assignment takes effect although its command fails"
            "The value is stored before the `;` is checked."
            "a := 1;\na := 2 3;\na;"
        TargetDefinedEarly "target-defined-early" FailedAssignment
            "A name is defined as soon as `:=` follows it"
            "The variable is created before its value is computed."
            "w := w + 1;"
        LookupDefines "lookup-defines" FailedAssignment
            "Looking up an undefined name defines it"
            "`map[name]` creates the entry that it looks for. Use `find` or `count`."
            "x;\nx;"
        ErrorWipesVariables "error-wipes-variables" FailedAssignment
            "All variables are lost after {an error|}"
            "The recovery resets the table of variables along with the tokens."
            "a := 1;\n$\na;"
        FirstValueKept "first-value-kept" Reassignment
            "A variable keeps the first value that it was given"
            "A second assignment adds an entry, or uses `map::insert`, and the lookup finds the old one."
            "a := 1;\na := 2;\na;"
        TypeKept "type-kept" Reassignment
            "A variable{| of type } keeps its old type when it is assigned again"
            "An assignment to a variable that exists updates its value, and not its type."
            "a := 2.5;\na := 2;\na;"
        VariablesCut "variables-cut" Assignment
            "A variable loses its fraction"
            "The table of variables, or the function that reads it, has the type `int`."
            "a := 2.5;\na * 2;"
        VariablesRounded "variables-rounded" Assignment
            "A variable keeps only three decimals"
            "The text that is printed is stored in place of the value."
            "a := 0.01234;\na * 100;"
        VariablesAreFloats "variables-are-floats" Assignment
            "A variable that holds an int counts as a float"
            "The table of variables keeps the value without its type."
            "a := 2;\na;"
        VariablesAreInts "variables-are-ints" Assignment
            "A variable that holds a float counts as an int"
            "The type is told from the numbers that are written in the command, and a variable's own is not asked."
            "a := 2.0;\na;"
        ComparedVariableIsZero "compared-variable-is-zero" Comparison
            "A variable alone on the left of a comparison counts as 0"
            "After an opening name, the left side gets its value only in the loop over the operators, which is then never entered."
            "a := 2;\na = 2;"
        StaleType "stale-type" FreshCommand
            "An int can print as a float if an earlier command had a float"
            "A global flag for \"there was a float\" is not reset on every path that ends a command."
            "1.5 + $\n1;"
        IntQuotientCut "int-quotient-cut" Fraction
            "A quotient of two ints is cut to an int"
            "`/` on two ints drops the fraction in C++ and Java. Convert one operand first."
            "1 / 2 > 0;"
        QuotientCut "quotient-cut" Fraction
            "Every quotient is cut to an int"
            "The result of `/` is cast to `int`, or stored in one."
            "7 / 2.0;"
        QuotientIsFloat "quotient-is-float" Quotient
            "An exact quotient of ints is a float"
            "`/` always gives the type float. For two ints it should only if there is a remainder."
            "6 / 3;"
        WholeQuotientIsInt "whole-quotient-is-int" FloatOperand
            "A quotient that comes out whole is an int, even with a float operand"
            "The type of a quotient is told from its value alone, and not from its operands."
            "6.0 / 3;"
        SmallQuotientIsZero "small-quotient-is-zero" Arithmetic
            "A quotient below 0.0001 becomes 0"
            "The tolerance is applied to a result. It is only for comparisons."
            "1 / 20000.0 * 1000;"
        ZeroDivisorUnchecked "zero-divisor-unchecked" ZeroDivisor
            "A division by {zero|} is not an error"
            "A float divided by zero is infinite in C++ and Java, and throws nothing. Test the divisor's value first."
            "1 / 0.0;"
        SmallDivisorIsZero "small-divisor-is-zero" ZeroDivisor
            "A divisor near zero counts as zero"
            "The divisor is cast to `int`, or compared with a tolerance, before it is tested. Only 0 itself is an error."
            "1 / 0.5;"
        OperandsSwapped "operands-swapped" Arithmetic
            "The operands of {`-` and `/`|} are swapped"
            "The first operand that is popped from a stack is the right one."
            "8 - 2;"
        OperandIgnored "operand-ignored" Arithmetic
            "The right operand of {an operator|} is ignored"
            "The result of the operation is not assigned, or this operator has no branch."
            "8 + 2;"
        LeftType "left-type" FloatOperand
            "The result of {an operator|} has the type of its left operand alone"
            "The operation updates the left value, and not its type."
            "2 * 1.0;"
        RightType "right-type" FloatOperand
            "The result of {an operator|} has the type of its right operand alone"
            "The type of each new operand overwrites the type so far."
            "1.0 * 2;"
        ResultIsFloat "result-is-float" IntArithmetic
            "The result of {an operator|} on two ints is a float"
            "The operation does not look at the types of its operands."
            "1 + 2;"
        WholeResultIsInt "whole-result-is-int" FloatOperand
            "A result of {an operator|} that comes out whole is an int"
            "The type of a result is told from its value, and not from its operands."
            "1.5 + 1.5;"
        ResultsRounded "results-rounded" Arithmetic
            "The result of {each operation|} is rounded"
            "Results are turned into text between operations, with `sprintf`, `to_string` or `String.format`."
            "0.01234 * 0.5 * 100;"
        ParenthesesLoseType "parentheses-lose-type" Parentheses
            "A float in parentheses counts as an int"
            "The production for `( … )` passes on the value, and not its type."
            "(2.0);"
        NoTolerance "no-tolerance" Tolerance
            "Numbers are compared exactly, without the tolerance{|, by }"
            "The relation is computed with `==` or `<` on the values. Compare their difference with 0.0001, for all six relations."
            "1 = 1.00008;"
        WideTolerance "wide-tolerance" Tolerance
            "The tolerance{| of } is wider than 0.0001"
            "The constant has a zero too few, or the numbers are rounded to three decimals before they are compared."
            "1 = 1.0005;"
        NarrowTolerance "narrow-tolerance" Tolerance
            "The tolerance{| of } is narrower than 0.0001"
            "The constant has a zero too many."
            "1 = 1.00008;\n1 = 1.000004;"
        WrongIfEqual "wrong-if-equal" Comparison
            "{A comparison|} gives the wrong answer for equal numbers"
            "`<` and `<=` are mixed up, or the tolerance has the wrong sign: less is `d < -0.0001`."
            "1 < 1;"
        OneSidedEquality "one-sided-equality" Comparison
            "Numbers count as equal whenever one given side is the smaller{|, for }"
            "The difference is compared with the tolerance without `fabs` or `Math.abs`."
            "1 = 2;"
        ComparedAsInts "compared-as-ints" Comparison
            "Fractions are dropped when numbers are compared{| by }"
            "The operands or their difference are passed as `int`. In C, `abs` takes an int: use `fabs`."
            "2.25 = 2.5;"
        RelationReversed "relation-reversed" Comparison
            "The two sides of {a comparison|} are swapped"
            "The operands are popped or passed in the wrong order, or `<` and `>` are mixed up."
            "1 < 2;"
        RelationNegated "relation-negated" Comparison
            "{A comparison|} always gives the opposite answer"
            "The branch for this relation has the test of its opposite."
            "1 <> 2;"
        RelationConstant "relation-constant" Comparison
            "{A comparison|} gives the same answer whatever the numbers"
            "This relation has no branch, or its result is not the one that is printed."
            "1 <= 2;\n2 <= 1;"
        TruthAsNumber "truth-as-number" Comparison
            "A comparison prints 1 or 0, and not `true` or `false`"
            "`cout` prints a `bool` as a number unless it is given `boolalpha`."
            "1 < 2;"
        GeneralFormat "general-format" FloatFormat
            "Numbers are printed as `%g` does, not with three decimals"
            "That is the default format of `cout`. Use `fixed << setprecision(3)` for a float, and print an int as an integer type."
            "2.5;"
        ShortestDigits "shortest-digits" FloatFormat
            "A float prints with as few decimals as it needs, not with three"
            "It is printed with `println` or `DecimalFormat`, or its zeros are trimmed. Use `%.3f`."
            "2.5;\n2.0;"
        OtherDecimals "other-decimals" FloatFormat
            "A float prints with another number of decimals than three"
            "The format is not `%.3f`. Plain `%f` and `fixed` give six decimals."
            "2.5;"
        DecimalsCut "decimals-cut" FloatFormat
            "A float is cut after three decimals, and not rounded"
            "The text is shortened, or the value is multiplied by 1000 and cast to `int`. `%.3f` rounds by itself."
            "1.2346;"
        NegativeRounding "negative-rounding" FloatFormat
            "A negative float is rounded the wrong way"
            "Rounding is done by adding a little and cutting, which only works above zero. `%.3f` rounds by itself."
            "-1.2346;"
        WholeFloatAsInt "whole-float-as-int" FloatFormat
            "A float that is whole prints as an int"
            "The format is chosen by the value, as in `x == (int) x`, and not by the type."
            "2.0;"
        FloatsAsInts "floats-as-ints" FloatFormat
            "A float prints as an int, without its decimals"
            "The value passes through an `int` on its way to the output, or its type is lost."
            "2.25;"
        IntsAsFloats "ints-as-floats" IntArithmetic
            "An int prints with decimals"
            "All numbers are printed in one format, or `fixed` is still in force. Each value needs its type."
            "2;"
        LargeIntExponent "large-int-exponent" IntArithmetic
            "A large int prints with an exponent"
            "An int is kept in a `double`, and `cout` prints that as `%g` does. Cast it first."
            "1234567;"
        NegativeZero "negative-zero" IntArithmetic
            "An int can print as `-0`{|, when it comes from }"
            "An int is kept in a `double`, where 0 has a sign, and is printed with `%.0f` or `cout`. Cast it to an integer type first."
            "0 * -1;"
        NumberAsTyped "number-as-typed" NumberForm
            "A number{| of type } prints as it was typed, unless it is computed with"
            "The token's text is printed, where its value should be."
            "007;"
    }
    Frame {
        TestNumberUnread "test-number-unread" Transcript
            "The test number is not read"
            "The program starts with the commands. Read one int first, with `cin >> n` or `nextInt`."
            ""
        WrongBanner "wrong-banner" Transcript
            "The first line is not `Program starts...`"
            "The line is missing or misspelt, or something is printed before it."
            ""
        WrongFarewell "wrong-farewell" Transcript
            "The last line is not `> Program exits...`"
            "The line is missing or misspelt, or something is printed after it."
            ""
        WaitsAtEnd "waits-at-end" Transcript
            "The program does not end after it has answered everything"
            "It pauses, sleeps or reads on after `quit`, often to keep a window open. Return from `main`."
            ""
        CrashesAtEnd "crashes-at-end" Transcript
            "The program crashes after it has answered everything"
            "Memory is freed twice on the way out, or `quit` is thrown and never caught. Return from `main`."
            ""
        WrongPrompt "wrong-prompt" Transcript
            "The prompt `> ` is wrong or missing{| before }"
            "Each path prints its own prompt, and one differs. Print it in one place, before a command is read."
            ""
        Padding "padding" Transcript
            "The line ends with white space{| after }"
            "A space is printed after the answer."
            ""
        CarriageReturn "carriage-return" LineEnd
            "The line ends with a CR{| after }"
            "The program prints `\\r\\n`. Print `\\n` alone."
            ""
        NoLineEnd "no-line-end" LineEnd
            "The line is not ended{| after }"
            "A `printf` or `print` lacks its `\\n`."
            ""
        BlankLine "blank-line" Transcript
            "There is an extra line with no answer{| after }"
            "A message that ends with `\\n` is printed with `endl` or `println`."
            ""
        Chatter "other-output" Transcript
            "An echo or other output is printed besides the answers{|, next to }"
            "Lines for debugging are still printed. Send them to standard error."
            ""
        Misworded "misworded" Transcript
            "{A message|The message } is worded or spelt in another way"
            "The judge compares every character, the spaces around `:` too. Copy the message from the handout."
            ""
    }
}
