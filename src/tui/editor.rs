//! Opening the game in the user's editor.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, ensure};

const FALLBACK: &str = if cfg!(windows) { "notepad" } else { "vi" };
const KEYBOARD: &str = if cfg!(windows) { "CONIN$" } else { "/dev/tty" };

/// Runs `$VISUAL` or `$EDITOR` on a file, at a line, and waits for it.
pub fn edit(file: &Path, line: usize) -> anyhow::Result<()> {
    let set = |name| std::env::var(name).ok().filter(|value| !value.trim().is_empty());
    let setting = set("VISUAL").or_else(|| set("EDITOR")).unwrap_or_else(|| FALLBACK.into());
    let words = words(&setting).unwrap_or_default();
    let (program, options) = words
        .split_first()
        .with_context(|| format!("cannot read the editor `{setting}`; check its quotes"))?;
    let mut editor = Command::new(program);
    // An absolute path cannot be taken for an option.
    editor.args(options).args(place(program, &std::path::absolute(file)?, line));
    if !io::stdin().is_terminal() {
        editor.stdin(File::open(KEYBOARD)?);
    }
    let cure = "set $VISUAL or $EDITOR to one that is installed";
    let status = editor.status().with_context(|| format!("cannot run `{program}` ({cure})"))?;
    ensure!(status.success(), "`{program}` ended with {status}");
    Ok(())
}

/// The program and its options. The whole of a setting may be a path with spaces in it.
fn words(setting: &str) -> Option<Vec<String>> {
    if Path::new(setting).is_file() {
        Some(vec![setting.into()])
    } else if cfg!(windows) {
        shlex::split(&setting.replace('\\', "/"))
    } else {
        shlex::split(setting)
    }
}

/// The arguments that take an editor to a line of a file.
fn place(program: &str, file: &Path, line: usize) -> Vec<OsString> {
    let mut with_line = OsString::from(file);
    with_line.push(format!(":{line}"));
    let name = Path::new(program).file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    match name.as_str() {
        "code" | "code-insiders" | "codium" | "cursor" => vec!["--goto".into(), with_line],
        "hx" | "helix" | "subl" | "zed" => vec![with_line],
        "idea" | "kate" | "mate" => vec!["--line".into(), line.to_string().into(), file.into()],
        "notepad++" => vec![format!("-n{line}").into(), file.into()],
        "notepad" | "open" | "xdg-open" | "ed" => vec![file.into()],
        _ => vec![format!("+{line}").into(), file.into()],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_editor_is_told_the_line_in_its_own_way() {
        let file = Path::new("/my games/a.mppg");
        assert_eq!(place("vim", file, 7), ["+7", "/my games/a.mppg"]);
        assert_eq!(place("/usr/bin/code", file, 7), ["--goto", "/my games/a.mppg:7"]);
        assert_eq!(place("Notepad.exe", file, 7), ["/my games/a.mppg"]);
    }
}
