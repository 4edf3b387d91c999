//! Gets the program's answers to scripts with as few starts as will do: it joins scripts into
//! batches, and caches what each script gave when it ran alone.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ourc_oracle::batch::{join, pack, split};
use ourc_oracle::compare::{Flaw, Frame, Observation, Output, lines};
use ourc_oracle::script::Script;
use ourc_oracle::shrink::bisect;
use ourc_oracle::transcript::Ending;
use ourc_process::{End, Program, Run, RunError};

use super::ending::ending_of;
use super::parallel::in_parallel;
use super::runner::Runner;
use crate::budget;

/// How many commands a batch may have. This is below the sizes of buffer that students choose.
const USUAL_BATCH: usize = 200;
/// The test cases are many, so they go in batches of this size for as long as that works. Nothing
/// that happens only in such a batch is held against the program.
const LARGE_BATCH: usize = 1100;
/// A program whose batches die through no one script's fault gets smaller ones, down to this.
const SMALLEST_BATCH: usize = 40;
/// This much of standard error is kept.
const STDERR_BYTES: usize = 4096;
/// Of an endless output, this many lines are kept beyond those that are expected.
const SPARE_LINES: usize = 4;

pub(crate) struct Harness<'a> {
    pub(crate) runner: Runner<'a>,
    pub(crate) frame: Frame,
    /// Whether the program takes the test number for a command, and so is sent none.
    pub(crate) omits_test_number: bool,
    /// Whether the program crashes at the end of every run, once it has answered.
    pub(crate) crashes_at_end: bool,
    /// The flaws of the banner and the farewell, which a batch shows once for all its scripts.
    pub(crate) common_flaws: Vec<Flaw>,
    cache: Mutex<Cache>,
}

/// What earlier runs have shown.
#[derive(Default)]
struct Cache {
    /// The observation of each script that has run alone, under the script's text.
    observations: HashMap<Arc<[u8]>, Observation>,
    /// The runs that [`Observation::own_run`] refers to.
    own_runs: Vec<Arc<Run>>,
    /// How many commands this program can take in a batch.
    batch_size: usize,
    allows_large_batches: bool,
    /// For each batch that went wrong in any way, the texts of its scripts.
    failed_batches: BTreeSet<Vec<Arc<[u8]>>>,
    failed_large_batches: BTreeSet<Vec<Arc<[u8]>>>,
}

