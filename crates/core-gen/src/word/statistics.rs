use std::cmp::Ordering;

use super::heights;
use crate::__private::{Few, Product};
use crate::packed::Packed;
use crate::{BigStatistic, CountError, DyckWord, Statistic, Step};

/// The statistics of a Dyck word, as SageMath defines them, on every type that is spelt as one.
/// Each takes linear time.
///
/// ```
/// use core_gen::{DyckWord, WordStatistics};
///
/// let word: DyckWord = "UUDDUD".parse()?;
/// assert_eq!((word.area(), word.bounce(), word.dinv(), word.major_index()), (1, 2, 2, 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait WordStatistics: AsRef<DyckWord> + Sized + 'static {
    /// The statistics that fit 64 bits, by name.
    const WORD_STATISTICS: &'static [Statistic<Self>] = &[
        Statistic::new("area", Self::area),
        Statistic::new("bounce", Self::bounce),
        Statistic::new("dinv", Self::dinv),
        Statistic::new("major-index", Self::major_index),
        Statistic::new("height", Self::height),
        Statistic::new("peaks", Self::peaks),
        Statistic::new("valleys", Self::valleys),
        Statistic::new("returns", Self::returns),
        Statistic::new("initial-rises", Self::initial_rises),
        Statistic::new("double-rises", Self::double_rises),
        Statistic::new("first-return", Self::first_return).on_request(),
        Statistic::new("pyramid-weight", Self::pyramid_weight).on_request(),
        Statistic::new("centered-tunnels", Self::centered_tunnels).on_request(),
        Statistic::new("left-tunnels", Self::left_tunnels).on_request(),
        Statistic::new("right-tunnels", Self::right_tunnels).on_request(),
    ];

    /// The others, by name.
    const BIG_WORD_STATISTICS: &'static [BigStatistic<Self>] =
        &[BigStatistic::new("parking-functions", |it| labellings(it.as_ref().steps()))];

    /// The whole cells between the path and the diagonal: the sum of the heights at which up steps
    /// start, which form the *area sequence*.
    #[inline]
    fn area(&self) -> u64 {
        self.as_ref().either(Packed::area, area)
    }

    /// The sum of the points where the bounce path meets the diagonal, starting from the far end.
    #[inline]
    fn bounce(&self) -> u64 {
        self.as_ref().either(Packed::bounce, bounce)
    }

    /// The pairs i < j of the area sequence with aᵢ = aⱼ or aᵢ = aⱼ + 1.
    #[inline]
    fn dinv(&self) -> u64 {
        self.as_ref().either(Packed::dinv, dinv)
    }

    /// The sum of the positions, from 1, of the D of each DU.
    #[inline]
    fn major_index(&self) -> u64 {
        self.as_ref().either(Packed::major_index, major_index)
    }

    /// The greatest height reached.
    #[inline]
    fn height(&self) -> u64 {
        self.as_ref().either(Packed::height, height)
    }

    /// The number of UD.
    #[inline]
    fn peaks(&self) -> u64 {
        self.as_ref().either(Packed::peaks, peaks)
    }

    /// The number of DU.
    #[inline]
    fn valleys(&self) -> u64 {
        self.as_ref().peaks().saturating_sub(1)
    }

    /// The number of steps that end at height 0.
    #[inline]
    fn returns(&self) -> u64 {
        self.as_ref().either(Packed::returns, returns)
    }

    /// The number of U before the first D.
    #[inline]
    fn initial_rises(&self) -> u64 {
        self.as_ref().either(Packed::initial_rises, initial_rises)
    }

    /// The number of UU, overlapping ones included.
    #[inline]
    fn double_rises(&self) -> u64 {
        self.as_ref().semilength() as u64 - self.as_ref().peaks()
    }

    /// The number of U before the path first comes back to height 0.
    fn first_return(&self) -> u64 {
        self.as_ref().heights().position(|height| height == 0).map_or(0, |at| at.div_ceil(2) as u64)
    }

    /// The sum of the heights of the maximal pyramids UᵏDᵏ.
    fn pyramid_weight(&self) -> u64 {
        let mut runs = self.as_ref().steps().chunk_by(Step::eq).map(<[Step]>::len);
        std::iter::from_fn(|| Some(runs.next()?.min(runs.next()?) as u64)).sum()
    }

    /// The pairs of a U and its D whose midpoint is the midpoint of the word.
    fn centered_tunnels(&self) -> u64 {
        tunnels(self.as_ref().steps(), Ordering::Equal)
    }

    /// The pairs of a U and its D whose midpoint is left of the word's.
    fn left_tunnels(&self) -> u64 {
        tunnels(self.as_ref().steps(), Ordering::Less)
    }

    /// The pairs of a U and its D whose midpoint is right of the word's.
    fn right_tunnels(&self) -> u64 {
        tunnels(self.as_ref().steps(), Ordering::Greater)
    }

    /// The ways to number the U from 1 to n so that each run rises: the parking functions on the path.
    ///
    /// # Errors
    /// If that outgrows a `u128`, which it can from semilength 35.
    fn parking_functions(&self) -> Result<u128, CountError> {
        labellings(self.as_ref().steps()).value()
    }

    /// [`parking_functions`](Self::parking_functions) at any size. Needs the `bigint` feature.
    ///
    /// # Errors
    /// As [`BigStatistic::of_big`].
    #[cfg(feature = "bigint")]
    fn parking_functions_big(&self) -> Result<crate::UBig, CountError> {
        labellings(self.as_ref().steps()).big_value()
    }
}

