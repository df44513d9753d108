//! Laws about constrained objects: all that is said of them is said of the filtered list.

use catalan_families::{
    Code, Constrained, Constraints, DyckWord, Family, Order, OrderedTree, Parentheses,
};
use itertools::{Itertools, iproduct};

use super::{Cost, Outcome, SizeLaw, must, same, same_items};
use crate::textbook::{Plane, paper};

/// The most nodes at which the whole of each list is ranked and every set of degrees is tried.
const THOROUGH: usize = 7;

/// The constraints see a family only through its code, so one family stands for each.
pub(crate) fn laws(family: &str) -> Vec<SizeLaw> {
    match family {
        OrderedTree::NAME => laws_of::<OrderedTree>(),
        Parentheses::NAME => laws_of::<Parentheses>(),
        _ => Vec::new(),
    }
}

fn laws_of<F: Family>() -> Vec<SizeLaw> {
    let law = |name, check| SizeLaw { name, cost: Cost::High, check };
    vec![
        law("constrained lists equal filtered ones", |nodes| each::<F>(nodes, 1, lists)),
        law("constrained rank is the position in the filtered list", |nodes| {
            each::<F>(nodes, 17, ranks)
        }),
        law("constrained shards join, and are even", |nodes| each::<F>(nodes, 19, shards)),
    ]
}

type Check = fn(&Constrained<Parentheses>, &[&DyckWord]) -> Outcome;

/// Checks the constraints with their words. Above the thorough sizes it takes one in `stride`.
fn each<F: Family>(nodes: usize, stride: usize, check: Check) -> Result<u64, String> {
    let tree = |tuple: Vec<u32>| {
        let plane = Plane::from_tuple(&tuple);
        let word =
            if F::DEFAULT_CODE == Code::Contour { plane.contour() } else { plane.degree_word() };
        (word, tuple.iter().fold(0_usize, |set, degree| set | 1 << degree), plane.statistics())
    };
    let trees =
        paper::tuples(&[], nodes, true, usize::MAX).into_iter().map(tree).sorted().collect_vec();
    let words: Vec<DyckWord> = must(trees.iter().map(|it| it.0.parse()).try_collect())?;
    let limits = || (0..=nodes).map(Some).chain([None]);
    let sets = (0..1_usize << nodes.min(THOROUGH)).filter(|set| set % 2 == 1 || *set < 7).map(Some);
    let plain = iproduct!([None], limits(), limits(), limits());
    let with_sets = iproduct!(sets, limits(), [None, Some(3)], limits());
    let step = |all: usize| if nodes > THOROUGH { all } else { 1 };
    // The contour code's lists take ten times as long.
    let stride = stride + if F::DEFAULT_CODE == Code::Contour { 12 } else { 0 };
    let mut checked = 0;
    for (set, leaves, degree, height) in
        plain.chain(with_sets.step_by(step(13))).step_by(step(stride))
    {
        let mut wanted = Constraints::new();
        if let Some(set) = set {
            wanted = must(wanted.degrees((0..nodes).filter(|it| set >> it & 1 == 1)))?;
        }
        wanted = leaves.map_or(wanted, |it| wanted.leaves(it));
        wanted = degree.map_or(wanted, |it| wanted.max_degree(it));
        wanted = height.map_or(wanted, |it| wanted.max_height(it));
        let kept = trees.iter().zip(&words).filter(|((_, degrees, values), _)| {
            set.is_none_or(|set| degrees & !set == 0)
                && leaves.is_none_or(|it| values[0] == it as u64)
                && degree.is_none_or(|it| values[3] <= it as u64)
                && height.is_none_or(|it| values[1] <= it as u64)
        });
        let (kept, set) =
            (kept.map(|it| it.1).collect_vec(), must(wanted.on::<F>(nodes - 1 + F::MIN_SIZE))?);
        check(&set.cast(), &kept).map_err(|fault| format!("under {wanted:?}, {fault}"))?;
        checked += kept.len() as u64;
    }
    Ok(checked)
}

fn in_order(words: &[&DyckWord], order: Order) -> impl Iterator<Item = Parentheses> {
    let at = move |at: usize| if order == Order::Ascending { at } else { words.len() - 1 - at };
    (0..words.len()).map(move |it| Parentheses::from_dyck_word(words[at(it)].clone()))
}

fn lists(set: &Constrained<Parentheses>, kept: &[&DyckWord]) -> Outcome {
    same("the count", set.count(), Ok(kept.len() as u128))?;
    same("the big count", set.count_big(), Ok(kept.len().into()))?;
    same("whether it is empty", set.is_empty(), Ok(kept.is_empty()))?;
    for &order in Order::ALL {
        same_items("the list", must(set.all_in_order(order))?, in_order(kept, order))?;
    }
    Ok(())
}

fn ranks(set: &Constrained<Parentheses>, kept: &[&DyckWord]) -> Outcome {
    for (rank, word) in (0..).zip(in_order(kept, Order::Ascending)).step_by(kept.len() / 140 + 1) {
        same("a rank", set.rank(&word), Ok(rank))?;
        same("the object of a rank", set.unrank(rank), Ok(word))?;
    }
    same("the object past the last", set.unrank(kept.len() as u128).ok(), None)
}

fn shards(set: &Constrained<Parentheses>, kept: &[&DyckWord]) -> Outcome {
    for &order in Order::ALL {
        let (all, mut start) = (must(set.all_in_order(order))?, 0);
        for index in 0..3 {
            let (shard, end) =
                (must(all.clone().shard(index, 3))?, kept.len() * (index as usize + 1) / 3);
            let expected = || in_order(kept, order).take(end).skip(start);
            same("the length of a shard", shard.remaining(), Ok((end - start) as u128))?;
            same("the last of a shard", shard.clone().last(), expected().last())?;
            same_items("a shard", shard, expected())?;
            start = end;
        }
    }
    Ok(())
}
