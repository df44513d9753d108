//! Reading a row by Earley's algorithm, which takes any grammar and does not recurse.
//!
//! The row is read once, from left to right. An `Item` is one way to be part way through an
//! alternative. An item that needs a subtree waits at the place where that subtree would start, and
//! every alternative is begun there. When an alternative ends, the items that waited at its start
//! move on.
//!
//! Two things keep this linear on ordinary grammars. A subtree ends only if the next text may follow
//! a subtree, so `ε | (T)T` does not close every open subtree after each `)`. And of the items that
//! reach one state from one start only two are kept, which is enough to show that a row has two parses.

use std::collections::HashMap;

use itertools::Itertools;

use super::rules::{Alternative, Rules, Symbol, Terminal, without_spaces};
use crate::excerpt::escape;

/// The steps allowed for each byte of a row, and those allowed besides.
pub(super) const STEPS_A_BYTE: usize = 200;
const OTHER_STEPS: usize = 2_000_000;

/// What an alternative does next. Each number is a state, but for the index of a terminal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    Read { terminal: usize, next: u32 },
    Subtree { next: u32 },
    Either(u32, u32),
    EndOfSubtree,
    EndOfRow,
}

const END_OF_SUBTREE: u32 = 0;
const END_OF_ROW: u32 = 1;
const START_OF_ROW: u32 = 2;

/// The alternatives of a grammar, as states.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Machine {
    pub(super) terminals: Vec<Terminal>,
    states: Vec<State>,
    /// The first state of each alternative that is not `ε`.
    starts: Vec<u32>,
    /// The terminals that may follow a subtree.
    followers: Vec<usize>,
}

impl Machine {
    pub(super) fn new(alternatives: &[Alternative]) -> Self {
        let states =
            vec![State::EndOfSubtree, State::EndOfRow, State::Subtree { next: END_OF_ROW }];
        let (terminals, starts, followers) = Default::default();
        let mut machine = Self { terminals, states, starts, followers };
        for alternative in alternatives.iter().filter(|it| !it.is_empty()) {
            let start = machine.add_all(&alternative.symbols, END_OF_SUBTREE);
            machine.starts.push(start);
        }
        machine.followers = machine.terminals_after_subtrees();
        machine
    }

    pub(super) fn literals(&self) -> impl Iterator<Item = &str> {
        self.terminals.iter().filter_map(|it| match it {
            Terminal::Literal(text) => Some(text.as_str()),
            Terminal::Label => None,
        })
    }

    fn add(&mut self, state: State) -> u32 {
        self.states.push(state);
        self.states.len() as u32 - 1
    }

    /// Adds the states that read `symbols` and then go to `last`, and gives the first of them.
    fn add_all(&mut self, symbols: &[Symbol], last: u32) -> u32 {
        without_spaces(symbols).rfold(last, |next, symbol| match symbol {
            Symbol::Terminal(wanted) => {
                let known = self.terminals.iter().position(|it| it == wanted);
                self.terminals.extend(known.is_none().then(|| wanted.clone()));
                self.add(State::Read { terminal: known.unwrap_or(self.terminals.len() - 1), next })
            }
            Symbol::Repetition(separator) => {
                let after_one = self.add(State::EndOfSubtree);
                let one = self.add(State::Subtree { next: after_one });
                self.states[after_one as usize] = State::Either(self.add_all(separator, one), next);
                self.add(State::Either(one, next))
            }
            Symbol::Subtree | Symbol::Space => self.add(State::Subtree { next }),
        })
    }

    fn terminals_after_subtrees(&self) -> Vec<usize> {
        let after = |it: &State| if let State::Subtree { next } = *it { Some(next) } else { None };
        let mut pending = self.states.iter().filter_map(after).collect_vec();
        let (mut is_seen, mut found) = (vec![false; self.states.len()], Vec::new());
        while let Some(state) = pending.pop() {
            match self.states[state as usize] {
                _ if std::mem::replace(&mut is_seen[state as usize], true) => {}
                State::Read { terminal, .. } => found.push(terminal),
                State::Subtree { .. } => pending.extend(&self.starts),
                State::Either(one, other) => pending.extend([one, other]),
                State::EndOfSubtree | State::EndOfRow => {}
            }
        }
        found.into_iter().unique().collect()
    }
}

/// A list of subtrees, the last first, as an index into `Chart::lists`.
type List = u32;
const NO_SUBTREES: List = 0;

#[derive(Debug, Clone, Copy)]
struct Item {
    state: u32,
    /// Where the item's alternative began, as an index into `Chart::places`.
    origin: u32,
    /// The subtrees that the item's alternative has had so far.
    subtrees: List,
}

pub(super) enum Outcome {
    /// The child counts of the tree, in preorder.
    One(Vec<u32>),
    Two([Vec<u32>; 2]),
    /// No parse gets past the byte `offset`, where one of `expected` should stand.
    None {
        offset: usize,
        expected: Vec<String>,
    },
    TooManySteps,
}

struct Chart<'a> {
    rules: &'a Rules,
    row: &'a str,
    /// The items that wait for a subtree, each already in the state that follows the subtree.
    waiting: Vec<Item>,
    /// For each place at which items wait, the index of the first of them.
    places: Vec<u32>,
    /// For each list, its last subtree, which is the list of that subtree's children, and the rest.
    lists: Vec<(List, List)>,
    /// The items that have read past the current byte, each with the byte that it has reached.
    ahead: Vec<(usize, Item)>,
    /// The items at the current byte that are still to be stepped.
    pending: Vec<Item>,
    /// How often each state and origin has been reached over a subtree, at the current byte.
    arrivals: HashMap<(u32, u32), u8>,
    steps_left: usize,
}

