//! The parts and the sizes of a file.

use super::*;

#[test]
fn lists_that_are_keyed_by_a_value_are_the_groups_of_one_listing() {
    let groups = ["['((()))']", "['()(())', '(())()', '(()())']", "['()()()']"];
    let file = |label: &str, gap: &str| {
        groups.iter().zip(1..).map(|(list, key)| format!("{label}{key}: {list}")).join(gap)
    };
    let (lines, dict) = (file("peaks=", "\n"), format!("{{{}}}", file("", ", ")));
    let sizes = format!("n=2, k=1: ['(())']\nn=2, k=2: ['()()']\n{}", file("n=3, k=", "\n"));
    let halves =
        |one: &str, other: &str| format!("{one}: ['((()))', '()()()']\n{other}: {}", groups[1]);
    let whole = "size 3: 5 objects";
    all_end_in(
        0,
        &[
            (Parentheses, &lines, whole),
            (Parentheses, &dict, whole),
            (Parentheses, &halves("k = 1", "k = 2"), whole),
            (Parentheses, &sizes, "sizes 2 to 3"),
            (Parentheses, "seed=1: $LIST\nseed=2: $LIST", "part 2"),
        ],
    );
    all_end_in(
        1,
        &[
            (Parentheses, &dict.replace("'(())()', ", ""), "4 of the 5"),
            (Parentheses, &dict.replace("'(()())'", "'(()())', '((()))'"), "repeat"),
            (Parentheses, &format!("{lines}\npeaks=4: ['()()()']"), "repeat"),
            (Parentheses, &halves("Method 1", "Method 2"), "2 of the 5"),
            (Parentheses, &halves("a=1", "b=2"), "2 of the 5"),
        ],
    );
}

#[test]
fn flags_pick_a_part_and_settle_a_doubt() {
    let file = format!("good = {LIST}\nbad = ['()()()', '((()))']\nthe last was ((()))");
    let status = |options: ReadOptions| outcome(FileCheck::new(options).listing(file.as_bytes())).0;
    let options = || ReadOptions::new(Parentheses);
    assert_eq!([1, 2, 3].map(|it| status(options().part(std::num::NonZero::new(it)))), [0, 1, 2]);
    assert_eq!(["good", "bad", "ugly"].map(|it| status(options().column_named(it))), [0, 1, 2]);
    let strict = FileCheck::new(options().forbid_text());
    assert_eq!(outcome(strict.listing(format!("\n{FIVE}\n").as_bytes())).0, 0);
    assert_eq!(outcome(strict.listing(format!("{FIVE}Total: 5").as_bytes())).0, 1);
    let named = FileCheck::new(options().notation(Notation::OneZero));
    assert_eq!(outcome(named.listing(&b"1 2 3\n1 3 2\n2 1 3"[..])).0, 1);
}

#[test]
fn exactly_the_sizes_asked_for_must_be_there() {
    let words =
        |sizes: &[usize]| sizes.iter().flat_map(|&it| Parentheses.all(it).unwrap()).collect_vec();
    for (sizes, status) in [(&[2, 3][..], 0), (&[2], 1), (&[2, 3, 4], 1), (&[1, 2, 3], 1)] {
        let (check, words) = (check(Parentheses).with_sizes(2..=3), words(sizes));
        let rows =
            |row: fn(String) -> String| words.iter().map(|it| row(it.to_string())).join("\n");
        let outcomes = [
            outcome(check.listing(rows(|it| it).as_bytes())),
            outcome(check.sampler(rows(|it| vec![it; 100].join("\n")).as_bytes())),
            outcome(check.map(rows(|it| format!("{it} {it}")).as_bytes(), Parentheses)),
            outcome(check.statistic(rows(|it| format!("{it} 7")).as_bytes())),
        ];
        assert!(outcomes.iter().all(|it| it.0 == status), "{sizes:?}: {outcomes:#?}");
    }
}

#[test]
fn samples_are_tested_size_by_size_and_none_may_be_lost() {
    let sampler = |file: String| outcome(check(Parentheses).sampler(file.as_bytes()));
    let (status, text) = sampler(format!("()()\n(())\n{FIVE}").repeat(100));
    assert!(status == 0 && text.matches("PASS").count() == 2, "{text}");
    let (status, text) = sampler(format!("()()\n()()\n()()\n(())\n{FIVE}").repeat(100));
    assert!(status == 1 && text.contains("size 2") && !text.contains("PASS"), "{text}");
    for lost in ["timeout", "gave up", "None"] {
        let (status, text) = sampler(FIVE.replace('\n', &format!("\n{lost}\n")).repeat(40));
        assert!(status == 1 && text.contains(lost), "{text}");
    }
    for last in ["None", "-1", "gave up\ngave up"] {
        assert_eq!(sampler(FIVE.repeat(40) + last).0, 1, "{last}");
    }
}

#[test]
fn an_empty_file_has_no_verdict_even_if_sizes_are_named() {
    let verdict = check(Parentheses).with_sizes(2..=3).listing(&b""[..]);
    assert_eq!(outcome(verdict), (2, "no objects found".to_owned()));
}

#[test]
fn a_long_list_of_parts_with_no_fault_is_cut_short() {
    let file = (b'A'..=b'Z').map(|it| format!("Set {}: {LIST}\n", it as char)).join("");
    let (status, text) =
        outcome(check(Parentheses).listing((file + "Mine: ['()()()']").as_bytes()));
    assert!(status == 1 && text.ends_with("; …\n"), "{text}");
}

#[test]
fn a_long_list_of_parts_with_a_fault_is_cut_short() {
    let text = |file: String| outcome(check(Parentheses).listing(file.as_bytes())).1;
    let (short, twice) = (LIST.replace("'()()()', ", ""), LIST.replace("()()()", "((()))"));
    let failing = |lists: usize| text(format!("Mine: {short}\nYours: {twice}\n").repeat(lists / 2));
    assert!(failing(8).contains("3 more listings fail too"), "{}", failing(8));
    assert!(!text(format!("Mine: {LIST}\nYours: {LIST}")).contains("no fault in"));
    assert!(!failing(4).contains("more listings") && !failing(4).contains("no fault in"));
    assert!(!text(format!("Mine: {LIST}\n").repeat(5) + "Yours: " + &short).contains('…'));
}

#[test]
fn two_scraps_are_faults_and_three_are_a_trace() {
    let whole = Parentheses.all(4).unwrap().join(", ");
    let file = |scraps| format!("[{whole}]\n") + &"[()()()(), (())(())]\n".repeat(scraps);
    all_end_in(1, &[(Parentheses, &file(2), "part 3")]);
    all_end_in(2, &[(Parentheses, &file(3), "part 1 is complete")]);
}

#[test]
fn each_table_of_a_size_is_judged_on_its_own() {
    let table = |size, map| {
        let pairs = Parentheses.all(size).unwrap().map(|it| format!("{it}\t{}\n", it.apply(map)));
        pairs.collect::<String>() + "\n"
    };
    let tables = |file: String| {
        let verdict = check(Parentheses).map(file.as_bytes(), Parentheses).unwrap();
        assert!(verdict.is_ok(), "{verdict}");
        verdict.parts.into_iter().map(|it| it.numbers).collect_vec()
    };
    use catalan_cross_check::families::Map::{Reverse, Zeta};
    assert_eq!(tables(table(3, Reverse) + &table(3, Zeta)), [1..=1, 2..=2]);
    assert_eq!(tables(table(3, Zeta) + &table(4, Zeta)), [1..=2]);
}
