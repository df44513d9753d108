//! Stamping rows of bytes, for every form in which an object is its prefix's row plus its ending's.

use super::backend::Aligned;
use super::stems::{ENDING_STEPS, MOST_ENDINGS, Stem};

const VECTOR: usize = 64;

/// Rows lie end to end, so `VECTOR` of them are a whole number of vectors: a *tile*.
#[derive(Debug)]
pub(super) struct Rows {
    width: usize,
    /// By height, the endings' rows. Each is built when first needed.
    endings: [Option<Aligned<u8>>; ENDING_STEPS + 1],
    /// The prefix's row, repeated until a vector can be read from any place in the first.
    pattern: Vec<u8>,
    /// Where in a row each vector of a tile starts.
    phases: Vec<usize>,
    tile: Aligned<u8>,
    out: Aligned<u8>,
}

impl Rows {
    pub(super) fn new(width: usize) -> Self {
        Self {
            width,
            endings: Default::default(),
            pattern: vec![0; (width + VECTOR).next_multiple_of(width)],
            phases: (0..width).map(|vector| vector * VECTOR % width).collect(),
            tile: Aligned::new(width * VECTOR),
            out: Aligned::new((width * MOST_ENDINGS).next_multiple_of(VECTOR)),
        }
    }

    /// The stem's rows. `ending_row` writes the row of the ending at an index, over zeros.
    #[inline(always)]
    pub(super) fn stamp(
        &mut self,
        stem: &Stem,
        prefix_row: &[u8],
        ending_row: impl Fn(usize, &mut [u8]),
    ) -> &[u8] {
        let width = self.width;
        let endings = self.endings[stem.height]
            .get_or_insert_with(|| tabulate(stem.endings.words.len(), width, &ending_row));
        for row in self.pattern.chunks_exact_mut(width) {
            row.copy_from_slice(prefix_row);
        }
        let tile = &mut self.tile.get_mut().as_chunks_mut::<VECTOR>().0[..width];
        for (vector, &phase) in tile.iter_mut().zip(&self.phases) {
            vector.copy_from_slice(&self.pattern[phase..phase + VECTOR]);
        }
        let vectors = (stem.range.end * width).div_ceil(VECTOR);
        let out = self.out.get_mut();
        let out_tiles = out.as_chunks_mut::<VECTOR>().0.chunks_mut(width);
        let ending_tiles = endings.get().as_chunks::<VECTOR>().0[..vectors].chunks(width);
        for (out, endings) in out_tiles.zip(ending_tiles) {
            for ((out, ending), prefix) in out.iter_mut().zip(endings).zip(&*tile) {
                *out = add(*ending, *prefix);
            }
        }
        &out[stem.range.start * width..stem.range.end * width]
    }
}

#[inline(always)]
fn add(mut sum: [u8; VECTOR], other: [u8; VECTOR]) -> [u8; VECTOR] {
    for (sum, other) in sum.iter_mut().zip(other) {
        *sum = sum.wrapping_add(other);
    }
    sum
}

#[cold]
fn tabulate(rows: usize, width: usize, ending_row: &dyn Fn(usize, &mut [u8])) -> Aligned<u8> {
    let mut table = Aligned::new((rows * width).next_multiple_of(VECTOR));
    for (index, row) in table.get_mut().chunks_exact_mut(width).take(rows).enumerate() {
        ending_row(index, row);
    }
    table
}
