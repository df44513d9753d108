//! The Rust that the proofs are about.

use anyhow::{Context, Result, ensure};

use super::faults::Change;
use crate::in_checkout;

/// Each file under `crates`, and its items in the order in which Lean needs them.
const ITEMS: [(&str, &[&str]); 7] = [
    ("core-gen/src/limits.rs", &["MAX_SIZE"]),
    ("core-gen/src/word/mod.rs", &["Step"]),
    ("core-gen/src/word/degrees.rs", &["degree_steps", "degree_tuple"]),
    ("core-gen/src/tree/code.rs", &["contour_steps", "contour_tuple"]),
    ("binary-trees/src/links.rs", &["Links", "Links::from_steps", "Links::to_steps"]),
    ("triangulations/src/diagonal.rs", &["Diagonal", "Diagonal::from_steps", "Diagonal::to_steps"]),
    ("core-gen/src/listing/cursor.rs", &["Cursor", "Cursor::ascend"]),
];

const HEAD: &str = "-- `cargo xtask prove` writes this file.
import Rust
import Spec
set_option linter.unusedVariables false
";

/// The text of `Translated.lean`. A change is made to a copy in memory.
pub(super) fn translate(change: Option<&Change>) -> Result<String> {
    let mut lean = HEAD.to_owned();
    for (file, items) in ITEMS {
        let file = format!("crates/{file}");
        let source = std::fs::read_to_string(in_checkout(&file)).context(file.clone())?;
        for &item in items {
            let mut source = source.clone();
            if let Some(Change { old, new, .. }) = change.filter(|it| it.function == item) {
                ensure!(source.matches(old).count() == 1, "{file} does not have `{old}` just once");
                source = source.replace(old, new);
            }
            let translated = catalan_translator::translate(&source, item).context(file.clone())?;
            lean += &format!("\n-- {file}\n{translated}");
        }
    }
    Ok(lean)
}

#[test]
fn every_function_is_in_the_subset_and_has_a_fault_that_changes_it() {
    let sound = translate(None).unwrap();
    let names = ITEMS.iter().flat_map(|it| it.1);
    let functions = names.filter(|it| it.contains(char::is_lowercase) && it.contains([':', '_']));
    let planted = super::faults::FAULTS.iter().map(|it| it.function);
    assert!(functions.copied().eq(itertools::Itertools::dedup(planted)));
    for fault in super::faults::FAULTS {
        assert_ne!(translate(Some(&fault)).unwrap(), sound, "{}", fault.function);
    }
}
