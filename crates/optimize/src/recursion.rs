//! The one recursion over subproblems. Each question is a way to combine the values of alternatives.

use std::borrow::Cow;

use crate::Error;
use crate::cost::Exact;
use crate::shape::{Item, Shape};

/// The most parts whose costs are kept.
const MOST_KEPT: usize = 1 << 25;

/// About this many parts are asked for at once.
const BATCH: usize = 1 << 13;

/// Some parts whose costs are asked for together.
#[derive(Debug, Clone, Copy)]
pub struct Batch<'a>(&'a [Item]);

/// As a function of its own, this tells the compiler that writing to `out` changes nothing that `value` reads.
#[inline(never)]
fn fill<T>(out: &mut [T], first: usize, mut value: impl FnMut(usize) -> T) {
    for (number, place) in (first..).zip(out) {
        *place = value(number);
    }
}

impl Batch<'_> {
    /// Sets each entry of `out`, which has an entry for each part, to `value` of that part.
    #[inline]
    pub fn fill<T>(self, mut out: &mut [T], mut value: impl FnMut([usize; 3]) -> T) {
        for item in self.0 {
            let Some(([a, b, c], axis)) = item.first_part else { continue };
            let row = out.split_off_mut(..item.alternatives).expect("each part has an entry");
            match axis {
                1 => fill(row, b, |b| value([a, b, c])),
                _ => fill(row, c, |c| value([a, b, c])),
            }
        }
    }

    /// The parts, in order.
    pub fn parts(self) -> impl Iterator<Item = [usize; 3]> {
        self.0.iter().flat_map(|item| (0..item.alternatives).filter_map(|at| item.part(at)))
    }

    fn len(self) -> usize {
        self.0.iter().map(Item::parts).sum()
    }
}

/// Sets the cost of each part of a batch, and tells whether the costs are sure to be valid.
pub(crate) type Function<'a> = Box<dyn Fn(Batch<'_>, &mut [Exact]) -> bool + Send + Sync + 'a>;

/// Is called from time to time in long work, and may unwind.
pub(crate) type Pause<'a> = Box<dyn Fn() + Send + Sync + 'a>;

/// A way to combine values, such as taking the least sum or adding up products.
pub(crate) trait Combine {
    type Value: Clone;

    /// The value of a subproblem whose one solution is empty.
    fn unit(&self) -> Self::Value;

    /// The value of `item` from the values of each alternative's halves and the cost of its part.
    fn combine(&mut self, item: &Item, halves: [&[Self::Value]; 2], costs: &[Exact])
    -> Self::Value;
}

/// The subproblems, and the cost of each alternative's part.
pub(crate) struct Recursion<'a> {
    pub(crate) shape: Shape,
    function: Function<'a>,
    pause: Pause<'a>,
    /// The costs of all parts, and for each slot where its costs begin.
    kept: Option<(Vec<Exact>, Vec<u32>)>,
    /// The costs of alternatives that have no part.
    zeros: Vec<Exact>,
}

/// Has `take` see `items` in batches.
fn in_batches(
    items: impl Iterator<Item = Item>,
    mut take: impl FnMut(&[Item]) -> Result<(), Error>,
) -> Result<(), Error> {
    let (mut batch, mut alternatives) = (Vec::new(), 0);
    for item in items {
        batch.push(item);
        alternatives += item.alternatives;
        if alternatives >= BATCH {
            take(&batch)?;
            batch.clear();
            alternatives = 0;
        }
    }
    take(&batch)
}

