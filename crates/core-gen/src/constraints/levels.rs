//! Counting constrained trees level by level, through feasible states only.

use std::collections::BTreeMap;

use super::degrees::Degrees;
use super::forest::Level;
use super::shape::Shape;
use super::tally::Tally;
use crate::CountError;
use crate::limits::MAX_COUNT_STEPS;

struct Budget(u64);

impl Budget {
    fn spend(&mut self, steps: usize) -> Result<(), CountError> {
        let left = self.0.checked_sub(steps as u64);
        self.0 = left.ok_or(CountError::TooCostly { limit: MAX_COUNT_STEPS })?;
        Ok(())
    }
}

/// The coefficients of the powers of the sum of xᵈ⁻¹ over some degrees d, tabulated as far as they
/// are asked for.
struct Powers<T> {
    degrees: Degrees,
    /// `rows[k][e]` is the coefficient of xᵉ in the k-th power. No row is longer than the one before.
    rows: Vec<Vec<T>>,
}

impl<T: Tally> Powers<T> {
    fn get(
        &mut self,
        power: usize,
        exponent: usize,
        budget: &mut Budget,
    ) -> Result<&T, CountError> {
        let (highest, is_symmetric) =
            (self.degrees.most() - 1, !matches!(self.degrees, Degrees::Only(_)));
        let exponent =
            if is_symmetric { exponent.min(power * highest - exponent) } else { exponent };
        let first_short = self.rows.partition_point(|row| row.len() > exponent);
        self.rows.resize(self.rows.len().max(power + 1), Vec::new());
        for row in first_short..=power {
            for exponent in self.rows[row].len()..=exponent {
                let mut sum = if row + exponent == 0 { T::ONE } else { T::default() };
                if let Some(before) = row.checked_sub(1) {
                    let terms = self.degrees.from(1).map_while(|it| (exponent + 1).checked_sub(it));
                    budget.spend(terms.map(|at| sum.add(&self.rows[before][at])).count())?;
                }
                self.rows[row].push(sum);
            }
        }
        Ok(&self.rows[power][exponent])
    }
}

/// A level's roots first choose which of them are parents, and those then choose their numbers of
/// children, who are the next level.
pub(super) fn count<T: Tally>(shape: &Shape) -> Result<T, CountError> {
    let top = shape.top();
    let budget = &mut Budget(MAX_COUNT_STEPS);
    let mut choices = Powers { degrees: Degrees::UpTo(2), rows: Vec::new() };
    let degrees = if shape.has_gaps() { shape.degrees.clone() } else { Degrees::UpTo(top.degree) };
    let mut compositions = Powers { degrees, rows: Vec::new() };
    let mut total = T::default();
    // The largest state is taken first, when all that lead to it are done. In a state marked as
    // `parents`, its roots are those parents, and all else describes the levels below them.
    let mut states = BTreeMap::from([((top.nodes, false, top), T::ONE)]);
    while let Some(((nodes, parents, level), ways)) = states.pop_last() {
        let mut reach = |parents: bool, next: Level, weight: &T| {
            let state = states.entry((next.nodes, parents, next)).or_default();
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
            total.add(&ways);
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
