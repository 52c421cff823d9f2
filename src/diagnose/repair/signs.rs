//! Signs of a slip that need no siblings: the traces that a slip of the finger leaves, and the
//! habits of the whole game.

use super::Evidence;
use crate::diagnose::warning::{cut_off, starts};
use crate::format::GameFile;
use crate::game::{Change, Cost, Edge, Edit, Game, Player, Vertex};

/// The weight of a habit, against that of a trait among siblings.
const HABIT: f32 = 0.4;
/// With how many of a line's edges another is compared, which keeps a long line quick.
const COMPARED: usize = 64;

pub(super) struct SlipSigns<'a> {
    game: &'a Game,
    names: Vec<Vec<char>>,
    is_start: Vec<bool>,
    /// The vertices of the components that nothing leads to, and where no play starts.
    is_cut_off: Vec<bool>,
    /// How many edges lead from each player's vertices to each player's, but for self-loops.
    turns: [[u32; 2]; 2],
    /// How many edges of each player cost nothing, and something.
    payments: [[u32; 2]; 2],
    /// The sizes of all the costs, in order.
    sizes: Vec<u64>,
    cost_range: (Cost, Cost),
}

impl<'a> SlipSigns<'a> {
    pub fn new(file: &'a GameFile) -> Self {
        let game = &file.game;
        let (is_start, mut is_cut_off) = (starts(file), vec![false; game.vertex_count()]);
        cut_off(file).iter().flatten().for_each(|v| is_cut_off[v.index()] = true);
        let (mut turns, mut payments, mut sizes) = ([[0; 2]; 2], [[0; 2]; 2], Vec::new());
        for (v, edge) in game.vertices().flat_map(|v| game.edges(v).map(move |edge| (v, edge))) {
            let (owner, u) = (game.owner(v).index(), game.target(edge));
            turns[owner][game.owner(u).index()] += u32::from(u != v);
            payments[owner][usize::from(game.cost(edge) != 0)] += 1;
            sizes.push(game.cost(edge).unsigned_abs());
        }
        sizes.sort_unstable();
        let names = game.vertices().map(|v| game.name(v).raw().chars().collect()).collect();
        Self {
            game,
            names,
            is_start,
            is_cut_off,
            turns,
            payments,
            sizes,
            cost_range: game.cost_range(),
        }
    }

    pub fn is_start(&self, v: Vertex) -> bool {
        self.is_start[v.index()]
    }

    pub fn score(&self, edit: Edit) -> f32 {
        let (game, v) = (self.game, edit.vertex);
        let sign = match self.evidence(edit) {
            Some(Evidence::WayIn(_)) => 2.5,
            Some(Evidence::Repeated) => 1.5,
            Some(Evidence::Outlier) => 1.5,
            Some(_) => 0.5,
            None => 0.0,
        };
        let old = |edge| self.rarity(v, game.owner(v), game.target(edge), game.cost(edge));
        let new = |u, cost| self.rarity(v, game.owner(v), u, cost);
        // A second edge to one target is rare, and one with the same cost too is pointless.
        let repeats = |u, cost| {
            let parallel = game.edges(v).take(COMPARED).filter(|&other| game.target(other) == u);
            parallel
                .map(|other| if game.cost(other) == cost { 5.0 } else { 1.0 })
                .fold(0.0, f32::max)
        };
        let (cheapest, dearest) = self.cost_range;
        let new_sign =
            |cost| 2.0 * f32::from((cost < 0 && cheapest >= 0) || (cost > 0 && dearest <= 0));
        // Each kind starts lower, the more edits of it there are to fit by chance.
        sign + match edit.change {
            Change::Owner(owner) => HABIT * self.gain_by_owner(v, owner),
            Change::Priority(priority) => -0.3 - 0.5 * f32::from(priority > game.top_priority()),
            Change::Cost(edge, cost) => {
                -0.6 + HABIT * (old(edge) - new(game.target(edge), cost)) - new_sign(cost)
            }
            Change::Remove(edge) => -0.6 + HABIT * old(edge) - self.cuts_off(v, edge),
            Change::Target(edge, u) => {
                -1.2 + HABIT * (old(edge) - new(u, game.cost(edge)))
                    - self.cuts_off(v, edge)
                    - repeats(u, game.cost(edge))
            }
            Change::Add(u, cost) => -1.5 - HABIT * new(u, cost) - repeats(u, cost) - new_sign(cost),
        }
    }

