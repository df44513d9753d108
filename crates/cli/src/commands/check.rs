use std::ffi::OsString;
use std::io::Read;
use std::ops::RangeInclusive;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use catalan_cross_check::{
    CheckError, DEFAULT_ALPHA, ListingCheck, MapCheck, Program, Run, SamplerCheck, StatisticCheck,
};
use catalan_families::FamilyKind;
use catalan_notation::Notation;

use super::verdicts::Verdict;
use crate::input::{Reading, Source, tell_notes};
use crate::progress::Watched;
use crate::{output, values};

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Check {
    /// Is it every object, each once?
    #[command(after_help = "Examples:
  catalan list tree 6 --notation levels | catalan check listing tree
  catalan check listing parentheses --run 'catalan list parentheses {\x1b[0mn}' --sizes 1..8")]
    Listing {
        #[command(flatten)]
        family: OneFamily,
        #[command(flatten)]
        size: Size,
        #[command(flatten)]
        subject: Subject,
    },

    /// Is it uniform?
    #[command(after_help = "Examples:
  catalan sample tree 200 --count 1000 --seed 1 | catalan check sampler tree
  catalan check sampler tree --run 'catalan sample tree {\x1b[0mn} --count 2000 --seed 1' --sizes 3..6")]
    Sampler {
        #[command(flatten)]
        family: OneFamily,
        #[command(flatten)]
        size: Size,
        /// The chance that a uniform sampler fails
        #[arg(long, value_name = "P", default_value_t = DEFAULT_ALPHA, allow_negative_numbers = true)]
        alpha: f64,
        #[command(flatten)]
        subject: Subject,
    },

    /// Is it a bijection, and which? Each row is an object and its image
    #[command(
        after_help = "With --run the command is fed each object on a line, and prints just its image on a line.
Part of a size with no fault is PARTIAL, with status 0.

Examples:
  catalan list tree 6 --with gambler | catalan check map tree gambler
  catalan check map parentheses parentheses --run 'rev | tr 01 10' --notation 10 --sizes 1..8"
    )]
    Map {
        /// The family of the objects
        #[arg(value_parser = values::family())]
        from: FamilyKind,
        /// The family of the images
        #[arg(value_parser = values::family(), hide_possible_values = true)]
        to: FamilyKind,
        /// The notation of the images, instead of finding it out
        #[arg(long, value_name = "NAME", value_parser = values::one_of(Notation::ALL), hide_possible_values = true)]
        image_notation: Option<Notation>,
        #[command(flatten)]
        feed: Feed,
        #[command(flatten)]
        subject: Subject,
    },

    /// Which known statistic is it? Each row is an object and its value
    #[command(
        after_help = "With --run the command is fed each object on a line, and prints just its value on a line.
An unknown statistic is no fault, and has status 0.

Examples:
  catalan list tree 7 | catalan stats tree --only leaves | catalan check statistic tree
  catalan check statistic parentheses --run 'awk \"{print gsub(/UD/, 0)}\"' --notation ud --sizes 1..8"
    )]
    Statistic {
        #[command(flatten)]
        family: OneFamily,
        #[command(flatten)]
        feed: Feed,
        #[command(flatten)]
        subject: Subject,
    },
}

#[derive(Debug, clap::Args)]
pub(crate) struct OneFamily {
    /// The family
    #[arg(value_parser = values::family())]
    family: FamilyKind,
}

#[derive(Debug, clap::Args)]
pub(crate) struct Size {
    /// The size that every row must have, instead of taking it from the file
    #[arg(long, value_name = "N", conflicts_with = "run", value_parser = values::number::<usize>, allow_negative_numbers = true)]
    size: Option<usize>,
}

#[derive(Debug, clap::Args)]
pub(crate) struct Feed {
    /// With --run: the notation in which every object is fed to the command, one a line
    #[arg(long, value_name = "NAME", requires = "run", value_parser = values::one_of(Notation::ALL), hide_possible_values = true)]
    notation: Option<Notation>,
}

/// What is checked: a file or a program.
#[derive(Debug, clap::Args)]
pub(crate) struct Subject {
    /// The file; with none, or -, standard input
    #[arg(conflicts_with = "run")]
    file: Option<OsString>,

