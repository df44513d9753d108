//! Is a sampler uniform?

mod chances;
mod judge;
mod parts;
mod reference;
mod report;
mod tails;

use std::collections::{BTreeMap, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};

use catalan_families::{Code, Constraints, DyckWord, FamilyKind, Object};
use catalan_formulas::{Filter, Formula, IBig};
use catalan_notation::InvalidRow;
use chances::TESTED;
pub(crate) use parts::samples;
pub use report::{Draws, SamplerReport, Sensitivity};

use crate::error::{checked_alpha, same_family, semilength};
use crate::scope::Scope;
use crate::{CheckError, Findings, Placed};

/// The chance that a uniform sampler fails, unless another is set.
pub const DEFAULT_ALPHA: f64 = 0.001;

/// The samples of one size.
#[derive(Debug, Clone, Default)]
struct Tally {
    rows: Findings<Placed>,
    draws: HashMap<[u64; 2], u64>,
    most_drawn: Option<Draws>,
    /// How often a sample of this size came first, or after one of another size.
    blocks: u64,
    /// By code and tested statistic, how often each value came.
    values: [[BTreeMap<u64, u64>; TESTED.len()]; 2],
    /// For each part of the conditions, how often each value came.
    part_values: Vec<BTreeMap<Option<IBig>, u64>>,
}

impl Tally {
    fn measure(&mut self, object: &Object, parts: &[Formula]) {
        self.part_values.resize(parts.len(), BTreeMap::new());
        for (part, values) in parts.iter().zip(&mut self.part_values) {
            // A part that `and` or `or` guards has no value on some objects.
            *values.entry(part.value(object).ok().flatten()).or_default() += 1;
        }
        let tree = object.to_tree();
        for (code, values) in Code::ALL.iter().zip(&mut self.values) {
            let word = code.encode(&tree);
            TESTED
                .iter()
                .zip(values)
                .for_each(|(tested, values)| *values.entry((tested.of)(&word)).or_default() += 1);
        }
    }
}

/// The word itself if it is short, or else a hash of 128 bits.
fn key(word: &DyckWord) -> [u64; 2] {
    let hash = |salt: u8| {
        let mut hasher = DefaultHasher::new();
        word.steps().chunks(64).for_each(|steps| {
            steps.iter().fold(0, |bits: u64, &step| 2 * bits + step as u64).hash(&mut hasher)
        });
        salt.hash(&mut hasher);
        hasher.finish()
    };
    word.to_packed().map_or_else(|| [0, 1].map(hash), |bits| [bits, 0])
}

/// Judges a sampler row by row. Memory grows with the number of different objects drawn.
#[derive(Debug, Clone)]
pub struct SamplerCheck {
    scope: Scope,
    /// The parts of the scope's conditions, whose values are tested.
    parts: Vec<Formula>,
    semilength: Option<usize>,
    alpha: f64,
    tallies: BTreeMap<usize, Tally>,
    invalid: Findings<InvalidRow>,
    outside: Findings<Placed>,
    /// The semilength of the last sample.
    last: Option<usize>,
}

impl SamplerCheck {
    /// For samples of `size`, or with `None` of the size that most have.
    ///
    /// # Errors
    /// If the size is too small, or too large to count.
    pub fn new(family: FamilyKind, size: impl Into<Option<usize>>) -> Result<Self, CheckError> {
        let semilength = size.into().map(|size| semilength(family, size)).transpose()?;
        Ok(Self {
            scope: Scope::whole(family),
            parts: Vec::new(),
            outside: Findings::default(),
            semilength,
            alpha: DEFAULT_ALPHA,
            tallies: BTreeMap::new(),
            invalid: Findings::default(),
            last: None,
        })
    }

    /// Sets the chance that a uniform sampler fails.
    ///
    /// # Errors
    /// Unless it is at least 10⁻³⁰ and below 1.
    pub fn with_alpha(self, alpha: f64) -> Result<Self, CheckError> {
        Ok(Self { alpha: checked_alpha(alpha)?, ..self })
    }

    /// For samples of just the objects that meet `constraints`. Samples taken before are not held to
    /// them, so they are forgotten.
    #[must_use]
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        let filter = self.scope.filter.clone().with_constraints(constraints);
        self.with_filter(filter)
    }

    /// As [`with_constraints`](Self::with_constraints), for constraints and conditions together.
    #[must_use]
    pub fn with_filter(self, filter: Filter) -> Self {
        let (tallies, invalid, outside) = Default::default();
        let scope = Scope { filter, ..self.scope };
        Self { parts: reference::parts(&scope), scope, tallies, invalid, outside, ..self }
    }

    /// Takes the sample on `line`.
    ///
    /// # Errors
    /// If its object is of another family.
    pub fn add(&mut self, line: u64, row: Result<Object, InvalidRow>) -> Result<(), CheckError> {
        let object = match row {
            Ok(object) => object,
            Err(invalid) => {
                self.invalid.note(|| invalid);
                return Ok(());
            }
        };
        same_family(self.scope.family, object.family())?;
        if !self.scope.allows(&object)? {
            self.outside.note(|| Placed { line, object });
            return Ok(());
        }
        let tally = self.tallies.entry(object.semilength()).or_default();
        tally.rows.note(|| Placed { line, object: object.clone() });
        tally.blocks +=
            u64::from(self.last.replace(object.semilength()) != Some(object.semilength()));
        tally.measure(&object, &self.parts);
        let times = tally.draws.entry(key(object.as_dyck_word())).or_default();
        *times += 1;
        if tally.most_drawn.as_ref().is_none_or(|most| most.times < *times) {
            tally.most_drawn = Some(Draws { object, times: *times });
        }
        Ok(())
    }

    /// The verdict.
    ///
    /// # Errors
    /// If there was no row, the size is too large to count, or no fault was found but the samples
    /// are too few to show one.
    pub fn finish(mut self) -> Result<SamplerReport, CheckError> {
        let commonest =
            self.tallies.iter().max_by_key(|(_, tally)| tally.rows.count).map(|it| *it.0);
        if commonest.is_none() && self.invalid.count + self.outside.count == 0 {
            return Err(CheckError::NoObjects);
        }
        let wanted = self.semilength.or(commonest);
        let wanted =
            wanted.or(self.outside.examples.first().map(|it| it.object.semilength())).unwrap_or(0);
        let size = wanted + self.scope.family.min_size();
        semilength(self.scope.family, size)?;
        let tally = self.tallies.remove(&wanted).unwrap_or_default();
        let mut report =
            SamplerReport::new(self.scope, size, tally.rows.count, self.alpha, self.invalid);
        report.outside = self.outside;
        self.tallies.into_values().for_each(|other| report.wrong_size.merge(other.rows));
        judge::judge(&tally, wanted, report)
    }
}
