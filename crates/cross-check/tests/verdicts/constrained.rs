//! Listings, samplers and distributions under constraints.

use catalan_cross_check::families::*;
use catalan_cross_check::notation::{Notation, ReadOptions};
use catalan_cross_check::*;
use itertools::{Itertools, iproduct};

fn ternary() -> Constraints {
    Constraints::new().degrees([0, 3]).unwrap()
}

fn motzkin() -> Constraints {
    Constraints::new().max_degree(2)
}

/// By filtering.
fn objects(
    family: FamilyKind,
    wanted: Constraints,
    nodes: impl IntoIterator<Item = usize>,
) -> Vec<Object> {
    let all = nodes.into_iter().flat_map(|it| family.all(it - 1 + family.min_size()).unwrap());
    all.filter(|it| wanted.allows(&it.to_tree())).collect()
}

fn check(family: FamilyKind, wanted: Constraints) -> FileCheck {
    FileCheck::new(ReadOptions::new(family)).with_constraints(wanted)
}

#[test]
fn a_failing_listing_is_told_the_flags_that_make_it_pass() {
    let any = Constraints::new();
    let cases = [
        (motzkin(), vec![7]),
        (motzkin(), vec![2, 3, 4, 5, 6, 7, 8]),
        (ternary(), vec![4, 7, 10]),
        (any.leaves(3), vec![8]),
        (any.max_height(3), vec![6, 7, 8]),
        (any.degrees([0, 1, 3]).unwrap().max_height(4), vec![9]),
        (any.leaves(4).max_degree(3).max_height(3), vec![8]),
    ];
    use FamilyKind::{Avoiding321, BinaryTree, LatticePath, Tree};
    for (family, (wanted, nodes)) in iproduct!([Tree, BinaryTree, LatticePath, Avoiding321], cases)
    {
        let rows = objects(family, wanted, nodes);
        let verdict = |wanted, rows: &[Object]| {
            check(family, wanted).listing(rows.iter().join("\n").as_bytes()).unwrap()
        };
        assert!(verdict(wanted, &rows).is_ok(), "{}", verdict(wanted, &rows));
        let plain = verdict(any, &rows);
        assert!(
            !plain.is_ok() && plain.parts[0].report.complete_under == Some(wanted),
            "{wanted:?}: {plain}"
        );

        let mut short = rows.clone();
        let lost = short.remove(rows.len() - 3);
        assert_eq!(verdict(any, &short).parts[0].report.complete_under, None);
        assert_eq!(
            verdict(wanted, &short).parts[0].report.sizes.last().unwrap().missing_examples,
            std::slice::from_ref(&lost)
        );
        short.extend(family.all(lost.size()).unwrap().find(|it| !wanted.allows(&it.to_tree())));
        assert!(verdict(wanted, &short).to_string().contains("rows outside the constraints: 1"));
    }
}

#[test]
fn only_a_size_with_no_object_may_be_absent() {
    let file = objects(FamilyKind::Tree, ternary(), 1..=10).iter().join("\n");
    let passes = |last| {
        check(FamilyKind::Tree, ternary())
            .with_sizes(1..=last)
            .listing(file.as_bytes())
            .unwrap()
            .is_ok()
    };
    assert_eq!([10, 12, 13].map(passes), [true, true, false]);
    let empty = |size| {
        check(FamilyKind::Tree, ternary())
            .with_sizes(size..=size)
            .listing(&b""[..])
            .is_ok_and(|it| it.is_ok())
    };
    assert_eq!([6, 7].map(empty), [true, false]);

    let run = |stray: &str| {
        let command = format!(
            "case {{n}} in 1) echo 0;; 4) echo 3000;; 7) printf '%s\\n' 3003000 3030000 3300000;; {stray} esac"
        );
        Program::new(command, FamilyKind::Tree, 1..=9)
            .with_constraints(ternary())
            .listing()
            .unwrap()
    };
    assert!(run("").is_ok() && run("").passed.len() == 9, "{}", run(""));
    assert!(!run("5) echo 40000;;").is_ok());
}

