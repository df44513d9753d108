//! Verdicts on listings.

use catalan_cross_check::families::*;
use catalan_cross_check::notation::ReadOptions;
use catalan_cross_check::{CheckError, ListingCheck, ListingReport, Report, assert_listing};
use itertools::Itertools;

use crate::WORDS;

fn words(size: usize) -> Vec<String> {
    WORDS.all(size).unwrap().map(|word| word.to_string()).collect()
}

fn check(size: Option<usize>, rows: &[String]) -> ListingReport {
    let file = rows.join("\n");
    let mut check = ListingCheck::new(WORDS, size).unwrap();
    let read = check.read(&mut ReadOptions::new(WORDS).objects(file.as_bytes()).unwrap());
    assert_eq!(read.unwrap(), rows.len() as u64);
    check.finish().unwrap()
}

#[test]
fn complete_listings_pass_in_any_order() {
    for (&family, semilength) in FamilyKind::ALL.iter().cartesian_product(0..=6) {
        let size = semilength + family.min_size();
        with_family!(family, F => {
            assert_eq!(assert_listing::<F>(size, F::all(size).unwrap()).order(), Some(Order::Ascending));
            let order = if semilength > 1 { Order::Descending } else { Order::Ascending };
            assert_eq!(assert_listing::<F>(size, F::all(size).unwrap().rev()).order(), Some(order));
        });
    }
    let mut rows = words(4);
    rows.swap(3, 4);
    assert_eq!(
        check(None, &rows).to_string(),
        "PASS: a complete listing of parentheses, size 4: 14 objects, each once\norder: other (no fault)\n"
    );
}

/// Size 11 outgrows the table of lines, so both ways to remember are met, and the fast path.
#[test]
fn any_one_fault_fails() {
    for (size, places) in [(3, vec![0, 1, 2, 3, 4]), (11, vec![0, 63, 64, 16_384, 40_000, 58_785])]
    {
        let rows = words(size);
        assert!(check(None, &rows).is_ok());
        for at in places {
            let mut short = rows.clone();
            let lost = short.remove(at);
            let report = check(None, &short);
            assert!(!report.is_ok() && report.sizes[0].missing() == UBig::ONE);
            assert_eq!(report.sizes[0].missing_examples.iter().join(" "), lost);

            let with = |row: String| {
                let report = check(None, &[&rows[..=at], &[row], &rows[at + 1..]].concat());
                assert!(!report.is_ok() && report.sizes[0].missing().is_zero());
                [report.sizes[0].repeated.count, report.invalid.count, report.wrong_size.count]
            };
            assert_eq!(with(rows[0].clone()), [1, 0, 0]);
            assert_eq!(with(lost.chars().rev().collect()), [0, 1, 0]);
            assert_eq!(with(lost.replacen(')', "(", 1)), [0, 1, 0]);
            assert_eq!(with(lost.clone() + "()"), [0, 0, 1]);
            assert_eq!(with("()".into()), [0, 0, 1]);
        }
    }
}

#[test]
fn a_long_listing_counts_every_repeat_but_forgets_first_lines() {
    for (size, rows, first_line) in
        [(11, 16_384, Some(1)), (11, 16_385, None), (20, 20_000, Some(1))]
    {
        let mut rows =
            Parentheses::all(size).unwrap().take(rows).map(|it| it.to_string()).collect_vec();
        rows.extend(vec![rows[0].clone(); 3]);
        let repeated = check(None, &rows).sizes.remove(0).repeated;
        assert_eq!((repeated.count, repeated.examples[0].first_line), (3, first_line));
    }
}

#[test]
fn a_size_with_one_object_has_no_say_in_the_order() {
    let rows = (1..=3).flat_map(|size| words(size).into_iter().rev()).collect_vec();
    assert_eq!(check(None, &rows).order(), Some(Order::Descending));
}

#[test]
fn every_string_of_brackets_is_judged_as_the_definition_says() {
    let rows = itertools::repeat_n(['(', ')'], 10)
        .multi_cartesian_product()
        .map(String::from_iter)
        .collect_vec();
    let report = check(Some(5), &rows);
    assert_eq!((report.sizes[0].distinct, report.invalid.count), (42, 1024 - 42));
}

#[test]
fn a_report_names_each_kind_with_its_lines() {
    let rows = ["()()()", "()(())", "(()))(", "()(())", "(())", "((()))"].map(String::from);
    assert_eq!(
        check(Some(3), &rows).to_string(),
        "FAIL: not a correct listing of parentheses, size 3
invalid rows: 1
  line 3, column 5: this `)` closes nothing
    (()))(
        ^
rows of the wrong size: 1
  line 5: (()) has size 2
size 3: your listing has 3 of the 5 objects
missing from your listing: 2
  (())()
  (()())
repeated in your listing: 1
  line 4: ()(()), first on line 2
order: ascending
"
    );
}

