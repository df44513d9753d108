//! `list` and `count`.

use anyhow::{Result, bail};
use catalan_families::{
    Change, ConstrainedListing, Constraints, Family, FamilyKind, Listing, Member,
};
use catalan_families::{Object, Order, OrderedTree, Route, UBig, with_family};
use catalan_notation::Notation;
use itertools::Itertools;

use super::Objects;
use crate::output::{Stdout, Table, Writing, number};
use crate::values;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Trees only")]
struct Conditions {
    /// Exactly K leaves
    #[arg(long, value_name = "K", value_parser = values::number::<usize>, allow_negative_numbers = true)]
    leaves: Option<usize>,

    /// At most D children a node
    #[arg(long, value_name = "D", value_parser = values::number::<usize>, allow_negative_numbers = true)]
    max_degree: Option<usize>,

    /// At most H edges from the root to a leaf
    #[arg(long, value_name = "H", value_parser = values::number::<usize>, allow_negative_numbers = true)]
    max_height: Option<usize>,
}

impl Conditions {
    fn constraints(&self, family: FamilyKind) -> Result<Option<Constraints>> {
        let mut constraints = Constraints::new();
        constraints = self.leaves.map_or(constraints, |it| constraints.leaves(it));
        constraints = self.max_degree.map_or(constraints, |it| constraints.max_degree(it));
        constraints = self.max_height.map_or(constraints, |it| constraints.max_height(it));
        let constraints = Some(constraints).filter(|&it| it != Constraints::new());
        if constraints.is_some() && family != FamilyKind::Tree {
            bail!(
                "--leaves, --max-degree and --max-height are for tree only: list the trees, and convert them to {family}"
            );
        }
        Ok(constraints)
    }
}

#[derive(Debug, clap::Args)]
pub(crate) struct CountArguments {
    #[command(flatten)]
    objects: Objects,

    /// Print JSON Lines
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    conditions: Conditions,
}

pub(crate) fn count(arguments: &CountArguments) -> Result<()> {
    let Objects { family, size } = arguments.objects;
    let count = match arguments.conditions.constraints(family)? {
        Some(constraints) => constraints.count_big(size)?,
        None => with_family!(family, F => F::count_big(size)?),
    };
    let mut table = Table::new(vec!["count"], arguments.json);
    table.row([number(count)])?;
    table.finish(Ok(()))
}

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    objects: Objects,

    /// The direction
    #[arg(long, default_value_t, value_parser = values::one_of(Order::ALL))]
    order: Order,

    /// Start at the object of this rank, and go on in the direction of --order
    #[arg(long, value_name = "RANK", value_parser = values::natural, allow_negative_numbers = true)]
    start: Option<UBig>,

    /// Only slice I of M even ones, counted from 0; it is cut after --start and before --limit
    #[arg(long, value_name = "I/M", value_parser = values::shard)]
    shard: Option<(u64, u64)>,

    /// Stop after K objects
    #[arg(long, value_name = "K", value_parser = values::number::<u128>, allow_negative_numbers = true)]
    limit: Option<u128>,

    /// Add a column for each of these families
    #[arg(long, value_name = "FAMILY,...|all", value_delimiter = ',', value_parser = values::family_or_all(), hide_possible_values = true)]
    with: Vec<Option<FamilyKind>>,

    /// For trees: only the digits from the first that changed, without the final 0
    #[arg(long, conflicts_with_all = ["with", "notation"])]
    delta: bool,

    #[command(flatten)]
    writing: Writing,

    #[command(flatten)]
    conditions: Conditions,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let family = arguments.objects.family;
    if arguments.delta && family != FamilyKind::Tree {
        bail!("--delta is for tree only, since it shows the changes to a tuple");
    }
    match (arguments.conditions.constraints(family)?, arguments.delta) {
        (Some(constraints), false) => {
            let (trees, limit) = arguments.constrained(constraints)?;
            arguments.write((0..limit).zip(trees).map(|(_, tree)| (&tree).into()))
        }
        (Some(constraints), true) => {
            let (trees, limit) = arguments.constrained(constraints)?;
            arguments.write_changes(trees, limit, ConstrainedListing::next_change)
        }
        (None, true) => {
            arguments.write_changes(arguments.listing()?, u128::MAX, Listing::next_change)
        }
        (None, false) => with_family!(family, F => arguments.write_listing::<F>()),
    }
}

