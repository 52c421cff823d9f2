//! The keyboard as a stream of bytes.
//!
//! crossterm's own reader is not used. It takes 1,024 bytes for each time that input arrives and
//! leaves the rest waiting, and it merges Esc with whatever follows in the same read.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::Event;
use nix::errno::Errno;
use nix::sys::select::{FdSet, select};
use nix::sys::time::{TimeVal, TimeValLike};

use super::decoder::Decoder;
use crate::tui::signals;

/// How long the rest of an escape sequence may take to come before its start counts as keys.
const SEQUENCE_GAP: Duration = Duration::from_millis(25);

pub struct Keyboard {
    terminal: File,
    decoder: Decoder,
    /// When the bytes that are not yet an event stop waiting for more.
    gap_ends: Option<Instant>,
    wake_sender: Arc<UnixStream>,
    wake_receiver: UnixStream,
}

impl Keyboard {
    pub fn open() -> io::Result<Self> {
        let terminal = if io::stdin().is_terminal() {
            io::stdin().as_fd().try_clone_to_owned()?.into()
        } else {
            File::open("/dev/tty")?
        };
        let (sender, wake_receiver) = UnixStream::pair()?;
        sender.set_nonblocking(true)?;
        let (decoder, wake_sender) = (Decoder::default(), Arc::new(sender));
        Ok(Self { terminal, decoder, gap_ends: None, wake_sender, wake_receiver })
    }

    /// What another thread calls to end the present wait, or else the next.
    pub fn waker(&self) -> impl Fn() + Clone + Send + Sync + use<> {
        let sender = Arc::clone(&self.wake_sender);
        // If the socket is full, the wait ends anyway.
        move || drop(sender.as_ref().write(&[0]))
    }

    /// The next event, or none if the deadline passed or the waker was called.
    pub fn wait(&mut self, deadline: Option<Instant>) -> io::Result<Option<Event>> {
        let mut bytes = [0; 1 << 14];
        loop {
            if let Some(event) = self.decoder.next_event(true) {
                return Ok(Some(event));
            }
            let [has_input, is_woken] =
                self.sleep(deadline.into_iter().chain(self.gap_ends).min())?;
            if has_input {
                match self.terminal.read(&mut bytes) {
                    Ok(count @ 1..) => self.decoder.push(&bytes[..count]),
                    Err(it)
                        if matches!(it.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock) => {}
                    // SIGHUP goes to the shell, which need not pass it on.
                    _ => signals::hang_up(),
                }
                self.gap_ends = self.decoder.has_bytes().then(|| Instant::now() + SEQUENCE_GAP);
            } else if is_woken {
                return self.wake_receiver.read(&mut bytes).map(|_| None);
            } else if self.gap_ends.take_if(|end| *end <= Instant::now()).is_some() {
                if let Some(event) = self.decoder.next_event(false) {
                    return Ok(Some(event));
                }
            } else if deadline.is_some_and(|end| end <= Instant::now()) {
                return Ok(None);
            }
        }
    }

    /// Says whether there is input, and whether the waker was called. On macOS, `poll` cannot.
    fn sleep(&self, until: Option<Instant>) -> io::Result<[bool; 2]> {
        let sources = [self.terminal.as_fd(), self.wake_receiver.as_fd()];
        let mut ready = FdSet::new();
        sources.into_iter().for_each(|source| ready.insert(source));
        let left = until.map(|end| end.duration_since(Instant::now()).as_micros() as i64 + 1);
        match select(None, &mut ready, None, None, left.map(TimeVal::microseconds).as_mut()) {
            Err(Errno::EINTR) => Ok([false; 2]),
            ended => Ok(ended.map(|_| sources.map(|source| ready.contains(source)))?),
        }
    }
}
