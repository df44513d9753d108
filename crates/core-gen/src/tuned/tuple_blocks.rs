use std::slice::ChunksExact;

use super::rows::Rows;
use super::stems::{MOST_ENDINGS, Stems};
use crate::limits::{MAX_BLOCK_NODES, MAX_PACKED_SEMILENGTH};
use crate::{Backend, Listing, OrderedTree, SizeError};

/// Consecutive tuples of one length, end to end, with a byte a digit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TupleBlock<'a> {
    digits: &'a [u8],
    nodes: usize,
}

impl<'a> TupleBlock<'a> {
    /// The digits of all the block's tuples, each tuple's final 0 included.
    #[inline]
    pub fn digits(&self) -> &'a [u8] {
        self.digits
    }

    /// The length of each tuple.
    #[inline]
    pub fn nodes(&self) -> usize {
        self.nodes
    }

    /// The tuples, of which there is at least one.
    #[inline]
    pub fn tuples(&self) -> ChunksExact<'a, u8> {
        self.digits.chunks_exact(self.nodes)
    }
}

/// A listing of trees as blocks of tuples. Nothing is promised about the blocks' lengths.
///
/// ```
/// use core_gen::{Family, OrderedTree};
///
/// let mut leaves = 0;
/// OrderedTree::all(5)?.tuple_blocks()?.for_each(|block| {
///     leaves += block.digits().iter().filter(|&&digit| digit == 0).count();
/// });
/// assert_eq!(leaves, 35);
/// # Ok::<(), core_gen::SizeError>(())
/// ```
#[derive(Debug)]
#[must_use = "blocks do nothing until they are consumed"]
pub struct TupleBlocks {
    nodes: usize,
    backend: Backend,
    maker: Maker,
}

#[derive(Debug)]
enum Maker {
    Tuned(Stems, Box<Rows>),
    General(Box<Listing<OrderedTree>>, Vec<u8>),
}

impl Listing<OrderedTree> {
    /// The trees left, as blocks of tuples. Up to 33 nodes they come from the tuned path.
    ///
    /// # Errors
    /// Above 256 nodes, where a digit outgrows a byte.
    pub fn tuple_blocks(&self) -> Result<TupleBlocks, SizeError> {
        let nodes = self.size();
        SizeError::at_most(nodes, MAX_BLOCK_NODES, "blocks of tuples")?;
        let maker = match Stems::new(self, MAX_PACKED_SEMILENGTH) {
            Some(stems) => Maker::Tuned(stems, Box::new(Rows::new(nodes))),
            None => Maker::General(Box::new(self.clone()), Vec::new()),
        };
        Ok(TupleBlocks { nodes, backend: self.backend(), maker })
    }
}

impl TupleBlocks {
    /// The next block.
    pub fn next_block(&mut self) -> Option<TupleBlock<'_>> {
        self.backend.run(
            #[inline(always)]
            || self.fill(),
        )
    }

    /// Shows `visitor` each block. Where the compiler inlines the visitor, that gets the vector
    /// instructions too, which a loop over [`next_block`](Self::next_block) does not.
    pub fn for_each(mut self, mut visitor: impl FnMut(TupleBlock<'_>)) {
        self.backend.run(
            #[inline(always)]
            || {
                while let Some(block) = self.fill() {
                    visitor(block);
                }
            },
        );
    }

    #[inline(always)]
    fn fill(&mut self) -> Option<TupleBlock<'_>> {
        let nodes = self.nodes;
        let digits = match &mut self.maker {
            Maker::Tuned(stems, rows) => {
                let stem = stems.next()?;
                let mut prefix = [0; MAX_PACKED_SEMILENGTH + 1];
                stem.write_digits(&mut prefix);
                rows.stamp(&stem, &prefix[..nodes], |index, row| {
                    let digits = stem.endings.digits[index].into_iter().rev();
                    row.iter_mut().rev().zip(digits).for_each(|(out, digit)| *out = digit);
                })
            }
            Maker::General(listing, buffer) => step_through(listing, buffer)?,
        };
        Some(TupleBlock { digits, nodes })
    }
}

fn step_through<'a>(
    listing: &mut Listing<OrderedTree>,
    buffer: &'a mut Vec<u8>,
) -> Option<&'a [u8]> {
    buffer.clear();
    for _ in 0..MOST_ENDINGS {
        let Some(tuple) = listing.next_tuple() else { break };
        buffer.extend(tuple.iter().map(|&digit| digit as u8));
    }
    (!buffer.is_empty()).then_some(buffer)
}
