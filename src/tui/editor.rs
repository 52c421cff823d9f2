//! Opening the game in the user's editor.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, ensure};

const FALLBACK: &str = if cfg!(windows) { "notepad" } else { "vi" };
const KEYBOARD: &str = if cfg!(windows) { "CONIN$" } else { "/dev/tty" };

/// Runs `$VISUAL` or `$EDITOR` on a file, at a line, and waits for it.
pub fn edit(file: &Path, line: usize) -> anyhow::Result<()> {
    let set = |name| env::var(name).ok().filter(|value| !value.trim().is_empty());
    let setting = set("VISUAL").or_else(|| set("EDITOR")).unwrap_or_else(|| FALLBACK.into());
    let (program, mut editor) = command(setting.trim())
        .with_context(|| format!("cannot read the editor `{setting}`; check its quotes"))?;
    // An absolute path cannot be taken for an option.
    editor.args(place(&program, &std::path::absolute(file)?, line));
    if !io::stdin().is_terminal() {
        editor.stdin(File::open(KEYBOARD)?);
    }
    let missing =
        format!("cannot run `{program}` (set $VISUAL or $EDITOR to one that is installed)");
    let status = editor.status().with_context(|| missing.clone())?;
    // This is how a shell says that it found no program, or one that cannot be run.
    ensure!(!matches!(status.code(), Some(126 | 127)), missing);
    ensure!(status.success(), "`{program}` ended with {status}");
    Ok(())
}

/// The editor's name, and the command to which a file's name can be added as one argument.
fn command(setting: &str) -> Option<(String, Command)> {
    // The whole of a setting may be a path with spaces in it.
    if setting.contains(std::path::is_separator) && Path::new(setting).is_file() {
        return Some((setting.into(), Command::new(setting)));
    }
    if cfg!(windows) {
        let words = shlex::split(&setting.replace('\\', "/"))?;
        let (program, options) = words.split_first()?;
        let variable = |name| env::var_os(name).unwrap_or_default();
        let found = find_program(program, &variable("PATH"), &variable("PATHEXT"));
        let mut editor = Command::new(found.unwrap_or_else(|| program.into()));
        editor.args(options);
        return Some((program.clone(), editor));
    }
    // As for git, the setting is shell text. The trap keeps the shell waiting through a Ctrl-C
    // that is meant for the editor.
    let program = shlex::split(setting)?.into_iter().find(|word| !word.contains('='))?;
    let mut editor = Command::new("sh");
    editor.args(["-c", &format!("trap : INT QUIT; {setting} \"$@\""), "sh"]);
    Some((program, editor))
}

/// The file that Windows' own shell would run: `code` is `code.cmd`, which `Command` does not try.
fn find_program(program: &str, folders: &OsStr, extensions: &OsStr) -> Option<PathBuf> {
    let extensions = extensions.to_string_lossy().to_lowercase();
    let names: Vec<_> =
        extensions.split_terminator(';').map(|extension| format!("{program}{extension}")).collect();
    env::split_paths(folders)
        .find_map(|folder| names.iter().map(|name| folder.join(name)).find(|file| file.is_file()))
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
    fn on_windows_code_is_found_as_a_batch_file_and_not_as_the_shell_script_beside_it() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["code", "code.cmd"] {
            File::create(folder.path().join(name)).unwrap();
        }
        let folders = env::join_paths([&folder.path().join("none"), folder.path()]).unwrap();
        let find = |program| find_program(program, &folders, OsStr::new(".COM;.EXE;.CMD"));
        assert_eq!(find("code"), Some(folder.path().join("code.cmd")));
        assert_eq!(find("vim"), None);
        assert_eq!(place("code.cmd", Path::new("a"), 7), ["--goto", "a:7"]);
    }

    #[test]
    fn each_editor_is_told_the_line_in_its_own_way() {
        let file = Path::new("/my games/a.mppg");
        assert_eq!(place("vim", file, 7), ["+7", "/my games/a.mppg"]);
        assert_eq!(place("/usr/bin/code", file, 7), ["--goto", "/my games/a.mppg:7"]);
        assert_eq!(place("Notepad.exe", file, 7), ["/my games/a.mppg"]);
    }
}
