//! Reading a decomposition, which every kind of proof has.

use serde::Deserialize;

use super::certificate::Reader;
use super::results::KINDS;
use super::scalar::Raw;
use crate::decomposition::{Decomposition, Kind, NodeParts};
use crate::format::diagnostic::Problem;
use crate::game::{Edge, Game, Player, Priority, Vertex};

#[derive(Deserialize)]
#[serde(expecting = "a decomposition")]
pub(super) struct NodesAndMoves<'a> {
    #[serde(borrow)]
    nodes: Vec<Node<'a>>,
    moves: Vec<Move<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a node")]
struct Node<'a> {
    #[serde(borrow)]
    id: Option<Raw<'a>>,
    parent: Option<Raw<'a>>,
    kind: Raw<'a>,
    b: Raw<'a>,
    #[serde(default, rename = "B")]
    top: Vec<Raw<'a>>,
    #[serde(default, rename = "T")]
    transient: Vec<Raw<'a>>,
    #[serde(default, rename = "R")]
    recurrent: Vec<Raw<'a>>,
    #[serde(default)]
    lambda: Vec<Move<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a move such as {\"from\": \"middle\", \"to\": \"left\"}")]
pub(super) struct Move<'a> {
    #[serde(borrow)]
    pub(super) from: Raw<'a>,
    to: Raw<'a>,
    cost: Option<Raw<'a>>,
}

/// The nodes and the positional moves of a decomposition, before they are put together.
pub(super) type Listed = (Vec<NodeParts>, Vec<(Vertex, Edge)>);

impl<'a> Reader<'a, '_, '_> {
    pub(super) fn decomposition(
        &mut self,
        player: Player,
        listed: &NodesAndMoves<'a>,
    ) -> Result<Option<Decomposition>, Problem> {
        let parts = self.nodes_and_moves(listed)?;
        Ok(self.assemble(self.claims.game, player, parts, listed))
    }

    pub(super) fn nodes_and_moves(
        &mut self,
        listed: &NodesAndMoves<'a>,
    ) -> Result<Listed, Problem> {
        let nodes =
            listed.nodes.iter().enumerate().map(|(position, node)| self.node(position, node));
        Ok((nodes.collect::<Result<_, _>>()?, self.moves(&listed.moves)?))
    }

    pub(super) fn assemble(
        &mut self,
        game: &Game,
        player: Player,
        (nodes, moves): Listed,
        listed: &NodesAndMoves<'a>,
    ) -> Option<Decomposition> {
        if !self.claims.wrong.is_empty() {
            return None;
        }
        let assembled = Decomposition::from_parts(game, player, nodes, moves).map_err(|fault| {
            let cause = fault.describe(game);
            match fault.node.and_then(|id| listed.nodes.get(id.index())) {
                Some(node) => Problem::at(self.json.span(node.kind), cause),
                None => Problem::general(cause),
            }
            .help("`mpplift solve --format json` writes a decomposition of the right shape")
        });
        self.claims.wrong.keep(assembled)
    }

    fn node(&mut self, position: usize, node: &Node<'a>) -> Result<NodeParts, Problem> {
        let json = self.json;
        let number = |raw: Option<Raw<'a>>| {
            raw.map(|raw| json.word(raw)?.natural("the id of a node")).transpose()
        };
        let word = json.word(node.kind)?;
        let &(kind, _) = KINDS.iter().find(|(_, name)| word.is(name)).ok_or_else(|| {
            word.is_not("a kind of node").help("write \"peak\", \"layer\" or \"mean-payoff\"")
        })?;
        if number(node.id)?.is_some_and(|id: usize| id != position) {
            let cause = format!("this node is at position {position}, and has another id");
            self.claims
                .wrong
                .push(Problem::at(word.span.clone(), cause).help("number the nodes from 0"));
        }
        let (core, other) = match kind {
            Kind::MeanPayoff => (&node.recurrent, &node.top),
            _ => (&node.top, &node.recurrent),
        };
        if !other.is_empty() {
            let cure = "only a peak lists B, and only a mean-payoff set lists R";
            self.claims.wrong.push(
                Problem::at(word.span, "this node lists a set that is not its own").help(cure),
            );
        }
        let mut set =
            |names: &[Raw<'a>]| names.iter().filter_map(|&name| self.vertex(name)).collect();
        Ok(NodeParts {
            kind,
            b: Priority(json.word(node.b)?.natural("a priority")?),
            parent: number(node.parent)?,
            core: set(core),
            transient: set(&node.transient),
            lambda: self.moves(&node.lambda)?,
        })
    }

    fn moves(&mut self, moves: &[Move<'a>]) -> Result<Vec<(Vertex, Edge)>, Problem> {
        moves.iter().filter_map(|one| self.one_move(one).transpose()).collect()
    }

    pub(super) fn one_move(&mut self, one: &Move<'a>) -> Result<Option<(Vertex, Edge)>, Problem> {
        let json = self.json;
        let cost = one.cost.map(|raw| json.word(raw)?.cost()).transpose()?;
        let Some(ends) = self.vertex(one.from).zip(self.vertex(one.to)) else { return Ok(None) };
        Ok(self.claims.edge(ends, cost, || json.span(one.to)).map(|edge| (ends.0, edge)))
    }
}
