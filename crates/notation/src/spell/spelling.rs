//! A notation with all that it leaves open filled in.

use catalan_families::{FamilyKind, Object, with_family};
use itertools::Itertools;

use super::bracketed::Bracketing;
use super::family::{Spelt, cycles_degree};
use super::outline::Outline;
use super::{Fault, Span, index, letters, words};
use crate::notation::Subject;
use crate::{Grammar, Notation};

/// The texts from which a dialect is learnt.
const TEACHERS: usize = 24;

/// What a notation leaves to the writer. One file has one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Dialect {
    Plain,
    /// The letters for up and down, in the notation `letters`.
    Letters([String; 2]),
    /// The brackets and words of the notation `bracketed`.
    Bracketing(Bracketing),
    /// The notation `nested`, with labels or with no commas.
    Outline(Outline),
    /// The notations `preorder-keys` and `one-line`, with no separator.
    Run,
    /// The notation `one-line`, with `a` for 1.
    Alphabet,
    /// The notation `cycles`, with the fixed points of a permutation of this size left out.
    Degree(usize),
    /// The notation `full-level-order`, with the same entries in preorder.
    Preorder,
    /// A bracketing that the user has stated, which counts as `bracketed` in any family.
    Grammar(Grammar),
}

/// How the objects of one file are spelt.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Spelling {
    pub(crate) family: FamilyKind,
    pub(crate) notation: Notation,
    pub(super) dialect: Dialect,
    /// Whether the smallest object is expected, which has too little in it to show a notation.
    pub(super) is_smallest: bool,
}

impl Spelling {
    /// As we write it. `notation` must be one of the family's.
    pub(crate) const fn plain(family: FamilyKind, notation: Notation) -> Self {
        Self { family, notation, dialect: Dialect::Plain, is_smallest: false }
    }

    pub(crate) const fn own(family: FamilyKind) -> Self {
        Self::plain(family, Notation::default_for(family))
    }

    pub(crate) fn of_grammar(grammar: Grammar) -> Self {
        let plain = Self::plain(grammar.family(), Notation::Bracketed);
        Self { dialect: Dialect::Grammar(grammar), ..plain }
    }

    pub(crate) fn grammar(&self) -> Option<&Grammar> {
        if let Dialect::Grammar(grammar) = &self.dialect { Some(grammar) } else { None }
    }

    /// The spelling's notation as users are told it. A grammar is none, and goes by the family's own.
    pub(crate) fn public_notation(&self) -> Notation {
        self.grammar().map_or(self.notation, |_| Notation::default_for(self.family))
    }

    pub(crate) fn is_own(&self) -> bool {
        self.notation == Notation::default_for(self.family)
    }

    /// Whether the spelling's numbers are digits with nothing between them.
    pub(crate) fn is_run(&self) -> bool {
        self.dialect == Dialect::Run
    }

    /// The dialects of `notation` that `texts` may be in, the likeliest first. There is at least one.
    pub(crate) fn suggested(family: FamilyKind, notation: Notation, texts: &[&str]) -> Vec<Self> {
        let spans = || {
            let spread = texts.iter().step_by(texts.len() / TEACHERS + 1);
            Vec::from_iter(spread.map(|text| Span::new(text).bare(false)))
        };
        let mut dialects = match notation {
            Notation::Letters => Vec::from_iter(letters::learn(&spans()).map(Dialect::Letters)),
            Notation::Bracketed => {
                Bracketing::learn(&spans()).into_iter().map(Dialect::Bracketing).collect()
            }
            Notation::Nested => {
                let outlines = Outline::learn(&spans()).into_iter().map(Dialect::Outline);
                [Dialect::Plain].into_iter().chain(outlines).collect()
            }
            Notation::PreorderKeys | Notation::OneLineFromZero => {
                vec![Dialect::Plain, Dialect::Run]
            }
            Notation::OneLine => vec![Dialect::Plain, Dialect::Run, Dialect::Alphabet],
            Notation::Cycles => vec![Dialect::Plain, Dialect::Degree(cycles_degree(texts))],
            Notation::FullLevelOrder => vec![Dialect::Plain, Dialect::Preorder],
            _ => Vec::new(),
        };
        if dialects.is_empty() {
            dialects.push(Dialect::Plain);
        }
        dialects
            .into_iter()
            .map(|dialect| Self { dialect, ..Self::plain(family, notation) })
            .collect()
    }

    /// The first dialect of `notation` in which most of `texts` are objects, or else have their form.
    pub(crate) fn fitted(
        family: FamilyKind,
        notation: Notation,
        semilength: Option<usize>,
        texts: &[&str],
    ) -> Self {
        let mut dialects = Self::suggested(family, notation, texts);
        if dialects.len() > 1 {
            dialects.sort_by_cached_key(|dialect| {
                let dialect = dialect.clone().sized(semilength);
                let faults = texts.iter().filter_map(|it| dialect.parse(it).err()).collect_vec();
                (faults.len(), faults.iter().filter(|it| !it.is_spelt).count())
            });
        }
        dialects.swap_remove(0).sized(semilength)
    }

    /// Itself, or if its dialect is yet to be learnt, those that `texts` may be in.
    pub(crate) fn dialects(&self, texts: &[&str]) -> Vec<Self> {
        let is_open = self.notation == Notation::Bracketed && self.dialect == Dialect::Plain;
        if is_open {
            Self::suggested(self.family, self.notation, texts)
        } else {
            vec![self.clone()]
        }
    }

