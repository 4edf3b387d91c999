//! Exit statuses.

/// The run itself failed, as opposed to one of its commands.
pub const TROUBLE: u8 = 2;
/// What a shell reports for a program that Ctrl-C has killed.
pub const INTERRUPTED: u8 = 130;
