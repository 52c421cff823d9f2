//! Points, boxes and curves. Lengths are in TeX's points, `y` grows upwards, and angles are in
//! degrees, all as in TikZ.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// The point at distance 1 in a direction.
    pub fn towards(degrees: f64) -> Self {
        let (y, x) = degrees.to_radians().sin_cos();
        point(x, y)
    }

    pub fn degrees(self) -> f64 {
        self.y.atan2(self.x).to_degrees()
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Self {
        self * self.length().recip()
    }

    pub fn distance_to(self, [a, b]: Segment) -> f64 {
        let along = ((self - a).dot(b - a) / (b - a).dot(b - a)).clamp(0.0, 1.0);
        (a + (b - a) * along - self).length()
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

pub type Segment = [Point; 2];

/// Whether each segment has its ends on the two sides of the other.
pub fn cross([a, b]: Segment, [c, d]: Segment) -> bool {
    let is_left = |from: Point, to: Point, it: Point| (to - from).cross(it - from) > 0.0;
    is_left(a, b, c) != is_left(a, b, d) && is_left(c, d, a) != is_left(c, d, b)
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn centred(centre: Point, size: Point) -> Self {
        Self { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    /// The least box around some points.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let boxes = points.into_iter().map(|it| Self { min: it, max: it });
        boxes.reduce(Self::union).unwrap_or_default()
    }

    pub fn union(self, other: Self) -> Self {
        let min = point(self.min.x.min(other.min.x), self.min.y.min(other.min.y));
        Self { min, max: point(self.max.x.max(other.max.x), self.max.y.max(other.max.y)) }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub fn corners(self) -> [Point; 4] {
        [self.min, point(self.max.x, self.min.y), self.max, point(self.min.x, self.max.y)]
    }

    pub fn sides(self) -> [Segment; 4] {
        let [a, b, c, d] = self.corners();
        [[a, b], [b, c], [c, d], [d, a]]
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }

    pub fn meets(self, [a, b]: Segment) -> bool {
        let reach = self.size().x * (b.y - a.y).abs() + self.size().y * (b.x - a.x).abs();
        self.overlaps(Self { min: a, max: a }.union(Self { min: b, max: b }))
            && 2.0 * (b - a).cross(self.centre() - a).abs() <= reach
    }

    pub fn distance_to(self, it: Point) -> f64 {
        let nearest = point(it.x.clamp(self.min.x, self.max.x), it.y.clamp(self.min.y, self.max.y));
        (nearest - it).length()
    }
}

/// The side of a point on which a label stands: each number is −1, 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Side {
    pub right: i8,
    pub above: i8,
}

impl Side {
    pub const BELOW: Self = Self { right: 0, above: -1 };

    /// The nearest of the eight sides to a direction.
    pub fn towards(degrees: f64) -> Self {
        let Point { x, y } = Point::towards((degrees / 45.0).round() * 45.0);
        Self { right: x.round() as i8, above: y.round() as i8 }
    }

    /// The box of a size that touches a point from this side.
    pub fn place(self, at: Point, size: Point) -> Rect {
        let offset = point(f64::from(self.right) * size.x, f64::from(self.above) * size.y);
        Rect::centred(at + offset * 0.5, size)
    }
}

/// A vertex as it is drawn: a square or a circle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outline {
    pub centre: Point,
    /// Half of its width.
    pub radius: f64,
    pub is_square: bool,
}

impl Outline {
    /// Where a ray from the centre leaves it.
    pub fn border(self, degrees: f64) -> Point {
        let ray = Point::towards(degrees);
        let stretch = if self.is_square { ray.x.abs().max(ray.y.abs()) } else { 1.0 };
        self.centre + ray * (self.radius / stretch)
    }

    pub fn bounds(self) -> Rect {
        Rect::centred(self.centre, point(2.0, 2.0) * self.radius)
    }

    pub fn meets(self, rect: Rect) -> bool {
        self.bounds().overlaps(rect)
            && (self.is_square || rect.distance_to(self.centre) < self.radius)
    }
}

/// The course of an edge, in the terms of TikZ's `to` paths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Course {
    Straight,
    /// Bent to the left by an angle, or to the right if it is negative.
    Bent(f64),
    /// A loop that points in a direction.
    Loop(f64),
}

impl Course {
    /// A loop leaves and comes back this many degrees to each side of its direction.
    pub const LOOP_SPREAD: f64 = 25.0;
    /// The distance of a loop's control points from its ends.
    pub const LOOP_REACH: f64 = 26.0;
    /// The same for a bent edge, as a part of its length. The number is TikZ's.
    const BEND_REACH: f64 = 0.3915;

    /// The curve that TikZ draws for this course.
    pub fn between(self, from: Outline, to: Outline) -> Curve {
        let heading = (to.centre - from.centre).degrees();
        let (out, back) = match self {
            Self::Straight => (heading, heading + 180.0),
            Self::Bent(angle) => (heading + angle, heading + 180.0 - angle),
            Self::Loop(direction) => (direction + Self::LOOP_SPREAD, direction - Self::LOOP_SPREAD),
        };
        let (start, end) = (from.border(out), to.border(back));
        let reach = match self {
            Self::Straight => (end - start).length() / 3.0,
            Self::Bent(_) => (end - start).length() * Self::BEND_REACH,
            Self::Loop(_) => Self::LOOP_REACH,
        };
        Curve([start, start + Point::towards(out) * reach, end + Point::towards(back) * reach, end])
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub fn at(self, t: f64) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    /// The direction of travel.
    pub fn heading(self, t: f64) -> Point {
        (self.at(t + 0.01) - self.at(t - 0.01)).unit()
    }

    /// The curve as so many straight pieces.
    pub fn pieces(self, count: usize) -> impl Iterator<Item = Segment> {
        let at = move |piece: usize| self.at(piece as f64 / count as f64);
        (0..count).map(move |piece| [at(piece), at(piece + 1)])
    }
}
