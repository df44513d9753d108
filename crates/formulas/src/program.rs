//! The dynamic program for a filter and some statistics: which graph it needs, and how it is refined.

use std::collections::{BTreeMap, VecDeque};
use std::ops::RangeInclusive;

use catalan_families::FamilyKind;

use crate::built_in::Input;
use crate::columns::Scale;
use crate::distribution::MOST_ROWS;
use crate::graph::{Budget, Form, Graph, MOST_BYTES, Slot, Stuck};
use crate::language::{Expression, Fault};
use crate::machine::Machine;
use crate::progress::Watch;
use crate::{Counts, Error, Filter, Formula};

/// The bytes for each graph that is built to find the largest size within the limits.
const PROBE_BYTES: usize = MOST_BYTES / 8;

/// Up to this modulus, a remainder is cheaper as a state than its sum is as a power in a polynomial.
const MOST_MODULUS: i64 = 12;

/// Why a dynamic program gave no answer.
#[derive(Debug)]
pub(crate) enum Halt {
    /// Listing would end with the same error.
    Final(Error),
    /// Listing may answer. The error is for when there are too many objects to list.
    List(Error),
    /// As `List`, because the counts on the graph are past their limit.
    Counts,
}

impl Halt {
    /// The error for when there are too many objects to list, or `Err` if listing is of no use.
    pub(crate) fn reason(self) -> Result<Error, Error> {
        match self {
            Self::Final(error) => Err(error),
            Self::List(error) => Ok(error),
            Self::Counts => Ok(Error::TooManyStates { largest: None }),
        }
    }
}

impl From<Stuck> for Halt {
    fn from(stuck: Stuck) -> Self {
        match stuck {
            Stuck::Stopped => Self::Final(Error::Stopped),
            Stuck::Counts => Self::Counts,
            Stuck::States | Stuck::Fault(_) => Self::List(Error::TooManyStates { largest: None }),
        }
    }
}

/// A condition or a statistic in terms of machines, and the formula that it is from, if any.
struct Part<'a>(Expression<Input>, Option<&'a Formula>);

impl Part<'_> {
    /// The halt for `stuck`. If the part `is_in_order`, every word of the graph is one that it is asked about.
    fn halt(&self, stuck: Stuck, is_in_order: bool) -> Halt {
        let (Stuck::Fault(fault), Some(formula)) = (stuck, self.1) else { return stuck.into() };
        match fault {
            Fault::TooLarge => Halt::List(formula.error(fault)),
            // The graph evaluates every aggregate on every word, where `and` or `or` may not.
            Fault::DivisionByZero if is_in_order && !self.0.has_branches() => {
                Halt::Final(formula.error(fault))
            }
            Fault::DivisionByZero => {
                Halt::List(Error::MayDivideByZero { formula: formula.to_string() })
            }
        }
    }
}

pub(crate) struct Program<'a> {
    family: FamilyKind,
    conditions: Vec<Part<'a>>,
    statistics: Vec<Part<'a>>,
    /// Whether no condition and no statistic had to be left out for want of a definition.
    pub(crate) is_complete: bool,
}

impl<'a> Program<'a> {
    pub(crate) fn new(family: FamilyKind, filter: &'a Filter, statistics: &'a [Formula]) -> Self {
        let mut is_complete = true;
        let mut part = |(definition, formula): (Option<Expression<Input>>, &'a Formula)| {
            is_complete &= definition.is_some();
            Some(Part(definition?, Some(formula)))
        };
        let constraints =
            filter.constraints_as_conditions(family).into_iter().map(|it| Part(it, None));
        let conjuncts = filter
            .conditions()
            .iter()
            .flat_map(|it| it.conjuncts().into_iter().map(move |one| (one, it)));
        let conditions = constraints.chain(conjuncts.filter_map(&mut part)).collect();
        let statistics =
            statistics.iter().map(|it| (it.definition(), it)).filter_map(part).collect();
        Self { family, conditions, statistics, is_complete }
    }

    /// Whether the graph would leave out any object that the constraints allow.
    pub(crate) fn has_conditions(&self) -> bool {
        self.conditions.iter().any(|it| it.1.is_some())
    }

    fn has_machine(&self, test: impl Fn(&dyn Machine) -> bool) -> bool {
        let is_one = |input: &Input| matches!(input, Input::Machine(machine) if test(&**machine));
        self.conditions.iter().chain(&self.statistics).any(|it| it.0.reads(&is_one))
    }

