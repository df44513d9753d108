//! The definitions of built-in statistics that the language cannot write.

use catalan_families::{Object, Step};

use crate::graph::{Form, Graph, Refinement, Stuck};
use crate::machine::{Ending, Fold, Machine, Move, Place, Scan, Setting};

/// Each peak adds the lesser of the rise before the peak and the fall after the peak.
pub(super) struct PyramidWeight;

impl Scan for PyramidWeight {
    /// The steps of the last rise that no D has matched yet, and the last step.
    type State = (u32, Step);

    fn start(&self) -> Self::State {
        (0, Step::Down)
    }

    fn step(&self, &(unmatched, last): &Self::State, step: Step, _: Place) -> Option<Self::State> {
        Some(match (last, step) {
            (Step::Down, Step::Up) => (1, step),
            (Step::Up, Step::Up) => (unmatched + 1, step),
            (_, Step::Down) => (unmatched.saturating_sub(1), step),
        })
    }

    fn gain(&self, state: &Self::State, step: Step, _: Place) -> i64 {
        (step == Step::Down && state.0 > 0).into()
    }

    fn value(&self, _: &Self::State) -> Option<i64> {
        Some(0)
    }
}

/// The larger number of the two subtrees, or one more if their numbers are equal.
pub(super) struct Strahler;

impl Fold for Strahler {
    type Above = ();
    type Below = u8;

    fn start(&self) {}

    fn empty(&self, (): &()) -> u8 {
        0
    }

    fn left(&self, (): &()) -> Move<()> {
        Ok(Some(((), 0)))
    }

    fn right(&self, (): &(), _: &u8) -> Move<()> {
        Ok(Some(((), 0)))
    }

    fn join(&self, (): &(), [(&left, _), (&right, _)]: [(&u8, u32); 2]) -> Move<u8> {
        Ok(Some((left.max(right) + u8::from(left == right), 0)))
    }

    fn end(&self, (&whole, _): (&u8, u32)) -> Ending {
        Ok(Some(whole.into()))
    }
}

impl Machine for Strahler {
    fn value(&self, object: &Object) -> Ending<i128> {
        self.run(object.as_dyck_word().steps())
    }

    fn refine(&self, graph: &Graph, setting: Setting<'_>) -> Result<Refinement, Stuck> {
        graph.folded(self, setting.budget)
    }

    fn form(&self) -> Form {
        Form::Subtrees
    }
}
