//! The maps that move a word's corners. A corner is the numbers of U and of D before it.

use crate::__private::{Few, Steps};
use crate::Step::{self, Down, Up};

type Corner = [u32; 2];

/// The corners at which the step `first` is followed by the other.
fn corners(steps: &[Step], first: Step) -> impl Iterator<Item = Corner> {
    let mut ups = 0;
    steps.windows(2).zip(1..).filter_map(move |(pair, len)| {
        ups += pair[0] as u32;
        (*pair == [first, first.opposite()]).then_some([ups, len - ups])
    })
}

/// The word of `len` steps with these valleys, which stand in order.
fn of_valleys(len: usize, valleys: impl Iterator<Item = Corner>) -> Steps {
    let (mut steps, mut last) = (Steps::from_elem(Down, len), [0; 2]);
    for valley in valleys.chain([[len as u32 / 2; 2]]) {
        steps[(last[0] + last[1]) as usize..(valley[0] + last[1]) as usize].fill(Up);
        last = valley;
    }
    steps
}

/// The new valleys have for U the counts of D that no old one has, and for D the counts of U.
pub(super) fn lalanne_kreweras(steps: &[Step]) -> Steps {
    let mut is_taken = Few::from_elem([false; 2], steps.len() / 2);
    for [ups, downs] in corners(steps, Down) {
        is_taken[ups as usize][0] = true;
        is_taken[downs as usize][1] = true;
    }
    let counts = || (0..).zip(&is_taken).skip(1);
    let free = |side: usize| counts().filter(move |it| !it.1[side]).map(|it| it.0);
    of_valleys(steps.len(), free(1).zip(free(0)).map(Corner::from))
}

pub(super) fn peaks_to_valleys(steps: &[Step]) -> Steps {
    let high = corners(steps, Up).filter(|[ups, downs]| ups - downs > 1);
    of_valleys(steps.len(), high.map(|[ups, downs]| [ups - 1, downs + 1]))
}

pub(super) fn valleys_to_peaks(steps: &[Step]) -> Steps {
    let peaks = corners(steps, Down).map(|[ups, downs]| [ups + 1, downs - 1]);
    let (n, mut last_ups) = (steps.len() as u32 / 2, 0);
    // Where two high peaks are too far apart to meet, hills of one step fill the gap.
    let valleys = peaks.chain([[n; 2]]).flat_map(|[ups, downs]| {
        let before = std::mem::replace(&mut last_ups, ups);
        (before.min(downs)..=downs).map(move |downs| [before.max(downs), downs])
    });
    of_valleys(steps.len(), valleys.filter(|&[_, downs]| (1..n).contains(&downs)))
}
