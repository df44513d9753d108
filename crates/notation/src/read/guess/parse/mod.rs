//! Each piece becomes an object, an invalid row or skipped text.

mod account;
mod alike;
mod crash;
mod ledger;
mod lists;
mod prompt;
mod spacing;
mod standing;

use catalan_families::Object;
use ledger::{Break, Ledger};
use lists::{Finder, Holds};
pub(super) use standing::Context;

use super::choose::{self, Plan, Setting, Want, is_called};
use super::cut::{Cutter, Kind, Peek, Piece};
use crate::read::decode::{CHUNK, TextBuffer};
use crate::read::doubt::Doubt;
use crate::read::options::Given;
use crate::read::{
    Guesswork, InvalidRow, Layout, Pair, ReadError, ReadOptions, ReadPartner, Skipped,
};
use crate::spell::Spelling;

#[derive(Debug)]
pub(crate) struct Rows<'a> {
    source: TextBuffer<'a>,
    cutter: Cutter,
    plan: Plan,
    options: ReadOptions,
    ledger: Ledger,
    /// An entry for each list that the cutter is in.
    lists: Vec<Entered>,
    /// The shape of the last list's label.
    last_label: Option<String>,
    /// The letters for up and down, if a line is nothing but a word of those.
    letters: Option<[u8; 2]>,
    /// Whether a line is nothing but an object in its family's own form.
    is_own: bool,
    /// The line of the first row, while all rows are objects that chance could give.
    slight_from: Option<u64>,
    /// Whether a row that was asked for is valid.
    has_object: bool,
    has_ended: bool,
}

#[derive(Debug)]
struct Entered {
    holds: Holds,
    /// How the list stands apart from the text before and after it.
    edge: Break,
    /// Whether this list, or a list round it, has the label that was asked for.
    is_asked: bool,
}

/// What came of one step through the text: a row, or `None` if other text was passed.
type Step<T> = Option<Pair<T>>;

impl<'a> Rows<'a> {
    pub(crate) fn new(
        mut source: TextBuffer<'a>,
        options: &ReadOptions,
        partner: Option<Want>,
    ) -> Result<Self, ReadError> {
        source.has_any_words = options.given.grammar().is_some();
        let plan = choose::decide(&mut source, options, partner)?;
        let is_plain = plan.setting.nesting.depth() == 0 && plan.setting.line.is_whole();
        Ok(Self {
            source,
            cutter: Cutter::new(plan.setting.format, Spelling::own(options.family).is_word()),
            options: options.clone(),
            ledger: Ledger::new(options.is_sample),
            lists: Vec::new(),
            last_label: None,
            letters: alike::letters(&plan.object).filter(|_| is_plain),
            is_own: is_plain && plan.object.is_own(),
            slight_from: None,
            has_object: false,
            has_ended: false,
            plan,
        })
    }

    pub(crate) fn spelling(&self) -> &Spelling {
        &self.plan.object
    }

    pub(crate) fn setting(&self) -> &Setting {
        &self.plan.setting
    }

    pub(crate) fn skipped(&self) -> &Skipped {
        &self.ledger.skipped
    }

    pub(crate) fn part_label(&self) -> Option<&str> {
        self.ledger.label.as_deref()
    }

    pub(crate) fn guesswork(&self) -> Guesswork {
        let Ledger { rows, joined_lists, .. } = self.ledger;
        let is_declared = self.plan.is_headed || self.options.columns[0].is_some();
        Guesswork {
            notation: self.plan.object.public_notation(),
            is_stated: self.options.forbids_text,
            is_foreign: self.plan.is_foreign(),
            skips_text: self.ledger.has_prose && !is_declared,
            ignores_columns: self.plan.setting.frame().note().is_some() && !is_declared,
            joined_lists: if self.plan.has_lists_of_one { rows } else { joined_lists },
        }
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        let list =
            self.last_label.is_some().then(|| "read as a list, with one row for each entry".into());
        let how = self.plan.notes().chain(list).chain(self.plan.setting.frame().note());
        how.filter(|_| self.ledger.rows > 0).collect()
    }

