//! How often the sampler check fails a sampler that is uniform.

use anyhow::Result;
use catalan_cross_check::SamplerCheck;
use catalan_families::rayon::prelude::*;
use catalan_families::{Family, FamilyKind, Parentheses, SeededRng};

/// Sizes and numbers of samples: both sides of the switch to Pearson's test, and far beyond it.
const CASES: [(usize, u64); 6] =
    [(2, 100), (4, 140), (4, 1000), (7, 4290), (10, 1000), (200, 1000)];

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The seeds for each case
    #[arg(long, default_value_t = 5000)]
    seeds: u64,
}

fn p_value(size: usize, samples: u64, seed: u64) -> Result<f64> {
    let (mut check, rng) =
        (SamplerCheck::new(FamilyKind::Parentheses, size)?, &mut SeededRng::new(seed));
    for line in 1..=samples {
        check.add(line, Ok((&Parentheses::sample(size, rng)?).into()))?;
    }
    Ok(check.finish()?.p_value)
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    println!(
        "| Size | Samples | Seeds | p < 0.001 | p < 0.01 | p < 0.05 |\n|---|---|---|---|---|---|"
    );
    for (size, samples) in CASES {
        let seeds = (0..arguments.seeds).into_par_iter();
        let p_values: Vec<f64> =
            seeds.map(|seed| p_value(size, samples, seed)).collect::<Result<_>>()?;
        let alarms =
            [0.001, 0.01, 0.05].map(|alpha| p_values.iter().filter(|&&p| p < alpha).count());
        let alarms = itertools::join(alarms, " | ");
        println!("| {size} | {samples} | {} | {alarms} |", arguments.seeds);
    }
    Ok(())
}
