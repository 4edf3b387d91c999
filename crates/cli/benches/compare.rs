//! Times the whole `ourc` process beside mawk and bc, where those are installed.

mod workload;

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use workload::{OURC, Syntax, script};

const COMMANDS: usize = 1_000_000;
const CALCULATOR: Syntax =
    Syntax { start: "", assignment: "NAME = VALUE", expression: "VALUE", end: "" };
const BC: Syntax = Syntax { start: "scale = 3\n", assignment: "(NAME = VALUE)", ..CALCULATOR };
const AWK: Syntax = Syntax {
    start: "BEGIN { OFMT = \"%.3f\"\n",
    assignment: "print (NAME = VALUE)",
    expression: "print (VALUE)",
    end: "}\n",
};

fn main() -> io::Result<()> {
    let ourc = env!("CARGO_BIN_EXE_ourc");
    let calculator = script(&CALCULATOR, COMMANDS, 100);
    compare(
        5,
        "s",
        1.0,
        &[
            ("ourc", &[ourc], &script(&OURC, COMMANDS, 100)),
            ("ourc, 100,000 variables", &[ourc], &script(&OURC, COMMANDS, 100_000)),
            ("ourc -d desk", &[ourc, "-d", "desk"], &calculator),
            ("ourc -d expr", &[ourc, "-d", "expr"], &calculator),
            ("ourc -d rb", &[ourc, "-d", "rb"], &calculator),
            ("mawk", &["mawk", "-f"], &script(&AWK, COMMANDS, 100)),
            ("bc", &["bc", "-q"], &script(&BC, COMMANDS, 100)),
        ],
    )?;
    compare(
        1001,
        "ms",
        1e3,
        &[("ourc, start-up", &[ourc], "1+1;\n"), ("bc, start-up", &["bc", "-q"], "1+1\n")],
    )
}

/// Runs each command on its script. They take turns, so that a busy moment slows all alike.
fn compare(
    rounds: usize,
    unit: &str,
    scale: f64,
    entries: &[(&str, &[&str], &str)],
) -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    let path = |index: usize| folder.path().join(index.to_string());
    entries
        .iter()
        .enumerate()
        .try_for_each(|(index, (_, _, script))| std::fs::write(path(index), script))?;
    let mut times = vec![Vec::new(); entries.len()];
    for _ in 0..rounds {
        for (index, (_, command, _)) in entries.iter().enumerate() {
            times[index].extend(time(command, &path(index))?);
        }
    }
    for ((name, ..), mut times) in entries.iter().zip(times) {
        times.sort();
        let median =
            times.get(rounds / 2).map(|time| format!("{:.3} {unit}", time.as_secs_f64() * scale));
        writeln!(io::stdout(), "{name:24} {}", median.unwrap_or("not installed".into()))?;
    }
    Ok(())
}

/// `None` if the program is not installed.
fn time(command: &[&str], script: &Path) -> io::Result<Option<Duration>> {
    let start = Instant::now();
    match Command::new(command[0])
        .args(&command[1..])
        .arg(script)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .status()
    {
        Ok(status) if status.success() => Ok(Some(start.elapsed())),
        Ok(status) => Err(io::Error::other(format!("{command:?} failed with {status}"))),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}
