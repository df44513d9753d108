//! Distributions that have a formula or a recurrence. Each is the count for each value from 0.

use catalan_families::__private::KnownDistribution;
use catalan_families::{Constraints, CountError, Family, Parentheses, UBig};

type Counts = Result<Vec<UBig>, CountError>;

/// The function that gives the counts at a semilength of at least 2, and the largest semilength that
/// it is asked for, which is chosen so that an answer takes seconds at most.
pub(crate) fn of(known: KnownDistribution) -> (fn(usize) -> Counts, usize) {
    use KnownDistribution::*;
    match known {
        Area | AreaPartner => (|n| Ok(areas(n)), 150),
        PathLength => (|n| Ok(shifted(areas(n), n)), 150),
        MajorIndex => (|n| Ok(major_indices(n)), 300),
        Coarea => (|n| Ok(areas(n).into_iter().rev().collect()), 150),
        TableauMajorIndex => (|n| Ok(shifted(major_indices(n), n)), 300),
        FirstReturn => (first_returns, 10_000),
        BinaryHeight => (|n| Ok(binary_heights(n)), 400),
        Strahler => (strahlers, 10_000),
        Height => (|n| differences(n, Constraints::max_height), 2000),
        Peaks => (|n| Ok(shifted(narayana(n), 1)), 10_000),
        Valleys => (|n| Ok(narayana(n)), 10_000),
        Returns => (|n| Ok(ballots(n)), 10_000),
        TreeDegree => (|n| differences(n, Constraints::max_degree), 2000),
        BinaryLeaves => (|n| Ok(childless(n)), 10_000),
        PolygonEars => (|n| Ok(ears(n)), 10_000),
    }
}

fn shifted(counts: Vec<UBig>, by: usize) -> Vec<UBig> {
    std::iter::repeat_n(UBig::ZERO, by).chain(counts).collect()
}

/// `len` terms, where term k + 1 is term k times the fraction `ratio(k)`.
fn hypergeometric(first: UBig, len: usize, ratio: impl Fn(u64) -> (u64, u64)) -> Vec<UBig> {
    let mut terms = vec![first];
    for k in 0..len - 1 {
        let (above, below) = ratio(k as u64);
        terms.push(&terms[k] * above / below);
    }
    terms
}

/// N(n, k + 1) = C(n, k + 1) C(n, k) / n.
fn narayana(n: usize) -> Vec<UBig> {
    hypergeometric(UBig::ONE, n, |k| ((n as u64 - k) * (n as u64 - k - 1), (k + 1) * (k + 2)))
}

/// With n - j returns there are (n - j) / (n + j) × C(n + j, n) words.
fn ballots(n: usize) -> Vec<UBig> {
    let m = n as u64;
    let mut counts = hypergeometric(UBig::ONE, n, |j| ((m - j - 1) * (m + j), (m - j) * (j + 1)));
    counts.reverse();
    shifted(counts, 1)
}

/// With k + 1 childless nodes there are 2^(n - 1 - 2k) C(n - 1, 2k) C_k binary trees (Touchard).
fn childless(n: usize) -> Vec<UBig> {
    let ratio = |k: u64| ((n as u64 - 1 - 2 * k) * (n as u64 - 2 - 2 * k), 4 * (k + 1) * (k + 2));
    shifted(hypergeometric(UBig::ONE << (n - 1), n.div_ceil(2), ratio), 1)
}

/// With k + 2 ears there are (n + 2) / (k + 2) × 2^(n - 2 - 2k) C(n - 2, 2k) C_k (Hurtado and Noy).
fn ears(n: usize) -> Vec<UBig> {
    let ratio = |k: u64| ((n as u64 - 2 - 2 * k) * (n as u64 - 3 - 2 * k), 4 * (k + 1) * (k + 3));
    shifted(hypergeometric((UBig::from(n + 2) << (n - 2)) / 2_u8, n / 2, ratio), 2)
}

/// With k pairs inside the first there are C_k C_(n - 1 - k) words.
fn first_returns(n: usize) -> Counts {
    let m = n as u64;
    let ratio = |k: u64| ((2 * k + 1) * (m - k), (k + 2) * (2 * m - 3 - 2 * k));
    Ok(shifted(hypergeometric(Parentheses::count_big(n - 1)?, n, ratio), 1))
}

/// The counts for each exact value, from those for each upper bound.
fn exactly(within: Vec<UBig>) -> Vec<UBig> {
    let mut below = UBig::ZERO;
    within
        .into_iter()
        .map(|within| within.clone() - std::mem::replace(&mut below, within))
        .collect()
}

fn differences(n: usize, at_most: fn(Constraints, usize) -> Constraints) -> Counts {
    let within = |bound: usize| at_most(Constraints::new(), bound).count_big(n + 1);
    (0..=n).map(within).collect::<Counts>().map(exactly)
}

/// As many binary trees have a Strahler number of at most s as Dyck words have a height below
/// 2^(s + 1) - 1 (Flajolet, Raoult and Vuillemin; Kemp).
fn strahlers(n: usize) -> Counts {
    let within = |s: u32| Constraints::new().max_height((2 << s) - 2).count_big(n + 1);
    (0..=(n + 1).ilog2()).map(within).collect::<Counts>().map(exactly)
}

/// The series of the binary trees with at most h levels is 1 + x times the square of that for h - 1.
fn binary_heights(n: usize) -> Vec<UBig> {
    let (mut series, mut within) = (vec![UBig::ZERO; n + 1], vec![UBig::ZERO]);
    series[0] = UBig::ONE;
    for height in 1..=n {
        // The trees with fewer nodes than that are all counted already.
        for nodes in (height..=n).rev() {
            let product = |left: usize| &series[left] * &series[nodes - 1 - left];
            let even = if nodes % 2 == 1 { product(nodes / 2) } else { UBig::ZERO };
            series[nodes] = ((0..nodes / 2).map(product).sum::<UBig>() << 1) + even;
        }
        within.push(series[n].clone());
    }
    exactly(within)
}

/// Row by row of the area sequence, in which each entry is at most one above the one before.
fn areas(n: usize) -> Vec<UBig> {
    // `by_last[entry]` counts by area the sequences so far that end in `entry`.
    let mut by_last = vec![vec![UBig::ONE]];
    for row in 1..=n {
        let (mut sum, mut next) = (Vec::new(), Vec::new());
        for (last, counts) in by_last.into_iter().enumerate().rev() {
            sum.resize(sum.len().max(counts.len()), UBig::ZERO);
            sum.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
            next.extend((row < n).then(|| shifted(sum.clone(), last + 1)));
        }
        next.push(sum);
        next.reverse();
        by_last = next;
    }
    by_last.swap_remove(0)
}

/// MacMahon's q-Catalan number: the product over k from 2 to n of (1 - q^(n + k)) / (1 - q^k).
fn major_indices(n: usize) -> Vec<UBig> {
    // Dividing first keeps every coefficient of the cut-off series from going below 0.
    let mut series = vec![UBig::ZERO; n * (n - 1) + 1];
    series[0] = UBig::ONE;
    for k in 2..=n {
        (k..series.len()).for_each(|at| series[at] = &series[at] + &series[at - k]);
    }
    for k in n + 2..=2 * n {
        (k..series.len()).rev().for_each(|at| series[at] = &series[at] - &series[at - k]);
    }
    series
}
