//! How every row of a file is read, as its opening decided.

use std::collections::{BTreeSet, HashSet};
use std::str::Split;

use catalan_families::{FamilyKind, Object};
use itertools::Itertools;

use super::Opening;
use super::frames;
use super::reading::Given;
use super::table::{Column, Query, Table};
use super::trial::Trial;
use crate::Notation;
use crate::read::ReadOptions;
use crate::read::cut::{Frame, Gap, Prefix};
use crate::read::format::Format;
use crate::spell::{QUOTES, Span, Spelling};

/// The opening rows that are kept to compare other lines with.
const KEPT: usize = 512;

/// The characters that show how a row starts.
const START: usize = 8;

/// Where most rows stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Nesting {
    /// Within so many lists: none for lines.
    Lists(usize),
    /// Several on a line.
    SideBySide(Gap),
}

impl Nesting {
    pub(in crate::read) fn depth(self) -> usize {
        if let Self::Lists(depth) = self { depth } else { 1 }
    }
}

/// How a file is set out.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::read) struct Setting {
    pub(in crate::read) format: Format,
    pub(in crate::read) nesting: Nesting,
    /// The frame of a line, and that of a list's entry.
    pub(in crate::read) line: Frame,
    pub(in crate::read) entry: Frame,
    /// The name of the only lists that are read.
    pub(in crate::read) label: Option<String>,
}

impl Setting {
    /// The frame of most rows.
    pub(in crate::read) fn frame(&self) -> &Frame {
        if self.nesting.depth() == 0 { &self.line } else { &self.entry }
    }
}

/// What the valid rows of the opening are like.
#[derive(Debug, Default)]
pub(in crate::read) struct Likeness {
    pub(in crate::read) objects: HashSet<Object>,
    /// How their cells start.
    pub(in crate::read) starts: BTreeSet<String>,
    /// The brackets that open those of their cells that are lists.
    brackets: HashSet<char>,
    /// The words in their cells, such as `Node` and `null`.
    pub(in crate::read) words: HashSet<String>,
    /// If none is valid in the notation that was named, the length that most lines share.
    pub(in crate::read) unread_len: Option<usize>,
    /// How many numbers their cells have.
    pub(in crate::read) lengths: HashSet<usize>,
    /// The length and the largest digit of each cell that is a run of three or more digits.
    runs: HashSet<(usize, u8)>,
}

impl Likeness {
    pub(in crate::read) fn words_of(text: &str) -> impl Iterator<Item = &str> + Clone {
        text.split(|it: char| !it.is_alphabetic()).filter(|it| !it.is_empty())
    }

    fn start_of(cell: &str) -> String {
        cell.trim_matches(QUOTES).chars().take(START).collect()
    }

    /// The opening bracket of `text` and what is in it, if that has commas.
    fn list_of(text: &str) -> Option<(char, &str)> {
        let list = Span::new(text).bare(false);
        Some((list.text.chars().next()?, list.enclosed()?.text)).filter(|it| it.1.contains(','))
    }

    /// The entries of `text`, if it is a list in the same brackets as some row.
    pub(in crate::read) fn entries_of<'a>(&self, text: &'a str) -> Option<Split<'a, char>> {
        Self::list_of(text).filter(|it| self.brackets.contains(&it.0)).map(|it| it.1.split(','))
    }

    /// Whether `text` starts as some row does, as one that was cut short must.
    pub(in crate::read) fn starts_as(&self, text: &str) -> bool {
        let start = Self::start_of(text);
        start.len() > 1
            && self.starts.range(start.clone()..).next().is_some_and(|it| it.starts_with(&start))
    }

    fn run_of(text: &str) -> Option<(usize, u8)> {
        let is_run = text.len() > 2 && text.bytes().all(|it| it.is_ascii_digit());
        text.bytes().max().filter(|_| is_run).map(|largest| (text.len(), largest))
    }

    /// Whether `word` is a run of digits as long as some row's, and with none larger.
    pub(in crate::read) fn has_run_like(&self, word: &str) -> bool {
        Self::run_of(word)
            .is_some_and(|(len, top)| (top..=b'9').any(|it| self.runs.contains(&(len, it))))
    }

    /// Whether `number` may be the rows' size or count, as a program prints before them.
    pub(in crate::read) fn is_announced_by(&self, number: &str) -> bool {
        let fits = |n: usize| {
            let count = FamilyKind::Parentheses.count(n).ok();
            let sizes = [n, n + 1, n + 2, 2 * n, 2 * n + 1].map(|it| it as u128);
            number.parse().is_ok_and(|it| sizes.contains(&it) || count == Some(it))
        };
        self.objects.iter().map(Object::semilength).any(fits)
    }

    pub(in crate::read) fn length_of(text: &str) -> usize {
        text.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty()).count()
    }
}

