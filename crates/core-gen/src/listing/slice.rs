//! Narrowing a listing to a part of itself.

use super::Listing;
use crate::counting::ballot;
use crate::family::rankable;
#[cfg(feature = "bigint")]
use crate::{DyckWord, Order, UBig, counting::ballot_big};
use crate::{Family, RankError};

impl<F: Family> Listing<F> {
    /// Drops what comes before `object` in this listing's order: resumes from a stored object, at
    /// any size.
    ///
    /// Objects sort by size first, so one of another size drops all or nothing.
    pub fn start_from(mut self, object: &F) -> Self {
        if self.countdown == 0 {
            return self;
        }
        let (word, next) = (object.to_dyck_word(), self.next_steps(self.order));
        let place = (word.steps().len(), word.steps()).cmp(&(next.len(), &next));
        let is_ahead = place == self.order.ahead();
        if is_ahead && word.steps().len() == next.len() {
            self.move_end(word.steps(), self.order);
        } else if is_ahead {
            self.countdown = 0;
        }
        self
    }

    /// Drops what comes before the object of `rank` in this listing's order. A rank means the same
    /// object in both orders: a descending listing goes on to `rank - 1`.
    ///
    /// # Errors
    /// As [`Family::unrank`].
    pub fn start_at(self, rank: u128) -> Result<Self, RankError> {
        let object = F::unrank(self.size(), rank)?;
        Ok(self.start_from(&object))
    }

    /// [`start_at`](Self::start_at) for any rank. Needs the `bigint` feature.
    ///
    /// # Errors
    /// As [`Family::unrank_big`].
    #[cfg(feature = "bigint")]
    pub fn start_at_big(self, rank: &UBig) -> Result<Self, RankError> {
        let object = F::unrank_big(self.size(), rank)?;
        Ok(self.start_from(&object))
    }

    /// Keeps the first `count` objects. Unlike `take`, the result is still a listing.
    pub fn limit(mut self, count: u128) -> Self {
        if count == 0 {
            self.countdown = 0;
        } else if self.remaining().is_none_or(|remaining| count < remaining) {
            let mut last = self.next_steps(self.order);
            ballot::jump(&mut last, count - 1, self.order);
            self.place(&last, self.order.reversed());
            self.countdown = count;
        }
        self
    }

    /// Keeps one of `shards` contiguous slices, at no cost for the objects before it.
    ///
    /// Of N objects, shard I of M has those from ⌊I·N/M⌋ up to ⌊(I+1)·N/M⌋. So the shards join, in
    /// turn, to the whole listing, and their lengths differ by at most one.
    ///
    /// # Errors
    /// Unless `index < shards`; above [`MAX_RANK_SIZE`](crate::limits::MAX_RANK_SIZE); and, without
    /// the `bigint` feature, if N outgrows a `u128`.
    pub fn shard(mut self, index: u64, shards: u64) -> Result<Self, RankError> {
        if index >= shards {
            return Err(RankError::NoSuchShard { index, shards });
        }
        rankable::<F>(self.size())?;
        let Some(total) = self.remaining() else {
            #[cfg(feature = "bigint")]
            return Ok(self.shard_big(index, shards));
            #[cfg(not(feature = "bigint"))]
            return Err(RankError::Overflow);
        };
        let [start, end] = shard_bounds(total, index, shards);
        self.drop_next(start, self.order);
        Ok(self.limit(end - start))
    }

    /// There are more objects than shards here, so no shard is empty.
    #[cfg(feature = "bigint")]
    fn shard_big(mut self, index: u64, shards: u64) -> Self {
        let [low, high] = [Order::Ascending, Order::Descending]
            .map(|order| ballot_big::rank(&DyckWord::balanced(self.next_steps(order))));
        let total = &high - &low + 1_u8;
        let (start, end) = (&total * index / shards, total * (index + 1) / shards);
        for (offset, order) in [(start, self.order), (end - 1_u8, self.order.reversed())] {
            let rank = if self.order == Order::Ascending { &low + offset } else { &high - offset };
            let word =
                ballot_big::unrank(self.semilength(), &rank).expect("it is between two ranks");
            self.move_end(word.steps(), order);
        }
        self
    }
}

/// Where a shard of `total` objects starts and ends.
fn shard_bounds(total: u128, index: u64, shards: u64) -> [u128; 2] {
    [index, index + 1].map(|index| ballot::scale(total, index, shards).unwrap_or(total))
}
