//! Exit statuses.

/// The run itself failed, as opposed to one of its commands.
pub(crate) const TROUBLE: u8 = 2;
