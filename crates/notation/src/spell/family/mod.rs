//! What each family adds to the notations: one file for each.

mod binary_tree;
mod gambler;
mod lattice_path;
mod noncrossing_matching;
mod noncrossing_partition;
mod parentheses;
mod permutation;
mod tableau;
mod tree;
mod triangulation;

use catalan_families::__private::Printer;
use catalan_families::{FamilyKind, Object, Step, with_family};
pub(super) use permutation::cycles_degree;

use super::{Fault, NotationError, Span, Spelling, WriteError, index, words};
use crate::Notation;
use crate::notation::Subject;

/// A family with notations. The family is never asked for `index`, nor for a notation of another subject.
pub(super) trait Spelt {
    /// The family's text form.
    const OWN: Notation;
    const SUBJECTS: &'static [Subject];

    /// Prints `object` in another notation than its own.
    fn spell(notation: Notation, object: &Object, out: &mut Printer<'_>) -> Result<(), WriteError>;

    fn read(spelling: &Spelling, span: Span<'_>) -> Result<Object, Fault>;

    /// Whether `texts` give cause to try `spelling`, as far as that depends on the family.
    fn is_evident(_spelling: &Spelling, _texts: &[&str]) -> bool {
        true
    }
}

/// A family whose objects are words of two letters. These families share their notations.
trait Stepwise {
    /// The family's text form.
    const LETTERS: Notation;

    /// The object with these `steps`. A message calls up and down by `letters`.
    fn build(steps: Vec<Step>, letters: [&str; 2]) -> words::Built;
}

impl<F: Stepwise> Spelt for F {
    const OWN: Notation = F::LETTERS;
    const SUBJECTS: &'static [Subject] = &[Subject::Word, Subject::Profile];

    fn spell(notation: Notation, object: &Object, out: &mut Printer<'_>) -> Result<(), WriteError> {
        words::print(notation, object, out);
        Ok(())
    }

    fn read(spelling: &Spelling, span: Span<'_>) -> Result<Object, Fault> {
        words::parse(spelling, span, F::build)
    }
}

impl Notation {
    /// The family's own text form.
    pub const fn default_for(family: FamilyKind) -> Self {
        with_family!(family, F => F::OWN)
    }

    /// The family's notations, its own first.
    pub fn of(family: FamilyKind) -> impl Iterator<Item = Self> + Clone {
        let own = Self::default_for(family);
        let others = Self::ALL.iter().filter(move |it| **it != own && it.check(family).is_ok());
        std::iter::once(own).chain(others.copied())
    }

    /// Whether the notation is one of the family's.
    ///
    /// # Errors
    /// If it is not.
    #[inline]
    pub fn check(self, family: FamilyKind) -> Result<(), NotationError> {
        let subjects = with_family!(family, F => F::SUBJECTS);
        let fits = self.subject() == Subject::Any || subjects.contains(&self.subject());
        if fits { Ok(()) } else { Err(NotationError { family, notation: self }) }
    }

    /// Spells `object`. [`parse`](Self::parse) reads it back.
    ///
    /// # Errors
    /// If it is not a notation of the object's family, or cannot express this object.
    pub fn write(self, object: &Object) -> Result<String, WriteError> {
        self.check(object.family())?;
        let mut text = Vec::new();
        Printer::append(&mut text, |out| print(self, object, out))?;
        Ok(String::from_utf8(text).expect("a notation is text"))
    }
}

/// Prints `object` in `notation`, which must be one of its family's.
///
/// # Errors
/// As [`Notation::write`], and then nothing is printed.
pub fn print(notation: Notation, object: &Object, out: &mut Printer<'_>) -> Result<(), WriteError> {
    if notation == Notation::default_for(object.family()) {
        object.print(out);
        Ok(())
    } else if notation == Notation::Index {
        index::print(object, out)
    } else {
        with_family!(object.family(), F => F::spell(notation, object, out))
    }
}
