//! Infers what a bug needs, from which variations of an input fail and which pass.

use std::collections::BTreeSet;

use crate::answer::{Kind, Symptom};
use crate::feature::{Feature, Features};
use crate::rule::Rule;

/// The title of a failure that the experiments did not explain.
pub(crate) const UNKNOWN: &str = "a cause that was not found";

/// What the experiments on one input have shown.
#[derive(Clone, Debug)]
pub(crate) struct Cause {
    pub(crate) symptom: Symptom,
    /// Whether the right answer is a value.
    is_valid: bool,
    /// Whether it shows on a lone number, and no variation gets rid of it. It then hides all else.
    is_universal: bool,
    /// What all the inputs have that fail in this way.
    pub(crate) shared: Features,
    /// Those of the shared features without which an input was seen to pass.
    pub(crate) needs: Features,
    /// The most telling need, and its rule.
    pub(crate) chief: Option<Feature>,
    pub(crate) rule: Rule,
}

impl Cause {
    /// `passing` has the features of each variation that passed, and `due` is the right answer's kind.
    /// `is_plainest` says that the input is a lone int.
    pub(crate) fn infer<'a>(
        symptom: Symptom,
        due: Option<Kind>,
        is_plainest: bool,
        shared: Features,
        passing: impl Iterator<Item = &'a Features>,
    ) -> Self {
        let lacks: BTreeSet<Features> = passing.map(|features| &shared - features).collect();
        // A variation that passes with less taken away says all that one with more could.
        let is_least = |lacking: &&Features| {
            !lacks
                .iter()
                .any(|other| !other.is_empty() && other != *lacking && other.is_subset(lacking))
        };
        let least = lacks.iter().filter(is_least);
        let mut needs: Features = least.filter_map(|it| most_telling(it, due, symptom)).collect();
        let mut chief = most_telling(&needs, due, symptom);
        // If the same comes out right with the variable's value in its place, it was stored wrongly.
        let is_about_values = (Some(Feature::Fraction)..Some(Feature::Variable)).contains(&chief);
        if is_about_values && chief != Some(Feature::Reassigned) && symptom.is_miscalculation() {
            chief = needs.get(&Feature::Variable).copied().or(chief);
        }
        let is_valid = due.is_some_and(|due| !due.is_error());
        let is_universal = is_plainest && chief.is_none();
        let rule = match Rule::shown_by(symptom) {
            Some(rule) => rule,
            None if chief.is_none() && !is_universal && due.is_some() => Rule::Unexplained,
            None => rule(chief, &shared, due, symptom),
        };
        if rule == Rule::Fraction {
            // A quotient is never printed, so the comparison is only there to reveal it.
            needs.retain(|&need| Some(need) == chief || need.is_place());
        }
        Self { symptom, is_valid, is_universal, shared, needs, chief, rule }
    }

    /// Whether an answer with these features, wrong in this way, is just what this bug would give.
    pub(crate) fn predicts(&self, features: &Features, symptom: Symptom) -> bool {
        self.is_universal
            || (self.shared.is_subset(features) && self.may_show_as(features, symptom))
    }

    /// Whether a shrunk input, which has nothing to spare, has all that this bug needs.
    pub(crate) fn accounts_for(&self, features: &Features, symptom: Symptom) -> bool {
        self.is_met_by(features) && self.may_show_as(features, symptom)
    }

    pub(crate) fn is_met_by(&self, features: &Features) -> bool {
        // A name is read as a name before it is looked up.
        let has = |need: &Feature| {
            features.contains(need)
                || (*need == Feature::Variable && features.contains(&Feature::Undefined))
        };
        !self.needs.is_empty() && self.needs.iter().all(has)
    }

    /// The same bug, now that an answer with these features has turned out to show it too.
    pub(crate) fn widened(&self, features: &Features, symptom: Symptom) -> Self {
        Self { shared: &self.shared & features, symptom, ..self.clone() }
    }

    /// Whether two inputs that were studied apart have turned out to show one bug.
    pub(crate) fn is_one_with(&self, other: &Self) -> bool {
        let covers = |a: &Self, b: &Self| a.accounts_for(&b.shared, b.symptom);
        let is_vague = |it: &Self| it.chief.is_none_or(Feature::is_vague);
        // A hang or a crash is one with a wrong answer only if more than their rule says so.
        let end_alike = self.symptom.is_located() == other.symptom.is_located();
        let has_same_subject = self.chief == other.chief
            || ((is_vague(self) || is_vague(other)) && end_alike)
            || matches!(self.rule, Rule::DroppedLine | Rule::Tolerance);
        // Each needs an operator or a place that the other does without: two copies of the code.
        let stands_apart = |a: &Self, b: &Self| {
            a.needs.difference(&b.shared).any(|need| need.tells_copies_apart())
        };
        let are_apart = (stands_apart(self, other) && stands_apart(other, self))
            || (self.symptom == Symptom::Respelt) != (other.symptom == Symptom::Respelt);
        (self.symptom == other.symptom && Rule::shown_by(self.symptom).is_some())
            || covers(self, other)
            || covers(other, self)
            || (self.rule == other.rule && has_same_subject && !are_apart)
    }

    fn may_show_as(&self, features: &Features, symptom: Symptom) -> bool {
        // A comparison that only reveals a wrong value can come out either way.
        let is_revealed = matches!(self.symptom, Symptom::Truth(_))
            && self.rule != Rule::Comparison
            && symptom.is_miscalculation();
        let is_refusal =
            matches!(self.symptom, Symptom::Reported(_) | Symptom::Glued | Symptom::Missing);
        // A program that misreads the text, or misses an error, goes on to do anything at all.
        let derails = self.chief.is_some_and(Feature::is_textual)
            || (symptom.is_located() && self.symptom == Symptom::Accepted)
            || (symptom.is_located() && self.is_valid && is_refusal);
        let moves_a_zero = self.symptom == Symptom::Value
            && (features.contains(&Feature::ZeroDivisor)
                || symptom == Symptom::Reported(Kind::Error));
        self.symptom.leads_to(symptom) || moves_a_zero || is_revealed || derails
    }

    /// The chief need, and the few others that tell this bug from its like.
    pub(crate) fn title(&self) -> String {
        if self.symptom == Symptom::Respelt {
            return "a number that is not quoted as it was typed".into();
        }
        let Some(chief) = self.chief else {
            return if self.is_universal { "even a lone number" } else { UNKNOWN }.into();
        };
        let narrows = |need: &&Feature| {
            use Feature::{Equal, Negative, Symbol};
            **need != chief && matches!(need, Symbol(_) | Equal | Negative)
        };
        let details: Vec<_> = self.needs.iter().filter(narrows).map(|it| it.phrase()).collect();
        let mut title = chief.phrase();
        if !details.is_empty() {
            title += &format!(" with {}", details.join(" and "));
        }
        let places = self.needs.iter().filter(|&&need| need != chief && need.is_place());
        places.take(1).fold(title, |title, place| format!("{title}, {}", place.phrase()))
    }
}

