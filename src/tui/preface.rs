//! What a game's file says about itself, before its first vertex.

use std::fs::File;
use std::io::Read;

use crate::game::escape;
use crate::session::Source;
use ratatui::text::Line;

use super::text;

const BYTES: u64 = 8192;

/// The start of a game's text. It is empty for a file that is compressed or cannot be read.
pub fn start_of(source: &Source) -> String {
    let mut bytes = Vec::new();
    match source {
        Source::Example(example) => return example.text.to_owned(),
        // Opening a named pipe again would wait for a writer.
        Source::File(path) if path.is_file() => {
            let _ = File::open(path).and_then(|file| file.take(BYTES).read_to_end(&mut bytes));
        }
        _ => {}
    }
    let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
    if text.contains('\0') { String::new() } else { text.into_owned() }
}

/// The paragraphs of the comment that a text opens with.
pub fn opening_comment(start: &str) -> Vec<Line<'static>> {
    paragraphs(start.lines().map_while(|line| line.strip_prefix('#')))
}

pub fn paragraphs<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<Line<'static>> {
    let lines: Vec<&str> = lines.map(str::trim).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    paragraphs.map(|lines| text::with_keys(&escape(&lines.join(" ")))).collect()
}
