//! Guessing what a move will cost, from the same change made to another tree.
//!
//! Many costs are nearly a sum over an object's parts. A change of the same parts then changes the cost by
//! nearly the same amount, wherever the rest of the object has gone. The guesses are checked against
//! every evaluation, and are used only as far as they have come true.

use std::collections::HashMap;

use core_gen::{OrderedTree, SeededRng};

use crate::uniform;

/// The most changes that are remembered for each kind of part.
const MOST_CHANGES: usize = 1 << 20;

/// However good the guesses are, some are checked.
const MOST_TRUST: f64 = 0.9;

/// The weight of the latest guess in the record of how guesses have done.
const RECENT: f64 = 0.02;

/// For a tree's splits and for its nodes, the sum of a hash of each. Together they tell trees apart.
pub(super) type Fingerprint = [u64; 2];

/// The finalizer of Steele, Lea and Flood's SplitMix.
fn hash([a, b, c]: [usize; 3]) -> u64 {
    let mut bits =
        ((a as u64) << 42 | (b as u64) << 21 | c as u64).wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

pub(super) fn fingerprint(tree: &OrderedTree) -> Fingerprint {
    let (sizes, mut sums) = (tree.subtree_sizes(), [0_u64; 2]);
    for (first, (&size, &degree)) in sizes.iter().zip(tree.tuple()).enumerate() {
        sums[1] = sums[1].wrapping_add(hash([first, size, degree as usize]));
    }
    // A node's split runs from the nodes that end before the node starts, to the end of its last sibling.
    let mut ancestors: Vec<(usize, usize)> = Vec::new();
    for (first, &size) in sizes.iter().enumerate() {
        while ancestors.pop_if(|it| it.0 <= first).is_some() {}
        let ended = first - ancestors.len();
        if let Some(&(_, parent_apex)) = ancestors.last() {
            sums[0] = sums[0].wrapping_add(hash([ended, ended + size, parent_apex]));
        }
        ancestors.push((first + size, ended + size));
    }
    sums
}

/// What is remembered for one kind of part.
#[derive(Default)]
struct Memory {
    rises: HashMap<u64, f64>,
    /// The recent mean of the guesses' errors, each as a share of the rises' size, taken from 1.
    trust: f64,
}

#[derive(Default)]
pub(super) struct Hunches([Memory; 2]);

impl Hunches {
    /// Whether to take the move for a rise above `allowance`, without an evaluation.
    pub(super) fn rules_out(
        &self,
        [from, to]: [Fingerprint; 2],
        allowance: f64,
        rng: &mut SeededRng,
    ) -> bool {
        let guess = |kind: usize| {
            let Memory { rises, trust } = &self.0[kind];
            Some((*rises.get(&to[kind].wrapping_sub(from[kind]))?, *trust))
        };
        let best = (0..2).filter_map(guess).max_by(|one, other| one.1.total_cmp(&other.1));
        best.is_some_and(|(rise, trust)| rise > allowance && uniform(rng) < trust.min(MOST_TRUST))
    }

    /// Takes note that the move made the cost rise by `rise`.
    pub(super) fn learn(&mut self, [from, to]: [Fingerprint; 2], rise: f64) {
        for (kind, Memory { rises, trust }) in self.0.iter_mut().enumerate() {
            if rises.len() >= MOST_CHANGES {
                rises.clear();
            }
            rises.insert(from[kind].wrapping_sub(to[kind]), -rise);
            let guessed = rises.insert(to[kind].wrapping_sub(from[kind]), rise);
            if let Some(guessed) = guessed.filter(|&it| it != 0.0 || rise != 0.0) {
                let error = (guessed - rise).abs() / (guessed.abs() + rise.abs());
                *trust += RECENT * (1.0 - error - *trust);
            }
        }
    }
}
