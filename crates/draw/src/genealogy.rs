//! The paper's genealogical tree: every prefix of a tuple, as a child of the prefix before it.

use catalan_families::{Family, OrderedTree, Prefix, Walk};
use itertools::Itertools;

use crate::canvas::Canvas;
use crate::scene::{CHARACTER, Ink, LINE, Scene, Shape};
use crate::{DrawError, Format, dot, svg, tikz};

/// A prefix. The first is the empty one.
#[derive(Default)]
struct Member {
    digit: u32,
    depth: usize,
    parent: usize,
    /// The ranks of the first and the last tree that start with it.
    rows: [usize; 2],
    tree: Option<OrderedTree>,
}

/// The genealogy of the trees of `nodes` nodes, from left to right. Each path from its root spells
/// a tuple, and a node's children are the digits within its bounds.
///
/// ```
/// let picture = catalan_draw::genealogy(3, catalan_draw::Format::Text)?;
/// assert_eq!(picture, "●─┬─1───1───0  (1,1,0)\n  └─2───0───0  (2,0,0)\n");
/// # Ok::<(), catalan_draw::DrawError>(())
/// ```
///
/// # Errors
/// If `nodes` is 0, or those trees have more nodes in all than the format takes.
pub fn genealogy(nodes: usize, format: Format) -> Result<String, DrawError> {
    let (start, limit) = (Prefix::new(nodes)?, format.max_nodes());
    if !OrderedTree::count(nodes).is_ok_and(|count| count <= (limit / nodes) as u128) {
        return Err(DrawError::TooLarge { what: "picture", format, limit });
    }
    let (mut members, mut ancestors, mut row) = (vec![Member::default()], vec![0], 0);
    let _ = start.walk(|prefix| {
        let (depth, tree) = (prefix.digits().len(), prefix.to_tree());
        ancestors.truncate(depth);
        ancestors.iter().for_each(|&ancestor| members[ancestor].rows[1] = row);
        let (digit, parent, rows) = (prefix.digits()[depth - 1], ancestors[depth - 1], [row; 2]);
        row += usize::from(tree.is_some());
        ancestors.push(members.len());
        members.push(Member { digit, depth, parent, rows, tree });
        Walk::Descend
    });
    Ok(match format {
        Format::Text => text(&members),
        Format::Svg => svg::write(&scene(&members, nodes)),
        Format::Tikz => tikz::write(&scene(&members, nodes)),
        Format::Dot => graph(&members),
    })
}

fn text(members: &[Member]) -> String {
    let mut canvas = Canvas::default();
    canvas.write([0, 0], "●");
    for member in &members[1..] {
        let (x, [row, above]) =
            (4 * member.depth, [member, &members[member.parent]].map(|it| it.rows[0]));
        canvas.path(&[[x - 4, above], [x - 2, above], [x - 2, row], [x, row]]);
        canvas.write([x, row], &member.digit.to_string());
        member.tree.iter().for_each(|tree| canvas.write([x + 3, row], &tree.to_string()));
    }
    canvas.lines().join("\n") + "\n"
}

fn scene(members: &[Member], nodes: usize) -> Scene {
    const STEP: [f64; 2] = [52.0, 25.0];
    const MARGIN: f64 = 20.0;
    let at = |it: &Member| {
        let row = 1.0 + (it.rows[0] + it.rows[1]) as f64 / 2.0;
        [MARGIN + it.depth as f64 * STEP[0], MARGIN + row * STEP[1]]
    };
    let (right, caption) =
        (MARGIN + nodes as f64 * STEP[0] + 20.0, (2 * nodes + 1) as f64 * CHARACTER);
    let mut scene = Scene::new([
        right + caption + MARGIN,
        2.0 * MARGIN + (members[0].rows[1] + 1) as f64 * STEP[1],
    ]);
    for i in 1..=nodes {
        scene.label(Ink::Main, [MARGIN + i as f64 * STEP[0], LINE + 3.0], format!("t{i}"));
    }
    for member in &members[1..] {
        scene.line(Ink::Main, 1.0, [at(&members[member.parent]), at(member)]);
    }
    scene.disc(Ink::Main, at(&members[0]), 4.0);
    for member in &members[1..] {
        scene.shapes.push((Ink::Main, Shape::Ring { centre: at(member), radius: 9.5 }));
        scene.label(Ink::Main, at(member), member.digit);
        if let Some(tree) = &member.tree {
            scene.label(Ink::Main, [right + caption / 2.0, at(member)[1]], tree);
        }
    }
    scene
}

fn graph(members: &[Member]) -> String {
    let start = [
        "rankdir=LR;",
        "node [shape=circle, fixedsize=true, width=0.3, fontname=monospace];",
        "n0 [shape=point, width=0.1];",
    ];
    let statements = members.iter().enumerate().skip(1).flat_map(|(at, Member { digit, parent, tree, .. })| {
        let tuple = tree.iter().map(|tree| format!("t{at} [shape=plain, fixedsize=false, label=\"{tree}\"]; n{at} -> t{at} [style=invis];"));
        [format!("n{at} [label={digit}]; n{parent} -> n{at};")].into_iter().chain(tuple).collect_vec()
    });
    dot::graph(start.map(str::to_owned).into_iter().chain(statements))
}
