//! The chances of outcomes at least as extreme as one observed.

use statrs::distribution::{ChiSquared, ContinuousCDF};
use statrs::function::factorial::ln_binomial;

/// The chance with which a bias that a pass rules out would have been seen.
const POWER: f64 = 0.9;

/// The chance of `hits` or more in `trials`, each of `chance`.
pub(super) fn at_least(hits: u64, trials: u64, chance: f64) -> f64 {
    if hits == 0 || chance >= 1.0 || hits > trials {
        return f64::from(u8::from(hits <= trials));
    }
    // Only the far side of the mean is summed, where the terms fall.
    if (hits as f64) < trials as f64 * chance {
        return 1.0 - at_most(hits - 1, trials, chance);
    }
    let rest = (trials - hits) as f64;
    let first =
        (ln_binomial(trials, hits) + hits as f64 * chance.ln() + rest * (-chance).ln_1p()).exp();
    let terms = (hits..=trials).scan(first, |term, k| {
        let ratio = (trials - k) as f64 / (k + 1) as f64 * chance / (1.0 - chance);
        Some(std::mem::replace(term, *term * ratio))
    });
    terms.take_while(|&term| term > first * 1e-17).sum::<f64>().abs().min(1.0)
}

/// The chance of `hits` or fewer.
pub(super) fn at_most(hits: u64, trials: u64, chance: f64) -> f64 {
    at_least(trials - hits, trials, 1.0 - chance)
}

/// The least chance that would, nine times in ten, give so many hits that `chance` is refused at
/// `level`. `None` if not even certainty would.
pub(super) fn detectable(trials: u64, chance: f64, level: f64) -> Option<f64> {
    let (mut few, mut enough) = (0, trials + 1);
    while few + 1 < enough {
        let middle = few.midpoint(enough);
        *(if at_least(middle, trials, chance) <= level { &mut enough } else { &mut few }) = middle;
    }
    let (mut low, mut high) = (chance, 1.0);
    for _ in 0..60 {
        let middle = f64::midpoint(low, high);
        *(if at_least(enough, trials, middle) >= POWER { &mut high } else { &mut low }) = middle;
    }
    (enough <= trials).then_some(high)
}

/// Pearson's test that `counts`, which leave out the zeros, are even over `objects`.
pub(super) fn evenness(counts: impl Iterator<Item = u64>, samples: u64, objects: f64) -> f64 {
    let squares: u128 = counts.map(|count| u128::from(count).pow(2)).sum();
    let statistic = squares as f64 * objects / samples as f64 - samples as f64;
    ChiSquared::new(objects - 1.0).map_or(1.0, |it| it.sf(statistic.max(0.0)))
}

/// The repeats to expect among `samples`, where each object has `chance`.
pub(super) fn expected_repeats(samples: u64, chance: f64) -> f64 {
    (0..samples).map(|earlier| -(earlier as f64 * (-chance).ln_1p()).exp_m1()).sum()
}

/// The chance that `repeats` or more of `samples` equal an earlier one. Past 50,000 samples it is
/// Chernoff's upper bound, which holds since the count is a sum of independent indicators.
pub(super) fn repeats_at_least(repeats: u64, samples: u64, chance: f64) -> f64 {
    const NEGLIGIBLE: f64 = 1e-60;
    let (observed, mean) = (repeats as f64, expected_repeats(samples, chance));
    let bound = if observed > mean {
        (observed - mean + observed * (mean / observed).ln()).exp()
    } else {
        1.0
    };
    if samples > 50_000 || bound < NEGLIGIBLE.sqrt() {
        return bound;
    }
    // `chances[i]` is the chance of `least + i` repeats so far.
    let (mut least, mut chances) = (0, vec![1.0]);
    for drawn in 0..samples {
        chances.push(0.0);
        for at in (0..chances.len() - 1).rev() {
            let again = chances[at] * ((drawn - least - at as u64) as f64 * chance).min(1.0);
            chances[at + 1] += again;
            chances[at] -= again;
        }
        chances.pop_if(|last| *last < NEGLIGIBLE);
        if chances[0] < NEGLIGIBLE {
            chances.remove(0);
            least += 1;
        }
    }
    chances.iter().skip(repeats.saturating_sub(least) as usize).sum::<f64>().abs().min(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_near(found: f64, expected: f64) -> bool {
        (found / expected - 1.0).abs() < 1e-4
    }

    #[test]
    fn binomial_tails_are_the_sums_of_their_terms() {
        assert!(is_near(at_least(8, 10, 0.5), 56.0 / 1024.0));
        assert!(is_near(at_least(2, 10, 0.5), 1013.0 / 1024.0));
        assert!(is_near(at_most(1, 4, 0.25), (81.0 + 108.0) / 256.0));
        assert!(is_near(at_least(1, 100_000, 0.5), 1.0));
        assert!(is_near(at_least(2, 1000, 1e-100), 499_500e-200));
        assert_eq!(
            [at_least(0, 5, 0.1), at_least(6, 5, 0.9), at_least(1, 5, 0.0)],
            [1.0, 0.0, 0.0]
        );
    }

    #[test]
    fn ten_heads_in_ten_take_a_coin_of_the_tenth_root_of_the_power() {
        assert!(is_near(detectable(10, 0.5, 0.001).unwrap(), 0.9_f64.powf(0.1)));
        assert_eq!(detectable(9, 0.5, 0.001), None);
    }

    #[test]
    fn the_birthday_problem() {
        assert!(is_near(repeats_at_least(1, 23, 1.0 / 365.0), 0.507_297));
        assert!(is_near(repeats_at_least(3, 4, 0.1), 0.001));
        assert!(is_near(repeats_at_least(290, 300, 0.1), 1.0));
        assert!(is_near(expected_repeats(3, 0.5), 1.25));
        // Poisson's distribution of mean 5 has 0.0137 here, and Chernoff's bound is e^6 (5/11)^11.
        assert!((repeats_at_least(11, 10_000, 1e-7) - 0.0137).abs() < 2e-4);
        assert!((repeats_at_least(11, 50_000, 4e-9) - 0.0137).abs() < 2e-4);
        assert!((repeats_at_least(11, 100_000, 1e-9) - 0.0690).abs() < 1e-3);
    }

    #[test]
    fn many_repeats_follow_the_law_of_the_objects_seen() {
        // `seen[k]` is the chance that the samples so far hold k different objects of 500.
        let mut seen = [0.0; 501];
        seen[0] = 1.0;
        for _ in 0..1000 {
            seen = std::array::from_fn(|k| {
                let fresh = if k == 0 { 0.0 } else { seen[k - 1] * (501 - k) as f64 };
                (seen[k] * k as f64 + fresh) / 500.0
            });
        }
        for repeats in [560, 580, 600] {
            let expected = seen[..=1000 - repeats].iter().sum();
            assert!(is_near(repeats_at_least(repeats as u64, 1000, 1.0 / 500.0), expected));
        }
    }

    #[test]
    fn a_remote_chance_of_repeats_is_bounded_from_above() {
        // Ten equal samples have the chance 10⁻⁹⁰.
        assert!((1e-90..1e-70).contains(&repeats_at_least(9, 10, 1e-10)));
    }

    #[test]
    fn pearson_with_two_degrees_of_freedom_is_exponential() {
        assert!(is_near(evenness([20, 10].into_iter(), 30, 3.0), (-10.0_f64).exp()));
    }
}
