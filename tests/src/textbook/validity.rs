//! Whether a text is an object of semilength `n`, by each family's own definition.

use itertools::Itertools;

fn numbers(text: &str) -> Vec<usize> {
    let runs = text.as_bytes().split(|byte| !byte.is_ascii_digit()).filter(|run| !run.is_empty());
    runs.map(|run| run.iter().fold(0, |sum, digit| 10 * sum + usize::from(digit - b'0'))).collect()
}

/// Łukasiewicz's condition: some child is still to come until the very end.
pub fn tree(text: &str, n: usize) -> bool {
    let counts = numbers(text);
    let to_come = counts.iter().try_fold(1_usize, |open, count| Some(open.checked_sub(1)? + count));
    counts.len() == n + 1 && to_come == Some(0)
}

/// `n` of each letter, and never more of `down` than of `up` so far.
pub fn ballot(text: &str, n: usize, [up, down]: [u8; 2]) -> bool {
    let lead = text.bytes().try_fold(0_usize, |lead, letter| {
        let (is_up, is_down) = (letter == up, letter == down);
        (lead + usize::from(is_up)).checked_sub(is_down.into()).filter(|_| is_up | is_down)
    });
    text.len() == 2 * n && lead == Some(0)
}

/// The fortune starts at 1 and first reaches 0 with the last bet.
pub fn gambler(text: &str, n: usize) -> bool {
    let fortune = text.bytes().try_fold(1_usize, |fortune, bet| {
        let is_a_bet = fortune > 0 && matches!(bet, b'W' | b'L');
        is_a_bet.then(|| fortune + 2 * usize::from(bet == b'W') - 1)
    });
    text.len() == 2 * n + 1 && fortune == Some(0)
}

/// The grammar T = `.` | `[`T`,`T`]`, with `n` nodes.
pub fn binary_tree(text: &str, n: usize) -> bool {
    fn after(text: &[u8]) -> Option<&[u8]> {
        match text {
            [b'.', rest @ ..] => Some(rest),
            [b'[', rest @ ..] => after(after(rest)?.strip_prefix(b",")?)?.strip_prefix(b"]"),
            _ => None,
        }
    }
    text.len() == 4 * n + 1 && after(text.as_bytes()) == Some(&[])
}

/// m - 3 different diagonals of the m-gon, of which no two cross.
pub fn triangulation(text: &str, n: usize) -> bool {
    let numbers = numbers(text);
    let [vertices, ends @ ..] = &numbers[..] else { return false };
    let (diagonals, odd) = ends.as_chunks::<2>();
    let is_diagonal = |&[a, b]: &[usize; 2]| a + 1 < b && b < *vertices && b - a <= n;
    // They are sorted, so the first of a pair starts no later than the second.
    let cross = |[[a, b], [c, d]]: [&[usize; 2]; 2]| (a < c) & (c < b) & (b < d);
    (*vertices, diagonals.len(), odd.len()) == (n + 2, n.saturating_sub(1), 0)
        && diagonals.iter().all(is_diagonal)
        && diagonals.is_sorted_by(|one, other| one < other)
        && !diagonals.iter().array_combinations().any(cross)
}
