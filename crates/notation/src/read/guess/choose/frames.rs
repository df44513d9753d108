//! Choosing the frame of some rows: the simplest that explains most of what any explains. Taking the
//! one with the most valid rows instead would cut the broken part off a broken row.

use itertools::Itertools;

use super::table::{Query, Table, is_called};
use crate::read::guess::cut::{Prefix, Split};
use crate::read::guess::format::Format;
use crate::read::options::Column;
use crate::spell::{Span, Spelling};

/// The likeliest table, or `None` if no row has the columns asked for.
pub(super) fn best(
    rows: &[Span<'_>],
    is_numbered: bool,
    format: Format,
    query: &Query,
) -> Option<Table> {
    let splits = if query.is_whole { vec![Split::Whole] } else { Split::of(format) };
    let plain = simplest(rows, query, &Prefix::None, &splits);
    let is_settled =
        |it: &Table| it.is_headed || it.frame.split == Split::Whole && it.valid() == rows.len();
    if query.is_whole
        || format.has_statements()
        || format == Format::Json
        || plain.as_ref().is_some_and(is_settled)
    {
        return plain;
    }
    let numbered = is_numbered.then(|| simplest(rows, query, &Prefix::Number, &splits)).flatten();
    let beats_plain = |numbered: &Table| {
        plain.as_ref().is_none_or(|plain| {
            let is_enough = matches!(plain.frame.split, Split::Whole | Split::Fields(_))
                && plain.valid() >= numbered.valid();
            !is_enough && 4 * numbered.valid() > 3 * plain.valid()
        })
    };
    let best = numbered.filter(beats_plain).or(plain);
    let is_whole = |it: &Table| it.frame.split == Split::Whole && 2 * it.valid() > rows.len();
    if matches!(format, Format::Table(b'\t')) || best.as_ref().is_some_and(is_whole) {
        return best;
    }
    labelled(rows, query, &splits, best.as_ref()).or(best)
}

fn simplest(rows: &[Span<'_>], query: &Query, prefix: &Prefix, splits: &[Split]) -> Option<Table> {
    let is_picked = query.columns[0].is_some();
    // A record is a labelled tree too, in some bracketing.
    let has_objects = |it: &Table| {
        it.is_headed || !it.object.is(Spelling::is_loose) && 2 * it.telling() > rows.len()
    };
    let records =
        splits.contains(&Split::Members).then(|| Table::new(rows, query, prefix, Split::Members));
    if let Some(records) = records.flatten().filter(has_objects) {
        return Some(records);
    }
    // A table is read by its fields, unless these are the entries of its rows' objects.
    let mut fields = splits.iter().filter(|it| matches!(it, Split::Fields(_)));
    let is_declared = |it: &Table| {
        let whole = || Table::new(rows, query, prefix, Split::Whole).map_or(0, |it| it.valid());
        it.is_headed
            || it.telling() + 1 >= rows.len() && it.object.distinct() > 1 && it.valid() > whole()
    };
    if let Some(declared) =
        fields.find_map(|&it| Table::new(rows, query, prefix, it)).filter(is_declared)
    {
        return Some(declared);
    }
    let mut tables = Vec::new();
    for &split in splits {
        let Some(table) = Table::new(rows, query, prefix, split) else { continue };
        if split == Split::Whole && !is_picked && 2 * table.object.spelt > rows.len() {
            return Some(table);
        }
        tables.push(table);
    }
    let most = tables.iter().map(Table::telling).max()?;
    // The first pair of a matching is a matching too, in the rows that open a sorted listing.
    let fullest = tables.iter().filter(|it| it.telling() == most);
    let variety = fullest.map(|it| it.object.distinct()).max().unwrap_or(0);
    let has_pieces = |it: &Table| match it.object.distinct() {
        0 => variety > 1,
        distinct => it.telling() < most && 2 * distinct < variety,
    };
    let explains = |table: &Table| match table.frame.split {
        _ if most == 0 && (is_picked || query.partner.is_some()) => table.valid() > 0,
        _ if is_picked => table.telling() == most,
        Split::Whole if most == 0 => table.object.spelt > 0,
        _ if most == 0 => table.valid() > 0 && 2 * table.valid() >= rows.len(),
        Split::Whole => 2 * table.object.spelt > most,
        _ => 2 * table.telling() > most && !has_pieces(table),
    };
    Some(tables.swap_remove(tables.iter().position(explains).unwrap_or(0)))
}

/// The rows after a label that they share, if those have all the objects that `other` has. A label
/// keeps a line such as `Total: 10` from being a row, and a broken row from being skipped.
fn labelled(
    rows: &[Span<'_>],
    query: &Query,
    splits: &[Split],
    other: Option<&Table>,
) -> Option<Table> {
    let mut labels = Prefix::labels(rows);
    let query = match &query.columns {
        [None, None] => query.clone(),
        [Some(Column::Named(name)), None] if other.is_none() || query.partner.is_none() => {
            let is_meant = |it: &Prefix| matches!(it, Prefix::Label(label) if is_called(label, name) || label.split(' ').any(|it| is_called(it, name)));
            labels.retain(is_meant);
            Query { columns: [None, None], ..query.clone() }
        }
        _ => return None,
    };
    let is_enough = |table: &Table| {
        let is_marked = table.frame.prefix.is_set_off();
        table.telling() > 0
            && other.is_none_or(|other| {
                let mut read = rows.iter().zip(&other.object.entries).filter(|it| it.1.is_some());
                let is_simpler = table.frame.split == Split::Whole
                    && 2 * table.valid() > other.valid()
                    && read.all(|it| table.frame.prefix.marks(*it.0));
                is_marked && is_simpler
                    || table.object.merit() >= other.object.merit()
                        && (is_marked || table.telling() >= other.telling())
            })
    };
    let tables = labels.iter().filter_map(|label| {
        let own = rows.iter().filter(|&&row| label.marks(row)).copied().collect_vec();
        simplest(&own, &query, label, splits).filter(is_enough)
    });
    let rank = |it: &Table| (it.frame.split == Split::Whole, it.object.merit());
    let best = tables.collect_vec().into_iter().rev().max_by_key(rank)?;
    // With no gain, columns are as good, and their numbers are those that `--column` takes.
    (best.frame.split == Split::Whole
        || other.is_none_or(|it| best.object.merit() > it.object.merit()))
    .then(|| best.widened(rows, &query))
}
