//! Keeping the words of a graph whose columns meet a condition.

use dashu_int::IBig;
use smallvec::{SmallVec, smallvec};

use super::{Budget, END, Graph, Stuck};
use crate::language::{Expression, Fault, Interval};

/// An input of a formula whose aggregates have become the columns of a graph.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slot {
    Semilength,
    Column(usize),
}

impl Expression<Slot> {
    /// The value for a word of `semilength` that has `values` in the columns.
    pub(crate) fn value_at(&self, semilength: usize, values: &[i64]) -> Result<IBig, Fault> {
        self.evaluate(&|slot| match *slot {
            Slot::Semilength => Ok(semilength.into()),
            Slot::Column(column) => Ok(values[column].into()),
        })
    }
}

/// The values of a piece in the columns, or `None` if every word with the piece meets the condition.
type Sums = Option<SmallVec<[i64; 2]>>;

impl Graph {
    /// The graph of the words that meet `condition`, without columns.
    ///
    /// Items are split by their values in the columns. The bounds on the rest of a word show early
    /// that a piece can be dropped, or that its values no longer matter. Of a column with a modulus,
    /// the condition reads only the remainder.
    pub(crate) fn meeting(
        mut self,
        condition: &Expression<Slot>,
        moduli: &[Option<i64>],
        budget: Budget<'_>,
    ) -> Result<Self, Stuck> {
        let outside = Vec::from_iter(self.columns.iter().map(|it| self.outside_bounds(it)));
        let bytes = outside.len() * self.items.len() * size_of::<Interval>();
        let budget = Budget { bytes: budget.bytes.saturating_sub(bytes), ..budget };
        let semilengths = self.tops.iter().map(|&top| Interval::only(self.length(top) as i64 / 2));
        let semilengths = semilengths.reduce(Interval::hull);
        let join = |item: u32, rule: usize, left: &Sums, right: Option<&Sums>| {
            let (Some(left), None | Some(Some(_))) = (left, right) else {
                return Ok(Some((None, 0)));
            };
            let mut sums = SmallVec::<[i64; 2]>::from_slice(left);
            for (at, sum) in sums.iter_mut().enumerate() {
                *sum +=
                    self.columns[at][rule] + right.and_then(Option::as_ref).map_or(0, |it| it[at]);
                *sum = moduli[at].map_or(*sum, |modulus| sum.rem_euclid(modulus));
            }
            let bounds = |slot: &Slot| match *slot {
                Slot::Semilength => semilengths,
                Slot::Column(at) => {
                    Some(outside[at][item as usize].plus(Interval::only(0), sums[at]))
                }
            };
            let holds = match self.rules[rule][1] {
                END => Some(!condition.value_at(self.length(item) / 2, &sums)?.is_zero()),
                _ => condition.bounds(&bounds).and_then(Interval::truth),
            };
            Ok(holds.map_or(Some((Some(sums), 0)), |holds| holds.then_some((None, 0))))
        };
        let refinement = self.upwards(|| Some(smallvec![0; moduli.len()]), join, budget)?;
        drop(outside);
        self.columns.clear();
        self.refined(refinement, 0)
    }

    /// The graph whose last column has only its remainder by `modulus`, which the items now know.
    pub(crate) fn modulo(mut self, modulus: i64, budget: Budget<'_>) -> Result<Self, Stuck> {
        let column = self.columns.pop().unwrap_or_default();
        let join = |_: u32, rule: usize, left: &i64, right: Option<&i64>| {
            let sum = (left + right.unwrap_or(&0) + column[rule]).rem_euclid(modulus);
            Ok(Some((sum, if self.rules[rule][1] == END { sum } else { 0 })))
        };
        let refinement = self.upwards(|| 0, join, budget)?;
        self.add_column();
        self.refined(refinement, 1)
    }
}
