//! A mistake in one place, and the sites at which the misinterpreter asks for it.

use std::cell::RefCell;

use super::table::Mistake;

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

            pub(crate) fn has(self, spot: Spot) -> bool {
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
    pub(crate) fn spots(self) -> u8 {
        use Spot::*;
        let all = [NextToName, AfterName, Opening, Operand, Parentheses, Assigned, RightSide];
        all.into_iter().filter(|&spot| self.has(spot)).fold(0, |bits, spot| bits | 1 << spot as u8)
    }

    /// The fewest places within `spots` that have all of them but those that are `said` already.
    pub(crate) fn covering(spots: u8, mut said: u8) -> Vec<Self> {
        let mut within: Vec<_> =
            Self::ALL.iter().copied().filter(|it| it.spots() & !spots == 0).collect();
        within.sort_by_key(|place| place.spots().count_zeros());
        within.retain(|place| {
            let is_news = place.spots() & !said != 0;
            said |= place.spots();
            is_news
        });
        within
    }
}

/// A point at which a mistake could be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Site {
    pub mistake: Mistake,
    pub(crate) spot: Spot,
    /// The operator, character or message that is at hand. It is empty if none is.
    pub(crate) symbol: &'static str,
}

/// A mistake that is switched on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Switch {
    pub mistake: Mistake,
    /// Which of the mistake's ways it is made in.
    pub way: u8,
    /// The one symbol that it is made with, if not with all.
    pub symbol: Option<&'static str>,
    pub place: Place,
}

impl Switch {
    /// Each way to make `mistake` everywhere.
    pub fn everywhere(mistake: Mistake) -> impl Iterator<Item = Self> {
        (0..mistake.ways()).map(move |way| Self {
            mistake,
            way,
            symbol: None,
            place: Place::Everywhere,
        })
    }

    /// The switches that are on at `site` in the same way as this one, the broader ones first.
    pub(crate) fn around(self, site: Site) -> impl Iterator<Item = Self> {
        // How a program reads a chosen rule is of no interest in detail.
        let is_narrowed = !self.mistake.is_chosen();
        let own = (is_narrowed && !site.symbol.is_empty()).then_some(Some(site.symbol));
        let places = &Place::ALL[..if is_narrowed { Place::ALL.len() } else { 1 }];
        [None].into_iter().chain(own).flat_map(move |symbol| {
            let places = places.iter().filter(move |place| place.has(site.spot));
            places.map(move |&place| Self { symbol, place, ..self })
        })
    }

    /// The one of those that is on at the fewest other sites.
    pub(crate) fn only_at(self, site: Site) -> Self {
        let narrowest =
            self.around(site).min_by_key(|it| (it.symbol.is_none(), it.place.spots().count_ones()));
        narrowest.unwrap_or(self)
    }

    pub(crate) fn is_on_at(&self, site: &Site) -> bool {
        self.mistake == site.mistake
            && self.place.has(site.spot)
            && self.symbol.is_none_or(|symbol| symbol == site.symbol)
    }
}

/// The switches that are on for one run, and a record of each site that asked.
pub(crate) struct Switchboard<'a> {
    on: &'a [Switch],
    asked: RefCell<Vec<Site>>,
}

impl<'a> Switchboard<'a> {
    pub(crate) fn new(on: &'a [Switch]) -> Self {
        Self { on, asked: RefCell::default() }
    }

    /// The way in which `mistake` is made here, if it is.
    pub(crate) fn way_at(&self, mistake: Mistake, spot: Spot, symbol: &'static str) -> Option<u8> {
        let site = Site { mistake, spot, symbol };
        self.asked.borrow_mut().push(site);
        self.on.iter().find(|switch| switch.is_on_at(&site)).map(|switch| switch.way)
    }

    pub(crate) fn makes_at(&self, mistake: Mistake, spot: Spot, symbol: &'static str) -> bool {
        self.way_at(mistake, spot, symbol).is_some()
    }

    pub(crate) fn way_with(&self, mistake: Mistake, symbol: &'static str) -> Option<u8> {
        self.way_at(mistake, Spot::Shared, symbol)
    }

    pub(crate) fn makes_with(&self, mistake: Mistake, symbol: &'static str) -> bool {
        self.way_with(mistake, symbol).is_some()
    }

    pub(crate) fn way(&self, mistake: Mistake) -> Option<u8> {
        self.way_with(mistake, "")
    }

    pub(crate) fn makes(&self, mistake: Mistake) -> bool {
        self.way(mistake).is_some()
    }

    /// A switch that is on at none of these cannot change the run.
    pub(crate) fn into_sites(self) -> Vec<Site> {
        self.asked.into_inner()
    }
}
