//! Why a submission cannot be graded, and whose fault that is.

use std::io;

use ourc_process::RunError;

use crate::jar::COURSE_PACKAGE;

/// Why a submission gave no program that starts.
#[derive(Debug, thiserror::Error)]
pub enum BuildError {
    /// The compiler refused it.
    #[error("{name} does not compile{}", cause.iter().flat_map(|it| [": ", it]).collect::<String>())]
    Compile {
        /// What was compiled.
        name: String,
        /// What is behind it, where the compiler's words would mislead.
        cause: Option<String>,
        /// What the compiler said.
        output: Vec<u8>,
    },
    /// It holds no program, or the system or a launcher such as `java` could not start that.
    #[error("cannot run {name}: {cause}")]
    Start {
        /// What was to be run.
        name: String,
        /// Why it could not, and what to do.
        cause: String,
        /// What the launcher said.
        output: Vec<u8>,
    },
    /// This machine lacks a compiler or an interpreter, or has one that does not work.
    #[error("{fault}: {advice}")]
    Tool {
        /// What is wrong.
        fault: String,
        /// What to do.
        advice: String,
        /// What the tool said.
        output: Vec<u8>,
    },
    /// This machine lacks the course's library, which the judge has.
    #[error("cannot find the course's jar, with the package {COURSE_PACKAGE}: {advice}")]
    Library {
        /// What to do.
        advice: &'static str,
        /// What Java said.
        output: Vec<u8>,
    },
    /// Our copy of it cannot be read, which says nothing of what was handed in.
    #[error("cannot read {name}: {cause}")]
    Unreadable {
        /// The file or the folder.
        name: String,
        /// Why not.
        cause: String,
    },
    /// The temporary folder could not be made or written.
    #[error("cannot build in a temporary folder")]
    Workspace(#[from] io::Error),
    /// The user ended the work.
    #[error("interrupted")]
    Interrupted,
}

impl BuildError {
    pub(crate) fn start(name: impl ToString, cause: impl ToString) -> Self {
        Self::Start { name: name.to_string(), cause: cause.to_string(), output: Vec::new() }
    }

    pub(crate) fn unreadable(name: impl ToString, cause: impl ToString) -> Self {
        Self::Unreadable { name: name.to_string(), cause: cause.to_string() }
    }

    pub(crate) fn tool(fault: impl ToString, advice: impl ToString) -> Self {
        Self::Tool { fault: fault.to_string(), advice: advice.to_string(), output: Vec::new() }
    }

    /// What the compiler or the launcher said, if anything.
    pub fn output(&self) -> &[u8] {
        match self {
            Self::Compile { output, .. }
            | Self::Start { output, .. }
            | Self::Tool { output, .. }
            | Self::Library { output, .. } => output,
            Self::Unreadable { .. } | Self::Workspace(_) | Self::Interrupted => &[],
        }
    }

    /// Whether the fault is this machine's, and not the submission's.
    pub fn is_ours(&self) -> bool {
        !matches!(self, Self::Compile { .. } | Self::Start { .. })
    }
}

/// For a tool, or a program that has started before: if it does not start, this machine is at fault.
impl From<RunError> for BuildError {
    fn from(error: RunError) -> Self {
        match error {
            RunError::Io(_, ref cause) => Self::tool(&error, cause),
            RunError::Busy => Self::tool(&error, "grade it again when less is running"),
            RunError::Room(cause) => Self::Workspace(cause),
            RunError::Interrupted => Self::Interrupted,
        }
    }
}
