#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod canvas;
mod dot;
mod figures;
mod format;
mod gallery;
mod genealogy;
mod parts;
mod scene;
mod svg;
mod text;
mod tidy;
mod tikz;

pub use catalan_families as families;
pub use format::{DrawError, Format};
pub use gallery::{Gallery, draw};
pub use genealogy::genealogy;
