//! A distribution as its generating polynomial.

use std::fmt;

use dashu_int::{IBig, UBig};

use crate::Counts;

/// Shows [`Counts`] as a polynomial in q, t, x3, x4 and so on, as SageMath and SymPy read it.
///
/// ```
/// use catalan_formulas::{Distribution, Polynomial, families::FamilyKind};
///
/// let counts = Distribution::parse(FamilyKind::Parentheses, &["area", "bounce"])?.counts(3)?;
/// assert_eq!(Polynomial(&counts).to_string(), "t^3 + q*t + q*t^2 + q^2*t + q^3");
/// # Ok::<(), catalan_formulas::Error>(())
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Polynomial<'a>(pub &'a Counts);

impl fmt::Display for Polynomial<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return out.write_str("0");
        }
        for (at, (values, count)) in self.0.iter().enumerate() {
            let power = |(number, value): (usize, &IBig)| {
                let name =
                    ["q", "t"].get(number - 1).map_or(format!("x{number}"), |&it| it.to_owned());
                match i8::try_from(value) {
                    Ok(0) => None,
                    Ok(1) => Some(name),
                    _ if *value < IBig::ZERO => Some(format!("{name}^({value})")),
                    _ => Some(format!("{name}^{value}")),
                }
            };
            let mut factors = Vec::from_iter((1..).zip(values).filter_map(power));
            if factors.is_empty() || *count != UBig::ONE {
                factors.insert(0, count.to_string());
            }
            write!(out, "{}{}", if at == 0 { "" } else { " + " }, factors.join("*"))?;
        }
        Ok(())
    }
}
