//! Whether the images or values of a table are read well enough for a broken one to be a fault.

use catalan_families::dashu_int::IBig;
use itertools::{Itertools, izip};

use super::reading::SHAPELESS;
use super::table::{Query, Table};
use super::trial::Trial;
use super::{Opening, Plan};
use crate::read::ReadError;
use crate::read::options::Given;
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
        let (reading, rows) = (table.partner.as_ref()?, table.object.valid);
        if plan.is_named[1] && !table.is_exchanged || rows < 2 && trial.rows.len() < 3 {
            return None;
        }
        let cells = self.spans(&trial.rows).into_iter().map(|row| table.frame.picks(row));
        let cells = cells.map(|[_, cell]| cell).collect_vec();
        // A notation that is neither the images' own nor their objects' is a guess.
        let is_guess = |it: &Spelling| !it.is_own() && it.notation != plan.object.notation;
        let is_credible = match &plan.image {
            _ if table.is_exchanged && 2 * reading.valid < rows => false,
            Some(guess) if is_guess(guess) => {
                let has_form = guess.is_word() && 10 * reading.spelt >= 9 * rows;
                (4 * reading.valid >= 3 * rows || has_form && reading.valid > 0)
                    && !reading.is_shapeless(cells.iter().flatten().map(|it| it.text))
            }
            Some(_) => reading.spelt > 0,
            None => izip!(&cells, &table.object.entries, &reading.entries)
                .any(|it| it.0.is_ok() && it.1.is_some() && it.2.is_some()),
        };
        if is_credible {
            return None;
        }
        let read = |cell: Span<'_>| match &plan.image {
            Some(spelling) => spelling.read(cell).map(drop),
            None => value::<IBig>(cell).map(drop),
        };
        let beside = trial.rows.iter().zip(&cells).zip(&table.object.entries).rev();
        let beside = beside.filter(|it| it.1.is_some()).map(|it| it.0);
        let outcomes = beside.map(|(row, cell)| (row, cell.clone().and_then(read)));
        let (row, outcome) = outcomes.find_or_first(|it| it.1.is_err())?;
        let fault = outcome.err().unwrap_or_else(|| Fault::misspelt(0, SHAPELESS));
        let what = if plan.image.is_some() { "images" } else { "values" };
        Some(match self.hint(query) {
            Some(remedy) => row.remedied(fault, remedy),
            None => row.refusal(fault, format!("the {what} could not be read")),
        })
    }
}
