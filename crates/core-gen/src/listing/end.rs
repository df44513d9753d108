//! The end of a listing from which objects are taken in one order.

use super::Listed;
use super::cursor::Cursor;
use crate::counting::ballot;
use crate::packed::Packed;
use crate::tuned::{Run, neighbour};
use crate::{DyckWord, Family, Order, Step};

/// Small objects come from the tuned path, and tuples and large objects from the paper's cursor.
#[derive(Debug, Clone)]
pub(super) struct End {
    cursor: Cursor,
    /// Whether the cursor's tuple has been handed out, so that it must step before the next is.
    taken: bool,
    /// If this has passed a word, the cursor has been left behind.
    run: Run,
}

impl End {
    pub(super) fn new(cursor: Cursor) -> Self {
        Self { cursor, taken: false, run: Run::NONE }
    }

    pub(super) fn semilength(&self) -> usize {
        self.cursor.tuple().len() - 1
    }

    /// The word that would come next in `order`, or any word if none is left.
    pub(super) fn next_steps(&self, order: Order) -> Vec<Step> {
        let (mut steps, taken) = match self.run.last() {
            Some(last) => (DyckWord::small(last).into_steps(), true),
            None => (self.cursor.steps(), self.taken),
        };
        ballot::jump(&mut steps, taken.into(), order);
        steps
    }

    /// The next tuple, which must exist, and the first index at which it differs from the one before.
    #[inline]
    pub(super) fn take_tuple(&mut self, order: Order) -> (usize, &[u32]) {
        if let Some(last) = self.run.last() {
            self.catch_up(last);
        }
        let changed =
            if std::mem::replace(&mut self.taken, true) { self.cursor.step(order) } else { 0 };
        (changed, self.cursor.tuple())
    }

    #[cold]
    fn catch_up(&mut self, last: Packed) {
        let cursor = Cursor::from_steps(DyckWord::small(last).steps());
        *self = Self { taken: true, ..Self::new(cursor) };
    }

    /// The next object, which must exist.
    #[inline(always)]
    pub(super) fn take_object<F: Family>(&mut self, order: Order) -> F {
        loop {
            if let Some(place) = self.run.pass() {
                return F::from_listed(Listed::Small(&self.run, place));
            }
            if !self.start_run(order) {
                return F::from_listed(Listed::Large(self.take_large(order)));
            }
        }
    }

    #[inline(never)]
    fn take_large(&mut self, order: Order) -> &[u32] {
        self.take_tuple(order).1
    }

    /// Passes the next object, which must exist.
    #[inline]
    pub(super) fn pass(&mut self, order: Order) {
        if self.run.pass().is_none() {
            self.take_tuple(order);
        }
    }

    /// Starts the run that has the next word. Gives false if that word is too large to be packed.
    #[cold]
    fn start_run(&mut self, order: Order) -> bool {
        let Some(word) = self.run.last().or_else(|| Packed::of_tuple(self.cursor.tuple())) else {
            return false;
        };
        let (bits, is_taken) = (word.bits().into(), self.taken || self.run.last().is_some());
        let next = if is_taken { neighbour(bits, order) } else { bits };
        self.run = Run::before(Packed::new(next as u64, word.semilength()), order);
        true
    }
}
