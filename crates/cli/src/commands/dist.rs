use anyhow::Result;
use catalan_cross_check::Distribution;
use catalan_families::UBig;

use super::Objects;
use crate::output::{Table, number, terminal_columns};
use crate::progress::Progress;
use crate::values;

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    objects: Objects,

    /// The statistic; `catalan families` lists them
    statistic: String,

    /// Only over slice I of M even ones, counted from 0; the slices' counts add up
    #[arg(long, value_name = "I/M", value_parser = values::shard)]
    shard: Option<(u64, u64)>,

    /// Print JSON Lines
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let Objects { family, size } = arguments.objects;
    super::statistic(family, &arguments.statistic)?;
    let whole = Distribution::new(family, size, &arguments.statistic)?;
    let wanted =
        arguments.shard.into_iter().fold(whole, |it, (index, shards)| it.shard(index, shards));
    let progress = Progress::new("{wide_bar} {human_pos}/{human_len} objects, {eta} left");
    let counts = wanted.counts_with_progress(|done, total| progress.advance(done, Some(total)))?;
    drop(progress);

    let most = counts.values().max().cloned().unwrap_or(UBig::ONE);
    let room = terminal_columns()
        .filter(|_| !arguments.json)
        .map(|it| it.saturating_sub(most.to_string().len().max(5) + 10).clamp(10, 50));
    let mut table = Table::new(
        ["value", "count"].into_iter().chain(room.map(|_| "")).collect(),
        arguments.json,
    );
    for (value, count) in counts {
        let bar =
            room.map(|room| bar(usize::try_from(&count * 8_u8 * room / &most).unwrap_or(0)).into());
        table.row([value.into(), number(count)].into_iter().chain(bar))?;
    }
    table.finish(Ok(()))
}

fn bar(eighths: usize) -> String {
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}
