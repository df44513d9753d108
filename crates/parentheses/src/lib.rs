#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod parentheses;

#[doc(no_inline)]
pub use core_gen::*;
pub use parentheses::{Bracket, Parentheses, ParenthesesError};
