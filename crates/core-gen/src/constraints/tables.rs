//! The tables from which a prefix's completions are counted.

use super::degrees::Degrees;
use super::shape::Shape;
use super::tally::Tally;
use crate::limits::MAX_TABLE_STEPS;
use crate::{Code, SizeError};

/// The nodes that have no step of their own yet: the parents and the leaves if those are fixed, and
/// else 0 and all of them.
pub(super) type Rest = [usize; 2];

#[derive(Debug)]
pub(super) enum Table<T> {
    /// With no bound on height or leaves: the forests, by their nodes and then their roots.
    Forests(Vec<Vec<T>>),
    /// With the leaves fixed: the ways to give k parents k + x children, by k and then x. There are
    /// no rows where a formula does as well.
    Children(Vec<Vec<T>>),
    /// With only the height bounded, under the contour code: the paths, by their up steps and then
    /// their open nodes.
    Strip(Vec<Vec<T>>),
    /// With the height bounded: the series that counts by [`Rest`] the ways to finish a node, by its
    /// allowance and then its children so far.
    Nodes(Vec<Vec<Vec<T>>>),
}

#[derive(Debug)]
pub(super) struct Tables<T> {
    pub(super) shape: Shape,
    pub(super) code: Code,
    pub(super) table: Table<T>,
}

impl Shape {
    pub(super) fn rest(&self) -> Rest {
        self.leaves.map_or([0, self.nodes], |leaves| [self.nodes - leaves, leaves])
    }

    /// The same shape, without the leaves that one degree implies, which would square a table of nodes.
    fn lean(&self) -> Self {
        let is_implied = self.height.is_some() && self.degrees.len() == 1;
        Self { leaves: self.leaves.filter(|_| !is_implied), ..self.clone() }
    }

    pub(super) fn is_strip(&self) -> bool {
        self.height.is_some() && self.leaves.is_none() && self.degrees == Degrees::Any
    }

    /// Rough numbers of steps to build the tables, and then to follow one word. A byte of memory
    /// counts as four steps.
    pub(super) fn cost<T: Tally>(&self, code: Code) -> [u64; 2] {
        let (nodes, words) = (self.nodes as f64, T::words(self.nodes) as f64);
        let [high, wide] = self.lean().rest().map(|it| it as f64 + 1.0);
        let terms = if self.degrees == Degrees::Any { 1.0 } else { self.degrees.len() as f64 };
        let [sum, product, memory] = match words {
            0.0 => [2.0, 0.125, 8.0],
            _ => [4.0 + words / 2.0, 4.0 + words, 96.0 + 16.0 * words],
        };
        let entry = memory + terms * sum;
        let cost = match self.height {
            Some(height) if self.is_strip() && code == Code::Contour => {
                [nodes * height as f64 * entry, nodes * sum]
            }
            Some(height) => {
                let series = (high * wide).powi(2) / high.min(2.0) / 2.0 * product;
                let factors =
                    if self.degrees == Degrees::Any { 2.0 } else { self.degrees.most() as f64 };
                [height as f64 * factors * series, nodes * series / 3.0]
            }
            None => {
                let entries = match self.leaves {
                    Some(_) if terms == 1.0 => 0.0,
                    Some(_) => high * wide,
                    None => nodes * nodes / 2.0 * (1.0 - 1.0 / self.degrees.most() as f64),
                };
                let has_series = code == Code::Contour && self.degrees.len() > 1;
                [entries * entry, nodes * if has_series { wide / 2.0 * entry } else { sum }]
            }
        };
        cost.map(|it| it as u64)
    }
}

impl<T: Tally> Tables<T> {
    pub(super) fn new(
        shape: &Shape,
        code: Code,
        operation: &'static str,
    ) -> Result<Self, SizeError> {
        if shape.cost::<T>(code).iter().any(|&steps| steps > MAX_TABLE_STEPS) {
            return Err(SizeError::TooCostly { operation, limit: MAX_TABLE_STEPS });
        }
        let shape = &shape.lean();
        let table = match (shape.height, shape.leaves) {
            (Some(height), _) if shape.is_strip() && code == Code::Contour => {
                Table::Strip(strip(shape.nodes, height))
            }
            (Some(height), _) => Table::Nodes(nodes(shape, height)),
            (None, Some(_)) => Table::Children(children(shape)),
            (None, None) => Table::Forests(forests(shape)),
        };
        Ok(Self { shape: shape.clone(), code, table })
    }
}

fn sum<'a, T: Tally + 'a>(terms: impl Iterator<Item = &'a T>) -> T {
    terms.fold(T::default(), |mut sum, term| {
        sum.add(term);
        sum
    })
}

/// The first root gives way to its children. Only as many roots are kept as a prefix can leave.
fn forests<T: Tally>(shape: &Shape) -> Vec<Vec<T>> {
    let mut rows = vec![vec![T::ONE]];
    for nodes in 1..=shape.nodes {
        let most = nodes.min(1 + (shape.nodes - nodes).saturating_mul(shape.degrees.most() - 1));
        let entry = |roots: usize| {
            let degrees = [0].into_iter().chain(shape.degrees.from(1));
            sum(degrees.map_while(|degree| rows[nodes - 1].get(roots - 1 + degree)))
        };
        rows.push([T::default()].into_iter().chain((1..=most).map(entry)).collect());
    }
    rows
}

