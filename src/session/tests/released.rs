//! No later command takes away an abbreviation or a key of a release.

use crate::session::commands::table::{commands, named};
use crate::session::commands::{Keystroke, parse, press};
use crate::session::{Key, Session};

const COMMANDS: &str = include_str!("../../../tests/stored/commands.txt");
const KEYS: &str = include_str!("../../../tests/stored/keys.txt");

#[test]
fn every_abbreviation_of_the_first_release_keeps_its_meaning() {
    let released: Vec<&str> = COMMANDS.lines().skip(1).collect();
    let meaning = |word| named(word).map(|spec| spec.name).ok();
    let mut tried = 0;
    for &name in &released {
        for start in (1..=name.len()).map(|length| &name[..length]) {
            let is_alone = released.iter().filter(|other| other.starts_with(start)).count() == 1;
            if is_alone || start == name {
                assert_eq!(meaning(start), Some(name), "`{start}`");
                tried += 1;
            }
        }
    }
    assert!(tried > 2 * released.len());
    let letters = ["s", "n", "c", "b", "p", "q", "h", "?"].map(meaning);
    let meant = ["step", "next", "continue", "break", "print", "quit", "help", "help"];
    assert_eq!(letters, meant.map(Some));
}

#[test]
fn every_key_of_the_first_release_keeps_its_meaning() {
    let key = |name: &str| {
        let mut bound = commands().flat_map(|spec| spec.keys).map(|binding| binding.key);
        let letter = name.parse().ok().map(Key::Char);
        letter.or_else(|| bound.find(|key| key.to_string() == name)).unwrap()
    };
    for view in ["lift", "decomposition", "play"] {
        let mut session = Session::of_example("memory");
        session.ask(&format!("view {view}"));
        for row in KEYS.lines().skip(1) {
            let [within, keys, line] = row.split('\t').collect::<Vec<_>>()[..] else { panic!() };
            if within != "*" && within != view {
                continue;
            }
            let mut strokes: Vec<_> =
                keys.split(' ').map(|it| press(&mut session, key(it))).collect();
            let Some(Keystroke::Command(Ok(by_key))) = strokes.pop() else { panic!("{row}") };
            let by_line = parse(&session, line).unwrap().unwrap();
            assert_eq!(format!("{by_key:?}"), format!("{by_line:?}"), "{row}");
        }
    }
}
