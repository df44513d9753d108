//! Listing objects in memory.

use std::hint::black_box;

use anyhow::Result;
use catalan_families::rayon::ThreadPoolBuilder;
use catalan_families::rayon::prelude::*;
use catalan_families::{Backend, Family, Listing, OrderedTree};
use catalan_tests::textbook::catalan;
use itertools::Itertools;

use super::Floor::{AtLeast, AtMost, None};
use super::baselines::{algorithm_p, cool_lex, successor};
use super::{Bench, Entrant, entrant, worker};

/// The barrier of both sides: all that is behind the reference must be in memory.
#[inline(always)]
fn publish<T>(first: &T) {
    black_box(first);
}

pub(crate) fn visit_tuples(trees: Listing<OrderedTree>) -> u64 {
    trees.fold_tuples(0, |count, tuple| {
        publish(&tuple[0]);
        count + 1
    })
}

pub(super) fn visit_words(trees: Listing<OrderedTree>) -> Result<u64> {
    let mut count = 0;
    trees.word_blocks()?.for_each(|block| {
        publish(&block[0]);
        count += block.len() as u64;
    });
    Ok(count)
}

/// The three baselines, with the same vector instructions as our side gets, each adding up what
/// its closure makes of each object.
fn baselines<'a>(
    n: usize,
    expected: u64,
    line: impl Fn(&[u8]) -> u64 + Copy + 'a,
    word: impl Fn(u64) -> u64 + Copy + 'a,
    tuple: impl Fn(&[u8]) -> u64 + Copy + 'a,
) -> Vec<Entrant<'a>> {
    macro_rules! summing {
        ($generator:ident, $consumer:ident) => {
            entrant(expected, move || {
                Ok(Backend::default().run(
                    #[inline(always)]
                    || {
                        let mut sum = 0;
                        $generator(black_box(n), |object| sum += $consumer(object));
                        sum
                    },
                ))
            })
        };
    }
    vec![summing!(algorithm_p, line), summing!(cool_lex, word), summing!(successor, tuple)]
}

/// The number of 10 in a word.
#[inline(always)]
fn peaks(word: u64) -> u64 {
    (word >> 1 & !word).count_ones().into()
}

fn zeros(digits: &[u8]) -> u64 {
    digits.iter().map(|&digit| u16::from(digit == 0)).sum::<u16>().into()
}

