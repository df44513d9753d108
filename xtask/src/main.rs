//! `cargo xtask`. This package has only `verify`, so that users wait for no other code to build. The
//! other tasks are in the package `xtask-tools`, which is built when one of them is asked for.
#![forbid(unsafe_code)]

mod verify;

use std::ffi::OsString;
use std::process::{Command, ExitCode};

use anyhow::Result;
use clap::Parser;

#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check every law on every small tree, and on large random ones
    Verify(verify::Arguments),
    /// Check the Lean proofs against the Rust source, and run the specification beside the library
    Prove(Forwarded),
    /// Hold this tree to every release: commands, stored data and the public API
    Compat(Forwarded),
    /// Measure our speed beside the published generators
    Bench(Forwarded),
    /// Repeat and extend the paper's timing experiment, and plot it
    Paper(Forwarded),
    /// Measure how often `check sampler` fails our uniform sampler
    FalseAlarms(Forwarded),
    /// Draw the README's picture
    Picture(Forwarded),
}

/// Arguments that `xtask-tools` reads, `--help` among them.
#[derive(Debug, clap::Args)]
#[command(disable_help_flag = true)]
struct Forwarded {
    #[arg(allow_hyphen_values = true)]
    _arguments: Vec<OsString>,
}

fn forward(profile: &str) -> Result<ExitCode> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--package", "xtask-tools", "--profile", profile, "--"]);
    let status = cargo.args(std::env::args_os().skip(1)).status()?;
    Ok(ExitCode::from(status.code().unwrap_or(1) as u8))
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Verify(arguments) => verify::run(&arguments).map(|()| ExitCode::SUCCESS),
        Task::Bench(_) | Task::Paper(_) | Task::FalseAlarms(_) => forward("release"),
        Task::Prove(_) | Task::Compat(_) | Task::Picture(_) => forward("dev"),
    };
    outcome.inspect_err(|error| eprintln!("error: {error:#}")).unwrap_or(ExitCode::FAILURE)
}
