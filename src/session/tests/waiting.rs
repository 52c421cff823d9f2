//! No key waits, even in a run that would outlast the test many times over.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use crate::session::{Direction, Event, Key, Length, Message, ScreenCommand, Session, View};

/// A front end with no screen.
struct Front {
    session: Session,
    wakenings: mpsc::Receiver<()>,
    events: Vec<Event>,
}

impl Front {
    fn of(mut session: Session) -> Self {
        let (waker, wakenings) = mpsc::channel();
        session.attach(move || _ = waker.send(()));
        Self { session, wakenings, events: Vec::new() }
    }

    /// Its run has some 10¹³ steps.
    fn endless() -> Self {
        Self::of(Session::of_text(
            "a con 1 -> b:-1, a:1000000000000\nb con 1 -> a:0\nc dis 0 -> c:0",
        ))
    }

    fn press(&mut self, keys: &str) {
        for key in keys.chars() {
            assert!(self.session.press(if key == '\x1b' { Key::Esc } else { Key::Char(key) }));
        }
    }

    /// Sleeps as a real front end does, so that a lost wakening fails the test.
    fn until(&mut self, holds: impl Fn(&Session) -> bool) {
        let too_late = Instant::now() + Duration::from_secs(60);
        loop {
            self.events.extend(self.session.poll());
            if holds(&self.session) {
                return;
            }
            let deadline = self.session.deadline().unwrap_or(too_late);
            let _ = self.wakenings.recv_timeout(deadline.saturating_duration_since(Instant::now()));
            assert!(Instant::now() < too_late, "it never came to that");
        }
    }
}

#[test]
fn esc_interrupts_a_long_motion_and_keeps_the_way_that_it_made() {
    for keys in ["c", "n", "999999999999G"] {
        let mut front = Front::endless();
        front.press(keys);
        front.until(|session| session.busy().is_some_and(|busy| busy.progress.done > 5000));
        front.press("sss\x1b");
        front.until(|session| session.busy().is_none());
        let step = front.session.run().step();
        assert!(step > 1000, "{keys}");
        let Some(Event::Said(said)) = front.events.last() else { panic!("nothing was said") };
        assert_eq!(said.text(), format!("Interrupted at step {step}."));
    }
}

#[test]
fn the_screen_and_the_views_answer_during_a_long_motion() {
    let mut front = Front::endless();
    front.press("csD?q");
    assert_eq!(front.session.view(), View::Decomposition);
    assert_eq!(front.session.poll(), [ScreenCommand::Help, ScreenCommand::Quit].map(Event::Screen));
}

#[test]
fn a_jump_takes_the_place_of_a_long_motion() {
    let mut front = Front::endless();
    front.press("cs7Gs");
    front.until(|session| session.run().step() == 8 && session.busy().is_none());
}

#[test]
fn the_end_shows_before_its_steps_are_counted() {
    let mut front = Front::endless();
    front.press("G");
    front.until(|session| session.run().is_end());
    let session = &front.session;
    assert!(session.run().previewing_end() && matches!(session.run().length(), Length::AtLeast(_)));
    let outcome = "No vertex can be lifted. Con wins from a, b (at ⊤). Dis wins from c.";
    assert_eq!(session.outcome().as_deref(), Some(outcome));
    front.press("3G");
    front.until(|session| session.run().step() == 3 && !session.run().is_end());
}

#[test]
fn a_step_back_from_an_uncounted_end_counts_first() {
    let text = "a con 1 -> b:-1, a:20000\nb con 1 -> a:0";
    let mut plain = Session::of_text(text);
    plain.ask("continue");
    let mut front = Front::of(Session::of_text(text));
    front.press("GS");
    front.until(|session| {
        session.run().step() == plain.run().step() - 1 && !session.run().previewing_end()
    });
    front.press("gG");
    front.until(|session| {
        session.run().step() == plain.run().step() && session.run().last().is_some()
    });
}

#[test]
fn an_idle_session_has_no_thread_and_no_deadline() {
    let mut front = Front::of(Session::of_example("memory"));
    front.press("sb");
    front.until(|session| {
        let is_known =
            session.run().history(session.selected()).whole && session.run().ends_at().is_some();
        is_known
            && !session.run().hits(session.breakpoints().triggers()).is_empty()
            && session.run().length() == Length::Exactly(110)
    });
    front.session.settle();
    front.session.poll();
    assert!(front.session.workers.are_idle());
    assert_eq!(front.session.deadline(), None);
}

#[test]
fn playing_by_itself_stops_at_a_breakpoint_and_at_either_end() {
    let mut front = Front::of(Session::of_example("memory"));
    for (line, step) in [("break left node", 12), ("delete", 110)] {
        front.session.enter("speed 900");
        front.session.enter(line);
        front.press("p");
        assert_eq!(front.session.autoplay().direction(), Some(Direction::Forward));
        front.until(|session| session.autoplay().direction().is_none());
        assert_eq!(front.session.run().step(), step);
    }
    front.session.enter("autoplay back");
    front.until(|session| session.autoplay().direction().is_none());
    assert_eq!(front.session.run().step(), 0);
    front.press("+");
    assert_eq!(front.session.autoplay().speed(), 3000);
}

#[test]
fn a_batch_is_told_what_a_long_command_is_at() {
    let (mut session, (sender, told)) = (Session::of_example("memory"), mpsc::channel::<String>());
    session.tell("seeking", move |_| Ok(Message::plain(told.recv().unwrap())));
    session.set_why_slow("it ends once it is told of");
    assert!(session.wait_or_tell(Duration::ZERO, |delay| sender.send(delay).unwrap()));
    assert_eq!(session.said(), "still seeking; it ends once it is told of");
}
