//! A release's tests of the reader and of the verdicts on files, run against this tree.

use anyhow::{Context, Result};

use super::user::{builder, corrected_user};
use crate::trees::{Tree, output};

/// A test program, by its name in the user's crate, and the filters that pick the reader's tests.
const SUITES: [(&str, &[&str]); 2] =
    [("files", &["--skip", "long::"]), ("verdicts", &["files::", "dressed::", "programs::"])];

pub(super) fn hold(commit: &str, release: &Tree, today: &Tree) -> Result<String> {
    // The first release's cases are among those of the second, which corrected some of them.
    if !release.source.join("crates/cross-check/tests/verdicts/files").exists() {
        return Ok("its reader cases are run with the next release".to_owned());
    }
    let (user, corrections) = corrected_user(commit, release, today)?;
    let mut passed = 0;
    for (suite, filters) in SUITES {
        let mut cargo = builder().cargo(&user, &["test", "--test", suite, "--"]);
        let report = output(cargo.args(filters).env("CATALAN_CASES", "300"))?;
        let count = report.split_once("ok. ").and_then(|it| it.1.split(' ').next()?.parse().ok());
        passed += count.filter(|&it: &usize| it > 0).context("no test ran")?;
    }
    Ok(format!("{passed} tests of its reader pass, with {corrections} corrections"))
}