    /// The same spelling for `family`, if that family has this notation.
    pub(crate) fn in_family(&self, family: FamilyKind) -> Option<Self> {
        let is_alike = self.is_word()
            || matches!(self.notation.subject(), Subject::Profile | Subject::Permutation);
        let is_shared = self.family == family || is_alike && self.notation.check(family).is_ok();
        is_shared.then(|| Self { family, ..self.clone() })
    }

    /// Reads a text that has no other to show its dialect.
    pub(crate) fn parse_alone(
        family: FamilyKind,
        notation: Notation,
        text: &str,
    ) -> Result<Object, Fault> {
        use Notation::{Bracketed, Letters, OneLine, OneLineFromZero};
        if !matches!(notation, Letters | Bracketed | OneLine | OneLineFromZero) {
            return Self::plain(family, notation).parse(text);
        }
        Self::fitted(family, notation, None, &[text]).parse(text)
    }

    /// The object that the family's own parser makes of `text`.
    #[inline]
    pub(crate) fn parse_own(family: FamilyKind, text: &str) -> Option<Object> {
        with_family!(family, F => text.parse::<F>().ok().map(|it| Object::from(&it)))
    }

    pub(crate) fn parse(&self, text: &str) -> Result<Object, Fault> {
        let Self { family, notation, .. } = *self;
        // The family's own parser is several times faster, and takes most rows as they stand.
        if self.is_own()
            && let Some(object) = Self::parse_own(family, text)
        {
            return Ok(object);
        }
        if let Some(grammar) = self.grammar() {
            // A row in quotes is one label too, and so may read as the smallest object.
            let whole = Span::new(text).trim();
            return match (grammar.read(whole), whole.quoted()) {
                (Ok(object), _) if object.semilength() > 0 => Ok(object),
                (outcome, quoted) => quoted.map_or(outcome, |it| grammar.read(it.trim())),
            };
        }
        let span = match notation {
            // The last dot is a flat step, and no full stop.
            Notation::Motzkin if text.ends_with('.') => Span::new(text).trim(),
            _ => Span::new(text).bare(notation == Notation::Newick),
        };
        match notation {
            Notation::Index => index::parse(family, span),
            _ => with_family!(family, F => F::read(self, span)),
        }
    }

    /// The same spelling for objects of `semilength`, if the spelling leaves their size unsaid.
    pub(crate) fn sized(mut self, semilength: Option<usize>) -> Self {
        if let (Dialect::Degree(degree), Some(semilength)) = (&mut self.dialect, semilength) {
            *degree = semilength;
        }
        self.is_smallest = semilength == Some(0);
        self
    }

    /// Whether the spelling's entries are the letters from `a` on.
    pub(crate) fn is_alphabetic(&self) -> bool {
        self.dialect == Dialect::Alphabet
    }

    /// Whether an object is an arrangement of some keys.
    pub(crate) fn has_keys(&self) -> bool {
        use Notation::{FullLevelOrder, LevelOrder, PreorderKeys};
        matches!(self.notation, LevelOrder | FullLevelOrder | PreorderKeys)
            || self.notation.subject() == Subject::Permutation
    }

    /// Whether an object is a list of groups or numbers, each of which may read as a smaller one.
    pub(crate) fn has_groups(&self) -> bool {
        use Subject::{Matching, Partition, Permutation, Polygon, Profile, Tableau};
        matches!(
            self.notation.subject(),
            Polygon | Profile | Partition | Matching | Tableau | Permutation
        )
    }

    /// Whether `text` is an object, or has the form of one.
    pub(crate) fn spells(&self, text: &str) -> bool {
        self.parse(text).err().is_none_or(|fault| fault.is_spelt)
    }

    /// Whether an object is a sequence of two letters.
    pub(crate) fn is_word(&self) -> bool {
        self.notation.subject() == Subject::Word && self.notation != Notation::A014486
    }

    /// The letters for up and down, if it [is a word](Self::is_word).
    pub(crate) fn letters(&self) -> [&str; 2] {
        match &self.dialect {
            Dialect::Letters([up, down]) => [up, down],
            _ => words::letters(self.notation),
        }
    }

    /// Whether a list of objects can be an object too.
    pub(crate) fn nests(&self) -> bool {
        matches!(
            self.notation,
            Notation::Nested | Notation::Brackets | Notation::Sage | Notation::Bracketed
        )
    }

    /// The note that the objects, or their images, are read in this spelling and not in its `rival`.
    pub(crate) fn note(&self, is_image: bool, rival: Option<Notation>) -> String {
        let what = if is_image { " the images" } else { "" };
        let rival = rival.map_or(String::new(), |it| {
            format!(", though `{it}` fits too and gives other objects")
        });
        format!("read{what} as `{}` ({}){rival}", self.notation, self.description())
    }

    /// What the spelling is, in a few words.
    fn description(&self) -> String {
        match &self.dialect {
            Dialect::Letters([up, down]) => {
                crate::excerpt::escape(&format!("{up:.20} is up, {down:.20} is down"))
            }
            Dialect::Outline(_) => "a pair of brackets holds a node's children".to_owned(),
            Dialect::Degree(size) => format!("cycles of 1 to {size}, with no fixed points"),
            Dialect::Preorder => "the leaves are nodes too, but here in preorder".to_owned(),
            _ => self.notation.description().to_owned(),
        }
    }
}
