//! `export`, as a Makefile would run it, with the results given to pdflatex and to a browser.
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod files;
mod latex;
mod page;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

/// A game whose names are code in every form that we write.
const AWKWARD_NAMES: &str = r#"
"l_1 & 50% <b>$\\x" con 1 -> "</script><!--":-1
"</script><!--" dis 0 -> "=1+1":1, "\"q\" 'q' `q`":-2
"=1+1" con 2 -> "状態 Жук سلام 🙂":0
"状態 Жук سلام 🙂" dis 1 -> "[x] #{|}~^ @@data@@":0
"[x] #{|}~^ @@data@@" con 1 -> "\"q\" 'q' `q`":0
"\"q\" 'q' `q`" con 0 -> "l_1 & 50% <b>$\\x":0
"#;

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(folder.path("awkward.mppg"), AWKWARD_NAMES).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, program: impl AsRef<Path>, arguments: &[&str]) -> Output {
        Command::new(program.as_ref()).args(arguments).current_dir(&self.0).output().unwrap()
    }

    fn mpplift(&self, arguments: &[&str]) -> Result<String, String> {
        let output = self.run(env!("CARGO_BIN_EXE_mpplift"), arguments);
        let [out, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        assert!(matches!(output.status.code(), Some(0 | 2)), "{errors}");
        if output.status.success() { Ok(out) } else { Err(errors) }
    }

    /// What the debugger says to some commands, with `;` between them, or its refusal.
    fn batch(&self, game: &str, commands: &str) -> Result<String, String> {
        let commands = commands.split("; ").flat_map(|command| ["-x", command]);
        self.mpplift(&Vec::from_iter(["debug", game, "--batch"].into_iter().chain(commands)))
    }
}

fn built_in_games() -> Vec<String> {
    let files = fs::read_dir("games").unwrap().map(|entry| entry.unwrap().path());
    files.map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned()).collect()
}

/// The first of some programs on the path. Without one the test is skipped and says so, unless
/// `MPPLIFT_REQUIRE_TOOLS` is set.
fn tool(names: &[&str]) -> Option<PathBuf> {
    let folders = env::var_os("PATH").unwrap_or_default();
    let mut paths =
        env::split_paths(&folders).flat_map(|it| names.iter().map(move |name| it.join(name)));
    let found = paths.find(|path| path.is_file());
    if found.is_none() {
        assert!(env::var_os("MPPLIFT_REQUIRE_TOOLS").is_none(), "{} is not installed", names[0]);
        // Unlike `eprintln!`, this shows for a test that passes.
        let test = std::thread::current().name().unwrap_or_default().to_owned();
        _ = writeln!(io::stderr(), "SKIPPED, as {} is not installed: {test}", names[0]);
    }
    found
}
