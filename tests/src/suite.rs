//! Running the laws, from small trees to large.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use catalan_families::quickcheck::{Arbitrary, Gen};
use catalan_families::rayon::ThreadPoolBuilder;
use catalan_families::rayon::prelude::*;
use catalan_families::{Code, Family, FamilyKind, OrderedTree, SeededRng, with_family};
use itertools::Itertools;

use crate::laws::object::{Case, ObjectLaw};
use crate::laws::{Cost, SizeLaw, constraints, generator, listing, neighbours, object};
use crate::shapes::shapes;
use crate::textbook::catalan;
use crate::{Modelled, Specimen};

const DISTINCT: &str = "the images are distinct, and as many as Catalan says";

/// The most nodes of a tree that is held to the laws of superlinear cost.
const SUPERLINEAR_NODES: usize = 2000;

/// The nodes, in all, of the trees that are tried in place of a counterexample.
const SHRINKING_NODES: usize = 300_000;

/// A broken law.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Failure {
    /// The family's name.
    pub family: &'static str,
    /// The law.
    pub law: &'static str,
    /// The smallest tree that breaks it and the code, or the size if the law is about a whole one.
    pub counterexample: String,
    /// What was found and what was expected.
    pub detail: String,
    /// How to meet the failure again.
    pub replay: Replay,
}

/// The run that met a failure.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Replay {
    /// Every tree of this many nodes.
    Nodes(usize),
    /// The random trees of this seed.
    Seed(u64),
}

/// How often a law has held.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Row {
    /// The law.
    pub law: &'static str,
    /// The law has held for every tree of up to this many nodes.
    pub nodes: usize,
    /// The objects checked exhaustively.
    pub exhaustive: u64,
    /// The objects of random trees checked.
    pub random: u64,
}

/// A law's name and what it found.
type Fault = (&'static str, String);

/// A family with its type erased.
trait Subject: Send + Sync {
    fn name(&self) -> &'static str;
    fn object_laws(&self, cost: Cost) -> Vec<&'static str>;
    fn size_laws(&self) -> Vec<SizeLaw>;
    /// Holds the specimen's object to the laws, and gives its rank if that fits.
    fn judge(&self, specimen: &Specimen<'_>, code: Code, cost: Cost)
    -> Result<Option<u128>, Fault>;
}

struct Laws<F>(Vec<ObjectLaw<F>>);

/// A panic breaks a law like any other fault.
fn guarded<T>(law: &'static str, check: impl FnOnce() -> Result<T, String>) -> Result<T, Fault> {
    let outcome = catch_unwind(AssertUnwindSafe(check));
    outcome.unwrap_or_else(|_| Err("it panicked".to_owned())).map_err(|detail| (law, detail))
}

impl<F: Modelled> Subject for Laws<F> {
    fn name(&self) -> &'static str {
        F::NAME
    }

    fn object_laws(&self, cost: Cost) -> Vec<&'static str> {
        self.0.iter().filter(|law| law.cost <= cost).map(|law| law.name).collect()
    }

    fn size_laws(&self) -> Vec<SizeLaw> {
        let generator = if F::IS_TREE { generator::laws() } else { Vec::new() };
        let generator = generator
            .into_iter()
            .chain(constraints::laws(F::NAME))
            .chain(neighbours::laws(F::NAME));
        generator.chain(listing::laws::<F>()).collect()
    }

    fn judge(
        &self,
        specimen: &Specimen<'_>,
        code: Code,
        cost: Cost,
    ) -> Result<Option<u128>, Fault> {
        let case = guarded(self.0[0].name, || Ok(Case::<F>::new(specimen, code)))?;
        for law in self.0.iter().filter(|law| law.cost <= cost) {
            guarded(law.name, || (law.check)(&case))?;
        }
        guarded(DISTINCT, || Ok(case.image.rank().ok()))
    }
}

/// Some families, and the tally of the laws that have held for them.
#[derive(Default)]
pub struct Suite {
    subjects: Vec<Box<dyn Subject>>,
    rows: Vec<Row>,
}

impl fmt::Debug for Suite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Suite").field("rows", &self.rows).finish_non_exhaustive()
    }
}

impl Suite {
    /// The suite of these families.
    pub fn of(families: &[FamilyKind]) -> Self {
        let add = |suite: Self, &kind| with_family!(kind, F => suite.with::<F>());
        families.iter().fold(Self::default(), add)
    }

