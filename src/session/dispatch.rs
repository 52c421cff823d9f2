//! Carrying out commands in order, without making the front end wait for any.
//!
//! A command that may be long is a *job* on another thread. While one runs, the commands that
//! depend on where the session stands queue up behind it, and the others are carried out at once.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::background::{REFRESH, Worker};
use super::command::{Keyboard, Stroke};
use super::script::ScriptLine;
use super::{Command, Event, Key, Message, Refusal, ScreenCommand, Session, Tone, View};
use crate::runtime::{Monitor, Stopped};

/// A job that ends within this time is never seen to run, and nor is the wait for it.
pub(super) const GRACE: Duration = Duration::from_millis(15);

/// What is to be done, and what is to be told.
#[derive(Default)]
pub(super) struct Agenda {
    keyboard: Keyboard,
    pub(super) queue: VecDeque<Task>,
    job: Option<Job>,
    /// The line of a script that is being carried out.
    pub(super) line: Option<ScriptLine>,
    pub(super) events: Vec<Event>,
}

pub(super) enum Task {
    Command(Command),
    /// It is read only when its turn comes, since an earlier line may change the game.
    Line(ScriptLine),
}

type Sequel = Box<dyn FnOnce(&mut Session) -> Result<(), Refusal> + Send>;

struct Job {
    doing: &'static str,
    began: Instant,
    worker: Worker,
    sequel: Receiver<Sequel>,
    /// Whether a motion to a given step may take its place.
    gives_way: bool,
    /// How long it may last, for a user who has no screen to follow it on.
    outlook: &'static str,
}

/// A long command that is under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Busy {
    /// A verb, such as `seeking`.
    pub doing: &'static str,
    /// `(done, total)`, where a total of 0 is one that is not known.
    pub progress: (u64, u64),
}

impl Session {
    /// Takes a key, and says whether it means anything here.
    pub fn press(&mut self, key: Key) -> bool {
        match self.agenda.keyboard.press(key, self.view) {
            Stroke::Absorbed => {}
            Stroke::Unbound => return false,
            Stroke::Line(_) if key == Key::Esc && self.interrupt() => {}
            Stroke::Line(line) => self.enter(&line),
        }
        true
    }

    /// The keys of a command that is not whole yet.
    pub fn typed(&self) -> &str {
        self.agenda.keyboard.typed()
    }

    /// Takes a line from the prompt.
    pub fn enter(&mut self, line: &str) {
        match self.parse(line) {
            Ok(command) => command.into_iter().for_each(|command| self.execute(command)),
            Err(refusal) => self.say(refusal.into()),
        }
    }

    /// Carries out a command, now or in its turn.
    pub fn execute(&mut self, command: Command) {
        if command.is_immediate() {
            self.carry_out(command).unwrap_or_else(|refusal| self.say(refusal.into()));
            return;
        }
        let Agenda { queue, job, .. } = &mut self.agenda;
        let gives_way = |task: &Task| matches!(task, Task::Command(Command::Move(_)));
        if command.is_jump()
            && queue.iter().all(gives_way)
            && job.take_if(|job| job.gives_way).is_some()
        {
            queue.clear();
        }
        queue.push_back(Task::Command(command));
        self.work();
    }

    /// Takes in the results of background work, and gives all that there is to tell.
    pub fn poll(&mut self) -> Vec<Event> {
        self.catch_up();
        std::mem::take(&mut self.agenda.events)
    }

    /// When to [`poll`](Self::poll) again, if nothing wakes the front end before. An idle session
    /// has no deadline.
    pub fn deadline(&self) -> Option<Instant> {
        let work = match self.agenda.job {
            Some(_) => Some(Instant::now() + REFRESH),
            None if self.agenda.queue.is_empty() => self.autoplay.deadline(),
            None => Some(Instant::now()),
        };
        work.into_iter().chain(self.reloading.deadline()).min()
    }

