//! Which values of a variable a formula can tell apart.
//!
//! A machine keeps one value for all values that its formula treats alike, and so has few states.
//! For `len == 3` every length from 4 is alike, and for `depth % 2` only the parity matters.

use crate::language::{Expression, Fault, Variable};

/// The longest period that is looked for.
const MOST_PERIOD: usize = 60;

/// The values below `threshold` are all different, and the rest are alike modulo `period`.
///
/// The class of a sum depends only on the classes of its terms.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Classes {
    threshold: u32,
    period: u32,
}

impl Classes {
    /// Every value matters.
    pub(crate) const EXACT: Self = Self { threshold: u32::MAX, period: 1 };
    /// No value matters.
    pub(crate) const ONE: Self = Self { threshold: 0, period: 1 };

    /// The least value that is like `value`.
    #[inline]
    pub(crate) fn of(self, value: u32) -> u32 {
        match value.checked_sub(self.threshold) {
            None => value,
            Some(_) if self.period == 1 => self.threshold,
            Some(beyond) => self.threshold + beyond % self.period,
        }
    }

    /// Classes that still know the class of a value after up to `amount` is subtracted from it.
    pub(crate) fn with_margin(self, amount: u32) -> Self {
        match self {
            Self::ONE => self,
            _ => Self { threshold: self.threshold.saturating_add(amount), ..self },
        }
    }

    /// Classes that also know the class of a maximum.
    pub(crate) fn ordered(self) -> Self {
        if self.period == 1 { self } else { Self::EXACT }
    }

    /// The classes of the values of `variable` up to `most` in `expressions`, whose `n` is `size`.
    pub(crate) fn find(
        expressions: [&Expression<Variable>; 2],
        variable: Variable,
        most: usize,
        size: usize,
    ) -> Self {
        // Each largest part that reads no other variable is tabulated.
        let (mut tables, mut parts) = (Vec::new(), Vec::from(expressions));
        while let Some(part) = parts.pop() {
            if part.reads(&|&it| it != variable && it != Variable::N) {
                parts.extend(part.operands());
            } else if part.reads(&|&it| it == variable) {
                let at = |value: usize| {
                    part.evaluate::<Fault>(&|&it| {
                        Ok(if it == variable { value } else { size }.into())
                    })
                };
                tables.push(Vec::from_iter((0..=most).map(at)));
            }
        }
        let with_period = |period: usize| {
            let differs = |at: &usize| tables.iter().any(|table| table[*at] != table[at + period]);
            let threshold =
                (0..(most + 1).saturating_sub(period)).rfind(differs).map_or(0, |it| it + 1);
            Self { threshold: threshold as u32, period: period as u32 }
        };
        let all = (1..=MOST_PERIOD).map(with_period);
        all.min_by_key(|it| it.threshold + it.period).unwrap_or(Self::EXACT)
    }
}
