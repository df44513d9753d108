//! Ordered trees as lists of numbers and as nested lists.

use catalan_families::__private::{Few, Printer};
use catalan_families::{Code, DyckWord, Object, OrderedTree, Step, StructureError, TupleError};
use itertools::Itertools;

use super::Spelt;
use crate::notation::Subject;
use crate::spell::Spelling;
use crate::spell::entries::{read_number, read_run};
use crate::spell::items::Items;
use crate::spell::{Dialect, Fault, Span, edges, is_null, lukasiewicz, newick, whole};
use crate::{Notation, WriteError};

/// What stands for the parent of the root.
const NO_PARENT: u32 = u32::MAX;

impl Spelt for OrderedTree {
    const OWN: Notation = Notation::Tuple;
    const SUBJECTS: &'static [Subject] =
        &[Subject::Tree, Subject::EitherTree, Subject::Lukasiewicz];

    fn spell(notation: Notation, object: &Object, out: &mut Printer<'_>) -> Result<(), WriteError> {
        match notation.subject() {
            _ if notation == Notation::Edges => {
                edges::print(&object.to_tree(), out);
                Ok(())
            }
            Subject::Lukasiewicz => lukasiewicz::print(notation, &object.to_tree(), out),
            _ => print(notation, object, out),
        }
    }

    fn read(spelling: &Spelling, span: Span<'_>) -> Result<Object, Fault> {
        let tree = match (spelling.notation, &spelling.dialect) {
            (Notation::Newick, _) => return newick::parse(spelling.family, span),
            (notation @ (Notation::Motzkin | Notation::KAry), _) => {
                lukasiewicz::parse(notation, span)?
            }
            (Notation::Edges, _) => edges::parse(span)?,
            (_, Dialect::Outline(outline)) => outline.parse(span)?,
            (notation, _) => parse(notation, span)?,
        };
        Ok(Object::from(&tree))
    }

    fn is_evident(spelling: &Spelling, texts: &[&str]) -> bool {
        spelling.notation.subject() != Subject::Lukasiewicz
            || lukasiewicz::is_evident(spelling.notation, texts)
    }
}

fn print(notation: Notation, tree: &Object, out: &mut Printer<'_>) -> Result<(), WriteError> {
    if let Some(word) = tree.as_dyck_word().packed() {
        return print_nodes(notation, || word.nodes(), word.semilength(), out);
    }
    let tree = tree.to_tree();
    let nodes = || {
        // For each open node, the children that have not ended.
        let mut open = Vec::new();
        tree.tuple().iter().map(move |&children| {
            open.push(children);
            let depth = open.len();
            while open.pop_if(|left| *left == 0).is_some() {
                open.last_mut().into_iter().for_each(|left| *left -= 1);
            }
            (children, (depth - open.len()) as u32)
        })
    };
    print_nodes(notation, nodes, tree.tuple().len() - 1, out)
}

/// `nodes` gives each node's child count, and the number of subtrees that end at that node.
#[inline(never)]
fn print_nodes<I: ExactSizeIterator<Item = (u32, u32)> + Clone>(
    notation: Notation,
    nodes: impl Fn() -> I,
    edges: usize,
    out: &mut Printer<'_>,
) -> Result<(), WriteError> {
    let tuple = || nodes().map(|(children, _)| children);
    let levels = |mut next: u32| {
        nodes().map(move |(_, ends)| {
            let level = next;
            next = level + 1 - ends;
            level
        })
    };
    let first = u32::from(matches!(notation, Notation::LevelsFromOne | Notation::ParentsFromOne));
    match notation {
        Notation::ShortTuple => {
            out.byte(b'(');
            out.digits(tuple().take(edges), b',');
            out.byte(b')');
        }
        Notation::Digits | Notation::ShortDigits => {
            if let Some(children) = tuple().find(|&children| children > 9) {
                return Err(WriteError::WideDigit { children });
            }
            let len = if notation == Notation::ShortDigits { edges.max(1) } else { edges + 1 };
            tuple().take(len).for_each(|digit| out.byte(b'0' + digit as u8));
        }
        Notation::Levels | Notation::LevelsFromOne => out.numbers(levels(first), b' '),
        Notation::Parents | Notation::ParentsFromOne | Notation::LabelledParents => {
            // A node's parent is the last node before it on the level above. The root's is 0 or -1.
            let last = &mut Few::from_elem(1 - first, edges + 2)[..];
            let parents = levels(0).zip(first..).map(|(level, node)| {
                last[level as usize + 1] = node;
                last[level as usize]
            });
            if first == 0 {
                out.byte(b'-');
            }
            out.numbers(parents, b' ');
        }
        Notation::Newick => {
            let mut nodes = nodes().map(|(_, ends)| ends);
            for ends in nodes.by_ref().take(edges) {
                out.repeat((b')', ends.saturating_sub(1)), [b",", b"("][usize::from(ends == 0)], 1);
            }
            nodes.for_each(|ends| out.repeat((b')', ends - 1), b";", 1));
        }
        _ => {
            let mut nodes = nodes().map(|(_, ends)| ends);
            out.byte(b'[');
            for ends in nodes.by_ref().take(edges) {
                let is_leaf = usize::from(ends > 0);
                out.repeat((b']', ends), [b"[...", b", [."][is_leaf], 1 + 2 * is_leaf);
            }
            nodes.for_each(|ends| out.repeat((b']', ends), b"", 0));
        }
    }
    Ok(())
}

