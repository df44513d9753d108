//! The objects of a problem at a temperature.
//!
//! Each weight is taken relative to the least cost of its subproblem, and kept as a logarithm. So no
//! temperature makes a weight overflow, or makes the weights of the best objects vanish.

use core_gen::Family;
use core_gen::rand::Rng;

use crate::cost::Exact;
use crate::problem::Solved;
use crate::recursion::Combine;
use crate::shape::Item;
use crate::{Cost, Error, Problem, uniform};

const MOST_MARGINALS: usize = 10_000_000;

/// The allowed objects of a [`Problem`], each with a chance in proportion to exp(-cost / temperature).
#[derive(Debug, Clone)]
pub struct Weighted<'a, F, C> {
    problem: Problem<'a, F, C>,
    root: Item,
    temperature: f64,
    /// For each slot, the logarithm of the sum of the relative weights of its solutions.
    logs: Vec<f64>,
}

struct Weights<'a, 'b>(&'a Solved<'b>, f64);

impl Weights<'_, '_> {
    /// The logarithm of the relative weight of the best solution with `alternative`.
    #[inline]
    fn log(&self, item: &Item, alternative: usize, cost: Exact) -> f64 {
        let Self(solved, temperature) = *self;
        let least = solved.least_with(item, alternative, cost, Exact::FORBIDDEN);
        match least.map(|it| (it - solved.least[item.slot]).rounded()) {
            None => f64::NEG_INFINITY,
            Some(excess) if excess > 0.0 => -excess / temperature,
            Some(_) => 0.0,
        }
    }
}

impl Combine for Weights<'_, '_> {
    type Value = f64;

    fn unit(&self) -> f64 {
        0.0
    }

    fn combine(&mut self, item: &Item, [lefts, rights]: [&[f64]; 2], costs: &[Exact]) -> f64 {
        // The sum so far is `scaled` times the exponential of `largest`.
        let (mut largest, mut scaled) = (0.0, 0.0);
        for (alternative, &cost) in costs.iter().enumerate() {
            let log = self.log(item, alternative, cost) + lefts[alternative] + rights[alternative];
            if log > largest {
                (largest, scaled) = (log, scaled * f64::exp(largest - log) + 1.0);
            } else {
                scaled += f64::exp(log - largest);
            }
        }
        largest + f64::ln(scaled)
    }
}

impl<'a, F: Family, C: Cost> Weighted<'a, F, C> {
    pub(crate) fn new(problem: Problem<'a, F, C>, temperature: f64) -> Result<Self, Error> {
        if temperature.is_nan() || temperature < 0.0 {
            return Err(Error::Temperature(temperature));
        }
        let (solved, temperature) = (&*problem.solved, temperature.abs());
        let (root, recursion) = (solved.root()?, &solved.recursion);
        let logs = recursion.solve(recursion.shape.items(), &mut Weights(solved, temperature))?;
        Ok(Self { problem, root, temperature, logs })
    }

    /// The chance of `alternative` in an object that solves `item`, which has an allowed solution.
    fn chance(&self, item: &Item, alternative: usize, cost: Exact) -> f64 {
        let [left, right] = item.halves(alternative).map(|half| self.logs[half]);
        let log = Weights(&self.problem.solved, self.temperature).log(item, alternative, cost);
        f64::exp(log + left + right - self.logs[item.slot])
    }

    /// The natural logarithm of the sum of exp(-cost / temperature) over the allowed objects.
    ///
    /// # Errors
    /// If the temperature is so low that even the logarithm overflows.
    pub fn log_partition(&self) -> Result<f64, Error> {
        let least = self.problem.solved.least[self.root.slot].rounded();
        let log =
            self.logs[self.root.slot] - if least == 0.0 { 0.0 } else { least / self.temperature };
        log.is_finite()
            .then_some(log)
            .ok_or(Error::Overflow { what: "the logarithm of the partition function" })
    }

    /// A random object.
    ///
    /// # Errors
    /// Only if the problem is too large to keep its costs, and the cost function now gives NaN.
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<F, Error> {
        let solved = &*self.problem.solved;
        solved.recursion.shape.build((self.root, ()), |item, ()| {
            let (mut rest, costs) = (uniform(rng), solved.recursion.costs(item)?);
            let is_drawn = |&at: &usize| {
                rest -= self.chance(item, at, costs[at]);
                rest < 0.0
            };
            // What rounding leaves over goes to the best alternative.
            let drawn = (0..item.alternatives).find(is_drawn);
            Ok((drawn.unwrap_or(solved.choices[item.slot].into()), [(); 2]))
        })
    }

    /// Each split or node that is not forbidden, as the three arguments of the cost function, with the
    /// chance that an object has it. They are in ascending order.
    ///
    /// # Errors
    /// If there are more than 10⁷ splits or nodes.
    pub fn marginals(&self) -> Result<Vec<([usize; 3], f64)>, Error> {
        let recursion = &self.problem.solved.recursion;
        if recursion.parts() > MOST_MARGINALS {
            return Err(Error::TooMany { what: "marginals", limit: MOST_MARGINALS as u64 });
        }
        let (mut reached, mut marginals) = (vec![0.0; self.logs.len()], Vec::new());
        reached[self.root.slot] = 1.0;
        recursion.for_each(recursion.shape.items().rev(), |item, costs| {
            let here = reached[item.slot];
            for (alternative, &cost) in costs.iter().enumerate().filter(|it| it.1.is_allowed()) {
                let chance =
                    if here > 0.0 { here * self.chance(item, alternative, cost) } else { 0.0 };
                item.halves(alternative).into_iter().for_each(|half| reached[half] += chance);
                marginals.extend(item.part(alternative).map(|part| (part, chance.min(1.0))));
            }
        })?;
        marginals.sort_unstable_by_key(|it| it.0);
        Ok(marginals)
    }
}
