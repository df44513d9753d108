//! Tests of statistics under constraints, where their distributions have no closed form: the samples are
//! compared with some of our own exact sampler, by Fisher's exact test.

use catalan_families::{Code, Method, SeededRng};
use itertools::Itertools;
use statrs::function::factorial::ln_binomial;

use super::Tally;
use super::chances::TESTED;
use super::judge::{CUTS, Test};
use crate::CheckError;
use crate::findings::plural;
use crate::scope::Scope;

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
    let (mut both, rng) =
        (Tally { values: tally.values.clone(), ..Tally::default() }, &mut SeededRng::new(seed));
    for _ in 0..ours(samples) {
        both.measure(&set.sample(Method::Uniform, rng)?);
    }
    let (all, mut tests) = (samples + ours(samples), Vec::new());
    for ((code, name), (index, tested)) in
        Code::ALL.iter().enumerate().cartesian_product(TESTED.iter().enumerate())
    {
        let mut sum = 0;
        let below = both.values[code][index]
            .iter()
            .map(|(&value, times)| (value, (sum += times, sum).1))
            .collect_vec();
        let cuts = CUTS
            .iter()
            .map(|cut| below[below.partition_point(|it| (it.1 as f64) < cut * all as f64)]);
        for (cut, marked) in cuts.dedup().filter(|it| it.1 < all) {
            let hits: u64 = tally.values[code][index].range(..=cut).map(|it| it.1).sum();
            let expected = (marked - hits) as f64 * samples as f64 / ours(samples) as f64;
            let seen = format!(
                "`{}` of the tree's {name} word was at most {cut} in {}, against about {expected:.0} expected",
                tested.name,
                plural(hits, "sample")
            );
            tests.push((2.0 * fisher(hits, samples, marked, all), seen));
        }
    }
    Ok(tests)
}

/// Of eight cups with four marked, all four are picked once in 70, and three or more 17 times.
#[test]
fn the_lady_tasting_tea() {
    for (hits, ways) in [(4, 1.0), (3, 17.0), (1, 17.0), (0, 1.0)] {
        assert!((fisher(hits, 4, 4, 8) - ways / 70.0).abs() < 1e-12);
    }
}
