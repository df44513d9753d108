use std::fmt;

use catalan_families::{Constraints, FamilyKind, Object, Order, UBig};
use catalan_formulas::{Filter, Formula};
use catalan_neighbours::StepRule;
use catalan_notation::InvalidRow;
use itertools::Itertools;

use super::steps::{REPORTED, StepFault};
use crate::findings::{counted, plural, shown, sizes};
use crate::scope::Scope;
use crate::{Findings, Placed, Report};

/// A row whose object stood before.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repeat {
    /// The row's line.
    pub line: u64,
    /// The object's first line. A long listing does not keep these.
    pub first_line: Option<u64>,
    /// The object.
    pub object: Object,
}

/// The part of a listing that has one size.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SizeReport {
    /// The size.
    pub size: usize,
    /// The objects that there are.
    pub expected: UBig,
    /// The different objects listed.
    pub distinct: u64,
    /// The first few objects not listed.
    pub missing_examples: Vec<Object>,
    /// The surplus rows.
    pub repeated: Findings<Repeat>,
    /// The rows' order, if it is one of ours. It is never a fault.
    pub order: Option<Order>,
    /// The rules, among transposition, rotation and shift, that lead from each row to the next.
    pub steps: Vec<StepRule>,
    /// The rules of `steps` that lead from the last row to the first too.
    pub cyclic_steps: Vec<StepRule>,
    /// The first two rows that break the rule that was asked for.
    pub step_fault: Option<StepFault>,
}

impl SizeReport {
    /// The objects not listed.
    pub fn missing(&self) -> UBig {
        &self.expected - self.distinct
    }

    pub(super) fn is_ok(&self) -> bool {
        self.missing().is_zero() && self.repeated.count == 0 && self.step_fault.is_none()
    }
}

/// The verdict on a listing.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "a report may hold a fault"]
pub struct ListingReport {
    /// The family.
    pub family: FamilyKind,
    /// Each size that was checked, ascending.
    pub sizes: Vec<SizeReport>,
    /// The rows that are no object.
    pub invalid: Findings<InvalidRow>,
    /// The rows that are an object of another size.
    pub wrong_size: Findings<Placed>,
    /// The constraints that the listing was held to.
    pub constraints: Constraints,
    /// The conditions that the listing was held to.
    pub conditions: Vec<Formula>,
    /// The rows that are an object outside the constraints or the conditions.
    pub outside: Findings<Placed>,
    /// If it failed with no constraints, the simplest under which it is complete.
    pub complete_under: Option<Constraints>,
}

impl ListingReport {
    pub(crate) fn scope(&self) -> Scope {
        let filter = self.conditions.iter().cloned().fold(self.constraints.into(), Filter::and);
        Scope { family: self.family, filter }
    }

    /// The rows that are none of the objects wanted.
    pub(crate) fn bad_rows(&self) -> u64 {
        self.invalid.count + self.wrong_size.count + self.outside.count
    }

    /// The rules that every step of every size obeys.
    pub fn steps(&self) -> Vec<StepRule> {
        self.in_every_size(|it| &it.steps)
    }

    /// The rules of [`steps`](Self::steps) by which every size closes into a cycle.
    pub fn cyclic_steps(&self) -> Vec<StepRule> {
        self.in_every_size(|it| &it.cyclic_steps)
    }

    fn in_every_size(&self, rules: fn(&SizeReport) -> &[StepRule]) -> Vec<StepRule> {
        let is_shared = |rule: &StepRule| self.sizes.iter().all(|it| rules(it).contains(rule));
        REPORTED.into_iter().filter(is_shared).collect()
    }

    /// The order that every size is in, if there is one.
    pub fn order(&self) -> Option<Order> {
        let mut orders =
            self.sizes.iter().filter(|size| size.distinct > 1).map(|size| size.order).peekable();
        if orders.peek().is_none() {
            Some(Order::Ascending)
        } else {
            orders.all_equal_value().ok()?
        }
    }
}

impl Report for ListingReport {
    fn is_ok(&self) -> bool {
        self.bad_rows() == 0 && self.sizes.iter().all(SizeReport::is_ok)
    }
}

impl fmt::Display for ListingReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (family, which) = (self.scope(), sizes(self.sizes.iter().map(|it| it.size)));
        if self.is_ok() {
            let objects = plural(self.sizes.iter().map(|it| it.distinct).sum::<u64>(), "object");
            writeln!(f, "PASS: a complete listing of {family}, {which}: {objects}, each once")?;
        } else if self.sizes.is_empty() {
            writeln!(f, "FAIL: no row is a valid object of {family}")?;
        } else {
            writeln!(f, "FAIL: not a correct listing of {family}, {which}")?;
        }
        self.invalid.invalid_rows(f)?;
        self.wrong_size.wrong_sizes(f)?;
        family.write_outside(f, &self.outside)?;
        for size in self.sizes.iter().filter(|size| !size.is_ok()) {
            let (expected, missing) = (counted(&size.expected), size.missing());
            let SizeReport { size: number, distinct, missing_examples, .. } = size;
            writeln!(f, "size {number}: your listing has {distinct} of the {expected} objects")?;
            if !missing.is_zero() {
                writeln!(f, "missing from your listing: {}", counted(&missing))?;
                missing_examples
                    .iter()
                    .try_for_each(|object| writeln!(f, "  {}", shown(object)))?;
            }
            if missing > missing_examples.len().into() {
                writeln!(f, "  …")?;
            }
            size.repeated.section(f, "repeated in your listing", |it| match it.first_line {
                Some(first) => {
                    format!("line {}: {}, first on line {first}", it.line, shown(&it.object))
                }
                None => format!("line {}: {}", it.line, shown(&it.object)),
            })?;
        }
        for StepFault { rule, rows } in self.sizes.iter().filter_map(|it| it.step_fault.as_ref()) {
            let noun = if *rule == StepRule::CoolLex { " shift" } else { "" };
            writeln!(f, "the first step that is no {rule}{noun}:")?;
            rows.iter()
                .try_for_each(|it| writeln!(f, "  line {}: {}", it.line, shown(&it.object)))?;
        }
        // A few rows are a step apart by chance.
        for rule in self.steps().into_iter().filter(|_| self.sizes.iter().any(|it| it.distinct > 4))
        {
            let end = if self.cyclic_steps().contains(&rule) {
                "and the list closes"
            } else {
                "but the list does not close"
            };
            writeln!(f, "every step is a {rule}, {end} into a cycle")?;
        }
        if let Some(constraints) = self.complete_under.filter(|_| !self.is_ok()) {
            let flags = constraints.arguments().join(" ");
            writeln!(f, "it is complete under a constraint, and passes with: {flags}")?;
        }
        let order = self.order().map_or("other (no fault)", Order::name);
        if self.sizes.iter().any(|size| size.distinct > 1) {
            writeln!(f, "order: {order}")
        } else {
            Ok(())
        }
    }
}
