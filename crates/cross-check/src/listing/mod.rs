//! Is a listing every object, each once?

mod parts;
mod ranker;
mod report;
mod seen;
mod steps;
mod subset;

use std::collections::BTreeMap;

use catalan_families::{Constraints, DyckWord, FamilyKind, Object, UBig};
use catalan_formulas::Filter;
use catalan_neighbours::StepRule;
use catalan_notation::{InvalidRow, Objects, Row};
use parts::Closed;
pub(crate) use parts::{listings, refuse_scraps};
pub use report::{ListingReport, Repeat, SizeReport};
use seen::{Earlier, Seen};
pub use steps::StepFault;
use steps::Steps;
use subset::Subset;

use crate::error::same_family;
use crate::findings::undoubted;
use crate::scope::Scope;
use crate::sizes::Sizes;
use crate::{CheckError, Findings, Placed};

/// The rows of one size.
#[derive(Debug, Clone)]
struct Tally {
    rows: Findings<Placed>,
    repeated: Findings<Repeat>,
    seen: Seen,
    steps: Steps,
}

impl Tally {
    fn new(semilength: usize, rule: Option<StepRule>) -> Self {
        Self {
            rows: Findings::default(),
            repeated: Findings::default(),
            seen: Seen::new(semilength),
            steps: Steps::new(rule),
        }
    }

    #[inline]
    fn count(&mut self, line: u64, earlier: Earlier, object: impl Fn() -> Object) {
        self.rows.note(|| Placed { line, object: object() });
        self.steps.note(|| Placed { line, object: object() });
        if let Some(first_line) = earlier {
            self.repeated.note(|| Repeat { line, first_line, object: object() });
        }
    }

    fn distinct(&self) -> u64 {
        self.rows.count - self.repeated.count
    }

    /// The verdict on this size, and its rows in case that is not wanted.
    fn close(
        self,
        scope: &Scope,
        semilength: usize,
    ) -> Result<(SizeReport, Findings<Placed>), CheckError> {
        let expected = scope.count(semilength)?;
        let is_complete = expected == self.distinct().into();
        let [steps, cyclic_steps] = self.steps.obeyed();
        let report = SizeReport {
            size: semilength + scope.family.min_size(),
            expected,
            distinct: self.distinct(),
            missing_examples: if is_complete { Vec::new() } else { self.seen.missing(scope) },
            order: self.seen.order(),
            repeated: self.repeated,
            steps,
            cyclic_steps,
            step_fault: self.steps.fault,
        };
        Ok((report, self.rows))
    }
}

/// Judges a listing row by row.
///
/// A full listing takes about one bit an object, and a short one takes memory by its rows.
#[derive(Debug, Clone)]
pub struct ListingCheck {
    scope: Scope,
    sizes: Sizes,
    rule: Option<StepRule>,
    tallies: BTreeMap<usize, Tally>,
    invalid: Findings<InvalidRow>,
    wrong_size: Findings<Placed>,
    outside: Findings<Placed>,
}

impl ListingCheck {
    /// For a listing of `size`, or with `None` of whatever whole sizes it holds.
    ///
    /// # Errors
    /// If the size is too small, or too large to count.
    pub fn new(family: FamilyKind, size: impl Into<Option<usize>>) -> Result<Self, CheckError> {
        let sizes = Sizes::of(family, size.into().map(|size| size..=size))?;
        Ok(Self::of_sizes(Scope::whole(family), sizes))
    }

