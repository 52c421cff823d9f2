//! A pseudo-terminal with an emulator behind it. Every wait is for something to show, never for
//! some time to pass.

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_mpplift");
pub const ENTER: &str = "\r";
/// Escape as the kitty protocol writes it, which cannot be taken for the start of the next key.
pub const ESC: &str = "\x1b[27u";

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
    /// Every byte that the program has written so far.
    pub written: Vec<u8>,
}

impl Terminal {
    /// `mpplift` with these arguments, at 80×24, in a folder.
    pub fn mpplift(folder: &Path, arguments: &[&str]) -> Self {
        let mut command = CommandBuilder::new(PROGRAM);
        command.args(arguments);
        Self::spawn(command, folder, 80, 24)
    }

    /// A line of `sh`, at 80×24, in a folder, with `mpplift` on its path.
    pub fn shell(folder: &Path, line: &str) -> Self {
        Self::spawn(shell(line), folder, 80, 24)
    }

    pub fn spawn(mut command: CommandBuilder, folder: &Path, columns: u16, rows: u16) -> Self {
        command.cwd(folder);
        command.env("TERM", "xterm-256color");
        for name in ["NO_COLOR", "VISUAL", "EDITOR", "LC_ALL", "LC_CTYPE", "LANG"] {
            command.env_remove(name);
        }
        let pty = native_pty_system().openpty(size(columns, rows)).unwrap();
        let mut reader = pty.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        thread::spawn(move || {
            let mut bytes = [0; 1 << 14];
            while let Ok(count @ 1..) = reader.read(&mut bytes)
                && sender.send(bytes[..count].to_vec()).is_ok()
            {}
        });
        Self {
            child: pty.slave.spawn_command(command).unwrap(),
            keyboard: pty.master.take_writer().unwrap(),
            master: pty.master,
            output,
            emulator: vt100::Parser::new(side(rows), side(columns), 0),
            written: Vec::new(),
        }
    }

    /// Types keys. Wait for the first screen before: until then the terminal is not raw.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Types a line at the `:` prompt.
    pub fn command(&mut self, line: &str) -> &mut Self {
        self.press(&format!(":{line}{ENTER}"))
    }

    /// Clicks on the first place that shows a text.
    pub fn click(&mut self, text: &str) -> &mut Self {
        let screen = self.shows(text).text();
        let found = screen
            .lines()
            .enumerate()
            .find_map(|(y, row)| Some((row[..row.find(text)?].chars().count() + 1, y + 1)));
        let (x, y) = found.unwrap();
        self.press(&format!("\x1b[<0;{x};{y}M\x1b[<0;{x};{y}m"))
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.emulator.set_size(side(rows), side(columns));
        self.master.resize(size(columns, rows)).unwrap();
        self
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.emulator.screen()
    }

    /// The screen, a line for each row.
    pub fn text(&self) -> String {
        self.screen().rows(0, u16::MAX).collect::<Vec<_>>().join("\n")
    }

    /// Waits until the screen shows a text.
    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(&format!("shows {text:?}"), |terminal| terminal.text().contains(text))
    }

    /// Waits until the screen no longer shows a text.
    #[track_caller]
    pub fn hides(&mut self, text: &str) -> &mut Self {
        self.until(&format!("hides {text:?}"), |terminal| !terminal.text().contains(text))
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !holds(self) {
            assert!(self.read(deadline).is_ok(), "the screen never {what}:\n{}", self.text());
        }
        self
    }

    /// Waits until nothing has been written for a second. No verdict may rest on this.
    pub fn until_quiet(&mut self) {
        while self.read(Instant::now() + Duration::from_secs(1)).is_ok() {}
    }

    /// Waits for the program to end, and checks that it left the terminal as it found it.
    #[track_caller]
    pub fn ends(&mut self) -> ExitStatus {
        let deadline = Instant::now() + PATIENCE;
        let end = std::iter::repeat_with(|| self.read(deadline)).find_map(Result::err);
        assert_eq!(end, Some(RecvTimeoutError::Disconnected), "still running:\n{}", self.text());
        self.assert_sane();
        self.child.wait().unwrap()
    }

    #[track_caller]
    pub fn assert_sane(&self) {
        let screen = self.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        let modes = format!("{:?}", self.master.get_termios().unwrap().local_flags);
        assert!(modes.contains("ICANON"), "the terminal is still raw: {modes}");
    }

    fn read(&mut self, deadline: Instant) -> Result<(), RecvTimeoutError> {
        let left = deadline.checked_duration_since(Instant::now());
        let bytes = self.output.recv_timeout(left.ok_or(RecvTimeoutError::Timeout)?)?;
        self.emulator.process(&bytes);
        self.written.extend(bytes);
        Ok(())
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if self.child.try_wait().is_ok_and(|status| status.is_none()) {
            let _ = self.child.kill();
        }
    }
}

fn shell(line: &str) -> CommandBuilder {
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", line]);
    let programs = Path::new(PROGRAM).parent().unwrap().display();
    command.env("PATH", format!("{programs}:{}", std::env::var("PATH").unwrap()));
    command
}

/// Runs a line of `sh`, closes its terminal once it has written a word, and waits for it to end.
pub fn hang_up(folder: &Path, line: &str, word: &str) -> ExitStatus {
    let pty = native_pty_system().openpty(size(80, 24)).unwrap();
    let mut command = shell(line);
    command.cwd(folder);
    command.env("TERM", "xterm-256color");
    let mut child = pty.slave.spawn_command(command).unwrap();
    drop(pty.slave);
    let mut written = Vec::new();
    let mut reader = pty.master.try_clone_reader().unwrap();
    while !String::from_utf8_lossy(&written).contains(word) {
        let mut bytes = [0; 1 << 14];
        let count = reader.read(&mut bytes).unwrap();
        assert!(count > 0, "it ended before it wrote {word:?}");
        written.extend(&bytes[..count]);
    }
    drop((reader, pty.master));
    let (sender, status) = mpsc::channel();
    thread::spawn(move || sender.send(child.wait().unwrap()));
    status.recv_timeout(PATIENCE).expect("it outlived its terminal")
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

fn side(cells: u16) -> NonZeroU16 {
    NonZeroU16::new(cells).unwrap()
}

/// The paper's example: Con wins, but only with memory. Its lifting ends at step 110.
pub const MEMORY: &str = "\
left    con 1 -> middle:0
middle  con 0 -> left:+1, right:-1
right   con 0 -> middle:0
";

/// A new folder that holds these files, each a name and a text.
pub fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}
