//! The sizes that some output should have.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use catalan_families::FamilyKind;

use crate::CheckError;
use crate::error::semilength;
use crate::scope::Scope;

/// In semilengths.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Sizes {
    /// The sizes that the input seems to mean.
    Any,
    Exactly(RangeInclusive<usize>),
    /// This one, alone or after all the smaller ones.
    UpTo(usize),
}

impl Sizes {
    pub(crate) fn of(
        family: FamilyKind,
        sizes: Option<RangeInclusive<usize>>,
    ) -> Result<Self, CheckError> {
        let Some(sizes) = sizes else { return Ok(Self::Any) };
        Ok(Self::Exactly(semilength(family, *sizes.start())?..=semilength(family, *sizes.end())?))
    }

    /// Whether a row of `semilength` may turn out to be wanted.
    pub(crate) fn allows(&self, semilength: usize) -> bool {
        match self {
            Self::Any => true,
            Self::Exactly(range) => range.contains(&semilength),
            Self::UpTo(last) => semilength <= *last,
        }
    }

    /// The sizes that must be there if they have objects, and no others, given that these are `present`.
    pub(crate) fn required(
        &self,
        scope: &Scope,
        present: &BTreeSet<usize>,
    ) -> Option<RangeInclusive<usize>> {
        match *self {
            Self::Any => None,
            Self::Exactly(ref range) => Some(range.clone()),
            Self::UpTo(last) => {
                let has_all = (1..last).all(|it| present.contains(&it) || scope.lacks(it));
                Some(present.first().filter(|_| has_all).map_or(last, |&first| first)..=last)
            }
        }
    }
}
