use catalan_families::{Parentheses, ParenthesesError, Step};

use super::Stepwise;
use crate::Notation;
use crate::spell::words::Built;

impl Stepwise for Parentheses {
    const LETTERS: Notation = Notation::Parentheses;

    fn build(steps: Vec<Step>, [up, down]: [&str; 2]) -> Built {
        match Parentheses::new(steps.into_iter().map(Into::into)) {
            Ok(word) => Ok((&word).into()),
            Err(ParenthesesError::Unopened { index, .. }) => {
                Err((Some(index), format!("this `{down}` closes nothing")))
            }
            Err(ParenthesesError::Unclosed { index, .. }) => {
                Err((Some(index), format!("this `{up}` is never closed")))
            }
            Err(error) => Err((None, error.to_string())),
        }
    }
}
