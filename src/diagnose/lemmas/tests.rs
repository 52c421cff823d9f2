//! Every claim of every step, against the game. The oracles are plain fixed points and searches.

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

    fn lemma_4(&self) {
        let (game, least) = (self.game, &self.proof.least);
        let least_node = || self.w.iter().map(|&v| least.measurement(v).mu().unwrap()).min();
        let r = self.set(Role::R);
        match self.step.claim {
            Claim::Trap => {
                let w = self.set(Role::W);
                assert!(game.vertices().all(|v| w.contains(&v) != least.measurement(v).is_top()));
                assert_eq!(self.played(&w, Player::Dis), self.step.moves);
                assert!(self.lead_into(&self.step.moves, &w));
                for &edge in &self.step.moves {
                    let ends = [game.source(edge), game.target(edge)];
                    let [from, to] = ends.map(|v| least.measurement(v).mu());
                    assert_eq!(to < from, self.condition(least, edge) == Some(Condition::One));
                }
                assert!(self.step.moves.iter().all(|&edge| self.condition(least, edge).is_some()));
            }
            Claim::Cycle { ref edges, sum } => {
                let next = edges.iter().cycle().skip(1);
                assert!(edges.iter().zip(next).all(|(&a, &b)| game.target(a) == game.source(b)));
                assert!(edges.iter().all(|edge| self.proof.steps[0].moves.contains(edge)));
                assert_eq!(edges.iter().map(|&edge| game.excess(edge)).sum::<i128>(), sum);
                let on: Set = edges.iter().map(|&edge| game.source(edge)).collect();
                let (first, top) = (game.source(edges[0]), self.top(&on));
                let lowest = least.measurement(first);
                assert!(on.iter().all(|&v| lowest <= least.measurement(v)));
                let is_paid = |&edge: &Edge| self.condition(least, edge) == Some(Condition::Three);
                match lowest.phi() {
                    Energy::Infinite => assert_eq!((game.priority(first), top.0 % 2), (top, 0)),
                    Energy::Finite(_) => assert!(sum >= 0 && edges.iter().all(is_paid)),
                }
            }
            Claim::EvenTop { b } => {
                self.b_is_the_top(b, Player::Dis);
                self.played_within(&self.set(Role::B), Player::Dis);
            }
            Claim::LeastFinite { b, node } => {
                assert_eq!((self.top(&self.w), b.0 % 2, least_node()), (b, 1, Some(node)));
                let infinite = Measurement::At { mu: node, phi: Energy::Infinite };
                assert!(
                    self.w.iter().all(|&v| r.contains(&v) == (least.measurement(v) < infinite))
                );
                let edges = self.played_within(&r, Player::Dis);
                assert!(
                    edges.iter().all(|&it| self.condition(least, it) == Some(Condition::Three))
                );
                assert!(self.lead_into(&edges, &r) && !self.has_negative_cycle(&edges, |c| c));
            }
            Claim::LeastInfinite { b, node, inner } => {
                assert_eq!((self.top(&self.w), b.0 % 2, least_node()), (b, 1, Some(node)));
                assert_eq!((self.top(&r), inner.0 % 2), (inner, 0));
                assert!(self.is_trap(&r, Player::Con, &self.w));
                for &v in &self.w {
                    let Measurement::At { mu, phi } = least.measurement(v) else { panic!() };
                    assert_eq!(r.contains(&v), mu.truncate(node.len()) == node);
                    assert!(mu != node || phi == Energy::Infinite);
                }
            }
            Claim::Decomposed { .. } => {
                let w = self.set(Role::W);
                assert!(w.is_subset(&won(game, &game.vertices().collect(), Player::Dis)));
                assert!(self.lead_into(&self.played(&w, Player::Dis), &w));
            }
            _ => self.shared(),
        }
    }

    fn lemma_5(&self) {
        let (game, rebuilt) = (self.game, &self.proof.rebuilt);
        let placed = self.set(Role::Placed);
        // The edges from a node's vertices that lead to no earlier node.
        let onward = |node: usize, role| {
            let here = self.set(role);
            assert_eq!(here, rebuilt.tree.nodes[node].vertices.iter().map(|it| it.0).collect());
            let mut edges = self.played(&here, Player::Dis);
            assert!(edges.iter().all(|&edge| self.condition(rebuilt, edge).is_some()));
            edges.retain(|&edge| !placed.contains(&game.target(edge)));
            (here, edges)
        };
        let is_leaf = |node: usize| rebuilt.tree.nodes[node].end == node + 1;
        match self.step.claim {
            Claim::PlaceTop { node, b } => {
                let (here, edges) = onward(node, Role::B);
                assert!(b.0 % 2 == 0 && here.iter().all(|&v| game.priority(v) == b));
                assert!(
                    edges.iter().all(|&it| self.condition(rebuilt, it) == Some(Condition::Two))
                );
            }
            Claim::PlaceTransient { node, distance, to } => {
                assert!(onward(node, Role::T).1.is_empty() && is_leaf(node));
                // The step before placed the vertices one move nearer, or the last of the target.
                let at =
                    self.proof.steps.iter().position(|it| it.claim == self.step.claim).unwrap();
                match (&self.proof.steps[at - 1].claim, distance, to) {
                    (Claim::PlaceTop { .. }, 1, _) | (_, 1, Role::R) => {}
                    (&Claim::PlaceTransient { distance: nearer, to: same, .. }, ..) => {
                        assert_eq!((nearer + 1, same), (distance, to));
                    }
                    other => panic!("{other:?}"),
                }
            }
            Claim::PlaceMean { node, highest, bound } => {
                let (here, edges) = onward(node, Role::R);
                assert!(is_leaf(node) && self.lead_into(&edges, &here));
                let mut fall = vec![0; game.vertex_count()];
                for &edge in edges.iter().cycle().take(edges.len() * here.len()) {
                    let (v, u) = (game.source(edge).index(), game.target(edge).index());
                    fall[v] = fall[v].max(fall[u] - game.excess(edge));
                }
                let phi = |v: Vertex| rebuilt.measurement(v).phi();
                assert!(here.iter().all(|&v| phi(v) == Energy::Finite(fall[v.index()])));
                assert_eq!(fall.into_iter().max(), Some(highest));
                assert!(highest <= bound && bound == (here.len() as i128 - 1) * game.cost_bound());
            }
            Claim::Rebuild | Claim::Rebuilt => {
                let measure = rebuilt.tree.labelling(game);
                assert_eq!(check_measure(game, &measure), Ok(()));
                assert!(game.vertices().all(|v| self.w.contains(&v) != measure[v].is_top()));
            }
            _ => self.shared(),
        }
    }

    fn lemma_6(&self) {
        let Proof { rebuilt, least, coding, budget, .. } = self.proof;
        let nodes = &rebuilt.tree.nodes;
        let is_leaf = |&at: &usize| nodes.iter().all(|node| node.parent != Some(at));
        let leaves: Vec<usize> = (0..nodes.len()).filter(is_leaf).collect();
        let fits = self.game.vertices().all(|v| match rebuilt.measurement(v) {
            Measurement::At { mu, .. } if mu.bits() > budget.bits() => false,
            Measurement::At { phi: Energy::Finite(phi), .. } => phi <= budget.cap(),
            _ => true,
        });
        match self.step.claim {
            Claim::Leaves => {
                assert!(leaves.iter().all(|&leaf| !nodes[leaf].vertices.is_empty()));
                assert!((0..coding.leaf_count()).map(|leaf| coding.leaf(leaf)).eq(leaves));
            }
            Claim::Halve(index) => {
                let halving = &coding.halvings[index];
                let [before, middle, after] = halving.sides(&rebuilt.tree);
                let all = coding.leaves(&halving.nodes).len();
                assert!(all << halving.spent <= leaves.len());
                assert!(!coding.leaves(&middle).is_empty() && coding.leaves(&middle).len() < all);
                assert_eq!(nodes[halving.middle].sequence.bits(), halving.spent);
                let ends = |done| coding.progress(halving.middle, done).1;
                assert!(!ends(index) && ends(index + 1));
                for (bit, side) in [(false, before), (true, after)] {
                    assert!(2 * coding.leaves(&side).len() <= all);
                    for leaf in coding.leaves(&side) {
                        let address = nodes[leaves[leaf]].sequence;
                        let bits: Vec<_> = address.strings().flat_map(|it| it.bits()).collect();
                        assert_eq!(bits[halving.spent as usize], bit);
                        let half = coding.half(halving.spent, leaf).unwrap();
                        assert_eq!((half.halving, half.bit), (index, bit));
                    }
                }
            }
            Claim::Coded => {
                assert_eq!(nodes.iter().map(|it| it.sequence.bits()).max(), Some(coding.bits()));
                assert!(1 << coding.bits() <= leaves.len());
                assert!(nodes.is_sorted_by(|a, b| a.sequence < b.sequence));
                for (leaf, &at) in leaves.iter().enumerate() {
                    let given = (0..coding.bits()).filter_map(|bit| coding.half(bit, leaf));
                    assert_eq!(given.count() as u32, nodes[at].sequence.bits());
                }
            }
            Claim::Ceiling => {
                assert!(fits);
                assert!(
                    self.game.vertices().all(|v| least.measurement(v) <= rebuilt.measurement(v))
                );
            }
            Claim::OverBudget => assert!(!fits && !budget.suffices_for(self.game)),
            _ => self.shared(),
        }
    }

    fn lemma_8(&self) {
        let (game, top) = (self.game, self.set(Role::Top));
        let everything = game.vertices().collect();
        match self.step.claim {
            Claim::ReachTop => {
                assert_eq!(top, won(game, &everything, Player::Con));
                assert!(self.is_trap(&top, Player::Dis, &everything));
                let at_top = game.vertices().filter(|&v| self.proof.least.measurement(v).is_top());
                assert_eq!(self.w, at_top.collect());
            }
            Claim::Avoid { b } => {
                self.b_is_the_top(b, Player::Dis);
                self.attracts(Player::Dis, Role::B, Role::R);
                assert!(!self.set(Role::R).is_empty());
            }
            Claim::LiftAgain => {
                let r = alone(game, &self.w);
                let mut lifting = Lifting::new(&r, Budget::paper(&r), Order::Worklist);
                lifting.run(u64::MAX, |_| false);
                let lifted = r.vertices().map(|v| lifting.measurement(v).is_top());
                assert!(lifted.eq(self.w.iter().map(|v| top.contains(v))) && !top.is_empty());
                assert!(self.is_trap(&top, Player::Dis, &self.w));
            }
            Claim::OddTop { b } => {
                self.b_is_the_top(b, Player::Con);
                let (edges, n) = (self.played_within(&self.w, Player::Con), self.w.len() as i128);
                assert!(!self.has_negative_cycle(&edges, |cost| -(n + 1) * cost - 1));
            }
            Claim::Decomposed { .. } => assert_eq!(self.w, won(game, &everything, Player::Con)),
            _ => self.shared(),
        }
    }

    fn shared(&self) {
        match self.step.claim {
            Claim::NothingBelowTop => {
                assert!(self.game.vertices().all(|v| self.proof.least.measurement(v).is_top()));
            }
            Claim::Attract { player, to } => {
                let rest = if to == Role::B { Role::R } else { Role::U };
                self.attracts(player, to, rest);
                let mut inner = [Role::R, Role::U].map(|role| self.set(role)).into_iter();
                assert!(inner.all(|set| set.is_empty() || won(self.game, &set, player) == set));
                assert!(to == Role::B || self.is_trap(&self.set(to), player.opponent(), &self.w));
            }
            ref other => panic!("{other:?} in {:?}", self.step.construction),
        }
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