    /// For a listing of just the objects that meet `constraints`. Rows taken before are not held to them,
    /// so they are forgotten.
    #[must_use]
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        let filter = self.scope.filter.clone().with_constraints(constraints);
        self.with_filter(filter)
    }

    /// As [`with_constraints`](Self::with_constraints), for constraints and conditions together.
    #[must_use]
    pub fn with_filter(self, filter: Filter) -> Self {
        Self { rule: self.rule, ..Self::of_sizes(Scope { filter, ..self.scope }, self.sizes) }
    }

    /// Makes it a fault if a row does not follow from the last of its size by `rule`. Rows taken
    /// before are forgotten.
    #[must_use]
    pub fn with_gray(self, rule: impl Into<Option<StepRule>>) -> Self {
        Self { rule: rule.into(), ..Self::of_sizes(self.scope, self.sizes) }
    }

    fn of_sizes(scope: Scope, sizes: Sizes) -> Self {
        let (tallies, invalid, wrong_size, outside) = Default::default();
        Self { scope, sizes, rule: None, tallies, invalid, wrong_size, outside }
    }

    /// Takes the row on `line`.
    ///
    /// # Errors
    /// If its object is of another family.
    pub fn add(&mut self, line: u64, row: Result<Object, InvalidRow>) -> Result<(), CheckError> {
        match row {
            Err(invalid) => self.invalid.note(|| invalid),
            Ok(object) => {
                same_family(self.scope.family, object.family())?;
                let semilength = object.semilength();
                if !self.sizes.allows(semilength) {
                    self.wrong_size.note(|| Placed { line, object });
                } else if !self.scope.allows(&object)? {
                    self.outside.note(|| Placed { line, object });
                } else {
                    let tally = self
                        .tallies
                        .entry(semilength)
                        .or_insert_with(|| Tally::new(semilength, self.rule));
                    let earlier = tally.seen.insert(object.as_dyck_word(), line);
                    tally.count(line, earlier, || object.clone());
                }
            }
        }
        Ok(())
    }

    /// Takes every row of a file as one listing, several times faster than [`add`](Self::add) where
    /// they are words. Returns their number. [`FileCheck`](crate::FileCheck) judges each of a file's
    /// parts on its own.
    ///
    /// # Errors
    /// If the file cannot be read on, or is of another family.
    pub fn read(&mut self, rows: &mut Objects<'_>) -> Result<u64, CheckError> {
        let mut count = 0;
        while let Some(row) = rows.next() {
            count += self.add_run(row?, rows)?;
        }
        Ok(count)
    }

    /// Takes `row`, and the words of its size that follow it in `rows`. Returns their number.
    fn add_run(&mut self, row: Row, rows: &mut Objects<'_>) -> Result<u64, CheckError> {
        undoubted(&row.object)?;
        let (family, semilength) =
            (self.scope.family, row.object.as_ref().map(Object::semilength).ok());
        self.add(row.line, row.object)?;
        let Some((semilength, tally)) = semilength
            .filter(|_| self.scope.is_whole())
            .and_then(|it| Some((it, self.tallies.get_mut(&it)?)))
        else {
            return Ok(1);
        };
        let accept = |line: u64, bits: u64| {
            let word = || DyckWord::from_packed(bits, semilength).expect("it has a rank");
            let object = || Object::from_dyck_word(family, word());
            tally.seen.insert_packed(bits, line).map(|it| tally.count(line, it, object)).is_some()
        };
        Ok(1 + rows.take_packed(accept))
    }

    /// Whether the check has met objects of the size of `object`, but not that one.
    fn lacks(&self, object: &Object) -> bool {
        let tally = self.tallies.get(&object.semilength());
        tally.is_some_and(|it| !it.seen.contains(object.as_dyck_word()))
    }

    /// The semilengths that the listing means to hold: the commonest, and any that is over half
    /// there. A size with one object is so by accident, unless the next size that has any follows.
    fn meant(&self) -> Vec<usize> {
        let commonest =
            self.tallies.iter().max_by_key(|(_, tally)| tally.distinct()).map(|it| *it.0);
        let mut meant: Vec<usize> = Vec::new();
        for (&semilength, tally) in self.tallies.iter().rev() {
            let is_next = |&next: &usize| (semilength + 1..next).all(|it| self.scope.lacks(it));
            let is_most = |count: UBig| {
                (count > UBig::ONE || meant.first().is_some_and(is_next))
                    && count < (2 * tally.distinct()).into()
            };
            // No file has half of all the objects of a larger size.
            let may_be_most = semilength < 40 || !self.scope.is_whole();
            if Some(semilength) == commonest
                || may_be_most && self.scope.count(semilength).is_ok_and(is_most)
            {
                meant.insert(0, semilength);
            }
        }
        meant
    }

    /// The objects of each size, unless some row is at fault under any constraints.
    fn subsets(&self) -> Option<Vec<Subset>> {
        let subset = |(&semilength, tally): (&usize, &Tally)| {
            let objects =
                tally.seen.words().map(|it| Object::from_dyck_word(self.scope.family, it));
            Subset::new(semilength, tally.distinct(), objects, || tally.seen.missing(&self.scope))
        };
        let is_clean = self.invalid.count + self.wrong_size.count == 0
            && self.tallies.values().all(|it| it.repeated.count == 0 && it.steps.fault.is_none());
        (is_clean && self.scope.is_whole()).then(|| self.tallies.iter().map(subset).collect())?
    }

    /// The verdict.
    ///
    /// # Errors
    /// If there was no row and no size, or a size is too large to count.
    pub fn finish(self) -> Result<ListingReport, CheckError> {
        let sizes = self.sizes.clone();
        let mut reports = parts::settle(vec![self.close()?], &sizes)?;
        reports.pop().ok_or(CheckError::NoObjects)
    }

    /// Lets go of the objects met.
    fn close(mut self) -> Result<Closed, CheckError> {
        let (meant, subsets, mut sizes) = (self.meant(), self.subsets(), Vec::new());
        for (semilength, tally) in self.tallies {
            if self.sizes == Sizes::Any && !meant.contains(&semilength) {
                self.wrong_size.merge(tally.rows);
            } else {
                sizes.push(tally.close(&self.scope, semilength)?);
            }
        }
        let Self { scope: Scope { family, filter }, invalid, wrong_size, outside, .. } = self;
        Ok(Closed {
            report: ListingReport {
                family,
                constraints: filter.constraints(),
                conditions: filter.conditions().to_vec(),
                sizes: Vec::new(),
                invalid,
                wrong_size,
                outside,
                complete_under: None,
            },
            subsets,
            sizes,
        })
    }
}
