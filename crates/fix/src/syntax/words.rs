//! Words that other languages give a meaning. Each list is set apart by spaces, and ignores case.

/// They open a statement that shows values.
pub(crate) const PRINTERS: &str = "print printf println puts echo write writeln disp display \
    output show return p cout std::cout System.out.print System.out.println System.out.printf \
    console.log Console.Write Console.WriteLine fmt.Println";

/// They open a statement that forgets variables.
pub(crate) const CLEARERS: &str = "clear del delete unset";

/// They stand before a variable's first assignment.
pub(crate) const DECLARERS: &str = "int integer long short unsigned float double real decimal \
    number num const constant constexpr final static auto var val let mut set dim my local def \
    define #define";

/// They open a line that loads a library.
pub(crate) const IMPORTERS: &str = "import from require include using";

/// They open a statement or a definition that no dialect has anything like.
pub(crate) const STRUCTURES: &str = "if else elif elsif for foreach while do switch case try \
    class struct enum def fn func function procedure program void public private package";

/// Functions of one argument, which mathematics writes without parentheses too.
pub(crate) const FUNCTIONS: &str = "sin cos tan asin acos atan arcsin arccos arctan sqrt log ln \
    lg log2 log10 exp exp10 abs";

/// Functions that take several arguments in some language, so that a comma may set those apart.
pub(crate) const LIST_FUNCTIONS: &str =
    "pow power sum average avg mean product mod fmod log atan atan2 min max round hypot";

pub(crate) fn each(list: &str) -> impl Iterator<Item = &str> {
    list.split_ascii_whitespace()
}

pub(crate) fn has(list: &str, word: &str) -> bool {
    each(list).any(|listed| listed.eq_ignore_ascii_case(word))
}
