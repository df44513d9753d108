//! Following a prefix through a graph, which knows how many words begin with the prefix.

use std::sync::Arc;

use catalan_families::{DyckWord, Step};
use dashu_int::UBig;

use super::{Form, Ordered};

/// A prefix of some word of a graph.
#[derive(Debug, Clone)]
pub(crate) struct Walk {
    of: Arc<Ordered>,
    steps: Vec<Step>,
    /// In a graph of steps, the item of the prefix of each length.
    prefixes: Vec<u32>,
    /// In a graph of subtrees, the part that begins after the prefix of each length. A left part
    /// begins after a U, and a right part after a D.
    parts: Vec<Part>,
}

#[derive(Debug, Clone)]
struct Part {
    /// The items that the part can be, ascending, each with the ways to end the word after the part.
    wanted: Vec<(u32, UBig)>,
    /// Where the part begins that this is a part of.
    outer: usize,
    /// For a right part, the items that the left part is, ascending.
    left: Vec<u32>,
}

/// The pairs in order, with the numbers of equal items added up.
fn merged(mut pairs: Vec<(u32, UBig)>) -> Vec<(u32, UBig)> {
    pairs.sort_unstable_by_key(|it| it.0);
    pairs.dedup_by(|later, earlier| {
        let is_same = later.0 == earlier.0;
        if is_same {
            earlier.1 += &later.1;
        }
        is_same
    });
    pairs
}

impl Walk {
    /// The empty prefix, if the graph has a word.
    pub(super) fn start(of: &Arc<Ordered>) -> Option<Self> {
        let (graph, top) = (&of.graph, *of.graph.tops.first()?);
        let mut walk =
            Self { of: of.clone(), steps: Vec::new(), prefixes: Vec::new(), parts: Vec::new() };
        match graph.form {
            Form::Steps => walk.prefixes.push(graph.pieces().start),
            Form::Subtrees => {
                let wanted = merged(graph.parts(top).iter().map(|it| (it[0], UBig::ONE)).collect());
                walk.parts.push(Part { wanted, outer: 0, left: Vec::new() });
            }
        }
        Some(walk)
    }

    /// The word, once the prefix is a whole word.
    pub(crate) fn word(&self) -> DyckWord {
        DyckWord::new(&self.steps[..]).expect("a graph holds only Dyck words")
    }

    /// The number of words that begin with the prefix.
    pub(super) fn endings(&self) -> UBig {
        let count = |item: u32| &self.of.counts[item as usize];
        match self.prefixes.last() {
            Some(&item) => count(item).clone(),
            None => self.parts[self.steps.len()].wanted.iter().map(|it| &it.1 * count(it.0)).sum(),
        }
    }

    /// Adds `step`, if some word goes on that way.
    #[inline]
    pub(super) fn push(&mut self, step: Step) -> bool {
        if let Some(&item) = self.prefixes.last() {
            match self.of.after[item as usize][step as usize] {
                0 => return false,
                next => self.prefixes.push(next),
            }
        } else {
            let part = if step == Step::Up { Some(self.left_part()) } else { self.right_part() };
            let Some(part) = part.filter(|it| !it.wanted.is_empty()) else { return false };
            self.parts.push(part);
        }
        self.steps.push(step);
        true
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Step> {
        let step = self.steps.pop()?;
        self.prefixes.pop();
        self.parts.pop();
        Some(step)
    }

    /// Goes from a whole word to the next word in the order in which `first` comes before the other
    /// step. There must be a next word.
    pub(crate) fn advance(&mut self, first: Step) {
        while self.pop().is_some_and(|step| step != first || !self.push(first.opposite())) {}
        for _ in self.steps.len()..2 * self.of.semilength() {
            let _ = self.push(first) || self.push(first.opposite());
        }
    }

    /// The part that a U would begin.
    fn left_part(&self) -> Part {
        let (Ordered { graph, counts, .. }, outer) = (&*self.of, self.steps.len());
        let wanted = self.parts[outer].wanted.iter().flat_map(|(item, ways)| {
            graph.parts(*item).iter().map(move |it| (it[0], ways * &counts[it[1] as usize]))
        });
        Part { wanted: merged(wanted.collect()), outer, left: Vec::new() }
    }

    /// The part that a D would begin. The D ends an empty part, then each part whose right part has
    /// ended, and last a left part.
    fn right_part(&self) -> Option<Part> {
        let (graph, here) = (&self.of.graph, self.steps.len());
        let as_long = |start: usize| {
            let wanted = self.parts[start].wanted.iter().map(|it| it.0);
            wanted.filter(move |&item| graph.length(item) == here - start)
        };
        let (mut start, mut ended) = (here, Vec::from_iter(as_long(here)));
        while !ended.is_empty() && *self.steps.get(start.checked_sub(1)?)? == Step::Down {
            let Part { outer, left, .. } = &self.parts[start];
            let is_made =
                |&item: &u32| self.rights(item, left).any(|it| ended.binary_search(&it).is_ok());
            (start, ended) = (*outer, as_long(*outer).filter(is_made).collect());
        }
        ended.first()?;
        let outer = self.parts[start].outer;
        let wanted = self.parts[outer].wanted.iter().flat_map(|(item, ways)| {
            self.rights(*item, &ended).map(move |right| (right, ways.clone()))
        });
        Some(Part { wanted: merged(wanted.collect()), outer, left: ended })
    }

    /// The right parts of the rules of `item` whose left part is among `lefts`, which is not empty.
    fn rights<'a>(&'a self, item: u32, lefts: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
        let graph = &self.of.graph;
        let (rules, length) = (graph.parts(item), graph.length(lefts[0]));
        let rules = &rules[rules.partition_point(|it| graph.length(it[0]) < length)..];
        let rules = rules.iter().take_while(move |it| graph.length(it[0]) == length);
        rules.filter(|it| lefts.binary_search(&it[0]).is_ok()).map(|it| it[1])
    }
}
