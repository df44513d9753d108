//! Whether a listing that lacks objects is all of those that meet some constraints.

use std::collections::BTreeSet;

use catalan_families::{Constraints, FamilyKind, Object, OrderedTree};
use itertools::Itertools;

use crate::scope::Scope;

/// The largest semilength that is looked at. A count above it can take long.
const LARGEST: usize = 2000;

/// What some trees have in common.
#[derive(Debug, Clone, Default)]
struct Traits {
    degrees: BTreeSet<usize>,
    leaves: BTreeSet<usize>,
    height: usize,
}

impl Traits {
    fn add(&mut self, tree: &OrderedTree) {
        // Most are small and have just been seen.
        let mut seen = 0_u64;
        for &degree in tree.tuple() {
            if seen & 1_u64.unbounded_shl(degree) == 0 {
                self.degrees.insert(degree as usize);
                seen |= 1_u64.unbounded_shl(degree);
            }
        }
        self.leaves.insert(tree.leaves() as usize);
        self.height = self.height.max(tree.height() as usize);
    }

    /// All constraints that the trees meet: the constraints with fewer flags first, and the tightest last.
    fn constraints(&self) -> impl Iterator<Item = Constraints> {
        let most = self.degrees.last().copied().unwrap_or(0);
        let apply = move |all: Constraints, flag: u8| match flag {
            0 => Some(all.max_degree(most)),
            1 => all
                .degrees(self.degrees.iter().copied())
                .ok()
                .filter(|_| self.degrees.len() <= most),
            2 => self.leaves.iter().exactly_one().ok().map(|&it| all.leaves(it)),
            _ => Some(all.max_height(self.height)),
        };
        let sets =
            (0..4).powerset().filter(|flags| !flags.is_empty() && !flags.starts_with(&[0, 1]));
        sets.filter_map(move |flags| flags.into_iter().try_fold(Constraints::new(), apply))
    }
}

/// The different objects that a listing has of one size.
#[derive(Debug, Clone)]
pub(super) struct Subset {
    semilength: usize,
    len: u64,
    traits: Traits,
}

impl Subset {
    /// `None` once it is plain that no constraints give just these `len` objects, and none of
    /// those that are `missing`.
    pub(super) fn new(
        semilength: usize,
        len: u64,
        objects: impl Iterator<Item = Object>,
        missing: impl FnOnce() -> Vec<Object>,
    ) -> Option<Self> {
        let mut traits = Traits::default();
        if semilength > LARGEST {
            return None;
        }
        let all = FamilyKind::Parentheses.count(semilength);
        if all == Ok(len.into()) {
            // The path and the star show all that there is to show, but for the degrees between.
            let mut trees = FamilyKind::Tree.all(semilength + 1).ok()?;
            trees.next().into_iter().chain(trees.last()).for_each(|it| traits.add(&it.to_tree()));
            traits.degrees.extend(0..semilength);
            return Some(Self { semilength, len, traits });
        }
        let missing = missing().iter().map(Object::to_tree).collect_vec();
        for (seen, object) in (1_u64..).zip(objects) {
            traits.add(&object.to_tree());
            // Further objects can only loosen the constraints.
            let is_over = |it: Constraints| missing.iter().any(|tree| it.allows(tree));
            if seen.is_power_of_two() && traits.constraints().all(is_over) {
                return None;
            }
        }
        Some(Self { semilength, len, traits })
    }
}

/// The simplest constraints under which each of `subsets` is complete, and no size is `absent`.
pub(super) fn explanation(
    subsets: &[Subset],
    absent: impl Iterator<Item = usize> + Clone,
) -> Option<Constraints> {
    let mut traits = Traits::default();
    for subset in subsets {
        traits.degrees.extend(&subset.traits.degrees);
        traits.leaves.extend(&subset.traits.leaves);
        traits.height = traits.height.max(subset.traits.height);
    }
    // If nothing is lacking, the fault is of another kind.
    let is_partial =
        |it: &Subset| FamilyKind::Parentheses.count(it.semilength) != Ok(it.len.into());
    let lacks_some = subsets.iter().any(is_partial) || absent.clone().next().is_some();
    traits.constraints().filter(|_| lacks_some && !subsets.is_empty()).find(|&constraints| {
        let scope = Scope { family: FamilyKind::Tree, filter: constraints.into() };
        absent.clone().all(|it| scope.lacks(it))
            && subsets
                .iter()
                .all(|it| scope.count(it.semilength).is_ok_and(|all| all == it.len.into()))
    })
}
