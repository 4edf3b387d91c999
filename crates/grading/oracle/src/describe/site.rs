//! Takes a command apart around one token, so that each coordinate of that token can be changed
//! while the others stay.

use ourc_lexer::TokenKind;

use super::departure::error_at;
use super::trials::{Trials, lines_before};
use crate::answer::AnswerKind;
use crate::coordinates::{Gap, OPERATORS, RELATIONS, Step, completion, steps};
use crate::script::{Script, tokens};

/// A command up to one token, in the pieces that can be varied.
#[derive(Clone)]
pub(super) struct Site {
    /// The lines before the command.
    earlier: String,
    /// The command up to the sum that the token is in, such as `a:=(`.
    opening: String,
    /// That sum, up to the previous token.
    sum: String,
    /// The previous token. It is empty if the token starts its sum.
    previous: String,
    pub(super) gap: Gap,
    pub(super) token: String,
    pub(super) kind: TokenKind,
}

/// A script made of a site, and how the reference reads the site's token there.
pub(super) struct Trial {
    pub(super) script: Script,
    pub(super) command: usize,
    pub(super) step: usize,
    /// The error that the reference reports at the token.
    pub(super) error: Option<AnswerKind>,
}

impl Site {
    pub(super) fn new(script: &Script, command: usize, step: usize) -> Self {
        let steps = steps(&script.commands[command]);
        let text = |start: usize, end: usize| {
            String::from_utf8_lossy(&script.text[start..end]).into_owned()
        };
        // The indices at which the sums start that are still open.
        let mut starts = vec![0];
        for (index, earlier) in steps[..step].iter().enumerate() {
            match earlier.kind {
                TokenKind::Close => _ = starts.pop(),
                TokenKind::Open | TokenKind::Assign => starts.push(index + 1),
                kind if kind.relation().is_some() => starts.push(index + 1),
                _ => {}
            }
        }
        let first = starts.last().copied().unwrap_or(0);
        let start = steps[0].range.start;
        let end_of_opening = steps[..first].last().map_or(start, |last| last.range.end);
        let previous =
            steps[first..step].last().map_or(end_of_opening..end_of_opening, |it| it.range.clone());
        Self {
            earlier: lines_before(script, start),
            opening: text(start, end_of_opening),
            sum: text(end_of_opening, previous.start),
            previous: text(previous.start, previous.end),
            gap: if step == 0 { Gap::Nothing } else { steps[step].gap },
            token: text(steps[step].range.start, steps[step].range.end),
            kind: steps[step].kind,
        }
    }

    /// Whether the token is the first of its command.
    pub(super) fn is_first(&self) -> bool {
        self.opening.is_empty() && self.previous.is_empty()
    }

    /// Whether more stands before the token than the coordinates tell.
    pub(super) fn is_elaborate(&self) -> bool {
        let length = |text: &String| tokens(text.as_bytes()).count();
        let most_in_sum = if OPERATORS.contains(&&*self.previous) { 1 } else { 2 };
        length(&self.opening) > 2 || length(&self.sum) > most_in_sum
    }

    pub(super) fn with_token(&self, token: &str, gap: Gap) -> Self {
        Self { token: token.into(), gap, ..self.clone() }
    }

    pub(super) fn with_each_gap(&self) -> Vec<Self> {
        Gap::ALL.into_iter().map(|gap| Self { gap, ..self.clone() }).collect()
    }

    /// The same sum in each copy of the productions, and in its own.
    pub(super) fn in_each_place(&self, variable: &str) -> Vec<Self> {
        let mut openings = vec![String::new(), "(".into(), format!("{variable}:="), "1<".into()];
        if !self.previous.is_empty() {
            openings.extend(["1+".into(), format!("{variable}+")]);
        }
        openings.push(self.opening.clone());
        openings.into_iter().map(|opening| Self { opening, ..self.clone() }).collect()
    }

    /// The same token after each other that can come before it in this place, and after its own.
    pub(super) fn after_each_token(&self, variable: &str) -> Vec<Self> {
        if self.is_first() {
            return Vec::new();
        }
        let is_after_operator = OPERATORS.contains(&&*self.previous);
        let opens_with_name = self.opening.is_empty()
            && format!("{}{}", self.sum, self.previous).starts_with(char::is_alphabetic);
        let first = if opens_with_name { variable } else { "1" };
        // The rest of the sum is kept where it still fits, since it may be needed.
        let before_operator = if is_after_operator { &self.sum } else { first };
        let before_operand = if is_after_operator || self.previous == ")" { "" } else { &self.sum };
        let after = |sum: &str, previous: &str| Self {
            sum: sum.into(),
            previous: previous.into(),
            ..self.clone()
        };

        let mut sites =
            Vec::from(["1", "1.5", variable, "(1)"].map(|it| after(before_operand, it)));
        sites.extend(OPERATORS.map(|operator| after(before_operator, operator)));
        if self.previous.is_empty() && self.opening.ends_with(['<', '>', '=']) {
            let left = self.opening.trim_end_matches(['<', '>', '=']);
            let openings = RELATIONS.map(|relation| format!("{left}{relation}"));
            sites.extend(openings.map(|opening| Self { opening, ..self.clone() }));
        }
        sites.push(self.clone());
        sites
    }

    /// The same with each operator before the previous token, and with none. There are no such
    /// sites unless that token is the right operand of one.
    pub(super) fn with_each_operator(&self) -> Vec<(Option<&'static str>, Self)> {
        let Some(left) = self.sum.trim_end().strip_suffix(['+', '-', '*', '/']) else {
            return Vec::new();
        };
        if OPERATORS.contains(&&*self.previous) {
            return Vec::new();
        }
        let with = |operator| Self { sum: format!("{left}{operator}"), ..self.clone() };
        let mut sites = Vec::from(OPERATORS.map(|operator| (Some(operator), with(operator))));
        sites.push((None, Self { sum: String::new(), previous: left.into(), ..self.clone() }));
        sites
    }

    /// Completes the command. `None` if the reference does not come to the token, as written.
    pub(super) fn trial<E>(&self, trials: &Trials<'_, E>) -> Option<Trial> {
        let Self { earlier, opening, sum, previous, gap, token, .. } = self;
        let before = format!("{opening}{sum}{previous}");
        let start = format!("{before}{}{token}", gap.text_after(&before));
        let end = completion(&start);
        let script = trials.script(&format!("{earlier}{start}{end}"));
        let token_end = script.expected.end.checked_sub(end.len() + "\n".len())?;
        let range = token_end.checked_sub(token.len())?..token_end;

        let command = script.index_at(range.start);
        let own = script.commands.get(command)?;
        let steps = steps(own);
        let step = steps.iter().position(|step| step.range == range)?;
        let is_read =
            own.error.is_none_or(|error| range.start < own.in_script(error.last_read).end);
        let error = error_at(own, &steps[step]);
        // After an earlier error, a token on the next line starts a command of its own.
        let is_in_same_command = step > 0 || before.is_empty();
        (is_read && is_in_same_command).then_some(Trial { script, command, step, error })
    }
}

impl Trial {
    pub(super) fn steps(&self) -> Vec<Step> {
        steps(&self.script.commands[self.command])
    }

    /// The step of the site's token.
    pub(super) fn own_step(&self) -> Step {
        self.steps().swap_remove(self.step)
    }
}
