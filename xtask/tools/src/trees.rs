//! This tree and each release's, and building them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::in_checkout;

/// A workspace, and the folder into which it is built.
pub(crate) struct Tree {
    pub(crate) source: PathBuf,
    pub(crate) target: PathBuf,
}

impl Tree {
    pub(crate) fn today() -> Self {
        Self { source: in_checkout("."), target: in_checkout("target") }
    }

    fn released(commit: &str) -> Result<Self> {
        let folder = in_checkout("target/compat").join(commit);
        let (source, archive) = (folder.join("source"), folder.join("source.tar"));
        if !source.exists() {
            let unpacked = folder.join("unpacked");
            fs::create_dir_all(&unpacked)?;
            let mut git = Command::new("git");
            git.args(["archive", commit, "--output"]).arg(&archive).current_dir(in_checkout("."));
            output(&mut git).context("a shallow clone needs `git fetch --unshallow`")?;
            output(Command::new("tar").arg("-xf").arg(&archive).arg("-C").arg(&unpacked))?;
            fs::rename(unpacked, &source)?;
        }
        Ok(Self { source, target: folder.join("target") })
    }

    pub(crate) fn cargo(&self, folder: &Path, arguments: &[&str]) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.arg("--quiet").args(arguments);
        cargo.current_dir(folder).env("CARGO_TARGET_DIR", &self.target);
        cargo
    }

    /// Builds the program `name` of `package`.
    pub(crate) fn build(&self, package: &str, name: &str, profile: &str) -> Result<PathBuf> {
        output(
            &mut self.cargo(&self.source, &["build", "--package", package, "--profile", profile]),
        )?;
        Ok(self.target.join(profile.replace("dev", "debug")).join(name))
    }

    pub(crate) fn binary(&self, profile: &str) -> Result<PathBuf> {
        if profile != "dev" || self.target != Self::today().target {
            return self.build("catalan-cli", "catalan", profile);
        }
        // The tests have built all of this already. The package alone would get other features.
        output(&mut self.cargo(&self.source, &["build", "--workspace", "--all-targets"]))?;
        Ok(self.target.join("debug/catalan"))
    }

    /// The name, folder and features of each library that users depend on.
    pub(crate) fn libraries(&self) -> Result<Vec<Library>> {
        let arguments = ["metadata", "--no-deps", "--format-version", "1"];
        let metadata: serde_json::Value =
            serde_json::from_str(&output(&mut self.cargo(&self.source, &arguments))?)?;
        let library = |package: &serde_json::Value| {
            let manifest = Path::new(package["manifest_path"].as_str()?);
            let is_library = package["targets"].as_array()?.iter().any(|it| it["kind"][0] == "lib");
            (is_library && package["publish"].is_null()).then_some(Library {
                name: package["name"].as_str()?.to_owned(),
                folder: manifest.parent()?.to_owned(),
                features: package["features"].as_object()?.keys().cloned().collect(),
            })
        };
        let packages = metadata["packages"].as_array().context("cargo listed no packages")?;
        Ok(packages.iter().filter_map(library).collect())
    }
}

pub(crate) struct Library {
    pub(crate) name: String,
    pub(crate) folder: PathBuf,
    pub(crate) features: Vec<String>,
}

/// What `command` prints, if it succeeds.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    let [out, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    ensure!(output.status.success(), "{command:?} failed:\n{out:.5000}{errors}");
    Ok(out.into_owned())
}

/// The lines of a file of `tests/compat`, without its comments.
pub(crate) fn entries(name: &str) -> Result<Vec<String>> {
    let text = fs::read_to_string(in_checkout("tests/compat").join(name))?;
    Ok(text.lines().filter(|it| !it.is_empty() && !it.starts_with('#')).map(Into::into).collect())
}

/// Each release's commit and its tree, the first first.
pub(crate) fn releases() -> Result<Vec<(String, Tree)>> {
    entries("releases.txt")?
        .into_iter()
        .map(|it| Tree::released(&it).map(|tree| (it, tree)))
        .collect()
}
