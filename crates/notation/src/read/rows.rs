//! Reading every row as the opening rows decided.

use std::io::Read;

use catalan_families::{FamilyKind, Object, with_family};
use itertools::Itertools;

use super::cells::{Columns, Split, content, label};
use super::chatter::{is_chatter, is_column_numbers};
use super::column::Want;
use super::framing::{Frame, Framer, Framing, Place};
use super::source::Source;
use super::table::Query;
use super::{InvalidRow, Pair, ReadError, ReadOptions, opening, packed};
use crate::spell::{self, Fault, Span};
use crate::{Notation, excerpt};

/// The skipped lines that are named in the note.
const NAMED_SKIPS: usize = 5;

/// A column of objects.
#[derive(Debug, Clone, Copy)]
pub(super) struct Spelling {
    family: FamilyKind,
    notation: Notation,
}

impl Spelling {
    fn new(want: Want, found: Option<Notation>) -> Option<Self> {
        let Want::Objects { family, notation, .. } = want else { return None };
        Some(Self { family, notation: notation.or(found).unwrap_or(Notation::default_for(family)) })
    }

    /// Reads `cell`. A fault also says what the text would be valid as.
    pub(super) fn parse(self, cell: Span<'_>) -> Result<Object, Fault> {
        let Self { family, notation } = self;
        spell::parse(notation, family, cell.text).map_err(|mut fault| {
            let is_valid = |&it: &Notation| {
                spell::is_evident(it, [cell.text].into_iter())
                    && spell::parse(it, family, cell.text).is_ok()
            };
            let is_own_form =
                |&&it: &&FamilyKind| with_family!(it, F => cell.text.parse::<F>().is_ok());
            if cell.text.len() > 100_000 {
                // Trying every notation would take far longer than finding the fault did.
            } else if let Some(other) = Notation::of(family).find(is_valid) {
                fault.reason +=
                    &format!(" (it is valid as `{other}`, but the notation here is `{notation}`)");
            } else if let Some(other) =
                FamilyKind::ALL.iter().find(is_own_form).filter(|_| !cell.text.is_empty())
            {
                fault.reason += &format!(" (it is valid in the family {other})");
            }
            Fault { offset: cell.start + fault.offset, ..fault }
        })
    }
}

#[derive(Debug)]
pub(super) struct Rows<'a> {
    source: Source<'a>,
    framer: Framer,
    plan: Plan,
    /// The rows of data in all, and since the last skipped one.
    counts: [u64; 2],
    skipped: u64,
    first_skipped: Vec<(u64, String)>,
    /// The semilength of the last object, and the first prose since, which only a change of size excuses.
    last: Option<(usize, Option<InvalidRow>)>,
    has_failed: bool,
}

