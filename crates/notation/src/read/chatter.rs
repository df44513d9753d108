//! Telling a title or a total from a broken object. In doubt it is a broken object.

use catalan_families::FamilyKind;
use itertools::Itertools;

use crate::Notation;
use crate::notation::Subject;
use crate::spell::{self, is_null};

/// The characters that carry an object in a notation, as opposed to those that separate them.
fn alphabet(notation: Notation) -> String {
    match notation.subject() {
        Subject::Word if notation != Notation::A014486 => {
            spell::letters(notation).concat().to_lowercase()
        }
        _ if matches!(notation, Notation::Nested | Notation::Brackets | Notation::Sage) => {
            "[].".to_owned()
        }
        _ if matches!(notation, Notation::Newick | Notation::Product) => "()".to_owned(),
        _ => "0123456789".to_owned(),
    }
}

/// Whether `text`, which is no object in `notation`, is meant as something else. `counts` are the
/// numbers of rows so far that a total could state.
pub(super) fn is_chatter(
    text: &str,
    family: FamilyKind,
    notation: Notation,
    counts: [u64; 2],
) -> bool {
    let alphabet = alphabet(notation);
    let is_own = |letter: char| alphabet.contains(letter.to_ascii_lowercase());
    let first = text.split_whitespace().next().unwrap_or_default();
    if text.len() > 100_000
        || text.contains(|it: char| it.is_control() && !it.is_whitespace()) && text.contains(is_own)
        || is_null(text)
        || is_crash(text, counts[0] > 0)
        || is_unfilled(text, &is_own)
    {
        return false;
    }
    let is_total = first.parse().is_ok_and(|it: u64| it > 1 && counts.contains(&it))
        && !first.starts_with('0');
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        let is_word = text.len() > 1 && text.bytes().all(|byte| byte <= b'1');
        let is_run =
            matches!(notation, Notation::Digits | Notation::ShortDigits | Notation::A014486)
                || notation.subject() == Subject::Word && text.contains(is_own);
        let could_be_steps = text.contains(is_own) || is_own('1') && text.len() > 3;
        let stands_apart = !could_be_steps || counts[0] == 0;
        return is_total
            || !is_word && !is_run && stands_apart && !is_another_notation(text, family);
    }
    let is_rule = text.chars().all(|it| "-=*_~+|: {}`".contains(it)) && !text.contains(is_own);
    if is_rule && !is_another_notation(text, family) {
        return true;
    }
    let is_object =
        |word: &str| spell::parse(notation, family, word).is_ok_and(|it| it.semilength() > 1);
    let quotes_object = !is_total && text.split_whitespace().any(is_object);
    if is_another_notation(text, family) || quotes_object || text.starts_with('#') {
        return false;
    }
    if matches!(notation, Notation::Newick | Notation::Product) {
        return !text.trim_start_matches(['"', '\'']).starts_with('(')
            && text.matches(is_own).count() * 4 < text.len();
    }
    is_prose(text, is_total, &is_own)
}

/// Whether `text` is what a program prints when it fails. Before the data, `error` may be a heading.
fn is_crash(text: &str, has_data: bool) -> bool {
    const SIGNS: [&str; 6] =
        ["Traceback", "Segmentation fault", "panicked at", "Exception", "Error", "Killed"];
    let first = text.split(|it: char| !it.is_alphabetic()).next().unwrap_or_default();
    let is_alarm = |word: &&str| first.eq_ignore_ascii_case(word);
    let is_message = has_data || text.contains([' ', ':']) && !text.contains([',', '\t']);
    is_message
        && (SIGNS.iter().any(|it| text.contains(it))
            || ["error", "fatal", "failed", "aborted"].iter().any(is_alarm))
}

/// Whether `text` is a run of the notation's letters and one other, as a buffer that was not filled is.
fn is_unfilled(text: &str, is_own: &dyn Fn(char) -> bool) -> bool {
    let mut others = text.chars().filter(|&it| !is_own(it));
    text.len() > 3 && text.chars().all(char::is_alphabetic) && others.all_equal()
}

/// Whether `text` numbers a table's columns, as pandas does from 0 and R from 1.
pub(super) fn is_column_numbers(text: &str) -> bool {
    let numbers = text.split([' ', '\t', ',', '[', ']']).filter(|it| !it.is_empty());
    numbers
        .zip(usize::from(text.starts_with("[,"))..)
        .all(|(found, number)| found.parse() == Ok(number))
}

/// Short words are left out: `n` is a header sooner than a path.
fn is_another_notation(text: &str, family: FamilyKind) -> bool {
    let is_short_word = text.len() < 4 && text.chars().all(char::is_alphanumeric);
    Notation::of(family).filter(|&it| spell::is_evident(it, [text].into_iter())).any(|it| {
        match spell::parse(it, family, text) {
            Ok(object) => !is_short_word || it != Notation::Product && object.semilength() > 0,
            Err(fault) => {
                fault.is_spelt
                    && text.len() > 3
                    && it.subject() == Subject::Word
                    && it != Notation::Signs
            }
        }
    })
}

/// Prose has words that are not the notation's, and neither starts with nor is mostly an object.
fn is_prose(text: &str, is_total: bool, is_own: &dyn Fn(char) -> bool) -> bool {
    let is_foreign = |word: &&str| {
        let (own, len) = (word.matches(is_own).count(), word.chars().count());
        let is_nearly_own = len > 1 && own == len
            || len > 3 && 4 * own >= 3 * len
            || len > 3
                && (word.chars().take(4).all(is_own) || word.chars().rev().take(4).all(is_own))
                && !is_own('1');
        word.starts_with(char::is_alphabetic) && !is_nearly_own && !is_null(word)
    };
    let words = || text.split(|it: char| !it.is_alphanumeric()).filter(is_foreign);
    let Some(first_word) = words().next() else { return false };
    let is_filler = |it: char| it.is_whitespace() || ",;./-()[]{}\"'".contains(it);
    // A number is one piece of an object however long, unless its digits are letters of a word.
    let pieces = |text: &str| match is_own('9') {
        true => {
            text.split(|it: char| !it.is_alphanumeric()).filter(|it| it.starts_with(is_own)).count()
        }
        false => {
            text.split(|it: char| it.is_whitespace()).map(|it| it.matches(is_own).count()).sum()
        }
    };
    let head = &text[..first_word.as_ptr().addr() - text.as_ptr().addr()];
    let is_count = is_total && head.split_whitespace().count() == 1;
    let starts_as_object =
        !is_count && pieces(head) >= 3 && head.chars().all(|it| is_own(it) || is_filler(it));
    let foreign: usize = words().map(str::len).sum();
    let is_mostly_object = pieces(text) > 2 * foreign
        && text.chars().all(|it| it.is_alphanumeric() || is_own(it) || is_filler(it));
    !starts_as_object && !is_mostly_object
}
