//! Problems whose optimum is known. A search sees only the cost of a whole tree.

use catalan_binary_trees::rand::Rng;
use catalan_optimize::{Constraints, Error, Family, OrderedTree, SeededRng, by_nodes, by_splits};
use catalan_triangulations::Triangulation;
use itertools::Itertools;

pub(crate) struct Known {
    pub(crate) name: String,
    pub(crate) nodes: usize,
    pub(crate) constraints: Constraints,
    pub(crate) cost: Box<dyn Fn(&OrderedTree) -> f64 + Sync>,
    pub(crate) optimum: f64,
}

/// Numbers between 0 and 1.
fn numbers(len: usize, seed: u64) -> Vec<f64> {
    let mut rng = SeededRng::new(seed);
    (0..len).map(|_| f64::from(rng.next_u32()) / f64::from(u32::MAX)).collect()
}

/// The sum of `weights[start..end]` is `sums[end] - sums[start]`.
fn sums(weights: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let add = |sum: &mut f64, weight: f64| Some(std::mem::replace(sum, *sum + weight));
    weights.into_iter().chain([0.0]).scan(0.0, add).collect()
}

fn triangles(tree: &OrderedTree) -> Vec<[usize; 3]> {
    let polygon = Triangulation::from_tree(tree);
    let sides = (1..polygon.size()).map(|it| (it - 1, it)).chain([(0, polygon.size() - 1)]);
    let edges = polygon.diagonals().chain(sides).sorted();
    // Two edges in a row from the same lower end are two sides of a triangle.
    edges
        .tuple_windows()
        .filter(|(near, far)| near.0 == far.0)
        .map(|(near, far)| [near.0, near.1, far.1])
        .collect()
}

fn of_splits(
    name: String,
    vertices: usize,
    cost: impl Fn(usize, usize, usize) -> f64 + Send + Sync + 'static,
) -> Result<Known, Error> {
    let optimum = by_splits::<Triangulation, _>(vertices, &cost)?.best()?.0;
    let cost = Box::new(move |tree: &OrderedTree| {
        triangles(tree).into_iter().map(|[i, k, j]| cost(i, k, j)).sum()
    });
    Ok(Known { name, nodes: vertices - 1, constraints: Constraints::new(), cost, optimum })
}

/// The length of the diagonals of a polygon whose corners are unevenly spaced on an ellipse.
pub(crate) fn polygon(vertices: usize) -> Result<Known, Error> {
    let turns =
        (0..vertices).map(|at| (at as f64 + 0.4 * (2.0 * at as f64).sin()) / vertices as f64);
    let corners = turns
        .map(|turn| (turn * std::f64::consts::TAU).sin_cos())
        .map(|(y, x)| (2.0 * x, y))
        .collect_vec();
    of_splits(format!("polygon, {vertices} vertices"), vertices, move |i, _, j| {
        match j - i + 1 == vertices {
            true => 0.0,
            false => (corners[i].0 - corners[j].0).hypot(corners[i].1 - corners[j].1),
        }
    })
}

pub(crate) fn matrix_chain(matrices: usize, seed: u64) -> Result<Known, Error> {
    let d =
        numbers(matrices + 1, seed).into_iter().map(|it| (10.0 + 90.0 * it).round()).collect_vec();
    of_splits(format!("chain of {matrices} matrices"), matrices + 1, move |i, k, j| {
        d[i] * d[k] * d[j]
    })
}

/// The expected comparisons in a binary search tree whose keys are asked for very unevenly.
pub(crate) fn search_tree(keys: usize, seed: u64) -> Result<Known, Error> {
    let sums = sums(numbers(keys, seed).into_iter().map(|it| it.powi(4)));
    of_splits(format!("search tree of {keys} keys"), keys + 2, move |i, _, j| sums[j - 1] - sums[i])
}

/// Pages in a fixed order form a menu. Each visit pays for every menu on its way, and more for a long menu.
pub(crate) fn menu(pages: usize, max_degree: Option<usize>, seed: u64) -> Result<Known, Error> {
    let sums = sums(numbers(pages, seed).into_iter().map(|it| it.powi(3)));
    let cost = move |first: usize, size: usize, degree: usize| {
        (sums[first + size] - sums[first + 1]) * (2.0 + degree as f64)
    };
    let optimum = by_nodes::<OrderedTree, _>(pages, max_degree, &cost)?.best()?.0;
    let cost = Box::new(move |tree: &OrderedTree| {
        let nodes = tree.subtree_sizes().into_iter().zip(tree.tuple()).enumerate();
        nodes.map(|(first, (size, &degree))| cost(first, size, degree as usize)).sum()
    });
    let name = format!(
        "menu of {pages} pages{}",
        max_degree.map_or(String::new(), |it| format!(", degree to {it}"))
    );
    let constraints = max_degree.into_iter().fold(Constraints::new(), Constraints::max_degree);
    Ok(Known { name, nodes: pages, constraints, cost, optimum })
}

/// The time until a message reaches every station. A station calls its children one after another, and
/// a call takes longer between slow stations. This cost is a maximum, and does not add up.
pub(crate) fn broadcast(stations: usize, seed: u64) -> Known {
    let slowness = numbers(stations, seed);
    let call = move |from: usize, to: usize| 1.0 + slowness[from] + slowness[to];
    // `rest[from][start][end]` is the least time in which `from` reaches the stations `start..end`.
    let mut rest = vec![vec![vec![0_f64; stations + 1]; stations + 1]; stations];
    for from in (0..stations).rev() {
        for (start, end) in (from + 1..stations)
            .rev()
            .flat_map(|start| (start + 1..=stations).map(move |end| (start, end)))
        {
            let after = (start + 1..=end)
                .map(|next| rest[start][start + 1][next].max(rest[from][next][end]));
            rest[from][start][end] = call(from, start) + after.fold(f64::INFINITY, f64::min);
        }
    }
    let cost = Box::new(move |tree: &OrderedTree| {
        let (sizes, mut reached) = (tree.subtree_sizes(), vec![0.0; tree.size()]);
        for (from, &degree) in tree.tuple().iter().enumerate() {
            let (mut child, mut time) = (from + 1, reached[from]);
            for _ in 0..degree {
                time += call(from, child);
                (reached[child], child) = (time, child + sizes[child]);
            }
        }
        reached.into_iter().fold(0.0, f64::max)
    });
    let name = format!("broadcast to {stations} stations");
    Known {
        name,
        nodes: stations,
        constraints: Constraints::new(),
        cost,
        optimum: rest[0][1][stations],
    }
}
