//! Each check as one line of a test. They panic, so that a fault cannot be overlooked.

use std::fmt::Display;
use std::ops::RangeInclusive;

use catalan_families::{Member, Object};
use catalan_formulas::{Error, Formula};
use catalan_notation::{InvalidRow, Notation};

use crate::{CheckError, ListingCheck, ListingReport, MapCheck, MapReport, Report};
use crate::{SamplerCheck, SamplerReport, StatisticCheck, StatisticReport};

fn parse<F: Member>(line: u64, text: impl Display) -> Result<Object, InvalidRow> {
    Notation::default_for(F::KIND).parse(F::KIND, &text.to_string()).map_err(|it| it.on_line(line))
}

#[track_caller]
fn passed<R: Report>(check: impl FnOnce() -> Result<R, CheckError>) -> R {
    match check() {
        Ok(report) if report.is_ok() => report,
        Ok(report) => panic!("{report}"),
        Err(error) => panic!("no verdict: {error}"),
    }
}

/// Every object of `sizes`, numbered from 1.
fn objects<F: Member>(
    sizes: RangeInclusive<usize>,
) -> Result<impl Iterator<Item = (u64, F)>, CheckError> {
    let listings: Vec<_> = sizes.map(F::all).collect::<Result<_, _>>()?;
    Ok((1..).zip(listings.into_iter().flatten()))
}

/// Asserts that `rows` are the objects of `size`, each once, in any order.
///
/// # Panics
/// With the report, if they are not.
#[track_caller]
pub fn assert_listing<F: Member>(
    size: usize,
    rows: impl IntoIterator<Item: Display>,
) -> ListingReport {
    passed(|| {
        let mut check = ListingCheck::new(F::KIND, size)?;
        (1..).zip(rows).try_for_each(|(line, row)| check.add(line, parse::<F>(line, row)))?;
        check.finish()
    })
}

/// Asserts that `samples` show no bias among the objects of `size`, at the level 0.001.
///
/// ```
/// use catalan_cross_check::families::{Family, OrderedTree, SeededRng};
///
/// let rng = &mut SeededRng::new(1);
/// let samples = (0..1000).map(|_| OrderedTree::sample(200, rng).unwrap());
/// catalan_cross_check::assert_uniform::<OrderedTree>(200, samples);
/// ```
///
/// # Panics
/// With the report, if they do, or are too few to judge.
#[track_caller]
pub fn assert_uniform<F: Member>(
    size: usize,
    samples: impl IntoIterator<Item: Display>,
) -> SamplerReport {
    passed(|| {
        let mut check = SamplerCheck::new(F::KIND, size)?;
        (1..).zip(samples).try_for_each(|(line, row)| check.add(line, parse::<F>(line, row)))?;
        check.finish()
    })
}

/// Asserts that `map` is a bijection on each of `sizes`, which count in the unit of `From`.
///
/// # Panics
/// With the report, if it is not.
#[track_caller]
pub fn assert_bijection<From: Member, To: Member, Image: Display>(
    sizes: RangeInclusive<usize>,
    mut map: impl FnMut(&From) -> Image,
) -> MapReport {
    passed(|| {
        let mut check = MapCheck::new(From::KIND, To::KIND);
        for (line, object) in objects::<From>(sizes)? {
            check.add(line, Ok((&object).into()), parse::<To>(line, map(&object)))?;
        }
        check.finish()
    })
}

/// Asserts that `statistic` is the family's statistic called `name`, on each of `sizes`.
///
/// ```
/// use catalan_cross_check::families::Parentheses;
///
/// catalan_cross_check::assert_statistic("peaks", 0..=6, |word: &Parentheses| word.to_string().matches("()").count());
/// ```
///
/// # Panics
/// If it is not, with the smallest object where they differ and what it is instead.
#[track_caller]
pub fn assert_statistic<F: Member, Value: TryInto<i128>>(
    name: &str,
    sizes: RangeInclusive<usize>,
    mut statistic: impl FnMut(&F) -> Value,
) -> StatisticReport {
    let mut difference = None;
    let report = passed(|| {
        let known = Formula::parse(F::KIND, name).map_err(|error| match error.as_name_error() {
            Some(unknown) => CheckError::from(unknown.clone()),
            None => Error::from(error).into(),
        })?;
        let mut check = StatisticCheck::new(F::KIND);
        for (line, object) in objects::<F>(sizes)? {
            let value = statistic(&object).try_into().unwrap_or(i128::MAX);
            let object = Object::from(&object);
            let expected = known.value(&object)?.unwrap_or_default();
            if expected != value.into() {
                difference.get_or_insert_with(|| {
                    format!("the {name} of {object} is {expected}, not {value}")
                });
            }
            check.add(line, Ok(object), Ok(value))?;
        }
        check.finish()
    });
    if let Some(difference) = difference {
        panic!("FAIL: {difference}\n{}", report.findings());
    }
    report
}
