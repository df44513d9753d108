//! Binary trees as pairs, products and level orders.

use catalan_families::{BinaryTree, DyckWord, Family, FamilyKind, Object, Step};
use itertools::Itertools;

use super::items::Items;
use super::{Fault, Span, is_null, whole};
use crate::Notation;

pub(super) fn write(notation: Notation, object: &Object) -> String {
    match notation {
        Notation::Product => {
            let (mut product, mut factors) = (String::new(), 0..=u32::MAX);
            for mark in object.to_string().chars() {
                match (mark, (mark == '.').then(|| factors.next()).flatten()) {
                    (_, Some(factor)) if object.size() < 26 => {
                        product.push((b'a' + factor as u8).into())
                    }
                    (_, Some(factor)) => product += &format!("x{factor}"),
                    ('[', _) => product.push('('),
                    (']', _) => product.push(')'),
                    _ => {}
                }
            }
            product
        }
        Notation::LevelOrder => {
            let tree = BinaryTree::from_dyck_word(object.as_dyck_word().clone());
            let children = tree.child_pairs().collect_vec();
            let below = tree.level_order().flat_map(|node| children[node]);
            let (mut entries, mut nodes) = (Vec::new(), 0);
            for place in [Some(0)].into_iter().chain(below) {
                if nodes == children.len() {
                    break;
                }
                nodes += usize::from(place.is_some());
                entries.push(place.map(|_| nodes));
            }
            let entries =
                entries.iter().map(|it| it.map_or("null".to_owned(), |it| it.to_string()));
            format!("[{}]", entries.format(","))
        }
        _ => object.to_string().replace(',', ", "),
    }
}

pub(super) fn parse(notation: Notation, span: Span<'_>) -> Result<Object, Fault> {
    let steps = match notation {
        Notation::Product => parse_product(span)?,
        Notation::LevelOrder => parse_level_order(span)?,
        _ => parse_pairs(span)?,
    };
    let word = DyckWord::new(steps).map_err(|error| Fault::invalid(span.start, error))?;
    Ok(Object::from_dyck_word(FamilyKind::BinaryTree, word))
}

/// Reads `open` left `between` right `close` down to the leaves, as U left D right.
fn parse_nodes<'a>(
    rest: &mut Span<'a>,
    [open, close]: [&str; 2],
    between: impl Fn(&mut Span<'a>) -> Result<(), Fault>,
    leaf: impl Fn(&mut Span<'a>) -> Result<(), Fault>,
) -> Result<Vec<Step>, Fault> {
    let closing = format!("`{close}` after a node's two subtrees");
    // For each open node, whether its right subtree has begun.
    let (mut steps, mut nodes): (Vec<Step>, Vec<bool>) = (Vec::new(), Vec::new());
    loop {
        while rest.eat(open) {
            steps.push(Step::Up);
            nodes.push(false);
        }
        leaf(rest)?;
        while nodes.pop_if(|in_right| *in_right).is_some() {
            rest.expect(close, &closing)?;
        }
        let Some(in_right) = nodes.last_mut() else { return Ok(steps) };
        between(rest)?;
        steps.push(Step::Down);
        *in_right = true;
    }
}

fn parse_pairs(mut rest: Span<'_>) -> Result<Vec<Step>, Fault> {
    let between = |rest: &mut Span<'_>| rest.expect(",", "`,` and a right subtree");
    let is_nested = rest.text.starts_with('[');
    let steps = parse_nodes(&mut rest, ["[", "]"], between, |rest| {
        let before = *rest;
        let is_empty = rest.eat(".") || is_nested && is_null(rest.take(char::is_alphabetic).text);
        if is_empty { Ok(()) } else { Err(Fault::expected("`[` or `.`", before)) }
    })?;
    rest.finish().map(|()| steps)
}

fn parse_product(mut rest: Span<'_>) -> Result<Vec<Step>, Fault> {
    let times = |rest: &mut Span<'_>| {
        ["*", "·", "×"].iter().any(|sign| rest.eat(sign));
        Ok(())
    };
    let factor = |rest: &mut Span<'_>| {
        let name = rest.text.chars().next().filter(|letter| letter.is_alphabetic());
        *rest =
            rest.skip(name.ok_or_else(|| Fault::expected("`(` or a factor", *rest))?.len_utf8());
        rest.take(|it| it.is_ascii_digit() || it == '_');
        Ok(())
    };
    let mut steps = parse_nodes(&mut rest, ["(", ")"], times, factor)?;
    // The outermost brackets may be left out.
    if !rest.text.is_empty() {
        times(&mut rest)?;
        let right = parse_nodes(&mut rest, ["(", ")"], times, factor)?;
        steps = [&[Step::Up], &steps[..], &[Step::Down], &right].concat();
    }
    rest.finish().map(|()| steps)
}

/// Any list of numbers is a level order, so it takes a null or the numbers 1 to n to mean one.
pub(super) fn is_level_order<'a>(spans: impl Iterator<Item = Span<'a>> + Clone) -> bool {
    let entries = |span: Span<'a>| Items::new(span).map_while(Result::ok).map(|item| item.text);
    let counts_up = |span: Span<'a>| {
        entries(span).map(whole).sorted().zip(1..).all(|(entry, number)| entry == Some(number))
    };
    spans.clone().any(|span| entries(span).skip(1).any(is_null)) || spans.clone().all(counts_up)
}

fn parse_level_order(span: Span<'_>) -> Result<Vec<Step>, Fault> {
    // The node in each place. The root has place 0, and node i's children 2i + 1 and 2i + 2.
    let (mut places, mut nodes): (Vec<Option<u32>>, u32) = (Vec::new(), 0);
    for item in Items::new(span) {
        let item = item?;
        let is_node = !is_null(item.text);
        let is_letter = item.text.len() == 1 && item.text.starts_with(char::is_alphabetic);
        if is_node && !is_letter && whole(item.text).is_none() {
            return Err(Fault::expected("a value or `null`", item));
        }
        if places.len() > 2 * nodes as usize || places.is_empty() && !is_node {
            return Err(Fault::invalid(
                item.start,
                "no node is left to be the parent of this entry",
            ));
        }
        places.push(is_node.then_some(nodes));
        nodes += u32::from(is_node);
    }
    let (mut steps, mut waiting) = (Vec::new(), vec![0]);
    while let Some(place) = waiting.pop() {
        let node = places.get(place).copied().flatten().map(|node| node as usize);
        steps.push(if node.is_some() { Step::Up } else { Step::Down });
        waiting.extend(node.into_iter().flat_map(|node| [2 * node + 2, 2 * node + 1]));
    }
    steps.pop();
    Ok(steps)
}