    /// The cheapest form of graph. The steps are of the word that the scans read.
    pub(crate) fn form(&self) -> Form {
        if self.has_machine(|it| it.form() == Form::Subtrees) {
            Form::Subtrees
        } else {
            Form::Steps
        }
    }

    /// Whether one graph serves a range of sizes.
    pub(crate) fn serves_ranges(&self) -> bool {
        !self.has_machine(|it| it.reads_size())
    }

    /// The graph of the words that meet the conditions. A condition that is past a limit is tried again
    /// after the others, which may leave far fewer words. If it fails then too, the graph is that of the
    /// other conditions, and comes with the error for when its words are too many to list.
    pub(crate) fn filtered(
        &self,
        form: Form,
        scale: &Scale<'_>,
    ) -> Result<(Graph, Option<Error>), Halt> {
        let mut graph = Graph::of_all(form, scale.semilengths())?;
        let mut queue = VecDeque::from_iter(self.conditions.iter().map(|it| (it, true)));
        let (mut is_in_order, mut left_out) = (self.is_complete, None);
        while let Some((part, is_first_try)) = queue.pop_front() {
            let spare = (part.1.is_some() && self.conditions.len() > 1).then(|| graph.clone());
            graph = match scale.meeting(graph, &part.0) {
                Ok(met) => met,
                Err(stuck) => {
                    let reason = part.halt(stuck, is_in_order).reason().map_err(Halt::Final)?;
                    let Some(spare) = spare else { return Err(Halt::List(reason)) };
                    is_in_order = false;
                    match is_first_try && queue.iter().any(|it| it.1) {
                        true => queue.push_back((part, false)),
                        false => left_out = Some(reason),
                    }
                    spare
                }
            };
        }
        Ok((graph, left_out))
    }

    /// The graph of the words that meet the conditions, and each statistic in terms of its columns.
    fn graph(&self, scale: &Scale<'_>) -> Result<(Graph, Vec<Expression<Slot>>), Halt> {
        let (mut graph, left_out) = self.filtered(self.form(), scale)?;
        left_out.map_or(Ok(()), |reason| Err(Halt::List(reason)))?;
        let (mut columns, mut statistics) = (scale.columns(), Vec::new());
        for part in &self.statistics {
            let known = columns.all.len();
            statistics.push(columns.add(&part.0));
            for column in &columns.all[known..] {
                let added =
                    scale.with_column(graph, column).and_then(|graph| match column.modulus {
                        Some(modulus @ ..=MOST_MODULUS) => graph.modulo(modulus, scale.budget),
                        _ => Ok(graph),
                    });
                graph = added.map_err(|it| part.halt(it, true))?;
            }
        }
        Ok((graph, statistics))
    }

    /// The joint distribution at each of `sizes`. The program must be complete.
    pub(crate) fn counts(
        &self,
        sizes: &RangeInclusive<usize>,
        watch: Watch<'_>,
    ) -> Result<BTreeMap<usize, Counts>, Halt> {
        let (graph, statistics) =
            self.graph(&Scale::new(self.family, sizes.clone(), Budget::new(watch)))?;
        let mut all = BTreeMap::from_iter(sizes.clone().map(|size| (size, Counts::new())));
        let mut rows_so_far = 0;
        graph.tables(Budget::new(watch), |semilength, rows| {
            let counts = all.entry(semilength + self.family.min_size()).or_default();
            for (columns, count) in rows {
                let value = |(statistic, part): (&Expression<Slot>, &Part<'_>)| {
                    statistic
                        .value_at(semilength, &columns)
                        .map_err(|it| part.halt(it.into(), true))
                };
                let values =
                    statistics.iter().zip(&self.statistics).map(value).collect::<Result<_, _>>()?;
                *counts.entry(values).or_default() += count;
                if rows_so_far + counts.len() > MOST_ROWS {
                    return Err(Halt::Final(Error::TooManyRows));
                }
            }
            rows_so_far += counts.len();
            Ok(())
        })?;
        Ok(all)
    }

    /// The largest size below `refused` whose counts are sure to be within their limits, if graphs that
    /// are quick to build can tell.
    pub(crate) fn largest_size(&self, refused: usize, watch: Watch<'_>) -> Option<usize> {
        let budget = Budget { bytes: PROBE_BYTES, watch };
        let (mut within, mut beyond) = (self.family.min_size(), refused);
        while within + 1 < beyond {
            let size = (within + 16).max(within + within / 2).min(within.midpoint(beyond));
            match self
                .graph(&Scale::new(self.family, size..=size, budget))
                .ok()?
                .0
                .has_small_tables()
            {
                true => within = size,
                false => beyond = size,
            }
        }
        Some(within)
    }
}
