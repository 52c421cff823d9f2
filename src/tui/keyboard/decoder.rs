//! From the bytes that a terminal sends to keys, clicks and pastes.
//!
//! Esc begins the sequences of other keys, and is a key itself. Here it is a key of its own unless
//! what follows completes a sequence, so that no key is lost however the bytes are split into reads.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};

const ESC: u8 = 0x1b;
const CTRL_C: u8 = 3;
const PASTE_END: &[u8] = b"\x1b[201~";

#[derive(Default)]
pub struct Decoder {
    bytes: Vec<u8>,
}

/// The length of what the bytes begin with, and its event if it means something to us.
type Decoded = (usize, Option<Event>);

impl Decoder {
    pub fn push(&mut self, bytes: &[u8]) {
        self.bytes.extend(bytes);
    }

    pub fn has_bytes(&self) -> bool {
        !self.bytes.is_empty()
    }

    /// The next whole event. While `more_may_come`, the start of a sequence is not taken for keys.
    pub fn next_event(&mut self, more_may_come: bool) -> Option<Event> {
        loop {
            let (length, event) = decode(&self.bytes, more_may_come)?;
            self.bytes.drain(..length);
            if event.is_some() {
                return event;
            }
        }
    }
}

/// None if the bytes end too early to tell.
fn decode(bytes: &[u8], more_may_come: bool) -> Option<Decoded> {
    let lone_escape = Some((1, key(KeyCode::Esc, KeyModifiers::NONE)));
    match *bytes {
        [] => None,
        [ESC] | [ESC, b'[' | b'O'] | [ESC, b'[', b'['] if more_may_come => None,
        // The prompt deletes a word on this. No other key has a meaning with Alt.
        [ESC, 0x7f, ..] => Some((2, key(KeyCode::Backspace, KeyModifiers::ALT))),
        [ESC, b'[', b'2', b'0', b'0', b'~', ..] => paste(bytes, more_may_come),
        // The function keys of the Linux console.
        [ESC, b'[', b'[', b'A'..=b'E', ..] => Some((4, None)),
        // The mouse, in a terminal that has only the oldest encoding.
        [ESC, b'[', b'M', button, x, y, ..] => {
            let [button, x, y] = [button, x, y].map(|it| u32::from(it.saturating_sub(32)));
            Some((6, mouse(button, x, y)))
        }
        [ESC, b'[', b'M', ..] if more_may_come => None,
        [ESC, b'[', b'0'..=b'?', ..] => control_sequence(bytes),
        [ESC, b'[' | b'O', last, ..] => {
            lettered_key(last).map(|code| (3, key(code, KeyModifiers::NONE))).or(lone_escape)
        }
        [ESC, ..] => lone_escape,
        _ => character(bytes),
    }
}

fn paste(bytes: &[u8], more_may_come: bool) -> Option<Decoded> {
    let Some(end) = memchr::memmem::find(bytes, PASTE_END) else {
        // A paste whose end got lost must not swallow Ctrl-C.
        return (!more_may_come && bytes.ends_with(&[CTRL_C])).then(|| (bytes.len() - 1, None));
    };
    let text = String::from_utf8_lossy(&bytes[PASTE_END.len()..end]);
    Some((end + PASTE_END.len(), Some(Event::Paste(text.into_owned()))))
}

/// `Esc [`, then numbers with `;` between them, then a byte that says what they mean.
fn control_sequence(bytes: &[u8]) -> Option<Decoded> {
    let end = 2 + bytes[2..].iter().position(|byte| !(b' '..=b'?').contains(byte))?;
    if !(b'@'..=b'~').contains(&bytes[end]) {
        return Some((end, None));
    }
    let text = String::from_utf8_lossy(&bytes[2..end]);
    let numbers: Vec<u32> =
        text.trim_start_matches('<').split(';').map_while(|it| it.parse().ok()).collect();
    let modifiers = numbers.get(1).map_or(KeyModifiers::NONE, |&number| modifiers(number));
    let code = match (bytes[end], &numbers[..]) {
        (b'M', &[button, x, y]) => {
            let offset = if text.starts_with('<') { 0 } else { 32 };
            return Some((end + 1, mouse(button.saturating_sub(offset), x, y)));
        }
        (b'~', &[number, ..]) => numbered_key(number),
        (b'u', &[number, ..]) => char::from_u32(number).map(code_of),
        (last, _) => lettered_key(last),
    };
    Some((end + 1, code.and_then(|code| key(code, modifiers))))
}

fn lettered_key(letter: u8) -> Option<KeyCode> {
    Some(match letter {
        b'A' => KeyCode::Up,
        b'B' => KeyCode::Down,
        b'C' => KeyCode::Right,
        b'D' => KeyCode::Left,
        b'E' => KeyCode::KeypadBegin,
        b'F' => KeyCode::End,
        b'H' => KeyCode::Home,
        b'P'..=b'S' => KeyCode::F(letter - b'P' + 1),
        b'Z' => KeyCode::BackTab,
        _ => return None,
    })
}

fn numbered_key(number: u32) -> Option<KeyCode> {
    Some(match number {
        1 | 7 => KeyCode::Home,
        3 => KeyCode::Delete,
        4 | 8 => KeyCode::End,
        5 => KeyCode::PageUp,
        6 => KeyCode::PageDown,
        _ => return None,
    })
}

