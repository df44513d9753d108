#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod ascending;
mod cost;
mod error;
mod problem;
mod recursion;
mod search;
mod shape;
mod weighted;

pub use ascending::Ascending;
#[doc(no_inline)]
pub use core_gen::{Constraints, Family, OrderedTree, SeededRng, UBig};
pub use cost::{Cost, Outcome};
pub use error::Error;
pub use problem::{Problem, by_nodes, by_splits};
pub use search::{Found, Search};
pub use weighted::Weighted;

/// What the Python package needs. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::cost::Exact;
    pub use crate::recursion::Batch;
    pub use crate::shape::Shape;
}

/// A number in [0, 1), which a seed fixes in every release.
fn uniform<R: core_gen::rand::Rng + ?Sized>(rng: &mut R) -> f64 {
    (rng.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
}
