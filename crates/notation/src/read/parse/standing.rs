//! What a line is, if it is no object: an invalid row, or text that is not data.

use itertools::Itertools;

use super::failure::{Failure, failure};
use crate::Notation;
use crate::read::choose::{Likeness, Plan};
use crate::read::cut::{Frame, Prefix, Split};
use crate::read::doubt::Doubt;
use crate::spell::{CLOSERS, OPENERS, Span, Spelling, is_abridged, is_null, is_permutation};

/// A longer line is no title.
const LONGEST_TEXT: usize = 100_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Standing {
    Text,
    Row,
    /// It cannot be skipped, but is no evidence of a fault either, for this reason.
    Doubt(Doubt),
}

impl Standing {
    pub(in crate::read) fn may_be_prose(self) -> bool {
        matches!(
            self,
            Self::Text | Self::Doubt(Doubt::Failure | Doubt::EmptyList | Doubt::WordsInList)
        )
    }
}

/// What stands before a line.
#[derive(Debug, Clone, Copy)]
pub(in crate::read) struct Context {
    /// The rows in all, and in the last listing: what a total may state.
    pub(in crate::read) rows: [u64; 2],
    /// Whether the last listing has as many rows as its size has objects.
    pub(in crate::read) is_full: bool,
    /// Whether the rows are samples, of which there may always be more.
    pub(in crate::read) is_sample: bool,
}

impl Context {
    fn is_total(self, word: &str) -> bool {
        !word.starts_with('0')
            && word.parse().is_ok_and(|it: u64| it > 1 && self.rows.contains(&it))
    }
}

impl Plan {
    /// A line that shares the rows' prefix, keys, columns or alphabet is a row.
    pub(in crate::read) fn standing(
        &self,
        frame: &Frame,
        row: Span<'_>,
        context: Context,
    ) -> Standing {
        let has_data = context.rows[0] > 0;
        let [cell, _] = frame.picks(row);
        let cell = cell.ok().map(|it| it.text);
        let is_total = |text: &str| {
            let mut words = text.split([' ', ',', ';', '\t', '=', ':']);
            words.any(|it| context.is_total(it) || it.eq_ignore_ascii_case("total"))
        };
        let may_be_traversal = self.object.notation == Notation::PreorderKeys && !self.is_named[0];
        let is_header = cell
            .is_none_or(|it| it.contains(char::is_alphabetic) && !self.likeness.starts_as(it))
            && !(has_data && row.text.contains(char::is_numeric));
        let is_statement = self.setting.format.has_statements() && row.text.starts_with('(');
        let is_unread = self.likeness.unread_len == Some(row.text.len());
        if row.text.len() > LONGEST_TEXT || is_statement || is_unread {
            return Standing::Row;
        }
        let failure = failure(row.text, has_data);
        let is_lost_cell = has_data
            && !frame.is_whole()
            && cell.is_some_and(|it| {
                is_null(it) && !row.text.replacen(it, "", 1).contains(char::is_alphabetic)
            });
        if failure == Some(Failure::Sure) || is_lost_cell {
            Standing::Row
        } else if self.is_other_field(frame, row)
            || self.is_headed && cell.is_some_and(|it| it.parse() == Ok(self.object.family))
            || is_list_index(row.text) && (!frame.is_whole() || self.object.is_word())
            || is_ruled_heading(row.text)
        {
            Standing::Text
        } else if is_abridged(row.text) && !row.text.contains(char::is_alphabetic)
            || row.text.contains(" more") && is_abridged(row.text)
        {
            Standing::Doubt(Doubt::Abridged)
        } else if may_be_traversal
            && cell.is_some_and(|it| {
                is_permutation(it) && !context.is_total(it) && it.contains([' ', ','])
            })
        {
            Standing::Doubt(Doubt::OtherOrder)
        } else if frame.marks(row) {
            let is_summary =
                cell.is_some_and(|it| is_total(it) && !self.is_like_object(it, context));
            if is_summary { Standing::Text } else { Standing::Row }
        } else if !frame.is_whole() && !has_data && is_column_numbers(row.text) {
            Standing::Text
        } else if has_data && frame.prefix.is_begun_by(row)
            || self.is_like_object(row.text, context) && !self.is_picture(frame, row.text)
            || frame.split != Split::Whole
                && cell.is_some_and(|it| !is_scrap(it) && self.is_like_object(it, context))
            || frame.is_filled_by(row) && !is_header && !is_rule(row.text) && !is_total(row.text)
        {
            Standing::Row
        } else if self.quotes_object(row.text, context) {
            Standing::Doubt(Doubt::QuotesObject)
        } else if has_data && is_empty_listing(row.text) {
            Standing::Doubt(Doubt::EmptyList)
        } else if failure == Some(Failure::Possible) {
            Standing::Doubt(Doubt::Failure)
        } else if has_data && self.likeness.entries_of(cell.unwrap_or(row.text)).is_some() {
            Standing::Doubt(Doubt::WordsInList)
        } else {
            Standing::Text
        }
    }

