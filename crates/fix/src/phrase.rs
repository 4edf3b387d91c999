//! Finds operands, parentheses and the ends of commands among loose tokens, which need not parse.

use std::ops::Range;

use crate::scene::Token;

pub(crate) const ARITHMETIC: &str = "+ - * / % ^";

/// Some tokens in a row.
#[derive(Clone, Copy)]
pub(crate) struct Phrase<'a> {
    pub(crate) first: Token<'a>,
    pub(crate) last: Token<'a>,
}

impl<'a> Token<'a> {
    pub(crate) fn ends_value(self) -> bool {
        self.is_number() || self.is(")") || (self.is_word() && !self.is_function())
    }

    pub(crate) fn starts_value(self) -> bool {
        self.is_number() || self.is_word() || self.is("(")
    }

    /// Whether a reader would take the command to have ended before this token.
    pub(crate) fn is_past_command(self) -> bool {
        let is_step =
            |last: Self| last.is_any("+ -") && last.prev().spells(&last.text().repeat(2)).is_some();
        let is_complete =
            self.prev().ends_value() || self.prev().is_any("% ! \" '") || is_step(self.prev());
        self.is(";")
            || self.is_edge()
            || (self.opens_line() && is_complete && !self.is_any("+ - * / ) < > ="))
    }

    /// The first token from here on that is past the command.
    pub(crate) fn command_end(self) -> Self {
        let mut token = self;
        while !token.is_past_command() {
            token = token.next();
        }
        token
    }

    /// The rest of the command from this token on, if there is any.
    pub(crate) fn rest(self) -> Option<Phrase<'a>> {
        (!self.is_past_command()).then(|| Phrase { first: self, last: self.command_end().prev() })
    }

    /// Whether nothing but a comment follows it on its line.
    pub(crate) fn ends_line(self) -> bool {
        self.scene.pieces_from(self.end()).next().is_none_or(|next| next.opens_line)
    }

    /// Whether a whole sum may start here, so that no operator waits on its left.
    pub(crate) fn opens_sum(self) -> bool {
        self.opens_command() || self.prev().is_any("= ( < > ,")
    }

    /// The last token of the assignment sign that starts here, in any dialect's spelling.
    pub(crate) fn assign_sign(self) -> Option<Self> {
        self.spells(":=")
            .or_else(|| self.spells("="))
            .filter(|last| !(last.touches_next() && last.next().is_any("= < > :")))
    }

    /// The `)` of this `(`.
    pub(crate) fn closing(self) -> Option<Self> {
        self.is("(").then(|| balance(self.onward()))?
    }

    /// The `(` of this `)`.
    pub(crate) fn opening(self) -> Option<Self> {
        balance(self.scene.first().until(self.next()).rev())
    }

    /// The innermost `(` that is open before this token.
    pub(crate) fn enclosing(self) -> Option<Self> {
        let mut depth = 0;
        self.scene.first().until(self).rev().find(|token| {
            depth += token.nesting();
            depth > 0
        })
    }

    /// The operand that starts here: a number, a name, a call or a parenthesis, perhaps with a sign.
    pub(crate) fn operand(self) -> Option<Phrase<'a>> {
        let value = if self.is_any("+ -") { self.next() } else { self };
        let open = if value.is_word() && !value.is_variable() && value.next().is("(") {
            value.next()
        } else {
            value
        };
        let last = if open.is("(") { open.closing()? } else { value };
        value.starts_value().then_some(Phrase { first: self, last })
    }

    /// The operand that ends here, without a sign.
    pub(crate) fn operand_before(self) -> Option<Phrase<'a>> {
        let first = if self.is(")") { self.opening()? } else { self };
        let first = if self.is(")") && first.prev().is_function() { first.prev() } else { first };
        self.ends_value().then_some(Phrase { first, last: self })
    }

    /// The arguments after this `(`, as its commas divide them.
    pub(crate) fn arguments(self) -> Option<Vec<Phrase<'a>>> {
        let close = self.closing()?;
        if close == self.next() {
            Some(Vec::new())
        } else {
            Phrase { first: self.next(), last: close.prev() }.split(",")
        }
    }

    /// The token with the white space after it, or else with that before it, on its line.
    pub(crate) fn with_space(self) -> Range<usize> {
        Phrase { first: self, last: self }.with_space()
    }

    fn nesting(self) -> i32 {
        i32::from(self.is("(")) - i32::from(self.is(")"))
    }
}

