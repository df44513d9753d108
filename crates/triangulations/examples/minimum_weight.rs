//! A particle swarm from `argmin` searches the unit cube for the triangulation of a convex polygon
//! with the shortest diagonals. Dynamic programming gives the exact optimum to compare with.
//!
//! `cargo run --release --example minimum_weight`

use argmin::core::{CostFunction, Error, Executor};
use argmin::solver::particleswarm::ParticleSwarm;
use catalan_triangulations::{Family, OrderedTree, Triangulation, Weighting};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::SeedableRng;

const PARTICLES: usize = 40;
const ITERATIONS: u64 = 250;
const SEEDS: u64 = 20;

#[derive(Clone)]
struct Problem {
    corners: Vec<(f64, f64)>,
    weighting: Weighting,
}

impl Problem {
    /// The corners are unevenly spaced on an ellipse.
    fn new(vertices: usize, weighting: Weighting) -> Self {
        let turns =
            (0..vertices).map(|at| (at as f64 + 0.4 * (2.0 * at as f64).sin()) / vertices as f64);
        let corners =
            turns.map(|turn| (turn * std::f64::consts::TAU).sin_cos()).map(|(y, x)| (2.0 * x, y));
        Self { corners: corners.collect(), weighting }
    }

    fn length(&self, (from, to): (usize, usize)) -> f64 {
        let (from, to) = (self.corners[from], self.corners[to]);
        (from.0 - to.0).hypot(from.1 - to.1)
    }

    fn weight(&self, triangulation: &Triangulation) -> f64 {
        triangulation.diagonals().map(|diagonal| self.length(diagonal)).sum()
    }

    fn optimum(&self) -> f64 {
        let len = self.corners.len();
        // `best[low][high]` includes the edge from `low` to `high`, unless that is a side.
        let mut best = vec![vec![0.0; len]; len];
        for (low, high) in (2..len).flat_map(|span| (0..len).zip(span..len)) {
            let inside = (low + 1..high).map(|apex| best[low][apex] + best[apex][high]);
            best[low][high] = inside.fold(f64::INFINITY, f64::min) + self.length((low, high));
        }
        best[0][len - 1] - self.length((0, len - 1))
    }

    fn swarm(&self, seed: u64) -> Result<f64, Error> {
        let cube = [0.0, 1.0].map(|end| vec![end; self.corners.len() - 2]).into();
        let swarm = ParticleSwarm::new(cube, PARTICLES)
            .with_rng_generator(Xoshiro256PlusPlus::seed_from_u64(seed));
        let run = Executor::new(self.clone(), swarm)
            .configure(|state| state.max_iters(ITERATIONS))
            .run()?;
        Ok(run.state().get_best_cost())
    }
}

impl CostFunction for Problem {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, point: &Vec<f64>) -> Result<f64, Error> {
        let tree = OrderedTree::from_point(point, self.weighting)?;
        Ok(self.weight(&Triangulation::from_tree(&tree)))
    }
}

fn main() -> Result<(), Error> {
    println!("vertices  weighting    optimum found  mean excess  worst excess");
    for vertices in [10, 20, 40] {
        for weighting in Weighting::ALL.iter().copied() {
            let problem = Problem::new(vertices, weighting);
            let excess =
                |seed: u64| Ok(100.0 * (problem.swarm(seed)? / problem.optimum() - 1.0).abs());
            let excesses = (0..SEEDS).map(excess).collect::<Result<Vec<f64>, Error>>()?;
            let found = excesses.iter().filter(|&&excess| excess < 1e-9).count();
            let (mean, worst) = (
                excesses.iter().sum::<f64>() / SEEDS as f64,
                excesses.iter().copied().fold(0.0, f64::max),
            );
            println!(
                "{vertices:8}  {:11}  {found:7} of {SEEDS}  {mean:10.1}%  {worst:11.1}%",
                format!("{weighting:?}")
            );
        }
    }
    Ok(())
}

#[test]
fn the_optimum_is_the_least_of_all_and_the_swarm_finds_it_on_a_heptagon() {
    for weighting in Weighting::ALL.iter().copied() {
        let problem = Problem::new(7, weighting);
        let least = Triangulation::all(7)
            .unwrap()
            .map(|it| problem.weight(&it))
            .fold(f64::INFINITY, f64::min);
        assert!(
            (problem.optimum() - least).abs() < 1e-9
                && (problem.swarm(1).unwrap() - least).abs() < 1e-9
        );
    }
}
