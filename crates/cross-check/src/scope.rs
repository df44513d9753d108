//! The objects that a listing or a sampler should have.

use std::fmt;

use catalan_families::{Constraints, FamilyKind, Object, ObjectSet, Selection, UBig};

use crate::findings::shown;
use crate::{CheckError, Findings, Placed};

/// A family, or those of its objects that meet some constraints. Sizes are semilengths here.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Scope {
    pub(crate) family: FamilyKind,
    pub(crate) constraints: Constraints,
}

impl Scope {
    pub(crate) fn whole(family: FamilyKind) -> Self {
        Self { family, constraints: Constraints::new() }
    }

    #[inline]
    pub(crate) fn is_whole(&self) -> bool {
        self.constraints == Constraints::new()
    }

    #[inline]
    pub(crate) fn allows(&self, object: &Object) -> bool {
        self.is_whole() || self.constraints.allows(&object.to_tree())
    }

    pub(crate) fn set(&self, semilength: usize) -> Result<ObjectSet, CheckError> {
        Ok(ObjectSet::new(self.family, semilength + self.family.min_size(), self.constraints)?)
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
        (0..LAST).find(|&it| self.count(it).is_ok_and(|count| count >= 5_u8.into())).unwrap_or(LAST)
    }

    /// The scope's objects, ascending if the family's tables allow, and else in the order of their trees.
    pub(crate) fn objects(&self, semilength: usize) -> impl Iterator<Item = Object> + use<> {
        let family = self.family;
        let listed = self.set(semilength).ok().and_then(|it| it.list(&Selection::default()).ok());
        let trees = listed.is_none().then(|| self.constraints.all(semilength + 1).ok()).flatten();
        listed
            .into_iter()
            .flatten()
            .chain(trees.into_iter().flatten().map(move |it| Object::from_tree(family, &it)))
    }

    pub(crate) fn write_outside(
        &self,
        f: &mut fmt::Formatter<'_>,
        rows: &Findings<Placed>,
    ) -> fmt::Result {
        rows.section(f, "rows outside the constraints", |it| {
            let breach = self.constraints.breach(&it.object.to_tree()).unwrap_or_default();
            format!("line {}: {}: {breach}", it.line, shown(&it.object))
        })
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_whole() {
            true => self.family.fmt(f),
            false => write!(f, "{} with {}", self.family, self.constraints.arguments().join(" ")),
        }
    }
}
