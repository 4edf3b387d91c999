//! Exit statuses.

/// The run itself failed, as opposed to one of its commands.
pub(crate) const TROUBLE: u8 = 2;
/// What a shell reports for a program that Ctrl-C has killed.
pub(crate) const INTERRUPTED: u8 = 130;
