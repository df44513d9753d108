//! Reading by a grammar, at two sizes.

use anyhow::Result;
use catalan_families::{Family, FamilyKind, Object, OrderedTree, SeededRng};
use catalan_notation::Grammar;

use super::Floor::AtMost;
use super::{Bench, entrant};

const GRAMMARS: [(FamilyKind, &str); 5] = [
    (FamilyKind::BinaryTree, "nil | _ T T"),
    (FamilyKind::BinaryTree, "_ | T T +"),
    (FamilyKind::BinaryTree, "- | _ <T> <T>"),
    (FamilyKind::Parentheses, "ε | (T)T"),
    (FamilyKind::Tree, "_ | _(T,...)"),
];

/// A random tree, a path and a star, each with so many `nodes`.
fn shapes(nodes: usize) -> Result<[OrderedTree; 3]> {
    let (random, mut all) =
        (OrderedTree::sample(nodes, &mut SeededRng::new(1))?, OrderedTree::all(nodes)?);
    let (path, star) = all.next().zip(all.next_back()).expect("the size has several trees");
    Ok([random, path, star])
}

pub(super) fn growth(bench: &Bench) -> Result<()> {
    let sizes = if bench.is_quick { [100, 1000] } else { [100_000, 1_000_000] };
    for (family, rules) in GRAMMARS {
        let (grammar, mut entrants) = (&Grammar::new(family, rules)?, Vec::new());
        for nodes in sizes {
            for tree in shapes(nodes)? {
                let text = grammar.write(&Object::from_tree(family, &tree))?;
                entrants.push(entrant(nodes as u64 - 1, move || {
                    Ok(grammar.parse(&text)?.semilength() as u64)
                }));
            }
        }
        let times = bench.race(3, entrants)?;
        let a_node = |size: usize, shape: usize| 1e9 * times[3 * size + shape] / sizes[size] as f64;
        let growth = (0..3).map(|shape| a_node(1, shape) / a_node(0, shape)).fold(0.0, f64::max);
        let [random, path, star] = [0, 1, 2].map(|shape| a_node(1, shape));
        let detail = format!("{random:.0}, {path:.0} and {star:.0} ns a node: random, path, star");
        let rules = rules.replace('|', "\\|");
        let work = format!("reading by `{rules}`, growth of the time a node from 10⁵ to 10⁶ nodes");
        bench.report(&work, growth, AtMost(1.5), &detail);
    }
    Ok(())
}
