//! A binary tree in any consistent bracketing: where a node keeps its subtrees is learnt from the
//! texts, and then every node must keep them there.

use catalan_families::Step;
use itertools::Itertools;

use super::groups::{Atoms, Group, Groups, Item};
use super::keyed::Keyed;
use super::{Fault, OPENERS, Span, is_abridged, is_null};

/// The most items in a node: two subtrees, a constructor and some fields.
const WIDEST: usize = 7;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Bracketing {
    atoms: Atoms,
    form: Form,
}

#[derive(Debug, Clone, PartialEq, Eq)]
enum Form {
    /// `(1-(2-3))`, `Node(Leaf, 1, Leaf)`: each node has the same items, two of them its subtrees.
    Slots(Slots),
    /// `((a)b(c))`: a label between its subtrees, and nothing for an empty one.
    Infix,
    /// `b(a)(c)`, `a()(b)`: a label, and then its subtrees as far as they are not empty.
    Prefix,
    /// `{"val": 1, "right": {"val": 2}}`: the keys tell the subtrees, and not their places.
    Keyed(Keyed),
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Slots {
    width: usize,
    has_commas: bool,
    /// Where the left and right subtree stand.
    places: [usize; 2],
    leaf: Leaf,
}

/// What stands for an empty subtree.
#[derive(Debug, Clone, PartialEq, Eq)]
enum Leaf {
    Any,
    Word(String),
    /// This word, and any other atom is a childless node: `a(b,nil)`.
    BesideLabels(String),
    /// Brackets round so many atoms: `()`, `(Leaf 1)`.
    Group(usize),
}

/// What is still to be read of a tree.
enum Task<'a> {
    Tree(Item<'a>),
    Empty,
}

impl Bracketing {
    /// The bracketings that `spans` may be in, the likeliest first.
    pub(super) fn learn(spans: &[Span<'_>]) -> Vec<Self> {
        let mut found = Vec::new();
        let spans = spans.iter().filter(|it| it.text.contains(OPENERS)).collect_vec();
        for atoms in [Atoms::Words, Atoms::Calls, Atoms::Characters] {
            let texts = spans.iter().filter_map(|it| Groups::new(**it, atoms).ok()).collect_vec();
            if let Some(keyed) = Keyed::learn(&texts) {
                return vec![Self { atoms, form: Form::Keyed(keyed) }];
            }
            found.extend(Slots::learn(&texts).map(|it| Self { atoms, form: Form::Slots(it) }));
        }
        let mut sparse = [Form::Infix, Form::Prefix];
        if !spans.iter().any(|it| it.text.starts_with(OPENERS)) {
            sparse.reverse();
        }
        let sparse = sparse.into_iter().filter(|_| !spans.is_empty());
        found.extend(sparse.map(|form| Self { atoms: Atoms::Words, form }));
        found
    }

    pub(super) fn parse(&self, span: Span<'_>) -> Result<Vec<Step>, Fault> {
        if matches!(&self.form, Form::Slots(Slots { leaf: Leaf::Word(it), .. }) if it == span.text)
        {
            return Ok(Vec::new());
        }
        if is_abridged(span.text) || !span.text.contains(OPENERS) && !self.may_be_flat() {
            return Err(Fault::expected("a tree in brackets", span));
        }
        let groups = Groups::new(span, self.atoms)?;
        let outside = groups.items(groups.whole());
        let is_flat = groups.is_flat(groups.whole());
        let is_prose = |item: &&Item<'_>| match item {
            Item::Atom(Span { text: ":" | "=", .. }) => true,
            Item::Atom(atom) => is_flat && atom.text.len() > 2 && !self.has_leaf_word(),
            Item::Group(_) => false,
        };
        if let Some(&item) = outside.iter().find(is_prose) {
            return Err(Fault::misspelt(
                groups.start(item),
                "this is no part of a tree in brackets",
            ));
        }
        if groups.whole().has_commas {
            return Err(Fault::misspelt(span.start, "a comma stands outside this tree's brackets"));
        }
        let root = match outside {
            [only @ Item::Group(_)] => *only,
            [Item::Atom(_), call @ Item::Group(_)]
                if matches!(
                    self.form,
                    Form::Slots(Slots { has_commas: true, .. }) | Form::Keyed(_)
                ) =>
            {
                *call
            }
            _ => Item::Group(groups.all.len() - 1),
        };
        let (mut steps, mut tasks) = (Vec::new(), vec![Task::Tree(root)]);
        while let Some(task) = tasks.pop() {
            let subtrees = match (task, &self.form) {
                (Task::Empty, _) => None,
                (Task::Tree(item), Form::Slots(slots)) => slots.subtrees(&groups, item)?,
                (Task::Tree(item), Form::Keyed(keyed)) => {
                    let task = |it: Option<_>| it.map_or(Task::Empty, Task::Tree);
                    keyed.subtrees(&groups, item)?.map(|it| it.map(task))
                }
                (Task::Tree(item), form) => sparse_subtrees(&groups, item, *form == Form::Infix)?,
            };
            steps.push(if subtrees.is_some() { Step::Up } else { Step::Down });
            tasks.extend(subtrees.into_iter().flat_map(|[left, right]| [right, left]));
        }
        steps.pop();
        Ok(steps)
    }

