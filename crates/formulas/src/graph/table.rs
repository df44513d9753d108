//! A sparse polynomial with large coefficients, laid out flat so that a row costs no allocation.

use dashu_int::UBig;
use foldhash::HashMap;

/// Up to this many keys, an array finds the row of a key.
const MOST_DIRECT_KEYS: u64 = 1 << 22;

/// Rows of the same length. A row is a key and then a count, whose lowest 64-bit word comes first.
#[derive(Debug, Clone, Copy)]
pub(super) struct Table<'a> {
    words: &'a [u64],
    /// The words of a count.
    width: usize,
}

impl<'a> Table<'a> {
    /// One piece, whose key is 0.
    pub(super) const ONE: Self = Self::new(&[0, 1], 1);

    pub(super) const fn new(words: &'a [u64], width: usize) -> Self {
        Self { words, width }
    }

    pub(super) fn len(self) -> usize {
        self.words.len() / (1 + self.width)
    }

    fn rows(self) -> impl Iterator<Item = (u64, &'a [u64])> {
        self.words.chunks_exact(1 + self.width).map(|row| (row[0], &row[1..]))
    }

    pub(super) fn counts(self) -> impl Iterator<Item = (u64, UBig)> {
        self.rows().map(|(key, count)| {
            let bytes = Vec::from_iter(count.iter().flat_map(|word| word.to_le_bytes()));
            (key, UBig::from_le_bytes(&bytes))
        })
    }
}

/// Where each key's row is, counting from 1.
enum Index {
    Direct(Vec<u32>),
    Hashed(HashMap<u64, u32>),
}

/// The table that is being made. Its memory serves one table after another.
pub(super) struct Sum {
    words: Vec<u64>,
    width: usize,
    rows: u32,
    index: Index,
}

/// Adds `term` times `factor` to `sum`, which is wide enough for the result.
#[inline(always)]
fn add_multiple(sum: &mut [u64], term: &[u64], factor: u64) {
    let (low, high) = sum.split_at_mut(term.len().min(sum.len()));
    let mut carry = 0;
    for (word, &term) in low.iter_mut().zip(term) {
        let total = u128::from(term) * u128::from(factor) + u128::from(*word) + carry;
        (*word, carry) = (total as u64, total >> 64);
    }
    for word in high {
        let total = u128::from(*word) + carry;
        (*word, carry) = (total as u64, total >> 64);
    }
}

impl Sum {
    /// For keys below `keys`.
    pub(super) fn new(keys: u64) -> Self {
        let index = match keys <= MOST_DIRECT_KEYS {
            true => Index::Direct(vec![0; keys as usize]),
            false => Index::Hashed(HashMap::default()),
        };
        Self { words: Vec::new(), width: 0, rows: 0, index }
    }

    /// Starts a new table, whose counts have `width` words.
    pub(super) fn restart(&mut self, width: usize) {
        match &mut self.index {
            Index::Direct(rows) => {
                Table::new(&self.words, self.width).rows().for_each(|it| rows[it.0 as usize] = 0)
            }
            Index::Hashed(rows) => rows.clear(),
        }
        self.words.clear();
        (self.width, self.rows) = (width, 0);
    }

    pub(super) fn words(&self) -> &[u64] {
        &self.words
    }

    /// Adds the product of two tables, with `shift` added to each key.
    pub(super) fn add_product(&mut self, [left, right]: [Table<'_>; 2], shift: u64) {
        let stride = 1 + self.width;
        for (right_key, factor) in right.rows() {
            let factor = &factor[..=factor.iter().rposition(|&word| word != 0).unwrap_or(0)];
            for (left_key, count) in left.rows() {
                let key = left_key + right_key + shift;
                let row = match &mut self.index {
                    Index::Direct(rows) => &mut rows[key as usize],
                    Index::Hashed(rows) => rows.entry(key).or_default(),
                };
                if *row == 0 {
                    self.rows += 1;
                    *row = self.rows;
                    self.words.push(key);
                    // A letter is the usual right part, and its product is a copy.
                    if let [1] = factor {
                        self.words.extend_from_slice(count);
                    }
                    self.words.resize(self.rows as usize * stride, 0);
                    if let [1] = factor {
                        continue;
                    }
                }
                let sum = &mut self.words[(*row as usize - 1) * stride + 1..][..self.width];
                match *factor {
                    [1] => add_multiple(sum, count, 1),
                    _ => (0..)
                        .zip(factor)
                        .for_each(|(at, &word)| add_multiple(&mut sum[at..], count, word)),
                }
            }
        }
    }
}