    pub fn busy(&self) -> Option<Busy> {
        let is_seeking_end = self.run.wants_end && !self.previewing_end();
        match &self.agenda.job {
            Some(job) => Some(Busy { doing: job.doing, progress: job.worker.monitor.progress() }),
            None => is_seeking_end.then_some(Busy { doing: "finding the end", progress: (0, 0) }),
        }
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
        if let Some(job) = self.agenda.job.as_ref().filter(|job| job.began.elapsed() >= patience) {
            tell(format!("still {}; {}", job.doing, job.outlook));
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
            self.reloading.hurry();
            self.workers.wait_for_all();
            self.catch_up();
            if !self.is_working() && self.workers.are_idle() && !self.reloading.is_under_way() {
                return;
            }
        }
    }

    pub(super) fn is_working(&self) -> bool {
        self.agenda.job.is_some() || !self.agenda.queue.is_empty()
    }

    pub(super) fn say(&mut self, message: Message) {
        self.agenda.events.push(Event::Said(message));
    }

    /// Says what a screen shows anyway.
    pub(super) fn echo(&mut self, text: impl Into<String>) {
        self.say(Message::plain(text).toned(Tone::Echo));
    }

    /// Does the `work` on another thread, and `then` goes on with its result.
    pub(super) fn job<T: Send + 'static>(
        &mut self,
        doing: &'static str,
        work: impl FnOnce(&Monitor) -> Result<T, Stopped> + Send + 'static,
        then: impl FnOnce(&mut Self, T) -> Result<(), Refusal> + Send + 'static,
    ) -> Result<(), Refusal> {
        self.start_job(doing, work, then);
        Ok(())
    }

    /// Says the answer that another thread works out.
    pub(super) fn tell(
        &mut self,
        doing: &'static str,
        answer: impl FnOnce(&Monitor) -> Result<Message, Stopped> + Send + 'static,
    ) {
        self.start_job(doing, answer, |session, message| {
            session.say(message);
            Ok(())
        });
    }

    fn start_job<T: Send + 'static>(
        &mut self,
        doing: &'static str,
        work: impl FnOnce(&Monitor) -> Result<T, Stopped> + Send + 'static,
        then: impl FnOnce(&mut Self, T) -> Result<(), Refusal> + Send + 'static,
    ) {
        let (sender, sequel) = mpsc::channel::<Sequel>();
        let worker = self.workers.spawn(move |monitor| {
            if let Ok(result) = work(monitor) {
                // No one listens to a job that was abandoned.
                let _ = sender.send(Box::new(move |session| then(session, result)));
            }
        });
        self.agenda.job = Some(Job {
            doing,
            began: Instant::now(),
            worker,
            sequel,
            gives_way: false,
            outlook: "Ctrl-C stops it",
        });
    }

    /// Says how long the job that has just been started may last.
    pub(super) fn foretell(&mut self, outlook: &'static str) {
        self.agenda.job.iter_mut().for_each(|job| job.outlook = outlook);
    }

    /// Has a command carried out next, once the present one is done.
    pub(super) fn follow_with(&mut self, command: Command) {
        self.agenda.queue.push_front(Task::Command(command));
    }

    /// Drops every command that speaks of the game as it was.
    pub(super) fn abandon_commands(&mut self) {
        self.agenda.job = None;
        self.agenda.queue.retain(|task| matches!(task, Task::Line(_)));
        self.autoplay.stop();
    }

    /// Stops all that the user has set going, and says whether there was anything.
    fn interrupt(&mut self) -> bool {
        let was_going = self.busy().is_some() || self.autoplay().is_some();
        self.agenda.queue.clear();
        self.autoplay.stop();
        self.run.wants_end &= self.previewing_end();
        // A job that did not heed the first Esc, such as the reading of a pipe, is left to itself.
        self.agenda.job.take_if(|job| job.worker.monitor.proceed().is_err());
        if let Some(job) = &self.agenda.job {
            job.worker.monitor.interrupt();
        }
        self.finish_job(GRACE);
        was_going
    }

    fn catch_up(&mut self) {
        self.finish_job(Duration::ZERO);
        self.follow_file();
        if !self.is_working() {
            self.approach_end();
            self.catch_up_play();
            self.play_on();
        }
        self.work();
        if self.workers.attached() {
            self.run.start_counting(&self.workers);
        }
    }

    /// Goes through the queue for as long as that is not felt.
    fn work(&mut self) {
        let until = Instant::now() + GRACE;
        while self.agenda.job.is_none()
            && Instant::now() < until
            && let Some(task) = self.agenda.queue.pop_front()
        {
            let (command, line) = match task {
                Task::Command(command) => (Ok(Some(command)), None),
                Task::Line(line) => (self.parse(&line.text), Some(line)),
            };
            self.agenda.line = line;
            let is_motion = matches!(
                command,
                Ok(Some(Command::Move(_) | Command::Beat(..) | Command::Jump(_)))
            );
            let done = command.and_then(|command| command.map_or(Ok(()), |it| self.carry_out(it)));
            done.unwrap_or_else(|refusal| self.refuse(refusal));
            if let Some(job) = &mut self.agenda.job {
                job.gives_way = is_motion;
            }
            self.finish_job(GRACE);
        }
    }

    fn finish_job(&mut self, patience: Duration) {
        let Some(job) = &self.agenda.job else { return };
        let sequel = job.sequel.recv_timeout(patience);
        if matches!(sequel, Err(RecvTimeoutError::Timeout)) {
            return;
        }
        self.agenda.job = None;
        match sequel {
            Ok(sequel) => sequel(self).unwrap_or_else(|refusal| self.refuse(refusal)),
            Err(_) => self.say(Message::plain("Interrupted.")),
        }
    }

    /// A refusal ends the script that it comes from.
    fn refuse(&mut self, mut refusal: Refusal) {
        if let Some(line) = self.agenda.line.take() {
            refusal = refusal.at(&line.place);
            self.agenda.queue.retain(|task| matches!(task, Task::Command(_)));
        }
        self.autoplay.stop();
        self.say(refusal.into());
    }

    fn carry_out(&mut self, command: Command) -> Result<(), Refusal> {
        if self.run.wants_end && command.needs_step() {
            self.follow_with(command);
            return self.count_to_end();
        }
        match command {
            Command::Move(motion) => return self.travel(motion),
            Command::MoveInPlay(motion) => return self.move_in_play(motion),
            Command::Beat(direction, steps) => return self.run_for(direction, steps),
            Command::Jump(jump) => return self.jump(jump),
            Command::Mark(command) => return self.manage_marks(command),
            Command::Autoplay(command) => return self.steer_autoplay(command),
            Command::Break(command) => return self.manage_breakpoints(command),
            Command::Fork(command) => return self.fork(command),
            Command::Set(parameter) => return self.set(parameter),
            Command::Ask(question) => self.answer(question),
            Command::Play(command) => return self.play(command),
            Command::Diagnose(command) => return self.diagnose(command),
            Command::Save(path) => return self.save(&path),
            Command::Source(path) => return self.run_script_file(&path),
            Command::Reload => return self.reload(),
            Command::Reset => self.reset(),
            Command::Select(v) => self.select(v),
            Command::SelectEdge(edge) => self.select_edge(edge),
            Command::Follow => self.follow(),
            Command::Show(view) => self.show(view),
            Command::Say(message) => self.say(message),
            Command::Screen(command) => {
                if command == ScreenCommand::Quit {
                    self.agenda.queue.clear();
                }
                self.agenda.events.push(Event::Screen(command));
            }
        }
        Ok(())
    }

    /// Whether the time of the view is that of a play, and not of the lifting.
    pub(super) fn is_in_play(&self) -> bool {
        self.view == View::Play
    }
}