impl WordStatistics for DyckWord {}

/// The height at which each up step starts.
fn area_sequence(steps: &[Step]) -> impl Iterator<Item = usize> + '_ {
    let places = steps.iter().enumerate().filter(|(_, step)| **step == Step::Up);
    places.enumerate().map(|(ups, (place, _))| 2 * ups - place)
}

fn area(steps: &[Step]) -> u64 {
    area_sequence(steps).map(|height| height as u64).sum()
}

fn bounce(steps: &[Step]) -> u64 {
    let (mut ups, mut downs) = (steps.len() / 2, steps.len() / 2);
    let (mut touch, mut sum) = (ups, 0);
    for step in steps.iter().rev() {
        if *step == Step::Down {
            downs -= 1;
            continue;
        }
        if ups == touch {
            touch = downs;
            sum += touch as u64;
        }
        ups -= 1;
    }
    sum
}

fn dinv(steps: &[Step]) -> u64 {
    let mut seen = vec![0_u32; steps.len() / 2 + 1];
    let pairs = area_sequence(steps).map(|height| {
        let pairs = seen[height] + seen[height + 1];
        seen[height] += 1;
        u64::from(pairs)
    });
    pairs.sum()
}

fn major_index(steps: &[Step]) -> u64 {
    let pairs = (1..).zip(steps.windows(2));
    pairs.filter(|(_, pair)| *pair == [Step::Down, Step::Up]).map(|(at, _): (u64, _)| at).sum()
}

fn height(steps: &[Step]) -> u64 {
    heights(steps).max().unwrap_or(0) as u64
}

fn peaks(steps: &[Step]) -> u64 {
    steps.windows(2).filter(|pair| *pair == [Step::Up, Step::Down]).count() as u64
}

fn returns(steps: &[Step]) -> u64 {
    heights(steps).filter(|&height| height == 0).count() as u64
}

fn initial_rises(steps: &[Step]) -> u64 {
    steps.iter().take_while(|&&step| step == Step::Up).count() as u64
}

fn tunnels(steps: &[Step], side: Ordering) -> u64 {
    let (mut open, mut count) = (Few::<u32>::new(), 0);
    for (at, &step) in steps.iter().enumerate() {
        if step == Step::Up {
            open.push(at as u32);
        } else if let Some(start) = open.pop() {
            count += u64::from((start as usize + at + 1).cmp(&steps.len()) == side);
        }
    }
    count
}

/// The multinomial coefficient of the runs of U.
fn labellings(steps: &[Step]) -> Product {
    let places = steps.split(|&step| step == Step::Down).flat_map(|run| 1..=run.len() as u32);
    let mut product = Product::default();
    (1..).zip(places).for_each(|(ups, in_run)| product.push(ups, in_run));
    product
}
