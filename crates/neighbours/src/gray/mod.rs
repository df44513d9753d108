//! Lists in which each object is one small move from the last.

mod cool_lex;
mod rotation;
mod transposition;

use std::iter::FusedIterator;
use std::marker::PhantomData;

use cool_lex::CoolLex;
use core_gen::__private::Steps;
use core_gen::limits::MAX_PACKED_SEMILENGTH;
use core_gen::{Family, SizeError, Step};
use rotation::Rotations;
use transposition::Transpositions;

use crate::StepRule;
use crate::ends::{balanced, object_of, word_of_ends};

/// An order of all objects of a size. Each takes constant amortized time a move, and linear space.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Gray {
    /// Two steps of the object's own word change places: Ruskey and Proskurowski, "Generating binary
    /// trees by transpositions" (1990). It ends with UD UD … UD.
    Transposition,
    /// One step moves to the second place: Ruskey and Williams, "Generating balanced parentheses and
    /// binary trees by prefix shifts" (2008). It starts with U…U D…D, and closes into a cycle.
    CoolLex,
    /// The binary tree turns at one node: Lucas, Roelants van Baronaigien and Ruskey, "On rotations
    /// and the generation of binary trees" (1993). It starts with the right comb.
    Rotation,
}

/// What leads from one object of a Gray code to the next. Places in a word count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Move {
    /// Two steps of the own word have changed places.
    #[non_exhaustive]
    Transposition {
        /// The place that now has U.
        up: usize,
        /// The place that now has D.
        down: usize,
    },
    /// One step of the own word has moved to place 1, and those between have moved on by one.
    #[non_exhaustive]
    Shift {
        /// The place that the step had.
        from: usize,
    },
    /// A node of the binary tree has risen above its parent. Nodes are numbered in inorder, from 0.
    #[non_exhaustive]
    Rotation {
        /// The node whose parent has changed.
        raised: usize,
        /// The parent that the node had.
        lowered: usize,
        /// The diagonal that the triangulation has lost.
        removed: (usize, usize),
        /// The diagonal that the triangulation has gained.
        added: (usize, usize),
    },
}

impl Gray {
    /// Every code.
    pub const ALL: &'static [Self] = &[Self::Transposition, Self::CoolLex, Self::Rotation];

    /// The rule that each of the Gray code's moves obeys.
    pub const fn rule(self) -> StepRule {
        match self {
            Self::Transposition => StepRule::Transposition,
            Self::CoolLex => StepRule::CoolLex,
            Self::Rotation => StepRule::Rotation,
        }
    }

    /// The Gray code's name on the command line.
    pub const fn name(self) -> &'static str {
        self.rule().name()
    }

    /// Every object of `size`, in this order.
    ///
    /// # Errors
    /// As [`Family::all`].
    pub fn all<F: Family>(self, size: usize) -> Result<GrayListing<F>, SizeError> {
        drop(F::all(size)?);
        let semilength = size - F::MIN_SIZE;
        let engine = match self {
            Self::Transposition => Engine::Transpositions(
                Transpositions::new(semilength),
                transposition::first(semilength),
            ),
            Self::CoolLex => Engine::CoolLex(CoolLex::new(semilength)),
            Self::Rotation => Engine::Rotations(Rotations::new(semilength)),
        };
        Ok(GrayListing { engine, is_fresh: true, family: PhantomData })
    }

    /// Shows `visit` each Dyck word of `semilength` in this order, packed as by
    /// [`DyckWord::to_packed`](core_gen::DyckWord::to_packed). This is the fastest form. By rotations
    /// they are the binary trees' words.
    ///
    /// ```
    /// let mut words = Vec::new();
    /// catalan_neighbours::Gray::CoolLex.for_each_word(3, |word| words.push(word))?;
    /// assert_eq!(words, [0b111000, 0b101100, 0b110100, 0b101010, 0b110010]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Above semilength 32.
    #[inline(always)]
    pub fn for_each_word(
        self,
        semilength: usize,
        mut visit: impl FnMut(u64),
    ) -> Result<(), SizeError> {
        SizeError::at_most(semilength, MAX_PACKED_SEMILENGTH, "packed words")?;
        match self {
            _ if semilength < 2 => visit(2 * semilength as u64),
            Self::Transposition => transposition::for_each_word(semilength, visit),
            Self::CoolLex => cool_lex::for_each_word(semilength, visit),
            Self::Rotation => rotation::for_each_word(semilength, visit),
        }
        Ok(())
    }
}

core_gen::__named!(Gray, "Gray code");

#[derive(Debug, Clone)]
enum Engine {
    Transpositions(Transpositions, Vec<Step>),
    CoolLex(CoolLex),
    Rotations(Rotations),
}

/// The objects of one size in a [`Gray`] order.
///
/// As an [`Iterator`] it builds each object, in linear time. [`next_move`](Self::next_move) does not,
/// so a value can be kept up to date in constant time.
///
/// ```
/// use catalan_neighbours::{Family, Gray, Move, OrderedTree};
///
/// // The sum of the places of the U, in each tree's own word.
/// let places = |tree: OrderedTree| {
///     let word = tree.to_dyck_word().to_string();
///     word.match_indices('U').map(|it| it.0).sum::<usize>()
/// };
/// let mut trees = Gray::Transposition.all::<OrderedTree>(8)?;
/// let mut sum = places(trees.current());
/// while let Some(Move::Transposition { up, down, .. }) = trees.next_move() {
///     sum = sum + up - down;
///     assert_eq!(sum, places(trees.current()));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[must_use = "a listing does nothing until it is consumed"]
pub struct GrayListing<F> {
    engine: Engine,
    /// Whether the first object is yet to be taken or left.
    is_fresh: bool,
    family: PhantomData<fn() -> F>,
}

impl<F: Family> GrayListing<F> {
    /// The object at which the listing stands: the first, or else the last that it has moved to.
    pub fn current(&self) -> F {
        match &self.engine {
            Engine::Transpositions(_, steps) | Engine::CoolLex(CoolLex { steps, .. }) => {
                F::from_dyck_word(balanced(Steps::from_slice(steps)))
            }
            Engine::Rotations(tree) => object_of(word_of_ends(&tree.ends)),
        }
    }

    /// Moves to the next object and tells how, or stays at the last.
    #[inline]
    pub fn next_move(&mut self) -> Option<Move> {
        self.is_fresh = false;
        match &mut self.engine {
            Engine::Transpositions(moves, steps) => {
                let [up, down] = moves.next()?;
                steps.swap(up, down);
                Some(Move::Transposition { up, down })
            }
            Engine::CoolLex(word) => word.shift().map(|from| Move::Shift { from }),
            Engine::Rotations(tree) => tree.rotate(),
        }
    }
}

impl<F: Family> Iterator for GrayListing<F> {
    type Item = F;

    #[inline]
    fn next(&mut self) -> Option<F> {
        if !std::mem::take(&mut self.is_fresh) {
            self.next_move()?;
        }
        Some(self.current())
    }
}

impl<F: Family> FusedIterator for GrayListing<F> {}