    /// The next row of data, with what `partner` makes of its second cell.
    pub(crate) fn next<T>(
        &mut self,
        partner: ReadPartner<T>,
    ) -> Option<Result<Pair<T>, ReadError>> {
        while !self.has_ended {
            let step = self.step(partner).inspect_err(|_| self.has_ended = true);
            if let Some(row) = step.map(|it| self.admit(it?)).transpose() {
                return Some(row);
            }
        }
        None
    }

    /// Counts a row, and gives it back with its part if it is one of those asked for.
    fn admit<T>(&mut self, pair: Pair<T>) -> Option<Pair<T>> {
        if let Err(row) = &pair.object
            && row.is_remark()
        {
            // A remark is not counted, so that the parts have the same numbers whether or not one is
            // picked.
            self.ledger.skip_markup(row.line(), row.excerpt());
            let is_picked = self.options.part.is_some() || self.plan.setting.label.is_some();
            return (!is_picked).then(|| Pair { part: self.ledger.part.max(1), ..pair });
        }
        let semilength = pair.object.as_ref().ok().map(Object::semilength);
        self.ledger.count(pair.line, semilength, self.options.family);
        // Any scrap of text, such as a digit or a short word, may read as a smallest object.
        let has_doubt = || !self.plan.object.is_own() || self.plan.setting.frame().note().is_some();
        let is_slight = |it: &Object| it.semilength() == 0 || it.semilength() == 1 && has_doubt();
        let is_slight = pair.partner.is_ok() && pair.object.as_ref().is_ok_and(is_slight);
        self.slight_from = if self.ledger.rows == 1 { Some(pair.line) } else { self.slight_from }
            .filter(|_| is_slight);
        if !self.is_wanted() {
            return None;
        }
        // The notation was chosen for all the parts, and may not be the notation of the part picked.
        self.has_object |= pair.object.is_ok();
        let is_unsure = self.options.part.is_some() && !self.has_object && !self.plan.is_named[0];
        let doubted =
            |it: InvalidRow| if is_unsure { it.in_doubt(Doubt::OtherSpelling) } else { it };
        Some(Pair { part: self.ledger.part, object: pair.object.map_err(doubted), ..pair })
    }

    fn is_wanted(&self) -> bool {
        self.options.part.is_none_or(|it| it.get() == self.ledger.part)
            && (self.plan.setting.label.is_none()
                || self.lists.last().is_some_and(|it| it.is_asked))
    }

    fn last_error(&self) -> Option<ReadError> {
        let (parts, notation) = (self.ledger.part, self.plan.object.notation);
        let Guesswork { skips_text, ignores_columns, .. } = self.guesswork();
        let is_guess = self.options.is_many
            && self.options.size.is_none()
            && self.options.given == Given::Nothing;
        match (self.options.part, self.slight_from) {
            (Some(part), _) if part.get() > parts && parts > 0 => {
                Some(ReadError::NoSuchPart { part: part.get(), parts })
            }
            (_, Some(line)) if is_guess && (skips_text || ignores_columns) => {
                Some(ReadError::Unconfirmed { line, notation })
            }
            _ => None,
        }
    }

