//! The flag and the variables that decide on colour reach reports, help and usage errors alike.

use crate::support::{merged, ourc};

#[test]
fn one_rule_decides_on_colour_everywhere() {
    let rules: [(&[_], &[_], bool); 7] = [
        (&[], &[], false),
        (&["--color", "always"], &[("NO_COLOR", "1")], true),
        (&[], &[("CLICOLOR_FORCE", "1")], true),
        (&[], &[("CLICOLOR_FORCE", "0")], false),
        (&[], &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")], false),
        (&["--color", "never"], &[("CLICOLOR_FORCE", "1")], false),
        (&["--color=never"], &[("CLICOLOR_FORCE", "1")], false),
    ];
    let uses: [&[&str]; 5] = [
        &["-e", "x"],
        &["tokens", "-e", "1"],
        &["--help"],
        &["grade", "--help"],
        &["--no-such-flag"],
    ];
    for (flags, variables, is_coloured) in rules {
        for args in uses {
            let mut command = ourc(&[args, flags].concat());
            command
                .env_remove("NO_COLOR")
                .env_remove("CLICOLOR_FORCE")
                .envs(variables.iter().copied());
            assert_eq!(
                merged(command).contains('\x1b'),
                is_coloured,
                "{args:?} {flags:?} {variables:?}"
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_colour_unless_it_is_declined() {
    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    let is_coloured = |args: &[&str], clicolor: &str| {
        let terminal = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(crate::support::OURC);
        command.args(args);
        command.env_clear();
        command.env("CLICOLOR", clicolor);
        let mut child = terminal.slave.spawn_command(command).unwrap();
        drop(terminal.slave);
        let mut output = Vec::new();
        let _ = terminal.master.try_clone_reader().unwrap().read_to_end(&mut output);
        child.wait().unwrap();
        assert!(!output.is_empty());
        output.contains(&0x1b)
    };
    for args in [&["-e", "x"][..], &["--help"], &["--no-such-flag"]] {
        assert!(is_coloured(args, "1"));
        assert!(!is_coloured(args, "0"));
        assert!(!is_coloured(&[args, &["--color", "never"]].concat(), "1"));
    }
}
