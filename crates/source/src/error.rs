//! Why an input cannot be read on.

/// The most bytes that one line, or one command, may hold.
pub const SIZE_LIMIT: usize = 64 << 20;

/// Why no more of an input can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum InputError {
    /// The input opens like a program, an image or an archive.
    #[error("this is a binary file, not a script")]
    Binary,
    /// The line with this number is longer than [`SIZE_LIMIT`].
    #[error("line {0} is longer than the limit of {limit} MiB", limit = SIZE_LIMIT >> 20)]
    LongLine(usize),
    /// The command that starts on this line is longer than [`SIZE_LIMIT`].
    #[error("the command at line {0} is longer than the limit of {limit} MiB", limit = SIZE_LIMIT >> 20)]
    LongCommand(usize),
    /// The command or the variables at this line need more memory than there is.
    #[error("out of memory at line {0}")]
    OutOfMemory(usize),
}
