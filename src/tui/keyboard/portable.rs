//! The keyboard as crossterm reads it, for a console that sends events and not bytes.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::{Duration, Instant};

use crossterm::event::{self, Event};

/// crossterm's wait cannot be cut short, so it is taken in slices of this length.
const SLICE: Duration = Duration::from_millis(15);

pub struct Keyboard {
    is_woken: Arc<AtomicBool>,
}

impl Keyboard {
    pub fn open() -> io::Result<Self> {
        Ok(Self { is_woken: Arc::default() })
    }

    /// What another thread calls to end the present wait, or else the next.
    pub fn waker(&self) -> impl Fn() + Clone + Send + Sync + use<> {
        let is_woken = Arc::clone(&self.is_woken);
        move || is_woken.store(true, SeqCst)
    }

    /// The next event, or none if the deadline passed or the waker was called.
    pub fn wait(&mut self, deadline: Option<Instant>) -> io::Result<Option<Event>> {
        loop {
            let is_woken = self.is_woken.swap(false, SeqCst);
            let left = deadline.map_or(SLICE, |end| end.duration_since(Instant::now()).min(SLICE));
            let left = if is_woken { Duration::ZERO } else { left };
            if event::poll(left)? {
                return event::read().map(Some);
            }
            if left.is_zero() {
                return Ok(None);
            }
        }
    }
}
