//! `mpplift check`, as a script would run it.

#![cfg(feature = "cli")]

use std::error::Error;
use std::fs;
use std::process::Command;

#[test]
fn every_game_is_checked_and_the_worst_outcome_is_the_exit_status() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    for (name, text) in [
        ("holds", "a con 1 -> a:-1\nexpect con a"),
        ("warns", "a con 1 -> a:-1, a:-1"),
        ("fails", "a con 1 -> a:1\nexpect con a"),
        ("broken", "a con 1 -> b:1"),
    ] {
        fs::write(folder.path().join(name), text)?;
    }
    for (games, status, complaint) in [
        (["warns", "holds"], 0, ""),
        (["fails", "holds"], 1, ""),
        (["broken", "holds"], 2, "1 of 2 games could not be read"),
        (["missing", "holds"], 2, "missing"),
    ] {
        let mut check = Command::new(env!("CARGO_BIN_EXE_mpplift"));
        let output = check.current_dir(&folder).arg("check").args(games).output()?;
        let (out, err) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
        assert_eq!(output.status.code(), Some(status), "{games:?}");
        assert!(out.ends_with("holds: 1 expect line holds\n"), "{out}");
        assert!(err.contains(complaint) && err.is_empty() == complaint.is_empty(), "{err}");
    }
    Ok(())
}
