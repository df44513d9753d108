//! The public API, as cargo-semver-checks sees it.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::trees::{Tree, output};

/// The folder of rustdoc's JSON. One build serves all the crates, where the tool would make one each.
fn describe(tree: &Tree) -> Result<PathBuf> {
    let apart = Tree { source: tree.source.clone(), target: tree.target.join("api") };
    let mut cargo = apart.cargo(&tree.source, &["doc", "--lib", "--no-deps", "--all-features"]);
    for library in tree.libraries()? {
        cargo.args(["--package", &library.name]);
    }
    let flags = "-Zunstable-options --output-format=json --document-private-items \
                 --document-hidden-items --cap-lints=allow";
    output(cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", flags))?;
    Ok(apart.target.join("doc"))
}

pub(super) fn hold(release: &Tree, today: &Tree) -> Result<String> {
    output(&mut today.cargo(&today.source, &["semver-checks", "--version"]))
        .context("install it with `cargo install --locked cargo-semver-checks`")?;
    let (before, after, libraries) = (describe(release)?, describe(today)?, release.libraries()?);
    for library in &libraries {
        let file = library.name.replace('-', "_") + ".json";
        let mut cargo = today.cargo(&today.source, &["semver-checks", "--release-type", "minor"]);
        cargo.arg("--baseline-rustdoc").arg(before.join(&file));
        output(cargo.arg("--current-rustdoc").arg(after.join(&file)))?;
    }
    Ok(format!("cargo-semver-checks finds no break in {} crates", libraries.len()))
}
