//! Reading credits and values, with their proofs if they have any.

use serde::Deserialize;

use super::certificate::{Document, Entry, Reader};
use super::decomposition_reader::{Listed, Move, NodesAndMoves};
use super::scalar::Raw;
use crate::decomposition::{Decomposition, Solution};
use crate::format::diagnostic::{Problem, Span};
use crate::format::{Certificate, Numbers};
use crate::game::{Edge, Extractor, Player, Value, Vertex};
use crate::measure::Energy;
use crate::proof::{ClassGame, EnergySolution, Secured, ValueClass, ValueSolution};

#[derive(Deserialize)]
#[serde(expecting = "a proof of credits, with \"dis\", \"con\" and \"moves\"")]
struct CreditProof<'a> {
    #[serde(borrow)]
    dis: NodesAndMoves<'a>,
    con: NodesAndMoves<'a>,
    moves: Vec<Move<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a proof of values, with \"classes\"")]
struct ValueProof<'a> {
    #[serde(borrow)]
    classes: Vec<Class<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a class")]
struct Class<'a> {
    #[serde(borrow)]
    value: Raw<'a>,
    attained: Option<bool>,
    dis: NodesAndMoves<'a>,
    con: Option<NodesAndMoves<'a>>,
}

impl<'a> Reader<'a, '_, '_> {
    /// The solution of an energy parity game, of which the winners have been read.
    pub(super) fn credits(
        &mut self,
        document: &Document<'a>,
        winners: Vec<Option<Player>>,
    ) -> Result<Certificate, Problem> {
        let (json, game) = (self.json, self.claims.game);
        let credit = |raw: Raw<'a>| match raw.get() {
            "null" => Ok(None),
            _ => json.word(raw).and_then(|word| match word.energy() {
                Ok(Energy::Finite(credit)) => Ok(Some(credit)),
                _ => Err(word.is_not("a credit").help("write an integer, or null where Dis wins")),
            }),
        };
        let read = |entry: &Entry<'a>| Some(entry.credit.map_or(Ok(None), credit));
        let credits = self.column(document, "credit", read)?;
        let unproved = unproved(Numbers::Credits, &credits);
        let Some(proof) = document.proof else { return Ok(unproved) };
        let proof: CreditProof = json.parse(proof.get())?;
        let dis = self.decomposition(Player::Dis, &proof.dis)?;
        let con = self.decomposition(Player::Con, &proof.con)?;
        let mut moves = vec![None; game.vertex_count()];
        for one in &proof.moves {
            if let Some(claim) = self.one_move(one)? {
                self.claims.record(&mut moves, claim, "move", || json.span(one.from));
            }
        }
        let Some(((dis, con), winners)) = dis.zip(con).zip(self.whole(winners, "winner")) else {
            return Ok(unproved);
        };
        let (solution, credits) = (Solution::new(winners, dis, con), credits.into_iter());
        let credits = credits.map(Option::flatten).collect();
        Ok(Certificate::Credits(EnergySolution { solution, credits, moves }))
    }

    pub(super) fn values(&mut self, document: &Document<'a>) -> Result<Certificate, Problem> {
        let json = self.json;
        let value = |entry: &Entry<'a>| entry.value.map(|raw| json.word(raw)?.value());
        let Some(proof) = document.proof else {
            return Ok(unproved(Numbers::Values, &self.column(document, "value", value)?));
        };
        let pair = |entry: &Entry<'a>| Some(value(entry)?.map(|value| (value, entry.attained)));
        let pairs = self.column(document, "value", pair)?;
        let mut entries = document.vertices.iter();
        if let Some(entry) = entries.find(|&entry| {
            pair(entry).is_some_and(|pair| pair.is_ok_and(|pair| secured(pair).is_none()))
        }) {
            self.claims.wrong.push(attained_does_not_fit(json.span(entry.name)));
        }
        let ValueProof { classes } = json.parse(proof.get())?;
        let extractor = &mut Extractor::default();
        let classes = classes.iter().map(|class| self.class(class, extractor));
        let classes = classes.collect::<Result<Option<_>, _>>()?;
        let unproved = unproved(Numbers::Values, &pairs);
        let claimed =
            self.whole(pairs, "value").and_then(|all| all.into_iter().map(secured).collect());
        Ok(claimed.zip(classes).map_or(unproved, |(secured, classes)| {
            Certificate::Values(ValueSolution { secured, classes })
        }))
    }

    fn class(
        &mut self,
        class: &Class<'a>,
        extractor: &mut Extractor,
    ) -> Result<Option<ValueClass>, Problem> {
        let (value, game) = (self.json.word(class.value)?, self.claims.game);
        let Some(secured) = secured((value.value()?, class.attained)) else {
            self.claims.wrong.push(attained_does_not_fit(value.span));
            return Ok(None);
        };
        let dis = self.nodes_and_moves(&class.dis)?;
        let sets = dis.0.iter().flat_map(|node| node.core.iter().chain(&node.transient));
        let mut vertices: Vec<Vertex> = sets.copied().collect();
        vertices.sort_unstable();
        vertices.dedup();
        let subgame = ClassGame::new(game, vertices, extractor);
        let dis = self.in_class(&subgame, Player::Dis, dis, class, &class.dis);
        let con = match &class.con {
            Some(listed) => {
                let parts = self.nodes_and_moves(listed)?;
                self.in_class(&subgame, Player::Con, parts, class, listed)
            }
            None => None,
        };
        Ok(dis.map(|dis| ValueClass { secured, subgame, dis, con }))
    }

    /// A decomposition that was read as one of the whole game, as one of a class.
    fn in_class(
        &mut self,
        subgame: &ClassGame,
        player: Player,
        parts: Listed,
        class: &Class<'a>,
        listed: &NodesAndMoves<'a>,
    ) -> Option<Decomposition> {
        let Some((nodes, moves)) = renumbered(subgame, parts) else {
            let cause =
                format!("{player}'s decomposition has a vertex or a move outside this class");
            let cure =
                "a class is made of the vertices of Dis's decomposition, and no move leaves it";
            self.claims.wrong.push(Problem::at(self.json.span(class.value), cause).help(cure));
            return None;
        };
        self.assemble(&subgame.game, player, (nodes, moves), listed)
    }
}

