//! The prompt, on a real pseudo-terminal.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use crate::terminal::{Terminal, with_prompt};

#[test]
fn results_stand_alone_and_errors_are_full_reports() {
    with_prompt(&[], |terminal| {
        terminal.press("12\r", "> 12\n… (go on, end with ; or drop with Ctrl-C)");
        terminal.press("+ 1;\r", "… + 1;\n13\n>");
        terminal.press("nope;\r", "assigned to this name\n\n>");
        assert!(
            terminal
                .text()
                .contains("error[E0301]: Undefined identifier : 'nope'\n  ┌─ <prompt>:3:1")
        );
    });
}

#[test]
fn the_preview_is_dim_and_has_no_effect() {
    with_prompt(&[], |terminal| {
        terminal.press("n := 6 * 7", "> n := 6 * 7  → 42");
        let cell = |column| terminal.screen.screen().cell(1, column).unwrap();
        assert!(cell(16).dim() && !cell(7).dim());
        assert_ne!(cell(7).fgcolor(), cell(9).fgcolor(), "a number and an operator");
        terminal.press("\x03", "\n>");
        terminal.press(":vars\r", "no variables yet\n>");
    });
}

#[test]
fn ctrl_c_drops_the_open_command_and_keeps_the_variables() {
    with_prompt(&["-i", "-e", "n := 5"], |terminal| {
        terminal.press("n := n +\r:vars\r", "n = 5 int\n… (go on, end with ; or drop with Ctrl-C)");
        terminal.press("\x03", "\n>");
        terminal.press("n;\r", "> n;\n5\n>");
    });
}

#[test]
fn tab_completes_variables_functions_and_keywords() {
    with_prompt(&["-d", "rb"], |terminal| {
        terminal.press("width = 9\r", "width = 9.0\n>");
        terminal.press("sq\twi\t)\r", "> sqrt(width)\n3.0\n>");
        terminal.press("cl\t P\t\r", "PI cleared\n>");
        terminal.press(":v\t\r", "> :vars\nwidth = 9.0 float\n>");
    });
}

#[test]
fn a_colon_continues_an_open_command_and_otherwise_addresses_the_prompt() {
    with_prompt(&[], |terminal| {
        terminal.press("n\r:= 2; :vars\r", "2\nn = 2 int\n>");
        terminal.press(":ast n := n * 2\r", "= 2 int\n>");
        terminal.press(":ast 1 + nope\r", "└─ nope  1:5-1:9\n>");
        terminal.press(":help\r", "earlier lines\n>");
        terminal.press("n;\r", "> n;\n2\n>");
    });
}

#[test]
fn a_paste_behaves_as_typed_lines_do() {
    with_prompt(&["--diagnostics", "short"], |terminal| {
        terminal
            .press("\x1b[200~n := 1; $ 2;\r\nn +\r3;\n:vars\x1b[201~\r", "'$'\n4\nn = 1 int\n>");
    });
}

#[test]
fn history_persists() {
    let home = tempfile::tempdir().unwrap();
    let mut first = Terminal::open(&[], home.path());
    first.press("6 * 7;\r", "42\n>");
    first.leave(":quit\r");
    let mut second = Terminal::open(&[], home.path());
    second.press("\x1b[A\x1b[A\r", "> 6 * 7;\n42\n>");
    second.leave("quit\r");
}

#[test]
fn the_prompt_works_where_history_cannot_be_saved() {
    let mut terminal = Terminal::open(&[], Path::new("/dev/null"));
    terminal.press("1;\r2;\r", "> 2;\n2\n>");
    assert_eq!(terminal.text().matches("history will not be saved").count(), 1);
    terminal.leave("\x04");
}

#[test]
fn a_tab_with_nothing_to_complete_is_white_space() {
    with_prompt(&[], |terminal| {
        terminal.press("\t5 +\t7;\r", "12\n>");
        terminal.press("2 + 3;\t// five\r", "5\n>");
        terminal.press("n\t:=\t1;\tn\t+ 1;\r", "1\n2\n>");
        terminal.press("\x1b[200~q\t:= 4;\x1b[201~\r", "4\n>");
    });
}

#[test]
fn ans_is_the_previous_result_until_it_is_assigned() {
    with_prompt(&[], |terminal| {
        terminal.press("6 * 7; ans + 1; ans > 0;\r", "42\n43\ntrue\n>");
        terminal.press("ans * 2", "→ 86");
        terminal.press(";\r:vars\r", "86\n> :vars\nno variables yet\n>");
        terminal.press("ans := 1; 5; ans;\r", "1\n5\n1\n>");
        terminal.press(":vars\r", "ans = 1 int\n>");
    });
    with_prompt(&["-d", "desk"], |terminal| terminal.press("2 * (ans = 3); ans\r", "6\n3\n>"));
    with_prompt(&["--set", "ans=9"], |terminal| terminal.press("1; ans;\r", "1\n9\n>"));
    assert_eq!(crate::support::run(&["-e", "1; ans"], "").status, 1);
}

