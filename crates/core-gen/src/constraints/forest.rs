//! Whether what is left of a tree can still be built, decided without trying.

/// The part of a tree that is yet to be built: some roots, each with an *allowance*, the most
/// height that its subtree may have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Forest {
    pub(super) roots: usize,
    /// The sum of the roots' allowances.
    pub(super) allowances: u64,
    /// The nodes in all, roots included.
    pub(super) nodes: usize,
    /// The leaves in all, if that is fixed.
    pub(super) leaves: Option<usize>,
    /// The most children a node.
    pub(super) degree: usize,
}

impl Forest {
    /// Whether there is such a forest. `groups` gives each allowance that some roots have, from the
    /// greatest down, with their number. Only the first O(log n) are read.
    ///
    /// The numbers of inner nodes that go with a number of leaves have no gaps, so it is enough to
    /// look at the fewest and the most.
    pub(super) fn is_feasible(&self, groups: impl Iterator<Item = (usize, usize)>) -> bool {
        let Self { roots, nodes, degree, .. } = *self;
        if roots == 0 || degree == 0 {
            return nodes == roots && self.leaves.is_none_or(|leaves| leaves == roots);
        }
        let Some(leaves) = self.leaves else {
            return roots <= nodes && self.most_nodes(groups) >= nodes as u64;
        };
        if leaves < roots || leaves > nodes {
            return false;
        }
        let (inner, extra) = ((nodes - leaves) as u64, leaves - roots);
        let (most_nodes, unplaced) = self.fullest(extra, groups);
        extra as u64 <= inner * (degree as u64 - 1) && unplaced == 0 && most_nodes >= nodes as u64
    }

    /// The most nodes that the forest's roots can have, with no more than its leaves.
    pub(super) fn most_nodes(&self, groups: impl Iterator<Item = (usize, usize)>) -> u64 {
        // No more than `nodes` leaves can be of use.
        self.fullest(self.leaves.map_or(self.nodes, |leaves| leaves - self.roots), groups).0
    }

    /// The most nodes with up to `extra` more leaves than roots, and how many of those find no room.
    ///
    /// Each root has a chain to the full depth. Each further leaf ends a further chain, which
    /// starts as high as there is room.
    fn fullest(&self, extra: usize, groups: impl Iterator<Item = (usize, usize)>) -> (u64, u64) {
        let mut nodes = self.roots as u64 + self.allowances;
        let mut extra = extra as u64;
        let mut groups = groups.peekable();
        let mut allowance = groups.peek().map_or(0, |&(allowance, _)| allowance);
        let mut width = 0;
        while allowance > 0 && extra > 0 && self.degree > 1 {
            width += groups.next_if(|group| group.0 == allowance).map_or(0, |group| group.1 as u64);
            let chains = extra.min(width * (self.degree as u64 - 1));
            nodes += chains * allowance as u64;
            extra -= chains;
            width += chains;
            allowance -= 1;
        }
        (nodes, extra)
    }
}

/// A forest whose roots all have one allowance: a level of a tree and all below it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Level {
    pub(super) nodes: usize,
    pub(super) leaves: Option<usize>,
    pub(super) allowance: usize,
    pub(super) roots: usize,
    pub(super) degree: usize,
}

impl Level {
    pub(super) fn forest(&self) -> Forest {
        let Self { nodes, leaves, allowance, roots, degree } = *self;
        Forest { roots, allowances: roots as u64 * allowance as u64, nodes, leaves, degree }
    }

    pub(super) fn is_feasible(&self) -> bool {
        self.forest().is_feasible(std::iter::once((self.allowance, self.roots)))
    }
}
