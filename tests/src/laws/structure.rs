//! Each family's own operations, held to the structure of the tree.

use catalan_families::{Bet, Bracket, Code, Direction, Family, OrderedTree, WordStatistics};
use catalan_families::{BinaryTree, GamblerSequence, LatticePath, Parentheses, Triangulation};
use itertools::Itertools;

use super::{Outcome, must, same, same_items};
use crate::Specimen;
use crate::textbook::{Binary, Plane, paper, words};

/// All of `0..len` if that is short, else an even spread: each operation may take linear time.
fn spread(len: usize) -> impl Iterator<Item = usize> {
    (0..len).step_by(len / 32 + 1)
}

pub(crate) fn tree(tree: &OrderedTree, specimen: &Specimen<'_>) -> Outcome {
    #[derive(Default)]
    struct Numbering<'a> {
        nodes: Vec<(&'a Plane, Option<usize>, usize)>,
        postorder: Vec<usize>,
    }
    fn number<'a>(tree: &'a Plane, parent: Option<usize>, depth: usize, all: &mut Numbering<'a>) {
        let node = all.nodes.len();
        all.nodes.push((tree, parent, depth));
        tree.0.iter().for_each(|child| number(child, Some(node), depth + 1, all));
        all.postorder.push(node);
    }
    let mut all = Numbering::default();
    number(&specimen.plane, None, 0, &mut all);
    let parents = all.nodes.iter().map(|node| node.1).collect_vec();
    let (len, sizes, matrix) =
        (parents.len(), tree.subtree_sizes(), must(tree.adjacency_matrix())?);
    same("the parent array", &tree.parents(), &parents)?;
    same("the tree of the parents", &must(OrderedTree::from_parents(&parents))?, tree)?;
    same("the tree of the matrix", &must(OrderedTree::from_adjacency_matrix(&matrix))?, tree)?;
    same("the preorder", tree.preorder(), 0..len)?;
    same_items("the postorder", tree.postorder(), all.postorder)?;
    let levels = (0..len).sorted_by_key(|&node| all.nodes[node].2);
    same_items("the level order", tree.level_order(), levels)?;
    same_items("the depths", tree.depths(), all.nodes.iter().map(|node| node.2))?;
    let bounds = (0..len).map(|at| paper::bounds(&tree.tuple()[..at], len));
    same_items("the bounds", tree.bounds(), bounds)?;
    spread(len).try_for_each(|node| {
        let (subtree, parent, depth) = all.nodes[node];
        let children = parents.iter().positions(|&it| it == Some(node)).collect_vec();
        same(
            "a matrix row",
            &matrix[node].iter().positions(|&it| it == 1).collect_vec(),
            &children,
        )?;
        same("a list of children", must(tree.children(node))?, children)?;
        same("a parent", must(tree.parent(node))?, parent)?;
        same("a depth", must(tree.depth(node))?, depth)?;
        same("a subtree's size", sizes[node], subtree.tuple().len())?;
        same("a subtree", must(tree.subtree(node))?.into_tuple(), subtree.tuple())
    })
}

/// Under contour, leaves become peaks, the root's children returns, and the height stays.
fn contour_statistics(word: &impl WordStatistics, specimen: &Specimen<'_>, code: Code) -> Outcome {
    let (tree, edges) = (specimen.plane.statistics(), specimen.tree.semilength() as u64);
    let leaves = tree[0].min(edges);
    match code {
        Code::Contour => same(
            "(peaks, height, returns, area)",
            (word.peaks(), word.height(), word.returns(), word.area()),
            (leaves, tree[1], tree[2], tree[4] - edges),
        ),
        _ => same(
            "(peaks, initial rises)",
            (word.peaks(), word.initial_rises()),
            (edges + 1 - tree[0], tree[2]),
        ),
    }
}

pub(crate) fn parentheses(word: &Parentheses, specimen: &Specimen<'_>, code: Code) -> Outcome {
    let (steps, heights) = (specimen.word(code), words::heights(specimen.word(code)));
    let brackets = steps.chars().map(|it| if it == 'U' { Bracket::Open } else { Bracket::Close });
    same_items("the brackets", word.brackets(), brackets.clone())?;
    same("the word of the brackets", &must(Parentheses::new(brackets))?, word)?;
    let close = |open: usize| (open..steps.len()).find(|&at| heights[at + 1] == heights[open]);
    let pairs = steps.match_indices('U').filter_map(|(at, _)| Some((at, close(at)?))).collect_vec();
    same("the pairs", &word.pairs(), &pairs)?;
    for (open, close) in spread(pairs.len()).map(|at| pairs[at]) {
        same("a match", (word.matching(open), word.matching(close)), (Ok(close), Ok(open)))?;
        let depth = Ok(heights[open] as usize);
        same("a depth", (word.depth(open), word.depth(close)), (depth.clone(), depth))?;
    }
    contour_statistics(word, specimen, code)
}

