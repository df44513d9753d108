//! When a notation may be tried unasked. Some would take almost any text, and so would pass another
//! family's rows, or broken ones, as objects.

use catalan_families::{FamilyKind, with_family};

use super::family::Spelt;
use super::{Dialect, OPENERS, Span, Spelling, keys, letters, level_order, newick, profiles};
use crate::Notation;
use crate::notation::Subject;

impl Notation {
    fn is_read_only_when_named(self) -> bool {
        use Notation::{A014486, Edges, Index, LabelledParents, Links};
        matches!(self, A014486 | Edges | Index | LabelledParents | Links)
    }
}

impl Spelling {
    /// Another notation in which all of `texts` are objects too, but not the same objects. Any tuple
    /// is Newick, so Newick is no rival.
    pub(crate) fn rival(&self, texts: &[&str]) -> Option<Notation> {
        let is_free = |it: &Notation| !it.is_read_only_when_named() && *it != Notation::Newick;
        Notation::of(self.family).filter(|it| is_free(it) && *it != self.notation).find(
            |&notation| {
                let other = Self::plain(self.family, notation);
                (other.has_keys() || other.is_evident(texts))
                    && texts.iter().all(|it| other.parse(it).is_ok())
                    && texts.iter().any(|it| other.parse(it) != self.parse(it))
            },
        )
    }

    /// Whether the spelling takes its symbols or its labels from the text, and so fits more by chance.
    pub(crate) fn is_loose(&self) -> bool {
        use Notation::{Bracketed, FullLevelOrder, Letters, PreorderKeys};
        matches!(self.notation, Letters | Bracketed | PreorderKeys | FullLevelOrder)
            || self.notation.subject() == Subject::Profile
            || self.dialect != Dialect::Plain
    }

    /// The family's spellings of fixed symbols that `texts` give cause to try, its own first.
    pub(crate) fn fixed<'a>(
        family: FamilyKind,
        texts: &'a [&str],
    ) -> impl Iterator<Item = Self> + 'a {
        let spellings = Notation::of(family).map(move |it| Self::plain(family, it));
        spellings.filter(|it| !it.is_loose() && it.is_evident(texts))
    }

    /// The family's loose spellings that `texts` give cause to try.
    pub(crate) fn loose<'a>(
        family: FamilyKind,
        texts: &'a [&str],
    ) -> impl Iterator<Item = Self> + 'a {
        let spellings = Notation::of(family).flat_map(move |it| Self::suggested(family, it, texts));
        spellings.filter(|it| it.is_loose() && it.is_evident(texts))
    }

    fn is_evident(&self, texts: &[&str]) -> bool {
        let is_newick = |text: &&str| text.starts_with('(') && text.ends_with(';');
        let spans = texts.iter().map(|it| Span::new(it).bare(self.notation == Notation::Newick));
        match (self.notation, &self.dialect) {
            (notation, _) if notation.is_read_only_when_named() => false,
            (_, Dialect::Letters(pair)) => letters::is_free(pair),
            (Notation::Letters | Notation::Bracketed, Dialect::Plain) => false,
            (Notation::Nested, _) => {
                !texts.iter().any(is_newick) && !texts.iter().all(|it| *it == "()")
            }
            (Notation::Newick, _) => newick::is_evident(spans),
            (Notation::LevelOrder | Notation::FullLevelOrder, _) => level_order::is_evident(spans),
            (_, Dialect::Run)
                if 2 * texts.iter().filter(|it| !it.contains([' ', ','])).count()
                    <= texts.len() =>
            {
                false
            }
            (Notation::PreorderKeys, _) => keys::are_shared(texts),
            // Any word of one or two letters, such as `ok`, is a product.
            (Notation::Product, _) => {
                texts.iter().any(|it| !it.chars().all(char::is_alphabetic) || "ab".starts_with(it))
            }
            _ if self.notation.subject() == Subject::Profile => {
                profiles::is_evident(self.notation, texts)
            }
            _ => with_family!(self.family, F => F::is_evident(self, texts)),
        }
    }
}

/// The first family whose own text form `text` is. A flat list of numbers, and empty brackets, are
/// too common to show that they are a permutation or a partition.
pub(crate) fn own_form_of(text: &str) -> Option<FamilyKind> {
    let is_own = |&&it: &&FamilyKind| with_family!(it, F => text.parse::<F>().is_ok());
    let is_telling = text.contains(char::is_numeric) && text.matches(OPENERS).count() > 1;
    let families = if is_telling { FamilyKind::ALL } else { FamilyKind::PAPER };
    families.iter().filter(|_| !text.is_empty()).find(is_own).copied()
}
