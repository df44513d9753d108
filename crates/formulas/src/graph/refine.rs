//! The two dynamic programs: a scan on the graph of steps, and a fold on the graph of subtrees.

use std::hash::Hash;
use std::ops::Range;

use catalan_families::Step;
use foldhash::HashMap;

use super::builder::Builder;
use super::{Budget, END, Form, Graph, Refinement, Stuck, UP};
use crate::language::Fault;
use crate::machine::{Fold, Move, Place, StepMachine};

impl Graph {
    /// Splits each item by a state that depends only on the states of the parts.
    ///
    /// `join` gets an item, one of its rules and the parts' states, where a letter and the end have
    /// none. For a rule that ends a word, the state that `join` returns is not used.
    pub(super) fn upwards<S: Eq + Hash>(
        &self,
        empty: impl Fn() -> S,
        join: impl Fn(u32, usize, &S, Option<&S>) -> Move<S>,
        budget: Budget<'_>,
    ) -> Result<Refinement, Stuck> {
        let mut builder = Builder::new(self, budget);
        // The new items of an old item lie between its entry and the next entry.
        let mut firsts = Vec::from_iter(0..=END + 1);
        let mut shortest_needed = END + 1;
        for item in self.pieces() {
            // A prefix is made only from prefixes that are one step shorter.
            while self.form == Form::Steps && self.length(shortest_needed) + 1 < self.length(item) {
                shortest_needed += 1;
            }
            builder.forget_before(firsts[shortest_needed as usize]);
            for rule in self.rules_of(item) {
                let split = |part: u32| firsts[part as usize]..firsts[part as usize + 1];
                let (lefts, rights) = (split(self.rules[rule][0]), split(self.rules[rule][1]));
                for left in lefts {
                    for right in rights.clone() {
                        builder.spend(item)?;
                        let state = builder.state(left).expect("a left part is a piece");
                        if let Some((state, gain)) = join(item, rule, state, builder.state(right))?
                        {
                            builder.add((right != END).then_some(state), [left, right], rule, gain);
                        }
                    }
                }
            }
            let is_empty = self.rules_of(item).is_empty();
            firsts.push(
                if is_empty { builder.add_empty(empty(), item) } else { builder.close(item) }.end,
            );
        }
        Ok(builder.finish())
    }

    /// Splits each item of a graph of steps by the state of `machine`.
    pub(crate) fn scanned<M: StepMachine>(
        &self,
        machine: &M,
        budget: Budget<'_>,
    ) -> Result<Refinement, Stuck> {
        let join = |_: u32, rule: usize, state: &M::State, _: Option<&M::State>| {
            let [prefix, letter] = self.rules[rule];
            if letter == END {
                return Ok(machine.end(state)?.map(|gain| (state.clone(), gain)));
            }
            let prefix = self.items[prefix as usize];
            let at = Place { height: prefix.height.into(), position: prefix.length.into() };
            machine.step(state, if letter == UP { Step::Up } else { Step::Down }, at)
        };
        self.upwards(|| machine.start(), join, budget)
    }

    /// Splits each item of a graph of subtrees by what `fold` tells a part and what the part tells.
    pub(crate) fn folded<F: Fold>(
        &self,
        fold: &F,
        budget: Budget<'_>,
    ) -> Result<Refinement, Stuck> {
        let builder = Builder::new(self, budget);
        let mut folding = Folding { old: self, fold, builder, done: HashMap::default() };
        for &top in &self.tops {
            let mut endings = Vec::new();
            for rule in self.rules_of(top) {
                let whole = self.rules[rule][0];
                for item in folding.split((whole, fold.start()))? {
                    let gain = fold.end(folding.told_by(item, whole))?;
                    endings.extend(gain.map(|gain| (item, rule, gain)));
                }
            }
            for (item, rule, gain) in endings {
                folding.builder.add(None, [item, END], rule, gain);
            }
            folding.builder.close(top);
        }
        Ok(folding.builder.finish())
    }
}

