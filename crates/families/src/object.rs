use std::fmt;

use core_gen::__private::{Printer, display};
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
    /// [`Family::from_dyck_word`] for `family`.
    #[inline]
    pub fn from_dyck_word(family: FamilyKind, word: DyckWord) -> Self {
        Self { family, word }
    }

    /// [`Family::from_tree`] for `family`.
    pub fn from_tree(family: FamilyKind, tree: &OrderedTree) -> Self {
        Self::from_tree_with(family, tree, family.default_code())
    }

    /// [`Family::from_tree_with`] for `family`.
    pub fn from_tree_with(family: FamilyKind, tree: &OrderedTree, code: Code) -> Self {
        Self { family, word: own_code(family, code).encode(tree) }
    }

    /// [`Family::to_tree`].
    pub fn to_tree(&self) -> OrderedTree {
        self.to_tree_with(self.family.default_code())
    }

    /// [`Family::to_tree_with`].
    pub fn to_tree_with(&self, code: Code) -> OrderedTree {
        own_code(self.family, code).decode(&self.word)
    }

    /// The object's family.
    #[inline]
    pub fn family(&self) -> FamilyKind {
        self.family
    }

    /// The object's own Dyck word.
    #[inline]
    pub fn as_dyck_word(&self) -> &DyckWord {
        &self.word
    }

    /// Gives up the object's own Dyck word without copying it.
    #[inline]
    pub fn into_dyck_word(self) -> DyckWord {
        self.word
    }

    /// [`Family::semilength`].
    #[inline]
    pub fn semilength(&self) -> usize {
        self.word.semilength()
    }

    /// [`Family::size`].
    #[inline]
    pub fn size(&self) -> usize {
        self.semilength() + self.family.min_size()
    }

    /// This object as a value of its family's type, if that type is `F`.
    pub fn downcast<F: Member>(&self) -> Option<F> {
        (self.family == F::KIND).then(|| F::from_dyck_word(self.word.clone()))
    }

    /// Turns this object into the object of `family` with the same word.
    #[doc(hidden)]
    #[inline]
    pub fn cast(&mut self, family: FamilyKind) -> &Self {
        self.family = family;
        self
    }

    /// The object of `family` with the same tree, under `code` or else their default codes.
    #[inline]
    pub(crate) fn convert(&self, family: FamilyKind, code: Option<Code>) -> Self {
        let own = |it: FamilyKind| own_code(it, code.unwrap_or(it.default_code()));
        let word = match (own(self.family), own(family)) {
            (from, to) if from == to => self.word.clone(),
            (Code::Contour, Code::Degree) => Map::Recode.apply(&self.word),
            (Code::Degree, Code::Contour) => Map::RecodeInverse.apply(&self.word),
            (from, to) => to.encode(&from.decode(&self.word)),
        };
        Self { family, word }
    }

    /// [`Family::apply`].
    #[must_use]
    pub fn apply(&self, map: Map) -> Self {
        with_family!(self.family, F => (&F::from_dyck_word(self.word.clone()).apply(map)).into())
    }

    /// Prints what `Display` does.
    #[doc(hidden)]
    #[inline]
    pub fn print(&self, out: &mut Printer<'_>) {
        #[cold]
        fn is_blank<F: Family>() -> bool {
            F::from_dyck_word(DyckWord::default()).to_string().is_empty()
        }
        with_family!(self.family, F => match self.semilength() == 0 && is_blank::<F>() {
            true => out.bytes("ε".as_bytes()),
            false => F::print_word(&self.word, out),
        });
    }

    /// The object's value under each of [`FamilyKind::statistic_names`].
    pub fn statistics(&self) -> Vec<u64> {
        with_family!(self.family, F => {
            let object = F::from_dyck_word(self.word.clone());
            F::STATISTICS.iter().map(|statistic| statistic.of(&object)).collect()
        })
    }
}

/// A tree is itself under any code, and its own word is its degree code.
fn own_code(family: FamilyKind, code: Code) -> Code {
    if family == FamilyKind::Tree { Code::Degree } else { code }
}

impl<F: Member> From<&F> for Object {
    #[inline]
    fn from(object: &F) -> Self {
        Self { family: F::KIND, word: object.to_dyck_word() }
    }
}

impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |out| self.print(out))
    }
}

impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Object({}, \"{self}\")", self.family)
    }
}
