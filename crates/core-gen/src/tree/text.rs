//! The text form, such as `(2,0,0)`.

use std::str::FromStr;

use super::check;
use crate::__private::Few;
use crate::packed::{DIGITS, Packed};
use crate::text::parse::Scanner;
use crate::text::print::Printer;
use crate::{OrderedTree, ParseError, TupleError};

#[inline(never)]
pub(super) fn print(tuple: impl ExactSizeIterator<Item = u32> + Clone, out: &mut Printer<'_>) {
    out.byte(b'(');
    out.digits(tuple, b',');
    out.byte(b')');
}

impl FromStr for OrderedTree {
    type Err = ParseError<TupleError>;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        printed(text.as_bytes()).map_or_else(|| scanned(text), |it| Ok(Self::small(it, it.tuple())))
    }
}

/// The degree word of a small tree with single digits, spelt as it is printed.
fn printed(text: &[u8]) -> Option<Packed> {
    let (parents, []) = text.strip_prefix(b"(")?.strip_suffix(b"0)")?.as_chunks() else {
        return None;
    };
    let (mut bits, mut sum, mut is_tree) = (0_u64, 0, true);
    for (node, &pair) in parents.iter().enumerate().take(DIGITS) {
        let digit = u16::from_le_bytes(pair).wrapping_sub(u16::from_le_bytes(*b"0,"));
        bits = bits.wrapping_add(1).wrapping_shl(digit.into()).wrapping_sub(1) << 1;
        sum += usize::from(digit);
        is_tree &= (digit < 10) & (sum > node);
    }
    (is_tree && sum == parents.len() && sum < DIGITS).then(|| Packed::new(bits, sum))
}

fn scanned(text: &str) -> Result<OrderedTree, ParseError<TupleError>> {
    let mut scanner = Scanner::new(text);
    scanner.expect(b'(', "`(`")?;
    let mut tuple = Few::from_elem(scanner.number()?, 1);
    while scanner.eat(b',') {
        tuple.push(scanner.number()?);
    }
    let closing = scanner.offset();
    scanner.expect(b')', "`,` or `)`")?;
    scanner.end()?;
    check(&tuple).map_err(|error| {
        let surplus = match error {
            TupleError::EndsEarly { nodes, .. } => text.match_indices(',').nth(nodes - 1),
            _ => None,
        };
        ParseError::Invalid { offset: surplus.map_or(closing, |(comma, _)| comma + 1), error }
    })?;
    Ok(if tuple.spilled() {
        OrderedTree::within_bounds(tuple.into_vec())
    } else {
        OrderedTree::within_bounds(&tuple[..])
    })
}
