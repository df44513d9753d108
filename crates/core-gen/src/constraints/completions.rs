//! Counting the allowed ways to finish a word, step by step, under either code.
//!
//! Ranks, samples and listings under constraints all ask how many allowed words start with a prefix. A
//! rank adds up the ways to finish after D at each place where the word has U, and a listing takes only
//! the steps that leave some way. The same code counts with numbers for ranks, and with bits for listings.
//!
//! A word builds its tree one node at a time, while other nodes wait on a stack. D ends the current node,
//! and takes the next from the stack. U gives the current node a child: under the contour code the parent
//! then waits, and under the degree code the child does. Each place of the stack has a series that counts
//! the ways to finish all the nodes up to there, so a step costs one product of series at most.

use std::ops::Range;
use std::sync::Arc;

use super::degrees::Degrees;
use super::tables::{Rest, Table, Tables, multiply};
use super::tally::{Binomial, Tally};
use crate::Code;

#[derive(Debug, Clone, Copy)]
struct Node {
    /// The most height that the node's subtree may have.
    allowance: u32,
    children: u32,
}

/// A prefix of a word.
#[derive(Debug, Clone, Copy)]
pub(super) struct State {
    node: Node,
    /// The top of the stack.
    frame: usize,
    rest: Rest,
    /// The up steps that are left.
    pub(super) ups: usize,
}

#[derive(Debug, Clone)]
struct Frame {
    node: Node,
    below: usize,
    /// Where this frame's series is among the terms.
    series: Range<usize>,
    /// With a table of nodes, the length of the series' rows. With a strip, the nodes that wait.
    /// Otherwise the series is by the number of whole subtrees to come, and starts at this many.
    extent: usize,
}

#[derive(Debug, Clone)]
pub(super) struct Completions<T> {
    tables: Arc<Tables<T>>,
    frames: Vec<Frame>,
    terms: Vec<T>,
    /// The places of the leaves among the nodes, and the children among the parents.
    binomials: [Binomial<T>; 2],
}

impl<T: Tally> Completions<T> {
    pub(super) fn new(tables: Tables<T>) -> Self {
        let [high, wide] = tables.shape.rest().map(|it| it + 1);
        let (len, extent) =
            if let Table::Nodes(_) = tables.table { (high * wide, wide) } else { (1, 0) };
        let mut terms = vec![T::default(); len];
        terms[0] = T::ONE;
        let bottom =
            Frame { node: Node { allowance: 0, children: 0 }, below: 0, series: 0..len, extent };
        Self {
            tables: Arc::new(tables),
            frames: vec![bottom],
            terms,
            binomials: [Binomial::new(), Binomial::new()],
        }
    }

    pub(super) fn start(&self) -> State {
        let shape = &self.tables.shape;
        let node = Node { allowance: shape.height.unwrap_or(shape.nodes) as u32, children: 0 };
        State { node, frame: 0, rest: shape.rest(), ups: shape.nodes - 1 }
    }

    /// Marks what all states so far need.
    pub(super) fn mark(&self) -> usize {
        self.frames.len()
    }

    /// Lets go of the states since `mark`.
    pub(super) fn release(&mut self, mark: usize) {
        self.frames.truncate(mark);
        self.terms.truncate(self.frames[mark - 1].series.end);
    }

    /// Lets go of the states before `state`. None may have been dropped on the way to it.
    pub(super) fn keep_only(&mut self, state: State) {
        self.release(state.frame + 1);
    }

    /// The ways to finish.
    pub(super) fn count(&mut self, state: State) -> T {
        let mark = self.mark();
        let frame = self.push(state.node, state);
        let count = self.of_stack(State { frame, ..state });
        self.release(mark);
        count
    }

    /// The state after D and the ways to finish it, if there are any.
    #[inline]
    pub(super) fn down(&mut self, mut state: State) -> Option<(State, T)> {
        match state.node.children {
            _ if state.frame == 0 => return None,
            0 => state.rest[1] = state.rest[1].checked_sub(1)?,
            children if self.tables.shape.degrees.contains(children as usize) => {}
            _ => return None,
        }
        let count = Some(self.of_stack(state)).filter(|it| !it.is_none())?;
        let Frame { node, below, .. } = self.frames[state.frame];
        Some((State { node, frame: below, ..state }, count))
    }

