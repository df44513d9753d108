//! Verdicts on samplers.

use catalan_cross_check::families::rand::RngExt;
use catalan_cross_check::families::*;
use catalan_cross_check::notation::Notation;
use catalan_cross_check::{CheckError, Report, SamplerCheck, SamplerReport};
use itertools::iproduct;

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
    check(FamilyKind::Parentheses, (0..samples).map(|_| sample(rng)))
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
    let report = check(FamilyKind::Parentheses, words).unwrap();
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
    let family = FamilyKind::Parentheses;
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
