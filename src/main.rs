//! The `mpplift` program.

fn main() -> std::process::ExitCode {
    mpplift::run_program()
}
