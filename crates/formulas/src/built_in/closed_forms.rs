//! Distributions whose closed form is far quicker than the dynamic program on their definition.

use catalan_families::{Constraints, CountError, Family, Parentheses, UBig};

type Counts = Result<Vec<UBig>, CountError>;

#[derive(Debug, Clone, Copy)]
pub(crate) struct ClosedForm {
    /// The count for each value from 0, at a semilength of at least 2.
    pub(crate) counts: fn(usize) -> Counts,
    /// The largest semilength, which is chosen so that an answer takes seconds at most.
    pub(crate) limit: usize,
}

const fn up_to(limit: usize, counts: fn(usize) -> Counts) -> Option<ClosedForm> {
    Some(ClosedForm { counts, limit })
}

pub(super) const PEAKS: Option<ClosedForm> = up_to(10_000, |n| Ok(shifted(narayana(n), 1)));
pub(super) const VALLEYS: Option<ClosedForm> = up_to(10_000, |n| Ok(narayana(n)));
pub(super) const RETURNS: Option<ClosedForm> = up_to(10_000, |n| Ok(ballots(n)));
pub(super) const FIRST_RETURN: Option<ClosedForm> = up_to(10_000, first_returns);
pub(super) const HEIGHT: Option<ClosedForm> =
    up_to(2000, |n| differences(n, Constraints::max_height));
pub(super) const DEGREE: Option<ClosedForm> =
    up_to(2000, |n| differences(n, Constraints::max_degree));
pub(super) const MAJOR: Option<ClosedForm> = up_to(300, |n| Ok(major_indices(n)));
pub(super) const TABLEAU_MAJOR: Option<ClosedForm> =
    up_to(300, |n| Ok(shifted(major_indices(n), n)));
pub(super) const BINARY_HEIGHT: Option<ClosedForm> = up_to(400, |n| Ok(binary_heights(n)));
pub(super) const BINARY_LEAVES: Option<ClosedForm> = up_to(10_000, |n| Ok(childless(n)));
pub(super) const STRAHLER: Option<ClosedForm> = up_to(10_000, strahlers);
pub(super) const EARS: Option<ClosedForm> = up_to(10_000, |n| Ok(ears(n)));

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
