//! From the text of a grammar to its alternatives.

use std::str::FromStr;

use itertools::Itertools;

use super::NOTHING;
use super::tokens::{is_in_word, number_len};
use crate::SyntaxError;

/// Text that a row must have.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Terminal {
    /// A word, a number or one other character.
    Literal(String),
    Label,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Symbol {
    Terminal(Terminal),
    Subtree,
    /// Any number of subtrees, with this separator between them.
    Repetition(Vec<Symbol>),
    /// White space, which is written but need not be read.
    Space,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Alternative {
    /// The byte of the grammar at which the alternative starts.
    pub(super) start: usize,
    pub(super) symbols: Vec<Symbol>,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Rules {
    pub(super) text: String,
    pub(super) alternatives: Vec<Alternative>,
    /// Whether some alternative is `ε`, so that a subtree may have no text.
    pub(super) has_empty_alternative: bool,
    pub(super) machine: super::parse::Machine,
}

impl Alternative {
    /// The subtrees that the alternative must have.
    pub(super) fn subtrees(&self) -> usize {
        self.symbols.iter().filter(|it| **it == Symbol::Subtree).count()
    }

    pub(super) fn repetitions(&self) -> usize {
        self.symbols.iter().filter(|it| matches!(it, Symbol::Repetition(_))).count()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.symbols.iter().all(|it| *it == Symbol::Space)
    }

    /// Whether the alternative lets a tree be spelt as just its one subtree is, or lets empty subtrees
    /// pile up.
    fn is_endless(&self, may_be_empty: bool) -> bool {
        let has_text =
            |symbols: &[Symbol]| symbols.iter().any(|it| matches!(it, Symbol::Terminal(_)));
        let has_no_separator =
            |it: &Symbol| matches!(it, Symbol::Repetition(gap) if !has_text(gap));
        !self.is_empty() && !has_text(&self.symbols) && (may_be_empty || self.subtrees() < 2)
            || may_be_empty && self.symbols.iter().any(has_no_separator)
    }
}

impl Rules {
    /// Whether `text` is a literal of the grammar, and so cannot be a label.
    pub(super) fn has_literal(&self, text: &str) -> bool {
        self.machine.literals().any(|it| it == text)
    }
}

impl FromStr for Rules {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        SyntaxError::check_length(text)?;
        let alternatives = alternatives(text)?;
        let has_empty_alternative = alternatives.iter().any(Alternative::is_empty);
        let refuse = |at: &Alternative, reason: &str| Err(SyntaxError::new(text, at.start, reason));
        if let Some(endless) = alternatives.iter().find(|it| it.is_endless(has_empty_alternative)) {
            let reason = "this alternative needs some text of its own, or rows would have endlessly many parses";
            return refuse(endless, reason);
        }
        let unspaced =
            |it: &&Alternative| format!("{:?}", without_spaces(&it.symbols).collect_vec());
        if let Some(again) = alternatives.iter().duplicates_by(unspaced).next() {
            return refuse(again, "this alternative stands twice");
        }
        let machine = super::parse::Machine::new(&alternatives);
        Ok(Self { text: text.to_owned(), alternatives, has_empty_alternative, machine })
    }
}

pub(super) fn without_spaces(symbols: &[Symbol]) -> impl DoubleEndedIterator<Item = &Symbol> {
    symbols.iter().filter(|it| **it != Symbol::Space)
}

fn alternatives(text: &str) -> Result<Vec<Alternative>, SyntaxError> {
    let literal = |text: &str| Symbol::Terminal(Terminal::Literal(text.to_owned()));
    let refuse = |offset: usize, reason: &str| Err(SyntaxError::new(text, offset, reason));
    let (mut found, mut open, mut at) = (Vec::new(), None::<Alternative>, 0);
    loop {
        let rest = text[at..].trim_start();
        let is_set_off = rest.len() < text.len() - at;
        at = text.len() - rest.len();
        let is_bar = (is_set_off || at == 0) && rest.split_whitespace().next() == Some("|");
        if is_bar || rest.is_empty() {
            let Some(ended) = open.take() else {
                return refuse(
                    at,
                    "an alternative is missing here: write `ε` for one with no text",
                );
            };
            found.push(ended);
            if !is_bar {
                return Ok(found);
            }
            at += 1;
            continue;
        }
        let gap = (is_set_off && open.is_some()).then_some(Symbol::Space);
        let symbols =
            &mut open.get_or_insert(Alternative { start: at, symbols: Vec::new() }).symbols;
        symbols.extend(gap);
        let escaped = rest.strip_prefix('\\');
        let token = first_token(escaped.unwrap_or(rest));
        at += token.len() + usize::from(escaped.is_some());
        match token {
            "" => return refuse(at - 1, "this backslash escapes nothing: write `\\\\` for one"),
            _ if token.trim().is_empty() => symbols.push(Symbol::Space),
            _ if token.contains(char::is_control) => {
                return refuse(at - token.len(), "a grammar has no control characters");
            }
            _ if escaped.is_some() => symbols.push(literal(token)),
            "T" => symbols.push(Symbol::Subtree),
            "_" => symbols.push(Symbol::Terminal(Terminal::Label)),
            NOTHING => {}
            "." if rest.starts_with("...") && repeated(symbols).is_some() => {
                let separator =
                    symbols.split_off(repeated(symbols).unwrap_or_default()).split_off(1);
                if separator.iter().any(|it| [")", "]", "}"].map(literal).contains(it)) {
                    let reason = "only a subtree repeats, as in `(T...)` or `(T,...)`: write `\\...` for three dots";
                    return refuse(at - 1, reason);
                }
                symbols.push(Symbol::Repetition(separator));
                at += 2;
            }
            _ => symbols.push(literal(token)),
        }
    }
}

/// The place of the last subtree, if only a separator stands after it.
fn repeated(symbols: &[Symbol]) -> Option<usize> {
    let is_separator =
        |it: &Symbol| matches!(it, Symbol::Space | Symbol::Terminal(Terminal::Literal(_)));
    symbols.iter().rposition(|it| !is_separator(it)).filter(|&at| symbols[at] == Symbol::Subtree)
}

/// The word, the negative number or the one other character that starts `text`. An underscore is
/// part of a word only within it, so `left_child` is a word and `A_` is a word and a label.
fn first_token(text: &str) -> &str {
    let len = match text.chars().next() {
        Some(first) if first.is_alphanumeric() => {
            let word = &text[..text.len() - text.trim_start_matches(is_in_word).len()];
            word.trim_end_matches('_').len()
        }
        Some(first) => number_len(text, true).unwrap_or(first.len_utf8()),
        None => 0,
    };
    &text[..len]
}
