//! Is a listing every object, each once?

mod ranker;
mod report;
mod seen;

use std::collections::BTreeMap;

use catalan_families::{DyckWord, Family, FamilyKind, Object, Parentheses};
use catalan_notation::{InvalidRow, Objects};
pub use report::{ListingReport, Repeat, SizeReport};
use seen::{Earlier, Seen};

use crate::error::{same_family, semilength};
use crate::findings::EXAMPLES;
use crate::{CheckError, Findings, Placed};

/// The rows of one size.
#[derive(Debug, Clone)]
struct Tally {
    rows: Findings<Placed>,
    repeated: Findings<Repeat>,
    seen: Seen,
}

impl Tally {
    fn new(semilength: usize) -> Self {
        Self {
            rows: Findings::default(),
            repeated: Findings::default(),
            seen: Seen::new(semilength),
        }
    }

    #[inline]
    fn count(&mut self, line: u64, earlier: Earlier, object: impl Fn() -> Object) {
        self.rows.note(|| Placed { line, object: object() });
        if let Some(first_line) = earlier {
            self.repeated.note(|| Repeat { line, first_line, object: object() });
        }
    }

    fn distinct(&self) -> u64 {
        self.rows.count - self.repeated.count
    }
}

/// Judges a listing row by row.
///
/// A full listing takes about one bit an object, and a short one takes memory by its rows.
#[derive(Debug, Clone)]
pub struct ListingCheck {
    family: FamilyKind,
    semilength: Option<usize>,
    tallies: BTreeMap<usize, Tally>,
    invalid: Findings<InvalidRow>,
    wrong_size: Findings<Placed>,
}

impl ListingCheck {
    /// For a listing of `size`, or with `None` of whatever whole sizes it holds.
    ///
    /// # Errors
    /// If the size is too small, or too large to count.
    pub fn new(family: FamilyKind, size: impl Into<Option<usize>>) -> Result<Self, CheckError> {
        let semilength = size.into().map(|size| semilength(family, size)).transpose()?;
        let tallies = semilength.into_iter().map(|it| (it, Tally::new(it))).collect();
        Ok(Self {
            family,
            semilength,
            tallies,
            invalid: Findings::default(),
            wrong_size: Findings::default(),
        })
    }

    /// Takes the row on `line`.
    ///
    /// # Errors
    /// If its object is of another family.
    pub fn add(&mut self, line: u64, row: Result<Object, InvalidRow>) -> Result<(), CheckError> {
        match row {
            Err(invalid) => self.invalid.note(|| invalid),
            Ok(object) => {
                same_family(self.family, object.family())?;
                let semilength = object.semilength();
                if self.semilength.is_some_and(|wanted| wanted != semilength) {
                    self.wrong_size.note(|| Placed { line, object });
                } else {
                    let tally =
                        self.tallies.entry(semilength).or_insert_with(|| Tally::new(semilength));
                    let earlier = tally.seen.insert(object.as_dyck_word(), line);
                    tally.count(line, earlier, || object.clone());
                }
            }
        }
        Ok(())
    }

    /// Takes every row of a file, several times faster than [`add`](Self::add) where they are words.
    /// Returns their number.
    ///
    /// # Errors
    /// If the file cannot be read on, or is of another family.
    pub fn read(&mut self, rows: &mut Objects<'_>) -> Result<u64, CheckError> {
        let (family, mut count) = (self.family, 0);
        while let Some(row) = rows.next() {
            let row = row?;
            count += 1;
            let semilength = row.object.as_ref().map(|it| it.semilength()).ok();
            self.add(row.line, row.object)?;
            let Some((semilength, tally)) =
                semilength.and_then(|it| Some((it, self.tallies.get_mut(&it)?)))
            else {
                continue;
            };
            let mut accept = |line: u64, bits: u64, steps: usize| {
                let earlier = (steps == 2 * semilength)
                    .then(|| tally.seen.insert_packed(bits, line))
                    .flatten();
                let object = || {
                    Object::from_dyck_word(
                        family,
                        DyckWord::from_packed(bits, semilength).expect("it has a rank"),
                    )
                };
                earlier.map(|earlier| tally.count(line, earlier, object)).is_some()
            };
            while rows.offer_packed(&mut accept) {
                count += 1;
            }
        }
        Ok(count)
    }

    /// The semilengths that the listing means to hold: the commonest, and any that is over half
    /// there. A size with one object is so by accident, unless the next size follows.
    fn meant(&self) -> Vec<usize> {
        let commonest =
            self.tallies.iter().max_by_key(|(_, tally)| tally.distinct()).map(|it| *it.0);
        let mut meant = Vec::new();
        for (&semilength, tally) in self.tallies.iter().rev() {
            let count = Parentheses::count(semilength).unwrap_or(u128::MAX);
            let is_joined = count > 1 || meant.first() == Some(&(semilength + 1));
            if Some(semilength) == commonest
                || is_joined && 2 * u128::from(tally.distinct()) > count
            {
                meant.insert(0, semilength);
            }
        }
        meant
    }

    /// The verdict.
    ///
    /// # Errors
    /// If there was no row and no size, or a size is too large to count.
    pub fn finish(mut self) -> Result<ListingReport, CheckError> {
        if self.tallies.is_empty() && self.invalid.count == 0 {
            return Err(CheckError::NoObjects);
        }
        let (meant, family, mut sizes) = (self.meant(), self.family, Vec::new());
        for (semilength, tally) in self.tallies {
            if !meant.contains(&semilength) {
                self.wrong_size.merge(tally.rows);
                continue;
            }
            sizes.push(SizeReport {
                size: semilength + family.min_size(),
                expected: Parentheses::count_big(semilength)?,
                distinct: tally.distinct(),
                missing_examples: tally
                    .seen
                    .missing()
                    .take(EXAMPLES)
                    .map(|word| Object::from_dyck_word(family, word))
                    .collect(),
                order: tally.seen.order(),
                repeated: tally.repeated,
            });
        }
        Ok(ListingReport { family, sizes, invalid: self.invalid, wrong_size: self.wrong_size })
    }
}
