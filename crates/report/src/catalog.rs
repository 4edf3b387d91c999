//! The one source of `ourc explain` and of the manual's list of errors.

use ourc_dialect::Dialect::{self, Desk, Expr, OurC, Rb};

use crate::Code;

/// The rule behind a code.
#[derive(Debug)]
pub struct Explanation {
    /// The code.
    pub code: Code,
    /// A few words that name the rule.
    pub title: &'static str,
    /// The rule, in Markdown.
    pub rule: &'static str,
    /// The dialect of the examples.
    pub dialect: Dialect,
    /// A script that gets this code. `«3 × (»` stands for `(((`.
    pub wrong: &'static str,
    /// The same script, mended.
    pub mended: &'static str,
}

/// Every code with its explanation, in order.
pub const CATALOG: &[Explanation] = &[
    Explanation {
        code: Code::UNKNOWN_CHARACTER,
        title: "A character that starts no token",
        rule: "Outside comments, a script holds only names, numbers, white space and the operators\n\
               of its dialect. Another language's operator is no token, and neither is a full-width\n\
               character from an input method, however much it looks like one.",
        dialect: OurC,
        wrong: "1 != 2;",
        mended: "1 <> 2;",
    },
    Explanation {
        code: Code::MALFORMED_NUMBER,
        title: "An exponent without digits",
        rule: "In `desk`, `expr` and `rb`, an `e` straight after a number starts an exponent, and\n\
               digits must follow it. To multiply by the constant `e`, write the `*`.",
        dialect: Expr,
        wrong: "2e",
        mended: "2 * e",
    },
    Explanation {
        code: Code::UNDECODABLE,
        title: "Bytes that are not text",
        rule: "Scripts are read as UTF-8 or UTF-16. Comments may hold any bytes, but code may not.\n\
               Name the file's encoding, as in `--encoding big5`, to see which character was meant.\n\
               Then replace it: every token is ASCII.",
        dialect: OurC,
        wrong: "1 \u{fffd} 2;",
        mended: "1 + 2;",
    },
    Explanation {
        code: Code::MISSING_OPERAND,
        title: "A value is missing",
        rule: "A command starts with a value, and a value follows each operator, `(` and assignment\n\
               sign. A value is a number, a name, or an expression in parentheses. OurC has no empty\n\
               command, so a lone `;` is an error too.",
        dialect: OurC,
        wrong: "2 + * 3;",
        mended: "2 + 3;",
    },
    Explanation {
        code: Code::MISSING_OPERATOR,
        title: "An operator, or the end of the command, is missing",
        rule: "After a value comes an operator, or the command ends. Multiplication is never implied.\n\
               In OurC only `;` ends a command, so a line without one runs on into the next.",
        dialect: OurC,
        wrong: "width := 3\nheight := 4;",
        mended: "width := 3;\nheight := 4;",
    },
    Explanation {
        code: Code::UNCLOSED,
        title: "A `(` is not closed",
        rule: "Each `(` needs its `)` before the command ends. Between them stands one expression.",
        dialect: OurC,
        wrong: "2 * (3 + 4;",
        mended: "2 * (3 + 4);",
    },
    Explanation {
        code: Code::UNOPENED,
        title: "A `)` has no `(`",
        rule: "Each `)` closes the nearest open `(` of the same command, and none is open here.",
        dialect: OurC,
        wrong: "2 * 3 + 4);",
        mended: "2 * (3 + 4);",
    },
    Explanation {
        code: Code::MISPLACED_SIGN,
        title: "A sign before something that takes none",
        rule: "In OurC only a number takes a sign: `-3` is fine, but `-x`, `-(3)` and `--3` are not.\n\
               In `expr` any value takes a sign, but only one.",
        dialect: OurC,
        wrong: "x := 5;\n-x;",
        mended: "x := 5;\n0 - x;",
    },
    Explanation {
        code: Code::MISPLACED_COMPARISON,
        title: "A comparison inside something else",
        rule: "An OurC command holds at most one comparison, and it is the whole command. Its result\n\
               cannot be compared again, assigned, or put in parentheses.",
        dialect: OurC,
        wrong: "1 < 2 < 3;",
        mended: "1 < 2;\n2 < 3;",
    },
    Explanation {
        code: Code::MISPLACED_ASSIGNMENT,
        title: "An assignment in the wrong place",
        rule: "Only a bare name can be assigned. Except in `desk`, that name opens the command, so\n\
               assignments cannot be chained or nested.",
        dialect: OurC,
        wrong: "a := 1;\nb := a := 2;",
        mended: "a := 2;\nb := a;",
    },
    Explanation {
        code: Code::UNFINISHED,
        title: "The input ends inside a command",
        rule: "An OurC command runs when its `;` is read. If the input ends first, the command fails.\n\
               Only `-e` and the library supply a last `;` that is missing.",
        dialect: OurC,
        wrong: "1 + 2",
        mended: "1 + 2;",
    },
    Explanation {
        code: Code::BARE_FUNCTION,
        title: "A function without parentheses",
        rule: "A function's name is followed by its argument in parentheses. The name is reserved, so\n\
               no variable can have it.",
        dialect: Expr,
        wrong: "sqrt 2",
        mended: "sqrt(2)",
    },
    Explanation {
        code: Code::MISUSED_KEYWORD,
        title: "A keyword in the wrong place",
        rule: "In `rb`, each of `list`, `quit` and `exit` is a whole statement, and `clear` takes the\n\
               name of one variable. All four are reserved, so no variable can have their names.",
        dialect: Rb,
        wrong: "list = 3",
        mended: "items = 3",
    },
    Explanation {
        code: Code::CONSTANT,
        title: "A constant is assigned",
        rule: "In `expr`, `pi` and `e` are constants. In `desk` and `rb` the predefined names are\n\
               ordinary variables.",
        dialect: Expr,
        wrong: "e = 3",
        mended: "energy = 3",
    },
    Explanation {
        code: Code::UNDEFINED,
        title: "A name has no value",
        rule: "In OurC and `rb`, a name has a value only after an assignment to it has succeeded.\n\
               Case matters. An assignment happens last, so its right side cannot be the first use\n\
               of its own name. In OurC, `x = 1` compares, and assigns nothing.",
        dialect: OurC,
        wrong: "salary := 3000;\nsalry * 12;",
        mended: "salary := 3000;\nsalary * 12;",
    },
    Explanation {
        code: Code::NOTHING_TO_CLEAR,
        title: "A name to clear has no value",
        rule: "In `rb`, `clear` forgets a variable that has a value. `list` shows which ones do.",
        dialect: Rb,
        wrong: "total = 1\nclear totl",
        mended: "total = 1\nclear total",
    },
    Explanation {
        code: Code::DIVISION_BY_ZERO,
        title: "Division by zero",
        rule: "A divisor may not be zero. In `expr` that holds for `%` too, and zero has no negative\n\
               power. `rb` gives `Infinity` or `NaN` instead. OurC fails as soon as it reads a divisor\n\
               that is written as zero, and finds a computed one after the `;`.",
        dialect: OurC,
        wrong: "n := 3;\n12 / (n - 3);",
        mended: "n := 4;\n12 / (n - 3);",
    },
    Explanation {
        code: Code::OVERFLOW,
        title: "A result is too large",
        rule: "An OurC int has 64 bits, which reach about 9.2e18, and a float reaches about 1.8e308.\n\
               A result past that is an error, never a wrapped or infinite value.",
        dialect: OurC,
        wrong: "5000000000 * 5000000000;",
        mended: "5000000000.0 * 5000000000;",
    },
    Explanation {
        code: Code::HUGE_LITERAL,
        title: "A number is too large",
        rule: "An OurC int runs from -9223372036854775808 to 9223372036854775807. With a point, the\n\
               number is a float, which keeps about 16 digits and reaches about 1.8e308.",
        dialect: OurC,
        wrong: "10000000000000000000;",
        mended: "10000000000000000000.0;",
    },
    Explanation {
        code: Code::DOMAIN,
        title: "No real result",
        rule: "`sqrt` and the logarithms take no negative number, and in `expr` the logarithms take no\n\
               zero. `asin` and `acos` take -1 to 1. A negative base takes only a whole exponent.",
        dialect: Expr,
        wrong: "(-8) ^ (1/3)",
        mended: "-(8 ^ (1/3))",
    },
    Explanation {
        code: Code::TOO_DEEP,
        title: "Nesting is too deep",
        rule: "At most 10,000 parentheses, calls, signs, powers and inner assignments may be open at\n\
               once. Sums and products may be of any length. Below, `«3 × (»` stands for `(((`.",
        dialect: OurC,
        wrong: "«10001 × (»1«10001 × )»;",
        mended: "inner := «5001 × (»1«5001 × )»;\n«5000 × (»inner«5000 × )»;",
    },
    Explanation {
        code: Code::TEST_NUMBER,
        title: "The first line may not be a test number",
        rule: "The judge's input opens with a test number, so a first line that holds only an integer\n\
               is skipped. If the next token could have continued that integer, the guess may be wrong.\n\
               `--test-number no` makes the line code, and `--test-number yes` confirms the guess.",
        dialect: OurC,
        wrong: "2\n+ 3;",
        mended: "2 +\n3;",
    },
    Explanation {
        code: Code::SIGNED_BASE,
        title: "A minus sign binds tighter than `^`",
        rule: "In `expr`, `-2^2` is `(-2)^2`, which is 4. Mathematics and `rb` read it as `-(2^2)`.\n\
               Parentheses say which is meant.",
        dialect: Expr,
        wrong: "-2^2",
        mended: "-(2^2)",
    },
    Explanation {
        code: Code::SELF_COMPARISON,
        title: "A comparison that looks like an assignment",
        rule: "In OurC, `=` compares and `:=` assigns. A command that compares a name with arithmetic\n\
               on that same name prints `false`, and leaves the variable as it was.",
        dialect: OurC,
        wrong: "n := 1;\nn = n * 2;",
        mended: "n := 1;\nn := n * 2;",
    },
    Explanation {
        code: Code::PERCENTAGE,
        title: "A remainder that looks like a percentage",
        rule: "In `expr`, `%` is the remainder of a division, so `10% - 5` is the remainder of 10 and -5.\n\
               Write a percentage as a fraction. To keep the remainder, write `10 % -5`.",
        dialect: Expr,
        wrong: "200 * 10% - 5",
        mended: "200 * 0.1 - 5",
    },
    Explanation {
        code: Code::FALSE_UPDATE,
        title: "Signs that look like an update",
        rule: "No dialect has `--` or `-=`. `--n` negates `n` twice and changes nothing, and `n =- 1`\n\
               assigns -1. To change a variable, write the whole assignment.",
        dialect: Desk,
        wrong: "n = 5\n--n",
        mended: "n = 5\nn = n - 1",
    },
    Explanation {
        code: Code::COMMENTED_DIVISOR,
        title: "A comment that looks like a division",
        rule: "In OurC, `//` starts a comment. With `-e` and in the library, where the last `;` is\n\
               optional, `7 // 2` thus runs and gives 7. Division is `/`, and keeps the fraction.",
        dialect: OurC,
        wrong: "7 // 2",
        mended: "7 / 2",
    },
    Explanation {
        code: Code::INDENTED_SIGN,
        title: "A line that looks like more of the one before",
        rule: "In `desk`, `expr` and `rb`, the end of a line ends the statement. An indented line that\n\
               opens with a sign is thus a statement of its own, and its value is only printed.",
        dialect: Expr,
        wrong: "total = 100\n   + 5",
        mended: "total = 100 + 5",
    },
    Explanation {
        code: Code::UNASSIGNED,
        title: "A name without a value is read as 0",
        rule: "In `desk` and `expr`, a name that was never assigned is 0. That hides typing slips, so\n\
               the first use of each such name gets a warning.",
        dialect: Desk,
        wrong: "rate = 3\nrat * 2",
        mended: "rate = 3\nrate * 2",
    },
];
