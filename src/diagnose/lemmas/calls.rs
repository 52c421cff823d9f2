//! What the recursive procedures of Lemmas 4 and 8 share: the calls that wait, attractors within a
//! subgame, and the decomposition so far.

use super::step::Vertices;
use super::{Claim, Construction, Role, Step};
use crate::decomposition::{Decomposition, Kind, NodeParts, check_decomposition};
use crate::game::{Edge, Game, Player, Priority, Vertex};
use crate::runtime::{Monitor, Stopped};

/// A call of a procedure, on the subgame `w`.
pub(super) struct Call {
    pub(super) w: Vertices,
    /// The top priority in `w`.
    pub(super) b: Priority,
    depth: usize,
    origin: Option<(usize, Role)>,
    /// The node of the decomposition whose `R` holds `w`.
    parent: Option<usize>,
}

/// An attractor within a subgame, without the set that it leads to.
pub(super) struct Attractor {
    /// In the order of attraction.
    order: Vec<Vertex>,
    pub(super) t: Vertices,
    pub(super) tau: Vec<Edge>,
    /// The rest of the subgame.
    pub(super) rest: Vertices,
}

pub(super) struct Procedure<'a> {
    game: &'a Game,
    player: Player,
    steps: &'a mut Vec<Step>,
    waiting: Vec<Call>,
    nodes: Vec<NodeParts>,
    moves: Vec<Edge>,
    /// How many more vertices and edges the calls may read.
    allowance: usize,
}

