//! Every limit on how often the program is started, and on how often it is left to hang.
//!
//! A start can cost half a second, as with a JVM, and a hang costs a whole timeout. The limits count
//! runs and never seconds, so a program that always does the same gets the same report on any
//! machine.

/// What some work has cost, or may cost.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    pub(crate) starts: usize,
    /// How many of those runs had to be cut off.
    pub(crate) hangs: usize,
}

impl Cost {
    pub(crate) fn since(self, earlier: Self) -> Self {
        Self { starts: self.starts - earlier.starts, hangs: self.hangs - earlier.hangs }
    }

    pub(crate) fn exceeds(self, limit: Self) -> bool {
        self.starts > limit.starts || self.hangs > limit.hangs
    }
}

// All stages together.

/// After this many hangs, no more are risked for the sake of a better report.
pub(crate) const HANGS_IN_ALL: usize = 50;
/// A set of experiments is run this many batches at a time, and is given up after as many hangs.
/// The number is fixed, so that what is run does not depend on the machine's cores.
pub(crate) const BATCHES_PER_WAVE: usize = 3;

// Running the test cases.

/// A case that has had no answer in this many batches gets a run of its own.
pub(crate) const BATCHES_PER_CASE: usize = 3;
/// A case is not run if it has all that this many others had of what the program hangs on, and if
/// each of those hung.
pub(crate) const HANGS_BEFORE_SKIPPING: usize = 3;
/// This many cases that failed in a batch are run alone, to see whether batches can be trusted.
pub(crate) const SPOT_CHECKS: usize = 6;

// Naming a mistake.

/// A hypothesis is tested on this many inputs that would end their run, each with its own start.
pub(crate) const FATAL_INPUTS_PER_HYPOTHESIS: usize = 12;
/// It is also tested in batches: on this many inputs that it changes, and as many that it does not.
pub(crate) const BATCHED_INPUTS_PER_HYPOTHESIS: usize = 45;
/// Each round can replace a hypothesis by a better one, which is then tested in its turn.
pub(crate) const ROUNDS_OF_HYPOTHESES: usize = 6;
/// This many examples of a mistake may fail to show it before the mistake is refuted.
pub(crate) const EXAMPLES_PER_MISTAKE: usize = 3;

// Failures that no mistake predicts.

/// After this many starts for clusters, a wrong answer joins any cluster with the same symptom.
pub(crate) const STARTS_FOR_CLUSTERS: usize = 240;
/// One cluster is charged no more of those starts, so that it cannot use them all up.
pub(crate) const STARTS_CHARGED_PER_CLUSTER: usize = 60;
/// The shrinking of one counterexample.
pub(crate) const SHRINKING: Cost = Cost { starts: 60, hangs: 12 };
/// The shrinking of one that hangs, whose batches must be searched one start at a time.
pub(crate) const STARTS_FOR_SHRINKING_A_HANG: usize = 240;
/// The hangs for one counterexample, once [`HANGS_IN_ALL`] is reached.
pub(crate) const LAST_HANGS_FOR_SHRINKING: usize = 1;
/// The search for the inputs near a counterexample that pass.
pub(crate) const NEIGHBOURS: Cost = Cost { starts: usize::MAX, hangs: 1 };
/// The experiments that find out which coordinates of a counterexample matter.
pub(crate) const DESCRIBING: Cost = Cost { starts: 20, hangs: 1 };
/// A neighbour that ends its run hides those after it, so they are run again, up to this often.
pub(crate) const ROUNDS_FOR_NEIGHBOURS: usize = 3;

// Confirming a failure.

/// A wrong answer is repeated this often before it is reported.
pub(crate) const REPEATS: usize = 3;
/// A crash is the likeliest failure to come by chance, and then its input must not be blamed.
pub(crate) const REPEATS_OF_A_CRASH: usize = 8;
pub(crate) const REPEATS_OF_A_HANG: usize = 1;
/// A failure that comes and goes is repeated this often, to measure its rate.
pub(crate) const REPEATS_OF_AN_INTERMITTENT: usize = 24;

// Other failures.

/// A flaw of the frame is sought again in this many cases before it is taken for an accident.
pub(crate) const CASES_PER_FLAW: usize = 3;
/// The shrinking of a case that shows a flaw of the frame.
pub(crate) const SHRINKING_A_FLAW: Cost = Cost { starts: 40, hangs: 1 };
/// After this many starts in all, a case with its own output is not bisected for the line at fault.
pub(crate) const STARTS_BEFORE_NO_BISECTING: usize = 400;
