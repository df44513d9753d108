//! The Tamari lattice, distances and the rules of steps, against figures from elsewhere and at size.

use std::time::Duration;

use catalan_families::rayon::prelude::*;
use catalan_families::*;
use catalan_neighbours::*;
use catalan_tests::textbook::RotationGraph;
use itertools::{Itertools, iproduct};

fn agrees_with_sage<F: Family>() {
    let object = |text: &str| text.parse::<BinaryTree>().unwrap().convert::<F>();
    let rows = include_str!("../../reference/tamari.tsv").lines().skip(1).collect_vec();
    assert_eq!(rows.len(), 196);
    for row in rows {
        let [a, b] = &row.split('\t').take(2).map(object).collect_array().unwrap();
        let order = tamari::compare(a, b)
            .unwrap()
            .map_or("incomparable".into(), |it| format!("{it:?}").to_lowercase());
        let [meet, join] =
            [tamari::meet(a, b), tamari::join(a, b)].map(|it| it.unwrap().convert::<BinaryTree>());
        let (count, distance) = (tamari::interval_count(a, b).unwrap(), distance(a, b).unwrap());
        assert!(row.ends_with(&format!("\t{order}\t{meet}\t{join}\t{count}\t{distance}")), "{row}");
    }
}

#[test]
fn every_pair_of_four_nodes_agrees_with_sage() {
    agrees_with_sage::<BinaryTree>();
    agrees_with_sage::<LatticePath>();
}

/// A000260 (Chapoton).
#[test]
fn the_numbers_of_intervals() {
    let intervals = |nodes| {
        let pairs = iproduct!(BinaryTree::all(nodes).unwrap(), BinaryTree::all(nodes).unwrap());
        pairs.filter(|(a, b)| tamari::compare(a, b).unwrap().is_some_and(|it| it.is_le())).count()
    };
    assert_eq!([1, 2, 3, 4, 5, 6].map(intervals), [1, 3, 13, 68, 399, 2530]);
}

fn combs(nodes: usize) -> [BinaryTree; 2] {
    [
        BinaryTree::all(nodes).unwrap().last().unwrap(),
        BinaryTree::all(nodes).unwrap().next().unwrap(),
    ]
}

#[test]
fn the_whole_lattice_is_counted_and_starts_at_its_ends() {
    let count = |nodes| tamari::interval_count(&combs(nodes)[0], &combs(nodes)[1]);
    let count_big = |nodes| tamari::interval_count_big(&combs(nodes)[0], &combs(nodes)[1]);
    assert_eq!(count(69).ok(), BinaryTree::count(69).ok());
    assert_eq!(count(70), Err(CountError::Overflow.into()));
    assert_eq!(count_big(120).ok(), BinaryTree::count_big(120).ok());
    assert!(count_big(601).unwrap_err().to_string().contains("past the limit of 600"));
    let apart = tamari::interval_count(&combs(3)[0], &combs(4)[1]).unwrap_err();
    assert_eq!(apart.to_string(), "the objects must have one size, but theirs are 3 and 4");
    let listed = tamari::interval(&combs(5)[0], &combs(5)[1]).unwrap().collect_vec();
    assert!(
        listed
            .iter()
            .array_combinations()
            .all(|[a, b]| tamari::compare(a, b) != Ok(Some(std::cmp::Ordering::Greater)))
    );
    assert!(
        tamari::meet(&combs(3)[0], &combs(4)[0]).is_err()
            && distance(&combs(3)[0], &combs(4)[0]).is_err()
    );
}

/// A005152. The farthest pairs are found by breadth-first search.
#[test]
fn the_diameters() {
    let diameter = |nodes: usize| {
        let (graph, trees) =
            (RotationGraph::new(nodes), BinaryTree::all(nodes).unwrap().collect_vec());
        let farthest = |start: usize| {
            let distances = graph.distances(start, &[0, 1]);
            let goal = distances.iter().position_max().unwrap();
            assert_eq!(distance(&trees[start], &trees[goal]).ok(), distances[goal]);
            distances[goal].unwrap()
        };
        (0..trees.len()).into_par_iter().map(farthest).max().unwrap()
    };
    assert_eq!([1, 2, 3, 4, 5, 6, 7, 8].map(diameter), [0, 1, 2, 4, 5, 7, 9, 11]);
}

/// Here the search needs its bounds, and its turns where no vertex has just two diagonals.
#[test]
fn far_trees_of_eleven_nodes_are_as_far_as_breadth_first_search_says() {
    let (graph, trees) = (RotationGraph::new(11), BinaryTree::all(11).unwrap().collect_vec());
    (0..24).into_par_iter().map(|it| it * 2411 + 7).for_each(|start| {
        let distances = graph.distances(start, &[0, 1]);
        for goal in (0..trees.len()).filter(|&it| distances[it] > Some(12)).step_by(19) {
            assert_eq!(distance(&trees[start], &trees[goal]).ok(), distances[goal]);
        }
    });
}

