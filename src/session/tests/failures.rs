//! Background work that panics, or that is refused.

use crate::runtime::{Monitor, Stopped};
use crate::session::message::Refusal;
use crate::session::state::Action;
use crate::session::{Message, Session, Tone};
use crate::solve::{Solver, energy_parity_monitored};

/// No input makes the program panic, so this command does.
#[derive(Debug)]
struct Panic;

fn fail(_: &Monitor) -> Result<Message, Stopped> {
    panic!("on purpose")
}

impl Action for Panic {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        session.tell("solving", fail);
        Ok(())
    }
}

impl Session {
    /// Has the next command panic on its thread.
    pub fn plant_panic(&mut self) {
        self.follow_with(Panic);
    }

    fn errors(&mut self) -> Vec<String> {
        let errors = self.all_messages().into_iter().filter(|message| message.tone == Tone::Error);
        errors.map(|message| message.text()).collect()
    }
}

#[test]
fn a_panic_in_a_job_is_an_internal_error_and_the_session_goes_on() {
    let mut session = Session::of_example("memory").on_screen();
    session.plant_panic();
    let [error] = &session.errors()[..] else { panic!("one error is told") };
    assert!(error.starts_with("internal error: on purpose, at src"), "{error}");
    assert!(error.contains("report it"), "{error}");
    session.ask("step 3");
    assert_eq!(session.run().step(), 3);
}

#[test]
fn a_panic_in_work_that_no_command_waits_for_is_told_once() {
    let mut session = Session::of_example("memory").on_screen();
    let lazy = session.lazy(fail);
    assert!(lazy.get().is_none());
    assert_eq!(session.errors().len(), 1);
    assert!(lazy.failure().is_some() && lazy.progress().is_none());
    assert!(session.errors().is_empty());
}

#[test]
fn a_command_that_waits_for_work_that_panics_does_not_call_it_an_interruption() {
    let mut session = Session::of_example("memory").on_screen();
    let lazy = session.lazy(fail);
    session.tell("solving", move |monitor| lazy.wait(monitor).cloned());
    let [error] = &session.errors()[..] else { panic!("one error is told") };
    assert!(error.starts_with("internal error: on purpose"), "{error}");
}

#[test]
fn a_refusal_for_lack_of_memory_is_an_error_with_its_message() {
    let mut session = Session::of_example("memory");
    let game = session.game().clone();
    let solve = move || {
        energy_parity_monitored(&game, Solver::default(), &Monitor::default().with_memory_limit(1))
    };
    let refusal = solve().unwrap_err().to_string();
    session.tell("solving", move |_| solve().map(|_| Message::plain("solved")));
    assert_eq!(session.errors(), [refusal]);
}

#[cfg(unix)]
#[test]
fn on_a_terminal_a_panic_in_the_background_leaves_the_debugger_running() {
    use std::io::{Read, Write};

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    /// Tells a second run of the test to be the debugger.
    const DEBUGGER: &str = "MPPLIFT_TEST_DEBUGGER";
    if std::env::var_os(DEBUGGER).is_some() {
        let mut session = Session::of_example("memory");
        session.plant_panic();
        return crate::tui::run(session, crate::tui::Options { ascii: false }).unwrap();
    }
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.args(["on_a_terminal_a_panic_in_the_background", "--nocapture"]);
    command.env(DEBUGGER, "1");
    command.env("TERM", "xterm-256color");
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut child = pty.slave.spawn_command(command).unwrap();
    drop(pty.slave);
    let (mut output, mut keys) =
        (pty.master.try_clone_reader().unwrap(), pty.master.take_writer().unwrap());
    let (sender, chunks) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        let mut bytes = [0; 4096];
        while let Ok(count @ 1..) = output.read(&mut bytes)
            && sender.send(bytes[..count].to_vec()).is_ok()
        {}
    });
    let mut terminal = vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0);
    let mut shows = |text: &str| {
        while !terminal.screen().contents().contains(text) {
            let chunk = chunks.recv_timeout(std::time::Duration::from_secs(60));
            terminal.process(&chunk.unwrap_or_else(|_| panic!("{}", terminal.screen().contents())));
        }
        assert!(!terminal.screen().contents().contains("panicked"));
    };
    shows("internal error: on purpose");
    shows("report");
    keys.write_all(b"sss").unwrap();
    shows("step 3 ");
    keys.write_all(b"q").unwrap();
    assert!(child.wait().unwrap().success());
}
