//! The promises of `Search`. The example `compare_searches` tests how near it comes.

use std::collections::HashSet;
use std::ops::ControlFlow;

use catalan_optimize::*;
use catalan_triangulations::Triangulation;
use itertools::iproduct;

/// A cost with no structure, which forbids one tree in five.
fn noise(tree: &OrderedTree) -> Option<i64> {
    let hash = tree.tuple().iter().fold(7_u64, |hash, &it| {
        (hash ^ u64::from(it)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(23)
    });
    (hash % 5 != 0).then_some((hash >> 40) as i64 - (1 << 23))
}

#[test]
fn no_tree_is_evaluated_twice_and_the_best_of_them_is_reported() {
    let none = Constraints::new();
    let all = [
        none,
        none.max_degree(2),
        none.degrees([0, 2]).unwrap(),
        none.degrees([0, 1, 4]).unwrap(),
        none.leaves(3).max_height(5),
    ];
    for (constraints, nodes) in iproduct!(all, [3, 5, 9, 31]) {
        let count = constraints.count(nodes).unwrap().min(3000) as u64;
        for budget in
            [1, 2, count.saturating_sub(1), count, count + 1].into_iter().filter(|&it| it > 0)
        {
            let mut seen = HashSet::new();
            let search = Search::new(budget).seed(budget).with_constraints(constraints);
            let found = search.run(nodes, |tree: &OrderedTree| {
                assert!(
                    constraints.allows(tree) && tree.size() == nodes && seen.insert(tree.clone())
                );
                noise(tree)
            });
            let total = constraints.count(nodes).unwrap();
            assert_eq!(seen.len() as u128, total.min(budget.into()));
            let found =
                found.map(|it| (it.cost, noise(&it.object), it.evaluations, it.is_proved_best));
            let expected = seen
                .iter()
                .filter_map(noise)
                .min()
                .map(|it| (it, Some(it), seen.len() as u64, total <= budget.into()));
            assert!(
                found.is_ok() || (found == Err(Error::NoneAllowed)) == (total <= budget.into())
            );
            assert_eq!(found.ok(), expected, "{constraints:?} {nodes} {budget}");
        }
    }
}

#[test]
fn a_seed_fixes_the_result_and_the_scale_of_the_cost_does_not_matter() {
    let run = |seed: u64, scale: f64| {
        let cost = |it: &Triangulation| {
            scale * it.diagonals().map(|(i, j)| ((i * j) % 11) as f64).sum::<f64>()
        };
        Search::new(500).seed(seed).run(30, cost).unwrap().object
    };
    assert_ne!(run(1, 1.0), run(2, 1.0));
    assert!(
        [1.0, 2_f64.powi(-300), 2_f64.powi(300)].iter().all(|&scale| run(1, scale) == run(1, 1.0))
    );
}

#[test]
fn progress_sees_the_best_so_far_and_can_stop_the_search() {
    let mut shown = Vec::new();
    let found = Search::new(1000).run_with_progress(
        30,
        |it: &OrderedTree| it.path_length(),
        |best| {
            shown.push((best.evaluations, std::cmp::Reverse(best.cost)));
            if best.evaluations == 200 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        },
    );
    assert!(shown.iter().map(|it| it.0).eq(1..=200) && shown.is_sorted_by_key(|it| it.1));
    assert_eq!(found.map(|it| (it.evaluations, it.cost)), Ok((200, shown[199].1.0)));
}

#[test]
fn a_search_goes_on_where_nearly_every_move_fails() {
    let search = Search::new(20).with_constraints(Constraints::new().degrees([0, 10_000]).unwrap());
    assert_eq!(search.run(20_001, |_: &OrderedTree| 0).unwrap().evaluations, 20);
}

#[test]
fn bad_input_is_refused() {
    let run = |budget: u64, nodes: usize, cost: f64| {
        Search::new(budget).run(nodes, |_: &OrderedTree| cost)
    };
    assert_eq!(run(0, 5, 1.0), Err(Error::NoBudget));
    assert!(matches!(run(100, 30, f64::INFINITY), Err(Error::NoneFound { evaluations: 100, .. })));
    assert!(run(9, 3, f64::NAN).unwrap_err().to_string().starts_with("the cost of (1,1,0) is NaN"));
    assert!(matches!(run(u64::MAX, 50, 1.0), Err(Error::TooMany { .. })));
    assert!(run(u64::MAX, 5, 1.0).unwrap().is_proved_best);
    assert!([0, 1_000_000].iter().all(|&nodes| matches!(run(9, nodes, 1.0), Err(Error::Size(_)))));
}
