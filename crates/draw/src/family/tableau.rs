use catalan_families::{Object, Tableau};
use itertools::Itertools;

use super::{Drawn, Graph, typed};
use crate::canvas::Canvas;
use crate::scene::{CHARACTER, Ink, LINE, Palette, Scene, WIDEST};
use crate::{parts, svg::colour};

impl Drawn for Tableau {
    const GRAPH: Option<Graph> = Some(table);

    /// A long tableau goes on in further strips.
    fn figure(object: &Object, palette: Palette) -> Scene {
        let (columns, edges) = (columns(object), parts::edges(object));
        let [wide, tall] = [(CHARACTER * digits(object) as f64 + 6.0).max(LINE + 5.0), LINE + 5.0];
        let across = columns.len().clamp(1, (WIDEST / wide) as usize);
        let strips = columns.len().div_ceil(across).max(1) as f64;
        let mut scene = Scene::new([across as f64 * wide + 2.0, (2.5 * strips - 0.5) * tall + 2.0]);
        for (number, strip) in columns.chunks(across).enumerate() {
            let at = |x: f64, y: f64| [1.0 + x * wide, 1.0 + (2.5 * number as f64 + y) * tall];
            for y in [0.0, 1.0, 2.0] {
                scene.line(Ink::Main, 1.0, [at(0.0, y), at(strip.len() as f64, y)]);
            }
            for x in (0..=strip.len()).map(|it| it as f64) {
                scene.line(Ink::Main, 1.0, [at(x, 0.0), at(x, 2.0)]);
            }
            for (x, column) in strip.iter().enumerate() {
                for (&entry, y) in column.iter().zip([0.5, 1.5]) {
                    scene.label(palette.ink(edges[entry - 1]), at(x as f64 + 0.5, y), entry);
                }
            }
        }
        scene
    }

    fn text(object: &Object, canvas: &mut Canvas) {
        let (columns, digits) = (columns(object), digits(object));
        for (index, column) in columns.into_iter().enumerate() {
            let [left, right] = [index, index + 1].map(|it| it * (digits + 1));
            for (entry, top) in column.into_iter().zip([0, 2]) {
                let low = top + 2;
                canvas.path(&[[left, top], [right, top], [right, low], [left, low], [left, top]]);
                canvas.write([left + 1, top + 1], &format!("{entry:digits$}"));
            }
        }
    }
}

fn columns(object: &Object) -> Vec<[usize; 2]> {
    typed::<Tableau>(object).columns().map(Into::into).collect()
}

/// The number of digits of the largest entry.
fn digits(object: &Object) -> usize {
    (2 * object.size()).to_string().len()
}

/// One node, whose label is the table. Graphviz refuses one with no cell.
fn table(object: &Object, name: &str, palette: Palette) -> Vec<String> {
    let (columns, edges) = (columns(object), parts::edges(object));
    if columns.is_empty() {
        return Vec::new();
    }
    let cell = |entry: usize| {
        let colour = colour(palette.ink(edges[entry - 1]));
        format!("<td><font color=\"{colour}\">{entry}</font></td>")
    };
    let [top, bottom] = [0, 1].map(|row| columns.iter().map(|it| cell(it[row])).join(""));
    let table = "table border=\"0\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"4\"";
    let label = format!("<{table}><tr>{top}</tr><tr>{bottom}</tr></table>");
    vec![format!("{name}0 [shape=plain, fontname=monospace, fontsize=11, label=<{label}>];")]
}
