//! The order of Lucas, Roelants van Baronaigien and Ruskey, which is Knuth's Algorithm 7.2.1.6 L.
//!
//! The last node in inorder sweeps up and down the right spine of the tree of the others. Whenever it
//! reaches an end, that tree makes its own next move, by the same rule.

use super::Move;

/// No node. It is above all that there are.
const NONE: u32 = u32::MAX;

#[derive(Debug, Clone, Copy)]
struct Node {
    parent: u32,
    children: [u32; 2],
    /// The first node of the node's subtree.
    start: u32,
    is_rising: bool,
}

#[derive(Debug, Clone)]
pub(super) struct Rotations {
    nodes: Vec<Node>,
    pub(super) ends: Vec<u32>,
}

impl Rotations {
    /// At the right comb.
    pub(super) fn new(len: usize) -> Self {
        let last = (len as u32).wrapping_sub(1);
        let node = |at: u32| Node {
            parent: at.wrapping_sub(1),
            children: [NONE, if at == last { NONE } else { at + 1 }],
            start: at,
            is_rising: true,
        };
        Self { nodes: (0..len as u32).map(node).collect(), ends: vec![last; len] }
    }

    #[inline(always)]
    pub(super) fn rotate(&mut self) -> Option<Move> {
        let moving = self.nodes.iter().zip(0..self.nodes.len()).rev().find_map(|(node, at)| {
            match node.is_rising {
                true => (node.parent < at as u32).then_some((at, at)),
                false => (node.children[0] != NONE).then_some((at, node.children[0] as usize)),
            }
        });
        let (moving, raised) = moving?;
        self.nodes[moving + 1..].iter_mut().for_each(|node| node.is_rising = !node.is_rising);
        let lowered = self.nodes[raised].parent as usize;
        let base = |tree: &Self, node: usize| {
            (tree.nodes[node].start as usize, tree.ends[node] as usize + 2)
        };
        let (removed, side) = (base(self, raised), usize::from(raised > lowered));
        let (above, between) = (self.nodes[lowered].parent, self.nodes[raised].children[1 - side]);
        if let Some(node) = self.nodes.get_mut(above as usize) {
            node.children[usize::from(lowered > above as usize)] = raised as u32;
        }
        if let Some(node) = self.nodes.get_mut(between as usize) {
            node.parent = lowered as u32;
        }
        (self.nodes[lowered].children[side], self.nodes[lowered].parent) = (between, raised as u32);
        (self.nodes[raised].children[1 - side], self.nodes[raised].parent) =
            (lowered as u32, above);
        if side == 1 {
            (self.nodes[raised].start, self.ends[lowered]) =
                (self.nodes[lowered].start, raised as u32 - 1);
        } else {
            (self.ends[raised], self.nodes[lowered].start) =
                (self.ends[lowered], raised as u32 + 1);
        }
        Some(Move::Rotation { raised, lowered, removed, added: base(self, lowered) })
    }
}

/// The same Gray code with the word kept in bits. The semilength is 2 to 32.
#[inline(always)]
pub(super) fn for_each_word(semilength: usize, mut visit: impl FnMut(u64)) {
    let mut tree = Rotations::new(semilength);
    // For each node, the bit of its D. The nodes of one left subtree move together.
    let mut downs: Vec<u64> =
        (0..semilength).map(|node| 1 << (2 * (semilength - node - 1))).collect();
    let all = u64::MAX >> (64 - 2 * semilength);
    let mut word = downs.iter().fold(all, |word, down| word ^ down);
    visit(word);
    while let Some(Move::Rotation { raised, lowered, removed, added }) = tree.rotate() {
        // A U passes over the lesser node and its left subtree.
        for down in &mut downs[removed.0.min(added.0)..=raised.min(lowered)] {
            word ^= *down;
            *down = if raised < lowered { *down << 1 } else { *down >> 1 };
            word ^= *down;
        }
        visit(word);
    }
}
