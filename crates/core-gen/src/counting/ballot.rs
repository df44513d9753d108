//! Ballot numbers in `u128`, and positions in the list of Dyck words that follow from them.
//!
//! `None` stands for a number past `u128::MAX`, so these work at every size.

use crate::limits::MAX_PACKED_SEMILENGTH;
use crate::packed::Packed;
use crate::{DyckWord, Order, Step};

/// C(69) is the last Catalan number that fits.
const TABULATED: usize = 70;

/// `TABLE[downs][ups]`, and 0 where `ups > downs`.
static TABLE: [[u128; TABULATED]; TABULATED] = {
    let mut table = [[0; TABULATED]; TABULATED];
    let mut downs = 0;
    while downs < TABULATED {
        table[downs][0] = 1;
        let mut ups = 1;
        while ups <= downs {
            table[downs][ups] = table[downs][ups - 1] + table[downs - 1][ups];
            ups += 1;
        }
        downs += 1;
    }
    table
};

/// The ways to end a Dyck word that has `ups` up steps and `downs` down steps left.
#[inline]
pub(crate) fn paths(ups: usize, downs: usize) -> Option<u128> {
    if ups > downs {
        Some(0)
    } else if downs < TABULATED {
        Some(TABLE[downs][ups])
    } else if ups < TABULATED {
        // The numbers grow with `ups`, so none on the way overflows unless the last does.
        let downs = downs as u64;
        (1..=ups as u64).try_fold(1, |count, ups| {
            scale(count, (downs - ups + 1) * (downs + ups), (downs - ups + 2) * ups)
        })
    } else {
        None
    }
}

/// `value * numerator / denominator`, rounded down, unless the result overflows.
pub(crate) fn scale(value: u128, numerator: u64, denominator: u64) -> Option<u128> {
    let (numerator, denominator) = (u128::from(numerator), u128::from(denominator));
    let rest = value % denominator * numerator / denominator;
    (value / denominator).checked_mul(numerator)?.checked_add(rest)
}

/// The steps that an ending has yet to take.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Left {
    pub(crate) ups: usize,
    pub(crate) downs: usize,
}

impl Left {
    pub(crate) fn whole(semilength: usize) -> Self {
        Self { ups: semilength, downs: semilength }
    }

    /// The endings that start with `step`. Some step must be left.
    #[inline]
    fn starting_with(self, step: Step) -> Option<u128> {
        match step {
            Step::Up => self.ups.checked_sub(1).map_or(Some(0), |ups| paths(ups, self.downs)),
            Step::Down => paths(self.ups, self.downs - 1),
        }
    }

    /// The share of the endings that start with a down step, as numerator and denominator.
    #[inline]
    pub(crate) fn share_of_down(self) -> (u64, u64) {
        let (ups, downs) = (self.ups as u64, self.downs as u64);
        ((downs - ups) * (downs + 1), (downs - ups + 1) * (downs + ups))
    }

    #[inline]
    pub(crate) fn take(&mut self, step: Step) {
        self.ups -= step as usize;
        self.downs -= 1 - step as usize;
    }

    #[inline]
    fn give_back(&mut self, step: Step) {
        self.ups += step as usize;
        self.downs += 1 - step as usize;
    }
}

/// How many endings from the same point come before `ending` in `order`.
#[inline]
pub(crate) fn position(ending: &[Step], order: Order) -> Option<u128> {
    let first = order.first_step();
    let mut left = Left::default();
    ending.iter().rev().try_fold(0_u128, |sum, &step| {
        left.give_back(step);
        if step == first { Some(sum) } else { sum.checked_add(left.starting_with(first)?) }
    })
}

/// Writes the ending at `position` in `order`, which must exist.
fn write_ending(ending: &mut [Step], mut left: Left, mut position: u128, order: Order) {
    let first = order.first_step();
    for step in ending {
        *step = match left.starting_with(first) {
            Some(earlier) if earlier <= position => {
                position -= earlier;
                first.opposite()
            }
            _ => first,
        };
        left.take(*step);
    }
}

/// The position of `word` among the words of its size.
#[inline]
pub(crate) fn rank(word: &DyckWord) -> Option<u128> {
    word.either(|it| Some(it.rank().into()), |steps| position(steps, Order::Ascending))
}

/// The word of `rank`, if there is one.
#[inline(always)]
pub(crate) fn unrank(semilength: usize, rank: u128) -> Option<DyckWord> {
    if semilength > MAX_PACKED_SEMILENGTH {
        return unrank_large(semilength, rank).map(DyckWord::large);
    }
    let exists = rank < TABLE[semilength][semilength];
    exists.then(|| DyckWord::small(Packed::unrank(semilength, rank as u64)))
}

fn unrank_large(semilength: usize, rank: u128) -> Option<Box<[Step]>> {
    paths(semilength, semilength).is_none_or(|count| rank < count).then(|| {
        let mut steps = vec![Step::Down; 2 * semilength];
        write_ending(&mut steps, Left::whole(semilength), rank, Order::Ascending);
        steps.into()
    })
}

/// Moves `word` on by `distance` places in `order`. False if that is past the end of the list.
pub(crate) fn jump(word: &mut [Step], distance: u128, order: Order) -> bool {
    let Some(mut between) = distance.checked_sub(1) else { return true };
    let later = order.first_step().opposite();
    let mut left = Left::default();
    for at in (0..word.len()).rev() {
        left.give_back(word[at]);
        if word[at] == later {
            continue;
        }
        match left.starting_with(later) {
            Some(passed) if passed <= between => between -= passed,
            _ => {
                word[at] = later;
                left.take(later);
                write_ending(&mut word[at + 1..], left, between, order);
                return true;
            }
        }
    }
    false
}

/// The number of words from `low` to `high`, both included.
pub(crate) fn span(low: &[Step], high: &[Step]) -> Option<u128> {
    match low.iter().zip(high).position(|(low, high)| low != high) {
        None => Some(1),
        Some(at) if low[at] == Step::Up => Some(0),
        Some(at) => position(&low[at + 1..], Order::Descending)?
            .checked_add(position(&high[at + 1..], Order::Ascending)?)?
            .checked_add(2),
    }
}
