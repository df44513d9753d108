//! Whether a piece is a list of objects, or holds such lists.

use std::ops::Range;

use catalan_families::Object;
use itertools::Itertools;

use crate::read::ReadOptions;
use crate::read::decode::Window;
use crate::read::guess::choose::{Nesting, Plan};
use crate::read::guess::cut::{Cutter, Frame, Peek, content};
use crate::spell::{QUOTES, Spelling};

/// Lists are looked for no deeper.
const DEEPEST: usize = 6;

/// What a list's entries are.
#[derive(Debug, Clone)]
pub(super) enum Holds {
    Rows,
    /// Objects in another notation than the file's other lists have.
    RowsIn(Spelling),
    Lists,
    Nothing,
}

pub(super) struct Finder<'a> {
    pub(super) plan: &'a Plan,
    pub(super) options: &'a ReadOptions,
    pub(super) cutter: &'a Cutter,
    pub(super) window: Window<'a>,
}

/// What the first entries of a list come to.
#[derive(Default)]
struct Tally {
    /// The valid entries, but for those that any scrap of text could give.
    objects: Vec<Object>,
    /// Whether another has the form of the file's rows.
    has_broken: bool,
    /// Whether the first is an object.
    starts_well: bool,
}

impl Tally {
    /// Whether these are different objects of one size, as the parts of a broken row seldom are.
    fn is_listing(&self, least: usize) -> bool {
        let sizes = self.objects.iter().counts_by(|it| it.semilength());
        let (size, count) = sizes.into_iter().max_by_key(|it| (it.1, it.0)).unwrap_or_default();
        size > 1
            && count >= least
            && 3 * count > 2 * self.objects.len()
            && !self.objects.iter().all_equal()
    }
}

