use std::collections::BTreeSet;
use std::fmt;
use std::process::ExitStatus;
use std::time::Duration;

use catalan_notation::{Notation, Skipped};

use crate::findings::{plural, sizes};
use crate::trust::write_qualified;
use crate::{CheckError, Report};

/// How one output was read.
#[derive(Debug, Default)]
pub(super) struct Reading {
    /// `None` for values.
    pub(super) notation: Option<Notation>,
    pub(super) notes: Vec<String>,
    pub(super) reading_notes: Vec<String>,
    pub(super) skipped: Skipped,
    pub(super) assumed: Vec<String>,
}

/// What a run's output came to: how it was read, or how it fell short.
pub(super) type Judged = Result<Result<Reading, Misconduct>, CheckError>;

/// How a program failed to give something that can be judged.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Misconduct {
    /// The program ended with an error or a signal.
    #[error("crashed ({status})")]
    #[non_exhaustive]
    Crashed {
        /// How the program ended.
        status: ExitStatus,
    },
    /// The program kept us waiting too long.
    #[error("timed out after {} s and was stopped", .timeout.as_secs_f64())]
    #[non_exhaustive]
    TimedOut {
        /// The time allowed.
        timeout: Duration,
    },
    /// The program printed far more than an answer can be.
    #[error("printed too much output, perhaps without end, and was stopped")]
    TooMuchOutput,
    /// The program did not print one line for each object that it was fed.
    #[error("printed too {} lines: {printed} for the {} on its standard input", if .printed < .fed { "few" } else { "many" }, plural(.fed, "object"))]
    #[non_exhaustive]
    LineCount {
        /// The objects fed.
        fed: u64,
        /// The lines printed.
        printed: u64,
    },
    /// The program printed no sample.
    #[error("printed no objects")]
    NoObjects,
}

/// A program's misconduct at one size.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProgramFailure {
    /// The size.
    pub size: usize,
    /// What the program did.
    pub misconduct: Misconduct,
    /// The last lines of the program's standard error, shortened and escaped.
    pub stderr: Vec<String>,
}

/// The verdict on a program, which is run from small sizes to large until the first failure.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[must_use = "a report may hold a fault"]
pub struct Run<R> {
    /// The sizes that passed.
    pub passed: Vec<usize>,
    /// The verdict on what the program printed, or how it failed to print anything that can be judged.
    pub outcome: Result<R, ProgramFailure>,
    /// How the program's output was read.
    pub notes: Vec<String>,
    /// The notes, but for those on skipped lines, which the verdict shows itself.
    pub reading_notes: Vec<String>,
    /// The lines of the program's outputs that are not data, each numbered within its own.
    pub skipped: Skipped,
    /// As [`FileReport::assumed`](crate::FileReport::assumed), for any of its outputs.
    pub assumed: Vec<String>,
    /// The notations in which the program's outputs were read.
    #[doc(hidden)]
    pub notations: BTreeSet<Notation>,
}

impl<R: Report> Report for Run<R> {
    fn is_ok(&self) -> bool {
        self.outcome.as_ref().is_ok_and(Report::is_ok)
    }
}

impl<R: Report> fmt::Display for Run<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.outcome {
            Ok(report) => write_qualified(f, report, "", &self.assumed)?,
            Err(ProgramFailure { size, misconduct, stderr }) => {
                writeln!(f, "FAIL: at size {size} your program {misconduct}")?;
                if !stderr.is_empty() {
                    writeln!(f, "the end of its standard error:\n  {}", stderr.join("\n  "))?;
                }
            }
        }
        if self.skipped.count > 0 {
            writeln!(f, "{}", self.skipped)?;
        }
        if self.passed.is_empty() {
            Ok(())
        } else {
            writeln!(f, "passed: {}", sizes(self.passed.iter().copied()))
        }
    }
}
