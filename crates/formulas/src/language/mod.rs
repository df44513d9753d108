//! The formula language: what a formula is made of, and how a formula is read from text.

mod error;
mod expression;
mod interval;
mod parser;
mod tokens;

use std::sync::Arc;

use catalan_families::{Measure, Step};
pub use error::{FormulaError, nearest_name};
pub(crate) use expression::{Binary, Expression, Fault, Unary};
pub(crate) use interval::Interval;
pub(crate) use parser::{parse, parts};

/// An input of a formula, outside its aggregates.
#[derive(Debug, Clone)]
pub(crate) enum Term {
    /// `n`, the object's size.
    Size,
    Statistic(Measure),
    Aggregate(Arc<Aggregate>),
}

/// Such as `max(len for rise if h > 0)`. A `count` is a sum of the value 1.
#[derive(Debug, Clone)]
pub(crate) struct Aggregate {
    pub(crate) reduction: Reduction,
    pub(crate) value: Expression<Variable>,
    pub(crate) places: Places,
    pub(crate) condition: Expression<Variable>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reduction {
    Sum,
    Max,
    Min,
    First,
    Last,
}

#[derive(Debug, Clone)]
pub(crate) enum Places {
    Pattern(Arc<Pattern>),
    /// The maximal runs of a step.
    Runs(Step),
    OrderedNodes,
    BinaryNodes,
}

/// An input of the value or the condition of an aggregate.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Variable {
    N,
    H,
    I,
    Len,
    Degree,
    Depth,
    Size,
    Height,
    Leaves,
    Left,
    Right,
}

impl Places {
    /// The names that mean something inside an aggregate over these places.
    fn variables(&self) -> &'static [(&'static str, Variable)] {
        use Variable::*;
        const OF_NODES: &[(&str, Variable)] = &[
            ("degree", Degree),
            ("depth", Depth),
            ("size", Size),
            ("height", Height),
            ("leaves", Leaves),
            ("n", N),
            ("left", Left),
            ("right", Right),
        ];
        match self {
            Self::Pattern(_) | Self::Runs(_) => &[("h", H), ("i", I), ("len", Len), ("n", N)],
            Self::OrderedNodes => &OF_NODES[..6],
            Self::BinaryNodes => OF_NODES,
        }
    }
}

/// A word in U and D that is searched for, as the automaton of Knuth, Morris and Pratt.
#[derive(Debug)]
pub(crate) struct Pattern {
    /// For each number of letters matched so far, the number matched after a D and after a U.
    matched_after: Vec<[u32; 2]>,
    /// The number of letters of an occurrence that can begin the next occurrence.
    overlap: u32,
    /// How much higher the last letter starts than the first letter does.
    pub(crate) climb: i64,
}

impl Pattern {
    /// The pattern of `steps`, which is not empty.
    fn new(steps: &[Step]) -> Self {
        let (mut matched_after, mut overlap) = (Vec::<[u32; 2]>::new(), 0);
        for (matched, &step) in (1..).zip(steps) {
            let mut row = matched_after.get(overlap as usize).copied().unwrap_or_default();
            overlap = std::mem::replace(&mut row[step as usize], matched);
            matched_after.push(row);
        }
        let climb = steps.iter().rev().skip(1).map(|&it| if it == Step::Up { 1 } else { -1 }).sum();
        Self { matched_after, overlap, climb }
    }

    pub(crate) fn len(&self) -> usize {
        self.matched_after.len()
    }

    /// The number of letters matched after `step`, and whether `step` ends an occurrence.
    pub(crate) fn advance(&self, matched: u32, step: Step) -> (u32, bool) {
        let matched = self.matched_after[matched as usize][step as usize];
        if matched as usize == self.len() { (self.overlap, true) } else { (matched, false) }
    }
}
