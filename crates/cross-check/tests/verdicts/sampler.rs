//! Verdicts on samplers.

use catalan_cross_check::families::rand::RngExt;
use catalan_cross_check::families::*;
use catalan_cross_check::notation::Notation;
use catalan_cross_check::{CheckError, Report, SamplerCheck, SamplerReport};
use itertools::iproduct;

use crate::WORDS;

fn uniform(n: usize, rng: &mut SeededRng) -> DyckWord {
    Parentheses::sample(n, rng).unwrap().to_dyck_word()
}

fn bounds(n: usize, rng: &mut SeededRng) -> DyckWord {
    Parentheses::sample_with(n, Method::Bounds, rng).unwrap().to_dyck_word()
}

fn uniform_split(n: usize, rng: &mut SeededRng) -> DyckWord {
    fn split(n: usize, rng: &mut SeededRng) -> String {
        let Some(rest) = n.checked_sub(1) else { return String::new() };
        let inside = rng.random_range(0..n);
        format!("U{}D{}", split(inside, rng), split(rest - inside, rng))
    }
    split(n, rng).parse().unwrap()
}

fn fair_coin(n: usize, rng: &mut SeededRng) -> DyckWord {
    let mut ups = 0;
    let steps = (0..2 * n).map(|at| {
        let is_up = ups < n && (2 * ups == at || rng.random());
        ups += usize::from(is_up);
        if is_up { 'U' } else { 'D' }
    });
    String::from_iter(steps).parse().unwrap()
}

fn check(
    family: FamilyKind,
    words: impl IntoIterator<Item = DyckWord>,
) -> Result<SamplerReport, CheckError> {
    let mut check = SamplerCheck::new(family, None)?;
    (1..)
        .zip(words)
        .try_for_each(|(line, word)| check.add(line, Ok(Object::from_dyck_word(family, word))))?;
    check.finish()
}

fn draw(
    samples: usize,
    mut sample: impl FnMut(&mut SeededRng) -> DyckWord,
) -> Result<SamplerReport, CheckError> {
    let rng = &mut SeededRng::new(samples as u64);
    check(WORDS, (0..samples).map(|_| sample(rng)))
}

#[test]
fn published_mistakes_fail_and_the_uniform_sampler_passes() {
    let samplers = [uniform, bounds, uniform_split, fair_coin];
    let families = [FamilyKind::Tree, FamilyKind::Triangulation];
    for (family, n, (index, sample)) in
        iproduct!(families, [3, 4, 8, 30, 200], samplers.into_iter().enumerate())
    {
        let rng = &mut SeededRng::new(n as u64);
        let report = check(family, (0..1000).map(|_| sample(n, rng))).unwrap();
        assert_eq!(report.is_ok(), index == 0, "{report}");
        assert_eq!(report.to_string().contains("would have detected"), index == 0);
    }
}

#[test]
fn p_values_are_not_too_small() {
    for n in [2, 4, 7, 40] {
        let p_values =
            (200..260).map(|samples| draw(samples, |rng| uniform(n, rng)).unwrap().p_value);
        let p_values: Vec<f64> = p_values.collect();
        assert!(p_values.iter().filter(|&&p| p < 0.1).count() <= 9, "{p_values:?}");
        assert!(p_values.iter().any(|&p| p < 0.5) && p_values.iter().all(|&p| p <= 1.0));
    }
}

#[test]
fn one_object_never_drawn_among_hundreds() {
    let lost = Parentheses::unrank(7, 200).unwrap().to_dyck_word();
    let report = draw(429 * 20, |rng| {
        std::iter::repeat_with(|| uniform(7, rng)).find(|it| *it != lost).unwrap()
    })
    .unwrap();
    assert!(!report.is_ok());
    assert_eq!(
        (report.never_drawn.count, report.never_drawn.examples[0].as_dyck_word()),
        (1, &lost)
    );
    // Three groups, two sides, 429 objects.
    let expected = 3.0 * 2.0 * 429.0 * (428.0_f64 / 429.0).powi(429 * 20);
    assert!((report.p_value / expected - 1.0).abs() < 1e-6);
}

#[test]
fn unevenness_that_no_one_object_or_statistic_shows() {
    let times = |rank: usize| if (rank * rank / 7).is_multiple_of(2) { 28 } else { 12 };
    let words = Parentheses::all(7)
        .unwrap()
        .enumerate()
        .flat_map(|(rank, word)| vec![word.to_dyck_word(); times(rank)]);
    let report = check(WORDS, words).unwrap();
    assert!(!report.is_ok() && report.evidence.unwrap().contains("Pearson"));
    assert_eq!((report.most_drawn.unwrap().times, report.least_drawn.unwrap().times), (28, 12));
}

#[test]
fn a_generator_with_few_seeds_repeats_itself() {
    for (n, seeds) in [(10, 2000), (200, 100_000), (1000, 100_000)] {
        let report =
            draw(1000, |rng| uniform(n, &mut SeededRng::new(rng.random_range(0..seeds)))).unwrap();
        assert!(!report.is_ok() && report.evidence.unwrap().contains("equalled an earlier one"));
    }
}

