//! Scripts, and a game whose file is edited under the session.

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use crate::format::{DeadEnds, ReadOptions};
use crate::session::{Script, Session, Setup, Source, View, quote, save_copy};

const GAME: &str = "a con 1 -> b:-1\nb dis 0 -> a:0, c:0\nc con 1 -> c:-1\n";

struct Desk {
    folder: TempDir,
    session: Session,
}

impl Desk {
    fn new() -> Self {
        Self::of(GAME, ReadOptions::default())
    }

    fn of(game: &str, reading: ReadOptions) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let source = Source::File(folder.path().join("game.mppg"));
        fs::write(source.path().unwrap(), game).unwrap();
        let file = source.read(&reading).unwrap();
        let setup = Setup { reading, ..Setup::default() };
        Self { folder, session: Session::new(source, file, setup).unwrap().on_screen() }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn on_file(&mut self, command: &str, name: &str) -> String {
        self.session.ask(&format!("{command} {}", quote(&self.path(name).to_string_lossy())))
    }

    fn edit(&mut self, text: &str) -> String {
        fs::write(self.path("game.mppg"), text).unwrap();
        self.session.file_changed();
        self.session.said()
    }
}

#[test]
fn a_reload_keeps_the_selection_the_view_and_the_breakpoints_that_still_apply() {
    let mut desk = Desk::new();
    desk.session.ask("break a top; break c; select b 1; step; view decomposition");
    let said = desk.edit("b dis 0 -> b:0, a:0\na con 1 -> b:-1\n");
    assert!(
        said.contains("Dropped 1 breakpoint") && said.contains("Dis now wins b and a"),
        "{said}"
    );
    let session = &mut desk.session;
    let (game, edge) = (session.game(), session.selected_edge().unwrap());
    assert_eq!(
        [session.selected(), game.target(edge)],
        ["b", "a"].map(|it| game.find(it).unwrap())
    );
    assert_eq!((session.view(), session.run().step()), (View::Decomposition, 0));
    assert_eq!(session.ask("breakpoints"), "Breakpoints\n1: when a reaches ⊤");
}

#[test]
fn a_bad_save_keeps_the_last_good_game_until_it_is_mended() {
    let mut desk = Desk::new();
    desk.session.ask("step 2");
    desk.edit(&GAME.replace("a:0", "z:0"));
    assert!(desk.session.rereading().broken().unwrap().contains("no vertex `z`"));
    assert_eq!((desk.session.rereading().broken_line(), desk.session.run().step()), (Some(2), 2));
    assert!(desk.edit(GAME).starts_with("Reloaded."));
    assert_eq!((desk.session.rereading().broken(), desk.session.run().step()), (None, 2));
}

#[test]
fn a_new_comment_changes_only_the_lines() {
    let mut desk = Desk::new();
    desk.session.ask("step 2; select a");
    assert_eq!(desk.edit(&format!("# A comment\n{GAME}")), "");
    assert_eq!(
        (desk.session.run().step(), desk.session.file().line(desk.session.selected())),
        (2, Some(2))
    );
}

#[test]
fn a_threshold_set_inside_stands_until_the_file_changes_its_own() {
    let mut desk = Desk::new();
    let said = desk.session.ask("end; threshold -1/2");
    assert!(said.contains("Dis now wins a and b"), "{said}");
    assert!(desk.session.run().is_end());
    desk.edit(&GAME.replace("c:-1", "c:-2"));
    assert_eq!(desk.session.game().threshold().to_string(), "-1/2");
    desk.edit(&format!("{GAME}threshold 3"));
    assert_eq!(desk.session.game().threshold().to_string(), "3");
}

#[test]
fn a_dead_end_that_dis_loses_stays_lost_at_any_threshold() {
    let reading = ReadOptions { dead_ends: DeadEnds::Lose, ..ReadOptions::default() };
    let mut desk = Desk::of("a con 1 -> b:1\nb dis 0 ->\n", reading);
    for threshold in ["-9", "7/2", "0", "-19/2"] {
        desk.session.ask(&format!("threshold {threshold}; end"));
        assert_eq!(desk.session.game().threshold().to_string(), threshold);
        assert!(desk.session.outcome().unwrap().ends_with("Con wins everywhere (at ⊤)."));
    }
}

#[test]
fn neither_an_expect_line_nor_a_reload_starts_a_reduction_that_takes_gigabytes() {
    let loops: String = (0..21_000).map(|at| format!("v{at} con {at} -> v{at}:1\n")).collect();
    let mut desk = Desk::of(&format!("{loops}expect credit 0 v0\n"), ReadOptions::default());
    assert_eq!(desk.session.analysis().tested(), None);
    assert_eq!(desk.edit(&format!("{loops}expect credit 1 v0\n")), "Reloaded.");
    assert_eq!(desk.session.analysis().energy().peek().map(|it| &it.credits), None);
}

#[test]
fn a_copy_of_a_game_overwrites_nothing() {
    let desk = Desk::new();
    for (name, mut session) in
        [("one", Session::of_example("memory")), ("two", Session::of_text(GAME))]
    {
        session.ask("step 2");
        assert!(save_copy(&mut session, &desk.path("game.mppg")).is_err());
        save_copy(&mut session, &desk.path(name)).unwrap();
        assert_eq!((session.source().path(), session.run().step()), (Some(&*desk.path(name)), 2));
        assert_eq!(session.rereading().broken(), None);
    }
    assert_eq!(fs::read_to_string(desk.path("game.mppg")).unwrap(), GAME);
}

#[test]
fn save_replaces_only_a_script_that_it_wrote() {
    let mut desk = Desk::new();
    assert!(desk.on_file("save", "game.mppg").ends_with("choose another name"));
    assert_eq!(fs::read_to_string(desk.path("game.mppg")).unwrap(), GAME);
    desk.on_file("save", "moment");
    desk.session.ask("step 3");
    assert!(desk.on_file("save", "moment").starts_with("Saved."));
    assert!(fs::read_to_string(desk.path("moment")).unwrap().contains("goto 3"));
}

#[test]
fn save_keeps_a_play_that_a_change_of_the_game_has_set_aside() {
    let mut desk = Desk::new();
    desk.session.ask("play b dis random; step 3; view lift; threshold 1");
    desk.on_file("save", "moment");
    let moves = desk.session.ask("moves");
    assert!(moves.contains("Dis random") && moves.contains("move 3"), "{moves}");
    desk.on_file("source", "moment");
    let again = desk.session.ask("moves");
    assert!(again.contains("move 3") && moves.ends_with(&again), "{again}");
}

#[test]
fn a_script_ends_at_its_first_refusal_and_names_the_line() {
    let mut session = Session::of_example("memory");
    session
        .run_script(Script::of("step 2\n# so far\nlift right\nstep", |line| format!("s:{line}")));
    assert!(session.said().contains("\ns:3: right cannot be lifted"));
    assert_eq!(session.run().step(), 2);
}

#[test]
fn a_script_that_runs_itself_is_stopped() {
    let mut desk = Desk::new();
    let line = format!("source {}\n", quote(&desk.path("loop").to_string_lossy()));
    fs::write(desk.path("loop"), line.repeat(3)).unwrap();
    assert!(desk.on_file("source", "loop").ends_with("does one of them run itself?"));
}
