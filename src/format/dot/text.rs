//! Backslashes in DOT. Its strings keep them, but for `\"`. A label then reads them as escapes, and
//! a tooltip reads them twice.

use std::borrow::Cow;

use crate::format::cursor::{is_space, unescape};
use crate::game::escape;

/// Graphviz refuses a longer string than 16,384 bytes, so one is written in pieces of this many.
const PIECE: usize = 4000;

/// A text with the escapes of `.mppg`, which any DOT string can hold.
pub(super) fn escaped(text: &str) -> String {
    escape(&text.replace('\\', r"\\")).into_owned()
}

/// The text that [`escaped`] made this of. A backslash that starts no escape stays.
pub(super) fn unescaped<'a>(escaped: impl Into<Cow<'a, str>>) -> Cow<'a, str> {
    let escaped = escaped.into();
    let (mut text, mut rest) = (String::new(), &*escaped);
    while let Some((before, after)) = rest.split_once('\\') {
        let (c, after) = unescape(after).unwrap_or(('\\', after));
        text += before;
        text.push(c);
        rest = after;
    }
    if text.is_empty() { escaped } else { (text + rest).into() }
}

/// Whether a string can hold a text as it is, and be safe to print.
pub(super) fn can_hold(text: &str) -> bool {
    let ends_well = |part: &str| (part.len() - part.trim_end_matches('\\').len()).is_multiple_of(2);
    escape(text) == text && text.split('"').all(ends_well)
}

/// The string that holds a text, which [`can_hold`] allows.
pub(super) fn quoted(text: &str) -> String {
    let (mut quoted, mut length, mut in_escape) = (String::from('"'), 0, false);
    for c in text.chars() {
        if length >= PIECE && !in_escape {
            quoted += "\" + \"";
            length = 0;
        }
        if c == '"' {
            quoted.push('\\');
        }
        quoted.push(c);
        (length, in_escape) = (length + c.len_utf8(), c == '\\' && !in_escape);
    }
    quoted + "\""
}

/// What a label has to hold to draw a text on one line.
pub(super) fn for_label(text: &str) -> String {
    // Only before a semicolon can `&` start an entity.
    let text = escape(text).replace('\\', r"\\");
    if text.contains(';') { text.replace('&', "&amp;") } else { text }
}

/// What a tooltip has to hold to show a text.
pub(super) fn for_tooltip(text: &str) -> String {
    let lines = text.split('\n').map(|line| for_label(line).replace('\\', r"\\"));
    lines.collect::<Vec<_>>().join(r"\n")
}

/// What a label draws, without its markup and the space around it. `\N` stays, for the node's name.
pub(super) fn drawn(label: Cow<'_, str>, is_html: bool) -> Cow<'_, str> {
    let is_blank = |c: char| c == '\n' || is_space(c);
    if !is_html && !label.contains(['\\', '&']) && label.trim_matches(is_blank) == label {
        return label;
    }
    let text: String = match is_html {
        true => label.split('<').map(|part| part.split_once('>').map_or(part, |it| it.1)).collect(),
        false => {
            let parts =
                label.split(r"\\").map(|part| part.replace(r"\l", r"\n").replace(r"\r", r"\n"));
            unescaped(parts.collect::<Vec<_>>().join(r"\\")).into()
        }
    };
    let entities = [("&minus;", "-"), ("&#45;", "-"), ("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&")];
    let text = entities.iter().fold(text, |text, (entity, plain)| text.replace(entity, plain));
    text.trim_matches(is_blank).to_owned().into()
}
