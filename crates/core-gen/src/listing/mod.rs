//! The generator.

mod cursor;
mod end;
#[cfg(feature = "rayon")]
mod parallel;
mod slice;
mod tuples;

use std::iter::FusedIterator;
use std::marker::PhantomData;

use cursor::Cursor;
use end::End;
#[cfg(feature = "rayon")]
pub use parallel::ParListing;
pub use tuples::Change;

use crate::counting::ballot;
use crate::tuned::Run;
use crate::{Backend, Family, Order, Step};

/// An object that is valid because the generator made it. No other crate can name this.
#[doc(hidden)]
#[derive(Debug)]
pub enum Listed<'a> {
    /// The word at this place of a run.
    Small(&'a Run, usize),
    /// The degree word of this tuple.
    Large(&'a [u32]),
}

/// Consecutive objects of one size: the paper's generator. [`Family::all`] makes one.
///
/// It needs O(n) space and O(1) amortized time a step. As an [`Iterator`] it also builds each
/// object: in a few nanoseconds up to semilength 32, and in O(n) above.
/// `nth`, `skip`, `count` and `last` jump instead of stepping. Faster still, since
/// they build no objects, are [`word_blocks`](Self::word_blocks),
/// [`tuple_blocks`](Self::tuple_blocks), [`for_each_tuple`](Self::for_each_tuple) and
/// [`write_lines`](Self::write_lines).
///
/// ```
/// use core_gen::{Family, Order, OrderedTree};
///
/// let trees = OrderedTree::all(4)?.in_order(Order::Descending).start_at(3)?.limit(2);
/// let trees: Vec<String> = trees.map(|tree| tree.to_string()).collect();
/// assert_eq!(trees, ["(2,1,0,0)", "(2,0,1,0)"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[must_use = "a listing does nothing until it is consumed"]
pub struct Listing<F> {
    /// The front and the back. They change places with the order, so that a loop knows its end.
    ends: [End; 2],
    order: Order,
    /// The objects left, or at first `u128::MAX` if they are more. Stepping cannot wear that
    /// down, and each jump works it out anew.
    countdown: u128,
    backend: Backend,
    family: PhantomData<fn() -> F>,
}

impl<F: Family> Listing<F> {
    pub(crate) fn new(semilength: usize) -> Self {
        let cursors = [Cursor::path(semilength), Cursor::star(semilength)];
        Self {
            ends: cursors.map(End::new),
            order: Order::Ascending,
            countdown: ballot::paths(semilength, semilength).unwrap_or(u128::MAX),
            backend: Backend::default(),
            family: PhantomData,
        }
    }

    /// The objects of another family that have the same words.
    #[doc(hidden)]
    pub fn cast<G: Family>(self) -> Listing<G> {
        let Self { ends, order, countdown, backend, .. } = self;
        Listing { ends, order, countdown, backend, family: PhantomData }
    }

    /// The same objects in `order`.
    pub fn in_order(mut self, order: Order) -> Self {
        if std::mem::replace(&mut self.order, order) != order {
            self.ends.swap(0, 1);
        }
        self
    }

    /// The same listing, with `backend` for its tuned path.
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// The instructions that the listing's tuned path uses.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// The order in which the listing runs.
    pub fn order(&self) -> Order {
        self.order
    }

    /// The size of the listing's objects.
    pub fn size(&self) -> usize {
        self.semilength() + F::MIN_SIZE
    }

    /// The number of objects left, or `None` if that outgrows a `u128`.
    pub fn remaining(&self) -> Option<u128> {
        // Only a countdown this high can have started from the cap.
        if self.countdown <= u128::from(u64::MAX) {
            return Some(self.countdown);
        }
        ballot::span(&self.next_steps(Order::Ascending), &self.next_steps(Order::Descending))
    }

    pub(crate) fn semilength(&self) -> usize {
        self.ends[0].semilength()
    }

    /// The index of the end that `order` starts from.
    #[inline(always)]
    fn end(&self, order: Order) -> usize {
        usize::from(order != self.order)
    }

    /// The end that `order` starts from, with one object counted off, if any is left.
    #[inline(always)]
    fn count_off(&mut self, order: Order) -> Option<&mut End> {
        let end = self.end(order);
        self.countdown = self.countdown.checked_sub(1)?;
        Some(&mut self.ends[end])
    }

    /// The next tuple in `order`, and the first index at which it differs from the one before.
    #[inline]
    fn take_tuple(&mut self, order: Order) -> Option<(usize, &[u32])> {
        Some(self.count_off(order)?.take_tuple(order))
    }

    #[inline(always)]
    fn take_object(&mut self, order: Order) -> Option<F> {
        Some(self.count_off(order)?.take_object(order))
    }

    /// The word that would come next in `order`, or any word if none is left.
    pub(crate) fn next_steps(&self, order: Order) -> Vec<Step> {
        self.ends[self.end(order)].next_steps(order)
    }

    /// Makes `steps` the next word in `order`, without a look at the other end.
    fn place(&mut self, steps: &[Step], order: Order) {
        self.ends[self.end(order)] = End::new(Cursor::from_steps(steps));
    }

    /// Makes `steps` the next word in `order`. Some object must be left.
    fn move_end(&mut self, steps: &[Step], order: Order) {
        let other = self.next_steps(order.reversed());
        let span = match order {
            Order::Ascending => ballot::span(steps, &other),
            Order::Descending => ballot::span(&other, steps),
        };
        self.countdown = span.unwrap_or(u128::MAX);
        self.place(steps, order);
    }

    /// Drops the next `distance` objects in `order`.
    pub(crate) fn drop_next(&mut self, distance: u128, order: Order) {
        /// Up to here, stepping is quicker than a jump.
        const NEAR: u128 = 64;
        if distance <= NEAR {
            (0..distance).for_each(|_| _ = self.count_off(order).map(|it| it.pass(order)));
        } else if self.countdown > 0 {
            let mut steps = self.next_steps(order);
            if ballot::jump(&mut steps, distance, order) {
                self.move_end(&steps, order);
            } else {
                self.countdown = 0;
            }
        }
    }
}

impl<F: Family> Iterator for Listing<F> {
    type Item = F;

    #[inline(always)]
    fn next(&mut self) -> Option<F> {
        self.take_object(self.order)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let exact = usize::try_from(self.countdown).ok();
        (exact.unwrap_or(usize::MAX), exact)
    }

    fn nth(&mut self, n: usize) -> Option<F> {
        self.drop_next(n as u128, self.order);
        self.next()
    }

    /// # Panics
    /// If the count outgrows a `usize`. [`Listing::remaining`] does not.
    fn count(self) -> usize {
        self.size_hint().1.expect("the count outgrows a usize: use Listing::remaining")
    }

    fn last(mut self) -> Option<F> {
        self.next_back()
    }
}

impl<F: Family> DoubleEndedIterator for Listing<F> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<F> {
        self.take_object(self.order.reversed())
    }

    fn nth_back(&mut self, n: usize) -> Option<F> {
        self.drop_next(n as u128, self.order.reversed());
        self.next_back()
    }
}

impl<F: Family> FusedIterator for Listing<F> {}
