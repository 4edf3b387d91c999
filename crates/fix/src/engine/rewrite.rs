//! Takes a command through all the rules, once, and prints what they make of it.

use ourc_source::Edit;

use super::doubt::may_change_value;
use crate::context::{Context, Rename};
use crate::fix::{Fix, Step};
use crate::rules::{Certainty, Change, Effect, RULES, Rewrite, Rule, Splice, lacks_semicolon};
use crate::syntax::{Cursor, Expr, Kind, Oracle, Token, parse, print};

/// A command in the dialect's own words, before any trial.
pub(crate) struct Rewritten {
    /// It is sure if each rule has asked to be, and has no edits if the command is right as it stands.
    pub(crate) fix: Fix,
    /// The command's new text, after the definitions that it needs.
    pub(crate) text: Vec<u8>,
    pub(crate) renames: Vec<Rename>,
    /// How many pairs of its parentheses do nothing.
    pub(super) idle_groups: usize,
}

/// The reading that the context's choices lead to, if the dialect can say it.
pub(super) fn rewrite(cx: &Context<'_>) -> Option<Rewritten> {
    let mut rewriter = Rewriter { cx, uses: Vec::new(), effects: Vec::new() };
    let mut tokens = cx.command.code.clone();
    RULES.iter().for_each(|rule| rewriter.rewrite_tokens(rule, &mut tokens));
    let mut statements = match tokens.is_empty() {
        true => Vec::new(),
        false => {
            let (is_variable, agrees) = (|name: &str| cx.is_variable(name), |it| cx.agrees(it));
            vec![parse(
                &tokens,
                Oracle { spec: cx.spec, is_variable: &is_variable, agrees: &agrees },
            )?]
        }
    };
    RULES.iter().for_each(|rule| rewriter.rewrite_trees(rule, &mut statements));
    rewriter.finish(&statements)
}

struct Rewriter<'a> {
    cx: &'a Context<'a>,
    /// Each step, with where it was taken and how sure its rule is.
    uses: Vec<(usize, Step, Certainty)>,
    effects: Vec<Effect>,
}

impl Rewriter<'_> {
    fn rewrite_tokens(&mut self, rule: &'static Rule, tokens: &mut Vec<Token>) {
        let Rewrite::Tokens(rewrite) = rule.rewrite else { return };
        let mut index = 0;
        while index < tokens.len() {
            let length = tokens.len();
            if let Some(change) = rewrite(self.cx, Cursor { tokens, index }) {
                let Splice(range, new) = self.record(rule, &tokens[index], change);
                tokens.splice(range, new);
                // A comment keeps the text as it was written, so what earlier rules did is undone.
                if matches!(&tokens[..], [only] if only.kind == Kind::Comment) {
                    self.uses.drain(..self.uses.len() - 1);
                }
            }
            // After a removal, another token has moved to this place.
            index += usize::from(tokens.len() >= length);
        }
    }

    fn rewrite_trees(&mut self, rule: &'static Rule, statements: &mut Vec<Expr>) {
        let cx = self.cx;
        match rule.rewrite {
            Rewrite::Statement(rewrite) => {
                for old in std::mem::take(statements) {
                    let new =
                        rewrite(cx, &old).map(|change| self.record(rule, old.first(), change));
                    statements.extend(new.unwrap_or_else(|| vec![old]));
                }
            }
            Rewrite::Node(rewrite) => {
                let mut visit = |node: &mut Expr| {
                    if let Some(change) = rewrite(cx, node) {
                        *node = self.record(rule, &node.token, change);
                    }
                };
                statements.iter_mut().for_each(|statement| statement.visit_values(&mut visit));
            }
            Rewrite::Layout(explain) if let Some(change) = explain(cx, statements) => {
                self.record(rule, &cx.command.start(), change);
            }
            Rewrite::Layout(_) | Rewrite::Tokens(_) => {}
        }
    }

    /// Notes that `rule` has made `change` at `token`, and hands on its result.
    fn record<T>(&mut self, rule: &'static Rule, token: &Token, change: Change<T>) -> T {
        let place = if token.is_written() { token.range.start } else { self.cx.command.range.end };
        let step = Step { rule, arguments: change.arguments };
        self.uses.push((change.offset.unwrap_or(place), step, change.certainty));
        self.effects.extend(change.effect);
        change.result
    }

    fn finish(mut self, statements: &[Expr]) -> Option<Rewritten> {
        let Context { spec, script, command, .. } = *self.cx;
        let printed =
            print(statements, command, script.text, spec, lacks_semicolon(self.cx, statements))?;
        let mut fix = Fix { is_sure: true, edits: printed.edits, ..Fix::default() };
        self.uses.sort_by_key(|&(offset, ..)| offset);
        for (_, step, certainty) in self.uses {
            let is_guess = matches!(certainty, Certainty::Guess | Certainty::Wild);
            if is_guess && !fix.guesses.contains(&step) {
                fix.guesses.push(step.clone());
            }
            fix.add_step(step);
            fix.is_sure &= certainty == Certainty::Sure;
            fix.is_wild |= certainty == Certainty::Wild;
        }
        fix.is_sure &= !may_change_value(self.cx, &fix.steps);
        // A change that no rule answers for is never offered.
        if !is_one_idea(&fix) || (fix.steps.is_empty() && !fix.edits.is_empty()) {
            return None;
        }
        let (mut definitions, mut renames) = (String::new(), Vec::new());
        for effect in self.effects {
            match effect {
                Effect::Define(line) if definitions.contains(&line) => {}
                Effect::Define(line) => definitions += &line,
                Effect::Rename(rename) => renames.push(rename),
            }
        }
        let text = [definitions.as_bytes(), &printed.text].concat();
        if !definitions.is_empty() {
            let opening = script.command(script.code_start)?.range.start.min(command.range.start);
            fix.add_edits([Edit { range: opening..opening, text: definitions }]);
        }
        Some(Rewritten { fix, text, renames, idle_groups: printed.idle_groups })
    }
}

/// Whether the guesses are by one rule. A wild one stands alone, or with one small change of layout.
fn is_one_idea(fix: &Fix) -> bool {
    let Some(first) = fix.guesses.first() else { return true };
    if !fix.is_wild {
        return fix.guesses.iter().all(|guess| guess.rule.name == first.rule.name);
    }
    let others: Vec<_> = fix.steps.iter().filter(|&step| step != first).collect();
    fix.guesses.len() == 1
        && others.len() <= 1
        && others.iter().all(|step| matches!(step.rule.rewrite, Rewrite::Layout(_)))
}
