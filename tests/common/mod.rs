//! Running the program as a script does.

use std::process::Command;

/// The exit status and all the output of a command line, in which `game` and `given` are files.
pub fn run(line: &str, game: &str, given: &str) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("game", game), ("given", given)] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_mpplift"));
    let output = command.current_dir(folder.path()).args(line.split(' ')).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

#[track_caller]
pub fn says((status, text): (i32, String), expected: i32, phrases: &[&str]) {
    assert_eq!(status, expected, "{text}");
    phrases.iter().for_each(|phrase| assert!(text.contains(phrase), "no {phrase:?} in\n{text}"));
}
