//! Bounds on the value of an expression, from bounds on its inputs.

use super::{Binary, Expression, Unary};

/// The integers from `least` to `most`, both included.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Interval {
    pub(crate) least: i64,
    pub(crate) most: i64,
}

impl Interval {
    /// No integer at all, which changes nothing in a [`hull`](Self::hull).
    pub(crate) const EMPTY: Self = Self { least: i64::MAX, most: i64::MIN };

    pub(crate) const fn only(value: i64) -> Self {
        Self { least: value, most: value }
    }

    pub(crate) fn hull(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), most: self.most.max(other.most) }
    }

    /// The bounds of `gain` plus a value from each interval. The caller knows that the sums fit.
    #[inline]
    pub(crate) fn plus(self, other: Self, gain: i64) -> Self {
        Self { least: self.least + other.least + gain, most: self.most + other.most + gain }
    }

    /// Whether the values count as true, if they agree about that.
    pub(crate) fn truth(self) -> Option<bool> {
        let has_zero = self.least <= 0 && 0 <= self.most;
        (!has_zero || self.least == self.most).then_some(!has_zero)
    }

    fn of_truth(may_hold: bool, may_fail: bool) -> Self {
        Self { least: (!may_fail).into(), most: may_hold.into() }
    }

    /// The bounds of an operation that is monotonic in each operand while the other stays the same.
    fn at_corners(self, other: Self, operation: fn(i64, i64) -> Option<i64>) -> Option<Self> {
        let mut all = Self::EMPTY;
        for left in [self.least, self.most] {
            for right in [other.least, other.most] {
                all = all.hull(Self::only(operation(left, right)?));
            }
        }
        Some(all)
    }

    fn quotients(self, divisor: Self) -> Option<Self> {
        divisor.truth().filter(|&is_not_zero| is_not_zero)?;
        self.at_corners(divisor, |left, right| match right > 0 {
            true => left.checked_div_euclid(right),
            false => left.checked_neg()?.checked_div_euclid(right.checked_neg()?),
        })
    }

    fn remainders(self, divisor: Self) -> Option<Self> {
        let quotients = self.quotients(divisor)?;
        if quotients.least == quotients.most && divisor.least == divisor.most {
            let multiple = quotients.least.checked_mul(divisor.least)?;
            return self.at_corners(Self::only(multiple), i64::checked_sub);
        }
        Some(Self { least: divisor.least.min(-1) + 1, most: divisor.most.max(1) - 1 })
    }
}

impl<L> Expression<L> {
    /// Bounds on the value. There are none if the expression may divide by zero or outgrow an `i64`.
    pub(crate) fn bounds(&self, input: &impl Fn(&L) -> Option<Interval>) -> Option<Interval> {
        match self {
            Self::Number(number) => number.try_into().ok().map(Interval::only),
            Self::Input(name) => input(name),
            Self::Unary(operator, operand) => {
                let value @ Interval { least, most } = operand.bounds(input)?;
                let negated = || Interval::only(0).at_corners(value, i64::checked_sub);
                Some(match *operator {
                    Unary::Negate => negated()?,
                    Unary::Abs => Interval {
                        least: least.max(negated()?.least).max(0),
                        most: most.max(negated()?.most),
                    },
                    Unary::Not => Interval::of_truth(
                        value.truth() != Some(true),
                        value.truth() != Some(false),
                    ),
                    Unary::Clamp(within) => within,
                })
            }
            Self::Binary(operator, sides) => {
                let (left, right) = (sides[0].bounds(input)?, || sides[1].bounds(input));
                match *operator {
                    Binary::Add => left.at_corners(right()?, i64::checked_add),
                    Binary::Subtract => left.at_corners(right()?, i64::checked_sub),
                    Binary::Multiply => left.at_corners(right()?, i64::checked_mul),
                    Binary::Divide => left.quotients(right()?),
                    Binary::Remainder => left.remainders(right()?),
                    Binary::Compare(holds) => {
                        let right = right()?;
                        let meet = left.least <= right.most && right.least <= left.most;
                        let occurs = [left.least < right.most, meet, left.most > right.least];
                        let may = |truth: bool| (0..3).any(|at| occurs[at] && holds[at] == truth);
                        Some(Interval::of_truth(may(true), may(false)))
                    }
                    Binary::And => match left.truth() {
                        Some(false) => Some(left),
                        Some(true) => right(),
                        None => Some(right()?.hull(Interval::only(0))),
                    },
                    Binary::Or => match left.truth() {
                        Some(true) => Some(left),
                        Some(false) => right(),
                        // The left side is the value only where the left side is not 0.
                        None => Some(right()?.hull(Interval {
                            least: left.least + i64::from(left.least == 0),
                            most: left.most - i64::from(left.most == 0),
                        })),
                    },
                }
            }
        }
    }
}
