//! The operators of all languages, with their spellings and their usual precedence.

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;

/// The symbols of more than one character. Longer ones come before their beginnings.
pub(crate) const LONG_SYMBOLS: &[&str] = &[
    "===", "!==", "=/=", ":==", "::=", "**=", "= =", "! =", "< =", "> =", "< >", ": =", "= :",
    "+ =", "- =", "* =", "/ =", "==", "!=", "~=", "=!", "<>", "><", "<=", ">=", "=<", "=>", ":=",
    "=:", ";=", "+=", "-=", "*=", "/=", "%=", "^=", "**", "//", "->", "<<", "&&",
];

/// An operator between two operands, however it is spelt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    /// `,`, and the `<<` of C++, between the items of a list.
    Comma,
    Assign,
    /// `=`, which compares in OurC and assigns nearly everywhere else.
    Equals,
    /// `+=` and its kin.
    Update,
    /// `->`, which assigns to its right.
    Into,
    And,
    /// A comparison, as OurC writes it.
    Compare(&'static str),
    Add,
    Subtract,
    Multiply,
    /// The multiplication of `2x`, which no symbol stands for.
    Implied,
    Divide,
    Remainder,
    Power,
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    List,
    Assignment,
    Conjunction,
    Comparison,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

impl Operator {
    pub(crate) fn of_symbol(symbol: &str) -> Option<Self> {
        Some(match symbol {
            "+" => Self::Add,
            "-" => Self::Subtract,
            "*" => Self::Multiply,
            "/" | "//" | "\\" | ":" => Self::Divide,
            "%" => Self::Remainder,
            "^" | "**" => Self::Power,
            "=" => Self::Equals,
            ":=" | ":==" | "::=" | ": =" | "=:" | "= :" | ";=" | "<-" | "←" | "≔" => {
                Self::Assign
            }
            "+=" | "-=" | "*=" | "/=" | "%=" | "^=" | "**=" => Self::Update,
            "+ =" | "- =" | "* =" | "/ =" => Self::Update,
            "->" | "→" => Self::Into,
            "==" | "===" | "= =" => Self::Compare("="),
            "<>" | "!=" | "!==" | "=/=" | "~=" | "=!" | "><" | "! =" | "< >" | "≠" => {
                Self::Compare("<>")
            }
            "<=" | "=<" | "< =" | "≤" | "≦" | "⩽" => Self::Compare("<="),
            ">=" | "=>" | "> =" | "≥" | "≧" | "⩾" => Self::Compare(">="),
            "<" => Self::Compare("<"),
            ">" => Self::Compare(">"),
            "&&" => Self::And,
            "," | "<<" => Self::Comma,
            _ => return None,
        })
    }

    /// The operator that `word` is, if it stands between two operands.
    pub(crate) fn of_word(word: &str) -> Option<Self> {
        Some(match word {
            "plus" => Self::Add,
            "minus" => Self::Subtract,
            "x" | "X" | "times" | "of" | "multiplied by" => Self::Multiply,
            "over" | "div" | "divided by" => Self::Divide,
            "mod" | "MOD" => Self::Remainder,
            "and" | "AND" => Self::And,
            _ => return None,
        })
    }

    pub(crate) fn precedence(self) -> Precedence {
        match self {
            Self::Comma => Precedence::List,
            Self::Assign | Self::Equals | Self::Update | Self::Into => Precedence::Assignment,
            Self::And => Precedence::Conjunction,
            Self::Compare(_) => Precedence::Comparison,
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply | Self::Implied | Self::Divide | Self::Remainder => Precedence::Product,
            Self::Power => Precedence::Power,
        }
    }

    /// The loosest that its left and its right operand may be, without parentheses.
    pub(crate) fn operands(self) -> (Precedence, Precedence) {
        match self.precedence() {
            Precedence::List => (Precedence::List, Precedence::Assignment),
            Precedence::Assignment => (Precedence::Conjunction, Precedence::Assignment),
            Precedence::Conjunction => (Precedence::Conjunction, Precedence::Comparison),
            Precedence::Comparison => (Precedence::Comparison, Precedence::Sum),
            Precedence::Sum => (Precedence::Sum, Precedence::Product),
            Precedence::Product => (Precedence::Product, Precedence::Sign),
            _ => (Precedence::Atom, Precedence::Sign),
        }
    }

    /// How the dialect writes it, if it has it.
    pub(crate) fn spelling(self, spec: &Spec) -> Option<&'static str> {
        let kind = |symbol: &str| spec.kind_of(symbol.as_bytes());
        match self {
            Self::Add => Some("+"),
            Self::Subtract => Some("-"),
            Self::Multiply => Some("*"),
            Self::Divide => Some("/"),
            Self::Equals => Some("="),
            Self::Assign => Some(spec.assign_sign()),
            Self::Remainder => kind("%").map(|_| "%"),
            Self::Power => ["^", "**"].into_iter().find(|&own| kind(own) == Some(TokenKind::Power)),
            Self::Compare(own) => kind("<").map(|_| own),
            Self::Comma | Self::Update | Self::Into | Self::And | Self::Implied => None,
        }
    }
}
