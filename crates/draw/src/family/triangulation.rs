use catalan_families::{Object, Triangulation};
use itertools::Itertools;

use super::{Drawn, Graph, typed};
use crate::canvas::Canvas;
use crate::circle::Circle;
use crate::scene::{Ink, Palette, Scene, Shape, stroke};

impl Drawn for Triangulation {
    const GRAPH: Option<Graph> = None;

    /// The root side is on top, with vertex 0 on its left, so the dual tree hangs as it is drawn.
    fn figure(object: &Object, palette: Palette) -> Scene {
        let polygon = typed::<Self>(object);
        let (vertices, circle) = (polygon.vertices(), Circle::new(polygon.vertices()));
        let (mut scene, at) = (circle.scene(), |vertex: usize| circle.at(vertex));
        for (edge, triangle) in
            polygon.triangles().into_iter().enumerate().filter(|_| palette == Palette::Parts)
        {
            scene.shapes.push((Ink::Part(edge), Shape::Wash { points: triangle.map(at).to_vec() }));
        }
        for (from, to) in
            (0..vertices).map(|vertex| (vertex, vertex + 1)).chain(polygon.diagonals())
        {
            scene.line(Ink::Main, stroke(circle.gap()).min(1.3), [at(from), at(to)]);
        }
        scene.line(Ink::Main, 2.6, [at(vertices - 1), at(0)]);
        circle.number(&mut scene, 0, 2.0, |_| Ink::Main);
        scene
    }

    /// The polygon is opened out along a line, with its root side as the outermost arc.
    fn text(object: &Object, canvas: &mut Canvas) {
        let polygon = typed::<Self>(object);
        let bases =
            polygon.triangles().into_iter().rev().map(|[low, _, high]| [4 * low + 1, 4 * high - 1]);
        let base =
            canvas.arcs(&bases.sorted_by_key(|&[low, high]| (high, high - low)).collect_vec());
        canvas.path(&[[0, base], [4 * (polygon.vertices() - 1), base]]);
        (0..polygon.vertices())
            .for_each(|vertex| canvas.write([4 * vertex, base], &vertex.to_string()));
    }
}
