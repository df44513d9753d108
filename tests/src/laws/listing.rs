//! Laws about a family's whole listing of one size.

use catalan_families::rayon::prelude::*;
use catalan_families::{Backend, Code, Family, Listing, Order, OrderedTree};
use itertools::Itertools;

use super::{Cost, SizeLaw, must, same, same_items};
use crate::textbook::{catalan, paper};
use crate::{Modelled, Specimen};

pub(crate) fn laws<F: Modelled>() -> Vec<SizeLaw> {
    let law = |name, cost, check| SizeLaw { name, cost, check };
    vec![
        law("the listing is the textbook's, in both orders", Cost::High, textbook::<F>),
        law("rank is the position in the listing", Cost::Low, positions::<F>),
        law("a listing resumes at any rank", Cost::High, resumes::<F>),
        law("shards join, and are even", Cost::High, shards::<F>),
        law("written lines are the objects, on every back end", Cost::High, lines::<F>),
    ]
}

fn all<F: Family>(nodes: usize) -> Result<Listing<F>, String> {
    must(F::all(nodes - 1 + F::MIN_SIZE))
}

/// The paper's order on tuples is the order of their degree words.
fn textbook<F: Modelled>(nodes: usize) -> Result<u64, String> {
    let mut checked = 0;
    for &order in Order::ALL {
        let tuples = paper::tuples(&[], nodes, order == Order::Ascending, usize::MAX);
        let trees: Vec<OrderedTree> = must(tuples.into_iter().map(OrderedTree::new).collect())?;
        let texts = trees.iter().map(|tree| F::textbook(&Specimen::new(tree), Code::Degree));
        let listed = all::<F>(nodes)?.in_order(order).map(|object| object.to_string());
        checked += same_items("the listing", listed, texts)?;
    }
    same("whether it ascends", all::<F>(nodes)?.is_sorted_by(|one, other| one < other), true)?;
    Ok(checked)
}

fn positions<F: Family>(nodes: usize) -> Result<u64, String> {
    const SHARDS: u64 = 64;
    let (size, count) = (nodes - 1 + F::MIN_SIZE, catalan(nodes - 1));
    same("the count", must(F::count(size))?, count)?;
    same("the object past the last", F::unrank(size, count).ok(), None)?;
    sum_in_parallel(SHARDS, &|index| {
        let [start, end] = [index, index + 1].map(|it| count * u128::from(it) / u128::from(SHARDS));
        let ranks = must(all::<F>(nodes)?.shard(index, SHARDS))?.map(|object| object.rank());
        same_items(&format!("the ranks from {start}"), ranks, (start..end).map(Ok))
    })
}

/// The sum of `count` over the numbers below `len`, or the error of the least number that has one.
fn sum_in_parallel(
    len: u64,
    count: &(dyn Fn(u64) -> Result<u64, String> + Sync),
) -> Result<u64, String> {
    (0..len).into_par_iter().map(count).collect::<Vec<_>>().into_iter().sum()
}

fn resumes<F: Family>(nodes: usize) -> Result<u64, String> {
    let objects = all::<F>(nodes)?.collect_vec();
    for (rank, object) in objects.iter().enumerate() {
        let up = must(all::<F>(nodes)?.start_at(rank as u128))?;
        same("what remains", up.remaining(), Some((objects.len() - rank) as u128))?;
        same_items("the resumed listing", up.take(2), objects[rank..].iter().take(2).cloned())?;
        let down = must(all::<F>(nodes)?.in_order(Order::Descending).start_at(rank as u128))?;
        same_items("the descent", down.take(2), objects[..=rank].iter().rev().take(2).cloned())?;
        same("nth", all::<F>(nodes)?.nth(rank).as_ref(), Some(object))?;
    }
    Ok(objects.len() as u64)
}

fn shards<F: Family>(nodes: usize) -> Result<u64, String> {
    let mut checked = 0;
    for (&order, shards) in Order::ALL.iter().cartesian_product([1, 2, 7, 50]) {
        let whole = all::<F>(nodes)?.in_order(order);
        let parts: Vec<Listing<F>> =
            must((0..shards).map(|index| whole.clone().shard(index, shards)).collect())?;
        let lengths = parts.iter().map(|part| part.clone().fold(0_u64, |count, _| count + 1));
        let (least, most) = lengths.minmax().into_option().unwrap_or_default();
        same("whether the shards are even", most - least <= 1, true)?;
        checked += same_items("the joined shards", parts.into_iter().flatten(), whole)?;
    }
    Ok(checked)
}

fn lines<F: Family>(nodes: usize) -> Result<u64, String> {
    let mut checked = 0;
    for (backend, &order) in
        Backend::available().collect_vec().into_iter().cartesian_product(Order::ALL)
    {
        let listing = all::<F>(nodes)?.in_order(order).with_backend(backend);
        let mut written = Vec::new();
        must(listing.clone().write_lines(&mut written))?;
        let written = must(String::from_utf8(written))?;
        let lines = written.split_inclusive('\n').map(str::to_owned);
        checked += same_items(backend.name(), lines, listing.map(|object| format!("{object}\n")))?;
    }
    Ok(checked)
}
