//! Whether the images or values of a table are read well enough for a broken one to be a fault.

use catalan_families::dashu_int::IBig;
use itertools::Itertools;

use super::reading::{Given, Reading, SHAPELESS, Want};
use super::table::{Query, Table};
use super::trial::Trial;
use super::{Opening, Plan};
use crate::Notation;
use crate::read::{InvalidRow, ReadError};
use crate::spell::{Fault, Span, Spelling, value};

impl Opening<'_> {
    /// Whether each row that was cut into an object and a value is one whole object. A tuple is also a
    /// short tuple and the value 0.
    pub(super) fn has_objects_alone(&self, trial: &Trial<'_>, table: &Table) -> bool {
        let has_values = table.partner.as_ref().is_some_and(|it| it.spelling.is_none());
        if !has_values || self.options.given != Given::Nothing || table.object.distinct() == 0 {
            return false;
        }
        let own = Spelling::own(self.options.family);
        let rows = self.spans(&trial.rows).into_iter().zip(&table.object.entries);
        rows.filter(|it| it.1.is_some()).all(|(row, _)| own.read(row).is_ok())
    }

    pub(super) fn unread_partners(
        &self,
        trial: &Trial<'_>,
        table: &Table,
        plan: &Plan,
        query: &Query,
    ) -> Option<ReadError> {
        let (reading, want) = table.partner.as_ref().zip(query.partner.as_ref())?;
        let rows = table.object.valid;
        if plan.is_named[1] || rows < 2 {
            return None;
        }
        let cells = self.spans(&trial.rows).into_iter().map(|row| table.frame.picks(row));
        let cells = cells.map(|[_, cell]| cell).collect_vec();
        // A notation that is neither the images' own nor their objects' is a guess.
        let is_guess = |it: &Spelling| !it.is_own() && it.notation != plan.object.notation;
        let is_credible = match &plan.image {
            Some(guess) if is_guess(guess) => {
                let has_form = guess.is_word() && 10 * reading.spelt >= 9 * rows;
                (4 * reading.valid >= 3 * rows || has_form && reading.valid > 0)
                    && !reading.is_shapeless(cells.iter().flatten().map(|it| it.text))
            }
            _ => reading.spelt > 0,
        };
        if is_credible {
            return None;
        }
        let read = |cell: Span<'_>| match &plan.image {
            Some(spelling) => spelling.read(cell).map(drop),
            None => value::<IBig>(cell).map(drop),
        };
        let beside = trial.rows.iter().zip(&cells).zip(&table.object.entries).rev();
        let outcomes = beside
            .filter(|it| it.1.is_some())
            .map(|((row, cell), _)| (row, cell.clone().and_then(read)));
        let (row, outcome) = outcomes.find_or_first(|it| it.1.is_err())?;
        let fault = outcome.err().unwrap_or_else(|| Fault::misspelt(0, SHAPELESS));
        let cells = cells.into_iter().map(Result::ok).collect_vec();
        let advice = match &notations_that_read(&cells, want, rows)[..] {
            _ if plan.image.is_none() => "no value could be read: --column K,L names the columns".to_owned(),
            [] => "the images could not be read: --image-notation names their notation, and --column K,L the columns".to_owned(),
            names => format!("--image-notation {} would read them", names.iter().format(" or --image-notation ")),
        };
        Some(ReadError::unreadable(InvalidRow::new(&row.text, row.position, fault), advice))
    }
}

/// Those in which nine in ten of `rows` have a valid image, and most images differ.
fn notations_that_read(cells: &[Option<Span<'_>>], want: &Want, rows: usize) -> Vec<Notation> {
    let Some(family) = want.family() else { return Vec::new() };
    let reads = |&notation: &Notation| {
        let given = Given::Named(notation);
        let want = Want::Objects { family, given, beside: None, semilength: None, is_many: true };
        let reading = Reading::new(cells, &want);
        10 * reading.valid >= 9 * rows && 2 * reading.objects().unique().count() > rows
    };
    Notation::of(family).filter(reads).collect()
}