#[test]
fn motzkin_paths_and_k_ary_words_are_read_as_trees() {
    let spelt = |wanted, nodes, notation: Notation| {
        objects(FamilyKind::Tree, wanted, [nodes])
            .iter()
            .map(|it| notation.write(it).unwrap())
            .join("\n")
    };
    let (paths, words) =
        (spelt(motzkin(), 5, Notation::Motzkin), spelt(ternary(), 7, Notation::KAry));
    assert_eq!(paths.lines().join(" "), "FFFF FFUD FUDF FUFD UDFF UDUD UFDF UFFD UUDD");
    assert_eq!(words.lines().join(" "), "100100 101000 110000");
    let respelt =
        |[up, flat, down]: [&str; 3]| paths.replace('U', up).replace('F', flat).replace('D', down);
    for file in
        [["U", "F", "D"], ["u", "h", "d"], ["(", ".", ")"], ["/", "_", "\\"], ["1 ", "0 ", "-1 "]]
            .map(respelt)
    {
        assert!(
            check(FamilyKind::Tree, motzkin()).listing(file.as_bytes()).unwrap().is_ok(),
            "{file}"
        );
    }
    assert!(check(FamilyKind::Tree, ternary()).listing(words.as_bytes()).unwrap().is_ok());
    let column =
        |notation: Notation, text| notation.parse(FamilyKind::Tree, text).unwrap_err().column();
    assert_eq!(
        [
            column(Notation::Motzkin, "UDDU"),
            column(Notation::KAry, "100010"),
            column(Notation::KAry, "11000")
        ],
        [3, 4, 6]
    );
    assert!(
        Notation::KAry.write(&Notation::Motzkin.parse(FamilyKind::Tree, "UFD").unwrap()).is_err()
    );
}

fn sampled(
    wanted: Constraints,
    nodes: usize,
    count: usize,
    mut draw: impl FnMut() -> OrderedTree,
) -> SamplerReport {
    let mut check = SamplerCheck::new(FamilyKind::Tree, nodes).unwrap().with_constraints(wanted);
    (1..=count as u64).for_each(|line| check.add(line, Ok((&draw()).into())).unwrap());
    check.finish().unwrap()
}

/// Splits the nodes under each parent uniformly, which makes the trees far too low.
fn split(parents: u64, rng: &mut SeededRng, tuple: &mut Vec<u32>) {
    tuple.push(if parents == 0 { 0 } else { 3 });
    if parents > 0 {
        let mut cuts = [0; 2].map(|_| rand::Rng::next_u64(rng) % parents);
        cuts.sort_unstable();
        [cuts[0], cuts[1] - cuts[0], parents - 1 - cuts[1]]
            .into_iter()
            .for_each(|it| split(it, rng, tuple));
    }
}

#[test]
fn a_sampler_is_held_to_the_constrained_set() {
    let rng = &mut SeededRng::new(1);
    for nodes in [10, 301] {
        let set = ternary().on::<OrderedTree>(nodes).unwrap();
        assert!(sampled(ternary(), nodes, 600, || set.sample(rng).unwrap()).is_ok());
        let biased = sampled(ternary(), nodes, 600, || {
            let mut tuple = Vec::new();
            split(nodes as u64 / 3, rng, &mut tuple);
            OrderedTree::new(tuple).unwrap()
        });
        assert!(biased.evidence.is_some(), "{biased}");
        let stray = sampled(ternary(), nodes, 200, || OrderedTree::sample(nodes, rng).unwrap());
        assert!(!stray.is_ok() && stray.outside.count > 190);
    }
}

