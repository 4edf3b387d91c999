//! Counts the time that a run has taken, without the time that a busy machine has kept from it.
//!
//! A program is charged for the CPU time that it uses, and for the time in which it has nothing to
//! do, as when it sleeps or waits for a key. It is not charged while it waits for a core or a disk.

use std::time::Duration;

use crate::caps::{LOOK_EVERY, Usage};

/// A longer gap between two looks shows that we were held up ourselves, or the machine was asleep.
const LONGEST_GAP: Duration = LOOK_EVERY.saturating_add(Duration::from_millis(100));
/// Where the system does not say whether a program has work to do, it is taken to have none if it
/// uses less than one part in so many of a core.
const IDLE_SHARE: u32 = 20;
/// A run that has not used up its limit after so many times as long, and a minute, is given up.
const MOST_DELAY: u32 = 10;
const MINUTE: Duration = Duration::from_secs(60);

/// What the clock says of a run.
#[derive(Debug, PartialEq)]
pub(crate) enum Timing {
    InTime,
    Late,
    /// The machine gives it too little time to tell.
    Undecided,
}

#[derive(Default)]
pub(crate) struct Clock {
    /// Since the start, at the last look.
    elapsed: Duration,
    cpu: Duration,
    idle: Duration,
}

impl Clock {
    /// Notes what a run has used, `elapsed` after its start.
    pub(crate) fn look(&mut self, elapsed: Duration, usage: &Usage) {
        let gap = elapsed.saturating_sub(self.elapsed);
        let worked = usage.cpu.saturating_sub(self.cpu);
        let has_work = usage.has_work.unwrap_or(worked.saturating_mul(IDLE_SHARE) > gap);
        if !has_work {
            self.idle += gap.saturating_sub(worked).min(LONGEST_GAP);
        }
        self.elapsed = elapsed;
        self.cpu = self.cpu.max(usage.cpu);
    }

    pub(crate) fn timing(&self, limit: Duration) -> Timing {
        // Threads that work side by side use more CPU time than passes.
        let taken = (self.cpu + self.idle).min(self.elapsed);
        if taken > limit {
            Timing::Late
        } else if self.elapsed > limit.saturating_mul(MOST_DELAY).saturating_add(MINUTE) {
            Timing::Undecided
        } else {
            Timing::InTime
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// When and how a run with a limit of 2 s ends, that gets so many hundredths of a core.
    fn end(percent: u32, has_work: Option<bool>) -> (u64, Timing) {
        let (mut clock, mut elapsed) = (Clock::default(), Duration::ZERO);
        loop {
            elapsed += LOOK_EVERY;
            let cpu = elapsed * percent / 100;
            clock.look(elapsed, &Usage { cpu, has_work, ..Usage::default() });
            match clock.timing(Duration::from_secs(2)) {
                Timing::InTime => {}
                timing => return (elapsed.as_secs(), timing),
            }
        }
    }

    #[test]
    fn a_program_that_works_or_sleeps_is_late_at_its_limit() {
        for (percent, has_work) in [(100, true), (400, true), (0, false), (2, false)] {
            assert_eq!(end(percent, Some(has_work)), (2, Timing::Late));
            assert_eq!(end(percent, None), (2, Timing::Late));
        }
    }

    #[test]
    fn a_busy_machine_stretches_the_limit_until_it_is_given_up() {
        assert_eq!(end(10, Some(true)), (20, Timing::Late));
        assert_eq!(end(10, None), (20, Timing::Late));
        assert_eq!(end(1, Some(true)), (80, Timing::Undecided));
    }

    #[test]
    fn a_machine_that_was_asleep_takes_no_time_from_a_program() {
        let mut clock = Clock::default();
        clock.look(Duration::from_secs(30), &Usage::default());
        assert_eq!(clock.timing(Duration::from_secs(2)), Timing::InTime);
    }
}
