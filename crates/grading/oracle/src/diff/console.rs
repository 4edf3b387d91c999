//! Finds a program's output in a copy of the console, among what was typed and what the shell said.

use crate::compare::lines;
use crate::script::{Script, spec};

/// What a shell or an editor prints when a program has ended.
const TRAILERS: [&str; 10] = [
    "Process exited",
    "Process returned",
    "Process finished",
    "Press any key",
    "Press ENTER",
    "請按任意鍵",
    "请按任意键",
    "按任意鍵",
    "...Program finished",
    "--------------------",
];

/// The lines that the program printed, each with its number in `copy`. `None` if `copy` has no
/// sign of a console.
pub(super) fn without_console(copy: &[u8], script: &Script) -> Option<Vec<(Vec<u8>, usize)>> {
    // A right answer may read like a line of the input, and must not be taken for that line.
    if copy == script.output().as_bytes() {
        return None;
    }
    let all: Vec<_> = lines(copy).map(String::from_utf8_lossy).collect();
    let start = all.iter().take_while(|line| !is_programs_first(line)).count().min(all.len());
    let start = all[..start].iter().rposition(|line| is_shell_prompt(line)).map_or(0, |it| it + 1);
    let mut shown: Vec<_> = all.iter().map(|it| it.trim_end()).zip(1..).skip(start).collect();
    let has_trailer = cut_trailer(&mut shown);
    let typed = without_typed(&shown, script);
    if start == 0 && !has_trailer && typed.is_none() {
        return None;
    }
    let untyped = || shown.iter().map(|&(line, number)| (line.to_owned(), number)).collect();
    let printed: Vec<_> = typed.unwrap_or_else(untyped);
    Some(printed.into_iter().map(|(line, number)| ((line + "\n").into_bytes(), number)).collect())
}

fn is_programs_first(line: &str) -> bool {
    line.starts_with('>') || line.starts_with(spec().classic.banner.trim_end())
}

/// `C:\hw>`, `PS C:\hw>`, `me@box:~$` or a bare `$`, with or without a command after it.
fn is_shell_prompt(line: &str) -> bool {
    let line = line.trim_start_matches("PS ");
    let is_windows = matches!(line.as_bytes(), [b'A'..=b'Z' | b'a'..=b'z', b':', b'\\', ..]);
    let user = line.split(['$', '#', '%']).next().filter(|user| user.len() < line.len());
    let is_unix = user.is_some_and(|it| it.contains('@') && !it.contains(['\'', '>', ';']));
    is_windows
        || is_unix
        || line.trim_end() == "$"
        || line.starts_with("$ ./")
        || line.starts_with("$ java ")
}

/// Takes off what follows the program's end, and says whether there was any.
fn cut_trailer(shown: &mut Vec<(&str, usize)>) -> bool {
    let farewell = spec().classic.on_quit.trim_end();
    let is_trailer =
        |text: &str| is_shell_prompt(text) || TRAILERS.iter().any(|it| text.contains(it));
    let last_answer = shown.iter().rposition(|(line, _)| line.starts_with('>'));
    for index in 0..shown.len() {
        let line = shown[index].0;
        // Among the answers, a bare `$` is a stray character that was typed or echoed.
        if line == "$" && Some(index) < last_answer {
            continue;
        }
        // A program need not end its last line, and then the shell goes on in it.
        let own = line.find(farewell).map_or(0, |start| start + farewell.len());
        if is_trailer(&line[own..]) {
            shown[index].0 = &line[..own];
            shown.truncate(index + 1);
            while shown.pop_if(|(line, _)| line.is_empty()).is_some() {}
            return true;
        }
    }
    false
}

/// Takes out the lines of `script`, and joins each prompt to its answer. `None` unless most are there.
fn without_typed(shown: &[(&str, usize)], script: &Script) -> Option<Vec<(String, usize)>> {
    let text = String::from_utf8_lossy(&script.text);
    let typed: Vec<_> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let mut printed = Vec::new();
    let mut prompt = "";
    let mut next = 0;
    let mut found = 0;
    // A number alone could as well be an answer.
    let is_telling = |line: &str| line.parse::<f64>().is_err();
    for &(line, number) in shown {
        let rest = line.trim_start_matches(['>', ' ', '\t']);
        // The copy may start after the test number, or after a few lines more.
        let skipped = typed[next..].iter().take(3).position(|&it| it == rest || it == line.trim());
        let skipped = skipped.filter(|&skipped| skipped == 0 || is_telling(rest));
        let is_answer = !is_telling(rest) && next == 0 && !printed.is_empty() && rest != line;
        if let Some(skipped) = skipped.filter(|_| !is_answer) {
            (next, found) = (next + skipped + 1, found + usize::from(is_telling(rest)));
            if line.starts_with('>') && typed[next - 1] != line.trim() {
                prompt = spec().classic.prompt;
            }
        } else if rest.is_empty() {
            prompt = if line.is_empty() { prompt } else { spec().classic.prompt };
        } else {
            printed.push((std::mem::take(&mut prompt).to_owned() + line, number));
        }
    }
    let read = String::from_utf8_lossy(&script.text[..script.expected.end]);
    let due = read.lines().map(str::trim).filter(|it| !it.is_empty() && is_telling(it)).count();
    (found > 0 && 2 * found >= due).then_some(printed)
}

#[cfg(test)]
mod tests {
    use super::*;

    const RIGHT: &str = "Program starts...\n> 1\n> 3\n> 4\n> Program exits...\n";

    fn printed(copy: &str) -> Option<String> {
        let script = Script::of(b"1\n1; 1 +\n2;\n\n4;\nquit\n");
        let lines = without_console(copy.as_bytes(), &script)?;
        String::from_utf8(lines.into_iter().flat_map(|(line, _)| line).collect()).ok()
    }

    #[test]
    fn the_output_is_found_in_each_kind_of_copy() {
        let copies = [
            // The prompt comes before the command is read.
            "1\nProgram starts...\n> 1; 1 +\n1\n> 2;\n3\n>\n4;\n4\n> quit\nProgram exits...\n",
            // It comes with the answer.
            "C:\\hw>main.exe\n1\nProgram starts...\n1; 1 +\n> 1\n2;\n> 3\n\n4;\n> 4\nquit\n> Program exits...\n\nC:\\hw>",
            // All was pasted at once.
            "me@box:~$ ./main\n1\n1; 1 +\n2;\n\n4;\nquit\nProgram starts...\n> 1\n> 3\n> 4\n> Program exits...me@box:~$ ",
            "PS C:\\hw> cmd /c \"main < in.txt\"\nProgram starts...\n> 1\n> 3\n> 4\n> Program exits...\nPS C:\\hw>",
            "Program starts...\n> 1\n> 3\n> 4\n> Program exits...\n--------------------------------\nProcess exited after 2 seconds with return value 0\n請按任意鍵繼續 . . .",
            "Program starts...\n> 1\n> 3\n> 4\n> Program exits...請按任意鍵繼續 . . .",
        ];
        for copy in copies {
            assert_eq!(printed(copy).as_deref(), Some(RIGHT), "{copy}");
        }
    }

    #[test]
    fn a_right_output_is_no_copy_even_if_it_repeats_the_input() {
        let script = Script::of(b"1\nProgram starts...\n> 5\n");
        assert!(without_console(script.output().as_bytes(), &script).is_none());
    }

    #[test]
    fn an_output_alone_is_no_copy() {
        assert_eq!(printed(RIGHT), None);
        assert_eq!(printed("> 1\n> Unrecognized token with first char : '@'\n4\n"), None);
    }
}
