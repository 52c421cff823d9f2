//! Saying what a file is, once it has failed to read as a game of ours.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::cursor::{Cursor, Word};
use super::detect::fence;
use super::diagnostic::{Problem, Span};
use super::pgsolver::COMMENTS;
use super::suggest::nearest;
use super::{dot, mppg};

/// How many lines are looked at.
const SAMPLE: usize = 50;

const AS_TABLE: &str =
    "write its edges as a CSV table with the header `from,to,cost,owner,priority`";
const GAME_FIRST: &str = "give the game first, as in `mpplift verify GAME SOLUTION`";
const SOLUTION: (&str, &str) = ("a solution, and a game belongs here", GAME_FIRST);
const GENERALISED: (&str, &str) = (
    "a generalised parity game, with several priorities for each vertex",
    "mpplift has one priority for each vertex; keep one of them to solve for that condition alone",
);
const VARIABILITY: (&str, &str) = (
    "a variability parity game, whose edges depend on a configuration",
    "project it onto one configuration, which gives a PGSolver game",
);
const STOCHASTIC: (&str, &str) =
    ("a stochastic game or a Markov model", "mpplift has two players, and no moves by chance");
const OTHER_AUTOMATON: &str =
    "Spot's `autfilt` turns it into HOA, which is read once it has a `controllable-AP:` line";

/// How a kind of file begins, in lower case, with what it is and the way in.
const BY_BEGINNING: [(&[&str], (&str, &str)); 15] = [
    (&["paritysol"], SOLUTION),
    (&["generalized-parity", "generalised-parity"], GENERALISED),
    (&["confs "], VARIABILITY),
    (&["smg\n", "mdp\n", "dtmc\n", "csg\n"], STOCHASTIC),
    (
        &["<!doctype html", "<html"],
        ("a web page", "download the raw file, and not the page that shows it"),
    ),
    (&["<?xml", "<graphml", "<gexf", "<gxl"], ("XML, such as GraphML", AS_TABLE)),
    (&["graph [", "graph\n["], ("a graph in GML", AS_TABLE)),
    (&["*vertices", "*network"], ("a graph in Pajek's format", AS_TABLE)),
    (&["des (", "des("], ("a transition system in Aldebaran's format, with no owners", AS_TABLE)),
    (
        &["pbes ", "pbes\n"],
        ("an equation system", "mCRL2's `pbes2bool` or `pbespgsolve` solves it"),
    ),
    (&["aag ", "aig "], ("an AIGER circuit", "mpplift needs the states listed, as in HOA")),
    (
        &["info {", "info\n{"],
        ("a TLSF specification", "Spot's `ltlsynt --print-game-hoa` turns it into a game"),
    ),
    (&["never {", "never{"], ("a never claim", OTHER_AUTOMATON)),
    (&["dra v2", "dsa v2"], ("an automaton in ltl2dstar's format", OTHER_AUTOMATON)),
    (
        &["version https://git-lfs"],
        ("a Git LFS pointer, and not the file itself", "run `git lfs pull`"),
    ),
];

/// The one problem that says what a text is, if it is of some other kind that is known.
pub(super) fn identify(text: &str, has_our_header: bool) -> Option<Problem> {
    let mut cursor = Cursor::new(text, 0);
    let next_line =
        || cursor.skip_blank(COMMENTS).then(|| (cursor.at, cursor.take_line().trim_end()));
    let lines: Vec<(usize, &str)> = std::iter::from_fn(next_line).take(SAMPLE).collect();
    let span = |&(at, line): &(usize, &str)| -> Span { at..at + line.len() };
    let problem = |line, (kind, cure): (&str, &str)| {
        Problem::at(span(line), format!("this is {kind}")).help(cure)
    };
    let first = lines.first()?;
    if let Some(fence) = fence(text) {
        return Some(fence);
    }
    if lines.iter().any(|(_, line)| mppg::is_vertex(Cursor::new(line, 0))) {
        return None;
    }
    let beginning = text[first.0..].chars().take(30).collect::<String>().to_lowercase();
    let begins = |(starts, _): &&(&[&str], _)| starts.iter().any(|it| beginning.starts_with(it));
    if let Some(&(_, kind)) = BY_BEGINNING.iter().find(begins) {
        return Some(problem(first, kind));
    }
    if dot::has_header(text) {
        let chance = ["probability=", "probability ="].iter().any(|key| text.contains(key));
        return chance.then(|| problem(first, STOCHASTIC));
    }
    if let Some((kind, cure)) = json_of_another_tool(&text[first.0..]) {
        return Some(problem(first, (kind, &cure)));
    }
    if let Some(found) = lines.iter().find_map(|line| Some(problem(line, by_line(line.1)?))) {
        return Some(found);
    }
    let texts: Vec<&str> = lines.iter().map(|&(_, line)| line).collect();
    edge_list(&texts).filter(|_| !has_our_header).map(|kind| problem(first, kind))
}