    fn has_leaf_word(&self) -> bool {
        matches!(self.form, Form::Slots(Slots { leaf: Leaf::Word(_), .. }))
    }

    /// Whether a node with no brackets, such as `Fork Tip Tip`, can be told from a few words.
    fn may_be_flat(&self) -> bool {
        self.has_leaf_word() || matches!(self.form, Form::Slots(Slots { places: [0, 2], .. }))
    }
}

fn sparse_subtrees<'a>(
    groups: &Groups<'a>,
    item: Item<'a>,
    is_infix: bool,
) -> Result<Option<[Task<'a>; 2]>, Fault> {
    use Item::{Atom, Group as Sub};
    use Task::{Empty, Tree};
    let is_label = |it: &Item<'_>| !matches!(it, Atom(atom) if is_null(atom.text));
    let group =
        groups.group(item).filter(|it| !it.has_commas && groups.items(it).iter().all(is_label));
    Ok(Some(match (group.map(|it| groups.items(it)), is_infix) {
        (Some([]), false) => return Ok(None),
        (Some([Atom(_)]), _) => [Empty, Empty],
        (Some(&[left @ Sub(_), Atom(_)]), true) | (Some(&[Atom(_), left @ Sub(_)]), false) => {
            [Tree(left), Empty]
        }
        (Some(&[Atom(_), right @ Sub(_)]), true) => [Empty, Tree(right)],
        (Some(&[left @ Sub(_), Atom(_), right @ Sub(_)]), true)
        | (Some(&[Atom(_), left @ Sub(_), right @ Sub(_)]), false) => [Tree(left), Tree(right)],
        _ => {
            let reason = "expected a label with up to two subtrees, as in the other nodes";
            return Err(Fault::misspelt(groups.start(item), reason));
        }
    }))
}

fn commonest<T: PartialEq + Clone>(values: &[T]) -> Option<(T, usize)> {
    let counted = values.iter().take(64).map(|it| (it, values.iter().filter(|&v| v == it).count()));
    counted.rev().max_by_key(|it| it.1).map(|(value, count)| (value.clone(), count))
}

