//! The tasks of `cargo xtask` other than `verify`. The package `xtask` describes and starts them.
#![forbid(unsafe_code)]

mod bench;
mod compat;
mod false_alarms;
mod paper;
mod picture;
mod prove;
mod trees;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    Prove(prove::Arguments),
    Compat(compat::Arguments),
    Bench(bench::Arguments),
    Paper(paper::Arguments),
    FalseAlarms(false_alarms::Arguments),
    Picture(picture::Arguments),
    #[command(hide = true, subcommand)]
    Worker(bench::Worker),
}

/// A path within the checkout.
fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .nth(2)
        .expect("this package is in the checkout")
        .join(path)
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Prove(arguments) => prove::run(&arguments),
        Task::Compat(arguments) => compat::run(&arguments),
        Task::Bench(arguments) => bench::run(&arguments),
        Task::Paper(arguments) => paper::run(&arguments),
        Task::FalseAlarms(arguments) => false_alarms::run(&arguments),
        Task::Picture(arguments) => picture::run(&arguments),
        Task::Worker(worker) => worker.run(),
    };
    outcome
        .inspect_err(|error| eprintln!("error: {error:#}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
