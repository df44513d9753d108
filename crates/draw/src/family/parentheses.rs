use catalan_families::{Object, Parentheses};
use itertools::Itertools;

use super::{Drawn, Graph};
use crate::canvas::Canvas;
use crate::parts;
use crate::scene::{CHARACTER, Ink, LINE, Palette, Scene, Shape, WIDEST, stroke};

impl Drawn for Parentheses {
    const GRAPH: Option<Graph> = None;

    fn figure(object: &Object, palette: Palette) -> Scene {
        let (steps, edges) = (object.as_dyck_word().steps(), parts::edges(object));
        let gap = (WIDEST / steps.len() as f64).min(13.0);
        let pairs = parts::pairs(steps);
        let radius = |[open, close]: [usize; 2]| (close - open) as f64 * gap / 2.0;
        let widest = pairs.iter().copied().map(radius).fold(0.0, f64::max);
        let squash = (300.0 / widest).min(1.2);
        let (base, has_letters) = (widest * squash + 2.0, gap >= CHARACTER);
        let mut scene = Scene::new([
            steps.len().max(1) as f64 * gap,
            base + if has_letters { LINE + 3.0 } else { 0.0 },
        ]);
        let x = |step: usize| (step as f64 + 0.5) * gap;
        scene.line(Ink::Faint, 1.0, [[0.0, base], [scene.size[0], base]]);
        for pair in pairs {
            let (ink, radii) = (palette.ink(edges[pair[0]]), [radius(pair), radius(pair) * squash]);
            let arc = Shape::Arc { start: [x(pair[0]), base], radii, width: stroke(gap * 1.2) };
            scene.shapes.push((ink, arc));
            for (step, letter) in pair.into_iter().zip(['(', ')']).filter(|_| has_letters) {
                scene.label(ink, [x(step), base + 3.0 + LINE / 2.0], letter);
            }
        }
        scene
    }

    fn text(object: &Object, canvas: &mut Canvas) {
        let pairs = parts::pairs(object.as_dyck_word().steps())
            .into_iter()
            .map(|pair| pair.map(|step| 2 * step))
            .collect_vec();
        let base = canvas.arcs(&pairs);
        for [open, close] in pairs {
            canvas.write([open, base], "(");
            canvas.write([close, base], ")");
        }
    }
}
