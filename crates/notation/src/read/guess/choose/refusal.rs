//! Why the best reading of the opening is not good enough to read on.

use catalan_families::{BinaryTree, FamilyKind, Object};
use itertools::Itertools;

use super::reading::{Entry, SHAPELESS};
use super::table::{Query, Table};
use super::trial::{Candidate, Trial};
use super::{Opening, Plan};
use crate::Notation;
use crate::read::doubt::Doubt;
use crate::read::guess::cut::content;
use crate::read::guess::parse::Context;
use crate::read::options::{Column, Given};
use crate::read::{ReadError, Remedy};
use crate::spell::{Fault, Spelling, is_abridged, is_permutation, is_search_tree, whole};

/// The invalid rows of the opening that are looked at.
const LOOKED_AT: usize = 2000;

impl Opening<'_> {
    pub(super) fn refusal(
        &self,
        trial: &Trial<'_>,
        plan: &Plan,
        query: &Query,
    ) -> Option<ReadError> {
        let Some(table) = &trial.table else {
            return trial.rows.first().map(|first| match query.columns.iter().flatten().last() {
                Some(Column::At(index)) => ReadError::NoSuchColumn { column: index + 1 },
                Some(Column::Named(_)) => {
                    let mut names = query.columns.iter().flatten().filter_map(Column::name);
                    ReadError::NoSuchName { name: names.join("` or `") }
                }
                None if query.partner.is_some() => ReadError::NoPartner,
                None => self.unreadable(first, trial, plan, query),
            });
        };
        if let Some(other) = self.lookalike(trial, table, query) {
            return Some(other);
        }
        if self.has_objects_alone(trial, table) {
            return Some(ReadError::NoPartner);
        }
        let context =
            Context { rows: [table.object.valid as u64; 2], is_over: true, has_labels: false };
        let is_row = |row: &&Candidate<'_>| {
            let row = content(&row.text, self.format);
            let standing = || plan.standing(&table.frame, row, context);
            self.options.is_strict || standing().is_sure_row()
        };
        let unread = trial.rows.iter().zip(&table.object.entries).filter(|it| it.1.is_none());
        let invalid = unread.map(|it| it.0).take(LOOKED_AT).filter(is_row).collect_vec();
        let is_given = self.options.given != Given::Nothing;

        // If no row fits a grammar, our guess at the layout may be at fault.
        let is_unfit = table.object.valid == 0
            && self.options.given.grammar().is_some()
            && !self.options.is_strict;
        let is_known = is_given && !is_unfit || self.is_credible(trial, table, plan, invalid.len());
        let is_unread = !is_known || table.object.telling == 0;
        if !is_given
            && query.partner.is_none()
            && let Some(other) = self.other_family(&table.object, query, invalid.len(), is_unread)
        {
            return Some(other);
        }
        // Other commands stop at the first invalid row, whatever it is evidence of.
        let is_check = self.options.is_many || self.options.fed.is_some();
        if !is_known && is_check {
            let telling = invalid.iter().copied().find_or_first(|it| it.text.len() > 3);
            return Some(self.unreadable(telling.or(trial.rows.first())?, trial, plan, query));
        }
        if is_check && let Some(unread) = self.unread_partners(trial, table, plan, query) {
            return Some(unread);
        }
        let other_meaning = match plan.object.notation {
            _ if !is_check || !plan.is_foreign() => None,
            _ if has_only_full_trees(table) => Some(trial.rows[0].refusal(
                Fault::misspelt(0, "in every row, each node has two children or none"),
                "the childless nodes may stand for empty subtrees",
            )),
            Notation::LevelOrder => self.misplaced_keys(trial, table),
            _ => None,
        };
        other_meaning.or_else(|| table.doubt())
    }

    /// Level order has several conventions for which nulls are printed. If trees come twice in ours,
    /// and most are search trees but some are not, the file may follow another.
    fn misplaced_keys(&self, trial: &Trial<'_>, table: &Table) -> Option<ReadError> {
        let rows = trial.rows.iter().zip(&table.object.entries).take(LOOKED_AT);
        let judged = rows.filter_map(|(row, entry)| {
            let [cell, _] = table.frame.picks(content(&row.text, self.format));
            let Some(Entry::Object(tree)) = entry else { return None };
            Some((row, is_search_tree(cell.ok()?.text, tree)))
        });
        let (sorted, odd): (Vec<_>, Vec<_>) = judged.partition(|it| it.1);
        let has_repeats = !table.object.objects().all_unique();
        let (row, _) = odd.first().filter(|_| has_repeats && sorted.len() > odd.len())?;
        let fault = Fault::misspelt(0, "in level order this is no search tree, but most rows are");
        Some(row.refusal(fault, "some nulls may have been left out"))
    }

    /// Whether the notation, which nobody named, fits so well that a row that breaks it is at fault.
    fn is_credible(&self, trial: &Trial<'_>, table: &Table, plan: &Plan, invalid: usize) -> bool {
        let (reading, spelling) = (&table.object, &plan.object);
        let (valid, rows) = (reading.valid, reading.valid + invalid);
        let cells = self.cells(trial, table);
        let spelt = cells.iter().filter(|it| spelling.spells(it)).count();
        let has_form = spelt > 0 && 10 * spelt >= 9 * rows.min(cells.len());
        // Any list of numbers has the form of a tuple, and any number the form of a run of entries.
        let is_distinctive = spelling.is_own()
            && spelling.family != FamilyKind::Tree
            && (valid > 0 || !cells.iter().all(|it| whole(it).is_some()));
        let is_beside =
            self.options.wanted_objects().beside.is_some_and(|it| it.notation == spelling.notation);
        let is_written_so = |it: &&str| it.starts_with('(') && it.contains(',');
        let is_tuple = spelling.is_own() && cells.iter().any(is_written_so);
        if !is_beside && reading.is_shapeless(cells.iter().copied()) {
            return false;
        }
        match spelling.is_own() || spelling.is_word() {
            _ if has_form && (is_distinctive || is_beside) => true,
            _ if valid == 0 => false,
            // Some cell of almost any row is a smallest object.
            _ if reading.distinct() == 0 && invalid > 1 && table.frame.split.is_record() => false,
            true => {
                2 * valid > rows
                    || is_distinctive && reading.distinct() > 1
                    || has_form
                        && (is_tuple || spelling.is_word())
                        && self.transposed(&cells).is_none()
            }
            // One row cannot show that another breaks a spelling that was learnt from it.
            false => {
                invalid <= 1 && valid >= invalid + usize::from(spelling.is_loose())
                    || 4 * valid >= 3 * rows
            }
        }
    }

    /// The objects' cells in the first rows.
    fn cells<'a>(&self, trial: &'a Trial<'_>, table: &Table) -> Vec<&'a str> {
        let rows = self.spans(&trial.rows[..trial.rows.len().min(LOOKED_AT)]);
        table.cells(&rows, 0).into_iter().flatten().map(|it| it.text).collect()
    }

    /// The notation in which each column of a matrix is an object.
    fn transposed(&self, rows: &[&str]) -> Option<Notation> {
        let numeric =
            rows.iter().filter(|it| it.len() < 10_000 && !it.contains(char::is_alphabetic));
        let split = numeric.map(|row| row.split([' ', '\t', ',', ';', '[', ']']));
        let entries = split.map(|row| row.filter(|it| !it.is_empty()).collect_vec());
        let matrix = entries.filter(|row| row.len() > 1).collect_vec();
        let width =
            matrix.iter().map(Vec::len).all_equal_value().ok().filter(|_| matrix.len() > 2)?;
        let columns = (0..width).map(|at| matrix.iter().map(|row| row[at]).join(" ")).collect_vec();
        let columns = columns.iter().map(String::as_str).collect_vec();
        let reads = |it: &Spelling| columns.iter().all(|column| it.parse(column).is_ok());
        Spelling::fixed(self.options.family, &columns).find(reads).map(|it| it.notation)
    }

    fn unreadable(
        &self,
        row: &Candidate<'_>,
        trial: &Trial<'_>,
        plan: &Plan,
        query: &Query,
    ) -> ReadError {
        let [cell, _] = plan.setting.frame().picks(content(&row.text, self.format));
        let fault = cell.and_then(|cell| plan.object.read(cell)).err();
        let fault = fault.unwrap_or_else(|| Fault::misspelt(0, SHAPELESS));
        let cells = trial.table.as_ref().map(|it| self.cells(trial, it)).unwrap_or_default();
        let family = self.options.family;
        let permutations = cells.iter().filter(|it| is_permutation(it)).count();
        let advice = if trial.rows.iter().any(|it| is_abridged(&it.text)) {
            Doubt::Abridged.to_string()
        } else if let Some(it) = self.transposed(&cells) {
            format!(
                "each column is an object in `{it}`: print the transpose, with one object a row"
            )
        } else if let Some(remedy) = self.hint(query) {
            return row.remedied(fault, remedy);
        } else if 4 * permutations > 3 * cells.len() && Notation::OneLine.check(family).is_err() {
            format!("these are permutations, which is no notation of {family}")
        } else if self.options.given.grammar().is_some() {
            "no row fits the grammar".to_owned()
        } else {
            return row.remedied(fault, Remedy::SeeNotations(family));
        };
        row.refusal(fault, advice)
    }
}

/// Whether the rows are several binary trees in which no node has just one child, of no size that was
/// asked for.
fn has_only_full_trees(table: &Table) -> bool {
    let is_full = |it: &Object| {
        it.downcast::<BinaryTree>()
            .is_some_and(|it| it.child_pairs().all(|[a, b]| a.is_some() == b.is_some()))
    };
    table.object.sized == 0 && table.object.distinct() > 1 && table.object.objects().all(is_full)
}
