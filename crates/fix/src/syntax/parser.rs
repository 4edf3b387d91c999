//! Finds where each operand ends, with the operators of all languages at their usual precedence.
//!
//! ```text
//! statement  = verb expression | expression
//! expression = operand { [ operator ] operand }          no operator implies a product
//! operand    = prefix operand | primary { postfix }
//! primary    = number | name | quoted | group | function ( group | operand )
//! group      = "(" expression ")"
//! ```
//!
//! Where readers disagree, as about `1/2x` and `sqrt 9 + 16`, the parser asks which way to go.

use ourc_dialect::Spec;

use super::cursor::Cursor;
use super::operator::{Operator, Precedence};
use super::token::{Kind, Token};
use super::tree::{Expr, Form};
use super::words::{CLEARERS, FUNCTIONS, PRINTERS};

/// The parser recurses, so it gives up on what nests deeper.
const DEEPEST: usize = 48;

/// What the parser cannot tell from the tokens.
pub(crate) struct Oracle<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) is_variable: &'a dyn Fn(&str) -> bool,
    /// Settles a question to which either answer can be meant, given the likelier one.
    pub(crate) agrees: &'a dyn Fn(bool) -> bool,
}

/// Whether a product without a `*` belongs to an operand that is held tighter than a product.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Implied {
    /// It makes no difference, as in `3 * 2x`.
    Outside,
    /// As in `1/2x` and `sin 2x`.
    LikelyInside,
    /// As in `x^2y`.
    LikelyOutside,
}

/// The tree of all the `tokens`, if they make one.
pub(crate) fn parse(tokens: &[Token], oracle: Oracle<'_>) -> Option<Expr> {
    let mut parser = Parser { at: Cursor { tokens, index: 0 }, oracle, depth: 0 };
    parser.statement().filter(|_| parser.at.is_edge())
}

struct Parser<'a> {
    at: Cursor<'a>,
    oracle: Oracle<'a>,
    depth: usize,
}

