//! A figure with every place decided. SVG and TikZ only spell it out, and so they agree.

use super::geometry::{Course, Curve, Outline, Point, Rect, Side, point};
use super::text::{self, Text};

/// What a mark means. Each is a style of TikZ and a class of SVG, under its [`name`](Self::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Style {
    Con,
    Dis,
    /// The vertex that was just lifted, or the one that a play has come to.
    Current,
    Move,
    NotProgressive,
    /// The edge that decided a Lift, a strategy's move, or the cycle of a play.
    Heavy,
    /// The moves of a play before its cycle.
    Stem,
    /// An edge that a play does not take.
    Unused,
    ConWins,
    DisWins,
    Set,
    TreeNode,
    Branch,
    /// A thin line from a vertex to a label that stands apart from it.
    Leader,
    Label,
    Caption,
}

impl Style {
    pub fn name(self) -> &'static str {
        match self {
            Self::Con => "con",
            Self::Dis => "dis",
            Self::Current => "current",
            Self::Move => "move",
            Self::NotProgressive => "unprogressive",
            Self::Heavy => "heavy",
            Self::Stem => "stem",
            Self::Unused => "unused",
            Self::ConWins => "conwins",
            Self::DisWins => "diswins",
            Self::Set => "set",
            Self::TreeNode => "treenode",
            Self::Branch => "branch",
            Self::Leader => "leader",
            Self::Label => "note",
            Self::Caption => "caption",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    /// The outer ones first.
    pub frames: Vec<Frame>,
    /// Lines from one frame to another, each through its corners.
    pub branches: Vec<Vec<Point>>,
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
    pub labels: Vec<Label>,
    /// A box around everything. It is the same at every step of a game.
    pub bounds: Rect,
}

/// A rounded box: a set of a decomposition, or a node of a tree with its lines of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub rect: Rect,
    pub styles: Vec<Style>,
    pub lines: Vec<Text>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// A name that TikZ takes for a node.
    pub id: String,
    pub outline: Outline,
    pub styles: Vec<Style>,
    pub inside: Text,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub course: Course,
    pub styles: Vec<Style>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub anchor: Anchor,
    pub side: Side,
    pub lines: Vec<Text>,
    pub style: Style,
    /// The box that is kept for it. Wider lines are set smaller.
    pub room: Point,
}

/// What a label is attached to, so that in TikZ it follows when that is moved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    Point(Point),
    Node { node: usize, degrees: f64, gap: f64 },
    Arrow { arrow: usize, along: f64 },
}

impl Label {
    /// By how much the lines are shrunk to fit their room.
    pub fn scale(&self) -> f64 {
        (self.room.x / text::size(&self.lines).x).min(1.0)
    }
}

impl Figure {
    /// A caption is broken into lines of this width, unless the figure is wider.
    const CAPTION_WIDTH: f64 = 230.0;
    /// TeX has no length above 16,383 points.
    pub const WIDEST: f64 = 15_000.0;
    const MARGIN: f64 = 4.0;
    /// A label further than this from its vertex gets a leader.
    const NEAR: f64 = 10.0;

    pub fn curve(&self, arrow: &Arrow) -> Curve {
        arrow.course.between(self.nodes[arrow.from].outline, self.nodes[arrow.to].outline)
    }

    pub fn position(&self, anchor: Anchor) -> Point {
        match anchor {
            Anchor::Point(at) => at,
            Anchor::Node { node, degrees, gap } => {
                self.nodes[node].outline.border(degrees) + Point::towards(degrees) * gap
            }
            Anchor::Arrow { arrow, along } => self.curve(&self.arrows[arrow]).at(along),
        }
    }

    /// The node, the direction and the length of each leader.
    pub fn leaders(&self) -> impl Iterator<Item = (usize, f64, f64)> {
        self.labels.iter().filter_map(|label| match label.anchor {
            Anchor::Node { node, degrees, gap } if gap > Self::NEAR => Some((node, degrees, gap)),
            _ => None,
        })
    }

    pub fn room_of(&self, label: &Label) -> Rect {
        label.side.place(self.position(label.anchor), label.room)
    }

    /// Puts the sentences of a caption under the figure, and sets its bounds.
    #[must_use]
    pub fn finished(mut self, caption: &[String]) -> Self {
        let curves = self.arrows.iter().flat_map(|arrow| self.curve(arrow).pieces(12));
        let boxes = (self.frames.iter().map(|frame| frame.rect))
            .chain(self.nodes.iter().map(|node| node.outline.bounds()))
            .chain(self.labels.iter().map(|label| self.room_of(label)))
            .chain(curves.map(Rect::around));
        self.bounds = boxes.reduce(Rect::union).unwrap_or_default();
        if !caption.is_empty() {
            let width = self.bounds.size().x.max(Self::CAPTION_WIDTH);
            let fit = |sentence: &String| text::wrapped(sentence, width - 2.0 * text::PADDING);
            let lines: Vec<Text> = caption.iter().flat_map(fit).collect();
            let at = point(self.bounds.centre().x.round(), self.bounds.min.y.round() - 6.0);
            let (room, side) = (point(width, text::size(&lines).y), Side::BELOW);
            self.bounds = self.bounds.union(side.place(at, room));
            self.labels.push(Label {
                anchor: Anchor::Point(at),
                side,
                lines,
                style: Style::Caption,
                room,
            });
        }
        self.bounds = self.bounds.grown(Self::MARGIN);
        self
    }
}

/// A length with no more digits than can be seen.
pub fn number(length: f64) -> String {
    ((length * 10.0).round() / 10.0 + 0.0).to_string()
}
