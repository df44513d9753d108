use catalan_families::{NoncrossingPartition, Object};
use itertools::Itertools;

use super::{Drawn, Graph, typed};
use crate::canvas::Canvas;
use crate::scene::{Ink, Palette, Scene, Shape, stroke};
use crate::{circle::Circle, dot};

impl Drawn for NoncrossingPartition {
    const GRAPH: Option<Graph> = Some(|object, name, palette| {
        let inks = (0..object.size()).map(|it| palette.ink(it)).collect_vec();
        dot::arcs(name, &inks, links(object).map(|link| (link, Ink::Main)))
    });

    /// Each block is a polygon in a circle.
    fn figure(object: &Object, palette: Palette) -> Scene {
        let circle = Circle::new(object.size());
        let mut scene = circle.outlined();
        for block in blocks(object) {
            let points = block.iter().map(|element| circle.at(element - 1)).collect_vec();
            if points.len() > 2 {
                scene.shapes.push((Ink::Faint, Shape::Wash { points: points.clone() }));
            }
            let sides = if points.len() > 2 { points.len() } else { points.len() - 1 };
            for ends in points.iter().copied().cycle().array_windows().take(sides) {
                scene.line(Ink::Main, stroke(circle.gap()).min(1.3), ends);
            }
        }
        circle.number(&mut scene, 1, 3.4, |element| palette.ink(element));
        scene
    }

    fn text(object: &Object, canvas: &mut Canvas) {
        canvas.numbered_arcs(object.size(), links(object));
    }
}

fn blocks(object: &Object) -> Vec<Vec<usize>> {
    typed::<NoncrossingPartition>(object).to_blocks()
}

/// Each element with the next of its block.
fn links(object: &Object) -> impl Iterator<Item = (usize, usize)> {
    blocks(object)
        .into_iter()
        .flat_map(|block| block.into_iter().array_windows())
        .map(|[a, b]| (a, b))
}
