//! The Tamari lattice and distance.

use std::time::{Duration, Instant};

use catalan_families::{DyckWord, Family, FamilyKind, with_family};
use catalan_neighbours::{DistanceError, shortest_path_until, tamari};
use pyo3::exceptions::{PyRuntimeError, PyTypeError};
use pyo3::prelude::*;

use crate::family::wrap;
use crate::listing::Objects;
use crate::object::Base;
use crate::sequence::Words;
use crate::values::{Any, int, refused};
use crate::work::{LINEAR, TABLES, bounded, stoppable};

pyo3::create_exception!(
    catalan,
    UnsettledError,
    PyRuntimeError,
    "A search for a distance ended at a limit. `at_least` and `at_most` are the proved bounds."
);

fn pair(one: &Base, other: &Base) -> PyResult<(FamilyKind, [DyckWord; 2])> {
    let families = [one, other].map(|it| it.0.family());
    if families[0] != families[1] {
        let [one, other] = families;
        return Err(PyTypeError::new_err(format!(
            "the objects must be of one family, not {one} and {other}"
        )));
    }
    Ok((families[0], [one, other].map(|it| it.0.as_dyck_word().clone())))
}

/// What `$body` makes of two objects, as their family's type. From semilength `$long` on, `$body` is slow.
macro_rules! on_pair {
    ($py:ident, $long:expr, $one:ident, $other:ident => $body:expr) => {{
        let (family, words) = pair($one, $other)?;
        let work = move || with_family!(family, F => {
            let [$one, $other] = &words.map(F::from_dyck_word);
            $body
        });
        bounded($py, $one.0.semilength() >= $long, work)?.map_err(refused)?
    }};
}

fn words<F: Family>(objects: impl Iterator<Item = F> + Send + Sync + 'static) -> Words {
    Box::new(objects.map(|it| it.to_dyck_word()))
}

fn covers(py: Python<'_>, object: &Base, is_down: bool) -> PyResult<Objects> {
    object.linear(py, move |it| {
        let covers = with_family!(it.family(), F => {
            let object = F::from_dyck_word(it.as_dyck_word().clone());
            if is_down { words(tamari::lower_covers(&object)) } else { words(tamari::upper_covers(&object)) }
        });
        Objects::new(it.family(), covers)
    })
}

/// The objects that are one rotation above this one.
#[pyfunction]
#[pyo3(signature = (object, /))]
pub(crate) fn upper_covers(py: Python<'_>, object: &Base) -> PyResult<Objects> {
    covers(py, object, false)
}

/// The objects that are one rotation below this one.
#[pyfunction]
#[pyo3(signature = (object, /))]
pub(crate) fn lower_covers(py: Python<'_>, object: &Base) -> PyResult<Objects> {
    covers(py, object, true)
}

/// "less", "equal", "greater" or "incomparable": where the first lies from the second.
#[pyfunction]
#[pyo3(signature = (one, other, /))]
pub(crate) fn compare(py: Python<'_>, one: &Base, other: &Base) -> PyResult<&'static str> {
    let order = on_pair!(py, LINEAR, one, other => tamari::compare(one, other));
    Ok(order.map_or("incomparable", |it| ["less", "equal", "greater"][(it as isize + 1) as usize]))
}

/// The greatest object that is below both.
#[pyfunction]
#[pyo3(signature = (one, other, /))]
pub(crate) fn meet<'py>(py: Python<'py>, one: &Base, other: &Base) -> PyResult<Any<'py>> {
    wrap(py, on_pair!(py, LINEAR, one, other => tamari::meet(one, other).map(|it| (&it).into())))
}

/// The least object that is above both.
#[pyfunction]
#[pyo3(signature = (one, other, /))]
pub(crate) fn join<'py>(py: Python<'py>, one: &Base, other: &Base) -> PyResult<Any<'py>> {
    wrap(py, on_pair!(py, LINEAR, one, other => tamari::join(one, other).map(|it| (&it).into())))
}

/// The objects from `low` to `high`, made as they are needed.
#[pyfunction]
#[pyo3(signature = (low, high, /))]
pub(crate) fn interval(py: Python<'_>, low: &Base, high: &Base) -> PyResult<Objects> {
    let all = on_pair!(py, LINEAR, low, high => tamari::interval(low, high).map(words));
    Ok(Objects::new(low.0.family(), all))
}

/// The number of objects from `low` to `high`, without listing them.
#[pyfunction]
#[pyo3(signature = (low, high, /))]
pub(crate) fn interval_count<'py>(py: Python<'py>, low: &Base, high: &Base) -> PyResult<Any<'py>> {
    let count = on_pair!(py, TABLES, low, high => tamari::interval_count_big(low, high));
    int(py, &count)
}

fn search(py: Python<'_>, start: &Base, end: &Base, timeout: f64) -> PyResult<(usize, Objects)> {
    let (family, ends) = pair(start, end)?;
    if timeout.is_nan() || timeout < 0.0 {
        return Err(refused("the timeout must be 0 or more seconds"));
    }
    let (timeout, started) =
        (Duration::try_from_secs_f64(timeout).unwrap_or(Duration::MAX), Instant::now());
    let work = move |is_stopped: &dyn Fn() -> bool| {
        with_family!(family, F => {
            let [start, end] = &ends.map(F::from_dyck_word);
            let path = shortest_path_until(start, end, &|| is_stopped() || started.elapsed() >= timeout);
            path.map(|it| (it.distance(), Objects::new(family, words(it))))
        })
    };
    // Small pairs take microseconds, and are asked for by the million.
    let found = match start.0.semilength() {
        ..=12 => work(&|| false),
        _ => stoppable(py, move |stop| work(&|| stop.is_set()))?,
    };
    found.or_else(|error| {
        let DistanceError::Unsettled { at_least, at_most, .. } = error else {
            return Err(refused(error));
        };
        let error = UnsettledError::new_err(error.to_string());
        error.value(py).setattr("at_least", at_least)?;
        error.value(py).setattr("at_most", at_most)?;
        Err(error)
    })
}

/// The fewest rotations, or flips, between two objects. Raises `UnsettledError` if that takes more
/// than `timeout` seconds to find.
#[pyfunction]
#[pyo3(signature = (start, end, /, *, timeout = 60.0))]
pub(crate) fn distance(py: Python<'_>, start: &Base, end: &Base, timeout: f64) -> PyResult<usize> {
    Ok(search(py, start, end, timeout)?.0)
}

/// The objects on a shortest way from `start` to `end`, both included.
#[pyfunction]
#[pyo3(signature = (start, end, /, *, timeout = 60.0))]
pub(crate) fn shortest_path(
    py: Python<'_>,
    start: &Base,
    end: &Base,
    timeout: f64,
) -> PyResult<Objects> {
    Ok(search(py, start, end, timeout)?.1)
}
