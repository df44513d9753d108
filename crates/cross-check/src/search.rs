//! The search for a known function that gives some pairs, or nearly does.

use std::fmt;

use catalan_families::Object;
use itertools::Itertools;

use crate::findings::{plural, shown};

/// A known function `K` that gives at least four in five of the images or values `T`, but not all.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct NearMiss<K, T> {
    /// The known function.
    pub known: K,
    /// On how many objects it differs.
    pub differences: u64,
    /// The smallest of those.
    pub object: Object,
    /// What the pairs give there.
    pub yours: T,
    /// What the known function gives.
    pub theirs: T,
}

impl<K, T> NearMiss<K, T> {
    pub(crate) fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        name: &str,
        is_conclusive: bool,
        show: impl Fn(&T) -> String,
    ) -> fmt::Result {
        let verb = if is_conclusive { "nearly equals" } else { "nearly agrees so far with" };
        writeln!(f, "{verb}: {name}")?;
        let (objects, smallest) = (plural(self.differences, "object"), shown(&self.object));
        writeln!(f, "  they differ on {objects}; the smallest is {smallest}")?;
        writeln!(f, "  yours gives {}, and that gives {}", show(&self.yours), show(&self.theirs))
    }
}

/// A function from objects to `T`.
pub(crate) trait Known<T: PartialEq>: Clone {
    /// What the known map or statistic gives for `object`, unless that is past a limit.
    fn of(&self, object: &Object) -> Option<T>;

    fn gives(&self, object: &Object, partner: &T) -> bool {
        self.of(object).as_ref() == Some(partner)
    }
}

/// Tries known functions on pairs, a few pairs first.
pub(crate) struct Search<'a, T> {
    pairs: &'a [(&'a Object, &'a T)],
    /// The pairs that are tried first: an even spread, and all that have refuted a function.
    probe: Vec<usize>,
    spread: usize,
}

impl<'a, T: Clone + PartialEq> Search<'a, T> {
    pub(crate) fn new(pairs: &'a [(&'a Object, &'a T)]) -> Self {
        let probe = (0..pairs.len()).rev().step_by(pairs.len() / 200 + 1).collect_vec();
        Self { pairs, spread: probe.len(), probe }
    }

    fn differs(&self, known: &impl Known<T>, at: usize) -> bool {
        !known.gives(self.pairs[at].0, self.pairs[at].1)
    }

    /// Whether `known` gives every pair.
    pub(crate) fn fits(&mut self, known: &impl Known<T>) -> bool {
        if self.pairs.is_empty() || self.probe.iter().rev().any(|&at| self.differs(known, at)) {
            return false;
        }
        let refutation = (0..self.pairs.len()).find(|&at| self.differs(known, at));
        self.probe.extend(refutation);
        refutation.is_none()
    }

    /// The first of the functions that come nearest, none of which may fit.
    pub(crate) fn nearest<K: Known<T>>(&self, functions: &[K]) -> Option<NearMiss<K, T>> {
        if self.pairs.len() < 5 {
            return None;
        }
        let (mut best, mut allowed) = (None, self.spread / 3 + 1);
        for known in functions {
            let misses = self.probe[..self.spread]
                .iter()
                .filter(|&&at| self.differs(known, at))
                .take(allowed)
                .count();
            if misses < allowed {
                (best, allowed) = (Some(known), misses);
            }
        }
        let known = best?;
        let differences = (0..self.pairs.len()).filter(|&at| self.differs(known, at)).collect_vec();
        let (object, yours) = self.pairs[*differences.first()?];
        let theirs = known.of(object).filter(|_| 5 * differences.len() <= self.pairs.len())?;
        Some(NearMiss {
            known: known.clone(),
            differences: differences.len() as u64,
            object: object.clone(),
            yours: yours.clone(),
            theirs,
        })
    }
}
