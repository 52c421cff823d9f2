//! The readers and writers, tested through the text that goes in and comes out.

mod automata;
mod certificates;
mod dialects;
mod drawings;
mod encodings;
mod fuzz;
mod graphviz;
mod other_files;
mod proofs;
mod refusals;
mod round_trips;
mod tables;

use super::rewards::from_rewards;
use super::*;
use crate::game::Game;

const MEMORY: &str = "\
left con 1 -> middle:0
middle con 0 -> left:+1, right:-1
right con 0 -> middle:0
";

fn read_with(text: impl AsRef<[u8]>, options: ReadOptions) -> GameFile {
    read_game("game", text.as_ref(), &options).unwrap_or_else(|error| panic!("{error}"))
}

fn read(text: impl AsRef<[u8]>) -> GameFile {
    read_with(text, ReadOptions::default())
}

fn refusal(text: impl AsRef<[u8]>) -> String {
    read_game("game", text.as_ref(), &ReadOptions::default()).unwrap_err().to_string()
}

#[track_caller]
fn is_one_error(text: &str, words: &[&str]) {
    let message = refusal(text);
    let errors = message.lines().filter(|line| line.starts_with("error")).count();
    assert!(errors == 1 && words.iter().all(|word| message.contains(word)), "{text}\n{message}");
}

fn source(text: impl AsRef<[u8]>) -> Source {
    Source::from_bytes("given", text.as_ref().to_vec()).unwrap()
}

fn written(write: impl FnOnce(&mut dyn std::io::Write) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// All of a game but its labels and threshold, on one line, by means that no writer uses.
fn one_line(game: &Game) -> String {
    let vertex = |v| {
        let edges =
            game.edges(v).map(|e| format!(" {}:{}", game.name(game.target(e)).raw(), game.cost(e)));
        let (name, edges) = (game.name(v).raw(), edges.collect::<String>());
        format!("{name} {} {}{edges}", game.owner(v), game.priority(v))
    };
    game.vertices().map(vertex).collect::<Vec<_>>().join("; ")
}

fn labels(game: &Game) -> Vec<Option<&str>> {
    game.vertices().map(|v| game.label(v)).collect()
}

fn edge_labels(game: &Game) -> Vec<Option<String>> {
    game.vertices().flat_map(|v| game.edges(v)).map(|edge| game.edge_label(edge)).collect()
}

fn is_safe_to_print(text: &str) -> bool {
    text.split(['\n', '\t']).all(|line| crate::game::escape(line) == line)
}
