//! Work that may take long: it releases the interpreter lock, and Ctrl-C ends the wait for it.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use catalan_families::rayon::ThreadPoolBuilder;
use catalan_formulas::Progress;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// Below these sizes, work of each kind is over before a thread would be worth starting.
pub(crate) const LINEAR: usize = 50_000;
pub(crate) const ARITHMETIC: usize = 2000;
pub(crate) const TABLES: usize = 64;

/// Tells the work that nobody waits for it any more.
#[derive(Debug, Clone, Default)]
pub(crate) struct Stop(Arc<AtomicBool>);

impl Stop {
    pub(crate) fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Watches work on formulas. On Python's main thread the watch also raises Ctrl-C, by [`raising`].
    pub(crate) fn watch(self) -> impl Fn(Progress) -> ControlFlow<()> + Send + Sync {
        move |_| {
            if self.is_set() {
                return ControlFlow::Break(());
            }
            raising(|py| py.check_signals());
            ControlFlow::Continue(())
        }
    }
}

/// For work that a limit holds to some seconds. After Ctrl-C it ends on its own, unseen.
#[inline]
pub(crate) fn bounded<T: Send + 'static>(
    py: Python<'_>,
    is_long: bool,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    if is_long { stoppable(py, |_| work()) } else { Ok(work()) }
}

/// For work that looks at its [`Stop`] from time to time.
pub(crate) fn stoppable<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Stop) -> T + Send + 'static,
) -> PyResult<T> {
    let (stop, (sender, result)) = (Stop::default(), channel());
    let seen = stop.clone();
    std::thread::Builder::new().spawn(move || drop(sender.send(work(seen))))?;
    py.detach(move || {
        loop {
            match result.recv_timeout(Duration::from_millis(30)) {
                Ok(value) => return Ok(value),
                Err(RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())
                    .inspect_err(|_| stop.0.store(true, Ordering::Relaxed))?,
                Err(_) => return Err(PyRuntimeError::new_err("the worker thread failed")),
            }
        }
    })
}

/// Runs Python code from inside the library. An exception unwinds through the library to [`catching`],
/// and this kind of unwinding prints nothing.
pub(crate) fn raising<T>(code: impl FnOnce(Python<'_>) -> PyResult<T>) -> T {
    Python::attach(code).unwrap_or_else(|error| resume_unwind(Box::new(error)))
}

/// The result of `work`, or the exception that [`raising`] met in the work.
#[inline]
pub(crate) fn catching<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work))
        .map_err(|cause| *cause.downcast().unwrap_or_else(|panic| resume_unwind(panic)))
}

/// For work on formulas, which may list objects on all cores. Work that `calls_python` stays on this
/// thread, where the user's code sees Ctrl-C, its debugger and its thread-local values.
pub(crate) fn on_formulas<T: Send + 'static>(
    py: Python<'_>,
    calls_python: bool,
    work: impl FnOnce(Stop) -> T + Send + 'static,
) -> PyResult<T> {
    if calls_python {
        return catching(|| work(Stop::default()));
    }
    stoppable(py, move |stop| {
        // A process that has been forked has the global pool, but none of its threads.
        let pool = ThreadPoolBuilder::new().build().map_err(crate::values::refused)?;
        Ok(pool.install(|| work(stop)))
    })?
}