    #[arg(
        help = "Instead of reading a file, run this shell command with each size for {\x1b[0mn}",
        long,
        value_name = "COMMAND",
        requires = "sizes"
    )]
    run: Option<String>,

    /// With --run: the sizes, both ends included
    #[arg(long, value_name = "A..B", requires = "run", value_parser = values::sizes)]
    sizes: Option<RangeInclusive<usize>>,

    /// With --run: the seconds allowed for each size
    #[arg(long, value_name = "SECONDS", default_value = "60", requires = "run", value_parser = values::seconds, allow_negative_numbers = true)]
    timeout: Duration,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(check: Check) -> Result<ExitCode> {
    match check {
        Check::Listing { family: OneFamily { family }, size: Size { size }, subject } => {
            let options = subject.reading.options(family, 1)?;
            if let Some(program) = subject.program(family, None) {
                return subject.report_run(&program.reading(options).listing()?);
            }
            let mut check = ListingCheck::new(family, size)?;
            subject.report_file(|file, notes| {
                let mut rows = options.size(size).many().objects(file)?;
                let read = check.read(&mut rows)?;
                *notes = rows.notes();
                if read == 0 { Err(CheckError::NoObjects) } else { check.finish() }
            })
        }
        Check::Sampler { family: OneFamily { family }, size: Size { size }, alpha, subject } => {
            let options = subject.reading.options(family, 1)?;
            if let Some(program) = subject.program(family, None) {
                return subject.report_run(&program.reading(options).with_alpha(alpha)?.sampler()?);
            }
            let mut check = SamplerCheck::new(family, size)?.with_alpha(alpha)?;
            subject.report_file(|file, notes| {
                let mut rows = options.size(size).many().objects(file)?;
                rows.by_ref()
                    .try_for_each(|row| row.map(|row| check.add(row.line, row.object))?)?;
                *notes = rows.notes();
                check.finish()
            })
        }
        Check::Map { from, to, image_notation, feed, subject } => {
            if let Some(program) = subject.program(from, feed.notation) {
                let options = subject
                    .reading
                    .options(to, 1)?
                    .notation(image_notation.or(subject.reading.input_notation));
                return subject.report_run(&program.reading(options).map(to)?);
            }
            // One notation named for a family holds for both its columns.
            let image_notation =
                image_notation.or(subject.reading.input_notation.filter(|_| from == to));
            let options = subject.reading.options(from, 2)?.image_notation(image_notation);
            subject.report_file(|file, notes| {
                let (mut rows, mut check) =
                    (options.many().images(file, to)?, MapCheck::new(from, to));
                rows.by_ref().try_for_each(|row| {
                    row.map(|row| check.add(row.line, row.object, row.partner))?
                })?;
                *notes = rows.notes();
                check.finish()
            })
        }
        Check::Statistic { family: OneFamily { family }, feed, subject } => {
            if let Some(program) = subject.program(family, feed.notation) {
                if subject.reading.is_set() {
                    bail!(
                        "with --run a statistic is read as one number a line, so no flag for reading applies; --notation chooses how objects are fed"
                    );
                }
                return subject.report_run(&program.statistic()?);
            }
            let options = subject.reading.options(family, 2)?;
            subject.report_file(|file, notes| {
                let (mut rows, mut check) =
                    (options.many().values(file)?, StatisticCheck::new(family));
                rows.by_ref().try_for_each(|row| {
                    row.map(|row| check.add(row.line, row.object, row.partner))?
                })?;
                *notes = rows.notes();
                check.finish()
            })
        }
    }
}

impl Subject {
    fn program(&self, family: FamilyKind, fed: Option<Notation>) -> Option<Program> {
        let program = Program::new(self.run.as_ref()?, family, self.sizes.clone()?)
            .with_timeout(self.timeout);
        Some(fed.into_iter().fold(program, Program::feed))
    }

    fn report_run<R: Verdict>(&self, run: &Run<R>) -> Result<ExitCode> {
        tell_notes("<output>", run.notes.clone());
        self.report(run)
    }

    /// `check` reads the file, and leaves its notes on how.
    fn report_file<R: Verdict>(
        &self,
        check: impl FnOnce(&mut dyn Read, &mut Vec<String>) -> Result<R, CheckError>,
    ) -> Result<ExitCode> {
        let (Source { name, stream, len }, mut notes) =
            (Source::open(self.file.as_deref())?, Vec::new());
        let report = check(&mut Watched::new(stream, len), &mut notes);
        tell_notes(&name, notes);
        self.report(&report.context(name)?)
    }

    /// A closed pipe must not turn a fault into a pass.
    fn report(&self, verdict: &impl Verdict) -> Result<ExitCode> {
        let text = if self.json { format!("{}\n", verdict.json()) } else { verdict.to_string() };
        match output::print(&text).map_err(anyhow::Error::from) {
            Err(error) if !crate::is_closed_pipe(&error) => Err(error),
            _ => Ok(ExitCode::from(u8::from(!verdict.is_ok()))),
        }
    }
}
