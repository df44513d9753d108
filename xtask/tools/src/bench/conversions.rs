//! Conversions of many small objects, and of one very large one.

use std::hint::black_box;

use anyhow::Result;
use catalan_families::{Family, FamilyKind, OrderedTree, SeededRng, with_family};
use catalan_tests::textbook::{Binary, Plane};
use itertools::Itertools;

use super::worker::{self, Operation};
use super::{Bench, Floor, entrant};

/// From the tuple to the family and back by the recursive definitions, as the tests have them.
fn textbook_round_trip(family: FamilyKind, tuple: &[u32]) -> Vec<u32> {
    let tree = black_box(Plane::from_tuple(tuple));
    let back = match family {
        FamilyKind::LatticePath => Plane::from_degree_word(&black_box(tree.degree_word())),
        FamilyKind::BinaryTree => Plane(black_box(Binary::from_forest(&tree.0)).forest()),
        FamilyKind::Triangulation => {
            let diagonals = black_box(Binary::from_forest(&tree.0).diagonals());
            Plane(Binary::from_diagonals(0, tuple.len(), &diagonals).forest())
        }
        _ => Plane::from_contour(&black_box(tree.contour())),
    };
    back.tuple()
}

/// The number of `trees` that come back from the family `F` unchanged.
fn returning<F: Family>(trees: &[OrderedTree]) -> u64 {
    trees.iter().filter(|&it| black_box(F::from_tree(it)).to_tree() == *it).count() as u64
}

pub(super) fn round_trips(bench: &Bench) -> Result<()> {
    let (nodes, rng) = (bench.size(16), &mut SeededRng::new(1));
    let trees: Vec<OrderedTree> =
        (0..100_000).map(|_| OrderedTree::sample(nodes, rng)).try_collect()?;
    for &family in FamilyKind::PAPER.iter().filter(|&&family| family != FamilyKind::Tree) {
        let returns =
            |tree: &&OrderedTree| textbook_round_trip(family, tree.tuple()) == tree.tuple();
        let theirs = || Ok(trees.iter().filter(returns).count() as u64);
        let ours = || Ok(with_family!(family, F => returning::<F>(&trees)));
        let count = trees.len() as u64;
        let times = bench.race(7, vec![entrant(count, theirs), entrant(count, ours)])?;
        let [theirs, ours] = [0, 1].map(|at| 1e9 * times[at] / trees.len() as f64);
        let work = format!("Tree to {family} and back, {nodes} nodes, × textbook");
        let detail = format!("{ours:.0} against {theirs:.0} ns");
        bench.report(&work, theirs / ours, Floor::AtLeast(3.0), &detail);
    }
    Ok(())
}

/// Each measurement is a process of its own, so that it has its own peak of memory.
pub(super) fn large(bench: &Bench) -> Result<()> {
    let sizes: [usize; 2] = if bench.is_quick { [1000, 10_000] } else { [1_000_000, 10_000_000] };
    for &operation in <Operation as clap::ValueEnum>::value_variants() {
        // For each family: the time and the memory a node, at each size.
        let mut costs = vec![[[f64::INFINITY; 2]; 2]; FamilyKind::PAPER.len()];
        for (_, family, size) in
            itertools::iproduct!(0..if bench.is_quick { 1 } else { 3 }, 0..costs.len(), 0..2)
        {
            let measured = worker::cost(operation, FamilyKind::PAPER[family], sizes[size])?;
            for (least, cost) in costs[family].iter_mut().zip(measured) {
                least[size] = least[size].min(cost / sizes[size] as f64);
            }
        }
        for (kind, (what, scale, unit)) in
            [("time", 1e9, "ns"), ("memory", 1e6, "bytes")].into_iter().enumerate()
        {
            let ratios = costs.iter().map(|cost| cost[kind]).zip(FamilyKind::PAPER);
            let Some(([small, large], family)) =
                ratios.max_by(|a, b| (a.0[1] / a.0[0]).total_cmp(&(b.0[1] / b.0[0])))
            else {
                continue;
            };
            let work = format!("{operation:?}: {what} a node at 10⁷ nodes over 10⁶, worst family");
            let detail = format!("{family}: {:.1} to {:.1} {unit}", scale * small, scale * large);
            bench.report(&work, large / small, Floor::AtMost(2.0), &detail);
        }
    }
    Ok(())
}
