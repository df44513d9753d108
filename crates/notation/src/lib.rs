#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod excerpt;
mod grammar;
mod notation;
mod pattern;
mod read;
mod spell;
mod syntax;

pub use catalan_families as families;
#[doc(no_inline)]
pub use catalan_families::{FamilyKind, Object};
pub use grammar::Grammar;
pub use notation::Notation;
pub use pattern::Pattern;
pub use read::{InvalidRow, Layout, Objects, Pair, Pairs, ReadError, ReadOptions, Row};
pub use read::{Remedy, Skipped, SkippedLine, parse_value, parse_value_big};
pub use spell::{NotationError, WriteError};
pub use syntax::SyntaxError;

/// What the crates of this workspace share. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::excerpt::{escape, excerpt};
    pub use crate::read::Guesswork;
    pub use crate::spell::{fixed_width, print};
}
