//! The library beside the compiled specification, on the paths that are not proved.

use std::fmt::Debug;

use anyhow::{Context, Result, ensure};
use catalan_families::{
    Backend, Code, Family, FamilyKind, Listing, Method, Order, OrderedTree, SeededRng, with_family,
};
use indicatif::HumanCount;
use itertools::{Itertools, iproduct};

use super::Lake;

/// Numbers of nodes on both sides of each change of storage or path.
const SIZES: [usize; 12] = [15, 16, 17, 24, 25, 32, 33, 34, 35, 65, 66, 256];
const LARGE: [usize; 3] = [1000, 5000, 20_000];

/// The specification recurses on depth, and takes time in proportion to it.
const DEEPEST: usize = 2000;

/// The trees that are listed from each random start.
const STRETCH: usize = 150;

/// The columns of the oracle's `objects`.
const FAMILIES: [FamilyKind; 5] = [
    FamilyKind::Parentheses,
    FamilyKind::BinaryTree,
    FamilyKind::Triangulation,
    FamilyKind::LatticePath,
    FamilyKind::Gambler,
];

pub(super) fn run(lake: &Lake, max_nodes: usize, seed: u64) -> Result<()> {
    let (mut small, mut listed, mut large) = (0, 0, 0);
    for nodes in 1..=max_nodes {
        let edges = (nodes - 1).to_string();
        let tuples = lake.oracle(&["listing", &edges], "")?;
        small += stretch(lake, &tuples, OrderedTree::all(nodes)?)?;
        ranks(&trees(&tuples)?)?;
        let (mut listing, mut shown) = (OrderedTree::all(nodes)?, Vec::new());
        while let Some(change) = listing.next_change() {
            shown.extend_from_slice(change.digits());
        }
        same("Algorithm 1's digits", shown, numbers(&lake.oracle(&["output", &edges], "")?)?)?;
    }
    let rng = &mut SeededRng::new(seed);
    for (nodes, &method) in iproduct!(SIZES, Method::ALL) {
        let first = OrderedTree::sample_with(nodes, method, rng)?;
        let tuples = lake.oracle(&["after", &STRETCH.to_string()], &line(&first))?;
        let listing = OrderedTree::all(nodes)?.start_from(&first).limit(STRETCH as u128);
        listed += stretch(lake, &tuples, listing)?;
    }
    for nodes in LARGE {
        let mut sample: Vec<_> = (0..3).map(|_| OrderedTree::sample(nodes, rng)).try_collect()?;
        let mut ends = OrderedTree::all(nodes.min(DEEPEST))?;
        sample.extend(ends.next().into_iter().chain(ends.next_back()));
        large += conversions(lake, &sample)?.len();
    }
    let [small, listed, most] =
        [small, listed, LARGE[LARGE.len() - 1]].map(|it| HumanCount(it as u64));
    let [first, .., last] = SIZES;
    println!(
        "compared: all {small} trees of up to {max_nodes} nodes; {listed} in stretches of lists of \
         {first} to {last} nodes; {large} of up to {most} nodes\n"
    );
    Ok(())
}

fn numbers(line: &str) -> Result<Vec<u32>> {
    Ok(line.split_whitespace().map(str::parse).try_collect()?)
}

fn trees(lines: &str) -> Result<Vec<OrderedTree>> {
    lines.lines().map(|it| Ok(OrderedTree::new(numbers(it)?)?)).collect()
}

fn line(tree: &OrderedTree) -> String {
    tree.tuple().iter().join(" ") + "\n"
}

fn same<A: PartialEq<B> + Debug, B: Debug>(
    what: &str,
    library: impl IntoIterator<Item = A>,
    specified: impl IntoIterator<Item = B>,
) -> Result<()> {
    for (at, pair) in library.into_iter().zip_longest(specified).enumerate() {
        let (ours, theirs) = pair.left_and_right();
        ensure!(
            ours.as_ref().zip(theirs.as_ref()).is_some_and(|(ours, theirs)| ours == theirs),
            "FAIL: {what}, item {at}\n  library:       {:.500}\n  specification: {:.500}",
            format!("{ours:?}"),
            format!("{theirs:?}")
        );
    }
    Ok(())
}

