//! A first row that shares its line with a prompt, as it does when the answer was not echoed.

use catalan_families::Object;
use itertools::Itertools;

use super::Rows;
use super::standing::{LONGEST_TEXT, Standing, TELLING};
use crate::read::doubt::Doubt;
use crate::read::guess::cut::Piece;
use crate::read::{Pair, ReadPartner};
use crate::spell::{CLOSERS, OPENERS, Span, whole};

impl Rows<'_> {
    /// What follows each possible prompt at the start of `row`, and whether a mark ends that prompt.
    fn after_prompts<'r>(&self, row: Span<'r>) -> Vec<(Span<'r>, bool)> {
        let after = |(at, last): (usize, char)| {
            let (prompt, spelling) = (&row.text[..at + last.len_utf8()], &self.plan.object);
            let is_marked = ":?=>：？".contains(last);
            // A title may end in the keys that its rows rearrange, so those need a mark before them.
            let is_sentence = last.is_alphabetic() && prompt.contains(' ') && !spelling.has_keys();
            let share =
                (is_marked || is_sentence).then(|| self.plan.likeness.share(prompt, spelling))?;
            let has_words = share.letters > 0 || prompt.chars().all(|it| it == '>');
            (has_words && share.stretch < TELLING)
                .then(|| (row.skip(prompt.len()).trim(), is_marked))
        };
        let is_first =
            self.ledger.rows == 0 && !self.options.is_strict && row.text.len() < LONGEST_TEXT;
        row.text.char_indices().take(if is_first { 200 } else { 0 }).filter_map(after).collect()
    }

    /// The valid row after a prompt. A title that quotes a later row of a listing is no prompt.
    pub(super) fn after_prompt<T>(
        &self,
        piece: &Piece,
        row: Span<'_>,
        partner: ReadPartner<T>,
    ) -> Option<Pair<T>> {
        let known = &self.plan.likeness;
        let may_repeat = self.options.is_sample || self.frame().partner.is_some();
        self.after_prompts(row).into_iter().find_map(|(rest, is_marked)| {
            let pair = self.parse_row(piece, rest, partner)?;
            let (object, size) = pair.object.as_ref().ok().map(|it| (it, it.semilength()))?;
            let is_smallest = size < 2
                && known.has_size_after(size)
                && !rest.text.chars().all(char::is_alphanumeric);
            let is_asked = size > 0 && self.options.semilength() == Some(size);
            let is_row = match known.objects.iter().map(Object::semilength).contains(&size) {
                true => may_repeat || !known.objects.contains(object),
                false => is_marked && (is_smallest || is_asked),
            };
            is_row.then_some(pair)
        })
    }

    /// The standing of a broken row after a prompt. It is a sure row only in the rows' frame, or
    /// with a bracket left open.
    pub(super) fn broken_after_prompt(&self, row: Span<'_>) -> Option<Standing> {
        let (plan, frame) = (&self.plan, self.frame());
        let mut marked = self.after_prompts(row).into_iter().filter(|it| it.1);
        marked.find_map(|(rest @ Span { text, .. }, _)| {
            let is_begun = plan.likeness.starts_as(text.get(..4).unwrap_or(text))
                && whole(text).is_none()
                || plan.likeness.share(text, &plan.object).head > 2;
            let is_open = text.matches(OPENERS).count() != text.matches(CLOSERS).count();
            let is_sure = frame.marks(rest) || is_begun && is_open;
            let is_row = plan.standing(frame, rest, self.ledger.context()) == Standing::Row
                && !plan.is_other_field(frame, row);
            let standing =
                if is_sure { Standing::Row } else { Standing::Doubt(Doubt::RowOrRemark) };
            (is_row && (is_sure || is_begun || frame.is_filled_by(rest))).then_some(standing)
        })
    }
}
