//! Holds this tree to each release: its commands, what users stored with it, the files that it read,
//! and its public API in Rust and Python.

mod api;
mod cases;
mod commands;
mod corrections;
mod python;
mod user;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use clap::ValueEnum;

use crate::trees::{Tree, releases};

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Promise {
    /// Output, exit statuses, JSON keys and stored text, by `tests/compat/commands.txt`
    Commands,
    /// Serde data, features, and the release's tests compiled against this tree
    Programs,
    /// The release's tests of the reader, run against this tree
    Cases,
    /// The public API, by cargo-semver-checks
    Api,
    /// The Python package's signatures, and the release's Python tests run against this tree
    Python,
}

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// Only these
    #[arg(long, value_delimiter = ',')]
    only: Vec<Promise>,

    /// Only against the latest release, which was itself held to the earlier ones
    #[arg(long)]
    latest: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let today = Tree::today();
    let promises =
        if arguments.only.is_empty() { Promise::value_variants() } else { &arguments.only };
    let mut releases = releases()?;
    releases.drain(..if arguments.latest { releases.len() - 1 } else { 0 });
    for (commit, release) in releases {
        for promise in promises {
            let kept = match promise {
                Promise::Commands => commands::hold(&commit, &release, &today),
                Promise::Programs => user::hold(&commit, &release, &today),
                Promise::Cases => cases::hold(&commit, &release, &today),
                Promise::Api => api::hold(&release, &today),
                Promise::Python => python::hold(&commit, &release, &today),
            };
            println!("{commit:.7}: {}", kept.with_context(|| format!("against {commit:.7}"))?);
        }
    }
    Ok(())
}

/// Copies the text files in and below `from` to `to`, each changed by `edit`.
fn copy_folder(from: &Path, to: &Path, edit: &dyn Fn(String) -> String) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy_folder(&from, &to, edit)?;
        } else if let Ok(text) = String::from_utf8(fs::read(from)?) {
            fs::write(to, edit(text))?;
        }
    }
    Ok(())
}
