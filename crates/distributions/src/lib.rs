#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod by_listing;
mod closed_forms;
mod qt_catalan;

use std::collections::BTreeMap;

pub use catalan_families as families;
use catalan_families::__private::KnownDistribution::{Area, AreaPartner};
use catalan_families::{Constraints, CountError, FamilyKind, Measure, NameError};
use catalan_families::{SetError, SizeError, UBig};

/// The number of objects for each combination of values that occurs.
pub type Counts = BTreeMap<Vec<UBig>, UBig>;

/// Why there is no distribution.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DistributionError {
    /// The size, the shard or a count is refused.
    #[error(transparent)]
    Set(#[from] SetError),
    /// A statistic's name is unknown.
    #[error(transparent)]
    Name(#[from] NameError),
    /// There is no formula, and there are too many objects to list.
    #[error(
        "this would go through more than the limit of 10^12 objects: use a smaller size, or more shards"
    )]
    TooManyObjects,
    /// There are too many combinations of values.
    #[error(
        "this has more than the limit of {} rows: use fewer statistics, or a smaller size",
        by_listing::MOST_ROWS
    )]
    TooManyRows,
}

/// A request for the joint distribution of some statistics over the objects of one size.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Distribution {
    family: FamilyKind,
    size: usize,
    statistics: Vec<Measure>,
    shard: Option<(u64, u64)>,
    constraints: Constraints,
}

impl Distribution {
    /// The distribution of the family's statistics with these names, big statistics included.
    ///
    /// # Errors
    /// If the size is refused or a name is unknown.
    pub fn new(family: FamilyKind, size: usize, names: &[&str]) -> Result<Self, DistributionError> {
        if let Err(CountError::Size(error)) = family.count(size) {
            return Err(SetError::Size(error).into());
        }
        let statistics =
            names.iter().map(|it| Measure::find(family, it)).collect::<Result<_, _>>()?;
        Ok(Self { family, size, statistics, shard: None, constraints: Constraints::new() })
    }

    /// Counts only one shard of the listing. The counts of all the shards add up to the whole.
    pub fn shard(self, index: u64, shards: u64) -> Self {
        Self { shard: Some((index, shards)), ..self }
    }

    /// Counts only the objects that meet `constraints`.
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        Self { constraints, ..self }
    }

    /// The counts. The values of a combination are in the order of the names.
    ///
    /// # Errors
    /// If the size is past the limit of the formula, or there are over 10¹² objects to list or over
    /// five million combinations.
    pub fn counts(&self) -> Result<Counts, DistributionError> {
        self.counts_with_progress(&|_, _| ())
    }

    /// [`counts`](Self::counts), which tells `progress` the number of objects in each batch that is
    /// listed, and the number of objects in all.
    ///
    /// # Errors
    /// As `counts`.
    pub fn counts_with_progress(
        &self,
        progress: &(dyn Fn(u64, u64) + Sync),
    ) -> Result<Counts, DistributionError> {
        let (size, least) = (self.size, self.family.min_size());
        let within = |limit: usize| {
            SizeError::at_most(size, limit + least, "this distribution").map_err(SetError::Size)
        };
        let is_whole = self.shard.is_none() && self.constraints == Constraints::new();
        let known = self.statistics.iter().map(|it| it.known_distribution());
        match Vec::from_iter(known.filter(|_| is_whole && size - least > 1))[..] {
            [Some(known)] => {
                let (counts, limit) = closed_forms::of(known);
                within(limit)?;
                let counts = (0_usize..).zip(counts(size - least).map_err(SetError::Count)?);
                Ok(counts
                    .filter(|it| !it.1.is_zero())
                    .map(|it| (vec![it.0.into()], it.1))
                    .collect())
            }
            [Some(Area), Some(AreaPartner)] | [Some(AreaPartner), Some(Area)] => {
                within(qt_catalan::LIMIT)?;
                let counts = qt_catalan::coefficients(size - least).into_iter();
                Ok(counts.map(|it| (it.0.map(UBig::from).into(), it.1.into())).collect())
            }
            _ => self.by_listing(progress),
        }
    }
}
