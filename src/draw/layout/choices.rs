//! The courses that an edge may take and the places where a label may stand, each with what it
//! costs by itself. None of them clashes with a vertex or with the outline of a set.

use crate::draw::diagram::{Diagram, EdgeMark};
use crate::draw::figure::Anchor;
use crate::draw::geometry::{Course, Curve, Outline, Point, Rect, Segment, Side, cross, point};
use crate::draw::text::{self, PADDING};

const BENDS: [f64; 6] = [15.0, 25.0, 35.0, 50.0, 65.0, 85.0];
/// How far along its edge a label may stand.
const ALONG: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
/// How far from its vertex.
const GAPS: [f64; 5] = [0.0, 6.0, 14.0, 24.0, 38.0];
/// How near an edge may come to a vertex that is not its end.
const CLEARANCE: f64 = 4.0;

/// An edge's course with the places for its label, or the places for any other label.
pub struct Choice {
    pub line: Option<Line>,
    pub cost: f64,
    pub spots: Vec<Spot>,
}

pub struct Line {
    pub course: Course,
    pub curve: Curve,
    pub pieces: Vec<Segment>,
    pub bounds: Rect,
}

#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub anchor: Anchor,
    pub side: Side,
    pub room: Rect,
    /// The way from a vertex to its label, if they are apart.
    pub gap: Option<Segment>,
    pub cost: f64,
}

impl Spot {
    /// What has to stay clear: the letters, and a little around them.
    pub fn ink(&self) -> Rect {
        self.room.grown(1.5 - PADDING)
    }
}

impl Line {
    fn new(course: Course, from: Outline, to: Outline) -> Self {
        let curve = course.between(from, to);
        let pieces: Vec<_> =
            curve.pieces(if course == Course::Straight { 1 } else { 12 }).collect();
        Self { course, curve, bounds: Rect::around(pieces.iter().flatten().copied()), pieces }
    }

    pub fn meets(&self, rect: Rect) -> bool {
        self.bounds.overlaps(rect) && self.pieces.iter().any(|&piece| rect.meets(piece))
    }

    pub fn distance_to(&self, place: Point) -> f64 {
        self.pieces.iter().map(|&piece| place.distance_to(piece)).fold(f64::INFINITY, f64::min)
    }
}

/// The choices of each edge, then of each vertex, then of each set.
pub fn choices(diagram: &Diagram, outlines: &[Outline], frames: &[Rect]) -> Vec<Vec<Choice>> {
    let borders: Vec<_> = frames.iter().flat_map(|frame| frame.sides()).collect();
    let fixed = Fixed { diagram, outlines, borders };
    let label = |spots: Vec<Spot>| {
        Vec::from_iter((!spots.is_empty()).then_some(Choice { line: None, cost: 0.0, spots }))
    };
    let edges = diagram.edges.iter().enumerate().map(|(arrow, mark)| fixed.courses(arrow, mark));
    let vertices = (0..outlines.len()).map(|node| label(fixed.beside_vertex(node)));
    let titles = diagram.sets.iter().zip(frames).map(|(set, &frame)| {
        label(along_the_top(frame, text::size(std::slice::from_ref(&set.title))))
    });
    edges.chain(vertices).chain(titles).collect()
}

/// What has its place already.
struct Fixed<'a> {
    diagram: &'a Diagram<'a>,
    outlines: &'a [Outline],
    borders: Vec<Segment>,
}

