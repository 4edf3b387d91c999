//! Observes what the program answers to scripts, with as few starts as will do.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ourc_oracle::batch::{join, pack, split};
use ourc_oracle::compare::{Blemish, Frame, Observation, Output, lines};
use ourc_oracle::script::Script;
use ourc_oracle::shrink::bisect;
use ourc_oracle::transcript::Ending;
use ourc_process::{End, Program, Run, RunError, crash};

use super::runner::{Runner, in_parallel};

/// Below the sizes of buffer that students choose.
const MOST_COMMANDS: usize = 200;
/// A program whose batches die for no one script's fault gets smaller ones, down to this.
const FEWEST_COMMANDS: usize = 40;
/// So many batches run at a time. It is fixed, so that what is run does not depend on the machine.
const WAVE: usize = 3;
/// After so many runs that hang, no more are risked for the sake of a better report.
const MOST_HANGS: usize = 50;
/// So much is kept of standard error, and so many lines of an endless output beyond those due.
const STDERR_BYTES: usize = 4096;
const SPARE_LINES: usize = 4;

pub(crate) struct Lab<'a> {
    pub(crate) runner: Runner<'a>,
    pub(crate) frame: Frame,
    /// Whether the program takes the test number for a command, and so is sent none.
    pub(crate) omits_test_number: bool,
    /// What is wrong with the banner and the farewell, which a batch has only once for all.
    pub(crate) common_blemishes: Vec<Blemish>,
    notebook: Mutex<Notebook>,
}

#[derive(Default)]
struct Notebook {
    /// By the text of each script that has run alone.
    observations: HashMap<Arc<[u8]>, Observation>,
    /// Each run that a script had to itself.
    own_runs: Vec<Arc<Run>>,
    most_commands: usize,
    /// The texts of the members of each batch that went wrong in any way.
    spoilt_batches: BTreeSet<Vec<Arc<[u8]>>>,
}

/// How `run` ended. As for the judge, a failing status alone is no fault.
pub(crate) fn ending_of(run: &Run, is_complete: bool) -> Ending {
    match run.end {
        End::Exited(status) if crash(status).is_some() => Ending::Crash,
        End::Exited(_) if is_complete => Ending::Farewell,
        End::Exited(status) if status.success() => Ending::Silence,
        End::Exited(_) => Ending::Crash,
        _ => Ending::Endless,
    }
}