impl Arguments {
    fn listing<F: Family>(&self) -> Result<Listing<F>> {
        let mut listing = F::all(self.objects.size)?.in_order(self.order);
        if let Some(rank) = &self.start {
            listing = listing.start_at_big(rank)?;
        }
        if let Some((index, shards)) = self.shard {
            listing = listing.shard(index, shards)?;
        }
        Ok(self.limit.into_iter().fold(listing, Listing::limit))
    }

    /// The listing, and how many to take of it. A shard's start is reached by stepping.
    fn constrained(&self, constraints: Constraints) -> Result<(ConstrainedListing, u128)> {
        let (nodes, mut limit) = (self.objects.size, self.limit.unwrap_or(u128::MAX));
        let mut trees = constraints.all_in_order(nodes, self.order)?;
        if let Some(rank) = &self.start {
            trees = trees.start_from(&OrderedTree::unrank_big(nodes, rank)?);
        }
        if let Some((index, shards)) = self.shard {
            if self.start.is_some() {
                bail!(
                    "with --leaves, --max-degree or --max-height, use --start or --shard but not both"
                );
            }
            let count = constraints.count_big(nodes)?;
            let [start, end] = [index, index + 1].map(|index| &count * index / shards);
            limit = limit.min((end - &start).try_into().unwrap_or(u128::MAX));
            match u32::try_from(start) {
                Ok(start) => (0..start).for_each(|_| _ = trees.next_tuple()),
                Err(_) => bail!(
                    "a constrained shard is reached by stepping, and this one is past the limit of 2^32 - 1 steps: use --start"
                ),
            }
        }
        Ok((trees, limit))
    }

    fn write_listing<F: Member>(&self) -> Result<()> {
        let listing = self.listing::<F>()?;
        let is_own_form =
            self.writing.notation.is_none_or(|it| it == Notation::default_for(F::KIND));
        // The empty word is written as ε, which is not its `Display` form.
        if is_own_form && self.with.is_empty() && !self.writing.json && listing.size() > 0 {
            return Ok(listing.write_lines(Stdout::new())?);
        }
        self.write(listing.map(|object| (&object).into()))
    }

    fn write(&self, mut objects: impl Iterator<Item = Object>) -> Result<()> {
        let families = values::columns(self.objects.family, &self.with);
        let mut table = self.writing.table(&families, &[])?;
        super::note_codes(families[0], &families, "`convert --code`");
        let outcome = objects.try_for_each(|object| {
            let images = families[1..]
                .iter()
                .map(|&family| self.writing.cell(&Route::to(family).apply(&object)));
            let cells: Vec<serde_json::Value> =
                [self.writing.cell(&object)].into_iter().chain(images).try_collect()?;
            Ok(table.row(cells)?)
        });
        table.finish(outcome)
    }

    /// The first line is whole, since nothing stands before it.
    fn write_changes<L>(
        &self,
        mut trees: L,
        limit: u128,
        next: fn(&mut L) -> Option<Change<'_>>,
    ) -> Result<()> {
        let is_json = self.writing.json;
        let mut table =
            Table::new(if is_json { vec!["position", "digits"] } else { vec!["digits"] }, is_json);
        for line in 0..limit {
            let Some(change) = next(&mut trees) else { break };
            let position = if line == 0 { 0 } else { change.position() };
            match &change.tuple()[position..change.tuple().len() - 1] {
                digits if is_json => table.row([position.into(), digits.into()])?,
                [] => table.row(["ε".into()])?,
                digits => table.row([digits.iter().join(" ").into()])?,
            }
        }
        table.finish(Ok(()))
    }
}
