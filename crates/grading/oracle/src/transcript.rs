//! The answers to a script, as they should be or as some mistakes would make them.

/// What a program says to one script, without the frame around it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Transcript {
    pub answers: Vec<Answer>,
    pub ending: Ending,
    /// Where in the script the command starts that ends the run. As a rule it is `quit`.
    pub end: usize,
}

/// One line of a transcript, without its prompt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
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
    /// Where the command starts at which the two part, if they do.
    pub fn departure(&self, other: &Self) -> Option<usize> {
        let pairs = self.answers.iter().zip(&other.answers);
        let common = pairs.take_while(|(mine, theirs)| mine.text == theirs.text).count();
        let next = |side: &Self| side.answers.get(common).map_or(side.end, |answer| answer.at);
        let is_same = common == self.answers.len().max(other.answers.len());
        (!is_same || self.ending != other.ending).then(|| next(self).min(next(other)))
    }
}
