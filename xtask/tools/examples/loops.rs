//! Loops as users write them, with only what the first release has. `cargo xtask bench` builds this
//! against that release and against this tree.
//!
//! `loops SEMILENGTH WORK` prints the seconds an object and a checksum. With no work it lists them.

use std::hint::black_box;
use std::time::Instant;

use catalan_families::*;

/// The objects in a run on random ones.
const SAMPLES: usize = 20_000;

/// The seconds an object, and a sum that shows that the work was done.
type Timing = (f64, u64);

fn timed(objects: usize, work: impl FnOnce() -> u64) -> Timing {
    let started = Instant::now();
    let sum = work();
    (started.elapsed().as_secs_f64() / objects as f64, sum)
}

#[inline(never)]
fn listed<F: Family>(n: usize, measure: impl Fn(&F) -> u64) -> Timing {
    let all = F::all(n + F::MIN_SIZE).expect("it is a size");
    timed(all.size_hint().0, || {
        let mut sum = 0;
        for object in all {
            sum += measure(black_box(&object));
        }
        sum
    })
}

#[inline(never)]
fn sampled<F: Family>(n: usize, measure: impl Fn(&F) -> u64) -> Timing {
    let rng = &mut SeededRng::new(1);
    let sample = |_| F::sample(n + F::MIN_SIZE, rng).expect("it is a size");
    let objects: Vec<F> = (0..SAMPLES).map(sample).collect();
    timed(10 * SAMPLES, || (0..10).flat_map(|_| &objects).map(|it| measure(black_box(it))).sum())
}

fn round_trip<F: Family>(n: usize) -> Timing {
    sampled(n, |tree: &OrderedTree| {
        black_box(black_box(F::from_tree(tree)).to_tree()).root_degree()
    })
}

fn rank<F: Family>(n: usize) -> Timing {
    sampled(n, |it: &F| it.rank().expect("it fits") as u64)
}

fn unrank<F: Family>(n: usize) -> Timing {
    let (size, count) = (n + F::MIN_SIZE, F::count(n + F::MIN_SIZE).expect("it fits") as u64);
    let ranks: Vec<u64> = (0..10 * SAMPLES as u64).map(|at| at * 0x9E37_79B9 % count).collect();
    let unrank = |&rank: &u64| black_box(F::unrank(size, rank.into())).is_ok() as u64;
    timed(ranks.len(), || ranks.iter().map(unrank).sum())
}

fn large(n: usize, is_unrank: bool) -> Timing {
    let size = if n < 14 { 1000 } else { 100_000 };
    let word = Parentheses::sample(size, &mut SeededRng::new(1)).expect("it is a size");
    let rank = || word.rank_big().expect("it is within the limit");
    match is_unrank.then(rank) {
        None => timed(1, || rank() % u64::MAX),
        Some(rank) => timed(1, || Parentheses::unrank_big(size, &rank).map_or(0, |it| it.area())),
    }
}

fn depth_sum(tree: &BinaryTree, node: Option<usize>, depth: u64) -> u64 {
    let Some([left, right]) = node.and_then(|it| tree.children(it).ok()) else { return 0 };
    depth + depth_sum(tree, left, depth + 1) + depth_sum(tree, right, depth + 1)
}

/// A work's name, and the gain that it should have.
type Work = (String, f64, Box<dyn Fn(usize) -> Timing>);

fn works() -> Vec<Work> {
    let mut works: Vec<Work> = Vec::new();
    let mut add = |name: &str, floor: f64, work: Box<dyn Fn(usize) -> Timing>| {
        works.push((name.to_owned(), floor, work));
    };
    macro_rules! add {
        ($name:expr, $floor:expr, |$n:ident| $work:expr) => {
            add(&$name, $floor, Box::new(move |$n| $work))
        };
    }
    macro_rules! family {
        ($($type:ident $floor:literal)+) => {
            $(add!(format!("all {}", $type::NAME), $floor, |n| listed(n, |_: &$type| 1));)+
            $(if $type::NAME != "tree" {
                add!(format!("tree to {} and back", $type::NAME), 3.0, |n| round_trip::<$type>(n));
            })+
            $(add!(format!("rank {}", $type::NAME), 5.0, |n| rank::<$type>(n));)+
            $(add!(format!("unrank {}", $type::NAME), 2.0, |n| unrank::<$type>(n));)+
        };
    }
    family!(OrderedTree 4.0 Parentheses 6.0 BinaryTree 25.0 Triangulation 25.0 LatticePath 6.0 GamblerSequence 6.0);
    add!("all, area", 6.0, |n| listed(n, Parentheses::area));
    add!("all, dinv", 3.0, |n| listed(n, Parentheses::dinv));
    add!("all, strahler", 3.0, |n| listed(n, BinaryTree::strahler));
    add!("all, diagonals", 1.5, |n| {
        listed(n, |it: &Triangulation| it.diagonals().map(|(low, high)| (high - low) as u64).sum())
    });
    add!("all, a walk by children", 1.0, |n| listed(n, |it| depth_sum(it, Some(0), 0)));
    for &map in Map::ALL {
        add!(format!("apply {map}"), 3.0, |n| {
            sampled(n, |it: &Parentheses| black_box(it.apply(black_box(map))).size() as u64)
        });
    }
    add!("rank at size 100,000", 4.0, |n| large(n, false));
    add!("unrank at size 100,000", 4.0, |n| large(n, true));
    works
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    for (name, floor, work) in works() {
        match &arguments[..] {
            [semilength, wanted] if *wanted == name => {
                let (seconds, sum) = work(semilength.parse().expect("it is a number"));
                println!("{seconds} {sum}");
            }
            [] => println!("{floor} {name}"),
            _ => {}
        }
    }
}
