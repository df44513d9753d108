//! Checking a file.

mod pairs;
mod report;

use std::io::Read;
use std::ops::RangeInclusive;

use catalan_families::{Constraints, FamilyKind, UBig};
use catalan_formulas::Filter;
use catalan_neighbours::StepRule;
use catalan_notation::__private::Guesswork;
use catalan_notation::{Pairs, ReadOptions, Skipped};
pub(crate) use report::decisive;
pub use report::{FileReport, Part, SizeFault};

use crate::error::checked_alpha;
use crate::findings::EXAMPLES;
use crate::scope::Scope;
use crate::sizes::Sizes;
use crate::{CheckError, Coverage, DEFAULT_ALPHA, ListingReport, MapCheck, MapReport};
use crate::{Report, SamplerReport, StatisticCheck, StatisticReport, listing, sampler, trust};

/// The four checks, on a whole file: each of its marked-off listings is judged, and the verdict
/// shows what was skipped.
///
/// ```
/// use catalan_cross_check::notation::{FamilyKind, ReadOptions};
/// use catalan_cross_check::{FileCheck, Report};
///
/// let check = FileCheck::new(ReadOptions::new(FamilyKind::Parentheses));
/// let verdict = check.listing(&b"Wanted: [()(), (())] Produced: [(())]"[..])?;
/// assert!(!verdict.is_ok() && verdict.parts[0].report.is_ok());
/// assert_eq!(verdict.parts[1].label.as_deref(), Some("Produced"));
/// # Ok::<(), catalan_cross_check::CheckError>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct FileCheck {
    options: ReadOptions,
    sizes: Option<RangeInclusive<usize>>,
    alpha: f64,
    filter: Filter,
    step_rule: Option<StepRule>,
}

impl FileCheck {
    /// For a file that is read with `options`.
    pub fn new(options: ReadOptions) -> Self {
        Self {
            options: options.many(),
            sizes: None,
            alpha: DEFAULT_ALPHA,
            filter: Filter::default(),
            step_rule: None,
        }
    }

    /// Exactly these sizes must be there, and for a map or a statistic all their objects.
    pub fn with_sizes(self, sizes: RangeInclusive<usize>) -> Self {
        let size = Some(*sizes.start()).filter(|it| it == sizes.end());
        Self { options: self.options.size(size), sizes: Some(sizes), ..self }
    }

