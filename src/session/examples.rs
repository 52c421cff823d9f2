//! The games of `games/`, built into the program.

/// A game to learn from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    /// The name of its file, without the extension.
    pub name: &'static str,
    /// What it shows, in a line.
    pub description: &'static str,
    /// The file.
    pub text: &'static str,
}

macro_rules! examples {
    ($($name:literal: $description:literal,)*) => {
        &[$(Example {
            name: $name,
            description: $description,
            text: include_str!(concat!("../../games/", $name, ".mppg")),
        }),*]
    };
}

/// The built-in games, in an order to meet them in.
pub const EXAMPLES: &[Example] = examples! {
    "memory": "The paper's example: Con wins, but only with memory",
    "dis-chooses": "The same graph with Dis in the middle: she wins",
    "mean-payoff": "A plain mean-payoff game: energies alone",
    "parity": "A plain parity game: moves in the tree alone",
    "zero-mean": "A mean of exactly 0 goes to Dis",
    "infinity": "An even vertex ends at φ = ∞",
    "deep-tree": "A tree three levels deep",
    "layers": "Decompositions with several nodes, for both players",
    "halving": "Why a finished measure proves a win, and why so few bits are enough",
    "threshold": "A fractional value and a fractional threshold",
    "server": "A controller that trades power against crashes",
    "greenhouse": "A model of realistic size, to put a slip into and repair",
    "break-even": "A cycle of cost 0: won on energy, lost on the mean",
    "battery": "A robot with a battery: energy parity and credits",
    "requests": "Answers that cost more and more: parity with weights",
};

impl Example {
    /// The example with this name, with or without its extension.
    pub fn find(name: &str) -> Option<&'static Self> {
        let name = name.strip_suffix(".mppg").unwrap_or(name);
        EXAMPLES.iter().find(|example| example.name == name)
    }

    /// The name of its file.
    pub fn file_name(&self) -> String {
        format!("{}.mppg", self.name)
    }
}

