//! Writing an answer as the JSON document that the command line prints for it.

use std::io::{self, Write};

use super::json;
use crate::decomposition::Solution;
use crate::game::{Game, Objective, Player, Value};
use crate::measure::{Budget, Labelling};

/// Something that was found out about a game. A slice has one entry for each vertex.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Answer<'a> {
    /// What [`solve`](fn@crate::solve) gives: the winners, and the decompositions that prove them.
    Solution(&'a Solution),
    /// What [`winners`](crate::winners) gives for an objective.
    Winners(Objective, &'a [Player]),
    /// What [`energy_parity`](fn@crate::energy_parity) gives: Con's least initial credits.
    Credits(&'a [Option<i128>]),
    /// What [`values`](fn@crate::values) gives.
    Values(&'a [Value]),
    /// A progress measure, and the budget that it was found within.
    Measure(Budget, &'a Labelling),
}

impl Answer<'_> {
    fn vertex_count(self) -> usize {
        match self {
            Self::Solution(solution) => solution.winners().len(),
            Self::Winners(_, winners) => winners.len(),
            Self::Credits(credits) => credits.len(),
            Self::Values(values) => values.len(),
            Self::Measure(_, labelling) => labelling.iter().count(),
        }
    }
}

/// Writes an answer as JSON, in the form that `mpplift solve`, `values` or `measure` prints.
///
/// # Errors
/// If `out` fails. Before anything is written: if the answer is for a game of another size, or if
/// a measure has a sequence of more than 10,000,000 strings.
pub fn write_answer(out: &mut dyn Write, game: &Game, answer: Answer) -> io::Result<()> {
    let (answered, n) = (answer.vertex_count(), game.vertex_count());
    if answered != n {
        let cause = format!("the answer is for {answered} vertices, and the game has {n}");
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    match answer {
        Answer::Solution(solution) => json::write_solution_json(out, game, solution),
        Answer::Winners(objective, winners) => {
            json::write_winners_json(out, game, objective, winners)
        }
        Answer::Credits(credits) => json::write_credits_json(out, game, credits),
        Answer::Values(values) => json::write_values_json(out, game, values),
        Answer::Measure(budget, labelling) => {
            json::write_measure_json(out, game, budget, labelling)
        }
    }
}