    /// A listing or a sampler should have just the objects that meet `constraints`. A size with none
    /// is then rightly absent.
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        Self { filter: self.filter.with_constraints(constraints), ..self }
    }

    /// As [`with_constraints`](Self::with_constraints), for constraints and conditions together.
    pub fn with_filter(self, filter: Filter) -> Self {
        Self { filter, ..self }
    }

    /// As [`ListingCheck::with_gray`](crate::ListingCheck::with_gray).
    pub fn with_gray(self, rule: impl Into<Option<StepRule>>) -> Self {
        Self { step_rule: rule.into(), ..self }
    }

    /// Sets the chance that a uniform sampler fails, over all the sizes and parts.
    ///
    /// # Errors
    /// As [`SamplerCheck::with_alpha`](crate::SamplerCheck::with_alpha).
    pub fn with_alpha(self, alpha: f64) -> Result<Self, CheckError> {
        Ok(Self { alpha: checked_alpha(alpha)?, ..self })
    }

    /// Checks that each listing is every object of its sizes, each once.
    ///
    /// # Errors
    /// If a size is refused, or the file cannot be read or has no row.
    pub fn listing(&self, file: impl Read) -> Result<FileReport<ListingReport>, CheckError> {
        let (wanted, mut rows) = (self.wanted()?, self.options.objects(file)?);
        let (parts, assumed) =
            listing::listings((self.scope(), self.step_rule), &wanted, &mut rows)?;
        let has_rows =
            |it: &ListingReport| it.bad_rows() > 0 || it.sizes.iter().any(|it| it.distinct > 0);
        // An empty file is right only for sizes that have no object.
        if !parts.iter().any(|it| has_rows(&it.report) || it.report.is_ok()) {
            return Err(CheckError::NoObjects);
        }
        if self.sizes.is_none() && !rows.guesswork().is_stated {
            listing::refuse_scraps(&parts, rows.skipped().count)?;
        }
        self.require_substance(&parts, rows.guesswork(), |it| {
            !it.sizes.is_empty() && it.sizes.iter().all(|it| it.expected <= UBig::ONE)
        })?;
        Ok(report(parts, Vec::new(), rows.skipped(), rows.reading_notes(), assumed))
    }

    /// Checks that the samples of each size are uniform. A size that is far rarer than the
    /// commonest is a wrong size.
    ///
    /// # Errors
    /// As [`listing`](Self::listing), and if the samples are too few.
    pub fn sampler(&self, file: impl Read) -> Result<FileReport<SamplerReport>, CheckError> {
        let (wanted, mut rows) = (self.wanted()?, self.options.clone().samples().objects(file)?);
        let scope = self.scope();
        let (parts, assumed) =
            sampler::samples(scope.clone(), &wanted, (self.alpha, 1), (&mut rows, u64::MAX))?;
        self.require_substance(&parts, rows.guesswork(), |it| {
            it.samples > 0
                && scope.count(it.size - scope.family.min_size()).is_ok_and(|it| it <= UBig::ONE)
        })?;
        let is_absent = |size: &usize| {
            parts.iter().all(|it| it.report.size != *size)
                && !scope.lacks(size - scope.family.min_size())
        };
        let absent = self.sizes.clone().into_iter().flatten().filter(is_absent).take(EXAMPLES);
        let faults = absent.map(|size| SizeFault::Absent { size }).collect();
        Ok(report(parts, faults, rows.skipped(), rows.reading_notes(), assumed))
    }

    /// Checks that the pairs are a bijection to `to`.
    ///
    /// # Errors
    /// As [`listing`](Self::listing).
    pub fn map(
        &self,
        file: impl Read,
        to: FamilyKind,
    ) -> Result<FileReport<MapReport>, CheckError> {
        self.wanted()?;
        let (mut rows, fresh) =
            (self.options.images(file, to)?, MapCheck::new(self.options.family(), to));
        let parts = pairs::tables(&mut rows, &fresh, MapCheck::add, MapCheck::finish)?;
        self.report_on_pairs(parts, &rows, |it| &it.coverage)
    }

    /// Identifies the statistic that the pairs give.
    ///
    /// # Errors
    /// As [`listing`](Self::listing).
    pub fn statistic(&self, file: impl Read) -> Result<FileReport<StatisticReport>, CheckError> {
        self.wanted()?;
        let (mut rows, fresh) =
            (self.options.values_big(file)?, StatisticCheck::new(self.options.family()));
        let parts =
            pairs::tables(&mut rows, &fresh, StatisticCheck::add_big, StatisticCheck::finish)?;
        self.report_on_pairs(parts, &rows, |it| &it.coverage)
    }

    fn report_on_pairs<R: Report, T>(
        &self,
        parts: Vec<Part<R>>,
        rows: &Pairs<'_, T>,
        coverage: fn(&R) -> &Vec<Coverage>,
    ) -> Result<FileReport<R>, CheckError> {
        self.require_substance(&parts, rows.guesswork(), |it| {
            !coverage(it).is_empty() && coverage(it).iter().all(|it| it.expected <= UBig::ONE)
        })?;
        let faults = self.size_faults(parts.iter().flat_map(|it| coverage(&it.report)));
        let assumed = trust::assumed(&parts, rows.guesswork().joined_lists, 0);
        Ok(report(parts, faults, rows.skipped(), rows.reading_notes(), assumed))
    }

    /// Sizes that were asked for need no more substance than they have.
    fn require_substance<R: Report>(
        &self,
        parts: &[Part<R>],
        guesswork: Guesswork,
        is_slight: impl Fn(&R) -> bool,
    ) -> Result<(), CheckError> {
        if self.sizes.is_some() {
            Ok(())
        } else {
            trust::require_substance(parts, guesswork, is_slight)
        }
    }

    fn scope(&self) -> Scope {
        Scope { family: self.options.family(), filter: self.filter.clone() }
    }

    fn wanted(&self) -> Result<Sizes, CheckError> {
        Sizes::of(self.options.family(), self.sizes.clone())
    }

    fn size_faults<'a>(&self, given: impl Iterator<Item = &'a Coverage> + Clone) -> Vec<SizeFault> {
        let Some(sizes) = &self.sizes else { return Vec::new() };
        let wrong = given.clone().filter_map(|it| match sizes.contains(&it.size) {
            true => (!it.is_complete()).then(|| SizeFault::Partial(it.clone())),
            false => Some(SizeFault::Unwanted { size: it.size }),
        });
        let absent = sizes.clone().filter(|&size| given.clone().all(|it| it.size != size));
        absent
            .map(|size| SizeFault::Absent { size })
            .take(EXAMPLES)
            .chain(wrong.take(EXAMPLES))
            .collect()
    }
}

fn report<R>(
    parts: Vec<Part<R>>,
    size_faults: Vec<SizeFault>,
    skipped: &Skipped,
    reading_notes: Vec<String>,
    assumed: Vec<String>,
) -> FileReport<R> {
    let mut notes = reading_notes.clone();
    notes.extend((skipped.count > 0).then(|| skipped.to_string()));
    FileReport { parts, size_faults, skipped: skipped.clone(), notes, reading_notes, assumed }
}
