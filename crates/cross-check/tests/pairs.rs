//! Verdicts on maps and statistics, and exact distributions.

use catalan_cross_check::families::*;
use catalan_cross_check::notation::{Notation, ReadOptions};
use catalan_cross_check::*;
use itertools::{Itertools, iproduct};

const WORDS: FamilyKind = FamilyKind::Parentheses;

fn objects(family: FamilyKind, most: usize) -> Vec<Object> {
    (0..=most).flat_map(|n| family.all(n + family.min_size()).unwrap()).collect()
}

fn map(pairs: impl IntoIterator<Item = (Object, Object)>) -> MapReport {
    let pairs = Vec::from_iter(pairs);
    let mut check = MapCheck::new(pairs[0].0.family(), pairs[0].1.family());
    (1..)
        .zip(pairs)
        .for_each(|(line, (object, image))| check.add(line, Ok(object), Ok(image)).unwrap());
    check.finish().unwrap()
}

fn map_file(file: &str) -> MapReport {
    let mut check = MapCheck::new(WORDS, WORDS);
    for pair in ReadOptions::new(WORDS).images(file.as_bytes(), WORDS).unwrap().map(Result::unwrap)
    {
        check.add(pair.line, pair.object, pair.partner).unwrap();
    }
    check.finish().unwrap()
}

#[test]
fn a_recognised_route_reproduces_the_map_on_larger_objects() {
    let chains = [vec![], vec![Map::Zeta], vec![Map::Promote, Map::RotateInverse, Map::Zeta]];
    let families = FamilyKind::ALL.iter().circular_array_windows();
    for ([&from, &to], code, maps) in
        iproduct!(families.collect_vec(), [None, Some(Code::Degree)], chains)
    {
        let route = Route::to(to).with_code(code).via(maps);
        let report = map(objects(from, 5).into_iter().map(|it| (it.clone(), route.apply(&it))));
        assert!(
            report.is_ok()
                && report.is_complete()
                && !report.is_underdetermined
                && report.nearly.is_none()
        );
        let found = report.recognised.unwrap();
        assert!(
            from.all(7 + from.min_size()).unwrap().all(|it| found.apply(&it) == route.apply(&it))
        );
        assert!(found.maps().len() <= route.maps().len().max(2));
    }
}

#[test]
fn sages_names_and_the_statistics_carried() {
    let report =
        assert_bijection::<Parentheses, Parentheses, _>(0..=5, |word| word.apply(Map::Zeta));
    assert_eq!(report.sage_name, Some("DyckWord.area_dinv_to_bounce_area_map()"));
    assert!(
        report.carries.contains(&("dinv", "area")) && report.carries.contains(&("area", "bounce"))
    );
    let report = assert_bijection::<Parentheses, BinaryTree, _>(0..=5, |word| {
        BinaryTree::from_tree_with(&word.to_tree(), Code::Degree)
    });
    assert_eq!(report.sage_name, Some("DyckWord.to_binary_tree('L1R0')"));
    let report =
        assert_bijection::<OrderedTree, Parentheses, _>(1..=6, OrderedTree::convert::<Parentheses>);
    assert_eq!(
        report.carries,
        [("leaves", "peaks"), ("height", "height"), ("root-degree", "returns")]
    );
}

#[test]
fn an_unknown_bijection_passes_and_a_near_one_shows_the_smallest_difference() {
    let words = objects(WORDS, 6);
    let shifted = |word: &Object| {
        let (rank, size) = (word.downcast::<Parentheses>().unwrap().rank().unwrap(), word.size());
        Object::from(
            &Parentheses::unrank(size, (rank + 3) % Parentheses::count(size).unwrap()).unwrap(),
        )
    };
    let report = map(words.iter().map(|word| (word.clone(), shifted(word))));
    assert!(report.is_ok() && report.recognised.is_none() && report.nearly.is_none());

    let words = objects(WORDS, 8);
    let mut images = words.iter().map(|word| word.apply(Map::Swap)).collect_vec();
    images.swap(1001, 1002);
    let report = map(words.iter().cloned().zip(images.clone()).rev());
    assert!(report.is_ok() && report.recognised.is_none());
    let near = report.nearly.unwrap();
    assert_eq!((near.known.maps(), near.differences), (&[Map::Swap][..], 2));
    assert_eq!(
        [near.object, near.yours, near.theirs],
        [&words[1001], &images[1001], &images[1002]].map(Object::clone)
    );
}