    fn step<T>(&mut self, partner: ReadPartner<T>) -> Result<Step<T>, ReadError> {
        let window = self.source.window();
        let piece = self.cutter.piece(window, false);
        let expects_row = self.is_in_rows() || self.plan.setting.nesting.depth() == 0;
        match &piece {
            None if window.is_all => {
                let fault = self.ledger.last_fault().map(Pair::invalid);
                self.has_ended = fault.is_none();
                return self.last_error().filter(|_| self.has_ended).map_or(Ok(fault), Err);
            }
            Some(piece) if !matches!(piece.kind, Kind::Line | Kind::Entry | Kind::Tail) => {
                return Ok(self.pass_mark(piece));
            }
            Some(piece) if expects_row => {
                let is_row = |it: &Pair<T>| it.object.as_ref().is_ok_and(|it| self.is_no_list(it));
                if let Some(pair) = self.parse(piece, partner).filter(is_row) {
                    return Ok(self.take(piece, pair));
                }
            }
            _ => {}
        }
        if window.text.len() < CHUNK && !window.is_all {
            self.source.fill(2 * CHUNK)?;
            return Ok(None);
        }
        let may_nest =
            self.options.layout != Some(Layout::Lines) && !self.cutter.format.has_statements();
        let wrapped = self.cutter.piece(window, may_nest);
        if may_nest
            && (wrapped.is_some() || !expects_row)
            && let Some((peek, holds)) = self.find_list()
        {
            return Ok(self.enter(&peek, holds));
        }
        let (Some(piece), Some(wrapped)) = (piece, wrapped) else {
            return self.source.extend(0, self.cutter.line()).map(|()| None);
        };
        self.account(&piece, &wrapped, partner)
    }

    /// Whether `object` is surely one object. A list of trees is a tree too, but not of the size of
    /// the rows before it, or for a first line of the size of the rows after it.
    fn is_no_list(&self, object: &Object) -> bool {
        let is_first_line = self.ledger.rows == 0 && self.plan.setting.nesting.depth() == 0;
        let is_peer = |it: &Object| it != object && it.semilength() == object.semilength();
        !self.plan.object.nests()
            || self.ledger.last == Some(object.semilength())
            || is_first_line && self.plan.likeness.objects.iter().any(is_peer)
    }

    fn is_in_rows(&self) -> bool {
        self.lists.last().is_some_and(|it| !matches!(it.holds, Holds::Lists))
    }

    fn find_list(&self) -> Option<(Peek, Holds)> {
        let (window, depth) = (self.source.window(), self.cutter.depth());
        let finder =
            Finder { plan: &self.plan, options: &self.options, cutter: &self.cutter, window };
        let depth =
            if self.is_in_rows() { depth.max(self.plan.setting.nesting.depth()) } else { depth };
        let list = finder.list(self.cutter.extent(window)?, depth);
        list.or_else(|| (depth == 0).then(|| finder.side_by_side())?)
    }

    fn enter<T>(&mut self, peek: &Peek, holds: Holds) -> Step<T> {
        let name = peek.name(self.source.window());
        let is_single = peek.end.is_some() && peek.entries.len() == 1;
        let edge = match (is_single, peek.list.is_bracketed()) {
            (true, true) => Break::List,
            // Words side by side may be one listing that is wrapped to fit the screen.
            (_, false) if is_single || !name.contains(char::is_alphabetic) => Break::Soft,
            _ => Break::Hard,
        };
        let is_asked = self.lists.last().is_some_and(|it| it.is_asked)
            || self.plan.setting.label.as_ref().is_some_and(|it| is_called(&name, it));
        let fault = self.fault_before(peek, &holds, &name);
        if !matches!(holds, Holds::Nothing) || fault.is_some() {
            self.ledger.mark(edge, Some(&name));
        }
        if matches!(holds, Holds::Rows | Holds::RowsIn(_)) {
            self.last_label = Some(super::cut::shape(&name));
        }
        self.lists.push(Entered { holds, edge, is_asked });
        self.cutter.enter(self.source.window(), peek.start, peek.list);
        self.source.consume(peek.start);
        fault.map(Pair::invalid)
    }

    /// Moves past `piece`.
    fn pass(&mut self, piece: &Piece) {
        self.cutter.pass(self.source.window(), piece);
        self.source.consume(piece.used);
    }

    /// Gives the row in `piece`, unless a lost one stands before it. Then it is read again next time.
    fn take<T>(&mut self, piece: &Piece, pair: Pair<T>) -> Step<T> {
        if let Ok(object) = &pair.object
            && let Some(lost) = self.ledger.lost_row(object.semilength())
        {
            return Some(Pair::invalid(lost));
        }
        self.pass(piece);
        Some(pair)
    }
}
