//! A mistake together with where a program makes it, and the sentence that says so.

use std::collections::{BTreeMap, BTreeSet};

use super::place::Place;
use super::switch::Switch;
use super::table::Mistake;
use crate::answer::AnswerKind;
use crate::rule::Rule;

/// More symbols than this are not listed.
const MOST_SYMBOLS: usize = 6;

/// A mistake that a program was seen to make.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnosis {
    /// Which it is.
    pub mistake: Mistake,
    /// Where it is made. There is none if it is made everywhere, and with every symbol.
    pub limitations: Vec<Limitation>,
}

/// One place where a mistake is made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limitation {
    /// The operators, characters or messages that it is made with there. None means all.
    pub symbols: Vec<&'static str>,
    /// The place.
    pub place: Place,
}

impl Diagnosis {
    /// `mistake` in every place, and with every symbol.
    pub fn everywhere(mistake: Mistake) -> Self {
        Self { mistake, limitations: Vec::new() }
    }

    /// A flaw of the frame that only these `kinds` of answer have. With none, every line has it.
    pub fn with_answers(mistake: Mistake, kinds: &[AnswerKind]) -> Self {
        if kinds.is_empty() {
            return Self::everywhere(mistake);
        }
        let symbols = kinds.iter().map(|kind| kind.name()).collect();
        Self { mistake, limitations: vec![Limitation { symbols, place: Place::Everywhere }] }
    }

    /// Sums up `switches`, which are all of `mistake`, in as few places as will do.
    pub(crate) fn of(mistake: Mistake, switches: &[Switch]) -> Self {
        let spots_with = |symbol| {
            let own = switches.iter().filter(|switch| switch.symbol == symbol);
            own.fold(0, |spots, switch| spots | switch.place.spots())
        };
        let with_any_symbol = spots_with(None);
        let mut places: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for symbol in switches.iter().map(|switch| switch.symbol).collect::<BTreeSet<_>>() {
            // Where the mistake is made with any symbol, nothing needs saying of this one.
            let covered = if symbol.is_some() { with_any_symbol } else { 0 };
            for place in Place::covering(spots_with(symbol) | with_any_symbol, covered) {
                places.entry(place).or_default().extend(symbol);
            }
        }
        let limitations = places.into_iter().map(|(place, symbols)| Limitation { symbols, place });
        let is_limited = |it: &Limitation| it.place != Place::Everywhere || !it.symbols.is_empty();
        Self { mistake, limitations: limitations.filter(is_limited).collect() }
    }

    /// The rule that is broken. For a misworded message, it is the one that has the right words.
    pub fn rule(&self) -> Rule {
        if self.mistake != Mistake::Misworded {
            return self.mistake.rule();
        }
        let symbol = self.limitations.first().and_then(|limitation| limitation.symbols.first());
        let messages = [
            (AnswerKind::Unrecognized, Rule::Unrecognized),
            (AnswerKind::Unexpected, Rule::Unexpected),
            (AnswerKind::Undefined, Rule::Undefined),
            (AnswerKind::Error, Rule::ZeroDivisor),
            (AnswerKind::Truth, Rule::Comparison),
        ];
        let message = messages.into_iter().find(|(kind, _)| symbol == Some(&kind.name()));
        message.map_or(self.mistake.rule(), |(_, rule)| rule)
    }

    /// What the program does, and where, in a sentence.
    pub fn title(&self) -> String {
        let Some((first, others)) = self.limitations.split_first() else {
            return self.mistake.title();
        };
        // A third list of symbols would make the sentence too long to follow.
        if others.iter().filter(|other| other.symbols != first.symbols).count() > 1 {
            return format!("{}, in some places", self.mistake.title());
        }
        let mut title = self.mistake.title_with(first.listed().as_deref());
        if first.place != Place::Everywhere {
            title += &format!(", {}", first.place.phrase());
        }
        for other in others {
            title += &match other.listed() {
                _ if other.symbols == first.symbols => " and ".into(),
                Some(symbols) => format!("; also with {symbols} "),
                None => "; also with any other ".into(),
            };
            title += other.place.phrase();
        }
        title
    }
}

impl Limitation {
    fn listed(&self) -> Option<String> {
        let quoted = self.symbols.iter().take(MOST_SYMBOLS).map(|symbol| format!("`{symbol}`"));
        let mut items: Vec<_> = quoted.collect();
        if self.symbols.len() > MOST_SYMBOLS {
            items.push("some others".into());
        }
        let last = items.pop()?;
        Some(if items.is_empty() { last } else { format!("{} or {last}", items.join(", ")) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn title(mistake: Mistake, switches: &[(Option<&'static str>, Place)]) -> String {
        let switch = |&(symbol, place)| Switch { mistake, way: 0, symbol, place };
        Diagnosis::of(mistake, &switches.iter().map(switch).collect::<Vec<_>>()).title()
    }

    #[test]
    fn a_title_has_the_symbols_and_the_place_only_where_they_matter() {
        assert_eq!(
            title(Mistake::NoTolerance, &[(None, Place::Everywhere), (None, Place::NameOpening)]),
            "Numbers are compared exactly, without the tolerance"
        );
        assert_eq!(
            title(Mistake::OperatorRefused, &[(Some("/"), Place::NameOpening)]),
            "`/` is refused where the grammar allows it, in a command that opens with a name"
        );
        assert_eq!(
            title(
                Mistake::QuotientCut,
                &[(None, Place::OtherOpening), (None, Place::ExceptOtherOpening)]
            ),
            "Every quotient is cut to an int"
        );
        assert_eq!(
            title(Mistake::WrongIfEqual, &[">=", "<"].map(|it| (Some(it), Place::Everywhere))),
            "`<` or `>=` gives the wrong answer for equal numbers"
        );
    }

    #[test]
    fn scattered_places_are_not_listed() {
        let scattered = [
            (Some("<"), Place::Everywhere),
            (Some("="), Place::NameOpening),
            (Some("<>"), Place::OtherOpening),
        ];
        assert_eq!(
            title(Mistake::NoTolerance, &scattered),
            "Numbers are compared exactly, without the tolerance, in some places"
        );
    }
}
