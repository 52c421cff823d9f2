//! The values of a game, in classes that each carry their proof.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::ValueFault;
use super::energy_cycles::check_energy_decomposition;
use crate::decomposition::{Decomposition, check_decomposition};
use crate::game::{Edge, Extractor, Fraction, Game, Names, Parts, Player, Texts, Value, Vertex};
use crate::runtime::in_parallel;

/// What Con can secure from a vertex. The order is from his best to his worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Secured {
    /// A mean, and whether it takes unbounded memory.
    Mean { value: Fraction, needs_unbounded_memory: bool },
    /// He loses on parity alone.
    Nothing,
}

impl Secured {
    pub(crate) fn value(self) -> Value {
        match self {
            Self::Mean { value, .. } => Value::Finite(value),
            Self::Nothing => Value::Infinite,
        }
    }

    /// Whether finite memory attains the value, if that is finite.
    pub(crate) fn attained(self) -> Option<bool> {
        match self {
            Self::Mean { needs_unbounded_memory, .. } => Some(!needs_unbounded_memory),
            Self::Nothing => None,
        }
    }
}

/// The subgame of a class, as a game of its own in which the vertices keep their names.
#[derive(Clone, Debug)]
pub(crate) struct ClassGame {
    /// Its threshold is 0. Its values are those that its vertices have in the whole game.
    pub(crate) game: Game,
    /// What each of its vertices is in the whole game, in rising order.
    pub(crate) vertices: Vec<Vertex>,
    /// What each of its edges is in the whole game, in rising order.
    pub(crate) edges: Vec<Edge>,
}

impl ClassGame {
    /// The vertices must be in rising order. Whether each keeps an edge is for the checker to say.
    pub(crate) fn new(whole: &Game, vertices: Vec<Vertex>, extractor: &mut Extractor) -> Self {
        let subgame = extractor.induced(whole, vertices);
        let names = subgame.vertices.iter().map(|&v| whole.name(v));
        let names = match names.clone().map(|name| name.number()).collect() {
            Some(numbers) => Names::Numbers(numbers),
            None => Names::Words(names.fold(Texts::default(), |mut words, name| {
                words.push(&name.raw());
                words
            })),
        };
        let game = Parts { names, ..subgame.parts(whole) }.into_game();
        Self { game, vertices: subgame.vertices, edges: subgame.edges }
    }

    /// The vertex here that stands for one of the whole game.
    pub(crate) fn vertex(&self, in_whole: Vertex) -> Option<Vertex> {
        self.vertices.binary_search(&in_whole).ok().map(Vertex::at)
    }

    /// The edge here that stands for one of the whole game.
    pub(crate) fn edge(&self, in_whole: Edge) -> Option<Edge> {
        self.edges.binary_search(&in_whole).ok().map(|at| Edge(at as u32))
    }

    /// The game at a value, or for `inf` at a threshold above every cost. There is none if no cycle
    /// could have this mean.
    pub(crate) fn at(&self, value: Value) -> Option<Game> {
        let threshold = match value {
            Value::Finite(mean) if mean.denominator() > self.vertices.len() as i128 => None,
            Value::Finite(mean) => Some(mean),
            Value::Infinite => Fraction::new(i128::from(self.game.cost_range().1) + 1, 1),
        };
        self.game.with_threshold(threshold?).ok()
    }

    /// The game at the next mean above a value that a simple cycle here could have.
    pub(crate) fn just_above(&self, value: Fraction) -> Option<Game> {
        self.at(Value::Finite(next_fraction(value, self.vertices.len() as i128)?))
    }
}

/// The least fraction above `a/b` with a denominator of at most `n`, where `b` is at most `n`. It is
/// the `p/q` with `p·b − a·q = 1` whose `q` is greatest: its neighbour in the Farey sequence.
fn next_fraction(fraction: Fraction, n: i128) -> Option<Fraction> {
    let (a, b) = (fraction.numerator(), fraction.denominator());
    let least = BigInt::from(-a).modinv(&b.into())?.to_i128()?;
    let q = n - (n - least).rem_euclid(b);
    Fraction::new(a.checked_mul(q)?.checked_add(1)? / b, q)
}

