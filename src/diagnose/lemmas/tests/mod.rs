//! Every claim of every step, against the game. The oracles are plain fixed points and searches.

mod decompositions;
mod measures;

use std::collections::{BTreeSet, HashSet};

use super::*;
use crate::diagnose::testing::varied;
use crate::game::{Edge, GameBuilder, Player, Priority, generate};
use crate::lifting::{Lifting, Order};
use crate::measure::{Condition, Energy, Measurement, check_measure, progressive};
use crate::solve::{Solver, least_measure, solve};

type Set = BTreeSet<Vertex>;

fn proof_of(game: &Game, budget: Budget) -> Proof {
    Monitor::unmonitored(|monitor| Proof::new(game, budget, &least_measure(game, budget), monitor))
}

/// The game on a set alone, which fails to build if that leaves a dead end.
fn alone(game: &Game, set: &Set) -> Game {
    let mut builder = GameBuilder::new();
    let add = |&v: &Vertex| builder.vertex(v.index().to_string(), game.owner(v), game.priority(v));
    let copies: Vec<_> = set.iter().map(add).collect();
    let copy = |v| set.iter().position(|&u| u == v).map(|at| copies[at]);
    for edge in set.iter().flat_map(|&v| game.edges(v)) {
        if let Some(to) = copy(game.target(edge)) {
            builder.edge(copy(game.source(edge)).unwrap(), to, game.cost(edge));
        }
    }
    builder.build().unwrap().with_threshold(game.threshold()).unwrap()
}

/// What a player wins of a set alone.
fn won(game: &Game, set: &Set, player: Player) -> Set {
    let solution = solve(&alone(game, set), Solver::Recursive);
    set.iter().zip(solution.winners()).filter(|it| *it.1 == player).map(|it| *it.0).collect()
}

/// One step, with the ways to ask about it.
struct Check<'a> {
    proof: &'a Proof,
    game: &'a Game,
    step: &'a Step,
    /// The vertices that have a role.
    w: Set,
}

impl Check<'_> {
    fn set(&self, role: Role) -> Set {
        self.game.vertices().filter(|&v| self.proof.role(self.step, v) == Some(role)).collect()
    }

    /// The edges that can be played from a set when a player keeps to the step's moves.
    fn played(&self, from: &Set, player: Player) -> Vec<Edge> {
        let edges = |&v: &Vertex| {
            let is_free = self.game.owner(v) != player;
            let kept = self.game.edges(v).filter(|edge| is_free || self.step.moves.contains(edge));
            let kept: Vec<_> = kept.collect();
            assert!(is_free || kept.len() == 1, "one move at {v:?}");
            kept
        };
        from.iter().flat_map(edges).collect()
    }

    /// The same within the subgame, which the player's own moves must not leave.
    fn played_within(&self, from: &Set, player: Player) -> Vec<Edge> {
        assert!(self.step.moves.iter().all(|&edge| self.w.contains(&self.game.target(edge))));
        let mut edges = self.played(from, player);
        edges.retain(|&edge| self.w.contains(&self.game.target(edge)));
        edges
    }

    fn lead_into(&self, edges: &[Edge], set: &Set) -> bool {
        edges.iter().all(|&edge| set.contains(&self.game.target(edge)))
    }

    /// Bellman and Ford: whether some cycle of the edges has a negative weight.
    fn has_negative_cycle(&self, edges: &[Edge], weight: impl Fn(i128) -> i128) -> bool {
        let mut low = vec![0; self.game.vertex_count()];
        (0..=low.len()).all(|_| {
            let before = low.clone();
            for &edge in edges {
                let (v, u) = (self.game.source(edge).index(), self.game.target(edge).index());
                low[v] = low[v].min(low[u] + weight(self.game.excess(edge)));
            }
            low != before
        })
    }

    fn condition(&self, measure: &Placement, edge: Edge) -> Option<Condition> {
        let ends = [self.game.source(edge), self.game.target(edge)];
        let [source, target] = ends.map(|v| measure.measurement(v));
        progressive(self.game, edge, &source, &target)
    }

    fn top(&self, set: &Set) -> Priority {
        set.iter().map(|&v| self.game.priority(v)).max().unwrap()
    }

    fn b_is_the_top(&self, b: Priority, suits: Player) {
        assert_eq!((self.top(&self.w), b.favours()), (b, suits));
        let of_b = self.w.iter().copied().filter(|&v| self.game.priority(v) == b);
        assert_eq!(self.set(Role::B), of_b.collect());
    }

    /// The moves force `to` from `T`, and the player can force it from nowhere else.
    fn attracts(&self, player: Player, to: Role, rest: Role) {
        let (mut reached, t, rest) = (self.set(to), self.set(Role::T), self.set(rest));
        for _ in 0..t.len() {
            let is_forced =
                |&&v: &&Vertex| self.lead_into(&self.played_within(&[v].into(), player), &reached);
            reached.extend(t.iter().filter(is_forced).collect::<Vec<_>>());
        }
        assert!(t.is_subset(&reached));
        for &v in &rest {
            let mut within = self.game.successors(v).filter(|u| self.w.contains(u));
            match self.game.owner(v) == player {
                true => assert!(within.all(|u| rest.contains(&u))),
                false => assert!(within.any(|u| rest.contains(&u))),
            }
        }
    }

    fn is_trap(&self, set: &Set, of: Player, within: &Set) -> bool {
        let owned = set.iter().filter(|&&v| self.game.owner(v) == of);
        owned
            .flat_map(|&v| self.game.successors(v))
            .all(|u| set.contains(&u) || !within.contains(&u))
    }
}

#[test]
fn every_step_claims_what_is_true_of_the_game() {
    let mut met = HashSet::new();
    for seed in 0..700 {
        let (game, budget) = varied(seed, if seed % 4 == 0 { 24 } else { 8 });
        let proof = proof_of(&game, budget);
        assert!(proof.steps.is_sorted_by_key(|step| step.construction));
        for step in &proof.steps {
            let w: Set = game.vertices().filter(|&v| proof.role(step, v).is_some()).collect();
            if let Some((earlier, role)) = step.origin {
                assert!(w.iter().eq(proof.steps[earlier].set(role)), "seed {seed}");
            }
            let check = Check { proof: &proof, game: &game, step, w };
            match step.construction {
                Construction::Dis => check.lemma_4(),
                Construction::Measure => check.lemma_5(),
                Construction::Coding => check.lemma_6(),
                Construction::Con => check.lemma_8(),
            }
            met.insert(std::mem::discriminant(&step.claim));
        }
    }
    assert_eq!(met.len(), 22, "every claim but that of a construction cut short");
}

#[test]
fn a_construction_that_is_cut_short_still_ends_with_its_decomposition() {
    let mut cut = HashSet::new();
    for seed in 0..200 {
        let (game, budget) = varied(seed, 12);
        let least = least_measure(&game, budget);
        let proof = Monitor::unmonitored(|it| Proof::within(12, &game, budget, &least, it));
        for pair in proof.steps.windows(2).filter(|pair| pair[0].claim == Claim::CutShort) {
            assert!(matches!(pair[1].claim, Claim::Decomposed { .. }));
            cut.insert(format!("{:?}", pair[1].claim));
        }
    }
    assert_eq!(cut.len(), 2);
}

#[test]
fn an_interrupted_proof_stops() {
    let (game, monitor) = (generate::ladder(50).unwrap(), Monitor::default());
    let budget = Budget::paper(&game);
    monitor.interrupt();
    assert!(Proof::new(&game, budget, &least_measure(&game, budget), &monitor).is_err());
}
