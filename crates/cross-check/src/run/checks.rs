//! The four checks, on a program's output at each size.

use std::io::Read;

use catalan_families::{FamilyKind, Object};
use catalan_notation::{Notation, Objects, ReadError, ReadOptions};

use super::outcome::Reading;
use super::reader::Reader;
use super::sizes::Task;
use super::{Fed, Misconduct, Program, Run};
use crate::error::semilength;
use crate::file::decisive;
use crate::findings::undoubted;
use crate::scope::Scope;
use crate::{CheckError, ListingReport, MapCheck, MapReport, Report};
use crate::{SamplerReport, StatisticCheck, StatisticReport, listing, sampler};

fn reading(rows: &Objects<'_>, assumed: Vec<String>) -> Reading {
    Reading {
        notation: Some(rows.notation()),
        notes: rows.notes(),
        reading_notes: rows.reading_notes(),
        skipped: rows.skipped().clone(),
        assumed,
    }
}

impl Program {
    /// The most samples taken from one run.
    #[doc(hidden)]
    pub const MOST_SAMPLES: u64 = 2_000_000;

    /// Checks that the program prints every object of the size, each once. All the smaller sizes may
    /// be printed too.
    ///
    /// # Errors
    /// If a size is refused, the command cannot be run, or its output cannot be read.
    pub fn listing(&self) -> Result<Run<ListingReport>, CheckError> {
        let reader = Reader::new(self.options(self.family).many(), self.scope());
        let mut whole: Option<ListingReport> = None;
        let judge = |size: usize, reader: &mut Reader, output: &mut dyn Read, passes: &mut bool| {
            let semilength = semilength(self.family, size)?;
            let mut rows = reader.objects(semilength, output)?;
            let (parts, assumed) = listing::listings(
                (self.scope(), self.step_rule),
                &reader.wanted(semilength),
                &mut rows,
            )?;
            let has_size = |it: &&ListingReport| it.sizes.iter().any(|it| it.size == size);
            let failed = decisive(&parts).map(|it| &it.report).filter(|it| !it.is_ok());
            let mut reports = parts.iter().map(|it| &it.report);
            let is_vacuous = self.scope().lacks(semilength);
            let report = failed.or(reports.find(|it| is_vacuous || has_size(it)));
            let mut report = report.ok_or(CheckError::NoObjects)?.clone();
            *passes = report.is_ok();
            if *passes {
                report.sizes.retain(|it| it.size == size);
                report.sizes.splice(..0, whole.take().into_iter().flat_map(|it| it.sizes));
            }
            whole = Some(report);
            Ok(Ok(reading(&rows, assumed)))
        };
        self.run(Task { is_fed: false, most_rows: None, reader, judge })?
            .then(|| whole.ok_or(CheckError::NoObjects))
    }

    /// Checks that the program prints uniform samples of the size. The report is for the size with the
    /// least p-value, which is corrected for the number of sizes.
    ///
    /// # Errors
    /// As [`listing`](Self::listing), and if the samples are too few.
    pub fn sampler(&self) -> Result<Run<SamplerReport>, CheckError> {
        let (mut worst, level) = (None::<SamplerReport>, (self.alpha, self.sizes.size_hint().0));
        let reader = Reader::new(self.options(self.family).samples(), self.scope());
        let judge = |size: usize, reader: &mut Reader, output: &mut dyn Read, passes: &mut bool| {
            let semilength = semilength(self.family, size)?;
            let (mut rows, wanted) =
                (reader.objects(semilength, output)?, reader.wanted(semilength));
            let parts =
                sampler::samples(self.scope(), &wanted, level, (&mut rows, Self::MOST_SAMPLES));
            let (parts, assumed) = match parts {
                Err(error @ CheckError::Read(_)) => return Err(error),
                _ if rows.next().is_some() => return Ok(Err(Misconduct::TooMuchOutput)),
                Err(CheckError::NoObjects) => return Ok(Err(Misconduct::NoObjects)),
                parts => parts?,
            };
            if parts.iter().all(|it| it.report.size != size) {
                return Ok(Err(Misconduct::NoObjects));
            }
            *passes = parts.iter().all(|it| it.report.is_ok());
            // A failure's p-value need not be the least, if its fault is an invalid row.
            let reports = parts.into_iter().map(|it| it.report).chain(worst.take());
            worst = reports
                .min_by(|a, b| a.is_ok().cmp(&b.is_ok()).then(a.p_value.total_cmp(&b.p_value)));
            Ok(Ok(reading(&rows, assumed)))
        };
        self.run(Task { is_fed: false, most_rows: Some(Self::MOST_SAMPLES), reader, judge })?
            .then(|| worst.ok_or(CheckError::NoObjects))
    }

    /// Feeds the program every object of the size, and checks that its lines are a bijection to `to`.
    ///
    /// # Errors
    /// As [`listing`](Self::listing), and above semilength 15.
    pub fn map(&self, to: FamilyKind) -> Result<Run<MapReport>, CheckError> {
        let mut check = MapCheck::new(self.family, to);
        let options = match &self.fed {
            Fed::Notation(notation) => self.options(to).images_of(*notation),
            Fed::Grammar(grammar) => {
                self.options(to).images_of(Notation::default_for(to)).images_of_grammar(grammar)
            }
        };
        let reader = Reader::new(options.strict(), Scope::whole(to));
        let judge = |size: usize, reader: &mut Reader, output: &mut dyn Read, passes: &mut bool| {
            let mut rows = reader.objects(semilength(self.family, size)?, output)?;
            let counted = self.zip(size, &mut rows, |object, row| {
                undoubted(&row.object)?;
                check.add(row.line, Ok(object), row.object)
            })?;
            *passes = counted.is_ok() && !check.has_fault()?;
            Ok(counted.map(|()| reading(&rows, Vec::new())))
        };
        self.run(Task { is_fed: true, most_rows: None, reader, judge })?.then(|| check.finish())
    }

    /// Feeds the program every object of the size, and identifies the numbers printed, one a line.
    ///
    /// # Errors
    /// As [`map`](Self::map).
    pub fn statistic(&self) -> Result<Run<StatisticReport>, CheckError> {
        let mut check = StatisticCheck::new(self.family);
        let reader = Reader::of_values(self.options(self.family));
        let judge = |size: usize, reader: &mut Reader, output: &mut dyn Read, passes: &mut bool| {
            let mut unread = None;
            let values = reader.options.lone_values(output)?;
            let counted = self.zip(size, values, |object, (line, value)| {
                reader.has_value |= value.is_ok();
                unread = unread.take().or_else(|| value.clone().err());
                check.add_big(line, Ok(object), value)
            })?;
            if let Some(row) = unread.filter(|_| !reader.has_value) {
                let advice = "no line is a value: print just one whole number for each object";
                return Err(ReadError::unreadable(row, advice).into());
            }
            *passes = !check.has_fault();
            Ok(counted.map(|()| Reading::default()))
        };
        self.run(Task { is_fed: true, most_rows: None, reader, judge })?.then(|| check.finish())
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
            objects.next().map_or(Ok(()), |object| take(object, row))?;
        }
        Ok(if printed == fed { Ok(()) } else { Err(Misconduct::LineCount { fed, printed }) })
    }
}
