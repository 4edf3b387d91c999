//! Answers the misinterpreter's question, "is this mistake made here?", and records each time that
//! it was asked.

use std::cell::RefCell;

use super::place::Spot;
use super::switch::{Site, Switch};
use super::table::Mistake;
use super::way::Way;

/// The switches that are on for one run of the misinterpreter.
pub(crate) struct Switchboard<'a> {
    on: &'a [Switch],
    asked: RefCell<Vec<Site>>,
}

/// A spot in the grammar and the symbol at hand there, for asking about any mistake.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    board: &'a Switchboard<'a>,
    spot: Spot,
    symbol: &'static str,
}

impl<'a> Switchboard<'a> {
    pub(crate) fn new(on: &'a [Switch]) -> Self {
        Self { on, asked: RefCell::default() }
    }

    /// For a mistake that may be in only some copies of a production.
    pub(crate) fn at(&self, spot: Spot) -> Query<'_> {
        Query { board: self, spot, symbol: "" }
    }

    /// For a mistake that may be made with only some operators, characters or messages.
    pub(crate) fn with(&self, symbol: &'static str) -> Query<'_> {
        self.at(Spot::Shared).with(symbol)
    }

    pub(crate) fn makes(&self, mistake: Mistake) -> bool {
        self.at(Spot::Shared).makes(mistake)
    }

    pub(crate) fn way<W: Way>(&self) -> Option<W> {
        self.at(Spot::Shared).way()
    }

    /// The sites that asked. A switch that is on at none of them cannot have changed the run.
    pub(crate) fn into_sites(self) -> Vec<Site> {
        self.asked.into_inner()
    }
}

impl Query<'_> {
    pub(crate) fn with(self, symbol: &'static str) -> Self {
        Self { symbol, ..self }
    }

    /// Whether `mistake` is made here, in whichever way.
    pub(crate) fn makes(self, mistake: Mistake) -> bool {
        self.switch(mistake).is_some()
    }

    /// The way in which the mistake of `W` is made here, if it is.
    pub(crate) fn way<W: Way>(self) -> Option<W> {
        W::ALL.get(usize::from(self.switch(W::MISTAKE)?.way)).copied()
    }

    fn switch(self, mistake: Mistake) -> Option<Switch> {
        let site = Site { mistake, spot: self.spot, symbol: self.symbol };
        self.board.asked.borrow_mut().push(site);
        self.board.on.iter().copied().find(|switch| switch.is_on_at(&site))
    }
}
