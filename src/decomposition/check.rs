//! The checker of decompositions. It follows the definitions of Sections 2.2 and 2.3 of the paper,
//! and shares no logic with the code that builds them.
//!
//! Every set is a run of ranks, and whatever lies outside a node's `W` and before it has been taken
//! out of the subgame on the way there. So each condition on traps and on reachability comes to
//! this: edges lead to a rank below some limit. That makes the check linear, cycles aside.

use std::collections::HashMap;

use super::{Decomposition, Fault, Flaw, Kind, Node, NodeId, Set, Solution};
use crate::game::{CycleSign, Digraph, Edge, Game, Player, Vertex, potential};
use crate::runtime::in_parallel;

/// Checks both decompositions of a solution, and that they prove the winners that it lists.
///
/// # Errors
/// The first fault that is found.
pub fn check_solution(game: &Game, solution: &Solution) -> Result<(), Fault> {
    check_winners(game, solution)?;
    let check = |player| check_decomposition(game, solution.decomposition(player));
    let (dis, con) = in_parallel(game.edge_count(), || check(Player::Dis), || check(Player::Con));
    dis.and(con)
}

/// Checks that each decomposition holds just the vertices that its player is listed as winning.
pub(crate) fn check_winners(game: &Game, solution: &Solution) -> Result<(), Fault> {
    for player in Player::BOTH {
        let omega = solution.decomposition(player);
        let fault = |flaw| Err(Fault { player, node: None, flaw });
        if solution.winners().len() != game.vertex_count() || omega.player() != player {
            return fault(Flaw::OtherGame);
        }
        for v in game.vertices() {
            match (solution.winner(v) == player, omega.contains(v)) {
                (true, false) => return fault(Flaw::Unproved(v)),
                (false, true) => return fault(Flaw::Disowned(v)),
                _ => {}
            }
        }
    }
    Ok(())
}

/// Checks a decomposition, and that its set is a trap for the opponent. If so, its player wins
/// from every vertex in it (Lemmas 1 and 2).
///
/// # Errors
/// The first fault that is found.
pub fn check_decomposition(game: &Game, omega: &Decomposition) -> Result<(), Fault> {
    check_with(game, omega, wins_on_the_mean)
}

/// Checks that a player wins every cycle of a graph, whose edges stand for these of the game.
type CycleCheck = fn(&Game, Player, &Digraph, &[Edge]) -> Result<(), Flaw>;

/// [`check_decomposition`], with another rule for the cycles that a mean-payoff strategy allows.
/// The rule must give Con every negative cycle.
pub(crate) fn check_with(
    game: &Game,
    omega: &Decomposition,
    wins: CycleCheck,
) -> Result<(), Fault> {
    if omega.vertices().iter().any(|v| v.index() >= game.vertex_count()) {
        return Err(Fault { player: omega.player(), node: None, flaw: Flaw::OtherGame });
    }
    let checker = Checker { game, omega, player: omega.player(), wins };
    let at = |node: Node| {
        let id = node.id();
        move |flaw| Fault { player: omega.player(), node: Some(id), flaw }
    };
    for node in omega.nodes() {
        checker.shape(node).map_err(|rule| at(node)(Flaw::Shape(rule)))?;
    }
    let mut lambda = Lambda::default();
    for node in omega.nodes() {
        checker.sets(node).map_err(at(node))?;
        match (node.kind(), omega.player()) {
            (Kind::MeanPayoff, _) => checker.cycles(node, |v| omega.positional_move(v)),
            (Kind::Peak, Player::Con) => checker.lambda(node, &mut lambda),
            _ => Ok(()),
        }
        .map_err(at(node))?;
    }
    Ok(())
}

struct Checker<'a> {
    game: &'a Game,
    omega: &'a Decomposition,
    player: Player,
    wins: CycleCheck,
}

/// `λ` as the peaks so far have changed it.
#[derive(Default)]
struct Lambda {
    /// By vertex. It is empty until there is a change.
    moves: Vec<Option<Edge>>,
    /// For a peak, the moves that it inherits and that lead out of its `W`.
    leaving: HashMap<NodeId, Vec<(Vertex, Edge)>>,
    /// The end of the last outermost peak.
    covered: u32,
}

