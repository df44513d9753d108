use std::io;

use catalan_families::{CountError, FamilyKind, NameError, RankError, SampleError, SizeError};
use catalan_formulas::Error;
use catalan_notation::{ReadError, Remedy, WriteError};

/// Why there is no verdict. None of these is a pass.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// There was nothing to check.
    #[error("no objects found")]
    NoObjects,
    /// A sampler gave no sign of bias, but so few samples would hide even a gross one.
    #[error(
        "too few samples to judge: there are {samples} of size {size}, and it takes at least {needed}"
    )]
    #[non_exhaustive]
    TooFewSamples {
        /// The size sampled.
        size: usize,
        /// The samples given.
        samples: u64,
        /// The fewest that can pass.
        needed: u64,
    },
    /// The file breaks into many scraps of listings, which are no evidence of a fault.
    #[error("{}", self.message(&Remedy::to_string))]
    #[non_exhaustive]
    Scraps {
        /// How many.
        scraps: usize,
        /// A part that is a complete listing, of the largest size that has one.
        complete: Option<usize>,
    },
    /// The listing is complete, and its surplus lines are so regular that they may be meant as no objects.
    #[error(
        "every object is there, and the other lines may be meant as none: an object may take two lines, or a column may mark the invalid rows"
    )]
    Surplus,
    /// The level of a test is not a probability.
    #[error("alpha is {alpha}, but must be at least 1e-30 and below 1")]
    #[non_exhaustive]
    Alpha {
        /// The level given.
        alpha: f64,
    },
    /// An object is of another family than the check's.
    #[error("expected the family {expected}, found {found}")]
    #[non_exhaustive]
    OtherFamily {
        /// The check's family.
        expected: FamilyKind,
        /// The object's.
        found: FamilyKind,
    },
    /// There is no formula, and there are too many objects to go through.
    #[error("{}", Error::TooManyObjects)]
    TooManyObjects,
    /// A joint distribution has too many combinations of values.
    #[error("{}", Error::TooManyRows)]
    TooManyRows,
    /// The shell could not run the command.
    #[error("the command could not be run: {reason}")]
    #[non_exhaustive]
    NotRunnable {
        /// The last line of the shell's standard error, escaped.
        reason: String,
    },
    /// A size is refused.
    #[error(transparent)]
    Size(#[from] SizeError),
    /// A count is refused.
    #[error(transparent)]
    Count(#[from] CountError),
    /// A shard is refused.
    #[error(transparent)]
    Rank(#[from] RankError),
    /// The samples of our own that a test needs are refused.
    #[error(transparent)]
    Sample(#[from] SampleError),
    /// A statistic's name is unknown.
    #[error(transparent)]
    Name(#[from] NameError),
    /// The rows cannot be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// An object cannot be written for a program.
    #[error(transparent)]
    Write(#[from] WriteError),
    /// A program cannot be started or waited for.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A formula has no value on an object, or its work is past a limit.
    #[error(transparent)]
    Formula(Error),
}

impl From<Error> for CheckError {
    fn from(error: Error) -> Self {
        match error {
            Error::Size(error) => error.into(),
            Error::Count(error) => error.into(),
            Error::Rank(error) => error.into(),
            Error::Sample(error) => error.into(),
            Error::TooManyObjects => Self::TooManyObjects,
            Error::TooManyRows => Self::TooManyRows,
            other => Self::Formula(other),
        }
    }
}

impl CheckError {
    /// As [`ReadError::remedy`].
    pub fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::Read(error) => error.remedy(),
            Self::Scraps { complete, .. } => {
                complete.map(|part| Remedy::JudgePart { part, line: None })
            }
            _ => None,
        }
    }

    /// As [`ReadError::message`].
    pub fn message(&self, word: &dyn Fn(&Remedy) -> String) -> String {
        match self {
            Self::Read(error) => error.message(word),
            Self::Scraps { scraps, .. } => format!(
                "{scraps} of the listings here are mere scraps, as in a trace or a file that holds other things too{}",
                self.remedy().map_or(String::new(), |it| format!("; {}", word(&it)))
            ),
            other => other.to_string(),
        }
    }

    /// Whether the guesser has given up, so that stating the format may get the file judged.
    pub fn is_refusal(&self) -> bool {
        match self {
            Self::Read(error) => error.is_refusal(),
            error => matches!(error, Self::NoObjects | Self::Scraps { .. } | Self::Surplus),
        }
    }
}

pub(crate) fn checked_alpha(alpha: f64) -> Result<f64, CheckError> {
    if (1e-30..1.0).contains(&alpha) { Ok(alpha) } else { Err(CheckError::Alpha { alpha }) }
}

pub(crate) fn same_family(expected: FamilyKind, found: FamilyKind) -> Result<(), CheckError> {
    if expected == found { Ok(()) } else { Err(CheckError::OtherFamily { expected, found }) }
}

/// The semilength of `size`, if its objects can be counted.
pub(crate) fn semilength(family: FamilyKind, size: usize) -> Result<usize, CheckError> {
    match family.count(size) {
        Err(CountError::Size(error)) => Err(error.into()),
        _ => Ok(size - family.min_size()),
    }
}
