//! What a Python listing goes through, as often as it is asked to.

use catalan_families::{DyckWord, Family, FamilyKind, Listing, Member, with_family};
use catalan_formulas::SetListing;
use catalan_neighbours::Gray;
use pyo3::prelude::*;

use crate::formulas::failed;
use crate::values::refused;
use crate::work::raising;

/// Objects as their own words. Under a condition, the iterator may raise an exception by [`raising`].
pub(crate) type Words = Box<dyn Iterator<Item = DyckWord> + Send + Sync>;

pub(crate) struct Sequence {
    pub(crate) family: FamilyKind,
    pub(crate) size: usize,
    /// The objects in the order of their ranks.
    pub(crate) objects: SetListing,
    /// The Gray code that takes the place of that order, for all objects of the size.
    pub(crate) gray: Option<Gray>,
}

impl Sequence {
    pub(crate) fn words(&self) -> PyResult<Words> {
        Ok(match self.gray {
            None => Box::new(self.objects.clone().map(|object| {
                object.unwrap_or_else(|error| raising(|_| Err(failed(error)))).into_dyck_word()
            })),
            Some(gray) => with_family!(self.family, F => {
                Box::new(gray.all::<F>(self.size).map_err(refused)?.map(|it| it.to_dyck_word()))
            }),
        })
    }

    /// The objects, if the tuned path can list them. `F` is their family.
    pub(crate) fn tuned<F: Member>(&self) -> Option<Listing<F>> {
        self.objects.tuned().filter(|_| self.gray.is_none())
    }
}
