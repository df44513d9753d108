//! Ballot numbers, ranks and unranking at any size.

use dashu_int::UBig;

use crate::ballot::{self, Left};
use crate::{DyckWord, Order, Step};

/// The product of the factorials of `above` over those of `below`, which must be whole.
///
/// Legendre's formula gives each prime's exponent, so nothing large is ever divided.
pub(crate) fn factorial_ratio(above: &[usize], below: &[usize]) -> UBig {
    let largest = above.iter().copied().max().unwrap_or(0);
    let exponent = |numbers: &[usize], prime: usize| -> usize {
        let quotients = |&number: &usize| {
            std::iter::successors(Some(number / prime), move |&rest| {
                (rest > 0).then(|| rest / prime)
            })
        };
        numbers.iter().flat_map(quotients).sum()
    };
    let mut composite = vec![false; largest + 1];
    let mut factors = Vec::new();
    for prime in 2..=largest {
        if !composite[prime] {
            (prime..=largest).step_by(prime).for_each(|multiple| composite[multiple] = true);
            factors.push(UBig::from(prime).pow(exponent(above, prime) - exponent(below, prime)));
        }
    }
    product(&factors)
}

/// Multiplies in a balanced tree, where fast multiplication pays.
pub(crate) fn product(factors: &[UBig]) -> UBig {
    match factors {
        [] => UBig::ONE,
        [factor] => factor.clone(),
        _ => {
            let (low, high) = factors.split_at(factors.len() / 2);
            product(low) * product(high)
        }
    }
}

/// [`ballot::paths`] at any size.
pub(crate) fn paths(ups: usize, downs: usize) -> UBig {
    ballot::paths(ups, downs).map_or_else(
        || factorial_ratio(&[ups + downs, downs - ups + 1], &[ups, downs + 1, downs - ups]),
        UBig::from,
    )
}

/// Follows a word of `semilength` with one multiplication and one division a step. `choose` gets
/// each step's index and the number of endings that go down there.
fn follow(semilength: usize, count: UBig, mut choose: impl FnMut(usize, &UBig) -> Step) {
    let mut left = Left::whole(semilength);
    let mut endings = count;
    for at in 0..2 * semilength {
        let (numerator, denominator) = left.share_of_down();
        let going_down = &endings * numerator / denominator;
        let step = choose(at, &going_down);
        endings = if step == Step::Up { endings - going_down } else { going_down };
        left.take(step);
    }
}

pub(crate) fn rank(word: &DyckWord) -> UBig {
    if let Some(rank) = ballot::position(word.steps(), Order::Ascending) {
        return rank.into();
    }
    let mut rank = UBig::ZERO;
    follow(word.semilength(), paths(word.semilength(), word.semilength()), |at, going_down| {
        if word.steps()[at] == Step::Up {
            rank += going_down;
        }
        word.steps()[at]
    });
    rank
}

/// The word of `rank`, if there is one.
pub(crate) fn unrank(semilength: usize, rank: &UBig) -> Option<DyckWord> {
    if let Ok(rank) = u128::try_from(rank) {
        return ballot::unrank(semilength, rank);
    }
    let count = paths(semilength, semilength);
    if *rank >= count {
        return None;
    }
    let mut rest = rank.clone();
    let mut steps = vec![Step::Down; 2 * semilength];
    follow(semilength, count, |at, going_down| {
        if rest >= *going_down {
            rest -= going_down;
            steps[at] = Step::Up;
        }
        steps[at]
    });
    Some(DyckWord::balanced(steps))
}