impl Fixed<'_> {
    fn courses(&self, arrow: usize, mark: &EdgeMark) -> Vec<Choice> {
        let [from, to] = mark.ends;
        let count = |ends| self.diagram.edges.iter().filter(|it| it.ends == ends).count();
        let mut courses = Vec::new();
        if from == to {
            // A loop points away from the vertex's other edges, and upwards if it can.
            let ends = self.diagram.edges.iter().map(|it| it.ends).filter(|it| it.contains(&from));
            let others = ends.flatten().filter(|&v| v != from);
            let ways =
                others.map(|v| (self.outlines[v].centre - self.outlines[from].centre).unit());
            for (degrees, rank) in [90, 0, 180, 270, 45, 135, 225, 315].into_iter().zip(0..) {
                let direction = Point::towards(degrees.into());
                let nearness = ways.clone().map(|way| way.dot(direction)).fold(0.0, f64::max);
                courses
                    .push((Course::Loop(degrees.into()), 0.15 * f64::from(rank) + 3.0 * nearness));
            }
        } else {
            // Two edges between the same vertices are a pair of arcs.
            let (is_opposed, is_twin) = (count([to, from]) > 0, count([from, to]) == 2);
            let is_short = (self.outlines[to].centre - self.outlines[from].centre).length() < 120.0;
            let usual = if is_short && (is_opposed || is_twin) { 25.0 } else { 15.0 };
            let (bent, right) = if is_opposed {
                (0.0, 1.0)
            } else if is_twin {
                (0.0, 0.01)
            } else {
                (2.0, 0.01)
            };
            courses.extend(
                (!is_opposed).then_some((Course::Straight, if is_twin { 4.0 } else { 0.0 })),
            );
            for angle in BENDS {
                let cost = bent + (angle - usual).abs() / 15.0;
                courses.extend([(Course::Bent(angle), cost), (Course::Bent(-angle), cost + right)]);
            }
        }
        let choice = |(course, cost): (Course, f64)| {
            let line = Line::new(course, self.outlines[from], self.outlines[to]);
            let mut others =
                self.outlines.iter().enumerate().filter(|&(v, _)| v != from && v != to);
            if others.any(|(_, outline)| line.meets(outline.bounds().grown(CLEARANCE))) {
                return None;
            }
            let spots = self.beside_line(arrow, mark, &line);
            let cost = cost + self.border_cost(&line);
            (mark.lines.is_empty() || !spots.is_empty()).then_some(Choice {
                line: Some(line),
                cost,
                spots,
            })
        };
        courses.into_iter().filter_map(choice).collect()
    }

    /// An edge should not leave a set that holds both of its ends, nor cross more than it must.
    fn border_cost(&self, line: &Line) -> f64 {
        let direct = [line.curve.0[0], line.curve.0[3]];
        let is_needless = |&&border: &&Segment| {
            line.pieces.iter().any(|&piece| cross(piece, border)) && !cross(direct, border)
        };
        2.0 * self.borders.iter().filter(is_needless).count() as f64
    }

    fn beside_line(&self, arrow: usize, mark: &EdgeMark, line: &Line) -> Vec<Spot> {
        let (size, mut spots) = (text::size(&mark.lines), Vec::new());
        for along in ALONG.into_iter().filter(|_| !mark.lines.is_empty()) {
            let left = line.curve.heading(along).degrees() + 90.0;
            for degrees in [left, left + 180.0] {
                // The outside of a curve, and the upper side of a straight line, read best.
                let is_best_side = match line.course {
                    Course::Straight => Point::towards(degrees - 1.0).y > 0.0,
                    Course::Bent(angle) => (angle > 0.0) == (degrees == left),
                    Course::Loop(_) => degrees == left,
                };
                let cost = 3.0 * (along - 0.5).abs()
                    + match line.course {
                        _ if is_best_side => 0.0,
                        Course::Straight => 0.1,
                        Course::Bent(_) | Course::Loop(_) => 1.5,
                    };
                for turn in [0.0, 22.0, -22.0] {
                    let (anchor, side) =
                        (Anchor::Arrow { arrow, along }, Side::towards(degrees + turn));
                    let room = side.place(line.curve.at(along), size);
                    let is_new = spots.iter().all(|spot: &Spot| spot.room != room);
                    if is_new && !line.meets(room.grown(1.5 - PADDING)) && self.is_clear(room, None)
                    {
                        spots.push(Spot {
                            anchor,
                            side,
                            room,
                            gap: None,
                            cost: cost + turn.abs() / 200.0,
                        });
                    }
                }
            }
        }
        spots
    }

    fn beside_vertex(&self, node: usize) -> Vec<Spot> {
        let (mark, outline) = (&self.diagram.vertices[node], self.outlines[node]);
        let size = point(mark.width + 2.0 * PADDING, text::size(&mark.lines).y);
        let mut spots = Vec::new();
        for (gap, turn) in GAPS.into_iter().flat_map(|gap| [0.0, 45.0, -45.0].map(|it| (gap, it))) {
            for direction in 0..8 {
                let degrees = f64::from(direction) * 45.0;
                let side = Side::towards(degrees + turn);
                let at = outline.border(degrees) + Point::towards(degrees) * gap;
                let room = side.place(at, size);
                // A label has to be nearer to its own vertex than to any other, however short it is.
                let is_own = |other: &Outline| {
                    *other == outline
                        || (other.centre - at).length() > 1.5 * (outline.centre - at).length()
                };
                if self.is_clear(room, Some(node)) && self.outlines.iter().all(is_own) {
                    let rank = [0.5, 0.8, 0.1, 0.8, 0.5, 0.8, 0.0, 0.8][direction as usize];
                    let cost = rank + gap / 3.0 + turn.abs() / 45.0 + self.confusion(room, node);
                    spots.push(Spot {
                        anchor: Anchor::Node { node, degrees, gap },
                        gap: (gap > 0.0).then_some([outline.border(degrees), at]),
                        side,
                        room,
                        cost,
                    });
                }
            }
        }
        spots
    }

    /// The cost of a vertex's label reaching up to other vertices.
    fn confusion(&self, room: Rect, node: usize) -> f64 {
        let others = self.outlines.iter().enumerate().filter(|&(v, _)| v != node);
        3.0 * others.filter(|(_, outline)| outline.meets(room.grown(10.0))).count() as f64
    }

    /// Whether a box is clear of the sets' outlines and of the vertices. It may touch its own.
    fn is_clear(&self, room: Rect, own: Option<usize>) -> bool {
        let margin = |v| if Some(v) == own { 2.0 - PADDING } else { 0.0 };
        !self.borders.iter().any(|&border| room.meets(border))
            && !self.outlines.iter().enumerate().any(|(v, it)| it.meets(room.grown(margin(v))))
    }
}

/// A set's title stands at its top, as far to the left as the edges allow.
fn along_the_top(frame: Rect, size: Point) -> Vec<Spot> {
    let side = Side { right: 1, above: -1 };
    let shifts = (0..).map(|step| 2.0 + 8.0 * f64::from(step));
    let spot = |shift: f64| {
        let at = point(frame.min.x + shift, frame.max.y - 0.5);
        Spot {
            anchor: Anchor::Point(at),
            gap: None,
            side,
            room: side.place(at, size),
            cost: (shift - 2.0).sqrt(),
        }
    };
    shifts.take_while(|shift| shift + size.x < frame.size().x).map(spot).collect()
}
