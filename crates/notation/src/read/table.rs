//! Choosing how the opening rows are cut, and which columns are meant.

use catalan_families::FamilyKind;
use itertools::Itertools;

use super::ReadError;
use super::cells::{Columns, Split, label};
use super::column::{Reading, Want};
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
}

impl Table {
    /// The likeliest table, or `None` if no row has the columns asked for.
    pub(super) fn new(rows: &[Span<'_>], query: &Query) -> Option<Self> {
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
        let candidates = |want: Want, named: Option<usize>, taken: Option<usize>| {
            let is_free =
                |&index: &usize| Some(index) != taken && named.is_none_or(|it| it == index);
            let is_used =
                |&index: &usize| cut.iter().any(|cells| columns.value(cells, index).is_some());
            contenders(
                (0..width).filter(is_free).filter(is_used).map(|index| read(index, want)).collect(),
                want,
                &cut,
            )
        };
        let mut objects = candidates(query.object, query.columns[0], query.columns[1]);
        let mut clash = clash_among(&objects).filter(|_| query.partner.is_none());
        let object = objects.drain(..).next()?;
        let mut partner = None;
        if let Some(want) = query.partner {
            let mut partners = candidates(want, query.columns[1], Some(object.index));
            clash = clash_among(&partners);
            partner = Some(partners.drain(..).next()?);
        }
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
        Some(Self { columns, object, partner, clash })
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

/// The columns that read at least half as well as the best, so that a clean copy in a later column
/// cannot hide a fault in the first. One that is headed by the family's name stands alone.
fn contenders(mut readings: Vec<Reading>, want: Want, cut: &[Vec<Span<'_>>]) -> Vec<Reading> {
    let scores: [fn(&Reading) -> usize; 3] = [|it| it.telling, |it| it.valid, |it| it.spelt];
    if let Some(score) = scores.into_iter().find(|score| readings.iter().any(|it| score(it) > 0)) {
        let most = readings.iter().map(score).max().unwrap_or(0);
        readings.retain(|it| 2 * score(it) > most);
    }
    let is_headed = |reading: &Reading| {
        let heads =
            cut.iter().take(8).filter_map(|cells| cells.get(reading.index)?.text.split(':').next());
        let mut families = heads
            .filter(|head| head.len() < 40)
            .filter_map(|head| head.trim_matches(['"', '\'']).parse::<FamilyKind>().ok());
        families.any(|named| matches!(want, Want::Objects { family, .. } if family == named))
    };
    match readings.iter().position(|it| readings.len() > 1 && is_headed(it)) {
        Some(at) => vec![readings.swap_remove(at)],
        None => readings,
    }
}

fn clash_among(readings: &[Reading]) -> Option<[usize; 2]> {
    let (first, others) = readings.split_first()?;
    others.iter().find(|other| !first.agrees_with(other)).map(|other| [first.index, other.index])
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
