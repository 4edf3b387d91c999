//! Puts many scripts into one, so that a program which is slow to start has to start seldom.

use std::collections::HashSet;
use std::ops::Range;

use crate::frame::Flaw;
use crate::reading::{Deviation, Reading};
use crate::reference::Reference;

const MOST_COMMANDS: usize = 200;

/// Scripts that give the same answers in one run as they do apart.
#[derive(Default)]
struct Batch<'a> {
    members: Vec<usize>,
    commands: usize,
    test_number: &'a [u8],
    defined: HashSet<&'a [u8]>,
}

/// Divides `scripts` into batches, and gives the indices of each batch's members.
pub(crate) fn pack<'a>(
    scripts: impl IntoIterator<Item = (usize, &'a Reference)>,
) -> Vec<Vec<usize>> {
    let (mut batches, mut loners): (Vec<Batch<'_>>, _) = (Vec::new(), Vec::new());
    for (index, script) in scripts {
        let Some(body) = body(script) else {
            loners.push(vec![index]);
            continue;
        };
        let (test_number, undefined) = (&script.text[..body.start], script.undefined_names());
        let fits = |batch: &Batch<'_>| {
            batch.commands + script.commands.len() <= MOST_COMMANDS
                && batch.test_number == test_number
                && batch.defined.is_disjoint(&undefined)
        };
        let place = batches.iter().position(fits).unwrap_or_else(|| {
            batches.push(Batch { test_number, ..Batch::default() });
            batches.len() - 1
        });
        let batch = &mut batches[place];
        batch.members.push(index);
        batch.commands += script.commands.len();
        batch.defined.extend(script.defined_names());
    }
    batches.into_iter().map(|batch| batch.members).chain(loners).collect()
}

/// One script with the commands of all `members`, the first one's start and the last one's end.
pub(crate) fn join(members: &[&Reference]) -> Reference {
    let mut text: Vec<u8> = Vec::new();
    for (index, script) in members.iter().enumerate() {
        let body = body(script).unwrap_or(0..script.text.len());
        let start = if index == 0 { 0 } else { body.start };
        let end = if index + 1 == members.len() { script.text.len() } else { body.end };
        text.extend(&script.text[start..end]);
    }
    Reference::of(&text)
}

/// Divides the reading of a batch among its `members`. There is none for those that were hidden.
pub(crate) fn split(reading: &Reading, members: &[&Reference]) -> Vec<Option<Reading>> {
    let hidden = reading.mismatches.first().filter(|_| reading.is_out_of_step).map(|it| it.answer);
    let total: usize = members.iter().map(|script| script.commands.len()).sum();
    let mut start = 0;
    let part = |script: &&Reference| {
        let own = start..start + script.commands.len();
        start = own.end;
        // What goes wrong just after a script's last command may be that script's doing.
        if hidden.is_some_and(|hidden| own.end >= hidden) {
            return None;
        }
        // A flaw that has no line of its own is one of the whole run.
        let is_own = |flaw: &&Deviation<Flaw>| {
            own.contains(&flaw.answer.min(total.saturating_sub(1))) || flaw.actual.is_empty()
        };
        let mismatches = reading.mismatches.iter().filter(|it| own.contains(&it.answer));
        Some(Reading {
            flaws: reading.flaws.iter().filter(is_own).cloned().collect(),
            mismatches: mismatches.cloned().collect(),
            is_out_of_step: false,
        })
    };
    members.iter().map(part).collect()
}

/// The lines between the test number and `quit`. `None` if the way that it ends is a test itself.
fn body(script: &Reference) -> Option<Range<usize>> {
    let start = script.text.iter().position(|&byte| byte == b'\n')? + 1;
    let end = script.quit.as_ref()?.start;
    let is_plain = end > start && script.text[end - 1..].starts_with(b"\nquit\n");
    is_plain.then_some(start..end)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fairness::Scope;
    use crate::generate::{random_cases, suite};

    #[test]
    fn a_batch_has_the_answers_of_its_members() {
        let mut cases = suite(&[], Scope::Settled);
        cases.extend(random_cases(1, 96, &[], Scope::Settled));
        let batches = pack(cases.iter().map(|case| &case.reference).enumerate());
        assert!(batches.len() < 90, "{} runs", batches.len());
        for batch in batches {
            let members: Vec<_> = batch.iter().map(|&index| &cases[index].reference).collect();
            let apart = members.iter().flat_map(|script| &script.commands).map(|it| &it.answer);
            let joined = join(&members);
            assert!(joined.commands.iter().map(|it| &it.answer).eq(apart));
            assert!(Scope::Settled.allows(&joined));
        }
    }
}
