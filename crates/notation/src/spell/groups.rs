//! A text as brackets within brackets, whatever they mean.

use std::collections::HashMap;
use std::ops::Range;

use super::{Fault, QUOTES, Span, closer_of};

/// What makes one atom.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Atoms {
    /// A word, a number, a quoted text or one symbol.
    Words,
    /// Brackets group, and a word that touches an opening bracket is the group's name, as in `f(x y)`.
    Calls,
    /// Each character, as in `((12)3)`.
    Characters,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Item<'a> {
    Atom(Span<'a>),
    Group(usize),
}

/// A pair of brackets. If it has commas, an item is all that stands between two.
#[derive(Debug, Clone)]
pub(super) struct Group {
    items: Range<usize>,
    /// The byte of the group's opening bracket.
    pub(super) start: usize,
    /// The bracket that closes the group.
    pub(super) closer: char,
    pub(super) has_commas: bool,
    /// Whether a word stands just before it.
    pub(super) is_named: bool,
}

/// Inner groups come before outer ones, and the whole text is the last.
#[derive(Debug, Default)]
pub(super) struct Groups<'a> {
    pub(super) all: Vec<Group>,
    items: Vec<Item<'a>>,
    /// The key of each item between commas that has one, by where the item starts.
    keys: HashMap<usize, &'a str>,
}

/// A group that is not yet closed.
struct Open {
    group: Group,
    /// Where the group's items start among those that wait, and where those since its last comma do.
    first: usize,
    field: usize,
}

impl<'a> Groups<'a> {
    pub(super) fn new(mut rest: Span<'a>, atoms: Atoms) -> Result<Self, Fault> {
        let opened = |start: usize, closer: char, first: usize, is_named: bool| {
            let group = Group { items: 0..0, start, closer, has_commas: false, is_named };
            Open { group, first, field: first }
        };
        let (mut groups, mut waiting) = (Self::default(), Vec::new());
        let (mut inner, mut outer) = (opened(rest.start, '\0', 0, false), Vec::new());
        while let Some(first) = rest.text.chars().next() {
            let token = rest.slice(0..atom_len(rest.text, atoms));
            match first {
                '(' | '[' | '{' => {
                    let name = waiting[inner.field..].last().and_then(|item| match item {
                        Item::Atom(it) if it.text.ends_with(char::is_alphanumeric) => {
                            Some(it.end())
                        }
                        _ => None,
                    });
                    if atoms == Atoms::Calls && name == Some(token.start) {
                        waiting.pop();
                    }
                    let closer = closer_of(first);
                    let open = opened(token.start, closer, waiting.len(), name.is_some());
                    outer.push(std::mem::replace(&mut inner, open));
                }
                ')' | ']' | '}' => {
                    let parent =
                        outer.pop().filter(|_| first == inner.group.closer).ok_or_else(|| {
                            Fault::misspelt(token.start, format!("this `{first}` closes nothing"))
                        })?;
                    groups.close(std::mem::replace(&mut inner, parent), &mut waiting, token)?;
                }
                ',' | ';' => {
                    groups.join_field(&mut waiting, inner.field, token)?;
                    (inner.group.has_commas, inner.field) = (true, waiting.len());
                }
                _ => waiting.push(Item::Atom(token)),
            }
            rest = rest.skip(token.text.len()).trim_start(char::is_whitespace);
        }
        if !outer.is_empty() {
            return Err(Fault::expected(format!("`{}`", inner.group.closer), rest));
        }
        groups.close(inner, &mut waiting, rest)?;
        Ok(groups)
    }

    fn close(
        &mut self,
        open: Open,
        waiting: &mut Vec<Item<'a>>,
        end: Span<'a>,
    ) -> Result<(), Fault> {
        if open.group.has_commas {
            self.join_field(waiting, open.field, end)?;
        }
        let first = self.items.len();
        self.items.extend(waiting.drain(open.first..));
        waiting.push(Item::Group(self.all.len()));
        self.all.push(Group { items: first..self.items.len(), ..open.group });
        Ok(())
    }

    pub(super) fn whole(&self) -> &Group {
        self.all.last().expect("the whole text is a group")
    }

    pub(super) fn items(&self, group: &Group) -> &[Item<'a>] {
        &self.items[group.items.clone()]
    }

    pub(super) fn group(&self, item: Item<'_>) -> Option<&Group> {
        if let Item::Group(at) = item { Some(&self.all[at]) } else { None }
    }

    pub(super) fn start(&self, item: Item<'_>) -> usize {
        match item {
            Item::Atom(atom) => atom.start,
            Item::Group(at) => self.all[at].start,
        }
    }

    pub(super) fn is_flat(&self, group: &Group) -> bool {
        self.items(group).iter().all(|it| matches!(it, Item::Atom(_)))
    }

    /// What is in a wrapper such as `Some(…)`, which has neither commas nor a key.
    pub(super) fn unwrapped(&self, mut item: Item<'a>) -> Item<'a> {
        while let Some(group) = self.group(item).filter(|it| it.is_named && !it.has_commas)
            && let [names @ .., inner @ Item::Group(_)] = self.items(group)
            && names.iter().all(|it| matches!(it, Item::Atom(_)))
            && key_of(self.items(group)).is_none()
        {
            item = *inner;
        }
        item
    }

    /// The items of a record that have a key, each after it.
    pub(super) fn fields(&self, group: &Group) -> Vec<(&'a str, Item<'a>)> {
        let items = self.items(group);
        if !group.has_commas {
            return Vec::from_iter(key_of(items).zip(items.last().copied()));
        }
        items.iter().filter_map(|&it| Some((*self.keys.get(&self.start(it))?, it))).collect()
    }

    /// Makes one item of those from `first` on: their group, or else their last atom, since any
    /// before that are a key or a constructor.
    fn join_field(
        &mut self,
        waiting: &mut Vec<Item<'a>>,
        first: usize,
        end: Span<'a>,
    ) -> Result<(), Fault> {
        let (key, mut joined) = (key_of(&waiting[first..]), Item::Atom(end.slice(0..0)));
        for item in waiting.drain(first..) {
            if let Item::Group(_) = joined {
                return Err(Fault::misspelt(end.start, "a comma is missing before here"));
            }
            joined = item;
        }
        self.keys.extend(key.map(|key| (self.start(joined), key)));
        waiting.push(joined);
        Ok(())
    }
}

fn key_of<'a>(field: &[Item<'a>]) -> Option<&'a str> {
    match field {
        [Item::Atom(key), Item::Atom(Span { text: ":" | "=", .. }), _, ..] => {
            Some(key.text.trim_matches(QUOTES))
        }
        _ => None,
    }
}

fn atom_len(text: &str, atoms: Atoms) -> usize {
    let first = text.chars().next().map_or(0, char::len_utf8);
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    let word = |text: &str| text.len() - text.trim_start_matches(is_word).len();
    match word(text) {
        _ if atoms == Atoms::Characters => first,
        0 if text.starts_with(QUOTES) => text[1..]
            .bytes()
            .take(200)
            .position(|it| it == text.as_bytes()[0])
            .map_or(1, |at| at + 2),
        0 => first,
        len => match text[len..].strip_prefix('.') {
            Some(places) if places.starts_with(|it: char| it.is_ascii_digit()) => {
                len + 1 + word(places)
            }
            _ => len,
        },
    }
}
