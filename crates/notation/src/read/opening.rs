//! Deciding from a file's opening rows how all of it is read.

use std::borrow::Cow;

use catalan_families::FamilyKind;
use itertools::Itertools;

use super::cells::{Split, content};
use super::column::Want;
use super::framing::{Frame, Framer, Framing, Place, is_break};
use super::source::{CHUNK, Source};
use super::table::{Query, Table};
use super::{Layout, ReadError, ReadOptions};
use crate::Notation;
use crate::notation::Subject;

/// How far the opening grows while it is ambiguous. The first quarter of a sorted list of
/// triangulations reads as well with vertices from 0 as from 1.
const LONGEST_OPENING: usize = 1 << 22;

/// The entries of a list that are looked at, while the opening grows to hold one long row. That row
/// may be a single object whose millions of numbers would each be tried as one.
const ENTRIES_OF_A_LONG_ROW: usize = 256;

/// The opening under one framing.
struct Trial {
    framing: Framing,
    table: Option<Table>,
    /// The rows with content, and how many of those are in a list.
    rows: usize,
    listed: usize,
    /// Where the framer stopped.
    end: usize,
    framer: Framer,
    is_unclosed: bool,
}

struct Opening<'a> {
    text: &'a [u8],
    is_all: bool,
    /// The most entries of each list that are looked at.
    most_entries: usize,
    query: &'a Query,
    options: &'a ReadOptions,
}

pub(super) fn decide(
    source: &mut Source<'_>,
    query: &Query,
    options: &ReadOptions,
) -> Result<(Framing, Option<Table>), ReadError> {
    source.fill(CHUNK)?;
    let (mut len, mut most_entries) = (CHUNK / 4, usize::MAX);
    loop {
        let text = &source.window()[..len.min(source.window().len())];
        if let Some(at) = memchr::memchr(0, text) {
            return Err(ReadError::Binary {
                line: 1 + memchr::memchr_iter(b'\n', &text[..at]).count() as u64,
            });
        }
        let is_all = source.is_done() && text.len() == source.window().len();
        let opening = Opening { text, is_all, most_entries, query, options };
        let trial = opening.choose()?;
        let doubt = trial.table.as_ref().and_then(Table::doubt);
        let is_blank = trial.table.as_ref().is_none_or(|table| table.object.spelt == 0);
        let is_cut_short =
            trial.end < text.len() / 2 && trial.table.as_ref().is_none_or(|it| it.valid() < 2);
        if is_all
            || !is_cut_short
                && (len >= LONGEST_OPENING
                    || doubt.is_none() && (!is_blank || len >= CHUNK || trial.rows > 1000))
        {
            let refusal = opening.other_family(&trial).or(doubt);
            let column = query.columns.into_iter().flatten().max().or(query.partner.map(|_| 1));
            let missing = column.filter(|_| trial.table.is_none() && trial.rows > 0);
            let missing = missing.map(|column| match query.columns {
                [None, None] => ReadError::NoPartner,
                _ => ReadError::NoSuchColumn { column: column + 1 },
            });
            return refusal.or(missing).map_or(Ok((trial.framing, trial.table)), Err);
        }
        if is_cut_short {
            source.extend(trial.end, trial.framer.line)?;
            (len, most_entries) = (source.window().len(), ENTRIES_OF_A_LONG_ROW);
        } else {
            (len, most_entries) = (4 * len, usize::MAX);
            source.fill(len)?;
        }
    }
}

