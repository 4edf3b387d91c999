//! What grading leaves behind, what it must leave alone, and how it ends.

use super::desk::{Desk, SCRIPT, misfit};
use crate::support::student;

#[test]
fn a_closed_pipe_changes_no_verdict() {
    let (desk, program) = (Desk::new(), student());
    desk.write("a.in", "1\n2;\nquit\n");
    desk.script("class/a", &program, "banner");
    let runs: [(&[&str], i32); 5] = [
        (&["--random", "2", &program, "banner"], 1),
        (&["--format", "junit", "--topic", "errors", &program, "banner"], 1),
        (&["--random", "2", "--class", "class"], 1),
        (&["--random", "2", "--watch", &program, "banner"], 1),
        (&["--random", "2", &program], 0),
    ];
    let commands = runs.map(|(args, status)| (desk.grader(args), status));
    for (mut command, status) in
        commands.into_iter().chain([(desk.command(&["diff", "a.in", "a.in"]), 1)])
    {
        let (_, closed) = std::io::pipe().unwrap();
        command.stdout(closed.try_clone().unwrap()).stderr(closed);
        assert_eq!(command.status().unwrap().code(), Some(status), "{command:?}");
    }
}

#[test]
fn a_looping_program_behind_a_shell_ends_with_its_run() {
    let desk = Desk::new();
    desk.script("wrapper", &misfit(), "beat beats");
    let ran =
        desk.run(&["grade", "--random", "1", "--timeout", "1", &format!("./wrapper.{SCRIPT}")]);
    assert_eq!(ran.status, 1);
    assert!(desk.has_stopped("beats"));
}

#[cfg(target_os = "linux")]
mod linux {
    use std::fs;
    use std::process::{Child, Command, Stdio};

    use crate::coursework::desk::{Desk, wait_until};
    use crate::support::{OURC, Ran, student};

    /// Starts processes in and out of its group, with and without our mark, and lists them all.
    const LITTER: &str = "sleep 60 & a=$!; setsid sleep 60 & b=$!; env -i setsid sleep 60 & \
                          echo $$ $a $b $! > list; mv list pids";

    fn shell(desk: &Desk, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell
            .args(["-c", script, OURC, &student()])
            .current_dir(desk.path(""))
            .stdin(Stdio::null());
        shell
    }

    fn signal(name: &str, child: &Child) {
        let kill = format!("kill -{name} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    #[test]
    fn nothing_is_left_behind_after_a_signal() {
        for name in ["INT", "TERM", "QUIT"] {
            let desk = Desk::new();
            let mut grader =
                desk.grader(&["--random", "1", "--", "sh", "-c", &format!("{LITTER}; wait")]);
            let mut grader = grader.env("TMPDIR", desk.path("")).spawn().unwrap();
            wait_until(|| desk.path("pids").exists());
            signal(name, &grader);
            assert_eq!(grader.wait().unwrap().code(), Some(130));
            let is_there = |pid| fs::exists(format!("/proc/{pid}")).unwrap();
            assert_eq!(
                desk.read("pids").split_whitespace().map(is_there).collect::<Vec<_>>(),
                [false; 4]
            );
        }
    }

    #[test]
    fn a_hangup_is_ignored_under_nohup() {
        let desk = Desk::new();
        desk.executable(
            "slow",
            "#!/bin/sh\n: > started; until [ -e go ]; do sleep 0.05; done; exec \"$1\"",
        );
        let script = r#"exec nohup "$0" grade --timeout 120 --random 1 ./slow "$1" > report"#;
        let mut grader = shell(&desk, script).spawn().unwrap();
        wait_until(|| desk.path("started").exists());
        signal("HUP", &grader);
        desk.write("go", "");
        assert_eq!(grader.wait().unwrap().code(), Some(0));
    }

    #[test]
    fn children_that_the_shell_handed_over_are_left_alone_and_so_are_their_orphans() {
        let desk = Desk::new();
        desk.executable("buggy", "#!/bin/sh\n: > started; until [ -e orphaned ]; do sleep 0.05; done; exec \"$1\" banner");
        let script = r#"mkfifo pipe copy
            tee copy < pipe &
            (until [ -e started ]; do sleep 0.05; done; (cat copy > log &); : > orphaned) &
            exec "$0" grade --timeout 120 --random 2 ./buggy "$1" > pipe"#;
        let ran = Ran::of(&mut shell(&desk, script));
        assert_eq!(ran.status, 1);
        assert!(
            ran.stdout.contains("0 passed, 2 failed") && desk.read("log") == ran.stdout,
            "{ran:?}"
        );
    }

    #[test]
    fn orphans_are_reaped_as_the_runs_go() {
        let desk = Desk::new();
        (0..150).for_each(|number| desk.write(&format!("cases/{number}.in"), "1\nquit\n"));
        let count = "grep -ls \"^PPid:.$PPID\\$\" /proc/[0-9]*/status | wc -l >> counts";
        let script = format!("(sleep 60 &); (setsid sleep 60 &); {count}; exec '{}'", student());
        assert_eq!(desk.grade(&["--cases", "cases", "--", "sh", "-c", &script]).status, 0);
        let most =
            desk.read("counts").lines().map(|line| line.parse::<usize>().unwrap()).max().unwrap();
        let cores = std::thread::available_parallelism().unwrap().get();
        assert!(most <= 6 * cores, "{most} children at once");
    }
}