/// The first token at which as many parentheses have closed as opened.
fn balance<'a>(mut tokens: impl Iterator<Item = Token<'a>>) -> Option<Token<'a>> {
    let mut depth = 0;
    tokens.find(|token| {
        depth += token.nesting();
        depth == 0
    })
}

impl<'a> Phrase<'a> {
    pub(crate) fn range(self) -> Range<usize> {
        self.first.to(self.last)
    }

    pub(crate) fn text(self) -> &'a str {
        self.first.text_to(self.last)
    }

    pub(crate) fn tokens(self) -> impl DoubleEndedIterator<Item = Token<'a>> + Clone {
        self.first.until(self.last.next())
    }

    /// The tokens that are in none of its parentheses. Those themselves are among them.
    pub(crate) fn top_level(self) -> impl Iterator<Item = Token<'a>> {
        let mut depth = 0;
        self.tokens().filter(move |token| {
            let before = depth;
            depth += token.nesting();
            before.min(depth) <= 0
        })
    }

    /// Whether one of `operators` joins two of its parts, outside its parentheses.
    pub(crate) fn has_operator(self, operators: &str) -> bool {
        self.top_level().any(|token| {
            token.is_any(operators) && token != self.first && !token.prev().is_any(ARITHMETIC)
        })
    }

    /// Its text, in parentheses unless it is one unsigned operand.
    pub(crate) fn grouped(self) -> String {
        let is_single = !self.first.is_any("+ -")
            && self.first.operand().is_some_and(|operand| operand.last == self.last);
        if is_single { self.text().to_owned() } else { format!("({})", self.text()) }
    }

    /// Whether an operator that stands next to it would take only a part of a product in its place.
    pub(crate) fn is_held_tight(self) -> bool {
        let (before, after) = (self.first.prev(), self.last.next());
        before.is_any("/ % ^")
            || before.prev().spells("**").is_some()
            || after.is("^")
            || after.spells("**").is_some()
    }

    /// Whether it is a whole sum, with no operator on either side.
    pub(crate) fn stands_alone(self) -> bool {
        let after = self.last.next();
        self.first.opens_sum() && (after.is_past_command() || after.is_any(") < > = ,"))
    }

    /// Its parts between top-level `separator`s. `None` if one is empty.
    pub(crate) fn split(self, separator: &str) -> Option<Vec<Self>> {
        let (mut parts, mut first) = (Vec::new(), self.first);
        for token in self.top_level() {
            if let Some(end) = token.spells(separator).filter(|_| token.start() >= first.start()) {
                parts.push((token != first).then(|| Self { first, last: token.prev() })?);
                first = end.next();
            }
        }
        parts.push((first != self.last.next()).then_some(Self { first, last: self.last })?);
        Some(parts)
    }

    pub(crate) fn with_space(self) -> Range<usize> {
        let (text, Range { start, end }) = (self.first.scene.text, self.range());
        let (before, after) = (
            text[..start].trim_end_matches([' ', '\t']),
            text[end..].trim_start_matches([' ', '\t']),
        );
        let is_set_apart =
            before.len() < start || before.is_empty() || before.ends_with(['\n', '(']);
        match after.starts_with(['\n', ';', ')']) {
            true => before.len()..end,
            false if is_set_apart => start..text.len() - after.len(),
            false => start..end,
        }
    }
}
