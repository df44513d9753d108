//! The four checks, on a program's output at each size.

use std::io::{BufRead, BufReader, Read};

use catalan_families::{FamilyKind, Object};
use catalan_notation::{ReadError, ReadOptions};

use super::reader::Reader;
use super::sizes::Task;
use super::{Misconduct, Program, Run};
use crate::error::semilength;
use crate::{CheckError, ListingCheck, ListingReport, MapCheck, MapReport, Report};
use crate::{SamplerCheck, SamplerReport, StatisticCheck, StatisticReport};

/// The most samples taken from one run.
const MOST_SAMPLES: u64 = 2_000_000;

impl Program {
    /// Checks that it prints every object of the size, each once.
    ///
    /// # Errors
    /// If a size is refused, the command cannot be run, or its output cannot be read.
    pub fn listing(&self) -> Result<Run<ListingReport>, CheckError> {
        let reader = Reader::new(self.options(self.family).many(), self.family);
        let mut whole: Option<ListingReport> = None;
        let judge = |size: usize, reader: &mut Reader, output: &mut dyn Read, passes: &mut bool| {
            let (mut rows, mut check) = (
                reader.objects(semilength(self.family, size)?, output)?,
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
        self.run(Task { is_fed: false, most_rows: None, reader, judge })?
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
        let reader = Reader::new(self.options(self.family).many(), self.family);
        let judge = |size: usize, reader: &mut Reader, output: &mut dyn Read, passes: &mut bool| {
            let mut rows = reader.objects(semilength(self.family, size)?, output)?;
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
            // A failure's p-value need not be the least, if its fault is an invalid row.
            if !*passes || worst.as_ref().is_none_or(|worst| report.p_value <= worst.p_value) {
                worst = Some(report);
            }
            Ok(Ok(rows.notes()))
        };
        self.run(Task { is_fed: false, most_rows: Some(MOST_SAMPLES), reader, judge })?
            .then(|| worst.ok_or(CheckError::NoObjects))
    }

    /// Feeds it every object of the size, and checks that the lines it prints are a bijection to `to`.
    ///
    /// # Errors
    /// As [`listing`](Self::listing), and above semilength 15.
    pub fn map(&self, to: FamilyKind) -> Result<Run<MapReport>, CheckError> {
        let mut check = MapCheck::new(self.family, to);
        let reader = Reader::new(self.options(to).strict().answering(self.fed), to);
        let judge = |size: usize, reader: &mut Reader, output: &mut dyn Read, passes: &mut bool| {
            let mut rows = reader.objects(semilength(self.family, size)?, output)?;
            let counted = self
                .zip(size, &mut rows, |object, row| check.add(row.line, Ok(object), row.object))?;
            *passes = counted.is_ok() && !check.has_fault()?;
            Ok(counted.map(|()| rows.notes()))
        };
        self.run(Task { is_fed: true, most_rows: None, reader, judge })?.then(|| check.finish())
    }

    /// Feeds it every object of the size, and identifies the numbers that it prints, one a line.
    ///
    /// # Errors
    /// As [`map`](Self::map).
    pub fn statistic(&self) -> Result<Run<StatisticReport>, CheckError> {
        let mut check = StatisticCheck::new(self.family);
        let reader = Reader::new(self.options(self.family), self.family);
        let judge = |size: usize, _: &mut Reader, output: &mut dyn Read, passes: &mut bool| {
            let lines =
                BufReader::new(output).split(b'\n').zip(1..).map(|(text, line)| Ok((line, text?)));
            let counted = self.zip(size, lines, |object, (line, text)| {
                let value = catalan_notation::parse_value(&String::from_utf8_lossy(&text));
                check.add(line, Ok(object), value.map_err(|invalid| invalid.on_line(line)))
            })?;
            *passes = !check.has_fault();
            Ok(counted.map(|()| Vec::new()))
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
