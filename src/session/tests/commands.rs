//! The table, and the reading of lines.

use std::collections::HashSet;
use std::fmt::Write;

use proptest::prelude::*;

use super::seeded;
use crate::session::commands::table::commands;
use crate::session::commands::{Keystroke, press};
use crate::session::{Key, Session, complete, help};

#[test]
fn no_two_commands_share_a_name_or_a_key() {
    let (mut names, mut keys) = (HashSet::new(), HashSet::new());
    for spec in commands() {
        assert!(names.insert(spec.name), "{}", spec.name);
        for binding in spec.keys {
            assert!(keys.insert((binding.key, binding.view.map(|it| it as u8))), "{binding:?}");
        }
    }
}

#[test]
fn every_key_gives_a_command() {
    for binding in commands().flat_map(|spec| spec.keys) {
        let mut session = Session::of_example("memory");
        session.show(binding.view.unwrap_or_default());
        let mut keys =
            [binding.key, Key::Char('a')].into_iter().map(|key| press(&mut session, key));
        let stroke = keys.find(|stroke| !matches!(stroke, Keystroke::Absorbed));
        assert!(matches!(stroke, Some(Keystroke::Command(Ok(_)))), "{binding:?}");
    }
}

#[test]
fn a_mistake_is_answered_with_what_was_meant() {
    let mut session = Session::of_example("memory");
    for (line, cure) in [
        ("contineu", "there is no command `contineu`; did you mean `continue`?"),
        ("frobnicate", "there is no command `frobnicate`; `help` lists them"),
        ("unf", "the run has no fork; `lift` and `order` make one"),
        ("brea", "`brea` is too short; did you mean `break` or `breakpoints`?"),
        ("why midle", "there is no vertex `midle`; did you mean `middle`?"),
        ("order wroklist", "there is no choice `wroklist`; did you mean `worklist`?"),
        ("step -1", "`-1` is not a count; write `step [N]`"),
        ("goto", "a step is missing; write `goto N`"),
        ("end now", "`now` is not expected here; write `end`"),
        ("why \"left", "a quote is not closed; end it with `\"`"),
    ] {
        assert_eq!(session.ask(line), cure);
    }
}

#[test]
fn a_breakpoint_without_a_vertex_is_on_any_unless_a_vertex_has_that_name() {
    let mut session = Session::of_text("node con 1 -> a\na dis 0 -> node");
    for (arguments, meaning) in [
        ("top", "any vertex reaches ⊤"),
        ("phi>=2", "any vertex comes to φ >= 2"),
        ("node", "node changes"),
        ("* node", "any vertex moves to another node"),
        ("a if μ ≠ <0>", "a comes to μ != ⟨0⟩"),
    ] {
        let said = session.ask(&format!("delete; break {arguments}"));
        assert_eq!(said, format!("Breakpoint 1 stops when {meaning}."));
    }
}

#[test]
fn completion_knows_commands_vertices_keywords_and_marks() {
    let mut session = Session::of_text("\"two words\" con 1 -> twin\ntwin dis 0 -> twin");
    session.ask("mark here");
    for (line, start, candidates) in [
        ("cont", 0, &["continue", "continue-back"][..]),
        ("why tw", 4, &["\"two words\"", "twin"]),
        ("why \"two w", 4, &["\"two words\""]),
        ("break twin t", 11, &["top"]),
        ("order ", 6, &["round-robin", "worklist", "random"]),
        ("jump ", 5, &["here"]),
        ("step ", 5, &[]),
        ("source Cargo.t", 7, &["Cargo.toml"]),
    ] {
        let completion = complete(&session, line);
        assert_eq!(completion.candidates, candidates, "{line}");
        assert_eq!(completion.start, start, "{line}");
    }
}

/// With `BLESS=1` this writes the manual's tables.
#[test]
fn the_manual_lists_the_keys_and_commands_of_the_table() {
    let code = |text: &str| format!("`{}`", text.replace('|', "\\|"));
    let mut tables = String::new();
    for section in help() {
        write!(tables, "\n### {}\n\n| Keys | Command | Does |\n|---|---|---|\n", section.title)
            .unwrap();
        for row in section.rows {
            let keys: Vec<_> = row.keys.split_whitespace().map(code).collect();
            let summary = row.summary.replace('|', "\\|");
            writeln!(tables, "| {} | {} | {summary} |", keys.join(" "), code(&row.usage)).unwrap();
        }
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/commands.md");
    let manual = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (opening, closing) = ("<!-- from the table -->\n", "\n<!-- end of the table -->");
    let (head, rest) = manual.split_once(opening).unwrap();
    let (written, tail) = rest.split_once(closing).unwrap();
    if std::env::var_os("BLESS").is_some() {
        std::fs::write(path, [head, opening, &tables, closing, tail].concat()).unwrap();
    } else {
        assert!(written == tables, "docs/commands.md is stale; run this test with BLESS=1");
    }
}

fn lines() -> impl Strategy<Value = String> {
    let names = commands().map(|spec| spec.name);
    let names: Vec<_> =
        names.filter(|name| !["save", "source", "autoplay"].contains(name)).collect();
    let words = "left middle * top node mu phi >= == <0,e> 0 1 3 -1/2 random lift play con dis \
                 18446744073709551615 \"\" \" # é\u{1b}[2J";
    let word = proptest::sample::select(words.split(' ').collect::<Vec<_>>());
    (proptest::sample::select(names), proptest::collection::vec(word, 0..4))
        .prop_map(|(name, words)| format!("{name} {}", words.join(" ")))
        // Such a cap makes a run with no end to wait for.
        .prop_filter("the run ends", |line| {
            !(line.contains("18446") && ["cap", "threshold"].iter().any(|it| line.starts_with(it)))
        })
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn no_line_causes_a_panic_or_prints_a_control_character(
        lines in proptest::collection::vec(lines(), 40)
    ) {
        let mut session = Session::of_example("memory");
        for line in lines {
            (0..=line.len()).filter_map(|end| line.get(..end)).for_each(|it| drop(complete(&session, it)));
            let said = session.ask(&line);
            prop_assert!(!said.contains(|c: char| c.is_control() && c != '\n'), "{:?}", line);
        }
    }
}