    /// Whether `row` has another label than the one that was asked for, or is another traversal of
    /// a tree than its preorder.
    fn is_other_field(&self, frame: &Frame, row: Span<'_>) -> bool {
        let (Prefix::Label(own), Some((label, _))) =
            (&frame.prefix, row.text.split_once([':', '=']))
        else {
            return false;
        };
        let is_preorder = |it: &str| it.to_lowercase().contains("pre");
        let is_traversal = self.object.notation == Notation::PreorderKeys
            && label.to_lowercase().contains("order");
        !frame.marks(row)
            && (self.is_picked || is_traversal && is_preorder(own) && !is_preorder(label))
    }

    /// Whether `text`, which lacks the rows' label, is a line of a drawing that goes with a row.
    fn is_picture(&self, frame: &Frame, text: &str) -> bool {
        let is_row = text.len() > 3 && self.object.spells(text) || self.likeness.starts_as(text);
        matches!(frame.prefix, Prefix::Label(_))
            && !self.object.is_word()
            && !is_row
            && !text.contains(',')
    }

    /// Whether `text`, which is no object, is in the objects' alphabet or another of the family's.
    fn is_like_object(&self, text: &str, context: Context) -> bool {
        let (spelling, has_data) = (&self.object, context.rows[0] > 0);
        let alphabet = alphabet(spelling);
        let is_own = |letter: char| letter.to_lowercase().any(|it| alphabet.contains(it));
        // What a function that prints and returns nothing leaves after its listing.
        if is_null(text) || text == "-1" {
            return !context.is_full || context.is_sample;
        }
        if spelling.is_alphabetic() && spelling.spells(text) {
            return true;
        }
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            let is_word = text.len() > 1 && text.bytes().all(|byte| byte <= b'1');
            let is_run = matches!(
                spelling.notation,
                Notation::Digits | Notation::ShortDigits | Notation::A014486 | Notation::Index
            ) || spelling.is_word()
                && text.len() > 1
                && text.chars().filter(|&it| is_own(it)).count() * 2 > text.len();
            let could_be_steps = match has_data {
                true if context.is_full => {
                    text.chars().all(is_own) && context.rows[0] > 1 || is_own('1') && text.len() > 3
                }
                _ => text.contains(is_own) && (has_data || !self.likeness.is_announced_by(text)),
            };
            return !context.is_total(text)
                && (is_word || is_run || could_be_steps || is_another_notation(text, spelling));
        }
        let is_brackets = text.len() > 1 && text.chars().all(|it| "()[]{}<> ".contains(it));
        let has_control = text.contains(|it: char| it.is_control() && !it.is_whitespace());
        if is_brackets
            || self.likeness.starts_as(text) && !text.chars().all(char::is_alphabetic)
            || is_another_notation(text, spelling)
            || has_control && text.contains(is_own) && !text.contains(' ')
        {
            return true;
        }
        // A tuple with `inf` or `n/a` for one of its numbers.
        let fields = text.split([',', ';', '\t', ' ']).filter(|it| !it.is_empty());
        let numbers = fields.clone().filter(|it| it.parse::<i64>().is_ok()).count();
        if numbers > 1
            && fields.count() == numbers + 1
            && self.likeness.lengths.contains(&(numbers + 1))
        {
            return true;
        }
        let is_bare = |entry: &str| !entry.contains(char::is_alphabetic);
        let entries = self.likeness.entries_of(text).into_iter().flatten().counts_by(is_bare);
        if entries.contains_key(&true) && entries.get(&true) >= entries.get(&false) {
            return true;
        }
        let words = Likeness::words_of(text);
        let known = words.clone().filter(|it| self.likeness.words.contains(*it)).count();
        if !spelling.is_word() && 2 * known > words.count() && text.contains(['(', '[', ' ']) {
            return true;
        }
        let is_word = spelling.is_word()
            && text.starts_with(spelling.letters()[0])
            && text.chars().all(is_own);
        if !is_word && (text.parse::<f64>().is_ok_and(|it| it.fract() != 0.0) || is_rule(text)) {
            return false;
        }
        text.starts_with('#') && !text.contains(' ')
            || is_unfilled(text, spelling, &is_own)
            || text.contains(is_own) && !is_prose(text, spelling, context, &is_own)
    }

    /// Whether a word of `text`, what follows a label or a pair of brackets is a telling object. A
    /// run of digits like the rows counts even if it is invalid, since nothing else marks it as one.
    fn quotes_object(&self, text: &str, context: Context) -> bool {
        let tails = text.match_indices([':', '=', '>']).map(|(at, _)| text[at + 1..].trim());
        let brackets = text.find(OPENERS).zip(text.rfind(CLOSERS));
        let brackets = brackets.and_then(|(start, end)| text.get(start..=end));
        let words = text.split_whitespace().map(|it| it.trim_end_matches(['.', ':', ',']));
        let is_object = |text: &str| {
            let is_number = text.bytes().all(|it| it.is_ascii_digit());
            let least = if self.object.is_word() && !is_number || text.len() > 8 { 2 } else { 3 };
            let object = self.object.parse(text).ok().filter(|it| it.semilength() >= least);
            !context.is_total(text)
                && (object.is_some_and(|it| self.object.is_telling(text, &it))
                    || self.likeness.has_run_like(text))
        };
        words.take(64).chain(tails.take(8)).chain(brackets).any(is_object)
    }
}

