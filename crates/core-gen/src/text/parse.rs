//! Reading the families' own text forms.

use std::fmt;

use crate::__private::{Entries, Steps};
use crate::Step;

/// Why a text is not an object. `E` says why a well-spelt one is invalid.
///
/// ```
/// let error = "(2,0,x)".parse::<core_gen::OrderedTree>().unwrap_err();
/// assert_eq!(error.to_string(), "column 6: expected a number, found 'x'");
/// assert_eq!(error.offset(), 5);
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError<E> {
    /// The text is not spelt as the family's text form.
    #[non_exhaustive]
    Syntax {
        /// Where, from 0.
        offset: usize,
        /// What could stand there.
        expected: &'static str,
        /// What does, or `None` at the end of the text.
        found: Option<char>,
    },
    /// The text is well spelt, but what it describes is not an object.
    #[non_exhaustive]
    Invalid {
        /// Where, from 0.
        offset: usize,
        /// Why.
        error: E,
    },
}

impl<E> ParseError<E> {
    #[doc(hidden)]
    pub fn invalid(offset: usize, error: E) -> Self {
        Self::Invalid { offset, error }
    }

    /// Where the fault is, from 0. All before it is ASCII, so this counts bytes and characters.
    pub fn offset(&self) -> usize {
        match self {
            Self::Syntax { offset, .. } | Self::Invalid { offset, .. } => *offset,
        }
    }

    /// The message without its column.
    pub fn reason(&self) -> String
    where
        E: fmt::Display,
    {
        match self {
            Self::Syntax { expected, found: Some(found), .. } => {
                format!("expected {expected}, found {found:?}")
            }
            Self::Syntax { expected, .. } => format!("expected {expected}, but the text ends"),
            Self::Invalid { error, .. } => error.to_string(),
        }
    }
}

impl<E: fmt::Display> fmt::Display for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "column {}: {}", self.offset() + 1, self.reason())
    }
}

impl<E: std::error::Error> std::error::Error for ParseError<E> {}

/// Reads tokens, with any ASCII white space between them.
#[doc(hidden)]
#[derive(Debug, Clone)]
pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

#[doc(hidden)]
impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// Where the next token starts.
    #[inline]
    pub fn offset(&mut self) -> usize {
        let rest = &self.text.as_bytes()[self.at..];
        self.at += rest.iter().take_while(|byte| byte.is_ascii_whitespace()).count();
        self.at
    }

    #[inline]
    pub fn is_done(&mut self) -> bool {
        self.offset() == self.text.len()
    }

    #[inline]
    pub fn eat(&mut self, token: u8) -> bool {
        let found = self.text.as_bytes().get(self.offset()) == Some(&token);
        self.at += usize::from(found);
        found
    }

    pub fn unexpected<E>(&mut self, expected: &'static str) -> ParseError<E> {
        let offset = self.offset();
        ParseError::Syntax { offset, expected, found: self.text[offset..].chars().next() }
    }

    #[inline]
    pub fn expect<E>(&mut self, token: u8, expected: &'static str) -> Result<(), ParseError<E>> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    #[inline]
    pub fn number<E>(&mut self) -> Result<u32, ParseError<E>> {
        let start = self.offset();
        // Nearly every number has one digit or two.
        let (number, len) = match self.text.as_bytes()[start..] {
            [ones @ b'0'..=b'9', ..b'0' | b':'.., ..] => (ones - b'0', 1),
            [tens @ b'0'..=b'9', ones @ b'0'..=b'9', ..b'0' | b':'.., ..] => {
                (10 * (tens - b'0') + (ones - b'0'), 2)
            }
            _ => return self.long_number(),
        };
        self.at += len;
        Ok(number.into())
    }

    fn long_number<E>(&mut self) -> Result<u32, ParseError<E>> {
        let rest = &self.text[self.offset()..];
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        let Ok(number) = digits.parse() else {
            let expected = if digits.is_empty() { "a number" } else { "a number below 2^32" };
            return Err(self.unexpected(expected));
        };
        self.at += digits.len();
        Ok(number)
    }

    /// Reads a list in `brackets`, with commas between the items that `item` reads.
    #[inline]
    pub fn list<E>(
        &mut self,
        brackets: [u8; 2],
        mut item: impl FnMut(&mut Self) -> Result<(), ParseError<E>>,
    ) -> Result<(), ParseError<E>> {
        let [opening, closing] = match brackets[0] {
            b'{' => ["`{`", "`,` or `}`"],
            _ => ["`[`", "`,` or `]`"],
        };
        self.expect(brackets[0], opening)?;
        if self.eat(brackets[1]) {
            return Ok(());
        }
        loop {
            item(self)?;
            if !self.eat(b',') {
                return self.expect(brackets[1], closing);
            }
        }
    }

    #[inline]
    pub fn entry<E>(&mut self, entries: &mut Entries) -> Result<(), ParseError<E>> {
        self.number().map(|number| entries.push(number as usize))
    }

    /// `error`, placed at the number with this index among the numbers of the text, or else at its start.
    pub fn blame<E>(&self, index: Option<usize>, error: E) -> ParseError<E> {
        let mut numbers =
            self.text.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty());
        let number = index.and_then(|index| numbers.nth(index));
        let start = number.unwrap_or(self.text.trim_ascii_start());
        ParseError::Invalid { offset: start.as_ptr().addr() - self.text.as_ptr().addr(), error }
    }

    pub fn end<E>(&mut self) -> Result<(), ParseError<E>> {
        if self.is_done() { Ok(()) } else { Err(self.unexpected("the end of the text")) }
    }
}

/// Reads a word over the letters `[up, down]`, or `ε`, and hands its steps to `build`.
/// `index_of` tells which step an error is about.
#[doc(hidden)]
pub fn parse_letters<T, E>(
    text: &str,
    [up, down]: [u8; 2],
    expected: &'static str,
    build: impl FnOnce(Steps) -> Result<T, E>,
    index_of: impl FnOnce(&E) -> Option<usize>,
) -> Result<T, ParseError<E>> {
    let body = text.trim_ascii_start();
    let start = text.len() - body.len();
    let body = match body.trim_ascii_end() {
        "ε" => "",
        letters => letters,
    };
    if let Some(at) = body.bytes().position(|byte| (byte != up) & (byte != down)) {
        let found = body[at..].chars().next();
        return Err(ParseError::Syntax { offset: start + at, expected, found });
    }
    let mut steps = Steps::from_elem(Step::Down, body.len());
    for (step, byte) in steps.iter_mut().zip(body.bytes()) {
        *step = if byte == up { Step::Up } else { Step::Down };
    }
    build(steps).map_err(|error| {
        let offset = start + index_of(&error).unwrap_or(body.len());
        ParseError::Invalid { offset, error }
    })
}
