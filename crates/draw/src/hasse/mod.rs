//! The Hasse diagram of the Tamari lattice.

mod layout;

use catalan_families::{BinaryTree, Family, FamilyKind, Object, Route, SizeError};
use catalan_neighbours::tamari::upper_covers;
use itertools::Itertools;

use crate::canvas::side_by_side;
use crate::scene::{Ink, Palette, Scene, Shape};
use crate::{DrawError, Format, dot, family, svg, tikz};

/// The Tamari lattice on the binary trees of `nodes` nodes, with the least at the bottom and each
/// drawn as its object of `family`. DOT has the objects' text forms, and text has a row for each level.
///
/// ```
/// use catalan_draw::families::FamilyKind;
/// use catalan_draw::{Format, tamari};
///
/// assert_eq!(tamari(3, FamilyKind::Parentheses, Format::Dot)?.matches("->").count(), 5);
/// # Ok::<(), catalan_draw::DrawError>(())
/// ```
///
/// # Errors
/// Above 6 nodes, or 5 for TikZ and 9 for DOT.
pub fn tamari(nodes: usize, family: FamilyKind, format: Format) -> Result<String, DrawError> {
    let limit = match format {
        Format::Tikz => 5,
        Format::Text | Format::Svg => 6,
        Format::Dot => 9,
    };
    SizeError::at_most(nodes, limit, "the Tamari lattice in this format")?;
    // In descending order, each tree comes before those above it.
    let trees = BinaryTree::all(nodes)?.rev().collect_vec();
    let index = |tree: BinaryTree| trees.partition_point(|it| *it > tree);
    let edges = trees
        .iter()
        .enumerate()
        .flat_map(|(low, tree)| upper_covers(tree).map(move |it| [low, index(it)]));
    let edges = edges.sorted().collect_vec();
    let objects = trees.iter().map(|it| Route::to(family).apply(&it.into())).collect_vec();
    let places = || {
        let mirrors =
            trees.iter().map(|it| index(it.apply(catalan_families::Map::Swap))).collect_vec();
        layout::places(&edges, &mirrors)
    };
    Ok(match format {
        Format::Text => text(&objects, &edges),
        Format::Svg => svg::write(&scene(&objects, &edges, &places())),
        Format::Tikz => tikz::write(&scene(&objects, &edges, &places())),
        Format::Dot => {
            let look = ["rankdir=BT;", "node [shape=plain, fontname=monospace, fontsize=11];"]
                .map(str::to_owned);
            let nodes =
                objects.iter().enumerate().map(|(at, it)| format!("n{at} [label=\"{it}\"];"));
            let edges = edges.iter().map(|[low, high]| format!("n{low} -> n{high};"));
            dot::graph(look.into_iter().chain(nodes).chain(edges))
        }
    })
}

fn scene(objects: &[Object], edges: &[[usize; 2]], places: &[[i64; 2]]) -> Scene {
    let figures = objects.iter().map(|it| family::figure(it, Palette::Plain)).collect_vec();
    let radius = figures.iter().map(Scene::reach).fold(0.0, f64::max) + 7.0;
    let [left, top] = [0, 1].map(|axis| places.iter().map(|it| it[axis]).min().unwrap_or(0));
    let at = |node: usize| {
        [places[node][0] - left, places[node][1] - top]
            .map(|it| 12.0 + radius * (1.0 + it as f64 / layout::RADIUS as f64))
    };
    let mut scene =
        Scene::new([0, 1].map(|axis| {
            (0..places.len()).map(|it| at(it)[axis]).fold(0.0, f64::max) + radius + 12.0
        }));
    edges.iter().for_each(|edge| {
        scene.shapes.push((Ink::Part(0), Shape::Line { points: edge.map(at).into(), width: 1.6 }))
    });
    for (node, figure) in figures.into_iter().enumerate() {
        scene.shapes.push((Ink::Part(0), Shape::Ring { centre: at(node), radius }));
        let origin = [0, 1].map(|axis| at(node)[axis] - figure.size[axis] / 2.0);
        scene.place(figure, origin);
    }
    scene
}

/// Each figure has a number, and under it the numbers of those just above it.
fn text(objects: &[Object], edges: &[[usize; 2]]) -> String {
    let levels = layout::levels(objects.len(), edges);
    let order = (0..objects.len()).sorted_by_key(|&it| std::cmp::Reverse(levels[it])).collect_vec();
    let number = |node: usize| 1 + order.iter().take_while(|&&it| it != node).count();
    let cell = |&node: &usize| {
        let above =
            edges.iter().filter(|it| it[0] == node).map(|it| number(it[1])).sorted().join(", ");
        let label =
            format!("{}{}{above}", number(node), if above.is_empty() { "" } else { " is below " });
        [family::text(&objects[node]), vec![objects[node].to_string(), label]].concat()
    };
    let row = |nodes: &[usize]| {
        let cells = nodes.iter().map(cell).collect_vec();
        let width = cells.iter().flatten().map(|it| it.chars().count() + 3).max().unwrap_or(0);
        side_by_side(&cells, &vec![width; cells.len()])
    };
    order.chunk_by(|&one, &other| levels[one] == levels[other]).map(row).join("\n")
}
