//! The objects that can be counted, ranked and listed without a look at each of them.

use std::sync::Arc;

use catalan_families::rand::Rng;
use catalan_families::{Constrained, Constraints, DyckWord, Family, FamilyKind, Listing, Method};
use catalan_families::{OrderedTree, Parentheses, RankError, UBig, with_family};
use dashu_int::ops::BitTest;

use super::Words;
use crate::columns::Scale;
use crate::graph::{Budget, Form, Ordered, Walked};
use crate::program::{Halt, Program};
use crate::progress::Watch;
use crate::{Error, Filter, Selection};

const MOST_OBJECTS: u64 = 1_000_000_000_000;

/// The own words of all objects of a size that a filter allows, and perhaps of other objects too.
#[derive(Debug, Clone)]
pub(crate) struct Candidates {
    family: FamilyKind,
    size: usize,
    source: Source,
    /// If the candidates still have to be tested, the error for when they are too many to list.
    inexact: Option<Error>,
}

#[derive(Debug, Clone)]
enum Source {
    All,
    Constrained(Constrained<Parentheses>),
    Graph(Arc<Ordered>),
}

/// As [`Program::filtered`] at one size, with the graph's counts.
pub(super) fn ordered(
    program: &Program<'_>,
    form: Form,
    (family, size): (FamilyKind, usize),
    watch: Watch<'_>,
) -> Result<(Arc<Ordered>, Option<Error>), Halt> {
    let budget = Budget::new(watch);
    let (graph, left_out) = program.filtered(form, &Scale::new(family, size..=size, budget))?;
    Ok((Arc::new(Ordered::new(graph, size - family.min_size(), budget)?), left_out))
}

/// A uniformly random number below `bound`, which is not 0.
pub(super) fn below<R: Rng + ?Sized>(bound: &UBig, rng: &mut R) -> UBig {
    let mut bytes = vec![0; bound.bit_len().div_ceil(8)];
    loop {
        rng.fill_bytes(&mut bytes);
        let number = UBig::from_le_bytes(&bytes) >> (8 * bytes.len() - bound.bit_len());
        if number < *bound {
            return number;
        }
    }
}

/// A uniformly random word of `graph`, if the graph has any.
pub(super) fn draw<R: Rng + ?Sized>(graph: &Arc<Ordered>, rng: &mut R) -> Option<DyckWord> {
    graph.pick(below(Some(graph.total()).filter(|it| !it.is_zero())?, rng))
}

impl Candidates {
    /// Exactly the objects that meet `constraints`.
    pub(super) fn meeting(
        family: FamilyKind,
        size: usize,
        constraints: Constraints,
    ) -> Result<Self, Error> {
        let source = match constraints == Constraints::new() {
            true => Source::All,
            false => {
                Source::Constrained(with_family!(family, F => constraints.on::<F>(size)?.cast()))
            }
        };
        Ok(Self { family, size, source, inexact: None })
    }

    /// As few candidates for `filter` as the dynamic programs can tell. The size is one of the family's.
    pub(crate) fn new(
        family: FamilyKind,
        size: usize,
        filter: &Filter,
        watch: Watch<'_>,
    ) -> Result<Self, Error> {
        let constrained = Self::meeting(family, size, filter.constraints())?;
        let program = Program::new(family, filter, &[]);
        let inexact = (!program.is_complete).then_some(Error::TooManyObjects);
        if !program.has_conditions() {
            return Ok(Self { inexact, ..constrained });
        }
        // Trees are in the order of their degree words, and the scans read their contours.
        let form = if family == FamilyKind::Tree { Form::Subtrees } else { program.form() };
        Ok(match ordered(&program, form, (family, size), watch) {
            Ok((graph, left_out)) => {
                Self { family, size, source: Source::Graph(graph), inexact: left_out.or(inexact) }
            }
            Err(halt) => Self { inexact: Some(halt.reason()?), ..constrained },
        })
    }

    /// Whether every candidate is allowed.
    pub(crate) fn is_exact(&self) -> bool {
        self.inexact.is_none()
    }

    /// Whether the candidates are many because a dynamic program failed, and not for want of one.
    pub(super) fn is_last_resort(&self) -> bool {
        self.inexact.as_ref().is_some_and(|it| *it != Error::TooManyObjects)
    }

    pub(super) fn is_empty(&self) -> Result<bool, Error> {
        Ok(match &self.source {
            Source::All => false,
            Source::Constrained(words) => words.is_empty()?,
            Source::Graph(graph) => graph.total().is_zero(),
        })
    }

