//! Two triangulations of a small polygon, with a set of bits for each vertex's neighbours.

use crate::ends::bases;
use crate::pieces::Piece;

/// The most vertices of a piece that is searched.
pub(super) const MOST_VERTICES: usize = 64;

/// A diagonal to flip, in the first triangulation or the second.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Turn {
    pub(super) side: u8,
    pub(super) low: u8,
    pub(super) high: u8,
}

impl Turn {
    fn new(side: usize, one: usize, other: usize) -> Self {
        Self { side: side as u8, low: one.min(other) as u8, high: one.max(other) as u8 }
    }
}

#[derive(Debug, Clone)]
pub(super) struct Pair {
    /// The vertices that the piece has. Neighbours outside them mean nothing.
    vertices: u64,
    neighbours: [[u64; MOST_VERTICES]; 2],
}

fn members(mut set: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let least = (set > 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(least)
    })
}

fn extremes(set: u64) -> [usize; 2] {
    [set.trailing_zeros() as usize, 63 - set.leading_zeros() as usize]
}

impl Pair {
    pub(super) fn new(piece: &Piece) -> Self {
        let mut pair = Self {
            vertices: u64::MAX >> (64 - piece.vertices.len()),
            neighbours: [[0; MOST_VERTICES]; 2],
        };
        for (side, ends) in piece.ends.iter().enumerate() {
            for (apex, (low, high)) in (1..).zip(bases(ends)) {
                for [one, other] in [[low, apex], [apex, high], [low, high]] {
                    pair.neighbours[side][one as usize] |= 1 << other;
                    pair.neighbours[side][other as usize] |= 1 << one;
                }
            }
        }
        pair
    }

    #[inline]
    fn around(&self, side: usize, vertex: usize) -> u64 {
        self.neighbours[side][vertex % MOST_VERTICES] & self.vertices
    }

    /// The vertices above `low` to which it has a diagonal.
    #[inline]
    fn upward(&self, side: usize, low: usize) -> u64 {
        let (above, [first, last]) = (self.around(side, low) & !1 << low, extremes(self.vertices));
        above & above.wrapping_sub(1) & !(u64::from(low == first) << last)
    }

    pub(super) fn diagonals(&self) -> usize {
        self.vertices.count_ones() as usize - 3
    }

    /// A triangulation is known by the number of diagonals that go up from each vertex.
    pub(super) fn key(&self) -> [u128; 2] {
        [0, 1].map(|side| {
            members(self.vertices)
                .fold(0, |key, low| (key << 1 | 1) << self.upward(side, low).count_ones())
        })
    }

    pub(super) fn turns(&self, side: usize) -> impl Iterator<Item = Turn> {
        members(self.vertices).flat_map(move |low| {
            members(self.upward(side, low)).map(move |high| Turn::new(side, low, high))
        })
    }

    #[inline]
    pub(super) fn flip(&mut self, Turn { side, low, high }: Turn) {
        let (side, low, high) = (usize::from(side), usize::from(low), usize::from(high));
        let apexes = extremes(self.around(side, low) & self.around(side, high));
        for [one, other] in [[low, high], apexes] {
            self.neighbours[side][one] ^= 1 << other;
            self.neighbours[side][other] ^= 1 << one;
        }
    }

    /// The turn with its vertices numbered from 0, with no gaps.
    pub(super) fn relative(&self, turn: Turn) -> Turn {
        let place = |vertex: u8| (self.vertices & !(u64::MAX << vertex)).count_ones() as u8;
        Turn { low: place(turn.low), high: place(turn.high), ..turn }
    }

    /// Takes the flips that make a diagonal of the other triangulation, and counts them.
    pub(super) fn take_safe_flips(&mut self) -> usize {
        let mut taken = 0;
        for side in [0, 1] {
            let mut pending = self.vertices;
            while let Some(low) = members(pending).next() {
                pending &= pending - 1;
                for high in members(self.upward(side, low)) {
                    let apexes = self.around(side, low) & self.around(side, high);
                    let [one, other] = extremes(apexes);
                    if self.neighbours[1 - side][one] >> other & 1 == 1 {
                        self.flip(Turn::new(side, low, high));
                        (taken, pending) = (taken + 1, pending | apexes | 1 << low | 1 << high);
                    }
                }
            }
        }
        taken
    }

    /// The vertices of each piece that has a diagonal, the largest last.
    pub(super) fn pieces(&self) -> Vec<u64> {
        let (mut left, mut pieces) = (self.vertices, Vec::new());
        // Inner diagonals first.
        for low in std::iter::successors(Some(self.vertices), |&it| {
            Some(it & !(1 << extremes(it)[1])).filter(|&it| it > 0)
        }) {
            let low = extremes(low)[1];
            for high in members(self.upward(0, low) & self.neighbours[1][low]) {
                let inside = left & !1 << low & !(u64::MAX << high);
                pieces.extend((inside.count_ones() > 1).then_some(inside | 1 << low | 1 << high));
                left &= !inside;
            }
        }
        pieces.extend((left.count_ones() > 3).then_some(left));
        pieces.sort_by_key(|it| it.count_ones());
        pieces
    }

    pub(super) fn within(&self, vertices: u64) -> Self {
        Self { vertices, neighbours: self.neighbours }
    }

    /// The length of the shortest path through a triangulation whose diagonals all meet, and its
    /// first flip.
    pub(super) fn by_fan(&self) -> (usize, Turn) {
        let degree =
            |side: usize, vertex: usize| self.around(side, vertex).count_ones() as usize - 2;
        let hub =
            members(self.vertices).max_by_key(|&it| degree(0, it) + degree(1, it)).unwrap_or(0);
        let side = usize::from(degree(0, hub) == self.diagonals());
        let is_opposite = |turn: &Turn| {
            self.around(side, hub) >> turn.low & self.around(side, hub) >> turn.high & 1 == 1
        };
        (
            2 * self.diagonals() - degree(0, hub) - degree(1, hub),
            self.turns(side).find(is_opposite).unwrap_or_default(),
        )
    }

    /// Each vertex that has no diagonal in one triangulation, after its number of them in the other,
    /// and that other's side.
    pub(super) fn ears(&self) -> impl Iterator<Item = (u32, usize, usize)> {
        let ears = move |side: usize| {
            members(self.vertices).filter(move |&it| self.around(1 - side, it).count_ones() == 2)
        };
        (0..2).flat_map(move |side| {
            ears(side).map(move |it| (self.around(side, it).count_ones() - 2, it, side))
        })
    }

    /// The diagonals at an ear's vertex.
    pub(super) fn turns_at(&self, ear: usize, side: usize) -> impl Iterator<Item = Turn> + use<> {
        members(self.around(side, ear) & !self.around(1 - side, ear))
            .map(move |other| Turn::new(side, ear, other))
    }

    /// The pairs in which an ear's vertex has merged with one neighbour, and with the other.
    pub(super) fn merged(&self, ear: usize, side: usize) -> impl Iterator<Item = Self> {
        members(self.around(1 - side, ear)).map(move |into| {
            let mut pair = self.within(self.vertices & !(1 << ear));
            for other in members(self.around(side, ear) & !(1 << into)) {
                pair.neighbours[side][into] |= 1 << other;
                pair.neighbours[side][other] |= 1 << into;
            }
            pair
        })
    }
}