impl Slots {
    fn learn(texts: &[Groups<'_>]) -> Option<Self> {
        let all = || texts.iter().flat_map(|text| text.all.iter().map(move |it| (text, it)));
        let has_commas = 4 * all().filter(|it| it.1.has_commas).count() > texts.len();
        let nodes = || {
            let nodes = all().filter(|(text, it)| text.items(it).len() > 1);
            nodes.filter(move |it| it.1.has_commas == has_commas)
        };
        let widths = |is_flat: bool| {
            let nodes = nodes().filter(|(text, it)| text.is_flat(it) == is_flat);
            commonest(&nodes.map(|(text, it)| text.items(it).len()).collect_vec())
        };
        let (width, _) = widths(false).or_else(|| widths(true)).filter(|it| it.0 <= WIDEST)?;
        let nodes = nodes().filter(|(text, it)| text.items(it).len() == width).collect_vec();
        let column = |place: usize| nodes.iter().map(move |(text, it)| text.items(it)[place]);
        let atoms = |place: usize| {
            let atom =
                |item| if let Item::Atom(Span { text, .. }) = item { Some(text) } else { None };
            column(place).filter_map(atom).collect_vec()
        };
        // The subtrees stand where brackets do. A comb shows only one of those places, and the
        // other is the one that holds the same kind of leaf.
        let groups = |place: usize| nodes.len() - atoms(place).len();
        let first = (0..width).max_by_key(|&place| groups(place)).unwrap_or(0);
        let leaf = atoms(first).first().copied().unwrap_or_default();
        let class = |it: &str| [char::is_numeric, char::is_alphabetic].map(|is| it.starts_with(is));
        let likeness = |&place: &usize| {
            let atoms = atoms(place);
            let is_alike = atoms.iter().all(|it| class(it) == class(leaf));
            (groups(place), atoms.contains(&leaf), is_alike)
        };
        let second = (0..width).filter(|&it| it != first).max_by_key(likeness).unwrap_or(0);
        let places = [first.min(second), first.max(second)];
        let slots = Self { width, has_commas, places, leaf: Leaf::Any };

        let words = [atoms(first), atoms(second)].concat();
        let flat_groups = nodes.iter().flat_map(|&(text, it)| {
            let below = places.map(|place| text.group(text.items(it)[place]));
            let leaves = below.into_iter().flatten().filter(|it| !slots.is_node(text, it));
            leaves.filter(|it| text.is_flat(it)).map(|it| text.items(it).len()).collect_vec()
        });
        let flat_groups = flat_groups.collect_vec();
        let has_labels = width > 2 || nodes.iter().all(|it| it.1.is_named);
        let empty = words.iter().find(|it| is_null(it) || ["", ".", "_"].contains(it));
        let share = |word: &str| 10 * words.iter().filter(|it| **it == word).count() / words.len();
        let leaf = match (commonest(&words), empty) {
            _ if flat_groups.len() > words.len() => {
                commonest(&flat_groups).map(|it| Leaf::Group(it.0))
            }
            (_, Some(empty)) if has_labels && share(empty) < 8 && share(empty) > 1 => {
                Some(Leaf::BesideLabels((*empty).to_owned()))
            }
            (Some((word, _)), _) if share(word) >= if word.len() > 2 { 6 } else { 9 } => {
                Some(Leaf::Word(word.to_owned()))
            }
            _ => Some(Leaf::Any),
        };
        Some(Self { leaf: leaf?, ..slots })
    }

    fn is_node(&self, groups: &Groups<'_>, group: &Group) -> bool {
        group.has_commas == self.has_commas && groups.items(group).len() == self.width
    }

    /// `None` for an empty tree.
    fn subtrees<'a>(
        &self,
        groups: &Groups<'a>,
        item: Item<'a>,
    ) -> Result<Option<[Task<'a>; 2]>, Fault> {
        let item = if self.has_commas { groups.unwrapped(item) } else { item };
        let refuse = |reason: String| Err(Fault::misspelt(groups.start(item), reason));
        let group = match (item, &self.leaf) {
            (Item::Group(at), _) => &groups.all[at],
            (Item::Atom(atom), Leaf::Word(leaf) | Leaf::BesideLabels(leaf))
                if atom.text == leaf =>
            {
                return Ok(None);
            }
            (Item::Atom(atom), _) if atom.text.is_empty() => {
                return refuse("a subtree is missing here".to_owned());
            }
            (_, Leaf::Any) => return Ok(None),
            (_, Leaf::BesideLabels(_)) => return Ok(Some([Task::Empty, Task::Empty])),
            _ => return refuse("expected a subtree, or a leaf like the others".to_owned()),
        };
        let items = groups.items(group);
        if !self.is_node(groups, group) {
            return match self.leaf == Leaf::Group(items.len()) && groups.is_flat(group) {
                true => Ok(None),
                false => {
                    refuse(format!("a node has {} items, but this has {}", self.width, items.len()))
                }
            };
        }
        let mut labels = items.iter().enumerate().filter(|it| !self.places.contains(&it.0));
        if labels.any(|it| matches!(it.1, Item::Group(_))) {
            return refuse("this node has a subtree where the others have a label".to_owned());
        }
        Ok(Some(self.places.map(|place| Task::Tree(items[place]))))
    }
}
