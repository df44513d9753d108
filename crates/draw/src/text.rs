//! Each family in box-drawing characters.

use catalan_families::{Family, FamilyKind, LatticePath, Object, Step, Triangulation};
use itertools::Itertools;

use crate::canvas::Canvas;
use crate::{parts, tidy};

pub(crate) fn figure(object: &Object) -> Vec<String> {
    let mut canvas = Canvas::default();
    match object.family() {
        FamilyKind::Tree | FamilyKind::BinaryTree => tree(object, &mut canvas),
        FamilyKind::Triangulation => polygon(object, &mut canvas),
        FamilyKind::LatticePath => lattice(object, &mut canvas),
        FamilyKind::Gambler => fortune(object, &mut canvas),
        _ => brackets(object, &mut canvas),
    }
    canvas.lines()
}

fn tree(object: &Object, canvas: &mut Canvas) {
    let nodes = tidy::layout(object);
    let at = |node: &tidy::Node| [(4.0 * node.x).round() as usize, 2 * node.depth];
    for node in &nodes {
        let [column, row] = at(node);
        canvas.write([column, row], if node.is_empty { "·" } else { "●" });
        if let Some(above) = node.parent.map(|parent| at(&nodes[parent])) {
            canvas.path(&[above, [above[0], row - 1], [column, row - 1], [column, row]]);
        }
    }
}

/// Draws arcs, inner ones first, each as low as it can be, and gives the row on which they stand.
fn arcs(ends: &[[usize; 2]], canvas: &mut Canvas) -> usize {
    let mut outermost: Vec<(usize, usize)> = Vec::new();
    let heights = ends.iter().map(|&[left, _]| {
        let inside = std::iter::from_fn(|| outermost.pop_if(|arc| arc.0 >= left));
        let height = 1 + inside.map(|arc| arc.1).max().unwrap_or(0);
        outermost.push((left, height));
        height
    });
    let heights = heights.collect_vec();
    let base = heights.iter().copied().max().unwrap_or(0);
    for (&[left, right], height) in ends.iter().zip(heights) {
        canvas.path(&[[left, base], [left, base - height], [right, base - height], [right, base]]);
    }
    base
}

fn brackets(object: &Object, canvas: &mut Canvas) {
    let pairs = parts::pairs(object.as_dyck_word().steps())
        .into_iter()
        .map(|pair| pair.map(|step| 2 * step))
        .collect_vec();
    let base = arcs(&pairs, canvas);
    for [open, close] in pairs {
        canvas.write([open, base], "(");
        canvas.write([close, base], ")");
    }
}

/// The polygon is opened out along a line, with its root side as the outermost arc.
fn polygon(object: &Object, canvas: &mut Canvas) {
    let polygon = Triangulation::from_dyck_word(object.as_dyck_word().clone());
    let bases =
        polygon.triangles().into_iter().rev().map(|[low, _, high]| [4 * low + 1, 4 * high - 1]);
    let base = arcs(&bases.sorted_by_key(|&[low, high]| (high, high - low)).collect_vec(), canvas);
    canvas.path(&[[0, base], [4 * (polygon.vertices() - 1), base]]);
    (0..polygon.vertices())
        .for_each(|vertex| canvas.write([4 * vertex, base], &vertex.to_string()));
}

fn lattice(object: &Object, canvas: &mut Canvas) {
    let side = object.size();
    let at = |(x, y): (usize, usize)| [2 * x, side - y];
    canvas.path(
        &LatticePath::from_dyck_word(object.as_dyck_word().clone()).points().map(at).collect_vec(),
    );
    for (x, y) in (0..=side).cartesian_product(0..=side) {
        canvas.underlay(at((x, y)), if x == y { '╱' } else { '·' });
    }
    [(0, 0), (side, side)].into_iter().for_each(|end| canvas.write(at(end), "●"));
}

/// Each row is numbered with the fortune at its top.
fn fortune(object: &Object, canvas: &mut Canvas) {
    let word = object.as_dyck_word();
    let most = word.heights().max().unwrap_or(0) + 1;
    let margin = most.to_string().len();
    canvas.path(&[[margin + 1, 0], [margin + 1, most], [margin + 2 + word.steps().len(), most]]);
    (0..=most).for_each(|level| canvas.write([0, most - level], &format!("{level:margin$}")));
    let steps =
        word.steps().iter().zip(word.heights().map(|height| height + 1)).chain([(&Step::Down, 0)]);
    for (bet, (step, after)) in steps.enumerate() {
        let (top, mark) = if *step == Step::Up { (after, "╱") } else { (after + 1, "╲") };
        canvas.write([margin + 2 + bet, most - top], mark);
    }
}
