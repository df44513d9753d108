use core_gen::__private::{Steps, checked, pair_len};
use core_gen::{DyckError, DyckWord, Family, IndexError, Step, limits};

/// One parenthesis. As in the listing, `Close` sorts first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bracket {
    /// `)`, a down step.
    Close,
    /// `(`, an up step.
    Open,
}

/// Why brackets are not balanced. Fields count from 0, and messages from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParenthesesError {
    /// A `)` has no `(`.
    #[error("bracket {}, a `)`, closes nothing", .index + 1)]
    #[non_exhaustive]
    Unopened {
        /// The first such position.
        index: usize,
    },
    /// A `(` has no `)`.
    #[error("bracket {}, a `(`, is never closed", .index + 1)]
    #[non_exhaustive]
    Unclosed {
        /// The last such position.
        index: usize,
    },
    /// There are too many pairs.
    #[error("the word is past the limit of {limit} pairs")]
    #[non_exhaustive]
    TooLong {
        /// The most pairs allowed.
        limit: usize,
    },
}

/// A balanced word of parentheses. Positions count from 0.
///
/// ```text
/// ┌─────────┐
/// │ ┌─┐ ┌─┐ │ ┌─┐
/// ( ( ) ( ) ) ( )     the tree (2,2,0,0,0): a pair for each node but the root
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Parentheses {
    word: DyckWord,
}

impl Parentheses {
    /// Checks that the brackets are balanced.
    ///
    /// ```
    /// use catalan_parentheses::{Bracket::{Close, Open}, Parentheses};
    ///
    /// assert_eq!(Parentheses::new([Open, Close])?.to_string(), "()");
    /// assert!(Parentheses::new([Close, Open]).is_err());
    /// # Ok::<(), catalan_parentheses::ParenthesesError>(())
    /// ```
    ///
    /// # Errors
    /// If a bracket has no partner, or there are too many.
    pub fn new(brackets: impl IntoIterator<Item = Bracket>) -> Result<Self, ParenthesesError> {
        Self::from_steps(brackets.into_iter().map(Step::from).collect())
    }

    fn from_steps(steps: Steps) -> Result<Self, ParenthesesError> {
        let is_high = 2 * steps.iter().filter(|&&step| step == Step::Up).count() > steps.len();
        let unclosed = is_high.then(|| last_unclosed(&steps)).flatten();
        checked(steps).map(Self::from_dyck_word).map_err(|error| match (error, unclosed) {
            (DyckError::BelowZero { index, .. }, _) => ParenthesesError::Unopened { index },
            (DyckError::EndsHigh { .. }, Some(index)) => ParenthesesError::Unclosed { index },
            _ => ParenthesesError::TooLong { limit: limits::MAX_SIZE },
        })
    }

    /// The brackets, left to right.
    #[inline]
    pub fn brackets(&self) -> impl DoubleEndedIterator<Item = Bracket> + ExactSizeIterator + '_ {
        self.word.steps().iter().map(|&step| step.into())
    }

    /// The position of the partner of the bracket at `index`, in time linear in their distance.
    ///
    /// # Errors
    /// If there is no such position.
    pub fn matching(&self, index: usize) -> Result<usize, IndexError> {
        let steps = self.word.steps();
        IndexError::check("position", index, steps.len())?;
        Ok(match steps[index] {
            Step::Up => index + pair_len(&steps[index..]) - 1,
            Step::Down => index + 1 - pair_len(steps[..=index].iter().rev()),
        })
    }

    /// The number of pairs around the pair with a bracket at `index`: 0 for an outermost one.
    ///
    /// # Errors
    /// If there is no such position.
    pub fn depth(&self, index: usize) -> Result<usize, IndexError> {
        IndexError::check("position", index, self.word.steps().len())?;
        let after = self.word.heights().nth(index).unwrap_or_default();
        Ok(after - usize::from(self.word.steps()[index] == Step::Up))
    }

    /// The positions of each pair, in the order of their `(`. Linear time in all.
    pub fn pairs(&self) -> Vec<(usize, usize)> {
        let mut pairs = Vec::with_capacity(self.word.semilength());
        let mut open: Vec<usize> = Vec::new();
        for (index, bracket) in self.brackets().enumerate() {
            if bracket == Bracket::Open {
                open.push(pairs.len());
                pairs.push((index, index));
            } else if let Some(pair) = open.pop() {
                pairs[pair].1 = index;
            }
        }
        pairs
    }
}

fn last_unclosed(steps: &[Step]) -> Option<usize> {
    let mut surplus = 0;
    steps.iter().rposition(|step| {
        surplus += step.rise();
        surplus > 0
    })
}

impl ParenthesesError {
    /// The letter at fault, unless that is the end.
    fn index(&self) -> Option<usize> {
        if let Self::Unopened { index } | Self::Unclosed { index } = self {
            Some(*index)
        } else {
            None
        }
    }
}

core_gen::__word_family! {
    Parentheses, ParenthesesError,
    name: "parentheses", size: "pairs", code: Contour,
    letters: Bracket { Open: "(", Close: ")" }, end: ""
}