impl Opening<'_> {
    fn frames(&self, framing: Framing) -> (Vec<(Frame, Cow<'_, str>)>, usize, Framer) {
        let (mut framer, mut frames, mut end) = (Framer::new(framing), Vec::new(), 0);
        let mut entries = 0;
        while let Some((used, frame)) = framer.next(&self.text[end..], self.is_all) {
            let is_entry = frame.as_ref().is_some_and(|it| it.place == Place::InList);
            entries = if is_entry { entries + 1 } else { 0 };
            let frame = frame.filter(|_| !is_entry || entries <= self.most_entries);
            frames.extend(frame.map(|frame| (frame.clone(), frame.text(&self.text[end..]))));
            end += used;
        }
        (frames, end, framer)
    }

    fn trial(&self, framing: Framing, query: &Query) -> Trial {
        let (frames, end, framer) = self.frames(framing);
        let rows = frames.iter().map(|(frame, text)| (frame.place, content(text)));
        let (places, rows): (Vec<Place>, Vec<_>) = rows
            .filter(|row| row.1.text == ";" || !row.1.text.chars().all(|it| ",; \t".contains(it)))
            .unzip();
        Trial {
            framing,
            table: Table::new(&rows, query),
            rows: rows.len(),
            listed: places.iter().filter(|&&place| place == Place::InList).count(),
            end,
            framer,
            is_unclosed: frames.last().is_some_and(|last| last.0.place == Place::Unclosed),
        }
    }

    fn choose(&self) -> Result<Trial, ReadError> {
        let lines = self.trial(Framing::Lines, self.query);
        let is_plain = lines.is_whole() && lines.valid() > 2 && lines.valid() == lines.rows
            || lines.table.as_ref().is_some_and(|it| it.is_labelled(self.options.family));
        if self.options.layout == Some(Layout::Lines) || is_plain && self.options.layout.is_none() {
            return Ok(lines);
        }
        let framings = b"({[".map(Framing::List).into_iter();
        let lists =
            framings.filter(|&it| self.frames(it).2.lists > 0).map(|it| self.trial(it, self.query));
        let list = lists.max_by_key(|it| (it.valid(), it.spelt()));
        if let Some(words) = self.words_on_a_line(&lines, list.as_ref()) {
            return Ok(words);
        }
        let Some(list) = list else { return Ok(lines) };
        if self.options.layout.is_some() {
            return Ok(list);
        }
        let joined = self.trial(Framing::Joined, self.query);
        let is_wrapped = joined.rows < lines.rows
            && joined.is_whole()
            && joined.valid() > 0
            && 2 * joined.valid() >= joined.rows;
        let is_list = match list.framer.lists {
            _ if list.spelt() == 0 || 2 * list.listed < list.valid() => false,
            1 => self.is_one_list(&list, &lines, &joined)?,
            // A list for each size, unless each line is a record of one object.
            _ => {
                let is_table = |it: &Table| {
                    it.columns.split == Split::Whole
                        || it.clash.is_none()
                            && it.columns.count
                                > Some(usize::from(list.framing != Framing::List(b'{')))
                };
                let holds_words =
                    |it: &Table| it.object.notation.is_some_and(|it| it.subject() == Subject::Word);
                // The opening may end within the last, whose line is then not among the rows.
                let closed = list.framer.lists as usize - usize::from(list.framer.in_list);
                let is_whole_list = list.valid() == list.listed && list.valid() > lines.valid();
                is_whole_list && list.table.as_ref().is_some_and(holds_words)
                    || 2 * list.valid() > list.listed
                        && !(is_wrapped && joined.valid() >= closed)
                        && !(2 * lines.spelt() > closed
                            && lines.table.as_ref().is_some_and(is_table))
            }
        };
        Ok(if is_list {
            list
        } else if is_wrapped
            && joined.rows - joined.valid() < lines.rows - lines.valid()
            && joined.valid() >= lines.valid().min(2)
        {
            joined
        } else {
            lines
        })
    }

    /// The text as objects side by side on a line, if that is asked for, or is how most of it reads.
    fn words_on_a_line(&self, lines: &Trial, list: Option<&Trial>) -> Option<Trial> {
        let is_asked = self.options.layout == Some(Layout::List) && list.is_none();
        let may_be = self.options.is_many && self.options.layout.is_none() && lines.valid() <= 1;
        if self.query.partner.is_some() || self.query.columns[0].is_some() || !is_asked && !may_be {
            return None;
        }
        let words = self.trial(Framing::Words, &Query { is_whole: true, ..*self.query });
        let entries = &words.table.as_ref()?.object;
        let sizes = entries.objects().map(|object| object.semilength()).counts();
        let of_one_size = sizes.iter().filter(|it| *it.0 > 1).map(|it| *it.1).max().unwrap_or(0);
        let is_one_object = lines.is_whole() && lines.valid() == 1;
        let is_likely = of_one_size > 1
            && 2 * of_one_size > words.rows
            && entries.telling == entries.valid
            && !is_one_object
            && list.is_none_or(|list| list.valid() < of_one_size);
        (is_asked || is_likely).then_some(words)
    }

    /// Whether the only outermost list is one of objects, and not itself an object.
    fn is_one_list(&self, list: &Trial, lines: &Trial, joined: &Trial) -> Result<bool, ReadError> {
        let Some(entries) = list.table.as_ref().map(|table| &table.object) else {
            return Ok(false);
        };
        let sizes = entries.objects().counts_by(|object| object.semilength());
        let is_varied = !entries.objects().all_equal();
        let nests = matches!(
            entries.notation,
            Some(Notation::Nested | Notation::Brackets | Notation::Sage)
        );
        let or_refuse = || {
            if self.options.is_many || !nests { Ok(true) } else { Err(ReadError::AmbiguousLayout) }
        };
        if list.is_unclosed || list.framer.in_list || joined.end < list.end {
            // A first row that lacks its closing bracket also opens a list, but the next row is
            // neither indented nor set off by a comma.
            let rows = self
                .text
                .trim_ascii_start()
                .split(|&byte| is_break(byte))
                .filter(|it| !it.is_empty());
            let bare = rows
                .filter(|it| !it[0].is_ascii_whitespace() && !it.trim_ascii_end().ends_with(b","));
            if lines.valid() > 0 && lines.rows > 1 {
                return Ok(2 * bare.count() < lines.rows);
            }
            let is_uniform = sizes
                .iter()
                .any(|(&size, &count)| size > 2 && count > 2 && 2 * count > list.listed);
            return match list.is_unclosed {
                true => Ok(2 * entries.telling > list.listed && !nests),
                false if is_uniform && is_varied => or_refuse(),
                false => Ok(false),
            };
        }
        let one = joined
            .table
            .as_ref()
            .filter(|it| it.columns.split == Split::Whole && it.object.spelt > 0);
        let Some(one) = one else { return Ok(true) };
        if !nests || one.object.valid == 0 || entries.valid < list.listed {
            return Ok(one.object.valid == 0
                && entries.notation.is_some_and(|it| it.subject() != Subject::Polygon)
                && 2 * entries.telling > list.listed);
        }
        match (one.object.sized > 0, entries.sized > 0) {
            (false, false) if is_varied && sizes.len() == 1 => or_refuse(),
            (false, false) => Ok(is_varied && self.options.is_many),
            (is_one, _) => Ok(!is_one),
        }
    }

    /// The family that the rows plainly hold, if it is not the one asked for.
    fn other_family(&self, own: &Trial) -> Option<ReadError> {
        let Want::Objects { family: expected, notation: None, .. } = self.query.object else {
            return None;
        };
        // A row or two of the right form deserve to be told what is wrong with them.
        let telling = own.table.as_ref().map_or(0, |table| table.object.telling);
        if 2 * telling > own.rows || own.spelt() > 0 && own.rows < 3 || self.query.partner.is_some()
        {
            return None;
        }
        let is_word = |family: FamilyKind| Notation::default_for(family).subject() == Subject::Word;
        let others = FamilyKind::ALL.iter().copied().filter(|&family| family != expected);
        let found = others.filter_map(|family| {
            let query = Query {
                object: Want::Objects { family, notation: None, semilength: None },
                ..*self.query
            };
            let trial = Opening { query: &query, ..*self }.choose().ok()?;
            let (table, notation) =
                trial.table.as_ref().and_then(|it| Some((it, it.object.notation?)))?;
            let is_own_form = notation == Notation::default_for(family);
            let is_plain = is_own_form
                || !is_word(family) && own.spelt() == 0
                || family == FamilyKind::Parentheses && !is_word(expected);
            let is_most = 4 * table.object.telling > 3 * trial.rows.saturating_sub(2)
                && table.object.telling > 2 * telling;
            (is_plain && is_most && (trial.is_whole() || own.spelt() == 0 && is_own_form))
                .then_some((!is_own_form, family, notation))
        });
        found.min().map(|(_, found, notation)| ReadError::OtherFamily { expected, found, notation })
    }
}

impl Trial {
    fn valid(&self) -> usize {
        self.table.as_ref().map_or(0, Table::valid)
    }

    fn spelt(&self) -> usize {
        self.table.as_ref().map_or(0, |table| table.object.spelt)
    }

    fn is_whole(&self) -> bool {
        self.table.as_ref().is_some_and(|table| table.columns.split == Split::Whole)
    }
}
