//! What the textbook says of each family: one file for each.

mod binary_tree;
mod gambler;
mod lattice_path;
mod noncrossing_matching;
mod noncrossing_partition;
mod parentheses;
mod permutation;
mod tableau;
mod tree;
mod triangulation;

use catalan_families::{Code, Family, UBig, WordStatistics};

use crate::Specimen;
use crate::laws::{Outcome, same};

/// A family with a textbook version.
pub trait Modelled: Family {
    /// Whether the family is the tree, which is itself under any code.
    const IS_TREE: bool = false;

    /// The text form of the specimen's object.
    fn textbook(specimen: &Specimen<'_>, code: Code) -> String;

    /// Whether `text` is an object of `semilength`, by the definition.
    fn is_valid(text: &str, semilength: usize) -> bool;

    /// The statistics of the specimen's object.
    fn textbook_statistics(specimen: &Specimen<'_>, code: Code) -> Vec<u64>;

    /// The object's big statistics.
    fn textbook_big_statistics(_: &Specimen<'_>, _: Code) -> Vec<UBig> {
        Vec::new()
    }

    /// Holds the operations of its own subject to the specimen's structure.
    ///
    /// # Errors
    /// With the first that differs.
    fn structure(&self, specimen: &Specimen<'_>, code: Code) -> Outcome;
}

/// Appends `number` in decimal. `write!` would take most of the time of a verification.
#[inline(always)]
fn push_number(text: &mut String, number: usize) {
    let digit = |number: usize| char::from(b'0' + (number % 10) as u8);
    match number {
        0..10 => text.push(digit(number)),
        10..100 => text.extend([digit(number / 10), digit(number)]),
        _ => text.push_str(&number.to_string()),
    }
}

/// Groups of numbers with commas between them, inside the outer and the inner `brackets`.
fn grouped(groups: impl IntoIterator<Item: AsRef<[usize]>>, brackets: [char; 4]) -> String {
    let mut text = String::with_capacity(96);
    text.push(brackets[0]);
    for (at, group) in groups.into_iter().enumerate() {
        text.extend((at > 0).then_some(','));
        push_list(&mut text, group.as_ref(), [brackets[1], brackets[2]]);
    }
    text.push(brackets[3]);
    text
}

fn push_list(text: &mut String, numbers: &[usize], [open, close]: [char; 2]) {
    text.push(open);
    for (at, &number) in numbers.iter().enumerate() {
        text.extend((at > 0).then_some(','));
        push_number(text, number);
    }
    text.push(close);
}

/// All of `0..len` if that is short, else an even spread: each operation may take linear time.
fn spread(len: usize) -> impl Iterator<Item = usize> {
    (0..len).step_by(len / 32 + 1)
}

/// Under contour, leaves become peaks, the root's children returns, and the height stays.
fn contour_statistics(word: &impl WordStatistics, specimen: &Specimen<'_>, code: Code) -> Outcome {
    let (tree, edges) = (specimen.plane.statistics(), specimen.tree.semilength() as u64);
    let leaves = tree[0].min(edges);
    match code {
        Code::Contour => same(
            "(peaks, height, returns, area)",
            (word.peaks(), word.height(), word.returns(), word.area()),
            (leaves, tree[1], tree[2], tree[4] - edges),
        ),
        _ => same(
            "(peaks, initial rises)",
            (word.peaks(), word.initial_rises()),
            (edges + 1 - tree[0], tree[2]),
        ),
    }
}
