//! The `mpplift` program: a command line and a terminal interface over the library.

mod cli;
mod tui;

fn main() -> std::process::ExitCode {
    cli::main()
}
