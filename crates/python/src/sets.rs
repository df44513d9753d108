//! The objects of one family and size, perhaps under a filter: counts, ranks and samples.

use catalan_families::SeededRng;
use catalan_formulas::{Error, ObjectSet};
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::constraints::{self, Keywords, calls_python};
use crate::family::{kind, wrap};
use crate::formulas::failed;
use crate::values::{self, Any, named, number, refused};
use crate::work::{ARITHMETIC, LINEAR, Stop, TABLES, on_formulas, stoppable};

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
    set.size() >= if set.filter().is_empty() { ARITHMETIC } else { TABLES }
}

/// The result of `work`, which Ctrl-C can cut short if `set` has a condition or the work `is_long`.
fn run<T: Send + 'static>(
    py: Python<'_>,
    set: ObjectSet,
    is_long: bool,
    work: impl FnOnce(&ObjectSet, Option<Stop>) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let result = if !set.filter().conditions().is_empty() {
        let calls_python = calls_python(set.filter());
        on_formulas(py, calls_python, move |stop| {
            work(&set.watched(stop.clone().watch()), Some(stop))
        })?
    } else if is_long {
        stoppable(py, move |stop| work(&set, Some(stop)))?
    } else {
        work(&set, None)
    };
    result.map_err(failed)
}

/// The answer to `question`, which Ctrl-C can cut short if the set is large.
pub(crate) fn ask<T: Send + 'static>(
    py: Python<'_>,
    set: ObjectSet,
    question: impl FnOnce(&ObjectSet) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let is_long = is_large(&set);
    run(py, set, is_long, move |set, _| question(set))
}

/// `count`, if one list may have so many samples of `size`.
pub(crate) fn checked_count(count: usize, size: usize) -> PyResult<usize> {
    let most = MOST_SAMPLES.min(MOST_IN_ALL / size.max(1)).max(1);
    let too_many = || refused(format_args!("the count is past the limit of {most} for this size"));
    (count <= most).then_some(count).ok_or_else(too_many)
}

/// The seed that was given, or else one from the module `random`, which is seeded anew in a forked process.
pub(crate) fn seed(py: Python<'_>, given: Option<&Any<'_>>) -> PyResult<u64> {
    match given {
        Some(seed) => number(&"the seed", seed),
        None => py.import("random")?.call_method1("getrandbits", (64,))?.extract(),
    }
}

pub(crate) fn samples<'py>(
    py: Python<'py>,
    set: ObjectSet,
    count: usize,
    seed: Option<&Any<'_>>,
    method: &str,
) -> PyResult<Vec<Any<'py>>> {
    let (size, method) = (set.size().max(1), named(method)?);
    checked_count(count, size)?;
    let is_long =
        !set.filter().is_empty() && is_large(&set) || size.saturating_mul(count) >= LINEAR;
    let mut rng = SeededRng::new(self::seed(py, seed)?);
    let objects: Vec<_> = run(py, set, is_long, move |set, stop| {
        let turns = (0..count).take_while(|_| !stop.as_ref().is_some_and(Stop::is_set));
        turns.map(|_| set.sample(method, &mut rng)).collect()
    })?;
    objects.into_iter().map(|it| wrap(py, it)).collect()
}
