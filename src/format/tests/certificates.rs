//! Solutions, measures and strategies: what is written, and how what is read is sorted.

use super::*;
use crate::decomposition::check_solution;
use crate::game::Player::{Con, Dis};
use crate::game::{Objective, Vertex};
use crate::lifting::{Lifting, Order};
use crate::measure::Budget;
use crate::solve::{Solver, least_measure, solve};

/// Both players win somewhere, Con with memory, and Dis on the mean and on parity.
pub(super) const MIXED: &str = "\
left con 1 -> middle:0
middle con 0 -> left:+1, right:-1, right:+2
right con 0 -> middle:0
\"a \\\"b\\\"\" dis 1 -> \"a \\\"b\\\"\":0, left:0
7 dis 2 -> 7:-1, 8:-3
8 con 3 -> 7:1
";

pub(super) fn solution_json(game: &Game) -> String {
    written(|out| write_solution_json(out, game, &solve(game, Solver::default())))
}

/// What reading a file comes to, with the message of a refusal.
fn outcome(game: &str, text: &str) -> String {
    match read_certificate(&source(text), &read(game).game) {
        Ok(Certificate::Solution(_)) => "solution".into(),
        Ok(Certificate::Measure(_)) => "measure".into(),
        Ok(Certificate::Regions(_)) => "regions".into(),
        Ok(Certificate::Credits(_) | Certificate::Values(_)) => "proved numbers".into(),
        Ok(Certificate::Unproved(..)) => "unproved numbers".into(),
        Err(Refusal::Wrong(why)) => format!("wrong: {why}"),
        Err(Refusal::Unreadable(why)) => format!("unreadable: {why}"),
    }
}

#[test]
fn a_json_solution_reads_back_as_the_same_proof() {
    let game = read(MIXED).game;
    let text = solution_json(&game);
    let Ok(Certificate::Solution(back)) = read_certificate(&source(&text), &game) else {
        panic!("{text}")
    };
    assert!(check_solution(&game, &back).is_ok());
    assert_eq!(written(|out| write_solution_json(out, &game, &back)), text);
}

#[test]
fn a_measure_reads_back_from_json_and_from_text() {
    let game = read(MIXED).game;
    let budget = Budget::paper(&game);
    let measure = least_measure(&game, budget);
    let json = written(|out| write_measure_json(out, &game, budget, &measure));
    for text in [json, written(|out| write_measure_text(out, &game, &measure))] {
        let back = read_certificate(&source(&text), &game);
        assert!(matches!(back, Ok(Certificate::Measure(back)) if back == measure), "{text}");
    }
}

#[test]
fn a_measure_can_be_typed_in_ascii_and_leave_vertices_out() {
    let text = "# mine\nleft: (<01, e>, 3)  # why\nmiddle = ( <>, INF )\n";
    let Ok(Certificate::Measure(measure)) = read_certificate(&source(text), &read(MEMORY).game)
    else {
        panic!()
    };
    let shown: Vec<_> = measure.iter().map(|(_, measurement)| measurement.to_string()).collect();
    assert_eq!(shown, ["(⟨01, ε⟩, 3)", "(⟨⟩, ∞)", "⊤"]);
}

#[test]
fn results_have_one_record_a_line() {
    let game = read("0 1 1 1:0 \"\u{9b}\";\n1 0 1 0:-1;").game;
    let reason =
        Lifting::new(&game, Budget::paper(&game), Order::default()).step_with_reason().unwrap();
    insta::assert_snapshot!(written(|out| {
        write_credits_json(out, &game, &[Some(1 << 100), None])?;
        write_step_json(out, &game, 1, &reason)?;
        write_solution_json(out, &game, &solve(&game, Solver::default()))
    }));
}

#[test]
fn paritysol_numbers_vertices_by_their_ids_or_else_by_position() {
    for (text, expected) in [
        ("9 1 1 9,7; 7 2 0 7;", "paritysol 9;\n9 1 9;\n7 0 7;\n"),
        ("1 con 1 -> 1 a\na dis 2 -> a", "paritysol 1;\n0 1 0;\n1 0 1;\n"),
    ] {
        let game = read(text).game;
        let first = |v| game.edges(v).next();
        assert_eq!(written(|out| write_paritysol(out, &game, &[Con, Dis], first)), expected);
        let (winners, moves) = (vec![Some(Con), Some(Dis)], game.vertices().map(first).collect());
        assert_eq!(as_regions(expected, &game), Regions { winners, moves, objective: None });
    }
}

