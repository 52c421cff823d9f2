//! Reduced ordered binary decision diagrams (Bryant, 1986), within a limit on their size and work.
//!
//! All share one table of nodes, so two diagrams are the same function exactly if they are equal.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;

/// A Boolean function of the levels, which are numbered from 0 at the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Diagram(u32);

pub(super) const FALSE: Diagram = Diagram(0);
pub(super) const TRUE: Diagram = Diagram(1);
/// The level of the two constants.
pub(super) const BOTTOM: u32 = u32::MAX;

/// A level, and whether its proposition holds.
pub(super) type Literal = (u32, bool);

#[derive(Clone, Copy, Debug)]
struct Node {
    level: u32,
    /// Where the level's proposition is false, and where it is true.
    branches: [Diagram; 2],
    /// The next node in the same bucket, or `FALSE`.
    next: Diagram,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operation {
    And,
    Or,
    Without,
    /// Quantifies the levels that the second operand, a conjunction, has.
    Exists,
}

type Call = (Operation, Diagram, Diagram);

#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub(super) nodes: usize,
    pub(super) steps: usize,
}

/// Once a limit is passed, every operation returns at once, with a result that means nothing.
#[derive(Debug)]
pub(super) struct Diagrams {
    nodes: Vec<Node>,
    /// The first of the nodes whose level and branches hash to each place.
    buckets: Vec<Diagram>,
    /// Some earlier results, each in the place that its call hashes to.
    results: Vec<Option<(Call, Diagram)>>,
    left: Limits,
}

impl Diagrams {
    pub(super) fn within(limits: Limits) -> Self {
        let nodes =
            [FALSE, TRUE].map(|it| Node { level: BOTTOM, branches: [it; 2], next: FALSE }).to_vec();
        Self { nodes, buckets: vec![FALSE; 512], results: vec![None; 128], left: limits }
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.left.nodes == 0 || self.left.steps == 0
    }

