use std::fmt;

use catalan_families::{Constraints, FamilyKind, Object};
use catalan_formulas::{Filter, Formula};
use catalan_notation::InvalidRow;

use crate::findings::{plural, shown};
use crate::scope::Scope;
use crate::{Findings, Placed, Report};

/// An object and how often it came.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Draws {
    /// The object.
    pub object: Object,
    /// How often the object came.
    pub times: u64,
}

/// The biases that so many samples show nine times in ten. Smaller ones may have gone unseen.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Sensitivity {
    /// A tested event that should hold for half the samples holding for this share.
    pub event_share: f64,
    /// One object making up this share of the samples.
    pub object_share: f64,
    /// The share that each object should have, or 10⁻¹⁰⁰ if it is less.
    pub fair_share: f64,
}

/// The verdict on a sampler.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[must_use = "a report may hold a fault"]
pub struct SamplerReport {
    /// The family.
    pub family: FamilyKind,
    /// The size sampled.
    pub size: usize,
    /// The valid samples of that size.
    pub samples: u64,
    /// The p-value of uniformity, corrected for the number of tests.
    pub p_value: f64,
    /// A p-value below this is a fault.
    pub alpha: f64,
    /// If the sampler is biased, what the test with the least p-value saw.
    pub evidence: Option<String>,
    /// What bias a pass rules out. A size with one object has none.
    pub sensitivity: Option<Sensitivity>,
    /// The object that came most often.
    pub most_drawn: Option<Draws>,
    /// The object that came least often, if there were ten samples for each object.
    pub least_drawn: Option<Draws>,
    /// The objects that never came, if there were ten samples for each object.
    pub never_drawn: Findings<Object>,
    /// The rows that are no object.
    pub invalid: Findings<InvalidRow>,
    /// The rows that are an object of another size.
    pub wrong_size: Findings<Placed>,
    /// The constraints that the samples were held to.
    pub constraints: Constraints,
    /// The conditions that the samples were held to.
    pub conditions: Vec<Formula>,
    /// The rows that are an object outside the constraints or the conditions.
    pub outside: Findings<Placed>,
}

impl SamplerReport {
    pub(super) fn new(
        Scope { family, filter }: Scope,
        size: usize,
        samples: u64,
        alpha: f64,
        invalid: Findings<InvalidRow>,
    ) -> Self {
        Self {
            family,
            size,
            samples,
            p_value: 1.0,
            alpha,
            evidence: None,
            sensitivity: None,
            most_drawn: None,
            least_drawn: None,
            never_drawn: Findings::default(),
            invalid,
            wrong_size: Findings::default(),
            constraints: filter.constraints(),
            conditions: filter.conditions().to_vec(),
            outside: Findings::default(),
        }
    }

    pub(super) fn scope(&self) -> Scope {
        let filter = self.conditions.iter().cloned().fold(self.constraints.into(), Filter::and);
        Scope { family: self.family, filter }
    }

    pub(super) fn is_biased(&self) -> bool {
        self.p_value < self.alpha
    }
}

impl Report for SamplerReport {
    fn is_ok(&self) -> bool {
        !self.is_biased() && self.invalid.count + self.wrong_size.count + self.outside.count == 0
    }
}

impl fmt::Display for SamplerReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = match (self.is_ok(), self.is_biased()) {
            (true, _) => "PASS: no bias found",
            (_, true) => "FAIL: not uniform",
            _ if self.outside.count > 0 => "FAIL: rows that are outside the constraints",
            _ => "FAIL: rows that are not objects of the size",
        };
        let p = match self.p_value {
            0.001.. => format!("= {:.3}", self.p_value),
            1e-300.. => format!("= {:.1e}", self.p_value),
            _ => "< 1e-300".to_owned(),
        };
        let samples = plural(self.samples, "sample");
        let (scope, size, alpha) = (self.scope(), self.size, self.alpha);
        writeln!(f, "{verdict}, in {samples} of {scope}, size {size} (p {p}, alpha {alpha:?})")?;
        self.invalid.invalid_rows(f)?;
        self.wrong_size.wrong_sizes(f)?;
        scope.write_outside(f, &self.outside)?;
        if let Some(evidence) = &self.evidence {
            writeln!(f, "strongest sign: {evidence}")?;
        }
        if let Some((most, least)) = self.most_drawn.as_ref().zip(self.least_drawn.as_ref()) {
            writeln!(f, "most drawn: {}, {}", shown(&most.object), plural(most.times, "time"))?;
            writeln!(f, "least drawn: {}, {}", shown(&least.object), plural(least.times, "time"))?;
        }
        self.never_drawn.section(f, "never drawn", shown)?;
        let Some(seen) = self.sensitivity.filter(|_| self.is_ok()) else { return Ok(()) };
        writeln!(
            f,
            "a smaller bias may have gone unseen; nine times in ten this would have detected:"
        )?;
        let (ratio, once_in) =
            (seen.object_share / seen.fair_share, (1.0 / seen.object_share).floor());
        let (times, percent) =
            ((100.0 * ratio).ceil() / 100.0, (1000.0 * seen.event_share).ceil() / 10.0);
        match ratio {
            ..1000.0 => {
                writeln!(f, "  one object drawn {times:.2} times as often as it should be")?
            }
            _ => writeln!(f, "  one object drawn once in {once_in} samples")?,
        }
        writeln!(
            f,
            "  a tested statistic under its median in {percent:.1}% of samples instead of 50%"
        )
    }
}
