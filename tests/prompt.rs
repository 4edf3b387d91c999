//! The prompt, on a real pseudo-terminal.

use std::io::{Read, Write};
use std::num::NonZero;
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::support::OURC;

/// Only bounds a test that has already failed.
const PATIENCE: Duration = Duration::from_secs(30);

const ROWS: NonZero<u16> = NonZero::new(60).unwrap();
const COLUMNS: NonZero<u16> = NonZero::new(120).unwrap();

struct Terminal {
    screen: vt100::Parser,
    output: Receiver<Vec<u8>>,
    keyboard: Box<dyn Write + Send>,
    child: Box<dyn Child + Send + Sync>,
    _pty: Box<dyn MasterPty + Send>,
}

impl Terminal {
    fn open(args: &[&str], home: &Path) -> Self {
        let pty = native_pty_system()
            .openpty(PtySize { rows: ROWS.get(), cols: COLUMNS.get(), ..PtySize::default() })
            .unwrap();
        let mut command = CommandBuilder::new(OURC);
        command.args(args);
        command.env_clear();
        command.env("TERM", "xterm");
        command.env("HOME", home);
        command.cwd("/");
        let child = pty.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pty.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut buffer)
                && sender.send(buffer[..length].to_vec()).is_ok()
            {}
        });
        let keyboard = pty.master.take_writer().unwrap();
        let mut terminal = Self {
            screen: vt100::Parser::new(ROWS, COLUMNS, 0),
            output,
            keyboard,
            child,
            _pty: pty.master,
        };
        terminal.press("", "to leave.\n>");
        terminal
    }

    /// Types `keys`, and waits until the screen ends with `ending`.
    #[track_caller]
    fn press(&mut self, keys: &str, ending: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        while !self.text().ends_with(ending) {
            let Ok(bytes) = self.output.recv_timeout(PATIENCE) else {
                panic!("no {ending:?} in:\n{}", self.text())
            };
            self.screen.process(&bytes);
        }
    }

    fn text(&self) -> String {
        self.screen
            .screen()
            .contents()
            .trim_end()
            .lines()
            .map(str::trim_end)
            .collect::<Vec<_>>()
            .join("\n")
    }

    fn leave(mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        assert!(self.child.wait().unwrap().success());
    }
}

fn with_prompt(args: &[&str], test: impl FnOnce(&mut Terminal)) {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(args, home.path());
    test(&mut terminal);
    terminal.leave("\x04");
}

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