    /// Counts work against the limit, and gives whether it may go on.
    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> bool {
        self.left.steps = self.left.steps.saturating_sub(steps);
        !self.is_exhausted()
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Sets the limits anew. If many nodes were made after the first `kept`, or a result means
    /// nothing, it forgets all those, and says so.
    pub(super) fn renew(&mut self, kept: usize, limits: Limits) -> bool {
        let forgets = self.is_exhausted() || self.nodes.len() > kept + limits.nodes;
        if forgets {
            self.nodes.truncate(kept);
            self.make_tables(self.buckets.len());
        }
        self.left = limits;
        forgets
    }

    #[cold]
    fn make_tables(&mut self, size: usize) {
        (self.buckets, self.results) = (vec![FALSE; size], vec![None; size / 4]);
        for (index, node) in (0..).zip(&mut self.nodes).skip(2) {
            let bucket = &mut self.buckets[hash(node.level, node.branches) & (size - 1)];
            node.next = std::mem::replace(bucket, Diagram(index));
        }
    }

    #[inline]
    pub(super) fn level(&self, f: Diagram) -> u32 {
        self.nodes[f.0 as usize].level
    }

    /// What a function is once a level, which is not below its root, is set to false and to true.
    #[inline]
    pub(super) fn branches(&self, f: Diagram, level: u32) -> [Diagram; 2] {
        let node = self.nodes[f.0 as usize];
        if node.level == level { node.branches } else { [f; 2] }
    }

    /// The function with these branches, whose roots are below the level.
    pub(super) fn node(&mut self, level: u32, branches: [Diagram; 2]) -> Diagram {
        if branches[0] == branches[1] {
            return branches[0];
        }
        let bucket = hash(level, branches) & (self.buckets.len() - 1);
        let mut found = self.buckets[bucket];
        while found != FALSE {
            let node = self.nodes[found.0 as usize];
            if (node.level, node.branches) == (level, branches) {
                return found;
            }
            found = node.next;
        }
        let new = Diagram(self.nodes.len() as u32);
        let next = std::mem::replace(&mut self.buckets[bucket], new);
        self.nodes.push(Node { level, branches, next });
        self.left.nodes = self.left.nodes.saturating_sub(1);
        if self.nodes.len() > self.buckets.len() {
            self.make_tables(4 * self.buckets.len());
        }
        new
    }

    /// The conjunction of literals whose levels rise.
    pub(super) fn conjunction(
        &mut self,
        literals: impl DoubleEndedIterator<Item = Literal>,
    ) -> Diagram {
        literals.rfold(TRUE, |below, (level, holds)| {
            self.node(level, if holds { [FALSE, below] } else { [below, FALSE] })
        })
    }

    /// The disjunction of many. It goes by halves, since neighbours tend to be alike.
    pub(super) fn any(&mut self, parts: &[Diagram]) -> Diagram {
        if parts.len() < 2 {
            return parts.first().copied().unwrap_or(FALSE);
        }
        let (first, second) = parts.split_at(parts.len() / 2);
        let (first, second) = (self.any(first), self.any(second));
        self.or(first, second)
    }

    pub(super) fn and(&mut self, f: Diagram, g: Diagram) -> Diagram {
        match (f.min(g), f.max(g)) {
            (FALSE, _) => FALSE,
            (f, g) if f == TRUE || f == g => g,
            (f, g) => self.split((Operation::And, f, g), Self::and),
        }
    }

    pub(super) fn or(&mut self, f: Diagram, g: Diagram) -> Diagram {
        match (f.min(g), f.max(g)) {
            (f, g) if f == FALSE || f == g => g,
            (TRUE, _) => TRUE,
            (f, g) => self.split((Operation::Or, f, g), Self::or),
        }
    }

    /// `f` and not `g`.
    pub(super) fn without(&mut self, f: Diagram, g: Diagram) -> Diagram {
        match (f, g) {
            _ if f == FALSE || g == TRUE || f == g => FALSE,
            (f, FALSE) => f,
            (f, g) => self.split((Operation::Without, f, g), Self::without),
        }
    }

    /// Where some setting of the `levels`, which are given as their conjunction, makes `f` true.
    pub(super) fn exists(&mut self, f: Diagram, mut levels: Diagram) -> Diagram {
        let level = self.level(f);
        while level != BOTTOM && self.level(levels) < level {
            levels = self.nodes[levels.0 as usize].branches[1];
        }
        if level == BOTTOM || levels == TRUE {
            return f;
        }
        self.remembered((Operation::Exists, f, levels), |this| {
            let [low, high] = this.branches(f, level).map(|branch| this.exists(branch, levels));
            if this.level(levels) == level {
                this.or(low, high)
            } else {
                this.node(level, [low, high])
            }
        })
    }

    /// Applies an operation to each branch of the higher root.
    #[inline]
    fn split(
        &mut self,
        call: Call,
        apply: impl Fn(&mut Self, Diagram, Diagram) -> Diagram,
    ) -> Diagram {
        self.remembered(call, |this| {
            let (_, f, g) = call;
            let level = this.level(f).min(this.level(g));
            let (f, g) = (this.branches(f, level), this.branches(g, level));
            let branches = [apply(this, f[0], g[0]), apply(this, f[1], g[1])];
            this.node(level, branches)
        })
    }

    #[inline]
    fn remembered(&mut self, call: Call, compute: impl FnOnce(&mut Self) -> Diagram) -> Diagram {
        let (operation, f, g) = call;
        let place = |this: &Self| hash(operation as u32, [f, g]) & (this.results.len() - 1);
        let known = self.results[place(self)];
        match known {
            Some((known, result)) if known == call => result,
            _ if !self.spend(1) => FALSE,
            _ => {
                let result = compute(self);
                let place = place(self);
                self.results[place] = Some((call, result));
                result
            }
        }
    }
}

/// It has no random key, so that the same file always takes the same number of steps.
#[inline]
fn hash(tag: u32, [f, g]: [Diagram; 2]) -> usize {
    FixedState::default().hash_one((u64::from(f.0) << 32 | u64::from(g.0), tag)) as usize
}
