//! Reading one piece, and accounting for one that is no object.

use catalan_families::Object;

use super::ledger::Break;
use super::lists::Holds;
use super::standing::{Standing, may_be_empty};
use super::{ReadPartner, Rows, Step};
use crate::Notation;

use crate::read::cut::{Frame, Kind, Peek, Piece, Prefix, content, shape};
use crate::read::doubt::Doubt;
use crate::read::format::Format;
use crate::read::{InvalidRow, Pair, ReadError};
use crate::spell::{CLOSERS, Fault, OPENERS, QUOTES, Span, Spelling, is_abridged};

impl<T> Step<T> {
    pub(super) fn invalid(row: InvalidRow) -> Self {
        Self::Row(Pair { line: row.line(), object: Err(row.clone()), partner: Err(row), part: 0 })
    }
}

impl Rows<'_> {
    fn frame(&self) -> &Frame {
        if self.lists.is_empty() { &self.plan.setting.line } else { &self.plan.setting.entry }
    }

    fn spelling(&self) -> &Spelling {
        match self.lists.last().map(|it| &it.holds) {
            Some(Holds::RowsIn(spelling)) => spelling,
            _ => &self.plan.object,
        }
    }

    fn invalid(&self, piece: &Piece, fault: Fault) -> InvalidRow {
        let window = self.source.window();
        InvalidRow::new(&piece.text(window), self.cutter.position(window, piece.bytes.start), fault)
    }

    fn line(&self, piece: &Piece) -> u64 {
        self.cutter.position(self.source.window(), piece.bytes.start).0
    }

    /// The row in `piece`, if its object is valid.
    pub(super) fn parse<T>(&self, piece: &Piece, partner: ReadPartner<T>) -> Option<Pair<T>> {
        let text = piece.text(self.source.window());
        self.parse_row(piece, content(&text, self.cutter.format), partner)
    }

    fn parse_row<T>(
        &self,
        piece: &Piece,
        row: Span<'_>,
        partner: ReadPartner<T>,
    ) -> Option<Pair<T>> {
        if !self.options.is_strict && self.is_blank(row.text) {
            return None;
        }
        let [first, second] = self.frame().picks(row);
        let cell = first.ok().or(row.text.is_empty().then_some(row))?;
        let object = self.spelling().read(cell).ok()?;
        if self.is_count(piece, cell.text, &object) || self.is_empty_list(piece, cell.text) {
            return None;
        }
        let partner = second.and_then(|cell| partner(self.plan.image.as_ref(), cell));
        let partner = partner.map_err(|fault| self.invalid(piece, fault));
        Some(Pair { line: self.line(piece), object: Ok(object), partner, part: 0 })
    }

    /// A spreadsheet saves an empty row as its separators. In Newick, `;` is the smallest tree.
    fn is_blank(&self, row: &str) -> bool {
        let is_tree = row == ";" && self.plan.object.notation == Notation::Newick;
        !is_tree && row.bytes().all(|it| it.is_ascii_whitespace() || matches!(it, b',' | b';'))
    }

    /// Whether a line that reads as a tree by its keys is just a number, such as a total.
    fn is_count(&self, piece: &Piece, text: &str, object: &Object) -> bool {
        let has_keys = matches!(
            self.plan.object.notation,
            Notation::LevelOrder | Notation::FullLevelOrder | Notation::PreorderKeys
        );
        let is_expected =
            self.options.is_strict || self.options.semilength() == Some(object.semilength());
        has_keys
            && piece.kind != Kind::Entry
            && self.frame().prefix == Prefix::None
            && !is_expected
            && text.parse().is_ok_and(|it: u64| {
                it > 1 && (object.semilength() < 2 || self.ledger.context().rows.contains(&it))
            })
    }

    /// Whether a line that reads as the empty word comes after longer ones, and so may be a listing.
    fn is_empty_list(&self, piece: &Piece, text: &str) -> bool {
        text == "[]"
            && piece.kind == Kind::Line
            && self.options.is_many
            && self.ledger.is_under_heading()
            && self.ledger.last > Some(0)
            && self.spelling().is_word()
            && self.plan.object.notation != Notation::Letters
    }

    /// Passes a piece that holds no row.
    pub(super) fn pass_mark<T>(&mut self, piece: &Piece) -> Step<T> {
        let fault = |reason: &str| Some(self.invalid(piece, Fault::misspelt(0, reason)));
        let fault = match piece.kind {
            Kind::Unclosed => fault("the text ends, but its list is not closed"),
            Kind::Markup if self.options.forbids_text && self.cutter.format != Format::Nexus => {
                fault("this is not data")
            }
            _ => None,
        };
        match piece.kind {
            Kind::Markup if fault.is_none() => {
                let (line, text) = (self.line(piece), piece.text(self.source.window()));
                self.ledger.skip_markup(line, &text);
            }
            Kind::Close => {
                self.ledger.mark(self.lists.pop().map_or(Break::None, |it| it.edge), None)
            }
            // It stays in the list that was asked for, so that its fault is seen.
            _ => {}
        }
        self.pass(piece);
        fault.map_or(Step::Passed, Step::invalid)
    }

    /// What is wrong at the start of a list: a broken row for a label, or that the list is empty.
    pub(super) fn fault_before(
        &mut self,
        peek: &Peek,
        holds: &Holds,
        name: &str,
    ) -> Option<InvalidRow> {
        let piece = Piece { kind: Kind::Line, bytes: peek.label.start..peek.reach, used: 0 };
        let fault = |at: usize, reason: &str| self.invalid(&piece, Fault::misspelt(at, reason));
        if !matches!(holds, Holds::Nothing) {
            let label = name.trim_start_matches([')', ']', '}', ';', ' ']);
            let is_row = label.chars().filter(|it| !it.is_ascii_digit()).count() > 3
                && self.plan.standing(&Frame::WHOLE, Span::new(label), self.ledger.context())
                    == Standing::Row;
            return is_row.then(|| {
                fault(0, "this stands before a list, but is neither its label nor in it")
            });
        }
        let name = name.to_lowercase();
        let has = |words: &[&str]| words.iter().any(|it| name.contains(it));
        let number =
            name.rsplit(|it: char| !it.is_ascii_digit() && it != '-').find(|it| !it.is_empty());
        let is_no_size = number
            .and_then(|it| it.parse().ok())
            .is_some_and(|it: i64| it < self.options.family.min_size().max(1) as i64);
        let is_listing =
            self.last_label.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(&shape(&name)))
                || has(&[
                    "actual",
                    "found",
                    "generated",
                    "got",
                    "mine",
                    "output",
                    "produced",
                    "result",
                ]);
        let row = fault(0, "this listing has nothing in it");
        if is_no_size || may_be_empty(&name) {
            if self.options.forbids_text {
                return Some(row);
            }
            self.ledger.skip_markup(row.line(), row.excerpt());
            return None;
        }
        Some(if is_listing { row } else { row.in_doubt(Doubt::EmptyList) })
    }

    /// The first row after a prompt on its line. A remark that quotes a later row is none.
    fn after_prompt<T>(
        &self,
        piece: &Piece,
        row: Span<'_>,
        partner: ReadPartner<T>,
    ) -> Option<Pair<T>> {
        let head = row.text.get(..200).unwrap_or(row.text);
        let asks = ["enter", "input"].iter().any(|it| head.to_lowercase().contains(it));
        let is_end = |it: char| ":?=>".contains(it) || asks && (it == ' ' || it.is_alphabetic());
        let ends = head.match_indices(is_end).map(|(at, end)| at + end.len()).take(60);
        let is_closed = |text: &str| text.matches(OPENERS).count() == text.matches(CLOSERS).count();
        let rows = ends
            .filter(|&end| head[..end].contains(char::is_alphabetic) && is_closed(&head[..end]));
        let is_row = |pair: &Pair<T>| {
            let sizes = || self.plan.likeness.objects.iter().map(Object::semilength);
            pair.object.as_ref().is_ok_and(|object| {
                match sizes().any(|it| it == object.semilength()) {
                    true => {
                        asks && self.options.is_sample
                            || !self.plan.likeness.objects.contains(object)
                    }
                    false => {
                        asks && (self.options.semilength() == Some(object.semilength())
                            || sizes().min() == Some(object.semilength() + 1))
                    }
                }
            })
        };
        rows.filter_map(|end| self.parse_row(piece, row.skip(end).trim(), partner)).find(is_row)
    }

    /// Deals with a piece that is no list. `wrapped` is it with the lines that continue it.
    pub(super) fn account<T>(
        &mut self,
        piece: &Piece,
        wrapped: &Piece,
        partner: ReadPartner<T>,
    ) -> Result<Step<T>, ReadError> {
        let (window, format) = (self.source.window(), self.cutter.format);
        let is_one_row = |text: &str| {
            format == Format::Json
                || self.frame().marks(content(text, format))
                || self.spelling().spells(text)
                || is_abridged(text)
        };
        if let Some(pair) = self.parse(wrapped, partner) {
            return Ok(self.take(wrapped, pair));
        }
        let piece = if wrapped.used > piece.used && is_one_row(&wrapped.text(window)) {
            wrapped
        } else {
            piece
        };
        let (text, line) = (piece.text(window), self.line(piece));
        if text.contains('\0') {
            return Err(ReadError::Binary { line });
        }
        let row = content(&text, format);
        let is_closing =
            piece.kind == Kind::Tail && row.text.chars().all(|it| " \t);,}].".contains(it));
        let is_gap = piece.kind == Kind::Entry && text.is_empty();
        if !self.options.is_strict
            && !is_gap
            && (is_closing || self.is_blank(text.trim_matches(['\u{feff}', '\u{1a}'])))
        {
            self.ledger.mark(Break::Soft, None);
            self.pass(piece);
            return Ok(Step::Passed);
        }
        if self.ledger.rows == 0
            && !self.options.is_strict
            && let Some(pair) = self.after_prompt(piece, row, partner)
        {
            return Ok(self.take(piece, pair));
        }
        let [cell, second] = self.frame().picks(row);
        let fault = cell.clone().and_then(|cell| self.spelling().read(cell)).err();
        let standing = self.standing(piece, row, fault.as_ref());
        if standing == Standing::Text && !self.options.forbids_text {
            let position = self.cutter.position(window, piece.bytes.start);
            match row.text {
                "" => self.ledger.skip_markup(line, &text),
                _ if piece.kind == Kind::Entry && !self.is_side_by_side() => {
                    self.ledger.skip_markup(line, &text)
                }
                _ => self.ledger.skip_text(line, row.text, self.options.is_many, |reason| {
                    InvalidRow::new(&text, position, Fault::misspelt(row.start, reason))
                }),
            }
            self.pass(piece);
            return Ok(Step::Passed);
        }
        let fault = match (fault, cell) {
            (Some(fault), Ok(cell)) if standing != Standing::Text => {
                self.spelling().explain(fault, cell)
            }
            (Some(fault), _) if standing != Standing::Text => fault,
            _ => Fault::misspelt(row.start, "this is not data"),
        };
        let mut object = self.invalid(piece, fault);
        if let Standing::Doubt(doubt) = standing
            && (!self.options.forbids_text || doubt == Doubt::Abridged)
        {
            object = object.in_doubt(doubt);
        }
        let partner = second.and_then(|cell| partner(self.plan.image.as_ref(), cell));
        let partner = partner.map_err(|fault| self.invalid(piece, fault));
        Ok(self.take(piece, Pair { line, object: Err(object), partner, part: 0 }))
    }

    fn is_side_by_side(&self) -> bool {
        self.cutter.list().is_some_and(|it| !it.is_bracketed())
    }

    fn standing(&self, piece: &Piece, row: Span<'_>, fault: Option<&Fault>) -> Standing {
        let context = self.ledger.context();
        let standing = || self.plan.standing(self.frame(), row, context);
        let is_keyed = row.text.starts_with(QUOTES) && row.text.contains(':');
        match self.lists.last().map(|it| &it.holds) {
            _ if self.options.is_strict => Standing::Row,
            _ if self.is_empty_list(piece, row.text) => Standing::Doubt(Doubt::EmptyList),
            _ if row.text.is_empty() && !piece.bytes.is_empty() => {
                // The mark of a comment may be the start of a word, as `//` is.
                let text = piece.text(self.source.window());
                let is_word = text
                    .split_whitespace()
                    .next()
                    .is_some_and(|it| self.plan.likeness.starts_as(it));
                if is_word { Standing::Row } else { Standing::Text }
            }

            Some(Holds::Lists) if is_keyed && !row.text[1..].starts_with("error") => Standing::Text,
            Some(Holds::Rows | Holds::RowsIn(_)) if !self.is_side_by_side() => match standing() {
                _ if is_abridged(row.text) => Standing::Doubt(Doubt::Abridged),
                Standing::Doubt(doubt) if fault.is_some_and(|it| it.is_spelt) => {
                    Standing::Doubt(doubt)
                }
                _ => Standing::Row,
            },
            _ => match standing() {
                Standing::Row if is_abridged(row.text) => Standing::Doubt(Doubt::Abridged),
                // A notation that was learnt from one listing says little of the next.
                Standing::Row
                    if self.plan.object.is_loose()
                        && !self.plan.is_named[0]
                        && context.is_full
                        && self.ledger.is_under_heading()
                        && fault.is_some_and(|it| !it.is_spelt) =>
                {
                    Standing::Doubt(Doubt::OtherListing)
                }
                Standing::Text if self.ledger.is_lost_again(row.text) => Standing::Row,
                // Only a check vouches for the program that wrote the text.
                standing if standing.may_be_prose() && !self.options.is_many => Standing::Text,
                standing => standing,
            },
        }
    }
}
