//! Trees as Graphviz graphs.

use catalan_families::{FamilyKind, Object};

use crate::scene::Ink;
use crate::svg::colour;
use crate::tidy::skeleton;

pub(crate) fn graph(statements: impl IntoIterator<Item = String>) -> String {
    let body: String = statements.into_iter().map(|statement| format!("  {statement}\n")).collect();
    format!(
        "digraph {{\n  graph [ordering=out, fontname=monospace, fontsize=11, ranksep=0.25, nodesep=0.25];\n  edge [arrowhead=none];\n{body}}}\n"
    )
}

/// A captioned cluster. A binary tree keeps its empty subtrees, which tell left from right.
pub(crate) fn cluster(
    number: usize,
    object: &Object,
    caption: &str,
    is_coloured: bool,
) -> Vec<String> {
    let (tree, is_binary) = (skeleton(object), object.family() == FamilyKind::BinaryTree);
    let ink = |edge: usize| colour(if is_coloured { Ink::Part(edge) } else { Ink::Main });
    let mut lines = vec![
        format!("subgraph cluster_{number} {{"),
        format!("  graph [label=\"{caption}\", labelloc=b, peripheries=0];"),
        "  node [shape=point, width=0.12];".to_owned(),
    ];
    let mut binary_nodes = 0..;
    for (node, parent) in tree.parents().into_iter().enumerate() {
        let (faint, main) = (colour(Ink::Faint), colour(Ink::Main));
        let (look, edge) = match (is_binary, tree.tuple()[node]) {
            (true, 0) => (format!("color=\"{faint}\", width=0.05"), faint),
            (true, _) => (format!("color=\"{}\"", ink(binary_nodes.next().unwrap_or(0))), main),
            _ => (format!("color=\"{main}\""), ink(node.saturating_sub(1))),
        };
        lines.push(format!("  n{number}_{node} [{look}];"));
        lines.extend(
            parent.map(|parent| {
                format!("  n{number}_{parent} -> n{number}_{node} [color=\"{edge}\"];")
            }),
        );
    }
    lines.push("}".to_owned());
    lines
}
