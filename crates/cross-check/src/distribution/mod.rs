//! The exact distribution of statistics over all objects of a size.

mod formulas;
mod qt_catalan;

use std::collections::{BTreeMap, HashMap};
use std::sync::Mutex;

use catalan_families::__private::Law;
use catalan_families::rayon::prelude::*;
use catalan_families::{
    Constraints, DyckWord, Family, FamilyKind, Measure, Object, Route, SizeError, UBig, with_family,
};
use formulas::formula;
use itertools::Itertools;

use crate::CheckError;
use crate::error::semilength;

const MOST_OBJECTS: u128 = 1_000_000_000_000;

/// The most combinations of values that are kept.
pub(crate) const MOST_ROWS: usize = 5_000_000;

/// The objects that a thread goes through between two reports.
const BATCH: usize = 1 << 18;

type Rows = BTreeMap<Vec<UBig>, UBig>;

/// A request for how many objects of a size have each value of a statistic.
///
/// It is answered by a formula where one is known, and else by going through the objects on all
/// cores.
///
/// ```
/// use catalan_cross_check::Distribution;
/// use catalan_cross_check::families::FamilyKind;
///
/// let counts = Distribution::new(FamilyKind::Parentheses, 4, "peaks")?.counts()?;
/// assert_eq!(format!("{counts:?}"), "{1: 1, 2: 6, 3: 6, 4: 1}");
/// # Ok::<(), catalan_cross_check::CheckError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Distribution(JointDistribution);

impl Distribution {
    /// That of the family's statistic called `statistic`. A big statistic, such as `factorial`,
    /// takes a [`JointDistribution`].
    ///
    /// # Errors
    /// If the size is refused or the name unknown.
    pub fn new(family: FamilyKind, size: usize, statistic: &str) -> Result<Self, CheckError> {
        semilength(family, size)?;
        let statistic = with_family!(family, F => F::statistic(statistic)?.name());
        JointDistribution::new(family, size, &[statistic]).map(Self)
    }

    /// Only over one shard of the listing, whose objects are always gone through.
    pub fn shard(self, index: u64, shards: u64) -> Self {
        Self(self.0.shard(index, shards))
    }

    /// Only over the objects that meet `constraints`, which are always gone through.
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        Self(self.0.with_constraints(constraints))
    }

    /// The count for each value that occurs.
    ///
    /// # Errors
    /// If the size is past the limit of the formula, or there are over 10¹² objects to go through.
    pub fn counts(&self) -> Result<BTreeMap<u64, UBig>, CheckError> {
        self.counts_with_progress(|_, _| ())
    }

    /// [`counts`](Self::counts), telling `progress` of each batch of objects gone through, and of
    /// their number in all.
    ///
    /// # Errors
    /// As `counts`.
    pub fn counts_with_progress(
        &self,
        progress: impl Fn(u64, u64) + Sync,
    ) -> Result<BTreeMap<u64, UBig>, CheckError> {
        let value = |values: Vec<UBig>| u64::try_from(&values[0]).expect("it is not big");
        Ok(self
            .0
            .counts_with_progress(progress)?
            .into_iter()
            .map(|it| (value(it.0), it.1))
            .collect())
    }
}

/// A request for how many objects of a size have each combination of values of some statistics.
///
/// `area` with `bounce` or `dinv` gives the q,t-Catalan polynomial, which comes from a recurrence.
/// One statistic alone is answered as by [`Distribution`].
///
/// ```
/// use catalan_cross_check::JointDistribution;
/// use catalan_cross_check::families::FamilyKind;
///
/// let counts = JointDistribution::new(FamilyKind::Parentheses, 3, &["area", "bounce"])?.counts()?;
/// assert_eq!(format!("{counts:?}"), "{[0, 3]: 1, [1, 1]: 1, [1, 2]: 1, [2, 1]: 1, [3, 0]: 1}");
/// # Ok::<(), catalan_cross_check::CheckError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct JointDistribution {
    family: FamilyKind,
    size: usize,
    statistics: Vec<Measure>,
    shard: Option<(u64, u64)>,
    constraints: Constraints,
}

impl JointDistribution {
    /// That of the family's statistics with these names, big ones included.
    ///
    /// # Errors
    /// If the size is refused or a name unknown.
    pub fn new(family: FamilyKind, size: usize, statistics: &[&str]) -> Result<Self, CheckError> {
        semilength(family, size)?;
        let statistics = statistics.iter().map(|name| Measure::find(family, name)).try_collect()?;
        Ok(Self { family, size, statistics, shard: None, constraints: Constraints::new() })
    }

    /// As [`Distribution::shard`].
    pub fn shard(self, index: u64, shards: u64) -> Self {
        Self { shard: Some((index, shards)), ..self }
    }

