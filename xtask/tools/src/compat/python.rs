//! A release's Python signatures and tests, against this tree's package.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::process::Command;

use anyhow::Result;

use super::copy_folder;
use super::corrections::corrections;
use super::user::builder;
use crate::in_checkout;
use crate::trees::{Tree, output};

const PACKAGE: &str = "crates/python";

pub(super) fn hold(commit: &str, release: &Tree, today: &Tree) -> Result<String> {
    if !release.source.join(PACKAGE).exists() {
        return Ok("it has no Python package".to_owned());
    }
    let folder = in_checkout("target/compat/python");
    let (python, site) = (folder.join("tools/bin/python"), folder.join("site"));
    output(Command::new("python3").args(["-m", "venv"]).arg(folder.join("tools")))?;
    let tools = ["-m", "pip", "install", "griffe==2.4.1", "numpy", "pytest"];
    output(Command::new(&python).args(tools))?;

    let mut signatures = Command::new(&python);
    signatures.arg(in_checkout("tests/compat/signatures.py"));
    let kept = output(signatures.args([release, today].map(|it| it.source.join(PACKAGE))))?;

    let build = ["build", "--package", "catalan-python", "--features", "extension"];
    let mut cargo = builder().cargo(&today.source, &build);
    output(cargo.env("PYO3_BUILD_EXTENSION_MODULE", "1").env("CARGO_PROFILE_DEV_OPT_LEVEL", "0"))?;
    copy_folder(&today.source.join(PACKAGE).join("python"), &site, &|text| text)?;
    let library = builder().target.join(format!("debug/{DLL_PREFIX}catalan_python{DLL_SUFFIX}"));
    fs::copy(library, site.join("catalan/_native.abi3.so"))?;
    let tests = folder.join(commit);
    copy_folder(&release.source.join(PACKAGE).join("tests"), &tests, &|text| text)?;
    corrections(commit)?
        .iter()
        .filter(|it| it.file.ends_with(".py"))
        .try_for_each(|it| it.apply(&tests))?;
    let mut pytest = Command::new(&python);
    pytest.args(["-m", "pytest", "--quiet"]).arg(tests);
    let report = output(pytest.env("PYTHONPATH", site))?;
    Ok(format!("{}; of its Python tests, {}", kept.trim(), report.lines().last().unwrap_or("")))
}