/// The vertices from which Con secures the same, with the decompositions of their subgame that
/// prove it:
///
/// | The value `x` is | Dis's is for | Con's is for |
/// |---|---|---|
/// | attained | mean-payoff parity at `x` | energy parity at `x` |
/// | not attained | energy parity at `x` | mean-payoff parity [just above](ClassGame::just_above) `x` |
/// | `inf` | parity alone | nothing |
///
/// So Dis's positional moves hold Con to the value, and where it is attained Con's debt strategy,
/// counting from the value, attains it.
#[derive(Clone, Debug)]
pub(crate) struct ValueClass {
    pub(crate) secured: Secured,
    pub(crate) subgame: ClassGame,
    pub(crate) dis: Decomposition,
    pub(crate) con: Option<Decomposition>,
}

/// The value of each vertex and whether finite memory attains it, with their proof.
#[derive(Clone, Debug)]
pub(crate) struct ValueSolution {
    /// By vertex.
    pub(crate) secured: Vec<Secured>,
    /// From Con's best to his worst. No edge of his leads to an earlier one, and none of Dis's to
    /// a later one.
    pub(crate) classes: Vec<ValueClass>,
}

/// Checks each value, and whether finite memory attains it. The game's threshold plays no part.
pub(crate) fn check_values(game: &Game, claimed: &ValueSolution) -> Result<(), ValueFault> {
    let secured = |v: Vertex| claimed.secured[v.index()];
    let mut class_of = vec![None; game.vertex_count()];
    for class in &claimed.classes {
        for &v in &class.subgame.vertices {
            if class_of[v.index()].replace(class.secured).is_some() {
                return Err(ValueFault::InTwoClasses(v));
            }
        }
    }
    if let Some(v) = game.vertices().find(|&v| class_of[v.index()] != Some(secured(v))) {
        return Err(ValueFault::NotItsClass(v, class_of[v.index()]));
    }
    if let Some(pair) = claimed.classes.windows(2).find(|pair| pair[0].secured >= pair[1].secured) {
        return Err(ValueFault::OutOfOrder(pair[1].secured));
    }
    for v in game.vertices() {
        let gains = |edge: &Edge| match game.owner(v) {
            Player::Con => secured(game.target(*edge)) < secured(v),
            Player::Dis => secured(game.target(*edge)) > secured(v),
        };
        game.edges(v).find(gains).map_or(Ok(()), |edge| Err(ValueFault::BetterEdge(edge)))?;
    }
    claimed.classes.iter().try_for_each(check_class)
}

fn check_class(class: &ValueClass) -> Result<(), ValueFault> {
    let &ValueClass { secured, ref subgame, ref dis, ref con } = class;
    let at_value = subgame.at(secured.value()).ok_or(ValueFault::NoSuchMean(secured))?;
    let check = |game: &Game, player, omega: Option<&Decomposition>, on_energy| {
        let covers = |omega: &&Decomposition| game.vertices().all(|v| omega.contains(v));
        let omega = omega.filter(covers).ok_or(ValueFault::Uncovered(secured, player))?;
        let check = if on_energy { check_energy_decomposition } else { check_decomposition };
        check(game, omega).map_err(|fault| ValueFault::Class(secured, game.clone().into(), fault))
    };
    let for_dis = || check(&at_value, Player::Dis, Some(dis), secured.attained() == Some(false));
    let for_con = || match secured {
        Secured::Nothing => Ok(()),
        Secured::Mean { needs_unbounded_memory: false, .. } => {
            check(&at_value, Player::Con, con.as_ref(), true)
        }
        Secured::Mean { value, .. } => {
            let above = subgame.just_above(value).ok_or(ValueFault::NoSuchMean(secured))?;
            check(&above, Player::Con, con.as_ref(), false)
        }
    };
    let (dis, con) = in_parallel(at_value.edge_count(), for_dis, for_con);
    dis.and(con)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::generate;

    #[test]
    fn no_cycle_has_a_mean_whose_denominator_exceeds_its_vertices() {
        let game = generate::small(1, 5);
        let class = ClassGame::new(&game, game.vertices().collect(), &mut Extractor::default());
        let at = |denominator| class.at(Value::Finite(Fraction::new(1, denominator).unwrap()));
        let n = game.vertex_count() as i128;
        assert_eq!(at(n).map(|game| game.threshold()), Fraction::new(1, n));
        assert!(at(n + 1).is_none());
    }

    #[test]
    fn the_next_fraction_is_the_least_of_all_those_above() {
        for n in 1..9 {
            let all: Vec<_> =
                (1..=n).flat_map(|q| (-30..30).filter_map(move |p| Fraction::new(p, q))).collect();
            for &x in all.iter().filter(|x| x.numerator().abs() < 3 * x.denominator()) {
                assert_eq!(next_fraction(x, n), all.iter().copied().filter(|&y| y > x).min());
            }
        }
    }
}
