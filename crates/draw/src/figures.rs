//! Each family as a vector figure. Large objects are drawn closer, with finer lines.

use std::f64::consts::{PI, TAU};

use catalan_families::{Family, FamilyKind, LatticePath, Object, Triangulation};
use itertools::Itertools;

use crate::scene::{CHARACTER, Ink, LINE, Point, Scene, Shape};
use crate::{parts, tidy};

/// The width that no figure outgrows.
const WIDEST: f64 = 1200.0;

/// The ink for an edge of the tree.
type Inks = fn(usize) -> Ink;

pub(crate) fn figure(object: &Object, is_coloured: bool) -> Scene {
    let inks: Inks = if is_coloured { Ink::Part } else { |_| Ink::Main };
    match object.family() {
        FamilyKind::Tree | FamilyKind::BinaryTree => tree(object, inks),
        FamilyKind::Triangulation => polygon(object, is_coloured),
        FamilyKind::LatticePath => lattice(object, inks),
        FamilyKind::Gambler => fortune(object, inks),
        _ => arcs(object, inks),
    }
}

/// The stroke for things `gap` apart.
fn stroke(gap: f64) -> f64 {
    (gap / 8.0).clamp(0.6, 2.2)
}

fn tree(object: &Object, inks: Inks) -> Scene {
    let (nodes, is_binary) = (tidy::layout(object), object.family() == FamilyKind::BinaryTree);
    let columns = nodes.iter().map(|node| node.x).fold(0.0, f64::max);
    let levels = nodes.iter().map(|node| node.depth).max().unwrap_or(0) as f64;
    let usual: [f64; 2] = if is_binary { [20.0, 20.0] } else { [24.0, 22.0] };
    let across = usual[0].min(WIDEST / columns);
    // A wide tree gets taller levels, so that its edges do not lie flat.
    let down = usual[1].max(columns * across / 3.0 / levels.max(1.0)).min(WIDEST / levels);
    let gap = across.min(down);
    let radius = (0.28 * gap).min(if is_binary { 4.6 } else { 3.6 }).max(0.3);
    let at = |node: &tidy::Node| [radius + node.x * across, radius + node.depth as f64 * down];
    let mut scene = Scene::new([columns * across + 2.0 * radius, levels * down + 2.0 * radius]);
    for (index, node) in nodes.iter().enumerate() {
        let Some(parent) = node.parent else { continue };
        let (ink, width) = match (node.is_empty, is_binary) {
            (true, _) => (Ink::Faint, 0.5),
            (_, true) => (Ink::Main, 0.7),
            _ => (inks(index - 1), 1.0),
        };
        scene.line(ink, width * stroke(gap), [at(&nodes[parent]), at(node)]);
    }
    nodes
        .iter()
        .filter(|node| node.is_empty)
        .for_each(|node| scene.disc(Ink::Faint, at(node), 0.45 * radius));
    for (index, node) in nodes.iter().filter(|node| !node.is_empty).enumerate() {
        scene.disc(if is_binary { inks(index) } else { Ink::Main }, at(node), radius);
    }
    scene
}

fn arcs(object: &Object, inks: Inks) -> Scene {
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
        let (ink, radii) = (inks(edges[pair[0]]), [radius(pair), radius(pair) * squash]);
        scene
            .shapes
            .push((ink, Shape::Arc { start: [x(pair[0]), base], radii, width: stroke(gap * 1.2) }));
        for (step, letter) in pair.into_iter().zip(['(', ')']).filter(|_| has_letters) {
            scene.label(ink, [x(step), base + 3.0 + LINE / 2.0], letter);
        }
    }
    scene
}

/// The root side is on top, with vertex 0 on its left, so the dual tree hangs as it is drawn.
fn polygon(object: &Object, is_coloured: bool) -> Scene {
    let polygon = Triangulation::from_dyck_word(object.as_dyck_word().clone());
    let vertices = polygon.vertices();
    let radius = (vertices as f64 * 4.0 + 12.0).min(WIDEST / 3.0);
    let rim = 5.0 + CHARACTER * (vertices.to_string().len() as f64 + 1.0) / 2.0;
    let middle = radius + 2.0 * rim - 4.0;
    let at = |vertex: usize, radius: f64| -> Point {
        let angle = PI / 2.0 + TAU * (vertex as f64 + 0.5) / vertices as f64;
        [middle + radius * angle.cos(), middle - radius * angle.sin()]
    };
    let gap = TAU * radius / vertices as f64;
    let mut scene = Scene::new([2.0 * middle; 2]);
    for (edge, triangle) in polygon.triangles().into_iter().enumerate().filter(|_| is_coloured) {
        scene.shapes.push((
            Ink::Part(edge),
            Shape::Wash { points: triangle.map(|it| at(it, radius)).to_vec() },
        ));
    }
    for (from, to) in (0..vertices).map(|vertex| (vertex, vertex + 1)).chain(polygon.diagonals()) {
        scene.line(Ink::Main, stroke(gap).min(1.3), [at(from, radius), at(to, radius)]);
    }
    scene.line(Ink::Main, 2.6, [at(vertices - 1, radius), at(0, radius)]);
    let strides = (0..9).flat_map(|power| [1, 2, 5].map(|it| it * 10_usize.pow(power)));
    let stride = strides.into_iter().find(|&it| it as f64 * gap >= 1.7 * rim).unwrap_or(1);
    for vertex in (0..=vertices - stride.min(vertices)).step_by(stride) {
        scene.disc(Ink::Main, at(vertex, radius), 2.0);
        scene.label(Ink::Main, at(vertex, radius + rim - 2.0), vertex);
    }
    scene
}

