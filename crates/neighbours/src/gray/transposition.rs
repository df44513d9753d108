//! Ruskey and Proskurowski's order. Above height 0, the endings of a word are those that start with U,
//! backwards, and then those that start with D. The two lists meet in one transposition.

use core_gen::Step::{self, Down, Up};

/// A place at which a word can go either way.
#[derive(Debug, Clone, Copy)]
struct Fork {
    height: u32,
    /// The up steps that are left.
    ups: u32,
    is_forward: bool,
}

impl Fork {
    /// The fork after a word's first U.
    #[inline(always)]
    fn start(semilength: usize) -> Self {
        Self { height: 1, ups: semilength.saturating_sub(1) as u32, is_forward: true }
    }

    /// How far along the other step of its transposition is.
    #[inline(always)]
    fn reach(self) -> u32 {
        if self.ups == 1 { 1 } else { self.height + 1 + u32::from(self.height > 1) }
    }

    /// The steps that are left.
    #[inline(always)]
    fn steps(self) -> u32 {
        self.height + 2 * self.ups
    }

    /// After a step, and after the U that must follow at height 0.
    #[inline(always)]
    fn after(self, step: Step, is_forward: bool) -> Self {
        match (step, self.height) {
            (Up, height) => Self { height: height + 1, ups: self.ups - 1, is_forward },
            (Down, 1) => Self { height: 1, ups: self.ups - 1, is_forward },
            (Down, height) => Self { height: height - 1, is_forward, ..self },
        }
    }

    /// Where the fork's first half starts.
    #[inline(always)]
    fn first(self) -> Self {
        self.after(if self.is_forward { Up } else { Down }, false)
    }

    /// Where the fork's second half starts.
    #[inline(always)]
    fn second(self) -> Self {
        self.after(if self.is_forward { Down } else { Up }, true)
    }
}

/// The forks whose first half is being listed.
#[derive(Debug, Clone)]
pub(super) struct Transpositions {
    forks: Vec<Fork>,
    len: u32,
}

/// U U D D and then UD as often as it takes.
pub(super) fn first(semilength: usize) -> Vec<Step> {
    let mut steps = [Up, Down].repeat(semilength);
    if semilength > 1 {
        steps.swap(1, 2);
    }
    steps
}

impl Transpositions {
    pub(super) fn new(semilength: usize) -> Self {
        Self::from(Fork::start(semilength), 2 * semilength as u32)
    }

    fn from(fork: Fork, len: u32) -> Self {
        let mut moves = Self { forks: Vec::new(), len };
        moves.enter(fork);
        moves
    }

    #[inline(always)]
    fn enter(&mut self, mut fork: Fork) {
        while fork.ups > 0 {
            self.forks.push(fork);
            fork = fork.first();
        }
    }

    /// The places that become U and D.
    #[inline(always)]
    pub(super) fn next(&mut self) -> Option<[usize; 2]> {
        let fork = self.forks.pop()?;
        self.enter(fork.second());
        let place = (self.len - fork.steps()) as usize;
        let other = place + fork.reach() as usize;
        Some(if fork.is_forward { [other, place] } else { [place, other] })
    }
}

/// The up steps of the endings whose moves are tabulated.
const TABULATED: u32 = 4;

/// The same Gray code on the bits of a word. The semilength is 2 to 32.
#[inline(always)]
pub(super) fn for_each_word(semilength: usize, mut visit: impl FnMut(u64)) {
    let ups = TABULATED.min(semilength as u32 - 1);
    // By height, the bits that each move of an ending changes. Backwards they undo it.
    let table = |height: u32| {
        let mut moves = Transpositions::from(Fork { height, ups, is_forward: true }, 64);
        Vec::from_iter(
            std::iter::from_fn(|| moves.next())
                .map(|[up, down]| 1_u64 << (63 - up) | 1 << (63 - down)),
        )
    };
    let tables: Vec<Vec<u64>> = (1..=semilength as u32 - ups).map(table).collect();
    let mut word = first(semilength).into_iter().fold(0, |bits, step| 2 * bits + step as u64);
    let (mut forks, mut fork) = (Vec::new(), Fork::start(semilength));
    loop {
        while fork.ups > ups {
            forks.push(fork);
            fork = fork.first();
        }
        visit(word);
        let (changes, change) = (tables[fork.height as usize - 1].iter(), |bits: &u64| {
            word ^= bits;
            visit(word);
        });
        if fork.is_forward {
            changes.for_each(change)
        } else {
            changes.rev().for_each(change)
        }
        let Some(done) = forks.pop() else { return };
        word ^= (1 << done.reach() | 1) << (done.steps() - 1 - done.reach());
        fork = done.second();
    }
}
