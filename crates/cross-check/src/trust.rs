//! How far a verdict may rest on the reader's guesses. These are the rules of `docs/notations.md` that
//! can be applied to a finished verdict. The guesser itself applies the rules that concern one row.

use std::fmt;

use catalan_notation::__private::Guesswork;
use catalan_notation::{InvalidRow, ReadError};
use itertools::Itertools;

use crate::{CheckError, ListingReport, Part, Report};

/// Refuses a verdict whose sizes all have one object, if other text went unread. Any scrap of text may
/// read as such an object. A fault in the family's own notation, with no column ignored, still stands.
pub(crate) fn require_substance<R: Report>(
    parts: &[Part<R>],
    guesswork: Guesswork,
    is_slight: impl Fn(&R) -> bool,
) -> Result<(), CheckError> {
    let is_trusted = guesswork.is_foreign || parts.iter().all(|it| it.report.is_ok());
    let has_unread = guesswork.ignores_columns || guesswork.skips_text && is_trusted;
    match parts.first().filter(|_| has_unread && parts.iter().all(|it| is_slight(&it.report))) {
        Some(first) => Err(ReadError::unconfirmed(first.line, guesswork.notation).into()),
        None => Ok(()),
    }
}

/// Refuses a FAIL that has no evidence. A notation that was guessed, and then read no row, or just one
/// smallest object among many `skipped` lines, was the wrong guess.
///
/// The surplus lines of a complete listing may be meant as no objects: there may be one for each
/// object, all alike or all in another spelling, so that an object takes two lines. Or there may be
/// several invalid ones beside a column that was ignored, which may mark them as invalid.
pub(crate) fn require_evidence(
    parts: &[Part<ListingReport>],
    guesswork: Guesswork,
    skipped: u64,
) -> Result<(), CheckError> {
    let [Part { report, .. }] = parts else { return Ok(()) };
    let has_none = report.sizes.iter().all(|it| it.distinct == 0);
    let is_scrap =
        matches!(&report.wrong_size.examples[..], [lone] if lone.object.semilength() < 2);
    let is_unread = report.invalid.count > report.wrong_size.count || is_scrap && skipped > 4;
    if guesswork.is_foreign && has_none && is_unread {
        return Err(CheckError::NoObjects);
    }
    let [size] = &report.sizes[..] else { return Ok(()) };
    let (invalid, repeated) = (&report.invalid, &size.repeated);
    let is_record = size.distinct > 4
        && [invalid.count, repeated.count].contains(&size.distinct)
        && !invalid.examples.iter().any(InvalidRow::is_spelt)
        && repeated.examples.iter().map(|it| &it.object).all_equal();
    let is_marked = guesswork.ignores_columns && invalid.count > 2 && repeated.count == 0;
    match size.missing().is_zero() && !guesswork.is_stated && (is_record || is_marked) {
        true => Err(CheckError::Surplus),
        false => Ok(()),
    }
}

/// What the verdict on `parts` has assumed, after so many lists were joined, and with so many `sizes`
/// among samples.
pub(crate) fn assumed<R>(parts: &[Part<R>], joined_lists: u64, sizes: usize) -> Vec<String> {
    let listings = parts.iter().map(|it| &it.numbers).unique().count();
    [
        (joined_lists > 0).then(|| format!("joined {joined_lists} lists")),
        (listings > 1).then(|| format!("split the input into {listings} listings")),
        (sizes > 1).then(|| format!("found {sizes} sizes among the samples")),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// Writes `report`, with `remark` and what was `assumed` at the end of its first line.
pub(crate) fn write_qualified(
    f: &mut fmt::Formatter<'_>,
    report: &impl Report,
    remark: &str,
    assumed: &[String],
) -> fmt::Result {
    let text = report.to_string();
    let (verdict, rest) = text.split_once('\n').unwrap_or((&text, ""));
    write!(f, "{verdict}{remark}")?;
    if report.is_ok() && !assumed.is_empty() {
        write!(f, " (assumed: {})", assumed.iter().format("; "))?;
    }
    write!(f, "\n{rest}")
}
