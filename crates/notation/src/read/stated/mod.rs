//! The reader for a stated format: each match of the user's pattern is a row, and a row is an object
//! or a fault. If no notation is stated either, the guesser is asked for that alone.

mod matches;

use std::collections::VecDeque;
use std::io::Read;

use catalan_families::FamilyKind;
use catalan_families::dashu_int::IBig;
use itertools::Itertools;
use matches::{Found, Match, Matches};

use super::decode::Lines;
use super::guess::Want;
use super::options::Given;
use super::{
    Guesswork, InvalidRow, Layout, Pair, ReadError, ReadOptions, ReadPartner, Skipped,
    parse_value_big,
};
use crate::Pattern;
use crate::spell::{Spelling, value};

/// The bytes of the first rows, which settle what a notation leaves open, such as its two letters.
const OPENING: usize = 1 << 14;

/// The bytes of the first rows, for a notation that is guessed. The first quarter of a sorted list of
/// triangulations reads as well with vertices from 0 as from 1.
const GUESSED_OPENING: usize = 1 << 22;

#[derive(Debug)]
pub(super) struct Rows<'a> {
    matches: Matches<'a>,
    /// What has been looked at, but not yet given.
    opening: VecDeque<Found>,
    object: Spelling,
    image: Option<Spelling>,
    /// What was guessed of the notations.
    notes: Vec<String>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        file: impl Read + 'a,
        options: &ReadOptions,
        pattern: &Pattern,
        partner: Option<Want>,
    ) -> Result<Self, ReadError> {
        let groups = match (&partner, pattern.object_group(), pattern.partner_group()) {
            _ if options.columns != [None, None]
                || options.part.is_some()
                || options.layout == Some(Layout::List) =>
            {
                let reason =
                    "a pattern finds the rows, so there are no columns, parts or lists to pick";
                return Err(ReadError::Options { reason });
            }
            (None, _, Some(image)) if options.fed.is_some() => [image, 0],
            (None, object, _) => [object, 0],
            (Some(_), object @ 1.., Some(partner)) => [object, partner],
            _ => {
                let reason =
                    "for pairs a pattern needs two groups: `object`, and `image` or `value`";
                return Err(ReadError::Options { reason });
            }
        };
        let mut matches = Matches::new(file, options, pattern, groups)?;
        let images = partner.as_ref().and_then(|it| Some((it.family?, &it.given)));
        let is_guess =
            options.given == Given::Nothing || images.is_some_and(|it| *it.1 == Given::Nothing);
        let (mut opening, mut bytes) = (VecDeque::new(), 0);
        while bytes < if is_guess { GUESSED_OPENING } else { OPENING }
            && let Some(found) = matches.next()?
        {
            bytes += found.as_ref().map_or(1, |it| it.text.len());
            opening.push_back(found);
        }
        let (rows, mut notes) = (opening.iter().flatten().collect_vec(), Vec::new());
        let object = spelling(&rows, 0, options.clone(), &mut notes)?;
        let of_images = |(family, given): (FamilyKind, &Given)| {
            let fed = Some(object.in_family(family).unwrap_or(Spelling::own(family)));
            let options = ReadOptions { family, given: given.clone(), fed, ..options.clone() };
            spelling(&rows, 1, options, &mut notes)
        };
        let image = images.map(of_images).transpose()?;
        Ok(Self { matches, opening, object, image, notes })
    }

    pub(super) fn spelling(&self) -> &Spelling {
        &self.object
    }

    pub(super) fn skipped(&self) -> &Skipped {
        &self.matches.skipped
    }

    pub(super) fn guesswork(&self) -> Guesswork {
        Guesswork {
            notation: self.object.public_notation(),
            is_stated: true,
            is_foreign: !self.notes.is_empty(),
            skips_text: self.skipped().count > 0,
            ignores_columns: false,
            joined_lists: 0,
        }
    }

    pub(super) fn notes(&self) -> Vec<String> {
        self.notes.clone()
    }

    pub(super) fn next<T>(
        &mut self,
        partner: ReadPartner<T>,
    ) -> Option<Result<Pair<T>, ReadError>> {
        let found = self.opening.pop_front().map(Ok).or_else(|| self.matches.next().transpose())?;
        Some(found.map(|found| match found {
            Ok(row) => {
                let object = row.read(0, |cell| {
                    self.object.read(cell).map_err(|fault| self.object.explain(fault, cell))
                });
                let partner = row.read(1, |cell| partner(self.image.as_ref(), cell));
                Pair { line: row.line, object, partner, part: 1 }
            }
            Err(row) => Pair::invalid(row),
        }))
    }
}

/// The spelling of the objects, for `cell` 0, or of the images in `rows`. A guess is added to `notes`.
fn spelling(
    rows: &[&Match],
    cell: usize,
    options: ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Spelling, ReadError> {
    let texts = rows.iter().map(|it| it.cell(cell).map_or("", |it| it.text)).collect_vec();
    match &options.given {
        Given::Kept { spelling, .. } => Ok(spelling.clone().sized(options.semilength())),
        Given::Named(notation) => {
            Ok(Spelling::fitted(options.family, *notation, options.semilength(), &texts))
        }
        Given::Nothing => {
            let file = texts.iter().flat_map(|it| [it, "\n"]).collect::<String>();
            let alone =
                ReadOptions { pattern: None, ignored: Vec::new(), setting: None, ..options };
            let objects = alone.strict().objects(file.as_bytes()).map_err(|error| match error {
                ReadError::Unreadable { row, advice, remedy } => {
                    let found = rows[(row.line() as usize - 1).min(rows.len() - 1)];
                    ReadError::Unreadable { row: found.relocate(cell, &row).into(), advice, remedy }
                }
                ReadError::AmbiguousNotation { notations, .. } => {
                    ReadError::AmbiguousNotation { notations, is_image: cell == 1 }
                }
                error => error,
            })?;
            let spelling = objects.0.spelling();
            notes.extend(
                (!spelling.is_own() && !rows.is_empty())
                    .then(|| spelling.note(cell == 1, spelling.rival(&texts))),
            );
            Ok(spelling.clone())
        }
    }
}

/// Each value, or why it is none, after its line.
pub(super) type Values<'a> =
    Box<dyn Iterator<Item = Result<(u64, Result<IBig, InvalidRow>), ReadError>> + 'a>;

/// The value in each match of the options' pattern, or with no pattern on each line.
pub(super) fn values<'a>(
    file: impl Read + 'a,
    options: &ReadOptions,
) -> Result<Values<'a>, ReadError> {
    let Some(pattern) = &options.pattern else {
        let mut lines = Lines::new(file, &options.ignored)?;
        return Ok(Box::new(std::iter::from_fn(move || {
            let (text, line) = (lines.next().transpose()?, lines.number);
            Some(text.map(|text| (line, parse_value_big(&text).map_err(|it| it.on_line(line)))))
        })));
    };
    let group = pattern.partner_group().unwrap_or(pattern.object_group());
    let mut matches = Matches::new(file, options, pattern, [0, group])?;
    let found = std::iter::from_fn(move || matches.next().transpose());
    Ok(Box::new(found.map_ok(|found| match found {
        Ok(row) => (row.line, row.read(1, value)),
        Err(row) => (row.line(), Err(row)),
    })))
}
