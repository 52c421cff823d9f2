//! The costs that a solver plays for. One arena serves every threshold and both reductions, whose
//! costs may need any number of bits.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::game::{Edge, Fraction, Game, Subgame, Vertex, Weight};

/// An edge of cost `c` counts as `scale·c + shift`.
#[derive(Clone, Debug)]
pub(super) struct Affine<W> {
    pub(super) scale: W,
    pub(super) shift: W,
}

impl Affine<BigInt> {
    pub(super) fn new(scale: i128, shift: i128) -> Self {
        Self { scale: scale.into(), shift: shift.into() }
    }

    /// The map that moves a threshold to 0.
    pub(super) fn above(threshold: Fraction) -> Self {
        Self::new(threshold.denominator(), -threshold.numerator())
    }
}

/// An affine map for the edges out of each vertex, in each width that holds every mapped cost.
#[derive(Debug)]
pub(super) struct CostFunction {
    /// For each vertex, the position of its map. It is empty if there is only one.
    classes: Vec<u32>,
    /// Only for costs so small that their sums are unlikely to outgrow it. It halves the memory read.
    pub(super) tiny: Option<Vec<Affine<i32>>>,
    pub(super) short: Option<Vec<Affine<i64>>>,
    pub(super) long: Option<Vec<Affine<i128>>>,
    pub(super) exact: Vec<Affine<BigInt>>,
    /// At least every absolute mapped cost, and at least 1.
    pub(super) bound: BigInt,
    /// Whether every mapped cost is known to be negative.
    pub(super) only_parity_matters: bool,
}

impl CostFunction {
    pub(super) fn new(game: &Game, exact: Vec<Affine<BigInt>>, classes: Vec<u32>) -> Self {
        let (cheapest, dearest) = game.cost_range();
        let (mut bound, mut widest, mut negative) = (BigInt::from(1), BigInt::zero(), true);
        for (map, cost) in exact.iter().flat_map(|map| [(map, cheapest), (map, dearest)]) {
            let mapped = &map.scale * cost + &map.shift;
            negative &= mapped.is_negative();
            bound = bound.max(mapped.abs());
            widest = widest.max(map.scale.abs()).max(map.shift.abs());
        }
        widest = widest.max(bound.clone());
        let (short, long) = (narrowed(&exact, &widest), narrowed(&exact, &widest));
        let tiny = narrowed(&exact, &(widest << 10));
        Self { classes, tiny, short, long, exact, bound, only_parity_matters: negative }
    }

    pub(super) fn uniform(game: &Game, map: Affine<BigInt>) -> Self {
        Self::new(game, vec![map], Vec::new())
    }

    /// The game's own costs, against its own threshold.
    pub(super) fn of(game: &Game) -> Self {
        Self::uniform(game, Affine::above(game.threshold()))
    }

    /// −1 for every edge.
    pub(super) fn parity(game: &Game) -> Self {
        Self::uniform(game, Affine::new(0, -1))
    }

    #[inline]
    pub(super) fn class(&self, v: Vertex) -> usize {
        self.classes.get(v.index()).map_or(0, |&class| class as usize)
    }

    /// The mapped cost of each edge of a subgame.
    pub(super) fn costs<W: Weight>(
        &self,
        maps: &[Affine<W>],
        game: &Game,
        subgame: &Subgame,
    ) -> Vec<W> {
        let mut costs = Vec::with_capacity(subgame.edges.len());
        for (node, &v) in (0..).zip(&subgame.vertices) {
            let Affine { scale, shift } = &maps[self.class(v)];
            let cost = |&edge: &Edge| scale.times(game.cost(edge)).plus(shift);
            costs.extend(subgame.edges[subgame.graph.row(node)].iter().map(cost));
        }
        costs
    }
}

fn narrowed<W: Weight>(maps: &[Affine<BigInt>], widest: &BigInt) -> Option<Vec<Affine<W>>> {
    W::narrow(widest)?;
    let narrow =
        |r: &Affine<_>| Some(Affine { scale: W::narrow(&r.scale)?, shift: W::narrow(&r.shift)? });
    maps.iter().map(narrow).collect()
}

/// Evaluates a `Result<_, Halt>` with the cost function's maps in the narrowest width that suffices.
macro_rules! in_narrowest {
    ($cost_fn:expr, $maps:ident => $attempt:expr) => {{
        use $crate::solve::energy::Halt;
        let mut outcome = Err(Halt::TooNarrow);
        if let Some($maps) = &$cost_fn.tiny {
            outcome = $attempt;
        }
        if let (Err(Halt::TooNarrow), Some($maps)) = (&outcome, &$cost_fn.short) {
            outcome = $attempt;
        }
        if let (Err(Halt::TooNarrow), Some($maps)) = (&outcome, &$cost_fn.long) {
            outcome = $attempt;
        }
        if let (Err(Halt::TooNarrow), $maps) = (&outcome, &$cost_fn.exact) {
            outcome = $attempt;
        }
        outcome.map_err(|halt| match halt {
            Halt::Stopped(why) => why,
            Halt::TooNarrow => unreachable!("big integers are never too narrow"),
        })
    }};
}
pub(super) use in_narrowest;
