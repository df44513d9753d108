//! What is refused, and how.

use catalan_formulas::{ObjectSet, Selection};

use super::*;

/// Each text marks its fault with « and ».
#[test]
fn an_error_points_at_its_place_and_says_what_was_meant() {
    for (marked, advice) in [
        ("area - «peeks»", "did you mean `peaks`?"),
        ("n - «pyramid-weight»", "write `pyramid_weight`"),
        ("«first-return» > 1", "write `first_return`"),
        ("«cuont»(UD)", "did you mean `count`?"),
        ("count(«rises»)", "did you mean `rise`?"),
        ("count(«udu»)", "capitals"),
        ("count(«'»UD')", "without quotes"),
        ("count(UD if «height» > 1)", "choose from h, i, len, n"),
        ("sum(«left» for node)", "choose from degree, depth, size, height, leaves, n\n"),
        ("sum(«count»(U) for D)", "inside another"),
        ("sum(h«)»", "expected `for`"),
        ("sum(h «h» for U)", "expected an operator or `for`"),
        ("count(UD«»", "expected `if` or `)`"),
        ("«UDU» == 0", "`count(UDU)`"),
        ("peaks «=» 2", "`==`"),
        ("area «/» 2", "`//`"),
        ("«2n»", "needs `*`"),
        ("peaks + «not» area", "expected a number, a name or `(`"),
        ("peaks «≤» 3", "`<=`"),
        ("«»", "expected a number"),
    ] {
        let (start, end) = (marked.find('«').unwrap(), marked.find('»').unwrap() - '«'.len_utf8());
        let error = Formula::parse(WORDS, &marked.replace(['«', '»'], "")).unwrap_err();
        assert!(
            error.span() == (start..end) && error.to_string().contains(advice),
            "{marked}: {error}"
        );
    }
}

#[test]
fn an_error_shows_a_short_piece_of_the_text_and_no_control_character() {
    let text = format!("{}\u{1b}[2J{}", "1 +\n".repeat(200), " + 1".repeat(200));
    let message = Formula::parse(WORDS, &text).unwrap_err().to_string();
    let [problem, shown, mark] = message.lines().collect_array().unwrap();
    assert!(problem.contains("column 801") && shown.len() < 90, "{message}");
    assert_eq!(&shown[mark.find('^').unwrap()..][..4], "?[2J");
}

#[test]
fn a_formula_at_the_limits_works_and_one_past_them_is_refused() {
    let nested = |depth: usize| format!("{}peaks{}", "(".repeat(depth), ")".repeat(depth));
    let chain = |terms: usize| vec!["peaks"; terms].join(" - ");
    let doubling = (0..40).fold("n".to_owned(), |inner, _| format!("0 < ({inner}) < 2"));
    for text in [nested(49), chain(500), format!("count({})", "UD".repeat(4000))] {
        assert_eq!(Distribution::parse(WORDS, &[&text]).unwrap().counts(1).unwrap().len(), 1);
    }
    for text in [nested(50), "-".repeat(9000) + "1", chain(502), doubling, "1".repeat(10_001)] {
        assert!(Formula::parse(WORDS, &text).unwrap_err().to_string().contains("at most"));
    }
}

#[test]
fn values_are_exact_or_refused() {
    let (huge, counts) = ("1000000000000000000000000000000", |text: &str| {
        Distribution::parse(WORDS, &[text]).unwrap().counts(3)
    });
    let times = |factor: i128| Ok(tally([1, 2, 2, 2, 3].map(|it| vec![it * factor])));
    assert_eq!(counts(&format!("peaks * {huge}")), times(10_i128.pow(30)));
    assert_eq!(counts("sum(9000000000000000000 for UD)"), times(9 * 10_i128.pow(18)));
    assert_eq!(counts("9000000000000000000 * peaks"), times(9 * 10_i128.pow(18)));
    assert!(matches!(counts(&format!("sum({huge} for UD)")), Err(Error::ValueTooLarge { .. })));
}