/// The characters that carry an object, as opposed to those that separate them.
fn alphabet(spelling: &Spelling) -> String {
    match spelling.notation {
        _ if spelling.is_word() => spelling.letters().concat().to_lowercase(),
        Notation::Brackets | Notation::Sage => "[].".to_owned(),
        Notation::Nested | Notation::Bracketed => "()[]{}".to_owned(),
        Notation::Newick | Notation::Product => "()".to_owned(),
        _ => "0123456789".to_owned(),
    }
}

/// Whether `label` is that of a list that a right program leaves empty.
pub(super) fn may_be_empty(label: &str) -> bool {
    let words = ["diff", "duplicate", "error", "extra", "fail", "invalid", "missing", "warn"];
    words.iter().any(|it| label.to_lowercase().contains(it))
}

/// Whether `text` is a label with nothing for its value, as in `Iterative: []`.
fn is_empty_listing(text: &str) -> bool {
    text.rsplit_once([':', '=']).is_some_and(|(label, value)| {
        let value = value.trim();
        (["[]", "{}", "set()"].contains(&value) || is_null(value)) && !may_be_empty(label)
    })
}

/// Whether `text` numbers an entry of one of R's lists, as `[[2]]` does.
fn is_list_index(text: &str) -> bool {
    let number = text.strip_prefix("[[").and_then(|it| it.strip_suffix("]]"));
    number.is_some_and(|it| it.parse::<u32>().is_ok())
}

/// Whether `text` is a ruled line or a fence.
pub(super) fn is_rule(text: &str) -> bool {
    text.chars().all(|it| "-=*_~+|: `#─━═".contains(it))
        && text.chars().dedup_with_count().any(|it| it.0 > 2)
}

/// Whether `text` is a number between two rules, as `--- 3 ---` is.
fn is_ruled_heading(text: &str) -> bool {
    let words = text.split(' ').collect_tuple();
    words.is_some_and(|(a, number, b)| a == b && is_rule(a) && number.parse::<u16>().is_ok())
}

/// Whether a cell is too slight to make a row of a line of prose.
fn is_scrap(text: &str) -> bool {
    text.len() <= 1
        || text.parse::<u16>().is_ok()
        || text.len() < 4 && !text.contains(char::is_alphabetic)
}

