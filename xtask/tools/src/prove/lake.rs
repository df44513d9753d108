//! Running Lean's build tool, and the programs that it makes.

use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

#[derive(Debug)]
pub(super) struct Lake {
    folder: PathBuf,
}

impl Lake {
    /// The project, once its version of Lean is found.
    pub(super) fn find() -> Result<Self> {
        let lake = Self { folder: crate::in_checkout("tests/proofs") };
        let toolchain = lake.read("lean-toolchain")?;
        let version = toolchain.trim().rsplit(":v").next().unwrap_or_default();
        let advice = format!(
            "the proofs need Lean {version} and its `lake` on the PATH. Install elan, which takes the \
             version from tests/proofs/lean-toolchain, or conda-forge's package lean4={version}"
        );
        let found = lake.run(&["--version"]).context(advice.clone())?;
        ensure!(
            found.contains(&format!("version {version})")),
            "{advice}. Found: {}",
            found.trim()
        );
        Ok(lake)
    }

    pub(super) fn read(&self, file: &str) -> Result<String> {
        std::fs::read_to_string(self.folder.join(file)).context(format!("tests/proofs/{file}"))
    }

    pub(super) fn set_translation(&self, lean: &str) -> Result<()> {
        Ok(std::fs::write(self.folder.join("Translated.lean"), lean)?)
    }

    pub(super) fn run(&self, arguments: &[&str]) -> Result<String> {
        self.feed(arguments, "")
    }

    pub(super) fn oracle(&self, arguments: &[&str], input: &str) -> Result<String> {
        output(Command::new(self.folder.join(".lake/build/bin/oracle")).args(arguments), input)
    }

    pub(super) fn feed(&self, arguments: &[&str], input: &str) -> Result<String> {
        output(Command::new("lake").args(arguments).current_dir(&self.folder), input)
    }
}

fn output(command: &mut Command, input: &str) -> Result<String> {
    let mut file = tempfile::tempfile()?;
    file.write_all(input.as_bytes())?;
    file.rewind()?;
    let output = command.stdin(file).output()?;
    let [out, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    ensure!(output.status.success(), "{}\n{out}{errors}", output.status);
    Ok(out.into_owned())
}
