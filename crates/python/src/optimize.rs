//! Costs that add up, and search.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use catalan_families::{FamilyKind, Object, OrderedTree, with_family};
use catalan_optimize::__private::{Batch, Exact, Shape};
use catalan_optimize::{Ascending, Error, Found, Outcome, Search};
use pyo3::exceptions::{PyOverflowError, PyStopIteration};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyDict, PyFloat, PyInt, PyList, PyTuple};

use crate::constraints;
use crate::family::{kind, wrap};
use crate::sets;
use crate::values::{self, Any, int, mistyped, number, refused};
use crate::work::{catching, raising};

fn failed(error: Error) -> PyErr {
    match error {
        Error::Overflow { .. } => PyOverflowError::new_err(error.to_string()),
        _ => refused(error),
    }
}

/// Reads the user's costs. Totals are integers unless some cost has been a float.
#[derive(Clone, Default)]
struct Costs(Arc<AtomicBool>);

impl Costs {
    fn float(&self, cost: f64) -> Exact {
        // Infinity forbids, and so is never part of a total.
        if cost != f64::INFINITY {
            self.0.store(true, Relaxed);
        }
        cost.exact()
    }

    /// `cost`, which is the cost of what `of` names.
    fn read(&self, cost: &Any<'_>, of: impl Fn() -> String) -> PyResult<Exact> {
        if let Some(small) = cost.cast_exact::<PyInt>().ok().and_then(|it| it.extract::<i64>().ok())
        {
            Ok(small.exact())
        } else if let Ok(float) = cost.cast::<PyFloat>() {
            Ok(self.float(float.value()))
        } else if cost.is_none() {
            Ok(Exact::FORBIDDEN)
        } else {
            self.read_other(cost, &of)
        }
    }

    /// A large integer, or a number of NumPy's or Sage's.
    fn read_other(&self, cost: &Any<'_>, of: &dyn Fn() -> String) -> PyResult<Exact> {
        // NumPy's scalars, and its arrays of no dimensions, know their Python values. A masked one is None.
        let is_scalar = cost.getattr("ndim").is_ok_and(|it| it.eq(0).unwrap_or(false));
        let plain = if is_scalar { cost.call_method0("tolist")? } else { cost.clone() };
        let is = |kind: &str| plain.is_instance(&cost.py().import("numbers")?.getattr(kind)?);
        if plain.is_none() {
            Ok(Exact::FORBIDDEN)
        } else if plain.is_instance_of::<PyInt>()
            || !plain.is_instance_of::<PyFloat>() && is("Integral")?
        {
            let exact =
                plain.extract().map(i64::exact).or_else(|_| plain.extract().map(u64::exact));
            exact.map_err(|_| {
                PyOverflowError::new_err(format!("the cost of {} is no integer of 64 bits", of()))
            })
        } else if plain.is_instance_of::<PyFloat>() || is("Real")? && !is("Rational")? {
            // A wider float that is finite must not forbid.
            let float: f64 = plain.extract()?;
            Ok(self.float(if float == f64::INFINITY && plain.ne(float)? {
                f64::MAX
            } else {
                float
            }))
        } else {
            // A fraction or a decimal would lose its exactness unseen.
            Err(mistyped(
                &format_args!("the cost of {}", of()),
                "an integer, a float or None",
                cost,
            ))
        }
    }