    pub(super) fn count(&self) -> Result<UBig, Error> {
        Ok(match &self.source {
            Source::All => with_family!(self.family, F => F::count_big(self.size)?),
            Source::Constrained(words) => words.count_big()?,
            Source::Graph(graph) => graph.total().clone(),
        })
    }

    /// About the number of candidates in `shard`, unless they are too many to list.
    pub(crate) fn listable(&self, shard: Option<(u64, u64)>) -> Result<u64, Error> {
        let total = match self.source {
            Source::All => self.list(&Selection { shard, ..Selection::default() })?.remaining(),
            // A set with constraints is counted sooner than its listing is ranked.
            _ => (self.count()? / shard.map_or(1, |it| it.1.max(1))).try_into().ok(),
        };
        let total = total.filter(|&it| it <= MOST_OBJECTS.into()).map(|it| it as u64);
        total.ok_or_else(|| self.inexact.clone().unwrap_or(Error::TooManyObjects))
    }

    /// The rank of `word`, which has the candidates' semilength. Only constraints report that the word
    /// is no candidate.
    #[inline]
    pub(super) fn rank(&self, word: DyckWord) -> Result<UBig, Error> {
        Ok(match &self.source {
            Source::All => with_family!(self.family, F => F::from_dyck_word(word).rank_big()?),
            Source::Constrained(words) => words.rank_big(&word.into())?,
            Source::Graph(graph) => graph.rank(&word),
        })
    }

    pub(super) fn unrank(&self, rank: &UBig) -> Result<DyckWord, Error> {
        Ok(match &self.source {
            Source::All => {
                with_family!(self.family, F => F::unrank_big(self.size, rank)?.to_dyck_word())
            }
            Source::Constrained(words) => words.unrank_big(rank)?.into(),
            Source::Graph(graph) => {
                let beyond = || Error::BeyondSet { size: self.size, count: graph.total().clone() };
                graph.unrank(rank).ok_or_else(beyond)?.word()
            }
        })
    }

    /// A random candidate. Only all objects of a size are drawn by a `method` that is not uniform.
    pub(super) fn sample<R: Rng + ?Sized>(
        &self,
        method: Method,
        rng: &mut R,
    ) -> Result<DyckWord, Error> {
        let size = self.size;
        Ok(match &self.source {
            Source::All => {
                with_family!(self.family, F => F::sample_with(size, method, rng)?.to_dyck_word())
            }
            Source::Constrained(words) => words.sample(rng)?.into(),
            Source::Graph(graph) => draw(graph, rng).ok_or(Error::Empty { size })?,
        })
    }

    /// The candidates that `selection` picks.
    pub(crate) fn list(&self, selection: &Selection) -> Result<Words, Error> {
        let Selection { order, shard, mut limit, .. } = *selection;
        let all = Self { source: Source::All, inexact: None, ..*self };
        let start = || selection.start.as_ref().map(|it| all.unrank(it)).transpose();
        match &self.source {
            Source::All => {
                let mut words =
                    with_family!(self.family, F => F::all(self.size)?.cast()).in_order(order);
                if let Some(start) = start()? {
                    words = words.start_from(&Parentheses::from(start));
                }
                words = shard.into_iter().try_fold(words, |all, (at, of)| all.shard(at, of))?;
                Ok(Words::All(limit.into_iter().fold(words, Listing::limit).into()))
            }
            Source::Constrained(allowed) => {
                let mut trees = allowed.clone().cast::<OrderedTree>().all_in_order(order)?;
                if let Some(start) = start()? {
                    trees = trees.start_from(&OrderedTree::from_dyck_word(start));
                }
                match shard
                    .map(|(index, shards)| (index, shards, trees.clone().shard(index, shards)))
                {
                    // Past the limits of ranks, a shard that starts early enough can still be stepped to.
                    Some((index, shards, Err(error @ RankError::Size(_))))
                        if selection.start.is_none() =>
                    {
                        let count = self.count()?;
                        let [start, end] = [index, index + 1].map(|index| &count * index / shards);
                        limit = limit.into_iter().chain((end - &start).try_into().ok()).min();
                        (0..u32::try_from(start).map_err(|_| error)?)
                            .for_each(|_| _ = trees.next_word());
                    }
                    Some((.., shard)) => trees = shard?,
                    None => {}
                }
                Ok(Words::Constrained(trees.into(), limit))
            }
            Source::Graph(graph) => {
                let mut words = Walked::new(graph.clone(), order, start()?.as_ref());
                if let Some((index, shards)) = shard {
                    // Any listing refuses a shard that does not exist.
                    drop(Parentheses::all(0)?.shard(index, shards)?);
                    words = words.shard(index, shards);
                }
                Ok(Words::Graph(limit.into_iter().fold(words, Walked::limit).into()))
            }
        }
    }
}
