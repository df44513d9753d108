//! A cost that adds up over splits or over nodes: its least value, and the ties for that value.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use core_gen::{Family, UBig};

use crate::cost::Exact;
use crate::recursion::{Batch, Combine, Recursion};
use crate::shape::{Item, Shape};
use crate::{Ascending, Cost, Error, Outcome, Weighted};

/// The most products of 64-bit words that the count of ties may need.
const MOST_PRODUCTS: u64 = 20_000_000_000;

/// The alternatives that are looked at together.
const RUN: usize = 8;

/// The problem whose cost is the sum of `cost(i, k, j)` over the triangles i < k < j of an object's
/// triangulation.
///
/// In the object's binary tree, with nodes from 1 in inorder, such a split is the node k whose subtree
/// holds the nodes i + 1 to j - 1. Up to 2²⁵ splits, `cost` is called now and once for each split.
/// Beyond that, each question calls it again, and it must give the same cost every time.
///
/// # Errors
/// If the size is too small or past its limit, or `cost` gives NaN or a float past 10³⁰⁰ in size.
pub fn by_splits<'a, F: Family, O: Outcome>(
    size: usize,
    cost: impl Fn(usize, usize, usize) -> O + Send + Sync + 'a,
) -> Result<Problem<'a, F, O::Cost>, Error> {
    Problem::of_function(Shape::splits::<F>(size)?, cost)
}

/// The problem whose cost is the sum of `cost(first, size, degree)` over the nodes of an object's ordered
/// tree, among the trees in which no node has more than `max_degree` children.
///
/// A node is number `first` in preorder, from 0, its subtree has `size` nodes, and it has `degree`
/// children. `cost` is called as in [`by_splits`].
///
/// ```
/// use catalan_optimize::{OrderedTree, by_nodes};
///
/// // Each node pays the square of its degree, and one for each node below it.
/// let problem = by_nodes::<OrderedTree, _>(7, None, |_, size, degree| degree * degree + size - 1)?;
/// assert_eq!((problem.best()?.0, problem.ties()?), (20, 1_u8.into()));
/// # Ok::<(), catalan_optimize::Error>(())
/// ```
///
/// # Errors
/// As [`by_splits`].
pub fn by_nodes<'a, F: Family, O: Outcome>(
    size: usize,
    max_degree: Option<usize>,
    cost: impl Fn(usize, usize, usize) -> O + Send + Sync + 'a,
) -> Result<Problem<'a, F, O::Cost>, Error> {
    Problem::of_function(Shape::nodes::<F>(size, max_degree)?, cost)
}

/// The objects of `F` of one size, with a cost of the type `C` that adds up over their parts. An object
/// is allowed if none of its parts is forbidden. Clones share their tables.
pub struct Problem<'a, F, C> {
    pub(crate) solved: Arc<Solved<'a>>,
    types: PhantomData<fn() -> (F, C)>,
}

/// A recursion, with the least cost of each subproblem and the first alternative that has that cost.
pub(crate) struct Solved<'a> {
    pub(crate) recursion: Recursion<'a>,
    pub(crate) least: Vec<Exact>,
    pub(crate) choices: Vec<u16>,
}

struct Least<'a>(&'a mut [u16]);

impl Combine for Least<'_> {
    type Value = Exact;

    fn unit(&self) -> Exact {
        Exact::ZERO
    }

    fn combine(&mut self, item: &Item, [lefts, rights]: [&[Exact]; 2], costs: &[Exact]) -> Exact {
        let (mut least, mut choice) = (Exact::FORBIDDEN, 0);
        let terms = |at: usize| [lefts[at], rights[at], costs[at]];
        let runs = lefts
            .as_chunks::<RUN>()
            .0
            .iter()
            .zip(rights.as_chunks::<RUN>().0)
            .zip(costs.as_chunks::<RUN>().0);
        let mut runs = runs.map(|((lefts, rights), costs)| [lefts, rights, costs]);
        for first in (0..costs.len()).step_by(RUN) {
            // Most runs of alternatives are all too dear, and the compiler tests such a run at once.
            let is_dear = |[a, b, c]: [&[Exact; RUN]; 3]| {
                !(0..RUN)
                    .fold(false, |any, at| any | Exact::may_be_within([a[at], b[at], c[at]], least))
            };
            if runs.next().is_some_and(is_dear) {
                continue;
            }
            for at in first..costs.len().min(first + RUN) {
                if let Some(sum) = Exact::sum_within(terms(at), least).filter(|&sum| sum < least) {
                    (least, choice) = (sum, at);
                }
            }
        }
        self.0[item.slot] = choice as u16;
        least
    }
}

struct Ties<'a, 'b>(&'a Solved<'b>);

impl Combine for Ties<'_, '_> {
    type Value = UBig;

    fn unit(&self) -> UBig {
        UBig::ONE
    }

    fn combine(&mut self, item: &Item, [lefts, rights]: [&[UBig]; 2], costs: &[Exact]) -> UBig {
        let best = (0..costs.len()).filter(|&at| self.0.is_best(item, at, costs[at]));
        best.map(|at| &lefts[at] * &rights[at]).sum()
    }
}

