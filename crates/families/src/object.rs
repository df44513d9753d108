use std::fmt;

use core_gen::{Code, DyckWord, Family, Map, OrderedTree};

use crate::{FamilyKind, Member};

/// An object of a family chosen at run time, held as its own Dyck word.
///
/// It prints as its family does, but for the empty word, which is `ε` as on the command line.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Object {
    family: FamilyKind,
    word: DyckWord,
}

impl Object {
    /// The object of `family` whose own Dyck word is `word`.
    pub fn new(family: FamilyKind, word: DyckWord) -> Self {
        Self { family, word }
    }

    /// The object of `family` for a tree, under `code` or else the family's default.
    pub fn from_tree(family: FamilyKind, tree: &OrderedTree, code: Option<Code>) -> Self {
        Self { family, word: code_of(family, code).encode(tree) }
    }

    /// Its tree, under `code` or else its family's default.
    pub fn to_tree(&self, code: Option<Code>) -> OrderedTree {
        code_of(self.family, code).decode(&self.word)
    }

    /// Its family.
    pub fn family(&self) -> FamilyKind {
        self.family
    }

    /// Its own Dyck word.
    pub fn word(&self) -> &DyckWord {
        &self.word
    }

    /// Gives up its own Dyck word without copying it.
    pub fn into_word(self) -> DyckWord {
        self.word
    }

    /// [`Family::size`].
    pub fn size(&self) -> usize {
        self.word.semilength() + self.family.min_size()
    }

    /// It as a value of its family's type, if that is `F`.
    pub fn downcast<F: Member>(&self) -> Option<F> {
        (self.family == F::KIND).then(|| F::from_dyck_word(self.word.clone()))
    }

    /// [`Family::apply`].
    #[must_use]
    pub fn apply(&self, map: Map) -> Self {
        with_family!(self.family, F => (&F::from_dyck_word(self.word.clone()).apply(map)).into())
    }

    /// Its value under each of [`FamilyKind::statistic_names`].
    pub fn statistics(&self) -> Vec<u64> {
        with_family!(self.family, F => {
            let object = F::from_dyck_word(self.word.clone());
            F::STATISTICS.iter().map(|statistic| statistic.of(&object)).collect()
        })
    }
}

/// A tree is itself under any code, and its own word is its degree code.
fn code_of(family: FamilyKind, code: Option<Code>) -> Code {
    code.filter(|_| family != FamilyKind::Tree).unwrap_or(family.default_code())
}

impl<F: Member> From<&F> for Object {
    fn from(object: &F) -> Self {
        Self { family: F::KIND, word: object.to_dyck_word() }
    }
}

impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_family!(self.family, F => {
            let object = F::from_dyck_word(self.word.clone());
            if object.semilength() == 0 && object.to_string().is_empty() { f.pad("ε") } else { object.fmt(f) }
        })
    }
}

impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Object({}, \"{self}\")", self.family)
    }
}
