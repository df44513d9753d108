//! Checking a program by running it.

mod call;
mod checks;
mod conduct;
mod outcome;
mod process;
mod reader;
mod sizes;
mod warden;

use std::io::Read;
use std::ops::RangeInclusive;
use std::panic::RefUnwindSafe;
use std::sync::Arc;
use std::time::Duration;

use call::Function;
use catalan_families::{Constraints, FamilyKind, Object};
use catalan_formulas::Filter;
use catalan_neighbours::StepRule;
use catalan_notation::{Grammar, Notation, ReadOptions, WriteError};
pub use outcome::{Misconduct, ProgramFailure, Run};

use crate::error::checked_alpha;
use crate::scope::Scope;
use crate::{CheckError, DEFAULT_ALPHA};

/// A shell command in which `{n}` stands for the size.
///
/// On Unix it runs in a process group of its own, which is killed when it ends, misbehaves, or
/// loses the process that started it. On Linux so is a process that has left that group, unless it
/// has also cleared its environment.
///
/// ```
/// use catalan_cross_check::families::FamilyKind;
/// use catalan_cross_check::{Program, Report};
///
/// let run = Program::new("cat", FamilyKind::Tree, 1..=5).map(FamilyKind::Tree)?;
/// assert!(run.is_ok(), "{run}");
/// # Ok::<(), catalan_cross_check::CheckError>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Program {
    runnable: Runnable,
    family: FamilyKind,
    sizes: RangeInclusive<usize>,
    timeout: Duration,
    alpha: f64,
    filter: Filter,
    step_rule: Option<StepRule>,
    fed: Fed,
    reading: Option<ReadOptions>,
}

#[derive(Debug, Clone)]
enum Runnable {
    Shell(String),
    Function(Function),
}

/// How the objects are written that a program is fed.
#[derive(Debug, Clone)]
enum Fed {
    Notation(Notation),
    Grammar(Grammar),
}

impl Fed {
    fn write(&self, object: &Object) -> Result<String, WriteError> {
        match self {
            Self::Notation(notation) => notation.write(object),
            Self::Grammar(grammar) => grammar.write(object),
        }
    }
}

impl Program {
    /// A command that is run once for each of `sizes` of `family`.
    pub fn new(
        command: impl Into<String>,
        family: FamilyKind,
        sizes: RangeInclusive<usize>,
    ) -> Self {
        Self::of(Runnable::Shell(command.into()), family, sizes)
    }

    /// A function that gives each size's output. It is fed nothing, and has no timeout.
    #[doc(hidden)]
    pub fn calling(
        function: impl Fn(usize) -> Box<dyn Read> + Send + Sync + RefUnwindSafe + 'static,
        family: FamilyKind,
        sizes: RangeInclusive<usize>,
    ) -> Self {
        Self::of(Runnable::Function(Function(Arc::new(function))), family, sizes)
    }

    fn of(runnable: Runnable, family: FamilyKind, sizes: RangeInclusive<usize>) -> Self {
        let (timeout, fed) =
            (Duration::from_secs(60), Fed::Notation(Notation::default_for(family)));
        Self {
            runnable,
            family,
            sizes,
            timeout,
            alpha: DEFAULT_ALPHA,
            filter: Filter::default(),
            step_rule: None,
            fed,
            reading: None,
        }
    }

    /// Waits this long for each run, instead of a minute.
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Sets the chance that a uniform sampler fails, over all the sizes.
    ///
    /// # Errors
    /// As [`SamplerCheck::with_alpha`](crate::SamplerCheck::with_alpha).
    pub fn with_alpha(self, alpha: f64) -> Result<Self, CheckError> {
        Ok(Self { alpha: checked_alpha(alpha)?, ..self })
    }

    /// A listing or a sampler should have just the objects that meet `constraints`. At a size with
    /// none, a listing must print none, and a sampler is not run.
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        Self { filter: self.filter.with_constraints(constraints), ..self }
    }

    /// As [`with_constraints`](Self::with_constraints), for constraints and conditions together.
    pub fn with_filter(self, filter: Filter) -> Self {
        Self { filter, ..self }
    }

    /// As [`ListingCheck::with_gray`](crate::ListingCheck::with_gray).
    pub fn with_gray(self, rule: impl Into<Option<StepRule>>) -> Self {
        Self { step_rule: rule.into(), ..self }
    }

    fn scope(&self) -> Scope {
        Scope { family: self.family, filter: self.filter.clone() }
    }

    /// Feeds the program objects in `notation`, instead of their family's own.
    pub fn feed(self, notation: Notation) -> Self {
        Self { fed: Fed::Notation(notation), ..self }
    }

    /// Feeds the program objects as `grammar` writes them. Images in the same family are read by that grammar
    /// too, unless [`reading`](Self::reading) names another or a notation.
    pub fn feed_grammar(self, grammar: Grammar) -> Self {
        Self { fed: Fed::Grammar(grammar), ..self }
    }

    /// Reads the objects that the program prints with `options`, whose family is theirs. A statistic's values
    /// are read with just the options' patterns.
    pub fn reading(self, options: ReadOptions) -> Self {
        Self { reading: Some(options), ..self }
    }
}
