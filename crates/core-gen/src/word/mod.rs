//! Dyck words: the form that every family's objects share.

mod statistics;

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

pub use statistics::WordStatistics;

use crate::ParseError;
use crate::limits::{MAX_PACKED_SEMILENGTH, MAX_SIZE};
use crate::parse::parse_letters;
use crate::print::display;

/// One step of a Dyck word. `Down` sorts before `Up`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    /// D: one lower.
    Down,
    /// U: one higher.
    Up,
}

impl Step {
    /// The other step.
    #[must_use]
    pub const fn opposite(self) -> Self {
        match self {
            Self::Down => Self::Up,
            Self::Up => Self::Down,
        }
    }

    /// The change in height: 1 or -1.
    pub const fn rise(self) -> isize {
        2 * (self as isize) - 1
    }
}

/// Why steps are not a Dyck word. Fields count from 0, and messages from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DyckError {
    /// A down step has no up step before it.
    #[error("step {} goes below height 0", .index + 1)]
    #[non_exhaustive]
    BelowZero {
        /// The first such step.
        index: usize,
    },
    /// There are more up steps than down steps.
    #[error("the word ends at height {height}, not 0")]
    #[non_exhaustive]
    EndsHigh {
        /// How many more.
        height: usize,
    },
    /// The word is longer than its limit.
    #[error("the semilength is past the limit of {limit}")]
    #[non_exhaustive]
    TooLong {
        /// The largest semilength allowed.
        limit: usize,
    },
    /// A packed word has a bit set above its steps.
    #[error("bit {bit} is set, but a word of semilength {semilength} does not reach it")]
    #[non_exhaustive]
    StrayBit {
        /// The highest bit set.
        bit: u32,
        /// The semilength asked for.
        semilength: usize,
    },
}

/// As many up steps as down steps, with never more downs than ups so far.
///
/// The *semilength* is the number of up steps. Words sort by semilength and then
/// lexicographically, D before U, which is the order of every listing.
///
/// ```
/// use core_gen::{DyckWord, WordStatistics};
///
/// let word: DyckWord = "UUDUDDUD".parse()?;
/// assert_eq!((word.semilength(), word.peaks()), (4, 3));
/// assert_eq!(word.to_packed(), Some(0b1101_0010));
/// assert!("UDDU".parse::<DyckWord>().is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct DyckWord {
    steps: Vec<Step>,
}

impl DyckWord {
    /// Checks that the steps are a Dyck word.
    ///
    /// # Errors
    /// If they go below height 0, end above it, or are past [`MAX_SIZE`] pairs.
    pub fn new(steps: impl Into<Vec<Step>>) -> Result<Self, DyckError> {
        let steps = steps.into();
        if steps.len() > 2 * MAX_SIZE {
            return Err(DyckError::TooLong { limit: MAX_SIZE });
        }
        let mut height: isize = 0;
        for (index, step) in steps.iter().enumerate() {
            height += step.rise();
            if height < 0 {
                return Err(DyckError::BelowZero { index });
            }
        }
        match height {
            0 => Ok(Self { steps }),
            _ => Err(DyckError::EndsHigh { height: height.unsigned_abs() }),
        }
    }

    pub(crate) fn balanced(steps: Vec<Step>) -> Self {
        debug_assert_eq!(Self::new(steps.clone()).err(), None);
        Self { steps }
    }

    /// The word in the low 2 × `semilength` bits of `bits`: 1 for up, the first step highest.
    ///
    /// # Errors
    /// If the semilength is above 32, a higher bit is set, or the steps are not a Dyck word.
    pub fn from_packed(bits: u64, semilength: usize) -> Result<Self, DyckError> {
        if semilength > MAX_PACKED_SEMILENGTH {
            return Err(DyckError::TooLong { limit: MAX_PACKED_SEMILENGTH });
        }
        match bits.checked_ilog2() {
            Some(bit) if bit as usize >= 2 * semilength => {
                Err(DyckError::StrayBit { bit, semilength })
            }
            _ => Self::new(unpack(bits, 2 * semilength).collect::<Vec<Step>>()),
        }
    }

    /// The word as the integer of OEIS A014486, or `None` above semilength 32.
    /// The inverse of [`from_packed`](Self::from_packed).
    pub fn to_packed(&self) -> Option<u64> {
        (self.semilength() <= MAX_PACKED_SEMILENGTH).then(|| pack(&self.steps))
    }

    /// The number of up steps.
    pub fn semilength(&self) -> usize {
        self.steps.len() / 2
    }

    /// The steps, first to last.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Gives up the steps without copying them.
    pub fn into_steps(self) -> Vec<Step> {
        self.steps
    }

    /// The height after each step.
    pub fn heights(&self) -> impl ExactSizeIterator<Item = usize> + '_ {
        let mut height: usize = 0;
        self.steps.iter().map(move |step| {
            height = height.wrapping_add_signed(step.rise());
            height
        })
    }
}

pub(crate) fn pack(steps: &[Step]) -> u64 {
    steps.iter().fold(0, |bits, &step| 2 * bits + step as u64)
}

/// The low `len` bits as steps, the highest first.
pub(crate) fn unpack(bits: u64, len: usize) -> impl Iterator<Item = Step> {
    (0..len).rev().map(move |bit| if bits >> bit & 1 == 1 { Step::Up } else { Step::Down })
}

impl Ord for DyckWord {
    fn cmp(&self, other: &Self) -> Ordering {
        self.steps.len().cmp(&other.steps.len()).then_with(|| self.steps.cmp(&other.steps))
    }
}

impl PartialOrd for DyckWord {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl AsRef<DyckWord> for DyckWord {
    fn as_ref(&self) -> &DyckWord {
        self
    }
}

impl TryFrom<Vec<Step>> for DyckWord {
    type Error = DyckError;

    fn try_from(steps: Vec<Step>) -> Result<Self, DyckError> {
        Self::new(steps)
    }
}

impl From<DyckWord> for Vec<Step> {
    fn from(word: DyckWord) -> Self {
        word.steps
    }
}

impl fmt::Display for DyckWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |out| out.letters(&self.steps, *b"UD"))
    }
}

impl FromStr for DyckWord {
    type Err = ParseError<DyckError>;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        parse_letters(text, *b"UD", "`U` or `D`", Self::new, |error| match error {
            DyckError::BelowZero { index } => Some(*index),
            _ => None,
        })
    }
}

crate::__text_traits!(DyckWord);
