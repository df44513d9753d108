//! One small object at a time, for the iterators.

use std::fmt;

use super::stems::{Stem, Stems};
use crate::packed::{PLACES, Packed, Tuple};
use crate::{DyckWord, Order, OrderedTree, Step};

/// Where the 16 digits start that an ending can touch.
const WINDOW: usize = PLACES - 16;

/// A place among the words that share a prefix.
#[doc(hidden)]
#[derive(Clone)]
pub struct Run {
    prefix: u64,
    semilength: usize,
    /// The endings, and what each adds to the prefix's tuple.
    words: &'static [u16],
    digits: &'static [[u8; 16]],
    /// How many of them have been passed.
    passed: usize,
    /// The prefix's tuple.
    tuple: Tuple,
    /// The steps of one of the words.
    steps: [[Step; 8]; 8],
}

impl fmt::Debug for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run").field("last", &self.last()).finish_non_exhaustive()
    }
}

impl Run {
    /// A run with no words.
    pub(crate) const NONE: Self = Self {
        prefix: 0,
        semilength: 0,
        words: &[],
        digits: &[],
        passed: 0,
        tuple: Tuple([0; PLACES]),
        steps: [[Step::Down; 8]; 8],
    };

    /// The run in which `word` is next.
    pub(crate) fn before(word: Packed, order: Order) -> Self {
        let (semilength, mut tuple) = (word.semilength(), Tuple([0; PLACES]));
        let stem = Stems::first(word.bits().into(), semilength, order);
        stem.write_digits(&mut tuple.0[PLACES - 1 - semilength..]);
        let Stem { prefix, endings, range, .. } = stem;
        let (words, digits) = (&endings.words, &endings.digits);
        Self {
            prefix: prefix as u64,
            semilength,
            words,
            digits,
            passed: range.start,
            tuple,
            steps: word.steps(),
        }
    }

    /// Passes the next word, if there is one, and gives its place.
    #[inline(always)]
    pub(crate) fn pass(&mut self) -> Option<usize> {
        let place = self.passed;
        (place < self.words.len()).then(|| {
            self.passed = place + 1;
            place
        })
    }

    /// The word that was passed last, unless there are none.
    #[inline]
    pub(crate) fn last(&self) -> Option<Packed> {
        Some(self.packed(self.passed.checked_sub(1)?))
    }

    #[inline(always)]
    fn packed(&self, place: usize) -> Packed {
        Packed::new(self.prefix + u64::from(self.words[place]), self.semilength)
    }

    #[inline(always)]
    pub(crate) fn tree(&self, place: usize) -> OrderedTree {
        // A plain loop: a large program may not inline the array's `map` and `from_fn`.
        let (ending, mut tuple) = (&self.digits[place], [0; PLACES]);
        tuple[..WINDOW].copy_from_slice(&self.tuple.0[..WINDOW]);
        for (at, &digit) in ending.iter().enumerate() {
            tuple[WINDOW + at] = self.tuple.0[WINDOW + at] + u32::from(digit);
        }
        OrderedTree::small(self.packed(place), Tuple(tuple))
    }

    #[inline(always)]
    pub(crate) fn word(&self, place: usize) -> DyckWord {
        // An ending is within the last two bytes.
        let (word, [a, b, c, d, e, f, ..]) = (self.packed(place), self.steps);
        let [.., g, h] = word.steps();
        DyckWord::with_steps(word, [a, b, c, d, e, f, g, h])
    }
}
