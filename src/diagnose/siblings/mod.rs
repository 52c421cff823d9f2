//! The regularity of a hand-made model: `night2`, `night3` and `night4` do the same, one apart.
//!
//! Vertices whose names have one shape are *siblings*. A line has *traits*, and is *odd* as far as
//! they differ from its siblings'. See "Repairs" in `docs/algorithms.md`.

mod names;

use std::collections::HashMap;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use self::names::{BLANK, Indexed, take_apart};
use crate::game::{Cost, Edge, Game, Player, Priority, Vertex};

/// Something that a line may have in common with its siblings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LineFeature {
    Owner(Player),
    Priority(Priority),
    Degree(usize),
    /// An edge, by a hash of its target's shape and of how its numbers differ from the source's.
    Step(u64),
    StepWithCost(u64, Cost),
    /// An edge to any vertex of a shape.
    ShapeWithCost(usize, Cost),
    /// An edge to one fixed vertex, as after a reset. Only its absence is odd.
    Target(Vertex),
}

/// The traits of one edge. The first two are its step, in whole numbers and digit by digit.
pub type EdgeTraits = [LineFeature; 6];

/// Counts, with a hash that makes every run alike.
pub type Counts<K> = HashMap<K, u32, FixedState>;

pub struct Siblings<'a> {
    game: &'a Game,
    names: Vec<Indexed>,
    shapes: Vec<String>,
    /// The vertices of each shape.
    families: Vec<Vec<Vertex>>,
    is_interior: Vec<bool>,
    /// For each shape, how many of its lines have each trait.
    counts: Vec<Counts<LineFeature>>,
}

impl<'a> Siblings<'a> {
    pub fn new(game: &'a Game) -> Self {
        let (names, shapes) = take_apart(game);
        let (families, counts) =
            (vec![Vec::new(); shapes.len()], vec![Counts::default(); shapes.len()]);
        let mut siblings = Self {
            game,
            names,
            shapes,
            families,
            is_interior: vec![true; game.vertex_count()],
            counts,
        };
        for v in game.vertices() {
            let shape = siblings.names[v.index()].shape;
            siblings.families[shape].push(v);
            for own in siblings.traits(v).into_keys() {
                *siblings.counts[shape].entry(own).or_default() += 1;
            }
        }
        siblings.mark_interiors();
        siblings
    }

    /// The vertex and its siblings, in the order of the file.
    pub fn family(&self, v: Vertex) -> &[Vertex] {
        &self.families[self.names[v.index()].shape]
    }

    /// What the names of a family have in common, with `*` for what varies: `night*`.
    pub fn pattern(&self, v: Vertex) -> String {
        self.shapes[self.names[v.index()].shape].replace(BLANK, "*")
    }

    /// Whether a name is more than a number. If not, its family is all the game, and says little.
    pub fn has_words(&self, v: Vertex) -> bool {
        self.shapes[self.names[v.index()].shape].contains(char::is_alphabetic)
    }

    /// Whether each number in a name is strictly between those of two siblings, and so is each
    /// digit where all the names are equally long. At the ends of a range, lines differ rightly.
    pub fn is_interior(&self, v: Vertex) -> bool {
        self.is_interior[v.index()]
    }

    fn mark_interiors(&mut self) {
        for family in &self.families {
            let names = || family.iter().map(|v| &self.names[v.index()]);
            let is_aligned =
                names().all(|name| name.digits.len() == self.names[family[0].index()].digits.len());
            let coordinates = |name: &Indexed| {
                [&name.numbers[..], if is_aligned { &name.digits } else { &[] }].concat()
            };
            let rows: Vec<Vec<i64>> = names().map(coordinates).collect();
            for place in 0..rows[0].len() {
                let column = || rows.iter().filter_map(|row| row.get(place));
                let ends = [column().min(), column().max()];
                for (v, row) in family.iter().zip(&rows) {
                    self.is_interior[v.index()] &= !ends.contains(&row.get(place));
                }
            }
        }
    }

    /// The traits of a line, each with the number of times that it has it.
    pub fn traits(&self, v: Vertex) -> Counts<LineFeature> {
        let of_edges = self.game.edges(v).flat_map(|edge| self.traits_of(v, edge));
        let mut traits = Counts::default();
        for own in self.line_traits(v).into_iter().chain(of_edges) {
            *traits.entry(own).or_default() += 1;
        }
        traits
    }

    /// The traits of a line that are not those of one edge.
    pub fn line_traits(&self, v: Vertex) -> [LineFeature; 3] {
        [
            LineFeature::Owner(self.game.owner(v)),
            LineFeature::Priority(self.game.priority(v)),
            LineFeature::Degree(self.game.edges(v).len()),
        ]
    }

    pub fn traits_of(&self, v: Vertex, edge: Edge) -> EdgeTraits {
        let u = self.game.target(edge);
        self.edge_traits(self.steps(v, u), u, self.game.cost(edge))
    }

    /// How the name of `u` differs from that of `v`, in whole numbers and digit by digit.
    pub fn steps(&self, v: Vertex, u: Vertex) -> [u64; 2] {
        let (from, to) = (&self.names[v.index()], &self.names[u.index()]);
        [(&from.numbers, &to.numbers, 0), (&from.digits, &to.digits, 1)].map(|(old, new, kind)| {
            let offsets = old.iter().zip(new).map(|(old, new)| new - old);
            let hasher = FixedState::default();
            offsets.fold(hasher.hash_one((to.shape, kind)), |hash, offset| {
                hasher.hash_one((hash, offset))
            })
        })
    }

    pub fn edge_traits(&self, [whole, digits]: [u64; 2], u: Vertex, cost: Cost) -> EdgeTraits {
        [
            LineFeature::Step(whole),
            LineFeature::Step(digits),
            LineFeature::StepWithCost(whole, cost),
            LineFeature::StepWithCost(digits, cost),
            LineFeature::ShapeWithCost(self.names[u.index()].shape, cost),
            LineFeature::Target(u),
        ]
    }

    /// How many lines of a vertex's family have a trait, its own among them.
    pub fn count(&self, v: Vertex, shared: LineFeature) -> u32 {
        self.counts[self.names[v.index()].shape].get(&shared).copied().unwrap_or(0)
    }

    /// The traits in a vertex's family, each with its count.
    pub fn counts(&self, v: Vertex) -> &Counts<LineFeature> {
        &self.counts[self.names[v.index()].shape]
    }
}
