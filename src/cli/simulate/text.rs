//! The report for a reader.

use std::io::{self, Write};
use std::path::Path;

use crate::format::shell_word;
use crate::game::{Game, Objective, Player};
use crate::play::{Opponent, PositionalWin, Proof, Sampling, Strategy, Tally, Unfinished};
use crate::report::{counted, describe_vertices, machines};

use super::tester::{Defeat, Evidence, TestResult};
use super::{Report, tables};
use crate::cli::input::built_in;

pub fn write(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let game = &report.file.game;
    for (index, result) in report.results.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        let mut title = report.args.title(result.strategy.player());
        if report.objective != Objective::MeanPayoffParity {
            title += &format!(" for {}", report.objective);
        }
        if result.starts.is_empty() {
            writeln!(out, "{title} has no winning vertex to start from.")?;
            continue;
        }
        if let Some(machine) = result.strategy.machine().filter(|it| it.states() > 1) {
            title += &format!(", with {}", counted(machine.states(), "state"));
        }
        writeln!(out, "{title}, from {}", describe_vertices(game, &result.starts))?;
        match &result.evidence {
            Evidence::Plays(sampling, tallies) => plays(out, result, *sampling, tallies)?,
            Evidence::Proof(proof) => self::proof(out, game, proof)?,
        }
        tables::guarantees(out, game, result)?;
        if let Some(defeat) = &result.defeat {
            let guarantees = &result.guarantees;
            if !guarantees.is_empty() && guarantees.iter().all(|(own, best)| own == best) {
                writeln!(
                    out,
                    "It is optimal all the same: no strategy does better from any start."
                )?;
            }
            self::defeat(out, report, &result.strategy, defeat)?;
        }
    }
    Ok(())
}

fn plays(
    out: &mut dyn Write,
    result: &TestResult,
    sampling: Sampling,
    tallies: &[(Opponent, Tally)],
) -> io::Result<()> {
    let worst =
        if result.strategy.player() == Player::Con { "highest mean" } else { "lowest mean" };
    writeln!(out, "  opponent              plays      won     lost  undecided  {worst}")?;
    for (opponent, tally) in tallies {
        let Tally { won, lost, undecided, .. } = tally;
        let star = if *opponent == Opponent::Random { " *" } else { "" };
        let (name, plays) = (format!("{}{star}", opponent.keyword()), tally.plays());
        let mean = tally.worst_mean.as_ref().map_or("none".to_owned(), ToString::to_string);
        writeln!(out, "  {name:<18}{plays:>9}{won:>9}{lost:>9}{undecided:>11}  {mean}")?;
    }
    writeln!(
        out,
        "  * Evidence and not proof: {} moves, judged by the second half. Seed {}.",
        sampling.moves, sampling.seed
    )?;
    let sampled = tallies.iter().map(|(_, tally)| tally.plays()).min().unwrap_or_default();
    if sampled < result.starts.len() as u64 {
        writeln!(
            out,
            "  Random plays began at {sampled} of the starts; --plays 1 tries them all."
        )?;
    }
    if result.is_proved() {
        writeln!(out, "It wins: the toughest opponent does not beat it, and so none does.")
    } else if result.is_beaten() {
        let unshown = result.defeat.is_none().then_some(Unfinished::TooLarge);
        let why = unshown.map(|limit| format!(", but no short play can be found: {limit}"));
        writeln!(out, "It loses{}.", why.unwrap_or_default())
    } else {
        writeln!(
            out,
            "It was not beaten, but there is no toughest opponent: {}.",
            Unfinished::TooLarge
        )
    }
}

fn proof(out: &mut dyn Write, game: &Game, proof: &Proof) -> io::Result<()> {
    let (positions, moves) = (counted(proof.positions, "position"), counted(proof.moves, "move"));
    writeln!(out, "  The product of game and memory has {positions} and {moves}.")?;
    match &proof.lost[..] {
        [] => writeln!(out, "It wins against every opponent."),
        lost => writeln!(out, "It loses from {}.", describe_vertices(game, lost)),
    }
}

fn defeat(
    out: &mut dyn Write,
    report @ Report { args, .. }: &Report,
    strategy: &Strategy,
    Defeat { play, unlisted, lines, positional_win }: &Defeat,
) -> io::Result<()> {
    let (game, player, lasso) = (&report.file.game, strategy.player(), &play.lasso);
    let (from, verdict) = (lasso.start(game), lasso.verdict_on(game, report.objective));
    writeln!(
        out,
        "\n{} beats it from {}, on {}:",
        verdict.winner(),
        game.name(from),
        verdict.grounds().replace("mean", "the mean")
    )?;
    if let Some(stem) = lasso.describe_stem(game) {
        writeln!(out, "  first     {stem}")?;
    }
    writeln!(out, "  for ever  {}", lasso.describe_cycle(game))?;
    writeln!(out, "  {}", verdict.describe(game))?;
    if let Some(machine) = strategy.machine() {
        tables::moves(out, game, machine, lasso)?;
    }
    let length = match play.is_shortest {
        true => "No losing play is shorter.",
        false => "A shorter losing play may exist.",
    };
    let used = machines::lines_used(lines).map(|used| format!(" {used}"));
    writeln!(out, "{length}{}", used.unwrap_or_default())?;
    if let Some(v) = *unlisted {
        writeln!(
            out,
            "The file has no move at {}, so that choice went to the opponent.",
            game.name(v)
        )?;
    }
    if strategy.is_positional() || *positional_win == PositionalWin::Lost {
        writeln!(out, "{}", positional_win.describe(game, player, from))?;
    } else {
        let from = game.name(from);
        writeln!(
            out,
            "{player} does win from {from}: `mpplift strategy` prints a machine that does."
        )?;
    }
    if args.strategy.as_deref().is_some_and(|path| !path.is_file()) {
        return writeln!(out, "Save the strategy to a file to see this play in the debugger.");
    }
    let path = &args.game.game;
    let is_piped = path == Path::new("-") || !(path.is_file() || built_in(path).is_some());
    let condition = if is_piped { ", with the same game piped in" } else { "" };
    let words: Vec<_> = args
        .reopening(game, player, report.other_objective(), from)
        .iter()
        .map(shell_word)
        .collect();
    writeln!(out, "To see this play in the debugger{condition}:\n  {}", words.join(" "))
}
