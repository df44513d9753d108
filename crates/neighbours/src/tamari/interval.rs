use std::iter::FusedIterator;
use std::marker::PhantomData;

use core_gen::Family;

use crate::ends::{object_of, word_of_ends};

/// The objects of an [`interval`](super::interval), each in linear time.
///
/// It starts with the low end and finishes with the high one, and no object comes after one above it.
/// Its `count` goes through them all, which [`interval_count`](super::interval_count) does not.
#[derive(Debug, Clone)]
#[must_use = "a listing does nothing until it is consumed"]
pub struct Interval<F> {
    bounds: [Vec<u32>; 2],
    next: Option<Vec<u32>>,
    family: PhantomData<fn() -> F>,
}

pub(super) fn is_ordered([low, high]: &[Vec<u32>; 2]) -> bool {
    low.iter().zip(high).all(|(low, high)| low <= high)
}

impl<F: Family> Interval<F> {
    pub(super) fn new(bounds: [Vec<u32>; 2]) -> Self {
        Self { next: is_ordered(&bounds).then(|| bounds[0].clone()), bounds, family: PhantomData }
    }
}

impl<F: Family> Iterator for Interval<F> {
    type Item = F;

    /// The ends turn like the wheels of a counter, the first fastest. A node's end grows by taking in
    /// the next subtree, and the high bound is always among the values that it so takes.
    fn next(&mut self) -> Option<F> {
        let (mut ends, [low, high]) = (self.next.take()?, &self.bounds);
        let word = word_of_ends(&ends);
        if let Some(turned) = ends.iter().zip(high).position(|(end, high)| end < high) {
            ends[turned] = ends[ends[turned] as usize + 1];
            for node in (0..turned).rev() {
                ends[node] = node as u32;
                while ends[node] < low[node] {
                    ends[node] = ends[ends[node] as usize + 1];
                }
            }
            self.next = Some(ends);
        }
        Some(object_of(word))
    }
}

impl<F: Family> FusedIterator for Interval<F> {}
