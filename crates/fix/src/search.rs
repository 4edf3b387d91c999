//! Chains proposals until the command runs.
//!
//! `price = 1,200` holds two mistakes, and mending just the first gives a line that still fails. So
//! each proposal is tried, and the rules are asked again about the error that the trial then meets.

use ourc_source::Edit;

use crate::draft::{Draft, UNDECODABLE};
use crate::fix::{self, Certainty, Fix, Proposal};
use crate::rules;
use crate::scene::Scene;
use crate::site::Site;
use crate::symptom::{Symptom, SymptomKind};
use crate::trial::{Failure, Outcome, Trial};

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
}

/// The chains that mend the site's error, best first. No two mean the same.
pub(crate) fn chains(site: &Site<'_>) -> Vec<Chain> {
    let mut search = Search { site, trial: Trial::new(site), trials_left: MOST_TRIALS };
    let root = Chain { steps: Vec::new(), draft: original(site), outcome: Outcome::default() };
    if !search.reproduces(&root.draft) {
        return Vec::new();
    }
    let failure =
        Failure { symptom: site.symptom.clone(), start: site.start, is_later: false, error: None };
    let mut chains = search.extend(&root, &failure);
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
        let (site, wanted) = (self.site, &self.site.symptom);
        let is_silent = wanted.kind == SymptomKind::Comparison
            || (wanted.kind == SymptomKind::Undefined
                && site.is_lost(&site.text[wanted.range.clone()]));
        if is_silent {
            return true;
        }
        while let Some(Failure { symptom, .. }) =
            self.try_out(original).and_then(|outcome| outcome.failure)
        {
            let name = &site.text[symptom.range.clone()];
            if symptom == *wanted
                || symptom.kind != SymptomKind::Undefined
                || self.trial.knows(name)
            {
                return symptom == *wanted;
            }
            self.trial.assumed.push(name.to_owned());
        }
        false
    }

    fn try_out(&mut self, draft: &Draft) -> Option<Outcome> {
        self.trials_left = self.trials_left.checked_sub(1)?;
        self.trial.run(draft)
    }

    /// The ways on from `chain`, which ends in `failure`.
    fn extend(&mut self, chain: &Chain, failure: &Failure) -> Vec<Chain> {
        let depth = chain.steps.len();
        if depth == MOST_STEPS {
            return Vec::new();
        }
        let knows = |name: &str| {
            self.trial.is_variable(name) || chain.outcome.assigned.iter().any(|known| known == name)
        };
        let mut proposals = rules::propose(&Scene::new(
            self.site,
            &chain.draft,
            failure.start,
            &failure.symptom,
            &knows,
        ));
        proposals.retain(|proposal| is_well_formed(proposal, chain.draft.text()));
        // One wild guess is enough for a command.
        let is_wild = |step: &Proposal| step.certainty == Certainty::LastResort;
        let may_be_wild = chain.steps.iter().all(Proposal::is_sure);
        let (wild, tame): (Vec<_>, Vec<_>) = proposals.into_iter().partition(is_wild);
        let mut found: Vec<_> =
            tame.into_iter().flat_map(|step| self.follow(chain, step, failure)).collect();
        if found.is_empty() && may_be_wild {
            found = wild.into_iter().flat_map(|step| self.follow(chain, step, failure)).collect();
        }
        settle(found, depth, self.trials_left == 0)
    }

    /// The text of the token before the symptom, in its command.
    fn token_before<'d>(&self, draft: &'d Draft, failure: &Failure) -> Option<&'d str> {
        let before = draft.text().get(failure.start..failure.symptom.range.start)?;
        let last = self
            .site
            .spec
            .tokens(before.as_bytes())
            .filter(|token| !token.kind.is_layout())
            .last()?;
        before.get(last.span.range())
    }

    /// Tries one more step, and goes on from what that leaves.
    fn follow(&mut self, chain: &Chain, step: Proposal, before: &Failure) -> Vec<Chain> {
        let mut next = chain.clone();
        next.draft.apply(&step.edits);
        next.steps.push(step);
        let Some(outcome) = self.try_out(&next.draft) else { return Vec::new() };
        next.outcome = outcome;
        let Some(failure) = next.outcome.failure.clone() else { return vec![next] };
        let place = |draft: &Draft, symptom: &Symptom| {
            (symptom.kind, draft.to_old(symptom.range.start), symptom.range.len())
        };
        let now = place(&next.draft, &failure.symptom);
        // After another token, the same token may be wrong for another reason.
        let is_stuck = now == place(&chain.draft, &before.symptom)
            && self.token_before(&next.draft, &failure) == self.token_before(&chain.draft, before)
            && !next.draft.has_changed(&failure.symptom.range);
        if is_stuck {
            return Vec::new();
        }
        let is_removed = now != place(&Draft::default(), &self.site.symptom);
        let mut longer = self.extend(&next, &failure);
        if failure.is_later {
            // A guess about another command must not put this one's fix in doubt.
            longer.retain(|longer| longer.steps[next.steps.len()..].iter().all(Proposal::is_sure));
        }
        let is_shorter_enough =
            is_removed && (failure.is_later || next.is_blameless(&failure, self.site));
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
        let left = Trial::new(site).run(&draft)?.failure.filter(|failure| !failure.is_later);
        let is_silent = left.is_some_and(|failure| failure.symptom.kind.is_warning());
        (!steps.is_empty() && !is_silent).then(|| fix_of(steps, &draft, site))
    }

    fn leaves_error(&self) -> bool {
        self.outcome.failure.as_ref().is_some_and(|failure| !failure.is_later)
    }

    /// Whether `failure` was in the text all along, hidden behind the error that is now mended.
    fn is_blameless(&self, failure: &Failure, site: &Site<'_>) -> bool {
        let range = &failure.symptom.range;
        let is_past_error = self.draft.to_old(range.start) >= site.symptom.range.end;
        let last_edit = self.draft.changed().map(|edit| edit.end).rfind(|&end| end <= range.start);
        let between = &self.draft.text().as_bytes()[last_edit.unwrap_or(range.start)..range.start];
        let is_sure = self.is_sure();
        is_past_error
            && !self.draft.has_changed(range)
            && match failure.symptom.kind {
                SymptomKind::Undefined => {
                    self.steps.iter().all(|step| step.certainty != Certainty::LastResort)
                }
                SymptomKind::Syntax => {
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
