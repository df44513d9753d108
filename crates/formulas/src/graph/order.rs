//! Ranks and samples of the words of a graph that has one semilength.

use std::sync::Arc;

use catalan_families::{DyckWord, Step};
use dashu_int::UBig;
use dashu_int::ops::DivRem;

use super::{Budget, END, Form, Graph, MOST_BYTES, Stuck, Walk};
use crate::progress::Stage;

/// A graph with the counts that put its words in order, D before U.
#[derive(Debug)]
pub(crate) struct Ordered {
    pub(super) graph: Graph,
    /// For each item of steps, the ways to end a word. For each item of subtrees, its pieces.
    pub(super) counts: Vec<UBig>,
    /// For each item of steps, the item after a D and after a U, or 0 if no word goes on that way.
    pub(super) after: Vec<[u32; 2]>,
    total: UBig,
    semilength: usize,
}

impl Ordered {
    pub(crate) fn new(graph: Graph, semilength: usize, budget: Budget<'_>) -> Result<Self, Stuck> {
        let (mut counts, mut after) = (vec![UBig::ZERO; graph.items.len()], Vec::new());
        let (mut bytes, mut done) =
            (counts.len() * (size_of::<UBig>() + size_of::<[u32; 2]>()), 0_u64);
        let mut account = |count: &UBig| {
            (bytes, done) = (bytes + size_of_val(count.as_words()) * 5 / 4, done + 1);
            match bytes > MOST_BYTES {
                true => Err(Stuck::Counts),
                false if done % 4096 != 0 => Ok(()),
                false => budget.report(Stage::Counts, done, graph.items.len() as u64),
            }
        };
        let total = match (graph.tops.first(), graph.form) {
            (None, _) => UBig::ZERO,
            (Some(&top), Form::Steps) => {
                after.resize(counts.len(), [0; 2]);
                counts[top as usize] = UBig::ONE;
                for item in graph.pieces().rev() {
                    let (earlier, [count, ..]) = counts.split_at_mut(item as usize) else { break };
                    account(count)?;
                    for &[prefix, letter] in graph.parts(item) {
                        earlier[prefix as usize] += &*count;
                        if letter != END {
                            after[prefix as usize][letter as usize] = item;
                        }
                    }
                }
                counts[graph.pieces().start as usize].clone()
            }
            (Some(&top), Form::Subtrees) => {
                counts[END as usize] = UBig::ONE;
                for item in graph.pieces() {
                    let products = graph
                        .parts(item)
                        .iter()
                        .map(|it| &counts[it[0] as usize] * &counts[it[1] as usize]);
                    counts[item as usize] =
                        products.reduce(|sum, it| sum + it).unwrap_or(UBig::ONE);
                    account(&counts[item as usize])?;
                }
                counts[top as usize].clone()
            }
        };
        Ok(Self { graph, counts, after, total, semilength })
    }

    pub(crate) fn total(&self) -> &UBig {
        &self.total
    }

    pub(super) fn semilength(&self) -> usize {
        self.semilength
    }

    /// The number of words before `word`, which has the graph's semilength.
    pub(crate) fn rank(self: &Arc<Self>, word: &DyckWord) -> UBig {
        let mut rank = UBig::ZERO;
        let Some(mut walk) = Walk::start(self) else { return rank };
        for &step in word.steps() {
            if step == Step::Up && walk.push(Step::Down) {
                rank += walk.endings();
                walk.pop();
            }
            if !walk.push(step) {
                break;
            }
        }
        rank
    }

    /// The walk along the word of `rank`, if there are enough words.
    pub(crate) fn unrank(self: &Arc<Self>, rank: &UBig) -> Option<Walk> {
        let (mut walk, mut rank) =
            (Walk::start(self).filter(|_| *rank < self.total)?, rank.clone());
        for _ in 0..2 * self.semilength {
            if walk.push(Step::Down) {
                let endings = walk.endings();
                if rank < endings {
                    continue;
                }
                rank -= endings;
                walk.pop();
            }
            walk.push(Step::Up);
        }
        Some(walk)
    }

    /// A different word for each `number` below the total. Of subtrees the words are in the order of
    /// the rules, in which a word is found far sooner than by its rank.
    pub(crate) fn pick(self: &Arc<Self>, number: UBig) -> Option<DyckWord> {
        if self.graph.form == Form::Steps {
            return self.unrank(&number).map(|walk| walk.word());
        }
        let mut steps = Vec::new();
        // The items to expand, each with the number of its piece and the step before the piece.
        let mut tasks = vec![(*self.graph.tops.first()?, number, None)];
        while let Some((item, mut number, before)) = tasks.pop() {
            steps.extend(before);
            for &[left, right] in self.graph.parts(item) {
                let pieces = &self.counts[left as usize] * &self.counts[right as usize];
                if number < pieces {
                    let (of_left, of_right) = number.div_rem(&self.counts[right as usize]);
                    let step = |step: Step| (right != END).then_some(step);
                    tasks.extend([
                        (right, of_right, step(Step::Down)),
                        (left, of_left, step(Step::Up)),
                    ]);
                    break;
                }
                number -= pieces;
            }
        }
        DyckWord::new(steps).ok()
    }
}
