//! What the script as a whole shows of its author's habits. That is evidence for and against readings.

use std::collections::HashMap;

use ourc_dialect::Spec;

use crate::syntax::words::{DECLARERS, FLOATS, INTEGERS};
use crate::syntax::{Command, Cursor, Numeral};

#[derive(Debug, Default)]
pub(crate) struct Survey {
    words: HashMap<String, Uses>,
    /// How many different words have each sequence of letters and digits, as `a_b` and `$ab` do.
    stems: HashMap<String, usize>,
    /// Where the first command starts that is more than a comment.
    pub(crate) first_code: Option<usize>,
    pub(crate) has_semicolon: bool,
    pub(crate) has_colon_equals: bool,
    pub(crate) has_double_equals: bool,
    /// Whether an `=` stands where it cannot assign, as in `a + 1 = 3`.
    pub(crate) compares_with_equals: bool,
    /// Whether a number has a comma that cannot stand between thousands.
    pub(crate) has_decimal_comma: bool,
    /// Whether a number has a comma that can, or a decimal point.
    pub(crate) has_other_number_marks: bool,
}

/// Where a word stands. Each offset is the start of a command.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Uses {
    pub(crate) first_assignment: Option<usize>,
    /// Whether that assignment has a sign that is not the dialect's.
    pub(crate) has_foreign_sign: bool,
    /// The last later command that sets it equal to a value that is not computed from it.
    pub(crate) last_equation: Option<usize>,
    pub(crate) last_read: Option<usize>,
    /// Whether it is read straight before another word, as the first half of a name would be.
    pub(crate) leads_word: bool,
    /// Whether one command has it beside a word that differs only in case, as `R*R - r*r` has.
    pub(crate) has_twin: bool,
    declared: Option<Type>,
    /// Whether it is declared as an int, and some command with it would cut off a fraction in C.
    pub(crate) is_cut: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Type {
    Int,
    Float,
}

impl Survey {
    pub(crate) fn of(commands: impl Iterator<Item = Command>, spec: &Spec) -> Self {
        let mut survey = Self::default();
        for command in commands.filter(|command| !command.code.is_empty()) {
            survey.first_code.get_or_insert(command.range.start);
            survey.has_semicolon |= command.semicolon.is_some();
            let targets: Vec<_> = command.targets().map(|name| name.index).collect();
            for at in command.start().onward() {
                match at.is_word() {
                    true => survey.note_word(at, &targets, command.range.start, spec),
                    false => survey.note_other(at, &targets),
                }
            }
            survey.note_types(command.start());
        }
        survey.words.keys().for_each(|word| *survey.stems.entry(stem(word)).or_default() += 1);
        survey
    }

    pub(crate) fn uses(&self, word: &str) -> Uses {
        self.words.get(word).copied().unwrap_or_default()
    }

    pub(crate) fn mentions(&self, word: &str) -> bool {
        self.words.contains_key(word)
    }

    /// Whether another word of the script has the same letters and digits as `word`.
    pub(crate) fn has_namesake(&self, word: &str) -> bool {
        self.stems.get(&stem(word)) > Some(&1)
    }

    /// Whether this token is a division with no operand that is plainly a float.
    pub(crate) fn may_divide_ints(&self, sign: Cursor<'_>) -> bool {
        let is_float = |at: Cursor<'_>| {
            let is_cast = at.previous().is(")") && at.previous().previous().is_word_of(FLOATS);
            let has_point = at.is_number() && at.text.contains('.');
            is_cast || has_point || at.text.ends_with("to_f") || self.is(at, Type::Float)
        };
        let is_cast_next = sign.next().is("(") && sign.skip(2).is_word_of(FLOATS);
        // In `float(n) / 2`.
        let is_converted = sign.backward().nth(3).is_some_and(|word| word.is_word_of(FLOATS))
            && sign.previous().is(")");
        sign.is_any("/ /=")
            && !(is_float(sign.previous()) || is_float(sign.next()) || is_cast_next || is_converted)
    }

    fn is(&self, word: Cursor<'_>, wanted: Type) -> bool {
        word.is_word() && self.uses(&word.text).declared == Some(wanted)
    }

    /// Notes the types that a command declares, and the ints whose type matters to its value.
    fn note_types(&mut self, first: Cursor<'_>) {
        let head = || first.onward().take_while(|at| !at.may_assign());
        let declares = |list| {
            head().any(|at| at.is_word_of(list) && (at.next().is_word() || at.previous().is(":")))
        };
        let declared = [(FLOATS, Type::Float), (INTEGERS, Type::Int)];
        if let Some((_, declared)) = declared.into_iter().find(|&(list, _)| declares(list)) {
            let later = first.onward().filter(|at| at.previous().is(","));
            for name in head().chain(later).filter(|at| at.is_word() && !at.is_word_of(DECLARERS)) {
                self.words.entry(name.text.clone()).or_default().declared = Some(declared);
            }
        }
        let ints: Vec<_> = first.onward().filter(|&at| self.is(at, Type::Int)).collect();
        let is_whole = |at: Cursor<'_>| match at.is_word() {
            true => self.is(at, Type::Int),
            false => !at.text.contains('.') && !at.is_any("^ ** %="),
        };
        // A declaration's own value is judged by the rule that mends it.
        let is_assigned = |name: &Cursor<'_>| name.is_first() && name.next().assigns();
        let cuts = ints.iter().any(|name| is_assigned(name) && !name.onward().all(is_whole))
            || (!ints.is_empty() && first.onward().any(|at| self.may_divide_ints(at)));
        for name in ints.iter().filter(|_| cuts) {
            self.words.entry(name.text.clone()).or_default().is_cut = true;
        }
    }

    fn note_word(&mut self, at: Cursor<'_>, targets: &[usize], start: usize, spec: &Spec) {
        let alike = at.tokens.iter().filter(|it| it.text.eq_ignore_ascii_case(&at.text));
        let uses = self.words.entry(at.text.clone()).or_default();
        uses.has_twin |= alike.clone().any(|it| it.text != at.text);
        if !targets.contains(&at.index) && targets.first() < Some(&at.index) {
            uses.last_read = Some(start);
            uses.leads_word |= at.next().is_word();
        } else if targets.contains(&at.index) && uses.first_assignment.is_none() {
            uses.first_assignment = Some(start);
            uses.has_foreign_sign = !at.next().is(spec.assign_sign());
        } else if at.is_first() && at.next().is("=") && alike.count() == 1 {
            uses.last_equation = Some(start);
        }
    }

    fn note_other(&mut self, at: Cursor<'_>, targets: &[usize]) {
        self.has_colon_equals |= at.is(":=");
        self.has_double_equals |= at.is("==");
        self.compares_with_equals |=
            at.is("=") && targets.is_empty() && !at.is_first() && at.next().starts_value();
        match Numeral::at(at).filter(|numeral| numeral.length > 1) {
            Some(Numeral { grouped: Some(_), .. }) => self.has_other_number_marks = true,
            Some(Numeral { decimal: Some(_), .. }) => self.has_decimal_comma |= !at.is_in_list(),
            _ => self.has_other_number_marks |= at.is_number() && at.text.contains('.'),
        }
    }
}

fn stem(word: &str) -> String {
    word.chars().filter(|c| c.is_alphanumeric()).collect()
}
