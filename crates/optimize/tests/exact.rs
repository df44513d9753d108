//! Every exact answer against brute force, on seeded random costs.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::sync::atomic::{AtomicUsize, Ordering};

use catalan_binary_trees::BinaryTree;
use catalan_binary_trees::rand::RngExt;
use catalan_lattice_paths::LatticePath;
use catalan_optimize::*;
use catalan_triangulations::Triangulation;
use itertools::{Itertools, iproduct};

type Part = [usize; 3];

/// The triples of vertices that sides and diagonals join.
fn splits(tree: &OrderedTree) -> Vec<Part> {
    let polygon = Triangulation::from_tree(tree);
    let joins = |i: usize, j: usize| {
        j - i == 1 || j - i == polygon.size() - 1 || polygon.diagonals().contains(&(i, j))
    };
    (0..polygon.size())
        .array_combinations()
        .filter(|&[i, k, j]| joins(i, k) && joins(k, j) && joins(i, j))
        .collect()
}

/// A subtree's digits add up to one less than their number, and no shorter run of them does.
fn nodes(tree: &OrderedTree) -> Vec<Part> {
    let digits = tree.tuple();
    let size = |first: usize| {
        (1..)
            .find(|&len| digits[first..first + len].iter().sum::<u32>() as usize + 1 == len)
            .unwrap()
    };
    (0..digits.len()).map(|first| [first, size(first), digits[first] as usize]).collect()
}

/// Holds `problem` to `all`, which has each allowed object with its cost and its parts.
fn hold<F: Family + Debug>(problem: &Problem<'_, F, i64>, all: &[(i64, F, Vec<Part>)], case: &str) {
    let listed: Vec<(i64, F)> = problem.ascending().try_collect().unwrap();
    assert!(listed.is_sorted_by_key(|it| it.0), "{case}");
    let keys = |objects: &mut dyn Iterator<Item = (i64, &F)>| {
        objects.map(|it| (it.0, it.1.to_dyck_word())).sorted().collect_vec()
    };
    assert_eq!(
        keys(&mut listed.iter().map(|it| (it.0, &it.1))),
        keys(&mut all.iter().map(|it| (it.0, &it.1))),
        "{case}"
    );
    assert_eq!(problem.best(), listed.first().cloned().ok_or(Error::NoneAllowed), "{case}");
    assert_eq!(problem.ties(), Ok(all.iter().min_set_by_key(|it| it.0).len().into()), "{case}");
    let Some(&(least, _)) = listed.first() else {
        return assert_eq!(problem.at_temperature(1.0).err(), Some(Error::NoneAllowed));
    };
    for temperature in [1e-200, 0.01, 1.5, 1e200, f64::INFINITY] {
        let weight = |cost: i64| f64::exp((least - cost) as f64 / temperature);
        let sum: f64 = all.iter().map(|it| weight(it.0)).sum();
        let (weighted, log) =
            (problem.at_temperature(temperature).unwrap(), sum.ln() - least as f64 / temperature);
        assert!(
            (weighted.log_partition().unwrap() - log).abs() <= 1e-12 * log.abs().max(1.0),
            "{case}"
        );
        let mut chances = BTreeMap::new();
        for (cost, _, parts) in all {
            parts
                .iter()
                .for_each(|part| *chances.entry(*part).or_insert(0.0) += weight(*cost) / sum);
        }
        for (part, chance) in weighted.marginals().unwrap() {
            assert!(
                (chance - chances.remove(&part).unwrap_or(0.0)).abs() < 1e-12,
                "{part:?} in {case}"
            );
        }
        assert!(chances.is_empty(), "{case}");
    }
}