impl<'a> Harness<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        Self {
            runner: Runner::new(program),
            frame: Frame::standard(),
            omits_test_number: false,
            crashes_at_end: false,
            common_flaws: Vec::new(),
            cache: Mutex::new(Cache {
                batch_size: USUAL_BATCH,
                allows_large_batches: true,
                ..Cache::default()
            }),
        }
    }

    /// For a program that does not answer a script in a batch as it does alone.
    pub(crate) fn stop_batching(&self) {
        self.stop_large_batches();
        self.cache().batch_size = 0;
    }

    /// For a program that may not hold as much as a large batch has.
    pub(crate) fn stop_large_batches(&self) {
        self.cache().allows_large_batches = false;
    }

    /// The texts of the scripts in a batch of the usual size that goes wrong, if one is known to.
    /// The scripts of a large batch that went wrong are run again for this, in smaller ones.
    pub(crate) fn failed_batch(&self) -> Result<Option<Vec<Arc<[u8]>>>, RunError> {
        let large = self.cache().failed_large_batches.pop_first();
        if let Some(texts) = large {
            let scripts: Vec<_> = texts.iter().map(|text| Script::of(text)).collect();
            self.run_together(&scripts.iter().collect::<Vec<_>>())?;
        }
        Ok(self.cache().failed_batches.first().cloned())
    }

    /// The run that gave `seen`, unless that was a batch.
    pub(crate) fn run_of(&self, seen: &Observation) -> Option<Arc<Run>> {
        self.cache().own_runs.get(seen.own_run?).cloned()
    }

    /// Gives `script` a run of its own, unless it has had one. A timeout is not yet confirmed.
    pub(crate) fn run_alone(&self, script: &Script) -> Result<Observation, RunError> {
        if let Some(observation) = self.cache().observations.get(&script.text) {
            return Ok(observation.clone());
        }
        let observation = self.observe(script, self.runner.run(self.input(script))?);
        self.cache().observations.insert(script.text.clone(), observation.clone());
        Ok(observation)
    }

    /// Runs `script` alone with the full time limit, whatever the cache holds.
    pub(crate) fn run_again(&self, script: &Script) -> Result<Observation, RunError> {
        Ok(self.observe(script, self.runner.run_with_full_timeout(self.input(script))?))
    }

    /// Divides `scripts` into batches that are as large as the program allows.
    pub(crate) fn pack_tightly(&self, scripts: &[&Script]) -> Vec<Vec<usize>> {
        let allows_large_batches = self.cache().allows_large_batches;
        if allows_large_batches { pack(scripts, LARGE_BATCH) } else { self.pack(scripts) }
    }

    /// Divides `scripts` into batches of the usual size, each a list of indices.
    fn pack(&self, scripts: &[&Script]) -> Vec<Vec<usize>> {
        pack(scripts, self.cache().batch_size)
    }

    /// Runs all `scripts` in batches. A script gets no observation if an earlier one ended its
    /// batch, or if its turn would come after a few hangs.
    pub(crate) fn run_together(
        &self,
        scripts: &[&Script],
    ) -> Result<Vec<Option<Observation>>, RunError> {
        let mut observations = vec![None; scripts.len()];
        let before = self.runner.cost();
        for wave in self.pack(scripts).chunks(budget::BATCHES_PER_WAVE) {
            if self.runner.cost().since(before).hangs >= budget::BATCHES_PER_WAVE {
                break;
            }
            for (known, new) in observations.iter_mut().zip(self.run_batches(scripts, wave)?) {
                if new.is_some() {
                    *known = new;
                }
            }
        }
        Ok(observations)
    }

    /// Runs just these `batches` of indices. The result has a place for each of `scripts`.
    pub(crate) fn run_batches(
        &self,
        scripts: &[&Script],
        batches: &[Vec<usize>],
    ) -> Result<Vec<Option<Observation>>, RunError> {
        let results = in_parallel(batches, |batch| {
            let members: Vec<_> = batch.iter().map(|&index| scripts[index]).collect();
            self.run_batch(&members)
        })?;
        let mut observations = vec![None; scripts.len()];
        for (&index, seen) in batches.iter().flatten().zip(results.into_iter().flatten()) {
            observations[index] = seen;
        }
        Ok(observations)
    }

    /// Runs one batch. If a member ends the run early, that member is found and run alone.
    fn run_batch(&self, members: &[&Script]) -> Result<Vec<Option<Observation>>, RunError> {
        let mut seen = vec![None; members.len()];
        let ending = match members {
            [_] => Ending::Farewell,
            _ => self.run_joined(members, &mut seen)?,
        };
        let suspect = match seen.iter().position(Option::is_none) {
            Some(first_unanswered) => first_unanswered,
            None if ending.is_fatal() => 0,
            None => return Ok(seen),
        };
        let dies_alone = |index: usize, seen: &mut [Option<Observation>]| {
            let observation = seen[index].insert(self.run_alone(members[index])?);
            Ok(observation.ending.is_fatal())
        };
        if dies_alone(suspect, &mut seen)? || !ending.is_fatal() {
            return Ok(seen);
        }
        let commands = commands_in_batch(members);
        if commands > USUAL_BATCH {
            // The size may be the cause. If it is not, smaller batches are cheaper to search.
            self.stop_large_batches();
            return Ok(seen);
        }
        // The program's last answers were lost with its buffer, so the culprit comes later.
        if ending == Ending::Crash {
            let end = bisect(suspect + 1, members.len(), |end| {
                Ok(self.run_joined(&members[suspect..end], &mut seen[suspect..end])?.is_fatal())
            })?;
            if dies_alone(end - 1, &mut seen)? {
                return Ok(seen);
            }
        } else {
            // Bisecting would wait for the hang again and again.
            for index in suspect + 1..members.len() {
                if dies_alone(index, &mut seen)? {
                    return Ok(seen);
                }
            }
        }
        // No one member is at fault, so the batch may have been too long for the program.
        let mut cache = self.cache();
        cache.allows_large_batches = false;
        cache.batch_size = cache.batch_size.min(SMALLEST_BATCH.max(commands / 2));
        Ok(seen)
    }

    /// Runs `members` as one script, and fills in the observations that `seen` still lacks.
    fn run_joined(
        &self,
        members: &[&Script],
        seen: &mut [Option<Observation>],
    ) -> Result<Ending, RunError> {
        let joined = join(members);
        let run = self.runner.run(self.input(&joined))?;
        let (output, ending) = self.read_output(&joined, &run);
        let lines_of_each = split(&output.lines, members.len(), &self.frame);
        for ((script, seen), lines) in members.iter().zip(seen).zip(lines_of_each) {
            if seen.is_none()
                && let Some(lines) = lines
            {
                let mut observation = Observation::new(
                    lines.into(),
                    script,
                    Ending::Farewell,
                    self.common_flaws.clone(),
                    &self.frame,
                );
                observation.time = run.time / members.len() as u32;
                *seen = Some(observation);
            }
        }
        let printed = output.lines.iter().map(|line| &line.text);
        let expected = joined.expected.answers.iter().map(|answer| &answer.text);
        if ending != Ending::Farewell || !printed.eq(expected) {
            let observation = self.observe(&joined, run);
            let mut cache = self.cache();
            cache.observations.insert(joined.text, observation);
            let texts = members.iter().map(|script| script.text.clone()).collect();
            if commands_in_batch(members) > USUAL_BATCH {
                cache.failed_large_batches.insert(texts);
            } else {
                cache.failed_batches.insert(texts);
            }
        }
        Ok(ending)
    }

    /// Reads the answers out of a run that `script` had to itself, and keeps the run.
    pub(super) fn observe(&self, script: &Script, mut run: Run) -> Observation {
        let (Output { lines, flaws, .. }, ending) = self.read_output(script, &run);
        let mut observation = Observation::new(lines, script, ending, flaws, &self.frame);
        observation.time = run.time;
        run.stdout = self.kept_output(script, &run).into();
        run.stderr.truncate(STDERR_BYTES);
        let mut cache = self.cache();
        observation.own_run = Some(cache.own_runs.len());
        cache.own_runs.push(run.into());
        observation
    }

    fn read_output(&self, script: &Script, run: &Run) -> (Output, Ending) {
        let mut output = Output::read(self.kept_output(script, run), &self.frame);
        let is_short = output.lines.len() < script.commands.len();
        let is_complete = output.has_farewell && (self.frame.has_farewell() || !is_short);
        let ending = if is_complete && self.ends_as_always(run) {
            Ending::Farewell
        } else {
            ending_of(run, is_complete)
        };
        if ending.is_fatal() {
            // A buffer may end in the middle of a line.
            output.lines.pop_if(|line| !line.raw.ends_with(b"\n"));
        }
        (output, ending)
    }

    /// How much a loop prints depends on when it was cut off, so only the start of its output is kept.
    fn kept_output<'r>(&self, script: &Script, run: &'r Run) -> &'r [u8] {
        let is_endless = !matches!(run.end, End::Exited(_)) && !self.ends_as_always(run);
        let most_lines = if is_endless { script.commands.len() + SPARE_LINES } else { usize::MAX };
        let length: usize = lines(&run.stdout).take(most_lines).map(<[u8]>::len).sum();
        &run.stdout[..length.min(64 * script.text.len() + STDERR_BYTES)]
    }

    /// Whether `run` has the bad end that every run of this program has, and that so says nothing.
    fn ends_as_always(&self, run: &Run) -> bool {
        match run.end {
            End::TimedOut => self.runner.waits_at_end,
            End::Exited(_) => self.crashes_at_end,
            _ => false,
        }
    }

    /// What the program is sent for `script`.
    fn input<'s>(&self, script: &'s Script) -> &'s [u8] {
        if self.omits_test_number { script.without_test_number() } else { &script.text }
    }

    fn cache(&self) -> MutexGuard<'_, Cache> {
        self.cache.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Each member is followed by a marker.
fn commands_in_batch(members: &[&Script]) -> usize {
    members.iter().map(|script| script.commands.len() + 1).sum()
}
