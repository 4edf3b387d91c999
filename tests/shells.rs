//! `ourc` at a terminal, among a shell's pipes, settings and completions.

use std::fs;

use crate::coursework::desk::has_tool;
use crate::terminal::Terminal;

/// Runs `line` to its end, and gives the screen.
fn screen_of(line: &str) -> String {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::shell(&format!("{line}; echo done"), home.path());
    terminal.press("", "done");
    terminal.text()
}

#[test]
fn ctrl_c_drops_only_the_command_on_a_dumb_terminal() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::shell("TERM=dumb exec ourc", home.path());
    terminal.press("", "to leave.\n>");
    terminal.press("n := 5;\r", "5\n>");
    terminal.press("n +\r", "…");
    terminal.press("\x03", "\n>");
    terminal.press("n;\r", "> n;\n5\n>");
    terminal.leave("\x04");
}

#[test]
fn a_result_comes_through_a_pipe_before_the_next_prompt() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::shell("ourc | tee log", home.path());
    terminal.press("", ">");
    terminal.press("6 * 7;\r", "> 6 * 7;\n42\n>");
    terminal.leave("\x04");
    assert!(fs::read_to_string(home.path().join("log")).unwrap().ends_with("leave.\n42\n"));
}

#[test]
fn the_prompt_reads_a_named_encoding() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal =
        Terminal::open(&["--encoding", "ms950", "--diagnostics", "short"], home.path());
    terminal.press(b"1 \xa1\xcf 2;\r", "first char : '＋'\n>");
    terminal.leave("\x04");
}

#[test]
fn classic_says_when_the_test_number_was_part_of_a_command() {
    let screen = screen_of("echo '2+3;' | ourc --classic");
    assert!(
        screen.contains("> 3\n")
            && screen.contains("the first 2 was taken as the judge's test number"),
        "{screen}"
    );
    assert!(!screen_of("printf '2\\n3;' | ourc --classic").contains("note"));
    assert!(!screen_of("echo '2+3;' | ourc --classic 2>&1 | cat").contains("note"));
}

#[test]
fn check_says_that_all_is_well() {
    assert!(screen_of("ourc check -e 1").starts_with("No errors found."));
    assert!(!screen_of("ourc check -d desk -e n; ourc check -e n").contains("No errors"));
}

#[test]
fn zsh_completes_subcommands_their_flags_and_files() {
    if !has_tool("zsh") {
        return;
    }
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("wages.txt"), "").unwrap();
    let setup = "fpath=(~ $fpath); autoload -U compinit; compinit -u -D; PS1='ready: '";
    fs::write(home.path().join(".zshrc"), setup).unwrap();
    let mut terminal = Terminal::shell("ourc completions zsh > _ourc; exec zsh -d", home.path());
    terminal.press("", "ready:");
    terminal.press("ourc gra\t", "ourc grade");
    terminal.press("--top\t", "ourc grade --topic=");
    terminal.press("\x15ourc wag\t", "ready: ourc wages.txt");
    terminal.press("\x15ourc check --diag\t", "ourc check --diagnostics=");
    terminal.press("\x15ourc fix wag\t", "ourc fix wages.txt");
    terminal.leave("\x15exit 0\r");
}
