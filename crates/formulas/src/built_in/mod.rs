//! The definitions of the families' own statistics, with which the dynamic programs can use them.
//!
//! A family's method gives the value on one object many times sooner than a definition does, and the
//! tests hold the two together. A statistic that has no row here is answered by listing.

mod closed_forms;
mod machines;
pub(crate) mod qt_catalan;

use std::sync::Arc;

use Definition::{Coded, Written};
use catalan_families::FamilyKind::{self, *};
use catalan_families::Measure;
pub(crate) use closed_forms::ClosedForm;
use closed_forms::*;

use crate::language::{Expression, Term, parse};
use crate::machine::Machine;

enum Definition {
    Written(&'static str),
    /// For a statistic that the language cannot write.
    Coded(fn() -> Arc<dyn Machine>),
}

/// The families, the statistic's name, its definition, and the closed form of its distribution.
type Row = (&'static [FamilyKind], &'static str, Definition, Option<ClosedForm>);

const WORDS: &[FamilyKind] = &[Parentheses, LatticePath, Gambler];

#[rustfmt::skip]
const ROWS: &[Row] = &[
    (WORDS, "area",           Written("sum(h for U)"),                      None),
    (WORDS, "major-index",    Written("sum(i + 1 for DU)"),                 MAJOR),
    (WORDS, "height",         Written("max(h + 1 for U)"),                  HEIGHT),
    (WORDS, "peaks",          Written("count(UD)"),                         PEAKS),
    (WORDS, "valleys",        Written("count(DU)"),                         VALLEYS),
    (WORDS, "returns",        Written("count(D if h == 1)"),                RETURNS),
    (WORDS, "initial-rises",  Written("count(U if h == i)"),                RETURNS),
    (WORDS, "double-rises",   Written("count(UU)"),                         VALLEYS),
    (WORDS, "first-return",   Written("first(i // 2 + 1 for D if h == 1)"), FIRST_RETURN),
    (WORDS, "pyramid-weight", Coded(|| Arc::new(machines::PyramidWeight)),  None),

    (&[Tree], "leaves",      Written("count(UD) + (n == 1)"), PEAKS),
    (&[Tree], "height",      Written("max(h + 1 for U)"),     HEIGHT),
    (&[Tree], "root-degree", Written("count(U if h == 0)"),   RETURNS),
    (&[Tree], "max-degree",  Written("max(degree for node)"), DEGREE),
    (&[Tree], "path-length", Written("sum(h + 1 for U)"),     None),

    (&[BinaryTree], "height",     Written("max(depth + 1 for node)"),     BINARY_HEIGHT),
    (&[BinaryTree], "leaves",     Written("count(node if degree == 0)"),  BINARY_LEAVES),
    (&[BinaryTree], "left-spine", Written("count(U if h == i)"),          RETURNS),
    (&[BinaryTree], "strahler",   Coded(|| Arc::new(machines::Strahler)), STRAHLER),

    (&[Triangulation], "ears", Written(EARS_OF_NODES), EARS),

    (&[NoncrossingPartition], "blocks",        Written("count(UD)"),               PEAKS),
    (&[NoncrossingPartition], "singletons",    Written("count(fall if len == 1)"), None),
    (&[NoncrossingPartition], "largest-block", Written("max(len for fall)"),       DEGREE),

    (&[NoncrossingMatching], "nestings", Written("sum(h for U)"), None),

    (&[Tableau], "descents",    Written("count(UD)"),         PEAKS),
    (&[Tableau], "major-index", Written("sum(i + 1 for UD)"), TABLEAU_MAJOR),

    (&[Avoiding231, Avoiding312], "inversions",         Written("sum(h for U)"),                    None),
    (&[Avoiding231, Avoiding312], "descents",           Written("count(DD)"),                       VALLEYS),
    (&[Avoiding231, Avoiding312], "longest-increasing", Written("count(UD)"),                       PEAKS),
    (&[Avoiding132, Avoiding213], "inversions",         Written("n * (n - 1) // 2 - sum(h for U)"), None),
    (&[Avoiding132, Avoiding213], "descents",           Written("count(DU)"),                       VALLEYS),
    (&[Avoiding132, Avoiding213], "longest-increasing", Written("max(h + 1 for U)"),                HEIGHT),
    (&[Avoiding312],              "major-index",        Written("sum((i - h) // 2 + 1 for DD)"),    None),
    (&[Avoiding321],              "inversions",         Written("sum(h for UD)"),                   None),
    (&[Avoiding321],              "descents",           Written("count(UDD)"),                      None),
    (&[Avoiding321],              "fixed-points",       Written("count(UD if h == 0)"),             None),
    (&[Avoiding321],              "excedances",         Written("count(UD if h > 0)"),              VALLEYS),
    (&[Avoiding123],              "inversions",         Written("n * (n - 1) // 2 - sum(h for UD)"), None),
];

/// The tip of each childless triangle, and each end of the root's side that has no diagonal.
const EARS_OF_NODES: &str =
    "count(node if degree == 0) + first(2 - degree for node) + 2 * (n == 2)";

/// An input of a formula that the dynamic programs can use.
#[derive(Debug, Clone)]
pub(crate) enum Input {
    Size,
    Machine(Arc<dyn Machine>),
}

fn row(statistic: Measure) -> Option<&'static Row> {
    ROWS.iter().find(|it| it.1 == statistic.name() && it.0.contains(&statistic.family()))
}

/// `formula` with each statistic replaced by its definition, if all of them have one.
pub(crate) fn defined(formula: &Expression<Term>) -> Option<Expression<Input>> {
    formula.substitute(&|term| match term {
        Term::Size => Some(Expression::Input(Input::Size)),
        Term::Aggregate(aggregate) => Some(Expression::Input(Input::Machine(aggregate.clone()))),
        Term::Statistic(statistic) => match row(*statistic)?.2 {
            Written(text) => {
                defined(&parse(statistic.family(), text).expect("the row is a formula"))
            }
            Coded(machine) => Some(Expression::Input(Input::Machine(machine()))),
        },
    })
}

pub(crate) fn closed_form(statistic: Measure) -> Option<ClosedForm> {
    row(statistic)?.3
}

/// Whether `statistic` has the distribution of the area, and with the area the q,t-Catalan numbers.
pub(crate) fn is_partner_of_area(statistic: Measure) -> bool {
    WORDS.contains(&statistic.family()) && ["bounce", "dinv"].contains(&statistic.name())
}