#[test]
fn up_recalls_a_command_of_several_lines_whole() {
    with_prompt(&[], |terminal| {
        terminal.press("12\r+ 1;\r", "13\n>");
        terminal.press("\x1b[A\r", "13\n> 12\n+ 1;\n13\n>");
    });
}

#[test]
fn bare_help_and_exit_act_unless_they_are_variables() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(&[], home.path());
    terminal.press("help\r", "earlier lines\n>");
    terminal.press("help := 2;\rhelp\r;\r", "… ;\n2\n>");
    terminal.press(":var\r", "did you mean `:vars`?\n>");
    terminal.leave("exit\r");
    Terminal::open(&["-d", "desk"], home.path()).leave("quit\r");
}

#[test]
fn a_judges_input_can_be_pasted() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(&[], home.path());
    terminal.press("3\r2 + 3;\r", "(3 was taken as the judge's test number)\n5\n>");
    terminal.press("\x1b[200~1\n-4 + 1;\nquit\x1b[201~\r", "test number)\n-3");
    terminal.leave("");
}

#[test]
fn the_right_arrow_takes_the_best_fix() {
    with_prompt(&[], |terminal| {
        terminal.press(
            "n := 1; n += 2; n * 2;\r",
            "> n := n + 2; n * 2;  (right arrow takes this fix)",
        );
        terminal.press("\x1b[C\r", "3\n6\n>");
        terminal.press("m = 1\r", "> m := 1;  (right arrow takes this fix)");
        terminal.press("\t7;\r", "7\n>");
    });
}

#[test]
fn the_prompt_lists_tokens_explains_loads_and_resets() {
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("my script"), "1\nrate := 4;\nquit\n").unwrap();
    let mut terminal = Terminal::open(&[], home.path());
    terminal.press(":tokens 1.5+\r", "1:1     float         1.5\n1:4     plus          +\n>");
    terminal.press(":explain e0204\r", "2 * (3 + 4);\n>");
    terminal.press(":load my\t\rrate * 2;\r", "4\n> rate * 2;\n8\n>");
    terminal.press(":load none\r", "(os error 2)\n>");
    terminal.press(":reset\r:vars\r", "no variables yet\n>");
    terminal.leave("\x04");
}

#[test]
fn a_damaged_history_keeps_its_good_entries_and_goes_on() {
    let home = tempfile::tempdir().unwrap();
    let mut first = Terminal::open(&[], home.path());
    first.press("1;\r", "1\n>");
    first.leave("\x04");
    let folder = home.path().join(if cfg!(target_os = "macos") {
        "Library/Application Support/ourc"
    } else {
        ".local/share/ourc"
    });
    assert_eq!(folder.metadata().unwrap().permissions().mode() & 0o777, 0o700);
    let old = b"#V2\n1 +\\n2; // a\\\\n\n\xff\xfe\n3;\n\0\0\0\0\0;";
    fs::write(folder.join("history-ourc"), old).unwrap();
    let mut second = Terminal::open(&[], home.path());
    second.press("\x1b[A\x1b[A\r", "> 1 +\n2; // a\\n\n3\n>");
    second.press("4;\r", "4\n>");
    second.leave("\x04");
    assert_eq!(
        fs::read(folder.join("history-ourc")).unwrap(),
        [&old[..], b"\n1 +\\n2; // a\\\\n\n4;\n"].concat()
    );
}

#[test]
fn a_pasted_binary_does_not_end_the_prompt() {
    with_prompt(&["--diagnostics", "short"], |terminal| {
        terminal.press("\x1b[200~\0\0\0\0\0\x1b[201~\r", "'\\u{0}'\n>");
        terminal.press("1;\r", "1\n>");
    });
}

#[test]
fn widening_the_window_erases_no_result() {
    with_prompt(&[], |terminal| {
        terminal.press("6 * 7;\r", "42\n>");
        let long = "x".repeat(150);
        terminal.press(&long, &long);
        terminal.widen(200.try_into().unwrap());
        terminal.press("y", "xy");
        terminal.press("z", "xyz");
        assert!(terminal.text().contains("> 6 * 7;\n42\n"), "{}", terminal.text());
        terminal.press("\x03", "\n>");
    });
}
