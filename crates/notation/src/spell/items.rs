//! Pieces of a text that remember their place, and flat lists of them.

use std::ops::Range;

use super::Fault;

pub(crate) const QUOTES: [char; 2] = ['"', '\''];

pub(crate) const OPENERS: [char; 3] = ['(', '[', '{'];
pub(crate) const CLOSERS: [char; 3] = [')', ']', '}'];

/// The bracket that closes one of the [`OPENERS`].
pub(crate) fn closer_of(opener: char) -> char {
    match opener {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

/// A piece of a text, and the byte at which it starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Span<'a> {
    pub(crate) text: &'a str,
    pub(crate) start: usize,
}

impl<'a> Span<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, start: 0 }
    }

    pub(crate) fn end(self) -> usize {
        self.start + self.text.len()
    }

    pub(crate) fn slice(self, range: Range<usize>) -> Self {
        Self { start: self.start + range.start, text: &self.text[range] }
    }

    pub(crate) fn skip(self, bytes: usize) -> Self {
        self.slice(bytes..self.text.len())
    }

    pub(crate) fn trim_start(self, is_trimmed: impl Fn(char) -> bool) -> Self {
        self.skip(self.text.len() - self.text.trim_start_matches(is_trimmed).len())
    }

    pub(crate) fn trim(self) -> Self {
        Self { text: self.text.trim_end(), ..self }.trim_start(char::is_whitespace)
    }

    /// Takes `token` and the white space after it.
    pub(super) fn eat(&mut self, token: &str) -> bool {
        let found = self.text.starts_with(token);
        if found {
            *self = self.skip(token.len()).trim_start(char::is_whitespace);
        }
        found
    }

    pub(super) fn expect(&mut self, token: &str, expected: &str) -> Result<(), Fault> {
        if self.eat(token) { Ok(()) } else { Err(Fault::expected(expected, *self)) }
    }

    /// Takes the characters that `belongs` accepts, and the white space after them.
    pub(super) fn take(&mut self, belongs: impl Fn(char) -> bool) -> Self {
        let rest = self.trim_start(belongs);
        let taken = self.slice(0..rest.start - self.start);
        *self = rest.trim_start(char::is_whitespace);
        taken
    }

    pub(super) fn finish(self) -> Result<(), Fault> {
        if self.text.is_empty() {
            Ok(())
        } else {
            Err(Fault::expected("the end of the object", self))
        }
    }

    /// What is between the text's first and last character, if those are a pair of brackets.
    pub(crate) fn inside(self) -> Option<Self> {
        let is_pair =
            matches!(self.text.as_bytes(), [b'(', .., b')'] | [b'[', .., b']'] | [b'{', .., b'}']);
        is_pair.then(|| self.slice(1..self.text.len() - 1).trim())
    }

    /// The text between the outer brackets, if the first bracket stays open up to the last.
    pub(crate) fn enclosed(self) -> Option<Self> {
        let step = |depth: usize, it: char| {
            (depth + usize::from(OPENERS.contains(&it))).checked_sub(CLOSERS.contains(&it).into())
        };
        self.inside().filter(|it| it.text.chars().try_fold(0, step) == Some(0))
    }

    /// What is between the text's first and last character, if those are the only quotes of their kind.
    pub(super) fn quoted(self) -> Option<Self> {
        let inner = QUOTES.iter().find_map(|&it| {
            self.text.strip_prefix(it)?.strip_suffix(it).filter(|inner| !inner.contains(it))
        });
        inner.map(|it| self.slice(1..1 + it.len()))
    }

    /// Without trailing separators, quotes round the whole, or a constructor such as `array([…])`.
    pub(crate) fn bare(self, keep_semicolon: bool) -> Self {
        let is_trailing =
            |it: char| it.is_whitespace() || it == ',' || it == ';' && !keep_semicolon;
        let tidy =
            |span: Self| Self { text: span.text.trim_end_matches(is_trailing), ..span }.trim();
        let mut span = tidy(self);
        // Prolog ends each answer with ` ;`, and the last with a full stop.
        if let [.., b')' | b']', b'.'] | [.., b']', b' ', b';'] = span.text.as_bytes() {
            span = tidy(span.slice(0..span.text.len() - 1));
        }
        span = span.skip(span.text.starts_with("b'").into());
        span = span.quoted().map_or(span, tidy);
        let call = span.trim_start(|it| it.is_ascii_alphabetic() || it == '.');
        let name = &span.text[..call.start - span.start];
        let is_call = !name.is_empty()
            && matches!(
                call.text.as_bytes(),
                [b'(', b'[', .., b']', b')'] | [b'(', b'{', .., b'}', b')']
            );
        // A name that comes again within is a node's.
        call.inside().filter(|it| is_call && !it.text.contains(&format!("{name}("))).unwrap_or(span)
    }
}

