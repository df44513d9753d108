//! A distribution from a listing of the objects, on all cores.

use std::sync::Mutex;

use catalan_families::{FamilyKind, Member, Object, Route, Statistic, with_family};
use dashu_int::IBig;
use foldhash::HashMap;

use super::MOST_ROWS;
use crate::progress::{Meter, Watch};
use crate::set::{Candidates, Words};
use crate::{Counts, Distribution, Error, Filter, Selection};

/// The objects that a thread goes through between two reports.
const BATCH: usize = 1 << 16;

/// The objects of a batch for each combination of values, and the objects gone through.
type Tally = (HashMap<Vec<IBig>, u64>, u64);

impl Distribution {
    pub(super) fn by_listing(&self, size: usize, watch: Watch<'_>) -> Result<Counts, Error> {
        // Under constraints trees are the quickest to list, and only a shard depends on the order.
        let as_trees =
            self.filter.conditions().is_empty() && !self.filter.is_empty() && self.shard.is_none();
        let (family, size) = match as_trees {
            true => (FamilyKind::Tree, size - self.family.min_size() + 1),
            false => (self.family, size),
        };
        let candidates = Candidates::new(family, size, &self.filter, watch)?;
        let selection = Selection { shard: self.shard, ..Selection::default() };
        let total = candidates.listable(self.shard)?;
        let meter = Meter::start(watch, total)?;
        let unchecked = if candidates.is_exact() { &Filter::default() } else { &self.filter };
        let parts = |threads: u64| if total > BATCH as u64 { 8 * threads } else { 1 };
        let (all, route) = (Mutex::new(Counts::new()), Route::to(self.family));
        let formulas = self.statistics.iter().chain(self.filter.conditions());
        candidates.list(&selection)?.in_slices(formulas, parts, |mut slice| {
            loop {
                let typed =
                    with_family!(self.family, F => self.tally_typed::<F>(&mut slice, unchecked));
                let objects = slice.by_ref().take(BATCH).map(|word| {
                    let object = Object::from_dyck_word(family, word);
                    if family == self.family { object } else { route.apply(&object) }
                });
                let (counts, listed) = typed.map_or_else(|| self.tally(objects, unchecked), Ok)?;
                if listed == 0 {
                    return Ok(());
                }
                meter.advance(listed)?;
                let mut all = all.lock().expect("adding cannot panic");
                counts.into_iter().for_each(|it| *all.entry(it.0).or_default() += it.1);
                if all.len() > MOST_ROWS {
                    return Err(Error::TooManyRows);
                }
            }
        })?;
        Ok(all.into_inner().expect("adding cannot panic"))
    }

    /// The tally of the next batch of `slice`, if the objects need no test and all statistics are those
    /// of the family's type `F`. Such a batch is several times as quick.
    fn tally_typed<F: Member>(&self, slice: &mut Words, unchecked: &Filter) -> Option<Tally> {
        let statistics = self.statistics.iter().map(|it| it.as_statistic()?.small::<F>());
        let statistics: Vec<Statistic<F>> = statistics.collect::<Option<_>>()?;
        let objects = slice.tuned::<F>().filter(|_| unchecked.is_empty())?.take(BATCH);
        slice.nth(BATCH - 1);
        let (mut small, mut counts) = (Vec::new(), HashMap::<Vec<u64>, u64>::default());
        let mut values = vec![0; statistics.len()];
        for object in objects {
            values.iter_mut().zip(&statistics).for_each(|(value, it)| *value = it.of(&object));
            if let [value @ ..0x1_0000] = values[..] {
                small.resize(small.len().max(value as usize + 1), 0);
                small[value as usize] += 1;
            } else if let Some(count) = counts.get_mut(&values) {
                *count += 1;
            } else {
                counts.insert(values.clone(), 1);
            }
        }
        counts.extend((0..).zip(small).filter(|it| it.1 > 0).map(|it| (vec![it.0], it.1)));
        let listed = counts.values().sum();
        let widened = |values: Vec<u64>| values.into_iter().map(IBig::from).collect();
        Some((counts.into_iter().map(|it| (widened(it.0), it.1)).collect(), listed))
    }

    fn tally(
        &self,
        objects: impl Iterator<Item = Object>,
        unchecked: &Filter,
    ) -> Result<Tally, Error> {
        let (mut counts, mut listed, mut values) = (HashMap::default(), 0, Vec::new());
        'objects: for object in objects {
            listed += 1;
            if unchecked.unmet(&object)?.is_some() {
                continue;
            }
            values.clear();
            for statistic in &self.statistics {
                let Some(value) = statistic.value(&object)? else { continue 'objects };
                values.push(value);
            }
            match counts.get_mut(&values) {
                Some(count) => *count += 1,
                None => _ = counts.insert(values.clone(), 1),
            }
        }
        Ok((counts, listed))
    }
}
