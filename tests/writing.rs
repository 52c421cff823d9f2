//! `-o`, `save` and `export`, which write files in the same way.
#![cfg(all(unix, feature = "cli"))]
#![allow(clippy::unwrap_used)]

use std::fs;
use std::path::Path;
use std::process::Command;

/// The standard output of a line of `sh` that has to succeed, with `mpplift` on its path.
fn shell(folder: &Path, line: &str) -> String {
    let programs = Path::new(env!("CARGO_BIN_EXE_mpplift")).parent().unwrap().display();
    let path = format!("{programs}:{}", std::env::var("PATH").unwrap());
    let output =
        Command::new("sh").args(["-c", line]).env("PATH", path).current_dir(folder).output();
    let output = output.unwrap();
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Each way to write the file `$F`, and a text that it writes.
const WRITERS: [(&str, &str); 3] = [
    ("mpplift convert memory --to mppg -o $F", "middle"),
    ("mpplift debug memory --batch -x \"save $F\"", "goto 0"),
    ("mpplift debug memory --batch -x \"export game $F svg\"", "</svg>"),
];

#[test]
fn standard_output_is_added_to_a_dangling_link_is_followed_and_a_read_only_file_is_refused() {
    for (command, text) in WRITERS {
        let folder = tempfile::tempdir().unwrap();
        let run = |line: String| shell(folder.path(), &line);
        let log =
            run(format!("F=/dev/stdout; {{ echo before; {command}; echo after; }} > log; cat log"));
        assert!(
            log.starts_with("before\n") && log.contains(text) && log.ends_with("after\n"),
            "{log}"
        );
        assert!(
            run(format!("F=link; ln -s new link; {command}; test -L link && cat new"))
                .contains(text)
        );
        assert!(run(format!("F=new; chmod a-w new; ! {command} 2>&1")).contains("read-only"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_in_the_middle_leaves_the_old_file_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("game"), "old").unwrap();
    // A file that outgrows this limit brings a signal while it is being written.
    let line =
        "ulimit -c 0; (ulimit -f 1; exec mpplift generate random -n 5000 -o game); kill -l $?";
    assert_eq!(shell(folder.path(), line).trim(), "XFSZ");
    assert_eq!(shell(folder.path(), "ls -A; cat game"), "game\nold");
}

#[cfg(target_os = "linux")]
#[test]
fn a_printed_command_works_for_a_name_with_a_tab_or_with_bytes_that_are_not_utf8() {
    let folder = tempfile::tempdir().unwrap();
    let files = r#"game=$(printf 'a\tb\377.mppg'); moves=$(printf 'c\td\376.txt')
        mpplift convert memory --to mppg -o "$game"; echo 'middle -> right' > "$moves""#;
    let said = shell(
        folder.path(),
        &format!("{files}; mpplift simulate \"$game\" --strategy \"$moves\" || true"),
    );
    let reopen = said.lines().find(|line| line.trim().starts_with("mpplift debug")).unwrap();
    assert!(shell(folder.path(), &format!("{reopen} --batch")).contains("Dis wins"));

    let said = shell(
        folder.path(),
        &format!("{files}; mpplift debug \"$game\" --batch -x 'goto 7' -x 'save s'"),
    );
    let reopen = said.split('`').nth(1).unwrap();
    assert!(shell(folder.path(), &format!("{reopen} --batch")).contains("step 7:"));
}
