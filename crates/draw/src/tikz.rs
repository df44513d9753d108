//! A scene as TikZ.

use itertools::Itertools;

use crate::scene::{FONT, Ink, Point, Scene, Shape, rounded};

/// The points to a pixel, where there is room.
const SCALE: f64 = 0.7;

/// The text area of LaTeX's `article`, in points. A larger picture is shrunk to it.
const PAGE: [f64; 2] = [340.0, 540.0];

fn name(ink: Ink) -> String {
    match ink {
        Ink::Main => "black".to_owned(),
        Ink::Faint => "black!30".to_owned(),
        Ink::Part(edge) => format!("part{edge}"),
    }
}

/// Labels are our own text forms, in which only braces, `ε` and `…` are special to TeX.
fn escape(text: &str) -> String {
    // `\{` would take the brace from the mathematics font.
    let text = text.split('{').map(|it| it.replace('}', "\\symbol{125}")).join("\\symbol{123}");
    text.replace('ε', "$\\varepsilon$").replace('…', "\\ldots{}")
}

fn command(ink: Ink, shape: &Shape, scale: f64) -> String {
    let ink = name(ink);
    let pen =
        |width: f64| format!("\\draw[{ink}, line width={}pt]", rounded(width * scale).max(0.1));
    // Lengths are written in points, since TeX overflows on a number above 16383.
    let length = |pixels: f64| rounded(pixels * scale);
    let point = |[x, y]: Point| format!("({},{})", length(x), length(-y));
    let path = |points: &[Point]| points.iter().copied().map(point).join(" -- ");
    match shape {
        Shape::Line { points, width } => format!("{} {};", pen(*width), path(points)),
        Shape::Arc { start, radii: [x, y], width } => {
            let (x, y) = (length(*x), length(*y));
            format!("{} {} arc (180:0:{x} and {y});", pen(*width), point(*start))
        }
        Shape::Disc { centre, radius } => {
            format!("\\fill[{ink}] {} circle ({});", point(*centre), length(*radius))
        }
        Shape::Ring { centre, radius } => {
            format!("\\draw[{ink}, fill=white] {} circle ({});", point(*centre), length(*radius))
        }
        Shape::Wash { points } => format!("\\fill[{ink}!70] {} -- cycle;", path(points)),
        Shape::Label { centre: [x, y], text } => {
            format!("\\node[{ink}] at {} {{{}}};", point([*x, y + 0.35 * FONT]), escape(text))
        }
    }
}

pub(crate) fn write(scene: &Scene) -> String {
    let scale = SCALE.min(PAGE[0] / scene.size[0]).min(PAGE[1] / scene.size[1]);
    let start = format!(
        "\\begin{{tikzpicture}}[x=1pt, y=1pt, line cap=round, line join=round,\n  \
         every node/.style={{anchor=base, inner sep=0, scale={:.3}, font=\\ttfamily\\fontsize{{10}}{{12}}\\selectfont\\frenchspacing}}]",
        scale * FONT / 9.0
    );
    let inks = scene.shapes.iter().map(|shape| shape.0);
    let parts = inks.filter(|ink| matches!(ink, Ink::Part(_))).sorted().dedup();
    let colours = parts.map(|ink| {
        format!("\\definecolor{{{}}}{{RGB}}{{{}}}", name(ink), ink.rgb().iter().format(","))
    });
    let commands = scene.shapes.iter().map(|(ink, shape)| command(*ink, shape, scale));
    format!("{start}\n  {}\n\\end{{tikzpicture}}\n", colours.chain(commands).format("\n  "))
}
