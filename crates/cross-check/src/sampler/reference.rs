//! Tests of statistics under constraints, where their distributions have no closed form: the samples are
//! compared with some of our own exact sampler, by Fisher's exact test.

use std::collections::BTreeMap;

use catalan_families::{Code, Method, SeededRng};
use catalan_formulas::{Formula, IBig};
use itertools::Itertools;
use statrs::function::factorial::ln_binomial;

use super::Tally;
use super::chances::TESTED;
use super::judge::{CUTS, Test};
use crate::CheckError;
use crate::findings::plural;
use crate::scope::Scope;

/// The most parts of conditions that are tested.
const MOST_PARTS: usize = 40;

/// The samples of ours that stand against so many.
pub(super) fn ours(samples: u64) -> u64 {
    (4 * samples).min(20_000)
}

/// So many samples against an exact distribution would show as much.
pub(super) fn worth(samples: u64) -> u64 {
    samples * ours(samples) / (samples + ours(samples))
}

/// The lesser tail of `hits` among `samples`, drawn from `all` of which `marked` are hits.
fn fisher(hits: u64, samples: u64, marked: u64, all: u64) -> f64 {
    let ln_all = ln_binomial(all, samples);
    let chance = |hits: u64| {
        (ln_binomial(marked, hits) + ln_binomial(all - marked, samples - hits) - ln_all).exp()
    };
    match hits as f64 * all as f64 > samples as f64 * marked as f64 {
        true => (hits..=samples.min(marked)).map(chance).sum(),
        false => ((samples + marked).saturating_sub(all)..=hits).map(chance).sum(),
    }
}

/// The cuts are quantiles of both kinds of samples together, so they favour neither.
pub(super) fn events(
    tally: &Tally,
    scope: &Scope,
    semilength: usize,
) -> Result<Vec<Test>, CheckError> {
    let (samples, set) = (tally.rows.count, scope.set(semilength)?);
    // With a fixed seed, one unlucky draw of ours would fail many right samplers.
    let seed = tally.draws.iter().fold(0, |seed: u64, (key, times)| {
        seed.wrapping_add((key[0] ^ 0x9E37_79B9_7F4A_7C15).wrapping_mul(times * times))
    });
    let (values, part_values) = (tally.values.clone(), tally.part_values.clone());
    let (mut both, parts) = (Tally { values, part_values, ..Tally::default() }, parts(scope));
    let rng = &mut SeededRng::new(seed);
    for _ in 0..ours(samples) {
        both.measure(&set.sample(Method::Uniform, rng)?, &parts);
    }
    let mut tests = Vec::new();
    for ((code, name), (index, tested)) in
        Code::ALL.iter().enumerate().cartesian_product(TESTED.iter().enumerate())
    {
        let event =
            |cut: &u64| format!("`{}` of the tree's {name} word was at most {cut}", tested.name);
        tests.extend(at_cuts([tally, &both].map(|it| &it.values[code][index]), event));
    }
    for (index, part) in parts.iter().enumerate() {
        let event = |cut: &Option<IBig>| match cut {
            Some(cut) => format!("`{part}` was at most {cut}"),
            None => format!("`{part}` had no value"),
        };
        tests.extend(at_cuts([tally, &both].map(|it| &it.part_values[index]), event));
    }
    Ok(tests)
}

/// The expressions in the conditions of `scope`. A sampler for a condition most often goes wrong in these,
/// as when it takes `==` for `<=`, or leaves out one side of an `or`.
pub(super) fn parts(scope: &Scope) -> Vec<Formula> {
    let all = scope.filter.conditions().iter().flat_map(Formula::parts);
    all.unique_by(Formula::to_string).take(MOST_PARTS).collect()
}

/// The tests of one statistic, from its values in the user's samples and in both kinds together.
fn at_cuts<V: Ord>(
    [theirs, both]: [&BTreeMap<V, u64>; 2],
    event: impl Fn(&V) -> String,
) -> Vec<Test> {
    let (samples, all): (u64, u64) = (theirs.values().sum(), both.values().sum());
    let mut sum = 0;
    let below = both.iter().map(|(value, times)| (value, (sum += times, sum).1)).collect_vec();
    let cuts =
        CUTS.iter().map(|cut| below[below.partition_point(|it| (it.1 as f64) < cut * all as f64)]);
    let test = |(cut, marked): (&V, u64)| {
        let hits: u64 = theirs.range(..=cut).map(|it| it.1).sum();
        let expected = (marked - hits) as f64 * samples as f64 / ours(samples) as f64;
        let seen = format!(
            "{} in {}, against about {expected:.0} expected",
            event(cut),
            plural(hits, "sample")
        );
        (2.0 * fisher(hits, samples, marked, all), seen)
    };
    cuts.dedup().filter(|it| it.1 < all).map(test).collect()
}

/// Of eight cups with four marked, all four are picked once in 70, and three or more 17 times.
#[test]
fn the_lady_tasting_tea() {
    for (hits, ways) in [(4, 1.0), (3, 17.0), (1, 17.0), (0, 1.0)] {
        assert!((fisher(hits, 4, 4, 8) - ways / 70.0).abs() < 1e-12);
    }
}
