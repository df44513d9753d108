//! Exact distributions.

use catalan_cross_check::families::*;
use catalan_cross_check::{Distribution, JointDistribution};
use itertools::{Itertools, iproduct};

#[test]
fn formulas_equal_enumeration_and_shards_add_up() {
    for (&family, n) in iproduct!(FamilyKind::ALL, 0..=9) {
        let size = n + family.min_size();
        let values = family.all(size).unwrap().map(|object| object.statistics()).collect_vec();
        for (index, name) in family.statistic_names().into_iter().enumerate() {
            let counts = values
                .iter()
                .map(|it| it[index])
                .counts()
                .into_iter()
                .map(|(value, count)| (value, count.into()));
            let whole = Distribution::new(family, size, name).unwrap();
            assert_eq!(whole.counts().unwrap(), counts.collect(), "{family} {size} {name}");
            let mut sum = std::collections::BTreeMap::new();
            for (value, count) in (0..3).flat_map(|at| whole.clone().shard(at, 3).counts().unwrap())
            {
                *sum.entry(value).or_insert(UBig::ZERO) += count;
            }
            assert_eq!(sum, whole.counts().unwrap());
        }
    }
}

#[test]
fn large_distributions_add_up_to_catalan_or_are_refused() {
    for (&family, n) in iproduct!(FamilyKind::ALL, [50, 20_000]) {
        for name in family.statistic_names() {
            let counts = Distribution::new(family, n + family.min_size(), name).unwrap().counts();
            let wanted =
                catalan_cross_check::formulas::Distribution::parse(family, &[name]).unwrap();
            let needs_listing = wanted.counts(24 + family.min_size()).is_err();
            let expected = Parentheses::count_big(n).ok().filter(|_| n == 50 && !needs_listing);
            assert_eq!(
                counts.ok().map(|it| it.values().sum::<UBig>()),
                expected,
                "{family} {name}"
            );
        }
    }
}

#[test]
fn a_formulas_limit_is_a_semilength() {
    let counts = |nodes| Distribution::new(FamilyKind::Tree, nodes, "height").unwrap().counts();
    assert!(counts(2002).unwrap_err().to_string().contains("past the limit of 2001"));
}

#[test]
fn a_joint_distribution_is_that_of_the_objects() {
    let lists = [
        &["area", "bounce"][..],
        &["dinv", "area"],
        &["bounce", "dinv"],
        &["parking-functions"],
        &["peaks", "parking-functions", "height"],
    ];
    for (n, names) in iproduct!(0..=11, lists) {
        let family = FamilyKind::LatticePath;
        let values = |path: Object| {
            names
                .iter()
                .map(|it| Measure::find(family, it).unwrap().of_big(&path).unwrap())
                .collect_vec()
        };
        let counts =
            family.all(n).unwrap().map(values).counts().into_iter().map(|it| (it.0, it.1.into()));
        let joint = JointDistribution::new(family, n, names).unwrap();
        assert_eq!(joint.counts().unwrap(), counts.collect(), "{n} {names:?}");
    }
}

/// At t = 1 it counts by area, and at t = 1 / q by major index (Garsia and Haiman).
#[test]
fn the_qt_catalan_polynomial_is_symmetric_and_has_its_two_specializations() {
    let (words, n) = (FamilyKind::Parentheses, 22);
    let joint = |n| JointDistribution::new(words, n, &["area", "bounce"]).unwrap().counts();
    let counts = joint(n).unwrap();
    let [mut areas, mut indices] = [(); 2].map(|()| std::collections::BTreeMap::<u64, UBig>::new());
    for (values, count) in &counts {
        assert_eq!(&counts[&values.iter().rev().cloned().collect_vec()], count);
        let [area, bounce] = [0, 1].map(|at| u64::try_from(&values[at]).unwrap());
        *areas.entry(area).or_default() += count;
        *indices.entry(231 + area - bounce).or_default() += count;
    }
    let single = |name| Distribution::new(words, n, name).unwrap().counts().unwrap();
    assert_eq!([areas, indices], ["area", "major-index"].map(single));
    assert!(joint(37).unwrap_err().to_string().contains("past the limit of 36"));
}

#[test]
fn the_height_and_strahler_number_of_large_binary_trees() {
    let counts =
        |name| Distribution::new(FamilyKind::BinaryTree, 63, name).unwrap().counts().unwrap();
    let (heights, strahlers) = (counts("height"), counts("strahler"));
    // The perfect tree is alone at its extreme of both, and a path turns either way at each edge.
    assert_eq!([&heights[&6], &strahlers[&6]], [&UBig::ONE; 2]);
    assert_eq!([&heights[&63], &strahlers[&1]], [&(UBig::ONE << 62); 2]);
}
