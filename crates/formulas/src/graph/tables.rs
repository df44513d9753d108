//! Counting the words of a graph by their values in the columns.
//!
//! Each item gets a table, which is a polynomial with a variable for each column. A rule multiplies
//! the tables of its parts. A table is dropped after its last use.

use dashu_int::UBig;
use foldhash::HashMap;

use super::{Budget, Graph, MOST_BYTES, Stuck};
use crate::progress::Stage;

/// The most operations on 64-bit words.
const MOST_WORK: f64 = 1e12;

/// The operations between two reports, and before an estimate is taken as a reason to refuse.
const REPORT: f64 = 4e6;
const TRIAL: f64 = 3e8;

/// Up to this many keys, an array finds the row of a key.
const MOST_DIRECT_KEYS: u64 = 1 << 22;

/// The values in the columns that occur, each with its number of words.
pub(crate) type Rows = Vec<(Vec<i64>, UBig)>;

/// Counts of pieces. A key has a digit for each column: the value less the item's least value.
#[derive(Clone, Default)]
struct Table {
    keys: Vec<u64>,
    /// The count for each key, in the same number of 64-bit words each, the lowest first.
    counts: Vec<u64>,
}

/// Where each key is in the table that is being made, counting from 1.
enum Index {
    Direct(Vec<u32>),
    Hashed(HashMap<u64, u32>),
}

/// Adds `left` times `right` to `sum`, which is wide enough for the result.
#[inline]
fn add_product(sum: &mut [u64], left: &[u64], right: &[u64]) {
    for (shift, &factor) in right.iter().enumerate().filter(|it| *it.1 != 0) {
        let (mut words, mut carry) = (sum[shift..].iter_mut(), 0);
        for (&term, word) in left.iter().zip(&mut words) {
            let total = u128::from(term) * u128::from(factor) + u128::from(*word) + carry;
            (*word, carry) = (total as u64, total >> 64);
        }
        while carry != 0 {
            let word =
                words.next().expect("a count of words has no more bits than a word has steps");
            let total = u128::from(*word) + carry;
            (*word, carry) = (total as u64, total >> 64);
        }
    }
}

impl Table {
    /// Adds the product of two tables that are not empty, with `shift` added to each key.
    fn add_product(
        &mut self,
        width: usize,
        index: &mut Index,
        [left, right]: [&Self; 2],
        shift: u64,
    ) {
        for (right_key, factor) in right.rows() {
            for (left_key, count) in left.rows() {
                let key = left_key + right_key + shift;
                let row = match index {
                    Index::Direct(rows) => &mut rows[key as usize],
                    Index::Hashed(rows) => rows.entry(key).or_default(),
                };
                if *row == 0 {
                    self.keys.push(key);
                    self.counts.resize(self.counts.len() + width, 0);
                    *row = self.keys.len() as u32;
                }
                add_product(
                    &mut self.counts[(*row as usize - 1) * width..][..width],
                    count,
                    factor,
                );
            }
        }
    }

    fn rows(&self) -> impl Iterator<Item = (u64, &[u64])> {
        self.keys.iter().copied().zip(self.counts.chunks_exact(self.counts.len() / self.keys.len()))
    }

    fn bytes(&self) -> usize {
        8 * (self.keys.capacity() + self.counts.capacity())
    }
}

/// What is known of the tables before they are made.
struct Outline {
    /// For each column, the least value of each item, and the place value and base of its digit.
    digits: Vec<(Vec<i64>, u64, u64)>,
    keys: u64,
    /// For each item, the last item that has it as a part, and a bound on the rows of its table.
    last_use: Vec<u32>,
    most_rows: Vec<f32>,
    /// Bounds on the bytes that are held at once, and on the operations.
    bytes: f64,
    work: f64,
}

impl Graph {
    /// The 64-bit words of a count of an item's pieces.
    pub(super) fn width(&self, item: u32) -> usize {
        self.length(item) / 64 + 1
    }

    /// The operations for a rule with these parts, whose tables have the given numbers of rows.
    fn work(&self, [left, right]: [u32; 2], rows: impl Fn(u32) -> f64) -> f64 {
        rows(left) * rows(right) * (4 + self.width(left) * self.width(right)) as f64
    }

