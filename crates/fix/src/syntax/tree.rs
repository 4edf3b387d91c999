//! The tree of a command, with a form for each construct of any language.
//!
//! Its shape alone says what binds to what, so a rule that builds a node adds no parentheses.

use super::operator::Operator;
use super::token::{Kind, Token};

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) form: Form,
    /// The token that says what it is: its operator as that was written, its function, or its only one.
    pub(crate) token: Token,
    pub(crate) parts: Vec<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// A number, a name, quoted text, or a statement that has become a comment.
    Atom,
    /// `(inner)`, whose second part is the `)`.
    Group,
    /// `-x`, `√x`, `++x`
    Prefix,
    /// `5%`, `x²`, `30°`, `x++`
    Postfix,
    /// `1 + 2`, and so too `x := 1` and `1, 2`.
    Binary(Operator),
    /// `sqrt(2)`, whose only part is a group, and `sqrt 2`.
    Call,
    /// `print a, b` and `clear x`, which are whole statements.
    Verb,
}

impl Expr {
    pub(crate) fn new(form: Form, token: Token, parts: impl Into<Vec<Self>>) -> Self {
        Self { form, token, parts: parts.into() }
    }

    pub(crate) fn atom(token: Token) -> Self {
        Self::new(Form::Atom, token, [])
    }

    pub(crate) fn number(digits: impl ToString) -> Self {
        Self::atom(Token::new(Kind::Number, digits.to_string()))
    }

    pub(crate) fn name(text: &str) -> Self {
        Self::atom(Token::new(Kind::Word, text))
    }

    pub(crate) fn call(function: &str, argument: &Self) -> Self {
        Self::new(Form::Call, Token::new(Kind::Word, function), [argument.clone()])
    }

    /// The same, with another token in the place of its own.
    pub(crate) fn respelt(&self, kind: Kind, text: &str) -> Self {
        Self::new(self.form, self.token.respelt(kind, text), self.parts.clone())
    }

    /// `self operator right`
    pub(crate) fn join(&self, operator: Operator, right: &Self) -> Self {
        Self::new(Form::Binary(operator), Token::default(), [self.clone(), right.clone()])
    }

    pub(crate) fn join_all(operator: Operator, operands: &[&Self]) -> Option<Self> {
        let (&first, others) = operands.split_first()?;
        Some(others.iter().fold(first.clone(), |all, next| all.join(operator, next)))
    }

    /// Its text, if it is just a word.
    pub(crate) fn word(&self) -> Option<&str> {
        (self.form == Form::Atom && self.token.is_word()).then_some(&self.token.text)
    }

    /// Its first part, if it has this form.
    pub(crate) fn only(&self, form: Form) -> Option<&Self> {
        self.parts.first().filter(|_| self.form == form)
    }

    /// Its operand, if it is this prefix or postfix.
    pub(crate) fn affixed(&self, form: Form, symbol: &str) -> Option<&Self> {
        self.only(form).filter(|_| self.token.is(symbol))
    }

    /// The name and the value of `name := value` or `name = value`.
    pub(crate) fn assignment(&self) -> Option<(&str, &Self)> {
        let Form::Binary(Operator::Assign | Operator::Equals) = self.form else { return None };
        Some((self.parts[0].word()?, &self.parts[1]))
    }

    pub(crate) fn ungrouped(&self) -> &Self {
        self.only(Form::Group).map_or(self, Self::ungrouped)
    }

    /// The items that its commas set apart, inside any parentheses around them all.
    pub(crate) fn items(&self) -> Vec<&Self> {
        let list = self.ungrouped();
        let Some(others) = list.only(Form::Binary(Operator::Comma)) else { return vec![list] };
        [others.items(), vec![&list.parts[1]]].concat()
    }

    /// Its leftmost token.
    pub(crate) fn first(&self) -> &Token {
        if let Form::Postfix | Form::Binary(_) = self.form {
            self.parts[0].first()
        } else {
            &self.token
        }
    }

    /// Its rightmost token.
    pub(crate) fn last(&self) -> &Token {
        self.parts.last().filter(|_| self.form != Form::Postfix).map_or(&self.token, Self::last)
    }

    pub(crate) fn size(&self) -> usize {
        1 + self.parts.iter().map(Self::size).sum::<usize>()
    }

    /// Whether it or any node below it is `wanted`.
    pub(crate) fn any(&self, wanted: &impl Fn(&Self) -> bool) -> bool {
        wanted(self) || self.parts.iter().any(|part| part.any(wanted))
    }

    pub(crate) fn mentions(&self, name: &str) -> bool {
        self.any(&|node| node.word() == Some(name))
    }

    /// Calls `visit` on each node after its parts, but not on a name that is assigned.
    pub(crate) fn visit_values(&mut self, visit: &mut impl FnMut(&mut Self)) {
        let is_target = self.only(Form::Binary(Operator::Assign)).and_then(Self::word).is_some();
        self.parts.iter_mut().skip(is_target.into()).for_each(|part| part.visit_values(visit));
        visit(self);
    }
}