#[test]
fn several_whole_sizes_are_checked_one_by_one() {
    let sizes = |report: &ListingReport| report.sizes.iter().map(|it| it.size).collect_vec();
    let mut rows = (0..=5).flat_map(words).collect_vec();
    let report = check(None, &rows);
    assert!(report.is_ok() && sizes(&report) == [0, 1, 2, 3, 4, 5]);
    assert_eq!(check(Some(5), &rows).wrong_size.count, 23);
    rows.remove(6);
    let report = check(None, &rows);
    assert!(!report.is_ok() && report.sizes[3].distinct == 4);
    assert_eq!(
        sizes(&check(None, &[words(2), words(5), words(3)[..3].to_vec()].concat())),
        [2, 3, 5]
    );
    assert_eq!(
        sizes(&check(None, &[words(2), words(6), words(4)[..8].to_vec()].concat())),
        [2, 4, 6]
    );
    let half = [words(5), words(4)[..7].to_vec()].concat();
    assert_eq!((sizes(&check(None, &half)), check(None, &half).wrong_size.count), (vec![5], 7));
}

#[test]
fn a_few_rows_of_a_large_size() {
    for size in [31, 32, 33, 60, 500] {
        let all = Parentheses::all(size).unwrap();
        let mut rows = all
            .clone()
            .step_by(2)
            .take(10)
            .chain(all.clone().rev().take(2))
            .map(|it| it.to_string())
            .collect_vec();
        rows.push(rows[3].clone());
        let report = check(None, &rows);
        let found = &report.sizes[0];
        assert_eq!(found.missing(), Parentheses::count_big(size).unwrap() - 12_u8);
        assert_eq!(found.missing_examples[1], Object::from(&all.clone().nth(3).unwrap()));
        assert_eq!((found.repeated.examples[0].first_line, found.order), (Some(4), None));
        assert_eq!(check(None, &rows[..10]).order(), Some(Order::Ascending));
    }
}

#[test]
fn nothing_is_never_a_pass() {
    let mut check = ListingCheck::new(FamilyKind::Tree, None).unwrap();
    let word = Object::from(&Parentheses::default());
    assert!(matches!(check.add(1, Ok(word)), Err(CheckError::OtherFamily { .. })));
    assert!(matches!(check.finish(), Err(CheckError::NoObjects)));
    assert!(!ListingCheck::new(FamilyKind::Tree, 1).unwrap().finish().unwrap().is_ok());
    assert!(ListingCheck::new(FamilyKind::Tree, 0).is_err());
    assert!(!self::check(None, &[")(".into()]).is_ok());
}

#[test]
#[should_panic(expected = "missing from your listing: 1\n  (())")]
fn the_assertion_panics_with_the_report() {
    let _ = assert_listing::<Parentheses>(2, ["()()"]);
}

#[test]
fn a_report_shows_five_examples_and_marks_that_there_are_more() {
    for (faults, marks) in [(5, 0), (6, 2)] {
        let rows = [words(4)[faults..].to_vec(), vec![words(4)[13].clone(); faults]].concat();
        let report = check(None, &rows);
        let size = &report.sizes[0];
        assert_eq!((size.missing_examples.len(), size.repeated.examples.len()), (5, 5));
        assert_eq!(report.to_string().matches("\n  …\n").count(), marks, "{report}");
    }
}

#[test]
fn a_report_leaves_out_the_middle_of_a_long_object() {
    let path = |size: usize| "(".repeat(size) + &")".repeat(size);
    let report = |size| check(Some(1), &["()".into(), path(size)]).to_string();
    assert!(report(119).contains(&path(119)));
    let ends = format!(": {}…{} (240 characters) has", "(".repeat(80), ")".repeat(80));
    assert!(report(120).contains(&ends));
}

#[test]
fn a_verdict_names_exactly_the_sizes_checked() {
    let verdict = |sizes: &[usize]| {
        check(None, &sizes.iter().copied().flat_map(words).collect_vec()).to_string()
    };
    assert!(verdict(&[2, 3, 4]).contains(", sizes 2 to 4: 21 objects"));
    assert!(verdict(&[2, 4]).contains(", sizes 2, 4: 16 objects"));
    assert!(verdict(&[2, 3, 5]).contains(", sizes 2, 3, 5: 49 objects"));
    assert_eq!(
        verdict(&[1]),
        "PASS: a complete listing of parentheses, size 1: 1 object, each once\n"
    );
}
