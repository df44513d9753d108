use std::iter;

use core_gen::__private::{Steps, checked};
use core_gen::{DyckError, DyckWord, Family, Step, limits};

/// One step on the grid. As in the listing, `East` sorts first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    /// E, a down step of the Dyck word.
    East,
    /// N, an up step.
    North,
}

/// Why steps or heights are not a path. Fields count from 0, and messages from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LatticePathError {
    /// An east step leaves the diagonal on its lower side.
    #[error("step {} goes below the diagonal, to ({}, {})", .index + 1, .index / 2 + 1, .index / 2)]
    #[non_exhaustive]
    BelowDiagonal {
        /// The first such step.
        index: usize,
    },
    /// The path does not end in the grid's corner.
    #[error("the path ends at ({east}, {north}), off the diagonal")]
    #[non_exhaustive]
    OffDiagonal {
        /// The number of east steps.
        east: usize,
        /// The number of north steps.
        north: usize,
    },
    /// A column is lower than the one before or the diagonal, or higher than the grid.
    #[error("column {} has height {height}, but must lie in [{least}, {most}]", .index + 1)]
    #[non_exhaustive]
    ColumnOutOfRange {
        /// The first such column.
        index: usize,
        /// The path's height.
        height: usize,
        /// The least height that the path may have there.
        least: usize,
        /// The most.
        most: usize,
    },
    /// The grid is too large.
    #[error("the grid's side is past the limit of {limit}")]
    #[non_exhaustive]
    TooLong {
        /// The most columns allowed.
        limit: usize,
    },
}

/// A path of north and east steps from (0, 0) to (n, n) that never goes below the diagonal.
///
/// Its default code is degree, where the default code of parentheses is contour. So those two families
/// convert letter for letter only under a named code: see [`Family::convert_with`].
///
/// ```text
///    ┌────────
///    │     .
/// ┌──┘  .        NNENNEEE, the tree (2,2,0,0,0):
/// │  .           the columns rise by 2, 2, 0 and 0
/// │
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LatticePath {
    word: DyckWord,
}

impl LatticePath {
    /// Checks that the steps are such a path.
    ///
    /// ```
    /// use catalan_lattice_paths::{Direction::{East, North}, LatticePath};
    ///
    /// assert_eq!(LatticePath::new([North, East])?.to_string(), "NE");
    /// assert!(LatticePath::new([East, North]).is_err());
    /// # Ok::<(), catalan_lattice_paths::LatticePathError>(())
    /// ```
    ///
    /// # Errors
    /// If it goes below the diagonal, ends off it, or is too long.
    pub fn new(steps: impl IntoIterator<Item = Direction>) -> Result<Self, LatticePathError> {
        Self::from_steps(steps.into_iter().map(Step::from).collect())
    }

    fn from_steps(steps: Steps) -> Result<Self, LatticePathError> {
        let len = steps.len();
        checked(steps).map(Self::from_dyck_word).map_err(|error| match error {
            DyckError::BelowZero { index, .. } => LatticePathError::BelowDiagonal { index },
            DyckError::EndsHigh { height, .. } => {
                let east = (len - height) / 2;
                LatticePathError::OffDiagonal { east, north: len - east }
            }
            _ => LatticePathError::TooLong { limit: limits::MAX_SIZE },
        })
    }

    /// The path at these heights over its columns. The inverse of
    /// [`column_heights`](Self::column_heights).
    ///
    /// # Errors
    /// If a column is lower than the one before or the diagonal, or higher than the grid.
    pub fn from_column_heights(
        heights: impl IntoIterator<Item = usize>,
    ) -> Result<Self, LatticePathError> {
        let heights = Vec::from_iter(heights);
        let (mut steps, mut reached) = (Steps::new(), 0);
        for (index, &height) in heights.iter().enumerate() {
            let (least, most) = (reached.max(index + 1), heights.len());
            if !(least..=most).contains(&height) {
                return Err(LatticePathError::ColumnOutOfRange { index, height, least, most });
            }
            steps.extend(iter::repeat_n(Step::Up, height - reached).chain([Step::Down]));
            reached = height;
        }
        Self::from_steps(steps)
    }

    /// The steps, from the origin on.
    #[inline]
    pub fn directions(
        &self,
    ) -> impl DoubleEndedIterator<Item = Direction> + ExactSizeIterator + '_ {
        self.word.steps().iter().map(|&step| step.into())
    }

    /// The 2n + 1 points (x, y) that it visits, from (0, 0) to (n, n).
    #[inline]
    pub fn points(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let heights = iter::once(0).chain(self.word.heights()).enumerate();
        heights.map(|(steps, height)| ((steps - height) / 2, (steps + height) / 2))
    }

    /// The height of the path over each of its n columns.
    pub fn column_heights(&self) -> impl Iterator<Item = usize> + '_ {
        let starts = self.directions().zip(self.points());
        starts.filter(|(direction, _)| *direction == Direction::East).map(|(_, (_, y))| y)
    }

    /// How far the path rises before each column: the paper's relative column heights, which are
    /// the tree's tuple without its final 0.
    pub fn column_rises(&self) -> impl Iterator<Item = usize> + '_ {
        self.column_heights()
            .scan(0, |before, height| Some(height - std::mem::replace(before, height)))
    }
}

impl LatticePathError {
    /// The letter at fault, unless that is the end.
    fn index(&self) -> Option<usize> {
        if let Self::BelowDiagonal { index } = self { Some(*index) } else { None }
    }
}

core_gen::__word_family! {
    LatticePath, LatticePathError,
    name: "lattice-path", size: "columns", code: Degree,
    letters: Direction { North: "N", East: "E" }, end: ""
}
