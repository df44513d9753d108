//! Machines that read a word by its parts: a word that is not empty is U, a left part, D and a right
//! part, and both parts are Dyck words.

use std::hash::Hash;

use catalan_families::{Code, Step};

use super::{Classes, Ending, Move, Place, StepMachine};

/// A computation over the parts of a word, the left part before the right part.
pub(crate) trait Fold {
    /// What a part is told about its surroundings.
    type Above: Clone + Eq + Hash;
    /// What a part tells about itself.
    type Below: Clone + Eq + Hash;

    /// What the whole word is told.
    fn start(&self) -> Self::Above;

    fn empty(&self, above: &Self::Above) -> Self::Below;

    /// What the left part of a part is told.
    fn left(&self, above: &Self::Above) -> Move<Self::Above>;

    /// What the right part of a part is told.
    fn right(&self, above: &Self::Above, left: &Self::Below) -> Move<Self::Above>;

    /// What a part tells, from what its two parts tell and their semilengths.
    fn join(&self, above: &Self::Above, parts: [(&Self::Below, u32); 2]) -> Move<Self::Below>;

    fn end(&self, whole: (&Self::Below, u32)) -> Ending;

    /// The value of `word`, unless the machine rejects the word.
    fn run(&self, word: &[Step]) -> Ending<i128> {
        let mut total = 0;
        macro_rules! take {
            ($move:expr) => {{
                let Some((next, gain)) = $move? else { return Ok(None) };
                total += i128::from(gain);
                next
            }};
        }
        // The parts that have begun and not ended, each with its left part once that has ended.
        let mut open = Vec::<(Self::Above, Option<(Self::Below, u32)>)>::new();
        let mut above = self.start();
        for &step in word.iter().chain(&[Step::Down]) {
            if step == Step::Up {
                let left = take!(self.left(&above));
                open.push((std::mem::replace(&mut above, left), None));
                continue;
            }
            let (mut below, mut size) = (self.empty(&above), 0);
            while let Some((outer, Some(left))) = open.pop_if(|it| it.1.is_some()) {
                below = take!(self.join(&outer, [(&left.0, left.1), (&below, size)]));
                size += left.1 + 1;
            }
            let Some((outer, left)) = open.last_mut() else {
                return Ok(self.end((&below, size))?.map(|gain| total + i128::from(gain)));
            };
            above = take!(self.right(outer, &below));
            *left = Some((below, size));
        }
        unreachable!("the D after a Dyck word ends the whole word")
    }
}

/// A scan of a tree's contour, as a fold over the parts of the tree's word in `code`.
///
/// In the contour code the contour is U, left, D, right. In the degree code the left part is the tree
/// without the root's last subtree and the right part is that subtree, so the contour is left, U,
/// right, D.
pub(crate) struct ScanAsFold<'a, M> {
    machine: &'a M,
    is_degree_code: bool,
    reads: [Classes; 2],
}

impl<'a, M: StepMachine> ScanAsFold<'a, M> {
    pub(crate) fn new(machine: &'a M, code: Code) -> Self {
        Self { machine, is_degree_code: code == Code::Degree, reads: machine.reads() }
    }

    /// The state and the place after `step`, which leads from or to the height `base`.
    fn step(
        &self,
        (state, at): &(M::State, Place),
        step: Step,
        base: u32,
    ) -> Move<(M::State, Place)> {
        let raised = self.reads[0].of(base + 1);
        let [from, height] = if step == Step::Up { [base, raised] } else { [raised, base] };
        let after = Place { height, position: self.reads[1].of(at.position + 1) };
        let moved = self.machine.step(state, step, Place { height: from, ..*at })?;
        Ok(moved.map(|(state, gain)| ((state, after), gain)))
    }
}

impl<M: StepMachine> Fold for ScanAsFold<'_, M> {
    /// The state and the place before the part.
    type Above = (M::State, Place);
    /// The state and the place after the part.
    type Below = (M::State, Place);

    fn start(&self) -> Self::Above {
        (self.machine.start(), Place::default())
    }

    fn empty(&self, above: &Self::Above) -> Self::Below {
        above.clone()
    }

    fn left(&self, above: &Self::Above) -> Move<Self::Above> {
        match self.is_degree_code {
            true => Ok(Some((above.clone(), 0))),
            false => self.step(above, Step::Up, above.1.height),
        }
    }

    fn right(&self, above: &Self::Above, left: &Self::Below) -> Move<Self::Above> {
        self.step(left, if self.is_degree_code { Step::Up } else { Step::Down }, above.1.height)
    }

    fn join(&self, above: &Self::Above, [_, right]: [(&Self::Below, u32); 2]) -> Move<Self::Below> {
        match self.is_degree_code {
            true => self.step(right.0, Step::Down, above.1.height),
            false => Ok(Some((right.0.clone(), 0))),
        }
    }

    fn end(&self, (whole, _): (&Self::Below, u32)) -> Ending {
        self.machine.end(&whole.0)
    }
}
