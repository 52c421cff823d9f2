//! Automata in the HOA format, against the same games as PGSolver text.

use crate::games::{Games, name};
use crate::process::{Job, compare};

/// How many of the automata with the highest ratios get a row.
const SHOWN: usize = 8;

pub fn automata(games: &Games) -> Option<()> {
    let (files, text) = (games.unpacked("MPPLIFT_HOA", "hoa.gz")?, games.scratch("converted.pg"));
    let mut rows = Vec::new();
    for file in files {
        Job::ours("convert --to pg").arg(&file).arg("-o").arg(&text).once();
        let [automaton, game] = [&file, &text].map(|it| Job::ours("solve").arg(it).best());
        rows.push((automaton.seconds / game.seconds, name(&file), automaton, game));
    }
    rows.sort_by(|a, b| b.0.total_cmp(&a.0));
    rows.iter().take(SHOWN).for_each(|(_, name, automaton, game)| compare(name, automaton, game));
    println!("{} automata: median {:.2} ×", rows.len(), rows[rows.len() / 2].0);
    Some(())
}
