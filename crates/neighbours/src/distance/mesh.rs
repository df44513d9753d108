//! A triangulation of any size that flips in constant time.

use std::collections::HashMap;

use crate::ends::{Chord, bases};

/// The diagonal that is taken out, and the one that is put in.
pub(super) type Flip = [Chord; 2];

/// For each chord, the apex of the triangle between its ends and the apex of the triangle outside them.
#[derive(Debug)]
pub(super) struct Mesh(HashMap<Chord, [Option<u32>; 2]>);

fn chord(one: u32, other: u32) -> Chord {
    (one.min(other), one.max(other))
}

/// The sides of the quadrilateral in which a flip is made.
pub(super) fn sides([(a, b), (c, d)]: Flip) -> [Chord; 4] {
    [chord(a, c), chord(a, d), chord(b, c), chord(b, d)]
}

impl Mesh {
    pub(super) fn new(ends: &[u32]) -> Self {
        let mut mesh = Self(HashMap::with_capacity(2 * ends.len() + 1));
        (1..).zip(bases(ends)).for_each(|(apex, (low, high))| mesh.lay([low, apex, high]));
        mesh
    }

    fn lay(&mut self, mut triangle: [u32; 3]) {
        triangle.sort_unstable();
        let [low, apex, high] = triangle;
        self.0.entry((low, high)).or_default()[0] = Some(apex);
        self.0.entry((low, apex)).or_default()[1] = Some(high);
        self.0.entry((apex, high)).or_default()[1] = Some(low);
    }

    pub(super) fn has(&self, chord: Chord) -> bool {
        self.0.contains_key(&chord)
    }

    /// What a flip would make of `diagonal`, if it is one.
    pub(super) fn flipped(&self, diagonal: Chord) -> Option<Chord> {
        let &[inner, outer] = self.0.get(&diagonal)?;
        Some(chord(inner?, outer?))
    }

    pub(super) fn flip(&mut self, diagonal: Chord) -> Flip {
        let added = self.flipped(diagonal).expect("it is a diagonal");
        self.0.remove(&diagonal);
        [diagonal.0, diagonal.1].into_iter().for_each(|apex| self.lay([added.0, added.1, apex]));
        [diagonal, added]
    }

    pub(super) fn ends(&self) -> Vec<u32> {
        let mut ends = vec![0; self.0.len() / 2];
        for (&(_, high), [inner, _]) in &self.0 {
            inner.iter().for_each(|&apex| ends[apex as usize - 1] = high - 2);
        }
        ends
    }
}
