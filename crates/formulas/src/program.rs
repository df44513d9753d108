//! The dynamic program for a filter and some statistics: which graph it needs, and how it is refined.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use catalan_families::FamilyKind;

use crate::built_in::Input;
use crate::columns::{Column, Columns};
use crate::distribution::MOST_ROWS;
use crate::graph::{Budget, Form, Graph, MOST_BYTES, Slot, Stuck};
use crate::language::{Expression, Interval};
use crate::machine::{Machine, Setting};
use crate::progress::Watch;
use crate::{Counts, Error, Filter, Formula};

/// The bytes for each graph that is built to find the largest size within the limits.
const PROBE_BYTES: usize = MOST_BYTES / 8;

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

    /// The halt for `stuck`, which arose in `part`.
    fn halt(&self, stuck: Stuck, part: &Part<'_>) -> Halt {
        match (stuck, part.1) {
            // The graph evaluates every aggregate on every word, where `and` or `or` may not.
            (Stuck::Fault(fault), Some(formula)) if part.0.has_branches() || !self.is_complete => {
                Halt::List(formula.error(fault))
            }
            (Stuck::Fault(fault), Some(formula)) => Halt::Final(formula.error(fault)),
            _ => stuck.into(),
        }
    }

    /// The graph of the words that meet the conditions, and each statistic in terms of its columns.
    pub(crate) fn graph(
        &self,
        form: Form,
        sizes: &RangeInclusive<usize>,
        budget: Budget<'_>,
    ) -> Result<(Graph, Vec<Expression<Slot>>), Halt> {
        let min_size = self.family.min_size();
        let (least, most) = (sizes.start() - min_size, sizes.end() - min_size);
        let mut graph = Graph::of_all(form, least..=most)?;
        let semilengths = Interval { least: least as i64, most: most as i64 };
        let with_columns = |mut graph: Graph, columns: &[Column]| {
            for Column { terms, window, .. } in columns {
                graph.add_column();
                let setting =
                    Setting { family: self.family, size: *sizes.end(), window: *window, budget };
                for (factor, machine) in terms {
                    let refinement = machine.refine(&graph, setting)?;
                    graph = graph.refined(refinement, *factor)?;
                }
            }
            Ok::<Graph, Stuck>(graph)
        };
        for part in &self.conditions {
            let mut columns = Columns::new(semilengths, min_size);
            let condition = columns.add(&part.0);
            let moduli = Vec::from_iter(columns.all.iter().map(|it| it.modulus));
            let met = with_columns(graph, &columns.all)
                .and_then(|it| it.meeting(&condition, &moduli, budget));
            graph = met.map_err(|it| self.halt(it, part))?;
        }
        let (mut columns, mut statistics) = (Columns::new(semilengths, min_size), Vec::new());
        for part in &self.statistics {
            let known = columns.all.len();
            statistics.push(columns.add(&part.0));
            graph = with_columns(graph, &columns.all[known..]).map_err(|it| self.halt(it, part))?;
        }
        Ok((graph, statistics))
    }

    /// The joint distribution at each of `sizes`. The program must be complete.
    pub(crate) fn counts(
        &self,
        sizes: &RangeInclusive<usize>,
        watch: Watch<'_>,
    ) -> Result<BTreeMap<usize, Counts>, Halt> {
        let (graph, statistics) = self.graph(self.form(), sizes, Budget::new(watch))?;
        let mut all = BTreeMap::from_iter(sizes.clone().map(|size| (size, Counts::new())));
        let mut rows_so_far = 0;
        graph.tables(Budget::new(watch), |semilength, rows| {
            let counts = all.entry(semilength + self.family.min_size()).or_default();
            for (columns, count) in rows {
                let value = |(statistic, part): (&Expression<Slot>, &Part<'_>)| {
                    statistic
                        .value_at(semilength, &columns)
                        .map_err(|it| self.halt(it.into(), part))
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
            match self.graph(self.form(), &(size..=size), budget).ok()?.0.has_small_tables() {
                true => within = size,
                false => beyond = size,
            }
        }
        Some(within)
    }
}
