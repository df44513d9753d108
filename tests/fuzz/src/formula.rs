//! No text may make the parser of formulas panic, and the dynamic programs give the values that a
//! formula has on the objects one by one.
#![no_main]

use catalan_families::FamilyKind;
use catalan_formulas::{Counts, Distribution, Formula, ObjectSet, UBig};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for family in [FamilyKind::LatticePath, FamilyKind::Tree, FamilyKind::BinaryTree] {
        let formula = match Formula::parse(family, text) {
            Ok(formula) => formula,
            Err(error) => {
                assert!(text.get(error.span()).is_some() && error.to_string().lines().count() == 3);
                continue;
            }
        };
        let values: Result<Vec<_>, _> =
            family.all(4).unwrap().map(|it| formula.value(&it)).collect();
        let expected = values.ok().map(|values| {
            let mut counts = Counts::new();
            values
                .into_iter()
                .for_each(|it| *counts.entry(Vec::from_iter(it)).or_default() += 1_u8);
            counts
        });
        assert_eq!(Distribution::new(family, [formula.clone()]).counts(4).ok(), expected);
        let holding = |counts: Counts| {
            counts.into_iter().filter(|it| !it.0[0].is_zero()).map(|it| it.1).sum::<UBig>()
        };
        // As a condition, a part of an `and` may be spared the objects on which it has no value.
        let count = ObjectSet::new(family, 4, formula).unwrap().count();
        assert!(expected.is_none_or(|it| count == Ok(holding(it))));
    }
});
