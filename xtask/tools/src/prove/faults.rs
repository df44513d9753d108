//! Faults planted in a copy of the source, to show that the proofs can fail.

use anyhow::{Context, Result, ensure};

use super::{Lake, source};

/// An edit of one translated function, and the module of its proof.
#[derive(Debug)]
pub(super) struct Change {
    pub(super) function: &'static str,
    module: &'static str,
    pub(super) old: &'static str,
    pub(super) new: &'static str,
}

const fn change([function, module, old, new]: [&'static str; 4]) -> Change {
    Change { function, module, old, new }
}

pub(super) const FAULTS: [Change; 11] = [
    change(["degree_steps", "Degree", "steps[ups + downs]", "steps[ups]"]),
    change(["degree_tuple", "Degree", "(run + 1) *", "(run + 2) *"]),
    // These two are wrong only at 70 million children, and at a depth of 65,536.
    change(["degree_tuple", "Degree", "= run;", "= if run > 70_000_000 { 0 } else { run };"]),
    change(["contour_steps", "Contour", "(depth + 1, count)", "((depth + 1).min(65_535), count)"]),
    change(["contour_steps", "Contour", "if siblings > 1", "if siblings > 2"]),
    change(["contour_tuple", "Contour", "tuple[0] = count;", "tuple[0] = count.min(9);"]),
    change(["Links::from_steps", "Links", "next = None;", ""]),
    change(["Links::to_steps", "Links", "= height + 1;", "= height;"]),
    change(["Diagonal::from_steps", "Diagonals", "diagonals[..fan_end].reverse();", ""]),
    change(["Diagonal::to_steps", "Diagonals", "earlier + 1 +", "earlier +"]),
    change(["Cursor::ascend", "Ascend", "else { end - 1 }", "else { end }"]),
];

/// A fault above, moved past the size limit. So it is the meaning that breaks a proof, not the edit.
const HARMLESS: Change =
    change(["degree_tuple", "Degree", "= run;", "= if run > 700_000_000 { 0 } else { run };"]);

pub(super) fn run(lake: &Lake) -> Result<()> {
    println!("{:21} {:31} {:44} proof", "function", "was", "becomes");
    let outcome = FAULTS.iter().try_for_each(|it| plant(lake, it, false));
    let outcome = outcome.and_then(|()| plant(lake, &HARMLESS, true));
    println!();
    lake.set_translation(&source::translate(None)?).and(outcome)
}

fn plant(lake: &Lake, change: &Change, should_hold: bool) -> Result<()> {
    let Change { function, module, old, new } = change;
    lake.set_translation(&source::translate(Some(change))?)?;
    // Only the proof itself may be what fails.
    lake.run(&["build", "Storage", "Proofs.Code.Loops"]).context("the changed code is not Lean")?;
    let holds = lake.run(&["build", &format!("Proofs.Code.{module}")]).is_ok();
    let verdict = if holds { "holds" } else { "fails" };
    println!("{function:21} {old:31} {new:44} {verdict}");
    ensure!(holds == should_hold, "FAIL: the proof of {function} {verdict} after this change");
    Ok(())
}
