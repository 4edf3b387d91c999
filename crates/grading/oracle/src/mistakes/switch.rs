//! A switch turns one mistake on in the misinterpreter: in one way, in one place, and perhaps only
//! for one symbol.

use std::fmt;

use super::place::{Place, Spot};
use super::table::Mistake;
use super::way;

/// A point in a run at which a mistake could be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Site {
    pub(crate) mistake: Mistake,
    pub(super) spot: Spot,
    /// The operator, character or message that is at hand. It is empty if none is.
    pub(super) symbol: &'static str,
}

/// A mistake that is switched on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Switch {
    /// Which it is.
    pub mistake: Mistake,
    /// The index of the way in which it is made, in its enum in [`way`].
    pub(crate) way: u8,
    /// The one symbol that it is made with, if not with all.
    pub(crate) symbol: Option<&'static str>,
    pub(crate) place: Place,
}

impl Switch {
    /// Each way to make `mistake` everywhere.
    pub fn everywhere(mistake: Mistake) -> impl Iterator<Item = Self> {
        let ways = way::names(mistake).len().max(1) as u8;
        (0..ways).map(move |way| Self { mistake, way, symbol: None, place: Place::Everywhere })
    }

    /// The same mistake in the same way, in every place and with every symbol.
    pub(crate) fn broadest(self) -> Self {
        Self { symbol: None, place: Place::Everywhere, ..self }
    }

    /// All switches of this mistake and way that are on at `site`, the broader ones first.
    pub(crate) fn all_on_at(self, site: Site) -> Vec<Self> {
        // How a program reads a chosen rule is of no interest in detail.
        if self.mistake.is_chosen() {
            return vec![self.broadest()];
        }
        let symbols = if site.symbol.is_empty() { &[None][..] } else { &[None, Some(site.symbol)] };
        let mut switches = Vec::new();
        for &symbol in symbols {
            let places = Place::ALL.iter().filter(|place| place.has(site.spot));
            switches.extend(places.map(|&place| Self { symbol, place, ..self }));
        }
        switches
    }

    /// The switch of this mistake and way that is on at `site`, and at the fewest other sites.
    pub(crate) fn only_at(self, site: Site) -> Self {
        let breadth = |switch: &Self| (switch.symbol.is_none(), switch.place.spots().count_ones());
        self.all_on_at(site).into_iter().min_by_key(breadth).unwrap_or(self)
    }

    pub(crate) fn is_on_at(&self, site: &Site) -> bool {
        self.mistake == site.mistake
            && self.place.has(site.spot)
            && self.symbol.is_none_or(|symbol| symbol == site.symbol)
    }
}

/// As the log has it, such as "wide-tolerance (TenTimes) with `=` \[name-opening\]".
impl fmt::Display for Switch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.mistake.name())?;
        if let Some(way) = way::names(self.mistake).get(usize::from(self.way)) {
            write!(f, " ({way})")?;
        }
        if let Some(symbol) = self.symbol {
            write!(f, " with `{symbol}`")?;
        }
        if self.place != Place::Everywhere {
            write!(f, " [{}]", self.place.name())?;
        }
        Ok(())
    }
}
