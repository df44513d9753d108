//! Reading a file row by row.

use std::io::Read;

use catalan_families::FamilyKind;

use super::cells::{Columns, content};
use super::column::Want;
use super::framing::{Frame, Framer, Framing, Place};
use super::plan::{Plan, Shape, Spelling};
use super::skips::{Skips, is_blank};
use super::source::Source;
use super::table::Query;
use super::{InvalidRow, Pair, ReadError, ReadOptions, opening, packed};
use crate::Notation;
use crate::spell::{Fault, Span};

/// Reads an image in its spelling, or a value.
pub(super) type ReadPartner<T> = fn(Option<Spelling>, Span<'_>) -> Result<T, Fault>;

#[derive(Debug)]
pub(super) struct Rows<'a> {
    source: Source<'a>,
    framer: Framer,
    plan: Plan,
    /// The letters for up and down, if a row is nothing but a word of those.
    letters: Option<[u8; 2]>,
    skips: Skips,
    evidence: Evidence,
    has_failed: bool,
}

/// What the rows so far show of whether the plan fits the file.
#[derive(Debug, Clone, Copy)]
enum Evidence {
    Nothing,
    /// Only objects that chance could give, from this line on.
    Slight(u64),
    /// A larger object, or a fault that will be reported.
    Enough,
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        stream: impl Read + 'a,
        options: &ReadOptions,
        query: &Query,
    ) -> Result<Self, ReadError> {
        for want in [Some(query.object), query.partner] {
            if let Some(Want::Objects { family, notation: Some(notation), .. }) = want {
                notation.check(family)?;
            }
        }
        let mut source = Source::new(stream)?;
        let (framing, table) = match options.shape {
            Some(shape) => (shape.framing, None),
            None => opening::decide(&mut source, query, options)?,
        };
        let plan = Plan::new(framing, table.as_ref(), query, options);
        let is_plain =
            framing == Framing::Lines && plan.shape.columns == Columns::WHOLE && !plan.is_pair;
        let letters = packed::letters(plan.object.notation)
            .filter(|_| is_plain && plan.object.family != FamilyKind::Gambler);
        let (framer, skips) = (Framer::new(framing), Skips::default());
        let evidence = if plan.is_guess { Evidence::Nothing } else { Evidence::Enough };
        Ok(Self { source, framer, plan, letters, skips, evidence, has_failed: false })
    }

    pub(super) fn shape(&self) -> Shape {
        self.plan.shape
    }

    pub(super) fn notation(&self) -> Notation {
        self.plan.object.notation
    }

    /// The next line's number, bits and steps, if it is just a short word.
    #[inline]
    pub(super) fn next_packed(&mut self, accept: impl FnOnce(u64, u64, usize) -> bool) -> bool {
        let Some((bits, steps, used)) =
            self.letters.and_then(|it| packed::line(self.source.window(), it))
        else {
            return false;
        };
        let is_taken = accept(self.framer.line, bits, steps);
        if is_taken {
            self.source.consume(used);
            self.framer.line += 1;
            self.skips.count_data();
        }
        is_taken
    }

    /// The next row of data, with what `partner` makes of its second cell.
    pub(super) fn next<T>(
        &mut self,
        partner: ReadPartner<T>,
    ) -> Option<Result<Pair<T>, ReadError>> {
        let row = self.next_row(partner);
        let is_slight = |pair: &Pair<T>| {
            pair.partner.is_ok()
                && pair.object.as_ref().is_ok_and(|it| self.plan.could_be_chance(it))
        };
        let before = self.evidence;
        self.evidence = match (&row, before) {
            (Some(Ok(pair)), Evidence::Nothing) if is_slight(pair) => Evidence::Slight(pair.line),
            (Some(Ok(pair)), Evidence::Slight(_)) if is_slight(pair) => before,
            _ => Evidence::Enough,
        };
        let Evidence::Slight(line) = before else { return row };
        let has_unread = self.skips.has_prose() || self.plan.column_note().is_some();
        let doubt = ReadError::Unconfirmed { line, notation: self.notation() };
        row.or(has_unread.then_some(Err(doubt)))
    }

    fn next_row<T>(&mut self, partner: ReadPartner<T>) -> Option<Result<Pair<T>, ReadError>> {
        while !self.has_failed {
            let before = self.framer.clone();
            let outcome = match self.framer.next(self.source.window(), self.source.is_done()) {
                None if self.source.is_done() => break,
                None => self.source.extend(0, self.framer.line).map(|()| None),
                Some((used, frame)) => {
                    let pair = frame.map_or(Ok(None), |frame| self.read(&frame, partner));
                    if let Ok(Some(Pair { object: Ok(object), .. })) = &pair
                        && let Some(prose) = self.skips.interruption(object.semilength())
                    {
                        // The row after it is read again next time.
                        self.framer = before;
                        let (line, object) = (prose.line(), Err(prose.clone()));
                        return Some(Ok(Pair { line, object, partner: Err(prose) }));
                    }
                    self.source.consume(used);
                    pair
                }
            };
            self.has_failed = outcome.is_err();
            if let Some(outcome) = outcome.transpose() {
                self.skips.count_data();
                return Some(outcome);
            }
        }
        None
    }

    /// The row in `frame`, unless it is skipped.
    fn read<T>(
        &mut self,
        frame: &Frame,
        partner: ReadPartner<T>,
    ) -> Result<Option<Pair<T>>, ReadError> {
        let (text, line, plan) = (frame.text(self.source.window()), frame.start.0, &self.plan);
        if text.contains('\0') {
            return Err(ReadError::Binary { line });
        }
        let invalid = |fault: Fault| InvalidRow::new(&text, frame.start, fault);
        if frame.place == Place::Unclosed {
            let row = invalid(Fault::misspelt(0, "the text ends, but its list is not closed"));
            return Ok(Some(Pair { line, object: Err(row.clone()), partner: Err(row) }));
        }
        if !plan.is_strict && is_blank(&text, plan.object.notation) {
            return Ok(None);
        }
        let [first, second] = plan.cells(content(&text));
        let cell = first.as_ref().ok().copied();
        let object = first.and_then(|cell| plan.object.parse(cell));
        if object.is_err() && !plan.is_strict && self.skips.skip(plan, frame, &text, cell) {
            return Ok(None);
        }
        let explain =
            |fault: Fault| cell.into_iter().fold(fault, |it, cell| plan.object.explain(it, cell));
        let partner = second.and_then(|cell| partner(plan.image, cell)).map_err(invalid);
        Ok(Some(Pair { line, object: object.map_err(explain).map_err(invalid), partner }))
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let is_list = self.framer.lists > 0 || self.framer.framing == Framing::Words;
        let list = is_list.then(|| "read as a list, with one row for each entry".to_owned());
        let how = self.plan.notation_notes().chain(list).chain(self.plan.column_note());
        how.filter(|_| self.skips.has_data()).chain(self.skips.note()).collect()
    }
}
