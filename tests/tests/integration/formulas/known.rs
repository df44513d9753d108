//! Formulas whose answers are known from elsewhere.

use catalan_formulas::{Filter, ObjectSet, Polynomial};
use itertools::iproduct;

use super::*;

fn numbers(text: &str) -> Vec<UBig> {
    text.split(',').map(|it| it.parse().unwrap()).collect()
}

fn counts(family: FamilyKind, condition: &str, sizes: [usize; 2]) -> Vec<UBig> {
    let wanted = Distribution::new(family, []).with_filter(formula(family, condition));
    without_listing(&wanted, sizes).unwrap().iter().map(|it| it.values().sum()).collect()
}

#[test]
fn the_reference_table() {
    let mut lines =
        include_str!("../../../reference/formulas.tsv").lines().map(|it| it.split('\t'));
    let columns = lines.next().unwrap().skip(1).map(|it| it.split_once(": ").unwrap());
    let formulas =
        columns.map(|(family, text)| formula(family.parse().unwrap(), text)).collect_vec();
    let rows = lines.map(|mut cells| {
        let word = Object::from(&cells.next().unwrap().parse::<Parentheses>().unwrap());
        (word, cells.map(|it| it.parse::<i128>().unwrap()).collect_vec())
    });
    let rows = rows.collect_vec();
    assert_eq!((rows.len(), formulas.len()), (197, 19));
    for (at, formula) in formulas.iter().enumerate() {
        let family = formula.family();
        for (word, values) in &rows {
            assert_eq!(
                formula.value(&Route::to(family).apply(word)),
                Ok(Some(values[at].into())),
                "{formula} of {word}"
            );
        }
        let of_size =
            |n: usize| tally(rows.iter().filter(|it| it.0.size() == n).map(|it| vec![it.1[at]]));
        let ours = without_listing(
            &Distribution::new(family, [formula.clone()]),
            [0, 6].map(|it| it + family.min_size()),
        );
        assert_eq!(ours, Ok((0..=6).map(of_size).collect()), "{formula}");
    }
}

/// Each row is that of the OEIS entry at the given size, without its zeros.
#[test]
fn rows_of_oeis_triangles() {
    let a091867 = "603,2320,4095,4320,3150,1512,630,120,45,1";
    for (family, text, size, row) in [
        (WORDS, "count(UUU)", 11, "5798,14355,17028,12507,6237,2200,550,99,11,1"), // A092107
        (WORDS, "count(rise if len == 2)", 13, "98178,220649,223444,134706,50908,13299,1716"), // A102402
        (WORDS, "pyramid-weight", 11, "1,19,189,1156,4536,11403,17738,15808,6912,1024"), // A091866
        (WORDS, "count(UD if h % 2 == 0)", 10, a091867),
        (FamilyKind::NoncrossingPartition, "singletons", 10, a091867),
        (FamilyKind::Tree, "count(node if degree == 1)", 11, a091867),
        (FamilyKind::Tree, "count(node if degree == 0 and depth % 2)", 11, a091867),
    ] {
        let ours =
            without_listing(&Distribution::parse(family, &[text]).unwrap(), [size; 2]).unwrap();
        assert_eq!(ours[0].values().cloned().collect_vec(), numbers(row), "{text}");
    }
}

/// The sequences are extended by the recurrences in their entries, to sizes with counts of many words.
#[test]
fn oeis_sequences_far_past_listing() {
    let mut a263173 = [0, 0, 0, 0, 1].map(IBig::from).to_vec();
    for n in 5..=150 {
        let a = |back: usize| &a263173[n - back];
        a263173.push(
            ((2 * n - 7) * a(1) + (5 * n - 15) * a(2) + (2 * n - 5) * a(3) - (n - 2) * a(4))
                / (n - 4),
        );
    }
    assert_eq!(a263173[29], 180_617_997_397_887_u64.into());
    assert!(counts(WORDS, "count(DUDU) == 2", [0, 150]).into_iter().map(IBig::from).eq(a263173));

    let mut a110316 = vec![UBig::ONE; 2];
    for n in 2..=150 {
        a110316.push(&a110316[n / 2] * &a110316[(n - 1) / 2] * (2 - n % 2));
    }
    assert_eq!(
        counts(FamilyKind::BinaryTree, "max(abs(left - right) for node) <= 1", [0, 150]),
        a110316
    );

    assert_eq!(counts(WORDS, "count(UUDU) == 0", [26, 27]), numbers("257778971504,824798533933")); // A105633
}

