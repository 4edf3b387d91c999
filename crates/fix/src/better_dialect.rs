//! Recognises a script that is not meant for this dialect at all.

use ourc_dialect::{ErrorKind, Spec};
use ourc_session::{Depth, Ending, Event, Session};

use crate::diagnostic::DiagnosticKind;
use crate::site::Site;

/// Another dialect, in which the script gets further.
#[derive(Clone, Copy, Debug)]
pub struct BetterDialect {
    /// The name that `-d` takes.
    pub name: &'static str,
}

impl BetterDialect {
    /// The first dialect that gets past the line of the site's error, and has far fewer errors in all.
    pub(crate) fn find(site: &Site<'_>) -> Option<Self> {
        let error = site.diagnostic.range.start;
        let line_end = error + site.text[error..].find('\n')?;
        let is_about_language = matches!(
            site.diagnostic.kind,
            DiagnosticKind::Unrecognized
                | DiagnosticKind::Syntax
                | DiagnosticKind::Undefined
                | DiagnosticKind::Constant
        );
        // A script with a test number was written for this dialect.
        let own =
            errors(site.spec, site).filter(|_| !site.has_test_number && is_about_language)?.len();
        let others = Spec::all().filter(|spec| spec.name != site.spec.name);
        let scores = others.filter_map(|spec| Some((spec.name, errors(spec, site)?)));
        let better = scores.filter(|(_, errors)| {
            errors.len() * 3 < own && errors.first().is_none_or(|&first| first > line_end)
        });
        better.min_by_key(|(_, errors)| errors.len()).map(|(name, _)| Self { name })
    }
}

/// Where the site's text has errors in the dialect `spec`, other than of arithmetic.
/// `None` if it holds no command there.
fn errors(spec: &'static Spec, site: &Site<'_>) -> Option<Vec<usize>> {
    let mut session = Session::for_trial(spec, Depth::Evaluate);
    session
        .push(site.text.as_bytes())
        .and_then(|()| session.end(site.ending.unwrap_or(Ending::Lenient)))
        .ok()?;
    let (mut errors, mut has_command) = (Vec::new(), false);
    while let Some(event) = session.next_event().ok()? {
        has_command = true;
        match event {
            Event::Error(error) if matches!(error.kind, ErrorKind::Check(_)) => {
                errors.push(session.command().source().offset() as usize + error.span.start())
            }
            Event::Quit => break,
            _ => {}
        }
    }
    has_command.then_some(errors)
}
