//! The iterator that runs a text.

use std::fmt;
use std::iter::FusedIterator;

use ourc_fix::Reporter;
use ourc_session::{Event, Session};

use crate::feed::Feed;
use crate::{Error, Output, Value};

/// Runs a text, one command for each step. Made by [`Session::run`](crate::Session::run).
#[must_use = "commands run only as the iterator is advanced"]
pub struct Run<'a> {
    feed: Feed<'a>,
    reporter: Reporter,
    stopped: bool,
}

impl<'a> Run<'a> {
    pub(crate) fn new(session: &'a mut Session, name: &str, text: &'a str) -> Self {
        let reporter = Reporter::new(name.as_bytes());
        Self { feed: Feed::new(session, text), reporter, stopped: false }
    }

    fn output(&mut self, event: &Event) -> Result<Output, Error> {
        let command = self.feed.session.command();
        if let Some(report) = self.reporter.describe(event, command) {
            let is_warning = report.is_warning();
            let error = self.feed.error(report);
            return if is_warning { Ok(Output::Warning(error)) } else { Err(error) };
        }
        let name = || command.target().map(str::to_owned);
        Ok(match *event {
            Event::Value(value) => Output::Value { value: Value::new(value), name: name() },
            Event::Cleared => Output::Cleared(name().unwrap_or_default()),
            Event::List => Output::List(
                self.feed
                    .session
                    .variables()
                    .map(|(name, value)| (name.into(), Value::new(value)))
                    .collect(),
            ),
            // Errors and warnings have a report, and a session that evaluates lets nothing merely pass.
            Event::Quit | Event::Passed | Event::Error(_) | Event::Warning(_) => Output::Quit,
        })
    }
}

impl Iterator for Run<'_> {
    type Item = Result<Output, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.stopped {
            return None;
        }
        let event = self.feed.next_event().transpose();
        self.stopped = matches!(event, None | Some(Ok(Event::Quit) | Err(_)));
        Some(event?.and_then(|event| self.output(&event)))
    }
}

impl FusedIterator for Run<'_> {}

impl fmt::Debug for Run<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run")
            .field("dialect", &self.feed.session.spec().name)
            .field("stopped", &self.stopped)
            .finish_non_exhaustive()
    }
}
