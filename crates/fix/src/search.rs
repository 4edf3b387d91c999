//! Chains proposals until the command runs.
//!
//! `price = 1,200` holds two mistakes, and mending just the first gives a line that still fails. So
//! each proposal is tried, and the rules are asked again about the error that the trial then meets.

use ourc_source::Edit;

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::draft::{Draft, UNDECODABLE};
use crate::fix::{self, Certainty, Fix, Proposal};
use crate::rules;
use crate::scene::Scene;
use crate::site::Site;
use crate::trial::{Outcome, Trial, TrialError};

/// These bound the work for one error.
const MOST_TRIALS: usize = 120;
const MOST_STEPS: usize = 16;
const MOST_FIXES: usize = 3;

/// Proposals that together have passed a trial.
#[derive(Clone)]
pub(crate) struct Chain {
    steps: Vec<Proposal>,
    pub(crate) draft: Draft,
    pub(crate) outcome: Outcome,
}

struct Search<'a> {
    site: &'a Site<'a>,
    trial: Trial<'a>,
    trials_left: usize,
    was_cut_short: bool,
}

/// The chains that mend the site's error, best first. No two mean the same.
pub(crate) fn chains(site: &Site<'_>) -> Vec<Chain> {
    let allowed = site.memory.trials_allowed().min(MOST_TRIALS);
    let mut search =
        Search { site, trial: Trial::new(site), trials_left: allowed, was_cut_short: false };
    let root = Chain { steps: Vec::new(), draft: original(site), outcome: Outcome::default() };
    if !search.reproduces(&root.draft) {
        return Vec::new();
    }
    let error = TrialError {
        diagnostic: site.diagnostic.clone(),
        start: site.start,
        is_later: false,
        command_error: None,
    };
    let mut chains = search.extend(&root, &error);
    site.memory.spend_trials(allowed - search.trials_left);
    chains.truncate(MOST_FIXES);
    chains
}

pub(crate) fn original(site: &Site<'_>) -> Draft {
    let mut draft = Draft::default();
    draft.extend(&site.text);
    draft
}

impl Search<'_> {
    /// Whether the unedited text fails in a trial as it did in the run. Only then does a trial that
    /// passes prove anything. Names that came before the error are assumed until it does.
    fn reproduces(&mut self, original: &Draft) -> bool {
        let (site, wanted) = (self.site, &self.site.diagnostic);
        let is_silent = wanted.kind == DiagnosticKind::Comparison
            || (wanted.kind == DiagnosticKind::Undefined
                && site.is_lost(&site.text[wanted.range.clone()]));
        if is_silent {
            return true;
        }
        while let Some(TrialError { diagnostic, .. }) =
            self.try_out(original).and_then(|outcome| outcome.error)
        {
            let name = &site.text[diagnostic.range.clone()];
            if diagnostic == *wanted
                || diagnostic.kind != DiagnosticKind::Undefined
                || self.trial.knows(name)
            {
                return diagnostic == *wanted;
            }
            self.trial.assumed.push(name.to_owned());
        }
        false
    }

    fn try_out(&mut self, draft: &Draft) -> Option<Outcome> {
        self.was_cut_short |= self.trials_left == 0;
        self.trials_left = self.trials_left.checked_sub(1)?;
        self.trial.run(draft)
    }

    /// The ways on from `chain`, which ends in `error`.
    fn extend(&mut self, chain: &Chain, error: &TrialError) -> Vec<Chain> {
        let depth = chain.steps.len();
        self.was_cut_short |= self.trials_left == 0;
        if depth == MOST_STEPS || self.was_cut_short {
            return Vec::new();
        }
        let knows = |name: &str| {
            self.trial.is_variable(name) || chain.outcome.assigned.iter().any(|known| known == name)
        };
        let mut proposals = rules::propose(&Scene::new(
            self.site,
            &chain.draft,
            error.start,
            &error.diagnostic,
            &knows,
        ));
        proposals.retain(|proposal| is_well_formed(proposal, chain.draft.text()));
        // One wild guess is enough for a command.
        let is_wild = |step: &Proposal| step.certainty == Certainty::LastResort;
        let may_be_wild = chain.steps.iter().all(Proposal::is_sure);
        let (wild, tame): (Vec<_>, Vec<_>) = proposals.into_iter().partition(is_wild);
        let mut found: Vec<_> =
            tame.into_iter().flat_map(|step| self.follow(chain, step, error)).collect();
        if found.is_empty() && may_be_wild {
            found = wild.into_iter().flat_map(|step| self.follow(chain, step, error)).collect();
        }
        settle(found, depth, self.was_cut_short)
    }

    /// The text of the token before the diagnostic, in its command.
    fn token_before<'d>(&self, draft: &'d Draft, error: &TrialError) -> Option<&'d str> {
        let before = draft.text().get(error.start..error.diagnostic.range.start)?;
        let last = self
            .site
            .spec
            .tokens(before.as_bytes())
            .filter(|token| !token.kind.is_layout())
            .last()?;
        before.get(last.span.range())
    }

    /// Tries one more step, and goes on from what that leaves.
    fn follow(&mut self, chain: &Chain, step: Proposal, before: &TrialError) -> Vec<Chain> {
        let mut next = chain.clone();
        next.draft.apply(&step.edits);
        next.steps.push(step);
        let Some(outcome) = self.try_out(&next.draft) else { return Vec::new() };
        next.outcome = outcome;
        let Some(error) = next.outcome.error.clone() else { return vec![next] };
        let place = |draft: &Draft, diagnostic: &Diagnostic| {
            (diagnostic.kind, draft.to_old(diagnostic.range.start), diagnostic.range.len())
        };
        let now = place(&next.draft, &error.diagnostic);
        // After another token, the same token may be wrong for another reason.
        let is_stuck = now == place(&chain.draft, &before.diagnostic)
            && self.token_before(&next.draft, &error) == self.token_before(&chain.draft, before)
            && !next.draft.has_changed(&error.diagnostic.range);
        if is_stuck {
            return Vec::new();
        }
        let is_removed = now != place(&Draft::default(), &self.site.diagnostic);
        let mut longer = self.extend(&next, &error);
        if error.is_later {
            // A guess about another command must not put this one's fix in doubt.
            longer.retain(|longer| longer.steps[next.steps.len()..].iter().all(Proposal::is_sure));
        }
        let is_shorter_enough =
            is_removed && (error.is_later || next.is_blameless(&error, self.site));
        if longer.is_empty() && is_shorter_enough { vec![next] } else { longer }
    }
}

