use anyhow::{Result, bail};
use catalan_distributions::Distribution;
use catalan_families::UBig;
use itertools::Itertools;

use super::Objects;
use crate::conditions::Conditions;
use crate::output::terminal_columns;
use crate::progress::Progress;
use crate::table::Table;
use crate::values;

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    objects: Objects,

    /// The statistic, or several for their joint distribution; `catalan families` lists them
    #[arg(value_name = "STATISTIC,...", value_delimiter = ',', required = true)]
    statistics: Vec<String>,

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
    let Objects { family, size } = arguments.objects;
    let names =
        arguments.statistics.iter().map(|it| super::statistic(family, it).map(|it| it.name()));
    let mut names: Vec<&str> = names.try_collect()?;
    if let Some(name) = names.iter().duplicates().next() {
        bail!("`{name}` is named twice");
    }
    let whole = Distribution::new(family, size, &names)?
        .with_constraints(arguments.conditions.constraints()?);
    let wanted =
        arguments.shard.into_iter().fold(whole, |it, (index, shards)| it.shard(index, shards));
    let progress = Progress::new("{wide_bar} {human_pos}/{human_len} objects, {eta} left");
    let counts = wanted.counts_with_progress(&|done, total| progress.advance(done, Some(total)))?;
    drop(progress);

    let most = counts.values().max().cloned().unwrap_or(UBig::ONE);
    let room = terminal_columns()
        .filter(|_| !arguments.json && names.len() == 1)
        .map(|it| it.saturating_sub(most.to_string().len().max(5) + 10).clamp(10, 50));
    if let [only] = &mut names[..] {
        *only = "value";
    }
    names.push("count");
    names.extend(room.map(|_| ""));
    let mut table = Table::new(&names, arguments.json);
    for (values, count) in counts {
        table.row(|row| {
            values.iter().for_each(|value| row.big_number(value));
            row.big_number(&count);
            if let Some(room) = room {
                row.text(&bar(usize::try_from(&count * 8_u8 * room / &most).unwrap_or(0)));
            }
            Ok(())
        })?;
    }
    table.finish(Ok(()))
}

fn bar(eighths: usize) -> String {
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}