/// Whether `word` is some language's name for nothing.
pub(crate) fn is_null(word: &str) -> bool {
    ["null", "none", "nil", "nan", "na", "undefined"].iter().any(|it| word.eq_ignore_ascii_case(it))
}

/// Whether `text` has the mark that Node, NumPy, pandas or Prolog puts for what it leaves out.
pub(crate) fn is_abridged(text: &str) -> bool {
    let is_edge = |it: char| it.is_whitespace() || ",|()[]".contains(it);
    let mut words = text.split(is_edge).filter(|it| !it.is_empty()).peekable();
    // In brackets, two dots are the empty subtrees of a node.
    let is_dots =
        |word: &&str| ["...", "…", "⋮"].contains(word) || *word == ".." && !text.contains(OPENERS);
    let is_leading = words.peek().is_some_and(is_dots) && {
        let rest = text.trim_start_matches(|it| is_edge(it) || ".…⋮".contains(it));
        !rest.contains(char::is_alphabetic) || rest.contains(" more item")
    };
    is_leading
        || ["[Object]", "[Array]", "Node]", ", ...", ",...", "|..."]
            .iter()
            .any(|it| text.contains(it))
        || text.contains(" ... ") && !text.contains(char::is_alphabetic)
}

pub(super) fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, ',' | ';')
}

/// The one character that stands for a run of separators: `,`, `;`, a tab or a space.
pub(super) fn separator(gap: Span<'_>) -> Result<char, Fault> {
    let mut marks = gap.text.match_indices([',', ';']);
    match (marks.next(), marks.next()) {
        (_, Some((at, _))) => Err(Fault::misspelt(gap.start + at, "an entry is missing here")),
        (Some((at, _)), _) => Ok(gap.text.as_bytes()[at].into()),
        _ if gap.text.contains('\t') && !gap.text.contains('\n') => Ok('\t'),
        _ => Ok(' '),
    }
}

/// The entries of a flat list with one kind of separator, each without its quotes.
#[derive(Debug, Clone)]
pub(super) struct Items<'a> {
    rest: Span<'a>,
    separator: Option<char>,
}

impl<'a> Items<'a> {
    /// The list may stand in brackets.
    pub(super) fn new(span: Span<'a>) -> Self {
        Self::unbracketed(span.inside().unwrap_or(span))
    }

    pub(super) fn unbracketed(span: Span<'a>) -> Self {
        Self { rest: span, separator: None }
    }

    /// The entry, if there is just one.
    pub(super) fn only(&self) -> Option<Span<'a>> {
        let mut items = self.clone();
        items.next()?.ok().filter(|_| items.rest.text.is_empty())
    }

    /// Where the entry at `index` starts, or else where the list ends.
    pub(super) fn offset(&self, index: usize) -> usize {
        self.clone().nth(index).and_then(Result::ok).map_or(self.rest.end(), |item| item.start)
    }

    fn next_item(&mut self) -> Result<Span<'a>, Fault> {
        let after = self.rest.trim_start(|it| !is_separator(it));
        let item = self.rest.slice(0..after.start - self.rest.start);
        self.rest = after.trim_start(is_separator);
        if item.text.is_empty() {
            return Err(Fault::misspelt(item.start, "an entry is missing here"));
        }
        if !self.rest.text.is_empty() {
            let found = separator(after.slice(0..self.rest.start - after.start))?;
            if found != *self.separator.get_or_insert(found) {
                return Err(Fault::misspelt(after.start, "the separator changes here"));
            }
        }
        Ok(Span { text: item.text.trim_end_matches(QUOTES), ..item }
            .trim_start(|it| QUOTES.contains(&it)))
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Result<Span<'a>, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        (!self.rest.text.is_empty()).then(|| self.next_item())
    }
}
