//! Small changes to a tree's tuple.

use core_gen::rand::Rng;
use core_gen::{Code, Constraints, DyckWord, OrderedTree, SeededRng, Step};

/// A kind of move. Which kinds change a cost little depends on the cost.
#[derive(Debug, Clone, Copy)]
enum Move {
    /// A rotation of the binary tree that has the tree's word in this code. In the contour code that is
    /// a flip of the triangulation. In the degree code every node keeps its number in preorder.
    Rotate(Code),
    /// A node's digit moves past one subtree, which is a rotation of a tree whose degrees are fixed.
    Slide,
    /// Two subtrees change places.
    Swap,
    /// A few digits in a row are drawn again within the paper's bounds.
    Redraw,
    /// One node takes a child from a nearby node.
    Hand,
}

const MOVES: [Move; 6] = [
    Move::Rotate(Code::Contour),
    Move::Rotate(Code::Degree),
    Move::Slide,
    Move::Swap,
    Move::Redraw,
    Move::Hand,
];

/// A number below `bound`. The bias, under 2⁻⁴⁰, is of no account in a search.
fn below(bound: usize, rng: &mut SeededRng) -> usize {
    ((u128::from(rng.next_u64()) * bound as u128) >> 64) as usize
}

/// A distance from 1 on, each half as likely as the distance before.
fn short(rng: &mut SeededRng) -> usize {
    1 + rng.next_u64().trailing_zeros() as usize
}

/// Where the subtree ends that starts at `first`, if one does.
fn subtree_end(digits: &[u32], first: usize) -> Option<usize> {
    let mut open = 1;
    let len = digits.get(first..)?.iter().position(|&digit| {
        open += digit;
        open -= 1;
        open == 0
    });
    len.map(|it| first + it + 1)
}

/// The number of steps up to and including the first step that goes below the start.
fn until_below<'a>(mut steps: impl Iterator<Item = &'a Step>, down: Step) -> Option<usize> {
    let mut height = 0;
    let last = steps.position(|&step| {
        height += if step == down { -1 } else { 1 };
        height < 0
    });
    last.map(|it| it + 1)
}

/// Each U but the first is a node with a parent. U U a D b D becomes U a D U b D, and the other way round.
fn rotate(word: &DyckWord, rng: &mut SeededRng) -> Option<DyckWord> {
    let mut steps = word.steps().to_vec();
    let node = 1 + below(word.semilength().checked_sub(1)?, rng);
    let at = (0..steps.len()).filter(|&at| steps[at] == Step::Up).nth(node)?;
    if steps[at - 1] == Step::Up {
        let len = until_below(steps[at + 1..].iter(), Step::Down)?;
        steps[at..=at + len].rotate_left(1);
    } else {
        let len = until_below(steps[..at - 1].iter().rev(), Step::Up)?;
        steps[at - 1 - len..=at].rotate_right(1);
    }
    DyckWord::new(steps).ok()
}

/// Draws `digits[start..end]` again with the same sum, each digit among the `degrees` within its bounds.
fn redraw(
    digits: &mut [u32],
    [start, end]: [usize; 2],
    degrees: &[u32],
    rng: &mut SeededRng,
) -> Option<()> {
    let mut before: u32 = digits[..start].iter().sum();
    let mut left: u32 = digits[start..end].iter().sum();
    for (at, digit) in (start..).zip(&mut digits[start..end - 1]) {
        // The paper's lower bound is 1 where a leaf would end the tree.
        let least = u32::from(before as usize <= at);
        let within = &degrees[degrees.partition_point(|&it| it < least)
            ..degrees.partition_point(|&it| it <= left).max(1)];
        *digit = *within.get(below(within.len(), rng))?;
        (before, left) = (before + *digit, left.checked_sub(*digit)?);
    }
    digits[end - 1] = left;
    Some(())
}

impl Move {
    /// A tree near `tree`, unless the move fails. `degrees` are the allowed digits, ascending.
    fn apply(
        self,
        tree: &OrderedTree,
        degrees: &[u32],
        rng: &mut SeededRng,
    ) -> Option<OrderedTree> {
        let mut digits = tree.tuple().to_vec();
        let (nodes, at) = (digits.len(), below(digits.len(), rng));
        match self {
            Self::Rotate(code) => {
                return rotate(&code.encode(tree), rng).map(|it| code.decode(&it));
            }
            Self::Slide => {
                // The subtree at `at` changes places with the digit before it, or the digit after it.
                let end = subtree_end(&digits, at)?;
                match below(2, rng) {
                    0 => digits.get_mut(at.checked_sub(1)?..end)?.rotate_left(1),
                    _ => digits.get_mut(at..=end)?.rotate_right(1),
                }
            }
            Self::Swap => {
                let end = subtree_end(&digits, at)?;
                let other =
                    end + if below(2, rng) == 0 { short(rng) - 1 } else { below(nodes - end, rng) };
                let other_end = subtree_end(&digits, other)?;
                let swapped =
                    [&digits[other..other_end], &digits[end..other], &digits[at..end]].concat();
                digits[at..other_end].copy_from_slice(&swapped);
            }
            Self::Redraw => {
                redraw(&mut digits, [at, nodes.min(at + 1 + short(rng))], degrees, rng)?
            }
            Self::Hand => {
                let distance = short(rng);
                let other =
                    if below(2, rng) == 0 { at + distance } else { at.checked_sub(distance)? };
                *digits.get_mut(other)? += 1;
                digits[at] = digits[at].checked_sub(1)?;
            }
        }
        OrderedTree::new(digits).ok()
    }
}

/// Makes moves within some constraints.
pub(super) struct Mover {
    constraints: Constraints,
    /// The allowed digits, ascending.
    degrees: Vec<u32>,
}

impl Mover {
    pub(super) fn new(constraints: Constraints, nodes: usize) -> Self {
        let ([_, max_degree, _], degrees) = constraints.parts();
        let is_allowed = |degree: &usize| degrees.as_ref().is_none_or(|all| all.contains(degree));
        let all = (0..nodes).take_while(|&it| max_degree.is_none_or(|most| it <= most));
        Self { constraints, degrees: all.filter(is_allowed).map(|it| it as u32).collect() }
    }

    /// Another allowed tree near `tree`, unless the move that is drawn fails.
    pub(super) fn neighbour(&self, tree: &OrderedTree, rng: &mut SeededRng) -> Option<OrderedTree> {
        let moved = MOVES[below(MOVES.len(), rng)].apply(tree, &self.degrees, rng)?;
        (moved != *tree && self.constraints.allows(&moved)).then_some(moved)
    }
}
