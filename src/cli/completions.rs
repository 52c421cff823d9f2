//! `mpplift completions` and `mpplift man`, which are both made from the definitions of the flags.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::{Cli, Outcome, output};

const EXAMPLES: &str = "\
Examples:
  mpplift completions bash > ~/.local/share/bash-completion/completions/mpplift
  mpplift completions zsh > ~/.zfunc/_mpplift
  mpplift completions fish > ~/.config/fish/completions/mpplift.fish";

const MAN_EXAMPLES: &str = "\
Examples:
  mpplift man | man -l -
  mpplift man > ~/.local/share/man/man1/mpplift.1";

/// Print a script that completes commands and flags in a shell
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell
    shell: Shell,
}

/// Print the man page
#[derive(Debug, clap::Args)]
#[command(after_help = MAN_EXAMPLES)]
pub struct ManArgs {}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    // The generator panics if a write fails, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "mpplift", &mut script);
    output::print(|out| out.write_all(&script))?;
    Ok(Outcome::Done)
}

pub fn man() -> anyhow::Result<Outcome> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    output::print(|out| {
        let page = Man::new(program.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_description_section(out)?;
        write_verbatim(out, program.get_after_help())?;
        program.get_subcommands().try_for_each(|command| write_section(out, command))
    })?;
    Ok(Outcome::Done)
}

/// One page holds every command, so that there is one file to install.
fn write_section(out: &mut dyn Write, command: &Command) -> io::Result<()> {
    writeln!(out, ".SH \"MPPLIFT {}\"", command.get_name().to_uppercase())?;
    let (page, mut roff) = (Man::new(command.clone()), Vec::new());
    page.render_description_section(&mut roff)?;
    page.render_synopsis_section(&mut roff)?;
    page.render_options_section(&mut roff)?;
    out.write_all(String::from_utf8_lossy(&roff).replace("\n.SH ", "\n.SS ").as_bytes())?;
    write_verbatim(out, command.get_after_help())
}

fn write_verbatim(out: &mut dyn Write, text: Option<&impl ToString>) -> io::Result<()> {
    let text = text.map(ToString::to_string).unwrap_or_default();
    writeln!(out, ".PP\n.nf")?;
    for line in text.lines() {
        writeln!(
            out,
            "\\&{}",
            line.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq")
        )?;
    }
    writeln!(out, ".fi")
}
