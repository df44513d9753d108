//! Running a program at each size, until the first that fails.

use std::io::Read;

use catalan_families::SizeError;
use catalan_notation::Skipped;
use itertools::Itertools;

use super::conduct::Output;
use super::outcome::{Judged, Reading};
use super::process::Process;
use super::reader::Reader;
use super::{Fed, Program, ProgramFailure, Run, Runnable};
use crate::CheckError;
use crate::error::semilength;
use crate::findings::sizes;

/// The largest semilength whose objects are all fed to a program, and kept with its answers.
const MOST_FED: usize = 15;

/// The bytes allowed for each pair of steps in a row, and for titles and totals.
const PAIR_BYTES: u64 = 64;
const OTHER_BYTES: u64 = 1 << 20;

/// What is done with a program's output.
pub(super) struct Task<Judge> {
    pub(super) is_fed: bool,
    /// The rows that a run may print, if not twice the number of objects.
    pub(super) most_rows: Option<u64>,
    pub(super) reader: Reader,
    /// Takes the size and the output, and tells whether they pass.
    pub(super) judge: Judge,
}

impl Program {
    pub(super) fn run(
        &self,
        mut task: Task<impl FnMut(usize, &mut Reader, &mut dyn Read, &mut bool) -> Judged>,
    ) -> Result<Run<()>, CheckError> {
        self.check_sizes(task.is_fed)?;
        let (is_fed, most_rows, telling) = (task.is_fed, task.most_rows, task.reader.telling);
        let start = |size: usize| self.start(size, is_fed, most_rows, telling);
        let semilength = |size: &usize| size - self.family.min_size();
        // Nothing can be sampled at a size with no object.
        let sizes = self
            .sizes
            .clone()
            .filter(|it| most_rows.is_none() || !self.scope().lacks(semilength(it)));
        // The smallest sizes say too little of their notation, so they wait for one that says more.
        let (mut held, mut whole) = (Vec::new(), 0);
        for size in sizes.clone().take_while(|size| semilength(size) <= telling) {
            let mut process = start(size)?;
            let has_ended_well = process.hold();
            held.push(process);
            if !has_ended_well {
                break;
            }
            whole += 1;
        }
        let outputs = sizes
            .clone()
            .take(whole)
            .map(|it| semilength(&it))
            .zip(held.iter().map(|it| it.held()));
        task.reader.settle(outputs.collect_vec().into_iter())?;
        // A program may mean to print the smaller sizes too. A function that returns them has a bug.
        if matches!(self.runnable, Runnable::Function(_)) {
            task.reader.forbid_counting_up();
        }

        let (mut held, mut readings) = (held.into_iter(), Vec::new());
        let (mut passed, mut outcome) = (Vec::new(), Ok(()));
        for size in sizes {
            let (mut process, mut passes) = (held.next().map_or_else(|| start(size), Ok)?, false);
            let judged = (task.judge)(size, &mut task.reader, &mut process, &mut passes);
            match process.conduct(judged, passed.is_empty())? {
                Ok(reading) => readings.push((size, reading)),
                Err(misconduct) => {
                    let stderr = process.error_lines();
                    outcome = Err(ProgramFailure { size, misconduct, stderr });
                }
            }
            if !passes || outcome.is_err() {
                break;
            }
            passed.push(size);
        }
        let mut skipped = Skipped::default();
        readings.iter().for_each(|it| skipped.append(&it.1.skipped));
        Ok(Run {
            passed,
            outcome,
            notes: merged(&readings, |it| &it.notes),
            reading_notes: merged(&readings, |it| &it.reading_notes),
            skipped,
            assumed: merged(&readings, |it| &it.assumed),
            notations: readings.iter().filter_map(|it| it.1.notation).collect(),
        })
    }

    fn check_sizes(&self, is_fed: bool) -> Result<(), CheckError> {
        let (size, limit) = (*self.sizes.end(), MOST_FED + self.family.min_size());
        semilength(self.family, *self.sizes.start())?;
        semilength(self.family, size)?;
        if is_fed {
            SizeError::at_most(size, limit, "feeding a program every object")?;
        }
        // In a notation, the last two objects of each size are the hardest to write.
        for size in self.sizes.clone().filter(|_| is_fed) {
            self.family
                .all(size)?
                .rev()
                .take(2)
                .try_for_each(|it| self.fed.write(&it).map(drop))?;
        }
        Ok(())
    }

    fn start(
        &self,
        size: usize,
        is_fed: bool,
        most_rows: Option<u64>,
        telling: usize,
    ) -> Result<Box<dyn Output>, CheckError> {
        let count =
            self.family.count(size).map_or(u64::MAX, |it| it.try_into().unwrap_or(u64::MAX));
        // Output that is held gets less, since it takes memory.
        let pairs = semilength(self.family, size)?;
        let row_bytes =
            PAIR_BYTES * if pairs > telling { pairs as u64 } else { 1 + pairs as u64 / 8 };
        let count = if pairs > telling { count } else { count.min(10_000) };
        let rows = most_rows.unwrap_or(count.saturating_mul(2));
        let most_bytes = rows.saturating_mul(row_bytes).saturating_add(OTHER_BYTES);
        let command = match &self.runnable {
            Runnable::Shell(command) => command.replace("{n}", &size.to_string()),
            Runnable::Function(function) => return Ok(Box::new(function.call(size, most_bytes))),
        };
        // A grammar may give two parses to any object, and then the program is not at fault.
        if is_fed && matches!(self.fed, Fed::Grammar(_)) {
            self.family.all(size)?.try_for_each(|it| self.fed.write(&it).map(drop))?;
        }
        let (fed, objects) = (self.fed.clone(), is_fed.then(|| self.family.all(size)).transpose()?);
        let input = objects.into_iter().flatten().map_while(move |object| fed.write(&object).ok());
        Ok(Box::new(Process::start(&command, input, self.timeout, most_bytes)?))
    }
}

/// Each note once, with the sizes for which it holds unless that is all of them.
fn merged(by_size: &[(usize, Reading)], notes: fn(&Reading) -> &Vec<String>) -> Vec<String> {
    let with_sizes = |note: &String| {
        let holding =
            by_size.iter().filter(|it| notes(&it.1).contains(note)).map(|it| it.0).collect_vec();
        if holding.len() == by_size.len() {
            note.clone()
        } else {
            format!("{}: {note}", sizes(holding))
        }
    };
    by_size.iter().flat_map(|it| notes(&it.1)).unique().map(with_sizes).collect()
}

impl Run<()> {
    pub(super) fn then<R>(
        self,
        report: impl FnOnce() -> Result<R, CheckError>,
    ) -> Result<Run<R>, CheckError> {
        let outcome = match self.outcome {
            Ok(()) => Ok(report()?),
            Err(failure) => Err(failure),
        };
        let Run { passed, notes, reading_notes, skipped, assumed, notations, .. } = self;
        Ok(Run { passed, outcome, notes, reading_notes, skipped, assumed, notations })
    }
}
