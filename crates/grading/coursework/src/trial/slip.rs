//! The mistakes that let a program run, and that its failures would not point to.

/// A mistake outside the interpreter itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Slip {
    /// Its values go to standard error.
    AnswersOnStandardError,
    /// Only its error messages do.
    ErrorsOnStandardError,
    /// Its answers go to the file of this name.
    AnswersInFile(String),
    /// It takes no notice of standard input. Its source may name a file that it reads instead.
    IgnoresInput(Option<String>),
    /// The compiler takes the line at this place for part of the Big5 comment above it.
    SwallowedLine(String),
}

impl Slip {
    /// A name for programs to read, which does not change.
    pub fn name(&self) -> &'static str {
        match self {
            Self::AnswersOnStandardError => "answers-on-stderr",
            Self::ErrorsOnStandardError => "errors-on-stderr",
            Self::AnswersInFile(_) => "answers-in-file",
            Self::IgnoresInput(_) => "ignores-input",
            Self::SwallowedLine(_) => "big5-comment",
        }
    }

    /// A sentence that is the same for all who make this slip.
    pub fn title(&self) -> &'static str {
        match self {
            Self::AnswersOnStandardError => "The program prints its answers on standard error",
            Self::ErrorsOnStandardError => {
                "The program prints its error messages on standard error"
            }
            Self::AnswersInFile(_) => "The program writes its answers to a file",
            Self::IgnoresInput(_) => "The program ignores its input",
            Self::SwallowedLine(_) => "A Big5 comment swallows a line of code",
        }
    }

    /// Where it is, and what to do about it.
    pub fn advice(&self) -> String {
        match self {
            Self::AnswersOnStandardError | Self::ErrorsOnStandardError => {
                "The judge reads only standard output: use cout, printf, System.out or print."
                    .into()
            }
            Self::AnswersInFile(file) => format!(
                "It wrote {file}, but the judge reads only standard output: \
                 remove the freopen, or whatever else opens that file."
            ),
            Self::IgnoresInput(Some(file)) => format!(
                "Its source names {file}, but the judge gives it only standard input: \
                 remove the freopen, or whatever else opens that file."
            ),
            Self::IgnoresInput(None) => {
                "The judge gives the commands on standard input: read cin, stdin or System.in, \
                 and no file."
                    .into()
            }
            Self::SwallowedLine(place) => format!(
                "The comment above {place} ends in a character whose last byte is a backslash, \
                 so that line is not compiled, by the judge either: save the file as UTF-8."
            ),
        }
    }
}
