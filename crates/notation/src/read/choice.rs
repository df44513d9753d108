//! Telling the column that is meant from those beside it.

use catalan_families::FamilyKind;
use itertools::Itertools;

use super::column::{Reading, Want};
use super::packed;
use crate::Notation;
use crate::spell::{self, Span};

/// The columns that read at least half as well as the best, so that a clean copy in a later column
/// cannot hide a fault in the first. One that is headed by the family's name stands alone.
pub(super) fn contenders(
    mut readings: Vec<Reading>,
    want: Want,
    cut: &[Vec<Span<'_>>],
) -> Vec<Reading> {
    let scores: [fn(&Reading) -> usize; 3] = [|it| it.telling, |it| it.valid, |it| it.spelt];
    if let Some(score) = scores.into_iter().find(|score| readings.iter().any(|it| score(it) > 0)) {
        let most = readings.iter().map(score).max().unwrap_or(0);
        readings.retain(|it| 2 * score(it) > most);
    }
    match readings.iter().position(|it| readings.len() > 1 && is_headed(it.index, want, cut)) {
        Some(at) => vec![readings.swap_remove(at)],
        None => readings,
    }
}

/// Whether the family's name heads the column at `index`, or is its key in a record.
pub(super) fn is_headed(index: usize, want: Want, cut: &[Vec<Span<'_>>]) -> bool {
    let heads = cut.iter().take(8).filter_map(|cells| cells.get(index)?.text.split(':').next());
    let mut families = heads
        .filter(|head| head.len() < 40)
        .filter_map(|head| head.trim_matches(['"', '\'']).parse::<FamilyKind>().ok());
    families.any(|named| want.family() == Some(named))
}

/// Whether the numbers among `texts`, at least three, each rise by one or start again.
pub(super) fn counts_up<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Vec<u64> = texts.filter_map(|text| text.parse().ok()).collect();
    numbers.len() > 2
        && numbers.windows(2).all(|it| it[1] == numbers[0] || it[0].checked_add(1) == Some(it[1]))
        && !numbers.iter().all_equal()
}

/// Whether `text` has only the letters of `notation`, which are not digits, and is no word of it.
pub(super) fn is_broken_word(text: &str, (family, notation): (FamilyKind, Notation)) -> bool {
    let has_own_letters = packed::letters(notation).is_some_and(|letters| {
        text.bytes().all(|byte| letters.contains(&byte) && !byte.is_ascii_digit() && byte != b'.')
    });
    has_own_letters && spell::parse(notation, family, text).is_err()
}

pub(super) fn clash_among(readings: &[Reading]) -> Option<[usize; 2]> {
    let (first, others) = readings.split_first()?;
    others.iter().find(|other| !first.agrees_with(other)).map(|other| [first.index, other.index])
}
