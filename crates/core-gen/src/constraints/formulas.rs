//! Closed sums for constrained trees. Each follows from the cycle lemma or from reflection.

use dashu_int::{IBig, UBig};

use crate::ballot_big::{factorial_ratio, product};

fn binomial(all: usize, chosen: usize) -> UBig {
    factorial_ratio(&[all], &[chosen, all - chosen])
}

/// `from × (from - 1) × …`, with `factors` factors.
fn falling(from: usize, factors: usize) -> UBig {
    product(&Vec::from_iter((0..factors).map(|less| UBig::from(from - less))))
}

/// The ways to write `sum` as `parts` numbers from 0 to `most`, by inclusion and exclusion:
/// the sum over j of (-1)ʲ C(parts, j) C(sum - j (most + 1) + parts - 1, parts - 1).
fn bounded_compositions(sum: usize, parts: usize, most: usize) -> UBig {
    let mut term = IBig::from(binomial(sum + parts - 1, sum));
    let mut total = term.clone();
    let stride = most + 1;
    for over in 0..sum / stride {
        let rest = sum - over * stride;
        term = -term * (falling(rest, stride) * (parts - over))
            / (falling(rest + parts - 1, stride) * (over + 1));
        total += &term;
    }
    total.into_parts().1
}

/// One rotation in `nodes` of a sequence of child counts with the right sum is a tree.
pub(super) fn by_degree(nodes: usize, degree: usize) -> UBig {
    if degree == 1 { UBig::ONE } else { bounded_compositions(nodes - 1, nodes, degree) / nodes }
}

/// The same, choosing first which counts are 0. With no bound these are the Narayana numbers.
pub(super) fn by_leaves(nodes: usize, leaves: usize, degree: Option<usize>) -> UBig {
    let most = degree.unwrap_or(nodes) - 1;
    binomial(nodes, leaves) * bounded_compositions(leaves - 1, nodes - leaves, most) / nodes
}

/// Dyck paths in a strip, by reflection in both walls (de Bruijn, Knuth and Rice): the sum over
/// all integers j of C(2n, n + j (h + 2)) - C(2n, n + j (h + 2) + 1).
pub(super) fn by_height(edges: usize, height: usize) -> UBig {
    if height == 1 {
        return UBig::ONE;
    }
    let period = height + 2;
    let mut term = IBig::from(binomial(2 * edges, edges));
    let mut total = term.clone();
    let mut at = 0;
    // Offsets d and -d have the same term, so each is taken once with both their weights.
    let weight = |offset: usize| {
        2 * i8::from(offset.is_multiple_of(period))
            - i8::from((offset + 1).is_multiple_of(period))
            - i8::from(offset % period == 1)
    };
    for offset in (1..=edges).filter(|&offset| weight(offset) != 0) {
        term = term * falling(edges - at, offset - at) / falling(edges + offset, offset - at);
        total += &term * weight(offset);
        at = offset;
    }
    total.into_parts().1
}
