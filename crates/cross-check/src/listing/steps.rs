//! Which small changes lead from each row of a listing to the next.

use catalan_families::Object;
use catalan_neighbours::StepRule;

use crate::Placed;

/// Two neighbouring rows of one size that break a rule.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct StepFault {
    /// The rule.
    pub rule: StepRule,
    /// The two rows.
    pub rows: [Placed; 2],
}

/// The rules that a report names. Cool-lex is a kind of shift.
pub(super) const REPORTED: [StepRule; 3] =
    [StepRule::Transposition, StepRule::Rotation, StepRule::Shift];

#[derive(Debug, Clone)]
pub(super) struct Steps {
    /// The rules that no step has broken.
    rules: Vec<StepRule>,
    required: Option<StepRule>,
    /// The first row and the last.
    ends: Option<[Placed; 2]>,
    pub(super) fault: Option<StepFault>,
}

fn leads(rule: StepRule, from: &Object, to: &Object) -> bool {
    rule.leads_words([from.as_dyck_word(), to.as_dyck_word()], from.family().default_code())
}

impl Steps {
    pub(super) fn new(required: Option<StepRule>) -> Self {
        let unreported = required.filter(|it| !REPORTED.contains(it));
        Self {
            rules: REPORTED.into_iter().chain(unreported).collect(),
            required,
            ends: None,
            fault: None,
        }
    }

    /// Most listings break every rule at once, and then cost nothing more.
    #[inline]
    pub(super) fn note(&mut self, row: impl FnOnce() -> Placed) {
        if !self.rules.is_empty() {
            self.follow(row());
        }
    }

    #[inline(never)]
    fn follow(&mut self, row: Placed) {
        let Some([_, last]) = &mut self.ends else { return self.ends = Some([row.clone(), row]) };
        self.rules.retain(|&rule| leads(rule, &last.object, &row.object));
        if let Some(rule) = self.required.take_if(|it| !self.rules.contains(it)) {
            self.fault = Some(StepFault { rule, rows: [last.clone(), row.clone()] });
        }
        *last = row;
    }

    /// The rules that every step obeys, and the rules among them that lead from the last row to the first.
    pub(super) fn obeyed(&self) -> [Vec<StepRule>; 2] {
        let rules = || self.rules.iter().copied().filter(|it| REPORTED.contains(it));
        let closes = |&rule: &StepRule| {
            self.ends.as_ref().is_none_or(|[first, last]| {
                first == last || leads(rule, &last.object, &first.object)
            })
        };
        [rules().collect(), rules().filter(closes).collect()]
    }
}
