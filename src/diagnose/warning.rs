//! Likely slips in a hand-made game.

use super::explain::Explainer;
use super::pattern::broken_patterns;
use super::thresholds::just_above;
use super::{Repair, Tested};
use crate::format::GameFile;
use crate::game::{Game, Objective, Player, Value, Vertex};
use crate::runtime::Stopped;

/// Something that is allowed, and is seldom meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Warning {
    /// No edge from another vertex leads to this one, and no play is said to start there.
    NoWayIn(Vertex),
    /// The same of a strongly connected component of several vertices, which are in order.
    NoWayInto(Vec<Vertex>),
    /// Two edges have the same ends and the same cost.
    RepeatedEdge { from: Vertex, to: Vertex },
    /// A line differs from all of its many siblings, and this edit would make it like them.
    BrokenPattern(Repair),
    /// No priority is odd, so Con cannot win anywhere.
    NoOddPriority,
    /// The value of these vertices is exactly the threshold, which gives them to Dis.
    Tie(Vec<Vertex>),
}

/// The warnings about the vertices that no `expect` line vouches for, kind by kind.
pub(super) fn warnings(
    explainer: &mut Explainer,
    tested: &[Tested],
) -> Result<Vec<Warning>, Stopped> {
    let file = explainer.answers.file();
    let game = &file.game;
    let mut vouched_for = vec![false; game.vertex_count()];
    tested.iter().filter(|one| one.holds()).for_each(|one| vouched_for[one.vertex.index()] = true);
    let doubtful: Vec<Vertex> = game.vertices().filter(|v| !vouched_for[v.index()]).collect();

    let mut sources = cut_off(file);
    sources.sort_unstable_by_key(|members| (members.len() > 1, members[0]));
    let no_way_in = |members: Vec<Vertex>| match members[..] {
        [only] => Warning::NoWayIn(only),
        _ => Warning::NoWayInto(members),
    };
    let mut warnings: Vec<Warning> = sources.into_iter().map(no_way_in).collect();
    warnings.extend(doubtful.iter().filter_map(|&v| repeated_edge(game, v)));

    if doubtful.is_empty() {
        return Ok(warnings);
    }
    let broken =
        broken_patterns(game).into_iter().filter(|it| !vouched_for[it.edit.vertex.index()]);
    warnings.extend(broken.map(Warning::BrokenPattern));
    if game.vertices().all(|v| game.priority(v).favours() == Player::Dis) {
        warnings.push(Warning::NoOddPriority);
    } else if file.objective == Objective::MeanPayoffParity && !game.only_parity_matters() {
        let tied = tied(explainer, doubtful)?;
        warnings.extend((!tied.is_empty()).then_some(Warning::Tie(tied)));
    }
    Ok(warnings)
}

/// Those of some vertices whose value is the threshold: Dis wins there, and loses just above it.
fn tied(explainer: &mut Explainer, mut vertices: Vec<Vertex>) -> Result<Vec<Vertex>, Stopped> {
    let (answers, monitor) = (explainer.answers, explainer.monitor);
    let (game, solution) = (answers.game(), answers.solution(monitor)?);
    vertices.retain(|&v| solution.winner(v) == Player::Dis);
    if vertices.is_empty() {
        return Ok(vertices);
    }
    // One more solution takes far less time than all the values.
    if let Some(above) = just_above(game) {
        let above = explainer.solved(above)?;
        vertices.retain(|&v| above.solution.winner(v) == Player::Con);
    } else {
        let values = answers.values(monitor)?;
        vertices.retain(|v| values[v.index()] == Value::Finite(game.threshold()));
    }
    Ok(vertices)
}

/// For each vertex, whether a play starts there. One is taken to start at the first, and even an
/// `expect` line that fails says that one starts at its vertices.
pub(super) fn starts(file: &GameFile) -> Vec<bool> {
    let mut is_start = vec![false; file.game.vertex_count()];
    let named = file.expectations.iter().map(|one| one.vertex);
    named.chain(file.start).chain([Vertex(0)]).for_each(|v| is_start[v.index()] = true);
    is_start
}

/// The strongly connected components that no edge enters and no play starts in, each in order.
pub(super) fn cut_off(file: &GameFile) -> Vec<Vec<Vertex>> {
    let (game, is_start) = (&file.game, starts(file));
    let source = |nodes: &[u32]| {
        let mut members: Vec<Vertex> = nodes.iter().copied().map(Vertex).collect();
        members.sort_unstable();
        let is_entered = |&v: &Vertex| {
            is_start[v.index()] || game.predecessors(v).any(|u| members.binary_search(&u).is_err())
        };
        (!members.iter().any(is_entered)).then_some(members)
    };
    game.graph().components().iter().filter_map(source).collect()
}

/// Parallel edges with different costs are a way to model a choice, and pass.
fn repeated_edge(game: &Game, v: Vertex) -> Option<Warning> {
    let mut edges: Vec<_> =
        game.edges(v).map(|edge| (game.target(edge), game.cost(edge))).collect();
    edges.sort_unstable();
    let (to, _) = edges.windows(2).find(|pair| pair[0] == pair[1])?[0];
    Some(Warning::RepeatedEdge { from: v, to })
}
