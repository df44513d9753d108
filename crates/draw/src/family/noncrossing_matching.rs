use catalan_families::{NoncrossingMatching, Object};
use itertools::Itertools;

use super::{Drawn, Graph, typed};
use crate::canvas::Canvas;
use crate::scene::{Palette, Scene, stroke};
use crate::{circle::Circle, dot, parts};

impl Drawn for NoncrossingMatching {
    const GRAPH: Option<Graph> = Some(|object, name, palette| {
        let inks = parts::edges(object).into_iter().map(|it| palette.ink(it)).collect_vec();
        dot::arcs(name, &inks, pairs(object).into_iter().map(|pair| (pair, inks[pair.0 - 1])))
    });

    /// A chord diagram.
    fn figure(object: &Object, palette: Palette) -> Scene {
        let (circle, edges) = (Circle::new(2 * object.size()), parts::edges(object));
        let mut scene = circle.outlined();
        for (edge, (low, high)) in pairs(object).into_iter().enumerate() {
            let ends = [low, high].map(|point| circle.at(point - 1));
            scene.line(palette.ink(edge), stroke(circle.gap()), ends);
        }
        circle.number(&mut scene, 1, 2.4, |point| palette.ink(edges[point]));
        scene
    }

    fn text(object: &Object, canvas: &mut Canvas) {
        canvas.numbered_arcs(2 * object.size(), pairs(object).into_iter());
    }
}

fn pairs(object: &Object) -> Vec<(usize, usize)> {
    typed::<NoncrossingMatching>(object).pairs().collect()
}
