//! `--set NAME=VALUE`: the variables that a script starts with.

use anyhow::{Context, Result, bail};
use ourc_dialect::Spec;
use ourc_session::{Depth, Ending, Event, Session};
use ourc_view::Run;

#[derive(clap::Args)]
pub(crate) struct Presets {
    /// Give a variable a value before the script starts; repeatable
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = split)]
    assignments: Vec<(String, String)>,
}

impl Presets {
    pub(crate) fn is_empty(&self) -> bool {
        self.assignments.is_empty()
    }

    /// A session with these variables.
    pub(crate) fn session(&self, spec: &'static Spec, depth: Depth) -> Result<Session> {
        let mut session = Session::of(spec, depth);
        for (name, value) in &self.assignments {
            set(&mut session, name, value)
                .with_context(|| format!("cannot use --set {name}={value}"))?;
        }
        Ok(session)
    }
}

/// The value is an expression of the dialect, so it is read just as the script's own numbers are.
fn set(session: &mut Session, name: &str, text: &str) -> Result<()> {
    let mut run = Run::new(session.fork(Depth::Evaluate), text.as_bytes(), Ending::Lenient);
    let value = match run.next_event()? {
        Some(Event::Value(value)) if run.command().target().is_none() => value,
        Some(Event::Error(error)) => bail!(
            "the value is no number or expression of this dialect ({})",
            run.command().classic_line(&error)
        ),
        _ => bail!("the value must be a number, or an expression of known names"),
    };
    if run.next_event()?.is_some() {
        bail!("the value must be one expression");
    }
    Ok(session.set(name, value)?)
}

fn split(assignment: &str) -> Result<(String, String), &'static str> {
    let (name, value) = assignment.split_once('=').ok_or("expected NAME=VALUE, as in rate=0.05")?;
    Ok((name.trim_end_matches(':').trim().into(), value.into()))
}
