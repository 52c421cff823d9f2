//! Strategy files: machines as text and as JSON, and the moves of a `paritysol` file.

mod parsed;
mod text;

use std::io::{self, Write};

pub(super) use self::parsed::ParsedMachine;
use super::certificate::{DocumentKind, report};
use super::claim_reader::ClaimReader;
use super::diagnostic::{Diagnostic, Problem};
use super::pgsolver::{read_paritysol, read_printed_answer};
use super::{Regions, Source, detect, dot, json};
use crate::game::{Fraction, Game, Objective, Player};
use crate::play::{Aim, Controller, Machine, MemoryState, Rule};

/// The forms that a machine is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum StrategyFormat {
    /// To read and to edit.
    #[default]
    Text,
    /// To run from a program.
    Json,
    /// To look at with Graphviz. It cannot be read back.
    Dot,
}

/// What a strategy file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StrategyFile {
    /// The machine of the player that the file names. If it names none, then for each player the
    /// moves at their vertices, as a machine with one state.
    pub machines: Vec<Machine>,
    /// The objective that it says it was made for.
    pub objective: Option<Objective>,
    /// The threshold that it says it was made for.
    pub threshold: Option<Fraction>,
    /// The slips that leave its meaning clear, each with its line. They are safe to print.
    pub warnings: Vec<String>,
}

impl StrategyFile {
    /// Reads a machine in text or JSON form, or a `paritysol` file. `origin` names it in messages.
    ///
    /// # Errors
    /// If it is malformed, names a vertex or an edge that the game lacks, or has a state with two
    /// moves or with none.
    pub fn read(origin: &str, bytes: &[u8], game: &Game) -> Result<Self, Diagnostic> {
        read_strategy(&Source::from_bytes(origin, bytes.to_vec())?, game)
    }

    /// A player's machine, unless the file names the other player.
    pub fn machine(&self, player: Player) -> Option<&Machine> {
        self.machines.iter().find(|machine| machine.player() == player)
    }

    /// The starts are what the file claims.
    fn of_regions(game: &Game, regions: &Regions) -> Self {
        let machine = |player| {
            let only = MemoryState(0);
            let starts = game.vertices().filter(|v| regions.winners[v.index()] == Some(player));
            let own = game.vertices().filter(|&v| game.owner(v) == player);
            let rules = own.filter_map(|v| Some(Rule::new(only, regions.moves[v.index()]?, only)));
            Machine::new(game, player, starts.map(|v| (v, only)), rules)
                .expect("a vertex has one move")
        };
        let machines = Player::BOTH.map(machine).into();
        Self { machines, objective: None, threshold: None, warnings: Vec::new() }
    }
}

/// [`StrategyFile::read`], from a text that is already decoded.
pub fn read_strategy(source: &Source, game: &Game) -> Result<StrategyFile, Diagnostic> {
    let (text, mut claims) = (source.text(), ClaimReader::new(game));
    let refuse = |problem| Diagnostic::of(source, problem);
    if let Some(problem) = detect::fence(text) {
        return Err(refuse(problem));
    }
    let parsed = match DocumentKind::of(text) {
        kind @ (DocumentKind::Paritysol | DocumentKind::Printed) => {
            let regions = match kind {
                DocumentKind::Paritysol => read_paritysol(text, &mut claims),
                _ => read_printed_answer(text, &mut claims),
            };
            claims.finish_as_unreadable(source)?;
            return Ok(StrategyFile::of_regions(game, &regions));
        }
        DocumentKind::Arrow(_) | DocumentKind::Other | DocumentKind::Nothing => {
            text::read(text, &mut claims)
        }
        DocumentKind::Json => json::read_machine(text, &mut claims).map_err(refuse)?,
        DocumentKind::Report => return Err(refuse(report("paritysol"))),
        DocumentKind::Game(_) => {
            let problem = Problem::general("this is no strategy file and no paritysol file").help(
                "write lines such as `middle -> left`, or use `mpplift strategy` as text or JSON",
            );
            return Err(refuse(problem));
        }
    };
    claims.finish_as_unreadable(source)?;
    parsed.finish(source, game)
}

/// Writes a machine, with what it was made for and what it secures.
///
/// # Errors
/// If `out` fails.
pub fn write_strategy(
    out: &mut dyn Write,
    game: &Game,
    controller: &Controller,
    format: StrategyFormat,
) -> io::Result<()> {
    match format {
        StrategyFormat::Text => text::write(out, game, controller),
        StrategyFormat::Json => json::write_machine(out, game, controller),
        StrategyFormat::Dot => dot::write_machine(out, game, controller),
    }
}

impl Controller {
    /// What the machine is, for the comment that its file opens with.
    pub(super) fn summary(&self, game: &Game) -> String {
        let (player, threshold) = (self.machine.player(), game.threshold());
        let does = match (self.aim, player) {
            (Aim::Win(objective @ Objective::EnergyParity), Player::Con) => {
                format!("wins on {objective} with the least credit")
            }
            (Aim::Win(objective @ Objective::EnergyParity), _) => format!("wins on {objective}"),
            (Aim::Win(_), _) => format!("wins at the threshold {threshold}"),
            (_, Player::Dis) => "holds Con to at least the value".to_owned(),
            (Aim::Optimal, _) => "wins on parity and attains the value".to_owned(),
            (Aim::Within(margin), _) => {
                format!("wins on parity and stays within {margin} of the value")
            }
        };
        let memory = match self.machine.states() {
            1 => "needs no memory".to_owned(),
            states => format!("has {states} memory states"),
        };
        format!(
            "{player}'s strategy {memory}.\nProved: from each start, against every opponent, it {does}."
        )
    }
}
