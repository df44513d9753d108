//! The allowed objects in turn, with jumps.

use std::iter::FusedIterator;

use super::Constrained;
use super::ranking::Ranking;
use super::tables::Tables;
use super::tally::{Number, Tally, narrow, widen};
use super::tuples::Tuples;
use super::words::Words;
use crate::word::degree_tuple;
use crate::{Change, Code, DyckWord, Family, Listing, Order, OrderedTree, RankError, SizeError};

/// Where the words come from.
#[derive(Debug, Clone)]
enum Lister {
    Empty,
    Tuples(Tuples),
    Words(Words),
    /// Where nothing is excluded. Every family is listed in the order of its own words.
    Whole(Box<Listing<OrderedTree>>),
}

impl Lister {
    #[inline(always)]
    fn next(&mut self) -> Option<DyckWord> {
        match self {
            Self::Tuples(tuples) => tuples.next_word(),
            other => other.next_slowly(),
        }
    }

    fn next_slowly(&mut self) -> Option<DyckWord> {
        match self {
            Self::Empty => None,
            Self::Tuples(tuples) => tuples.next_word(),
            Self::Words(words) => words.next(),
            Self::Whole(trees) => trees.next().map(|it| it.to_dyck_word()),
        }
    }

    fn peek(&self) -> Option<DyckWord> {
        if let Self::Words(words) = self { words.peek() } else { self.clone().next() }
    }

    /// Goes on to the first word that is not before `word`, which has their length and is ahead.
    fn seek(&mut self, word: &DyckWord) {
        match self {
            Self::Empty => {}
            Self::Tuples(tuples) => tuples.start_from(&Code::Degree.decode(word)),
            Self::Words(words) => words.seek(word.steps()),
            Self::Whole(trees) => {
                **trees = (**trees).clone().start_from(&Code::Degree.decode(word))
            }
        }
    }
}

/// The objects that meet some [`Constraints`](crate::Constraints), in their family's order.
/// [`Constraints::all`](crate::Constraints::all) and [`Constrained::all`] make one.
///
/// `nth`, `skip`, `count` and `last` jump wherever [`Constrained::rank`] has an answer, and step
/// elsewhere.
///
/// ```
/// use core_gen::Constraints;
///
/// let mut half = Constraints::new().max_degree(2).all(60)?.shard(1, 2)?;
/// assert!(half.nth(1 << 60).is_some_and(|tree| tree.max_degree() == 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[must_use = "a listing does nothing until it is consumed"]
pub struct ConstrainedListing<F = OrderedTree> {
    set: Constrained<F>,
    order: Order,
    lister: Lister,
    /// For a shard, the position in `order` at which it ends.
    end: Option<Number>,
    /// The objects before that, or at first `u128::MAX` if they are more or there is no end.
    countdown: u128,
    /// The last tuple that was lent, if the lister has none of its own.
    tuple: Vec<u32>,
}

impl<F: Family> ConstrainedListing<F> {
    pub(super) fn new(set: Constrained<F>, order: Order) -> Result<Self, SizeError> {
        let lister = match &set.inner.shape {
            None => Lister::Empty,
            Some(shape) if set.inner.code == Code::Degree && !shape.has_gaps() => {
                Lister::Tuples(Tuples::new(shape.top(), order))
            }
            Some(shape) if shape.is_whole() => {
                Lister::Whole(Box::new(Listing::new(shape.nodes - 1).in_order(order)))
            }
            Some(shape) => {
                Lister::Words(Words::new(Tables::new(shape, set.inner.code, "listing")?, order))
            }
        };
        Ok(Self { set, order, lister, end: None, countdown: u128::MAX, tuple: Vec::new() })
    }

    /// Drops what comes before `object` in this listing's order, as [`Listing::start_from`] does. The
    /// object need not be an allowed one.
    pub fn start_from(mut self, object: &F) -> Self {
        let (word, Some(next)) = (object.to_dyck_word(), self.lister.peek()) else { return self };
        let place = (word.semilength(), word.steps()).cmp(&(next.semilength(), next.steps()));
        if place == self.order.ahead() {
            match word.semilength() == next.semilength() {
                true => self.lister.seek(&word),
                false => self.lister = Lister::Empty,
            }
            self.tuple.clear();
            if self.end.is_some() {
                self.countdown = self.remaining().unwrap_or(u128::MAX);
            }
        }
        self
    }

    /// The number of objects left.
    ///
    /// # Errors
    /// If that outgrows a `u128`, or as [`Constrained::rank`].
    pub fn remaining(&self) -> Result<u128, RankError> {
        narrow(&self.span()?.1).ok_or(RankError::Overflow)
    }

    /// Keeps one of `shards` contiguous slices, as [`Listing::shard`] does, at no cost for the
    /// objects before it.
    ///
    /// # Errors
    /// Unless `index < shards`, or as [`Constrained::rank`].
    pub fn shard(mut self, index: u64, shards: u64) -> Result<Self, RankError> {
        if index >= shards {
            return Err(RankError::NoSuchShard { index, shards });
        }
        let (first, len) = self.span()?;
        let [start, end] = [index, index + 1].map(|index| len.scaled(index, shards) + &first);
        self.jump(start, end)?;
        Ok(self)
    }

