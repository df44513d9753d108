use catalan_families::{DyckError, DyckWord, LatticePath, Step};

use super::Stepwise;
use crate::Notation;
use crate::spell::words::Built;

impl Stepwise for LatticePath {
    const LETTERS: Notation = Notation::NorthEast;

    fn build(steps: Vec<Step>, [_, down]: [&str; 2]) -> Built {
        match DyckWord::new(steps) {
            Ok(word) => Ok((&LatticePath::from(word)).into()),
            Err(DyckError::BelowZero { index, .. }) => {
                Err((Some(index), format!("this `{down}` crosses the diagonal")))
            }
            Err(DyckError::EndsHigh { height, .. }) => {
                Err((None, format!("the path ends off the diagonal: it lacks {height} `{down}`")))
            }
            Err(error) => Err((None, error.to_string())),
        }
    }
}