impl<'a> Recursion<'a> {
    pub(crate) fn new(
        shape: Shape,
        function: Function<'a>,
        pause: Pause<'a>,
    ) -> Result<Self, Error> {
        let zeros = vec![Exact::ZERO; shape.items().map(|it| it.alternatives).max().unwrap_or(0)];
        let mut recursion = Self { shape, function, pause, kept: None, zeros };
        let parts = recursion.parts();
        if parts <= MOST_KEPT {
            let (mut costs, mut starts) = (Vec::with_capacity(parts), vec![0; shape.slots()]);
            in_batches(shape.items().filter(|it| it.parts() > 0), |batch| {
                let (first, mut start) = (costs.len(), costs.len());
                for item in batch {
                    starts[item.slot] = start as u32;
                    start += item.parts();
                }
                recursion.ask(batch, &mut costs, first)
            })?;
            recursion.kept = Some((costs, starts));
        }
        Ok(recursion)
    }

    pub(crate) fn parts(&self) -> usize {
        self.shape.items().map(|it| it.parts()).sum()
    }

    /// Has the user's function write the costs of the parts of `items` into `out`, from `start` on.
    fn ask(&self, items: &[Item], out: &mut Vec<Exact>, start: usize) -> Result<(), Error> {
        let end = start + Batch(items).len();
        out.resize(out.len().max(end), Exact::ZERO);
        (self.pause)();
        let costs = &mut out[start..end];
        // A fold has no early exit, and so the compiler tests several costs at once.
        if costs.is_empty()
            || (self.function)(Batch(items), costs)
            || costs.iter().fold(true, |all, cost| all & cost.is_valid())
        {
            return Ok(());
        }
        let mut costs = Batch(items).parts().zip(costs);
        costs.try_for_each(|(part, cost)| cost.checked(|| self.shape.describe(part)).map(drop))
    }

    /// The costs of the alternatives of `item`, if the user's function need not be asked.
    fn known(&self, item: &Item) -> Option<&[Exact]> {
        let all = match item.first_part {
            None => &self.zeros,
            Some(_) => {
                self.kept.as_ref().map(|(costs, starts)| &costs[starts[item.slot] as usize..])?
            }
        };
        Some(&all[..item.alternatives])
    }

    /// The costs of the alternatives of `item`.
    pub(crate) fn costs(&self, item: &Item) -> Result<Cow<'_, [Exact]>, Error> {
        let mut costs = Vec::new();
        match self.known(item) {
            Some(known) => Ok(known.into()),
            None => self.ask(&[*item], &mut costs, 0).map(|()| costs.into()),
        }
    }

    /// Shows `visit` each of `items` with the costs of its alternatives.
    pub(crate) fn for_each(
        &self,
        items: impl Iterator<Item = Item>,
        mut visit: impl FnMut(&Item, &[Exact]),
    ) -> Result<(), Error> {
        let mut asked = Vec::new();
        in_batches(items, |batch| {
            self.ask(if self.kept.is_some() { &[] } else { batch }, &mut asked, 0)?;
            let mut rest = &asked[..];
            for item in batch {
                let costs = self.known(item).or_else(|| rest.split_off(..item.alternatives));
                visit(item, costs.expect("the function gives a cost for each part"));
            }
            Ok(())
        })
    }

    /// The value of each of `items`, by its slot. The halves of an item come before the item.
    pub(crate) fn solve<C: Combine>(
        &self,
        items: impl Iterator<Item = Item>,
        how: &mut C,
    ) -> Result<Vec<C::Value>, Error> {
        let mut values = vec![how.unit(); self.shape.slots()];
        let (mut lefts, mut rights) = (Vec::new(), Vec::new());
        self.for_each(items, |item, costs| {
            if let Some([mirror, first_right]) = self.shape.mirrored(item) {
                let halves =
                    [item.halves(0)[0], first_right].map(|it| &values[it..][..costs.len()]);
                values[mirror] = how.combine(item, halves, costs);
                values[item.slot] = values[mirror].clone();
                return;
            }
            for (side, gathered) in [&mut lefts, &mut rights].into_iter().enumerate() {
                gathered.clear();
                gathered.extend((0..costs.len()).map(|at| values[item.halves(at)[side]].clone()));
            }
            values[item.slot] = how.combine(item, [&lefts, &rights], costs);
        })?;
        Ok(values)
    }
}
