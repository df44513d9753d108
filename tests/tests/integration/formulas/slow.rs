//! Random formulas, each made together with a function that evaluates it from the manual's definitions.

use std::collections::HashMap;
use std::rc::Rc;

use catalan_families::rand::RngExt;
use catalan_families::*;
use itertools::Itertools;

type Value = Rc<dyn Fn(&Scope<'_>) -> Option<i128>>;
type Variables = HashMap<&'static str, i128>;

/// An object, and inside an aggregate the variables of one of its places.
pub(super) struct Scope<'a>(pub &'a Object, pub &'a Variables);

/// A formula's text, how tightly its outermost operator binds, and its value, which is `None` after a
/// division by zero.
#[derive(Clone)]
pub(super) struct Made {
    pub text: String,
    binding: u8,
    value: Value,
}

impl Made {
    fn new(
        text: String,
        binding: u8,
        value: impl Fn(&Scope<'_>) -> Option<i128> + 'static,
    ) -> Self {
        Self { text, binding, value: Rc::new(value) }
    }

    pub(super) fn of(&self, object: &Object) -> Option<i128> {
        (self.value)(&Scope(object, &Variables::new()))
    }

    /// The text, with brackets only if Python needs them.
    fn within(&self, binding: u8) -> String {
        if self.binding >= binding { self.text.clone() } else { format!("({})", self.text) }
    }
}

fn letters(word: &DyckWord) -> String {
    word.steps().iter().map(|&it| if it == Step::Up { 'U' } else { 'D' }).collect()
}

fn height(prefix: &str) -> i128 {
    2 * prefix.matches('U').count() as i128 - prefix.len() as i128
}

/// Adds the nodes in preorder of the tree whose root's subtrees `children` makes. Gives the root.
fn add_node(
    nodes: &mut Vec<Variables>,
    depth: i128,
    children: impl FnOnce(&mut Vec<Variables>) -> Vec<Option<Variables>>,
) -> Variables {
    let at = nodes.len();
    nodes.push(Variables::new());
    let slots = children(nodes);
    let all = |name: &'static str| slots.iter().flatten().map(move |it| it[name]);
    let size = |side: usize| slots.get(side).and_then(Option::as_ref).map_or(0, |it| it["size"]);
    nodes[at] = Variables::from([
        ("degree", all("size").count() as i128),
        ("depth", depth),
        ("size", 1 + all("size").sum::<i128>()),
        ("height", all("height").max().map_or(0, |it| it + 1)),
        ("leaves", all("leaves").sum::<i128>().max(1)),
        ("left", size(0)),
        ("right", size(1)),
    ]);
    nodes[at].clone()
}

fn ordered(nodes: &mut Vec<Variables>, tuple: &[u32], depth: i128) -> Option<Variables> {
    let degree = tuple[nodes.len()];
    Some(add_node(nodes, depth, |nodes| {
        (0..degree).map(|_| ordered(nodes, tuple, depth + 1)).collect()
    }))
}

/// The word of a binary tree is U, the left subtree, D and the right subtree.
fn binary(nodes: &mut Vec<Variables>, word: &str, depth: i128) -> Option<Variables> {
    let end = (1..=word.len()).find(|&it| height(&word[..it]) == 0)?;
    let sides = [&word[1..end - 1], &word[end..]];
    Some(add_node(nodes, depth, |nodes| sides.map(|it| binary(nodes, it, depth + 1)).into()))
}

fn is_binary(family: FamilyKind) -> bool {
    [FamilyKind::BinaryTree, FamilyKind::Triangulation].contains(&family)
}

fn places(object: &Object, name: &str) -> Vec<Variables> {
    let mut nodes = Vec::new();
    let word = match object.family() {
        FamilyKind::Tree => letters(&Code::Contour.encode(&object.to_tree())),
        _ => letters(object.as_dyck_word()),
    };
    let is_run = |start: usize, end: usize, letter: char| {
        word[start..end].chars().all(|it| it == letter)
            && !word[..start].ends_with(letter)
            && !word[end..].starts_with(letter)
    };
    let is_place = |&[start, end]: &[usize; 2]| match name {
        "rise" => is_run(start, end, 'U'),
        "fall" => is_run(start, end, 'D'),
        pattern => word[start..end] == *pattern,
    };
    match name {
        "node" if is_binary(object.family()) => drop(binary(&mut nodes, &word, 0)),
        "node" => drop(ordered(&mut nodes, object.to_tree().tuple(), 0)),
        _ => nodes.extend((0..=word.len()).array_combinations().filter(is_place).map(
            |[start, end]| {
                let (h, i, len) = (height(&word[..start]), start as i128, (end - start) as i128);
                Variables::from([("h", h), ("i", i), ("len", len)])
            },
        )),
    }
    nodes
}

fn apply(operator: &str, left: i128, right: i128) -> Option<i128> {
    let floor = || {
        Some(left.checked_div(right)? - i128::from(left % right != 0 && (left < 0) != (right < 0)))
    };
    Some(match operator {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "//" => floor()?,
        "%" => left - floor()? * right,
        "<" => (left < right).into(),
        "<=" => (left <= right).into(),
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        ">=" => (left >= right).into(),
        _ => (left > right).into(),
    })
}

pub(super) struct Maker {
    pub family: FamilyKind,
    pub rng: SeededRng,
    /// Whether a statistic that only listing can answer may be used.
    pub any_statistic: bool,
}

impl Maker {
    pub(super) fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.random_range(0..choices.len())].clone()
    }

    fn number(&mut self) -> Made {
        let number = self.pick(&[0, 1, 1, 2, 2, 3, 3, 4, 7]);
        Made::new(number.to_string(), 9, move |_| Some(number))
    }

    /// A name or an aggregate. Inside an aggregate, `names` are the variables.
    fn input(&mut self, names: &[&'static str]) -> Made {
        let statistics = self.family.statistic_names();
        match self.rng.random_range(0..12) {
            0 => Made::new("n".into(), 9, |it| Some(it.0.size() as i128)),
            _ if !names.is_empty() => {
                let name = self.pick(names);
                Made::new(name.into(), 9, move |it| Some(it.1[name]))
            }
            1..=4 if self.any_statistic => {
                let at = self.rng.random_range(0..statistics.len());
                Made::new(statistics[at].replace('-', "_"), 9, move |it| {
                    Some(it.0.statistics()[at].into())
                })
            }
            _ => self.aggregate(),
        }
    }

    fn aggregate(&mut self) -> Made {
        let pattern: String =
            (0..self.pick(&[1, 2, 2, 3, 4, 5])).map(|_| self.pick(&['U', 'D'])).collect();
        let name = self.pick(&[&pattern[..], &pattern, "rise", "fall", "node", "node"]).to_owned();
        let of_nodes = ["degree", "depth", "size", "height", "leaves", "left", "right"];
        let names = match &name[..] {
            "node" => &of_nodes[..if is_binary(self.family) { 7 } else { 5 }],
            _ => &["h", "i", "len"],
        };
        let kind = self.pick(&["count", "count", "sum", "max", "min", "first", "last"]);
        let value = (kind != "count").then(|| self.expression(names, 2));
        let condition = self.pick(&[true, false]).then(|| self.condition(names, 1));
        let text = format!(
            "{kind}({}{name}{})",
            value.iter().map(|it| format!("{} for ", it.text)).join(""),
            condition.iter().map(|it| format!(" if {}", it.text)).join("")
        );
        Made::new(text, 9, move |&Scope(object, _)| {
            let mut values = Vec::new();
            for variables in places(object, &name) {
                let at = |made: &Option<Made>| {
                    made.as_ref().map_or(Some(1), |it| (it.value)(&Scope(object, &variables)))
                };
                if at(&condition)? != 0 {
                    values.push(at(&value)?);
                }
            }
            let mut values = values.into_iter();
            let picked = match kind {
                "max" => values.max(),
                "min" => values.min(),
                "first" => values.next(),
                "last" => values.next_back(),
                _ => Some(values.sum()),
            };
            Some(picked.unwrap_or(0))
        })
    }

    /// The right side of an operator, which is most often a number.
    fn operand(&mut self, names: &[&'static str], depth: u32) -> Made {
        if self.rng.random_ratio(3, 5) { self.number() } else { self.expression(names, depth) }
    }

    pub(super) fn expression(&mut self, names: &[&'static str], depth: u32) -> Made {
        let Some(depth) = depth.checked_sub(1) else { return self.input(names) };
        let left = self.expression(names, depth);
        match self.pick(&[
            "", "", "", "", "+", "-", "-", "*", "//", "%", "%", "abs", "negate", "swap", "truth",
        ]) {
            "" => left,
            "truth" => self.condition(names, depth),
            "abs" => Made::new(format!("abs({})", left.text), 9, move |it| {
                (left.value)(it).map(i128::abs)
            }),
            "negate" => {
                Made::new(format!("-{}", left.within(7)), 7, move |it| Some(-(left.value)(it)?))
            }
            operator => {
                let right = self.operand(names, depth);
                let (operator, left, right) = match operator {
                    "swap" => (self.pick(&["-", "*", "//"]), right, left),
                    _ => (operator, left, right),
                };
                let binding = if "+-".contains(operator) { 5 } else { 6 };
                let text =
                    format!("{} {operator} {}", left.within(binding), right.within(binding + 1));
                Made::new(text, binding, move |it| {
                    apply(operator, (left.value)(it)?, (right.value)(it)?)
                })
            }
        }
    }

    pub(super) fn condition(&mut self, names: &[&'static str], depth: u32) -> Made {
        let inner = depth.saturating_sub(1);
        match self.pick(&["", "", "", "", "and", "or", "not", "bare"]) {
            "bare" => self.expression(names, inner),
            "not" if depth > 0 => {
                let inner = self.condition(names, inner);
                Made::new(format!("not {}", inner.within(3)), 3, move |it| {
                    Some(((inner.value)(it)? == 0).into())
                })
            }
            operator @ ("and" | "or") if depth > 0 => {
                let [left, right] = [(); 2].map(|()| self.condition(names, inner));
                let binding = if operator == "or" { 1 } else { 2 };
                let text = format!("{} {operator} {}", left.within(binding), right.within(binding));
                Made::new(text, binding, move |it| match (left.value)(it)? {
                    value if (value != 0) == (operator == "or") => Some(value),
                    _ => (right.value)(it),
                })
            }
            _ => {
                let first = self.expression(names, depth.min(1));
                let link = |maker: &mut Self| {
                    (maker.pick(&["<", "<=", "==", "!=", ">=", ">"]), maker.operand(names, inner))
                };
                let links = (0..self.pick(&[1, 1, 1, 1, 2])).map(|_| link(self)).collect_vec();
                let text = first.within(5)
                    + &links.iter().map(|it| format!(" {} {}", it.0, it.1.within(5))).join("");
                Made::new(text, 4, move |it| {
                    let mut left = (first.value)(it)?;
                    for (operator, right) in &links {
                        let right = (right.value)(it)?;
                        if apply(operator, std::mem::replace(&mut left, right), right)? == 0 {
                            return Some(0);
                        }
                    }
                    Some(1)
                })
            }
        }
    }
}
