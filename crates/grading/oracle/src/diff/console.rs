//! Finds a program's run in a copy of the console, among what was typed and what the shell said.
//!
//! One rule does for every shell and editor: the run is the last one in the text, from its banner
//! to its last line. What stands around it is left out, and the reader is told what that was.

use std::ops::RangeInclusive;

use crate::answer::AnswerKind;
use crate::compare::lines;
use crate::script::{Script, spec};

/// What was taken out of a text to get the run.
#[derive(Clone, Debug)]
pub struct LeftOut {
    /// The numbers of the run's first and last lines.
    pub run: RangeInclusive<usize>,
    /// The lines before and after it that are not blank, without their ends.
    pub lines: Vec<Vec<u8>>,
    /// Whether the typed input stood among the answers. White space is then not compared exactly.
    pub has_typed_input: bool,
}

/// A line with its end, and its number in the text.
pub(super) type NumberedLine = (Vec<u8>, usize);

/// The lines that the program printed in its last run. `None` if `text` is that run and no more.
pub(super) fn last_run(text: &[u8], script: &Script) -> Option<(Vec<NumberedLine>, LeftOut)> {
    // A right answer may read like a line of the input, and must not be taken for that line.
    if text == script.output().as_bytes() {
        return None;
    }
    let all: Vec<_> = lines(text).collect();
    let start = start_of_run(&all)?;
    let end = start + length_of_run(&all[start..]);
    let mut run: Vec<_> = (start..end).map(|index| (all[index].to_vec(), index + 1)).collect();

    let mut outside: Vec<_> = all[..start].iter().map(|line| line.to_vec()).collect();
    // A program need not end its last line, and then the shell goes on in it.
    if let Some((last, _)) = run.last_mut()
        && let Some(own) = end_of_farewell(last)
        && !last[own..].trim_ascii().is_empty()
    {
        outside.push(last.split_off(own));
    }
    outside.extend(all[end..].iter().map(|line| line.to_vec()));
    let outside = outside.iter().map(|line| line.trim_ascii().to_vec());
    let outside: Vec<_> = outside.filter(|line| !line.is_empty()).collect();

    let without_input = without_typed(&run, script);
    if outside.is_empty() && without_input.is_none() {
        return None;
    }
    let left_out =
        LeftOut { run: start + 1..=end, lines: outside, has_typed_input: without_input.is_some() };
    Some((without_input.unwrap_or(run), left_out))
}

/// The index of the last banner. For a program that prints none, that of its first prompt.
fn start_of_run(lines: &[&[u8]]) -> Option<usize> {
    // Without its dots, so that a banner with too few of them still counts.
    let banner = spec().classic.banner.trim_end().trim_end_matches('.');
    let last_banner = lines.iter().rposition(|line| find(line, banner).is_some());
    // The line before that prompt may be a banner in other words.
    let first_prompt =
        || Some(lines.iter().position(|line| line.starts_with(b">"))?.saturating_sub(1));
    last_banner.or_else(first_prompt)
}

/// A run ends with its farewell. If it has none, it ends with its last prompt or answer.
fn length_of_run(lines: &[&[u8]]) -> usize {
    let is_answer = |line: &&[u8]| {
        line.starts_with(b">") || AnswerKind::of(String::from_utf8_lossy(line).trim()).is_some()
    };
    let farewell = lines.iter().rposition(|line| end_of_farewell(line).is_some());
    // A program that goes on answering after its farewell must not get away with it.
    let prompt = lines.iter().rposition(|line| line.starts_with(b"> "));
    let last =
        if farewell.is_some() { farewell.max(prompt) } else { lines.iter().rposition(is_answer) };
    last.unwrap_or(0) + 1
}

/// Where in `line` the farewell ends, with as many dots as the program gave it.
fn end_of_farewell(line: &[u8]) -> Option<usize> {
    let words = spec().classic.on_quit.trim_end().trim_end_matches('.');
    let end = find(line, words)? + words.len();
    Some(end + line[end..].iter().take_while(|&&byte| byte == b'.').count())
}

fn find(line: &[u8], words: &str) -> Option<usize> {
    line.windows(words.len()).position(|window| window.eq_ignore_ascii_case(words.as_bytes()))
}

