//! The generator.

mod cursor;
#[cfg(feature = "rayon")]
mod parallel;
mod slice;
mod tuples;

use std::iter::FusedIterator;
use std::marker::PhantomData;

use cursor::Cursor;
#[cfg(feature = "rayon")]
pub use parallel::ParListing;
pub use tuples::Change;

use crate::{Backend, Family, Step, ballot};

/// The direction of a listing.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Order {
    /// By rising rank.
    #[default]
    Ascending,
    /// By falling rank.
    Descending,
}

impl Order {
    /// Both orders.
    pub const ALL: &'static [Self] = &[Self::Ascending, Self::Descending];

    /// Its name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Ascending => "ascending",
            Self::Descending => "descending",
        }
    }

    /// The other order.
    #[must_use]
    pub const fn reversed(self) -> Self {
        match self {
            Self::Ascending => Self::Descending,
            Self::Descending => Self::Ascending,
        }
    }
}

crate::__named_traits!(Order, "order");

/// A tuple that is valid because the generator made it. No other crate can name this.
#[doc(hidden)]
#[derive(Debug)]
pub struct Listed<'a>(pub(crate) &'a [u32]);

/// The end of a listing from which objects are taken in one order.
#[derive(Debug, Clone)]
struct End {
    cursor: Cursor,
    /// Whether the cursor's tuple has been handed out, so that it must step before the next is.
    taken: bool,
}

/// Consecutive objects of one size: the paper's generator. [`Family::all`] makes one.
///
/// It needs O(n) space and O(1) amortized time a step. As an [`Iterator`] it also builds each
/// object, in O(n). `nth`, `skip`, `count` and `last` jump instead of stepping. Faster still, since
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
    /// The low end and the high end, indexed by the order that starts from each.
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
            ends: cursors.map(|cursor| End { cursor, taken: false }),
            order: Order::Ascending,
            countdown: ballot::paths(semilength, semilength).unwrap_or(u128::MAX),
            backend: Backend::default(),
            family: PhantomData,
        }
    }

    /// The same objects in `order`.
    pub fn in_order(mut self, order: Order) -> Self {
        self.order = order;
        self
    }

    /// The same listing, with `backend` for its tuned path.
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// The instructions that its tuned path uses.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// The order in which it runs.
    pub fn order(&self) -> Order {
        self.order
    }

    /// The size of its objects.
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
        self.ends[0].cursor.tuple().len() - 1
    }

    /// The next tuple in `order`, and the first index at which it differs from the one before.
    #[inline]
    fn take_tuple(&mut self, order: Order) -> Option<(usize, &[u32])> {
        self.countdown = self.countdown.checked_sub(1)?;
        let end = &mut self.ends[order as usize];
        let changed =
            if std::mem::replace(&mut end.taken, true) { end.cursor.step(order) } else { 0 };
        Some((changed, end.cursor.tuple()))
    }

    fn take_object(&mut self, order: Order) -> Option<F> {
        self.take_tuple(order).map(|(_, tuple)| F::from_listed_tuple(Listed(tuple)))
    }

    /// The word that would come next in `order`, or any word if none is left.
    pub(crate) fn next_steps(&self, order: Order) -> Vec<Step> {
        let end = &self.ends[order as usize];
        let mut steps = end.cursor.steps();
        ballot::jump(&mut steps, end.taken.into(), order);
        steps
    }

    /// Makes `steps` the next word in `order`, without a look at the other end.
    fn place(&mut self, steps: &[Step], order: Order) {
        self.ends[order as usize] = End { cursor: Cursor::from_steps(steps), taken: false };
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
            (0..distance).for_each(|_| _ = self.take_tuple(order));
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

    #[inline]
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
    fn next_back(&mut self) -> Option<F> {
        self.take_object(self.order.reversed())
    }

    fn nth_back(&mut self, n: usize) -> Option<F> {
        self.drop_next(n as u128, self.order.reversed());
        self.next_back()
    }
}

impl<F: Family> FusedIterator for Listing<F> {}
