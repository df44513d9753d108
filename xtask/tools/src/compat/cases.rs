//! A release's tests of the reader and of the verdicts on files, run against this tree.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::corrections::{COMMANDS, Correction, corrections};
use super::user::{builder, user_of};
use crate::trees::{Tree, output};

/// A test program, by its name in the user's crate, and the filters that pick the reader's tests.
const SUITES: [(&str, &[&str]); 2] =
    [("files", &["--skip", "long::"]), ("verdicts", &["files::", "dressed::", "programs::"])];

impl Correction {
    fn apply(&self, tests: &Path) -> Result<()> {
        let (path, before) = (tests.join(&self.file), &self.before);
        let text = fs::read_to_string(&path).with_context(|| self.file.clone())?;
        ensure!(text.matches(before).count() == 1, "`{before}` is not once in {}", self.file);
        Ok(fs::write(path, text.replace(before, &self.after))?)
    }
}

pub(super) fn hold(commit: &str, release: &Tree, today: &Tree) -> Result<String> {
    // The first release's cases are among those of the second, which corrected some of them.
    if !release.source.join("crates/cross-check/tests/verdicts/files").exists() {
        return Ok("its reader cases are run with the next release".to_owned());
    }
    let (user, mut corrections) = (user_of(today, release, "after")?, corrections(commit)?);
    corrections.retain(|it| it.file != COMMANDS);
    corrections.iter().try_for_each(|it| it.apply(&user))?;
    let mut passed = 0;
    for (suite, filters) in SUITES {
        let mut cargo = builder().cargo(&user, &["test", "--test", suite, "--"]);
        let report = output(cargo.args(filters).env("CATALAN_CASES", "300"))?;
        let count = report.split_once("ok. ").and_then(|it| it.1.split(' ').next()?.parse().ok());
        passed += count.filter(|&it: &usize| it > 0).context("no test ran")?;
    }
    Ok(format!("{passed} tests of its reader pass, with {} corrections", corrections.len()))
}