fn hold_family<F: Family + Debug>() {
    for (semilength, seed) in iproduct!(0..=7, 0..12_u64) {
        let (size, rng) = (semilength + F::MIN_SIZE, &mut SeededRng::new(seed));
        let (spread, forbidden) =
            ([1, 3, 1000][seed as usize % 3], [0.0, 0.1, 0.3, 0.6][seed as usize / 3]);
        let mut draw =
            |_: &Part| (!rng.random_bool(forbidden)).then(|| rng.random_range(-spread..=spread));
        let costs: HashMap<Part, Option<i64>> =
            iproduct!(0..10, 0..10, 0..10).map(Part::from).map(|it| (it, draw(&it))).collect();
        let cost = |a: usize, b: usize, c: usize| costs[&[a, b, c]];
        let all = |parts_of: fn(&OrderedTree) -> Vec<Part>, max_degree: Option<usize>| {
            let priced = |object: F| {
                let tree = Some(object.to_tree())
                    .filter(|it| max_degree.is_none_or(|most| it.max_degree() <= most as u64))?;
                let parts = parts_of(&tree);
                Some((parts.iter().map(|it| costs[it]).sum::<Option<i64>>()?, object, parts))
            };
            F::all(size).unwrap().filter_map(priced).collect_vec()
        };
        let case = format!("{} {size}, seed {seed}", F::NAME);
        hold(&by_splits::<F, _>(size, cost).unwrap(), &all(splits, None), &case);
        for most in [None, Some(0), Some(1), Some(2), Some(3), Some(99)] {
            hold(
                &by_nodes::<F, _>(size, most, cost).unwrap(),
                &all(nodes, most),
                &format!("{case}, {most:?}"),
            );
        }
    }
}

#[test]
fn every_answer_is_that_of_brute_force() {
    hold_family::<Triangulation>();
    hold_family::<OrderedTree>();
    hold_family::<LatticePath>();
}

#[test]
fn a_split_is_a_node_of_the_binary_tree_in_inorder() {
    // The root is the second of four nodes, and the fourth node has the third as its child.
    let problem = by_splits::<BinaryTree, _>(4, |i, k, j| {
        -i32::from([[0, 2, 5], [2, 4, 5]].contains(&[i, k, j]))
    });
    assert_eq!(problem.unwrap().best().unwrap().1.to_string(), "[[.,.],[[.,.],.]]");
}

#[test]
fn samples_have_the_chances_of_their_weights() {
    let cost = |a: usize, b: usize, c: usize| {
        ((a + b) % 7 != 6).then_some(((a * 5 + b * b + 3 * c) % 4) as i64)
    };
    for problem in
        [by_splits::<OrderedTree, _>(7, cost).unwrap(), by_nodes(7, Some(3), cost).unwrap()]
    {
        let all: Vec<_> = problem.ascending().try_collect().unwrap();
        let (weighted, rng) = (problem.at_temperature(3.0).unwrap(), &mut SeededRng::new(1));
        let mut times = (0..100_000).map(|_| weighted.sample(rng).unwrap()).counts();
        let sum: f64 = all.iter().map(|it| f64::exp(-it.0 as f64 / 3.0)).sum();
        let square = |(cost, tree): &(i64, OrderedTree)| {
            let expected = 1e5 * f64::exp(-cost as f64 / 3.0) / sum;
            (times.remove(tree).unwrap_or(0) as f64 - expected).powi(2) / expected
        };
        let (squares, freedom) = (all.iter().map(square).sum::<f64>(), all.len() as f64 - 1.0);
        assert!(
            times.is_empty() && freedom > 10.0 && squares < freedom + 6.0 * (2.0 * freedom).sqrt(),
            "{squares}"
        );
        let coldest = problem.at_temperature(0.0).unwrap();
        let best = (0..2000).map(|_| coldest.sample(rng).unwrap()).unique().count();
        assert_eq!(problem.ties(), Ok(best.into()));
    }
}

