//! Splitting a formula into sums of machines, which become columns of a graph, and the rest.

use std::ops::RangeInclusive;
use std::sync::Arc;

use catalan_families::FamilyKind;

use crate::built_in::{Input, defined};
use crate::graph::{Budget, Graph, Slot, Stuck};
use crate::language::{Binary, Expression, Interval, Unary, parse};
use crate::machine::{Machine, Setting};

/// A larger factor is applied to a column of its own, so that the gains stay small.
const MOST_FACTOR: u64 = 1 << 16;

/// Machines, each with the factor of its value in a sum.
type Terms = Vec<(i64, Arc<dyn Machine>)>;

#[derive(Debug)]
pub(crate) struct Column {
    terms: Terms,
    /// If given, the column is one machine, whose values outside the interval need not be exact.
    window: Option<Interval>,
    /// If given, only the column's remainder by this number is read.
    pub(crate) modulus: Option<i64>,
}

/// The columns of some formulas.
pub(crate) struct Columns {
    pub(crate) all: Vec<Column>,
    semilengths: Interval,
    /// The size of an object less its semilength.
    min_size: usize,
}

/// The family and the sizes of a graph, and its budget.
pub(crate) struct Scale<'a> {
    family: FamilyKind,
    sizes: RangeInclusive<usize>,
    pub(crate) budget: Budget<'a>,
}

impl<'a> Scale<'a> {
    pub(crate) fn new(
        family: FamilyKind,
        sizes: RangeInclusive<usize>,
        budget: Budget<'a>,
    ) -> Self {
        Self { family, sizes, budget }
    }

    pub(crate) fn semilengths(&self) -> RangeInclusive<usize> {
        self.sizes.start() - self.family.min_size()..=self.sizes.end() - self.family.min_size()
    }

    pub(crate) fn columns(&self) -> Columns {
        let (least, most) = self.semilengths().into_inner();
        let semilengths = Interval { least: least as i64, most: most as i64 };
        Columns { all: Vec::new(), semilengths, min_size: self.family.min_size() }
    }

    pub(crate) fn with_column(&self, mut graph: Graph, column: &Column) -> Result<Graph, Stuck> {
        let setting = Setting {
            family: self.family,
            size: *self.sizes.end(),
            window: column.window,
            budget: self.budget,
        };
        graph.add_column();
        for (factor, machine) in &column.terms {
            let refinement = machine.refine(&graph, setting)?;
            graph = graph.refined(refinement, *factor)?;
        }
        Ok(graph)
    }

    /// The graph of the words of `graph` that meet `condition`.
    pub(crate) fn meeting(
        &self,
        graph: Graph,
        condition: &Expression<Input>,
    ) -> Result<Graph, Stuck> {
        // In a range, the size is counted along the word, so that a sum such as `n - peaks` has tight bounds.
        let counted = format!("count(U) + {}", self.family.min_size());
        let counted =
            parse(self.family, &counted).ok().filter(|_| self.sizes.start() != self.sizes.end());
        let counted = counted.and_then(|size| {
            condition.substitute(&|input| match input {
                Input::Size => defined(&size),
                machine => Some(Expression::Input(machine.clone())),
            })
        });
        let mut columns = self.columns();
        let condition = columns.add(counted.as_ref().unwrap_or(condition));
        let graph =
            columns.all.iter().try_fold(graph, |graph, column| self.with_column(graph, column))?;
        graph.meeting(
            &condition,
            &Vec::from_iter(columns.all.iter().map(|it| it.modulus)),
            self.budget,
        )
    }
}

impl Columns {
    /// Adds the columns that `formula` needs, and gives the formula in terms of those columns.
    pub(crate) fn add(&mut self, formula: &Expression<Input>) -> Expression<Slot> {
        self.add_for(formula, None)
    }

    /// As [`add`](Self::add), for a formula that is read only by `reader`, which has a constant on its
    /// right. A comparison has the constant 0.
    fn add_for(
        &mut self,
        formula: &Expression<Input>,
        reader: Option<(Binary, i64)>,
    ) -> Expression<Slot> {
        let mut terms = Terms::new();
        let rest = self.split(formula, 1, &mut terms);
        let window = match (reader, &terms[..]) {
            (_, []) => return rest,
            (Some((Binary::Compare(_), _)), &[(factor @ (1 | -1), _)]) => {
                self.window(&rest, factor)
            }
            _ => None,
        };
        let modulus = reader.filter(|it| it.0 == Binary::Remainder).map(|it| it.1);
        self.all.push(Column { terms, window, modulus });
        let column = Expression::Input(Slot::Column(self.all.len() - 1));
        if rest.constant() == Some(0) { column } else { column.then(Binary::Add, rest) }
    }

    /// The values of x between which the sign of `factor` times x plus `rest` can change.
    fn window(&self, rest: &Expression<Slot>, factor: i64) -> Option<Interval> {
        let roots = rest.clone().then(Binary::Multiply, Expression::number(-factor));
        let roots =
            roots.bounds(&|slot| (*slot == Slot::Semilength).then_some(self.semilengths))?;
        Some(Interval { least: roots.least.checked_sub(1)?, most: roots.most.checked_add(1)? })
    }

    /// Writes `factor` times `formula` as the new `terms` plus the result.
    fn split(
        &mut self,
        formula: &Expression<Input>,
        factor: i64,
        terms: &mut Terms,
    ) -> Expression<Slot> {
        let scaled = |by: &Expression<Input>| {
            by.constant()?.checked_mul(factor).filter(|it| it.unsigned_abs() <= MOST_FACTOR)
        };
        let rest = match formula {
            Expression::Number(number) => Expression::Number(number.clone()),
            Expression::Input(Input::Size) => Expression::Input(Slot::Semilength)
                .then(Binary::Add, Expression::number(self.min_size)),
            Expression::Input(Input::Machine(machine)) => {
                terms.push((factor, machine.clone()));
                return Expression::number(0);
            }
            Expression::Unary(Unary::Negate, operand) => {
                return self.split(operand, -factor, terms);
            }
            Expression::Unary(operator, operand) => self.add(operand).under(*operator),
            Expression::Binary(operator, sides) => {
                let [left, right] = &**sides;
                match (*operator, scaled(left), scaled(right), right.constant()) {
                    (Binary::Add | Binary::Subtract, ..) => {
                        let left = self.split(left, factor, terms);
                        let factor = if *operator == Binary::Add { factor } else { -factor };
                        return folded(left.then(Binary::Add, self.split(right, factor, terms)));
                    }
                    (Binary::Multiply, Some(factor), ..) => {
                        return self.split(right, factor, terms);
                    }
                    (Binary::Multiply, _, Some(factor), _) => {
                        return self.split(left, factor, terms);
                    }
                    (Binary::Remainder, .., Some(modulus @ 1..=0xffff_ffff)) => {
                        let left = self.add_for(left, Some((*operator, modulus)));
                        left.then(*operator, Expression::number(modulus))
                    }
                    (Binary::Compare(_), ..) => {
                        let difference = left.clone().then(Binary::Subtract, right.clone());
                        self.add_for(&difference, Some((*operator, 0)))
                            .then(*operator, Expression::number(0))
                    }
                    _ => self.add(left).then(*operator, self.add(right)),
                }
            }
        };
        folded(if factor == 1 {
            rest
        } else {
            rest.then(Binary::Multiply, Expression::number(factor))
        })
    }
}

/// The expression as one number, if it is constant.
fn folded(expression: Expression<Slot>) -> Expression<Slot> {
    expression.constant().map_or(expression, Expression::number)
}