    /// Adds a family.
    pub fn with<F: Modelled>(mut self) -> Self {
        self.subjects.push(Box::new(Laws(object::laws::<F>())));
        self
    }

    /// What has held so far.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Checks every tree of up to `max_nodes` nodes, smallest first, and tells `progress` of each
    /// batch. The laws of high cost stop at `max_costly_nodes`. Returns the number of trees.
    ///
    /// # Errors
    /// With the first failure, so with the smallest counterexample.
    pub fn exhaust(
        &mut self,
        max_nodes: usize,
        max_costly_nodes: usize,
        progress: &(dyn Fn(u64) + Sync),
    ) -> Result<u64, Box<Failure>> {
        (1..=max_nodes).try_fold(0, |trees, nodes| {
            let cost = if nodes <= max_costly_nodes { Cost::Superlinear } else { Cost::Low };
            let checked = self.check_trees(nodes, cost, progress)?;
            self.check_size(nodes, cost)?;
            Ok(trees + checked)
        })
    }

    /// Checks `trees` random trees of up to `max_edges` edges: uniform, path-like and star-like.
    ///
    /// # Errors
    /// With the first failure, shrunk by contracting edges.
    pub fn sample(&mut self, seed: u64, trees: u64, max_edges: usize) -> Result<(), Box<Failure>> {
        let mut source = Gen::from_size_and_seed(max_edges, seed);
        let drawn: Vec<OrderedTree> =
            (0..trees).map(|_| OrderedTree::arbitrary(&mut source)).collect();
        self.check_drawn(&drawn, seed)
    }

    /// Checks trees of each of these numbers of nodes: the path, the star, and random ones that are
    /// uniform, deep or have hubs. Above 2,000 nodes it leaves out the laws on structure, ranks and
    /// notations, which take more than linear time. Returns the number of trees.
    ///
    /// # Errors
    /// With the first failure, shrunk by contracting edges.
    pub fn sample_sizes(&mut self, seed: u64, sizes: &[usize]) -> Result<usize, Box<Failure>> {
        let rng = &mut SeededRng::new(seed);
        let drawn = sizes.iter().flat_map(|&nodes| shapes(nodes, rng)).unique().collect_vec();
        // The textbook recurses on a tree's depth.
        let stack = (1 << 22) + 2048 * sizes.iter().max().unwrap_or(&0);
        let pool = ThreadPoolBuilder::new().stack_size(stack).build().expect("threads can start");
        pool.install(|| self.check_drawn(&drawn, seed)).map(|()| drawn.len())
    }

    fn check_drawn(&mut self, drawn: &[OrderedTree], seed: u64) -> Result<(), Box<Failure>> {
        let cost = |tree: &OrderedTree| {
            if tree.size() > SUPERLINEAR_NODES { Cost::High } else { Cost::Superlinear }
        };
        let fails = |tree: &OrderedTree| {
            let failure =
                self.check_tree(tree, cost(tree), Replay::Seed(seed), |_, _| Ok(())).err()?;
            Some((tree.clone(), failure))
        };
        let (first, mut work) = (drawn.par_iter().with_max_len(1).find_map_first(fails), 0);
        let shrunk = std::iter::successors(first, |(tree, _)| {
            let affordable = tree.shrink().take_while(|it| {
                work += it.size();
                work < SHRINKING_NODES
            });
            affordable.into_iter().find_map(|it| fails(&it))
        });
        if let Some((_, failure)) = shrunk.last() {
            return Err(failure);
        }
        for law in drawn.iter().flat_map(|it| self.laws_of_each_image(cost(it))).collect_vec() {
            self.row(law).random += 1;
        }
        Ok(())
    }

    fn images(&self) -> impl Iterator<Item = (&dyn Subject, Code)> {
        self.subjects.iter().flat_map(|it| Code::ALL.iter().map(move |&code| (&**it, code)))
    }

