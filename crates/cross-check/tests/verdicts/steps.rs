//! Which small change a listing obeys.

use catalan_cross_check::families::*;
use catalan_cross_check::neighbours::{Gray, StepRule};
use catalan_cross_check::notation::ReadOptions;
use catalan_cross_check::*;
use itertools::Itertools;

fn verdict(family: FamilyKind, rows: &[String], rule: Option<StepRule>) -> ListingReport {
    let check = FileCheck::new(ReadOptions::new(family)).with_gray(rule);
    check.listing(rows.join("\n").as_bytes()).unwrap().parts.remove(0).report
}

fn is_told<F: Member>() {
    for (&gray, rule) in
        Gray::ALL.iter().zip([StepRule::Transposition, StepRule::Shift, StepRule::Rotation])
    {
        let mut rows =
            gray.all::<F>(8 + F::MIN_SIZE).unwrap().map(|it| it.to_string()).collect_vec();
        let report = verdict(F::KIND, &rows, Some(gray.rule()));
        assert!(report.is_ok() && report.steps().contains(&rule), "{report}");
        assert!(gray != Gray::CoolLex || report.cyclic_steps() == [StepRule::Shift]);
        rows.swap(1000, 200);
        assert!(
            verdict(F::KIND, &rows, None).is_ok()
                && verdict(F::KIND, &rows, None).steps().is_empty()
        );
        let report = verdict(F::KIND, &rows, Some(gray.rule()));
        let lines =
            report.sizes[0].step_fault.as_ref().map(|it| it.rows.each_ref().map(|it| it.line));
        assert!(!report.is_ok() && lines == Some([200, 201]), "{report}");
    }
}

#[test]
fn each_gray_code_is_told_and_a_breach_is_found() {
    is_told::<Parentheses>();
    is_told::<OrderedTree>();
}

#[test]
fn a_list_closes_only_if_its_last_row_leads_to_its_first() {
    let report = |rows: &str| {
        verdict(FamilyKind::Parentheses, &rows.split(' ').map(String::from).collect_vec(), None)
    };
    assert_eq!(report("((())) (()()) ()(()) ()()() (())()").cyclic_steps(), StepRule::ALL[..3]);
    let path = report("((())) (()()) ()(()) (())() ()()()");
    assert_eq!((path.steps(), path.cyclic_steps()), (vec![], vec![]));
    let path = report("((())) ()(()) (()()) (())() ()()()");
    assert_eq!(
        (path.steps(), path.cyclic_steps()),
        (
            StepRule::ALL[..3].iter().copied().filter(|it| *it != StepRule::Rotation).collect(),
            vec![StepRule::Transposition]
        )
    );
}

#[test]
fn a_rule_that_a_few_rows_obey_by_chance_is_not_mentioned() {
    let verdict = |rows: &[&str]| {
        let check = FileCheck::new(ReadOptions::new(FamilyKind::Parentheses));
        check.listing(rows.join("\n").as_bytes()).unwrap().to_string()
    };
    let rows = ["(())()", "(()())", "((()))", "()(())", "()()()"];
    assert!(verdict(&rows).contains("every step is a transposition"));
    assert!(!verdict(&rows[..4]).contains("every step"));
}
