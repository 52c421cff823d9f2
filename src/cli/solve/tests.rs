//! The text of `solve` is read as a person would, and the strategy that it states is then proved.

use std::collections::HashMap;

use super::{Answer, Report, text};
use crate::format::GameFile;
use crate::game::generate::{self, Ranges};
use crate::game::{Edge, Fraction, Game, Objective, Player, Vertex};
use crate::play::{Machine, MemoryState, Rule, positional_strategy, validate};
use crate::runtime::Monitor;
use crate::solve::{Solver, solve};

fn printed(game: &Game) -> String {
    let solution = solve(game, Solver::default());
    let report = Report {
        file: &GameFile::from_game("game", game.clone()),
        objective: Objective::MeanPayoffParity,
        winners: solution.winners().to_vec(),
        strategies: Player::BOTH.map(|player| positional_strategy(game, &solution, player)),
        answer: Answer::Proved(solution.into()),
        with_proof: true,
    };
    let mut out = Vec::new();
    text::write(&mut out, &report).unwrap();
    String::from_utf8(out).unwrap()
}

/// A line of Con's decomposition.
#[derive(Default)]
struct Line {
    indent: usize,
    is_peak: bool,
    b: Vec<Vertex>,
    /// Its own sets, and those of the lines that are indented under it.
    holds: Vec<Vertex>,
    lambda: HashMap<Vertex, Edge>,
}

/// What the text says, and no more.
struct Stated<'a> {
    game: &'a Game,
    won: Vec<Vertex>,
    table: HashMap<Vertex, Edge>,
    peaks: Vec<Line>,
    /// What a move of cost `c` adds is `scale·c + shift`.
    scale: i128,
    shift: i128,
}

/// The debt of each peak that holds the play, outermost first, and whether the last is repaying.
type Debts = (Vec<(usize, i128)>, bool);

impl<'a> Stated<'a> {
    fn read(game: &'a Game, text: &str) -> Self {
        let vertex = |name: &str| game.find(name).unwrap();
        let way =
            |from, to: &str| (vertex(from), game.best_edge(vertex(from), vertex(to)).unwrap());
        let rows = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
        let his: Vec<_> = rows.filter(|row| row.get(1) == Some(&"Con")).collect();
        let mut lines: Vec<Line> = Vec::new();
        let after = text.split("Con's decomposition\n").nth(1).unwrap();
        for line in after.lines().take_while(|line| !line.is_empty()) {
            let part =
                |name| line.split("   ").find_map(|part| part.strip_prefix(name)).unwrap_or("");
            let set = |name| part(name).split_whitespace().map(vertex).collect::<Vec<_>>();
            let moves = part("λ: ").split(", ").filter_map(|it| it.split_once(" → "));
            lines.push(Line {
                indent: line.len() - line.trim_start().len(),
                is_peak: line.trim_start().starts_with("peak"),
                b: set("B:"),
                holds: [set("B:"), set("T:")].concat(),
                lambda: moves.map(|(from, to)| way(from, to)).collect(),
            });
        }
        for at in 0..lines.len() {
            let under = lines[at + 1..].iter().take_while(|line| line.indent > lines[at].indent);
            let more: Vec<Vertex> = under.flat_map(|line| line.holds.clone()).collect();
            lines[at].holds.extend(more);
        }
        let words = text.replace('\n', " ");
        let formula = words.split("cost c adds ").nth(1).unwrap().split(',').next().unwrap();
        let (scale, shift) = formula.split_once('c').unwrap();
        Self {
            game,
            won: his.iter().map(|row| vertex(row[0])).collect(),
            table: his.iter().filter(|row| row.len() > 3).map(|row| way(row[0], row[3])).collect(),
            peaks: lines.into_iter().filter(|line| line.is_peak).collect(),
            scale: scale.trim_end_matches('·').parse().unwrap_or(1),
            shift: shift.replace(' ', "").parse().unwrap_or(0),
        }
    }

