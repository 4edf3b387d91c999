//! Where in the grammar a mistake is made.
//!
//! The misinterpreter is always at one [`Spot`]. A report speaks of a [`Place`], which is a set of
//! spots that tend to share their code.

use std::cmp::Reverse;

/// Which copy of the grammar's rules is at work.
///
/// The handout has productions of their own for a command that opens with a name, and for one that
/// does not. So most programs have each rule several times, and a mistake may be in just one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Spot {
    /// The scanner, the printer and the like, which exist once.
    Shared,
    /// The token straight after a name that opens the command.
    NextToName,
    /// The later operators of such a command.
    AfterName,
    /// The top level of any other command.
    Opening,
    /// The right operand of an operator at the top level.
    Operand,
    Parentheses,
    Assigned,
    RightSide,
}

macro_rules! places {
    ($($variant:ident $name:literal $phrase:literal $spots:pat,)*) => {
        /// Where in the grammar a mistake is made.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Place {
            $(#[doc = $phrase] $variant,)*
        }

        impl Place {
            /// Every place. Of two that fit the answers alike, the earlier is named.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// A short name.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The place in a few words, to end a sentence with.
            pub fn phrase(self) -> &'static str {
                match self {
                    $(Self::$variant => $phrase,)*
                }
            }

            pub(super) fn has(self, spot: Spot) -> bool {
                use Spot::*;
                match self {
                    $(Self::$variant => matches!(spot, $spots),)*
                }
            }
        }
    };
}

places! {
    Everywhere "everywhere" "everywhere" _,
    NameOpening "name-opening" "in a command that opens with a name" NextToName | AfterName,
    OtherOpening "other-opening" "in a command that does not open with a name" Opening,
    AfterOpeningName "after-opening-name" "straight after a name that opens a command" NextToName,
    Inner "inner" "in what follows an operator, a relation, `(` or `:=`"
        Operand | Parentheses | Assigned | RightSide,
    InParentheses "in-parentheses" "inside parentheses" Parentheses,
    InAssignment "in-assignment" "after `:=`" Assigned,
    RightOfRelation "right-of-relation" "on the right of a comparison" RightSide,
    TopLevel "top-level" "outside parentheses and assignments" NextToName | AfterName | Opening,
    ExceptNameOpening "except-name-opening" "but not at the top level of a command that opens with a name"
        Opening | Operand | Parentheses | Assigned | RightSide,
    ExceptOtherOpening "except-other-opening" "but not at the top level of a command that opens with a number or `(`"
        NextToName | AfterName | Operand | Parentheses | Assigned | RightSide,
}

impl Place {
    /// Its spots in the grammar, one bit for each.
    pub(super) fn spots(self) -> u8 {
        use Spot::*;
        let all = [NextToName, AfterName, Opening, Operand, Parentheses, Assigned, RightSide];
        all.into_iter().filter(|&spot| self.has(spot)).fold(0, |bits, spot| bits | 1 << spot as u8)
    }

    /// The fewest places that lie within `spots`, and have all of those that are not `covered` yet.
    pub(super) fn covering(spots: u8, mut covered: u8) -> Vec<Self> {
        let mut within: Vec<_> =
            Self::ALL.iter().copied().filter(|place| place.spots() & !spots == 0).collect();
        within.sort_by_key(|place| Reverse(place.spots().count_ones()));
        within.retain(|place| {
            let adds_a_spot = place.spots() & !covered != 0;
            covered |= place.spots();
            adds_a_spot
        });
        within
    }
}
