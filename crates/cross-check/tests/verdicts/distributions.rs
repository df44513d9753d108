//! Exact distributions.

use catalan_cross_check::Distribution;
use catalan_cross_check::families::*;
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
            let has_no_formula = matches!(
                (family, name),
                (FamilyKind::BinaryTree, "height" | "strahler")
                    | (FamilyKind::Triangulation, "max-degree")
            );
            let expected = Parentheses::count_big(n).ok().filter(|_| n == 50 && !has_no_formula);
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
    let counts =
        |nodes| Distribution::new(FamilyKind::Tree, nodes, "path-length").unwrap().counts();
    assert!(counts(152).unwrap_err().to_string().contains("past the limit of 151"));
}