    fn arrive(&self, (mut debts, mut repaying): Debts, v: Vertex) -> Debts {
        repaying &= debts.last().is_some_and(|&(peak, _)| self.peaks[peak].holds.contains(&v));
        debts.retain(|&(peak, _)| self.peaks[peak].holds.contains(&v));
        if !repaying {
            let holding = (0..self.peaks.len()).filter(|&peak| self.peaks[peak].holds.contains(&v));
            debts.extend(holding.skip(debts.len()).map(|peak| (peak, 0)));
            repaying = debts.last().is_some_and(|&(peak, _)| self.peaks[peak].b.contains(&v));
        }
        (debts, repaying)
    }

    fn after(&self, (mut debts, mut repaying): Debts, edge: Edge) -> Debts {
        let added = self.scale * i128::from(self.game.cost(edge)) + self.shift;
        debts.iter_mut().for_each(|(_, debt)| *debt = (*debt + added).max(-1));
        if let Some((_, debt @ -1)) = debts.last_mut().filter(|_| repaying) {
            (*debt, repaying) = (0, false);
        }
        self.arrive((debts, repaying), self.game.target(edge))
    }

    fn choose(&self, (debts, repaying): &Debts, v: Vertex) -> Option<Edge> {
        let marked = debts.iter().rev().find_map(|&(peak, _)| self.peaks[peak].lambda.get(&v));
        marked.filter(|_| *repaying).or(self.table.get(&v)).copied()
    }

    fn machine(&self) -> Machine {
        let mut numbers: HashMap<Debts, u32> = HashMap::new();
        let mut number = |debts: &Debts| {
            let fresh = numbers.len() as u32;
            MemoryState(*numbers.entry(debts.clone()).or_insert(fresh))
        };
        let mut pending: Vec<_> =
            self.won.iter().map(|&v| (v, self.arrive(Debts::default(), v))).collect();
        let starts: Vec<_> = pending.iter().map(|(v, debts)| (*v, number(debts))).collect();
        let (mut seen, mut rules) = (std::collections::HashSet::new(), Vec::new());
        while let Some((v, debts)) = pending.pop() {
            if seen.insert((v, number(&debts))) {
                let chosen = self.choose(&debts, v);
                for edge in self.game.edges(v).filter(|&edge| chosen.is_none_or(|it| it == edge)) {
                    let next = self.after(debts.clone(), edge);
                    rules.push(Rule::new(number(&debts), edge, number(&next)));
                    pending.push((self.game.target(edge), next));
                }
            }
        }
        Machine::new(self.game, Player::Con, starts, rules).unwrap()
    }
}

fn games() -> impl Iterator<Item = (u64, Game)> {
    (0..1200).map(|seed| {
        let game = generate::random(10, 4, Ranges { priorities: 6, max_cost: 4 }, seed).unwrap();
        let (a, b) = [(0, 1), (1, 1), (-1, 1), (1, 2), (-2, 3)][seed as usize % 5];
        (seed, game.with_threshold(Fraction::new(a, b).unwrap()).unwrap())
    })
}

#[test]
fn the_strategy_with_memory_that_the_text_states_wins_at_any_threshold() {
    let (mut tested, mut nested) = (0, 0);
    for (seed, game) in games() {
        let text = printed(&game);
        if text.contains("Con uses memory") {
            let stated = Stated::read(&game, &text);
            let judged =
                validate(&game, &stated.machine(), Objective::default(), &Monitor::default());
            assert_eq!(judged.unwrap().counterexample, None, "seed {seed}\n{text}");
            (tested, nested) = (tested + 1, nested + usize::from(text.contains("peaks around")));
        }
    }
    assert!(tested > 50 && nested > 10, "{tested} {nested}");
}

#[test]
fn a_move_of_the_table_that_is_not_the_decomposition_s_is_marked() {
    let mut marked = 0;
    for (seed, game) in games().take(300) {
        let (text, solution) = (printed(&game), solve(&game, Solver::default()));
        for row in text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()) {
            let [name, "Con" | "Dis", "→", to, rest @ ..] = &row[..] else { continue };
            let v = game.find(name).unwrap();
            let own = solution.decomposition(solution.winner(v)).positional_move(v).unwrap();
            let differs = game.find(to) != Some(game.target(own));
            assert_eq!(rest == ["(λ)"], differs, "seed {seed}\n{text}");
            assert!(!differs || text.contains("in place of"), "seed {seed}");
            marked += usize::from(differs);
        }
    }
    assert!(marked > 10, "{marked}");
}