    fn show<'py>(&self, py: Python<'py>, total: Exact) -> Any<'py> {
        match self.0.load(Relaxed) {
            true => PyFloat::new(py, total.rounded()).into_any(),
            false => PyInt::new(py, total.integer()).into_any(),
        }
    }

    /// Sets the costs of a batch, by a function that `optimize.py` has wrapped. That function takes the
    /// bytes of three arrays. It gives a list, or else whether its array has floats and the array's bytes.
    fn of_batch(&self, function: &Any<'_>, batch: Batch<'_>, out: &mut [Exact]) -> PyResult<()> {
        let column = |axis: usize| {
            PyByteArray::new_with(function.py(), 8 * out.len(), |bytes| {
                batch.fill(bytes.as_chunks_mut().0, |part| (part[axis] as i64).to_ne_bytes());
                Ok(())
            })
        };
        let answer = function.call1((column(0)?, column(1)?, column(2)?))?;
        if let Ok(list) = answer.cast::<PyList>() {
            for (at, (place, cost)) in out.iter_mut().zip(list).enumerate() {
                let part = || batch.parts().nth(at).map(|[a, b, c]| format!("({a}, {b}, {c})"));
                *place = self.read(&cost, || part().unwrap_or_default())?;
            }
            return Ok(());
        }
        let (has_floats, bytes): (bool, &[u8]) = answer.extract()?;
        for (place, &word) in out.iter_mut().zip(bytes.as_chunks().0) {
            *place = if has_floats {
                self.float(f64::from_ne_bytes(word))
            } else {
                i64::from_ne_bytes(word).exact()
            };
        }
        Ok(())
    }
}

/// Does `work` with the interpreter lock released. The work may call the user's function.
fn working<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T, Error> + Send) -> PyResult<T> {
    catching(|| py.detach(work))?.map_err(failed)
}

/// The objects of one size, with a cost that adds up over their splits or their nodes.
#[pyclass(module = "catalan.optimize", frozen, generic)]
pub(crate) struct Problem {
    family: FamilyKind,
    size: usize,
    costs: Costs,
    problem: catalan_optimize::Problem<'static, OrderedTree, Exact>,
}

/// The problem over splits, or over nodes if `nodes` is given: a tuple that holds the largest degree.
#[pyfunction]
pub(crate) fn problem(
    family: &Any<'_>,
    size: &Any<'_>,
    function: Py<PyAny>,
    nodes: Option<(Option<Any<'_>>,)>,
) -> PyResult<Problem> {
    let (py, family, size) = (family.py(), kind(family)?, values::size(size)?);
    let max_degree = nodes
        .as_ref()
        .and_then(|it| it.0.as_ref())
        .map(|it| number(&"max_degree", it))
        .transpose()?;
    let shape = with_family!(family, F => match nodes {
        Some(_) => Shape::nodes::<F>(size, max_degree),
        None => Shape::splits::<F>(size),
    });
    let (shape, costs, pauses) = (shape.map_err(refused)?, Costs::default(), AtomicU32::new(0));
    let reader = costs.clone();
    let ask = move |batch: Batch<'_>, out: &mut [Exact]| {
        raising(|py| reader.of_batch(function.bind(py), batch, out));
        false
    };
    let pause = move || {
        if pauses.fetch_add(1, Relaxed) % 256 == 255 {
            raising(|py| py.check_signals());
        }
    };
    let problem = working(py, || catalan_optimize::Problem::of_batches(shape, ask, pause))?;
    Ok(Problem { family, size, costs, problem })
}

