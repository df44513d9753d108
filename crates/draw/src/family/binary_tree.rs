use catalan_families::{BinaryTree, Object, OrderedTree, Step};

use super::{Drawn, Graph};
use crate::canvas::Canvas;
use crate::scene::{Ink, Palette, Scene};
use crate::trees::{Dressed, Look};

impl Drawn for BinaryTree {
    const GRAPH: Option<Graph> = Some(|object, name, palette| dressed(object, palette).graph(name));

    fn figure(object: &Object, palette: Palette) -> Scene {
        dressed(object, palette).figure([20.0, 20.0], 4.6)
    }

    fn text(object: &Object, canvas: &mut Canvas) {
        dressed(object, Palette::Plain).text(canvas);
    }
}

/// The empty subtrees are drawn as leaves, which tell left from right.
fn dressed(object: &Object, palette: Palette) -> Dressed {
    let (steps, mut nodes) = (object.as_dyck_word().steps().iter().chain([&Step::Down]), 0..);
    let node = |step: &Step| match step {
        Step::Up => {
            let node = palette.ink(nodes.next().unwrap_or(0));
            (2, Look { node, edge: Ink::Main, width: 0.7 })
        }
        Step::Down => (0, Look::EMPTY),
    };
    let (counts, looks): (Vec<u32>, Vec<Look>) = steps.map(node).unzip();
    Dressed(OrderedTree::new(counts).expect("U left D right is a preorder"), looks)
}
