//! The rules, each of which mends one kind of mistake.
//!
//! A rule need not care whether its result runs, which a trial decides, nor about parentheses and
//! spaces, which are the printer's. It must take care before it asks to be sure. Where it sees a
//! second reading, it offers both through `cx.agrees` or `cx.pick`.
//!
//! Above each rule stand its examples, which a test runs. `⏎` is a line's end. After `═>` comes a
//! sure fix, after `┄>` a guess, and `═╳` says that nothing may change.

mod assignments;
mod calls;
mod layout;
mod names;
mod numbers;
mod operators;
mod punctuation;
mod rule;
mod statements;

pub(crate) use layout::lacks_semicolon;
pub(crate) use names::uses_of_names;
pub use rule::Rule;
pub(crate) use rule::{Certainty, Change, Effect, Rewrite, Splice};

macro_rules! rules {
    ($($stage:ident $file:ident::$name:ident $reason:literal $action:literal;)*) => {
        &[$(Rule {
            name: stringify!($name),
            reason: $reason,
            action: $action,
            rewrite: Rewrite::$stage($file::$name),
        }),*]
    };
}

/// Every rule, in the order in which they go through a command.
pub static RULES: &[Rule] = rules! {
    // These make tokens that the parser can read.
    Tokens statements::import "there is nothing to import" "make this line a comment";
    Tokens statements::keyword "" "write `{0}`";
    Tokens punctuation::early_semicolon "a `;` ends the command too early" "leave that `;` out";
    Tokens punctuation::line_end_mark "a `{0}` means nothing at a line's end" "leave the `{0}` out";
    Tokens punctuation::spare_equals "every result is printed" "leave the `=` out";
    Tokens names::renamed "" "call it `{0}`";
    Tokens assignments::declaration "variables are not declared" "assign with just `{0} {1}`";
    Tokens calls::module "" "leave `{0}` out";
    Tokens calls::cast "division always keeps the fraction" "leave the conversion out";
    Tokens names::bad_name "`{1}` cannot name a variable here" "call it `{0}`";
    Tokens assignments::missing_sign "" "assign with `{0}`";
    Tokens assignments::reversed_update "" "read it as `{0}`";
    Tokens statements::prose "" "make this text a comment";
    Tokens punctuation::brackets "only `(` and `)` group" "write round parentheses";
    Tokens numbers::currency "" "leave the `{0}` out";
    Tokens numbers::letter_for_digit "a letter stands among the digits" "write `{0}`";
    Tokens numbers::thousands "a number has nothing between its thousands" "write `{0}`";
    Tokens numbers::decimal_comma "the decimal mark is a point" "write `{0}`";
    Tokens numbers::radix "numbers are decimal" "write `{0}`";
    Tokens numbers::exponent "a number has no exponent" "write `{0}`";
    Tokens numbers::too_large "" "compute with floats, which keep about 16 digits";
    Tokens operators::times "" "write `*` in place of `{0}`";
    Tokens names::run_together "multiplication is never implied" "read `{0}` as several names";
    Tokens numbers::unit "a number has no unit or suffix" "leave `{0}` out";
    Tokens punctuation::stray "" "leave the `{0}` out";
    Tokens punctuation::missing_operator "" "put `{0}` between the two";
    Tokens punctuation::unclosed "" "close the `(` after `{0}`";
    Tokens punctuation::unopened "" "open a `(` before `{0}`";
    Tokens punctuation::spare_parenthesis "" "remove this `)`";
    // These make the dialect's statements, and give each name a meaning.
    Statement statements::comma "a `,` does not set commands apart" "make a command of each part";
    Statement assignments::chain "assignments cannot be chained" "assign one name at a time";
    Statement assignments::reversed "the name comes first in an assignment" "assign to `{0}`";
    Statement assignments::equals "`=` compares" "assign with `:=`";
    Statement statements::print "every result is printed" "write just the expression";
    Statement statements::clear "" "write `{0}` before each name, with no parentheses";
    Statement statements::grouped_comparison "a comparison must be the whole command" "leave the parentheses out";
    Statement statements::comparisons "a comparison must be the whole command" "let each one stand alone";
    Node names::missing_constant "this dialect has no constant `{0}`" "assign `{0}` first";
    Node names::misspelt "" "write `{0}`";
    Node assignments::assignment_sign "" "assign with `{0}`";
    Statement assignments::update "there is no `{0}`" "write the assignment out";
    // These leave only nodes that the dialect has. Later ones mend what earlier ones build.
    Node calls::spreadsheet_log "a spreadsheet's `LOG` is not natural" "take the base 10";
    Node calls::function_name "" "write `{0}`";
    Node calls::bare_argument "" "put what `{0}` takes in parentheses";
    Node calls::logarithm "`log` is the natural logarithm" "divide by the logarithm of the base";
    Node calls::operator_function "there is no `{0}`" "write it with operators";
    Node calls::degrees "angles are in radians" "multiply by `{0} / 180`";
    Node numbers::share "`%` makes no percentage" "take it as a share of the amount before it";
    Node numbers::percent "`%` makes no percentage" "write `{0}`";
    Node operators::floor_division "`{0}` does not divide here" "divide with `/`, which keeps the fraction";
    Node operators::operator "" "write `{0}` in place of `{1}`";
    Node operators::implied_product "multiplication is never implied" "multiply with `*`";
    Node operators::negative_base "" "raise the negative number";
    Node operators::negated_power "" "negate the power";
    Node operators::superscript "" "write the power with `{0}`";
    Node operators::power "this dialect has no powers" "write the product out";
    Node operators::spare_sign "" "leave the `{0}` out";
    Node operators::minus "only a number takes a sign" "subtract from 0";
    // These answer for what the printer does to any command.
    Layout layout::full_width "`{0}` is full-width" "type half-width characters";
    Layout layout::lookalike "`{0}` is not the same as `{1}`" "type plain ASCII";
    Layout layout::invisible "this is an invisible character or a special space" "type plain ASCII";
    Layout layout::comment "`{0}` opens no comment here" "start the comment with `{1}`";
    Layout layout::pasted "`{0}` is no part of a script" "keep only the commands as code";
    Layout layout::broken_line "a statement cannot go on in the next line" "join the lines";
    Layout layout::missing_semicolon "" "end the command with `;`";
    Layout layout::empty_command "a command cannot be empty" "remove this `;`";
    Layout layout::shared_line "a statement ends with its line here" "end the line there, with no `;`";
};