#[test]
fn each_fault_of_a_map_is_shown_at_its_smallest() {
    let faults = |file| {
        let report = map_file(file);
        assert!(
            !report.is_ok()
                && report.recognised.is_none()
                && report.to_string().starts_with("FAIL")
        );
        report.faults.iter().join("\n")
    };
    assert_eq!(
        faults("()()() ((()))\n((())) ((()))\n(()) ()()\n()() ()()"),
        "collision: ()() (line 4) and (()) (line 3) both go to ()()\nmissed: nothing goes to (())"
    );
    assert_eq!(
        faults("((())) ()\n()() ()()()"),
        "wrong size: ()() (line 2) goes to ()()(), of size 3 instead of 2"
    );
    assert_eq!(
        faults("(()()) )(\n()() ())(\n((())) )("),
        "invalid image of ()(): line 2, column 8: this `)` closes nothing\n  ()() ())(\n         ^"
    );
    assert_eq!(
        faults("((())) ((()))\n((())) ()()()\n()() ()()\n()() (())\n((())) ()()()"),
        "two images: ()() is given both ()() (line 3) and (()) (line 4)"
    );
    assert_eq!(faults("()() ()()\n(()) (())\n(() ()"), "");
}

#[test]
fn an_image_of_another_family_is_an_error() {
    let (word, tree) =
        (Object::from(&Parentheses::default()), Object::from(&OrderedTree::default()));
    let added = MapCheck::new(WORDS, WORDS).add(1, Ok(word), Ok(tree));
    assert!(matches!(added, Err(CheckError::OtherFamily { .. })));
}

#[test]
fn part_of_a_size_is_not_called_a_bijection() {
    let report = map_file("() ()\n()() (())\n()() (())");
    assert!(
        report.is_ok()
            && !report.is_complete()
            && report.is_underdetermined
            && report.carries.is_empty()
    );
    let text = report.to_string();
    assert!(
        text.starts_with("PARTIAL") && text.contains("size 2: only 1 of the 2 objects are given")
    );
}

fn statistic(words: &[Object], value: impl Fn(&Parentheses) -> u64) -> StatisticReport {
    let mut check = StatisticCheck::new(WORDS);
    for (line, word) in (1..).zip(words) {
        check.add(line, Ok(word.clone()), Ok(value(&word.downcast().unwrap()).into())).unwrap();
    }
    check.finish().unwrap()
}

#[test]
fn statistics_are_identified() {
    let words = &objects(WORDS, 6)[1..];
    let names = |list: &[KnownStatistic]| list.iter().join("; ");
    let area = statistic(words, Parentheses::area);
    assert_eq!(
        names(&area.equals),
        "area; bounce after `catalan convert parentheses parentheses --via zeta`; \
         dinv after `catalan convert parentheses parentheses --via zeta-inverse`"
    );
    assert_eq!(names(&area.equidistributed_with), "bounce; dinv");
    assert!(area.is_ok() && area.nearly.is_none() && area.equals_shifted.is_empty());

    let strahler = statistic(words, |word| word.convert::<BinaryTree>().strahler());
    assert_eq!(names(&strahler.equals), "strahler after `catalan convert parentheses binary-tree`");

    let scrambled = statistic(words, |word| {
        word.apply(Map::Promote).apply(Map::Zeta).apply(Map::Rotate).major_index()
    });
    assert_eq!(
        (names(&scrambled.equals), names(&scrambled.equidistributed_with)),
        ("".into(), "major-index".into())
    );

    let levels = statistic(words, |word| word.height() + 1);
    assert!(
        levels.equals.is_empty()
            && levels.nearly.is_none()
            && names(&levels.equals_shifted).starts_with("height + 1;")
    );

    let capped = statistic(words, |word| word.height().min(5)).nearly.unwrap();
    assert_eq!(
        (capped.known.to_string(), capped.object.to_string()),
        ("height".into(), "(((((())))))".into())
    );
    assert_eq!((capped.differences, capped.yours, capped.theirs), (1, 5, 6));

    let unknown = statistic(words, |word| word.rank().unwrap() as u64 % 7);
    assert_eq!(
        unknown.to_string(),
        "UNKNOWN (no fault): no known statistic, on 196 objects of parentheses\n"
    );

    let part = statistic(&words[70..], Parentheses::area);
    assert!(part.equals[0].name() == "area" && part.equidistributed_with.is_empty());
}

#[test]
fn two_values_or_an_invalid_row_are_faults() {
    let word = |text| Notation::Parentheses.parse(WORDS, text);
    for (object, value) in [("()", "2"), ("()", "x"), (")(", "1")] {
        let mut check = StatisticCheck::new(WORDS);
        check.add(1, word("()"), Ok(1)).unwrap();
        check.add(2, word("()"), Ok(1)).unwrap();
        assert!(check.clone().finish().unwrap().is_ok());
        check.add(3, word(object), notation::parse_value(value)).unwrap();
        assert!(!check.finish().unwrap().is_ok());
    }
    assert!(matches!(StatisticCheck::new(WORDS).finish(), Err(CheckError::NoObjects)));
}

#[test]
#[should_panic(expected = "the peaks of () is 1, not 0")]
fn a_wrong_statistic_panics_on_the_smallest_object() {
    let _ = assert_statistic("peaks", 0..=4, Parentheses::valleys);
}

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
