//! `mpplift debug --batch`, as a script would run it.

#![cfg(feature = "cli")]

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The exit status, standard output and standard error of a command line, run as a batch.
fn batch(folder: &Path, line: &str) -> Outcome<(i32, String, String)> {
    let words = shlex::split(line).ok_or("a quote is open")?;
    let input = fs::File::open(folder.join("input")).map_or_else(|_| Stdio::null(), Stdio::from);
    let mut command = Command::new(env!("CARGO_BIN_EXE_mpplift"));
    let output =
        command.current_dir(folder).args(&words[1..]).arg("--batch").stdin(input).output()?;
    let status = output.status.code().ok_or("it was killed")?;
    Ok((status, String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?))
}

#[test]
fn commands_and_scripts_run_in_the_order_given() -> Outcome {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("s"), "\u{feff}# Ten more\r\nstep 10\r\n")?;
    let line = "mpplift debug memory -x 'goto 5' --script s -x back -x quit -x step";
    let (status, out, _) = batch(folder.path(), line)?;
    let steps: Vec<_> = out.lines().filter_map(|line| Some(line.split_once(':')?.0)).collect();
    assert_eq!((status, steps), (0, vec!["step 5", "step 15", "step 14"]));
    Ok(())
}

#[test]
fn a_mistyped_command_exits_2_and_says_where_and_what_was_meant() -> Outcome {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("s"), "\nnxet\nstep\n")?;
    let said = "error: s:2: there is no command `nxet`; did you mean `next`?\n";
    let ended = batch(folder.path(), "mpplift debug memory --script s")?;
    assert_eq!(ended, (2, String::new(), said.into()));
    Ok(())
}

#[test]
fn a_failed_expect_exits_1_on_a_game_from_standard_input() -> Outcome {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("input"), "a con 1 -> a:0\nexpect con a\n")?;
    let (status, out, _) = batch(folder.path(), "mpplift debug - -x check -x end")?;
    assert_eq!(status, 1);
    assert!(out.ends_with("Dis wins everywhere.\n"), "{out}");
    Ok(())
}

#[test]
fn the_command_line_that_save_prints_reopens_the_moment() -> Outcome {
    let folder = tempfile::tempdir()?;
    let game = "\"a b\" con 1 -> c:-2\nc dis 2 -> \"a b\":1, c:-1\n";
    fs::write(folder.path().join("it's $mine.mppg"), game)?;
    let open = r#"mpplift debug "it's \$mine.mppg" --min-parity --threshold -1/4 --order random"#;
    let commands = r#"--cap 30 -x 'lift "a b"' -x 'step 6' -x 'save "my moment"' -x status"#;
    let (_, first, _) = batch(folder.path(), &format!("{open} {commands}"))?;
    let (_, rest) = first.split_once("Saved. `").ok_or("it did not save")?;
    let (reopen, status) = rest.split_once("` reopens this moment.\n").ok_or("no command")?;
    assert!(status.contains("step 7"), "{status}");
    let (_, second, _) = batch(folder.path(), &format!("{reopen} -x status"))?;
    assert!(second.ends_with(status), "{second}");
    Ok(())
}

#[test]
fn save_does_not_hide_the_built_in_game_that_its_script_needs() -> Outcome {
    let folder = tempfile::tempdir()?;
    for name in ["memory", "./memory"] {
        let line = format!("mpplift debug memory -x 'save {name}'");
        let (status, _, said) = batch(folder.path(), &line)?;
        assert!(status == 2 && said.contains("such as memory.script"), "{said}");
    }
    assert!(!folder.path().join("memory").exists());
    Ok(())
}
