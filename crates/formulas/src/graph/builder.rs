//! Making a refined graph, one old item at a time.

use std::hash::Hash;
use std::ops::Range;

use foldhash::HashMap;

use super::{Budget, END, Graph, Item, Stuck};
use crate::progress::Stage;

/// The most rules that are tried for each byte of the budget, kept or not.
const BYTES_FOR_A_TRY: usize = 4;

/// The bytes of an item, and of what the work on a graph keeps for each item.
const PER_ITEM: usize = size_of::<Item>() + 24;

/// The states of an item that are searched one by one.
const FEW: usize = 4;

/// The rules that are tried between two reports.
const REPORT: usize = 1 << 16;

/// A graph whose items split the items of an older graph.
#[derive(Debug)]
pub(crate) struct Refinement {
    /// The graph has no columns yet, and may have items that no word uses.
    pub(super) graph: Graph,
    /// For each rule, the old rule that it comes from, and its gain. Gains of 0 at the end are left out.
    pub(super) origins: Vec<u32>,
    pub(super) gains: Vec<i64>,
}

/// A rule of an item that is not closed yet.
struct Pending {
    item: u32,
    parts: [u32; 2],
    origin: u32,
    gain: i64,
}

pub(super) struct Builder<'a, S> {
    old: &'a Graph,
    new: Refinement,
    /// The state of each new item from `first_state` on. The tops have none.
    states: Vec<Option<S>>,
    first_state: usize,
    /// The states that the current old item splits into, numbered from 0. The first few are in a list,
    /// which is quicker to search, and the rest are in a map.
    few: Vec<Option<S>>,
    open: HashMap<Option<S>, u32>,
    pending: Vec<Pending>,
    tries: usize,
    budget: Budget<'a>,
    /// The bytes that the caller holds for this work.
    pub(super) extra_bytes: usize,
}

impl<'a, S: Eq + Hash> Builder<'a, S> {
    pub(super) fn new(old: &'a Graph, budget: Budget<'a>) -> Self {
        Self {
            old,
            new: Refinement { graph: Graph::new(old.form), origins: Vec::new(), gains: Vec::new() },
            states: Vec::new(),
            first_state: END as usize + 1,
            few: Vec::new(),
            open: HashMap::default(),
            pending: Vec::new(),
            tries: 0,
            budget,
            extra_bytes: 0,
        }
    }

    /// The state of `item`, unless the item is a letter or the end.
    #[inline]
    pub(super) fn state(&self, item: u32) -> Option<&S> {
        self.states[(item as usize).checked_sub(self.first_state)?].as_ref()
    }

    /// Lets go of the states of the items before `item`.
    pub(super) fn forget_before(&mut self, item: u32) {
        let unused = item as usize - self.first_state;
        if unused > self.states.len() / 2 {
            self.states.drain(..unused);
            self.first_state = item as usize;
        }
    }

    /// Accounts for one rule that is tried for the old item `at`.
    #[inline]
    pub(super) fn spend(&mut self, at: u32) -> Result<(), Stuck> {
        self.tries += 1;
        if !self.tries.is_multiple_of(REPORT) {
            return Ok(());
        }
        let per_rule = size_of::<[u32; 3]>() + size_of::<i64>() * (1 + self.old.columns.len());
        let bytes = (self.states.len() + 3 * self.open.len()) * size_of::<Option<S>>()
            + self.new.graph.items.len() * PER_ITEM
            + (self.new.origins.len() + 3 * self.pending.len()) * per_rule
            + self.extra_bytes;
        if bytes.max(self.tries * BYTES_FOR_A_TRY) > self.budget.bytes {
            return Err(Stuck::States);
        }
        self.budget.report(Stage::States, at.into(), self.old.items.len() as u64)
    }

    /// Adds a rule that comes from the old rule `origin` to the open item of `state`.
    #[inline]
    pub(super) fn add(&mut self, state: Option<S>, parts: [u32; 2], origin: usize, gain: i64) {
        let next = (self.few.len() + self.open.len()) as u32;
        let item = match self.few.iter().position(|it| *it == state) {
            Some(item) => item as u32,
            None if self.few.len() == FEW => *self.open.entry(state).or_insert(next),
            None => {
                self.few.push(state);
                next
            }
        };
        self.pending.push(Pending { item, parts, origin: origin as u32, gain });
    }

    /// Adds the item of the empty piece, which comes from the old item `like`.
    pub(super) fn add_empty(&mut self, state: S, like: u32) -> Range<u32> {
        self.states.push(Some(state));
        let item = self.new.graph.push(self.old.items[like as usize]);
        item..item + 1
    }

    /// Adds the open items, which come from the old item `like`.
    pub(super) fn close(&mut self, like: u32) -> Range<u32> {
        let first = self.states.len();
        self.states.append(&mut self.few);
        if !self.open.is_empty() {
            self.states.resize_with(first + FEW + self.open.len(), || None);
            self.open.drain().for_each(|(state, item)| self.states[first + item as usize] = state);
        }
        self.pending.sort_by_key(|it| it.item);
        let Refinement { graph, origins, gains } = &mut self.new;
        for rules in self.pending.chunk_by(|one, other| one.item == other.item) {
            for rule in rules {
                graph.rules.push(rule.parts);
                origins.push(rule.origin);
                if rule.gain != 0 {
                    gains.resize(origins.len() - 1, 0);
                    gains.push(rule.gain);
                }
            }
            graph.push(self.old.items[like as usize]);
        }
        self.pending.clear();
        (self.first_state + first) as u32..graph.items.len() as u32
    }

    pub(super) fn finish(self) -> Refinement {
        self.new
    }
}
