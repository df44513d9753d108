//! What each theorem rests on. A `sorry` and a `native_decide` each show as an axiom.

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::Lake;

/// Lean's own, on which all of its mathematics rests.
const STANDARD: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

/// Prints each declaration of the module `Theorems`, in the order of the file, with its axioms.
const AUDIT: &str = r#"import Lean
import Theorems
open Lean
run_meta do
  let env ← getEnv
  let some module := env.getModuleIdx? `Theorems | throwError "no theorems"
  let mut rows := #[]
  for name in env.header.moduleData[module.toNat]!.constNames do
    if let some place ← findDeclarationRanges? name then
      rows := rows.push (place.range.pos.line, name :: (← collectAxioms name).toList)
  for (_, names) in rows.qsort (·.1 < ·.1) do
    IO.println (" ".intercalate (names.map toString))
"#;

/// Prints the table, and gives the number of theorems.
pub(super) fn check(lake: &Lake) -> Result<usize> {
    let audit = lake.feed(&["env", "lean", "--stdin"], AUDIT).context("cannot list the axioms")?;
    let rows = table(&audit)?;
    println!("{:52} axioms\n{}\n", "theorem", rows.join("\n"));
    Ok(rows.len())
}

fn table(audit: &str) -> Result<Vec<String>> {
    ensure!(!audit.trim().is_empty(), "FAIL: Theorems.lean has no theorem");
    let row = |line: &str| {
        let (name, axioms) = line.split_once(' ').unwrap_or((line, ""));
        let foreign = axioms.split_whitespace().filter(|it| !STANDARD.contains(it)).join(", ");
        ensure!(foreign.is_empty(), "FAIL: {name} rests on {foreign}");
        let used = STANDARD.iter().filter(|it| axioms.contains(*it)).join(", ");
        Ok(format!("{:52} {used}", name.trim_start_matches("Catalan.")))
    };
    audit.lines().map(row).collect()
}

#[test]
fn only_the_standard_axioms_pass() {
    assert_eq!(table("Catalan.a Quot.sound propext\nCatalan.b\n").unwrap().len(), 2);
    for axiom in ["sorryAx", "Lean.ofReduceBool", "a._native.native_decide.ax_1", "propext2"] {
        let error = table(&format!("Catalan.a propext\nCatalan.b propext {axiom}\n")).unwrap_err();
        assert_eq!(error.to_string(), format!("FAIL: Catalan.b rests on {axiom}"));
    }
    assert!(table("\n").is_err());
}
