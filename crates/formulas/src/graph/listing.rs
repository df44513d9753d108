//! Listing the words of a graph. No prefix is entered that no word has.

use std::sync::Arc;

use catalan_families::{DyckWord, Order, Step};
use dashu_int::UBig;

use super::{Ordered, Walk};

/// Consecutive words of a graph.
#[derive(Debug, Clone)]
pub(crate) struct Walked {
    graph: Arc<Ordered>,
    order: Order,
    /// The positions of the next word and of the end, among all the graph's words in that order.
    next: UBig,
    end: UBig,
    /// The walk along the word before the next word, if that word was taken.
    walk: Option<Walk>,
}

impl Walked {
    /// The words in `order`, but none that comes before `start`.
    pub(crate) fn new(graph: Arc<Ordered>, order: Order, start: Option<&DyckWord>) -> Self {
        let end = graph.total().clone();
        let next = start.map_or(UBig::ZERO, |start| {
            let before = graph.rank(start);
            let is_there = graph.unrank(&before).is_some_and(|it| it.word() == *start);
            if order == Order::default() { before } else { &end - before - u8::from(is_there) }
        });
        Self { graph, order, next, end, walk: None }
    }

    pub(crate) fn remaining(&self) -> UBig {
        &self.end - &self.next
    }

    /// Slice `index` of `shards` even ones, where `index` is less than `shards`.
    pub(crate) fn shard(&self, index: u64, shards: u64) -> Self {
        let [next, end] =
            [index, index + 1].map(|index| &self.next + self.remaining() * index / shards);
        Self { graph: self.graph.clone(), order: self.order, next, end, walk: None }
    }

    pub(crate) fn limit(self, most: u128) -> Self {
        Self { end: self.end.min(&self.next + most), ..self }
    }
}

impl Iterator for Walked {
    type Item = DyckWord;

    fn next(&mut self) -> Option<DyckWord> {
        if self.next >= self.end {
            return None;
        }
        let is_ascending = self.order == Order::default();
        match &mut self.walk {
            Some(walk) => walk.advance(if is_ascending { Step::Down } else { Step::Up }),
            None if is_ascending => self.walk = self.graph.unrank(&self.next),
            None => self.walk = self.graph.unrank(&(self.graph.total() - &self.next - 1_u8)),
        }
        self.next += 1_u8;
        self.walk.as_ref().map(Walk::word)
    }

    fn nth(&mut self, n: usize) -> Option<DyckWord> {
        if n > 0 {
            (self.next, self.walk) = ((&self.next + n).min(self.end.clone()), None);
        }
        self.next()
    }
}
