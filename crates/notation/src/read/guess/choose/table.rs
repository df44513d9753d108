//! Some rows under one way to cut them, and the columns that are meant.

use itertools::Itertools;

use super::reading::{Reading, Want};
use crate::read::ReadError;
use crate::read::guess::cut::{Cell, Frame, Pick, Prefix, Split};
use crate::read::options::Column;
use crate::spell::{QUOTES, Span, Spelling};

/// The rows among which a header is looked for.
const HEAD: usize = 8;

/// What is looked for in the rows.
#[derive(Debug, Clone)]
pub(super) struct Query {
    pub(super) object: Want,
    pub(super) partner: Option<Want>,
    pub(super) columns: [Option<Column>; 2],
    /// Whether a row is never more than an object.
    pub(super) is_whole: bool,
}

#[derive(Debug, Clone)]
pub(super) struct Table {
    pub(super) frame: Frame,
    pub(super) object: Reading,
    pub(super) partner: Option<Reading>,
    /// Two columns, from 0, that could both be meant.
    pub(super) clash: Option<[usize; 2]>,
    /// Whether the family's name is the heading or key of the objects.
    pub(super) is_headed: bool,
    /// Whether the images stand before the objects, where no heading or flag says so.
    pub(super) is_exchanged: bool,
}

/// Whether `label` is `name`, but for quotes, punctuation and letter case.
pub(crate) fn is_called(label: &str, name: &str) -> bool {
    let letters = |text: &str| text.to_lowercase().replace(|it: char| !it.is_alphanumeric(), "");
    label.len() < 200 && letters(label) == letters(name) && !letters(name).is_empty()
}

/// The rows, cut into cells.
struct Grid<'a> {
    rows: Vec<Vec<Cell<'a>>>,
    /// The columns that have a cell, each with its place from 0.
    picks: Vec<(usize, Pick)>,
}

impl<'a> Grid<'a> {
    fn new(rows: &[Span<'a>], frame: &Frame) -> Self {
        let is_declared =
            matches!(frame.split, Split::Whole | Split::Fields(_)) || frame.split.is_record();
        let least = if is_declared { 1 } else { 2 };
        let is_cut =
            |it: &Vec<Cell<'_>>| it.iter().filter(|it| !it.value.text.is_empty()).count() >= least;
        let cut = |&row: &Span<'a>| frame.cells(row).ok().filter(is_cut).unwrap_or_default();
        let rows = rows.iter().map(cut).collect_vec();
        let is_keyed = |row: &&Vec<Cell<'_>>| row.first().is_some_and(|it| it.key.is_some());
        let picks = if 2 * rows.iter().filter(is_keyed).count()
            > rows.iter().filter(|it| !it.is_empty()).count()
        {
            let keys = rows.iter().flatten().filter_map(|it| it.key.as_deref()).unique().take(64);
            keys.map(|it| Pick::Key(it.to_owned())).collect_vec()
        } else {
            (0..rows.iter().map(Vec::len).max().unwrap_or(0).min(64)).map(Pick::At).collect()
        };
        let is_used = |(_, pick): &(usize, Pick)| rows.iter().any(|row| pick.of(row).is_some());
        Self { picks: picks.into_iter().enumerate().filter(is_used).collect(), rows }
    }

    fn column(&self, pick: &Pick) -> Vec<Option<Span<'a>>> {
        self.rows.iter().map(|row| pick.of(row)).collect()
    }

    fn is_titled(&self, pick: &Pick, is_title: impl Fn(&str) -> bool) -> bool {
        match pick {
            Pick::Key(key) => is_title(key),
            Pick::At(_) => {
                self.rows.iter().take(HEAD).flat_map(|it| pick.of(it)).any(|it| is_title(it.text))
            }
        }
    }

    fn is_headed(&self, pick: &Pick, want: &Want) -> bool {
        self.is_titled(pick, |it| {
            it.len() < 40
                && it.trim_matches(QUOTES).parse().ok() == want.family
                && want.family.is_some()
        })
    }