    fn laws_of_each_image(&self, cost: Cost) -> Vec<&'static str> {
        self.images().flat_map(|(subject, _)| subject.object_laws(cost)).collect()
    }

    /// `mark` is shown the number of each family and code, and the rank of the tree's image there.
    fn check_tree(
        &self,
        tree: &OrderedTree,
        cost: Cost,
        replay: Replay,
        mark: impl Fn(usize, Option<u128>) -> Result<(), Fault>,
    ) -> Result<(), Box<Failure>> {
        let specimen = Specimen::new(tree);
        self.images().enumerate().try_for_each(|(index, (subject, code))| {
            let outcome = subject.judge(&specimen, code, cost).and_then(|rank| mark(index, rank));
            outcome.map_err(|(law, detail)| {
                let counterexample = format!("the tree {tree} under the {code} code");
                Box::new(Failure { family: subject.name(), law, counterexample, detail, replay })
            })
        })
    }

    fn check_trees(
        &mut self,
        nodes: usize,
        cost: Cost,
        progress: &(dyn Fn(u64) + Sync),
    ) -> Result<u64, Box<Failure>> {
        const BATCH: u128 = 2048;
        // Different ranks prove different objects, whether or not the ranks are right.
        let count = catalan(nodes - 1);
        let bits = || (0..count.div_ceil(64)).map(|_| AtomicU64::new(0)).collect();
        let seen: Vec<Vec<AtomicU64>> = self.images().map(|_| bits()).collect();
        let mark = |index: usize, rank: Option<u128>| {
            let rank = rank.filter(|&rank| rank < count);
            let rank = rank.ok_or_else(|| (DISTINCT, "its image has no rank".to_owned()))?;
            let bit = 1 << (rank % 64);
            match seen[index][(rank / 64) as usize].fetch_or(bit, Relaxed) & bit {
                0 => Ok(()),
                _ => Err((DISTINCT, format!("two trees have an image of rank {rank}"))),
            }
        };
        let batches = count.div_ceil(BATCH) as u64;
        let failure = (0..batches).into_par_iter().find_map_first(|batch| {
            let trees = OrderedTree::all(nodes).ok()?.shard(batch, batches).ok()?;
            progress(trees.clone().count() as u64);
            trees
                .into_iter()
                .find_map(|it| self.check_tree(&it, cost, Replay::Nodes(nodes), mark).err())
        });
        failure.map_or(Ok(()), Err)?;
        for ((subject, _), seen) in self.images().zip(&seen) {
            let images: u128 =
                seen.iter().map(|it| u128::from(it.load(Relaxed).count_ones())).sum();
            if images != count {
                let detail = format!("there are {images} images, not {count}");
                return Err(size_failure(subject, nodes, (DISTINCT, detail)));
            }
        }
        for law in self.laws_of_each_image(cost).into_iter().chain(seen.iter().map(|_| DISTINCT)) {
            self.record(law, nodes, count as u64);
        }
        Ok(count as u64)
    }

    fn check_size(&mut self, nodes: usize, cost: Cost) -> Result<(), Box<Failure>> {
        let laws = self
            .subjects
            .iter()
            .flat_map(|it| it.size_laws().into_iter().map(move |law| (it, law)));
        let laws: Vec<_> = laws.filter(|(_, law)| law.cost <= cost).collect();
        let outcomes = laws.into_par_iter().map(|(subject, law)| {
            let checked = guarded(law.name, || (law.check)(nodes));
            Ok((law.name, checked.map_err(|fault| size_failure(&**subject, nodes, fault))?))
        });
        for outcome in outcomes.collect::<Vec<Result<(&'static str, u64), Box<Failure>>>>() {
            let (law, checked) = outcome?;
            self.record(law, nodes, checked);
        }
        Ok(())
    }

    fn record(&mut self, law: &'static str, nodes: usize, checked: u64) {
        let row = self.row(law);
        row.nodes = nodes;
        row.exhaustive += checked;
    }

    fn row(&mut self, law: &'static str) -> &mut Row {
        let at = self.rows.iter().position(|row| row.law == law).unwrap_or_else(|| {
            self.rows.push(Row { law, nodes: 0, exhaustive: 0, random: 0 });
            self.rows.len() - 1
        });
        &mut self.rows[at]
    }
}

fn size_failure(subject: &dyn Subject, nodes: usize, (law, detail): Fault) -> Box<Failure> {
    let (counterexample, replay) = (format!("the trees of {nodes} nodes"), Replay::Nodes(nodes));
    Box::new(Failure { family: subject.name(), law, counterexample, detail, replay })
}
