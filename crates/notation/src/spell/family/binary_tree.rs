//! Binary trees as pairs and products, and the way to their other notations.

use catalan_families::__private::Printer;
use catalan_families::{BinaryTree, DyckWord, Family, FamilyKind, Object, Step};

use super::Spelt;
use crate::notation::Subject;
use crate::spell::Spelling;
use crate::spell::{Dialect, Fault, Span, is_null, keys, level_order, links, newick};
use crate::{Notation, WriteError};

impl Spelt for BinaryTree {
    const OWN: Notation = Notation::Brackets;
    const SUBJECTS: &'static [Subject] = &[Subject::BinaryTree, Subject::EitherTree];

    fn spell(notation: Notation, object: &Object, out: &mut Printer<'_>) -> Result<(), WriteError> {
        let (tree, mut factors) = (Self::from_dyck_word(object.as_dyck_word().clone()), 0..);
        let mut factor = || factors.next().unwrap_or_default();
        match notation {
            // The factors are letters while there are enough of those.
            Notation::Product if tree.size() < 26 => {
                tree.print_as(*b"()", b"", |out| out.byte(b'a' + factor() as u8), out);
            }
            Notation::Product => {
                let numbered = |out: &mut Printer<'_>| {
                    out.byte(b'x');
                    out.number(factor());
                };
                tree.print_as(*b"()", b"", numbered, out);
            }
            Notation::LevelOrder | Notation::FullLevelOrder => {
                level_order::print(notation, &tree, out)
            }
            Notation::PreorderKeys => keys::print(&tree, out),
            Notation::Links => links::print(&tree, out),
            Notation::Bracketed => tree.print_as(*b"()", b", ", |out| out.mark(b"None"), out),
            Notation::Newick => {
                tree.print_as(*b"()", b",", |_| (), out);
                out.byte(b';');
            }
            _ => tree.print_as(*b"[]", b", ", |out| out.byte(b'.'), out),
        }
        Ok(())
    }

    fn read(spelling: &Spelling, span: Span<'_>) -> Result<Object, Fault> {
        // A lone leaf: a word for nothing, or a letter where the leaves may have any name.
        let is_letter = span.text.len() == 1 && span.text.starts_with(char::is_alphabetic);
        let is_leaf = || {
            is_null(span.text)
                || is_letter && matches!(spelling.notation, Notation::Bracketed | Notation::Newick)
        };
        match spelling.notation {
            _ if spelling.is_smallest && is_leaf() => Ok(Object::from(&BinaryTree::empty())),
            Notation::Newick => newick::parse(spelling.family, span),
            notation => parse(notation, &spelling.dialect, span),
        }
    }
}

fn parse(notation: Notation, dialect: &Dialect, span: Span<'_>) -> Result<Object, Fault> {
    let steps = match (notation, dialect) {
        (Notation::Bracketed, _) if span.text == "." => Vec::new(),
        (_, Dialect::Bracketing(style)) => style.parse(span)?,
        (_, Dialect::Preorder) => level_order::parse_full_preorder(span)?,
        (Notation::Bracketed, _) if is_null(span.text) => Vec::new(),
        (Notation::Bracketed, _) => return Err(Fault::expected("a tree in brackets", span)),
        (Notation::Product, _) => parse_product(span)?,
        (Notation::LevelOrder, _) => level_order::parse(span, false)?,
        (Notation::FullLevelOrder, _) => level_order::parse(span, true)?,
        (Notation::PreorderKeys, _) => keys::parse(span, *dialect == Dialect::Run)?,
        (Notation::Links, _) => links::parse(span)?,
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