    fn outline(&self) -> Result<Outline, Stuck> {
        let (mut digits, mut keys) = (Vec::new(), 1_u64);
        let mut most_rows = vec![1_f32; self.items.len()];
        for column in &self.columns {
            let inside = self.inside_bounds(column);
            let spans = inside.iter().map(|it| it.most.abs_diff(it.least) + 1);
            most_rows.iter_mut().zip(spans.clone()).for_each(|(rows, span)| *rows *= span as f32);
            let base = spans.max().unwrap_or(1);
            digits.push((inside.iter().map(|it| it.least).collect(), keys, base));
            keys = keys.checked_mul(base).ok_or(Stuck::Counts)?;
        }
        let (mut last_use, mut work) = (Vec::from_iter(0..self.items.len() as u32), 0.0);
        for item in self.pieces() {
            let rows = |part: u32| f64::from(most_rows[part as usize]);
            let products: f64 = self.parts(item).iter().map(|it| rows(it[0]) * rows(it[1])).sum();
            work += self.parts(item).iter().map(|&parts| self.work(parts, rows)).sum::<f64>();
            most_rows[item as usize] = rows(item).min(products.max(1.0)) as f32;
            self.parts(item).iter().flatten().for_each(|&part| last_use[part as usize] = item);
        }
        let (mut freed, mut held, mut bytes) = (vec![0.0; self.items.len()], 0.0, 0_f64);
        for item in self.pieces() {
            let size = f64::from(most_rows[item as usize]) * 8.0 * (1 + self.width(item)) as f64;
            freed[last_use[item as usize] as usize] += size;
            bytes = bytes.max(held + size);
            held += size - freed[item as usize];
        }
        Ok(Outline { digits, keys, last_use, most_rows, bytes, work })
    }

    /// Whether [`tables`](Self::tables) is sure to stay within its limits.
    pub(crate) fn has_small_tables(&self) -> bool {
        self.outline().is_ok_and(|it| it.bytes <= MOST_BYTES as f64 && it.work <= MOST_WORK)
    }

    /// Shows `visit` the rows for each semilength that has words.
    pub(crate) fn tables<E: From<Stuck>>(
        &self,
        budget: Budget<'_>,
        mut visit: impl FnMut(usize, Rows) -> Result<(), E>,
    ) -> Result<(), E> {
        let outline = self.outline()?;
        let one = Table { keys: vec![0], counts: vec![1] };
        let mut tables: Vec<Option<Box<Table>>> = vec![None; self.items.len()];
        let mut index = match outline.keys <= MOST_DIRECT_KEYS {
            true => Index::Direct(vec![0; outline.keys as usize]),
            false => Index::Hashed(HashMap::default()),
        };
        let (mut held, mut work, mut bound, mut reported) = (0, 0.0, 0.0, 0.0);
        // An item with no rules has one piece, and needs no table of its own.
        for item in self.pieces().filter(|&item| !self.rules_of(item).is_empty()) {
            let (mut table, width) = (Table::default(), self.width(item));
            let of = |part: u32| tables[part as usize].as_deref().unwrap_or(&one);
            for rule in self.rules_of(item) {
                let parts = self.rules[rule];
                let shifts =
                    outline.digits.iter().zip(&self.columns).map(|((least, unit, _), gains)| {
                        let [left, right] = parts.map(|part| least[part as usize]);
                        (gains[rule] + left + right - least[item as usize]) as u64 * unit
                    });
                work += self.work(parts, |part| of(part).keys.len() as f64);
                bound += self.work(parts, |part| outline.most_rows[part as usize].into());
                // The tables to come are taken to fill their bounds as much as the tables so far.
                let share = work / bound;
                let products = of(parts[0]).keys.len() * of(parts[1]).keys.len();
                let growth =
                    products.min(outline.most_rows[item as usize] as usize) * 8 * (width + 4);
                let is_hopeless =
                    outline.bytes * share > MOST_BYTES as f64 || outline.work * share > MOST_WORK;
                if (work > TRIAL && is_hopeless)
                    || held + table.bytes() + growth > MOST_BYTES + MOST_BYTES / 2
                {
                    return Err(Stuck::Counts.into());
                }
                if work > reported + REPORT {
                    reported = work;
                    budget.report(Stage::Counts, (1e6 * bound / outline.work) as u64, 1_000_000)?;
                }
                table.add_product(width, &mut index, parts.map(of), shifts.sum());
            }
            match &mut index {
                Index::Direct(rows) => table.keys.iter().for_each(|&key| rows[key as usize] = 0),
                Index::Hashed(rows) => rows.clear(),
            }
            for &part in self.parts(item).iter().flatten() {
                let unused =
                    tables[part as usize].take_if(|_| outline.last_use[part as usize] == item);
                held -= unused.map_or(0, |it| it.bytes());
            }
            if outline.last_use[item as usize] == item {
                visit(self.length(item) / 2, outline.rows(item, &table))?;
            } else {
                if table.keys.len() > 64 {
                    table.keys.shrink_to_fit();
                    table.counts.shrink_to_fit();
                }
                held += table.bytes();
                tables[item as usize] = Some(Box::new(table));
            }
        }
        Ok(())
    }
}

impl Outline {
    fn rows(&self, item: u32, table: &Table) -> Rows {
        let row = |(key, count): (u64, &[u64])| {
            let values = self
                .digits
                .iter()
                .map(|(least, unit, base)| least[item as usize] + (key / unit % base) as i64);
            let bytes = Vec::from_iter(count.iter().flat_map(|word| word.to_le_bytes()));
            (values.collect(), UBig::from_le_bytes(&bytes))
        };
        table.rows().map(row).collect()
    }
}
