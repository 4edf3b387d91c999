//! Tells whether a run ended well. As for the judge, a failing exit status alone is no fault.

use ourc_oracle::transcript::Ending;
use ourc_process::{End, Run, crash};

use crate::failure::Verdict;

/// How `run` ended, given whether its output `is_complete`.
pub(crate) fn ending_of(run: &Run, is_complete: bool) -> Ending {
    match run.end {
        End::Exited(status) if crash(status).is_some() => Ending::Crash,
        End::Exited(_) if is_complete => Ending::Farewell,
        End::Exited(status) if status.success() => Ending::Silence,
        End::Exited(_) => Ending::Crash,
        _ => Ending::Endless,
    }
}

/// The verdict on a run with this `ending`, if the ending is a fault in itself.
pub(crate) fn fatal_verdict(run: &Run, ending: Ending) -> Option<Verdict> {
    match run.end {
        _ if !ending.is_fatal() => None,
        End::Exited(status) => Some(Verdict::Crashed(status)),
        End::TimedOut => Some(Verdict::TimedOut),
        End::Flooded => Some(Verdict::Flooded),
        End::MemoryLimit => Some(Verdict::MemoryLimit),
        End::FileLimit => Some(Verdict::FileLimit),
    }
}
