//! Times the whole `ourc` process beside mawk and bc, where those are installed, and beside each
//! other binary of `ourc` that the arguments name.

mod failing;
mod workload;

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use workload::{OURC, Syntax, script};

const COMMANDS: usize = 1_000_000;
const FAILING_COMMANDS: usize = 100_000;
const CALCULATOR: Syntax =
    Syntax { start: "", assignment: "NAME = VALUE", expression: "VALUE", end: "" };
const BC: Syntax = Syntax { start: "scale = 3\n", assignment: "(NAME = VALUE)", ..CALCULATOR };
const AWK: Syntax = Syntax {
    start: "BEGIN { OFMT = \"%.3f\"\n",
    assignment: "print (NAME = VALUE)",
    expression: "print (VALUE)",
    end: "}\n",
};

/// One script, and the programs that run it.
struct Row<'a> {
    name: &'a str,
    programs: &'a [&'a str],
    options: &'a [&'a str],
    script: &'a str,
    /// The exit status that shows that it did its work.
    status: i32,
}

fn main() -> io::Result<()> {
    // Cargo adds `--bench`.
    let others: Vec<_> = std::env::args().skip(1).filter(|it| !it.starts_with("--")).collect();
    if let Some(missing) = others.iter().find(|other| !Path::new(other).is_file()) {
        return Err(io::Error::other(format!("there is no binary {missing}")));
    }
    let mut ourc = vec![env!("CARGO_BIN_EXE_ourc")];
    ourc.extend(others.iter().map(String::as_str));
    writeln!(io::stdout(), "{:30}{}", "", [&["this build"], &ourc[1..]].concat().join("    "))?;

    let row = |name, programs, options, script| Row { name, programs, options, script, status: 0 };
    let (few, many) = (script(&OURC, COMMANDS, 100), script(&OURC, COMMANDS, 100_000));
    let [calculator, awk, bc] = [CALCULATOR, AWK, BC].map(|syntax| script(&syntax, COMMANDS, 100));
    let errors = failing::script(FAILING_COMMANDS);
    let json = ["--format", "json"];
    compare(
        5,
        &[
            row("ourc", &ourc[..], &[][..], &few[..]),
            row("ourc, as JSON", &ourc, &json, &few),
            row("ourc, 100,000 variables", &ourc, &[], &many),
            Row { status: 1, ..row("ourc, 100,000 errors", &ourc, &[], &errors) },
            Row { status: 1, ..row("ourc, 100,000 errors as JSON", &ourc, &json, &errors) },
            row("ourc -d desk", &ourc, &["-d", "desk"], &calculator),
            row("ourc -d expr", &ourc, &["-d", "expr"], &calculator),
            row("ourc -d rb", &ourc, &["-d", "rb"], &calculator),
            row("mawk", &["mawk"], &["-f"], &awk),
            row("bc", &["bc"], &["-q"], &bc),
        ],
    )?;
    compare(
        1001,
        &[
            row("ourc, start-up", &ourc, &[], "1+1;\n"),
            row("bc, start-up", &["bc"], &["-q"], "1+1\n"),
        ],
    )
}

/// Prints the median time of each program. They take turns, so that a busy moment slows all alike.
fn compare(rounds: usize, rows: &[Row<'_>]) -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    let path = |index: usize| folder.path().join(index.to_string());
    for (index, row) in rows.iter().enumerate() {
        std::fs::write(path(index), row.script)?;
    }
    let mut times: Vec<_> = rows.iter().map(|row| vec![Vec::new(); row.programs.len()]).collect();
    for _ in 0..rounds {
        for (index, row) in rows.iter().enumerate() {
            for (program, times) in row.programs.iter().zip(&mut times[index]) {
                times.extend(time(program, row, &path(index))?);
            }
        }
    }
    for (row, times) in rows.iter().zip(times) {
        let medians: Vec<_> = times.into_iter().filter_map(median).collect();
        writeln!(io::stdout(), "{:30}{}", row.name, cells(&medians))?;
    }
    Ok(())
}

fn median(mut times: Vec<Duration>) -> Option<Duration> {
    times.sort();
    times.get(times.len() / 2).copied()
}

/// Each time after the first comes with its ratio to that.
fn cells(times: &[Duration]) -> String {
    let Some((first, others)) = times.split_first() else { return "not installed".into() };
    let ratio =
        |other: &Duration| format!("    {other:10.2?} ({:.2})", other.div_duration_f64(*first));
    format!("{first:10.2?}") + &others.iter().map(ratio).collect::<String>()
}

/// `None` if the program is not installed.
fn time(program: &str, row: &Row<'_>, script: &Path) -> io::Result<Option<Duration>> {
    let mut command = Command::new(program);
    command.args(row.options).arg(script);
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let start = Instant::now();
    match command.status() {
        Ok(status) if status.code() == Some(row.status) => Ok(Some(start.elapsed())),
        Ok(status) => Err(io::Error::other(format!("{command:?} ended with {status}"))),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}