impl<'a> Procedure<'a> {
    /// Decomposes a set for a player by `body`, which must end each call with [`peak`](Self::peak)
    /// or [`layer`](Self::layer). If the allowance runs out, `shortcut` gives the result.
    pub(super) fn run(
        (game, player): (&'a Game, Player),
        w: &Vertices,
        (allowance, steps, monitor): (usize, &'a mut Vec<Step>, &Monitor),
        mut body: impl FnMut(&mut Self, Call) -> Result<(), Stopped>,
        shortcut: impl FnOnce() -> Result<Decomposition, Stopped>,
    ) -> Result<Decomposition, Stopped> {
        let (waiting, nodes, moves) = Default::default();
        let mut this = Self { game, player, steps, waiting, nodes, moves, allowance };
        this.call(w, 0, None, None);
        let omega = loop {
            monitor.proceed()?;
            let Some(call) = this.waiting.pop() else { break this.assemble() };
            let size: usize = call.w.iter().map(|&v| 1 + game.edges(v).len()).sum();
            let Some(rest) = this.allowance.checked_sub(size) else {
                this.say(&call, Claim::CutShort, [(Role::W, &call.w)], []);
                break shortcut()?;
            };
            this.allowance = rest;
            body(&mut this, call)?;
        };
        assert_eq!(check_decomposition(game, &omega), Ok(()), "the paper proves that it is one");
        let done = Step::new(this.construction(), Claim::Decomposed { player }, [(Role::W, w)]);
        let strategy = w.iter().filter_map(|&v| omega.positional_move(v));
        this.steps.push(if player == Player::Dis { done.with_moves(strategy) } else { done });
        Ok(omega)
    }

    fn construction(&self) -> Construction {
        match self.player {
            Player::Dis => Construction::Dis,
            Player::Con => Construction::Con,
        }
    }

    /// Adds a step to a call.
    pub(super) fn say<const N: usize>(
        &mut self,
        call: &Call,
        claim: Claim,
        sets: [(Role, &Vertices); N],
        moves: impl IntoIterator<Item = Edge>,
    ) {
        let is_first = !matches!(claim, Claim::Attract { .. } | Claim::LiftAgain);
        let step = Step::new(self.construction(), claim, sets).with_moves(moves);
        let origin = call.origin.filter(|_| is_first);
        self.steps.push(Step { depth: call.depth, origin, ..step });
    }

    /// Ends a call with `((R, ω′), (T, τ), B)`. `on_b` has the player's moves in `B`.
    pub(super) fn peak(&mut self, call: &Call, b: &Vertices, on_b: &[Edge], lambda: &[Edge]) {
        let Attractor { order, t, tau, rest } = attractor(self.game, self.player, &call.w, b);
        self.moves.extend(on_b.iter().chain(&tau));
        let claim = Claim::Attract { player: self.player, to: Role::B };
        self.say(call, claim, [(Role::T, &t), (Role::B, b), (Role::R, &rest)], tau);
        let node = self.add(Kind::Peak, call.b, call.parent, b, order);
        self.nodes[node].lambda = self.by_source(lambda);
        self.call(&rest, call.depth + 1, Some(Role::R), Some(node));
    }

    /// Ends a call with `((U, ω″), (T, τ), (R, ω′))`, where `ω′` is a mean-payoff strategy if one
    /// is given.
    pub(super) fn layer(&mut self, call: &Call, r: &Vertices, mean_payoff: Option<Vec<Edge>>) {
        let Attractor { order, t, tau, rest } = attractor(self.game, self.player, &call.w, r);
        self.moves.extend(&tau);
        let claim = Claim::Attract { player: self.player, to: Role::R };
        self.say(call, claim, [(Role::T, &t), (Role::R, r), (Role::U, &rest)], tau);
        let node = self.add(Kind::Layer, call.b, call.parent, &[], order);
        self.call(&rest, call.depth, Some(Role::U), call.parent);
        match mean_payoff {
            Some(strategy) => {
                self.moves.extend(strategy);
                self.add(Kind::MeanPayoff, call.b, Some(node), r, Vec::new());
            }
            None => self.call(r, call.depth + 1, Some(Role::R), Some(node)),
        }
    }

    /// Calls the procedure on a set of the last step, unless it is empty. The last call goes first.
    fn call(&mut self, w: &Vertices, depth: usize, role: Option<Role>, parent: Option<usize>) {
        if let Some(b) = w.iter().map(|&v| self.game.priority(v)).max() {
            let origin = role.map(|role| (self.steps.len() - 1, role));
            self.waiting.push(Call { w: w.clone(), b, depth, origin, parent });
        }
    }

    fn add(
        &mut self,
        kind: Kind,
        b: Priority,
        parent: Option<usize>,
        core: &[Vertex],
        transient: Vec<Vertex>,
    ) -> usize {
        let (core, lambda) = (core.to_vec(), Vec::new());
        self.nodes.push(NodeParts { kind, b, parent, core, transient, lambda });
        self.nodes.len() - 1
    }

    fn by_source(&self, edges: &[Edge]) -> Vec<(Vertex, Edge)> {
        edges.iter().map(|&edge| (self.game.source(edge), edge)).collect()
    }

    fn assemble(&mut self) -> Decomposition {
        let (nodes, moves) = (std::mem::take(&mut self.nodes), self.by_source(&self.moves));
        Decomposition::from_parts(self.game, self.player, nodes, moves)
            .expect("the calls are made in pre-order, on sets that share no vertex")
    }
}

/// The vertices of a set that pass a test, and the others.
pub(super) fn split(set: &[Vertex], test: impl Fn(Vertex) -> bool) -> (Vertices, Vertices) {
    let (passing, others): (Vec<_>, Vec<_>) = set.iter().partition(|&&v| test(v));
    (passing.into(), others.into())
}

/// The vertices of the subgame `w` from which a player can force a visit to `target`.
pub(super) fn attractor(game: &Game, player: Player, w: &[Vertex], target: &[Vertex]) -> Attractor {
    let index = |v: Vertex| w.binary_search(&v).ok();
    // For each vertex the edges into it, and how many of its own must lead in before it joins.
    let (mut incoming, mut missing) = (vec![Vec::new(); w.len()], vec![0; w.len()]);
    for (from, &v) in w.iter().enumerate() {
        for edge in game.edges(v) {
            if let Some(to) = index(game.target(edge)) {
                incoming[to].push((from, edge));
                missing[from] = if game.owner(v) == player { 1 } else { missing[from] + 1 };
            }
        }
    }
    let mut joined: Vec<usize> = target.iter().filter_map(|&v| index(v)).collect();
    joined.iter().for_each(|&at| missing[at] = 0);
    let (mut tau, mut next) = (Vec::new(), 0);
    while let Some(&to) = joined.get(next) {
        for &(from, edge) in &incoming[to] {
            if missing[from] == 1 {
                joined.push(from);
                tau.extend((game.owner(w[from]) == player).then_some(edge));
            }
            missing[from] = usize::saturating_sub(missing[from], 1);
        }
        next += 1;
    }
    let order: Vec<_> = joined[target.len()..].iter().map(|&at| w[at]).collect();
    let mut t = order.clone();
    t.sort_unstable();
    let rest = w.iter().zip(missing).filter(|&(_, missing)| missing > 0).map(|(&v, _)| v);
    Attractor { order, t: t.into(), tau, rest: rest.collect() }
}
