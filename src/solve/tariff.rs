//! The costs that a solver plays for. One arena serves every threshold and both reductions, whose
//! costs may need any number of bits.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::game::{Edge, Fraction, Game, Subgame, Vertex, Weight};

/// An edge of cost `c` is charged `scale·c + shift`.
#[derive(Clone, Debug)]
pub(super) struct Rate<W> {
    pub(super) scale: W,
    pub(super) shift: W,
}

impl Rate<BigInt> {
    pub(super) fn new(scale: i128, shift: i128) -> Self {
        Self { scale: scale.into(), shift: shift.into() }
    }

    /// The rate that moves a threshold to 0.
    pub(super) fn above(threshold: Fraction) -> Self {
        Self::new(threshold.denominator(), -threshold.numerator())
    }
}

/// A rate for the edges out of each vertex, in each width that holds every charge.
#[derive(Debug)]
pub(super) struct Tariff {
    /// For each vertex, the position of its rate. It is empty if there is only one.
    classes: Vec<u32>,
    pub(super) short: Option<Vec<Rate<i64>>>,
    pub(super) long: Option<Vec<Rate<i128>>>,
    pub(super) exact: Vec<Rate<BigInt>>,
    /// At least every absolute charge, and at least 1.
    pub(super) bound: BigInt,
    /// Whether every charge is known to be negative.
    pub(super) only_parity_matters: bool,
}

impl Tariff {
    pub(super) fn new(game: &Game, exact: Vec<Rate<BigInt>>, classes: Vec<u32>) -> Self {
        let (cheapest, dearest) = game.cost_range();
        let (mut bound, mut widest, mut negative) = (BigInt::from(1), BigInt::zero(), true);
        for (rate, cost) in exact.iter().flat_map(|rate| [(rate, cheapest), (rate, dearest)]) {
            let charge = &rate.scale * cost + &rate.shift;
            negative &= charge.is_negative();
            bound = bound.max(charge.abs());
            widest = widest.max(rate.scale.abs()).max(rate.shift.abs());
        }
        widest = widest.max(bound.clone());
        let (short, long) = (narrowed(&exact, &widest), narrowed(&exact, &widest));
        Self { classes, short, long, exact, bound, only_parity_matters: negative }
    }

    pub(super) fn uniform(game: &Game, rate: Rate<BigInt>) -> Self {
        Self::new(game, vec![rate], Vec::new())
    }

    /// The game's own costs, against its own threshold.
    pub(super) fn of(game: &Game) -> Self {
        Self::uniform(game, Rate::above(game.threshold()))
    }

    /// −1 for every edge.
    pub(super) fn parity(game: &Game) -> Self {
        Self::uniform(game, Rate::new(0, -1))
    }

    #[inline]
    pub(super) fn class(&self, v: Vertex) -> usize {
        self.classes.get(v.index()).map_or(0, |&class| class as usize)
    }

    /// The charge of each edge of a subgame.
    pub(super) fn charges<W: Weight>(
        &self,
        rates: &[Rate<W>],
        game: &Game,
        subgame: &Subgame,
    ) -> Vec<W> {
        let mut charges = Vec::with_capacity(subgame.edges.len());
        for (node, &v) in (0..).zip(&subgame.vertices) {
            let Rate { scale, shift } = &rates[self.class(v)];
            let charge = |&edge: &Edge| scale.times(game.cost(edge)).plus(shift);
            charges.extend(subgame.edges[subgame.graph.row(node)].iter().map(charge));
        }
        charges
    }
}

fn narrowed<W: Weight>(rates: &[Rate<BigInt>], widest: &BigInt) -> Option<Vec<Rate<W>>> {
    W::narrow(widest)?;
    let narrow =
        |r: &Rate<_>| Some(Rate { scale: W::narrow(&r.scale)?, shift: W::narrow(&r.shift)? });
    rates.iter().map(narrow).collect()
}

/// Evaluates a `Result<_, Halt>` with the tariff's rates in the narrowest width that suffices.
macro_rules! in_narrowest {
    ($tariff:expr, $rates:ident => $attempt:expr) => {{
        use $crate::solve::energy::Halt;
        let mut outcome = Err(Halt::TooNarrow);
        if let Some($rates) = &$tariff.short {
            outcome = $attempt;
        }
        if let (Err(Halt::TooNarrow), Some($rates)) = (&outcome, &$tariff.long) {
            outcome = $attempt;
        }
        if let (Err(Halt::TooNarrow), $rates) = (&outcome, &$tariff.exact) {
            outcome = $attempt;
        }
        // Big integers are never too narrow.
        outcome.map_err(|_| $crate::game::Interrupted)
    }};
}
pub(super) use in_narrowest;