pub(crate) fn lattice_path(path: &LatticePath, specimen: &Specimen<'_>, code: Code) -> Outcome {
    let steps = specimen.word(code);
    let turns = steps.chars().map(|it| if it == 'U' { Direction::North } else { Direction::East });
    same_items("the directions", path.directions(), turns.clone())?;
    same("the path of the directions", &must(LatticePath::new(turns))?, path)?;
    let point = |at: usize| (steps[..at].matches('D').count(), steps[..at].matches('U').count());
    same_items("the points", path.points(), (0..=steps.len()).map(point))?;
    let heights = steps.match_indices('D').map(|(at, _)| point(at).1).collect_vec();
    same("the column heights", &path.column_heights().collect_vec(), &heights)?;
    same(
        "the path of the heights",
        &must(LatticePath::from_column_heights(path.column_heights()))?,
        path,
    )?;
    same_items("the column rises", path.column_rises(), steps.split_terminator('D').map(str::len))?;
    contour_statistics(path, specimen, code)
}

pub(crate) fn gambler(game: &GamblerSequence, specimen: &Specimen<'_>, code: Code) -> Outcome {
    let steps = format!("{}D", specimen.word(code));
    let bets = steps.chars().map(|it| if it == 'U' { Bet::Win } else { Bet::Loss });
    same_items("the bets", game.bets(), bets.clone())?;
    same("the sequence of the bets", &must(GamblerSequence::new(bets))?, game)?;
    let fortunes = words::heights(&steps).into_iter().map(|height| (height + 1) as usize);
    same_items("the fortunes", game.fortunes(), fortunes)?;
    let chance: f64 = steps.chars().map(|it| if it == 'U' { 0.4_f64 } else { 0.6 }.ln()).sum();
    let found = must(game.ln_probability(0.4))?;
    same("whether the probability is the product", (found / chance - 1.0).abs() < 1e-9, true)?;
    contour_statistics(game, specimen, code)
}

pub(crate) fn binary_tree(tree: &BinaryTree, specimen: &Specimen<'_>, code: Code) -> Outcome {
    #[derive(Default)]
    struct Numbering<'a> {
        nodes: Vec<(&'a Binary, [Option<usize>; 2], usize)>,
        inorder: Vec<usize>,
        postorder: Vec<usize>,
    }
    fn number<'a>(tree: &'a Binary, depth: usize, all: &mut Numbering<'a>) -> Option<usize> {
        let ([left, right], node) = (tree.0.as_deref()?, all.nodes.len());
        all.nodes.push((tree, [None; 2], depth));
        let left = number(left, depth + 1, all);
        all.inorder.push(node);
        all.nodes[node].1 = [left, number(right, depth + 1, all)];
        all.postorder.push(node);
        Some(node)
    }
    let mut all = Numbering::default();
    number(specimen.binary(code), 0, &mut all);
    let len = all.nodes.len();
    same("the preorder", tree.preorder(), 0..len)?;
    same_items("the inorder", tree.inorder(), all.inorder)?;
    same_items("the postorder", tree.postorder(), all.postorder)?;
    same_items(
        "the level order",
        tree.level_order(),
        (0..len).sorted_by_key(|&at| all.nodes[at].2),
    )?;
    same_items("the children", tree.child_pairs(), all.nodes.iter().map(|node| node.1))?;
    let joined = tree.split().map(|(left, right)| BinaryTree::join(&left, &right));
    same("the join of the split", joined, (len > 0).then(|| Ok(tree.clone())))?;
    spread(len).try_for_each(|node| {
        let (subtree, children, depth) = all.nodes[node];
        let parent = all.nodes.iter().position(|it| it.1.contains(&Some(node)));
        same("a parent", must(tree.parent(node))?, parent)?;
        same("a depth", must(tree.depth(node))?, depth)?;
        same("a pair of children", must(tree.children(node))?, children)?;
        same("the children", [must(tree.left(node))?, must(tree.right(node))?], children)?;
        same("a subtree", must(tree.subtree(node))?.to_dyck_word().to_string(), subtree.word())?;
        let rotated = [tree.rotate_right(node).ok(), tree.rotate_left(node).ok()];
        let possible = rotated.each_ref().map(Option::is_some);
        same("which rotations exist", possible, children.map(|child| child.is_some()))?;
        let [right, _] = rotated;
        right.map_or(Ok(()), |it| same("a rotation undone", &must(it.rotate_left(node))?, tree))
    })
}

pub(crate) fn triangulation(cut: &Triangulation, specimen: &Specimen<'_>, code: Code) -> Outcome {
    let (triangles, diagonals) =
        (specimen.binary(code).triangles(), specimen.binary(code).diagonals());
    let vertices = triangles.len() + 2;
    same("the triangles", &cut.triangles(), &triangles)?;
    same("the diagonals", &cut.diagonals().collect_vec(), &diagonals)?;
    let turned = diagonals.iter().rev().map(|&(low, high)| (high, low));
    same("that of the diagonals", &must(Triangulation::from_diagonals(vertices, turned))?, cut)?;
    let turned = triangles.iter().rev().map(|&[a, b, c]| [c, a, b]);
    same("that of the triangles", &must(Triangulation::from_triangles(vertices, turned))?, cut)?;
    // Rotating a node above its parent flips the diagonal between their triangles.
    let dual: BinaryTree = cut.convert_with(code);
    let children = dual.child_pairs().collect_vec();
    for node in spread(children.len()) {
        let rotations = [dual.rotate_right(node), dual.rotate_left(node)];
        for (child, rotated) in children[node].into_iter().zip(rotations) {
            let Some([low, _, high]) = child.map(|child| triangles[child]) else { continue };
            let expected: Triangulation = must(rotated)?.convert_with(code);
            same("a flip", must(cut.flip((high, low)))?, expected)?;
        }
    }
    Ok(())
}