/// The first of `features` whose rule could give this symptom, or else the first of all.
fn most_telling(features: &Features, due: Option<Kind>, symptom: Symptom) -> Option<Feature> {
    let with_rule = features.iter().find(|feature| feature.rule(due, symptom).is_some());
    with_rule
        .or(features.iter().min_by_key(|it| (it.is_place(), !matches!(it, Feature::Symbol(_)))))
        .copied()
}

fn rule(chief: Option<Feature>, shared: &Features, due: Option<Kind>, symptom: Symptom) -> Rule {
    if let Some(rule) = chief.and_then(|chief| chief.rule(due, symptom)) {
        let is_in_a_name = rule == Rule::NumberForm && shared.contains(&Feature::DigitInName);
        return if is_in_a_name { Rule::NameForm } else { rule };
    }
    let is_lone_variable =
        shared.contains(&Feature::Variable) && !shared.contains(&Feature::Computes);
    // No need has a rule of its own. What is left is the rule that gives the right answer.
    match (due, symptom) {
        (None, _) if !shared.contains(&Feature::Follows) => Rule::Transcript,
        (Some(due), _) if due.is_error() => Rule::of(due).unwrap_or(Rule::Unexplained),
        (Some(_), Symptom::Reported(_)) => Rule::ValidCommand,
        (Some(Kind::Truth), _) if symptom.is_miscalculation() => Rule::Comparison,
        (Some(Kind::Float), Symptom::Digits) => Rule::FloatFormat,
        _ if is_lone_variable && symptom.is_miscalculation() => Rule::Assignment,
        (Some(Kind::Int), Symptom::Type) => Rule::IntArithmetic,
        (Some(_), Symptom::Value) if shared.contains(&Feature::Computes) => Rule::Arithmetic,
        (Some(Kind::Float), Symptom::Value) => Rule::FloatFormat,
        (Some(Kind::Int), Symptom::Value) => Rule::IntArithmetic,
        (Some(_), Symptom::Crash | Symptom::Endless | Symptom::Missing) => Rule::ValidCommand,
        _ => Rule::Unexplained,
    }
}
