//! `rank` and `unrank`.

use std::ffi::OsString;
use std::io::{BufRead, BufReader, Read};

use anyhow::{Context, Result, anyhow, bail};
use catalan_families::{Constraints, FamilyKind, UBig};
use catalan_formulas::ObjectSet;
use catalan_notation::__private::excerpt;

use super::Objects;
use crate::conditions::Conditions;
use crate::input::{Input, Reading};
use crate::table::{Table, Writing};
use crate::{progress, values};

/// The tables of the sizes below this one are small, and are all kept.
const KEPT_SIZES: usize = 64;

/// No rank within the limit has as many digits.
const LONGEST_LINE: u64 = 1 << 16;

#[derive(Debug, clap::Args)]
pub(crate) struct RankArguments {
    /// The family
    #[arg(value_parser = values::family())]
    family: FamilyKind,

    /// A file if one has that name, else an object; with none, or -, standard input
    input: Vec<OsString>,

    /// Print JSON Lines
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    reading: Reading,

    #[command(flatten)]
    conditions: Conditions,
}

pub(crate) fn rank(arguments: &RankArguments) -> Result<()> {
    let mut table = Table::new(&["rank"], arguments.json);
    let filter = arguments.conditions.filter(arguments.family)?;
    let mut sets: Vec<ObjectSet> = Vec::new();
    let outcome = arguments.reading.for_each(arguments.family, &arguments.input, |object| {
        let size = object.size();
        if sets.iter().all(|it| it.size() != size) {
            sets.retain(|it| it.size() < KEPT_SIZES);
            sets.push(
                ObjectSet::new(object.family(), size, filter.clone())?.watched(progress::watch),
            );
        }
        let set = sets.iter().find(|it| it.size() == size).expect("the set was just added");
        table.number(&set.rank(object)?)
    });
    table.finish(outcome)
}

#[derive(Debug, clap::Args)]
pub(crate) struct UnrankArguments {
    #[command(flatten)]
    objects: Objects,

    /// Positions, from 0; with none, or -, one on each line of standard input
    #[arg(value_parser = rank_or_stdin, allow_negative_numbers = true)]
    rank: Vec<Option<UBig>>,

    #[command(flatten)]
    writing: Writing,

    #[command(flatten)]
    conditions: Conditions,
}

fn rank_or_stdin(text: &str) -> Result<Option<UBig>, String> {
    (text != "-").then(|| values::natural(text)).transpose()
}

pub(crate) fn unrank(arguments: &UnrankArguments) -> Result<()> {
    let Objects { family, size } = arguments.objects;
    let set = arguments.objects.set(&arguments.conditions)?;
    // A bad size is refused before any input is waited for.
    ObjectSet::new(family, size, Constraints::new())?.unrank(&UBig::ZERO)?;
    let mut table = arguments.writing.table(&[family], &[])?;
    let mut write = |rank: &UBig| table.object(&set.unrank(rank)?);
    let ranks = if arguments.rank.is_empty() { &[None] } else { &arguments.rank[..] };
    let outcome = ranks.iter().try_for_each(|rank| match rank {
        Some(rank) => write(rank),
        None => for_each_line(&mut write),
    });
    table.finish(outcome)
}

fn for_each_line(mut take: impl FnMut(&UBig) -> Result<()>) -> Result<()> {
    let Input { name, stream, .. } = Input::open(None)?;
    let (mut stream, mut bytes) = (BufReader::new(stream), Vec::new());
    for line in 1_u64.. {
        bytes.clear();
        match stream
            .by_ref()
            .take(LONGEST_LINE)
            .read_until(b'\n', &mut bytes)
            .with_context(|| name.clone())? as u64
        {
            0 => break,
            LONGEST_LINE => bail!("{name}:{line}: this line is too long to be a rank"),
            _ => {}
        }
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{feff}').trim();
        if !text.is_empty() {
            let rank =
                values::natural(text).map_err(|cause| anyhow!("`{}`: {cause}", excerpt(text)));
            rank.and_then(|rank| take(&rank)).with_context(|| format!("{name}:{line}"))?;
        }
    }
    Ok(())
}
