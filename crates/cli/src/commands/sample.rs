use std::hash::{BuildHasher, RandomState};

use anyhow::{Result, bail};
use catalan_families::{Method, SeededRng};
use catalan_formulas::Error;

use super::Objects;
use crate::conditions::Conditions;
use crate::table::Writing;
use crate::values;

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    objects: Objects,

    /// How many
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = values::number::<u64>, allow_negative_numbers = true)]
    count: u64,

    /// A seed gives the same objects everywhere and always; without one, the one chosen is printed
    #[arg(long, value_name = "S", value_parser = values::number::<u64>, allow_negative_numbers = true)]
    seed: Option<u64>,

    /// `bounds` is the paper's rule, and is NOT uniform: of n nodes it gives the star once in n - 1
    #[arg(long, default_value_t, value_parser = values::one_of(Method::ALL))]
    method: Method,

    #[command(flatten)]
    writing: Writing,

    #[command(flatten)]
    conditions: Conditions,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { objects, count, seed, method, ref writing, ref conditions } = *arguments;
    let (mut table, set) = (writing.table(&[objects.family], &[])?, objects.set(conditions)?);
    // The standard library seeds each `RandomState` from the operating system.
    let chosen = seed.unwrap_or_else(|| RandomState::new().hash_one(()));
    let rng = &mut SeededRng::new(chosen);
    let mut draw = || match set.sample(method, rng) {
        Err(Error::NotUniform(_)) => {
            bail!("--method {method} takes no constraints: leave it out for uniform samples")
        }
        object => Ok(object?),
    };
    let first = draw()?;
    if seed.is_none() {
        crate::tell("note", format_args!("repeat this with --seed {chosen}"));
    }
    let objects = [Ok(first)].into_iter().chain(std::iter::repeat_with(draw));
    let outcome = (0..count).zip(objects).try_for_each(|(_, object)| table.object(&object?));
    table.finish(outcome)
}
