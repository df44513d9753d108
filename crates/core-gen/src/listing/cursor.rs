//! The paper's Algorithm 1, as a step from one tuple to the tuple after or before it.
//!
//! Algorithm 1 lets each digit tᵢ run from Lᵢ to Uᵢ, in nested loops. So the next tuple raises the last
//! digit that is below its Uᵢ, and sets each later digit to its Lᵢ. Neither bound has to be computed:
//!
//! - Uᵢ is the number of edges that are left. The last nonzero digit takes them all, so that digit and
//!   the zeros after it are at their Uᵢ, and the digit just before it is the one to raise.
//! - Lᵢ is 1 only where each later node needs one of the edges left. So with k edges left, the digits
//!   that each take their Lᵢ are some zeros, k ones and the final 0.
//!
//! In (2,0,2,0,0) the last nonzero digit is t₃. The step raises t₂, which leaves one edge, and so the
//! next tuple is (2,1,0,1,0). The step writes only the nonzero digits of the old and the new ending.

use crate::word::{degree_steps, degree_tuple};
use crate::{Order, Step};

/// A place in the list of all tuples of one length.
#[derive(Debug, Clone)]
pub(super) struct Cursor {
    tuple: Vec<u32>,
    /// The index of the last nonzero digit, or 0 for the lone root.
    last_parent: usize,
}

impl Cursor {
    /// The first tuple: (1, …, 1, 0).
    pub(super) fn path(edges: usize) -> Self {
        let mut tuple = vec![1; edges + 1];
        tuple[edges] = 0;
        Self { tuple, last_parent: edges.saturating_sub(1) }
    }

    /// The last tuple: (n - 1, 0, …, 0).
    pub(super) fn star(edges: usize) -> Self {
        let mut tuple = vec![0; edges + 1];
        tuple[0] = edges as u32;
        Self { tuple, last_parent: 0 }
    }

    pub(super) fn from_steps(steps: &[Step]) -> Self {
        let tuple = degree_tuple(steps);
        Self { last_parent: last_nonzero(&tuple), tuple }
    }

    pub(super) fn steps(&self) -> Vec<Step> {
        degree_steps(&self.tuple)
    }

    #[inline]
    pub(super) fn tuple(&self) -> &[u32] {
        &self.tuple
    }

    /// Moves to the next tuple in `order`, which must exist, and gives the first index that changed.
    #[inline]
    pub(super) fn step(&mut self, order: Order) -> usize {
        match order {
            Order::Ascending => self.ascend(),
            Order::Descending => self.descend(),
        }
    }

    /// `cargo xtask prove` translates this, so it must stay plain.
    #[inline]
    fn ascend(&mut self) -> usize {
        // From the last parent on, every digit is at its upper bound Uᵢ.
        let changed = self.last_parent - 1;
        let ones = self.tuple[self.last_parent] as usize - 1;
        self.tuple[self.last_parent] = 0;
        self.tuple[changed] += 1;
        let end = self.tuple.len() - 1;
        self.tuple[end - ones..end].fill(1);
        self.last_parent = if ones == 0 { changed } else { end - 1 };
        changed
    }

    #[inline]
    fn descend(&mut self) -> usize {
        // The ones that touch the final 0, and the zeros before them, are at their lower bounds Lᵢ.
        let end = self.tuple.len() - 1;
        let ones = self.tuple[..end].iter().rev().take_while(|&&digit| digit == 1).count();
        self.tuple[end - ones..end].fill(0);
        let changed = if ones == 0 { self.last_parent } else { last_nonzero(&self.tuple) };
        self.tuple[changed] -= 1;
        self.last_parent = changed + 1;
        self.tuple[self.last_parent] = ones as u32 + 1;
        changed
    }
}

fn last_nonzero(tuple: &[u32]) -> usize {
    tuple.iter().rposition(|&digit| digit != 0).unwrap_or(0)
}
