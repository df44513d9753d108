//! Checking a program by running it.

mod conduct;
mod outcome;
mod process;
mod reader;

use std::io::{BufRead, BufReader, Read};
use std::ops::RangeInclusive;
use std::time::Duration;

use catalan_families::{FamilyKind, Object, SizeError};
use catalan_notation::{Notation, ReadError, ReadOptions};
use conduct::{conduct, error_lines};
pub use outcome::{Misconduct, ProgramFailure, Run};
use process::Process;
use reader::Reader;

use crate::error::{checked_alpha, semilength};
use crate::{CheckError, ListingCheck, ListingReport, MapCheck, MapReport, Report};
use crate::{DEFAULT_ALPHA, SamplerCheck, SamplerReport, StatisticCheck, StatisticReport};

/// The largest semilength whose objects are all fed to a program, and kept with its answers.
const MOST_FED: usize = 15;

/// The most samples taken from one run.
const MOST_SAMPLES: u64 = 2_000_000;

/// A shell command in which `{n}` stands for the size.
///
/// On Unix it runs in a process group of its own, which is killed when it ends, misbehaves, or
/// loses the process that started it.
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
    command: String,
    family: FamilyKind,
    sizes: RangeInclusive<usize>,
    timeout: Duration,
    alpha: f64,
    fed: Notation,
    reading: Option<ReadOptions>,
}

/// What a run's output came to: the notes on reading it, or how it fell short.
type Judged = Result<Result<Vec<String>, Misconduct>, CheckError>;

/// What is done with a program's output at a size, given the number of objects of that size.
struct Task<Judge> {
    is_fed: bool,
    /// The rows that a run may print, if not twice the number of objects.
    most_rows: Option<u64>,
    /// Takes the size and the output, and tells whether they pass.
    judge: Judge,
}

