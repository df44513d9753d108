//! The allowed words under either code, by a search that tables keep from all dead ends.

use super::completions::{Completions, State};
use super::tables::Tables;
use crate::{DyckWord, Order, Step};

#[derive(Debug, Clone)]
pub(super) struct Words {
    completions: Completions<bool>,
    /// The step that the order takes first.
    first: Step,
    /// The next word. It ends in down steps that the search need not take.
    steps: Vec<Step>,
    /// Before each step that was taken and after the last, the state and its mark. It is empty
    /// once the words have ended.
    path: Vec<(State, usize)>,
}

impl Words {
    pub(super) fn new(tables: Tables<bool>, order: Order) -> Self {
        let steps = vec![Step::Down; 2 * (tables.shape.nodes - 1)];
        let mut completions = Completions::new(tables);
        let (start, mark) = (completions.start(), completions.mark());
        let path = Vec::from_iter(completions.count(start).then_some((start, mark)));
        let mut words = Self { completions, first: order.first_step(), steps, path };
        words.complete();
        words
    }

    /// Takes `step` if some word goes on so, which `is_sure` may vouch for.
    #[inline]
    fn take(&mut self, step: Step, is_sure: bool) -> bool {
        let Some(&(state, mark)) = self.path.last() else { return false };
        self.completions.release(mark);
        let next = match step {
            Step::Down => self.completions.down(state).map(|it| it.0),
            Step::Up => {
                self.completions.up(state).filter(|&it| is_sure || self.completions.count(it))
            }
        };
        let Some(next) = next else { return false };
        self.steps[self.path.len() - 1] = step;
        self.path.push((next, self.completions.mark()));
        true
    }

    fn complete(&mut self) {
        while self.path.last().is_some_and(|it| it.0.ups > 0) {
            let has_moved = self.take(self.first, false) || self.take(self.first.opposite(), true);
            assert!(has_moved, "a prefix that was accepted has a completion");
        }
    }

    /// Goes to the first word after all that start with the steps taken.
    fn move_on(&mut self) {
        while self.path.pop().is_some() {
            let Some(at) = self.path.len().checked_sub(1) else { break };
            let step = std::mem::replace(&mut self.steps[at], Step::Down);
            if step == self.first && self.take(step.opposite(), false) {
                return self.complete();
            }
        }
    }

    pub(super) fn peek(&self) -> Option<DyckWord> {
        (!self.path.is_empty()).then(|| DyckWord::balanced(&self.steps[..]))
    }

    pub(super) fn next(&mut self) -> Option<DyckWord> {
        let word = self.peek()?;
        self.move_on();
        Some(word)
    }

    /// Goes to the first word that is not before `target`, which is as long as they are.
    pub(super) fn seek(&mut self, target: &[Step]) {
        self.path.truncate(1);
        self.steps.fill(Step::Down);
        for &step in target {
            if self.path.last().is_none_or(|it| it.0.ups == 0) {
                return;
            }
            if !self.take(step, false) {
                let is_ahead = step == self.first && self.take(step.opposite(), true);
                return if is_ahead { self.complete() } else { self.move_on() };
            }
        }
    }
}
