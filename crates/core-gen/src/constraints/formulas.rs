//! Closed sums for constrained trees. Each follows from the cycle lemma or from reflection.

use std::collections::VecDeque;

use dashu_int::{IBig, UBig};

use crate::CountError;
use crate::counting::ballot_big::{factorial_ratio, product};
use crate::limits::MAX_TABLE_STEPS;

fn binomial(all: usize, chosen: usize) -> UBig {
    factorial_ratio(&[all], &[chosen, all - chosen])
}

/// `from × (from - 1) × …`, with `factors` factors.
fn falling(from: usize, factors: usize) -> UBig {
    product(&Vec::from_iter((0..factors).map(|less| UBig::from(from - less))))
}

/// A run of terms of a series, as fractions of the term before it.
struct Run {
    /// The last term is `last / below` times the term before the run.
    last: IBig,
    /// The weighted sum of the terms is `sum / below` times the term before the run.
    sum: IBig,
    below: IBig,
}

impl Run {
    /// One term.
    fn new(above: IBig, below: UBig, weight: i8) -> Self {
        Self { sum: &above * weight, last: above, below: below.into() }
    }

    /// Takes the next `len` runs of `runs` together, in a balanced tree.
    fn join(runs: &mut dyn Iterator<Item = Self>, len: usize) -> Option<Self> {
        if len == 1 {
            return runs.next();
        }
        let early = Self::join(runs, len / 2)?;
        let Some(late) = Self::join(runs, len / 2) else { return Some(early) };
        Some(Self {
            sum: early.sum * &late.below + &early.last * late.sum,
            last: early.last * late.last,
            below: early.below * late.below,
        })
    }
}

/// The sum of `first` and the weighted terms that follow it, all whole numbers.
///
/// Terms are joined by binary splitting, so that a long number meets few factors of its own length
/// instead of very many short ones.
fn series(first: UBig, mut terms: impl Iterator<Item = Run>) -> UBig {
    const JOINED: usize = 1 << 14;
    let mut term = IBig::from(first);
    let mut total = term.clone();
    while let Some(Run { last, sum, below }) = Run::join(&mut terms, JOINED) {
        total += &term * sum / &below;
        term = term * last / below;
    }
    total.into_parts().1
}

/// The ways to write `sum` as `parts` numbers from 0 to `most`, by inclusion and exclusion:
/// the sum over j of (-1)ʲ C(parts, j) C(sum - j (most + 1) + parts - 1, parts - 1).
fn bounded_compositions(sum: usize, parts: usize, most: usize) -> UBig {
    let stride = most + 1;
    let terms = (0..sum / stride).map(|over| {
        let rest = sum - over * stride;
        let above = falling(rest, stride) * (parts - over);
        Run::new(-above, falling(rest + parts - 1, stride) * (over + 1), 1)
    });
    series(binomial(sum + parts - 1, sum), terms)
}

/// One rotation in `nodes` of a sequence of child counts with the right sum is a tree.
pub(super) fn by_degree(nodes: usize, degree: usize) -> UBig {
    if degree == 1 { UBig::ONE } else { bounded_compositions(nodes - 1, nodes, degree) / nodes }
}

/// The same count, choosing first which counts are 0. With no bound these are the Narayana numbers.
pub(super) fn by_leaves(nodes: usize, leaves: usize, degree: Option<usize>) -> UBig {
    let most = degree.unwrap_or(nodes) - 1;
    binomial(nodes, leaves) * bounded_compositions(leaves - 1, nodes - leaves, most) / nodes
}

/// The same count for a set of degrees. With one degree these are the Fuss-Catalan numbers.
pub(super) fn by_degrees(
    nodes: usize,
    leaves: Option<usize>,
    degrees: &[usize],
) -> Result<UBig, CountError> {
    let Some(leaves) = leaves else { return Ok(in_power(degrees, nodes, nodes - 1)? / nodes) };
    let (parents, least) = (nodes - leaves, degrees[0]);
    let more: Vec<usize> = degrees[1..].iter().map(|degree| degree - least).collect();
    Ok(binomial(nodes, leaves) * in_power(&more, parents, nodes - 1 - parents * least)? / nodes)
}

/// The coefficient of x^`last` in (1 + the sum of xᵈ over `exponents`)^`power`, by J. C. P. Miller's
/// recurrence: e c(e) is the sum over d of ((power + 1) d - e) c(e - d).
fn in_power(exponents: &[usize], power: usize, last: usize) -> Result<UBig, CountError> {
    let reach = exponents.last().copied().unwrap_or(0) as u64;
    let words = power.min(last) as u64 / 200 + 1;
    if (last as u64 * (exponents.len() as u64 + 2)).max(160 * reach) * words > MAX_TABLE_STEPS {
        return Err(CountError::TooCostly { limit: MAX_TABLE_STEPS });
    }
    // The latest coefficient is first.
    let mut recent = VecDeque::from([IBig::ONE]);
    for exponent in 1..=last {
        let term = |&d: &usize| {
            Some(recent.get(d - 1)? * ((power as i64 + 1) * d as i64 - exponent as i64))
        };
        recent.push_front(exponents.iter().map_while(term).sum::<IBig>() / exponent);
        recent.truncate(reach.max(1) as usize);
    }
    Ok(recent.swap_remove_front(0).unwrap_or_default().into_parts().1)
}

/// Dyck paths in a strip, by reflection in both walls (de Bruijn, Knuth and Rice): the sum over
/// all integers j of C(2n, n + j (h + 2)) - C(2n, n + j (h + 2) + 1).
pub(super) fn by_height(edges: usize, height: usize) -> UBig {
    if height == 1 {
        return UBig::ONE;
    }
    let period = height + 2;
    let mut at = 0;
    // Offsets d and -d have the same term, so each is taken once with both their weights.
    let weight = |offset: usize| {
        2 * i8::from(offset.is_multiple_of(period))
            - i8::from((offset + 1).is_multiple_of(period))
            - i8::from(offset % period == 1)
    };
    let terms = (1..=edges).filter(|&offset| weight(offset) != 0).map(|offset| {
        let (above, below) =
            (falling(edges - at, offset - at), falling(edges + offset, offset - at));
        at = offset;
        Run::new(above.into(), below, weight(offset))
    });
    series(binomial(2 * edges, edges), terms)
}
