//! Two triangulations, cut along the diagonals that they share.
//!
//! No shortest path flips a shared diagonal (Sleator, Tarjan and Thurston), and every triangulation
//! between two in the Tamari order has it. So each piece is a question of its own.

use std::collections::HashSet;

use crate::ends::{Chord, bases};

/// A polygon with two triangulations.
#[derive(Debug)]
pub(crate) struct Piece {
    /// What the piece's vertices are called in the whole.
    pub(crate) vertices: Vec<u32>,
    pub(crate) ends: [Vec<u32>; 2],
}

impl Piece {
    pub(crate) fn whole(ends: [Vec<u32>; 2]) -> Self {
        Self { vertices: (0..ends[0].len() as u32 + 2).collect(), ends }
    }

    /// The piece's pieces that have a diagonal. They have none in common.
    pub(crate) fn cut(&self) -> Vec<Self> {
        let theirs: HashSet<Chord> = bases(&self.ends[1]).into_iter().collect();
        let mut shared = bases(&self.ends[0]);
        shared.retain(|it| theirs.contains(it));
        // Inner ones first. Each takes the vertices that are left between its ends.
        shared.sort_unstable_by_key(|&(low, high)| (high, high - low));
        let (mut left, mut pieces) = (Vec::<u32>::new(), Vec::new());
        for (low, high) in shared {
            left.extend(left.last().map_or(0, |it| it + 1)..=high);
            let (first, last) = (left.partition_point(|&it| it < low), left.len() - 1);
            let own = &left[first..];
            if own.len() > 3 {
                let ends = self.ends.each_ref().map(|ends| {
                    let local = |&apex: &u32| {
                        own.partition_point(|&it| it < ends[apex as usize - 1] + 2) as u32 - 2
                    };
                    own[1..own.len() - 1].iter().map(local).collect()
                });
                pieces.push(Self {
                    vertices: own.iter().map(|&it| self.vertices[it as usize]).collect(),
                    ends,
                });
            }
            left.drain(first + 1..last);
        }
        pieces
    }
}
