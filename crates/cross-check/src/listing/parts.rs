//! A file's marked-off listings, each judged on its own.

use std::collections::BTreeSet;

use catalan_families::UBig;
use catalan_neighbours::StepRule;
use catalan_notation::{Objects, Remedy};
use itertools::Itertools;

use super::subset::{Subset, explanation};
use super::{ListingCheck, ListingReport, SizeReport, Tally};
use crate::findings::EXAMPLES;
use crate::scope::Scope;
use crate::sizes::Sizes;
use crate::{CheckError, Findings, Part, Placed, Report, trust};

/// A listing whose sizes are not yet held to those that are wanted.
pub(super) struct Closed {
    pub(super) report: ListingReport,
    pub(super) sizes: Vec<(SizeReport, Findings<Placed>)>,
    pub(super) subsets: Option<Vec<Subset>>,
}

/// The report on each listing. The last has the first few sizes that are wanted and are in none.
pub(super) fn settle(
    listings: Vec<Closed>,
    wanted: &Sizes,
) -> Result<Vec<ListingReport>, CheckError> {
    let Some(scope) = listings.first().map(|it| it.report.scope()) else { return Ok(Vec::new()) };
    let semilength = |it: &SizeReport| it.size - scope.family.min_size();
    let present: BTreeSet<usize> =
        listings.iter().flat_map(|it| &it.sizes).map(|it| semilength(&it.0)).collect();
    let required = wanted.required(&scope, &present);
    let subsets: Option<Vec<Vec<Subset>>> = listings.iter().map(|it| it.subsets.clone()).collect();
    let hold = |Closed { mut report, sizes, .. }: Closed| {
        for (size, rows) in sizes {
            match required.as_ref().is_none_or(|it| it.contains(&semilength(&size))) {
                true => report.sizes.push(size),
                false => report.wrong_size.merge(rows),
            }
        }
        report
    };
    let mut reports: Vec<ListingReport> = listings.into_iter().map(hold).collect();
    let absent = required.into_iter().flatten().filter(|it| !present.contains(it));
    if let Some(last) = reports.last_mut() {
        // A size with no object is rightly absent, and is shown only if there is nothing else.
        let mut shown = absent.clone().filter(|&it| !scope.lacks(it)).take(EXAMPLES).collect_vec();
        shown.extend(absent.clone().next_back().filter(|_| shown.is_empty() && present.is_empty()));
        for semilength in shown {
            last.sizes.push(Tally::new(semilength, None).close(&scope, semilength)?.0);
        }
        last.sizes.sort_by_key(|it| it.size);
    }
    reports.retain(|it| !it.sizes.is_empty() || it.bad_rows() > 0);
    if !reports.iter().all(Report::is_ok) {
        let constraints = subsets.and_then(|it| explanation(&it.concat(), absent));
        reports.iter_mut().for_each(|it| it.complete_under = constraints);
    }
    Ok(reports)
}

