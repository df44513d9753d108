//! One object to and from its text. Nothing here knows of files.

mod binary;
mod items;
mod newick;
mod numbers;
mod polygons;
mod trees;
mod words;

use std::fmt::Display;

use catalan_families::{FamilyKind, Object, with_family};
pub(crate) use items::{Span, is_null};
pub use numbers::parse_value;
pub(crate) use numbers::{value, whole};
pub(crate) use words::letters;

use crate::excerpt::escape;
use crate::notation::Subject;
use crate::{Notation, WriteError};

/// Why a text is no object.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Fault {
    /// The byte at fault.
    pub(crate) offset: usize,
    pub(crate) reason: String,
    /// Whether the text has the notation's form, so that only its meaning is wrong.
    pub(crate) is_spelt: bool,
}

impl Fault {
    pub(crate) fn misspelt(offset: usize, reason: impl Display) -> Self {
        Self { offset, reason: reason.to_string(), is_spelt: false }
    }

    fn invalid(offset: usize, reason: impl Display) -> Self {
        Self { offset, reason: reason.to_string(), is_spelt: true }
    }

    /// `expected` should stand where `found` starts.
    fn expected(expected: impl Display, found: Span<'_>) -> Self {
        let reason = match found.text.chars().next() {
            None => format!("expected {expected}, but the text ends"),
            Some(first) => {
                let word = found.text.bytes().take(20).take_while(u8::is_ascii_alphanumeric);
                let word = &found.text[..word.count().max(first.len_utf8())];
                format!("expected {expected}, found `{}`", escape(word))
            }
        };
        Self::misspelt(found.start, reason)
    }
}

/// `notation` must be one of the family's.
pub(crate) fn parse(notation: Notation, family: FamilyKind, text: &str) -> Result<Object, Fault> {
    // The family's own parser is several times faster, and takes most rows as they stand.
    if notation == Notation::default_for(family)
        && let Ok(object) =
            with_family!(family, F => text.parse::<F>().map(|it| Object::from(&it)).map_err(drop))
    {
        return Ok(object);
    }
    let span = Span::new(text).bare(notation == Notation::Newick);
    match notation.subject() {
        Subject::Word => words::parse(notation, family, span),
        Subject::Tree => trees::parse(notation, span).map(|tree| (&tree).into()),
        Subject::BinaryTree => binary::parse(notation, span),
        Subject::EitherTree => newick::parse(family, span),
        Subject::Polygon => polygons::parse(notation, span).map(|polygon| (&polygon).into()),
    }
}

/// `notation` must be one of the object's family.
pub(crate) fn write(notation: Notation, object: &Object) -> Result<String, WriteError> {
    if notation == Notation::default_for(object.family()) {
        return Ok(object.to_string());
    }
    match notation.subject() {
        Subject::Word => Ok(words::write(notation, object)),
        Subject::Tree => trees::write(notation, &object.to_tree()),
        Subject::BinaryTree => Ok(binary::write(notation, object)),
        Subject::EitherTree => Ok(newick::write(object)),
        Subject::Polygon => polygons::write(notation, object),
    }
}

/// Whether `texts` give cause to try `notation` unasked. Some notations would take almost any list
/// of numbers, and so would pass another family's rows, or broken ones, as objects.
pub(crate) fn is_evident<'a>(
    notation: Notation,
    texts: impl Iterator<Item = &'a str> + Clone,
) -> bool {
    let is_newick = |text: &str| text.starts_with('(') && text.ends_with(';');
    let spans = texts.clone().map(|text| Span::new(text).bare(notation == Notation::Newick));
    match notation {
        Notation::A014486 | Notation::LabelledParents => false,
        Notation::Nested => !texts.clone().any(is_newick) && !texts.clone().all(|it| it == "()"),
        Notation::Newick => newick::is_evident(spans),
        Notation::LevelOrder => binary::is_level_order(spans),
        // Any word of one or two letters, such as `ok`, is a product.
        Notation::Product => {
            texts.clone().any(|it| !it.chars().all(char::is_alphabetic) || "ab".starts_with(it))
        }
        _ => true,
    }
}
