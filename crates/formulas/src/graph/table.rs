//! A sparse polynomial with large coefficients, laid out flat so that a row costs no allocation.

use dashu_int::UBig;
use foldhash::HashMap;

/// Up to this many keys, an array finds the row of a key.
const MOST_DIRECT_KEYS: u64 = 1 << 22;

/// Rows of the same length. A row is a key and then a count, whose lowest 64-bit word comes first.
#[derive(Debug, Clone, Default)]
pub(super) struct Table {
    words: Vec<u64>,
    /// The words of a count.
    width: usize,
    len: usize,
}

impl Table {
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<u64>() * self.words.capacity()
    }

    #[inline]
    fn rows(&self) -> impl Iterator<Item = (u64, &[u64])> {
        let starts = (0..self.len).map(|row| row * (1 + self.width));
        starts.map(|start| (self.words[start], &self.words[start + 1..][..self.width]))
    }

    pub(super) fn counts(&self) -> impl Iterator<Item = (u64, UBig)> {
        self.rows().map(|(key, count)| {
            let bytes = Vec::from_iter(count.iter().flat_map(|word| word.to_le_bytes()));
            (key, UBig::from_le_bytes(&bytes))
        })
    }
}

/// The tables of the items that are still needed.
pub(super) struct Held {
    /// The first table is that of an item with no rules, which has one piece.
    tables: Vec<Table>,
    /// Where each item's table is, and the places that are free.
    places: Vec<u32>,
    free: Vec<u32>,
    pub(super) bytes: usize,
}

impl Held {
    pub(super) fn new(items: usize) -> Self {
        let one = Table { words: vec![0, 1], width: 1, len: 1 };
        Self { tables: vec![one], places: vec![0; items], free: Vec::new(), bytes: 0 }
    }

    #[inline]
    pub(super) fn get(&self, item: u32) -> &Table {
        &self.tables[self.places[item as usize] as usize]
    }

    pub(super) fn insert(&mut self, item: u32, table: Table) {
        let place = self.free.pop().unwrap_or_else(|| {
            self.tables.push(Table::default());
            self.tables.len() as u32 - 1
        });
        self.bytes += table.bytes();
        (self.places[item as usize], self.tables[place as usize]) = (place, table);
    }

    pub(super) fn remove(&mut self, item: u32) {
        if let place @ 1.. = std::mem::take(&mut self.places[item as usize]) {
            self.bytes -= std::mem::take(&mut self.tables[place as usize]).bytes();
            self.free.push(place);
        }
    }
}

/// Where each key's row is, counting from 1.
enum Index {
    Direct(Vec<u32>),
    Hashed(HashMap<u64, u32>),
}

/// The table that is being made. Its memory serves one table after another.
pub(super) struct Sum {
    pub(super) table: Table,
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
        Self { table: Table::default(), index }
    }

    /// Starts a new table, whose counts have `width` words.
    pub(super) fn restart(&mut self, width: usize) {
        match &mut self.index {
            Index::Direct(rows) => self.table.rows().for_each(|it| rows[it.0 as usize] = 0),
            Index::Hashed(rows) => rows.clear(),
        }
        self.table.words.clear();
        (self.table.width, self.table.len) = (width, 0);
    }

    /// Adds the product of two tables, with `shift` added to each key.
    pub(super) fn add_product(&mut self, [left, right]: [&Table; 2], shift: u64) {
        let Table { words, width, len } = &mut self.table;
        let stride = 1 + *width;
        for (right_key, factor) in right.rows() {
            let factor = &factor[..=factor.iter().rposition(|&word| word != 0).unwrap_or(0)];
            for (left_key, count) in left.rows() {
                let key = left_key + right_key + shift;
                let row = match &mut self.index {
                    Index::Direct(rows) => &mut rows[key as usize],
                    Index::Hashed(rows) => rows.entry(key).or_default(),
                };
                if *row == 0 {
                    *len += 1;
                    *row = *len as u32;
                    words.push(key);
                    // A letter is the usual right part, and its product is a copy.
                    if let [1] = factor {
                        words.extend_from_slice(count);
                    }
                    words.resize(*len * stride, 0);
                    if let [1] = factor {
                        continue;
                    }
                }
                let sum = &mut words[(*row as usize - 1) * stride + 1..][..*width];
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
