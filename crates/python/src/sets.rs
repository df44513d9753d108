//! The objects of one family and size, perhaps under constraints: counts, ranks and samples.

use catalan_cross_check::JointDistribution;
use catalan_families::rayon::ThreadPoolBuilder;
use catalan_families::{Family, FamilyKind, Method, Object, Parentheses, SeededRng, with_family};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple, PyType};

use crate::constraints::{self, Keywords, Words};
use crate::family::{kind, wrap};
use crate::object::measure;
use crate::values::{self, Any, int, named, natural, number, refused};
use crate::work::{ARITHMETIC, LINEAR, Stop, TABLES, bounded, stoppable};

/// The most samples in one list, and the most that their sizes may add up to.
const MOST_SAMPLES: usize = 10_000_000;
const MOST_IN_ALL: usize = 1_000_000_000;

pub(crate) struct Set<'py> {
    pub(crate) py: Python<'py>,
    pub(crate) family: FamilyKind,
    pub(crate) size: usize,
    pub(crate) words: Option<Words>,
}

impl<'py> Set<'py> {
    pub(crate) fn new(
        class: &Bound<'py, PyType>,
        size: &Any<'_>,
        keywords: Keywords<'_, '_>,
    ) -> PyResult<Self> {
        Self::of(class.py(), kind(class)?, values::size(size)?, keywords)
    }

    pub(crate) fn of(
        py: Python<'py>,
        family: FamilyKind,
        size: usize,
        keywords: Keywords<'_, '_>,
    ) -> PyResult<Self> {
        Ok(Self { py, family, size, words: constraints::set(family, size, keywords)? })
    }

    pub(crate) fn is_long(&self) -> bool {
        self.size >= if self.words.is_some() { TABLES } else { ARITHMETIC }
    }

    pub(crate) fn count(self) -> PyResult<Any<'py>> {
        let (is_long, Self { py, family, size, words }) = (self.is_long(), self);
        let count = bounded(py, is_long, move || match words {
            Some(words) => words.count_big(),
            None => with_family!(family, F => F::count_big(size)),
        });
        int(py, &count?.map_err(refused)?)
    }

    pub(crate) fn rank(self, object: &Object) -> PyResult<Any<'py>> {
        let (is_long, Self { py, family, words, .. }) = (self.is_long(), self);
        let word = object.as_dyck_word().clone();
        let rank = bounded(py, is_long, move || match words {
            Some(words) => words.rank_big(&Parentheses::from_dyck_word(word)),
            None => with_family!(family, F => F::from_dyck_word(word).rank_big()),
        });
        int(py, &rank?.map_err(refused)?)
    }

    pub(crate) fn unrank(self, rank: &Any<'_>) -> PyResult<Any<'py>> {
        let (is_long, Self { py, family, size, words }) = (self.is_long(), self);
        let rank = natural(&"the rank", rank)?;
        let word = bounded(py, is_long, move || match words {
            Some(words) => words.unrank_big(&rank).map(Into::into),
            None => {
                with_family!(family, F => F::unrank_big(size, &rank).map(|it| it.to_dyck_word()))
            }
        });
        wrap(py, Object::from_dyck_word(family, word?.map_err(refused)?))
    }

    pub(crate) fn samples(
        self,
        count: usize,
        seed: Option<&Any<'_>>,
        method: &str,
    ) -> PyResult<Vec<Any<'py>>> {
        let most = MOST_SAMPLES.min(MOST_IN_ALL / self.size.max(1)).max(1);
        if count > most {
            return Err(refused(format_args!(
                "the count is past the limit of {most} for this size"
            )));
        }
        let is_long = self.words.is_some() && self.is_long()
            || self.size.max(1).saturating_mul(count) >= LINEAR;
        let (Self { py, family, size, words }, method) = (self, named(method)?);
        if words.is_some() && method != Method::Uniform {
            return Err(refused(format_args!("the method {method} takes no constraints")));
        }
        let mut rng = SeededRng::new(match seed {
            Some(seed) => number(&"the seed", seed)?,
            // That module is seeded anew in a forked process.
            None => py.import("random")?.call_method1("getrandbits", (64,))?.extract()?,
        });
        let mut draw = move || match &words {
            Some(words) => words
                .sample(&mut rng)
                .map(|it| Object::from_dyck_word(family, it.into()))
                .map_err(refused),
            None => with_family!(family, F => {
                F::sample_with(size, method, &mut rng).map(|it| Object::from(&it)).map_err(refused)
            }),
        };
        let mut draw_all = move |stop: Option<Stop>| -> PyResult<Vec<Object>> {
            (0..count)
                .take_while(|_| !stop.as_ref().is_some_and(Stop::is_set))
                .map(|_| draw())
                .collect()
        };
        let objects =
            if is_long { stoppable(py, move |stop| draw_all(Some(stop)))? } else { draw_all(None) };
        objects?.into_iter().map(|it| wrap(py, it)).collect()
    }
}

pub(crate) fn distribution<'py>(
    class: &Bound<'py, PyType>,
    size: &Any<'_>,
    statistics: &[String],
    shard: Option<&Any<'_>>,
    keywords: Keywords<'_, '_>,
) -> PyResult<Bound<'py, PyDict>> {
    let (py, family) = (class.py(), kind(class)?);
    let names = statistics.iter().map(|name| Ok(measure(family, name)?.name()));
    let names: Vec<&str> = names.collect::<PyResult<_>>()?;
    if names.is_empty() {
        return Err(pyo3::exceptions::PyTypeError::new_err("name at least one statistic"));
    }
    let wanted = JointDistribution::new(family, values::size(size)?, &names).map_err(refused)?;
    let wanted = wanted.with_constraints(constraints::read(keywords)?.unwrap_or_default());
    let wanted = values::shard(shard)?.into_iter().fold(wanted, |it, [at, of]| it.shard(at, of));
    let counts = stoppable(py, move |stop| {
        // Unwinding is the one way out of the workers, and this kind prints nothing.
        let progress = |_, _| {
            if stop.is_set() {
                std::panic::resume_unwind(Box::new(()))
            }
        };
        // A process that has been forked has the global pool, but none of its threads.
        let pool = ThreadPoolBuilder::new().build().map_err(refused)?;
        pool.install(|| wanted.counts_with_progress(progress)).map_err(refused)
    })??;
    let table = PyDict::new(py);
    for (values, count) in counts {
        let mut values: Vec<_> = values.iter().map(|it| int(py, it)).collect::<PyResult<_>>()?;
        let key =
            if names.len() == 1 { values.remove(0) } else { PyTuple::new(py, values)?.into_any() };
        table.set_item(key, int(py, &count)?)?;
    }
    Ok(table)
}
