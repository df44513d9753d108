#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod excerpt;
mod notation;
mod read;
mod spell;

#[doc(no_inline)]
pub use catalan_families::{FamilyKind, Object};
pub use excerpt::{escape, excerpt};
pub use notation::{Notation, NotationError, WriteError};
pub use read::{InvalidRow, Layout, Objects, Pair, Pairs, ReadError, ReadOptions, Row};
pub use spell::parse_value;