impl Solved<'_> {
    /// The whole problem, if some object is allowed.
    pub(crate) fn root(&self) -> Result<Item, Error> {
        let root = self.recursion.shape.root().filter(|it| self.least[it.slot].is_allowed());
        root.ok_or(Error::NoneAllowed)
    }

    /// The least cost with `alternative`, whose part has `cost`, unless that is clearly above `bound`.
    #[inline]
    pub(crate) fn least_with(
        &self,
        item: &Item,
        alternative: usize,
        cost: Exact,
        bound: Exact,
    ) -> Option<Exact> {
        let [left, right] = item.halves(alternative);
        Exact::sum_within([self.least[left], self.least[right], cost], bound)
    }

    fn is_best(&self, item: &Item, alternative: usize, cost: Exact) -> bool {
        let least = self.least[item.slot];
        self.least_with(item, alternative, cost, least) == Some(least)
    }

    /// The subproblems that some best object solves, each after its halves.
    fn among_the_best(&self, root: Item) -> Result<Vec<u32>, Error> {
        let shape = self.recursion.shape;
        let (mut is_used, mut used, mut products) = (vec![false; shape.slots()], Vec::new(), 0);
        is_used[root.slot] = true;
        for item in shape.items().rev() {
            if !is_used[item.slot] {
                continue;
            }
            used.push(item.slot as u32);
            for (at, &cost) in self.recursion.costs(&item)?.iter().enumerate() {
                if self.is_best(&item, at, cost) {
                    item.halves(at).into_iter().for_each(|half| is_used[half] = true);
                    // A half with k alternatives has fewer than about 4^k solutions.
                    products += (20 + (at / 32) * ((item.alternatives - at) / 32)) as u64;
                }
            }
            if products > MOST_PRODUCTS {
                return Err(Error::TooMany {
                    what: "operations to count the ties",
                    limit: MOST_PRODUCTS,
                });
            }
        }
        used.reverse();
        Ok(used)
    }
}

/// `total` in the user's type.
pub(crate) fn reported<C: Cost>(total: Exact) -> Result<C, Error> {
    C::from_exact(total).ok_or(Error::Overflow { what: "an object's cost" })
}

impl<'a, F: Family, C: Cost> Problem<'a, F, C> {
    fn of_function<O: Outcome>(
        shape: Shape,
        cost: impl Fn(usize, usize, usize) -> O + Send + Sync + 'a,
    ) -> Result<Self, Error> {
        let costs = move |batch: Batch<'_>, out: &mut [Exact]| {
            batch.fill(out, |[a, b, c]| cost(a, b, c).exact());
            C::IS_INTEGER
        };
        Self::of_batches(shape, costs, || ())
    }

    /// The problem whose `costs` sets the cost of each part of a batch, and tells whether the costs are sure
    /// to be valid. Long work calls `pause`.
    #[doc(hidden)]
    pub fn of_batches(
        shape: Shape,
        costs: impl Fn(Batch<'_>, &mut [Exact]) -> bool + Send + Sync + 'a,
        pause: impl Fn() + Send + Sync + 'a,
    ) -> Result<Self, Error> {
        let recursion = Recursion::new(shape, Box::new(costs), Box::new(pause))?;
        let mut choices = vec![0; shape.slots()];
        let least = recursion.solve(shape.items(), &mut Least(&mut choices))?;
        Ok(Self { solved: Arc::new(Solved { recursion, least, choices }), types: PhantomData })
    }

    /// The least cost and an object that has it. Of equal objects, this is the first that
    /// [`ascending`](Self::ascending) gives.
    ///
    /// # Errors
    /// If no object is allowed, or the cost does not fit `C`.
    pub fn best(&self) -> Result<(C, F), Error> {
        self.ascending().next().unwrap_or(Err(Error::NoneAllowed))
    }

    /// The number of allowed objects that have the least cost, which is 0 if none is allowed.
    ///
    /// # Errors
    /// If so many objects of a large size tie that counting them is past its limit.
    pub fn ties(&self) -> Result<UBig, Error> {
        let Ok(root) = self.solved.root() else { return Ok(UBig::ZERO) };
        let (recursion, used) = (&self.solved.recursion, self.solved.among_the_best(root)?);
        let items = used.into_iter().map(|slot| recursion.shape.item(slot as usize));
        Ok(recursion.solve(items, &mut Ties(&self.solved))?.swap_remove(root.slot))
    }

    /// Every allowed object with its cost, cheapest first, each found when it is asked for.
    pub fn ascending(&self) -> Ascending<'a, F, C> {
        Ascending::new(self.clone())
    }

    /// The allowed objects, each with a chance in proportion to exp(-cost / `temperature`).
    ///
    /// At 0 the best objects are equally likely, and at infinity all allowed objects are.
    ///
    /// # Errors
    /// If no object is allowed, or `temperature` is negative or NaN.
    pub fn at_temperature(&self, temperature: f64) -> Result<Weighted<'a, F, C>, Error> {
        Weighted::new(self.clone(), temperature)
    }
}

impl<F, C> Clone for Problem<'_, F, C> {
    fn clone(&self) -> Self {
        Self { solved: self.solved.clone(), types: PhantomData }
    }
}

impl<F, C> fmt::Debug for Problem<'_, F, C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Problem").field(&self.solved.recursion.shape).finish()
    }
}