/// Whether `text` is a run of a word's letters and one other, as a buffer that was not filled is.
fn is_unfilled(text: &str, spelling: &Spelling, is_own: &dyn Fn(char) -> bool) -> bool {
    let mut others = text.chars().filter(|&it| !is_own(it));
    let is_one_case = !text.contains(char::is_lowercase) || text.chars().all_equal();
    spelling.is_word()
        && text.len() > 3
        && text.chars().all(char::is_alphabetic)
        && is_one_case
        && others.all_equal()
}

/// Whether `text` numbers a table's columns, as pandas does from 0 and R from 1.
fn is_column_numbers(text: &str) -> bool {
    let numbers = text.split([' ', '\t', ',', '[', ']']).filter(|it| !it.is_empty());
    numbers
        .zip(usize::from(text.starts_with("[,"))..)
        .all(|(found, number)| found.parse() == Ok(number))
}

/// Short words are left out: `n` is a header sooner than a path.
fn is_another_notation(text: &str, own: &Spelling) -> bool {
    let is_short_word = text.len() < 4 && text.chars().all(char::is_alphanumeric);
    let is_number = text.bytes().all(|it| it.is_ascii_digit());
    Spelling::fixed(own.family, &[text]).any(|it| match it.parse(text) {
        Ok(object) if is_number => object.semilength() > 1,
        Ok(object) => !is_short_word || it.notation != Notation::Product && object.semilength() > 0,
        Err(fault) => {
            let is_telling = it.is_word() && it.notation != Notation::Signs;
            fault.is_spelt
                && text.len() > 3
                && is_telling
                && !text.contains(char::is_lowercase)
                && text.contains(|it| it != '.')
        }
    })
}

/// Prose has words that are not the notation's, and neither starts with nor is mostly an object.
fn is_prose(
    text: &str,
    spelling: &Spelling,
    context: Context,
    is_own: &dyn Fn(char) -> bool,
) -> bool {
    let is_foreign = |word: &&str| {
        let (own, len) = (word.matches(is_own).count(), word.chars().count());
        let has_own_end =
            word.chars().take(4).all(is_own) || word.chars().rev().take(4).all(is_own);
        let is_nearly_own = len > 1 && own == len
            || len > 4 && 4 * own >= 3 * len && !word.starts_with(char::is_alphabetic)
            || len > 4 && (5 * own >= 4 * len || has_own_end && !is_own('9'));
        word.contains(char::is_alphabetic) && !is_nearly_own && !is_null(word)
    };
    let words = || text.split(|it: char| !it.is_alphanumeric()).filter(is_foreign);
    let Some(first_word) = words().next() else {
        // With no words, a line of a word's letters has few other numbers.
        let is_other = |it: char| it.is_ascii_digit() && !is_own(it);
        return !is_own('9')
            && spelling.notation != Notation::Bracketed
            && text.matches(is_other).count() >= text.matches(is_own).count();
    };
    let is_filler = |it: char| it.is_whitespace() || ",;./-()[]{}\"'".contains(it);
    // A number is one piece of an object however long, unless its digits are letters of a word.
    let pieces = |text: &str| match is_own('9') {
        true => {
            text.split(|it: char| !it.is_alphanumeric()).filter(|it| it.starts_with(is_own)).count()
        }
        false => text.matches(is_own).count(),
    };
    let head = &text[..first_word.as_ptr().addr() - text.as_ptr().addr()];
    let is_count = head.split_whitespace().exactly_one().is_ok_and(|it| context.is_total(it));
    let has_labels =
        matches!(spelling.notation, Notation::Newick | Notation::Product | Notation::Bracketed);
    let starts_as_object = match has_labels {
        true => {
            head.trim_start_matches(['"', '\'']).starts_with('(')
                && text.matches(is_own).count() * 8 >= text.len()
        }
        false => {
            !is_count && pieces(head) >= 3 && head.chars().all(|it| is_own(it) || is_filler(it))
        }
    };
    let foreign: usize = words().map(str::len).sum();
    let is_mostly_object = pieces(text) > 2 * foreign
        && text.chars().all(|it| it.is_alphanumeric() || is_own(it) || is_filler(it));
    !starts_as_object && !is_mostly_object
}