/// Takes out the lines of `script`, and joins each prompt to its answer. `None` unless most are there.
fn without_typed(run: &[NumberedLine], script: &Script) -> Option<Vec<NumberedLine>> {
    let text = String::from_utf8_lossy(&script.text);
    let typed: Vec<_> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    // A number alone could as well be an answer.
    let is_surely_input = |line: &str| line.parse::<f64>().is_err();

    let mut printed = Vec::new();
    // A prompt that was printed before the typed line, and so belongs before the next answer.
    let mut prompt = "";
    let mut next_typed = 0;
    let mut found = 0;
    for (line, number) in run {
        let line = String::from_utf8_lossy(line);
        let line = line.trim_end();
        let bare = line.trim_start_matches(['>', ' ', '\t']);
        // The test number, or a few lines more, may have been typed before the run's first line.
        let ahead =
            typed[next_typed..].iter().take(3).position(|&it| it == bare || it == line.trim());
        let is_first_answer = next_typed == 0 && !printed.is_empty() && bare != line;
        match ahead {
            Some(ahead) if is_surely_input(bare) || (ahead == 0 && !is_first_answer) => {
                if line.starts_with('>') && typed[next_typed + ahead] != line.trim() {
                    prompt = spec().classic.prompt;
                }
                next_typed += ahead + 1;
                found += usize::from(is_surely_input(bare));
            }
            _ if line.is_empty() => {}
            _ if bare.is_empty() => prompt = spec().classic.prompt,
            _ => printed.push((format!("{}{line}\n", std::mem::take(&mut prompt)).into(), *number)),
        }
    }
    let read = String::from_utf8_lossy(&script.text[..script.expected.end]);
    let expected = read.lines().map(str::trim).filter(|it| !it.is_empty() && is_surely_input(it));
    (found > 0 && 2 * found >= expected.count()).then_some(printed)
}

#[cfg(test)]
mod tests {
    use super::*;

    const RIGHT: &str = "Program starts...\n> 1\n> 3\n> 4\n> Program exits...";

    fn printed(copy: &str) -> Option<String> {
        let script = Script::of(b"1\n1; 1 +\n2;\n\n4;\nquit\n");
        let (lines, _) = last_run(copy.as_bytes(), &script)?;
        let text = String::from_utf8(lines.into_iter().flat_map(|(line, _)| line).collect());
        Some(text.unwrap().trim_end_matches('\n').into())
    }

    #[test]
    fn typed_input_is_taken_out() {
        let copies = [
            // The prompt comes before the command is read.
            "1\nProgram starts...\n> 1; 1 +\n1\n> 2;\n3\n>\n4;\n4\n> quit\nProgram exits...\n",
            // It comes with the answer.
            "C:\\hw>main.exe\n1\nProgram starts...\n1; 1 +\n> 1\n2;\n> 3\n\n4;\n> 4\nquit\n> Program exits...\n\nC:\\hw>",
            // All was pasted at once.
            "me@box:~$ ./main\n1\n1; 1 +\n2;\n\n4;\nquit\nProgram starts...\n> 1\n> 3\n> 4\n> Program exits...me@box:~$ ",
        ];
        for copy in copies {
            assert_eq!(printed(copy).as_deref(), Some(RIGHT), "{copy}");
        }
    }

    #[test]
    fn the_last_run_is_found_whatever_stands_around_it() {
        let surroundings = [
            ("PS C:\\hw> cmd /c \"main < in.txt\"\n", "\nPS C:\\hw>"),
            (
                "",
                "\n--------------------------------\nProcess exited after 2 seconds with return value 0\n請按任意鍵繼續 . . .",
            ),
            ("", "請按任意鍵繼續 . . ."),
            (
                "me@PC MINGW64 ~/hw (main)\n$ ./a.exe < in.txt\n",
                "\n\nme@PC MINGW64 ~/hw (main)\n$ ",
            ),
            ("(base) C:\\hw>main < in.txt\n", "\n\n(base) C:\\hw>"),
            (
                "\"C:\\Program Files\\Java\\bin\\java.exe\" Main\n",
                "\n\nProcess finished with exit code 0\n",
            ),
            (
                "$ ./main\nProgram starts...\n> 9\n> Program exits...\n$ g++ main.cpp\nmain.cpp:3: error: x\n$ ./main\n",
                "\n$",
            ),
        ];
        for (before, after) in surroundings {
            assert_eq!(
                printed(&format!("{before}{RIGHT}{after}")).as_deref(),
                Some(RIGHT),
                "{before}"
            );
        }
    }

    #[test]
    fn what_is_left_out_excuses_nothing_in_the_run() {
        let flawed = "Program starts...\n> 1 \n\ndebug\n> 3\n> 4\n> Program exits..";
        assert_eq!(printed(&format!("{flawed}\nPress any key")).as_deref(), Some(flawed));
        let crashed = "Program starts...\n> 1";
        assert_eq!(
            printed(&format!("{RIGHT}\n$ ./main\n{crashed}\nAborted\n$")).as_deref(),
            Some(crashed)
        );
    }

    #[test]
    fn a_right_output_is_no_copy_even_if_it_repeats_the_input() {
        let script = Script::of(b"1\nProgram starts...\n> 5\n");
        assert!(last_run(script.output().as_bytes(), &script).is_none());
    }

    #[test]
    fn an_output_alone_is_no_copy() {
        assert_eq!(printed(RIGHT), None);
        assert_eq!(printed(&format!("\n{RIGHT}\n\n")), None);
        assert_eq!(printed("> 1\n> Unrecognized token with first char : '@'\n4\n"), None);
    }
}