    /// The columns that read at least half as well as the best, so that a clean copy in a later
    /// column cannot hide a fault in the first. One under the family's name stands alone.
    fn contenders(
        &self,
        want: &Want,
        column: Option<&Column>,
        is_free: impl Fn(usize, &Pick) -> bool,
    ) -> Vec<(usize, Pick, Reading)> {
        let is_meant = |(at, pick): &&(usize, Pick)| match column {
            Some(Column::At(index)) => at == index,
            Some(Column::Named(name)) => self.is_titled(pick, |it| is_called(it, name)),
            None => is_free(*at, pick),
        };
        let read = |(at, pick): &(usize, Pick)| {
            (*at, pick.clone(), Reading::new(&self.column(pick), want))
        };
        let mut found = self.picks.iter().filter(is_meant).map(read).collect_vec();
        let is_headed = |it: &(usize, Pick, Reading)| it.2.spelt > 0 && self.is_headed(&it.1, want);
        if let Some(at) = found.iter().position(is_headed) {
            return vec![found.swap_remove(at)];
        }
        let scores: [fn(&Reading) -> usize; 3] = [|it| it.telling, |it| it.valid, |it| it.spelt];
        if let Some(score) =
            scores.into_iter().find(|score| found.iter().any(|it| score(&it.2) > 0))
        {
            let most = found.iter().map(|it| score(&it.2)).max().unwrap_or(0);
            found.retain(|it| 2 * score(&it.2) > most);
        }
        // A loose notation fits one column or another by chance.
        let is_fixed = |it: &(usize, Pick, Reading)| !it.2.is(Spelling::is_loose);
        if found.iter().any(is_fixed) {
            found.retain(is_fixed);
        }
        found
    }

    /// Whether a column's numbers, at least three, each rise or start again.
    fn counts_up(&self, pick: &Pick) -> bool {
        let cells = self.column(pick).into_iter().flatten().take(2 * HEAD);
        let numbers: Vec<u64> = cells.filter_map(|cell| cell.text.parse().ok()).collect();
        numbers.len() > 2
            && numbers
                .windows(2)
                .all(|it| it[1] == numbers[0] || it[0].checked_add(1) == Some(it[1]))
            && !numbers.iter().all_equal()
    }

    /// Whether a column is mostly stray letters of `reading`, and so may be its words' broken ends.
    fn is_stray(&self, pick: &Pick, reading: &Reading) -> bool {
        let Some(spelling) = reading.spelling.as_ref().filter(|it| it.is_word()) else {
            return false;
        };
        let letters =
            spelling.letters().concat().replace(|it: char| it.is_ascii_digit() || it == '.', "");
        let is_broken = |cell: &Span<'_>| {
            cell.text.chars().all(|it| letters.contains(it)) && spelling.parse(cell.text).is_err()
        };
        2 * self.column(pick).iter().flatten().filter(|it| is_broken(it)).count() > reading.valid
    }
}

fn clash_among(readings: &[(usize, Pick, Reading)]) -> Option<[usize; 2]> {
    let (first, others) = readings.split_first()?;
    // One broken row is a fault, but several beside a flawless column may be another notation.
    let is_sounder =
        |other: &Reading| other.valid == other.spelt && other.valid > first.2.valid + 1;
    others
        .iter()
        .find(|other| !first.2.agrees_with(&other.2) || is_sounder(&other.2))
        .map(|other| [first.0, other.0])
}

