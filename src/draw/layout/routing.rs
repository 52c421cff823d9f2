//! The course of each edge and the place of each label, once the vertices have their places.
//!
//! Each edge, vertex and set has a few [`choices`]. In turn each takes the one that costs least
//! beside what the others have taken, until none changes. A clash costs more than any blemish, and
//! routes that still have one are refused.

use super::choices::{Choice, Line, Spot, choices};
use crate::draw::diagram::Diagram;
use crate::draw::geometry::{Course, Outline, Rect, cross};
use crate::runtime::{Monitor, Stopped};

/// A label on a line, a label or a vertex; an edge through a vertex; two edges on top of each other.
pub const CLASH: f64 = 1000.0;
const CROSSING: f64 = 3.5;
/// An edge between a vertex and its label.
const PARTING: f64 = 12.0;
const ENDS_TOUCH: f64 = 3.0;
/// A label so near to another edge or label that a reader could take it to belong there.
const CROWDING: f64 = 2.0;
const NEAR: f64 = 4.0;

const MOST_ROUNDS: usize = 6;

#[derive(Clone, Debug)]
pub struct Routes {
    pub courses: Vec<Course>,
    /// The labels of the edges, then of the vertices, then of the sets.
    pub spots: Vec<Option<Spot>>,
    pub cost: f64,
}

/// There are none if a clash remains.
pub fn route(
    diagram: &Diagram,
    outlines: &[Outline],
    frames: &[Rect],
    monitor: &Monitor,
) -> Result<Option<Routes>, Stopped> {
    let choices = choices(diagram, outlines, frames);
    let mut taken: Vec<Option<Taken>> = vec![None; choices.len()];
    for _ in 0..MOST_ROUNDS {
        let mut has_changed = false;
        for (index, choices) in choices.iter().enumerate() {
            monitor.proceed()?;
            let before = taken[index].take().map(Taken::key);
            let Some((_, best)) = cheapest(choices, &taken) else { return Ok(None) };
            has_changed |= before != Some(best.key());
            taken[index] = Some(best);
        }
        if !has_changed {
            break;
        }
    }
    let mut cost = 0.0;
    for index in 0..taken.len() {
        let Some(own) = taken[index].take() else { continue };
        let spot = own.spot.map_or(0.0, |spot| spot_cost(spot, &taken));
        let own_cost = line_cost(own.choice, &taken) + spot;
        if own_cost >= CLASH {
            return Ok(None);
        }
        (cost, taken[index]) = (cost + own_cost, Some(own));
    }
    let taken = || taken.iter().flatten();
    let courses = taken().filter_map(|it| Some(it.choice.line.as_ref()?.course)).collect();
    Ok(Some(Routes { courses, spots: taken().map(|it| it.spot.copied()).collect(), cost }))
}

#[derive(Clone, Copy)]
struct Taken<'a> {
    choice: &'a Choice,
    spot: Option<&'a Spot>,
}

impl Taken<'_> {
    fn key(self) -> (Option<Course>, Option<Rect>) {
        (self.choice.line.as_ref().map(|line| line.course), self.spot.map(|spot| spot.room))
    }
}

fn cheapest<'a>(choices: &'a [Choice], others: &[Option<Taken>]) -> Option<(f64, Taken<'a>)> {
    let (mut least, mut best) = (f64::INFINITY, None);
    for choice in choices {
        if choice.cost >= least {
            continue;
        }
        let line = line_cost(choice, others);
        let unlabelled = choice.spots.is_empty().then_some(None);
        for spot in choice.spots.iter().map(Some).chain(unlabelled) {
            if line + spot.map_or(0.0, |spot| spot.cost) < least {
                let cost = line + spot.map_or(0.0, |spot| spot_cost(spot, others));
                if cost < least {
                    (least, best) = (cost, Some(Taken { choice, spot }));
                }
            }
        }
    }
    Some((least, best?))
}

fn line_cost(choice: &Choice, others: &[Option<Taken>]) -> f64 {
    let Some(line) = &choice.line else { return choice.cost };
    let beside = |other: &Taken| {
        other.choice.line.as_ref().map_or(0.0, |other| between_lines(line, other))
            + other.spot.map_or(0.0, |spot| between_line_and_label(line, spot))
    };
    choice.cost + others.iter().flatten().map(beside).sum::<f64>()
}

fn spot_cost(spot: &Spot, others: &[Option<Taken>]) -> f64 {
    let beside = |other: &Taken| {
        other.choice.line.as_ref().map_or(0.0, |line| between_line_and_label(line, spot))
            + other.spot.map_or(0.0, |other| between_labels(spot, other))
    };
    spot.cost + others.iter().flatten().map(beside).sum::<f64>()
}

fn between_labels(a: &Spot, b: &Spot) -> f64 {
    match (a.ink().overlaps(b.ink()), a.ink().grown(1.5 * NEAR).overlaps(b.ink())) {
        (true, _) => CLASH,
        (_, true) => CROWDING,
        _ => 0.0,
    }
}

fn between_line_and_label(line: &Line, spot: &Spot) -> f64 {
    let parts = |gap| line.pieces.iter().any(|&piece| cross(piece, gap));
    let is_near = line.meets(spot.ink().grown(NEAR));
    if is_near && line.meets(spot.ink()) {
        CLASH
    } else if spot.gap.is_some_and(parts) {
        PARTING
    } else if is_near {
        CROWDING
    } else {
        0.0
    }
}

fn between_lines(a: &Line, b: &Line) -> f64 {
    if !a.bounds.grown(2.0 * NEAR).overlaps(b.bounds) {
        return 0.0;
    }
    let runs_along = |a: &Line, b: &Line| {
        let is_near = |t: &f64| b.distance_to(a.curve.at(*t)) < NEAR;
        is_near(&0.5) && [0.25, 0.75].iter().any(is_near)
    };
    if runs_along(a, b) || runs_along(b, a) {
        return CLASH;
    }
    let near_b = a.pieces.iter().filter(|&&piece| b.bounds.meets(piece));
    let crossings: usize =
        near_b.map(|&piece| b.pieces.iter().filter(|&&other| cross(piece, other)).count()).sum();
    let ends = |line: &Line| [line.curve.0[0], line.curve.0[3]];
    let touch = ends(a).iter().any(|&end| ends(b).iter().any(|&it| (it - end).length() < NEAR));
    crossings as f64 * CROSSING + if touch { ENDS_TOUCH } else { 0.0 }
}
