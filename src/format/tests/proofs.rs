//! The proofs of credits and of values, written, damaged and read back, against brute force.

use serde_json::{Value as Json, json};

use super::{source, written};
use crate::format::{
    Certificate, Refusal, read_certificate, write_proved_credits_json, write_value_solution_json,
};
use crate::game::{Fraction, Game, Player, Priority, Value, generate};
use crate::proof::{check_credits, check_values};
use crate::runtime::{Monitor, Random};
use crate::solve::{Solver, oracles, solve_energy_parity, solve_values};

fn credits_json(game: &Game) -> Json {
    let answer = solve_energy_parity(game, Solver::default(), &Monitor::default()).unwrap();
    written(|out| write_proved_credits_json(out, game, &answer)).parse().unwrap()
}

fn values_json(game: &Game) -> Json {
    let answer = solve_values(game, Solver::default(), &Monitor::default()).unwrap();
    written(|out| write_value_solution_json(out, game, &answer, true)).parse().unwrap()
}

fn is_accepted(game: &Game, document: &Json) -> bool {
    match read_certificate(&source(document.to_string()), game) {
        Ok(Certificate::Credits(credits)) => {
            check_credits(game, &credits).map_err(|fault| fault.describe(game, &credits)).is_ok()
        }
        Ok(Certificate::Values(values)) => {
            check_values(game, &values).map_err(|fault| fault.describe(game, &values)).is_ok()
        }
        Err(Refusal::Wrong(_)) => false,
        other => panic!("{other:?}\n{document}"),
    }
}

fn column(document: &Json, field: &str) -> Vec<Json> {
    document["vertices"].as_array().unwrap().iter().map(|vertex| vertex[field].clone()).collect()
}

fn true_credits(game: &Game) -> Vec<Json> {
    oracles::credits(game).iter().map(|credit| json!(credit)).collect()
}

/// The values, and whether each is attained.
fn true_values(game: &Game) -> [Vec<Json>; 2] {
    let values = oracles::values(game);
    let mut attained = vec![Json::Null; values.len()];
    for value in values.iter().collect::<std::collections::BTreeSet<_>>() {
        let &Value::Finite(mean) = value else { continue };
        let credits = oracles::credits(&game.with_threshold(mean).unwrap());
        for v in (0..values.len()).filter(|&v| values[v] == *value) {
            attained[v] = json!(credits[v].is_some());
        }
    }
    [values.iter().map(|value| json!(value.to_string())).collect(), attained]
}

/// Every other game has one odd priority, which Con often needs unbounded memory to afford.
fn drawn(seed: u64) -> Game {
    let (mut parts, random) = (generate::small(seed, 5).parts().clone(), &mut Random::new(seed));
    if seed % 2 == 1 {
        parts.owners.fill_with(|| Player::BOTH[random.below(4).min(1)]);
        parts.priorities.fill(Priority(0));
        parts.priorities[0] = Priority(1);
    }
    parts.build().unwrap()
}

/// The game with one cost or priority changed. Its proofs are the most convincing of forgeries.
fn neighbour(game: &Game, random: &mut Random) -> Game {
    let mut parts = game.parts().clone();
    if random.below(2) == 0 {
        parts.priorities[random.below(game.vertex_count())] = Priority(random.below(5) as u32);
    } else {
        parts.costs.resize(game.edge_count(), -1);
        parts.costs[random.below(game.edge_count())] += [-1, 1][random.below(2)];
    }
    parts.build().unwrap().with_threshold(game.threshold()).unwrap()
}

/// Calls `visit` on every object in a document.
fn each_object(json: &mut Json, visit: &mut impl FnMut(&mut serde_json::Map<String, Json>)) {
    match json {
        Json::Object(fields) => {
            visit(fields);
            fields.values_mut().for_each(|field| each_object(field, visit));
        }
        Json::Array(items) => items.iter_mut().for_each(|item| each_object(item, visit)),
        _ => {}
    }
}

