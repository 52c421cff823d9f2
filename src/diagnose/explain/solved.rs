//! A game at one threshold with its solution, and the plays against the winner's strategy.

use std::cell::OnceCell;
use std::sync::Arc;

use super::sinks::Sinks;
use crate::decomposition::Solution;
use crate::diagnose::answers::once;
use crate::game::{Edge, Extractor, Game, Objective, Player, Priority, Subgame, Vertex};
use crate::play::{BestTry, Lasso, Leg, Rounds, Strategy, Unfinished, best_try};
use crate::proof::EnergySolution;
use crate::runtime::{Monitor, Stopped};
use crate::solve::{Solver, solve_energy_parity, solve_monitored};

pub(in crate::diagnose) struct Solved {
    pub game: Game,
    pub solution: Arc<Solution>,
    pub solver: Solver,
    /// Indexed by player. They are for mean-payoff parity or for energy parity.
    strategies: [Strategy; 2],
    /// For each player, the vertices from which they win no play at all.
    hopeless: [OnceCell<Sinks>; 2],
    /// For each player, those of them that have only self-loops.
    loops: [OnceCell<Sinks>; 2],
}

impl Solved {
    pub(super) fn new(game: Game, solver: Solver, monitor: &Monitor) -> Result<Self, Stopped> {
        let solution = solve_monitored(&game, solver, monitor)?;
        Ok(Self::with(game, Arc::new(solution), solver))
    }

    pub(super) fn with(game: Game, solution: Arc<Solution>, solver: Solver) -> Self {
        let strategies =
            Player::BOTH.map(|it| Strategy::extracted(&game, &solution, it, Rounds::Debt));
        Self {
            game,
            solution,
            solver,
            strategies,
            hopeless: Default::default(),
            loops: Default::default(),
        }
    }

    pub(super) fn for_energy(
        game: Game,
        answer: &EnergySolution,
        solver: Solver,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let [dis, con] = Player::BOTH.map(|it| Strategy::for_energy(&game, answer, it, monitor));
        Ok(Self {
            strategies: [dis?, con?],
            ..Self::with(game, answer.solution.clone().into(), solver)
        })
    }

    pub(super) fn objective(&self) -> Objective {
        self.strategies[0].objective()
    }

    /// The vertices from which a player wins no play, even with the opponent's help.
    pub(super) fn hopeless(&self, loser: Player, monitor: &Monitor) -> Result<&Sinks, Stopped> {
        once(&self.hopeless[loser.index()], || Sinks::hopeless(self, loser, monitor))
    }

    /// What the loser keeps away from in a play from `v`. If every play from there is lost, that is
    /// only the vertices that cannot be left.
    pub(super) fn sinks(&self, v: Vertex, monitor: &Monitor) -> Result<&Sinks, Stopped> {
        let loser = self.solution.winner(v).opponent();
        let hopeless = self.hopeless(loser, monitor)?;
        let is_loop = |u| hopeless.contains(u) && self.game.successors(u).all(|next| next == u);
        Ok(match hopeless.contains(v) {
            true => {
                self.loops[loser.index()].get_or_init(|| Sinks::new(&self.game, loser, is_loop))
            }
            false => hopeless,
        })
    }

    pub(super) fn strategy(&self, player: Player) -> Strategy {
        self.strategies[player.index()].clone()
    }

    /// Whether a play is the plain toughest reply to the winner's strategy.
    pub(super) fn gives(&self, play: &Lasso, monitor: &Monitor) -> Result<bool, Stopped> {
        let start = play.start(&self.game);
        let strategy = self.strategy(self.solution.winner(start));
        match best_try(&self.game, &strategy, strategy.start(start), monitor) {
            Err(Unfinished::Stopped(stopped)) => Err(stopped),
            best => Ok(best.is_ok_and(|best| without_memory(best.lasso) == *play)),
        }
    }