#[pymethods]
impl Problem {
    /// The least cost and an object that has it. Of equal objects, this is the first that `ascending` gives.
    fn best<'py>(&self, py: Python<'py>) -> PyResult<(Any<'py>, Any<'py>)> {
        self.ascending().__next__(py)?.ok_or_else(|| failed(Error::NoneAllowed))
    }

    /// The number of allowed objects that have the least cost.
    fn ties<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        int(py, &working(py, || self.problem.ties())?)
    }

    /// Every allowed object as (cost, object), cheapest first, each found when it is asked for.
    fn ascending(&self) -> Ranked {
        Ranked { family: self.family, costs: self.costs.clone(), objects: self.problem.ascending() }
    }

    /// A list of independent objects, each with a chance in proportion to exp(-cost / temperature).
    #[pyo3(signature = (count, *, temperature, seed = None))]
    fn samples<'py>(
        &self,
        count: &Any<'py>,
        temperature: f64,
        seed: Option<&Any<'_>>,
    ) -> PyResult<Vec<Any<'py>>> {
        let (py, count) =
            (count.py(), sets::checked_count(number(&"the count", count)?, self.size)?);
        let mut rng = catalan_families::SeededRng::new(sets::seed(py, seed)?);
        let weighted = working(py, || self.problem.at_temperature(temperature))?;
        let mut draw = || {
            py.check_signals()?;
            let tree = catching(|| weighted.sample(&mut rng))?.map_err(failed)?;
            wrap(py, Object::from_tree(self.family, &tree))
        };
        (0..count).map(|_| draw()).collect()
    }

    /// For each split or node that is not forbidden, the chance that an object has it. The keys are the
    /// three arguments of the cost function.
    fn marginals<'py>(&self, py: Python<'py>, temperature: f64) -> PyResult<Bound<'py, PyDict>> {
        let all = PyDict::new(py);
        for (part, chance) in working(py, || self.problem.at_temperature(temperature)?.marginals())?
        {
            py.check_signals()?;
            all.set_item(PyTuple::new(py, part)?, chance)?;
        }
        Ok(all)
    }

    /// The natural logarithm of the sum of exp(-cost / temperature) over the allowed objects.
    fn log_partition(&self, py: Python<'_>, temperature: f64) -> PyResult<f64> {
        working(py, || self.problem.at_temperature(temperature)?.log_partition())
    }

    fn __repr__(&self) -> String {
        format!("<problem over {}, size {}>", self.family, self.size)
    }
}

/// An iterator over costs and objects.
#[pyclass(module = "catalan.optimize")]
pub(crate) struct Ranked {
    family: FamilyKind,
    costs: Costs,
    objects: Ascending<'static, OrderedTree, Exact>,
}

#[pymethods]
impl Ranked {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<(Any<'py>, Any<'py>)>> {
        py.check_signals()?;
        let next = catching(|| self.objects.next())?.transpose().map_err(failed)?;
        next.map(|(cost, tree)| {
            Ok((self.costs.show(py, cost), wrap(py, Object::from_tree(self.family, &tree))?))
        })
        .transpose()
    }
}

/// The result of a search, as `found` makes it from the cost, the object, the evaluations and whether the
/// object is proved best.
#[pyfunction]
#[pyo3(signature = (family, size, function, evaluations, seed, callbacks, **constraints))]
pub(crate) fn search<'py>(
    family: &Any<'py>,
    size: &Any<'_>,
    function: &Any<'py>,
    evaluations: &Any<'_>,
    seed: Option<&Any<'_>>,
    callbacks: (Any<'py>, Option<Any<'py>>),
    constraints: Option<&Bound<'_, PyDict>>,
) -> PyResult<Any<'py>> {
    let (py, family, (found, progress)) = (family.py(), kind(family)?, callbacks);
    let (size, constraints) =
        (values::size(size)?, constraints::read(family, constraints)?.constraints());
    let search = Search::new(number(&"evaluations", evaluations)?).seed(sets::seed(py, seed)?);
    let nodes = with_family!(family, F => Search::nodes::<F>(size)).map_err(refused)?;
    let costs = Costs::default();
    let cost = |tree: &OrderedTree| {
        raising(|_| {
            py.check_signals()?;
            let object = Object::from_tree(family, tree);
            let cost = costs
                .read(&function.call1((wrap(py, object.clone())?,))?, || object.to_string())?;
            cost.checked(|| object.to_string()).map_err(failed)
        })
    };
    let show = |best: &Found<OrderedTree, Exact>| {
        let object = wrap(py, Object::from_tree(family, &best.object))?;
        found.call1((costs.show(py, best.cost), object, best.evaluations, best.is_proved_best))
    };
    let tell = |best: &Found<OrderedTree, Exact>| {
        raising(|_| match progress.as_ref().map(|it| it.call1((show(best)?,))).transpose() {
            Err(error) if error.is_instance_of::<PyStopIteration>(py) => Ok(ControlFlow::Break(())),
            told => told.map(|_| ControlFlow::Continue(())),
        })
    };
    let search = search.with_constraints(constraints);
    show(&catching(|| search.run_with_progress(nodes, cost, tell))?.map_err(failed)?)
}
