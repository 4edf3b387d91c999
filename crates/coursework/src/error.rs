//! Why a submission cannot be graded.

use std::io;

/// Why a submission gave no program that starts.
#[derive(Debug, thiserror::Error)]
pub enum BuildError {
    /// The compiler refused it.
    #[error("{name} does not compile")]
    Compile {
        /// What was compiled.
        name: String,
        /// What the compiler said.
        output: Vec<u8>,
    },
    /// The system, or a launcher such as `java`, could not start it.
    #[error("cannot run {name}: {cause}")]
    Start {
        /// What was to be run.
        name: String,
        /// Why it could not, and what to do.
        cause: String,
        /// What the launcher said.
        output: Vec<u8>,
    },
    /// This machine lacks a compiler or an interpreter.
    #[error("cannot find {tool}: {advice}")]
    MissingTool {
        /// Its name.
        tool: String,
        /// How to get it.
        advice: String,
    },
    /// The temporary folder could not be made or written.
    #[error("cannot build in a temporary folder")]
    Workspace(#[from] io::Error),
    /// The user ended the work.
    #[error("interrupted")]
    Interrupted,
}

impl BuildError {
    /// The program called `name` could not be started.
    pub fn start(name: impl ToString, cause: impl ToString) -> Self {
        Self::Start { name: name.to_string(), cause: cause.to_string(), output: Vec::new() }
    }

    /// What the compiler or the launcher said, if anything.
    pub fn output(&self) -> &[u8] {
        match self {
            Self::Compile { output, .. } | Self::Start { output, .. } => output,
            _ => &[],
        }
    }

    /// Whether the fault is this machine's, and not the submission's.
    pub fn is_ours(&self) -> bool {
        !matches!(self, Self::Compile { .. } | Self::Start { .. })
    }
}
