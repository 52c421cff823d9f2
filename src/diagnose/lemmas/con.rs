//! Con's decomposition by repeated lifting, as the proof of Lemma 8 goes.
//!
//! For an odd `b` the paper's text has Dis's attractor to `B`, where its argument needs Con's.

use super::calls::{Call, Procedure, attractor, split};
use super::step::Vertices;
use super::{Claim, Construction, Role, Step};
use crate::game::{Edge, Extractor, Game, Parts, Player, Priority, Vertex};
use crate::measure::{Budget, Labelling};
use crate::play::positional_strategy;
use crate::runtime::{Monitor, Stopped};
use crate::solve::{Solver, least_measure_monitored, solve_monitored};

/// Adds the steps that decompose Con's winning set.
pub(super) fn decompose(
    game: &Game,
    budget: Budget,
    least: &Labelling,
    allowance: usize,
    steps: &mut Vec<Step>,
    monitor: &Monitor,
) -> Result<(), Stopped> {
    let mut oracles = Oracles { game, extractor: Extractor::default(), monitor };
    let all: Vec<_> = game.vertices().collect();
    let (at_top, _) = split(&all, |v| least[v].is_top());
    let w = if budget.suffices_for(game) { at_top.clone() } else { oracles.lift(&all)?.0 };
    let (_, hers) = split(&at_top, |v| w.binary_search(&v).is_ok());
    let sets = [(Role::Top, &w), (Role::Below, &hers)];
    steps.push(Step::new(Construction::Con, Claim::ReachTop, sets));
    if w.is_empty() {
        return Ok(());
    }
    let body = |procedure: &mut Procedure, call: Call| match call.b.favours() {
        Player::Dis => oracles.even(procedure, &call),
        Player::Con => oracles.odd(procedure, &call),
    };
    let shortcut = || {
        Ok(solve_monitored(game, Solver::default(), monitor)?.decomposition(Player::Con).clone())
    };
    Procedure::run((game, Player::Con), &w, (allowance, steps, monitor), body, shortcut).map(drop)
}

/// The lemma's two oracles. Con wins the subgame of every call, from all of its vertices.
struct Oracles<'a> {
    game: &'a Game,
    extractor: Extractor,
    monitor: &'a Monitor,
}

impl Oracles<'_> {
    fn even(&mut self, procedure: &mut Procedure, call: &Call) -> Result<(), Stopped> {
        let (b, _) = split(&call.w, |v| self.game.priority(v) == call.b);
        let hers = attractor(self.game, Player::Dis, &call.w, &b);
        let sets = [(Role::B, &b), (Role::T, &hers.t), (Role::R, &hers.rest)];
        procedure.say(call, Claim::Avoid { b: call.b }, sets, hers.tau);
        let (top, below) = self.lift(&hers.rest)?;
        assert!(!top.is_empty(), "or else Dis would win the subgame");
        procedure.say(call, Claim::LiftAgain, [(Role::Top, &top), (Role::Below, &below)], []);
        procedure.layer(call, &top, None);
        Ok(())
    }

    fn odd(&mut self, procedure: &mut Procedure, call: &Call) -> Result<(), Stopped> {
        let (b, others) = split(&call.w, |v| self.game.priority(v) == call.b);
        let lambda = self.lambda(&call.w)?;
        let sets = [(Role::B, &b), (Role::W, &others)];
        procedure.say(call, Claim::OddTop { b: call.b }, sets, lambda.clone());
        let is_from_b = |edge: &&Edge| self.game.priority(self.game.source(**edge)) == call.b;
        let on_b: Vec<_> = lambda.iter().filter(is_from_b).copied().collect();
        procedure.peak(call, &b, &on_b, &lambda);
        Ok(())
    }

    /// The vertices that lifting on a subgame alone takes to `⊤`, and the others.
    fn lift(&mut self, w: &[Vertex]) -> Result<(Vertices, Vertices), Stopped> {
        let subgame = self.extractor.induced(self.game, w.to_vec());
        let game = self.game_of(subgame.parts(self.game));
        let least = least_measure_monitored(&game, Budget::paper(&game), &self.monitor.inner())?;
        Ok(split(w, |v| w.binary_search(&v).is_ok_and(|at| least[Vertex::at(at)].is_top())))
    }

    /// Con's positional strategy in the mean-payoff game on a subgame.
    fn lambda(&mut self, w: &[Vertex]) -> Result<Vec<Edge>, Stopped> {
        let subgame = self.extractor.induced(self.game, w.to_vec());
        let priorities = vec![Priority(1); w.len()];
        let game = self.game_of(Parts { priorities, ..subgame.parts(self.game) });
        let solution = solve_monitored(&game, Solver::default(), &self.monitor.inner())?;
        let strategy = positional_strategy(&game, &solution, Player::Con);
        let strategy = strategy.expect("the mean alone takes no memory");
        let moves = game.vertices().filter_map(|v| strategy.get(v));
        Ok(moves.map(|edge| subgame.edges[edge.index()]).collect())
    }

    fn game_of(&self, parts: Parts) -> Game {
        let game = parts.into_game().with_threshold(self.game.threshold());
        game.expect("its costs are among those of the whole game")
    }
}
