//! The best order of a chain of matrices, and the orders after the best.

use anyhow::Result;
use catalan_families::rand::Rng;
use catalan_families::{Family, SeededRng, Triangulation};
use catalan_optimize::by_splits;

use super::Floor::AtLeast;
use super::{Bench, entrant};

fn dimensions(matrices: usize) -> Vec<u64> {
    let mut rng = SeededRng::new(1);
    (0..=matrices).map(|_| 10 + rng.next_u64() % 90).collect()
}

/// The textbook's recurrence, by the length of the chain.
fn triple_loop(d: &[u64]) -> u64 {
    let mut least = vec![vec![0; d.len()]; d.len()];
    for span in 2..d.len() {
        for (i, j) in (0..).zip(span..d.len()) {
            let costs = (i + 1..j).map(|k| least[i][k] + least[k][j] + d[i] * d[k] * d[j]);
            least[i][j] = costs.min().unwrap_or(0);
        }
    }
    least[0][d.len() - 1]
}

pub(super) fn chains(bench: &Bench) -> Result<()> {
    let (matrices, next) = if bench.is_quick { (60, 100) } else { (2000, 100_000) };
    let d = &dimensions(matrices)[..];
    let chain = |len: usize| by_splits::<Triangulation, _>(len, |i, k, j| d[i] * d[k] * d[j]);
    let least = triple_loop(d);
    let entrants = vec![
        entrant(least, || Ok(triple_loop(d))),
        entrant(least, || Ok(chain(d.len())?.best()?.0)),
    ];
    let times = bench.race(2, entrants)?;
    let detail = format!("{:.2} s against {:.2} s", times[1], times[0]);
    bench.report(
        "a chain of 2,000 matrices, gain over a plain triple loop",
        times[0] / times[1],
        AtLeast(1.0),
        &detail,
    );

    let vertices = d.len().min(200);
    let problem = chain(vertices)?;
    let sizes = || problem.ascending().take(next).map(|it| Ok(it?.1.size() as u64)).sum();
    let seconds = bench.race(3, vec![entrant((next * vertices) as u64, sizes)])?[0];
    let detail = format!("the first {next} triangulations in {seconds:.2} s");
    bench.report(
        "the next best objects at size 200, in 100,000 a second",
        next as f64 / seconds / 1e5,
        AtLeast(1.0),
        &detail,
    );
    Ok(())
}
