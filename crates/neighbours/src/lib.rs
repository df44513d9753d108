#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod distance;
mod ends;
mod error;
mod gray;
mod pieces;
mod rule;
pub mod tamari;

#[doc(no_inline)]
pub use core_gen::{Family, OrderedTree};
#[doc(hidden)]
pub use distance::shortest_path_until;
pub use distance::{DEFAULT_TIMEOUT, ShortestPath, distance, shortest_path};
pub use error::{DifferentSizes, DistanceError, IntervalError};
pub use gray::{Gray, GrayListing, Move};
pub use rule::StepRule;
