//! Applying a repair to a file, and taking it back.

use std::fs;

use tempfile::TempDir;

use crate::session::{Session, Setup, Source};

const GAME: &str = "a con 1 -> b:3  # dear\nb dis 0 -> a:-1\nexpect con a\n";

fn open(name: &str, text: &str) -> (TempDir, Session) {
    let folder = tempfile::tempdir().unwrap();
    let source = Source::File(folder.path().join(name));
    fs::write(source.path().unwrap(), text).unwrap();
    let file = source.read(&Setup::default().reading).unwrap();
    (folder, Session::new(source, file, Setup::default()).unwrap())
}

fn on_disk(session: &Session) -> String {
    fs::read_to_string(session.source().path().unwrap()).unwrap()
}

#[test]
fn repairs_are_taken_back_in_turn() {
    let (_folder, mut session) = open("game.mppg", GAME);
    assert!(session.ask("repair").contains("- a con 1 -> b:3  # dear"));
    assert_eq!(on_disk(&session), GAME);
    assert!(session.ask("apply").contains("every expect line holds now"));
    let mended = on_disk(&session);
    assert!(session.ask("apply").contains("no list"));
    assert!(session.ask("repair b").contains("make Dis win from b"));
    assert!(session.ask("apply 2").contains("Dis now wins"));
    for before in [&mended, GAME] {
        session.ask("revert");
        assert_eq!(on_disk(&session), before);
    }
    assert!(session.ask("revert").contains("none to take back"));
}

#[test]
fn a_file_that_has_changed_is_left_alone() {
    let (_folder, mut session) = open("game.mppg", GAME);
    let add_comment = |session: &Session| {
        let text = on_disk(session) + "# mine\n";
        fs::write(session.source().path().unwrap(), &text).unwrap();
        text
    };
    session.ask("repair");
    let mine = add_comment(&session);
    assert!(session.ask("apply").contains("has changed"));
    assert_eq!(on_disk(&session), mine);

    session.ask("repair");
    session.ask("apply");
    let mine = add_comment(&session);
    assert!(session.ask("revert").contains("has changed"));
    assert_eq!(on_disk(&session), mine);
}

#[test]
fn another_format_gets_its_repairs_in_its_own_words_and_is_not_rewritten() {
    let text = "parity 1;\n0 2 1 1;\n1 1 0 0,1;\n";
    let (_folder, mut session) = open("game.pg", text);
    assert!(session.ask("repair 0").contains("vertex"));
    assert!(session.ask("apply").contains("only a .mppg file"));
    assert_eq!(on_disk(&session), text);
}

#[test]
fn rep_is_still_replay() {
    let mut session = Session::of_example("server");
    session.ask("rep idle");
    assert_eq!(session.view(), crate::session::View::Play);
}

#[test]
fn the_play_that_is_replayed_is_the_one_that_is_explained() {
    let (_folder, mut session) =
        open("game.mppg", include_str!("../../../docs/examples/greenhouse.mppg"));
    assert!(session.ask("explain").contains("for ever: morning1 → sun1 → night2 → morning1"));
    session.ask("replay");
    let (game, moves) = (session.game(), session.playback().play().unwrap().playout().moves());
    let visited = moves[..3].iter().map(|one| game.name(game.target(one.choice.edge)).to_string());
    assert!(visited.eq(["sun1", "night2", "morning1"]));
}
