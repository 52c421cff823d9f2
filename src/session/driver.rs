//! Carrying out commands in order, without making the front end wait for any.
//!
//! A command that may be long is a *job* on another thread. While one runs, the commands that
//! depend on where the session stands queue up behind it, and the others are carried out at once.

use std::time::{Duration, Instant};

use super::background::{Progress, REFRESH, quieten_background_panics};
use super::commands::{self, Keystroke};
use super::job::Busy;
use super::key::Key;
use super::message::{Message, Refusal};
use super::playback;
use super::queue::Task;
use super::screen::Event;
use super::script::Script;
use super::state::{Command, Session, Timing};

/// A job that ends within this time is never seen to run, and nor is the wait for it.
const GRACE: Duration = Duration::from_millis(15);

impl Session {
    /// Puts the session on a screen. From now on it works ahead of the user, and calls `waker`, on
    /// any thread, when it is worth a [`poll`](Self::poll).
    pub fn attach(&mut self, waker: impl Fn() + Send + Sync + 'static) {
        quieten_background_panics();
        self.workers.attach(waker);
    }

    /// Takes a key, and says whether it means anything here.
    pub fn press(&mut self, key: Key) -> bool {
        match commands::press(self, key) {
            Keystroke::Absorbed => {}
            Keystroke::Unbound => return false,
            Keystroke::Command(_) if key == Key::Esc && self.interrupt() => {}
            Keystroke::Command(Ok(command)) => self.execute(command),
            Keystroke::Command(Err(refusal)) => self.say(refusal.into()),
        }
        true
    }

    /// Takes a line from the prompt.
    pub fn enter(&mut self, line: &str) {
        match commands::parse(self, line) {
            Ok(command) => command.into_iter().for_each(|command| self.execute(command)),
            Err(refusal) => self.say(refusal.into()),
        }
    }

    /// Has a script run after all that is to be done already. Its first refusal ends it.
    pub fn run_script(&mut self, script: Script) {
        self.queue.append_script(script);
    }

    /// Carries out a command, now or in its turn.
    pub fn execute(&mut self, command: impl Into<Command>) {
        let command = command.into();
        match command.timing() {
            Timing::AtOnce => {
                return command.carry_out(self).unwrap_or_else(|refusal| self.say(refusal.into()));
            }
            Timing::AbsoluteMotion
                if self.queue.holds_only(|waiting| waiting.timing().is_motion())
                    && self.job.take_if(|job| job.is_motion).is_some() =>
            {
                self.queue.clear();
            }
            _ => {}
        }
        self.queue.push_back(command);
        self.work();
    }

    /// Has the game read again soon, since its file may have changed.
    pub fn file_changed(&mut self) {
        if self.source().path().is_some() {
            self.rereading.schedule();
        }
    }

    /// Has the play made again soon, since a strategy file may have changed.
    pub fn strategy_changed(&mut self) {
        self.playback.file_changed();
    }

    /// Takes in the results of background work, and gives all that there is to tell.
    pub fn poll(&mut self) -> Vec<Event> {
        self.catch_up();
        std::mem::take(&mut self.events)
    }

    /// When to [`poll`](Self::poll) again, if nothing wakes the front end before. Ask after each
    /// frame. An idle session has no deadline.
    pub fn deadline(&self) -> Option<Instant> {
        let work = match self.job {
            Some(_) => Some(Instant::now() + REFRESH),
            None if self.queue.is_empty() => self.autoplay.deadline(),
            None => Some(Instant::now()),
        };
        let progress = self.workers.take_shows_progress().then(|| Instant::now() + 2 * REFRESH);
        [work, progress, self.rereading.deadline(), self.playback.deadline()]
            .into_iter()
            .flatten()
            .min()
    }

    pub fn busy(&self) -> Option<Busy> {
        let is_seeking_end = self.run.wants_end && !self.run.previewing_end();
        let seeking_end = || {
            let progress = self.run.least().progress().unwrap_or_default();
            Busy { doing: "finding the end", progress }
        };
        self.job.as_ref().map(|job| job.busy()).or_else(|| is_seeking_end.then(seeking_end))
    }

    /// Waits for the command that is under way, and says whether any was left to carry out.
    #[cfg(test)]
    pub fn wait(&mut self) -> bool {
        let was_busy = self.is_working();
        self.finish_job(Duration::MAX);
        self.work();
        was_busy
    }