    /// As [`Distribution::with_constraints`].
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        Self { constraints, ..self }
    }

    /// The count for each combination that occurs, whose values are in the order of the names.
    ///
    /// # Errors
    /// As [`Distribution::counts`], and if there are over five million combinations.
    pub fn counts(&self) -> Result<BTreeMap<Vec<UBig>, UBig>, CheckError> {
        self.counts_with_progress(|_, _| ())
    }

    /// As [`Distribution::counts_with_progress`].
    ///
    /// # Errors
    /// As [`counts`](Self::counts).
    pub fn counts_with_progress(
        &self,
        progress: impl Fn(u64, u64) + Sync,
    ) -> Result<BTreeMap<Vec<UBig>, UBig>, CheckError> {
        let (size, least) = (self.size, self.family.min_size());
        let within = |limit: usize| SizeError::at_most(size, limit + least, "this distribution");
        if self.constraints != Constraints::new() {
            return self.enumerate_allowed(&progress);
        }
        let has_formula = self.shard.is_none() && size - least > 1;
        match self.statistics.iter().map(|it| it.law().filter(|_| has_formula)).collect_vec()[..] {
            [Some(law)] => {
                let formula = formula(law);
                within(formula.limit)?;
                let counts = (formula.counts)(size - least)?.into_iter().enumerate();
                Ok(counts
                    .filter(|it| !it.1.is_zero())
                    .map(|it| (vec![it.0.into()], it.1))
                    .collect())
            }
            [Some(Law::Area), Some(Law::AreaPartner)]
            | [Some(Law::AreaPartner), Some(Law::Area)] => {
                within(qt_catalan::LIMIT)?;
                let counts = qt_catalan::coefficients(size - least).into_iter();
                Ok(counts.map(|it| (it.0.map(UBig::from).into(), it.1.into())).collect())
            }
            _ => with_family!(self.family, F => self.enumerate::<F>(&progress)),
        }
    }

    fn enumerate<F: Family>(
        &self,
        progress: &(dyn Fn(u64, u64) + Sync),
    ) -> Result<Rows, CheckError> {
        let (index, shards) = self.shard.unwrap_or((0, 1));
        let listing = F::all(self.size)?.shard(index, shards)?;
        let total = listing
            .remaining()
            .filter(|&total| total <= MOST_OBJECTS)
            .ok_or(CheckError::TooManyObjects)?;
        let all = Mutex::new(Rows::new());
        listing.par_slices().try_for_each(|mut slice| {
            while slice.size_hint().0 > 0 {
                progress(slice.size_hint().0.min(BATCH) as u64, total as u64);
                add(&all, self.tally(slice.by_ref().take(BATCH))?)?;
            }
            Ok::<(), CheckError>(())
        })?;
        Ok(all.into_inner().expect("adding cannot panic"))
    }

    fn enumerate_allowed(&self, progress: &(dyn Fn(u64, u64) + Sync)) -> Result<Rows, CheckError> {
        // Trees are the quickest to list, and only a shard depends on the order.
        let listed = if self.shard.is_some() { self.family } else { FamilyKind::Tree };
        let size = self.size - self.family.min_size() + listed.min_size();
        let (set, (index, shards)) =
            (listed.words_under(&self.constraints, size)?, self.shard.unwrap_or((0, 1)));
        let total =
            u128::try_from(set.count_big()? / shards.max(1)).ok().filter(|&it| it <= MOST_OBJECTS);
        let (total, all) = (total.ok_or(CheckError::TooManyObjects)?, Mutex::new(Rows::new()));
        let listing =
            if self.shard.is_some() { set.all()?.shard(index, shards)? } else { set.all()? };
        let slices = (total > BATCH as u128).then(|| listing.clone().par_slices().ok()).flatten();
        let slices: Vec<_> = slices.map_or(vec![listing], ParallelIterator::collect);
        let route = Route::to(self.family);
        slices.into_par_iter().try_for_each(|slice| {
            let mut words = slice
                .map(|it| route.apply(&Object::from_dyck_word(listed, it.into())).into_dyck_word())
                .peekable();
            while words.peek().is_some() {
                let mut batch = words.by_ref().take(BATCH);
                let batch: &mut dyn Iterator<Item = DyckWord> = &mut batch;
                let counts =
                    with_family!(self.family, F => self.tally(batch.map(F::from_dyck_word))?);
                progress(counts.values().sum(), total as u64);
                add(&all, counts)?;
            }
            Ok::<(), CheckError>(())
        })?;
        Ok(all.into_inner().expect("adding cannot panic"))
    }

    fn tally<F: Family>(
        &self,
        objects: impl Iterator<Item = F>,
    ) -> Result<HashMap<Vec<UBig>, u64>, CheckError> {
        // One statistic of small objects is the usual case, and is several times as fast in an array.
        if let [only] = self.statistics[..]
            && let Some(statistic) = only.small::<F>().filter(|_| self.size < 100)
        {
            let mut counts: Vec<u64> = Vec::new();
            for value in objects.map(|object| statistic.of(&object) as usize) {
                counts.resize(counts.len().max(value + 1), 0);
                counts[value] += 1;
            }
            let counts = counts.into_iter().enumerate().filter(|it| it.1 > 0);
            return Ok(counts.map(|(value, count)| (vec![value.into()], count)).collect());
        }
        let (mut counts, mut values) = (HashMap::new(), Vec::new());
        for object in objects {
            values.clear();
            for statistic in &self.statistics {
                values.push(statistic.of_typed(&object)?);
            }
            match counts.get_mut(&values) {
                Some(count) => *count += 1,
                None => _ = counts.insert(values.clone(), 1),
            }
        }
        Ok(counts)
    }
}

fn add(all: &Mutex<Rows>, counts: HashMap<Vec<UBig>, u64>) -> Result<(), CheckError> {
    let mut all = all.lock().expect("adding cannot panic");
    counts.into_iter().for_each(|it| *all.entry(it.0).or_default() += it.1);
    if all.len() > MOST_ROWS { Err(CheckError::TooManyRows) } else { Ok(()) }
}
