//! Likely slips in a hand-made game.

use std::collections::HashMap;

use super::{Tested, just_above, listed};
use crate::game::{Game, Objective, Player, Value, Vertex};
use crate::play::counted;
use crate::runtime::{Monitor, Stopped};
use crate::session::analysis::Analysis;
use crate::solve::{Solver, solve_monitored};

/// How many warnings of one kind are spelled out.
const SHOWN: usize = 10;

/// The warnings about the vertices that no `expect` line vouches for, each with its place.
pub fn warnings(
    analysis: &Analysis,
    tested: &[Tested],
    monitor: &Monitor,
) -> Result<Vec<String>, Stopped> {
    let (file, game) = (analysis.file(), analysis.game());
    let mut vouched_for = vec![false; game.vertex_count()];
    for one in tested.iter().filter(|one| one.holds()) {
        vouched_for[one.vertex.index()] = true;
    }
    let doubtful: Vec<Vertex> = game.vertices().filter(|v| !vouched_for[v.index()]).collect();
    let warn = |v: Option<Vertex>, text: String| match v.and_then(|v| file.line(v)) {
        Some(line) => format!("warning: {}:{line}: {text}", file.origin),
        None => format!("warning: {}: {text}", file.origin),
    };

    let mut warnings = Vec::new();
    let mut each = |slip: &dyn Fn(Vertex) -> Option<String>, kind: &str| {
        let mut slips = doubtful.iter().filter_map(|&v| Some((v, slip(v)?)));
        warnings.extend(slips.by_ref().take(SHOWN).map(|(v, text)| warn(Some(v), text)));
        let more = Some(slips.count()).filter(|&more| more > 0);
        warnings.extend(more.map(|more| {
            warn(None, format!("{} {kind}", counted(more, "vertex").replace(' ', " more ")))
        }));
    };
    each(&|v| orphan(game, v).filter(|_| Some(v) != file.start), "that nothing leads to");
    let is_start = |v: Vertex| v.index() == 0 || Some(v) == file.start || vouched_for[v.index()];
    let islands = islands(game, is_start);
    each(&|v| islands.get(&v).map(|members| island(game, members)), "on cycles with no way in");
    each(&|v| repeated_edge(game, v), "with a repeated edge");

    if doubtful.is_empty() {
        return Ok(warnings);
    }
    if game.vertices().all(|v| game.priority(v).favours() == Player::Dis) {
        let text = "no priority is odd, so Con cannot win anywhere; give an odd one to a vertex \
                    that he should keep visiting";
        warnings.push(warn(None, text.into()));
    } else if file.objective == Objective::MeanPayoffParity && !game.only_parity_matters() {
        let (tied, threshold) = (tied(analysis, doubtful, monitor)?, game.threshold());
        let text = format!(
            "a mean of exactly the threshold {threshold} gives {} to Dis, since Con needs a mean \
             strictly below it; raise the threshold a little, or say `expect dis` if it is meant",
            listed(tied.iter().map(|&v| game.name(v)))
        );
        warnings.extend(tied.first().map(|&first| warn(Some(first), text)));
    }
    Ok(warnings)
}

/// Those of some vertices whose value is the threshold: Dis wins there, and loses just above it.
fn tied(
    analysis: &Analysis,
    mut vertices: Vec<Vertex>,
    monitor: &Monitor,
) -> Result<Vec<Vertex>, Stopped> {
    let (game, solution) = (analysis.game(), analysis.solution().wait(monitor)?);
    vertices.retain(|&v| solution.winner(v) == Player::Dis);
    if vertices.is_empty() {
        return Ok(vertices);
    }
    // One more solution takes far less time than all the values.
    if let Some(above) =
        just_above(game.threshold(), game).and_then(|above| game.with_threshold(above).ok())
    {
        let solution = solve_monitored(&above, Solver::default(), monitor)?;
        vertices.retain(|&v| solution.winner(v) == Player::Con);
    } else {
        let values = analysis.values().wait(monitor)?;
        vertices.retain(|v| values[v.index()] == Value::Finite(game.threshold()));
    }
    Ok(vertices)
}

/// A play is taken to start at the first vertex. A self-loop is no way in.
fn orphan(game: &Game, v: Vertex) -> Option<String> {
    (v.index() > 0 && game.predecessors(v).all(|u| u == v)).then(|| {
        let name = game.name(v);
        format!("nothing leads to {name}; add an edge to it, or an `expect` if plays start there")
    })
}

/// The components of several vertices that no edge enters and no play starts in, by first vertex.
fn islands(game: &Game, is_start: impl Fn(Vertex) -> bool) -> HashMap<Vertex, Vec<Vertex>> {
    let components = game.graph().components();
    let island = |nodes: &[u32]| {
        let mut members: Vec<Vertex> = nodes.iter().copied().map(Vertex).collect();
        members.sort_unstable();
        let is_way_in = |&v: &Vertex| {
            is_start(v) || game.predecessors(v).any(|u| members.binary_search(&u).is_err())
        };
        (!members.iter().any(is_way_in)).then(|| (members[0], members))
    };
    components.iter().filter(|nodes| nodes.len() > 1).filter_map(island).collect()
}

fn island(game: &Game, members: &[Vertex]) -> String {
    let names = listed(members.iter().map(|&v| game.name(v)));
    format!(
        "{names} are reached only from one another; add an edge to one, or an `expect` if plays \
         start there"
    )
}

/// Parallel edges with different costs are a way to model a choice, and pass.
fn repeated_edge(game: &Game, v: Vertex) -> Option<String> {
    let mut edges: Vec<_> =
        game.edges(v).map(|edge| (game.target(edge), game.cost(edge))).collect();
    edges.sort_unstable();
    let (u, _) = edges.windows(2).find(|pair| pair[0] == pair[1])?[0];
    let (from, to) = (game.name(v), game.name(u));
    Some(format!("the edge {from} -> {to} is repeated; drop one, or correct its target"))
}