/// An old item, and what its pieces are told.
type Task<F> = (u32, <F as Fold>::Above);

struct Folding<'a, F: Fold> {
    old: &'a Graph,
    fold: &'a F,
    builder: Builder<'a, F::Below>,
    /// The new items of each task that is done.
    done: HashMap<Task<F>, Range<u32>>,
}

/// A task that has begun.
struct Open<F: Fold> {
    task: Task<F>,
    /// The rules whose parts may not be split yet.
    unchecked: Range<usize>,
}

impl<F: Fold> Folding<'_, F> {
    /// What the new `item`, which comes from the old item `origin`, tells, and its semilength.
    fn told_by(&self, item: u32, origin: u32) -> (&F::Below, u32) {
        (self.builder.state(item).expect("a part is a piece"), self.old.length(origin) as u32 / 2)
    }

    /// The new items of `task`. The tasks that it needs wait on a stack, since words may be deep.
    fn split(&mut self, task: Task<F>) -> Result<Range<u32>, Stuck> {
        let open = |task: Task<F>| Open::<F> { unchecked: self.old.rules_of(task.0), task };
        let mut stack = vec![open(task.clone())];
        while let Some(mut top) = stack.pop() {
            if self.done.contains_key(&top.task) {
                continue;
            }
            let mut needed = Vec::new();
            while needed.is_empty() && !top.unchecked.is_empty() {
                needed = self.needed(top.unchecked.start, &top.task.1)?;
                top.unchecked.start += usize::from(needed.is_empty());
            }
            if needed.is_empty() {
                let items = self.join(&top.task)?;
                self.done.insert(top.task, items);
                self.builder.extra_bytes =
                    2 * self.done.capacity() * size_of::<(Task<F>, Range<u32>)>();
            } else {
                stack.push(top);
                stack.extend(needed.into_iter().map(open));
            }
        }
        Ok(self.done[&task].clone())
    }

    /// Tasks that `rule` needs and that are not done. The left part is needed before the right part.
    fn needed(&self, rule: usize, above: &F::Above) -> Result<Vec<Task<F>>, Stuck> {
        let ([left, right], mut needed) = (self.old.rules[rule], Vec::new());
        let Some((told, _)) = self.fold.left(above)? else { return Ok(needed) };
        let task = (left, told);
        let Some(lefts) = self.done.get(&task) else { return Ok(vec![task]) };
        for item in lefts.clone() {
            let task = self.fold.right(above, self.told_by(item, left).0)?.map(|it| (right, it.0));
            needed.extend(task.filter(|task| !self.done.contains_key(task)));
        }
        Ok(needed)
    }

    /// Makes the new items of a task whose parts are all split.
    fn join(&mut self, (item, above): &Task<F>) -> Result<Range<u32>, Stuck> {
        let rules = self.old.rules_of(*item);
        if rules.is_empty() {
            return Ok(self.builder.add_empty(self.fold.empty(above), *item));
        }
        let Some((told_left, first_gain)) = self.fold.left(above)? else { return Ok(0..0) };
        for rule in rules {
            let [old_left, old_right] = self.old.rules[rule];
            self.builder.spend(*item)?;
            for left in self.done[&(old_left, told_left.clone())].clone() {
                let moved = self.fold.right(above, self.told_by(left, old_left).0)?;
                let Some((told_right, second_gain)) = moved else { continue };
                for right in self.done[&(old_right, told_right)].clone() {
                    self.builder.spend(*item)?;
                    let parts = [self.told_by(left, old_left), self.told_by(right, old_right)];
                    if let Some((state, gain)) = self.fold.join(above, parts)? {
                        let gain =
                            i128::from(first_gain) + i128::from(second_gain) + i128::from(gain);
                        let gain = gain.try_into().map_err(|_| Fault::TooLarge)?;
                        self.builder.add(Some(state), [left, right], rule, gain);
                    }
                }
            }
        }
        Ok(self.builder.close(*item))
    }
}