impl Finder<'_> {
    /// The list in the piece at `bytes`, which stands within `depth` lists.
    pub(super) fn list(&self, bytes: Range<usize>, depth: usize) -> Option<(Peek, Holds)> {
        let mut peeks = self.cutter.bracketed(self.window, bytes).into_iter();
        peeks.find_map(|peek| self.holds(&peek, depth).map(|holds| (peek, holds)))
    }

    /// The line as objects side by side.
    pub(super) fn side_by_side(&self) -> Option<(Peek, Holds)> {
        let is_usual = matches!(self.plan.setting.nesting, Nesting::SideBySide(_));
        let may_be = is_usual || self.options.is_many && self.plan.setting.line.partner.is_none();
        let is_list = |peek: &Peek| {
            let tally = self.tally(peek, &Frame::WHOLE, &self.plan.object);
            let (objects, entries) = (tally.objects.len(), peek.entries.len());
            match is_usual {
                true => objects > 0 && (2 * objects > entries || objects > 1),
                false => tally.is_listing(3) && 4 * objects > 3 * entries,
            }
        };
        let mut peeks = may_be.then(|| self.cutter.side_by_side(self.window))?.into_iter();
        peeks.find(is_list).map(|peek| (peek, Holds::Rows))
    }

    fn holds(&self, peek: &Peek, depth: usize) -> Option<Holds> {
        let (setting, spelling) = (&self.plan.setting, &self.plan.object);
        let usual = if let Nesting::Lists(usual) = setting.nesting { usual } else { 0 };
        if self.is_in_word(peek) {
            return None;
        }
        if peek.entries.is_empty() && peek.end.is_some() {
            // Brackets that touch a word belong to a type or a call.
            let last = self.window.text[peek.label.clone()].last();
            let is_list =
                peek.list.closer != Some(b')') && !last.is_some_and(u8::is_ascii_alphanumeric);
            return (depth < usual && is_list).then_some(Holds::Nothing);
        }
        let whole = peek.whole().map(|it| it.text(self.window));
        let is_object = whole.as_ref().is_some_and(|it| !spelling.is_word() && spelling.spells(it));
        if is_object && !spelling.nests() {
            return None;
        }
        let holds_lists = || {
            let unseen = peek.end.is_none().then_some(peek.reach..self.window.text.len());
            let mut entries = peek.entries.iter().map(|it| it.bytes.clone()).chain(unseen);
            let is_list = |bytes| {
                self.list(bytes, depth + 1).is_some_and(|it| !matches!(it.1, Holds::Nothing))
            };
            depth < DEEPEST && entries.any(is_list)
        };

        if depth + 1 < usual && holds_lists() {
            return Some(Holds::Lists);
        }
        let (tally, entries) = (self.tally(peek, &setting.entry, spelling), peek.entries.len());
        let is_rows = match (is_object, depth < usual) {
            (true, true) => {
                spelling.notation == crate::Notation::Nested
                    || entries == 1 && tally.starts_well
                    || tally.is_listing(2)
            }
            (true, false) => {
                self.options.is_many && tally.is_listing(5) && tally.objects.iter().all_unique()
            }
            (false, true) => {
                tally.objects.iter().any(|it| it.semilength() > 1)
                    || 2 * tally.objects.len() > entries
                    || tally.has_broken && tally.objects.len() + entries > 1
            }
            // A stray bracket in a line of text opens no list of the lines after it.
            (false, false) => {
                tally.is_listing(2) && (peek.end.is_some() || tally.starts_well && !peek.is_mixed)
            }
        };
        match is_rows {
            true => Some(Holds::Rows),
            false if is_object => None,
            false if holds_lists() => Some(Holds::Lists),
            false => self.other_notation(peek, &tally).filter(|_| depth < usual).map(Holds::RowsIn),
        }
    }

    /// Whether the list's opening bracket is a letter of a word.
    fn is_in_word(&self, peek: &Peek) -> bool {
        let (spelling, text) = (&self.plan.object, &self.window.text[peek.start - 1..]);
        match spelling.letters().map(str::as_bytes) {
            [[up], [down]] if spelling.is_word() && text[0] == *up => {
                let before = self.window.text[..peek.start - 1].last();
                before == Some(down)
                    || text.iter().find(|&it| it != up && *it != b' ') == Some(down)
            }
            _ => false,
        }
    }

    /// Entries that have the form of the file's notation are never read in another.
    fn other_notation(&self, peek: &Peek, own: &Tally) -> Option<Spelling> {
        let texts = peek.entries.iter().map(|it| it.text(self.window)).collect_vec();
        let texts = texts.iter().map(|it| &it[..]).collect_vec();
        let is_free =
            !own.has_broken && !self.plan.is_named[0] && self.plan.setting.entry.is_whole();
        let reads = |it: &Spelling| {
            let tally = self.tally(peek, &Frame::WHOLE, it);
            tally.is_listing(2) && 2 * tally.objects.len() > texts.len()
        };
        Spelling::fixed(self.plan.object.family, &texts).filter(|_| is_free).find(reads)
    }

    fn tally(&self, peek: &Peek, frame: &Frame, spelling: &Spelling) -> Tally {
        let mut tally = Tally::default();
        for (at, entry) in peek.entries.iter().enumerate() {
            let text = entry.text(self.window);
            let [Ok(cell), _] = frame.picks(content(&text, self.plan.setting.format)) else {
                continue;
            };
            let is_sized = |it: &Object| {
                self.options.semilength() == Some(it.semilength())
                    || it.semilength() == 1
                        && self.plan.likeness.has_size_after(1)
                        && cell.text.starts_with(QUOTES)
            };
            let start = cell.text.get(..2).unwrap_or("");
            match spelling.read(cell).inspect(|_| tally.starts_well |= at == 0) {
                Ok(it) if is_sized(&it) || spelling.is_telling(cell.text, &it) => {
                    tally.objects.push(it)
                }
                Err(it) => tally.has_broken |= it.is_spelt && self.plan.likeness.starts_as(start),
                _ => {}
            }
        }
        tally
    }
}
