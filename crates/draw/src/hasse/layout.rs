//! Places for the nodes of a Hasse diagram, in whole units with y downwards.
//!
//! A node's height is halfway between the lowest and the highest that chains allow. Its place across
//! comes from a local search, for few crossings, no edge through a node, and short edges.

use itertools::Itertools;

/// The radius of a node.
pub(super) const RADIUS: i64 = 10;

/// The step across, and the height of half a level.
const GRID: [i64; 2] = [7, 14];

type Place = [i64; 2];

/// The longest chain below each node. The edges are sorted, and each goes to a later node.
pub(super) fn levels(nodes: usize, edges: &[[usize; 2]]) -> Vec<i64> {
    let mut levels = vec![0; nodes];
    edges.iter().for_each(|&[low, high]| levels[high] = levels[high].max(levels[low] + 1));
    levels
}

fn turn([from, to]: [Place; 2], point: Place) -> i64 {
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])
}

fn square([from, to]: [Place; 2]) -> i64 {
    (to[0] - from[0]).pow(2) + (to[1] - from[1]).pow(2)
}

/// Whether an edge comes too near a node that is not one of its ends.
fn grazes(edge: [Place; 2], node: Place) -> bool {
    let along = |from: Place, to: Place| {
        (to[0] - from[0]) * (node[0] - from[0]) + (to[1] - from[1]) * (node[1] - from[1])
    };
    along(edge[0], edge[1]) > 0
        && along(edge[1], edge[0]) > 0
        && turn(edge, node).pow(2) < (RADIUS + 3).pow(2) * square(edge)
}

fn cross(one: [Place; 2], other: [Place; 2]) -> bool {
    turn(one, other[0]) * turn(one, other[1]) < 0 && turn(other, one[0]) * turn(other, one[1]) < 0
}

/// The part of the cost that depends on where `node` is.
fn cost(node: usize, places: &[Place], edges: &[[usize; 2]]) -> i64 {
    const CROSSING: i64 = 3000;
    let (here, ends) = (places[node], |edge: &[usize; 2]| edge.map(|it| places[it]));
    let overlaps =
        places.iter().filter(|&&it| square([here, it]) < (2 * RADIUS + 5).pow(2)).count() - 1;
    let (mut crossings, mut grazed, mut length) = (0, 0, 0);
    for edge in edges {
        if !edge.contains(&node) {
            grazed += usize::from(grazes(ends(edge), here));
            continue;
        }
        crossings += edges.iter().filter(|other| cross(ends(edge), ends(other))).count();
        grazed += places.iter().filter(|&&it| grazes(ends(edge), it)).count();
        length += square(ends(edge));
    }
    CROSSING * (crossings + 12 * grazed + 100 * overlaps) as i64 + length
}

/// `mirrors` turns the order upside down. The picture is the same after a half turn if that moves
/// every node, and else after a reflection if that puts no two nodes in one place.
pub(super) fn places(edges: &[[usize; 2]], mirrors: &[usize]) -> Vec<Place> {
    let (nodes, levels) = (mirrors.len(), levels(mirrors.len(), edges));
    let is_turned = (0..nodes).all(|it| mirrors[it] != it);
    let is_symmetric =
        is_turned || (0..nodes).all(|it| mirrors[it] == it || levels[mirrors[it]] != levels[it]);
    let mut state = 1_u64;
    let mut random = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    // Small diagrams are worth more starts.
    let (starts, rounds) = if nodes < 20 { (30, 500) } else { (1, 400_000 / nodes.pow(2) * 12) };
    let start = |_| {
        let mut places =
            (0..nodes).map(|it| [0, GRID[1] * (levels[mirrors[it]] - levels[it])]).collect_vec();
        for heat in (0..rounds).rev() {
            for node in 0..nodes {
                let moved = [node, mirrors[node]];
                let (moved, old) = (&moved[..1 + usize::from(is_symmetric)], places[node][0]);
                let mut put = |x: i64| {
                    moved
                        .iter()
                        .zip([x, if is_turned { -x } else { x }])
                        .for_each(|(&it, x)| places[it][0] = x);
                    cost(node, &places, edges)
                };
                let reach = 1 + random(4 + nodes / 3);
                let new = old + GRID[0] * reach as i64 * [-1, 1][random(2)];
                let allowance = (random(60_000) * heat / rounds * heat / rounds) as i64;
                if put(old) + allowance < put(new) {
                    put(old);
                }
            }
        }
        places
    };
    let total = |places: &Vec<Place>| (0..nodes).map(|it| cost(it, places, edges)).sum::<i64>();
    (0..starts).map(start).min_by_key(total).unwrap_or_default()
}
