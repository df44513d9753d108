#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod path;

#[doc(no_inline)]
pub use core_gen::*;
pub use path::{Direction, LatticePath, LatticePathError};
