//! The objects of one family and size that meet some constraints.

mod listing;

use core_gen::{Constrained, Constraints, CountError, Family, RankError, SizeError, UBig};
pub use listing::{Selection, SetListing};

use crate::{FamilyKind, Object, Parentheses};

/// Why an [`ObjectSet`] has no answer.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SetError {
    /// The size is refused.
    #[error(transparent)]
    Size(#[from] SizeError),
    /// The count is refused.
    #[error(transparent)]
    Count(#[from] CountError),
    /// There is no such rank, object or shard.
    #[error(transparent)]
    Rank(#[from] RankError),
    /// No sample can be drawn.
    #[cfg(feature = "rand")]
    #[error(transparent)]
    Sample(#[from] core_gen::SampleError),
    /// A set with constraints was asked for samples that are not uniform.
    #[cfg(feature = "rand")]
    #[error("the method {0} takes no constraints")]
    NotUniform(core_gen::Method),
    /// An object of another family or size was to be ranked.
    #[error("this object is not of the set's family and size")]
    OtherObject,
}

/// The objects of one size of a family chosen at run time, with or without [`Constraints`]. Needs the
/// `bigint` feature.
///
/// Ranks count within the set. The tables that constraints need are built on first use and shared by
/// clones, so keep one set for a loop.
///
/// ```
/// use catalan_families::{Constraints, FamilyKind, ObjectSet};
///
/// let set = ObjectSet::new(FamilyKind::Parentheses, 3, Constraints::new().leaves(2))?;
/// assert_eq!(set.count()?, 3_u8.into());
/// assert_eq!(set.unrank(&2_u8.into())?.to_string(), "(()())");
/// # Ok::<(), catalan_families::SetError>(())
/// ```
#[derive(Debug, Clone)]
pub struct ObjectSet {
    family: FamilyKind,
    size: usize,
    constraints: Constraints,
    /// The own words of the allowed objects, or `None` if there are no constraints.
    allowed: Option<Constrained<Parentheses>>,
}

impl ObjectSet {
    /// The objects of `family` and `size` whose trees meet `constraints`.
    ///
    /// # Errors
    /// As [`Constraints::on`]. With no constraints, each operation refuses a size by its own limit.
    pub fn new(
        family: FamilyKind,
        size: usize,
        constraints: Constraints,
    ) -> Result<Self, SetError> {
        let words = || with_family!(family, F => constraints.on::<F>(size).map(Constrained::cast));
        let allowed = (constraints != Constraints::new()).then(words).transpose()?;
        Ok(Self { family, size, constraints, allowed })
    }

    /// The family of the objects.
    pub fn family(&self) -> FamilyKind {
        self.family
    }

    /// The size of the objects.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The constraints that the objects meet.
    pub fn constraints(&self) -> Constraints {
        self.constraints
    }

    /// Whether the set is all objects of its size, because it has no constraints.
    pub fn is_whole(&self) -> bool {
        self.allowed.is_none()
    }

    /// Whether no object meets the constraints.
    ///
    /// # Errors
    /// As [`Constrained::is_empty`].
    pub fn is_empty(&self) -> Result<bool, SetError> {
        Ok(self.allowed.as_ref().map_or(Ok(false), Constrained::is_empty)?)
    }

    /// The number of objects.
    ///
    /// # Errors
    /// As [`Family::count_big`] and [`Constrained::count_big`].
    pub fn count(&self) -> Result<UBig, SetError> {
        Ok(match &self.allowed {
            Some(words) => words.count_big()?,
            None => with_family!(self.family, F => F::count_big(self.size)?),
        })
    }

    /// The position of `object` in the set, from 0. The inverse of [`unrank`](Self::unrank).
    ///
    /// # Errors
    /// If `object` is not in the set, or as [`Family::rank_big`] and [`Constrained::rank_big`].
    #[inline]
    pub fn rank(&self, object: Object) -> Result<UBig, SetError> {
        if (object.family(), object.size()) != (self.family, self.size) {
            return Err(SetError::OtherObject);
        }
        let word = object.into_dyck_word();
        Ok(match &self.allowed {
            Some(words) => words.rank_big(&word.into())?,
            None => with_family!(self.family, F => F::from_dyck_word(word).rank_big()?),
        })
    }

    /// The object at the position `rank`. The inverse of [`rank`](Self::rank).
    ///
    /// # Errors
    /// As [`Family::unrank_big`] and [`Constrained::unrank_big`].
    pub fn unrank(&self, rank: &UBig) -> Result<Object, SetError> {
        Ok(match &self.allowed {
            Some(words) => Object::from_dyck_word(self.family, words.unrank_big(rank)?.into()),
            None => with_family!(self.family, F => (&F::unrank_big(self.size, rank)?).into()),
        })
    }

    /// A random object, the same as the family's type draws. Needs the `rand` feature.
    ///
    /// # Errors
    /// As [`Family::sample_with`] and [`Constrained::sample`], and if the set has constraints and
    /// `method` is not uniform.
    #[cfg(feature = "rand")]
    pub fn sample<R: core_gen::rand::Rng + ?Sized>(
        &self,
        method: core_gen::Method,
        rng: &mut R,
    ) -> Result<Object, SetError> {
        let Self { family, size, .. } = *self;
        Ok(match &self.allowed {
            Some(_) if method != core_gen::Method::Uniform => Err(SetError::NotUniform(method))?,
            Some(words) => Object::from_dyck_word(family, words.sample(rng)?.into()),
            None => with_family!(family, F => (&F::sample_with(size, method, rng)?).into()),
        })
    }
}
