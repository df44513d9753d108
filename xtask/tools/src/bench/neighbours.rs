//! Gray codes and distances.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::Result;
use catalan_families::{BinaryTree, Family, SeededRng};
use catalan_neighbours::{Gray, shortest_path};
use catalan_tests::textbook::catalan;
use itertools::Itertools;

use super::Floor::{AtMost, None};
use super::baselines::cool_lex;
use super::{Bench, entrant};

#[inline(always)]
fn words(gray: Gray, semilength: usize) -> Result<u64> {
    let mut count = 0;
    gray.for_each_word(black_box(semilength), |word| count += (black_box(word), 1).1)?;
    Ok(count)
}

pub(super) fn gray(bench: &Bench) -> Result<()> {
    let (n, count) = (bench.size(16), catalan(bench.size(16)) as u64);
    let mut entrants = vec![
        entrant(count, || {
            let mut count = 0;
            cool_lex(black_box(n), |word| count += (black_box(word), 1).1);
            Ok(count)
        }),
        entrant(count, || words(Gray::Transposition, n)),
        entrant(count, || words(Gray::CoolLex, n)),
        entrant(count, || words(Gray::Rotation, n)),
    ];
    entrants.extend(Gray::ALL.iter().map(|gray| {
        entrant(count, move || {
            let mut trees = gray.all::<BinaryTree>(black_box(n))?;
            Ok(1 + std::iter::from_fn(|| trees.next_move()).map(black_box).count() as u64)
        })
    }));
    let times = bench.race(5, entrants)?;
    let floors = [AtMost(3.5), AtMost(1.0), None, None, None, None];
    for (((form, gray), time), floor) in
        ["words", "moves"].iter().cartesian_product(Gray::ALL).zip(&times[1..]).zip(floors)
    {
        let [ours, theirs] = [time, &times[0]].map(|it| 1e9 * it / count as f64);
        let detail = format!("{ours:.2} ns against {theirs:.2}");
        let work = format!("{form} by {gray}, in time against the textbook's cool-lex");
        bench.report(&work, ours / theirs, floor, &detail);
    }
    Ok(())
}

pub(super) fn distances(bench: &Bench) -> Result<()> {
    let (rng, pairs) = (&mut SeededRng::new(1), if bench.is_quick { 2 } else { 100 });
    for nodes in [15, 30, 45, 60, 90, 120] {
        let (mut times, mut exact) = (Vec::new(), 0_u32);
        for _ in 0..pairs {
            let (one, other) = (BinaryTree::sample(nodes, rng)?, BinaryTree::sample(nodes, rng)?);
            let started = Instant::now();
            exact += u32::from(shortest_path(&one, &other, Duration::from_secs(2)).is_ok());
            times.push(started.elapsed());
        }
        times.sort_unstable();
        let detail = format!("median {:.1?}, longest {:.1?}", times[pairs / 2], times[pairs - 1]);
        let work = format!("exact distances within 2 s, of {pairs} random pairs of {nodes} nodes");
        bench.report(&work, exact.into(), None, &detail);
    }
    Ok(())
}
