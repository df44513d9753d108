//! Search for the least value of any function of the whole object.

mod annealing;
mod hunches;
mod moves;

use std::fmt;
use std::ops::ControlFlow;

use core_gen::{Constraints, Family, OrderedTree, SizeError};

use crate::cost::Exact;
use crate::problem::reported;
use crate::{Error, Outcome};

/// The largest semilength, and the largest budget for a search that does not list all objects.
const MOST_SEMILENGTH: usize = 100_000;
const MOST_EVALUATIONS: u64 = 10_000_000;

/// The best object that a [`Search`] has found.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found<F, C> {
    /// The object's cost.
    pub cost: C,
    /// The first object that was evaluated and has that cost.
    pub object: F,
    /// The calls of the cost function so far, each on another object.
    pub evaluations: u64,
    /// Whether every object has been evaluated, so that none is better.
    pub is_proved_best: bool,
}

/// A search within a budget of evaluations, which needs no tuning.
///
/// If the budget covers all objects, all are evaluated. Otherwise the search anneals. It sets its
/// temperature from the costs that it sees, and spares the evaluation of changes that have proved bad before.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Search {
    evaluations: u64,
    seed: u64,
    constraints: Constraints,
}

/// Gives a tree's cost, or breaks if the search is over.
type Evaluate<'a> = &'a mut dyn FnMut(&OrderedTree) -> Result<ControlFlow<(), Exact>, Error>;

impl Search {
    /// A search that calls the cost function at most `evaluations` times.
    pub fn new(evaluations: u64) -> Self {
        Self { evaluations, seed: 0, constraints: Constraints::new() }
    }

    /// The same search with another seed than 0. A seed gives the same result every time.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Searches only the objects whose ordered trees meet `constraints`.
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        Self { constraints, ..self }
    }

    /// The cheapest object of `size` that is found. An object whose `cost` is `None` is forbidden.
    ///
    /// # Errors
    /// If the size or the budget is refused, `cost` gives NaN, or no allowed object is found.
    pub fn run<F: Family + fmt::Display, O: Outcome>(
        &self,
        size: usize,
        cost: impl FnMut(&F) -> O,
    ) -> Result<Found<F, O::Cost>, Error> {
        self.run_with_progress(size, cost, |_| ControlFlow::Continue(()))
    }

    /// [`run`](Self::run), which shows `progress` the best so far after each evaluation, once an allowed
    /// object has been found. If `progress` breaks, the search ends with what it has.
    ///
    /// # Errors
    /// As `run`.
    pub fn run_with_progress<F: Family + fmt::Display, O: Outcome>(
        &self,
        size: usize,
        mut cost: impl FnMut(&F) -> O,
        mut progress: impl FnMut(&Found<F, O::Cost>) -> ControlFlow<()>,
    ) -> Result<Found<F, O::Cost>, Error> {
        let nodes = Self::nodes::<F>(size)?;
        let all = self.count(nodes);
        let (mut best, mut least, mut evaluations) = (None, Exact::FORBIDDEN, 0);
        let mut evaluate = |tree: &OrderedTree| {
            let object = F::from_tree(tree);
            let value = cost(&object).exact().checked(|| object.to_string())?;
            evaluations += 1;
            if value < least {
                least = value;
                best = Some(Found {
                    cost: reported(value)?,
                    object,
                    evaluations,
                    is_proved_best: false,
                });
            }
            let goes_on = best.as_mut().is_none_or(|best| {
                (best.evaluations, best.is_proved_best) = (evaluations, Some(evaluations) == all);
                progress(best).is_continue()
            });
            Ok(if goes_on && evaluations < self.evaluations {
                ControlFlow::Continue(value)
            } else {
                ControlFlow::Break(())
            })
        };
        self.go(nodes, all, &mut evaluate)?;
        best.ok_or(if all.is_some() {
            Error::NoneAllowed
        } else {
            Error::NoneFound { evaluations }
        })
    }

    /// The nodes of the trees of the objects of `size`, unless the size is refused.
    #[doc(hidden)]
    pub fn nodes<F: Family>(size: usize) -> Result<usize, SizeError> {
        SizeError::at_most(size, MOST_SEMILENGTH + F::MIN_SIZE, "a search")?;
        F::all(size).map(|_| size - F::MIN_SIZE + 1)
    }

    /// The number of trees, if the budget covers them.
    fn count(&self, nodes: usize) -> Option<u64> {
        let count = self.constraints.count(nodes).ok()?;
        u64::try_from(count).ok().filter(|&it| it <= self.evaluations)
    }

    fn go(&self, nodes: usize, all: Option<u64>, evaluate: Evaluate<'_>) -> Result<(), Error> {
        if self.evaluations == 0 {
            return Err(Error::NoBudget);
        }
        if all.is_some() {
            for tree in self.constraints.all(nodes)? {
                if evaluate(&tree)?.is_break() {
                    break;
                }
            }
            return Ok(());
        }
        if self.evaluations > MOST_EVALUATIONS {
            let what = "evaluations, for a search that cannot list all objects";
            return Err(Error::TooMany { what, limit: MOST_EVALUATIONS });
        }
        annealing::anneal(self, nodes, evaluate)
    }
}
