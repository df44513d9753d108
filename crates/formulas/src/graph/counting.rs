//! Counting the words of a graph by their values in the columns.
//!
//! Each item gets a table, which is a polynomial with a variable for each column. A rule multiplies
//! the tables of its parts. A table is dropped after its last use. A key of a table has a digit for each
//! column: the value less the item's least value.

use dashu_int::UBig;

use super::table::{Held, Sum, Table};
use super::{Budget, Graph, MOST_BYTES, Stuck};
use crate::progress::Stage;

/// The most operations on 64-bit words.
const MOST_WORK: f64 = 1e12;

/// The operations between two reports, and before an estimate is taken as a reason to refuse.
const REPORT: f64 = 4e6;
const TRIAL: f64 = 3e8;

/// The values in the columns that occur, each with its number of words.
type Rows<'a> = &'a mut dyn Iterator<Item = (Vec<i64>, UBig)>;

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
    fn width(&self, item: u32) -> usize {
        self.length(item) / 64 + 1
    }

    /// The operations for a rule with these parts, whose tables have the given numbers of rows.
    fn work(&self, [left, right]: [u32; 2], rows: [f64; 2]) -> f64 {
        rows[0] * rows[1] * (4 + self.width(left) * self.width(right)) as f64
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
            work += self
                .parts(item)
                .iter()
                .map(|&parts| self.work(parts, parts.map(rows)))
                .sum::<f64>();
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
        self.outline().is_ok_and(|it| it.is_small(1.0))
    }

    /// Shows `visit` the rows for each semilength that has words.
    ///
    /// Correlated columns fill far fewer rows than their bounds allow. So the work is tried for a moment,
    /// and the tables to come are taken to fill their bounds as much as the tables so far.
    pub(crate) fn tables<E: From<Stuck>>(
        &self,
        budget: Budget<'_>,
        mut visit: impl FnMut(usize, Rows<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let outline = self.outline()?;
        let (mut held, mut sum) = (Held::new(self.items.len()), Sum::new(outline.keys));
        // The operations so far, the outline's bound on them, and the operations at the last report.
        let (mut work, mut bound, mut reported) = (0.0, 0.0, 0.0);
        for item in self.pieces().filter(|&item| !self.rules_of(item).is_empty()) {
            let (width, most_rows) = (self.width(item), |it: u32| outline.most_rows[it as usize]);
            sum.restart(width);
            for rule in self.rules_of(item) {
                let parts @ [left, right] = self.rules[rule];
                let factors = [held.get(left), held.get(right)];
                work += self.work(parts, [factors[0].len() as f64, factors[1].len() as f64]);
                bound += self.work(parts, [most_rows(left).into(), most_rows(right).into()]);
                if work > reported + REPORT {
                    reported = work;
                    let rows = (factors[0].len() * factors[1].len()).min(most_rows(item) as usize);
                    let bytes = held.bytes + 2 * sum.table.bytes() + rows * 8 * (width + 4);
                    if bytes > MOST_BYTES + MOST_BYTES / 2
                        || work > TRIAL && !outline.is_small(work / bound)
                    {
                        return Err(Stuck::Counts.into());
                    }
                    budget.report(Stage::Counts, (1e6 * bound / outline.work) as u64, 1_000_000)?;
                }
                let shifts =
                    outline.digits.iter().zip(&self.columns).map(|((least, unit, _), gains)| {
                        let least = |item: u32| least[item as usize];
                        (gains[rule] + least(left) + least(right) - least(item)) as u64 * unit
                    });
                sum.add_product(factors, shifts.sum());
            }
            let is_done = |part: &&u32| outline.last_use[**part as usize] == item;
            self.parts(item).iter().flatten().filter(is_done).for_each(|&part| held.remove(part));
            match outline.last_use[item as usize] == item {
                true => visit(self.length(item) / 2, &mut outline.rows(item, &sum.table))?,
                false => held.insert(item, sum.table.clone()),
            }
        }
        Ok(())
    }
}

impl Outline {
    /// Whether the work is within its limits, if the tables have this `share` of their most rows.
    fn is_small(&self, share: f64) -> bool {
        self.bytes * share <= MOST_BYTES as f64 && self.work * share <= MOST_WORK
    }

    fn rows(&self, item: u32, table: &Table) -> impl Iterator<Item = (Vec<i64>, UBig)> {
        table.counts().map(move |(key, count)| {
            let values = self
                .digits
                .iter()
                .map(|(least, unit, base)| least[item as usize] + (key / unit % base) as i64);
            (values.collect(), count)
        })
    }
}
