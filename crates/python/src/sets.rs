//! The objects of one family and size, perhaps under constraints: counts, ranks and samples.

use catalan_distributions::Distribution;
use catalan_families::rayon::ThreadPoolBuilder;
use catalan_families::{ObjectSet, SeededRng, SetError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple, PyType};

use crate::constraints::{self, Keywords};
use crate::family::{kind, wrap};
use crate::values::{self, Any, int, measure, named, number, refused};
use crate::work::{ARITHMETIC, LINEAR, Stop, TABLES, bounded, stoppable};

/// The most samples in one list, and the most that their sizes may add up to.
const MOST_SAMPLES: usize = 10_000_000;
const MOST_IN_ALL: usize = 1_000_000_000;

/// The set that a class method is asked about.
pub(crate) fn of_class(
    class: &Bound<'_, PyType>,
    size: &Any<'_>,
    keywords: Keywords<'_, '_>,
) -> PyResult<ObjectSet> {
    constraints::set(kind(class)?, values::size(size)?, keywords)
}

fn is_large(set: &ObjectSet) -> bool {
    set.size() >= if set.is_whole() { ARITHMETIC } else { TABLES }
}

/// The answer to `question`, which Ctrl-C can cut short if the set is large.
pub(crate) fn ask<T: Send + 'static>(
    py: Python<'_>,
    set: ObjectSet,
    question: impl FnOnce(&ObjectSet) -> Result<T, SetError> + Send + 'static,
) -> PyResult<T> {
    bounded(py, is_large(&set), move || question(&set))?.map_err(refused)
}

pub(crate) fn samples<'py>(
    py: Python<'py>,
    set: ObjectSet,
    count: usize,
    seed: Option<&Any<'_>>,
    method: &str,
) -> PyResult<Vec<Any<'py>>> {
    let (size, method) = (set.size().max(1), named(method)?);
    let most = MOST_SAMPLES.min(MOST_IN_ALL / size).max(1);
    if count > most {
        return Err(refused(format_args!("the count is past the limit of {most} for this size")));
    }
    let is_long = !set.is_whole() && is_large(&set) || size.saturating_mul(count) >= LINEAR;
    let mut rng = SeededRng::new(match seed {
        Some(seed) => number(&"the seed", seed)?,
        // That module is seeded anew in a forked process.
        None => py.import("random")?.call_method1("getrandbits", (64,))?.extract()?,
    });
    let mut draw = move |stop: Option<Stop>| -> Result<Vec<_>, _> {
        let turns = (0..count).take_while(|_| !stop.as_ref().is_some_and(Stop::is_set));
        turns.map(|_| set.sample(method, &mut rng)).collect()
    };
    let objects = if is_long { stoppable(py, move |stop| draw(Some(stop)))? } else { draw(None) };
    objects.map_err(refused)?.into_iter().map(|it| wrap(py, it)).collect()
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
    let wanted = Distribution::new(family, values::size(size)?, &names).map_err(refused)?;
    let wanted = wanted.with_constraints(constraints::read(keywords)?);
    let wanted = values::shard(shard)?.into_iter().fold(wanted, |it, (at, of)| it.shard(at, of));
    let counts = stoppable(py, move |stop| {
        // Unwinding is the one way out of the workers, and this kind prints nothing.
        let progress = |_, _| {
            if stop.is_set() {
                std::panic::resume_unwind(Box::new(()))
            }
        };
        // A process that has been forked has the global pool, but none of its threads.
        let pool = ThreadPoolBuilder::new().build().map_err(refused)?;
        pool.install(|| wanted.counts_with_progress(&progress)).map_err(refused)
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
