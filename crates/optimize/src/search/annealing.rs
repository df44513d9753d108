//! Simulated annealing that sets its own temperature.
//!
//! The temperature follows the share of uphill moves that are taken, so the scale of the cost does not
//! matter. A tree that was evaluated before costs nothing to visit again.

use std::collections::HashMap;
use std::ops::ControlFlow;

use core_gen::{OrderedTree, SeededRng};

use super::hunches::{Fingerprint, Hunches, fingerprint};
use super::moves::Mover;
use super::{Evaluate, Search};
use crate::cost::Exact;
use crate::{Error, uniform};

/// The share of uphill moves that should be taken, at the start and at the end of the budget.
const UPHILL: [f64; 2] = [0.3, 0.02];

/// How quickly the temperature follows that share.
const GAIN: f64 = 0.02;

/// After this share of the budget, the search goes back to its best tree and cools by this factor.
const POLISH: f64 = 0.95;
const POLISH_COOLING: f64 = 0.1;

/// While the moves find no new tree, the temperature doubles after one move for every two nodes, or after
/// this many moves if that is fewer.
const MOST_MOVES_TO_DOUBLE: f64 = 50.0;

/// After so many doublings, or so many moves in a row that give no allowed tree, the search starts again
/// from a random tree.
const MOST_DOUBLINGS: f64 = 50.0;
const MOST_FAILED_MOVES: u32 = 200;

#[derive(Clone)]
struct Point {
    tree: OrderedTree,
    print: Fingerprint,
    cost: Exact,
}

/// The trees that have been evaluated.
struct Record<'a> {
    evaluate: Evaluate<'a>,
    costs: HashMap<Fingerprint, Exact>,
    best: Option<Point>,
    /// The moves tried since the last evaluation.
    idle: u64,
}

/// Why the annealing ends: the search is over, or has failed.
type End = Option<Error>;

impl Record<'_> {
    fn evaluate(&mut self, tree: OrderedTree, print: Fingerprint) -> Result<Point, End> {
        let ControlFlow::Continue(cost) = (self.evaluate)(&tree)? else { return Err(None) };
        let point = Point { tree, print, cost };
        self.costs.insert(print, cost);
        self.idle = 0;
        if self.best.as_ref().is_none_or(|best| cost < best.cost) {
            self.best = Some(point.clone());
        }
        Ok(point)
    }
}

/// Evaluates trees until `evaluate` breaks. There are more trees than the budget has evaluations.
pub(super) fn anneal(search: &Search, nodes: usize, evaluate: Evaluate<'_>) -> Result<(), Error> {
    let Err(end) =
        run(search, nodes, Record { evaluate, costs: HashMap::new(), best: None, idle: 0 });
    end.map_or(Ok(()), Err)
}

fn run(
    search: &Search,
    nodes: usize,
    mut record: Record<'_>,
) -> Result<std::convert::Infallible, End> {
    let trees = search.constraints.on::<OrderedTree>(nodes).map_err(Error::from)?;
    let (mover, rng) = (Mover::new(search.constraints, nodes), &mut SeededRng::new(search.seed));
    let (mut here, mut hunches) = (None::<Point>, Hunches::default());
    let (mut temperature, mut is_polishing, mut failed_moves) = (0.0, false, 0);
    loop {
        let spent = record.costs.len() as f64 / search.evaluations as f64;
        if spent >= POLISH && !is_polishing {
            (here, temperature, is_polishing) =
                (record.best.clone(), temperature * POLISH_COOLING, true);
        }
        record.idle += 1;
        let doublings = record.idle as f64 / MOST_MOVES_TO_DOUBLE.min(nodes as f64 / 2.0);
        let Some(from) =
            here.as_ref().filter(|it| it.cost.is_allowed() && doublings < MOST_DOUBLINGS)
        else {
            let tree = trees.sample(rng).map_err(Error::from)?;
            let print = fingerprint(&tree);
            if !record.costs.contains_key(&print) {
                here = Some(record.evaluate(tree, print)?);
            }
            continue;
        };
        let Some(tree) = mover.neighbour(&from.tree, rng) else {
            failed_moves = (failed_moves + 1) % MOST_FAILED_MOVES;
            here = here.filter(|_| failed_moves > 0);
            continue;
        };
        failed_moves = 0;
        let print = fingerprint(&tree);
        // A rise up to this is taken, which is the rule of Metropolis.
        let allowance = -temperature * doublings.exp2() * f64::ln(1.0 - uniform(rng));
        let to = match record.costs.get(&print) {
            Some(&cost) => Some(Point { tree, print, cost }),
            None if hunches.rules_out([from.print, print], allowance, rng) => None,
            None => {
                let to = record.evaluate(tree, print)?;
                if to.cost.is_allowed() {
                    hunches.learn([from.print, print], (to.cost - from.cost).rounded());
                }
                Some(to)
            }
        };
        if to.as_ref().is_some_and(|it| !it.cost.is_allowed()) {
            continue;
        }
        let rise = to.as_ref().map_or(f64::INFINITY, |it| (it.cost - from.cost).rounded());
        if rise > 0.0 && temperature == 0.0 && to.is_some() {
            temperature = rise;
        } else if rise > 0.0 && !is_polishing {
            let wanted = UPHILL[0] * (UPHILL[1] / UPHILL[0]).powf(spent);
            temperature *= f64::exp(GAIN * (wanted - f64::from(rise <= allowance)) / wanted.sqrt());
        }
        here = to.filter(|_| rise <= allowance).or(here);
    }
}
