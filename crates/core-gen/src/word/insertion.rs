//! Schensted's insertion into two rows, which takes just the permutations that avoid 321.

use crate::__private::{Few, Steps};
use crate::Step::{self, Down, Up};

/// The permutation in which a D after a U gives the number of U so far, and each other D the least
/// number that is left. It avoids 321.
#[doc(hidden)]
pub fn avoiding_321(steps: &[Step]) -> impl Iterator<Item = u32> {
    let pairs = steps.iter().zip(steps.iter().skip(1));
    let after_ups = pairs.clone().filter(|pair| *pair.0 == Up).zip(1..);
    let (mut left, mut ups) = (after_ups.filter(|it| *it.0.1 == Up).map(|it| it.1), 0);
    pairs.filter_map(move |pair| {
        ups += *pair.0 as u32;
        match pair {
            (_, Up) => None,
            (Up, Down) => Some(ups),
            (Down, Down) => left.next(),
        }
    })
}

/// Writes, over down steps, the word that has as many U before each D as the largest entry so far.
/// It is the inverse of [`avoiding_321`].
#[doc(hidden)]
pub fn write_maxima(entries: impl Iterator<Item = u32>, steps: &mut [Step]) {
    let mut largest = 0;
    for (place, entry) in entries.map(|it| it as usize).enumerate() {
        if entry > largest {
            steps[place + largest..place + entry].fill(Up);
            largest = entry;
        }
    }
}

/// The first half of the word gives the rows of the insertion tableau, and the second half,
/// backwards, the rows of the recording tableau. The insertions are undone from the last.
pub(super) fn rsk(steps: &[Step]) -> Steps {
    let (first, second) = steps.split_at(steps.len() / 2);
    let row = |step: Step| (1..).zip(first).filter(move |it| *it.1 == step).map(|it| it.0);
    let [mut top, mut bottom]: [Few<u32>; 2] = [Up, Down].map(|step| row(step).collect());
    // The lower row's entries come back in falling order, so each lands further to the left.
    let mut place = top.len();
    let backwards = second.iter().filter_map(|&step| {
        if step == Down {
            return top.pop();
        }
        let entry = bottom.pop()?;
        place = top[..place.min(top.len())].iter().rposition(|&it| it < entry)?;
        Some(std::mem::replace(&mut top[place], entry))
    });
    let mut image = Steps::from_elem(Down, steps.len());
    write_maxima(backwards.collect::<Few<u32>>().into_iter().rev(), &mut image);
    image
}

pub(super) fn rsk_inverse(steps: &[Step]) -> Steps {
    let mut image = Steps::from_elem(Up, steps.len() / 2);
    image.resize(steps.len(), Down);
    // Only a left-to-right maximum is ever bumped, and those go in rising order.
    let (mut maxima, mut next) = (Few::<u32>::new(), 0);
    for (place, entry) in avoiding_321(steps).enumerate() {
        if maxima.last() < Some(&entry) {
            maxima.push(entry);
            continue;
        }
        next += maxima[next..].iter().take_while(|&&it| it < entry).count();
        if let Some(&bumped) = maxima.get(next) {
            (image[bumped as usize - 1], image[steps.len() - 1 - place]) = (Down, Up);
            next += 1;
        }
    }
    image
}
