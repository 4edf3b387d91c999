//! A program that misbehaves as its first argument says, in the same way on every system.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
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
            writeln!(File::options().append(true).open(log)?, "{}", rest.join("\n"))?;
            let output = rest.iter().skip_while(|&&word| word != "-o").nth(1);
            fs::copy(program, output.ok_or(io::ErrorKind::InvalidInput)?)?;
        }
        // Refuses to start, as a launcher or a compiler does, and counts how often it was asked.
        ["refuse", file, ref words @ ..] => {
            File::options().create(true).append(true).open(file)?.write_all(b".")?;
            writeln!(io::stderr(), "{}", words.join(" "))?;
            process::exit(1);
        }
        // Reads its input to the end and goes back, before it runs a program on it.
        ["seek", program] => {
            let mut input = standard_input()?;
            input.read_to_end(&mut Vec::new())?;
            input.rewind()?;
            Command::new(program).status()?;
        }
        // Keeps its input in a file for a while, and then runs a program on that.
        ["scratch", file, program] => {
            io::copy(&mut io::stdin(), &mut File::create(file)?)?;
            thread::sleep(Duration::from_millis(10));
            Command::new(program).stdin(File::open(file)?).status()?;
            fs::remove_file(file)?;
        }
        // Runs a program with its output going to a file.
        ["redirect", file, program] => {
            Command::new(program).stdout(File::create(file)?).status()?;
        }
        // Each of these goes well past its cap, and then waits to be killed.
        ["hog"] => {
            let hoard: Vec<_> = (0..800).map(|_| vec![1_u8; 1 << 20]).collect();
            thread::sleep(Duration::from_secs(60));
            std::hint::black_box(hoard);
        }
        ["scribble", file] => {
            let mut file = File::create(file)?;
            for _ in 0..400 {
                file.write_all(&[b'x'; 1 << 19])?;
                thread::sleep(Duration::from_millis(1));
            }
            thread::sleep(Duration::from_secs(60));
        }
        ["print", ref lines @ ..] => writeln!(io::stdout(), "{}", lines.join("\n"))?,
        _ => process::exit(2),
    }
    Ok(())
}

/// Without the buffer that `io::stdin` has.
fn standard_input() -> io::Result<File> {
    #[cfg(unix)]
    let input = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned()?;
    #[cfg(windows)]
    let input = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned()?;
    Ok(input.into())
}
