//! The strategies that the sides of a play follow, and the answers that they come from.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::state::{PlaySettings, Side};
use crate::decomposition::{Solution, to_measure};
use crate::format::{Source, read_strategy};
use crate::game::{Game, Objective, Player, Value, Vertex};
use crate::measure::Labelling;
use crate::play::{Machine, Mover, Positional, Rounds, Setup, Strategy};
use crate::runtime::{Monitor, Stopped};
use crate::session::analysis::Analysis;
use crate::session::message::Refusal;
use crate::session::source::printable;
use crate::solve::{Solver, solve_values};

/// What all the plays of one game for one objective share.
pub(super) struct Solved {
    pub(super) objective: Objective,
    /// The winners and the decompositions for the objective.
    pub(super) solution: Arc<Solution>,
    /// On mean-payoff parity, the progress measure of Dis's decomposition.
    pub(super) measure: Option<Labelling>,
    solver: Solver,
    energy: Option<Energy>,
    optimal: OnceLock<Optimal>,
}

struct Energy {
    credits: Vec<Option<i128>>,
    strategies: [Strategy; 2],
}

struct Optimal {
    values: Vec<Value>,
    strategies: [Strategy; 2],
}

impl Solved {
    pub(super) fn new(
        analysis: &Analysis,
        objective: Objective,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let (game, solver, optimal) = (analysis.game(), analysis.solver(), OnceLock::new());
        if objective != Objective::EnergyParity {
            let solution = Arc::clone(analysis.solution().wait(monitor)?);
            let measure = to_measure(game, solution.decomposition(Player::Dis)).labelling(game);
            return Ok(Self {
                objective,
                solution,
                measure: Some(measure),
                solver,
                energy: None,
                optimal,
            });
        }
        let answer = analysis.energy().wait(monitor)?;
        let [dis, con] = Player::BOTH.map(|it| Strategy::for_energy(game, answer, it, monitor));
        let energy = Some(Energy { credits: answer.credits.clone(), strategies: [dis?, con?] });
        Ok(Self {
            objective,
            solution: answer.solution.clone().into(),
            measure: None,
            solver,
            energy,
            optimal,
        })
    }

    /// On energy parity, Con's least credit, if he wins.
    pub(super) fn least_credit(&self, v: Vertex) -> Option<i128> {
        self.energy.as_ref()?.credits[v.index()]
    }

    /// The value of a vertex, once a side has played optimally.
    pub(super) fn value(&self, v: Vertex) -> Option<Value> {
        Some(self.optimal.get()?.values[v.index()])
    }

    pub(super) fn extracted(&self, game: &Game, rounds: Rounds) -> [Strategy; 2] {
        match &self.energy {
            Some(energy) => energy.strategies.clone(),
            None => Player::BOTH.map(|it| Strategy::extracted(game, &self.solution, it, rounds)),
        }
    }

    fn optimal(&self, game: &Game, player: Player, monitor: &Monitor) -> Result<Strategy, Stopped> {
        if let Some(optimal) = self.optimal.get() {
            return Ok(optimal.strategies[player.index()].clone());
        }
        let classes = solve_values(game, self.solver, monitor)?;
        let optimal = self.optimal.get_or_init(|| Optimal {
            values: classes.secured.iter().map(|secured| secured.value()).collect(),
            strategies: Player::BOTH.map(|player| Strategy::optimal(game, &classes, player)),
        });
        Ok(optimal.strategies[player.index()].clone())
    }

    /// `machines` are those of the sides that play by a file, and `least` the measure if Dis plays
    /// by it.
    pub(super) fn setup(
        &self,
        game: &Game,
        settings: &PlaySettings,
        mut machines: [Option<Machine>; 2],
        least: Option<&Labelling>,
        monitor: &Monitor,
    ) -> Result<Setup, Stopped> {
        let side = |player: Player| &settings.sides[player.index()];
        let [dis, con] = Player::BOTH.map(|player| {
            let given = match (side(player), side(player.opponent())) {
                // No reply holds growing rounds to a higher mean than Dis's optimal strategy does.
                (Side::Toughest, Side::Optimal) if player == Player::Dis => {
                    self.optimal(game, player, monitor)?
                }
                (Side::Optimal, _) => self.optimal(game, player, monitor)?,
                (Side::File(_), _) => machines[player.index()].take().expect("it was read").into(),
                (Side::Measure, _) => {
                    Positional::by_measure(game, least.expect("it was found")).into()
                }
                (Side::Extracted, _) => return Ok(Mover::Extracted),
                (Side::Hand, _) => return Ok(Mover::Hand),
                (Side::Random, _) => return Ok(Mover::Random),
                (Side::Toughest, _) => return Ok(Mover::Toughest),
            };
            Ok::<_, Stopped>(Mover::Given(given.judged_on(self.objective)))
        });
        Ok(Setup { movers: [dis?, con?], seed: settings.seed })
    }
}

/// The machines of the sides that play by a file.
#[derive(Default)]
pub(super) struct Files {
    /// Indexed by player.
    pub(super) machines: [Option<Machine>; 2],
    pub(super) warnings: Vec<String>,
}

impl Files {
    pub(super) fn read(game: &Game, settings: &PlaySettings) -> Result<Self, Refusal> {
        let mut files = Self::default();
        for player in Player::BOTH {
            let Some(path) = settings.sides[player.index()].file() else { continue };
            if path == Path::new("-") {
                return Err(Refusal::new(
                    "the debugger reads a strategy only from a file; save it to one",
                ));
            }
            let file = Source::open(path).and_then(|source| read_strategy(&source, game));
            let file = file.map_err(|diagnostic| Refusal::new(diagnostic.summary()))?;
            let machine = file.machine(player).ok_or_else(|| {
                let (path, other) = (printable(path), player.opponent());
                let keyword = other.keyword();
                Refusal::new(format!("{path} holds {other}'s machine; write `side {keyword} file`"))
            })?;
            files.machines[player.index()] = Some(machine.clone());
            files.warnings.extend(file.warnings);
        }
        Ok(files)
    }

    /// A vertex at which every machine knows its memory: the wanted one, if it is such a vertex.
    pub(super) fn start(&self, game: &Game, wanted: Vertex) -> Result<Vertex, Refusal> {
        let suits = |&v: &Vertex| self.machines.iter().flatten().all(|it| it.start(v).is_some());
        let found = [wanted].into_iter().chain(game.vertices()).find(suits);
        found.ok_or_else(|| Refusal::new("the two machines have no start in common; add one"))
    }
}
