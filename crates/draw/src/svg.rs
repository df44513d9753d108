//! A scene as SVG.

use itertools::Itertools;
use svg::node::element::{Circle, Group, Path, Polygon, Polyline, Rectangle, Text};
use svg::{Document, Node};

use crate::scene::{FONT, Ink, Point, Scene, Shape, rounded};

pub(crate) fn colour(ink: Ink) -> String {
    let [red, green, blue] = ink.rgb();
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn list(points: &[Point]) -> String {
    points.iter().map(|&[x, y]| format!("{},{}", rounded(x), rounded(y))).join(" ")
}

fn circle([x, y]: Point, radius: f64) -> Circle {
    Circle::new().set("cx", rounded(x)).set("cy", rounded(y)).set("r", rounded(radius))
}

fn element(ink: Ink, shape: &Shape) -> Box<dyn Node> {
    let colour = colour(ink);
    match shape {
        Shape::Line { points, width } => Polyline::new()
            .set("points", list(points))
            .set("stroke", colour)
            .set("stroke-width", rounded(*width))
            .into(),
        Shape::Arc { start, radii, width } => {
            let (from, axes, span) = (list(&[*start]), list(&[*radii]), rounded(2.0 * radii[0]));
            Path::new()
                .set("d", format!("M{from} a{axes} 0 0 1 {span},0"))
                .set("stroke", colour)
                .set("stroke-width", rounded(*width))
                .into()
        }
        Shape::Disc { centre, radius } => circle(*centre, *radius).set("fill", colour).into(),
        Shape::Ring { centre, radius } => {
            circle(*centre, *radius).set("fill", "#fff").set("stroke", colour).into()
        }
        Shape::Wash { points } => Polygon::new()
            .set("points", list(points))
            .set("fill", colour)
            .set("fill-opacity", 0.7)
            .into(),
        Shape::Label { centre: [x, y], text } => Text::new(text)
            .set("x", rounded(*x))
            .set("y", rounded(y + 0.35 * FONT))
            .set("fill", colour)
            .into(),
    }
}

/// The picture brings its own ground, so it reads the same on a light page and a dark one.
pub(crate) fn write(scene: &Scene) -> String {
    let [width, height] = scene.size.map(f64::ceil);
    let ground =
        Rectangle::new().set("width", width).set("height", height).set("rx", 6).set("fill", "#fff");
    let mut shapes = Group::new()
        .set("fill", "none")
        .set("stroke-linecap", "round")
        .set("stroke-linejoin", "round")
        .set("font-family", "'DejaVu Sans Mono', Menlo, Consolas, monospace")
        .set("font-size", FONT)
        .set("text-anchor", "middle");
    scene.shapes.iter().for_each(|(ink, shape)| shapes.append(element(*ink, shape)));
    let document = Document::new()
        .set("width", width)
        .set("height", height)
        .set("viewBox", (0, 0, width, height));
    format!("{}\n", document.add(ground).add(shapes))
}
