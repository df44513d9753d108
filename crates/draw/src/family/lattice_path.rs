use catalan_families::{LatticePath, Object};
use itertools::Itertools;

use super::{Drawn, Graph, typed};
use crate::canvas::Canvas;
use crate::parts;
use crate::scene::{Ink, Palette, Scene, WIDEST, stroke};

impl Drawn for LatticePath {
    const GRAPH: Option<Graph> = None;

    fn figure(object: &Object, palette: Palette) -> Scene {
        let (side, edges) = (object.size(), parts::edges(object));
        let gap = (WIDEST / 2.0 / side as f64).min(18.0);
        let at = |(x, y): (usize, usize)| [2.0 + x as f64 * gap, 2.0 + (side - y) as f64 * gap];
        let mut scene = Scene::new([4.0 + side as f64 * gap; 2]);
        for line in (0..=side).filter(|&line| gap >= 6.0 || line == 0 || line == side) {
            scene.line(Ink::Faint, 0.5, [at((line, 0)), at((line, side))]);
            scene.line(Ink::Faint, 0.5, [at((0, line)), at((side, line))]);
        }
        scene.line(Ink::Faint, 1.2, [at((0, 0)), at((side, side))]);
        let path = typed::<Self>(object);
        for (ends, edge) in path.points().map(at).array_windows().zip(edges) {
            scene.line(palette.ink(edge), 1.2 * stroke(gap).max(1.0), ends);
        }
        [(0, 0), (side, side)].into_iter().for_each(|end| scene.disc(Ink::Main, at(end), 2.0));
        scene
    }

    fn text(object: &Object, canvas: &mut Canvas) {
        let side = object.size();
        let at = |(x, y): (usize, usize)| [2 * x, side - y];
        canvas.path(&typed::<Self>(object).points().map(at).collect_vec());
        for (x, y) in (0..=side).cartesian_product(0..=side) {
            canvas.underlay(at((x, y)), if x == y { '╱' } else { '·' });
        }
        [(0, 0), (side, side)].into_iter().for_each(|end| canvas.write(at(end), "●"));
    }
}