#[test]
fn a_right_sampler_seldom_has_a_small_p_value() {
    let set = motzkin().on::<OrderedTree>(30).unwrap();
    let p_values = (0..100).map(|seed| {
        let rng = &mut SeededRng::new(seed);
        sampled(motzkin(), 30, 150, || set.sample(rng).unwrap()).p_value
    });
    assert!(p_values.filter(|&p| p < 0.05).count() <= 5);
}

#[test]
fn a_distribution_is_that_of_the_filtered_objects() {
    for (&family, wanted) in iproduct!(FamilyKind::PAPER, [motzkin(), ternary()]) {
        let kept = objects(family, wanted, [10]);
        let counts = |objects: &[Object]| {
            objects
                .iter()
                .map(|it| it.statistics()[1])
                .counts()
                .into_iter()
                .map(|it| (it.0, it.1.into()))
                .collect()
        };
        let whole = Distribution::new(family, kept[0].size(), family.statistic_names()[1])
            .unwrap()
            .with_constraints(wanted);
        assert_eq!(whole.counts().unwrap(), counts(&kept));
        assert_eq!(whole.shard(0, 2).counts().unwrap(), counts(&kept[..kept.len() / 2]));
    }
}

#[test]
fn samples_are_asked_of_just_the_sizes_that_have_objects() {
    let rng = &mut SeededRng::new(1);
    let set = ternary().on::<OrderedTree>(7).unwrap();
    let file = (0..200).map(|_| set.sample(rng).unwrap()).join("\n");
    let faults = |sizes| {
        let verdict = check(FamilyKind::Tree, ternary()).with_sizes(sizes).sampler(file.as_bytes());
        verdict.unwrap().size_faults.iter().join("; ")
    };
    assert_eq!([faults(5..=9), faults(4..=10)], ["", "size 4 is missing; size 10 is missing"]);

    let stray = check(FamilyKind::Tree, ternary()).sampler((file + "\n(6,0,0,0,0,0,0)").as_bytes());
    assert!(stray.unwrap().to_string().starts_with("FAIL: rows that are outside the constraints"));
}

/// The rare heights at both ends keep their shares, so only a cut in the middle shows the bias.
#[test]
fn a_bias_in_the_middle_of_a_law_is_found_under_constraints() {
    let (set, rng) = (motzkin().on::<OrderedTree>(200).unwrap(), &mut SeededRng::new(1));
    let heights = (0..3000).map(|_| set.sample(rng).unwrap().height()).sorted().collect_vec();
    let [low, middle, high] = [450, 1500, 2550].map(|at| heights[at]);
    let report = sampled(motzkin(), 200, 1000, || {
        let mut trees = std::iter::repeat_with(|| set.sample(rng).unwrap());
        match trees.next().unwrap() {
            it if (low..=middle).contains(&it.height()) => {
                trees.find(|it| (middle + 1..=high).contains(&it.height())).unwrap()
            }
            it => it,
        }
    });
    let evidence = report.evidence.unwrap();
    let numbers = evidence.split(' ').filter_map(|it| it.parse::<u64>().ok());
    let (cut, _, expected) = numbers.collect_tuple().unwrap();
    let share = heights.iter().filter(|&&it| it <= cut).count() as u64 / 3;
    assert!(evidence.starts_with("`height`") && expected.abs_diff(share) < 50, "{evidence}");
}

#[test]
fn long_words_are_held_to_constraints_too() {
    let rows = Constraints::new().leaves(2).all(41).unwrap().join("\n");
    let verdict = check(FamilyKind::Tree, Constraints::new()).listing(rows.as_bytes()).unwrap();
    assert_eq!(verdict.parts[0].report.complete_under, Some(Constraints::new().leaves(2)));

    // The table that would list these words in their own order is refused.
    let path = "(".repeat(40_000) + &")".repeat(40_000);
    let verdict = check(FamilyKind::Parentheses, motzkin()).listing(path.as_bytes()).unwrap();
    let missing = &verdict.parts[0].report.sizes[0].missing_examples;
    assert!(missing.len() == 5 && missing.iter().all(|it| it.size() == 40_000));
}
