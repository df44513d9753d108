//! A set of Dyck words as a graph, on which the dynamic programs run.
//!
//! An item of the graph is a set of pieces of words, all of one length. Each rule of an item makes
//! pieces from the pieces of two earlier items, and no piece is made twice. In the form of steps, a
//! piece is a prefix, made from a shorter prefix and a letter. In the form of subtrees, a piece is a
//! Dyck word, made as U, left part, D, right part.
//!
//! A machine refines a graph: each item is split by the machine's state, and the machine's gains go
//! into a column, which has a number for each rule. A word's value in a column is the sum over the
//! rules that make the word. Refining by one machine after another gives the product of their states.

mod builder;
mod condition;
mod counting;
mod listing;
mod order;
mod refine;
mod table;
mod walk;

use std::ops::{ControlFlow, Range, RangeInclusive};

pub(crate) use builder::Refinement;
pub(crate) use condition::Slot;
pub(crate) use listing::Walked;
pub(crate) use order::Ordered;
pub(crate) use walk::Walk;

use crate::language::{Fault, Interval};
use crate::progress::{Progress, Stage, Watch};

/// The most bytes for one graph, and for the counts on one graph.
pub(crate) const MOST_BYTES: usize = 700 << 20;

/// Past this semilength even the graph of all words is too large.
pub(crate) const MOST_SEMILENGTH: usize = 5000;

/// The largest gain of a rule. The sum of the gains of a word then fits an `i64`.
const MOST_GAIN: u64 = 1 << 46;

/// The items that are the letters D and U, and the end of a word. The letters agree with `Step`.
const DOWN: u32 = 0;
const UP: u32 = 1;
const END: u32 = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Form {
    Steps,
    Subtrees,
}

/// Why a dynamic program gave no answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stuck {
    Fault(Fault),
    /// The graph is past its limit.
    States,
    /// The counts on the graph are past their limit.
    Counts,
    Stopped,
}

impl From<Fault> for Stuck {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

/// How large a graph may be, and who watches the work.
#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    pub(crate) bytes: usize,
    pub(crate) watch: Watch<'a>,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(watch: Watch<'a>) -> Self {
        Self { bytes: MOST_BYTES, watch }
    }

    fn report(&self, stage: Stage, done: u64, total: u64) -> Result<(), Stuck> {
        match (self.watch)(Progress { stage, done, total: Some(total) }) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Stuck::Stopped),
        }
    }
}

#[derive(Debug, Clone, Copy, Default)]
struct Item {
    /// Where the item's rules end. An item with no rules is a letter, the end or the empty piece.
    rules_end: u32,
    /// The number of steps of the pieces, and the height that the pieces end at.
    length: u16,
    height: u16,
}

#[derive(Debug, Clone)]
pub(crate) struct Graph {
    form: Form,
    /// Every item is used by some word of the set.
    items: Vec<Item>,
    /// The two parts of each rule. An item's rules are in the order of the length of the left part.
    rules: Vec<[u32; 2]>,
    columns: Vec<Vec<i64>>,
    /// For each semilength that has words, the item of the words. Its rules join pieces to `END`.
    tops: Vec<u32>,
}

impl Graph {
    /// The graph with no words.
    fn new(form: Form) -> Self {
        let items = vec![Item::default(); END as usize + 1];
        Self { form, items, rules: Vec::new(), columns: Vec::new(), tops: Vec::new() }
    }

    /// All Dyck words of these semilengths.
    pub(crate) fn of_all(form: Form, semilengths: RangeInclusive<usize>) -> Result<Self, Stuck> {
        let (mut graph, most) = (Self::new(form), *semilengths.end());
        if most > MOST_SEMILENGTH {
            return Err(Stuck::States);
        }
        // In the form of steps, the latest item that ends at each height. Else the item of each size.
        let mut latest = vec![0; most + 2];
        for length in 0..=2 * most {
            let highest = if form == Form::Steps { length.min(2 * most - length) } else { 0 };
            for height in (length % 2..=highest).step_by(2) {
                match form {
                    Form::Steps => {
                        graph
                            .rules
                            .extend((height + 1 < length).then(|| [latest[height + 1], DOWN]));
                        graph.rules.extend(height.checked_sub(1).map(|below| [latest[below], UP]));
                    }
                    Form::Subtrees => {
                        let parts = &latest[..length / 2];
                        graph
                            .rules
                            .extend(parts.iter().zip(parts.iter().rev()).map(|it| [*it.0, *it.1]));
                    }
                }
                let item =
                    graph.push(Item { rules_end: 0, length: length as u16, height: height as u16 });
                latest[if form == Form::Steps { height } else { length / 2 }] = item;
                if height == 0 && semilengths.contains(&(length / 2)) {
                    graph.rules.push([item, END]);
                    graph.push(graph.items[item as usize]);
                }
            }
        }
        Ok(graph)
    }

