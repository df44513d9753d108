//! The objects of one size met so far.

use std::cmp::Ordering;
use std::collections::HashMap;

use catalan_families::{DyckWord, Family, Object, Order, Parentheses, Step};

use super::ranker::Ranker;
use crate::findings::EXAMPLES;
use crate::scope::Scope;

/// Until there are this many, each object's first line is kept, however small the size.
const LINES_KEPT: usize = 1 << 14;

/// Whether an object was met before, and on which line if that is still known.
pub(super) type Earlier = Option<Option<u64>>;

#[derive(Debug, Clone)]
enum Ranks {
    Lines(HashMap<u64, u64>),
    Bits(Vec<u64>),
}

#[derive(Debug, Clone)]
enum Set {
    Short { ranker: &'static Ranker, count: u64, ranks: Ranks, last: Option<u64> },
    Long { lines: HashMap<Vec<u8>, u64>, last: Option<Vec<u8>> },
}

#[derive(Debug, Clone)]
pub(super) struct Seen {
    semilength: usize,
    set: Set,
    /// Whether some object was above the one before it, and whether some was below.
    turns: [bool; 2],
}

/// Eight steps a byte. These sort as the words do.
fn bytes(word: &DyckWord) -> Vec<u8> {
    word.steps()
        .chunks(8)
        .map(|steps| steps.iter().fold(0, |byte, &step| 2 * byte + step as u8))
        .collect()
}

impl Seen {
    pub(super) fn new(semilength: usize) -> Self {
        let set = match Parentheses::count(semilength) {
            Ok(count) if semilength <= 32 => Set::Short {
                ranker: Ranker::of(semilength),
                count: count as u64,
                ranks: Ranks::Lines(HashMap::new()),
                last: None,
            },
            _ => Set::Long { lines: HashMap::new(), last: None },
        };
        Self { semilength, set, turns: [false; 2] }
    }

    pub(super) fn insert(&mut self, word: &DyckWord, line: u64) -> Earlier {
        let Set::Long { lines, last } = &mut self.set else {
            return self.insert_packed(word.to_packed()?, line)?;
        };
        let key = bytes(word);
        let turn = last.replace(key.clone()).map(|last| key.cmp(&last));
        let earlier = lines.get(&key).map(|&first| Some(first));
        lines.entry(key).or_insert(line);
        self.turn(turn);
        earlier
    }

    /// `None` if the bits are no Dyck word of this semilength.
    #[inline]
    pub(super) fn insert_packed(&mut self, bits: u64, line: u64) -> Option<Earlier> {
        let Set::Short { ranker, count, ranks, last } = &mut self.set else { return None };
        let rank = ranker.rank(bits)?;
        let earlier = ranks.insert(rank, line, *count);
        let turn = last.replace(rank).map(|last| rank.cmp(&last));
        self.turn(turn);
        Some(earlier)
    }

    #[inline]
    fn turn(&mut self, turn: Option<Ordering>) {
        self.turns[0] |= turn == Some(Ordering::Greater);
        self.turns[1] |= turn == Some(Ordering::Less);
    }

    pub(super) fn order(&self) -> Option<Order> {
        match self.turns {
            [_, false] => Some(Order::Ascending),
            [false, true] => Some(Order::Descending),
            [true, true] => None,
        }
    }

    pub(super) fn contains(&self, word: &DyckWord) -> bool {
        match &self.set {
            Set::Short { ranker, ranks, .. } => word
                .to_packed()
                .and_then(|bits| ranker.rank(bits))
                .is_some_and(|it| ranks.contains(it)),
            Set::Long { lines, .. } => lines.contains_key(&bytes(word)),
        }
    }

    /// The words met, in no order.
    pub(super) fn words(&self) -> Box<dyn Iterator<Item = DyckWord> + '_> {
        let unrank =
            |rank: u64| Some(Parentheses::unrank(self.semilength, rank.into()).ok()?.into());
        match &self.set {
            Set::Short { ranks: Ranks::Lines(lines), .. } => {
                Box::new(lines.keys().copied().filter_map(unrank))
            }
            Set::Short { count, ranks, .. } => {
                Box::new((0..*count).filter(|&it| ranks.contains(it)).filter_map(unrank))
            }
            Set::Long { lines, .. } => Box::new(lines.keys().filter_map(|bytes| {
                let steps = 2 * self.semilength;
                let step = |at: usize| {
                    let last = (at | 7).min(steps - 1);
                    if bytes[at / 8] >> (last - at) & 1 == 1 { Step::Up } else { Step::Down }
                };
                DyckWord::new(Vec::from_iter((0..steps).map(step))).ok()
            })),
        }
    }

    /// The first few objects of `scope` that were not met.
    pub(super) fn missing(&self, scope: &Scope) -> Vec<Object> {
        match &self.set {
            Set::Short { count, ranks, .. } if scope.is_whole() => {
                let ranks = (0..*count).filter(|&rank| !ranks.contains(rank)).take(EXAMPLES);
                let set = scope.set(self.semilength);
                ranks.filter_map(|it| set.as_ref().ok()?.unrank(&it.into()).ok()).collect()
            }
            _ => {
                let all = scope.objects(self.semilength);
                all.filter(|it| !self.contains(it.as_dyck_word())).take(EXAMPLES).collect()
            }
        }
    }
}

impl Ranks {
    #[inline]
    fn insert(&mut self, rank: u64, line: u64, count: u64) -> Earlier {
        match self {
            Self::Bits(bits) => {
                let (word, bit) = (&mut bits[(rank / 64) as usize], 1 << (rank % 64));
                (std::mem::replace(word, *word | bit) & bit != 0).then_some(None)
            }
            Self::Lines(lines) => {
                if let Some(&first) = lines.get(&rank) {
                    return Some(Some(first));
                }
                lines.insert(rank, line);
                // A line costs some hundreds of bits, so from here a bit for every object is less.
                if lines.len() > LINES_KEPT && lines.len() as u64 > count / 1024 {
                    let mut bits = vec![0; count.div_ceil(64) as usize];
                    lines.keys().for_each(|rank| bits[(rank / 64) as usize] |= 1 << (rank % 64));
                    *self = Self::Bits(bits);
                }
                None
            }
        }
    }

    fn contains(&self, rank: u64) -> bool {
        match self {
            Self::Bits(bits) => bits[(rank / 64) as usize] >> (rank % 64) & 1 == 1,
            Self::Lines(lines) => lines.contains_key(&rank),
        }
    }
}