/// What the comment of each game says, held to the lifting and the solvers.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::decomposition::{Kind, Set};
    use crate::diagnose::{CheckReport, OnDemand};
    use crate::format::{GameFile, GameKind, ReadOptions, read_game};
    use crate::game::{Fraction, Game, Objective, Player};
    use crate::lifting::{Lifting, Order};
    use crate::measure::{Budget, Condition, Energy, Measurement, progressive};
    use crate::play::{PositionalWin, positional_win};
    use crate::runtime::Monitor;
    use crate::solve::{Solver, energy_parity, solve, values, winners};

    fn file(name: &str) -> GameFile {
        let text = Example::find(name).unwrap().text;
        read_game(name, text.as_bytes(), &ReadOptions::default()).unwrap()
    }

    fn lifted_with(game: &Game, budget: Budget) -> Lifting {
        let mut lifting = Lifting::new(game, budget, Order::RoundRobin);
        lifting.run(u64::MAX, |_| false);
        lifting
    }

    fn lifted(name: &str) -> Lifting {
        let game = file(name).game;
        lifted_with(&game, Budget::paper(&game))
    }

    fn at(lifting: &Lifting, name: &str) -> Measurement {
        lifting.measurement(lifting.game().find(name).unwrap())
    }

    fn tops(lifting: &Lifting) -> Vec<bool> {
        lifting.game().vertices().map(|v| lifting.measurement(v).is_top()).collect()
    }

    /// The player who wins everywhere.
    fn sole_winner(game: &Game, objective: Objective) -> Player {
        let winners = winners(game, objective, Solver::default());
        assert!(winners.iter().all(|&winner| winner == winners[0]), "{winners:?}");
        winners[0]
    }

    fn sole_winner_at(name: &str, threshold: &str) -> Player {
        let game = file(name).game.with_threshold(threshold.parse::<Fraction>().unwrap()).unwrap();
        sole_winner(&game, Objective::MeanPayoffParity)
    }

    #[test]
    fn every_file_in_the_folder_is_built_in() {
        let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/games")).unwrap();
        let mut files: Vec<_> = folder.map(|entry| entry.unwrap().file_name()).collect();
        let mut built_in: Vec<_> = EXAMPLES.iter().map(Example::file_name).collect();
        files.sort();
        built_in.sort();
        assert_eq!(files, built_in.iter().map(String::as_str).collect::<Vec<_>>());
    }

    #[test]
    fn every_game_says_what_to_watch_expects_every_winner_rightly_and_gets_no_warning() {
        for Example { name, text, .. } in EXAMPLES {
            assert!(text.starts_with("# ") && text.contains("\n# Watch "), "{name}");
            let file = file(name);
            let is_named = |v| file.expectations.iter().any(|one| one.vertex == v);
            assert!(file.game.vertices().all(is_named), "{name}");
            let check_report =
                Monitor::unmonitored(|monitor| CheckReport::of(&OnDemand::new(file), monitor));
            assert!(check_report.passed() && check_report.warnings.is_empty(), "{check_report:?}");
        }
    }

    #[test]
    fn con_needs_memory_in_the_papers_example_which_ends_at_step_110() {
        let lifting = lifted("memory");
        assert_eq!((lifting.steps(), tops(&lifting)), (110, vec![true; 3]));
        let game = lifting.game();
        let (solution, left) = (solve(game, Solver::default()), game.find("left").unwrap());
        let con = solution.decomposition(Player::Con);
        assert_eq!(positional_win(game, con, Default::default(), left), PositionalWin::NeedsMemory);
    }

    #[test]
    fn with_dis_in_the_middle_there_is_nothing_to_lift() {
        assert_eq!(lifted("dis-chooses").steps(), 0);
    }

    #[test]
    fn in_the_mean_payoff_game_the_energies_are_the_deepest_dips() {
        assert_eq!(file("mean-payoff").kind, GameKind::MeanPayoff);
        let lifting = lifted("mean-payoff");
        let energies = ["fork", "dip", "rise"].map(|name| at(&lifting, name).phi());
        assert_eq!(energies, [3, 1, 0].map(Energy::Finite));
    }

    #[test]
    fn the_parity_game_needs_no_energy() {
        assert_eq!(file("parity").kind, GameKind::Parity);
        let slow = lifted("parity");
        let quick = lifted_with(slow.game(), Budget::paper(slow.game()).with_cap(0).unwrap());
        assert_eq!(tops(&quick), tops(&slow));
        assert!(3 * quick.steps() < slow.steps(), "{} and {}", quick.steps(), slow.steps());
    }

    #[test]
    fn a_mean_of_zero_goes_to_dis_until_the_threshold_rises() {
        assert_eq!(at(&lifted("zero-mean"), "spend").to_string(), "(⟨⟩, 2)");
        assert_eq!(sole_winner_at("zero-mean", "1/10"), Player::Con);
    }

    #[test]
    fn an_even_vertex_ends_at_infinity_and_progresses_by_condition_two() {
        let lifting = lifted("infinity");
        let (game, top, low) = (lifting.game(), at(&lifting, "top"), at(&lifting, "low"));
        let edge = game.edges(game.find("top").unwrap()).next().unwrap();
        assert_eq!(top.to_string(), "(⟨⟩, ∞)");
        assert_eq!(progressive(game, edge, &top, &low), Some(Condition::Two));
    }

    #[test]
    fn the_deep_tree_has_three_levels() {
        let labelling = lifted("deep-tree").labelling();
        assert_eq!(labelling.iter().map(|(_, at)| at.mu().unwrap().len()).max(), Some(3));
    }

    #[test]
    fn both_decompositions_of_the_layers_have_several_nodes() {
        let game = file("layers").game;
        for solver in [Solver::Recursive, Solver::Lifting] {
            let solution = solve(&game, solver);
            let home = |name| {
                let v = game.find(name).unwrap();
                let (node, set) = solution.decomposition(solution.winner(v)).home(v).unwrap();
                (node.kind(), set)
            };
            assert_eq!(home("pay"), (Kind::MeanPayoff, Set::R));
            assert_eq!(home("even"), (Kind::Peak, Set::B));
            assert_eq!(home("path"), (Kind::Peak, Set::T));
            assert!(Player::BOTH.iter().all(|&one| solution.decomposition(one).nodes().len() > 1));
        }
    }

    #[test]
    fn the_threshold_game_has_the_value_two_thirds() {
        let values = values(&file("threshold").game, Solver::default());
        assert!(values.iter().all(|value| value.to_string() == "2/3"));
        assert_eq!(sole_winner_at("threshold", "2/3"), Player::Dis);
    }

    #[test]
    fn the_server_wins_only_by_napping() {
        let sleepless = Example::find("server").unwrap().text.replace(", idle:+1", "");
        let file = read_game("server", sleepless.as_bytes(), &ReadOptions::default()).unwrap();
        assert_eq!(sole_winner(&file.game, Objective::MeanPayoffParity), Player::Dis);
    }

    #[test]
    fn the_last_three_games_tell_the_objectives_apart() {
        use Player::{Con, Dis};
        let winners = |name| -> Vec<Player> {
            Objective::ALL.iter().map(|&one| sole_winner(&file(name).game, one)).collect()
        };
        assert_eq!(winners("break-even"), [Dis, Con, Con]);
        assert_eq!(winners("requests"), [Con, Con, Dis]);
        let credits = energy_parity(&file("battery").game, Solver::default());
        assert_eq!(credits, [Some(0), Some(6), Some(3), Some(1), None]);
    }
}
