//! `ourc completions` and `ourc man`, both made from the definition of the flags.

use anyhow::Result;
use clap_complete::Shell;
use clap_mangen::Man;
use ourc_console::Console;

pub(crate) fn completions(
    shell: Shell,
    mut command: clap::Command,
    console: &mut Console,
) -> Result<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "ourc", &mut script);
    let script = String::from_utf8(script)?;
    console.print(&if shell == Shell::Zsh { share_first_word(&script) } else { script })?;
    Ok(0)
}

/// The first word is either a file or a subcommand. As generated, zsh takes it for the file, and looks
/// for the subcommand in the second word.
fn share_first_word(script: &str) -> String {
    let mut lines: Vec<_> = script.lines().collect();
    if let Some(file) = lines.iter().position(|line| line.starts_with("'::file -- ")) {
        lines.remove(file);
    }
    let script = lines.join("\n").replacen(":: :_ourc_commands", ":: :{_ourc_commands; _files}", 1);
    script.replacen("$line[2]", "$line[1]", 3) + "\n"
}

/// One page that holds the subcommands too, since it is read without being installed.
pub(crate) fn page(command: clap::Command, console: &mut Console) -> Result<u8> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let (main, mut page) = (Man::new(command.clone()), Vec::new());
    main.render_title(&mut page)?;
    main.render_name_section(&mut page)?;
    main.render_synopsis_section(&mut page)?;
    main.render_options_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        let (man, mut section) = (Man::new(subcommand.clone()), Vec::new());
        man.render_synopsis_section(&mut section)?;
        man.render_description_section(&mut section)?;
        // Those of `run` are the ones above.
        if subcommand.get_name() != "run" {
            man.render_options_section(&mut section)?;
        }
        if subcommand.get_after_help().is_some() {
            man.render_extra_section(&mut section)?;
        }
        let section =
            String::from_utf8(section)?.replace(".SH EXTRA", ".SH NOTES").replace(".SH ", ".SS ");
        page.extend(
            format!(".SH \"OURC {}\"\n{section}", subcommand.get_name().to_uppercase()).bytes(),
        );
    }
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let examples =
        examples.trim_start_matches("Examples:\n").replace('-', "\\-").replace('\'', "\\(aq");
    page.extend(format!(".SH EXAMPLES\n.nf\n{examples}\n.fi\n").bytes());
    console.buffer()?.extend(page);
    Ok(0)
}
