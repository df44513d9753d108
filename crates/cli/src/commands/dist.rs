//! `count` and `dist`, at one size or at each of a range of sizes.

use anyhow::{Result, bail};
use catalan_families::{FamilyKind, UBig};
use catalan_formulas::{Counts, Distribution, Formula, Polynomial};
use itertools::Itertools;

use crate::conditions::Conditions;
use crate::output::terminal_columns;
use crate::table::{Row, Table};
use crate::{progress, values};

#[derive(Debug, clap::Args)]
struct Sizes {
    /// The family, in any letter case, in the plural or by an alias
    #[arg(value_parser = values::family())]
    family: FamilyKind,

    /// The nodes of a tree, the pairs of a word, and so on; or each size from A to B, written A..B
    #[arg(value_parser = values::span, allow_negative_numbers = true)]
    size: values::Span,
}

impl Sizes {
    /// The header of a table with these columns, and before them the size if there is a range of sizes.
    fn header<'a>(&self, columns: &[&'a str]) -> Vec<&'a str> {
        self.size.is_range.then_some("size").into_iter().chain(columns.iter().copied()).collect()
    }

    /// Writes a row of `table` at `size`, whose own cells `fill` fills.
    fn row(
        &self,
        table: &mut Table,
        size: usize,
        fill: impl FnOnce(&mut Row<'_, '_>),
    ) -> Result<()> {
        table.row(|row| {
            self.size.is_range.then(|| row.number(size as u64));
            fill(row);
            Ok(())
        })
    }

    /// Has `write` add the counts at each size to `table`.
    fn write(
        &self,
        wanted: &Distribution,
        mut table: Table,
        write: impl Fn(&mut Table, usize, Counts) -> Result<()>,
    ) -> Result<()> {
        let mut all = wanted.counts_by_size(self.size.sizes.clone(), &progress::watch)?;
        let outcome =
            all.try_for_each(|it| it.map(|(size, counts)| write(&mut table, size, counts))?);
        table.finish(outcome)
    }
}

#[derive(Debug, clap::Args)]
pub(crate) struct CountArguments {
    #[command(flatten)]
    sizes: Sizes,

    /// Print JSON Lines
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    conditions: Conditions,
}

pub(crate) fn count(CountArguments { sizes, json, conditions }: &CountArguments) -> Result<()> {
    let wanted = Distribution::new(sizes.family, []).with_filter(conditions.filter(sizes.family)?);
    sizes.write(
        &wanted,
        Table::new(&sizes.header(&["count"]), *json).bare(),
        |table, size, counts| sizes.row(table, size, |row| row.big_number(&counts.values().sum())),
    )
}

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    sizes: Sizes,

    /// A statistic or a formula, or several for their joint distribution; `catalan families` lists the statistics
    #[arg(value_name = "STATISTIC,...", value_delimiter = ',', required = true)]
    statistics: Vec<String>,

    /// Print the generating polynomial in q, t, x3, x4 and so on, as SageMath and SymPy read it
    #[arg(long)]
    polynomial: bool,

    /// Only over slice I of M even ones, counted from 0; the slices' counts add up
    #[arg(long, value_name = "I/M", value_parser = values::shard)]
    shard: Option<(u64, u64)>,

    /// Print JSON Lines
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    conditions: Conditions,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { sizes, statistics, polynomial, shard, json, conditions } = arguments;
    let formulas: Vec<Formula> =
        statistics.iter().map(|it| values::formula(sizes.family, it)).try_collect()?;
    let mut names = formulas.iter().map(Formula::text).collect_vec();
    if let Some(name) = names.iter().duplicates().next() {
        bail!("`{name}` is named twice");
    }
    let whole = Distribution::new(sizes.family, formulas.clone())
        .with_filter(conditions.filter(sizes.family)?);
    let wanted = shard.iter().fold(whole, |it, &(index, shards)| it.shard(index, shards));
    if *polynomial {
        let table = Table::new(&sizes.header(&["polynomial"]), *json).bare();
        return sizes.write(&wanted, table, |table, size, counts| {
            sizes.row(table, size, |row| row.text(&Polynomial(&counts).to_string()))
        });
    }
    let columns = terminal_columns().filter(|_| !json && names.len() == 1 && !sizes.size.is_range);
    if matches!(&formulas[..], [only] if only.as_statistic().is_some()) {
        names = vec!["value"];
    }
    let beside_bars = names[0].len() + 5;
    names.extend(["count"].into_iter().chain(columns.map(|_| "")));
    let mut table = Table::new(&sizes.header(&names), *json);
    table.mark_formulas(sizes.size.is_range.into(), &formulas);
    sizes.write(&wanted, table, |table, size, counts| {
        let most = counts.values().max().cloned().unwrap_or(UBig::ONE);
        let room = columns
            .map(|it| it.saturating_sub(most.to_string().len().max(5) + beside_bars).clamp(10, 50));
        counts.iter().try_for_each(|(values, count)| {
            sizes.row(table, size, |row| {
                values.iter().for_each(|value| row.integer(value));
                row.big_number(count);
                if let Some(room) = room {
                    row.text(&bar(usize::try_from(count * 8_u8 * room / &most).unwrap_or(0)));
                }
            })
        })
    })
}

fn bar(eighths: usize) -> String {
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}
