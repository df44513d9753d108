//! Branch and bound on the order of a matrix product, checked against dynamic programming.
//!
//! `cargo run --release --example matrix_chain [DIMENSION...]`
//!
//! A bracketing of m matrices is a tree of 2m - 1 nodes whose digits are all 0 or 2.

use std::error::Error;

use core_gen::{Family, OrderedTree, Prefix, Walk};
use itertools::Itertools;

const TEXTBOOK: [u32; 7] = [30, 35, 15, 5, 10, 20, 25];

fn cost(dimensions: &[u32], [low, split, high]: [usize; 3]) -> u128 {
    [low, split, high].map(|at| u128::from(dimensions[at])).iter().product()
}

/// No bracketing that starts with `digits` costs less. For a whole one it is the cost.
fn lower_bound(digits: &[u32], dimensions: &[u32]) -> u128 {
    // For each open product: its first matrix, and its split once the left factor is whole.
    let mut open: Vec<(usize, Option<usize>)> = Vec::new();
    let (mut placed, mut total) = (0, 0);
    for &digit in digits {
        if digit == 2 {
            open.push((placed, None));
            continue;
        }
        placed += 1;
        while let Some((low, Some(split))) = open.pop_if(|product| product.1.is_some()) {
            total += cost(dimensions, [low, split, placed]);
        }
        open.last_mut().into_iter().for_each(|product| product.1 = Some(placed));
    }
    // Whatever an open product still lacks is one of the dimensions to come.
    let least = (placed + 1..dimensions.len()).min_by_key(|&at| dimensions[at]).unwrap_or(placed);
    let pending =
        open.iter().map(|&(low, split)| cost(dimensions, [low, split.unwrap_or(least), least]));
    total + pending.sum::<u128>()
}

struct Outcome {
    cost: u128,
    tuple: Vec<u32>,
    visited: u64,
    /// The whole bracketings reached.
    reached: u64,
}

fn search(dimensions: &[u32], prunes: bool) -> Result<Outcome, Box<dyn Error>> {
    let mut best = Outcome { cost: u128::MAX, tuple: Vec::new(), visited: 0, reached: 0 };
    let _ = Prefix::new(2 * dimensions.len() - 3)?.walk(|prefix| {
        if !matches!(prefix.digits().last(), Some(0 | 2)) {
            return Walk::Skip;
        }
        let bound = lower_bound(prefix.digits(), dimensions);
        best.visited += 1;
        best.reached += u64::from(prefix.is_complete());
        if prefix.is_complete() && bound < best.cost {
            (best.cost, best.tuple) = (bound, prefix.digits().to_vec());
        }
        if prunes && bound >= best.cost { Walk::Skip } else { Walk::Descend }
    });
    Ok(best)
}

fn dynamic_programming(dimensions: &[u32]) -> u128 {
    let len = dimensions.len();
    let mut best = vec![vec![0; len]; len];
    for (low, high) in (2..len).flat_map(|span| (0..len).zip(span..len)) {
        let total = |split: usize| {
            best[low][split] + best[split][high] + cost(dimensions, [low, split, high])
        };
        best[low][high] = (low + 1..high).map(total).min().unwrap_or(0);
    }
    best[0][len - 1]
}

fn main() -> Result<(), Box<dyn Error>> {
    let given: Vec<u32> = std::env::args().skip(1).map(|it| it.parse()).try_collect()?;
    let dimensions = if given.is_empty() { &TEXTBOOK[..] } else { &given };
    if !(2..=17).contains(&dimensions.len()) {
        return Err("give from 2 to 17 dimensions".into());
    }
    let (pruned, whole, exact) =
        (search(dimensions, true)?, search(dimensions, false)?, dynamic_programming(dimensions));
    println!(
        "best: {} costs {}; dynamic programming gives {exact}",
        OrderedTree::new(pruned.tuple)?,
        pruned.cost
    );
    println!(
        "visited {} of {} prefixes and {} of {} bracketings",
        pruned.visited,
        whole.visited,
        pruned.reached,
        OrderedTree::count(dimensions.len() - 1)?
    );
    if pruned.cost == exact { Ok(()) } else { Err("the two disagree".into()) }
}

#[test]
fn pruning_keeps_the_optimum() {
    let (pruned, whole) = (search(&TEXTBOOK, true).unwrap(), search(&TEXTBOOK, false).unwrap());
    assert_eq!((pruned.cost, whole.reached), (15125, 42));
    assert!(pruned.visited < whole.visited);
    for dimensions in itertools::repeat_n([2, 7, 30], 7).multi_cartesian_product() {
        assert_eq!(search(&dimensions, true).unwrap().cost, dynamic_programming(&dimensions));
    }
}
