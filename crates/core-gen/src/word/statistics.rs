use crate::{DyckWord, Statistic, Step};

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
    /// All ten, by name.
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
    ];

    /// The whole cells between the path and the diagonal: the sum of the heights at which up steps
    /// start, which form the *area sequence*.
    fn area(&self) -> u64 {
        area_sequence(self.as_ref()).map(|height| height as u64).sum()
    }

    /// The sum of the points where the bounce path meets the diagonal, starting from the far end.
    fn bounce(&self) -> u64 {
        let word = self.as_ref();
        let (mut ups, mut downs) = (word.semilength(), word.semilength());
        let (mut touch, mut sum) = (ups, 0);
        for step in word.steps().iter().rev() {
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

    /// The pairs i < j of the area sequence with aᵢ = aⱼ or aᵢ = aⱼ + 1.
    fn dinv(&self) -> u64 {
        let mut seen = vec![0_u32; self.as_ref().semilength() + 1];
        let pairs = area_sequence(self.as_ref()).map(|height| {
            let pairs = seen[height] + seen[height + 1];
            seen[height] += 1;
            u64::from(pairs)
        });
        pairs.sum()
    }

    /// The sum of the positions, from 1, of the D of each DU.
    fn major_index(&self) -> u64 {
        let pairs = (1..).zip(self.as_ref().steps().windows(2));
        pairs.filter(|(_, pair)| *pair == [Step::Down, Step::Up]).map(|(at, _): (u64, _)| at).sum()
    }

    /// The greatest height reached.
    fn height(&self) -> u64 {
        self.as_ref().heights().max().unwrap_or(0) as u64
    }

    /// The number of UD.
    fn peaks(&self) -> u64 {
        occurrences(self.as_ref(), Step::Up, Step::Down)
    }

    /// The number of DU.
    fn valleys(&self) -> u64 {
        occurrences(self.as_ref(), Step::Down, Step::Up)
    }

    /// The number of steps that end at height 0.
    fn returns(&self) -> u64 {
        self.as_ref().heights().filter(|&height| height == 0).count() as u64
    }

    /// The number of U before the first D.
    fn initial_rises(&self) -> u64 {
        self.as_ref().steps().iter().take_while(|&&step| step == Step::Up).count() as u64
    }

    /// The number of UU, overlapping ones included.
    fn double_rises(&self) -> u64 {
        occurrences(self.as_ref(), Step::Up, Step::Up)
    }
}

impl WordStatistics for DyckWord {}

fn area_sequence(word: &DyckWord) -> impl Iterator<Item = usize> + '_ {
    let rises = word.steps().iter().zip(word.heights()).filter(|(step, _)| **step == Step::Up);
    rises.map(|(_, height)| height - 1)
}

fn occurrences(word: &DyckWord, first: Step, second: Step) -> u64 {
    word.steps().windows(2).filter(|pair| *pair == [first, second]).count() as u64
}
