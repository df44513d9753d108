use core_gen::{Code, DyckWord, Family, Step};

use crate::ends::ends_of;

/// A small change that may lead from each object of a list to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum StepRule {
    /// Two steps of the object's own word change places.
    Transposition,
    /// The object's binary tree turns at one node.
    Rotation,
    /// One step of its own word moves to another place.
    Shift,
    /// One step moves forward to the second place.
    CoolLex,
}

impl StepRule {
    /// Every rule.
    pub const ALL: &'static [Self] =
        &[Self::Transposition, Self::Rotation, Self::Shift, Self::CoolLex];

    /// The rule's name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Transposition => "transposition",
            Self::Rotation => "rotation",
            Self::Shift => "shift",
            Self::CoolLex => "cool-lex",
        }
    }

    /// Whether one such change leads from `from` to `to`. None leads from an object to itself.
    pub fn leads<F: Family>(self, from: &F, to: &F) -> bool {
        self.leads_words([&from.to_dyck_word(), &to.to_dyck_word()], F::DEFAULT_CODE)
    }

    /// Whether the rule leads from one word to the other, for the own words of a family whose default
    /// code is `code`.
    #[doc(hidden)]
    pub fn leads_words(self, words: [&DyckWord; 2], code: Code) -> bool {
        let [from, to] = words.map(DyckWord::steps);
        let mut differences = (0..from.len().min(to.len())).filter(|&at| from[at] != to[at]);
        let (Some(first), Some(last), true) =
            (differences.next(), differences.next_back(), from.len() == to.len())
        else {
            return false;
        };
        let moves_forward = |from: &[Step], to: &[Step], first: usize| {
            from[first..last] == to[first + 1..=last] && from[last] == to[first]
        };
        match self {
            Self::Transposition => differences.next().is_none(),
            Self::Shift => moves_forward(from, to, first) || moves_forward(to, from, first),
            Self::CoolLex => moves_forward(from, to, 1),
            Self::Rotation => {
                let [from, to] = words.map(|word| match code {
                    Code::Contour => ends_of(word),
                    _ => ends_of(&Code::Contour.encode(&code.decode(word))),
                });
                let mut changed = from.iter().zip(&to).filter(|it| it.0 != it.1);
                let takes_in_one = |(one, other): (&u32, &u32)| {
                    from[*one.min(other) as usize + 1] == *one.max(other)
                };
                changed.next().is_some_and(takes_in_one) && changed.next().is_none()
            }
        }
    }
}

core_gen::__named!(StepRule, "rule");
