//! Picks the answers out of the lines of a program that also echoes its input, or prints notes for
//! debugging. Such chatter is forgiven, but only as much of it as the probes have shown, so that it
//! hides no surplus answer.

use std::collections::HashMap;

use super::chatter::{Chatter, Position, Repeats};
use super::output::Line;
use crate::answer::has_form_of_answer;
use crate::mistakes::Mistake;
use crate::script::{Script, tokens};

/// One line for each command of `script`, as far as there are any, and each surplus answer. Where
/// several lines could be the answer, the program gets the benefit of the doubt.
pub(super) fn answers_among(mut lines: Vec<Line>, script: &Script, chatter: Chatter) -> Vec<Line> {
    let mut echo = Echo::new(script, chatter);
    lines.retain(|line| !(line.is_aside && echo.accounts_for(line)));

    let mut answers = Vec::new();
    let mut rest = &lines[..];
    for (index, command) in script.commands.iter().enumerate() {
        let spare = rest.len().saturating_sub(script.commands.len() - index);
        let window = &rest[..rest.len().min(spare + 1)];
        let right = window.iter().position(|line| line.text == command.answer);
        let right =
            right.or_else(|| window.iter().position(|it| ends_with_answer(it, &command.answer)));
        let found = right
            .or_else(|| window.iter().position(|line| echo.cannot_be(line)))
            .or_else(|| window.iter().rposition(|line| line.kind.is_some()))
            .or(window.len().checked_sub(1));
        let Some(found) = found else { break };
        answers.extend(echo.surplus(&rest[..found]));
        let mut line = without_frame_flaws(&rest[found]);
        if right.is_some() && !line.gives(&command.answer) {
            line.text.clone_from(&command.answer);
            line.flaws.clear();
        }
        answers.push(line);
        rest = &rest[found + 1..];
    }
    answers.extend(echo.surplus(rest));
    answers
}

/// Tells which lines may be chatter.
struct Echo {
    position: Position,
    /// How often each piece of the input may still be echoed.
    unechoed: HashMap<String, usize>,
}

impl Echo {
    fn new(script: &Script, chatter: Chatter) -> Self {
        let text = &script.text;
        let pieces: Vec<_> = match chatter.repeats {
            Repeats::Nothing => Vec::new(),
            Repeats::Lines => text.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii).collect(),
            Repeats::Tokens => tokens(text).map(|token| token.span.of(text)).collect(),
        };
        let mut unechoed = HashMap::new();
        for piece in pieces {
            *unechoed.entry(String::from_utf8_lossy(piece).into()).or_default() += 1;
        }
        Self { position: chatter.position, unechoed }
    }

    /// Whether `line` can only be an answer.
    fn cannot_be(&self, line: &Line) -> bool {
        if self.position != Position::Anywhere && !line.is_aside {
            return line.is_plainly_answer();
        }
        has_form_of_answer(&line.text) && self.unechoed.get(&line.text).is_none_or(|&it| it == 0)
    }

    /// Whether `line` can be chatter. If so, it uses up the piece of the input that it repeats.
    fn accounts_for(&mut self, line: &Line) -> bool {
        if self.cannot_be(line) {
            return false;
        }
        if let Some(count) = self.unechoed.get_mut(&line.text) {
            *count = count.saturating_sub(1);
        }
        true
    }

    /// Those of `lines` that are answers, although no command is left for them.
    fn surplus(&mut self, lines: &[Line]) -> Vec<Line> {
        lines.iter().filter(|line| !self.accounts_for(line)).map(without_frame_flaws).collect()
    }
}

/// Chatter may stand between a prompt and its answer, so only an answer's own words are judged.
fn without_frame_flaws(line: &Line) -> Line {
    let mut line = line.clone();
    line.flaws.retain(|flaw| flaw.mistake == Mistake::Misworded);
    line
}

/// Whether `line` is the `answer`, or has it after an echo that is not an answer itself.
fn ends_with_answer(line: &Line, answer: &str) -> bool {
    let joins = |c: char| c.is_alphanumeric() || c == '.' || c == '-';
    let is_echo = |start: &str| !start.ends_with(joins) && !has_form_of_answer(start.trim_end());
    line.gives(answer) || line.text.strip_suffix(answer).is_some_and(is_echo)
}

#[cfg(test)]
mod tests {
    use crate::compare::{Frame, Observation, Output};
    use crate::script::Script;
    use crate::transcript::Ending;

    /// The answers that are found in `printed`, for a program that printed `probed` for a probe.
    fn answers(probed: &str, input: &str, printed: &str) -> Vec<String> {
        let framed = |lines| format!("Program starts...\n{lines}> Program exits...\n");
        let probe = Script::from_lines(Frame::PROBES[0]);
        let frame = Frame::learn(&probe, framed(probed).as_bytes()).unwrap();
        let lines = Output::read(framed(printed).as_bytes(), &frame).lines;
        let script = Script::from_lines(input);
        let seen = Observation::new(lines, &script, Ending::Farewell, Vec::new(), &frame);
        seen.lines.into_iter().map(|line| line.text).collect()
    }

    #[test]
    fn a_surplus_answer_is_kept_wherever_it_stands() {
        let probed = "debug\n> 4321\ndebug\n> 8765\n";
        assert_eq!(answers(probed, "1<2;", "debug\n> true\n"), ["true"]);
        for printed in ["> true\n> false\n", "> true\nfalse\n", "true\ndebug\n> false\n"] {
            assert_eq!(answers(probed, "1<2;", printed), ["true", "false"], "{printed}");
        }
        assert_eq!(answers(probed, "1/0;", "debug\n> caught an error\n> Error\n"), ["Error"]);
        assert_eq!(answers(probed, "2<1;", "debug\n> truefalse\n"), ["truefalse"]);
        assert_eq!(answers(probed, "2<1;", "debug\n> true false\n"), ["true false"]);
    }

    #[test]
    fn an_echo_accounts_for_each_piece_of_the_input_once() {
        let probed = "> 4000\n> +\n> 321\n> ;\n> 4321\n> 8000\n> +\n> 765\n> ;\n> 8765\n";
        assert_eq!(answers(probed, "7;", "> 7\n> ;\n> 7\n"), ["7"]);
        assert_eq!(answers(probed, "7;", "> 7\n> ;\n> 7\n> 7\n"), ["7", "7"]);
        let probed = "> 4000+321;\n> 4321\n> 8000+765;\n> 8765\n";
        assert_eq!(answers(probed, "7\n+1;", "> 7\n> +1;\n> 8\n"), ["8"]);
        assert_eq!(answers(probed, "7+1;", "> 7+1;\n> 7\n> 8\n"), ["7", "8"]);
    }

    #[test]
    fn numbers_for_debugging_are_chatter_if_they_stand_aside() {
        let probed = "11\n> 4321\n11\n> 8765\n";
        assert_eq!(answers(probed, "1+2;", "12\n> 3\n"), ["3"]);
        assert_eq!(answers(probed, "1+2;", "> 12\n> 3\n"), ["12", "3"]);
        assert_eq!(answers(probed, "3; 4;", "11\n> 3\n3\n11\n> 4\n"), ["3", "11", "4"]);
        assert_eq!(answers(probed, "3;", "11\n> 3\n3\n"), ["3", "3"]);
    }
}
