//! Completing the last word of a line, by the usage of its command.

use super::table::{commands, named};
use crate::session::script::{Word, quote, split};
use crate::session::state::Session;

/// More candidates than this are not looked for.
const MOST: usize = 200;

/// The words that can stand at the end of a line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completion {
    /// The byte of the line from which a candidate replaces it.
    pub start: usize,
    pub candidates: Vec<String>,
}

/// The commands, vertices, marks, files or keywords that the last word of a line may become.
pub fn complete(session: &Session, line: &str) -> Completion {
    let mut words = split(line);
    let is_begun = |word: &mut Word| word.open || !line.ends_with(char::is_whitespace);
    let (start, stem) =
        words.pop_if(is_begun).map_or((line.len(), String::new()), |w| (w.start, w.text));
    let slot = match words.first().map(|name| named(&name.text)) {
        None => Some("COMMAND"),
        Some(spec) => spec.ok().and_then(|spec| spec.usage.split(' ').nth(words.len() - 1)),
    };
    let kinds = slot.into_iter().flat_map(|slot| slot.trim_matches(['[', ']']).split('|'));
    let fitting = kinds.flat_map(|kind| words_of(session, kind, &stem)).take(MOST);
    Completion { start, candidates: fitting.map(|word| quote(&word).into_owned()).collect() }
}

fn words_of(session: &Session, kind: &str, stem: &str) -> Vec<String> {
    fn begun<S: AsRef<str>>(words: impl IntoIterator<Item = S>, stem: &str) -> Vec<String> {
        let begun = words.into_iter().filter(|word| word.as_ref().starts_with(stem));
        begun.take(MOST).map(|word| word.as_ref().to_owned()).collect()
    }
    let game = session.game();
    match kind {
        "COMMAND" => begun(commands().map(|spec| spec.name), stem),
        "VERTEX" => begun(game.vertices().map(|v| game.name(v).raw()), stem),
        "MARK" => begun(session.run().marks().map(|(name, _)| name), stem),
        "FILE" => begun(files_beside(stem), stem),
        _ if kind.starts_with(char::is_lowercase) => begun([kind], stem),
        _ => Vec::new(),
    }
}

/// The paths in the folder that the start of a path names. Hidden ones have to be asked for.
fn files_beside(stem: &str) -> Vec<String> {
    let (folder, name) = stem.split_at(stem.rfind(std::path::is_separator).map_or(0, |at| at + 1));
    let entries = std::fs::read_dir(if folder.is_empty() { "." } else { folder });
    let names =
        entries.into_iter().flatten().flatten().map(|entry| entry.file_name().into_string());
    let is_shown = |other: &String| name.starts_with('.') || !other.starts_with('.');
    let mut paths: Vec<_> =
        names.flatten().filter(is_shown).map(|n| format!("{folder}{n}")).collect();
    paths.sort();
    paths
}