pub(super) fn one_thread(bench: &Bench) -> Result<()> {
    let nodes = bench.size(18);
    let (count, trees) = (catalan(nodes - 1) as u64, || OrderedTree::all(black_box(nodes)));
    let each = |seconds: f64| format!("{:.3} ns", 1e9 * seconds / count as f64);
    let fastest = |times: &[f64]| {
        let names = ["Algorithm P", "cool-lex", "successor"].iter().zip(times);
        let all = names.map(|(name, &time)| format!("{name} {}", each(time))).join(", ");
        (times[0].min(times[1]).min(times[2]), all)
    };

    let mut lengths = Vec::new();
    trees()?.word_blocks()?.for_each(|block| lengths.push(block.len()));
    let fill = || {
        #[repr(align(64))]
        struct Buffer([[u64; 16]; 64]);
        let Buffer(buffer) = &mut Buffer([[0; 16]; 64]);
        let fill_one = |&len: &usize| {
            buffer[..len.div_ceil(16)].fill([len as u64; 16]);
            publish(&buffer[0]);
            len as u64
        };
        Ok(Backend::default().run(
            #[inline(always)]
            || lengths.iter().map(fill_one).sum(),
        ))
    };
    let tuple_blocks = |read: fn(&[u8]) -> u64| {
        let mut sum = 0;
        trees()?.tuple_blocks()?.for_each(|block| {
            publish(&block.digits()[0]);
            sum += read(block.digits());
        });
        Ok(sum)
    };
    let one = |bytes: &[u8]| (publish(&bytes[0]), 1).1;
    let mut entrants = baselines(nodes - 1, count, one, |word| (publish(&word), 1).1, one);
    entrants.extend([
        entrant(count, || visit_words(trees()?)),
        entrant(count, fill),
        entrant(count * nodes as u64, || tuple_blocks(|digits| digits.len() as u64)),
        entrant(count, || Ok(visit_tuples(trees()?))),
    ]);
    let times = bench.race(7, entrants)?;
    let (b, all) = fastest(&times);
    bench.report("B, in ns an object", 1e9 * b / count as f64, None, &all);
    bench.report("Blocks of packed words, × B", b / times[3], AtLeast(10.0), &each(times[3]));
    let work = "The same, time over just filling the buffer";
    let detail = format!("filling {}", each(times[4]));
    bench.report(work, times[3] / times[4], AtMost(1.5), &detail);
    bench.report("Blocks of tuples, × B", b / times[5], AtLeast(3.0), &each(times[5]));
    let work = "One tuple at a time to a closure, × B";
    bench.report(work, b / times[6], AtLeast(1.2), &each(times[6]));

    // Half of all nodes are leaves. They are the peaks of a contour word, and the nodes that are
    // no peak of a degree word.
    let leaves = count * nodes as u64 / 2;
    let in_line = |line: &[u8]| {
        line.iter().zip(&line[1..]).map(|(&a, &b)| u8::from(a < b)).sum::<u8>().into()
    };
    let mut entrants = baselines(nodes - 1, leaves, in_line, |word| peaks(!word), zeros);
    entrants.push(entrant(leaves, || {
        let mut inner = 0;
        trees()?
            .word_blocks()?
            .for_each(|block| inner += block.iter().map(|&word| peaks(word)).sum::<u64>());
        Ok(count * nodes as u64 - inner)
    }));
    let times = bench.race(5, entrants)?;
    let (b, all) = fastest(&times);
    let work = "Counting leaves from blocks of words, × B counting them";
    let detail = format!("{}; {all}", each(times[3]));
    bench.report(work, b / times[3], AtLeast(5.0), &detail);
    Ok(())
}

pub(super) fn two_threads(bench: &Bench) -> Result<()> {
    let nodes = bench.size(21);
    let (count, pool) =
        (catalan(nodes - 1) as u64, ThreadPoolBuilder::new().num_threads(2).build()?);
    let visit = |block: &[u64]| (publish(&block[0]), block.len() as u64).1;
    let entrants = vec![
        entrant(count, || visit_words(OrderedTree::all(nodes)?)),
        entrant(count, || {
            pool.install(|| Ok(OrderedTree::all(nodes)?.par_word_blocks(visit)?.sum()))
        }),
        entrant(count, || worker::in_two_processes(nodes)),
    ];
    let times = bench.race(7, entrants)?;
    let [threads, processes] = [1, 2].map(|at| times[0] / times[at]);
    let detail =
        format!("at {nodes} nodes threads gain {threads:.2} × and processes {processes:.2} ×");
    let work = "Two threads, share of two processes' gain";
    bench.report(work, times[2] / times[1], AtLeast(0.9), &detail);
    Ok(())
}

/// Every size lists about as many trees, by repeating, so that the runs are equally long.
pub(super) fn growth(bench: &Bench) -> Result<()> {
    let sizes = [14, 16, 18, 21].map(|nodes| bench.size(nodes));
    let work = sizes.map(|nodes| {
        (nodes, (catalan(sizes[2]) / catalan(nodes - 1)).max(1) as u64, catalan(nodes - 1) as u64)
    });
    let run = |(nodes, repeats, count): (usize, u64, u64)| {
        entrant(repeats * count, move || {
            (0..repeats).map(|_| Ok(visit_tuples(OrderedTree::all(nodes)?))).sum()
        })
    };
    let times = bench.race(3, work.map(run).into())?;
    let trees = work.map(|(_, repeats, count)| (repeats * count) as f64);
    let each = times.iter().zip(trees).map(|(time, trees)| 1e9 * time / trees).collect_vec();
    let detail =
        sizes.iter().zip(&each).map(|(nodes, time)| format!("{nodes}: {time:.3} ns")).join(", ");
    let work = "Time a tuple at 21 nodes over that at 14";
    bench.report(work, each[3] / each[0], AtMost(1.0), &detail);
    Ok(())
}