fn renumbered(subgame: &ClassGame, (mut nodes, mut moves): Listed) -> Option<Listed> {
    let renumber = |(v, edge): &mut (Vertex, Edge)| {
        (*v, *edge) = (subgame.vertex(*v)?, subgame.edge(*edge)?);
        Some(())
    };
    for node in &mut nodes {
        for v in node.core.iter_mut().chain(&mut node.transient) {
            *v = subgame.vertex(*v)?;
        }
        node.lambda.iter_mut().try_for_each(renumber)?;
    }
    moves.iter_mut().try_for_each(renumber)?;
    Some((nodes, moves))
}

fn secured((value, attained): (Value, Option<bool>)) -> Option<Secured> {
    match (value, attained) {
        (Value::Finite(value), Some(attained)) => {
            Some(Secured::Mean { value, needs_unbounded_memory: !attained })
        }
        (Value::Infinite, None) => Some(Secured::Nothing),
        _ => None,
    }
}

fn attained_does_not_fit(span: Span) -> Problem {
    Problem::at(span, "this \"value\" and its \"attained\" do not go together")
        .help("\"attained\" is true or false for a finite value, and null for \"inf\"")
}

fn unproved<T>(numbers: Numbers, column: &[Option<T>]) -> Certificate {
    let listed = column.iter().enumerate().filter(|(_, claim)| claim.is_some());
    Certificate::Unproved(numbers, listed.map(|(index, _)| Vertex::at(index)).collect())
}
