//! Reading JSON solutions and measures. A field that we do not know is skipped.

use serde::Deserialize;

use super::results::KINDS;
use super::scalar::{Json, Raw};
use super::{MEASURE, SOLUTION};
use crate::decomposition::{Decomposition, Kind, NodeParts, Solution, check_solution};
use crate::format::claim_reader::ClaimReader;
use crate::format::diagnostic::Problem;
use crate::format::measure_text::complete;
use crate::format::{Certificate, Regions};
use crate::game::{Edge, Game, Objective, Player, Priority, Vertex};
use crate::measure::{Labelling, Measurement, Sequence, check_measure};
use crate::play::describe_vertices;

#[derive(Deserialize)]
#[serde(expecting = "a solution or a measure")]
struct Document<'a> {
    #[serde(borrow)]
    objective: Option<Raw<'a>>,
    threshold: Option<Raw<'a>>,
    vertices: Vec<Entry<'a>>,
    decompositions: Option<Decompositions<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a vertex")]
struct Entry<'a> {
    #[serde(borrow)]
    name: Raw<'a>,
    winner: Option<Raw<'a>>,
    measure: Option<Raw<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "the decompositions of \"dis\" and \"con\"")]
struct Decompositions<'a> {
    #[serde(borrow)]
    dis: NodesAndMoves<'a>,
    con: NodesAndMoves<'a>,
}

#[derive(Deserialize)]
#[serde(expecting = "a decomposition")]
struct NodesAndMoves<'a> {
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
struct Move<'a> {
    #[serde(borrow)]
    from: Raw<'a>,
    to: Raw<'a>,
    cost: Option<Raw<'a>>,
}

/// The result stands only if `claims` ends with no problem.
pub(in crate::format) fn read_certificate(
    text: &str,
    claims: &mut ClaimReader,
) -> Result<Certificate, Problem> {
    let (json, game) = (Json(text), claims.game);
    let cure = "give the JSON of `mpplift solve` or `mpplift measure`; nothing else holds a proof";
    let document: Document = json.document(&[SOLUTION, MEASURE], cure)?;
    let mut reader = Reader { json, claims };
    let certificate = match document.vertices.first() {
        Some(Entry { measure: Some(_), winner: None, .. }) => {
            Certificate::Measure(reader.measure(&document)?)
        }
        _ => reader.solution(&document)?,
    };
    if let Some(word) = document.threshold.map(|raw| json.word(raw)).transpose()? {
        let (theirs, ours) = (word.fraction("a threshold")?, game.threshold());
        if theirs != ours && fails(game, &certificate) {
            let cause = format!(
                "this was made for the threshold {theirs}, and does not hold at the game's {ours}"
            );
            let cure = format!("to check it as it was meant, give `--threshold {theirs}`");
            claims.wrong.push(Problem::at(word.span, cause).help(cure));
        }
    }
    Ok(certificate)
}

fn fails(game: &Game, certificate: &Certificate) -> bool {
    match certificate {
        Certificate::Solution(solution) => check_solution(game, solution).is_err(),
        Certificate::Measure(labelling) => check_measure(game, labelling).is_err(),
        Certificate::Regions(_) => false,
    }
}

struct Reader<'a, 'c, 'g> {
    json: Json<'a>,
    claims: &'c mut ClaimReader<'g>,
}

impl<'a> Reader<'a, '_, '_> {
    fn vertex(&mut self, name: Raw<'a>) -> Option<Vertex> {
        let name = self.claims.unreadable.keep(self.json.word(name))?;
        self.claims.vertex(&name)
    }

