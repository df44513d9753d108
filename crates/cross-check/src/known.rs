//! The bijections that can be recognised.

use catalan_families::FamilyKind::{self, BinaryTree, Parentheses, Tree, Triangulation};
use catalan_families::Map::{self, Reverse, Swap, Zeta, ZetaInverse};
use catalan_families::{Code, Route};
use itertools::{Itertools, iproduct, repeat_n};

/// SageMath's maps, each under the default codes.
const SAGE: [(FamilyKind, FamilyKind, &[Map], &str); 19] = [
    (Parentheses, Tree, &[], "DyckWord.to_ordered_tree()"),
    (Parentheses, BinaryTree, &[], "DyckWord.to_binary_tree('1L0R')"),
    (Parentheses, BinaryTree, &[Swap], "DyckWord.to_binary_tree('1R0L')"),
    (Parentheses, BinaryTree, &[Reverse], "DyckWord.to_binary_tree('R1L0')"),
    (Parentheses, BinaryTree, &[Reverse, Swap], "DyckWord.to_binary_tree('L1R0')"),
    (Parentheses, Triangulation, &[Reverse], "DyckWord.to_triangulation()"),
    (Parentheses, Parentheses, &[Reverse], "DyckWord.reverse()"),
    (Parentheses, Parentheses, &[Swap], "DyckWord.decomposition_reverse()"),
    (Parentheses, Parentheses, &[Zeta], "DyckWord.area_dinv_to_bounce_area_map()"),
    (Parentheses, Parentheses, &[ZetaInverse], "DyckWord.bounce_area_to_area_dinv_map()"),
    (BinaryTree, Parentheses, &[], "BinaryTree.to_dyck_word('1L0R')"),
    (BinaryTree, Parentheses, &[Swap], "BinaryTree.to_dyck_word('1R0L')"),
    (BinaryTree, Parentheses, &[Reverse], "BinaryTree.to_dyck_word('R1L0')"),
    (BinaryTree, Parentheses, &[Swap, Reverse], "BinaryTree.to_dyck_word('L1R0')"),
    (BinaryTree, BinaryTree, &[Swap], "BinaryTree.left_right_symmetry()"),
    (BinaryTree, Tree, &[], "BinaryTree.to_ordered_tree_right_branch()"),
    (Tree, Parentheses, &[], "OrderedTree.to_dyck_word()"),
    (Tree, BinaryTree, &[], "OrderedTree.to_binary_tree_right_branch()"),
    (Tree, Tree, &[Reverse], "OrderedTree.left_right_symmetry()"),
];

fn sage(from: FamilyKind, to: FamilyKind) -> impl Iterator<Item = (Route, &'static str)> {
    let between = SAGE.into_iter().filter(move |it| (it.0, it.1) == (from, to));
    between.map(move |(_, _, maps, name)| (Route::to(to).via(maps.iter().copied()), name))
}

/// Every route with up to `most_maps` maps: the plain one, Sage's, and then the simplest first.
pub(crate) fn routes(from: FamilyKind, to: FamilyKind, most_maps: usize) -> Vec<Route> {
    let chains = (0..=most_maps)
        .flat_map(|len| repeat_n(Map::ALL.iter().copied(), len).multi_cartesian_product());
    let codes = [None].into_iter().chain(Code::ALL.iter().copied().map(Some));
    let all = iproduct!(chains, codes).map(|(maps, code)| Route::to(to).with_code(code).via(maps));
    let named = sage(from, to).map(|it| it.0).filter(|route| route.maps().len() <= most_maps);
    [Route::to(to)].into_iter().chain(named).chain(all).unique().collect()
}

/// Sage's name for a route of [`routes`], which puts Sage's before their equals.
pub(crate) fn sage_name(from: FamilyKind, route: &Route) -> Option<&'static str> {
    sage(from, route.target()).find(|named| named.0 == *route).map(|named| named.1)
}

/// The command that takes `route`.
pub(crate) fn command(from: FamilyKind, route: &Route) -> String {
    format!("catalan {}", route.arguments(from).join(" "))
}
