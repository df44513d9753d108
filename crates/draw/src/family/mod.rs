//! How each family is drawn: one file for each. Large objects are drawn closer, with finer lines.

mod binary_tree;
mod gambler;
mod lattice_path;
mod noncrossing_matching;
mod noncrossing_partition;
mod parentheses;
mod permutation;
mod tableau;
mod tree;
mod triangulation;

use catalan_families::{Family, FamilyKind, Object, with_family};

use crate::canvas::Canvas;
use crate::scene::{Palette, Scene};

/// The statements of a Graphviz cluster, whose nodes' names start with the text.
type Graph = fn(&Object, &str, Palette) -> Vec<String>;

trait Drawn {
    /// `None` for a family whose picture is no graph.
    const GRAPH: Option<Graph>;

    /// The object's vector figure.
    fn figure(object: &Object, palette: Palette) -> Scene;

    /// The object's picture in box-drawing characters.
    fn text(object: &Object, canvas: &mut Canvas);
}

/// The object as a value of its family's type.
fn typed<F: Family>(object: &Object) -> F {
    F::from_dyck_word(object.as_dyck_word().clone())
}

pub(crate) fn graph(family: FamilyKind) -> Option<Graph> {
    with_family!(family, F => F::GRAPH)
}

pub(crate) fn figure(object: &Object, palette: Palette) -> Scene {
    with_family!(object.family(), F => F::figure(object, palette))
}

pub(crate) fn text(object: &Object) -> Vec<String> {
    let mut canvas = Canvas::default();
    with_family!(object.family(), F => F::text(object, &mut canvas));
    canvas.lines()
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::scene::{Ink, Point, Shape};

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
            let scene = figure(&object, Palette::Plain);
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
                .map(|it| figure(&Object::from_tree(it, &tree), Palette::Parts));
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

    /// The leaf that comes second in preorder is the pair (2,3), the element 2 and the entry 2.
    #[test]
    fn an_edge_colours_what_its_two_steps_make() {
        let tree = "(2,2,0,0,0)".parse().unwrap();
        let coloured = |family| {
            let scene = figure(&Object::from_tree(family, &tree), Palette::Parts);
            let labels = scene.shapes.iter().filter_map(|shape| match shape {
                (Ink::Part(1), Shape::Label { text, .. }) => Some(text.clone()),
                _ => None,
            });
            labels.sorted().join(" ")
        };
        use FamilyKind::*;
        assert_eq!([NoncrossingMatching, Tableau].map(coloured), ["2 3"; 2]);
        assert_eq!(
            [NoncrossingPartition, Avoiding312, Avoiding213, Avoiding321, Avoiding123]
                .map(coloured),
            ["2"; 5]
        );
        // The inverse has it at place 2, where the entry is 1.
        assert_eq!([Avoiding231, Avoiding132].map(coloured), ["1"; 2]);
    }
}