#[test]
fn sums_are_exact_in_any_order() {
    // Every triangulation has each vertex but the ends as an apex once, so all have the same cost.
    let floats =
        by_splits::<Triangulation, _>(30, |_, k, _| 0.1 * (k as f64).powi(3) / 7.0).unwrap();
    assert_eq!(floats.ties().ok(), Triangulation::count_big(30).ok());
    let of = |costs: [i64; 3]| {
        by_splits::<Triangulation, _>(5, move |i, k, j| {
            costs[k - 1] - i64::from([i, k, j] == [1, 2, 3])
        })
        .unwrap()
    };
    let huge = of([i64::MAX, i64::MAX - 2, i64::MIN + 1]);
    assert_eq!((huge.best().unwrap().0, huge.ties()), (i64::MAX - 3, Ok(2_u8.into())));
    assert!(matches!(of([i64::MAX, 2, 0]).best(), Err(Error::Overflow { .. })));
    let costs = of([i64::MAX, 1, 0]).ascending().map(|it| it.ok().map(|it| it.0)).collect_vec();
    assert_eq!(costs, [Some(i64::MAX), Some(i64::MAX), None]);
    let widest = by_splits::<Triangulation, _>(3, |_, _, _| u64::MAX).unwrap();
    assert_eq!(widest.best().unwrap().0, u64::MAX);
}

#[test]
fn the_function_is_called_once_for_each_part() {
    let calls = AtomicUsize::new(0);
    let problem = by_splits::<Triangulation, _>(40, |i, _, j| {
        calls.fetch_add(1, Ordering::Relaxed) % (j - i)
    })
    .unwrap();
    let weighted = problem.at_temperature(1.0).unwrap();
    let _ = (
        problem.ties(),
        problem.ascending().nth(500),
        weighted.marginals(),
        weighted.sample(&mut SeededRng::new(1)),
    );
    assert_eq!(calls.load(Ordering::Relaxed), 40 * 39 * 38 / 6);
}

/// At this size the costs are not kept, and the partition function is far past the largest float.
#[test]
fn a_large_problem_is_stable() {
    let problem = by_splits::<Triangulation, _>(602, |i, k, _| u32::from(k - i > 1)).unwrap();
    let costs = problem.ascending().take(3).map(|it| it.unwrap().0).collect_vec();
    assert_eq!((costs, problem.ties()), (vec![0, 1, 1], Ok(UBig::ONE)));
    let hottest = problem.at_temperature(f64::INFINITY).unwrap();
    let log_catalan: f64 = (2..=600).map(|k| f64::ln(f64::from(600 + k) / f64::from(k))).sum();
    assert!((hottest.log_partition().unwrap() - log_catalan).abs() < 1e-9);
    assert_eq!(hottest.sample(&mut SeededRng::new(1)).unwrap().size(), 602);
    assert!(matches!(hottest.marginals(), Err(Error::TooMany { .. })));
}

#[test]
fn bad_input_says_what_and_where() {
    let with = |bad: f64| {
        by_nodes::<OrderedTree, _>(
            5,
            None,
            move |first, size, _| if [first, size] == [2, 2] { bad } else { 1.0 },
        )
    };
    for bad in [f64::NAN, f64::NEG_INFINITY, 1e301] {
        assert!(
            with(bad)
                .unwrap_err()
                .to_string()
                .starts_with(&format!("the cost of the node (2, 2, 1) is {bad:?},"))
        );
    }
    // Of the 14 trees, 3 have a third node with one leaf below it.
    let problem = with(f64::INFINITY).unwrap();
    assert_eq!(problem.ties(), Ok(11_u8.into()));
    assert!(
        [-1.0, f64::NAN]
            .iter()
            .all(|&it| matches!(problem.at_temperature(it), Err(Error::Temperature(_))))
    );
    assert!(matches!(
        problem.at_temperature(0.0).unwrap().log_partition(),
        Err(Error::Overflow { .. })
    ));

    let never = |_: usize, _: usize, _: usize| -> i32 { unreachable!() };
    for (error, message) in [
        (by_splits::<Triangulation, _>(1, never).unwrap_err(), "too small"),
        (by_splits::<Triangulation, _>(usize::MAX, never).unwrap_err(), "limit of 5000"),
        (by_nodes::<Triangulation, _>(400, None, never).unwrap_err(), "limit of 322"),
        (by_nodes::<Triangulation, _>(4000, Some(2), never).unwrap_err(), "limit of 3344"),
    ] {
        assert!(error.to_string().contains(message), "{error}");
    }
}