    /// Waits for the command that is under way, and has `tell` say what it is at if it lasts.
    pub fn wait_or_tell(&mut self, patience: Duration, tell: impl FnOnce(String)) -> bool {
        let was_busy = self.is_working();
        self.finish_job(patience);
        // A job that has made way for another has not been waited for.
        if let Some(job) = self.job.as_ref().filter(|job| job.busy().progress.elapsed >= patience) {
            let busy @ Busy { doing, progress: Progress { done, total, .. } } = job.busy();
            let has_count = busy.counts_vertices() && total > 0;
            let count = has_count.then(|| format!(", with {done} of {total} vertices decided"));
            tell(format!("still {doing}{}; {}", count.unwrap_or_default(), job.why_slow));
            self.finish_job(Duration::MAX);
        }
        self.work();
        was_busy
    }

    /// Waits until no command and no background work is left.
    #[cfg(test)]
    pub fn settle(&mut self) {
        loop {
            while self.wait() {}
            self.rereading.hurry();
            self.workers.wait_for_all();
            self.catch_up();
            if !self.is_working() && self.workers.are_idle() && !self.rereading.is_under_way() {
                return;
            }
        }
    }

    fn is_working(&self) -> bool {
        self.job.is_some() || !self.queue.is_empty()
    }

    /// Stops all that the user has set going, and says whether there was anything.
    fn interrupt(&mut self) -> bool {
        let was_going = self.busy().is_some() || self.autoplay.direction().is_some();
        self.queue.clear();
        self.autoplay.stop();
        self.run.wants_end &= self.run.previewing_end();
        // A job that did not heed the first Esc, such as the reading of a pipe, is left to itself.
        self.job.take_if(|job| job.interrupt());
        self.finish_job(GRACE);
        was_going
    }

    fn catch_up(&mut self) {
        self.finish_job(Duration::ZERO);
        commands::follow_file(self);
        self.playback.pass_deadline();
        if !self.is_working() {
            commands::approach_end(self);
            playback::catch_up(self);
            commands::play_on(self);
            commands::keep_asking(self);
        }
        self.work();
        // A job that waits for work that has failed tells of that itself.
        if self.job.is_none() {
            for failure in self.workers.take_failures() {
                self.say(Refusal::new(failure).into());
            }
        }
        if self.has_screen() {
            self.run.start_counting();
        }
    }

    /// Goes through the queue for as long as that is not felt.
    fn work(&mut self) {
        let until = Instant::now() + GRACE;
        while self.job.is_none()
            && Instant::now() < until
            && let Some(task) = self.queue.pop()
        {
            let command = match task {
                Task::Command(command) => Ok(Some(command)),
                Task::Line(line) => commands::parse(self, &line.text),
            };
            let done = command.and_then(|command| command.map_or(Ok(()), |it| self.take_turn(it)));
            done.unwrap_or_else(|refusal| self.refuse(refusal));
            self.finish_job(GRACE);
        }
    }

    fn take_turn(&mut self, command: Command) -> Result<(), Refusal> {
        let timing = command.timing();
        if self.run.wants_end && matches!(timing, Timing::AtKnownStep | Timing::RelativeMotion) {
            self.queue.push_front(command);
            commands::count_to_end(self)?;
        } else {
            command.carry_out(self)?;
        }
        self.job.iter_mut().for_each(|job| job.is_motion = timing.is_motion());
        Ok(())
    }

    fn finish_job(&mut self, patience: Duration) {
        let Some(result) = self.job.as_ref().and_then(|job| job.result(patience)) else { return };
        self.job = None;
        match result {
            Ok(go_on) => go_on(self).unwrap_or_else(|refusal| self.refuse(refusal)),
            Err(failure) if failure.is_interruption() => self.say(Message::plain("Interrupted.")),
            Err(failure) => {
                let others = self.workers.take_failures().into_iter().filter(|it| *it != failure);
                others.for_each(|other| self.workers.note(&other));
                self.refuse(Refusal::new(failure));
            }
        }
    }

    /// A refusal ends the script that it comes from.
    fn refuse(&mut self, refusal: Refusal) {
        let refusal = self.queue.end_script(refusal);
        self.autoplay.stop();
        self.say(refusal.into());
    }
}
