//! Statistics whose distribution on uniform Dyck words has a closed form at any size.

use catalan_families::{DyckWord, Step, WordStatistics};
use statrs::function::factorial::ln_binomial;

pub(super) struct TestedStatistic {
    pub(super) name: &'static str,
    pub(super) of: fn(&DyckWord) -> u64,
    /// The chance of each value from 0, at a semilength of at least 1.
    pub(super) chances: fn(u64) -> Vec<f64>,
}

pub(super) const TESTED: [TestedStatistic; 7] = [
    TestedStatistic { name: "height", of: DyckWord::height, chances: height },
    TestedStatistic { name: "peaks", of: DyckWord::peaks, chances: peaks },
    TestedStatistic { name: "returns", of: DyckWord::returns, chances: returns },
    TestedStatistic { name: "initial rises", of: DyckWord::initial_rises, chances: returns },
    TestedStatistic {
        name: "final descents",
        of: |word| word.steps().iter().rev().take_while(|&&step| step == Step::Down).count() as u64,
        chances: returns,
    },
    TestedStatistic {
        name: "semilength up to the first return",
        of: DyckWord::first_return,
        chances: |n| from_logarithms(n, |k| ln_catalan(k - 1) + ln_catalan(n - k)),
    },
    TestedStatistic {
        name: "rises in the first half",
        of: |word| {
            word.steps()[..word.semilength()].iter().filter(|&&step| step == Step::Up).count()
                as u64
        },
        chances: |n| from_logarithms(n, |ups| 2.0 * ln_ballot(ups, n - ups)),
    },
];

/// The paths of `ups` and `downs` that never go below 0.
fn ln_ballot(ups: u64, downs: u64) -> f64 {
    let share = (ups + 1).saturating_sub(downs) as f64 / (ups + 1) as f64;
    ln_binomial(ups + downs, ups) + share.ln()
}

pub(super) fn ln_catalan(n: u64) -> f64 {
    ln_ballot(n, n)
}

/// The distribution on 1 to `n` in which `ln_words` words have each value.
fn from_logarithms(n: u64, ln_words: impl Fn(u64) -> f64) -> Vec<f64> {
    let all = ln_catalan(n);
    [0.0].into_iter().chain((1..=n).map(|value| (ln_words(value) - all).exp())).collect()
}

/// Narayana numbers.
fn peaks(n: u64) -> Vec<f64> {
    from_logarithms(n, |k| ln_binomial(n, k) + ln_binomial(n, k - 1) - (n as f64).ln())
}

fn returns(n: u64) -> Vec<f64> {
    from_logarithms(n, |k| ln_ballot(n - 1, n - k))
}

/// By reflection in both walls: the chance of a height of at most h is the sum over all integers j
/// of b(j (h + 2)), where b(d) = (C(2n, n + d) - C(2n, n + d + 1)) / C_n = -b(-d - 1).
fn height(n: u64) -> Vec<f64> {
    let mut ratio = 1.0;
    let terms = (0..=n).map(|d| {
        let term = ratio * (2 * d + 1) as f64 * (n + 1) as f64 / (n + d + 1) as f64;
        ratio *= (n - d) as f64 / (n + d + 1) as f64;
        term
    });
    let terms: Vec<f64> = terms.take_while(|&term| term > 1e-300).chain([0.0]).collect();
    let mut below = 0.0_f64;
    let chances = (0..=n as usize).map(|height| {
        let reflections =
            (height + 2..terms.len()).step_by(height + 2).map(|d| terms[d] - terms[d - 1]);
        let at_most = (1.0 + reflections.sum::<f64>()).clamp(below, 1.0);
        at_most - std::mem::replace(&mut below, at_most)
    });
    chances.collect()
}

#[cfg(test)]
mod tests {
    use catalan_families::{Family, Parentheses};

    use super::TESTED;

    #[test]
    fn each_law_is_the_share_among_all_words() {
        for (n, tested) in itertools::iproduct!(1..=9, &TESTED) {
            let mut shares = vec![0.0; n + 1];
            for word in Parentheses::all(n).unwrap() {
                shares[(tested.of)(&word.to_dyck_word()) as usize] +=
                    1.0 / Parentheses::count(n).unwrap() as f64;
            }
            let chances = (tested.chances)(n as u64);
            assert_eq!(chances.len(), n + 1);
            assert!(
                shares.iter().zip(&chances).all(|(a, b)| (a - b).abs() < 1e-10),
                "{} {n}",
                tested.name
            );
        }
    }

    /// The mean height is √(πn) - 3/2 + o(1): de Bruijn, Knuth and Rice.
    #[test]
    fn the_laws_keep_their_precision_at_a_large_size() {
        let distributions = TESTED.each_ref().map(|tested| (tested.chances)(100_000));
        assert!(distributions.iter().all(|it| (it.iter().sum::<f64>() - 1.0).abs() < 1e-7));
        let mean: f64 = distributions[0]
            .iter()
            .enumerate()
            .map(|(height, chance)| height as f64 * chance)
            .sum();
        assert!((mean - (std::f64::consts::PI * 1e5).sqrt() + 1.5).abs() < 0.01);
    }
}
