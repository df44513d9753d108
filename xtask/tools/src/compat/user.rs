//! A user's crate, built against a release and against this tree.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::copy_folder;
use super::corrections::corrections;
use crate::in_checkout;
use crate::trees::{Tree, output};

const MANIFEST: &str = r#"edition = "2024"

[workspace]

[profile.dev]
debug = false

[dependencies]
itertools = "0.16"
quickcheck = { version = "1", default-features = false }
serde = "1"
serde_json = "1"
snapbox = "1"
tempfile = "3"
"#;

/// The release's tests, each with its name in the user's crate. They name far more of the release's
/// signatures than cargo-semver-checks compares.
const TESTS: [(&str, &str); 5] = [
    ("integration", "tests/tests/integration/main.rs"),
    ("files", "crates/notation/tests/files/main.rs"),
    ("spellings", "crates/notation/tests/spellings.rs"),
    ("verdicts", "crates/cross-check/tests/verdicts/main.rs"),
    ("pictures", "crates/draw/tests/pictures.rs"),
];

/// The tests that are copied into the user's crate, where their cases may be corrected.
const COPIED: [&str; 2] = ["files", "verdicts"];

/// Copies the release's laws into `folder`, and gives their root. They ask `with_family!` for a trait
/// of their own, which its contract does not cover, so the copy goes through the release's families.
fn laws_of(release: &Tree, folder: &Path) -> Result<PathBuf> {
    let list = fs::read_to_string(release.source.join("crates/families/src/list.rs"))?;
    let arms = list.lines().skip_while(|it| !it.starts_with("families!")).filter_map(|line| {
        let (variant, name) = line.trim().split_once(", ")?.0.split_once(": ")?;
        Some(format!("catalan_families::FamilyKind::{variant} => {{ type $f = catalan_families::{name}; $body }}"))
    });
    let rule = format!(
        "macro_rules! with_released {{ ($kind:expr, $f:ident => $body:expr) => {{ match $kind {{ {} _ => panic!() }} }} }}\nmod laws;",
        arms.collect::<String>()
    );
    copy_folder(&release.source.join("tests/src"), &folder.join("laws"), &|text| {
        text.replace("with_family!", "with_released!").replace("\nmod laws;", &format!("\n{rule}"))
    })?;
    Ok(folder.join("laws/lib.rs"))
}

/// Writes a crate that asks `tree` for each library and feature of `release`, and gives its folder.
fn user_of(tree: &Tree, release: &Tree, name: &str) -> Result<PathBuf> {
    let (folder, ours) = (release.target.with_file_name(name), tree.libraries()?);
    // In a shared build folder, cargo would take two crates of one name for each other.
    let commit = release.target.parent().and_then(Path::file_name).unwrap_or_default();
    let mut manifest = format!("[package]\nname = \"{name}-{}\"\n{MANIFEST}", commit.display());
    for library in release.libraries()? {
        let (name, features) = (library.name, library.features);
        let found = ours.iter().find(|it| it.name == name);
        let path = &found.with_context(|| format!("the crate {name} is gone"))?.folder;
        manifest += &format!("{name} = {{ path = {path:?}, features = {features:?} }}\n");
    }
    let (laws, program) = (laws_of(release, &folder)?, in_checkout("tests/compat/stored.rs"));
    manifest += &format!("[lib]\nname = \"catalan_tests\"\npath = {laws:?}\n");
    manifest += &format!("[[bin]]\nname = \"stored\"\npath = {program:?}\n");
    for (name, path) in TESTS {
        let mut path = release.source.join(path);
        if COPIED.contains(&name) {
            copy_folder(&path.with_file_name(""), &folder.join(name), &|text| text)?;
            path = folder.join(name).join("main.rs");
        }
        manifest += &format!("[[test]]\nname = \"{name}\"\npath = {path:?}\n");
    }
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::copy(tree.source.join("Cargo.lock"), folder.join("Cargo.lock"))?;
    Ok(folder)
}

/// The user's crate on this tree, with the release's tests corrected, and the number of corrections.
pub(super) fn corrected_user(
    commit: &str,
    release: &Tree,
    today: &Tree,
) -> Result<(PathBuf, usize)> {
    let (user, mut corrections) = (user_of(today, release, "after")?, corrections(commit)?);
    corrections.retain(|it| it.file.ends_with(".rs"));
    corrections.iter().try_for_each(|it| it.apply(&user))?;
    Ok((user, corrections.len()))
}

/// All the users' crates have one build folder, so that they share their dependencies.
pub(super) fn builder() -> Tree {
    Tree { target: in_checkout("target/compat/users"), ..Tree::today() }
}

pub(super) fn hold(commit: &str, release: &Tree, today: &Tree) -> Result<String> {
    let (before, after) =
        (user_of(release, release, "before")?, corrected_user(commit, release, today)?.0);
    let builder = builder();
    let stored = before.join("stored.jsonl");
    fs::write(&stored, output(&mut builder.cargo(&before, &["run", "--", "write"]))?)?;
    let read = |user: &PathBuf| {
        output(builder.cargo(user, &["run", "--", "read"]).stdin(File::open(&stored)?))
    };
    let (expected, found) = (read(&before)?, read(&after)?);
    ensure!(!expected.is_empty(), "the release reads none of its own serde data");
    let difference = expected.lines().zip(found.lines()).find(|(one, other)| one != other);
    ensure!(expected == found, "serde data opens differently: {difference:?}");
    output(&mut builder.cargo(&after, &["check", "--tests"]))?;
    Ok(format!("{} serde values open, and the release's tests compile", found.lines().count()))
}