    /// The trace of a slip that an edit would take away.
    pub fn evidence(&self, Edit { vertex: v, change }: Edit) -> Option<Evidence> {
        let game = self.game;
        let is_repeated = |edge| {
            let twin = |other| {
                (game.target(other), game.cost(other)) == (game.target(edge), game.cost(edge))
            };
            game.edges(v).take(COMPARED).any(|other| other != edge && twin(other))
        };
        match change {
            Change::Target(_, u) | Change::Add(u, _)
                if self.is_cut_off[u.index()] && !self.is_cut_off[v.index()] =>
            {
                Some(Evidence::WayIn(u))
            }
            Change::Target(edge, _) if is_repeated(edge) => Some(Evidence::Repeated),
            Change::Target(edge, u) => {
                let [old, new] = [game.target(edge), u].map(|it| &self.names[it.index()][..]);
                is_one_keystroke(old, new).then_some(Evidence::Keystroke)
            }
            Change::Cost(edge, new) => {
                let old = game.cost(edge);
                let next = self.sizes.iter().rev().nth(1).copied().unwrap_or(u64::MAX).max(1);
                if old.unsigned_abs() / 2 >= next && new.unsigned_abs() <= next {
                    Some(Evidence::Outlier)
                } else {
                    mistyped(old).contains(&new).then_some(Evidence::Keystroke)
                }
            }
            _ => None,
        }
    }

    /// The penalty for taking away the only way into a vertex.
    fn cuts_off(&self, v: Vertex, edge: Edge) -> f32 {
        let u = self.game.target(edge);
        let is_only =
            u != v && self.game.predecessors(u).filter(|&from| from != u).nth(1).is_none();
        1.5 * f32::from(is_only && !self.is_start[u.index()])
    }

    /// How surprising an edge is: by whose vertex it leads to, and by whether it costs anything.
    fn rarity(&self, v: Vertex, owner: Player, u: Vertex, cost: Cost) -> f32 {
        let turn = if u == v { 1.0 } else { self.turn(owner, self.game.owner(u)) };
        turn + surprise(self.payments[owner.index()], usize::from(cost != 0))
    }

    fn turn(&self, from: Player, to: Player) -> f32 {
        surprise(self.turns[from.index()], to.index())
    }

    /// By how much the edges at a vertex get less surprising with another owner, for each edge.
    fn gain_by_owner(&self, v: Vertex, new: Player) -> f32 {
        let game = self.game;
        let total = |owner| -> f32 {
            let out =
                game.edges(v).map(|edge| self.rarity(v, owner, game.target(edge), game.cost(edge)));
            let into =
                game.predecessors(v).filter(|&u| u != v).map(|u| self.turn(game.owner(u), owner));
            out.chain(into).sum()
        };
        let edges = game.edges(v).len() + game.predecessors(v).len();
        2.0 * (total(game.owner(v)) - total(new)) / edges as f32
    }
}

/// The negative logarithm of how often one of two things happens.
fn surprise(counts: [u32; 2], which: usize) -> f32 {
    ((counts[0] as f32 + counts[1] as f32 + 2.0) / (counts[which] as f32 + 1.0)).ln()
}

/// The costs that may have been meant by one with the wrong sign, or with a digit too many.
pub(super) fn mistyped(cost: Cost) -> Vec<Cost> {
    let has_extra_digit = cost.unsigned_abs() >= 10 && [0, cost / 10 % 10].contains(&(cost % 10));
    let meant = [cost.checked_neg(), has_extra_digit.then_some(cost / 10)];
    meant.into_iter().flatten().filter(|&meant| meant != cost).collect()
}

/// Whether one letter put in, left out or changed, or two swapped, turn one name into the other.
fn is_one_keystroke(a: &[char], b: &[char]) -> bool {
    let head = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let (a, b) = (&a[head..], &b[head..]);
    let tail = a.iter().rev().zip(b.iter().rev()).take_while(|(x, y)| x == y).count();
    match (&a[..a.len() - tail], &b[..b.len() - tail]) {
        ([w, x], [y, z]) => (w, x) == (z, y),
        // Any two names of one letter are a keystroke apart, which says nothing.
        (a, b) => a.len() <= 1 && b.len() <= 1 && head + tail > 0,
    }
}