/// Lets each move stand for the best edge between its ends, and now and then sends it elsewhere.
fn loosen_moves(document: &mut Json, game: &Game, random: &mut Random) {
    each_object(document, &mut |fields| {
        fields.remove("cost");
        let from = fields.get("from").and_then(|from| game.find(from.as_str()?));
        if let Some(from) = from.filter(|_| random.below(8) == 0) {
            let to = game.successors(from).nth(random.below(game.edges(from).len())).unwrap();
            fields["to"] = json!(game.name(to).raw());
        }
    });
}

#[test]
fn credits_pass_their_check_exactly_when_they_are_true() {
    let mut verdicts = [0; 2];
    for seed in 0..250 {
        let random = &mut Random::new(!seed);
        let threshold = Fraction::new(seed as i128 % 3 - 1, 1 + seed as i128 / 2 % 2).unwrap();
        let game = drawn(seed).with_threshold(threshold).unwrap();
        let (honest, truth) = (credits_json(&game), true_credits(&game));
        assert!(is_accepted(&game, &honest) && column(&honest, "credit") == truth, "seed {seed}");
        for round in 0..8 {
            let mut forged =
                if round < 4 { honest.clone() } else { credits_json(&neighbour(&game, random)) };
            let (by, all) = (random.between(-1, 1), random.below(2) == 0);
            for vertex in
                forged["vertices"].as_array_mut().unwrap().iter_mut().filter(|_| round < 4)
            {
                if let Some(credit) =
                    vertex["credit"].as_i64().filter(|_| all || random.below(2) == 0)
                {
                    vertex["credit"] = json!(credit + by);
                }
            }
            loosen_moves(&mut forged, &game, random);
            let accepted = is_accepted(&game, &forged);
            assert!(!accepted || column(&forged, "credit") == truth, "seed {seed}\n{forged}");
            verdicts[usize::from(accepted)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 300), "{verdicts:?}");
}

#[test]
fn values_pass_their_check_exactly_when_they_are_true() {
    let (mut verdicts, mut unattained) = ([0; 2], 0);
    for seed in 0..250 {
        let (game, random) = (drawn(seed), &mut Random::new(!seed));
        let claims = |document: &Json| ["value", "attained"].map(|field| column(document, field));
        let (honest, truth) = (values_json(&game), true_values(&game));
        assert!(is_accepted(&game, &honest) && claims(&honest) == truth, "seed {seed}");
        unattained += usize::from(truth[1].contains(&json!(false)));
        for round in 0..8 {
            let mut forged =
                if round < 4 { honest.clone() } else { values_json(&neighbour(&game, random)) };
            // A class and its vertices get another claim together, or one vertex alone does.
            let v = random.below(game.vertex_count());
            let old =
                [forged["vertices"][v]["value"].clone(), forged["vertices"][v]["attained"].clone()];
            let value = Fraction::new(random.between(-4, 4).into(), random.between(1, 3).into());
            let new = match random.below(4) {
                0 => [json!("inf"), Json::Null],
                1 => [old[0].clone(), json!(old[1] != json!(true))],
                _ => [json!(value.unwrap().to_string()), json!(random.below(2) == 0)],
            };
            let changed = if round == 0 { &mut forged["vertices"][v] } else { &mut forged };
            each_object(changed, &mut |fields| {
                if round < 4 && fields.get("value") == Some(&old[0]) && fields["attained"] == old[1]
                {
                    [fields["value"], fields["attained"]] = new.clone();
                }
            });
            loosen_moves(&mut forged, &game, random);
            let accepted = is_accepted(&game, &forged);
            assert!(!accepted || claims(&forged) == truth, "seed {seed}\n{forged}");
            verdicts[usize::from(accepted)] += 1;
        }
    }
    assert!(
        verdicts.iter().all(|&count| count > 300) && unattained > 5,
        "{verdicts:?} {unattained}"
    );
}