pub(super) fn parse(rules: &Rules, row: &str) -> Outcome {
    match Chart::new(rules, row).run(None) {
        // The first run skips the ends of subtrees that lead nowhere, and so what they would expect.
        Outcome::None { offset, .. } => Chart::new(rules, row).run(Some(offset)),
        outcome => outcome,
    }
}

impl<'a> Chart<'a> {
    fn new(rules: &'a Rules, row: &'a str) -> Self {
        let start = Item { state: START_OF_ROW, origin: 0, subtrees: NO_SUBTREES };
        let steps = row.len().saturating_mul(STEPS_A_BYTE).saturating_add(OTHER_STEPS);
        Self {
            rules,
            row,
            waiting: Vec::new(),
            places: Vec::new(),
            lists: vec![(NO_SUBTREES, NO_SUBTREES)],
            ahead: vec![(0, start)],
            pending: Vec::new(),
            arrivals: HashMap::new(),
            // Each step adds at most one entry to each table, so the indices fit.
            steps_left: steps.min(u32::MAX as usize - 1),
        }
    }

    /// With `stuck`, the row is known to have no parse past that byte.
    fn run(mut self, stuck: Option<usize>) -> Outcome {
        let (rules, row, machine) = (self.rules, self.row, &self.rules.machine);
        let (mut at, mut parses, mut expected) = (0, Vec::new(), Vec::new());
        while let Some(nearest) = self.ahead.iter().map(|it| it.0).min() {
            at = nearest;
            self.pending.extend(self.ahead.extract_if(.., |it| it.0 == at).map(|it| it.1));
            // Clearing a large table would take its full time at each later byte.
            self.arrivals.clear();
            self.arrivals.shrink_to(64);
            let past = |terminal: usize| machine.terminals[terminal].past(rules, row, at);
            let (is_stuck, mut has_place) = (stuck == Some(at), false);
            let mut may_end = (is_stuck || at == row.len()).then_some(true);
            while let Some(item) = self.pending.pop() {
                let cost = match machine.states[item.state as usize] {
                    State::Read { terminal, next } => {
                        self.ahead
                            .extend(past(terminal).map(|end| (end, Item { state: next, ..item })));
                        expected.extend(is_stuck.then_some(Some(terminal)));
                        1
                    }
                    State::Either(one, other) => {
                        self.pending.extend([one, other].map(|state| Item { state, ..item }));
                        1
                    }
                    State::Subtree { next } => {
                        if !std::mem::replace(&mut has_place, true) {
                            self.begin_subtree();
                        }
                        self.waiting.push(Item { state: next, ..item });
                        if rules.has_empty_alternative {
                            self.pass_subtree(Item { state: next, ..item }, NO_SUBTREES);
                        }
                        1
                    }
                    State::EndOfSubtree => {
                        let is_followed = || machine.followers.iter().any(|&it| past(it).is_some());
                        if *may_end.get_or_insert_with(is_followed) {
                            self.end_subtree(item)
                        } else {
                            1
                        }
                    }
                    State::EndOfRow if at == row.len() => {
                        parses.push(self.lists[item.subtrees as usize].0);
                        1
                    }
                    State::EndOfRow => {
                        expected.extend(is_stuck.then_some(None));
                        1
                    }
                };
                let Some(left) = self.steps_left.checked_sub(cost) else {
                    return Outcome::TooManySteps;
                };
                self.steps_left = left;
            }
        }
        match parses[..] {
            [] => Outcome::None { offset: at, expected: self.names(expected) },
            [tree] => Outcome::One(self.child_counts(tree)),
            [one, other, ..] => Outcome::Two([one, other].map(|it| self.child_counts(it))),
        }
    }

    fn begin_subtree(&mut self) {
        let origin = self.places.len() as u32;
        self.places.push(self.waiting.len() as u32);
        let begun = |&state: &u32| Item { state, origin, subtrees: NO_SUBTREES };
        self.pending.extend(self.rules.machine.starts.iter().map(begun));
    }

    /// Moves on the items that waited for the subtree `ended`, and gives their number. An
    /// alternative always has some text, so no more items will wait at its origin.
    fn end_subtree(&mut self, ended: Item) -> usize {
        let first = self.places[ended.origin as usize] as usize;
        let end = self
            .places
            .get(ended.origin as usize + 1)
            .map_or(self.waiting.len(), |&it| it as usize);
        (first..end).for_each(|at| self.pass_subtree(self.waiting[at], ended.subtrees));
        end - first
    }

    /// Gives `item` a subtree with these `children`.
    fn pass_subtree(&mut self, item: Item, children: List) {
        let arrivals = self.arrivals.entry((item.state, item.origin)).or_default();
        if *arrivals < 2 {
            *arrivals += 1;
            self.pending.push(Item { subtrees: self.lists.len() as List, ..item });
            self.lists.push((children, item.subtrees));
        }
    }

    fn child_counts(&self, tree: List) -> Vec<u32> {
        let (mut counts, mut unvisited) = (Vec::new(), vec![tree]);
        while let Some(mut children) = unvisited.pop() {
            let before = unvisited.len();
            while children != NO_SUBTREES {
                let (last, rest) = self.lists[children as usize];
                unvisited.push(last);
                children = rest;
            }
            counts.push((unvisited.len() - before) as u32);
        }
        counts
    }

    /// The names of `terminals`, where `None` is the end of the row.
    fn names(&self, terminals: Vec<Option<usize>>) -> Vec<String> {
        let name =
            |terminal: Option<usize>| match terminal.map(|it| &self.rules.machine.terminals[it]) {
                Some(Terminal::Literal(text)) => format!("`{}`", escape(text)),
                Some(Terminal::Label) => "a label".to_owned(),
                None => "the end of the object".to_owned(),
            };
        terminals.into_iter().unique().map(name).sorted().collect()
    }
}