/// Drops the chains that add nothing, and makes a guess of a step that has a rival. A search that
/// was cut short may have missed one.
fn settle(mut found: Vec<Chain>, depth: usize, was_cut_short: bool) -> Vec<Chain> {
    if found.iter().any(|chain| !chain.leaves_error()) {
        found.retain(|chain| !chain.leaves_error());
    }
    let mut distinct: Vec<Chain> = Vec::new();
    for chain in found {
        let is_twin = |known: &&mut Chain| match chain.leaves_error() {
            true => known.draft.text() == chain.draft.text(),
            false => known.outcome.meaning == chain.outcome.meaning,
        };
        match distinct.iter_mut().find(is_twin) {
            Some(twin) if chain.is_sure() && !twin.is_sure() => *twin = chain,
            Some(_) => {}
            None => distinct.push(chain),
        }
    }
    let has_rival =
        distinct.windows(2).any(|pair| pair[0].steps[depth].edits != pair[1].steps[depth].edits);
    for chain in &mut distinct {
        chain.steps[depth] = chain.steps[depth].clone().sure_if(!has_rival && !was_cut_short);
    }
    distinct
}

fn is_well_formed(Proposal { edits, .. }: &Proposal, text: &str) -> bool {
    let ends = edits.iter().flat_map(|edit| [edit.range.start, edit.range.end]);
    ends.clone().is_sorted()
        && ends.clone().all(|end| text.is_char_boundary(end))
        && edits.iter().any(|edit| text[edit.range.clone()] != edit.text)
        && !edits.iter().any(|edit| edit.text.contains(UNDECODABLE))
}

impl Chain {
    pub(crate) fn is_sure(&self) -> bool {
        self.steps.iter().all(Proposal::is_sure)
    }

    /// The fix, with offsets in the input.
    pub(crate) fn to_fix(&self, site: &Site<'_>) -> Fix {
        let mut fix = fix_of(&self.steps, &self.draft, site);
        if self.leaves_error() {
            fix.message += " (the command has another error too)";
        }
        fix
    }

    /// The sure steps that the chain opens with, unless they would turn an error into a silent mistake.
    pub(crate) fn sure_part(&self, site: &Site<'_>) -> Option<Fix> {
        let steps = &self.steps[..self.steps.iter().take_while(|step| step.is_sure()).count()];
        let mut draft = original(site);
        steps.iter().for_each(|step| draft.apply(&step.edits));
        let left = Trial::new(site).run(&draft)?.error.filter(|error| !error.is_later);
        let is_silent = left.is_some_and(|error| error.diagnostic.kind.is_warning());
        (!steps.is_empty() && !is_silent).then(|| fix_of(steps, &draft, site))
    }

    fn leaves_error(&self) -> bool {
        self.outcome.error.as_ref().is_some_and(|error| !error.is_later)
    }

    /// Whether `error` was in the text all along, hidden behind the error that is now mended.
    fn is_blameless(&self, error: &TrialError, site: &Site<'_>) -> bool {
        let range = &error.diagnostic.range;
        let is_past_error = self.draft.to_old(range.start) >= site.diagnostic.range.end;
        let last_edit = self.draft.changed().map(|edit| edit.end).rfind(|&end| end <= range.start);
        let between = &self.draft.text().as_bytes()[last_edit.unwrap_or(range.start)..range.start];
        let is_sure = self.is_sure();
        is_past_error
            && !self.draft.has_changed(range)
            && match error.diagnostic.kind {
                DiagnosticKind::Undefined => {
                    self.steps.iter().all(|step| step.certainty != Certainty::LastResort)
                }
                DiagnosticKind::Syntax => {
                    is_sure
                        && site.spec.tokens(between).filter(|token| !token.kind.is_layout()).count()
                            > 1
                }
                _ => is_sure,
            }
    }
}

fn fix_of(steps: &[Proposal], draft: &Draft, site: &Site<'_>) -> Fix {
    let placed = |Edit { range, text }| Edit {
        range: site.offset + range.start..site.offset + range.end,
        text,
    };
    Fix {
        message: fix::message(steps),
        is_sure: steps.iter().all(Proposal::is_sure),
        edits: draft.edits().into_iter().map(placed).collect(),
    }
}
