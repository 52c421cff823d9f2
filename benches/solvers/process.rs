//! Timing a whole process.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::process::{Command, Stdio};
use std::time::Instant;

/// The seconds after which a job is stopped, unless it has a limit of its own.
pub const LIMIT: u32 = 30;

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
        Self { words: words.collect(), limit: LIMIT, status: 0 }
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

    pub fn failing(self) -> Self {
        Self { status: 1, ..self }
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

    /// The seconds of a run without `time` and `timeout`, which would hide a short job's cost.
    fn bare(&self) -> f64 {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).stdin(Stdio::null());
        command.stdout(Stdio::null()).stderr(Stdio::null());
        let started = Instant::now();
        let status = command.status().expect("it has run before");
        assert_eq!(status.code(), Some(self.status), "{:?}", self.words);
        started.elapsed().as_secs_f64()
    }

    pub fn best(&self) -> Cost {
        let [cost] = Self::in_turns([self.clone()]);
        cost
    }

    /// The best of up to 25 runs of each job: as many as begin within three seconds a job. The jobs
    /// take turns, so that a change in the machine's speed falls on all alike.
    pub fn in_turns<const N: usize>(jobs: [Self; N]) -> [Cost; N] {
        let started = Instant::now();
        let mut costs = jobs.each_ref().map(Self::once);
        for _ in (1..25).take_while(|_| started.elapsed().as_secs() < 3 * N as u64) {
            for (job, cost) in jobs.iter().zip(&mut costs).filter(|(_, cost)| !cost.timed_out) {
                cost.seconds = cost.seconds.min(job.bare());
            }
        }
        costs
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
        f.pad(&format!("{over}{:.4} s, {:.0} MB", self.seconds, self.megabytes))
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