fn lattice(object: &Object, inks: Inks) -> Scene {
    let (side, edges) = (object.size(), parts::edges(object));
    let gap = (WIDEST / 2.0 / side as f64).min(18.0);
    let at = |(x, y): (usize, usize)| [2.0 + x as f64 * gap, 2.0 + (side - y) as f64 * gap];
    let mut scene = Scene::new([4.0 + side as f64 * gap; 2]);
    for line in (0..=side).filter(|&line| gap >= 6.0 || line == 0 || line == side) {
        scene.line(Ink::Faint, 0.5, [at((line, 0)), at((line, side))]);
        scene.line(Ink::Faint, 0.5, [at((0, line)), at((side, line))]);
    }
    scene.line(Ink::Faint, 1.2, [at((0, 0)), at((side, side))]);
    let path = LatticePath::from_dyck_word(object.as_dyck_word().clone());
    for (ends, edge) in path.points().map(at).array_windows().zip(edges) {
        scene.line(inks(edge), 1.2 * stroke(gap).max(1.0), ends);
    }
    [(0, 0), (side, side)].into_iter().for_each(|end| scene.disc(Ink::Main, at(end), 2.0));
    scene
}

fn fortune(object: &Object, inks: Inks) -> Scene {
    let word = object.as_dyck_word();
    let fortunes =
        [1].into_iter().chain(word.heights().map(|height| height + 1)).chain([0]).collect_vec();
    let (bets, most) = (fortunes.len() - 1, fortunes.iter().copied().max().unwrap_or(1));
    let (across, up) = ((WIDEST / bets as f64).min(12.0), (WIDEST / 4.0 / most as f64).min(15.0));
    let margin = CHARACTER * most.to_string().len() as f64 + 5.0;
    let at = |bet: usize, fortune: usize| {
        [margin + bet as f64 * across, LINE / 2.0 + (most - fortune) as f64 * up]
    };
    let mut scene = Scene::new([margin + bets as f64 * across + 3.0, most as f64 * up + LINE]);
    for level in (0..=most).filter(|&level| up >= LINE || level == 0 || level == most) {
        scene.line(Ink::Faint, if level == 0 { 1.2 } else { 0.5 }, [at(0, level), at(bets, level)]);
        scene.label(Ink::Main, [(margin - 5.0) / 2.0, at(0, level)[1]], level);
    }
    scene.line(Ink::Faint, 1.2, [at(0, 0), at(0, most)]);
    // The last loss belongs to no edge.
    let inks = parts::edges(object).into_iter().map(inks).chain([Ink::Main]);
    for (bet, ink) in inks.enumerate() {
        scene.line(
            ink,
            stroke(1.5 * across).max(1.0),
            [at(bet, fortunes[bet]), at(bet + 1, fortunes[bet + 1])],
        );
    }
    [at(0, 1), at(bets, 0)].into_iter().for_each(|end| scene.disc(Ink::Main, end, 2.4));
    scene
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(scene: &Scene, wanted: Ink) -> Vec<[Point; 2]> {
        let lines = scene.shapes.iter().filter_map(|shape| match shape {
            (ink, Shape::Line { points, .. }) if *ink == wanted => {
                Some(points.iter().copied().array_windows())
            }
            _ => None,
        });
        lines.flatten().collect()
    }

    #[test]
    fn a_polygon_joins_just_the_right_numbered_vertices() {
        for object in FamilyKind::Triangulation.all(7).unwrap() {
            let scene = figure(&object, false);
            let nearest = |point: Point| {
                let labels = scene.shapes.iter().filter_map(|shape| match &shape.1 {
                    Shape::Label { centre, text } => {
                        Some(((centre[0] - point[0]).hypot(centre[1] - point[1]), text))
                    }
                    _ => None,
                });
                labels.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1.parse::<usize>().unwrap()
            };
            let joined = lines(&scene, Ink::Main).into_iter().map(|ends| ends.map(nearest));
            let diagonals = joined
                .filter(|[a, b]| (2..6).contains(&a.abs_diff(*b)))
                .map(|[a, b]| format!("{a}-{b}"));
            assert_eq!(format!("7: {}", diagonals.format(" ")), object.to_string());
        }
    }

    /// Under the degree code, an edge's N is in its parent's column and its E ends in its own.
    #[test]
    fn an_edge_and_its_two_steps_share_a_colour() {
        for tree in FamilyKind::Tree.all(6).unwrap().map(|it| it.to_tree()) {
            let [path, game] = [FamilyKind::LatticePath, FamilyKind::Gambler]
                .map(|it| figure(&Object::from_tree(it, &tree), true));
            for node in 1..6 {
                let columns = lines(&path, Ink::Part(node - 1))
                    .iter()
                    .map(|ends| ((ends[1][0] - 2.0) / 18.0).round() as usize)
                    .collect_vec();
                assert_eq!(columns, [tree.parent(node).unwrap().unwrap(), node]);
                let [win, loss] = lines(&game, Ink::Part(node - 1))[..] else {
                    panic!("two steps")
                };
                assert_eq!(
                    ((loss[1][0] - win[0][0]) / 24.0).round() as usize,
                    tree.subtree_sizes()[node]
                );
            }
        }
    }
}
