//! The q,t-Catalan polynomial, by Garsia and Haglund's recurrence (2002).
//!
//! F(n, k) counts by area and bounce the words whose first bounce has length k. It is q^C(n, 2) for
//! k = n, and else t^(n - k) q^C(k, 2) times the sum over r of [r + k - 1 choose r]_q F(n - k, r).

use std::collections::BTreeMap;

/// The largest semilength whose Catalan number, and so each coefficient, is below 2⁶⁴.
pub(crate) const LIMIT: usize = 36;

/// For each power of t, the coefficient of each power of q.
type Polynomial = Vec<Vec<u64>>;

const fn pairs(n: usize) -> usize {
    n * (n - 1) / 2
}

/// The coefficient of each q^i t^j that occurs. It is symmetric in the two.
pub(crate) fn coefficients(semilength: usize) -> BTreeMap<[usize; 2], u64> {
    // The polynomial F(n, k) is at `[n][k - 1]`.
    let mut table: Vec<Vec<Polynomial>> = vec![Vec::new()];
    for n in 1..=semilength {
        table.push((1..=n).map(|k| first_bounce(n, k, &table[n - k])).collect());
    }
    let mut sum = BTreeMap::new();
    for (j, row) in table[semilength].iter().flat_map(|it| it.iter().enumerate()) {
        for (i, &count) in row.iter().enumerate().filter(|it| *it.1 > 0) {
            *sum.entry([i, j]).or_default() += count;
        }
    }
    sum
}

/// F(n, k), from F(n - k, r) for each r.
fn first_bounce(n: usize, k: usize, smaller: &[Polynomial]) -> Polynomial {
    if k == n {
        return vec![[vec![0; pairs(n)], vec![1]].concat()];
    }
    let row = |power: usize| {
        // Area and bounce add up to C(n, 2) at most, so the series may be cut off there.
        let mut series = vec![0_u64; (pairs(n) + 1).saturating_sub(pairs(k) + n - k + power)];
        // Horner's rule, as each binomial is the one before times (1 - q^(r + k - 1)) / (1 - q^r).
        // The terms on the way are right modulo 2⁶⁴, and so the final ones are exact.
        let terms = smaller.iter().enumerate().rev().map(|(at, it)| (at + 1, it.get(power)));
        for (r, term) in terms.skip_while(|it| it.1.is_none_or(Vec::is_empty)) {
            for (sum, count) in series.iter_mut().zip(term.into_iter().flatten()) {
                *sum = sum.wrapping_add(*count);
            }
            for at in (r + k - 1..series.len()).rev() {
                series[at] = series[at].wrapping_sub(series[at - (r + k - 1)]);
            }
            for at in r..series.len() {
                series[at] = series[at].wrapping_add(series[at - r]);
            }
        }
        let last = series.iter().rposition(|&count| count > 0);
        last.map_or(Vec::new(), |last| [&vec![0; pairs(k)], &series[..=last]].concat())
    };
    std::iter::repeat_n(Vec::new(), n - k).chain((0..=pairs(n - k)).map(row)).collect()
}