    /// One field of each vertex that is listed.
    fn column<T: Clone + PartialEq>(
        &mut self,
        document: &Document<'a>,
        field: &str,
        read: impl Fn(&Entry<'a>) -> Option<Result<T, Problem>>,
    ) -> Result<Vec<Option<T>>, Problem> {
        let mut column = vec![None; self.claims.game.vertex_count()];
        for entry in &document.vertices {
            let span = self.json.span(entry.name);
            let claim = read(entry).ok_or_else(|| {
                Problem::at(span.clone(), format!("this vertex has no \"{field}\"")).help(
                    "each vertex of a solution has a \"winner\", and of a measure a \"measure\"",
                )
            })?;
            if let Some(claim) = self.vertex(entry.name).zip(self.claims.unreadable.keep(claim)) {
                self.claims.record(&mut column, claim, field, || span);
            }
        }
        Ok(column)
    }

    fn measure(&mut self, document: &Document<'a>) -> Result<Labelling, Problem> {
        let json = self.json;
        self.column(document, "measure", |entry| Some(measurement(json, entry.measure?)))
            .map(complete)
    }

    fn solution(&mut self, document: &Document<'a>) -> Result<Certificate, Problem> {
        let (json, game) = (self.json, self.claims.game);
        let objective = document.objective.map(|raw| json.word(raw)?.objective()).transpose()?;
        let winner = |entry: &Entry<'a>| entry.winner.map(|raw| json.word(raw)?.player());
        let winners = self.column(document, "winner", winner)?;
        let is_provable = objective.unwrap_or_default() == Objective::MeanPayoffParity;
        if let Some(both) = document.decompositions.as_ref().filter(|_| is_provable) {
            let dis = self.decomposition(Player::Dis, &both.dis)?;
            let con = self.decomposition(Player::Con, &both.con)?;
            let missing: Vec<Vertex> =
                game.vertices().filter(|v| winners[v.index()].is_none()).collect();
            if !missing.is_empty() {
                let cause =
                    format!("no winner is listed for {}", describe_vertices(game, &missing));
                let cure = "a solution with decompositions lists every vertex";
                self.claims.wrong.push(Problem::general(cause).help(cure));
            } else if let Some((dis, con)) = dis.zip(con) {
                let winners = winners.into_iter().flatten().collect();
                return Ok(Certificate::Solution(Solution::new(winners, dis, con)));
            }
        }
        Ok(Certificate::Regions(Regions { winners, objective, ..Regions::unclaimed(game) }))
    }

    fn decomposition(
        &mut self,
        player: Player,
        listed: &NodesAndMoves<'a>,
    ) -> Result<Option<Decomposition>, Problem> {
        let nodes =
            listed.nodes.iter().enumerate().map(|(position, node)| self.node(position, node));
        let (nodes, moves) = (nodes.collect::<Result<_, _>>()?, self.moves(&listed.moves)?);
        let game = self.claims.game;
        if !self.claims.wrong.is_empty() {
            return Ok(None);
        }
        let assembled = Decomposition::from_parts(game, player, nodes, moves).map_err(|fault| {
            let cause = fault.describe(game);
            match fault.node.and_then(|id| listed.nodes.get(id.index())) {
                Some(node) => Problem::at(self.json.span(node.kind), cause),
                None => Problem::general(cause),
            }
            .help("`mpplift solve --format json` writes a decomposition of the right shape")
        });
        Ok(self.claims.wrong.keep(assembled))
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
        let (json, mut found) = (self.json, Vec::with_capacity(moves.len()));
        for one in moves {
            let cost = one.cost.map(|raw| json.word(raw)?.cost()).transpose()?;
            if let Some(ends) = self.vertex(one.from).zip(self.vertex(one.to)) {
                found.extend(
                    self.claims.edge(ends, cost, || json.span(one.to)).map(|edge| (ends.0, edge)),
                );
            }
        }
        Ok(found)
    }
}

fn measurement<'a>(json: Json<'a>, raw: Raw<'a>) -> Result<Measurement, Problem> {
    #[derive(Deserialize)]
    #[serde(expecting = "\"top\", or an object with \"mu\" and \"phi\"")]
    struct At<'a> {
        #[serde(borrow)]
        mu: Vec<Raw<'a>>,
        phi: Raw<'a>,
    }
    if raw.get() == "\"top\"" {
        return Ok(Measurement::Top);
    }
    let At { mu, phi } = json.parse(raw.get())?;
    let mu = mu.into_iter().try_fold(Sequence::EMPTY, |sequence, string| {
        let word = json.word(string)?;
        word.text.parse().ok().and_then(|string| sequence.child(string)).ok_or_else(|| {
            let cure = format!(
                "write bits, as in \"01\" or \"\", and at most {} in all",
                Sequence::MAX_BITS
            );
            word.is_not("a string that this sequence can have").help(cure)
        })
    })?;
    Ok(Measurement::At { mu, phi: json.word(phi)?.energy()? })
}
