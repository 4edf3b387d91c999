//! The operators of all languages, with their spellings and their usual precedence.

use ourc_dialect::Spec;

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
            "<>" | "!=" | "!==" | "=/=" | "~=" | "><" | "! =" | "< >" | "≠" => {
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
            "x" | "X" | "times" | "of" | "multiplied" => Self::Multiply,
            "over" | "div" | "divided" => Self::Divide,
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
        use Precedence::*;
        match self.precedence() {
            List => (List, Assignment),
            Assignment => (Conjunction, Assignment),
            Conjunction => (Conjunction, Comparison),
            Comparison => (Comparison, Sum),
            Sum => (Sum, Product),
            Product => (Product, Sign),
            Sign | Power | Atom => (Atom, Sign),
        }
    }

    /// How the dialect writes it, if it has it.
    pub(crate) fn spelling(self, spec: &Spec) -> Option<&'static str> {
        let spellings: &[_] = match self {
            Self::Add => &["+"],
            Self::Subtract => &["-"],
            Self::Multiply => &["*"],
            Self::Divide => &["/"],
            Self::Remainder => &["%"],
            Self::Power => &["^", "**"],
            Self::Equals => &["="],
            Self::Assign => &[":=", "="],
            Self::Compare(own) if spec.assign_sign() != "=" => &[own],
            _ => &[],
        };
        spellings.iter().copied().find(|spelling| spec.kind_of(spelling.as_bytes()).is_some())
    }
}
