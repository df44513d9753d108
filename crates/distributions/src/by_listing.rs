//! A distribution from a listing of the objects, on all cores.

use std::collections::HashMap;
use std::sync::Mutex;

use catalan_families::rayon::{current_num_threads, prelude::*};
use catalan_families::{CountError, SetListing, UBig, with_family};
use catalan_families::{FamilyKind, Member, Object, ObjectSet, Route, Selection, SetError};

use crate::{Counts, Distribution, DistributionError};

const MOST_OBJECTS: u128 = 1_000_000_000_000;

/// The most combinations of values that are kept.
pub(crate) const MOST_ROWS: usize = 5_000_000;

/// The objects that a thread goes through between two reports.
const BATCH: usize = 1 << 18;

impl Distribution {
    pub(crate) fn by_listing(
        &self,
        progress: &(dyn Fn(u64, u64) + Sync),
    ) -> Result<Counts, DistributionError> {
        let mut set = ObjectSet::new(self.family, self.size, self.constraints)?;
        // Under constraints trees are the quickest to list, and only a shard depends on the order.
        if !set.is_whole() && self.shard.is_none() {
            let nodes = self.size - self.family.min_size() + 1;
            set = ObjectSet::new(FamilyKind::Tree, nodes, self.constraints)?;
        }
        let mut selection = Selection::default();
        selection.shard = self.shard;
        // A set with constraints is counted sooner than its listing is ranked.
        let total = match set.is_whole() {
            true => set.list(&selection)?.remaining(),
            false => (set.count()? / self.shard.map_or(1, |it| it.1.max(1))).try_into().ok(),
        };
        let total =
            total.filter(|&it| it <= MOST_OBJECTS).ok_or(DistributionError::TooManyObjects)? as u64;
        let slices = if total > BATCH as u64 { 8 * current_num_threads() as u64 } else { 1 };
        let (all, route) = (Mutex::new(Counts::new()), Route::to(self.family));
        set.list(&selection)?.split(slices).into_par_iter().try_for_each(|mut slice| {
            loop {
                let counts =
                    with_family!(self.family, F => self.tally_batch::<F>(&mut slice, &route));
                let counts = counts.map_err(SetError::Count)?;
                if counts.is_empty() {
                    return Ok(());
                }
                progress(counts.values().sum(), total);
                let mut all = all.lock().expect("adding cannot panic");
                counts.into_iter().for_each(|it| *all.entry(it.0).or_default() += it.1);
                if all.len() > MOST_ROWS {
                    return Err(DistributionError::TooManyRows);
                }
            }
        })?;
        Ok(all.into_inner().expect("adding cannot panic"))
    }

    /// The counts over the next batch of `slice`, whose objects `route` takes to the family `F`.
    fn tally_batch<F: Member>(
        &self,
        slice: &mut SetListing,
        route: &Route,
    ) -> Result<HashMap<Vec<UBig>, u64>, CountError> {
        if let Some(objects) = slice.tuned::<F>() {
            slice.nth(BATCH - 1);
            return self.tally(objects.take(BATCH));
        }
        let image = |it: Object| if it.family() == F::KIND { it } else { route.apply(&it) };
        self.tally(slice.take(BATCH).map(|it| F::from_dyck_word(image(it).into_dyck_word())))
    }

    fn tally<F: Member>(
        &self,
        objects: impl Iterator<Item = F>,
    ) -> Result<HashMap<Vec<UBig>, u64>, CountError> {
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
