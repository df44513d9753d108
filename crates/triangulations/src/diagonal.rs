//! The bijection between sorted diagonals and Dyck words.
//!
//! The word has one U for each triangle whose least vertex is 0, then a D, then the same for
//! vertex 1, and so on.
//!
//! `cargo xtask prove` translates `from_steps` and `to_steps`, which must stay plain loops.

use core_gen::__private::{Packed, Part};
use core_gen::Step;
use core_gen::limits::MAX_PACKED_SEMILENGTH;

/// A diagonal's smaller end, and its larger.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Diagonal(pub(crate) u32, pub(crate) u32);

impl Diagonal {
    #[inline]
    pub(crate) fn ends(self) -> (usize, usize) {
        (self.0 as usize, self.1 as usize)
    }
}

impl Part for Diagonal {
    const FEWER: usize = 1;

    fn from_steps(steps: &[Step], diagonals: &mut [Self]) {
        let triangles = steps.len() / 2;
        // Read backwards, each U joins the vertex at hand to the nearest one that it can see past
        // `near`, the last that it was joined to. `far` stacks those in sight, the nearest last.
        let (mut vertex, mut near) = (triangles as u32, triangles as u32 + 1);
        let (mut finished, mut fan_end) = (diagonals.len(), diagonals.len());
        let mut far = Vec::with_capacity(triangles.min(64));
        for &step in steps.iter().skip(1).rev() {
            if step == Step::Down {
                diagonals[finished..fan_end].reverse();
                fan_end = finished;
                far.push(near);
                near = vertex;
                vertex -= 1;
            } else {
                finished -= 1;
                near = far.pop().unwrap_or_default();
                diagonals[finished] = Self(vertex, near);
            }
        }
        diagonals[..fan_end].reverse();
    }

    fn to_steps(diagonals: &[Self], steps: &mut [Step]) {
        if !steps.is_empty() {
            steps[0] = Step::Up;
        }
        for (earlier, &Self(downs, _)) in diagonals.iter().enumerate() {
            steps[earlier + 1 + downs as usize] = Step::Up;
        }
    }

    #[inline]
    fn from_packed(word: Packed, diagonals: &mut [Self]) {
        // A base spans one more side than there are triangles on it.
        let mut triangles = [0; MAX_PACKED_SEMILENGTH + 1];
        let ups = (1..word.semilength()).rev().zip(word.rises_back());
        let (mut vertex, mut at) = (usize::MAX, 0);
        for (later, (up, height)) in ups.enumerate() {
            triangles[height] += 1 + std::mem::take(&mut triangles[height + 1]);
            // A fan's bases come from the inside out, and fill its places from the first.
            let earlier = (word.bits() >> (height + 2 * later + 2)).trailing_ones() as usize;
            let first = (up - earlier).saturating_sub(1);
            at = std::hint::select_unpredictable(up - height == vertex, at + 1, first);
            vertex = up - height;
            diagonals[at] = Self(vertex as u32, vertex as u32 + triangles[height] + 1);
        }
    }
}
