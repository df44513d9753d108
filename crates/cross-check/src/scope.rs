//! The objects that a listing or a sampler should have.

use std::fmt;
use std::ops::ControlFlow;

use catalan_families::{FamilyKind, Object, UBig};
use catalan_formulas::{Filter, ObjectSet, Selection, Stage};

use crate::findings::shown;
use crate::{CheckError, Findings, Placed};

/// A family, or those of its objects that a filter allows. Sizes are semilengths here.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Scope {
    pub(crate) family: FamilyKind,
    pub(crate) filter: Filter,
}

impl Scope {
    pub(crate) fn whole(family: FamilyKind) -> Self {
        Self { family, filter: Filter::default() }
    }

    #[inline]
    pub(crate) fn is_whole(&self) -> bool {
        self.filter.is_empty()
    }

    #[inline]
    pub(crate) fn allows(&self, object: &Object) -> Result<bool, CheckError> {
        Ok(self.is_whole() || self.filter.breach(object)?.is_none())
    }

    pub(crate) fn set(&self, semilength: usize) -> Result<ObjectSet, CheckError> {
        Ok(ObjectSet::new(self.family, semilength + self.family.min_size(), self.filter.clone())?)
    }

    pub(crate) fn count(&self, semilength: usize) -> Result<UBig, CheckError> {
        Ok(self.set(semilength)?.count()?)
    }

    /// Whether the scope is known to have no object of `semilength`.
    pub(crate) fn lacks(&self, semilength: usize) -> bool {
        self.set(semilength).is_ok_and(|it| it.is_empty() == Ok(true))
    }

    /// From this semilength on, a listing tells any two notations apart that read differently.
    pub(crate) fn telling(&self) -> usize {
        const LAST: usize = 32;
        // The answer only saves work, so the answer is not worth a long listing.
        let quick = |set: ObjectSet| {
            set.watched(|now| match now.stage == Stage::Listing && now.total > Some(100_000) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            })
        };
        let count = |semilength: usize| quick(self.set(semilength).ok()?).count().ok();
        (0..LAST).find(|&it| count(it) >= Some(5_u8.into())).unwrap_or(LAST)
    }

    /// The scope's objects, ascending if the family's tables allow, and else in the order of their trees.
    pub(crate) fn objects(&self, semilength: usize) -> impl Iterator<Item = Object> + use<> {
        let family = self.family;
        let listed = self.set(semilength).ok().and_then(|it| it.list(&Selection::default()).ok());
        let needs_trees = listed.is_none() && self.filter.conditions().is_empty();
        let trees =
            needs_trees.then(|| self.filter.constraints().all(semilength + 1).ok()).flatten();
        let trees = trees.into_iter().flatten().map(move |it| Object::from_tree(family, &it));
        listed.into_iter().flatten().map_while(Result::ok).chain(trees)
    }

    pub(crate) fn write_outside(
        &self,
        f: &mut fmt::Formatter<'_>,
        rows: &Findings<Placed>,
    ) -> fmt::Result {
        rows.section(f, "rows outside the constraints", |it| {
            let breach = self.filter.breach(&it.object).ok().flatten().unwrap_or_default();
            format!("line {}: {}: {breach}", it.line, shown(&it.object))
        })
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let conditions = self.filter.conditions().iter().map(|it| format!("--where '{it}'"));
        let flags =
            Vec::from_iter(self.filter.constraints().arguments().into_iter().chain(conditions));
        match self.is_whole() {
            true => self.family.fmt(f),
            false => write!(f, "{} with {}", self.family, flags.join(" ")),
        }
    }
}