    /// The state after U, unless that is plainly not allowed.
    #[inline]
    pub(super) fn up(&mut self, mut state: State) -> Option<State> {
        let (Node { allowance, children }, shape) = (state.node, &self.tables.shape);
        state.ups =
            state.ups.checked_sub(1).filter(|_| (children as usize) < shape.degrees.most())?;
        if children == 0 {
            let side = usize::from(shape.leaves.is_none());
            state.rest[side] = state.rest[side].checked_sub(1)?;
        }
        let parent = Node { allowance, children: children + 1 };
        let child = Node { allowance: allowance.checked_sub(1)?, children: 0 };
        let (node, waiting) =
            if self.tables.code == Code::Contour { (child, parent) } else { (parent, child) };
        Some(State { node, frame: self.push(waiting, state), ..state })
    }

    fn push(&mut self, node: Node, state: State) -> usize {
        let Frame { series: old, extent, .. } = self.frames[state.frame].clone();
        let (Tables { shape, table, .. }, start) = (&*self.tables, self.terms.len());
        let children = node.children as usize;
        let extent = match table {
            Table::Strip(_) => extent + 1,
            Table::Nodes(table) => {
                let ([high, wide], row) =
                    (state.rest.map(|it| it + 1), &table[node.allowance as usize]);
                self.terms.resize(start + high * wide, T::default());
                let (before, new) = self.terms.split_at_mut(start);
                let factor = &row[children.min(row.len() - 1)];
                multiply((new, wide), (&before[old], extent), (factor, shape.rest()[1] + 1));
                wide
            }
            _ if children == 0 => {
                self.terms.extend_from_within(old);
                extent + 1
            }
            _ => {
                let more = shape.degrees.from(children).map(|degree| degree - children);
                let least = more.clone().next().expect("a node has room for its children");
                // Each subtree to come has a leaf.
                let room = (state.rest[1] + 1).saturating_sub(extent + least);
                let len = room.min(old.len() + shape.degrees.most() - children - least);
                self.terms.resize(start + len, T::default());
                let (before, new) = self.terms.split_at_mut(start);
                let add = |new: &mut [T]| {
                    new.iter_mut().zip(&before[old.clone()]).for_each(|it| it.0.add(it.1))
                };
                if shape.degrees == Degrees::Any {
                    add(new);
                    for at in 1..len {
                        let (sum, rest) = new.split_at_mut(at);
                        rest[0].add(&sum[at - 1]);
                    }
                } else {
                    more.take_while(|it| it - least < len)
                        .for_each(|it| add(&mut new[it - least..]));
                }
                extent + least
            }
        };
        self.frames.push(Frame {
            node,
            below: state.frame,
            series: start..self.terms.len(),
            extent,
        });
        self.frames.len() - 1
    }

    /// The ways to finish the nodes on the stack.
    #[inline]
    fn of_stack(&mut self, State { frame, rest: [parents, rest], ups, .. }: State) -> T {
        let Frame { ref series, extent, .. } = self.frames[frame];
        let (series, mut sum) = (&self.terms[series.clone()], T::default());
        match &self.tables.table {
            Table::Strip(rows) => return rows[ups][extent].clone(),
            Table::Nodes(_) => return series[parents * extent + rest].clone(),
            Table::Forests(rows) => {
                for (ways, forests) in series.iter().zip(rows[rest].iter().skip(extent)) {
                    sum.add_product(ways, forests);
                }
            }
            // By the cycle lemma, r of the m rotations of a list of child counts are forests of r trees.
            Table::Children(rows) => {
                let [places, shares] = &mut self.binomials;
                for (roots, ways) in (extent..=rest).zip(series).filter(|it| !it.1.is_none()) {
                    let (extra, mut lists) = (rest - roots, T::default());
                    let children = match &self.tables.shape.degrees {
                        _ if parents == 0 => (extra == 0).then_some(T::ONE),
                        _ if roots == 0 => None,
                        Degrees::Any => Some(shares.at([parents - 1, extra]).clone()),
                        only if rows.is_empty() => {
                            (extra == parents * (only.most() - 1)).then_some(T::ONE)
                        }
                        _ => Some(rows[parents][extra].clone()),
                    };
                    let Some(children) = children.filter(|it| !it.is_none()) else { continue };
                    if parents == 0 {
                        sum.add(ways);
                    } else {
                        lists.add_product(places.at([parents, rest]), &children);
                        sum.add_product(ways, &lists.scaled(roots as u64, (parents + rest) as u64));
                    }
                    if sum.is_full() {
                        break;
                    }
                }
            }
        }
        sum
    }
}
