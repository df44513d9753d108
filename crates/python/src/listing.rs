//! Listings, and iterators over objects.

use catalan_families::{
    ConstrainedListing, DyckWord, Family, FamilyKind, Object, Order, Parentheses, with_family,
};
use catalan_neighbours::Gray;
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;

use crate::blocks::Blocks;
use crate::family::wrap;
use crate::sets::Set;
use crate::values::{self, Any, named, natural, refused};
use crate::work::bounded;

/// Objects as their own words.
pub(crate) type Words = Box<dyn Iterator<Item = DyckWord> + Send + Sync>;

#[derive(Clone)]
pub(crate) enum Source {
    Plain(Box<catalan_families::Listing<Parentheses>>),
    Constrained(Box<ConstrainedListing<Parentheses>>),
    Gray(Gray),
}

/// The objects of one size, made as they are needed. Like a `range`, it can be run through again.
#[pyclass(module = "catalan", frozen, generic)]
pub(crate) struct Listing {
    pub(crate) family: FamilyKind,
    pub(crate) size: usize,
    pub(crate) source: Source,
}

impl Listing {
    pub(crate) fn new(
        set: Set<'_>,
        order: Order,
        start: Option<&Any<'_>>,
        shard: Option<&Any<'_>>,
        gray: Option<&str>,
    ) -> PyResult<Self> {
        let (is_long, Set { py, family, size, words }) = (set.is_long(), set);
        let (start, shard) =
            (start.map(|it| natural(&"the start", it)).transpose()?, values::shard(shard)?);
        let gray = gray.map(named::<Gray>).transpose()?;
        let is_narrowed = words.is_some() || start.is_some() || shard.is_some();
        if gray.is_some() && (is_narrowed || order != Order::Ascending) {
            return Err(refused("a Gray code takes no order, start, shard or constraint"));
        }
        let source = bounded(py, is_long, move || -> PyResult<Source> {
            let unrank = |rank| with_family!(family, F => F::unrank_big(size, &rank).map(|it| it.to_dyck_word()));
            let first =
                start.map(unrank).transpose().map_err(refused)?.map(Parentheses::from_dyck_word);
            if let Some(words) = words {
                let all = words.all_in_order(order).map_err(refused)?;
                let all = first.iter().fold(all, ConstrainedListing::start_from);
                let part = shard.into_iter().try_fold(all, |all, [at, of]| all.shard(at, of));
                return Ok(Source::Constrained(part.map_err(refused)?.into()));
            }
            let all =
                with_family!(family, F => F::all(size).map_err(refused)?.cast::<Parentheses>());
            let all = first.iter().fold(all.in_order(order), |all, first| all.start_from(first));
            let part = shard.into_iter().try_fold(all, |all, [at, of]| all.shard(at, of));
            Ok(gray.map_or(Source::Plain(part.map_err(refused)?.into()), Source::Gray))
        })??;
        Ok(Self { family, size, source })
    }

    pub(crate) fn semilength(&self) -> usize {
        self.size - self.family.min_size()
    }

    pub(crate) fn words(&self) -> PyResult<Words> {
        Ok(match self.source.clone() {
            Source::Plain(words) => Box::new(words.map(Into::into)),
            Source::Constrained(words) => Box::new(words.map(Into::into)),
            Source::Gray(gray) => with_family!(self.family, F => {
                Box::new(gray.all::<F>(self.size).map_err(refused)?.map(|it| it.to_dyck_word()))
            }),
        })
    }
}

#[pymethods]
impl Listing {
    fn __iter__(&self) -> PyResult<Objects> {
        Ok(Objects::new(self.family, self.words()?))
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        let count = match self.source.clone() {
            Source::Plain(words) => words.remaining(),
            Source::Constrained(words) => {
                bounded(py, self.size >= crate::work::TABLES, move || words.remaining().ok())?
            }
            Source::Gray(_) => self.family.count(self.size).ok(),
        };
        // `list` asks for a length, and goes on without one only after this kind of error.
        let is_unknown = count.is_none() && matches!(self.source, Source::Constrained(_));
        let message = "the listing is too long for len(): use the family's count()";
        count.and_then(|it| isize::try_from(it).ok()).map(isize::unsigned_abs).ok_or_else(|| {
            if is_unknown {
                pyo3::exceptions::PyTypeError::new_err(message)
            } else {
                PyOverflowError::new_err(message)
            }
        })
    }

    fn __bool__(&self) -> PyResult<bool> {
        Ok(self.words()?.next().is_some())
    }

    fn __repr__(&self) -> String {
        format!("<listing of {}, size {}>", self.family, self.size)
    }

    /// NumPy arrays with a row for each object: a tree's tuple, or else the object's own word, in
    /// which 1 is up. The entries are `uint8`, or `uint32` for trees of more than 256 nodes.
    fn blocks(&self, py: Python<'_>) -> PyResult<Blocks> {
        Blocks::rows(py, self)
    }

    /// NumPy arrays of `uint64` with each object's own word as an integer, as in OEIS A014486, up to
    /// semilength 32.
    fn word_blocks(&self, py: Python<'_>) -> PyResult<Blocks> {
        Blocks::packed(py, self)
    }

    /// NumPy arrays of `uint64` with each object's value of a statistic.
    fn statistic_blocks(&self, py: Python<'_>, name: &str) -> PyResult<Blocks> {
        Blocks::values(py, self, name)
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
        self.words
            .next()
            .map(|word| wrap(py, Object::from_dyck_word(self.family, word)))
            .transpose()
    }
}
