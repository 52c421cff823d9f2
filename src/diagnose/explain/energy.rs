//! Why the winner wins on energy parity. All sums are in the units of [`Game::excess`].

use num_bigint::BigInt;

use super::{Attempt, Explainer, Reason, exact};
use crate::diagnose::answers::winner_with;
use crate::diagnose::search::Search;
use crate::diagnose::thresholds::just_above;
use crate::game::{Edge, Game, Player, Value, Vertex};
use crate::play::Lasso;
use crate::runtime::Stopped;

#[derive(Clone, Debug)]
pub struct EnergyReason {
    /// Con's least initial credit. There is none where Dis wins.
    pub credit: Option<i128>,
    /// A shortest way on which all of that credit is spent, with each move the best for its player.
    pub spending: Vec<Edge>,
    /// A play that the winner wins, and Con within his least credit.
    pub attempt: Option<Attempt>,
}

impl Explainer<'_> {
    pub(super) fn energy(&mut self, v: Vertex) -> Result<(Player, Reason), Stopped> {
        let (game, credits) = (self.answers.game(), self.answers.credits(self.monitor)?);
        let credit = credits[v.index()];
        let spending = credit.map(|_| spending(game, credits, v)).unwrap_or_default();
        let attempt = self.energy_attempt(v, credit)?;
        Ok((winner_with(&credit), Reason::Energy(EnergyReason { credit, spending, attempt })))
    }

    /// Only a value that equals the threshold tells energy parity from mean-payoff parity. So the
    /// play is one of that game, if it bears the winner out.
    fn energy_attempt(
        &mut self,
        v: Vertex,
        credit: Option<i128>,
    ) -> Result<Option<Attempt>, Stopped> {
        let (game, values) = (self.answers.game(), self.answers.values(self.monitor)?);
        if values[v.index()] > Value::Finite(game.threshold()) {
            let attempt = self.attempt(v, Player::Dis, Some(values))?;
            return Ok(attempt.map(|attempt| Attempt { cheap_instead: None, ..attempt }));
        }
        let bears_out = |play: &Lasso| {
            let verdict = play.verdict(game);
            let is_won = verdict.odd() && verdict.mean <= exact(game.threshold());
            credit.map_or(!is_won, |credit| is_won && highest_sum(game, play) <= credit.into())
        };
        for nearby in [Some(game.clone()), just_above(game)].into_iter().flatten() {
            let best = self.solved(nearby)?.toughest(game, v, self.monitor)?;
            if let Some(best) = best.filter(|best| bears_out(&best.lasso)) {
                return Ok(Some(Attempt { cheap_instead: None, ..best.into() }));
            }
        }
        Ok(None)
    }
}

/// A shortest way to where the least credit is all spent, by moves that leave none to spare.
fn spending(game: &Game, credits: &[Option<i128>], from: Vertex) -> Vec<Edge> {
    let needed = |edge| Some(credits[game.target(edge).index()]? + game.excess(edge));
    let search = Search::new(game, [from], |v, edge| needed(edge) == credits[v.index()]);
    let spent = search.reached.iter().find(|v| credits[v.index()] == Some(0));
    search.path(game, *spent.expect("with any credit left at every vertex, less would do"))
}

/// The highest running sum of a play whose cycle does not raise it.
fn highest_sum(game: &Game, play: &Lasso) -> BigInt {
    let (mut sum, mut highest) = (BigInt::ZERO, BigInt::ZERO);
    let legs = play.cycle.iter().map(|leg| (&leg.edges, leg.times));
    for (edges, times) in [(&play.stem, 1)].into_iter().chain(legs) {
        let (mut once, mut rise) = (0, 0);
        for &edge in edges {
            once += game.excess(edge);
            rise = rise.max(once);
        }
        // The sum is highest in the first time round a leg, or in the last.
        highest = highest.max(&sum + BigInt::from(once.max(0)) * (times - 1) + rise);
        sum += BigInt::from(once) * times;
    }
    highest
}