fn parse(notation: Notation, span: Span<'_>) -> Result<OrderedTree, Fault> {
    if notation == Notation::Nested {
        return parse_nested(span);
    }
    let items = Items::new(span);
    let run = items.only().filter(|run| match notation {
        Notation::Tuple | Notation::ShortTuple => false,
        Notation::Digits | Notation::ShortDigits => true,
        _ => run.text.len() > 2 && run.text.bytes().all(|byte| byte.is_ascii_digit()),
    });
    let has_parents = matches!(notation, Notation::Parents | Notation::LabelledParents);
    let read = if has_parents { read_parent } else { read_number };
    let numbers: Vec<u32> = match run {
        Some(run) => read_run(run)?,
        // A lone root has no digit but its final 0.
        None if notation == Notation::ShortDigits && items.clone().next().is_none() => Vec::new(),
        None if matches!(notation, Notation::Digits | Notation::ShortDigits) => {
            return Err(Fault::expected("digits with no separator", span));
        }
        None => items.clone().map(|item| read(item?)).try_collect()?,
    };
    // A number larger than the list is long suggests that this is something else altogether.
    let len = numbers.len();
    let is_spelt = numbers.iter().all(|&it| it as usize <= len + 1 || it == NO_PARENT);
    let tree = match notation {
        Notation::Levels => from_levels(&numbers, 0),
        Notation::LevelsFromOne => from_levels(&numbers, 1),
        Notation::Parents | Notation::ParentsFromOne | Notation::LabelledParents => {
            from_parents(&numbers, notation)
        }
        Notation::ShortDigits if numbers == [0] => from_tuple(numbers, false),
        _ => from_tuple(numbers, matches!(notation, Notation::ShortTuple | Notation::ShortDigits)),
    };
    tree.map_err(|(index, reason)| {
        let in_run = run.map(|run| run.end().min(run.start + index));
        Fault { is_spelt, ..Fault::misspelt(in_run.unwrap_or_else(|| items.offset(index)), reason) }
    })
}

fn read_parent(item: Span<'_>) -> Result<u32, Fault> {
    if is_null(item.text) || whole(item.text) == Some(-1) {
        Ok(NO_PARENT)
    } else {
        read_number(item)
    }
}

/// A tree, or the entry at fault and why.
type Built = Result<OrderedTree, (usize, String)>;

fn from_tuple(mut tuple: Vec<u32>, is_short: bool) -> Built {
    let len = tuple.len();
    tuple.extend(is_short.then_some(0));
    OrderedTree::new(tuple).map_err(|error| {
        let index = if let TupleError::EndsEarly { nodes, .. } = error { nodes } else { len };
        (index, format!("{}{error}", if is_short { "with the final 0 added, " } else { "" }))
    })
}

fn from_levels(levels: &[u32], root: u32) -> Built {
    if levels.first() != Some(&root) {
        return Err((0, format!("the root must come first, at level {root}")));
    }
    let (mut tuple, mut ancestors) = (vec![0; levels.len()], vec![0_u32]);
    for (node, &level) in levels.iter().enumerate().skip(1) {
        let (least, most) = (root + 1, levels[node - 1] + 1);
        if !(least..=most).contains(&level) {
            let reason = format!("this level is {level}, but must lie in [{least}, {most}]");
            return Err((node, reason));
        }
        ancestors.truncate((level - root) as usize);
        tuple[ancestors[ancestors.len() - 1] as usize] += 1;
        ancestors.push(node as u32);
    }
    from_tuple(tuple, false)
}

fn from_parents(numbers: &[u32], notation: Notation) -> Built {
    let first = usize::from(notation == Notation::ParentsFromOne);
    let parents = numbers.iter().enumerate().map(|(node, &parent)| match parent {
        NO_PARENT => None,
        0 if node == 0 => None,
        _ => (parent as usize).checked_sub(first),
    });
    let parents = parents.collect_vec();
    let tree = match notation {
        Notation::LabelledParents => OrderedTree::from_labelled_parents(&parents).map(|it| it.0),
        _ => OrderedTree::from_parents(&parents),
    };
    tree.map_err(|error| match error {
        StructureError::TwoRoots { second, .. } => (second, "this is a second root".to_owned()),
        StructureError::NoSuchParent { node, .. } => (node, "there is no such node".to_owned()),
        StructureError::Cycle { node, .. } => {
            (node, "this node's parents run in a cycle".to_owned())
        }
        StructureError::NotPreorder { node, .. } => (
            node,
            "this node is out of preorder; only the notation `labelled-parents` allows that"
                .to_owned(),
        ),
        error => (0, error.to_string()),
    })
}

fn parse_nested(mut rest: Span<'_>) -> Result<OrderedTree, Fault> {
    // Python's tuples have commas, which a word of parentheses has not.
    let [open, close] = match rest.text.chars().next() {
        Some('{') => ["{", "}"],
        Some('(') if rest.text.contains(',') || rest.text == "()" => ["(", ")"],
        _ => ["[", "]"],
    };
    let (start, mut steps, mut depth) = (rest.start, Vec::new(), 0_usize);
    rest.expect(open, "`[`")?;
    loop {
        if rest.eat(open) {
            steps.push(Step::Up);
            depth += 1;
            continue;
        }
        rest.expect(close, "`[` or `]`")?;
        let Some(above) = depth.checked_sub(1) else { break };
        steps.push(Step::Down);
        depth = above;
        rest.eat(",");
    }
    rest.finish()?;
    let word = DyckWord::new(steps).map_err(|error| Fault::invalid(start, error))?;
    Ok(Code::Contour.decode(&word))
}
