//! Listings as text whose lines have a fixed width.

use std::io::{self, BufWriter, Write};

use super::rows::Rows;
use super::stems::{Stem, Stems};
use crate::limits::MAX_PACKED_SEMILENGTH;
use crate::{Family, Listing, OrderedTree, Step};

impl<F: Family> Listing<F> {
    /// Writes each object's text form on a line of its own, with its own buffering. Up to
    /// semilength 32 the lines come from the tuned path, many times faster than `Display`.
    ///
    /// # Errors
    /// The first error of `out`.
    pub fn write_lines(self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        F::write_listing(self, &mut out)?;
        out.flush()
    }
}

/// The general path: each object through `Display`.
#[doc(hidden)]
pub fn write_each<F: Family>(mut listing: Listing<F>, out: &mut dyn Write) -> io::Result<()> {
    listing.try_for_each(|object| writeln!(out, "{object}"))
}

/// For a family whose text is its word over `[up, down]`, and then `end` with the line feed.
#[doc(hidden)]
pub fn write_letter_lines<F: Family>(
    listing: Listing<F>,
    [up, down]: [u8; 2],
    end: &[u8],
    out: &mut dyn Write,
) -> io::Result<()> {
    let Some(stems) = Stems::new(&listing) else { return write_each(listing, out) };
    let letter = |step: Step| if step == Step::Up { up } else { down };
    let mut prefix = [&vec![0; 2 * listing.semilength()], end].concat();
    let mut rows = Rows::new(prefix.len());
    listing.backend().run(
        #[inline(always)]
        || {
            for stem in stems {
                prefix
                    .iter_mut()
                    .zip(stem.prefix_steps())
                    .for_each(|(at, step)| *at = letter(step));
                out.write_all(rows.stamp(&stem, &prefix, |index, row| {
                    let steps = stem.ending_steps(stem.endings.words[index]);
                    row[stem.prefix_len..]
                        .iter_mut()
                        .zip(steps)
                        .for_each(|(at, step)| *at = letter(step));
                }))?;
            }
            Ok(())
        },
    )
}

pub(crate) fn write_tuple_lines(
    listing: Listing<OrderedTree>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Some(stems) = Stems::new(&listing) else { return write_each(listing, out) };
    let nodes = listing.size();
    let mut prefix = format!("({}0)\n", "0,".repeat(nodes - 1)).into_bytes();
    let mut rows = Rows::new(prefix.len());
    let mut widened = Vec::new();
    listing.backend().run(
        #[inline(always)]
        || {
            for stem in stems {
                let mut digits = [0_u8; MAX_PACKED_SEMILENGTH];
                let shared = stem.write_digits(&mut digits);
                let places = prefix[1..].iter_mut().step_by(2).take(nodes);
                places.zip(digits).for_each(|(at, digit)| *at = b'0' + digit);
                let lines = rows.stamp(&stem, &prefix, |index, row| {
                    let places = row.iter_mut().rev().step_by(2).skip(1);
                    places
                        .zip(stem.endings.digits[index].iter().rev())
                        .for_each(|(at, digit)| *at = *digit);
                });
                digits[shared] += most_ups(&stem);
                if digits.iter().all(|&digit| digit < 10) {
                    out.write_all(lines)?;
                } else {
                    widen(lines, prefix.len(), &mut widened);
                    out.write_all(&widened)?;
                }
            }
            Ok(())
        },
    )
}

/// The most that an ending can add to a digit. It is below 10.
fn most_ups(stem: &Stem) -> u8 {
    (stem.ending_len.saturating_sub(stem.height) / 2) as u8
}

/// Respells the digits above 9, which stamping leaves as the single bytes past `9`.
#[cold]
fn widen(lines: &[u8], width: usize, out: &mut Vec<u8>) {
    out.clear();
    for line in lines.chunks_exact(width) {
        let mut rest = line;
        while let Some(at) = rest.iter().position(|&byte| byte > b'9') {
            let digit = rest[at] - b'0';
            out.extend_from_slice(&rest[..at]);
            out.extend([b'0' + digit / 10, b'0' + digit % 10]);
            rest = &rest[at + 1..];
        }
        out.extend_from_slice(rest);
    }
}
