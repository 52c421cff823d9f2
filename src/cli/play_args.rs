//! The flags and the notes that the commands about strategies share.

use anyhow::{anyhow, ensure};

use super::output;
use crate::format::{GameFile, nearest_vertex, spelling_difference};
use crate::game::{Fraction, Game, Objective, Player, Vertex, escape};

#[derive(Debug, clap::Args)]
pub struct ObjectiveArgs {
    /// What Con has to achieve: mean-payoff-parity or energy-parity [default: the game's]
    #[arg(long, value_parser = super::input::objective_parser(), hide_possible_values = true)]
    objective: Option<Objective>,
}

impl ObjectiveArgs {
    /// The objective, unless it is one that has no strategies here.
    pub fn of(&self, command: &str, file: &GameFile) -> anyhow::Result<Objective> {
        let objective = self.objective.unwrap_or(file.objective);
        let asker = if self.objective.is_some() { "--objective" } else { &file.origin };
        ensure!(
            objective.has_strategies(),
            "{asker} asks for {objective}, which `{command}` does not handle: its solver finds the \
             winners but no strategies, and Dis may need unbounded memory\n\
             `mpplift solve` and `mpplift check` handle every objective. For the same graph, give \
             --objective mean-payoff-parity or --objective energy-parity"
        );
        Ok(objective)
    }
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum PlayerName {
    #[value(aliases = ["odd", "1"])]
    Con,
    #[value(aliases = ["even", "0"])]
    Dis,
}

impl From<PlayerName> for Player {
    fn from(name: PlayerName) -> Self {
        match name {
            PlayerName::Con => Self::Con,
            PlayerName::Dis => Self::Dis,
        }
    }
}

/// The vertex that `--from` names, if it is given.
pub fn find_start(game: &Game, name: Option<&str>) -> anyhow::Result<Option<Vertex>> {
    let Some(name) = name else { return Ok(None) };
    game.find(name).map(Some).ok_or_else(|| {
        let cure = match nearest_vertex(game, name) {
            Some(v) => {
                let spelling =
                    spelling_difference(name, &game.name(v).raw()).map(|it| format!(" {it}"));
                format!("did you mean `{}`?{}", game.name(v), escape(&spelling.unwrap_or_default()))
            }
            None => "`mpplift solve` lists them".to_owned(),
        };
        anyhow!("--from: the game has no vertex `{}`; {cure}", escape(name))
    })
}

/// Says what credits count in, if that is not the game's costs.
pub fn note_units(game: &Game) {
    if game.threshold() != Fraction::ZERO {
        let (threshold, excess) = (game.threshold(), excess_formula(game));
        output::note(format_args!(
            "note: with the threshold {threshold}, each cost c counts as {excess}"
        ));
    }
}

/// [`Game::excess`] for a cost `c`, such as `2·c - 1`.
pub fn excess_formula(game: &Game) -> String {
    let (a, b) = (game.threshold().numerator(), game.threshold().denominator());
    let factor = if b == 1 { String::new() } else { format!("{b}·") };
    match a {
        0 => "c".to_owned(),
        _ => format!("{factor}c {} {}", if a < 0 { '+' } else { '-' }, a.unsigned_abs()),
    }
}
