//! The settings that a refusal suggests. Each has been tried on the opening.

use itertools::Itertools;

use super::Opening;
use super::reading::{Reading, Want};
use super::table::{Query, Table};
use crate::Notation;
use crate::read::options::Given;
use crate::read::{Layout, ReadOptions, Remedy};

impl Opening<'_> {
    /// The table that `options` give, if nearly all its rows are valid, most of them differ, and no
    /// image stands before its object.
    fn read_with(
        &self,
        options: &ReadOptions,
        partner: Option<Want>,
        query: &Query,
    ) -> Option<Table> {
        let query =
            Query { object: options.wanted_objects(), partner, is_whole: false, ..query.clone() };
        let opening = Opening { window: self.window.take(1 << 14), options, ..*self };
        let (trial, _) = opening.choose(&query).ok()?;
        let (table, rows) = (trial.table?, trial.rows.len());
        let is_varied =
            |it: &Reading| it.distinct() > 0 && 2 * it.objects().unique().count() > rows;
        let has_substance = is_varied(&table.object)
            && table.partner.iter().all(|it| it.spelling.is_none() || is_varied(it));
        (has_substance && 10 * table.valid() >= 9 * rows.saturating_sub(1) && !table.is_exchanged)
            .then_some(table)
    }

    /// The settings that would read the opening.
    pub(super) fn hint(&self, query: &Query) -> Option<Remedy> {
        let of_images = |want: &Want| {
            let reads = |&it: &Notation| {
                let named = Want { given: Given::Named(it), ..want.clone() };
                self.read_with(self.options, Some(named), query).is_some()
            };
            let notations = want.family.into_iter().flat_map(Notation::of);
            notations.filter(reads).map(|it| [None, Some(it)]).collect_vec()
        };
        let of_objects = Notation::of(self.options.family).filter_map(|notation| {
            let named = self.options.clone().notation(notation);
            let Table { partner, frame, .. } =
                self.read_with(&named, query.partner.clone(), query)?;
            let choice = match self.options.fed {
                Some(_) => [None, Some(notation)],
                None => [Some(notation), partner.as_ref().and_then(Reading::notation)],
            };
            (partner.is_some() || frame.is_whole()).then_some(choice)
        });
        let mut choices = query.partner.as_ref().map(of_images).unwrap_or_default();
        if choices.is_empty() {
            choices.extend(of_objects);
        }
        if !choices.is_empty() {
            return Some(Remedy::ReadAs(choices));
        }
        let lenient =
            ReadOptions { is_strict: false, layout: Some(Layout::Lines), ..self.options.clone() };
        let table = self.options.is_strict.then(|| self.read_with(&lenient, None, query))??;
        Some(Remedy::ReadColumn(table.frame.object.name().replace('`', "")))
    }
}