impl Checker<'_> {
    /// The conditions on forms and on `b`.
    fn shape(&self, node: Node) -> Result<(), &'static str> {
        let rule = |holds: bool, rule| if holds { Ok(()) } else { Err(rule) };
        let (kind, b) = (node.kind(), node.b());
        let (child, sibling) = (node.children().next(), node.next_sibling());
        let suits_player = b.favours() == self.player;
        rule(suits_player == (kind == Kind::Peak), "b must suit the player at a peak, only")?;
        rule(sibling.is_none() || kind == Kind::Layer, "only a layer has a U")?;
        rule(sibling.is_none_or(|next| next.b() <= b), "the b of U must be at most b")?;
        rule(child.is_some() || kind != Kind::Layer, "the R of a layer must not be empty")?;
        let falls =
            |child: Node| child.b() < b || (child.kind(), child.b()) == (Kind::MeanPayoff, b);
        rule(child.is_none_or(falls), "the b of R must be below b")?;
        let has_lambda = (kind, self.player) == (Kind::Peak, Player::Con);
        rule(has_lambda || node.lambda_changes().is_empty(), "only Con's peaks have a λ")?;
        let whole_r =
            |parent: Node| parent.kind() == Kind::Layer && parent.ranks_of(Set::R) == node.ranks();
        let placed = self.player == Player::Dis && node.parent().is_some_and(whole_r);
        rule(
            kind != Kind::MeanPayoff || (placed && child.is_none()),
            "a mean-payoff set is the whole R of one of Dis's layers, and has no parts",
        )
    }

    /// The conditions on the vertices that the node is the home of.
    fn sets(&self, node: Node) -> Result<(), Flaw> {
        let (w, b) = (node.ranks(), node.b());
        for set in node.core().into_iter().chain([Set::T]) {
            for (rank, &v) in node.ranks_of(set).zip(node.set(set)) {
                self.omega.read_ahead(self.game, rank);
                let priority = self.game.priority(v);
                let in_place = node.kind() != Kind::Peak || (priority == b) == (set == Set::B);
                if priority > b || !in_place {
                    return Err(Flaw::Priority(v));
                }
                let limit = if set == Set::T { rank } else { w.end };
                self.edges(v, self.omega.moves[rank as usize], w.start, limit)?;
            }
        }
        Ok(())
    }

    /// From `v` the player goes to a rank in `start..limit`. The opponent can, and cannot pass it.
    fn edges(&self, v: Vertex, chosen: Option<Edge>, start: u32, limit: u32) -> Result<(), Flaw> {
        let rank_after = |edge| self.omega.rank(self.game.target(edge)).filter(|&r| r < limit);
        if let Some(edge) = chosen {
            self.own_move(v, edge)?;
            return rank_after(edge).filter(|&r| r >= start).map(drop).ok_or(Flaw::Move(edge));
        }
        if self.game.owner(v) == self.player {
            return Err(Flaw::NoMove(v));
        }
        let mut stays = false;
        for edge in self.game.edges(v) {
            stays |= rank_after(edge).ok_or(Flaw::Escape(edge))? >= start;
        }
        if stays { Ok(()) } else { Err(Flaw::DeadEnd(v)) }
    }

    fn own_move(&self, v: Vertex, edge: Edge) -> Result<(), Flaw> {
        let own =
            self.game.owner(v) == self.player && self.game.graph().edges(v.0).contains(&edge.0);
        if own { Ok(()) } else { Err(Flaw::ForeignMove(v)) }
    }

    /// `λ` stays in `W` and makes every cycle there negative.
    fn lambda(&self, peak: Node, lambda: &mut Lambda) -> Result<(), Flaw> {
        let inside = |peak: Node, v| self.omega.rank(v).is_some_and(|r| peak.ranks().contains(&r));
        let changes = peak.lambda_changes();
        if let Some(pair) = changes.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Flaw::ForeignMove(pair[0].0));
        }
        for &(v, edge) in changes {
            if !inside(peak, v) {
                return Err(Flaw::ForeignMove(v));
            }
            self.own_move(v, edge)?;
            lambda.moves.resize(self.game.vertex_count(), None);
            lambda.moves[v.index()] = Some(edge);
            // From the vertex's home outwards, the last peak that this move would leave.
            let home = self.omega.home(v).map(|(node, _)| node);
            let peaks =
                std::iter::successors(home, Node::parent).filter(|n| n.kind() == Kind::Peak);
            let within = peaks.take_while(|around| around.id() >= peak.id());
            if let Some(left) = within.take_while(|&n| !inside(n, self.game.target(edge))).last() {
                lambda.leaving.entry(left.id()).or_default().push((v, edge));
            }
        }
        for (v, edge) in lambda.leaving.remove(&peak.id()).unwrap_or_default() {
            if lambda.moves[v.index()] == Some(edge) {
                return Err(Flaw::LambdaLeaves(edge));
            }
        }
        let outermost = peak.ranks().start >= lambda.covered;
        lambda.covered = lambda.covered.max(peak.ranks().end);
        // Otherwise its cycles are among those of the peak around it.
        if (outermost || !changes.is_empty()) && !self.game.only_parity_matters() {
            let changed = |v: Vertex| lambda.moves.get(v.index()).copied().flatten();
            self.cycles(peak, |v| changed(v).or_else(|| self.omega.positional_move(v)))?;
        }
        Ok(())
    }

    /// The strategy wins the mean-payoff game on `W`.
    fn cycles(&self, node: Node, strategy: impl Fn(Vertex) -> Option<Edge>) -> Result<(), Flaw> {
        let (graph, edges) = node.restricted_to(self.game, strategy);
        (self.wins)(self.game, self.player, &graph, &edges)
    }
}

fn wins_on_the_mean(
    game: &Game,
    player: Player,
    graph: &Digraph,
    edges: &[Edge],
) -> Result<(), Flaw> {
    let (sign, sought) = match player {
        Player::Dis => (1, CycleSign::Negative),
        Player::Con => (-1, CycleSign::NotPositive),
    };
    let weights: Vec<_> = edges.iter().map(|&edge| sign * game.excess(edge)).collect();
    let in_the_game = |cycle: Vec<u32>| cycle.iter().map(|&edge| edges[edge as usize]).collect();
    potential(graph, |edge| weights[edge as usize], sought)
        .map(drop)
        .map_err(|cycle| Flaw::Cycle(in_the_game(cycle)))
}