impl Program {
    /// A command that is run once for each of `sizes` of `family`.
    pub fn new(
        command: impl Into<String>,
        family: FamilyKind,
        sizes: RangeInclusive<usize>,
    ) -> Self {
        let (timeout, fed) = (Duration::from_secs(60), Notation::default_for(family));
        Self {
            command: command.into(),
            family,
            sizes,
            timeout,
            alpha: DEFAULT_ALPHA,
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
    /// As [`SamplerCheck::with_alpha`].
    pub fn with_alpha(self, alpha: f64) -> Result<Self, CheckError> {
        Ok(Self { alpha: checked_alpha(alpha)?, ..self })
    }

    /// Feeds it objects in `notation`, instead of their family's own.
    pub fn feed(self, notation: Notation) -> Self {
        Self { fed: notation, ..self }
    }

    /// Reads the objects that it prints with `options`, whose family is theirs.
    pub fn reading(self, options: ReadOptions) -> Self {
        Self { reading: Some(options), ..self }
    }

    /// Checks that it prints every object of the size, each once.
    ///
    /// # Errors
    /// If a size is refused, the command cannot be run, or its output cannot be read.
    pub fn listing(&self) -> Result<Run<ListingReport>, CheckError> {
        let mut reader = Reader { options: self.options(self.family).many(), family: self.family };
        let mut whole: Option<ListingReport> = None;
        let judge = |size: usize, output: &mut dyn Read, passes: &mut bool| {
            let (mut rows, mut check) = (
                reader.objects(size - self.family.min_size(), output)?,
                ListingCheck::new(self.family, size)?,
            );
            check.read(&mut rows)?;
            let mut report = check.finish()?;
            *passes = report.is_ok();
            report
                .sizes
                .splice(..0, whole.take().filter(|_| *passes).into_iter().flat_map(|it| it.sizes));
            whole = Some(report);
            Ok(Ok(rows.notes()))
        };
        self.run(Task { is_fed: false, most_rows: None, judge })?
            .then(|| whole.ok_or(CheckError::NoObjects))
    }

    /// Checks that it prints uniform samples of the size. The report is that of the size with the
    /// least p-value, which is corrected for the number of sizes.
    ///
    /// # Errors
    /// As [`listing`](Self::listing), and if the samples are too few.
    pub fn sampler(&self) -> Result<Run<SamplerReport>, CheckError> {
        let (mut worst, runs): (Option<SamplerReport>, f64) =
            (None, self.sizes.size_hint().0 as f64);
        let mut reader = Reader { options: self.options(self.family).many(), family: self.family };
        let judge = |size: usize, output: &mut dyn Read, passes: &mut bool| {
            let mut rows = reader.objects(size - self.family.min_size(), output)?;
            let mut check = SamplerCheck::new(self.family, size)?.at_level(self.alpha / runs);
            for row in rows.by_ref().take(MOST_SAMPLES as usize) {
                row.map(|row| check.add(row.line, row.object))??;
            }
            if rows.next().is_some() {
                return Ok(Err(Misconduct::TooMuchOutput));
            }
            let mut report = match check.finish() {
                Err(CheckError::NoObjects) => return Ok(Err(Misconduct::NoObjects)),
                report => report?,
            };
            (report.p_value, report.alpha) = ((report.p_value * runs).min(1.0), self.alpha);
            *passes = report.is_ok();
            worst = worst
                .take()
                .filter(|worst| *passes && worst.p_value < report.p_value)
                .or(Some(report));
            Ok(Ok(rows.notes()))
        };
        self.run(Task { is_fed: false, most_rows: Some(MOST_SAMPLES), judge })?
            .then(|| worst.ok_or(CheckError::NoObjects))
    }

    /// Feeds it every object of the size, and checks that the lines it prints are a bijection to `to`.
    ///
    /// # Errors
    /// As [`listing`](Self::listing), and above semilength 15.
    pub fn map(&self, to: FamilyKind) -> Result<Run<MapReport>, CheckError> {
        let mut check = MapCheck::new(self.family, to);
        let mut reader =
            Reader { options: self.options(to).strict().answering(self.fed), family: to };
        let judge = |size: usize, output: &mut dyn Read, passes: &mut bool| {
            let mut rows = reader.objects(size - self.family.min_size(), output)?;
            let counted = self
                .zip(size, &mut rows, |object, row| check.add(row.line, Ok(object), row.object))?;
            *passes = counted.is_ok() && !check.has_fault()?;
            Ok(counted.map(|()| rows.notes()))
        };
        self.run(Task { is_fed: true, most_rows: None, judge })?.then(|| check.finish())
    }

    /// Feeds it every object of the size, and identifies the numbers that it prints, one a line.
    ///
    /// # Errors
    /// As [`map`](Self::map).
    pub fn statistic(&self) -> Result<Run<StatisticReport>, CheckError> {
        let mut check = StatisticCheck::new(self.family);
        let judge = |size: usize, output: &mut dyn Read, passes: &mut bool| {
            let lines =
                BufReader::new(output).split(b'\n').zip(1..).map(|(text, line)| Ok((line, text?)));
            let counted = self.zip(size, lines, |object, (line, text)| {
                let value = catalan_notation::parse_value(&String::from_utf8_lossy(&text));
                check.add(line, Ok(object), value.map_err(|invalid| invalid.on_line(line)))
            })?;
            *passes = !check.has_fault();
            Ok(counted.map(|()| Vec::new()))
        };
        self.run(Task { is_fed: true, most_rows: None, judge })?.then(|| check.finish())
    }

    fn options(&self, family: FamilyKind) -> ReadOptions {
        self.reading.clone().unwrap_or(ReadOptions::new(family))
    }

    /// Hands `take` each object of `size` with the row that answers it.
    fn zip<Row>(
        &self,
        size: usize,
        rows: impl Iterator<Item = Result<Row, ReadError>>,
        mut take: impl FnMut(Object, Row) -> Result<(), CheckError>,
    ) -> Result<Result<(), Misconduct>, CheckError> {
        let (mut objects, mut printed) = (self.family.all(size)?, 0);
        let fed = objects.size_hint().0 as u64;
        for row in rows {
            let row = row?;
            printed += 1;
            match objects.next() {
                Some(object) => take(object, row)?,
                None if printed > 2 * fed + 1000 => return Ok(Err(Misconduct::TooMuchOutput)),
                None => {}
            }
        }
        Ok(if printed == fed { Ok(()) } else { Err(Misconduct::LineCount { fed, printed }) })
    }

    fn check_sizes(&self, is_fed: bool) -> Result<(), CheckError> {
        let (size, limit) = (*self.sizes.end(), MOST_FED + self.family.min_size());
        semilength(self.family, *self.sizes.start())?;
        semilength(self.family, size)?;
        if is_fed {
            SizeError::at_most(size, limit, "feeding a program every object")?;
        }
        // The last object of each size is the hardest to write.
        for size in self.sizes.clone().filter(|_| is_fed) {
            self.family.all(size)?.last().map(|object| self.fed.write(&object)).transpose()?;
        }
        Ok(())
    }

    fn run(
        &self,
        mut task: Task<impl FnMut(usize, &mut dyn Read, &mut bool) -> Judged>,
    ) -> Result<Run<()>, CheckError> {
        self.check_sizes(task.is_fed)?;
        let mut run = Run { passed: Vec::new(), outcome: Ok(()), notes: Vec::new() };
        for size in self.sizes.clone() {
            let count =
                self.family.count(size).map_or(u64::MAX, |it| it.try_into().unwrap_or(u64::MAX));
            let rows = task.most_rows.unwrap_or(count.saturating_mul(2));
            let most_bytes = rows.saturating_mul(100 + 64 * size as u64).saturating_add(1 << 20);
            let (fed, objects) =
                (self.fed, task.is_fed.then(|| self.family.all(size)).transpose()?);
            let input =
                objects.into_iter().flatten().map_while(move |object| fed.write(&object).ok());
            let command = self.command.replace("{n}", &size.to_string());
            let mut process = Process::start(&command, input, self.timeout, most_bytes)?;
            let mut passes = false;
            let judged = (task.judge)(size, &mut process, &mut passes);
            match conduct(&mut process, judged, run.passed.is_empty())? {
                Ok(notes) => run.notes = notes,
                Err(misconduct) => {
                    run.outcome =
                        Err(ProgramFailure { size, misconduct, stderr: error_lines(&mut process) })
                }
            }
            if !passes || run.outcome.is_err() {
                break;
            }
            run.passed.push(size);
        }
        Ok(run)
    }
}

impl Run<()> {
    fn then<R>(self, report: impl FnOnce() -> Result<R, CheckError>) -> Result<Run<R>, CheckError> {
        let outcome = match self.outcome {
            Ok(()) => Ok(report()?),
            Err(failure) => Err(failure),
        };
        Ok(Run { passed: self.passed, outcome, notes: self.notes })
    }
}