/// The kinds that one line anywhere gives away.
fn by_line(line: &str) -> Option<(&'static str, &'static str)> {
    let words: Vec<&str> = line.split_whitespace().take(4).collect();
    let natural = |word: &str| word.parse::<u64>().is_ok();
    let is_list = |word: &str| word.contains(',') && word.split_terminator(',').all(natural);
    match words[..] {
        ["Player", _, "wins", "from"] => Some(SOLUTION),
        ["p", "cnf" | "wcnf", ..] => Some(("a formula in DIMACS form", "a game belongs here")),
        ["p", _, n, m] if natural(n) && natural(m) => Some((
            "a graph in DIMACS form, which has no owners",
            "write its `a` or `e` lines as a CSV table with the header `from,to,cost,owner`",
        )),
        [id, priorities, _, ..] if natural(id) && is_list(priorities) => Some(GENERALISED),
        [id, _, "0" | "1", edges]
            if natural(id) && edges.split_once('|').is_some_and(|(target, _)| natural(target)) =>
        {
            Some(VARIABILITY)
        }
        _ => None,
    }
}

fn json_of_another_tool(text: &str) -> Option<(&'static str, String)> {
    const KIND: &str = "another tool's JSON";
    let cure = format!("{AS_TABLE}, or as the JSON of `mpplift convert memory --to json`");
    if text.starts_with('[') {
        return serde_json::from_str::<&RawValue>(text).is_ok().then_some((KIND, cure));
    }
    let fields: BTreeMap<String, &RawValue> = serde_json::from_str(text).ok()?;
    let has_edges = fields.contains_key("links") || fields.contains_key("edges");
    let vertices = nearest("vertices", fields.keys()).map(|key| fields[key].get());
    let are_ours = |list: &str| !list.contains('"') || list.contains("\"name\"");
    if fields.get("format").is_some_and(|format| format.get().starts_with("\"mpplift"))
        || (vertices.is_some_and(are_ours) && !has_edges)
        || fields.is_empty()
    {
        None
    } else if has_edges && fields.contains_key("nodes") {
        Some(("another tool's JSON: a list of nodes and one of edges, as networkx writes", cure))
    } else {
        Some((KIND, cure))
    }
}

fn edge_list(lines: &[&str]) -> Option<(&'static str, &'static str)> {
    let is_arrow = |line: &&str| {
        let mut line = Cursor::new(line, 0);
        line.name().is_ok() && line.eat_arrow()
    };
    if lines.iter().all(is_arrow) {
        return Some((
            "a list of edges or a strategy, with no owners",
            "give each vertex one line with its owner and priority, as in `idle con 1 -> busy:2`",
        ));
    }
    let [first, rest @ ..] = lines else { return None };
    if rest.is_empty() || !rest.iter().all(|line| is_edge(line)) {
        None
    } else if is_edge(first) {
        Some((
            "an edge list with no header, so its columns and owners are not known",
            "separate its columns with commas, add one for the owner of each edge's source, and \
             name them in a first line such as `from,to,cost,owner`",
        ))
    } else {
        (rest.len() > 1).then_some((
            "an edge list whose header is missing or not known",
            "separate its columns with commas, and name them `from`, `to`, `owner`, and `cost` or \
             `priority` or both",
        ))
    }
}

/// Whether a line is two names, followed by nothing but numbers and players.
fn is_edge(line: &str) -> bool {
    // networkx puts the attributes of an edge in braces.
    let line = line.split('{').next().unwrap_or_default().trim_end();
    let is_spaced = line.split_whitespace().next().is_some_and(|it| !it.contains([',', ';']));
    let cells = line.split([',', ';', ' ', '\t']).filter(|cell| !cell.is_empty());
    let cells: Vec<Word> = cells.map(|cell| Word { text: cell.into(), span: 0..0 }).collect();
    let [from, to, more @ ..] = &cells[..] else { return false };
    let is_pgsolver = is_spaced
        && from.is_integer()
        && (line.contains([';', ','])
            || (more.len() > 1 && more[0].as_player().is_some() && more[1].is_integer()));
    let is_mppg = (to.as_player().is_some() && !to.is_integer())
        || mppg::KEYWORDS.iter().any(|keyword| from.is(keyword));
    let is_datum = |cell: &Word| cell.text.parse::<f64>().is_ok() || cell.as_player().is_some();
    !is_pgsolver && !is_mppg && more.iter().all(is_datum)
}
