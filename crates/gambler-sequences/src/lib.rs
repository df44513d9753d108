#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod sequence;

#[doc(no_inline)]
pub use core_gen::*;
pub use sequence::{Bet, ChanceError, GamblerSequence, GamblerSequenceError};
