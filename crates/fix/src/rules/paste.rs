//! What comes along when a script is copied from a terminal, a chat or a listing.

use crate::fix::Proposal;
use crate::scene::Token;

/// The length of the prompt that `line` opens with: `> `, Python's, IPython's, Ruby's or a shell's.
fn prompt_length(line: &str) -> Option<usize> {
    let length = match line.split_once(' ').map_or(line.trim_end(), |(first, _)| first) {
        first @ (">" | ">>" | ">>>" | "$") => first.len(),
        first if first.starts_with("irb") && first.ends_with('>') => first.len(),
        "In" if line[2..].starts_with(" [") => line.find("]:")? + 2,
        _ => return None,
    };
    Some(length + usize::from(line[length..].starts_with(' ')))
}

fn is_answer(line: &str) -> bool {
    let value = line
        .strip_prefix("=> ")
        .or_else(|| Some(line.strip_prefix("Out[")?.split_once("]: ")?.1))
        .unwrap_or(line);
    value.parse::<f64>().is_ok() || ["true", "false"].contains(&value)
}

/// Lines copied from a terminal. What stands between them was the answers.
pub(super) fn prompts(token: Token<'_>) -> Option<Proposal> {
    let scene = token.scene;
    let opens_line = scene.text[scene.line(token.start()).start..token.start()].trim().is_empty();
    prompt_length(token.rest_of_line()).filter(|_| opens_line && token.opens_command())?;
    let (mut prompts, mut answers) = (Vec::new(), Vec::new());
    let (mut start, mut follows_prompt) = (token.start(), false);
    for line in scene.text[start..].split_inclusive('\n') {
        let (code, at) = (line.trim_ascii(), start + line.len() - line.trim_ascii_start().len());
        let prompt = prompt_length(code);
        prompts.extend(prompt.map(|length| at..at + length));
        answers.extend((prompt.is_none() && follows_prompt && is_answer(code)).then_some(at));
        (start, follows_prompt) = (start + line.len(), prompt.is_some());
    }
    let action = if answers.is_empty() {
        "leave each one out"
    } else {
        "leave each one out, and make comments of the answers"
    };
    let proposal = prompts
        .into_iter()
        .fold(Proposal::sure(action).because("a prompt is no part of a script"), Proposal::delete);
    Some(
        answers
            .into_iter()
            .fold(proposal, |proposal, at| proposal.insert(at, format!("{} ", scene.comment()))),
    )
}

/// The lines of backticks that Markdown puts around code.
pub(super) fn fences(token: Token<'_>) -> Option<Proposal> {
    let is_fence = |line: &str| {
        let language = line.trim().strip_prefix("```").map(|rest| rest.trim_start_matches('`'));
        language.is_some_and(|name| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '+'))
    };
    let (text, first) = (token.scene.text, token.scene.line(token.start()));
    if !token.opens_command() || !is_fence(&text[first.clone()]) {
        return None;
    }
    let mut proposal = Proposal::sure("make comments of them")
        .because("Markdown's fences are no part of a script");
    let mut start = first.start;
    for line in text[start..].split_inclusive('\n') {
        if is_fence(line) {
            proposal = proposal.insert(start, format!("{} ", token.scene.comment()));
        }
        start += line.len();
    }
    Some(proposal)
}

/// `1. a := 5`, `2) a + 1`, as copied from a listing.
pub(super) fn line_number(token: Token<'_>) -> Option<Proposal> {
    let last =
        if token.touches_next() && token.next().is_any(") :") { token.next() } else { token };
    let is_marked = last != token || token.text().ends_with('.');
    let is_assignment = last.next().is_word() && last.next().next().assign_sign().is_some();
    let is_label = token.opens_command()
        && token.is_number()
        && !last.touches_next()
        && !last.next().opens_line();
    (is_label && last.next().starts_value() && (is_marked || is_assignment)).then(|| {
        Proposal::guess("leave the line's number out").delete(token.start()..last.next().start())
    })
}
