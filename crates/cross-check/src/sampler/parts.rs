//! A file of samples, tested size by size: all together, and each marked-off part that has enough.

use std::collections::BTreeSet;

use catalan_notation::Objects;
use itertools::Itertools;

use super::{SamplerCheck, SamplerReport};
use crate::findings::undoubted;
use crate::scope::Scope;
use crate::sizes::Sizes;
use crate::{CheckError, Part, Report, trust};

/// Fewer samples of a size can show no bias, at the default level.
const ENOUGH: u64 = 86;

/// The parts that are tested on their own.
const MOST_PARTS: usize = 64;

impl SamplerCheck {
    fn rows(&self) -> impl Iterator<Item = (usize, u64)> + Clone {
        self.tallies.iter().map(|(&semilength, tally)| (semilength, tally.rows.count))
    }

    /// The sizes that were sampled on purpose. A rare one is a sampler's slip. So is an empty or a
    /// smallest object that is scattered among the others, unless the next size was sampled too.
    fn meant(&self) -> BTreeSet<usize> {
        let most = self.rows().map(|it| it.1).max().unwrap_or(0);
        let is_meant =
            |&(_, rows): &(usize, u64)| 2 * rows > most || rows >= ENOUGH && 10 * rows >= most;
        let mut meant: BTreeSet<usize> = self.rows().filter(is_meant).map(|it| it.0).collect();
        for smallest in [1, 0] {
            let is_scattered = self.tallies.get(&smallest).is_some_and(|it| it.blocks > 1);
            if is_scattered && !meant.contains(&(smallest + 1)) && meant.last() > Some(&smallest) {
                meant.remove(&smallest);
            }
        }
        meant
    }

    /// A check for each of `semilengths`. The last has the rows that are of none of them.
    fn split(mut self, semilengths: &[usize]) -> Vec<Self> {
        let Some((&last, others)) = semilengths.split_last() else { return vec![self] };
        let apart = |&semilength: &usize| Self {
            semilength: Some(semilength),
            tallies: self.tallies.remove_entry(&semilength).into_iter().collect(),
            invalid: Default::default(),
            outside: Default::default(),
            scope: self.scope.clone(),
            parts: self.parts.clone(),
            ..self
        };
        let mut checks = others.iter().map(apart).collect_vec();
        checks.push(Self { semilength: Some(last), ..self });
        checks
    }
}

/// The reports on the first `most` of `rows`, of which there is at least one, and what the
/// reports assume. The p-values are corrected for their number, and for `runs` of such files.
pub(crate) fn samples(
    scope: Scope,
    wanted: &Sizes,
    (alpha, runs): (f64, usize),
    (rows, most): (&mut Objects<'_>, u64),
) -> Result<(Vec<Part<SamplerReport>>, Vec<String>), CheckError> {
    let fresh = SamplerCheck::new(scope.family, None)?.with_filter(scope.filter.clone());
    let (mut all, mut parts) = (None::<Part<SamplerCheck>>, Vec::<Part<SamplerCheck>>::new());
    for _ in 0..most {
        let Some(row) = rows.next().transpose()? else { break };
        undoubted(&row.object)?;
        let new = || Part::new(row.part, row.line, rows.part_label(), fresh.clone());
        let all = all.get_or_insert_with(new);
        if *all.numbers.end() != row.part {
            if all.numbers.start() == all.numbers.end() {
                parts.push(all.clone());
            }
            parts.pop_if(|it| it.report.rows().all(|it| it.1 < ENOUGH));
            parts.extend((parts.len() < MOST_PARTS).then(new));
            all.reach(row.part);
        }
        if let Some(part) =
            parts.last_mut().filter(|it| *it.numbers.end() == row.part && row.object.is_ok())
        {
            part.report.add(row.line, row.object.clone())?;
        }
        all.report.add(row.line, row.object)?;
    }
    let all = all.ok_or(CheckError::NoObjects)?;
    let (meant, totals) = (all.report.meant(), all.report.rows().collect_vec());
    let sizes = match wanted.required(&scope, &meant) {
        None => meant.into_iter().collect_vec(),
        Some(range) => {
            let present =
                totals.iter().map(|it| it.0).filter(|it| range.contains(it)).collect_vec();
            if present.is_empty() { vec![*range.start()] } else { present }
        }
    };
    let (whole, check) = all.take();
    let mut checks =
        check.split(&sizes).into_iter().map(|it| (whole.clone().with(it), false)).collect_vec();
    for (part, mut check) in parts.into_iter().map(Part::take) {
        // A part that is alone in its size has been tested as the whole.
        let is_own =
            |it: &(usize, u64)| it.1 >= ENOUGH && sizes.contains(&it.0) && !totals.contains(it);
        let own = check.rows().filter(is_own).map(|it| it.0).collect_vec();
        check.tallies.retain(|semilength, _| own.contains(semilength));
        (check.invalid, check.outside) = Default::default();
        let split = check.split(&own).into_iter().filter(|_| !own.is_empty());
        checks.extend(split.map(|it| (part.clone().with(it), true)));
    }
    let (tests, mut reports, mut refusal) = ((checks.len() * runs) as f64, Vec::new(), None);
    for ((part, check), is_extra) in checks.into_iter().map(|it| (it.0.take(), it.1)) {
        match (SamplerCheck { alpha: alpha / tests, ..check }).finish() {
            Ok(report) => {
                let p_value = (report.p_value * tests).min(1.0);
                reports.push(part.with(SamplerReport { p_value, alpha, ..report }));
            }
            Err(CheckError::TooFewSamples { .. }) if is_extra => {}
            Err(error @ CheckError::TooFewSamples { .. }) => refusal = refusal.or(Some(error)),
            Err(error) => return Err(error),
        }
    }
    // A few rows of mixed sizes, beside columns that were ignored, may be a table of frequencies.
    if let [Part { report, .. }] = &reports[..]
        && rows.guesswork().ignores_columns
        && report.samples < ENOUGH
        && report.wrong_size.count > 0
        && report.invalid.count == 0
    {
        return Err(CheckError::TooFewSamples {
            size: report.size,
            samples: report.samples,
            needed: ENOUGH,
        });
    }
    let found = if matches!(wanted, Sizes::Exactly(_)) { 0 } else { sizes.len() };
    let assumed = trust::assumed(&reports[sizes.len().min(reports.len())..], 0, found);
    refusal
        .filter(|_| reports.iter().all(|it| it.report.is_ok()))
        .map_or(Ok((reports, assumed)), Err)
}
