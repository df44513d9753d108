//! What the two kinds of tree share.

use catalan_families::OrderedTree;

use crate::canvas::Canvas;
use crate::scene::{Ink, Scene, WIDEST, stroke};
use crate::svg::colour;
use crate::tidy;

/// How a node looks, and the edge above it.
pub(crate) struct Look {
    pub(crate) node: Ink,
    pub(crate) edge: Ink,
    /// As a share of the usual stroke.
    pub(crate) width: f64,
}

impl Look {
    /// The style of an empty subtree of a binary tree.
    pub(crate) const EMPTY: Self = Self { node: Ink::Faint, edge: Ink::Faint, width: 0.5 };

    fn is_empty(&self) -> bool {
        self.node == Ink::Faint
    }
}

/// A tree with a look for each node, in preorder.
pub(crate) struct Dressed(pub(crate) OrderedTree, pub(crate) Vec<Look>);

impl Dressed {
    /// Where there is room, nodes are `usual` apart across and down, and their radius is `largest`.
    pub(crate) fn figure(&self, usual: [f64; 2], largest: f64) -> Scene {
        let nodes = tidy::layout(&self.0);
        let columns = nodes.iter().map(|node| node.x).fold(0.0, f64::max);
        let levels = nodes.iter().map(|node| node.depth).max().unwrap_or(0) as f64;
        let across = usual[0].min(WIDEST / columns);
        // A wide tree gets taller levels, so that its edges do not lie flat.
        let down = usual[1].max(columns * across / 3.0 / levels.max(1.0)).min(WIDEST / levels);
        let gap = across.min(down);
        let radius = (0.28 * gap).min(largest).max(0.3);
        let at = |node: &tidy::Node| [radius + node.x * across, radius + node.depth as f64 * down];
        let mut scene = Scene::new([columns * across + 2.0 * radius, levels * down + 2.0 * radius]);
        let dressed = nodes.iter().zip(&self.1);
        for (node, look) in dressed.clone() {
            let Some(parent) = node.parent else { continue };
            scene.line(look.edge, look.width * stroke(gap), [at(&nodes[parent]), at(node)]);
        }
        for (is_empty, share) in [(true, 0.45), (false, 1.0)] {
            for (node, look) in dressed.clone().filter(|it| it.1.is_empty() == is_empty) {
                scene.disc(look.node, at(node), share * radius);
            }
        }
        scene
    }

    pub(crate) fn text(&self, canvas: &mut Canvas) {
        let nodes = tidy::layout(&self.0);
        let at = |node: &tidy::Node| [(4.0 * node.x).round() as usize, 2 * node.depth];
        for (node, look) in nodes.iter().zip(&self.1) {
            let [column, row] = at(node);
            canvas.write([column, row], if look.is_empty() { "·" } else { "●" });
            if let Some(above) = node.parent.map(|parent| at(&nodes[parent])) {
                canvas.path(&[above, [above[0], row - 1], [column, row - 1], [column, row]]);
            }
        }
    }

    pub(crate) fn graph(&self, name: &str) -> Vec<String> {
        let mut lines = vec!["node [shape=point, width=0.12];".to_owned()];
        for (node, (parent, look)) in self.0.parents().into_iter().zip(&self.1).enumerate() {
            let width = if look.is_empty() { ", width=0.05" } else { "" };
            lines.push(format!("{name}{node} [color=\"{}\"{width}];", colour(look.node)));
            let edge = colour(look.edge);
            lines
                .extend(parent.map(|it| format!("{name}{it} -> {name}{node} [color=\"{edge}\"];")));
        }
        lines
    }
}