#[test]
fn each_definition_is_its_statistic() {
    let mut undefined = Vec::new();
    for (&family, n) in iproduct!(FamilyKind::ALL, [0, 1, 2, 3, 8]) {
        let size = n + family.min_size();
        let objects = family.all(size).unwrap().map(|it| it.statistics()).collect_vec();
        for (at, name) in family.statistic_names().into_iter().enumerate() {
            // A scan whose value is the word shows the definition's value on each word.
            let pair =
                [formula(family, name), Formula::from_scan(family, "word", super::scans::Bits)];
            let Ok(ours) = without_listing(&Distribution::new(family, pair.clone()), [size; 2])
            else {
                undefined.push(name);
                continue;
            };
            let words = family
                .all(size)
                .unwrap()
                .map(|it| i128::try_from(pair[1].value(&it).unwrap().unwrap()).unwrap());
            let expected = tally(
                objects.iter().zip(words).map(|(values, word)| vec![values[at].into(), word]),
            );
            assert_eq!(ours[0], expected, "{name} of {family} at {size}");
        }
    }
    assert_eq!(
        undefined.into_iter().unique().sorted().join(" "),
        "bounce centered-tunnels descents dinv excedances fixed-points hooks left-tunnels \
         longest-increasing major-index max-degree right-tunnels"
    );
}

#[test]
fn each_closed_form_is_the_distribution_of_the_definition() {
    for &family in FamilyKind::ALL {
        for name in family.statistic_names() {
            let size = if name.contains("major") { 20 } else { 35 };
            let of = |text: &str| {
                without_listing(&Distribution::parse(family, &[text]).unwrap(), [size; 2])
            };
            if let Ok(by_definition) = of(&format!("0 + {}", name.replace('-', "_"))) {
                assert_eq!(of(name), Ok(by_definition), "{name} of {family}");
            }
        }
    }
}

#[test]
fn constraints_as_conditions_count_what_the_constraints_count() {
    let none = Constraints::new();
    let all = [
        none.leaves(9),
        none.max_height(5).max_degree(3),
        none.degrees([0, 1, 4]).unwrap().leaves(13),
    ];
    for (&family, constraints) in iproduct!(&FamilyKind::ALL[..5], all) {
        let size = 33 + family.min_size();
        let set =
            ObjectSet::new(family, size, Filter::from(constraints).and(formula(family, "n > 0")));
        assert_eq!(set.unwrap().watched(no_listing).count().ok(), constraints.count_big(34).ok());
    }
}

#[test]
fn large_sets_rank_what_they_unrank_and_list_in_order() {
    for (family, size, text) in [
        (WORDS, 200, "count(UDU) == 0"),
        (FamilyKind::Tree, 50, "count(UDU) == 1 and max_degree <= 3"),
        (FamilyKind::Triangulation, 60, "ears == 7"),
    ] {
        let condition = formula(family, text);
        let set = ObjectSet::new(family, size, condition.clone()).unwrap().watched(no_listing);
        let (mut selection, rank) =
            (catalan_formulas::Selection::default(), set.count().unwrap() / 3_u8);
        selection.shard = Some((1, 3));
        for (ahead, object) in set.list(&selection).unwrap().take(5).map(Result::unwrap).enumerate()
        {
            assert!(condition.holds(&object).unwrap());
            assert_eq!(
                (set.unrank(&(&rank + ahead)), set.rank(object.clone())),
                (Ok(object), Ok(&rank + ahead))
            );
        }
    }
}

#[test]
fn nothing_recurses_on_the_depth_of_an_object() {
    let steps = [Step::Up, Step::Down].map(|it| vec![it; 300_000]).concat();
    for family in [WORDS, FamilyKind::BinaryTree] {
        let object = Object::from_dyck_word(family, DyckWord::new(steps.clone()).unwrap());
        let value =
            formula(family, "sum(size * size * size for node if size <= 300000)").value(&object);
        assert_eq!(value, Ok(Some((300_000_i128 * 300_001 / 2).pow(2).into())));
    }
}

#[test]
fn polynomials_name_their_variables_and_bracket_negative_powers() {
    let of = |texts: &[&str], size: usize| {
        Polynomial(&Distribution::parse(WORDS, texts).unwrap().counts(size).unwrap()).to_string()
    };
    assert_eq!(of(&["peaks - 2"], 3), "q^(-1) + 3 + q");
    assert_eq!(of(&["peaks", "height", "returns", "area"], 2), "q*t^2*x3*x4 + q^2*t*x3^2");
    assert_eq!(of(&["peaks"], 0), "1");
    assert_eq!(Polynomial(&Counts::new()).to_string(), "0");
}
