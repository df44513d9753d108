//! What a user can change to get a file read.

use std::fmt;

use catalan_families::FamilyKind;
use itertools::Itertools;

use crate::Notation;

/// The advice that goes with an error, as data that a front end can put in its own words. It prints
/// with the flags of `catalan`, each of which names a method of the options or of the check.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Name the sizes that are meant.
    NameSizes,
    /// Name the notation of the objects.
    NameNotation,
    /// Name the notation of a map's images.
    NameImageNotation,
    /// Name the column.
    NameColumn,
    /// Name the layout.
    NameLayout,
    /// Look through the notations of this family, none of which was seen to fit.
    SeeNotations(FamilyKind),
    /// Name a notation for the objects, for the images or for both. Each such choice has been tried.
    ReadAs(Vec<[Option<Notation>; 2]>),
    /// Name this column, which has been tried.
    ReadColumn(String),
    /// Judge just one part of the file, which is a complete listing.
    JudgePart {
        /// The part, from 1.
        part: usize,
        /// The line of the part's first row, if that is known.
        line: Option<u64>,
    },
}

impl Remedy {
    /// Words the `choices` of [`ReadAs`](Self::ReadAs). `setting` words one notation, and is told
    /// whether that notation is for the images.
    pub fn word_choices(
        choices: &[[Option<Notation>; 2]],
        setting: impl Fn(Notation, bool) -> String,
    ) -> String {
        let word = |choice: &[Option<Notation>; 2]| {
            choice
                .iter()
                .zip([false, true])
                .filter_map(|it| Some(setting((*it.0)?, it.1)))
                .join(" ")
        };
        let first = choices.first().and_then(|[objects, images]| images.or(*objects));
        let what = if first == Some(Notation::Index) { "these may be ranks: " } else { "" };
        format!("{what}{} would read them", choices.iter().map(word).join(" or "))
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NameSizes => f.write_str("if you mean that size, name it with --sizes"),
            Self::NameNotation => f.write_str("choose with --input-notation"),
            Self::NameImageNotation => f.write_str("choose with --image-notation"),
            Self::NameColumn => f.write_str("choose with --column"),
            Self::NameLayout => f.write_str("choose with --input-layout lines or list"),
            Self::SeeNotations(it) => {
                write!(f, "no notation of {it} fits most rows: `catalan families {it}` lists them")
            }
            Self::ReadAs(choices) => f.write_str(&Self::word_choices(choices, |it, is_image| {
                format!("--{}-notation {it}", if is_image { "image" } else { "input" })
            })),
            Self::ReadColumn(it) => {
                write!(f, "a line holds more than the object: --column {it} would read them")
            }
            Self::JudgePart { part, line } => {
                let from = line.map_or(String::new(), |it| format!(", from line {it},"));
                write!(f, "part {part}{from} is complete, and --part {part} has it judged alone")
            }
        }
    }
}
