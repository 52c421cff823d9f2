//! The ranking of repairs, on slips that are put at random into the models of `tests/models`.
//!
//! `SLIPS=200 cargo test --lib the_slipped_line -- --nocapture` prints the figures of the manual.

use super::read;
use super::repairs::find;
use crate::diagnose::*;
use crate::format::GameFile;
use crate::game::{Change, Edit, Game, Priority, Vertex};
use crate::runtime::{Monitor, Random};

const WITH_DIGITS: [&str; 5] = [
    "tests/models/autoscaler",
    "games/greenhouse",
    "tests/models/elevator",
    "tests/models/protocol",
    "tests/models/warehouse",
];
const WITH_WORDS: [&str; 3] =
    ["tests/models/ferry", "tests/models/junction", "tests/models/cistern"];
const IRREGULAR: [&str; 2] = ["tests/models/coffee", "tests/models/pipeline"];

/// A model with only its first claim, as a modeller would start out.
fn model(name: &str) -> GameFile {
    let path = format!("{}/{name}.mppg", env!("CARGO_MANIFEST_DIR"));
    let mut file = read(&std::fs::read_to_string(path).unwrap());
    file.expectations.truncate(1);
    file
}

/// A wrong owner, priority, target or cost, or an edge that is missing.
fn slip(game: &Game, random: &mut Random) -> Option<Edit> {
    let v = Vertex::at(random.below(game.vertex_count()));
    let edge = game.edges(v).nth(random.below(game.edges(v).len()))?;
    let (name, cost) = (game.name(game.target(edge)).raw(), game.cost(edge));
    let mut by_likeness: Vec<_> = game.vertices().filter(|&u| u != game.target(edge)).collect();
    by_likeness.sort_by_cached_key(|&u| strsim::levenshtein(&name, &game.name(u).raw()));
    let change = match random.below(5) {
        0 => Change::Owner(game.owner(v).opponent()),
        1 => Change::Priority(Priority((game.priority(v).0 + 1 + random.below(2) as u32) % 3)),
        2 => Change::Target(edge, by_likeness[random.below(6)]),
        3 => Change::Cost(edge, [10 * cost, 11 * cost, -cost, cost + 5][random.below(4)]),
        _ => (game.edges(v).len() > 1).then_some(Change::Remove(edge))?,
    };
    Some(Edit { vertex: v, change })
}

/// In how many of each hundred slips that break a model the slipped line comes first, and among
/// the first three.
fn rates(models: &[&str]) -> (usize, usize) {
    let count = std::env::var("SLIPS").map_or(12, |count| count.parse().unwrap());
    let mut all = Vec::new();
    for name in models {
        let (file, random, mut ranks) = (model(name), &mut Random::new(1), Vec::new());
        while ranks.len() < count {
            let Some(slip) = slip(&file.game, random) else { continue };
            let mut slipped = file.clone();
            slipped.game = slip.applied_to(&file.game).unwrap();
            let found = find(&OnDemand::new(slipped), Aim::Expectations, Extent::Likeliest);
            if !found.failing.is_empty() {
                let mut lines: Vec<Vertex> = Vec::new();
                found.repairs.iter().for_each(|it| {
                    lines.extend(Some(it.edit.vertex).filter(|v| !lines.contains(v)))
                });
                ranks.push(lines.iter().position(|&v| v == slip.vertex).unwrap_or(usize::MAX));
            }
        }
        println!(
            "{name}: {:?} of {count}",
            [1, 3].map(|k| ranks.iter().filter(|&&it| it < k).count())
        );
        all.extend(ranks);
    }
    let rate = |k| 100 * all.iter().filter(|&&rank| rank < k).count() / all.len();
    (rate(1), rate(3))
}

#[test]
fn the_slipped_line_comes_first_where_names_have_digits() {
    let (first, three) = rates(&WITH_DIGITS);
    assert!(first >= 85 && three >= 95, "{first} and {three}");
}

#[test]
fn the_slipped_line_comes_first_where_names_have_words() {
    let (first, three) = rates(&WITH_WORDS);
    assert!(first >= 85 && three >= 95, "{first} and {three}");
}

#[test]
fn the_slipped_line_is_mostly_among_the_first_where_no_names_are_alike() {
    let (first, three) = rates(&IRREGULAR);
    assert!(first >= 50 && three >= 75, "{first} and {three}");
}

fn broken_patterns(file: GameFile) -> Vec<Edit> {
    let check_report =
        Monitor::unmonitored(|monitor| CheckReport::of(&OnDemand::new(file), monitor));
    let edit =
        |warning| if let Warning::BrokenPattern(it) = warning { Some(it.edit) } else { None };
    check_report.warnings.into_iter().filter_map(edit).collect()
}

#[test]
fn a_broken_pattern_is_warned_of_only_at_a_slip_and_with_the_edit_that_undoes_it() {
    let mut warned = 0;
    for name in [&WITH_DIGITS[..], &WITH_WORDS, &IRREGULAR].concat() {
        let (mut file, random) = (model(name), &mut Random::new(2));
        file.expectations.clear();
        assert_eq!(broken_patterns(file.clone()), [], "{name}");
        for slip in (0..40).filter_map(|_| slip(&file.game, random)) {
            let mut slipped = file.clone();
            slipped.game = slip.applied_to(&file.game).unwrap();
            let undoing = match slip.change {
                Change::Target(edge, _) => Change::Target(edge, file.game.target(edge)),
                _ => Change::Owner(file.game.owner(slip.vertex)),
            };
            for edit in broken_patterns(slipped) {
                assert_eq!(edit, Edit { change: undoing, ..slip }, "{name}");
                warned += 1;
            }
        }
    }
    assert!(warned > 10, "{warned}");
}