#[test]
fn the_stated_sensitivity_is_real() {
    let seen = draw(400, |rng| uniform(4, rng)).unwrap().sensitivity.unwrap();
    assert_eq!(seen.fair_share, 1.0 / 14.0);
    assert!(
        (0.6..0.67).contains(&seen.event_share) && (0.13..0.18).contains(&seen.object_share),
        "{seen:?}"
    );
    let favourite = Parentheses::unrank(4, 6).unwrap().to_dyck_word();
    let extra = (seen.object_share - seen.fair_share) / (1.0 - seen.fair_share);
    let biased = |rng: &mut SeededRng| {
        if rng.random_bool(extra) { favourite.clone() } else { uniform(4, rng) }
    };
    assert!((400..450).filter(|&samples| !draw(samples, biased).unwrap().is_ok()).count() >= 42);
}

#[test]
fn too_few_samples_are_no_pass_but_may_be_a_fault() {
    for n in [2, 4, 200] {
        let Err(CheckError::TooFewSamples { needed, .. }) = draw(20, |rng| uniform(n, rng)) else {
            panic!()
        };
        assert!((50..120).contains(&needed));
        assert!(draw(needed as usize - 1, |rng| uniform(n, rng)).is_err());
        assert!(draw(needed as usize, |rng| uniform(n, rng)).unwrap().sensitivity.is_some());
    }
    assert!(!draw(20, |rng| bounds(200, rng)).unwrap().is_ok());
    assert!(matches!(draw(0, |rng| uniform(1, rng)), Err(CheckError::NoObjects)));
    assert!(draw(1, |rng| uniform(1, rng)).unwrap().is_ok());
}

#[test]
fn a_bad_row_among_uniform_samples_fails() {
    let family = WORDS;
    for (size, row) in iproduct!([None, Some(4)], ["(())", "(()))(()"]) {
        let (mut check, rng) = (SamplerCheck::new(family, size).unwrap(), &mut SeededRng::new(3));
        check.add(1, Notation::Parentheses.parse(family, row)).unwrap();
        (2..500).for_each(|line| {
            check.add(line, Ok(Object::from_dyck_word(family, uniform(4, rng)))).unwrap()
        });
        let report = check.finish().unwrap();
        assert!(!report.is_ok() && report.p_value > 0.001 && report.samples == 498);
    }
    let mut check = SamplerCheck::new(family, 3).unwrap();
    assert!([0.0, 1.0, f64::NAN].iter().all(|&alpha| check.clone().with_alpha(alpha).is_err()));
    check.add(1, Notation::Parentheses.parse(family, "()")).unwrap();
    assert!(!check.finish().unwrap().is_ok());
}

/// The five words of size 3, each so many times.
fn counted(times: [usize; 5]) -> SamplerCheck {
    let mut check = SamplerCheck::new(WORDS, 3).unwrap();
    let words = WORDS.all(3).unwrap().zip(times).flat_map(|(word, times)| vec![word; times]);
    (1..).zip(words).for_each(|(line, word)| check.add(line, Ok(word)).unwrap());
    check
}

#[test]
fn alpha_decides_the_verdict() {
    let check = counted([130, 100, 70, 100, 100]);
    let p_value = check.clone().finish().unwrap().p_value;
    let passes = |alpha| check.clone().with_alpha(alpha).unwrap().finish().unwrap().is_ok();
    assert!(passes(p_value) && !passes(p_value * 1.001));
}

#[test]
fn the_first_of_equally_frequent_objects_is_named() {
    let report = counted([90, 110, 90, 110, 100]).finish().unwrap().to_string();
    let named = "most drawn: ()(()), 110 times\nleast drawn: ()()(), 90 times\n";
    assert!(report.contains(named), "{report}");
}

#[test]
fn rare_objects_are_named_from_ten_samples_an_object() {
    let least = |samples| draw(samples, |rng| uniform(5, rng)).unwrap().least_drawn;
    assert!(least(419).is_none() && least(420).is_some());
}

/// Expected values: the binomial law, in exact fractions.
#[test]
fn the_sensitivity_is_that_of_the_exact_test() {
    let report = counted([100; 5]).finish().unwrap();
    assert!((report.sensitivity.unwrap().object_share - 0.30120).abs() < 1e-5, "{report:?}");
    assert!(report.to_string().contains("one object drawn 1.51 times as often"), "{report}");
}

#[test]
fn the_evidence_says_what_was_expected() {
    let words = |repeats| {
        let rng = &mut SeededRng::new(1);
        let mut words = Vec::from_iter((0..200).map(|_| uniform(12, rng)));
        words.extend_from_within(..repeats);
        words
    };
    // 208 * 207 / 2 pairs, each equal once in 208,012.
    let repeats = check(WORDS, words(8)).unwrap().evidence.unwrap();
    assert_eq!(repeats, "8 samples equalled an earlier one, against 0.1 expected");

    let rest = Parentheses::all(7).unwrap().flat_map(|word| vec![word.to_dyck_word(); 10]);
    let favourite = Parentheses::unrank(7, 200).unwrap().to_dyck_word();
    let report = check(WORDS, rest.chain(vec![favourite; 30])).unwrap();
    assert!(report.evidence.unwrap().ends_with(" came 40 times, against 10.1 expected"));
    assert!((report.p_value / 2.10795e-09 - 1.0).abs() < 1e-4, "{}", report.p_value);
}