/// The verdict on each listing of `rows`, and what the verdicts assume. Parts in a row with no size in
/// common make one.
pub(crate) fn listings(
    (scope, rule): (Scope, Option<StepRule>),
    wanted: &Sizes,
    rows: &mut Objects<'_>,
) -> Result<(Vec<Part<ListingReport>>, Vec<String>), CheckError> {
    let fresh = || ListingCheck::of_sizes(scope.clone(), wanted.clone()).with_gray(rule);
    let (mut check, mut closed, mut parts) = (fresh(), Vec::new(), Vec::<Part<()>>::new());
    let (mut remark, mut group, mut groups) = (None, None, 0);
    while let Some(row) = rows.next() {
        let row = row?;
        if let Some(invalid) = row.object.as_ref().err().filter(|it| it.is_remark()) {
            remark.get_or_insert_with(|| invalid.clone());
            continue;
        }
        if parts.last().is_none_or(|it| *it.numbers.end() != row.part) {
            let earlier = std::mem::replace(&mut group, rows.part_label().and_then(group_kind));
            let goes_on = group.is_some()
                && group == earlier
                && row.object.as_ref().is_ok_and(|it| check.lacks(it));
            if goes_on && let Some(last) = parts.last_mut() {
                groups += 1 + u64::from(last.numbers.start() == last.numbers.end());
                last.reach(row.part);
            } else {
                if !parts.is_empty() {
                    closed.push(std::mem::replace(&mut check, fresh()).close()?);
                }
                parts.push(Part::new(row.part, row.line, rows.part_label(), ()));
            }
        }
        check.add_run(row, rows)?;
    }
    closed.push(check.close()?);
    // With no row there is still a verdict, if a size was wanted.
    if parts.is_empty() {
        parts.push(Part::new(1, 1, None, ()));
    }
    let mut joined: Vec<Part<ListingReport>> = Vec::new();
    for (part, report) in parts.into_iter().zip(settle(closed, wanted)?) {
        let is_apart = |last: &&mut Part<ListingReport>| {
            report.sizes.iter().all(|size| last.report.sizes.iter().all(|it| it.size != size.size))
        };
        match joined.last_mut().filter(is_apart) {
            None => joined.push(part.with(report)),
            Some(last) => {
                last.reach(*part.numbers.end());
                last.report.sizes.extend(report.sizes);
                last.report.sizes.sort_by_key(|it| it.size);
                last.report.invalid.append(report.invalid);
                last.report.wrong_size.merge(report.wrong_size);
                last.report.outside.merge(report.outside);
            }
        }
    }
    if let Some(row) = remark {
        let complete = largest_complete(&joined);
        let remedy =
            complete.map(|it| Remedy::JudgePart { part: *it.numbers.end(), line: Some(it.line) });
        return Err(row.refusal(remedy).into());
    }
    trust::require_evidence(&joined, rows.guesswork(), rows.skipped().count)?;
    let assumed = trust::assumed(&joined, groups + rows.guesswork().joined_lists, 0);
    Ok((joined, assumed))
}

/// `label` without its numbers, if it is a value by which a listing may be grouped, as `2` and
/// `k = 2` are. Those such as `Method 2` are not: two faulty listings must not add up to a pass.
fn group_kind(label: &str) -> Option<String> {
    let is_value = label.contains('=') || !label.contains(char::is_alphabetic);
    (is_value && label.contains(char::is_numeric)).then(|| label.replace(char::is_numeric, ""))
}

fn largest_size(listing: &Part<ListingReport>) -> Option<usize> {
    listing.report.sizes.last().map(|it| it.size)
}

fn largest_complete(listings: &[Part<ListingReport>]) -> Option<&Part<ListingReport>> {
    listings.iter().filter(|it| it.report.is_ok()).max_by_key(|it| largest_size(it))
}

/// Refuses a file in which most of the listings that fail, and over two, are scraps: they have under
/// a quarter of their size's objects, or go through one of the smaller sizes again and again.
pub(crate) fn refuse_scraps(
    listings: &[Part<ListingReport>],
    skipped: u64,
) -> Result<(), CheckError> {
    let (complete, largest) =
        (largest_complete(listings), listings.iter().filter_map(largest_size).max());
    let failed = listings.iter().filter(|it| !it.report.is_ok());
    let times = failed.clone().counts_by(largest_size);
    let is_scrap = |it: &&Part<ListingReport>| {
        largest_size(it) < largest && times[&largest_size(it)] > 1
            || it.report.sizes.last().is_none_or(|it| UBig::from(it.distinct) * 4_u8 < it.expected)
    };
    let scraps = failed.clone().filter(is_scrap).count();
    // A trace has more text than objects, or has its smaller objects among those of the largest size.
    let objects: u64 = listings.iter().flat_map(|it| &it.report.sizes).map(|it| it.distinct).sum();
    let broken = failed.clone().filter(is_scrap).map(|it| it.report.invalid.count).sum::<u64>();
    let apart = if skipped > objects + broken { broken as usize } else { 0 };
    let among = match listings {
        [Part { report, .. }] if report.bad_rows() == 0 => {
            let smaller =
                report.sizes.split_last().filter(|it| it.0.is_ok()).map_or(&[][..], |it| it.1);
            smaller.iter().map(|it| it.repeated.count as usize).sum()
        }
        _ => 0,
    };
    match scraps.max(apart).max(among) {
        scraps if scraps > 2 && 2 * scraps > failed.count() => {
            Err(CheckError::Scraps { scraps, complete: complete.map(|it| *it.numbers.end()) })
        }
        _ => Ok(()),
    }
}