#[test]
fn the_dot_of_a_solution_marks_winners_and_moves_and_is_still_the_game() {
    let file = read(MEMORY);
    let chosen = |v: Vertex| file.game.edges(v).nth(1);
    let text = written(|out| {
        write_solution_dot(out, &file, Objective::default(), &[Con, Con, Dis], chosen)
    });
    let bold: Vec<_> = text.lines().filter(|line| line.contains("bold")).collect();
    assert!(matches!(bold[..], [line] if line.contains(r#""middle" -> "right""#)));
    assert_eq!((text.matches("Con wins").count(), text.matches("Dis wins").count()), (2, 1));
    assert_eq!(one_line(&read(text).game), one_line(&file.game));
}

#[test]
fn another_games_file_is_unreadable_and_a_false_claim_is_wrong() {
    let json = solution_json(&read(MEMORY).game);
    let left = "{\"name\": \"left\", \"winner\": \"con\"},";
    for (text, start, word) in [
        ("paritysol 2;\n0 1 1;".into(), "regions", ""),
        ("0 1 1\n1 1".into(), "regions", ""),
        ("paritysol 2;\n0 1 2;".into(), "wrong", "`left` leads to middle"),
        ("paritysol 2;\n0 1;\n0 0;".into(), "wrong", "another winner"),
        ("paritysol 2;\n0 1 2;\n7 0;".into(), "unreadable", "given:3:1"),
        ("paritysol 2;\n0 1 7;".into(), "unreadable", "`7`"),
        ("paritysol 2;\n0 2;".into(), "unreadable", "not a player"),
        (String::new(), "unreadable", "empty"),
        (MEMORY.into(), "unreadable", "this is a game"),
        ("lfet top".into(), "unreadable", "did you mean `left`"),
        ("left (<2>, 0)".into(), "unreadable", "not a sequence"),
        (json.replace("\"left\"", "\"port\""), "unreadable", "`port`"),
        (json.replace(left, ""), "wrong", "no winner is listed for left"),
        (json.replace("\"cost\": 0", "\"cost\": 5"), "wrong", "costs 5"),
        (json.replace("\"parent\": null", "\"parent\": 9"), "wrong", "pre-order"),
        (json.replace("mean-payoff-parity", "energy-parity"), "unproved numbers", ""),
        (json.replace("mpplift-solution", "mpplift-step"), "unreadable", "mpplift-step"),
        (json[..json.len() / 2].into(), "unreadable", "cut short"),
    ] {
        let found = outcome(MEMORY, &text);
        assert!(found.starts_with(start) && found.contains(word), "{text}\n{found}");
    }
    assert!(outcome(&format!("{MEMORY}threshold -1"), &json).contains("`--threshold 0`"));
    assert_eq!(outcome(&format!("{MEMORY}threshold 1"), &json), "solution");
}

#[test]
fn a_move_takes_the_owners_best_parallel_edge_unless_it_names_a_cost() {
    let game = read("a con 1 -> b:2, b:1, b:3\nb dis 1 -> a:2, a:3, a:1").game;
    let costs = |text| {
        let moves = as_regions(text, &game).moves;
        moves.iter().map(|edge| edge.map(|edge| game.cost(edge))).collect::<Vec<_>>()
    };
    assert_eq!(costs("a -> b\nb → a # hers"), [Some(1), Some(3)]);
    assert_eq!(costs("a -> b:+2"), [Some(2), None]);
    for (text, word) in [
        ("a -> a", "no edge"),
        ("\na -> zzz", "given:2"),
        ("a -> b, a", "one move"),
        ("a -> b\na -> b:2", "another move"),
    ] {
        assert!(
            read_strategy(&source(text), &game).unwrap_err().to_string().contains(word),
            "{text}"
        );
    }
}

/// The starts and the moves of a strategy file's machines.
fn as_regions(text: &str, game: &Game) -> Regions {
    let mut regions = Regions::unclaimed(game);
    for machine in read_strategy(&source(text), game).unwrap().machines {
        machine
            .starts()
            .iter()
            .for_each(|(v, _)| regions.winners[v.index()] = Some(machine.player()));
        for rule in machine.rules() {
            regions.moves[game.source(rule.edge).index()] = Some(rule.edge);
        }
    }
    regions
}
