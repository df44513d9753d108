//! Laws about the generator itself.

use std::ops::ControlFlow;

use catalan_families::{Backend, Family, Listing, Order, OrderedTree, Prefix, Walk};
use itertools::{Itertools, iproduct};

use super::{Cost, Outcome, SizeLaw, must, same, same_items};
use crate::textbook::{catalan, paper};

pub(crate) fn laws() -> Vec<SizeLaw> {
    let law = |name, cost, check| SizeLaw { name, cost, check };
    vec![
        law("the stream is the paper's recursion", Cost::Low, recursion),
        law("the difference stream has C(n) - 1 digits", Cost::Low, differences),
        law("the tuned path is the stream, on every back end", Cost::Low, tuned),
        law("a prefix counts its completions", Cost::High, genealogy),
    ]
}

fn recursion(nodes: usize) -> Result<u64, String> {
    let mut checked = 0;
    for &order in Order::ALL {
        let mut trees = must(OrderedTree::all(nodes))?.in_order(order);
        let flow =
            paper::generate(&mut Vec::new(), nodes, order == Order::Ascending, &mut |tuple| {
                checked += 1;
                let outcome = same("the next tuple", trees.next_tuple(), Some(tuple));
                outcome.map_or_else(ControlFlow::Break, ControlFlow::Continue)
            });
        flow.break_value().map_or(Ok(()), Err)?;
        same("the tuple past the last", trees.next_tuple(), None)?;
    }
    same("the number of tuples", u128::from(checked), 2 * catalan(nodes - 1))?;
    Ok(checked)
}

fn differences(nodes: usize) -> Result<u64, String> {
    let mut checked = 0;
    for &order in Order::ALL {
        let mut trees = must(OrderedTree::all(nodes))?.in_order(order);
        let (mut changes, mut tuple, mut digits) = (trees.clone(), vec![0; nodes], 0);
        while let Some(change) = changes.next_change() {
            tuple[change.position()..nodes - 1].copy_from_slice(change.digits());
            same("the patched tuple", Some(&tuple[..]), trees.next_tuple())?;
            digits += change.digits().len() as u128;
            checked += 1;
        }
        same("the number of digits", digits, catalan(nodes) - 1)?;
    }
    Ok(checked)
}

fn tuned(nodes: usize) -> Result<u64, String> {
    let mut checked = 0;
    for (&order, backend) in iproduct!(Order::ALL, Backend::available().collect_vec()) {
        let trees = must(OrderedTree::all(nodes))?.in_order(order).with_backend(backend);
        tuned_forms(&trees).map_err(|fault| format!("{backend}, {order}: {fault}"))?;
        checked += trees.count() as u64;
    }
    Ok(checked)
}

fn tuned_forms(trees: &Listing<OrderedTree>) -> Outcome {
    let mut plain = trees.clone();
    let flow = trees.clone().try_for_each_tuple(|tuple| {
        let outcome = same("a visited tuple", Some(tuple), plain.next_tuple());
        outcome.map_or_else(ControlFlow::Break, ControlFlow::Continue)
    });
    flow.break_value().map_or(Ok(()), Err)?;
    same("the first tuple not visited", plain.next_tuple(), None)?;

    let (mut plain, mut blocks) = (trees.clone(), must(trees.tuple_blocks())?);
    while let Some(block) = blocks.next_block() {
        for tuple in block.tuples() {
            let expected = plain.next_tuple().unwrap_or_default();
            if !tuple.iter().map(|&digit| u32::from(digit)).eq(expected.iter().copied()) {
                return Err(format!("a block has {tuple:?}, not {expected:?}"));
            }
        }
    }
    same("the first tuple in no block", plain.next_tuple(), None)?;

    let pack = |tuple: &[u32]| {
        let runs = tuple[..tuple.len() - 1].iter();
        runs.fold(0_u64, |word, &ups| 2 * (((word + 1) << ups) - 1))
    };
    let (mut plain, mut blocks) = (trees.clone(), must(trees.word_blocks())?);
    while let Some(block) = blocks.next_block() {
        block
            .iter()
            .try_for_each(|&word| same("a word", Some(word), plain.next_tuple().map(pack)))?;
    }
    same("the first word in no block", plain.next_tuple(), None)
}

fn genealogy(nodes: usize) -> Result<u64, String> {
    let (mut checked, mut outcome, mut trees) = (0, Ok(()), Vec::new());
    let _ = must(Prefix::new(nodes))?.walk(|prefix| {
        let completions = paper::tuples(prefix.digits(), nodes, true, usize::MAX).len() as u128;
        let bounds = (!prefix.is_complete()).then(|| paper::bounds(prefix.digits(), nodes));
        let found = (prefix.completions(), prefix.completions_big(), prefix.bounds());
        outcome =
            same(&format!("{prefix:?}"), found, (Ok(completions), Ok(completions.into()), bounds));
        trees.extend(prefix.to_tree().map(OrderedTree::into_tuple));
        checked += 1;
        if outcome.is_ok() { Walk::Descend } else { Walk::Stop }
    });
    outcome?;
    same_items("the walk", trees, paper::tuples(&[], nodes, true, usize::MAX))?;
    Ok(checked)
}
