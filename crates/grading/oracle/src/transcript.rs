//! The answers to a script, as they should be or as some mistakes would make them.

/// What a program says to one script, without the frame around it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Transcript {
    /// One for each line that is printed.
    pub answers: Vec<Answer>,
    /// How the run ends.
    pub ending: Ending,
    /// Where in the script the command starts that ends the run. As a rule it is `quit`.
    pub end: usize,
}

/// One line of a transcript, without its prompt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// The value or the message.
    pub text: String,
    /// Where in the script the command starts that it answers.
    pub at: usize,
}

/// How a run ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Ending {
    /// With the last line that it always prints.
    #[default]
    Farewell,
    /// In good order, but without that line.
    Silence,
    /// The system kills the program, or it gives up with a failing status.
    Crash,
    /// It passes a limit on time, output, memory or files.
    Endless,
    /// Nothing is known of what follows these answers.
    Unknown,
}

impl Ending {
    /// Whether the program was killed, so that the end of its output may be lost.
    pub fn is_fatal(self) -> bool {
        matches!(self, Self::Crash | Self::Endless)
    }
}

impl Transcript {
    /// The offset of the first command that the two answer or end differently, if there is one.
    pub fn first_difference(&self, other: &Self) -> Option<usize> {
        let pairs = self.answers.iter().zip(&other.answers);
        let common = pairs.take_while(|(mine, theirs)| mine.text == theirs.text).count();
        let next = |side: &Self| side.answers.get(common).map_or(side.end, |answer| answer.at);
        let is_same = common == self.answers.len().max(other.answers.len());
        (!is_same || self.ending != other.ending).then(|| next(self).min(next(other)))
    }
}