    pub(crate) fn form(&self) -> Form {
        self.form
    }

    /// Adds an item like `item`, whose rules are those added since the last item.
    fn push(&mut self, item: Item) -> u32 {
        let at = self.items.len() as u32;
        self.items.push(Item { rules_end: self.rules.len() as u32, ..item });
        if self.parts(at).first().is_some_and(|it| it[1] == END) {
            self.tops.push(at);
        }
        at
    }

    /// The items that are sets of pieces, each after its parts.
    fn pieces(&self) -> Range<u32> {
        END + 1..self.items.len() as u32
    }

    #[inline]
    fn rules_of(&self, item: u32) -> Range<usize> {
        let start = item.checked_sub(1).map_or(0, |before| self.items[before as usize].rules_end);
        start as usize..self.items[item as usize].rules_end as usize
    }

    #[inline]
    fn parts(&self, item: u32) -> &[[u32; 2]] {
        &self.rules[self.rules_of(item)]
    }

    #[inline]
    fn length(&self, item: u32) -> usize {
        self.items[item as usize].length.into()
    }

    /// Adds a column in which every word has the value 0.
    pub(crate) fn add_column(&mut self) {
        self.columns.push(vec![0; self.rules.len()]);
    }

    /// The refined graph, with `factor` times the machine's value added to the last column.
    pub(crate) fn refined(self, refinement: Refinement, factor: i64) -> Result<Self, Stuck> {
        let Refinement { mut graph, origins, mut gains } = refinement;
        let Self { mut columns, .. } = { self };
        let last = columns.pop();
        let inherit =
            |column: Vec<i64>| origins.iter().map(|&rule| column[rule as usize]).collect();
        graph.columns = columns.into_iter().map(inherit).collect();
        if let Some(last) = last {
            gains.resize(origins.len(), 0);
            for (gain, &rule) in gains.iter_mut().zip(&origins) {
                let sum =
                    gain.checked_mul(factor).and_then(|it| it.checked_add(last[rule as usize]));
                *gain = sum.filter(|it| it.unsigned_abs() <= MOST_GAIN).ok_or(Fault::TooLarge)?;
            }
            graph.columns.push(gains);
        }
        drop(origins);
        Ok(graph.trimmed())
    }

    /// The graph without the items that no word uses.
    fn trimmed(self) -> Self {
        let mut is_used = vec![false; self.items.len()];
        self.tops.iter().for_each(|&top| is_used[top as usize] = true);
        for item in self.pieces().rev() {
            if is_used[item as usize] {
                self.parts(item).iter().flatten().for_each(|&part| is_used[part as usize] = true);
            }
        }
        if self.pieces().all(|item| is_used[item as usize]) {
            return self;
        }
        let mut kept =
            Self { columns: vec![Vec::new(); self.columns.len()], ..Self::new(self.form) };
        let mut renamed = Vec::from_iter(0..self.items.len() as u32);
        for item in self.pieces().filter(|&item| is_used[item as usize]) {
            kept.rules
                .extend(self.parts(item).iter().map(|parts| parts.map(|it| renamed[it as usize])));
            for (kept, column) in kept.columns.iter_mut().zip(&self.columns) {
                kept.extend_from_slice(&column[self.rules_of(item)]);
            }
            renamed[item as usize] = kept.push(self.items[item as usize]);
        }
        kept
    }

    /// For each item, the bounds on the value of the item's pieces in `column`.
    fn inside_bounds(&self, column: &[i64]) -> Vec<Interval> {
        let mut inside = vec![Interval::only(0); self.items.len()];
        for item in self.pieces() {
            let of_rule = |rule: usize| {
                let [left, right] = self.rules[rule].map(|part| inside[part as usize]);
                left.plus(right, column[rule])
            };
            if let Some(all) = self.rules_of(item).map(of_rule).reduce(Interval::hull) {
                inside[item as usize] = all;
            }
        }
        inside
    }

    /// For each item, the bounds on what the rest of a word adds to a piece of the item.
    fn outside_bounds(&self, column: &[i64]) -> Vec<Interval> {
        // In a graph of steps the other part is a letter, whose value is 0.
        let inside = (self.form == Form::Subtrees).then(|| self.inside_bounds(column));
        let inside = |item: usize| inside.as_ref().map_or(Interval::only(0), |it| it[item]);
        let mut outside = vec![Interval::EMPTY; self.items.len()];
        self.tops.iter().for_each(|&top| outside[top as usize] = Interval::only(0));
        for item in self.pieces().rev() {
            for rule in self.rules_of(item) {
                let [left, right] = self.rules[rule].map(|part| part as usize);
                for (part, other) in [(left, right), (right, left)] {
                    let rest = outside[item as usize].plus(inside(other), column[rule]);
                    outside[part] = outside[part].hull(rest);
                }
            }
        }
        outside
    }
}
