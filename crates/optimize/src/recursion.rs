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

impl Batch<'_> {
    /// Appends `cost` of each part to `out`.
    #[inline]
    pub fn map_into<T>(self, out: &mut Vec<T>, mut cost: impl FnMut([usize; 3]) -> T) {
        for item in self.0 {
            let all = 0..item.alternatives;
            match item.first_part {
                Some(([a, b, c], 1)) => out.extend(all.map(|at| cost([a, b + at, c]))),
                Some(([a, b, c], _)) => out.extend(all.map(|at| cost([a, b, c + at]))),
                None => {}
            }
        }
    }
}

/// Appends the cost of each part of a batch.
pub(crate) type Function<'a> = Box<dyn Fn(Batch<'_>, &mut Vec<Exact>) + Send + Sync + 'a>;

/// Is called from time to time in long work, and may unwind.
pub(crate) type Pause<'a> = Box<dyn Fn() + Send + Sync + 'a>;

/// A way to combine values, such as taking the least sum or adding up products.
pub(crate) trait Combine {
    type Value: Clone;

    /// The value of a subproblem whose one solution is empty.
    fn unit(&self) -> Self::Value;

    /// The value of `item` from the values of each alternative's halves and the cost of its part.
    fn combine<'v>(
        &mut self,
        item: &Item,
        alternatives: impl Iterator<Item = ([&'v Self::Value; 2], Exact)>,
    ) -> Self::Value
    where
        Self::Value: 'v;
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
                let mut start = costs.len();
                for item in batch {
                    starts[item.slot] = start as u32;
                    start += item.parts();
                }
                recursion.ask(batch, &mut costs)
            })?;
            recursion.kept = Some((costs, starts));
        }
        Ok(recursion)
    }

    pub(crate) fn parts(&self) -> usize {
        self.shape.items().map(|it| it.parts()).sum()
    }

    /// Appends the costs of the parts of `items`, from the user's function.
    fn ask(&self, items: &[Item], out: &mut Vec<Exact>) -> Result<(), Error> {
        let (start, mut parts) = (out.len(), Vec::new());
        (self.pause)();
        if items.iter().any(|it| it.parts() > 0) {
            (self.function)(Batch(items), out);
        }
        // A fold has no early exit, and so the compiler tests several costs at once.
        if out[start..].iter().fold(true, |all, cost| all & cost.is_valid()) {
            return Ok(());
        }
        Batch(items).map_into(&mut parts, |part| part);
        let mut costs = parts.into_iter().zip(&out[start..]);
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
            None => self.ask(&[*item], &mut costs).map(|()| costs.into()),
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
            asked.clear();
            self.ask(if self.kept.is_some() { &[] } else { batch }, &mut asked)?;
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
        self.for_each(items, |item, costs| {
            let alternatives = costs.iter().enumerate().map(|(alternative, &cost)| {
                let [left, right] = item.halves(alternative);
                ([&values[left], &values[right]], cost)
            });
            values[item.slot] = how.combine(item, alternatives);
        })?;
        Ok(values)
    }
}
