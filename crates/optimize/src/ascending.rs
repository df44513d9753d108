//! Every object in the order of its cost, by the lazy algorithm of Huang and Chiang, *Better k-best parsing* (2005).

use std::cmp::{Ordering, Reverse};
use std::collections::binary_heap::{BinaryHeap, PeekMut};

use core_gen::Family;

use crate::cost::Exact;
use crate::problem::{Solved, reported};
use crate::shape::Item;
use crate::{Cost, Error, Problem};

/// The allowed objects of a [`Problem`] with their costs, cheapest first.
///
/// The order of equal objects is fixed, and is no other order of the family. The memory grows with the
/// number of objects taken. After an error there are no more items.
#[derive(Debug, Clone)]
#[must_use = "no object is found until one is asked for"]
pub struct Ascending<'a, F, C> {
    problem: Problem<'a, F, C>,
    /// The rank of the next object, unless the objects have ended.
    rank: Option<usize>,
    rankings: Rankings,
}

/// A solution of a subproblem: an alternative, and the rank of the solution of each half.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Solution {
    cost: Exact,
    alternative: usize,
    ranks: [usize; 2],
}

impl Eq for Solution {}

impl Ord for Solution {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.cost
            .order(&other.cost)
            .then((self.alternative, self.ranks).cmp(&(other.alternative, other.ranks)))
    }
}

impl PartialOrd for Solution {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The cheapest solutions of one subproblem, and the candidates for the next.
#[derive(Debug, Clone)]
struct Ranking {
    item: Item,
    costs: Vec<Exact>,
    found: Vec<Solution>,
    candidates: BinaryHeap<Reverse<Solution>>,
    is_complete: bool,
}

/// The rankings of the subproblems of which more than the best solution has been needed.
#[derive(Debug, Clone, Default)]
struct Rankings {
    all: Vec<Ranking>,
    /// For each slot, the place of its ranking counted from 1, or 0.
    places: Vec<u32>,
}

/// What is known of the solution of some rank.
enum Known {
    Is(Solution),
    Absent,
    NotYet,
}

impl Rankings {
    #[inline(always)]
    fn get(&self, solved: &Solved<'_>, slot: usize, rank: usize) -> Known {
        if rank == 0 {
            let (cost, alternative) = (solved.least[slot], solved.choices[slot].into());
            return Known::Is(Solution { cost, alternative, ranks: [0; 2] });
        }
        let place = self.places.get(slot).and_then(|it| it.checked_sub(1));
        let Some(ranking) = place.map(|it| &self.all[it as usize]) else { return Known::NotYet };
        let unknown = if ranking.is_complete { Known::Absent } else { Known::NotYet };
        ranking.found.get(rank).map_or(unknown, |it| Known::Is(*it))
    }

    /// The place of the ranking of `slot`, which starts with its best solution.
    fn open(&mut self, solved: &Solved<'_>, slot: usize) -> Result<usize, Error> {
        self.places.resize(solved.least.len(), 0);
        if self.places[slot] == 0 {
            let item = solved.recursion.shape.item(slot);
            let costs = if item.alternatives == 0 {
                Vec::new()
            } else {
                solved.recursion.costs(&item)?.into_owned()
            };
            let best = |(alternative, &cost): (usize, &Exact)| {
                let cost = solved.least_with(&item, alternative, cost, Exact::FORBIDDEN)?;
                Some(Reverse(Solution { cost, alternative, ranks: [0; 2] }))
            };
            let mut candidates = BinaryHeap::from_iter(costs.iter().enumerate().filter_map(best));
            let found = Vec::from_iter(candidates.pop().map(|it| it.0));
            self.all.push(Ranking {
                item,
                costs,
                is_complete: found.is_empty(),
                found,
                candidates,
            });
            self.places[slot] = self.all.len() as u32;
        }
        Ok(self.places[slot] as usize - 1)
    }

    /// Finds one more solution of `slot`, or that there is none. What that needs waits on a stack, since
    /// objects may be deep.
    fn extend(&mut self, solved: &Solved<'_>, slot: usize) -> Result<(), Error> {
        let mut waiting = Vec::with_capacity(256);
        waiting.push(slot);
        'waiting: while let Some(&slot) = waiting.last() {
            let place = self.open(solved, slot)?;
            let Ranking { item, costs, found, .. } = &self.all[place];
            let mut successors = [None; 2];
            if let Some(&Solution { alternative, ranks: [left, right], .. }) = found.last() {
                // Each pair of ranks follows exactly one other pair.
                let pairs = [Some([left, right + 1]), (right == 0).then_some([left + 1, 0])];
                for (successor, ranks) in successors.iter_mut().zip(pairs.into_iter().flatten()) {
                    let halves = item.halves(alternative);
                    match [
                        self.get(solved, halves[0], ranks[0]),
                        self.get(solved, halves[1], ranks[1]),
                    ] {
                        [Known::Is(left), Known::Is(right)] => {
                            let cost = left.cost + right.cost + costs[alternative];
                            *successor = Some(Reverse(Solution { cost, alternative, ranks }));
                        }
                        [Known::Absent, _] | [_, Known::Absent] => {}
                        [left, _] => {
                            waiting.push(halves[usize::from(matches!(left, Known::Is(_)))]);
                            continue 'waiting;
                        }
                    }
                }
            }
            let ranking = &mut self.all[place];
            ranking.candidates.extend(successors[0].min(successors[1]));
            // One successor is most often the next solution, and then need not go through the heap.
            let next = match (successors[0].max(successors[1]), ranking.candidates.peek_mut()) {
                (Some(next), Some(mut top)) if *top > next => {
                    Some(std::mem::replace(&mut *top, next))
                }
                (None, top) => top.map(PeekMut::pop),
                (next, _) => next,
            };
            ranking.found.extend(next.map(|it| it.0));
            ranking.is_complete = next.is_none();
            waiting.pop();
        }
        Ok(())
    }
}

impl<'a, F: Family, C: Cost> Ascending<'a, F, C> {
    pub(crate) fn new(problem: Problem<'a, F, C>) -> Self {
        Self { problem, rank: Some(0), rankings: Rankings::default() }
    }

    fn object(&mut self, rank: usize) -> Result<Option<(C, F)>, Error> {
        let solved = &*self.problem.solved;
        let Ok(root) = solved.root() else { return Ok(None) };
        if rank > 0 {
            self.rankings.extend(solved, root.slot)?;
        }
        let Known::Is(whole) = self.rankings.get(solved, root.slot, rank) else { return Ok(None) };
        let choose = |item: &Item, rank: usize| match self.rankings.get(solved, item.slot, rank) {
            Known::Is(solution) => Ok::<_, Error>((solution.alternative, solution.ranks)),
            _ => unreachable!("a solution is made of solutions that were found"),
        };
        Ok(Some((reported(whole.cost)?, solved.recursion.shape.build((root, rank), choose)?)))
    }
}

impl<F: Family, C: Cost> Iterator for Ascending<'_, F, C> {
    type Item = Result<(C, F), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let rank = self.rank.take()?;
        let object = self.object(rank).transpose()?;
        self.rank = object.is_ok().then_some(rank + 1);
        Some(object)
    }
}
