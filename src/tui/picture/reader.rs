//! Reads a picture back as a person would, from its characters alone. It is the tests' oracle, and
//! knows nothing of layouts.

use crate::game::{Cost, Player};
use ratatui::buffer::Buffer;

/// A column and a row, or a move by one cell.
type Point = (i32, i32);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SeenVertex {
    pub name: String,
    pub owner: Player,
    pub priority: u32,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SeenEdge {
    pub from: String,
    pub to: String,
    pub cost: Cost,
    pub dashed: bool,
}

/// Every vertex and edge of a whole graph, sorted. Names must be words of narrow letters.
pub fn read(buffer: &Buffer) -> (Vec<SeenVertex>, Vec<SeenEdge>) {
    let symbols = |row: &[ratatui::buffer::Cell]| row.iter().map(|cell| cell.symbol()).collect();
    let rows = buffer.content.chunks(buffer.area.width.into()).map(symbols);
    let grid = CharacterGrid(rows.map(|row: String| row.chars().collect()).collect());
    let points = || buffer.area.positions().map(|position| (position.x.into(), position.y.into()));
    let figures: Vec<DrawnVertex> =
        points().filter_map(|at| grid.card(at).or_else(|| grid.pill(at))).collect();
    let mut edges: Vec<SeenEdge> = points().filter_map(|at| grid.edge(at, &figures)).collect();
    let mut vertices: Vec<SeenVertex> = figures.into_iter().map(|figure| figure.vertex).collect();
    vertices.sort();
    edges.sort();
    (vertices, edges)
}

/// A vertex, with its first and last cell.
struct DrawnVertex {
    vertex: SeenVertex,
    corners: [Point; 2],
}

struct CharacterGrid(Vec<Vec<char>>);

impl CharacterGrid {
    fn at(&self, (x, y): Point) -> char {
        let cell = self.0.get(y as usize).and_then(|row| row.get(x as usize));
        cell.copied().unwrap_or('\n')
    }

    /// The characters around a point that are all of a kind, and the column of the first.
    fn run(&self, (x, y): Point, belongs: impl Fn(char) -> bool) -> (i32, String) {
        let inside = |x: &i32| self.at((*x, y)) != '\n' && belongs(self.at((*x, y)));
        let first = (0..=x).rev().take_while(inside).last().unwrap_or(x);
        (first, (first..).take_while(inside).map(|x| self.at((x, y))).collect())
    }

    /// The card whose `π` is at a point.
    fn card(&self, (x, y): Point) -> Option<DrawnVertex> {
        (self.at((x, y)) == 'π').then(|| {
            let (first, priority) = self.run((x, y), |c| !"│├┤║╟╢".contains(c));
            let (_, name) = self.run((x, y - 1), |c| !"│├┤║╟╢".contains(c));
            let last = (first + priority.chars().count() as i32, y + 1);
            let owner = if self.at(last) == '╝' { Player::Con } else { Player::Dis };
            let priority = priority.trim().trim_start_matches("π=").parse().unwrap();
            let vertex = SeenVertex { name: name.trim().into(), owner, priority };
            DrawnVertex { vertex, corners: [(first - 1, y - 2), last] }
        })
    }

    /// The one-row vertex that opens at a point.
    fn pill(&self, (x, y): Point) -> Option<DrawnVertex> {
        let owner = match self.at((x, y)) {
            '[' => Player::Con,
            '(' => Player::Dis,
            _ => return None,
        };
        let (_, text) = self.run((x + 1, y), |c| !"[]()".contains(c));
        let (name, priority) = text.split_once(' ')?;
        let vertex = SeenVertex { name: name.into(), owner, priority: priority.parse().ok()? };
        Some(DrawnVertex {
            vertex,
            corners: [(x - 1, y), (x + 1 + text.chars().count() as i32, y)],
        })
    }

    /// Follows the edge whose arrowhead is at a point back to where it starts.
    fn edge(&self, head: Point, figures: &[DrawnVertex]) -> Option<SeenEdge> {
        let kind = "▲▶▼◀△▷▽◁".chars().position(|c| c == self.at(head))?;
        let name_at = |(x, y): Point| {
            let holds = |DrawnVertex { corners: [first, last], .. }: &&DrawnVertex| {
                (first.0..=last.0).contains(&x) && (first.1..=last.1).contains(&y)
            };
            figures.iter().find(holds).map(|figure| figure.vertex.name.clone())
        };
        let (mut dx, mut dy) = [(0, 1), (-1, 0), (0, -1), (1, 0)][kind % 4];
        let to = name_at((head.0 - dx, head.1 - dy)).expect("an arrowhead touches a vertex");
        let is_numeral = |c: char| c.is_ascii_digit() || "+−".contains(c);
        let (mut at, mut costs) = (head, Vec::new());
        loop {
            at = (at.0 + dx, at.1 + dy);
            if let Some(from) = name_at(at) {
                let [cost] = costs[..] else { panic!("the edge to {head:?} has costs {costs:?}") };
                return Some(SeenEdge { from, to, cost, dashed: kind >= 4 });
            }
            let arms = match self.at(at) {
                '─' | '━' | '╌' | '╍' | '│' | '┃' | '╎' | '╏' => continue,
                '╭' | '┏' => (1, 1),
                '╮' | '┓' => (-1, 1),
                '╰' | '┗' => (1, -1),
                '╯' | '┛' => (-1, -1),
                _ => {
                    let (_, label) = self.run((at.0 + dx, at.1), is_numeral);
                    costs.push(label.replace('−', "-").parse().expect("a line is unbroken"));
                    at.0 += dx * (label.chars().count() as i32 + 1);
                    continue;
                }
            };
            assert!(arms.0 == -dx || arms.1 == -dy, "the corner at {at:?} is not joined");
            (dx, dy) = if dx == 0 { (arms.0, 0) } else { (0, arms.1) };
        }
    }
}
