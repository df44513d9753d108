use catalan_families::{Bet, GamblerSequence, GamblerSequenceError, Step};

use super::Stepwise;
use crate::Notation;
use crate::spell::words::Built;

impl Stepwise for GamblerSequence {
    const LETTERS: Notation = Notation::WinLoss;

    fn build(steps: Vec<Step>, _: [&str; 2]) -> Built {
        match GamblerSequence::new(steps.into_iter().map(Bet::from)) {
            Ok(game) => Ok((&game).into()),
            Err(error @ GamblerSequenceError::RuinedEarly { index, .. }) => {
                Err((Some(index), error.to_string()))
            }
            Err(error) => Err((None, error.to_string())),
        }
    }
}
