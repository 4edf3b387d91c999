//! A program that misbehaves as its first argument says, in the same way on every system.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::process::{self, Command, Stdio};
use std::time::Duration;
use std::{env, thread};

/// Even a test that fails leaves nothing running for long.
const BEATS: usize = 6000;

fn main() -> io::Result<()> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        // Hangs, and shows in a file that it is alive.
        ["beat", file] => {
            let mut file = File::options().create(true).append(true).open(file)?;
            for _ in 0..BEATS {
                file.write_all(b".")?;
                thread::sleep(Duration::from_millis(10));
            }
        }
        // Adds its input to a file.
        ["record", file] => {
            let mut input = Vec::new();
            io::stdin().read_to_end(&mut input)?;
            File::options().create(true).append(true).open(file)?.write_all(&input)?;
        }
        // Runs a program, and moves the lines that hold `word` to standard error.
        ["stray", word, program] => {
            let output = Command::new(program).stdin(Stdio::inherit()).output()?.stdout;
            for line in String::from_utf8_lossy(&output).lines() {
                let stream: &mut dyn Write =
                    if line.contains(word) { &mut io::stderr() } else { &mut io::stdout() };
                writeln!(stream, "{line}")?;
            }
        }
        // Stands in for a compiler: it logs its arguments, and copies a program to where `-o` says.
        ["compile", program, log, ref rest @ ..] => {
            fs::write(log, rest.join("\n"))?;
            let output = rest.iter().skip_while(|&&word| word != "-o").nth(1);
            fs::copy(program, output.ok_or(io::ErrorKind::InvalidInput)?)?;
        }
        // Refuses to start, as a launcher or a compiler does, and counts how often it was asked.
        ["refuse", file, ref words @ ..] => {
            File::options().create(true).append(true).open(file)?.write_all(b".")?;
            writeln!(io::stderr(), "{}", words.join(" "))?;
            process::exit(1);
        }
        ["print", ref lines @ ..] => writeln!(io::stdout(), "{}", lines.join("\n"))?,
        _ => process::exit(2),
    }
    Ok(())
}
