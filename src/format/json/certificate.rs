//! Reading JSON solutions and measures. A field that we do not know is skipped.

use serde::Deserialize;

use super::decomposition_reader::NodesAndMoves;
use super::scalar::{Json, Raw};
use super::{MEASURE, SOLUTION, VALUES};
use crate::decomposition::{Solution, check_solution};
use crate::format::claim_reader::ClaimReader;
use crate::format::describe_vertices;
use crate::format::diagnostic::Problem;
use crate::format::measure_text::complete;
use crate::format::{Certificate, Regions};
use crate::game::{Game, Objective, Player, Vertex};
use crate::measure::{Labelling, Measurement, Sequence, check_measure};
use crate::proof::check_credits;

#[derive(Deserialize)]
#[serde(expecting = "a solution or a measure")]
pub(super) struct Document<'a> {
    #[serde(borrow)]
    format: Option<Raw<'a>>,
    objective: Option<Raw<'a>>,
    threshold: Option<Raw<'a>>,
    pub(super) vertices: Vec<Entry<'a>>,
    decompositions: Option<Decompositions<'a>>,
    pub(super) proof: Option<Raw<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a vertex")]
pub(super) struct Entry<'a> {
    #[serde(borrow)]
    pub(super) name: Raw<'a>,
    winner: Option<Raw<'a>>,
    measure: Option<Raw<'a>>,
    pub(super) credit: Option<Raw<'a>>,
    pub(super) value: Option<Raw<'a>>,
    pub(super) attained: Option<bool>,
}

#[derive(Deserialize)]
#[serde(expecting = "the decompositions of \"dis\" and \"con\"")]
struct Decompositions<'a> {
    #[serde(borrow)]
    dis: NodesAndMoves<'a>,
    con: NodesAndMoves<'a>,
}

/// The result stands only if `claims` ends with no problem.
pub(in crate::format) fn read_certificate(
    text: &str,
    claims: &mut ClaimReader,
) -> Result<Certificate, Problem> {
    let (json, game) = (Json(text), claims.game);
    let cure = "give the JSON of `mpplift solve`, `values` or `measure`; `mpplift simulate --strategy` \
         tests a strategy";
    let document: Document = json.document(&[SOLUTION, MEASURE, VALUES], cure)?;
    let mut reader = Reader { json, claims };
    let format = document.format.map(|raw| json.word(raw)).transpose()?;
    let certificate = match document.vertices.first() {
        _ if format.is_some_and(|format| format.is(VALUES)) => return reader.values(&document),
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
        Certificate::Credits(credits) => check_credits(game, credits).is_err(),
        Certificate::Regions(_) | Certificate::Values(_) | Certificate::Unproved(..) => false,
    }
}

pub(super) struct Reader<'a, 'c, 'g> {
    pub(super) json: Json<'a>,
    pub(super) claims: &'c mut ClaimReader<'g>,
}

impl<'a> Reader<'a, '_, '_> {
    pub(super) fn vertex(&mut self, name: Raw<'a>) -> Option<Vertex> {
        let name = self.claims.unreadable.keep(self.json.word(name))?;
        self.claims.vertex(&name)
    }

    /// One field of each vertex that is listed.
    pub(super) fn column<T: Clone + PartialEq>(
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
                    "every vertex has a \"winner\" in a solution, a \"value\" in values and a \"measure\" in a measure",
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
        if objective == Some(Objective::EnergyParity) {
            return self.credits(document, winners);
        }
        let is_provable = objective.unwrap_or_default() == Objective::MeanPayoffParity;
        if let Some(both) = document.decompositions.as_ref().filter(|_| is_provable) {
            let dis = self.decomposition(Player::Dis, &both.dis)?;
            let con = self.decomposition(Player::Con, &both.con)?;
            if let Some((winners, (dis, con))) =
                self.whole(winners.clone(), "winner").zip(dis.zip(con))
            {
                return Ok(Certificate::Solution(Solution::new(winners, dis, con)));
            }
        }
        Ok(Certificate::Regions(Regions { winners, objective, ..Regions::unclaimed(game) }))
    }

    /// A column of a document with a proof, which has to list every vertex.
    pub(super) fn whole<T>(&mut self, column: Vec<Option<T>>, field: &str) -> Option<Vec<T>> {
        let game = self.claims.game;
        let missing: Vec<Vertex> =
            game.vertices().filter(|v| column[v.index()].is_none()).collect();
        if !missing.is_empty() {
            let cause = format!("no {field} is listed for {}", describe_vertices(game, &missing));
            let cure = "a document with decompositions lists every vertex";
            self.claims.wrong.push(Problem::general(cause).help(cure));
        }
        column.into_iter().collect()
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
