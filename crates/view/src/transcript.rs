//! The text that a run prints on standard output.

use ourc_dialect::{Spec, Stream};
use ourc_eval::Value;
use ourc_session::{CommandView, Event};

/// How much of the original program's output is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fidelity {
    /// Results only.
    Plain,
    /// All of its standard output.
    Transcript,
    /// Its standard error too.
    Classic,
}

/// Turns events into text. Each method appends to `out`.
pub struct Transcript {
    spec: &'static Spec,
    fidelity: Fidelity,
    prompt: &'static str,
    /// The banner waits until the input has proved to be a script, or must be waited for.
    has_started: bool,
}

impl Transcript {
    /// A transcript that has printed nothing yet.
    pub fn new(spec: &'static Spec, fidelity: Fidelity) -> Self {
        let is_plain = fidelity == Fidelity::Plain;
        let prompt = if is_plain { "" } else { spec.classic.prompt };
        Self { spec, fidelity, prompt, has_started: is_plain }
    }

    /// How much it prints.
    pub fn fidelity(&self) -> Fidelity {
        self.fidelity
    }

    /// What follows each answer.
    pub fn prompt(&self) -> &'static str {
        self.prompt
    }

    /// Whether the text so far ends with a prompt.
    pub fn shows_prompt(&self) -> bool {
        self.has_started && !self.prompt.is_empty()
    }

    /// The banner and the first prompt, unless they are out already.
    #[inline]
    pub fn start(&mut self, out: &mut Vec<u8>) {
        if !self.has_started {
            self.has_started = true;
            out.extend([self.spec.classic.banner, self.prompt].concat().bytes());
        }
    }

    /// The lines that answer `event`. Returns whether the [prompt](Self::prompt) is due after
    /// them, which is left to the caller so that a report can come between.
    pub fn answer(&mut self, event: &Event, command: CommandView<'_>, out: &mut Vec<u8>) -> bool {
        if matches!(event, Event::Quit | Event::Warning(_)) {
            return false;
        }
        self.start(out);
        let prints_errors =
            self.fidelity != Fidelity::Plain && self.spec.classic.error_stream == Stream::Output;
        match event {
            Event::Value(value) => self.value_line(self.named(command), *value, "", out),
            Event::Cleared => {
                out.extend(format!("{} cleared\n", command.target().unwrap_or_default()).bytes());
            }
            Event::List => {
                for (name, value) in command.session().variables() {
                    self.value_line(Some(name.as_bytes()), value, "", out);
                }
            }
            Event::Error(error) if prints_errors => {
                out.extend((command.classic_line(error) + "\n").bytes());
            }
            _ => {}
        }
        true
    }

    /// The [answer](Self::answer) to a value and the next prompt, in one quick step.
    #[inline]
    pub fn value(&mut self, value: Value, command: CommandView<'_>, out: &mut Vec<u8>) {
        self.start(out);
        self.value_line(self.named(command), value, self.prompt, out);
    }

    /// The farewell.
    pub fn finish(&mut self, has_quit: bool, out: &mut Vec<u8>) {
        self.start(out);
        if self.fidelity != Fidelity::Plain {
            let classic = &self.spec.classic;
            out.extend(if has_quit { classic.on_quit } else { classic.on_end }.bytes());
        }
    }

    /// The name to print before the command's value.
    #[inline]
    fn named<'a>(&self, command: CommandView<'a>) -> Option<&'a [u8]> {
        if self.spec.classic.names_assignments { command.target_bytes() } else { None }
    }

    #[inline]
    fn value_line(&self, name: Option<&[u8]>, value: Value, prompt: &str, out: &mut Vec<u8>) {
        if let Some(name) = name {
            out.extend_from_slice(name);
            out.extend_from_slice(b" = ");
        }
        self.spec.write_value(value, out);
        // A length that is known in advance saves a call to `memcpy`.
        match *prompt.as_bytes() {
            [] => out.push(b'\n'),
            [first, second] => out.extend_from_slice(&[b'\n', first, second]),
            _ => out.extend(["\n", prompt].concat().bytes()),
        }
    }
}
