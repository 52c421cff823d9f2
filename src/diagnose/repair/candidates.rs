//! The edits that are worth solving, each with its score.

use std::cmp::Ordering;

use super::goal::GoalStatus;
use super::ranking::LineRanking;
use super::signs::{SlipSigns, mistyped};
use crate::diagnose::siblings::Siblings;
use crate::format::{Format, GameFile};
use crate::game::{Change, Edit, Player, Priority, Vertex};

/// How many edits with a new target are scored. Every line of a game of 1,000 vertices fits.
const MOST_TARGETS: usize = 1 << 22;

#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub score: f32,
    pub edit: Edit,
    pub state: State,
    /// Of two with one score, the one that was made first is tried first.
    pub serial: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// The edit is to be tried as it is.
    Exact,
    /// Its cost or priority is where the search for the least change starts.
    Open,
    /// It meets the goal, and its score is final.
    Proved,
}

impl Ord for Candidate {
    fn cmp(&self, other: &Self) -> Ordering {
        self.score.total_cmp(&other.score).then(other.serial.cmp(&self.serial))
    }
}

impl PartialOrd for Candidate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Candidate {}

/// The candidates on some lines, and whether they are all that could help. In a large game only
/// the oddest lines get new targets.
pub(super) fn candidates(
    file: &GameFile,
    siblings: &Siblings,
    signs: &SlipSigns,
    before: &GoalStatus,
    lines: &[Vertex],
) -> (Vec<Candidate>, bool) {
    let game = &file.game;
    let ranking = |v| LineRanking::new(game, siblings, signs, v);
    let mut lines: Vec<_> = lines.iter().map(|&v| (ranking(v).oddness(), v)).collect();
    lines.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (mut all, mut targets, mut is_complete) = (Vec::new(), 0, true);
    for (_, v) in lines {
        let needed = (game.edges(v).len() + 1) * game.vertex_count();
        let has_room = targets + needed <= MOST_TARGETS;
        (targets, is_complete) =
            (targets + needed * usize::from(has_room), is_complete && has_room);
        let ranking = ranking(v);
        let mut offer = |change, state, scored_as| {
            let (edit, serial) = (Edit { vertex: v, change }, all.len() as u32);
            all.push(Candidate { score: ranking.score(scored_as), edit, state, serial });
        };
        changes(file, &ranking, before, v, has_room, &mut offer);
    }
    (all, is_complete)
}

/// Offers each change of a line, with its state and the change that it is to be scored as.
fn changes(
    file: &GameFile,
    ranking: &LineRanking,
    before: &GoalStatus,
    v: Vertex,
    with_targets: bool,
    offer: &mut impl FnMut(Change, State, Change),
) {
    let (game, owner) = (&file.game, file.game.owner(v));
    // A file that writes no costs, or no priorities, is not given any.
    let has_priorities = file.kind.has_priorities();
    let has_costs = file.kind.has_costs();
    // A vertex's weight is the cost of all its edges, and an automaton's states have no owners.
    let has_one_cost = file.format == Format::PgWeights;
    let may_reprice = has_costs && (!has_one_cost || game.edges(v).len() == 1);
    let usual = game.edges(v).map(|edge| game.cost(edge)).next().unwrap_or_default();
    // More choice never hurts its owner, and less never helps them.
    let (may_widen, may_narrow) = (!before.needs(owner.opponent()), !before.needs(owner));
    let mut exact = |change| offer(change, State::Exact, change);
    if may_narrow && game.edges(v).len() > 1 {
        if file.format != Format::Hoa {
            exact(Change::Owner(owner.opponent()));
        }
        game.edges(v).for_each(|edge| exact(Change::Remove(edge)));
    }
    let priorities = if has_priorities { ranking.likely_priorities() } else { Vec::new() };
    priorities
        .into_iter()
        .filter(|&p| p != game.priority(v))
        .for_each(|p| exact(Change::Priority(p)));
    for edge in game.edges(v).filter(|_| may_reprice) {
        let costs = [ranking.likely_costs(game.target(edge)), mistyped(game.cost(edge))].concat();
        costs
            .into_iter()
            .filter(|&c| c != game.cost(edge))
            .for_each(|c| exact(Change::Cost(edge, c)));
    }
    for u in game.vertices().filter(|_| with_targets) {
        game.edges(v)
            .filter(|&edge| game.target(edge) != u)
            .for_each(|edge| exact(Change::Target(edge, u)));
        if may_widen {
            let costs =
                if has_costs && !has_one_cost { ranking.likely_costs(u) } else { vec![usual] };
            costs.into_iter().for_each(|cost| exact(Change::Add(u, cost)));
        }
    }

    let helped = if before.needs(Player::Con) { Player::Con } else { Player::Dis };
    let sign = if helped == Player::Con { -1 } else { 1 };
    if has_priorities {
        let (old, state) = (game.priority(v), State::Open);
        let lower = old.favours() != helped && old.0 > 0;
        let next = Priority(if lower { old.0 - 1 } else { old.0 + 1 });
        offer(Change::Priority(old), state, Change::Priority(next));
    }
    for edge in game.edges(v).filter(|_| may_reprice) {
        let old = game.cost(edge);
        offer(Change::Cost(edge, old), State::Open, Change::Cost(edge, old.saturating_add(sign)));
    }
    for u in game.vertices().filter(|_| with_targets && may_widen && has_costs && !has_one_cost) {
        offer(Change::Add(u, usual), State::Open, Change::Add(u, usual));
    }
}