impl Parser<'_> {
    fn statement(&mut self) -> Option<Expr> {
        let (word, next) = (self.at, self.at.next());
        let has_object = next.starts_value() || next.is_any("<< !") || is_signed_value(next);
        let is_verb = has_object && (word.is_word_of(PRINTERS) || word.is_word_of(CLEARERS));
        if !is_verb || self.is_variable(word) {
            return self.expression(Precedence::List, Implied::Outside);
        }
        self.at = if next.is_any("<< !") { next.next() } else { next };
        let object = self.expression(Precedence::List, Implied::Outside)?;
        Some(Expr::new(Form::Verb, (*word).clone(), [object]))
    }

    /// An operand, with all that follows it and binds as tightly as `loosest`.
    fn expression(&mut self, loosest: Precedence, implied: Implied) -> Option<Expr> {
        self.depth = Some(self.depth + 1).filter(|&depth| depth <= DEEPEST)?;
        let mut left = self.operand(implied)?;
        while let Some((operator, length)) = self.operator() {
            if operator.precedence() < loosest && !self.is_implied_inside(operator, implied) {
                break;
            }
            let symbol = self.symbol(length);
            let implied = match operator {
                Operator::Divide | Operator::Remainder => Implied::LikelyInside,
                Operator::Power => Implied::LikelyOutside,
                _ => Implied::Outside,
            };
            let right = self.expression(operator.operands().1, implied)?;
            left = Expr::new(Form::Binary(operator), symbol, [left, right]);
        }
        self.depth -= 1;
        Some(left)
    }

    /// The operator that comes next, and how many tokens it has.
    fn operator(&self) -> Option<(Operator, usize)> {
        match self.at.operator() {
            Some(Operator::Equals) if self.oracle.spec.assign_sign() == "=" => {
                Some((Operator::Assign, 1))
            }
            Some(operator) => Some((operator, 1)),
            None if let Some(word) = self.word_operator(self.at) => Some(word),
            None => self.at.starts_value().then_some((Operator::Implied, 0)),
        }
    }

    /// The `x` of `3 x 4`, but not that of `3x - 4`.
    fn word_operator(&self, word: Cursor<'_>) -> Option<(Operator, usize)> {
        let operator = Operator::of_word(&word.text).filter(|_| word.is_word())?;
        let last = if word.next().is("by") { word.next() } else { word };
        let is_spaced = !word.previous().touches_next() && !last.touches_next();
        let has_operand = last.next().starts_value() || (is_spaced && is_signed_value(last.next()));
        (has_operand && (is_spaced || !self.is_variable(word)))
            .then_some((operator, last.index - word.index + 1))
    }

    fn is_implied_inside(&self, operator: Operator, implied: Implied) -> bool {
        // In `sin x cos x`, the second function shows where the first argument ends.
        let is_likely = implied == Implied::LikelyInside && !self.is_function(self.at);
        operator == Operator::Implied
            && implied != Implied::Outside
            && (self.oracle.agrees)(is_likely)
    }

    /// Takes an operator's tokens as one. An implied operator's text is the space in its place, if any.
    fn symbol(&mut self, length: usize) -> Token {
        let (first, gap) = (self.at, if self.at.previous().touches_next() { "" } else { " " });
        self.at = first.skip(length);
        if length == 0 { Token::symbol(gap) } else { first.joined(length, first.kind, &first.text) }
    }

    fn operand(&mut self, implied: Implied) -> Option<Expr> {
        if self.at.is_any("- + √ ++ --") {
            let symbol = self.take();
            let implied = if symbol.is("√") { Implied::LikelyOutside } else { implied };
            return Some(Expr::new(
                Form::Prefix,
                symbol,
                [self.expression(Precedence::Sign, implied)?],
            ));
        }
        let mut operand = self.primary()?;
        while self.at.kind == Kind::Superscript || self.at.is_any("° ++ --") || self.is_percent() {
            operand = Expr::new(Form::Postfix, self.take(), [operand]);
        }
        Some(operand)
    }

    /// Whether a `%` comes next that has no divisor.
    fn is_percent(&self) -> bool {
        let (sign, next) = (self.at, self.at.next());
        if !sign.is("%") || !next.is_sign() {
            return sign.is("%") && (!next.starts_value() || self.word_operator(next).is_some());
        }
        match (sign.previous().touches_next(), next.touches_next()) {
            (true, false) => true,
            (false, true) => false,
            _ => (self.oracle.agrees)(false),
        }
    }

    fn primary(&mut self) -> Option<Expr> {
        let (first, next, token) = (self.at, self.at.next(), self.take());
        let is_applied = self.is_function(first) && (next.starts_value() || next.is_sign());
        let (form, parts) = match token.kind {
            Kind::Word if next.is("(") && !self.is_variable(first) => {
                (Form::Call, vec![self.primary()?])
            }
            Kind::Word if is_applied => (Form::Call, vec![self.bare_argument()?]),
            Kind::Word | Kind::Number | Kind::Quoted | Kind::Comment => (Form::Atom, Vec::new()),
            _ if token.is("(") => {
                let inner = self.expression(Precedence::List, Implied::Outside)?;
                (Form::Group, vec![inner, Expr::atom(Some(self.take()).filter(|it| it.is(")"))?)])
            }
            _ => return None,
        };
        Some(Expr::new(form, token, parts))
    }

    /// The argument of `sqrt 9 + 16`, which ends at the operator or after it.
    fn bare_argument(&mut self) -> Option<Expr> {
        let start = self.at;
        let short = self.expression(Precedence::Sign, Implied::LikelyInside)?;
        let goes_on = self.at.operator().is_some_and(|next| next.precedence() >= Precedence::Sum);
        if !goes_on || self.is_function(self.at.next()) || (self.oracle.agrees)(true) {
            return Some(short);
        }
        self.at = start;
        self.expression(Precedence::Sum, Implied::Outside)
    }

    fn take(&mut self) -> Token {
        let token = (*self.at).clone();
        self.at = self.at.next();
        token
    }

    fn is_variable(&self, word: Cursor<'_>) -> bool {
        (self.oracle.is_variable)(&word.text)
    }

    fn is_function(&self, word: Cursor<'_>) -> bool {
        word.is("√") || (word.is_word_of(FUNCTIONS) && !self.is_variable(word))
    }
}

/// Whether this is a sign that clings to its value, and so is no operator.
fn is_signed_value(sign: Cursor<'_>) -> bool {
    sign.is_sign() && sign.touches_next() && !sign.previous().touches_next()
}