fn children<T: Tally>(shape: &Shape) -> Vec<Vec<T>> {
    let [parents, leaves] = shape.rest();
    if shape.degrees == Degrees::Any || shape.degrees.len() == 1 {
        return Vec::new();
    }
    let mut rows = vec![vec![T::ONE]];
    for before in 0..parents {
        let entry = |extra: usize| {
            let rests = shape.degrees.from(1).map_while(|degree| (extra + 1).checked_sub(degree));
            sum(rests.filter_map(|rest| rows[before].get(rest)))
        };
        rows.push((0..leaves).map(entry).collect());
    }
    rows
}

fn strip<T: Tally>(nodes: usize, height: usize) -> Vec<Vec<T>> {
    let mut rows = vec![vec![T::ONE; height + 2]];
    for before in 0..nodes - 1 {
        let mut row = vec![T::default()];
        for open in 1..height + 2 {
            row.push(sum([&row[open - 1]].into_iter().chain(rows[before].get(open + 1))));
        }
        rows.push(row);
    }
    rows
}

/// Adds to `sum` the product of two series, each given with the length of its rows.
pub(super) fn multiply<T: Tally>(
    (sum, wide): (&mut [T], usize),
    (left, left_wide): (&[T], usize),
    right: (&[T], usize),
) {
    for (row, factors) in left.chunks(left_wide).enumerate().take(sum.len() / wide) {
        for (column, factor) in factors[..wide].iter().enumerate().filter(|it| !it.1.is_none()) {
            spread((&mut sum[row * wide..], wide), column, factor, right);
        }
    }
}

/// Adds `factor` times a series, moved along by `column`.
#[inline]
fn spread<T: Tally>(
    (sum, wide): (&mut [T], usize),
    column: usize,
    factor: &T,
    series: (&[T], usize),
) {
    for (sums, terms) in sum.chunks_mut(wide).zip(series.0.chunks(series.1)) {
        sums[column..].iter_mut().zip(terms).for_each(|(sum, term)| sum.add_product(factor, term));
    }
}

/// A node ends if its children so far are allowed, or else has a further one, with less allowance.
fn nodes<T: Tally>(shape: &Shape, height: usize) -> Vec<Vec<Vec<T>>> {
    let [high, wide] = shape.rest().map(|it| it + 1);
    let term = |at: Option<usize>| {
        let mut series = vec![T::default(); high * wide];
        at.into_iter().for_each(|at| series[at] = T::ONE);
        series
    };
    let mut table = vec![vec![term(Some(1))]];
    for below in 0..height {
        let child = (&table[below][0][..], wide);
        // From the most children down.
        let mut row = vec![term(Some(0))];
        if shape.degrees == Degrees::Any {
            // The series is 1 plus a child's times itself, and a child's has no constant term.
            for at in 0..high * wide {
                let factor = row[0][at].clone();
                spread((&mut row[0][at - at % wide..], wide), at % wide, &factor, child);
            }
        } else {
            for children in (1..shape.degrees.most()).rev() {
                let mut series = term(shape.degrees.contains(children).then_some(0));
                multiply((&mut series, wide), (&row[row.len() - 1], wide), child);
                row.push(series);
            }
        }
        let mut fresh = term(None);
        multiply((&mut fresh, wide), (&row[row.len() - 1], wide), child);
        // The node itself is a parent, or else a leaf.
        let parent = if shape.leaves.is_some() { wide } else { 1 };
        fresh.rotate_right(parent);
        fresh[..parent].fill(T::default());
        fresh[1].add(&T::ONE);
        row.push(fresh);
        row.reverse();
        table.push(row);
    }
    table
}

/// No later release may lower these, and where the tables end decides what a seed gives.
#[cfg(feature = "bigint")]
#[test]
fn the_tables_reach_the_sizes_in_the_manual() {
    use crate::Constraints;

    let any = Constraints::new();
    let most_nodes = |(wanted, code): (&dyn Fn(usize) -> Constraints, Code)| {
        let is_within = |&nodes: &usize| {
            let cost = Shape::new(&wanted(nodes), nodes).unwrap().cost::<crate::UBig>(code);
            cost.iter().all(|&steps| steps <= MAX_TABLE_STEPS)
        };
        (60..=100_000).take_while(is_within).last().unwrap()
    };
    let kinds: [&dyn Fn(usize) -> Constraints; 7] = [
        &|nodes| any.leaves(nodes / 2),
        &|_| any.max_degree(2),
        &|nodes| any.max_degree(3).leaves(nodes / 2),
        &|_| any.degrees([0, 2, 3]).unwrap(),
        &|_| any.max_height(20),
        &|_| any.max_height(20).max_degree(3),
        &|nodes| any.max_height(20).leaves(nodes / 2),
    ];
    let reach = kinds.map(|it| [Code::Contour, Code::Degree].map(|code| most_nodes((it, code))));
    assert_eq!(
        reach,
        [[2599, 100_000], [2029, 2572], [2550; 2], [2029, 2328], [15_439, 793], [793; 2], [135; 2]]
    );
}