#[derive(Debug)]
pub(in crate::read) struct Plan {
    pub(in crate::read) setting: Setting,
    pub(in crate::read) object: Spelling,
    pub(in crate::read) image: Option<Spelling>,
    /// Whether the user named the notation of the objects, and that of the images.
    pub(in crate::read) is_named: [bool; 2],
    /// Whether the family's name is the heading or key of the objects.
    pub(in crate::read) is_headed: bool,
    /// Whether the user named the heading, key or label of the objects.
    pub(in crate::read) is_picked: bool,
    pub(in crate::read) likeness: Likeness,
}

impl Plan {
    /// For a file with nothing left to decide, or nothing to decide it by.
    pub(super) fn kept(setting: &Setting, options: &ReadOptions, query: &Query) -> Self {
        let spelling = |given: &Given, family| match given {
            Given::Nothing => Spelling::own(family),
            Given::Named(notation) => Spelling::plain(family, *notation),
            Given::Kept { spelling, .. } => spelling.clone().sized(options.semilength()),
        };
        let partner = query.partner.as_ref();
        Self {
            setting: setting.clone(),
            object: spelling(&options.given, options.family),
            image: partner.and_then(|want| Some(spelling(want.given(), want.family()?))),
            is_named: [options.given.is_named(), partner.is_some_and(|it| it.given().is_named())],
            is_headed: false,
            is_picked: matches!(options.columns[0], Some(Column::Named(_))),
            likeness: Likeness::default(),
        }
    }

    /// `lines` is the trial of lines, if `trial` is of lists.
    pub(super) fn new(
        opening: &Opening<'_>,
        trial: &Trial<'_>,
        lines: Option<&Trial<'_>>,
        query: &Query,
    ) -> Self {
        let (format, nesting, label) = (opening.format, trial.nesting, trial.label.clone());
        let setting = Setting { format, nesting, line: Frame::WHOLE, entry: Frame::WHOLE, label };
        let mut plan = Self::kept(&setting, opening.options, query);
        let Some(table) = &trial.table else { return plan };
        plan.object = table.object.spelling.clone().unwrap_or(plan.object);
        plan.image = table.partner.as_ref().and_then(|it| it.spelling.clone());
        plan.is_headed = table.is_headed;
        match lines {
            None => plan.setting.line = table.frame.clone(),
            Some(lines) => {
                plan.setting.entry = table.frame.clone();
                plan.setting.line =
                    lines_beside(opening, lines, &plan.object, query).unwrap_or(Frame::WHOLE);
            }
        }
        let rows = opening.spans(&trial.rows[..trial.rows.len().min(KEPT)]);
        if plan.is_named[0] && table.object.valid == 0 {
            let mut lengths = rows.iter().counts_by(|it| it.text.len()).into_iter();
            plan.likeness.unread_len =
                lengths.find(|it| 2 * it.1 > rows.len().max(2)).map(|it| it.0);
        }
        for (row, _) in rows.into_iter().zip(&table.object.entries).filter(|it| it.1.is_some()) {
            let [cell, _] = table.frame.picks(row);
            let cell = cell.map_or("", |it| it.text.get(..1000).unwrap_or(it.text));
            plan.likeness.starts.insert(Likeness::start_of(cell));
            plan.likeness.brackets.extend(Likeness::list_of(cell).map(|it| it.0));
            plan.likeness.words.extend(Likeness::words_of(cell).map(str::to_owned));
            plan.likeness.runs.extend(Likeness::run_of(cell.trim_matches(QUOTES)));
            plan.likeness.lengths.insert(Likeness::length_of(cell));
        }
        let small = trial.objects().filter(|it| it.semilength() < KEPT);
        plan.likeness.objects = small.take(KEPT).cloned().collect();
        plan
    }

    /// How the file is read, where a user would not take that for granted. Newick is noted even if
    /// named, since its labels are lost.
    pub(in crate::read) fn notes(&self) -> impl Iterator<Item = String> {
        let spellings = [("", Some(&self.object)), (" the images", self.image.as_ref())];
        spellings.into_iter().zip(self.is_named).filter_map(|((what, spelling), is_named)| {
            let is_noted =
                |it: &&Spelling| !is_named && !it.is_own() || it.notation == Notation::Newick;
            let spelling = spelling.filter(is_noted)?;
            Some(format!("read{what} as `{}` ({})", spelling.notation, spelling.description()))
        })
    }
}

/// The frame of the lines in a file whose rows are mostly in lists, if some lines are rows too.
fn lines_beside(
    opening: &Opening<'_>,
    lines: &Trial<'_>,
    spelling: &Spelling,
    query: &Query,
) -> Option<Frame> {
    let mut rows = opening.spans(&lines.rows);
    rows.retain(|row| row.text.len() < 1000);
    rows.truncate(KEPT / 8);
    let query = Query { object: query.object.kept(Some(spelling)), ..query.clone() };
    let table = frames::best(&rows, Prefix::is_numbered(&rows), opening.format, &query)?;
    let is_sure =
        |it: &Table| it.clash.is_none() && it.object.distinct() > 1 && !it.frame.split.is_record();
    is_sure(&table).then_some(table.frame)
}