#[derive(Debug)]
struct Plan {
    columns: Columns,
    indices: [usize; 2],
    object: Spelling,
    image: Option<Spelling>,
    /// Whether each notation was found rather than named.
    is_found: [bool; 2],
    is_pair: bool,
    is_strict: bool,
    /// The letters for up and down, if a row is nothing but a word of those.
    letters: Option<[u8; 2]>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        stream: impl Read + 'a,
        options: &ReadOptions,
        query: &Query,
    ) -> Result<Self, ReadError> {
        let wants = [Some(query.object), query.partner];
        for want in wants {
            if let Some(Want::Objects { family, notation: Some(notation), .. }) = want {
                notation.check(family)?;
            }
        }
        let mut source = Source::new(stream)?;
        let (framing, table) = opening::decide(&mut source, query, options)?;
        let columns = table.as_ref().map_or(Columns::WHOLE, |table| table.columns);
        let readings = [
            table.as_ref().map(|it| &it.object),
            table.as_ref().and_then(|it| it.partner.as_ref()),
        ];
        let [own, other] = readings.map(|reading| reading.and_then(|it| it.notation));
        let object = Spelling::new(query.object, own).expect("the first column holds objects");
        // One file does not use the same letters in exchanged roles: that is a broken map.
        let other =
            other.map(|it| if object.notation.mirror() == Some(it) { object.notation } else { it });
        let image = query.partner.and_then(|want| Spelling::new(want, other));
        let is_plain =
            framing == Framing::Lines && columns == Columns::WHOLE && query.partner.is_none();
        let plan = Plan {
            columns,
            indices: readings.map(|reading| reading.map_or(0, |it| it.index)),
            object,
            image,
            is_found: wants.map(|want| matches!(want, Some(Want::Objects { notation: None, .. }))),
            is_pair: query.partner.is_some(),
            is_strict: options.is_strict,
            letters: packed::letters(object.notation)
                .filter(|_| is_plain && object.family != FamilyKind::Gambler),
        };
        let framer = Framer::new(framing);
        Ok(Self {
            source,
            framer,
            plan,
            counts: [0; 2],
            skipped: 0,
            first_skipped: Vec::new(),
            last: None,
            has_failed: false,
        })
    }

    pub(super) fn notation(&self) -> Notation {
        self.plan.object.notation
    }

    /// The next line's number, bits and steps, if it is just a short word.
    #[inline]
    pub(super) fn next_packed(&mut self, accept: impl FnOnce(u64, u64, usize) -> bool) -> bool {
        let Some((bits, steps, used)) =
            self.plan.letters.and_then(|it| packed::line(self.source.window(), it))
        else {
            return false;
        };
        let is_taken = accept(self.framer.line, bits, steps);
        if is_taken {
            self.source.consume(used);
            self.framer.line += 1;
            self.counts = self.counts.map(|count| count + 1);
        }
        is_taken
    }

    /// The next row of data, with what `partner` makes of its second cell.
    pub(super) fn next<T>(
        &mut self,
        partner: impl Fn(Option<Spelling>, Span<'_>) -> Result<T, Fault>,
    ) -> Option<Result<Pair<T>, ReadError>> {
        while !self.has_failed {
            let before = self.framer.clone();
            let outcome = match self.framer.next(self.source.window(), self.source.is_done()) {
                None if self.source.is_done() => break,
                None => self.source.extend(0, self.framer.line).map(|()| None),
                Some((used, frame)) => {
                    let pair = frame.map_or(Ok(None), |frame| self.read(&frame, &partner));
                    if let Some(prose) = self.interruption(&pair) {
                        // The row after it is read again next time.
                        self.framer = before;
                        return Some(Ok(Pair {
                            line: prose.line(),
                            object: Err(prose.clone()),
                            partner: Err(prose),
                        }));
                    }
                    self.source.consume(used);
                    pair
                }
            };
            self.has_failed = outcome.is_err();
            if let Some(outcome) = outcome.transpose() {
                return Some(outcome);
            }
        }
        None
    }

    /// The line that was skipped as prose, if `next` shows that it stands amid objects of one size.
    fn interruption<T>(&mut self, next: &Result<Option<Pair<T>>, ReadError>) -> Option<InvalidRow> {
        let Ok(Some(Pair { object: Ok(object), .. })) = next else { return None };
        let semilength = object.word().semilength();
        let prose = self.last.replace((semilength, None)).filter(|last| last.0 == semilength)?.1?;
        self.skipped -= 1;
        self.first_skipped.retain(|skipped| skipped.0 != prose.line());
        Some(prose)
    }

    fn read<T>(
        &mut self,
        frame: &Frame,
        partner: impl Fn(Option<Spelling>, Span<'_>) -> Result<T, Fault>,
    ) -> Result<Option<Pair<T>>, ReadError> {
        let (text, line, plan) = (frame.text(self.source.window()), frame.start.0, &self.plan);
        if text.contains('\0') {
            return Err(ReadError::Binary { line });
        }
        let row = content(&text);
        // A spreadsheet saves an empty row as its separators. In Newick, `;` is the smallest tree.
        let is_blank = |it: char| {
            it.is_whitespace()
                || it == ','
                || it == ';' && (plan.object.notation != Notation::Newick || row.text.len() > 1)
        };
        let cells = match frame.place {
            Place::Unclosed => Err(Fault::misspelt(0, "the text ends, but its list is not closed")),
            _ if text.chars().all(is_blank) && !plan.is_strict => return Ok(None),
            _ => plan.columns.cut(row),
        };
        let cell = |at: usize| {
            let (index, cells) = (plan.indices[at], cells.as_ref().map_err(Fault::clone)?);
            let cell = plan
                .columns
                .value(cells, index)
                .or((plan.is_strict && row.text.is_empty()).then_some(row));
            cell.ok_or_else(|| {
                Fault::misspelt(row.end(), format!("this row has no column {}", index + 1))
            })
        };
        let object = cell(0).and_then(|cell| plan.object.parse(cell));
        if object.is_err() && !plan.is_strict && frame.place != Place::Unclosed {
            let Spelling { family, notation } = plan.object;
            let is_chatter = |it: Span<'_>| is_chatter(it.text, family, notation, self.counts);
            // A numbered row is data whatever follows its number, unless that is a total's prose.
            let is_numbered = plan.columns.is_numbered && label(row).is_some_and(|it| !it.is_bare);
            let cell =
                cell(0).ok().filter(|it| it.text.len() > 1 && it.text.parse::<u16>().is_err());
            // Files that are joined repeat their header.
            let shown = excerpt(text.trim());
            let is_repeat = self.first_skipped.iter().any(|skipped| skipped.1 == shown)
                && !shown.ends_with('…')
                && row.text.contains(char::is_alphabetic);
            let is_not_data = frame.place == Place::Alone
                && (is_repeat
                    || !is_numbered
                        && is_chatter(row)
                        && cell.is_none_or(|it| {
                            is_chatter(it)
                                || !it.text.contains(char::is_alphabetic) && it.text.len() < 4
                        }));
            let is_header = self.counts[0] == 0
                && (plan.columns.is_numbered || plan.columns.split != Split::Whole)
                && is_column_numbers(row.text);
            if row.text.is_empty() || is_not_data || is_header {
                if let Some((_, prose @ None)) =
                    self.last.as_mut().filter(|_| !row.text.is_empty() && !is_repeat)
                {
                    let fault =
                        Fault::misspelt(row.start, "this stands among the objects, but is not one");
                    *prose = Some(InvalidRow::new(&text, frame.start, fault));
                }
                self.skipped += 1;
                self.counts[1] = 0;
                if self.first_skipped.len() < NAMED_SKIPS {
                    self.first_skipped.push((line, shown));
                }
                return Ok(None);
            }
        }
        self.counts = self.counts.map(|count| count + 1);
        let second = if plan.is_pair { cell(1) } else { Ok(row) };
        let invalid = |fault: Fault| InvalidRow::new(&text, frame.start, fault);
        let partner = second.and_then(|cell| partner(plan.image, cell)).map_err(invalid);
        Ok(Some(Pair { line, object: object.map_err(invalid), partner }))
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let (plan, mut notes) = (&self.plan, Vec::new());
        let spellings =
            [Some(plan.object), plan.image].into_iter().zip(plan.is_found).zip(["", " the images"]);
        for ((spelling, is_found), what) in spellings.filter(|_| self.counts[0] > 0) {
            let Some(Spelling { family, notation }) = spelling else { continue };
            if is_found && notation != Notation::default_for(family) || notation == Notation::Newick
            {
                notes.push(format!("read{what} as `{notation}` ({})", notation.description()));
            }
        }
        if self.framer.lists > 0 {
            notes.push("read as a list, with one row for each entry".to_owned());
        }
        let [first, second] = plan.indices.map(|index| index + 1);
        if plan.is_pair && plan.columns.count != Some(2) && self.counts[0] > 0 {
            notes.push(format!("read columns {first} and {second}"));
        } else if !plan.is_pair && plan.columns.split != Split::Whole {
            notes.push(format!("read column {first} and ignored the others"));
        }
        if self.skipped > 0 {
            let mut lines =
                self.first_skipped.iter().map(|(line, text)| format!("line {line} `{text}`"));
            let (noun, more) = match self.skipped {
                1 => ("line that is", ""),
                skipped => {
                    ("lines that are", if skipped > NAMED_SKIPS as u64 { ", …" } else { "" })
                }
            };
            notes.push(format!(
                "skipped {} {noun} not data: {}{more}",
                self.skipped,
                lines.join(", ")
            ));
        }
        notes
    }
}
