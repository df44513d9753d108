//! The tests of uniformity, and their one p-value.
//!
//! There are three groups of tests: all frequencies together, the one most extreme object, and
//! statistics. Bonferroni's correction is applied within each group and then over the three.

use catalan_families::{Code, Family, Object, Parentheses};
use itertools::Itertools;

use super::chances::{TESTED, ln_catalan};
use super::{Draws, SamplerReport, Sensitivity, Tally, key, reference, tails};
use crate::findings::{plural, shown};
use crate::{CheckError, Report};

const GROUPS: f64 = 3.0;

/// The draws an object that Pearson's test needs.
const ENOUGH_DRAWS: f64 = 10.0;

/// Each statistic is cut where its distribution first reaches these shares.
pub(super) const CUTS: [f64; 9] = [1e-4, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.9999];

/// A pass must rule out an event of chance 1/2 having this chance instead.
const GROSS_BIAS: f64 = 0.8;

/// A corrected p-value, and what was seen.
pub(super) type Test = (f64, String);

pub(super) fn judge(
    tally: &Tally,
    semilength: usize,
    mut report: SamplerReport,
) -> Result<SamplerReport, CheckError> {
    let samples = report.samples;
    if semilength < 2 || samples == 0 {
        return Ok(report);
    }
    let scope = report.scope();
    let objects = match scope.is_whole() {
        true => Parentheses::count(semilength)
            .map_or_else(|_| ln_catalan(semilength as u64).exp(), |it| it as f64),
        false => scope.count(semilength)?.to_f64().value(),
    };
    let objects = objects.min(1e100);
    if objects == 1.0 {
        return Ok(report);
    }
    report.most_drawn.clone_from(&tally.most_drawn);
    let is_dense = samples as f64 >= ENOUGH_DRAWS * objects;
    if is_dense {
        name_rare_objects(tally, semilength, &mut report);
    }
    let events = match scope.is_whole() {
        true => events(tally, semilength, samples),
        false => reference::events(tally, &scope, semilength)?,
    };
    let worth =
        |samples: u64| if scope.is_whole() { samples } else { reference::worth(samples).max(1) };
    let level = report.alpha / GROUPS / 2.0 / events.len().max(1) as f64;
    let all = if is_dense {
        frequencies(tally, samples, objects)
    } else {
        repeats(tally, samples, objects)
    };
    let corrected = events.iter().map(|(p, seen)| (p * events.len() as f64, seen.clone()));
    let tests = [all].into_iter().chain(extremes(&report, objects)).chain(corrected);
    if let Some((p, seen)) = tests.min_by(|one, other| one.0.total_cmp(&other.0)) {
        report.p_value = (GROUPS * p).min(1.0);
        report.evidence = report.is_biased().then_some(seen);
    }
    let half = |samples: u64| {
        tails::detectable(worth(samples), 0.5, level).filter(|&share| share <= GROSS_BIAS)
    };
    // The power does not rise evenly with the samples, so one threshold holds for all above it.
    let needed = (1..)
        .find(|&samples| (samples..samples + 10).all(|it| half(it).is_some()))
        .unwrap_or(u64::MAX);
    if report.is_ok() && samples < needed {
        return Err(CheckError::TooFewSamples { size: report.size, samples, needed });
    }
    let one = tails::detectable(samples, 1.0 / objects, report.alpha / GROUPS / 2.0 / objects);
    report.sensitivity = half(samples).zip(one).map(|(event_share, object_share)| Sensitivity {
        event_share,
        object_share,
        fair_share: 1.0 / objects,
    });
    Ok(report)
}

fn name_rare_objects(tally: &Tally, semilength: usize, report: &mut SamplerReport) {
    for object in report.scope().objects(semilength) {
        let times = tally.draws.get(&key(object.as_dyck_word())).copied().unwrap_or(0);
        if times == 0 {
            report.never_drawn.note(|| object.clone());
        }
        if report.least_drawn.as_ref().is_none_or(|least| times < least.times) {
            report.least_drawn = Some(Draws { object, times });
        }
    }
}

fn frequencies(tally: &Tally, samples: u64, objects: f64) -> Test {
    let p = tails::evenness(tally.draws.values().copied(), samples, objects);
    (p, format!("the frequencies of the {objects} objects are uneven, by Pearson's test"))
}

fn repeats(tally: &Tally, samples: u64, objects: f64) -> Test {
    let repeats = samples - tally.draws.len() as u64;
    let expected = tails::expected_repeats(samples, 1.0 / objects);
    let seen = format!(
        "{} an earlier one, against {expected:.1} expected",
        plural(repeats, "sample") + " equalled"
    );
    (tails::repeats_at_least(repeats, samples, 1.0 / objects), seen)
}

fn extremes(report: &SamplerReport, objects: f64) -> impl Iterator<Item = Test> {
    let (samples, expected) = (report.samples, report.samples as f64 / objects);
    let test = |object: &Object, times: u64, tail: f64| {
        let (object, times) = (shown(object), plural(times, "time"));
        (2.0 * objects * tail, format!("{object} came {times}, against {expected:.1} expected"))
    };
    let most = report
        .most_drawn
        .as_ref()
        .map(|it| test(&it.object, it.times, tails::at_least(it.times, samples, 1.0 / objects)));
    let least = report
        .least_drawn
        .as_ref()
        .map(|it| test(&it.object, it.times, tails::at_most(it.times, samples, 1.0 / objects)));
    most.into_iter().chain(least)
}

/// An exact two-sided test of how often each statistic is at most each of its cuts.
fn events(tally: &Tally, semilength: usize, samples: u64) -> Vec<Test> {
    let mut tests = Vec::new();
    for (index, tested) in TESTED.iter().enumerate() {
        let mut sum = 0.0;
        let shares = (tested.chances)(semilength as u64)
            .into_iter()
            .map(|chance| (sum += chance, sum).1)
            .collect_vec();
        let cuts = CUTS.iter().map(|&cut| shares.partition_point(|&share| share < cut)).dedup();
        for (cut, (code, values)) in cuts
            .filter(|&cut| shares[cut] < 1.0 - 1e-6)
            .cartesian_product(Code::ALL.iter().zip(&tally.values))
        {
            let (hits, share): (u64, f64) =
                (values[index].range(..=cut as u64).map(|it| it.1).sum(), shares[cut]);
            let tail =
                tails::at_least(hits, samples, share).min(tails::at_most(hits, samples, share));
            let expected = share * samples as f64;
            let seen = format!(
                "`{}` of the tree's {code} word was at most {cut} in {}, against {expected:.1} expected",
                tested.name,
                plural(hits, "sample")
            );
            tests.push((2.0 * tail, seen));
        }
    }
    tests
}
