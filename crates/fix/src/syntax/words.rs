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
    define #define f32 f64 i32 i64";

/// The declarers whose variables cut off a fraction, and those whose variables keep it.
pub(crate) const INTEGERS: &str = "int integer long short unsigned i32 i64";
pub(crate) const FLOATS: &str = "float double real decimal f32 f64";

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

/// The usual names of two constants, and of a unit. These lists mind case.
pub(crate) const PI: &str = "pi PI Pi π M_PI";
pub(crate) const E: &str = "e E M_E";
pub(crate) const DEGREES: &str = "° deg degree degrees";

/// Whether some language gives `word` a meaning.
pub(crate) fn is_known(word: &str) -> bool {
    [PRINTERS, CLEARERS, DECLARERS, FUNCTIONS, LIST_FUNCTIONS, PI, E, "list quit exit endl by"]
        .iter()
        .any(|list| has(list, word))
}

pub(crate) fn each(list: &str) -> impl Iterator<Item = &str> + Clone {
    list.split_ascii_whitespace()
}

pub(crate) fn has(list: &str, word: &str) -> bool {
    each(list).any(|listed| listed.eq_ignore_ascii_case(word))
}

/// Whether `note` opens as no expression does: with two words in a row, a label, or Chinese.
pub(crate) fn is_sentence(note: &str) -> bool {
    let mut words = note.split_whitespace();
    let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let is_pair = first.trim_end_matches([',', '.']).chars().all(char::is_alphabetic)
        && second.starts_with(char::is_alphabetic)
        && !has("x times plus minus mod div divided", second);
    let is_chinese =
        first.starts_with(|c: char| c > '\u{2e80}' && (c.is_alphabetic() || c == '\u{fffd}'));
    is_pair || is_chinese || first.strip_suffix(':').is_some_and(is_word)
}

/// Whether `note` is one word, and too long for a typical operand.
pub(crate) fn is_word(note: &str) -> bool {
    note.trim().len() >= 3 && note.trim().chars().all(char::is_alphabetic)
}
