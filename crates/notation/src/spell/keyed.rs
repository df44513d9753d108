//! A binary tree as records whose keys `left` and `right` come in any order, or may be left out.

use super::Fault;
use super::groups::{Group, Groups, Item};

/// What stands for an empty subtree.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Keyed {
    /// The subtree's key is left out.
    Nothing,
    /// A word, such as `null`.
    Atom,
    /// A record with neither key, such as `{"value": 1}`.
    Record,
}

/// 0 for the key of a left subtree, and 1 for the key of a right subtree.
fn side(key: &str) -> Option<usize> {
    let key = key.to_lowercase().replace('_', "");
    let name = ["child", "node", "subtree", "tree"].iter().find_map(|it| key.strip_suffix(it));
    [["l", "left"], ["r", "right"]].iter().position(|it| it.contains(&name.unwrap_or(&key)))
}

fn sides<'a>(groups: &Groups<'a>, group: &Group) -> Vec<(usize, Item<'a>)> {
    groups.fields(group).into_iter().filter_map(|(key, item)| Some((side(key)?, item))).collect()
}

impl Keyed {
    /// `None` if each node has `left` and then `right`, so that the places tell as much as the keys.
    pub(super) fn learn(texts: &[Groups<'_>]) -> Option<Self> {
        let nodes = texts.iter().flat_map(|text| text.all.iter().map(|it| sides(text, it)));
        let nodes: Vec<_> = nodes.collect();
        let has_atoms = nodes.iter().flatten().any(|it| matches!(it.1, Item::Atom(_)));
        if !has_atoms && nodes.iter().any(|it| it.len() == 1) {
            return Some(Self::Nothing);
        }
        let is_turned = nodes.iter().any(|it| matches!(it[..], [(1, _), (0, _)]));
        is_turned.then_some(if has_atoms { Self::Atom } else { Self::Record })
    }

    /// `None` for an empty tree, and for a subtree whose key is left out.
    pub(super) fn subtrees<'a>(
        self,
        groups: &Groups<'a>,
        item: Item<'a>,
    ) -> Result<Option<[Option<Item<'a>>; 2]>, Fault> {
        let item = groups.unwrapped(item);
        let found = groups.group(item).map(|it| sides(groups, it));
        Ok(Some(match (found.as_deref(), self) {
            (None, Self::Atom) | (Some([]), Self::Record) => return Ok(None),
            (Some(&[(0, left), (1, right)] | &[(1, right), (0, left)]), _) => {
                [Some(left), Some(right)]
            }
            (Some([]), Self::Nothing) => [None, None],
            (Some(&[(0, left)]), Self::Nothing) => [Some(left), None],
            (Some(&[(_, right)]), Self::Nothing) => [None, Some(right)],
            _ => {
                let reason = "expected a node with `left` and `right`, as the others have";
                return Err(Fault::misspelt(groups.start(item), reason));
            }
        }))
    }
}
