//! A real pseudo-terminal, with a screen to read and a keyboard to type on.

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

pub(crate) struct Terminal {
    pub(crate) screen: vt100::Parser,
    output: Receiver<Vec<u8>>,
    keyboard: Box<dyn Write + Send>,
    child: Box<dyn Child + Send + Sync>,
    pty: Box<dyn MasterPty + Send>,
}

impl Terminal {
    /// The prompt, ready for its first entry.
    pub(crate) fn open(args: &[&str], home: &Path) -> Self {
        let mut terminal = Self::start(OURC, args, home);
        terminal.press("", "to leave.\n>");
        terminal
    }

    /// A shell's command line, in which `ourc` is ours. `home` is the current folder too.
    pub(crate) fn shell(line: &str, home: &Path) -> Self {
        Self::start("/bin/sh", &["-c", line], home)
    }

    fn start(program: &str, args: &[&str], home: &Path) -> Self {
        let pty = native_pty_system()
            .openpty(PtySize { rows: ROWS.get(), cols: COLUMNS.get(), ..PtySize::default() })
            .unwrap();
        let mut command = CommandBuilder::new(program);
        command.args(args);
        command.env_clear();
        command.env("TERM", "xterm");
        command.env("HOME", home);
        let own = Path::new(OURC).parent().unwrap().display();
        command.env("PATH", format!("{own}:{}", std::env::var("PATH").unwrap()));
        command.cwd(if home.is_dir() { home } else { Path::new("/") });
        let child = pty.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pty.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut buffer)
                && sender.send(buffer[..length].to_vec()).is_ok()
            {}
        });
        let keyboard = pty.master.take_writer().unwrap();
        Self {
            screen: vt100::Parser::new(ROWS, COLUMNS, 0),
            output,
            keyboard,
            child,
            pty: pty.master,
        }
    }

    /// Widens the window as a terminal does that joins wrapped rows. The cursor must be at the end.
    /// Waits until the program starts to redraw.
    pub(crate) fn widen(&mut self, columns: NonZero<u16>) {
        const QUIET: Duration = Duration::from_millis(300);
        while let Ok(bytes) = self.output.recv_timeout(QUIET) {
            self.screen.process(&bytes);
        }
        let text = self.text().replace('\n', "\r\n");
        self.screen = vt100::Parser::new(ROWS, columns, 0);
        self.screen.process(text.as_bytes());
        // The editor misses a signal that comes while it is not reading, so each new height sends another.
        let redraw = (0..100).find_map(|extra| {
            let size =
                PtySize { rows: ROWS.get() + extra, cols: columns.get(), ..PtySize::default() };
            self.pty.resize(size).unwrap();
            self.output.recv_timeout(QUIET).ok()
        });
        self.screen.process(&redraw.unwrap());
    }

    /// Types `keys`, and waits until the screen ends with `ending`.
    #[track_caller]
    pub(crate) fn press(&mut self, keys: impl AsRef<[u8]>, ending: &str) {
        self.keyboard.write_all(keys.as_ref()).unwrap();
        while !self.text().ends_with(ending) {
            let Ok(bytes) = self.output.recv_timeout(PATIENCE) else {
                panic!("no {ending:?} in:\n{}", self.text())
            };
            self.screen.process(&bytes);
        }
    }

    pub(crate) fn text(&self) -> String {
        self.screen
            .screen()
            .contents()
            .trim_end()
            .lines()
            .map(str::trim_end)
            .collect::<Vec<_>>()
            .join("\n")
    }

    pub(crate) fn leave(mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        assert!(self.child.wait().unwrap().success());
    }
}

pub(crate) fn with_prompt(args: &[&str], test: impl FnOnce(&mut Terminal)) {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(args, home.path());
    test(&mut terminal);
    terminal.leave("\x04");
}