impl Table {
    /// `None` if no row has the columns asked for.
    pub(super) fn new(
        rows: &[Span<'_>],
        query: &Query,
        prefix: &Prefix,
        split: Split,
    ) -> Option<Self> {
        let mut frame = Frame::new(prefix.clone(), split);
        let (grid, [first, second]) =
            (Grid::new(rows, &frame), query.columns.each_ref().map(Option::as_ref));
        let mut objects =
            grid.contenders(&query.object, first, |at, _| second != Some(&Column::At(at)));
        let mut clash = clash_among(&objects);
        let (place, pick, object) = objects.drain(..).next()?;
        let (mut partner, mut partner_place) = (None, place);
        if let Some(want) = &query.partner {
            // A value stands before its object only if nothing stands after, and is no row number.
            let is_last = grid.picks.last().is_some_and(|it| it.0 == place);
            let is_free = |at: usize, pick: &Pick| match want.family {
                None if at < place => is_last && !grid.counts_up(pick),
                _ => at != place,
            };
            let mut partners =
                grid.contenders(&want.beside(object.spelling.as_ref()), second, is_free);
            clash = clash_among(&partners);
            let (at, pick, reading) = partners.drain(..).next()?;
            (partner_place, frame.partner, partner) = (at, Some(pick), Some(reading));
        }
        if query.columns[usize::from(partner.is_some())].is_none() {
            let mut others = grid.picks.iter().filter(|it| ![place, partner_place].contains(&it.0));
            let stray = others.find(|it| grid.is_stray(&it.1, partner.as_ref().unwrap_or(&object)));
            clash = clash.or(stray.map(|it| [it.0.min(partner_place), it.0.max(partner_place)]));
        }
        let valid =
            || grid.rows.iter().zip(&object.entries).filter(|it| it.1.is_some()).map(|it| it.0);
        if let Pick::Key(_) = pick {
            let keys = valid().flatten().filter_map(|it| it.key.as_deref());
            frame.keys = keys.unique().map(str::to_owned).collect();
        } else if split != Split::Whole {
            // An odd row out is a fault; many of them are a ragged file.
            let filling = |width| (width, valid().filter(|it| Frame::fills(it, width)).count());
            let usual = valid()
                .map(Vec::len)
                .unique()
                .map(filling)
                .max_by_key(|&(width, rows)| (rows, width));
            let is_even = |it: &(usize, usize)| object.valid - it.1 <= (object.valid / 10).max(1);
            frame.width = usual.filter(is_even).map(|it| it.0);
        }
        // The first word of a title is no heading.
        let has_headings = split.is_record() || matches!(split, Split::Fields(_) | Split::Mark(_));
        let is_headed = has_headings && grid.is_headed(&pick, &query.object);
        let is_exchanged = partner_place < place
            && !is_headed
            && first.is_none()
            && query.partner.as_ref().is_some_and(|it| it.family.is_some());
        frame.object = pick;
        Some(Self { frame, object, partner, clash, is_headed, is_exchanged })
    }

    /// For each of `rows`, the cell of its object for `side` 0, or the cell of its partner for 1.
    pub(super) fn cells<'a>(&self, rows: &[Span<'a>], side: usize) -> Vec<Option<Span<'a>>> {
        rows.iter().map(|&row| self.frame.picks(row).into_iter().nth(side)?.ok()).collect()
    }

    /// The same frame on more rows, with the notations chosen anew.
    pub(super) fn widened(self, rows: &[Span<'_>], query: &Query) -> Self {
        let object = Reading::new(&self.cells(rows, 0), &query.object);
        let partner = query.partner.as_ref().map(|it| it.beside(object.spelling.as_ref()));
        let partner = partner.map(|want| Reading::new(&self.cells(rows, 1), &want));
        Self { object, partner, ..self }
    }

    pub(super) fn valid(&self) -> usize {
        self.partner.iter().map(|it| it.valid).fold(self.object.valid, usize::min)
    }

    /// A map's images may all be broken, so a partner counts if it has the form of one.
    pub(super) fn telling(&self) -> usize {
        self.partner.iter().map(|it| it.spelt).fold(self.object.telling, usize::min)
    }

    /// The error for a table that cannot be used, since two columns or two notations fit as well.
    pub(super) fn doubt(&self) -> Option<ReadError> {
        let rivals = |reading: &Reading, is_image: bool| {
            let notations = [reading.notation()?, reading.rival?];
            Some(ReadError::AmbiguousNotation { notations, is_image })
        };
        let columns =
            self.clash.map(|it| ReadError::AmbiguousColumn { columns: it.map(|it| it + 1) });
        columns
            .or_else(|| rivals(&self.object, false))
            .or_else(|| rivals(self.partner.as_ref()?, true))
    }
}
