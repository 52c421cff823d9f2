//! Which strategies to test, and from where.

use anyhow::{anyhow, ensure};

use super::tester::Tester;
use crate::cli::output;
use crate::format::{StrategyFile, quote_name};
use crate::game::{Game, Player, Vertex};
use crate::play::{Machine, MemoryState};
use crate::report::describe_vertices;
use crate::runtime::Stopped;

/// Con comes first, since it is his proof that may be refused.
pub const PLAYERS: [Player; 2] = [Player::Con, Player::Dis];

/// Says where a file was made for something else than it is tested on, and what its slips are.
pub fn warn(tester: &Tester, file: &StrategyFile) {
    file.warnings.iter().for_each(|warning| output::note(format_args!("warning: {warning}")));
    if let Some(meant) = file.objective.filter(|&meant| meant != tester.objective) {
        output::note(format_args!(
            "warning: the machine was made for {meant}, and is tested on {}; give --objective \
             {meant} to test it as it was meant",
            tester.objective
        ));
    }
    if let Some(meant) = file.threshold.filter(|&meant| meant != tester.game.threshold()) {
        output::note(format_args!(
            "warning: the machine was made for the threshold {meant}, and is tested at {}; give \
             --threshold {meant} to test it as it was meant",
            tester.game.threshold()
        ));
    }
}

/// The machines of a file that are to be tested.
pub fn machines<'f>(
    tester: &Tester,
    file: &'f StrategyFile,
    named: Option<Player>,
    from: Option<Vertex>,
) -> anyhow::Result<Vec<&'f Machine>> {
    if let [only] = &file.machines[..] {
        let player = only.player();
        ensure!(
            named.is_none_or(|named| named == player),
            "the file holds {player}'s machine, and --player names {}; leave --player out",
            player.opponent()
        );
        return Ok(vec![only]);
    }
    let of = |players: &[Player]| players.iter().filter_map(|&it| file.machine(it)).collect();
    let with = |test: &dyn Fn(&Machine) -> bool| -> Vec<Player> {
        PLAYERS.into_iter().filter(|&player| file.machine(player).is_some_and(test)).collect()
    };
    if let Some(player) = named {
        if with(&|machine| !machine.rules().is_empty()) == [player.opponent()] {
            output::note(format_args!(
                "warning: the file has moves only for {}, and it is {player} who is tested",
                player.opponent()
            ));
        }
        return Ok(of(&[player]));
    }
    let claimed = with(&|machine| machine.starts().iter().any(|&(v, _)| Some(v) == from));
    let mut movers = with(&|it| !it.rules().is_empty() || needs_no_move(tester.game, it));
    if movers.is_empty() {
        movers = with(&|machine| !machine.starts().is_empty());
    }
    match (&claimed[..], from, &movers[..]) {
        ([_], ..) => Ok(of(&claimed)),
        (_, Some(v), [_, _]) => Ok(of(&[tester.solution()?.winner(v)])),
        (_, _, [_, ..]) => Ok(of(&movers)),
        (_, _, []) => Err(anyhow!(
            "the strategy file has no moves, so it is unclear whose it is; give --player con or \
             --player dis"
        )),
    }
}

/// Whether a file claims a region for a player who has no choice in it.
fn needs_no_move(game: &Game, machine: &Machine) -> bool {
    let has_move = |&(v, memory): &(Vertex, MemoryState)| {
        game.owner(v) != machine.player() || machine.choose(game, memory, v).is_some()
    };
    !machine.starts().is_empty() && machine.starts().iter().all(has_move)
}

/// `--from`, or the starts that a file gives, or else what the player wins. A strategy that can win
/// nowhere is tried everywhere, so that it is seen to lose.
pub fn starts(
    tester: &Tester,
    file: &StrategyFile,
    machine: &Machine,
    from: Option<Vertex>,
) -> anyhow::Result<Vec<Vertex>> {
    let game = tester.game;
    if let Some(v) = from {
        ensure!(
            machine.start(v).is_some(),
            "--from: the machine has no start at {}, so its memory there is unknown; it starts at \
             {}\nAdd a start, as in `start {} as {}`",
            game.name(v),
            describe_vertices(game, &machine.start_vertices()),
            quote_name(&game.name(v).raw()),
            quote_name(&machine.name(MemoryState(0)))
        );
        return Ok(vec![v]);
    }
    if file.machines.iter().any(|machine| !machine.starts().is_empty()) {
        return Ok(machine.start_vertices());
    }
    let won = winning_set(tester, machine.player())?;
    Ok(if won.is_empty() { game.vertices().collect() } else { won })
}

pub fn winning_set(tester: &Tester, player: Player) -> Result<Vec<Vertex>, Stopped> {
    let solution = tester.solution()?;
    Ok(tester.game.vertices().filter(|&v| solution.winner(v) == player).collect())
}
