//! What `verify` and `simulate` share: they know one objective, and read two files.

use std::path::Path;

use crate::format::GameFile;
use crate::game::Objective;
use anyhow::ensure;

#[derive(Debug, clap::Args)]
pub struct ObjectiveArgs {
    /// Check for this objective, whatever the game's file names. Only mean-payoff-parity can be
    #[arg(long, value_parser = super::input::objective_parser(), hide_possible_values = true)]
    objective: Option<Objective>,
}

impl ObjectiveArgs {
    /// Refuses to check for one objective what was meant for another.
    pub fn admit(&self, command: &str, file: &GameFile) -> anyhow::Result<()> {
        let objective = self.objective.unwrap_or(file.objective);
        let asker = if self.objective.is_some() { "--objective" } else { &file.origin };
        ensure!(
            objective == Objective::MeanPayoffParity,
            "{asker} asks for {objective}, and `{command}` handles only mean-payoff-parity\n\
             `mpplift solve` and `mpplift check` handle every objective. To {command} for \
             mean-payoff-parity on the same graph, give --objective mean-payoff-parity"
        );
        Ok(())
    }
}

pub fn one_standard_input(game: &Path, other: Option<&Path>) -> anyhow::Result<()> {
    let dash = Path::new("-");
    ensure!(
        game != dash || other != Some(dash),
        "both files are `-`, and standard input can give only one; save the other to a file"
    );
    Ok(())
}