    /// A position in this order as a rank, or the other way round.
    fn turned(&self, ranking: &Ranking, position: Number) -> Number {
        if self.order == Order::Ascending { position } else { &ranking.total - position - widen(1) }
    }

    /// The position of the next object, and the number left.
    fn span(&self) -> Result<(Number, Number), RankError> {
        let ranking = self.set.inner.ranking()?;
        let end = self.end.as_ref().unwrap_or(&ranking.total);
        let first = self.lister.peek().map(|word| self.turned(ranking, ranking.rank(&word)));
        let first = first.filter(|it| it < end).unwrap_or_else(|| end.to_owned());
        let len = end - &first;
        Ok((first, len))
    }

    /// Keeps the objects from the position `start`, which has not been passed, up to `end`.
    fn jump(&mut self, start: Number, end: Number) -> Result<(), RankError> {
        self.countdown =
            if start < end { narrow(&(&end - &start)).unwrap_or(u128::MAX) } else { 0 };
        let ranking = self.set.inner.ranking()?;
        match (self.countdown > 0).then(|| ranking.unrank(&self.turned(ranking, start))).flatten() {
            Some(word) => self.lister.seek(&word),
            None => self.lister = Lister::Empty,
        }
        self.end = Some(end);
        self.tuple.clear();
        Ok(())
    }

    /// Drops `distance` objects, by a jump if that is possible and costs less.
    fn drop_next(&mut self, distance: u128) {
        let span = (distance > self.set.inner.jump_cost()).then(|| self.span().ok()).flatten();
        let jump = |(first, len): (Number, Number)| {
            let end = &first + &len;
            self.jump(first + widen(distance).min(len), end)
        };
        if span.map(jump).is_none() {
            let _ = (0..distance).try_for_each(|_| self.next_word().map(drop));
        }
    }

    /// The own word of the next object.
    #[doc(hidden)]
    #[inline(always)]
    pub fn next_word(&mut self) -> Option<DyckWord> {
        self.countdown = self.countdown.checked_sub(1)?;
        self.lister.next()
    }

    /// Contiguous slices that join to this listing, enough to keep every thread busy. Needs the
    /// `rayon` feature.
    ///
    /// # Errors
    /// As [`Constrained::rank`].
    #[cfg(feature = "rayon")]
    pub fn par_slices(
        self,
    ) -> Result<impl rayon::iter::IndexedParallelIterator<Item = Self>, RankError> {
        use rayon::prelude::*;
        self.set.inner.ranking()?;
        let slices = 8 * rayon::current_num_threads();
        let slice = move |index: usize| {
            self.clone().shard(index as u64, slices as u64).expect("there are ranks")
        };
        Ok((0..slices).into_par_iter().with_max_len(1).map(slice))
    }
}

impl ConstrainedListing {
    /// The next tuple, with no allocation for each unless the degrees have gaps.
    #[inline]
    pub fn next_tuple(&mut self) -> Option<&[u32]> {
        self.next_change().map(|change| change.tuple)
    }

    /// The next line of the difference stream.
    #[inline]
    pub fn next_change(&mut self) -> Option<Change<'_>> {
        self.countdown = self.countdown.checked_sub(1)?;
        match &mut self.lister {
            Lister::Tuples(tuples) => tuples.next_change(),
            other => {
                let before =
                    std::mem::replace(&mut self.tuple, degree_tuple(other.next()?.steps()));
                let position = before.iter().zip(&self.tuple).take_while(|it| it.0 == it.1).count();
                Some(Change { position, tuple: &self.tuple })
            }
        }
    }
}

impl<F: Family> Iterator for ConstrainedListing<F> {
    type Item = F;

    #[inline(always)]
    fn next(&mut self) -> Option<F> {
        self.next_word().map(F::from_dyck_word)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let exact = usize::try_from(self.countdown).ok();
        (exact.unwrap_or(0), exact)
    }

    fn nth(&mut self, n: usize) -> Option<F> {
        self.drop_next(n as u128);
        self.next()
    }

    /// # Panics
    /// If the count outgrows a `usize`. [`ConstrainedListing::remaining`] does not.
    fn count(mut self) -> usize {
        // A short listing ends before its tables would be built.
        let near = self.set.inner.jump_cost().try_into().unwrap_or(usize::MAX);
        let stepped = std::iter::from_fn(|| self.next_word()).take(near).count();
        let rest = match (stepped == near).then(|| self.span()) {
            Some(Ok((_, len))) => narrow(&len).and_then(|it| usize::try_from(it).ok()),
            _ => Some(std::iter::from_fn(|| self.next_word()).count()),
        };
        rest.and_then(|it| it.checked_add(stepped))
            .expect("the count outgrows a usize: use `remaining`")
    }

    fn last(self) -> Option<F> {
        self.lister.peek().filter(|_| self.countdown > 0)?;
        let Some(end) = &self.end else {
            return Self::new(self.set, self.order.reversed()).ok()?.next();
        };
        let ranking = self.set.inner.ranking().ok()?;
        ranking.unrank(&self.turned(ranking, end - widen(1))).map(F::from_dyck_word)
    }
}

impl<F: Family> FusedIterator for ConstrainedListing<F> {}
