#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

#[macro_use]
mod list;
mod kind;
mod listing;
mod measure;
mod object;
mod route;

pub use list::{FamilyKind, Member};
pub use listing::ObjectListing;
#[doc(hidden)]
pub use measure::Measure;
pub use object::Object;
pub use route::Route;
#[doc(no_inline)]
pub use {
    catalan_binary_trees::*, catalan_gambler_sequences::*, catalan_lattice_paths::*,
    catalan_noncrossing_matchings::*, catalan_noncrossing_partitions::*, catalan_parentheses::*,
    catalan_permutations::*, catalan_tableaux::*, catalan_triangulations::*,
};
