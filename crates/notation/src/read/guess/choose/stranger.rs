//! Whether a file holds another family than the one asked for.

use std::cmp::Reverse;

use catalan_families::{FamilyKind, Object};
use itertools::Itertools;

use super::Opening;
use super::reading::{Reading, Want};
use super::table::{Query, Table};
use super::trial::Trial;
use crate::read::{ReadError, ReadOptions};
use crate::spell::Spelling;

impl Opening<'_> {
    /// The family that a column holds, if that is spelt so much like the one asked for that the
    /// rows would be judged: another class of permutations, say, or matchings for partitions.
    pub(super) fn lookalike(
        &self,
        trial: &Trial<'_>,
        table: &Table,
        query: &Query,
    ) -> Option<ReadError> {
        let (rows, partner) =
            (self.spans(&trial.rows), table.partner.as_ref().zip(query.partner.as_ref()));
        let mut columns = [(&table.object, &query.object)].into_iter().chain(partner).enumerate();
        columns.find_map(|(at, (own, want))| {
            let expected = want.family.filter(|&it| is_further(it) && !want.given.is_named())?;
            let (cells, is_many) = (table.cells(&rows, at), self.options.is_many);
            let others = FamilyKind::ALL.iter().filter(|&&it| is_further(it) && it != expected);
            let any = |it| Want { family: Some(it), is_many, ..Want::default() };
            let readings = others.map(|&it| Reading::new(&cells, &any(it)));
            // With no broken row, only the size can tell: a matching of n pairs is a partition of 2n.
            let (is_broken, largest) =
                (own.spelt > own.valid, |it: &Reading| it.objects().map(Object::semilength).max());
            let is_likelier =
                |it: &Reading| is_broken || it.is(Spelling::is_own) && largest(it) < largest(own);
            let found = (is_broken || is_many)
                .then_some(readings)?
                .filter(|it| is_flawless(it) && it.valid >= own.spelt);
            Some(named(expected, found.filter(is_likelier).min_by_key(largest)?.spelling?))
        })
    }

    /// The family in which the rows are a flawless list, where they have flaws in the one asked for.
    /// If they are `unread` in that one, a family that reads most of them plainly is enough.
    pub(super) fn other_family(
        &self,
        own: &Reading,
        query: &Query,
        invalid: usize,
        is_unread: bool,
    ) -> Option<ReadError> {
        let (expected, may_repeat) =
            (self.options.family, self.options.is_sample || !self.options.is_many);
        let sound =
            |it: &Reading| if may_repeat { it.valid } else { it.objects().unique().count() };
        // A list of numbers may differ from another family's in few rows.
        let tenths = if own.is(Spelling::has_groups) { 10 } else { 9 };
        // A row or two of the right form deserve to be told what is wrong with them, and so do the
        // images of the smallest objects, which are some family's by chance.
        let is_few = (own.spelt > 0 || self.options.fed.is_some()) && own.entries.len() < 3;
        if !is_unread && own.distinct() > 0 && 10 * sound(own) >= tenths * (own.valid + invalid) {
            return None;
        }
        let read_as = |family: FamilyKind| {
            let options = &ReadOptions { family, size: None, fed: None, ..self.options.clone() };
            let query = Query { object: options.wanted_objects(), ..query.clone() };
            let window = if is_unread { self.window } else { self.window.take(1 << 14) };
            let (trial, _) = Opening { options, window, ..*self }.choose(&query).ok()?;
            Some((trial.is_whole(), trial.rows.len().saturating_sub(2), trial.table?.object))
        };
        let (own_start, is_word) = (read_as(expected)?.2, |it| Spelling::own(it).is_word());
        let found = FamilyKind::ALL.iter().filter(|&&it| it != expected).filter_map(|&family| {
            let (is_whole, rows, other) = read_as(family)?;
            let spelling = other.spelling.clone().filter(|it| !it.is_loose())?;
            let is_better = (is_further(family) && spelling.is_own()
                || is_further(expected) && (is_whole || spelling.is_own()))
                && is_flawless(&other)
                && sound(&other) == other.valid.max(rows * 9 / 10)
                && (sound(&other) > sound(&own_start) || other.distinct() > own_start.distinct());
            let has_substance = other.distinct() > 0 && 2 * other.valid > other.spelt;
            let is_plain = match (spelling.is_own(), is_word(family)) {
                (true, _) => is_whole || own.spelt == 0,
                (_, true) => is_whole && family == FamilyKind::Parentheses && !is_word(expected),
                _ => is_whole && own.spelt == 0 && has_substance,
            };
            // Small permutations avoid several patterns, and a matching is a larger partition too.
            let is_vague = is_further(family) && (!spelling.is_own() || spelling.has_keys());
            let is_most = 4 * other.telling > 3 * rows && other.telling > 2 * own.telling;
            let is_enough =
                is_unread && !is_few && is_plain && is_most && (!is_vague || is_flawless(&other));
            let merit = if is_further(family) { other.merit() } else { 0 };
            let rank = (!spelling.is_own(), Reverse(other.valid), merit);
            (is_better || is_enough).then_some((rank, spelling))
        });
        Some(named(expected, found.min_by_key(|it| it.0)?.1))
    }
}

/// Whether `family` is beyond the paper's. Lists of numbers have the form of several such families.
fn is_further(family: FamilyKind) -> bool {
    !FamilyKind::PAPER.contains(&family)
}

/// Whether every cell with the notation's form is an object, and too many of one size differ for chance.
fn is_flawless(reading: &Reading) -> bool {
    let sizes = reading.objects().unique().counts_by(Object::semilength);
    reading.valid == reading.spelt && sizes.into_values().any(|it| it >= 5)
}

fn named(expected: FamilyKind, found: Spelling) -> ReadError {
    ReadError::OtherFamily { expected, found: found.family, notation: found.notation }
}