impl<'a> Lab<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        Self {
            runner: Runner::new(program),
            frame: Frame::standard(),
            omits_test_number: false,
            common_blemishes: Vec::new(),
            notebook: Mutex::new(Notebook { most_commands: MOST_COMMANDS, ..Notebook::default() }),
        }
    }

    pub(crate) fn has_waited_long(&self) -> bool {
        self.runner.hangs() >= MOST_HANGS
    }

    /// For a program that does not answer a script in a batch as it does alone.
    pub(crate) fn stop_batching(&self) {
        self.notebook().most_commands = 0;
    }

    /// The members of a batch that went wrong, if any did.
    pub(crate) fn spoilt_batch(&self) -> Option<Vec<Arc<[u8]>>> {
        self.notebook().spoilt_batches.first().cloned()
    }

    /// Gives `script` a run of its own, unless it has had one. A timeout is not yet confirmed.
    pub(crate) fn alone(&self, script: &Script) -> Result<Observation, RunError> {
        if let Some(observation) = self.notebook().observations.get(&script.text) {
            return Ok(observation.clone());
        }
        let observation = self.observe(script, self.runner.run(self.sent(script))?);
        self.notebook().observations.insert(script.text.clone(), observation.clone());
        Ok(observation)
    }

    /// Runs `script` once more, with the full time limit.
    pub(crate) fn afresh(&self, script: &Script) -> Result<Observation, RunError> {
        Ok(self.observe(script, self.runner.run_in_full(self.sent(script))?))
    }

    /// Which of `scripts` can share a run.
    pub(crate) fn pack(&self, scripts: &[&Script]) -> Vec<Vec<usize>> {
        pack(scripts, self.notebook().most_commands)
    }

    /// Runs all `scripts` in batches. Those that another one hid get no observation, nor do
    /// those that would come after a few hangs.
    pub(crate) fn together(
        &self,
        scripts: &[&Script],
    ) -> Result<Vec<Option<Observation>>, RunError> {
        let (mut observations, meter) = (vec![None; scripts.len()], self.runner.meter());
        for wave in self.pack(scripts).chunks(WAVE).take_while(|_| meter().1 < WAVE) {
            let seen = observations.iter_mut().zip(self.in_batches(scripts, wave)?);
            seen.for_each(|(known, new)| *known = known.take().or(new));
        }
        Ok(observations)
    }

    /// The same, for just these batches of indices.
    pub(crate) fn in_batches(
        &self,
        scripts: &[&Script],
        batches: &[Vec<usize>],
    ) -> Result<Vec<Option<Observation>>, RunError> {
        let members = |batch: &Vec<usize>| batch.iter().map(|&it| scripts[it]).collect::<Vec<_>>();
        let parts = in_parallel(batches, |batch| self.batch(&members(batch)))?;
        let mut observations = vec![None; scripts.len()];
        for (&index, part) in batches.iter().flatten().zip(parts.into_iter().flatten()) {
            observations[index] = part;
        }
        Ok(observations)
    }

    /// If a member spoils the run, that one is found and observed alone.
    fn batch(&self, members: &[&Script]) -> Result<Vec<Option<Observation>>, RunError> {
        let mut parts = vec![None; members.len()];
        let ending =
            if members.len() > 1 { self.joined(members, &mut parts)? } else { Ending::Farewell };
        let Some(first) = parts.iter().position(Option::is_none).or(ending.is_fatal().then_some(0))
        else {
            return Ok(parts);
        };
        let dies_alone = |index: usize, parts: &mut [Option<Observation>]| {
            Ok(parts[index].insert(self.alone(members[index])?).ending.is_fatal())
        };
        let mut is_found = dies_alone(first, &mut parts)? || !ending.is_fatal();
        // What it had printed last may be lost with its buffer, so that the culprit comes later.
        if !is_found && ending == Ending::Crash {
            let end = bisect(first + 1, members.len(), |end| {
                Ok(self.joined(&members[first..end], &mut parts[first..end])?.is_fatal())
            })?;
            is_found = dies_alone(end - 1, &mut parts)?;
        }
        // Bisecting would wait for a hang again and again.
        for index in (first + 1..members.len()).filter(|_| ending == Ending::Endless) {
            is_found = is_found || dies_alone(index, &mut parts)?;
        }
        if !is_found {
            let commands: usize = members.iter().map(|script| script.commands.len() + 1).sum();
            let mut notebook = self.notebook();
            notebook.most_commands = notebook.most_commands.min(FEWEST_COMMANDS.max(commands / 2));
        }
        Ok(parts)
    }

    /// Runs `members` as one script, and fills in those of their `parts` that are new.
    fn joined(
        &self,
        members: &[&Script],
        parts: &mut [Option<Observation>],
    ) -> Result<Ending, RunError> {
        let joined = join(members);
        let run = self.runner.run(self.sent(&joined))?;
        let (output, ending) = self.read(&joined, &run);
        let found = split(&output.lines, members.len(), &self.frame);
        for ((script, part), lines) in members.iter().zip(parts).zip(found) {
            let Some(lines) = lines.filter(|_| part.is_none()) else { continue };
            let (due, blemishes) = (&script.right.answers, self.common_blemishes.clone());
            let seen =
                Observation::new(lines.into(), due, Ending::Farewell, blemishes, &self.frame);
            *part = Some(Observation { time: run.time / members.len() as u32, ..seen });
        }
        let answers = joined.right.answers.iter().map(|answer| &answer.text);
        if ending != Ending::Farewell || !output.lines.iter().map(|line| &line.text).eq(answers) {
            let observation = self.observe(&joined, run);
            let mut notebook = self.notebook();
            notebook.observations.insert(joined.text, observation);
            notebook.spoilt_batches.insert(members.iter().map(|it| it.text.clone()).collect());
        }
        Ok(ending)
    }

    pub(super) fn observe(&self, script: &Script, mut run: Run) -> Observation {
        let (output, ending) = self.read(script, &run);
        run.stdout = kept_output(script, &run).into();
        run.stderr.truncate(STDERR_BYTES);
        let Output { lines, blemishes, .. } = output;
        let seen = Observation::new(lines, &script.right.answers, ending, blemishes, &self.frame);
        let mut notebook = self.notebook();
        let own_run = Some(notebook.own_runs.len());
        let time = run.time;
        notebook.own_runs.push(run.into());
        Observation { time, own_run, ..seen }
    }

    /// The run that gave `seen`, unless that was a batch.
    pub(crate) fn run_of(&self, seen: &Observation) -> Option<Arc<Run>> {
        self.notebook().own_runs.get(seen.own_run?).cloned()
    }

    fn read(&self, script: &Script, run: &Run) -> (Output, Ending) {
        let mut output = Output::read(kept_output(script, run), &self.frame);
        let is_short = output.lines.len() < script.commands.len();
        let is_complete = output.has_farewell && (self.frame.has_farewell() || !is_short);
        let ending = ending_of(run, is_complete);
        if ending.is_fatal() {
            // A buffer may end in the middle of a line.
            output.lines.pop_if(|line| !line.raw.ends_with(b"\n"));
        }
        (output, ending)
    }

    fn sent<'s>(&self, script: &'s Script) -> &'s [u8] {
        if self.omits_test_number { script.without_test_number() } else { &script.text }
    }

    fn notebook(&self) -> MutexGuard<'_, Notebook> {
        self.notebook.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// How much of a loop's output there is depends on when it was cut off, so only its start is kept.
fn kept_output<'r>(script: &Script, run: &'r Run) -> &'r [u8] {
    let is_endless = !matches!(run.end, End::Exited(_));
    let most_lines = if is_endless { script.commands.len() + SPARE_LINES } else { usize::MAX };
    let length: usize = lines(&run.stdout).take(most_lines).map(<[u8]>::len).sum();
    &run.stdout[..length.min(64 * script.text.len() + STDERR_BYTES)]
}
