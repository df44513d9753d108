//! Constraints at one size, in the one form that the algorithms take.

use super::Constraints;
use super::degrees::{Degrees, fewest_coins};
use super::forest::Level;

/// Each condition that is left here may exclude some tree. One degree alone fixes the leaves.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) nodes: usize,
    pub(super) leaves: Option<usize>,
    pub(super) degrees: Degrees,
    pub(super) height: Option<usize>,
}

impl Shape {
    /// `None` if there is no such tree. Where the degrees have gaps and the height is bounded there
    /// may be none all the same, which only a table can tell.
    pub(super) fn new(constraints: &Constraints, nodes: usize) -> Option<Self> {
        let (edges, mut leaves) = (nodes - 1, constraints.leaves);
        let widest = leaves.unwrap_or(edges).min(edges);
        let most = constraints.max_degree.unwrap_or(widest).min(widest);
        let (mut degrees, mut least) = (Degrees::UpTo(most), 1);
        if let Some(set) = &constraints.degrees {
            let list: Vec<usize> = set.iter().filter(|it| (1..=most).contains(it)).collect();
            if !set.contains(0) || !adds_up(&list, nodes, leaves) {
                return None;
            }
            least = list.first().copied().unwrap_or(1);
            if let [only] = list[..] {
                leaves = Some(nodes - edges / only);
            }
            let has_gaps = list.last().is_some_and(|&last| last > list.len());
            degrees = if has_gaps { Degrees::Only(list) } else { Degrees::UpTo(list.len()) };
        }
        let mut shape = Self { nodes, leaves, degrees, height: constraints.max_height };
        if !shape.top().is_feasible() {
            return None;
        }
        if shape.degrees == Degrees::UpTo(1) {
            shape.leaves = Some(1);
        }
        let tallest = shape.leaves.map_or(edges / least, |leaves| nodes - leaves);
        shape.height.take_if(|height| *height >= tallest);
        if shape.degrees == Degrees::UpTo(shape.leaves.unwrap_or(edges).min(edges)) {
            shape.degrees = Degrees::Any;
        }
        shape.leaves.take_if(|_| edges < 2);
        Some(shape)
    }

    /// Whether the shape excludes nothing.
    pub(super) fn is_whole(&self) -> bool {
        self.leaves.is_none() && self.degrees == Degrees::Any && self.height.is_none()
    }

    /// Whether [`top`](Self::top) says less than the shape. With one degree, the leaves leave no
    /// room for a smaller degree.
    pub(super) fn has_gaps(&self) -> bool {
        matches!(&self.degrees, Degrees::Only(list) if list.len() > 1)
    }

    /// The level of the whole tree, as if every degree up to the largest were allowed.
    pub(super) fn top(&self) -> Level {
        let (&Self { nodes, leaves, .. }, edges) = (self, self.nodes - 1);
        let allowance = self.height.unwrap_or(edges).min(edges);
        Level { nodes, leaves, allowance, roots: 1, degree: self.degrees.most().min(edges) }
    }
}

/// Whether the parents' child counts can add up to the edges. Some order of any such is a tree.
fn adds_up(degrees: &[usize], nodes: usize, leaves: Option<usize>) -> bool {
    let (Some(leaves), [least, others @ ..]) = (leaves, degrees) else {
        return fewest_coins(degrees, nodes - 1).is_some();
    };
    let parents = nodes.saturating_sub(leaves);
    let coins: Vec<usize> = others.iter().map(|degree| degree - least).collect();
    let rest = (nodes - 1).checked_sub(parents.saturating_mul(*least));
    rest.and_then(|rest| fewest_coins(&coins, rest)).is_some_and(|coins| coins <= parents)
}
