//! Counting constrained trees level by level, through feasible states only.

use std::collections::BTreeMap;

use super::forest::Level;
use crate::CountError;
use crate::limits::MAX_COUNT_STEPS;

/// What is counted in: a number that can be added and multiplied.
pub(super) trait Tally: Clone + From<u8> {
    fn add_product(&mut self, left: &Self, right: &Self);
}

/// A `u128` that stays at its maximum. With no subtraction, any result below that is exact.
#[derive(Debug, Clone)]
pub(super) struct Capped(u128);

impl Capped {
    pub(super) fn exact(self) -> Option<u128> {
        (self.0 < u128::MAX).then_some(self.0)
    }
}

impl From<u8> for Capped {
    fn from(number: u8) -> Self {
        Self(number.into())
    }
}

impl Tally for Capped {
    fn add_product(&mut self, left: &Self, right: &Self) {
        self.0 = self.0.saturating_add(left.0.saturating_mul(right.0));
    }
}

#[cfg(feature = "bigint")]
impl Tally for crate::UBig {
    fn add_product(&mut self, left: &Self, right: &Self) {
        *self += left * right;
    }
}

struct Budget(u64);

impl Budget {
    fn spend(&mut self, steps: usize) -> Result<(), CountError> {
        let left = self.0.checked_sub(steps as u64);
        self.0 = left.ok_or(CountError::TooCostly { limit: MAX_COUNT_STEPS })?;
        Ok(())
    }
}

/// The coefficients of the powers of 1 + x + … + xᵈ, tabulated as far as they are asked for.
struct Powers<T> {
    degree: usize,
    /// `rows[k][e]` is that of xᵉ in the k-th power. No row is longer than the one before.
    rows: Vec<Vec<T>>,
}

impl<T: Tally> Powers<T> {
    fn get(
        &mut self,
        power: usize,
        exponent: usize,
        budget: &mut Budget,
    ) -> Result<&T, CountError> {
        let exponent = exponent.min(power * self.degree - exponent);
        let first_short = self.rows.partition_point(|row| row.len() > exponent);
        self.rows.resize(self.rows.len().max(power + 1), Vec::new());
        for row in first_short..=power {
            for exponent in self.rows[row].len()..=exponent {
                let mut sum = T::from(u8::from(row + exponent == 0));
                if let Some(before) = row.checked_sub(1) {
                    let terms = &self.rows[before][exponent.saturating_sub(self.degree)..=exponent];
                    budget.spend(terms.len())?;
                    terms.iter().for_each(|term| sum.add_product(term, &T::from(1)));
                }
                self.rows[row].push(sum);
            }
        }
        Ok(&self.rows[power][exponent])
    }
}

/// A level's roots first choose which of them are parents, and those then choose their numbers of
/// children, who are the next level.
pub(super) fn count<T: Tally>(top: Level) -> Result<T, CountError> {
    let budget = &mut Budget(MAX_COUNT_STEPS);
    let mut choices = Powers { degree: 1, rows: Vec::new() };
    let mut compositions = Powers { degree: top.degree - 1, rows: Vec::new() };
    let mut total = T::from(0);
    // The largest state is taken first, when all that lead to it are done. In a state marked as
    // `parents`, its roots are those parents, and all else describes the levels below them.
    let mut states = BTreeMap::from([((top.nodes, false, top), T::from(1))]);
    while let Some(((nodes, parents, level), ways)) = states.pop_last() {
        let mut reach = |parents: bool, next: Level, weight: &T| {
            let state = states.entry((next.nodes, parents, next)).or_insert_with(|| T::from(0));
            state.add_product(&ways, weight);
        };
        let Level { roots, degree, .. } = level;
        if parents {
            let widths = roots..=level.leaves.unwrap_or(nodes).min(roots.saturating_mul(degree));
            budget.spend(widths.size_hint().0)?;
            for width in widths {
                let allowance = level.allowance.min(nodes.saturating_sub(width));
                let next = Level { roots: width, allowance, ..level };
                if next.is_feasible() {
                    reach(false, next, compositions.get(roots, width - roots, budget)?);
                }
            }
        } else if nodes == roots {
            total.add_product(&ways, &T::from(1));
        } else {
            budget.spend(roots)?;
            for inner in 1..=roots.min(nodes - roots) {
                let leaves = level.leaves.map(|leaves| leaves - (roots - inner));
                let chosen =
                    Level { nodes: nodes - (roots - inner), leaves, roots: inner, ..level };
                if chosen.is_feasible() {
                    let below =
                        Level { nodes: nodes - roots, allowance: level.allowance - 1, ..chosen };
                    reach(true, below, choices.get(roots, inner, budget)?);
                }
            }
        }
    }
    Ok(total)
}
