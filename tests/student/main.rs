//! An OurC interpreter as a student might write it, for testing `ourc grade`.
//!
//! It shares no code with `ourc`. It follows the handout's grammar, keeps every number in a 32-bit
//! float, computes while it parses, and decides each chosen rule its own way; so it is correct, and
//! must pass. Each argument switches on one typical bug.

mod bugs;
mod lexer;
mod number;
mod parser;

use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read, Write};
use std::time::Duration;

use bugs::{fill, has, has_at, setting};
use lexer::Lexer;
use parser::{Parser, Stop};

fn main() -> io::Result<()> {
    if setting("slow-once").is_some_and(|mark| File::create_new(mark).is_ok()) || has("sleeps") {
        std::thread::sleep(Duration::from_secs(600));
    }
    if let Some(log) = setting("counts-starts") {
        File::options().create(true).append(true).open(log)?.write_all(b"x")?;
    }
    if let Some(text) = setting("only-prints") {
        return write!(io::stdout(), "{text}");
    }
    let mut input = String::new();
    io::stdin().read_to_string(&mut input)?;
    input.retain(|c| c != '\t' || !has("deletes-tabs"));
    let mut lexer = Lexer::new(&input);
    if !has("no-test-number") {
        lexer.next();
    }
    let mut out = io::BufWriter::new(io::stdout());
    let mark = if has("byte-order-mark") { "\u{feff}" } else { "" };
    if !has("no-banner") {
        let dots = if has("banner") { ".." } else { "..." };
        write!(out, "{mark}Program starts{dots}{}", line_end("banner"))?;
    }
    answer_all(Parser::new(lexer), &mut out)?;
    if has("crashes-at-random") && RandomState::new().hash_one(0).is_multiple_of(4) {
        std::process::abort();
    }
    let farewell = if has("farewell") { "Bye" } else { "Program exits..." };
    if !has("no-farewell") {
        write!(out, "{}{farewell}", prompt("farewell"))?;
    }
    out.flush()?;
    if has("crashes-at-end") {
        std::process::abort();
    }
    while has("waits-at-end") {
        std::thread::park();
    }
    Ok(())
}

fn answer_all(mut parser: Parser<'_>, out: &mut impl Write) -> io::Result<()> {
    for count in 1.. {
        let answer = match parser.command() {
            Ok(answer) => answer,
            Err(Stop::Quit) => break,
            Err(Stop::Error(message)) => parser.recover(message),
        };
        fill("commands", count);
        for token in parser.read.drain(..).filter(|_| has("echo")) {
            writeln!(out, "{token}")?;
        }
        if has("debugs") {
            writeln!(out, "debug: command {count}")?;
        }
        if has("counts-aloud") {
            writeln!(out, "{count}")?;
        }
        if answer.starts_with("Un") && has("debugs-errors") {
            writeln!(out, "debug: caught an error")?;
        }
        if answer == "true" && has("true-and-false") {
            writeln!(out, "> false")?;
        }
        let kind = answer.split(' ').next().unwrap_or_default();
        let is_float = answer.contains('.') && answer.parse::<f32>().is_ok();
        if has_at("silent", &[kind]) || (is_float && has("silent-floats")) {
            continue;
        }
        let line = format!("{}{answer}{}", prompt(kind), line_end(kind));
        out.write_all(line.as_bytes())?;
        if has("repeats-ints") && answer.parse::<u32>().is_ok_and(|int| int < 10) {
            writeln!(out, "{answer}")?;
        }
        if has_at("exits", &[kind]) {
            break;
        }
        while has("flood") && kind == "Unrecognized" {
            out.write_all(line.as_bytes())?;
        }
    }
    Ok(())
}

/// `kind` is the first word of the line.
fn prompt(kind: &str) -> &'static str {
    let prompts = [("prompt", ">"), ("no-prompt", ""), ("hard-space", ">\u{a0}")];
    prompts.into_iter().find(|(bug, _)| has_at(bug, &[kind])).map_or("> ", |(_, prompt)| prompt)
}

fn line_end(kind: &str) -> &'static str {
    let ends = [("padding", " \n"), ("crlf", "\r\n"), ("no-line-end", ""), ("blank-line", "\n\n")];
    ends.into_iter().find(|(bug, _)| has_at(bug, &[kind])).map_or("\n", |(_, end)| end)
}
