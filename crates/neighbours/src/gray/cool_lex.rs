//! Cool-lex order. After the first DU, the next step moves to the second place if that leaves a Dyck
//! word, and otherwise the U does. Since the word starts with U…U D…D U, at most four steps change.

use core_gen::Step::{self, Down, Up};

#[derive(Debug, Clone)]
pub(super) struct CoolLex {
    pub(super) steps: Vec<Step>,
    /// The places of the U in the first DU, and of the first D. At the start both are the place of the
    /// last U.
    rise: usize,
    fall: usize,
}

impl CoolLex {
    pub(super) fn new(semilength: usize) -> Self {
        let steps =
            [Up, Down].into_iter().flat_map(|it| std::iter::repeat_n(it, semilength)).collect();
        Self { steps, rise: semilength.saturating_sub(1), fall: semilength.saturating_sub(1) }
    }

    /// Makes the next shift, and gives the place from which the step came.
    #[inline]
    pub(super) fn shift(&mut self) -> Option<usize> {
        let Self { ref mut steps, rise, fall } = *self;
        if rise + 2 >= steps.len() {
            return None;
        }
        steps[rise] = Down;
        steps[fall] = Up;
        let (is_level, is_down) = (rise == 2 * fall, steps[rise + 1] == Down);
        if is_down && !is_level {
            (steps[rise + 1], steps[1], self.rise, self.fall) = (Up, Down, 2, 1);
            return Some(rise + 1);
        }
        (self.rise, self.fall) = (rise + 1 + usize::from(is_down), fall + 1);
        Some(rise)
    }
}

/// The same Gray code on the bits of a word, with each place as its bit. The semilength is 2 to 32.
#[inline(always)]
pub(super) fn for_each_word(semilength: usize, mut visit: impl FnMut(u64)) {
    let second = 1_u64 << (2 * semilength - 2);
    let mut word = !(u64::MAX << semilength) << semilength;
    // The rise is at `level` if the word comes back to height 0 before it.
    let (mut rise, mut fall, mut level) = (1_u64 << semilength, 1_u64 << semilength, 2);
    visit(word);
    while rise > 2 {
        word = word & !rise | fall;
        let is_level = rise == level;
        (rise, fall, level) = (rise >> 1, fall >> 1, level >> 2);
        if word & rise == 0 {
            if is_level {
                rise >>= 1;
            } else {
                word = (word | rise) & !second;
                (rise, fall, level) = (second >> 1, second, second >> 1);
            }
        }
        visit(word);
    }
}
