//! The allowed trees where the degrees have no gaps, as prefixes with tabulated endings.

use std::collections::BTreeMap;
use std::ops::Range;

use super::forest::Level;
use super::walk::Walk;
use crate::packed::{DIGITS, Packed, steps_of};
use crate::{Change, Code, DyckWord, Order, OrderedTree};

/// The most nodes of an ending. A prefix then has up to 429 endings.
const ENDING: usize = 8;

#[derive(Debug, Clone)]
pub(super) struct Tuples {
    /// At the prefix, until the listing ends.
    walk: Option<Walk>,
    nodes: usize,
    /// The prefix's part of the degree word of a small tree.
    bits: u64,
    /// The endings that were met so far, and where the endings for each need are.
    endings: Vec<Ending>,
    known: BTreeMap<u64, Range<usize>>,
    /// The endings of this prefix that are left.
    left: Range<usize>,
    /// Whether no tree has been taken since the listing started or jumped.
    is_fresh: bool,
}

#[derive(Debug, Clone, Copy)]
struct Ending {
    /// The ending's digits, at the end of the array.
    digits: [u32; ENDING],
    /// The ending's part of the degree word.
    bits: u16,
    /// The digits from the first that differs from the ending before.
    changed: u8,
}

impl Tuples {
    pub(super) fn new(top: Level, order: Order) -> Self {
        let (walk, nodes) = (Walk::new(top, order, ENDING), top.nodes);
        let (endings, known) = Default::default();
        let mut listing = Self { walk, nodes, bits: 0, endings, known, left: 0..0, is_fresh: true };
        listing.enter();
        listing
    }

    /// Drops what comes before `tree`, which need not be an allowed one.
    pub(super) fn start_from(&mut self, tree: &OrderedTree) {
        let (target, nodes) = (tree.tuple(), self.nodes);
        let Some(walk) = &mut self.walk else { return };
        let ahead = walk.order.ahead();
        let (prefix, rest) = target.split_at(target.len().saturating_sub(ENDING));
        let place_from = |it: &Ending| rest.cmp(&it.digits[ENDING - rest.len()..]);
        let current = &self.endings[self.left.start - usize::from(!self.is_fresh)];
        if (target.len(), prefix).cmp(&(nodes, walk.prefix())).then(place_from(current)) != ahead {
            return;
        }
        let is_found = target.len() == nodes && walk.seek(prefix);
        let is_within = walk.prefix() == prefix;
        self.walk.take_if(|_| !is_found);
        self.enter();
        let endings = &self.endings[self.left.clone()];
        self.left.start += endings.partition_point(|it| is_within && place_from(it) == ahead);
        if self.left.is_empty() {
            self.next_prefix();
        }
        self.is_fresh = true;
    }

    /// The next tuple, with no allocation for each.
    #[inline]
    fn next_tuple(&mut self) -> Option<&[u32]> {
        self.next_change().map(|change| change.tuple)
    }

    /// The next line of the difference stream.
    #[inline]
    pub(super) fn next_change(&mut self) -> Option<Change<'_>> {
        let (position, ending) = self.take_ending()?;
        Some(Change { position, tuple: self.walk.as_mut()?.finished(&ending.digits) })
    }

    /// The degree word of the next tree.
    #[inline(always)]
    pub(super) fn next_word(&mut self) -> Option<DyckWord> {
        if self.nodes > DIGITS {
            return self.next_tuple().map(|tuple| DyckWord::large(Code::Degree.steps(tuple)));
        }
        self.next_packed().map(DyckWord::small)
    }

    #[inline(always)]
    fn next_packed(&mut self) -> Option<Packed> {
        let (_, ending) = self.take_ending()?;
        Some(Packed::new(self.bits | u64::from(ending.bits), self.nodes - 1))
    }

    /// The next ending, and the first index at which its tree differs from the last.
    #[inline(always)]
    fn take_ending(&mut self) -> Option<(usize, Ending)> {
        let moved = if self.left.is_empty() { Some(self.next_prefix()?) } else { None };
        let ending = self.endings[self.left.next()?];
        let position = moved.unwrap_or(self.nodes - usize::from(ending.changed));
        Some((if std::mem::take(&mut self.is_fresh) { 0 } else { position }, ending))
    }

    fn next_prefix(&mut self) -> Option<usize> {
        let position = self.walk.as_mut()?.step();
        self.walk.take_if(|_| position.is_none());
        self.enter();
        position
    }

    /// Takes the walk's prefix, with all its endings.
    fn enter(&mut self) {
        self.left = 0..0;
        let (nodes, Some(walk)) = (self.nodes, &self.walk) else { return };
        if nodes <= DIGITS {
            let steps = walk.prefix().iter().map(|&it| it + 1).sum::<u32>();
            self.bits = steps_of(walk.prefix()).unbounded_shl(2 * (nodes as u32 - 1) - steps);
        }
        let known = self.known.entry(walk.needs());
        self.left = known.or_insert_with(|| tabulate(walk.endings(), &mut self.endings)).clone();
    }
}

/// Appends all that `walk` passes to `endings`, and tells where they are.
fn tabulate(mut walk: Walk, endings: &mut Vec<Ending>) -> Range<usize> {
    let (start, len, mut position) = (endings.len(), walk.prefix().len(), Some(0));
    while let Some(at) = position {
        let mut digits = [0; ENDING];
        digits[ENDING - len..].copy_from_slice(walk.prefix());
        let bits = steps_of(&walk.prefix()[..len - 1]) as u16;
        endings.push(Ending { digits, bits, changed: (len - at) as u8 });
        position = walk.step();
    }
    start..endings.len()
}