fn assert_is_path(a: &BinaryTree, b: &BinaryTree) -> usize {
    let path = shortest_path(a, b, DEFAULT_TIMEOUT).unwrap().collect_vec();
    assert!(path[0] == *a && path[path.len() - 1] == *b);
    assert!(path.windows(2).all(|it| {
        tamari::upper_covers(&it[0]).chain(tamari::lower_covers(&it[0])).contains(&it[1])
    }));
    path.len() - 1
}

#[test]
fn past_a_limit_the_bounds_hold() {
    let rng = &mut SeededRng::new(1);
    let mut unsettled = 0;
    for _ in 0..20 {
        let [a, b] = [(); 2].map(|()| BinaryTree::sample(28, rng).unwrap());
        let exact = assert_is_path(&a, &b);
        assert_eq!(distance(&b, &a), Ok(exact));
        if let Err(DistanceError::Unsettled { at_least, at_most, .. }) =
            shortest_path(&a, &b, Duration::ZERO)
        {
            assert!((at_least..=at_most).contains(&exact) && at_least < at_most);
            unsettled += 1;
        }
    }
    assert!(unsettled > 10);
}

#[test]
fn a_part_too_large_to_search_gives_bounds_and_no_number() {
    let rng = &mut SeededRng::new(1);
    let [a, b] = [(); 2].map(|()| BinaryTree::sample(300, rng).unwrap());
    let error = distance(&a, &b).unwrap_err().to_string();
    assert!(error.contains("limit of 62 nodes"), "{error}");
}

#[test]
fn the_packed_gray_codes_are_the_plain_ones() {
    for (&gray, pairs) in iproduct!(Gray::ALL, 0..=11) {
        let mut words = Vec::new();
        gray.for_each_word(pairs, |word| words.push(Some(word))).unwrap();
        let plain = gray.all::<Parentheses>(pairs).unwrap().map(|it| it.to_dyck_word().to_packed());
        assert!(plain.eq(words), "{gray} {pairs}");
    }
}

#[test]
fn a_million_nodes_on_a_small_stack() {
    let work = || {
        let rng = &mut SeededRng::new(1);
        let [a, b] = [(); 2].map(|()| BinaryTree::sample(1_000_000, rng).unwrap());
        let (meet, join) = (tamari::meet(&a, &b).unwrap(), tamari::join(&a, &b).unwrap());
        assert!(tamari::join(&meet, &a).unwrap() == a && tamari::meet(&join, &b).unwrap() == b);
        assert_eq!(tamari::compare(&a, &b), Ok(None));
        let cover = tamari::upper_covers(&a).next().unwrap();
        assert_eq!((tamari::interval_count(&a, &cover), distance(&cover, &a)), (Ok(2), Ok(1)));
        let [left, right] = combs(100_000);
        assert_eq!(distance(&left, &right), Ok(99_999));
        for &gray in Gray::ALL {
            let trees = gray.all::<BinaryTree>(100_000).unwrap().take(9).collect_vec();
            assert!(trees.windows(2).all(|it| gray.rule().leads(&it[0], &it[1])));
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn each_rule_allows_just_its_moves() {
    let (graph, trees) = (RotationGraph::new(5), BinaryTree::all(5).unwrap().collect_vec());
    for (a, b) in iproduct!(0..42, 0..42) {
        let [from, to] = [a, b].map(|it| graph.words[it].clone().into_bytes());
        let shifts = |places: std::ops::Range<usize>, least: usize| {
            iproduct!(least..10, places).any(|(old, new)| {
                let mut word = from.clone();
                let step = word.remove(old);
                word.insert(new, step);
                word == to && a != b
            })
        };
        let expected = [
            from.iter().zip(&to).filter(|it| it.0 != it.1).count() == 2,
            graph.covers.iter().any(|it| it[a].contains(&b)),
            shifts(0..10, 0),
            shifts(1..2, 2),
        ];
        assert_eq!(
            StepRule::ALL.iter().map(|it| it.leads(&trees[a], &trees[b])).collect_vec(),
            expected
        );
    }
}

#[test]
fn the_gray_orders_are_pinned() {
    let words =
        |gray: Gray| gray.all::<Parentheses>(4).unwrap().map(|it| it.rank().unwrap()).join(" ");
    assert_eq!(
        Gray::ALL.iter().map(|&it| words(it)).collect_vec(),
        [
            "5 6 9 8 7 13 12 11 10 2 3 4 1 0",
            "13 4 9 12 3 8 1 6 11 2 7 0 5 10",
            "0 1 3 8 9 4 2 7 12 13 10 5 6 11"
        ]
    );
}
