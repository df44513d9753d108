#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

#[macro_use]
mod list;
mod kind;
mod listing;
mod object;
mod route;

pub use list::{FamilyKind, Member};
pub use listing::ObjectListing;
pub use object::Object;
pub use route::Route;
#[doc(no_inline)]
pub use {
    catalan_binary_trees::*, catalan_gambler_sequences::*, catalan_lattice_paths::*,
    catalan_parentheses::*, catalan_triangulations::*,
};
