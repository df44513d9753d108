//! `convert` and `stats`: a row for each object read.

use std::ffi::OsString;

use anyhow::Result;
use catalan_families::{Code, Family, FamilyKind, Map, Measure, Route, with_family};
use catalan_formulas::Formula;
use itertools::Itertools;

use crate::input::Reading;
use crate::table::Writing;
use crate::values;

#[derive(Debug, clap::Args)]
#[command(mut_arg("output_grammar", |it| it.visible_alias("image-grammar")))]
pub(crate) struct Arguments {
    /// The family to read
    #[arg(value_parser = values::family())]
    from: FamilyKind,

    /// The family to write
    #[arg(value_parser = values::family(), hide_possible_values = true)]
    to: FamilyKind,

    /// A file if one has that name, else an object; with none, or -, standard input
    input: Vec<OsString>,

    /// The code between tree and Dyck word, at both ends
    #[arg(long, value_parser = values::one_of(Code::ALL))]
    code: Option<Code>,

    /// Maps to apply to the result, left to right
    #[arg(long, value_name = "MAP,...", value_delimiter = ',', value_parser = values::one_of(Map::ALL))]
    via: Vec<Map>,

    #[command(flatten)]
    writing: Writing,

    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { from, to, input, code, via, writing, reading } = arguments;
    let route = Route::to(*to).with_code(*code).via(via.iter().copied());
    let mut table = writing.table(&[*to], &[])?;
    if code.is_none() {
        super::note_codes(*from, &[*to], "--code");
    }
    let outcome = reading.for_each(*from, input, |object| table.object(&route.apply(&object)));
    table.finish(outcome)
}

#[derive(Debug, clap::Args)]
pub(crate) struct StatsArguments {
    /// The family
    #[arg(value_parser = values::family())]
    family: FamilyKind,

    /// A file if one has that name, else an object; with none, or -, standard input
    input: Vec<OsString>,

    /// Only these statistics or formulas; `catalan families` lists the statistics
    #[arg(long, value_name = "STATISTIC,...", value_delimiter = ',')]
    only: Vec<String>,

    /// Every statistic, also those that the usual table leaves out
    #[arg(long, conflicts_with = "only")]
    all: bool,

    #[command(flatten)]
    writing: Writing,

    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn stats(arguments: &StatsArguments) -> Result<()> {
    let StatsArguments { family, input, only, all, writing, reading } = arguments;
    let usual = Measure::all(*family).filter(|it| only.is_empty() && (*all || !it.is_on_request()));
    let texts = only.iter().map(|text| &text[..]).chain(usual.map(|it| -> &str { it.name() }));
    let mut chosen: Vec<Formula> = texts.map(|it| values::formula(*family, it)).try_collect()?;
    if writing.json {
        chosen = chosen.into_iter().unique_by(Formula::to_string).collect();
    }
    let mut table = writing.table(&[*family], &chosen.iter().map(Formula::text).collect_vec())?;
    table.mark_formulas(1, &chosen);
    let statistics = chosen.iter().map(Formula::as_statistic).collect_vec();
    let outcome = reading.for_each(*family, input, |object| {
        table.row(|row| {
            row.object(&object)?;
            with_family!(*family, F => {
                let typed = F::from_dyck_word(object.as_dyck_word().clone());
                for (formula, statistic) in chosen.iter().zip(&statistics) {
                    match statistic.and_then(Measure::small::<F>) {
                        Some(statistic) => row.number(statistic.of(&typed)),
                        None => row.integer(&formula.value(&object)?.unwrap_or_default()),
                    }
                }
            });
            Ok(())
        })
    });
    table.finish(outcome)
}