/// Both ways under both codes. It gives each tree's five objects under the degree code.
fn conversions(lake: &Lake, trees: &[OrderedTree]) -> Result<Vec<Vec<String>>> {
    let table = lake.oracle(&["objects"], &trees.iter().map(line).join(""))?;
    let rows = table.lines().map(|row| row.split('\t').collect_vec()).collect_vec();
    for (column, (code, kind)) in iproduct!([Code::Contour, Code::Degree], FAMILIES).enumerate() {
        let (texts, code_name) = (rows.iter().map(|row| row[column]), code.name());
        with_family!(kind, F => {
            let made = trees.iter().map(|tree| F::from_tree_with(tree, code).to_string());
            same(&format!("tree to {kind} under {code_name}"), made, texts.clone())?;
            let back = texts.map(|text| text.parse::<F>().ok().map(|it| it.to_tree_with(code)));
            same(&format!("{kind} to tree under {code_name}"), back, trees.iter().cloned().map(Some))?;
        });
    }
    Ok(rows.iter().map(|row| row[FAMILIES.len()..].iter().map(|&it| it.into()).collect()).collect())
}

/// Holds each way of running through `listing` to the oracle's tuples, and counts those.
fn stretch(lake: &Lake, tuples: &str, listing: Listing<OrderedTree>) -> Result<usize> {
    let trees = trees(tuples)?;
    let objects = conversions(lake, &trees)?;
    let tuples: Vec<Vec<u32>> = tuples.lines().map(numbers).try_collect()?;
    for backend in Backend::available() {
        let listing = listing.clone().with_backend(backend);
        let context = format!("the list of {} nodes on {backend:?}", listing.size());
        trees_listed(&listing, &tuples, &objects).context(context.clone())?;
        for (column, kind) in FAMILIES.into_iter().enumerate() {
            let texts = objects.iter().map(|row| &*row[column]).collect_vec();
            with_family!(kind, F => objects_listed(listing.clone().cast::<F>(), &texts))
                .context(format!("{context}, as {kind}"))?;
        }
    }
    Ok(trees.len())
}

fn trees_listed(
    all: &Listing<OrderedTree>,
    tuples: &[Vec<u32>],
    objects: &[Vec<String>],
) -> Result<()> {
    let texts = tuples.iter().map(|it| format!("({})", it.iter().join(","))).collect_vec();
    objects_listed(all.clone(), &texts.iter().map(String::as_str).collect_vec())?;
    let (mut stepped, mut visited) = (all.clone(), Vec::new());
    let steps = std::iter::from_fn(|| stepped.next_tuple().map(<[u32]>::to_vec));
    same("next_tuple", steps, tuples.iter().cloned())?;
    all.clone().for_each_tuple(|tuple| visited.push(tuple.to_vec()));
    same("for_each_tuple", visited, tuples.iter().cloned())?;
    let mut digits = Vec::new();
    all.tuple_blocks()?
        .for_each(|block| digits.extend(block.digits().iter().map(|&it| u32::from(it))));
    same("tuple_blocks", digits, tuples.concat())?;
    if all.size() <= 1 + catalan_families::limits::MAX_PACKED_SEMILENGTH {
        let mut words = Vec::new();
        all.word_blocks()?.for_each(|block| words.extend_from_slice(block));
        let pack = |word: &str| word.bytes().fold(0, |bits, it| 2 * bits + u64::from(it == b'('));
        same("word_blocks", words, objects.iter().map(|row| pack(&row[0])))?;
    }
    Ok(())
}

fn objects_listed<F: Family>(listing: Listing<F>, texts: &[&str]) -> Result<()> {
    let (forwards, text) = (texts.iter().copied(), |it: F| it.to_string());
    same("the iterator", listing.clone().map(text), forwards.clone())?;
    same("the iterator from its end", listing.clone().rev().map(text), forwards.clone().rev())?;
    let mut written = Vec::new();
    listing.clone().write_lines(&mut written)?;
    same("write_lines", String::from_utf8(written)?.lines(), forwards.clone())?;
    let last = listing.clone().next_back().context("the list is empty")?;
    let down = F::all(last.size())?.with_backend(listing.backend()).in_order(Order::Descending);
    same("descending", down.start_from(&last).take(texts.len()).map(text), forwards.rev())
}

fn ranks(trees: &[OrderedTree]) -> Result<()> {
    let places = || 0..trees.len() as u128;
    same("rank", trees.iter().map(|it| it.rank().ok()), places().map(Some))?;
    let unranked = places().map(|rank| OrderedTree::unrank(trees[0].size(), rank).ok());
    same("unrank", unranked, trees.iter().cloned().map(Some))
}

#[test]
fn a_wrong_a_missing_and_an_extra_item_are_each_found() {
    assert!(same("it", [1, 2], [1, 2]).is_ok());
    for library in [vec![1, 3], vec![1], vec![1, 2, 3]] {
        assert!(same("it", library, [1, 2]).is_err());
    }
}
