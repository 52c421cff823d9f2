//! Timing a whole process.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::process::{Command, Stdio};
use std::time::Instant;

/// A command that may be run several times.
#[derive(Clone)]
pub struct Job {
    words: Vec<OsString>,
    limit: u32,
    /// The exit status that it has to end with.
    status: i32,
}

/// The quickest of some runs. One that was stopped counts as its limit.
#[derive(Clone)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
    pub timed_out: bool,
    /// Standard output and standard error.
    pub said: String,
}

impl Job {
    pub fn new(program: impl AsRef<OsStr>, flags: &str) -> Self {
        let words =
            [program.as_ref().into()].into_iter().chain(flags.split(' ').map(OsString::from));
        Self { words: words.collect(), limit: 30, status: 0 }
    }

    pub fn ours(flags: &str) -> Self {
        Self::new(env!("CARGO_BIN_EXE_mpplift"), flags)
    }

    pub fn arg(mut self, word: impl AsRef<OsStr>) -> Self {
        self.words.push(word.as_ref().into());
        self
    }

    pub fn within(self, seconds: u32) -> Self {
        Self { limit: seconds, ..self }
    }

    pub fn refused(self) -> Self {
        Self { status: 2, ..self }
    }

    pub fn once(&self) -> Cost {
        let mut command = Command::new("time");
        command.args(["-f", "\n%M", "timeout", &self.limit.to_string()]).args(&self.words);
        let started = Instant::now();
        let output = command.stdin(Stdio::null()).output().expect("GNU time is installed");
        let seconds = started.elapsed().as_secs_f64();
        let (out, err) =
            (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
        let timed_out = output.status.code() == Some(124);
        assert!(
            timed_out || output.status.code() == Some(self.status),
            "{:?} failed: {out}{err}",
            self.words
        );
        let kilobytes: f64 = err.lines().last().and_then(|line| line.parse().ok()).expect("a size");
        Cost { seconds, megabytes: kilobytes / 1024.0, timed_out, said: format!("{out}{err}") }
    }

    /// The best of up to nine runs: as many as begin within three seconds.
    pub fn best(&self) -> Cost {
        let started = Instant::now();
        let more = (1..9).map_while(|_| (started.elapsed().as_secs() < 3).then(|| self.once()));
        more.fold(self.once(), Cost::min)
    }
}

impl Cost {
    pub fn min(self, other: Self) -> Self {
        if other.seconds < self.seconds { other } else { self }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let over = if self.timed_out { "> " } else { "" };
        f.pad(&format!("{over}{:.3} s, {:.0} MB", self.seconds, self.megabytes))
    }
}

/// A row: what was solved, our cost, the cost that it is held against, and the two ratios.
pub fn compare(label: impl fmt::Display, ours: &Cost, against: &Cost) {
    let (time, memory) = (ours.seconds / against.seconds, ours.megabytes / against.megabytes);
    println!(
        "{:44} {ours:>20} against {against:>22}  time {time:.2} ×, memory {memory:.2} ×",
        label.to_string()
    );
}