    /// The toughest play from a vertex against its winner, unless that is too long a search.
    ///
    /// The loser plays for the threshold of `asked`, which is the game that the user has.
    pub(super) fn toughest(
        &self,
        asked: &Game,
        v: Vertex,
        monitor: &Monitor,
    ) -> Result<Option<BestTry>, Stopped> {
        let winner = self.solution.winner(v);
        // Con's strategy counts its debt at the threshold for which it was made.
        let game = match winner {
            Player::Con => self.game.clone(),
            Player::Dis => self.game.with_threshold(asked.threshold()).expect("it has these costs"),
        };
        let is_lost_on_parity = winner == Player::Dis && self.game.only_parity_matters();
        let game = if is_lost_on_parity { without_even_priorities(&game) } else { game };
        let strategy = self.strategy(winner);
        match best_try(&game, &strategy, strategy.start(v), monitor) {
            Ok(BestTry { lasso, cheap_instead }) => Ok(Some(BestTry {
                lasso: without_memory(lasso),
                cheap_instead: cheap_instead.filter(|_| !is_lost_on_parity),
            })),
            Err(Unfinished::Stopped(stopped)) => Err(stopped),
            Err(_) => Ok(None),
        }
    }
}

/// Where every cycle is even, Con's best in this game is his narrowest miss: a cycle through an
/// odd priority, and a cheap one if he can, so that only a higher even priority spoils it.
fn without_even_priorities(game: &Game) -> Game {
    let mut parts = game.parts().clone();
    parts.priorities.iter_mut().for_each(|priority| *priority = Priority(priority.0 % 2));
    parts.into_game().with_threshold(game.threshold()).expect("it has the same costs")
}

/// The same play, with its cycle begun as early as the edges repeat. Con's memory may take longer.
fn without_memory(mut lasso: Lasso) -> Lasso {
    if let [Leg { edges, .. }] = &mut lasso.cycle[..] {
        let backwards = lasso.stem.iter().rev().zip(edges.iter().rev().cycle());
        let shared = backwards.take_while(|(before, again)| before == again).count();
        lasso.stem.truncate(lasso.stem.len() - shared);
        let turn = shared % edges.len();
        edges.rotate_right(turn);
    }
    lasso
}

/// A subgame, solved as a game of its own.
pub(super) struct Region {
    subgame: Subgame,
    solved: Solved,
}

impl Region {
    /// Each vertex that is kept must have an edge to one that is.
    pub(super) fn new(
        game: &Game,
        objective: Objective,
        solver: Solver,
        keep: impl Fn(Vertex) -> bool,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let kept = game.vertices().filter(|&v| keep(v)).collect();
        let subgame = Extractor::default().induced(game, kept);
        let inner = subgame.parts(game).into_game().with_threshold(game.threshold());
        let inner = inner.expect("it has no new costs");
        let solved = match objective {
            Objective::EnergyParity => {
                let answer = solve_energy_parity(&inner, solver, monitor)?;
                Solved::for_energy(inner, &answer, solver, monitor)?
            }
            _ => Solved::new(inner, solver, monitor)?,
        };
        Ok(Self { solved, subgame })
    }

    /// [`Solved::toughest`], with the vertex and the edges of the whole game.
    pub(super) fn toughest(
        &self,
        asked: &Game,
        v: Vertex,
        monitor: &Monitor,
    ) -> Result<Option<BestTry>, Stopped> {
        let start = Vertex::at(self.subgame.vertices.partition_point(|&u| u < v));
        let mut best = self.solved.toughest(asked, start, monitor)?;
        for BestTry { lasso, cheap_instead } in best.iter_mut() {
            for Lasso { stem, cycle } in std::iter::once(lasso).chain(cheap_instead) {
                let edges = stem.iter_mut().chain(cycle.iter_mut().flat_map(|leg| &mut leg.edges));
                edges.for_each(|edge: &mut Edge| *edge = self.subgame.edges[edge.index()]);
            }
        }
        Ok(best)
    }
}