/// A sequence gives the keys that are held as one more than a set of bits.
fn modifiers(number: u32) -> KeyModifiers {
    let bits = [(1, KeyModifiers::SHIFT), (2, KeyModifiers::ALT), (4, KeyModifiers::CONTROL)];
    let held = bits.into_iter().filter(|(bit, _)| number.saturating_sub(1) & bit != 0);
    held.map(|(_, modifier)| modifier).collect()
}

fn mouse(button: u32, x: u32, y: u32) -> Option<Event> {
    const HELD_KEYS: u32 = 0b1_1100;
    let kind = match button & !HELD_KEYS {
        0 => MouseEventKind::Down(MouseButton::Left),
        32 => MouseEventKind::Drag(MouseButton::Left),
        64 => MouseEventKind::ScrollUp,
        65 => MouseEventKind::ScrollDown,
        _ => return None,
    };
    let from_zero = |place: u32| u16::try_from(place.checked_sub(1)?).ok();
    let (column, row) = (from_zero(x)?, from_zero(y)?);
    Some(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
}

fn character(bytes: &[u8]) -> Option<Decoded> {
    let start = &bytes[..bytes.len().min(4)];
    let Some(c) = start.utf8_chunks().next()?.valid().chars().next() else {
        return Some((str::from_utf8(start).err()?.error_len()?, None));
    };
    let event = match code_of(c) {
        KeyCode::Char('\0'..='\x1f') => {
            let letter = char::from(bytes[0] | b'@').to_ascii_lowercase();
            key(KeyCode::Char(letter), KeyModifiers::CONTROL)
        }
        code => key(code, KeyModifiers::NONE),
    };
    Some((c.len_utf8(), event))
}

fn code_of(c: char) -> KeyCode {
    match c {
        '\r' => KeyCode::Enter,
        '\t' => KeyCode::Tab,
        '\x1b' => KeyCode::Esc,
        '\x7f' => KeyCode::Backspace,
        _ => KeyCode::Char(c),
    }
}

fn key(code: KeyCode, modifiers: KeyModifiers) -> Option<Event> {
    Some(Event::Key(KeyEvent::new(code, modifiers)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The events of bytes that come in reads of one size, with a silence after the last.
    fn events(bytes: &[u8], read: usize) -> Vec<Event> {
        let (mut decoder, mut events) = (Decoder::default(), Vec::new());
        for piece in bytes.chunks(read) {
            decoder.push(piece);
            events.extend(std::iter::from_fn(|| decoder.next_event(true)));
        }
        events.extend(std::iter::from_fn(|| decoder.next_event(false)));
        events
    }

    fn spelled(bytes: &[u8]) -> String {
        let spell = |event| match event {
            Event::Key(key) if key.modifiers.is_empty() => format!("{:?}", key.code),
            Event::Key(key) => format!("{}+{:?}", key.modifiers.bits(), key.code),
            Event::Mouse(mouse) => format!("{:?}@{},{}", mouse.kind, mouse.column, mouse.row),
            other => format!("{other:?}"),
        };
        events(bytes, usize::MAX).into_iter().map(spell).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn escape_and_the_key_after_it_both_count() {
        assert_eq!(spelled(b"\x1bs"), "Esc Char('s')");
        assert_eq!(spelled(b"\x1b\x03"), "Esc 2+Char('c')");
        assert_eq!(spelled(b"\x1b\x1b\x1b[A"), "Esc Esc Up");
        assert_eq!(spelled(b"\x1bO"), "Esc Char('O')");
        assert_eq!(spelled(b"\x1b[s"), "Esc Char('[') Char('s')");
    }

    #[test]
    fn the_encodings_of_the_common_terminals_are_read() {
        assert_eq!(spelled(b"\x1bOD\x1b[1;5C\x1b[6~\x1b[Z"), "Left 2+Right PageDown BackTab");
        assert_eq!(spelled(b"\x1b[27u\x1b[15~\x1b[[A\xff\xc3\xa9\r"), "Esc Char('é') Enter");
        let clicks = b"\x1b[<0;3;4M\x1b[<0;3;4m\x1b[<35;9;9M\x1b[M #$\x1b[97;3;4M";
        assert_eq!(spelled(clicks), "Down(Left)@2,3 Down(Left)@2,3 ScrollDown@2,3");
        assert_eq!(spelled(b"\x1b[200~q\x1b\x1b[201~"), r#"Paste("q\u{1b}")"#);
    }

    #[test]
    fn ctrl_c_gets_through_a_sequence_that_never_ends() {
        assert_eq!(spelled(b"\x1b[200~text\x03"), "2+Char('c')");
        assert_eq!(spelled(b"\x1b[<0;\x03"), "2+Char('c')");
    }

    proptest! {
        #[test]
        fn the_events_do_not_depend_on_how_the_bytes_are_split(
            text in r"(\x1b|\x1b\[|\x1b\[20[01]~|[\[OAM<;~0-9é状\x03\x7f]){0,24}",
            read in 1..5usize,
        ) {
            prop_assert_eq!(events(text.as_bytes(), read), events(text.as_bytes(), usize::MAX));
        }
    }
}
