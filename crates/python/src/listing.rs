//! Listings, and iterators over objects.

use catalan_families::{FamilyKind, Object};
use catalan_formulas::{ObjectSet, Selection};
use catalan_neighbours::Gray;
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::prelude::*;

use crate::blocks::Blocks;
use crate::family::wrap;
use crate::sequence::{Sequence, Words};
use crate::sets;
use crate::values::{Any, refused};
use crate::work::{TABLES, bounded, catching};

/// The objects of one size, made as they are needed. Like a `range`, it can be run through again.
#[pyclass(module = "catalan", frozen, generic)]
pub(crate) struct Listing {
    sequence: Sequence,
    is_whole: bool,
}

impl Listing {
    pub(crate) fn new(
        py: Python<'_>,
        set: ObjectSet,
        selection: Selection,
        gray: Option<Gray>,
    ) -> PyResult<Self> {
        let (family, size, is_whole) = (set.family(), set.size(), set.filter().is_empty());
        if gray.is_some() && (!is_whole || selection != Selection::default()) {
            return Err(refused("a Gray code takes no order, start, shard or constraint"));
        }
        let objects = sets::ask(py, set, move |it| it.list(&selection))?;
        Ok(Self { sequence: Sequence { family, size, objects, gray }, is_whole })
    }
}

#[pymethods]
impl Listing {
    fn __iter__(&self) -> PyResult<Objects> {
        Ok(Objects::new(self.sequence.family, self.sequence.words()?))
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        let (objects, is_long) = (self.sequence.objects.clone(), self.sequence.size >= TABLES);
        let message = "the listing is too long for len(): use the family's count()";
        match bounded(py, is_long && !self.is_whole, move || objects.remaining())? {
            Some(count) if isize::try_from(count).is_ok() => Ok(count as usize),
            // `list` asks for a length, and goes on without one only after this kind of error.
            None if !self.is_whole => Err(PyTypeError::new_err(
                "the listing's length is not known: use the family's count()",
            )),
            _ => Err(PyOverflowError::new_err(message)),
        }
    }

    fn __bool__(&self) -> PyResult<bool> {
        let mut words = self.sequence.words()?;
        catching(|| words.next().is_some())
    }

    fn __repr__(&self) -> String {
        format!("<listing of {}, size {}>", self.sequence.family, self.sequence.size)
    }

    /// NumPy arrays with a row for each object: a tree's tuple, or else the object's own word, in
    /// which 1 is up. The entries are `uint8`, or `uint32` for trees of more than 256 nodes.
    fn blocks(&self, py: Python<'_>) -> PyResult<Blocks> {
        Blocks::rows(py, &self.sequence)
    }

    /// NumPy arrays of `uint64` with each object's own word as an integer, as in OEIS A014486, up to
    /// semilength 32.
    fn word_blocks(&self, py: Python<'_>) -> PyResult<Blocks> {
        Blocks::packed(py, &self.sequence)
    }

    /// NumPy arrays with each object's value: `uint64` for a statistic, and `int64` for a formula.
    fn statistic_blocks(&self, py: Python<'_>, name: &str) -> PyResult<Blocks> {
        Blocks::values(py, &self.sequence, name)
    }
}

/// An iterator over objects.
#[pyclass(module = "catalan")]
pub(crate) struct Objects {
    family: FamilyKind,
    words: Words,
    taken: u8,
}

impl Objects {
    pub(crate) fn new(family: FamilyKind, words: Words) -> Self {
        Self { family, words, taken: 0 }
    }
}

#[pymethods]
impl Objects {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Any<'py>>> {
        // A loop inside `max` or `set` never returns to the interpreter, which would see Ctrl-C.
        self.taken = self.taken.wrapping_add(1);
        if self.taken == 0 {
            py.check_signals()?;
        }
        catching(|| self.words.next())?
            .map(|word| wrap(py, Object::from_dyck_word(self.family, word)))
            .transpose()
    }
}
