//! Choosing how the opening rows are cut into columns.

use catalan_families::FamilyKind;
use itertools::Itertools;

use super::ReadError;
use super::cells::{Columns, Split, label};
use super::choice::{clash_among, contenders, counts_up, is_broken_word, is_headed};
use super::column::{Reading, Want};
use crate::Notation;
use crate::spell::Span;

/// What is looked for in the rows.
#[derive(Debug, Clone, Copy)]
pub(super) struct Query {
    pub(super) object: Want,
    pub(super) partner: Option<Want>,
    /// The columns of the two, from 0, where the user names them.
    pub(super) columns: [Option<usize>; 2],
    /// Whether a row is never more than an object.
    pub(super) is_whole: bool,
}

/// The opening rows under one way to cut them.
#[derive(Debug, Clone)]
pub(super) struct Table {
    pub(super) columns: Columns,
    pub(super) object: Reading,
    pub(super) partner: Option<Reading>,
    /// Two columns, from 0, that could both be meant.
    pub(super) clash: Option<[usize; 2]>,
    /// Whether the family's name marks the object's column.
    is_headed: bool,
}

impl Table {
    /// The likeliest table, or `None` if no row has the columns asked for.
    pub(super) fn new(rows: &[Span<'_>], query: &Query) -> Option<Self> {
        if let Some(table) = Self::headed(rows, query) {
            return Some(table);
        }
        let plain = Self::best(rows, query, false);
        let numbered =
            (!query.is_whole && is_numbered(rows)).then(|| Self::best(rows, query, true));
        match (plain, numbered.flatten()) {
            (Some(plain), Some(numbered)) => {
                let is_enough =
                    plain.columns.split == Split::Whole && plain.valid() >= numbered.valid();
                Some(if is_enough || 4 * numbered.valid() <= 3 * plain.valid() {
                    plain
                } else {
                    numbered
                })
            }
            (plain, numbered) => plain.or(numbered),
        }
    }

    /// The table whose first two rows have as many tabs, with the family's name above the objects.
    fn headed(rows: &[Span<'_>], query: &Query) -> Option<Self> {
        let [header, first, ..] = rows else { return None };
        let tabs = first.text.matches('\t').count();
        let is_even = tabs > 0 && tabs == header.text.matches('\t').count();
        let is_name = |head: &str| head.parse().ok() == query.object.family();
        let is_likely = is_even && !query.is_whole && header.text.split('\t').any(is_name);
        let columns = Columns { is_numbered: false, split: Split::Mark('\t'), count: None };
        is_likely.then(|| Self::under(rows, query, columns))?.filter(|it| it.is_headed)
    }

    /// The simplest cut that explains most of what any explains. Taking the one with the most
    /// valid rows instead would cut the broken part off a broken row.
    fn best(rows: &[Span<'_>], query: &Query, is_numbered: bool) -> Option<Self> {
        let is_named = query.columns[0].is_some();
        let mut tables = Vec::new();
        for split in Split::ALL {
            tables.extend(Self::under(rows, query, Columns { is_numbered, split, count: None }));
            let is_settled = |table: &Self| query.is_whole || 2 * table.object.spelt > rows.len();
            if split == Split::Whole && !is_named && tables.first().is_some_and(is_settled) {
                break;
            }
        }
        let most = tables.iter().map(Self::telling).max()?;
        let explains = |table: &Self| match table.columns.split {
            _ if is_named || most == 0 && query.partner.is_some() => {
                table.telling() == most && table.object.spelt > 0
            }
            Split::Whole => most == 0 || 2 * table.object.spelt > most,
            _ => 2 * table.telling() > most,
        };
        let best = tables
            .iter()
            .position(|it| explains(it) && (most > 0 || it.valid() > 0 || query.partner.is_none()));
        Some(tables.swap_remove(best.unwrap_or(0)))
    }

    fn under(rows: &[Span<'_>], query: &Query, mut columns: Columns) -> Option<Self> {
        let cut = rows.iter().map(|&row| columns.cut(row).unwrap_or_default()).collect_vec();
        let least = if matches!(columns.split, Split::Whole | Split::Record) { 1 } else { 2 };
        let is_cut =
            |cells: &[Span<'_>]| cells.iter().filter(|it| !it.text.is_empty()).count() >= least;
        let width = cut.iter().filter(|cells| is_cut(cells)).map(Vec::len).max()?;
        let read = |index: usize, want: Want| {
            let cells =
                cut.iter().map(|cells| columns.value(cells, index).filter(|_| is_cut(cells)));
            Reading::new(index, &cells.collect_vec(), want)
        };
        let texts = |index: usize| {
            cut.iter().filter_map(move |cells| Some(columns.value(cells, index)?.text))
        };
        let used = (0..width).filter(|&index| texts(index).next().is_some()).collect_vec();
        let candidates = |want: Want, named: Option<usize>, is_free: &dyn Fn(usize) -> bool| {
            let indices =
                used.iter().filter(|&&at| named.map_or_else(|| is_free(at), |it| it == at));
            contenders(indices.map(|&index| read(index, want)).collect(), want, &cut)
        };
        let mut objects =
            candidates(query.object, query.columns[0], &|at| Some(at) != query.columns[1]);
        let mut clash = clash_among(&objects).filter(|_| query.partner.is_none());
        let object = objects.drain(..).next()?;
        let mut partner = None;
        if let Some(want) = query.partner {
            // A value stands before its object only if nothing stands after, and is no row number.
            let is_last = used.last() == Some(&object.index);
            let is_free = |at: usize| match want {
                Want::Values if at < object.index => is_last && !counts_up(texts(at)),
                _ => at != object.index,
            };
            let mut partners = candidates(want, query.columns[1], &is_free);
            clash = clash_among(&partners);
            partner = Some(partners.drain(..).next()?);
        }
        // A column of stray letters may be the object's broken end, or a broken image.
        let chosen = partner.as_ref().unwrap_or(&object);
        let is_stray = |&&at: &&usize| {
            let spelling = query.partner.unwrap_or(query.object).family().zip(chosen.notation);
            let is_letters = |text: &&str| spelling.is_some_and(|it| is_broken_word(text, it));
            at != object.index
                && at != chosen.index
                && 2 * texts(at).filter(is_letters).count() > chosen.valid
        };
        let stray = used
            .iter()
            .find(is_stray)
            .filter(|_| query.columns[usize::from(partner.is_some())].is_none());
        clash = clash.or(stray.map(|&at| [at.min(chosen.index), at.max(chosen.index)]));
        // An odd row out is a fault; many of them are a ragged file.
        let counts =
            cut.iter().zip(&object.entries).filter(|it| it.1.is_some()).counts_by(|it| it.0.len());
        let usual = counts.iter().max_by_key(|&(&count, &rows)| (rows, count));
        let is_even =
            |&(_, &rows): &(&usize, &usize)| object.valid - rows <= (object.valid / 10).max(1);
        columns.count = usual
            .filter(is_even)
            .map(|(&count, _)| count)
            .filter(|_| columns.split != Split::Whole);
        let is_headed = is_headed(object.index, query.object, &cut);
        Some(Self { columns, object, partner, clash, is_headed })
    }

    /// Whether the rows are surely lines: under a header with tabs, or records of the family's own form.
    pub(super) fn is_labelled(&self, family: FamilyKind) -> bool {
        let is_own = self.object.notation == Some(Notation::default_for(family));
        let is_record = self.columns.split == Split::Record && is_own && self.object.valid > 0;
        self.is_headed && (is_record || self.columns.split == Split::Mark('\t'))
    }

    pub(super) fn valid(&self) -> usize {
        self.partner.iter().map(|it| it.valid).fold(self.object.valid, usize::min)
    }

    /// A map's images may all be broken, so a partner counts if it has the form of one.
    fn telling(&self) -> usize {
        self.partner.iter().map(|it| it.spelt).fold(self.object.telling, usize::min)
    }

    /// The doubt that keeps it from being used, if any.
    pub(super) fn doubt(&self) -> Option<ReadError> {
        let rivals = |reading: &Reading, is_image: bool| {
            Some(ReadError::AmbiguousNotation {
                notations: [reading.notation?, reading.rival?],
                is_image,
            })
        };
        let columns =
            self.clash.map(|it| ReadError::AmbiguousColumn { columns: it.map(|it| it + 1) });
        columns
            .or_else(|| rivals(&self.object, false))
            .or_else(|| rivals(self.partner.as_ref()?, true))
    }
}

/// Whether most rows start with a number one above that of the row before.
fn is_numbered(rows: &[Span<'_>]) -> bool {
    let labels = rows.iter().filter_map(|&row| label(row)).collect_vec();
    let steps = labels
        .windows(2)
        .filter(|pair| pair[0].number.checked_add(1) == Some(pair[1].number))
        .count();
    let is_marked = labels.iter().all(|label| !label.is_bare);
    // R starts every short vector with `[1]`.
    2 * rows.iter().filter(|row| row.text.starts_with("[1] ")).count() > rows.len()
        || 2 * steps >= labels.len() && steps >= if is_marked { 1 } else { 2 }
}
