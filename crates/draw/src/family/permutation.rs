use catalan_families::pattern::Pattern;
use catalan_families::{Avoiding, Object, Step};
use itertools::Itertools;

use super::{Drawn, Graph, typed};
use crate::canvas::Canvas;
use crate::scene::{CHARACTER, Ink, LINE, Palette, Scene, WIDEST};
use crate::{dot, parts};

impl<P: Pattern> Drawn for Avoiding<P> {
    /// An arrow from each number to its image, so that the cycles show.
    const GRAPH: Option<Graph> = Some(|object, name, palette| {
        let entries = entries::<P>(object);
        let mut lines = dot::numbered(name, entries.iter().sorted().map(|it| palette.ink(it.1)));
        let arrow = |(place, (entry, _)): (usize, (usize, usize))| {
            format!("{name}{place} -> {name}{entry} [arrowhead=normal, arrowsize=0.6];")
        };
        lines.extend((1..).zip(entries).map(arrow));
        lines
    });

    /// A dot in each column, as high as the entry there.
    fn figure(object: &Object, palette: Palette) -> Scene {
        let (entries, side) = (entries::<P>(object), object.size() as f64);
        let gap = (WIDEST / 2.0 / side).min(18.0);
        let has_numbers = gap > CHARACTER * entries.len().to_string().len() as f64 + 2.0;
        let at = |x: f64, y: f64| [2.0 + x * gap, 2.0 + (side - y) * gap];
        let width = 4.0 + side * gap;
        let mut scene = Scene::new([width, width + if has_numbers { LINE } else { 0.0 }]);
        let lines = (0..=entries.len()).map(|it| it as f64);
        for line in lines.filter(|&line| gap >= 6.0 || line == 0.0 || line == side) {
            scene.line(Ink::Faint, 0.5, [at(line, 0.0), at(line, side)]);
            scene.line(Ink::Faint, 0.5, [at(0.0, line), at(side, line)]);
        }
        for (place, (entry, edge)) in entries.into_iter().enumerate() {
            let centre = at(place as f64 + 0.5, entry as f64 - 0.5);
            scene.disc(palette.ink(edge), centre, (0.26 * gap).max(0.6));
            if has_numbers {
                scene.label(palette.ink(edge), [centre[0], width + LINE / 2.0], entry);
            }
        }
        scene
    }

    fn text(object: &Object, canvas: &mut Canvas) {
        let side = object.size();
        for (place, (entry, _)) in entries::<P>(object).into_iter().enumerate() {
            for row in 0..side {
                canvas.write([2 * place, row], if row == side - entry { "●" } else { "·" });
            }
        }
    }
}

/// Each entry with its edge of the tree.
fn entries<P: Pattern>(object: &Object) -> Vec<(usize, usize)> {
    // Each D puts out an entry. In the inverse of that permutation, the entries belong to the U.
    let maker = if matches!(P::DIGITS, 231 | 132) { Step::Up } else { Step::Down };
    let steps = object.as_dyck_word().steps().iter().zip(parts::edges(object));
    let mut edges = steps.filter(|it| *it.0 == maker).map(|it| it.1).collect_vec();
    if matches!(P::DIGITS, 123 | 132 | 213) {
        edges.reverse();
    }
    typed::<Avoiding<P>>(object).entries().zip(edges).collect()
}