#[test]
fn a_division_by_zero_is_found_without_listing_unless_a_condition_guards_it() {
    let ratio = Distribution::parse(WORDS, &["n // (peaks - 1)"]).unwrap();
    assert_eq!(ratio.counts(60).unwrap_err().to_string(), "`n // (peaks - 1)` divides by zero");
    assert!(ratio.with_filter(formula(WORDS, "peaks > 1")).counts(60).is_ok());
    for guarded in ["peaks > 1 and n // (peaks - 1) > 2", "peaks == 1 or n // (peaks - 1) > 2"] {
        assert!(ObjectSet::new(WORDS, 60, formula(WORDS, guarded)).unwrap().count().is_ok());
    }
}

#[test]
fn a_division_that_may_be_guarded_is_not_called_a_fault() {
    let count = |text: &str| ObjectSet::new(WORDS, 30, formula(WORDS, text)).unwrap().count();
    let guarded = "count(UD if h == 0) > 0 or sum(6 // h for UD) >= 0";
    assert!(matches!(count(guarded), Err(Error::MayDivideByZero { .. })));
    // There are C(30, 2) words with two peaks, and the pyramid, whose bounce is 0.
    assert_eq!(count(&format!("({guarded}) and peaks <= 2")), Ok(436_u32.into()));
    assert_eq!(count("peaks <= 2 and bounce > 0 and area // (peaks - 1) >= 0"), Ok(435_u32.into()));
}

#[test]
fn large_factors_and_small_moduli_need_no_listing() {
    let rows = |text: &str, size: usize| {
        without_listing(&Distribution::parse(WORDS, &[text]).unwrap(), [size; 2]).unwrap().remove(0)
    };
    assert_eq!(rows("1000000000000000 * peaks", 30).len(), 30);
    // The q-Catalan number at q = -1 is 0 at an even size.
    assert!(rows("area % 2", 500).values().eq([&(Parentheses::count_big(500).unwrap() / 2_u8); 2]));
}

#[test]
fn a_condition_too_rare_to_meet_by_chance_is_refused() {
    let set = ObjectSet::new(WORDS, 500_000, Formula::from_fn(WORDS, "never", |_| 0)).unwrap();
    assert!(matches!(
        set.sample(Method::Uniform, &mut SeededRng::new(1)),
        Err(Error::TooRare { draws: 200, .. })
    ));
}

#[test]
fn work_past_the_limits_is_refused() {
    let counts =
        |text: &str, size: usize| Distribution::parse(WORDS, &[text]).unwrap().counts(size);
    assert!(matches!(counts("count(UUU)", 5001), Err(Error::TooManyStates { largest: None, .. })));
    assert_eq!(counts("bounce + 1", 24), Err(Error::TooManyObjects));
    let Err(Error::TooManyStates { largest: Some(largest), .. }) = counts("area", 600) else {
        panic!()
    };
    assert!((150..600).contains(&largest));
    let set = ObjectSet::new(WORDS, 5001, formula(WORDS, "count(UDU) == 0")).unwrap();
    assert!(matches!(set.list(&Selection::default()), Err(Error::TooManyStates { .. })));
}

#[test]
fn a_watch_stops_each_stage_and_the_work_can_be_asked_for_again() {
    for (stage, size, text) in [
        (Stage::States, 300, "count(UDU) == 0"),
        (Stage::Counts, 300, "count(UDU) == 0"),
        (Stage::Listing, 9, "dinv == 3"),
    ] {
        let set = ObjectSet::new(WORDS, size, formula(WORDS, text)).unwrap();
        let stop = move |now: Progress| {
            if now.stage == stage { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        assert_eq!(set.clone().watched(stop).unrank(&UBig::ONE), Err(Error::Stopped));
        assert!(set.unrank(&UBig::ONE).is_ok());
    }
}

#[test]
fn a_formula_is_for_one_family() {
    let (height, tree) = (formula(WORDS, "height"), FamilyKind::Tree);
    let object = tree.all(3).unwrap().next().unwrap();
    let errors = [
        height.value(&object).err(),
        ObjectSet::new(tree, 3, height.clone()).err(),
        Distribution::new(tree, [height]).counts(3).err(),
    ];
    assert!(errors.iter().all(|it| matches!(it, Some(Error::OtherFamily { .. }))));
}
