//! One tuple at a time to a closure.

use std::convert::Infallible;
use std::ops::ControlFlow;

use super::stems::Stems;
use crate::{Listing, OrderedTree};

/// The digits that an ending can touch: the tuple's last, which are one vector.
const WINDOW: usize = 16;

/// A tuple of up to 33 digits, set to the right so that its window is one cache line.
#[repr(align(64))]
struct Buffer([u32; 3 * WINDOW]);

impl Listing<OrderedTree> {
    /// Shows `visitor` each tuple, at any size and with no allocation a tree. Up to 33 nodes the
    /// tuples come from the tuned path.
    pub fn for_each_tuple(mut self, mut visitor: impl FnMut(&[u32])) {
        let ControlFlow::Continue(()) = self.try_for_each_tuple(
            #[inline(always)]
            |tuple| {
                visitor(tuple);
                ControlFlow::<Infallible>::Continue(())
            },
        );
    }

    /// [`for_each_tuple`](Self::for_each_tuple) until the visitor breaks. The listing then goes on
    /// after the last tuple shown.
    ///
    /// ```
    /// use core_gen::{Family, OrderedTree};
    /// use std::ops::ControlFlow::{Break, Continue};
    ///
    /// let mut trees = OrderedTree::all(4)?;
    /// let found = trees.try_for_each_tuple(|t| if t[0] == 2 { Break(t.to_vec()) } else { Continue(()) });
    /// assert_eq!(found, Break(vec![2, 0, 1, 0]));
    /// assert_eq!(trees.next_tuple(), Some(&[2, 1, 0, 0][..]));
    /// # Ok::<(), core_gen::SizeError>(())
    /// ```
    pub fn try_for_each_tuple<B>(
        &mut self,
        mut visitor: impl FnMut(&[u32]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let Some(stems) = Stems::new(self) else {
            while let Some(tuple) = self.next_tuple() {
                visitor(tuple)?;
            }
            return ControlFlow::Continue(());
        };
        let nodes = self.size();
        let (shown, flow) = self.backend().run(
            #[inline(always)]
            || visit(stems, nodes, visitor),
        );
        self.drop_next(shown.into(), self.order());
        flow
    }
}

/// Gives the number of tuples shown, too.
#[inline(always)]
fn visit<B>(
    stems: Stems,
    nodes: usize,
    mut visitor: impl FnMut(&[u32]) -> ControlFlow<B>,
) -> (u64, ControlFlow<B>) {
    let Buffer(buffer) = &mut Buffer([0; _]);
    let start = buffer.len() - nodes;
    let mut shown = 0;
    for stem in stems {
        buffer[2 * WINDOW..].fill(0);
        stem.write_digits(&mut buffer[start..]);
        let prefix: [u32; WINDOW] = buffer.as_chunks().0[2];
        let endings = &stem.endings.digits[stem.range];
        for (index, ending) in endings.iter().enumerate() {
            buffer.as_chunks_mut().0[2] = window(prefix, *ending);
            if let ControlFlow::Break(value) = visitor(&buffer[start..]) {
                return (shown + index as u64 + 1, ControlFlow::Break(value));
            }
        }
        shown += endings.len() as u64;
    }
    (shown, ControlFlow::Continue(()))
}

#[inline(always)]
fn window(mut digits: [u32; WINDOW], ending: [u8; WINDOW]) -> [u32; WINDOW] {
    for (digit, more) in digits.iter_mut().zip(ending) {
        *digit += u32::from(more);
    }
    digits
}
