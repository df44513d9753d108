//! Ordered trees as nested brackets with labels, or with no commas.

use catalan_families::{Code, DyckWord, OrderedTree, Step};
use itertools::Itertools;

use super::groups::{Atoms, Group, Groups, Item};
use super::{Fault, OPENERS, Span, is_abridged};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Outline {
    /// `(()(()))`: a pair of round brackets for each node.
    Bare,
    /// `(a (b) (c d))`: a label first in each pair, and a leaf may be just its label.
    Lisp,
    /// `Node [Node [], Node []]`, `f(x, g(y))`: a name before each pair. The root's starts so.
    Terms(String),
    /// `('a', [('b', [])])`, `{"children": []}`: a node holds a list of nodes. This bracket closes it.
    Lists(char),
}

fn head(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(char::is_alphabetic).len()]
}

/// The entries of the one list in `node`. A leaf with a label may have no list.
fn listed<'a, 'b>(groups: &'b Groups<'a>, node: &Group) -> Option<&'b [Item<'a>]> {
    let items = groups.items(node);
    let Some(list) = items.iter().filter_map(|&it| groups.group(it)).at_most_one().ok()? else {
        return (!items.is_empty() && node.closer != ']').then_some(&[]);
    };
    match groups.items(list) {
        _ if list.closer != ']' || node.closer == ']' && items.len() < 2 => None,
        [Item::Atom(_), child] if !list.has_commas => Some(std::slice::from_ref(child)),
        children => (list.has_commas || children.len() < 2).then_some(children),
    }
}

impl Outline {
    /// The outlines that `spans` may have. Each takes a pair within a pair, or any list would be a star.
    pub(super) fn learn(spans: &[Span<'_>]) -> Vec<Self> {
        let is_deep = |span: &&Span<'_>| span.text.matches(OPENERS).nth(1).is_some();
        let form = |span: &Span<'_>| match span.text.starts_with(OPENERS) {
            _ if span.text.chars().all(|it| "() ".contains(it)) => Self::Bare,
            true => Self::Lisp,
            false => Self::Terms(head(span.text).to_owned()),
        };
        let forms =
            spans.iter().filter(is_deep).map(|it| Self::lists(*it).unwrap_or_else(|| form(it)));
        let forms = forms.collect_vec();
        let count = |form: &&Self| forms.iter().filter(|it| it == form).count();
        Vec::from_iter(forms.iter().max_by_key(count).cloned())
    }

    /// In square brackets alone, only an empty list tells this from a label with its children.
    fn lists(span: Span<'_>) -> Option<Self> {
        let closer = span.text.chars().next_back()?;
        let is_marked = closer != ']' || span.text.contains("[]") && span.text.starts_with('[');
        let lists = Self::Lists(closer);
        (is_marked && lists.parse(span).is_ok_and(|it| it.tuple().len() > 1)).then_some(lists)
    }

    pub(super) fn parse(&self, span: Span<'_>) -> Result<OrderedTree, Fault> {
        let groups = Groups::new(span, Atoms::Words)?;
        let is_atom = |item: &Item<'_>| matches!(item, Item::Atom(_));
        let root = match (self, groups.items(groups.whole())) {
            _ if is_abridged(span.text) || groups.whole().has_commas => None,
            (Self::Terms(name), [names @ .., root]) if head(span.text) == name => {
                Some(root).filter(|it| !is_atom(it) && names.iter().all(is_atom) && names.len() < 3)
            }
            (Self::Lists(_), [root @ Item::Group(_)] | [Item::Atom(_), root @ Item::Group(_)]) => {
                Some(root)
            }
            (Self::Bare | Self::Lisp, [root @ Item::Group(_)]) => Some(root),
            _ => None,
        };
        let root = *root.ok_or_else(|| Fault::expected("one tree, as in the other rows", span))?;
        let keys =
            |item| groups.group(item).into_iter().flat_map(|it| groups.fields(it)).map(|it| it.0);
        let root_keys = keys(root).collect_vec();
        // `None` is the end of a node.
        let (mut steps, mut tasks) = (Vec::new(), vec![Some(root)]);
        while let Some(task) = tasks.pop() {
            steps.push(if task.is_some() { Step::Up } else { Step::Down });
            let Some(item) = task else { continue };
            tasks.push(None);
            let refuse = |reason: &str| Err(Fault::misspelt(groups.start(item), reason));
            let Some(group) = groups.group(item) else {
                match item {
                    Item::Atom(it)
                        if matches!(self, Self::Lisp | Self::Terms(_)) && !it.text.is_empty() =>
                    {
                        continue;
                    }
                    _ => return refuse("expected a subtree"),
                }
            };
            let children = match (self, groups.items(group)) {
                (Self::Lists(closer), _) => {
                    let is_node =
                        group.closer == *closer && keys(item).all(|it| root_keys.contains(&it));
                    match listed(&groups, group).filter(|_| is_node) {
                        Some(children) => children,
                        None => return refuse("expected a node with a list of its children"),
                    }
                }
                (Self::Lisp, [Item::Atom(_), children @ ..]) => children,
                (Self::Lisp, _) => return refuse("this node has no label, but the others have"),
                (Self::Terms(_), _) if !group.is_named => {
                    return refuse("this node has no name, but the others have");
                }
                // With no comma, all that is here is one child.
                (Self::Terms(_), [names @ .., child]) if !group.has_commas => {
                    if !names.iter().all(is_atom) {
                        return refuse("a comma is missing between this node's children");
                    }
                    std::slice::from_ref(child)
                }
                (_, children) => children,
            };
            tasks.extend(children.iter().rev().copied().map(Some));
        }
        let word = DyckWord::new(&steps[1..steps.len() - 1]);
        Ok(Code::Contour.decode(&word.map_err(|error| Fault::invalid(span.start, error))?))
    }
}
