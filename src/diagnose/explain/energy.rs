//! Why the winner wins on energy parity. All sums are in the units of [`Game::excess`].

use std::rc::Rc;

use super::solved::Solved;
use super::{ExplainedTry, Explainer, Reason};
use crate::diagnose::answers::winner_with;
use crate::diagnose::search::Search;
use crate::game::{Edge, Game, Player, Vertex};
use crate::runtime::Stopped;

#[derive(Clone, Debug)]
pub struct EnergyReason {
    /// Con's least initial credit. There is none where Dis wins.
    pub credit: Option<i128>,
    /// A shortest way on which all of that credit is spent, with each move the best for its player.
    pub spending: Vec<Edge>,
    /// A play of the winner's strategy, so that Con stays within his least credit. There is none if
    /// his memory has too many states to search.
    pub attempt: Option<ExplainedTry>,
}

impl Explainer<'_> {
    pub(super) fn energy(&mut self, v: Vertex) -> Result<(Player, Reason), Stopped> {
        let (game, credits) = (self.answers.game(), self.answers.credits(self.monitor)?);
        let credit = credits[v.index()];
        let spending = credit.map(|_| spending(game, credits, v)).unwrap_or_default();
        let attempt = self.energy_attempt(v)?;
        Ok((winner_with(&credit), Reason::Energy(EnergyReason { credit, spending, attempt })))
    }

    pub(super) fn solved_for_energy(&mut self) -> Result<Rc<Solved>, Stopped> {
        if let Some(known) = &self.on_energy {
            return Ok(Rc::clone(known));
        }
        let (answers, monitor) = (self.answers, self.monitor);
        let solved = Solved::for_energy(
            answers.game().clone(),
            answers.energy(monitor)?,
            answers.solver(),
            monitor,
        )?;
        Ok(Rc::clone(self.on_energy.insert(Rc::new(solved))))
    }

    /// The loser's toughest play against the winner's strategy. Dis's drives the sum as high as it
    /// can go, and Con's keeps away from where he has lost at once.
    fn energy_attempt(&mut self, v: Vertex) -> Result<Option<ExplainedTry>, Stopped> {
        let (game, monitor) = (self.answers.game(), self.monitor);
        let solved = self.solved_for_energy()?;
        let attempt = match solved.solution.winner(v) {
            Player::Con => solved.toughest(game, v, monitor)?.map(ExplainedTry::from),
            Player::Dis => {
                let values = self.answers.values(monitor)?;
                self.attempt_against(&solved, v, None, Some(values))?
            }
        };
        Ok(attempt.map(|attempt| ExplainedTry { cheap_instead: None, ..attempt }))
    }
}

/// A shortest way to where the least credit is all spent, by moves that leave none to spare.
fn spending(game: &Game, credits: &[Option<i128>], from: Vertex) -> Vec<Edge> {
    let needed = |edge| Some(credits[game.target(edge).index()]? + game.excess(edge));
    let search = Search::new(game, [from], |v, edge| needed(edge) == credits[v.index()]);
    let spent = search.reached.iter().find(|v| credits[v.index()] == Some(0));
    search.path(game, *spent.expect("with any credit left at every vertex, less would do"))
}
