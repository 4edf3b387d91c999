//! Parses the arguments. A word may be a subcommand or a file, which leaves clap at a loss when
//! the user slips, so it gets a second try.

use std::ffi::OsString;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use clap::error::ContextKind;
use clap::{Parser, Subcommand};
use ourc_source::Printable;

use crate::cli::{Cli, Command};
use crate::input::looks_like_code;

/// The error may also be a request for help or for the version.
pub(crate) fn parse() -> Result<Command, clap::Error> {
    let mut args: Vec<OsString> = std::env::args_os().collect();
    split_shebang_flags(&mut args);
    move_subcommand_first(&mut args);
    let cli = Cli::try_parse_from(&args).map_err(|error| explain_mistake(&args, error))?;
    Ok(cli.command.unwrap_or(Command::Run(cli.run)))
}

/// Linux passes all that follows the program in `#!/bin/ourc -d rb --echo` as one argument.
fn split_shebang_flags(args: &mut Vec<OsString>) {
    let [_, flags, script, ..] = &args[..] else { return };
    let Some(flags) = flags.to_str().filter(|it| it.starts_with('-') && it.contains(' ')) else {
        return;
    };
    let has_shebang = |line: String| line.starts_with("#!") && line.trim_end().ends_with(flags);
    // A pipe must not be read ahead.
    let script = Some(Path::new(script)).filter(|path| path.is_file());
    let first_line = script.and_then(|path| BufReader::new(File::open(path).ok()?).lines().next());
    if first_line.is_some_and(|line| line.is_ok_and(has_shebang)) {
        let words: Vec<_> = flags.split_whitespace().map(OsString::from).collect();
        args.splice(1..2, words);
    }
}

/// Turns `-d rb check FILE` into `check -d rb FILE`.
fn move_subcommand_first(args: &mut [OsString]) {
    let is_subcommand = |arg: &OsString| arg.to_str().is_some_and(Command::has_subcommand);
    let takes_any_word = |arg: &OsString| arg == "-e" || arg == "--eval" || arg == "--";
    let place =
        args.windows(2).position(|pair| is_subcommand(&pair[1]) && !takes_any_word(&pair[0]));
    let opens_with_flag = args.get(1).is_some_and(|arg| arg.as_encoded_bytes().starts_with(b"-"));
    if let Some(place) =
        place.filter(|&place| opens_with_flag && !Path::new(&args[place + 1]).is_file())
    {
        args[1..=place + 1].rotate_right(1);
    }
}

fn explain_mistake(args: &[OsString], error: clap::Error) -> clap::Error {
    // clap quotes arguments raw, so it is asked again about a harmless copy of them.
    let harmless = args.iter().map(|arg| Printable(arg.as_encoded_bytes()).to_string());
    if error.use_stderr() && is_calculation(harmless.clone().skip(1).collect()) {
        return clap::Error::raw(
            error.kind(),
            "an argument names a file; to calculate, use -e, as in: ourc -e \"1 + 2\"\n",
        );
    }
    if error.get(ContextKind::InvalidSubcommand).is_none() {
        return Cli::try_parse_from(harmless).err().unwrap_or(error);
    }
    // It takes any second word for a subcommand. Either the first was meant as one, or neither was.
    let subcommands = Command::augment_subcommands(clap::Command::new("ourc"));
    let is_file = args.get(1).is_some_and(|first| Path::new(first).exists());
    let misspelt = subcommands.try_get_matches_from(harmless.clone()).err();
    let misspelt =
        misspelt.filter(|error| !is_file && error.get(ContextKind::SuggestedSubcommand).is_some());
    let as_run = harmless.clone().take(1).chain(["run".into()]).chain(harmless.skip(1));
    misspelt.or_else(|| Cli::try_parse_from(as_run).err()).unwrap_or(error)
}

/// `ourc 1 + 2`, `ourc -3*2`, and `ourc 2 * 3` after the shell has put file names
/// in place of the `*`.
fn is_calculation(words: Vec<String>) -> bool {
    let words = match &words[..] {
        [flag, _, rest @ ..] if flag == "-d" || flag == "--dialect" => rest,
        all => all,
    };
    let is_flag = |word: &String| {
        word.trim_start_matches('-').starts_with(char::is_alphabetic) && word.starts_with('-')
    };
    let Some(first) = words.first().filter(|_| !words.iter().any(is_flag)) else { return false };
    !Path::new(first).exists()
        && !Command::has_subcommand(first)
        && (first.parse::<f64>().is_ok() || looks_like_code(&words.join(" ")))
}
