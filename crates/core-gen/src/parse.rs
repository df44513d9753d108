//! Reading and writing the families' own text forms.

use std::fmt;

use crate::Step;

/// Why a text is not an object. `E` says why a well-spelt one is invalid.
///
/// ```
/// let error = "(2,0,x)".parse::<core_gen::OrderedTree>().unwrap_err();
/// assert_eq!(error.to_string(), "column 6: expected a number, found 'x'");
/// assert_eq!(error.offset(), 5);
/// ```
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("column {}: {}", self.offset() + 1, self.reason())]
#[non_exhaustive]
pub enum ParseError<E: fmt::Display> {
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
    Invalid {
        /// Where, from 0.
        offset: usize,
        /// Why.
        error: E,
    },
}

impl<E: fmt::Display> ParseError<E> {
    /// Where the fault is, from 0. All before it is ASCII, so this counts bytes and characters.
    pub fn offset(&self) -> usize {
        match self {
            Self::Syntax { offset, .. } | Self::Invalid { offset, .. } => *offset,
        }
    }

    /// The message without its column.
    pub fn reason(&self) -> String {
        match self {
            Self::Syntax { expected, found: Some(found), .. } => {
                format!("expected {expected}, found {found:?}")
            }
            Self::Syntax { expected, .. } => format!("expected {expected}, but the text ends"),
            Self::Invalid { error, .. } => error.to_string(),
        }
    }
}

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

    pub fn unexpected<E: fmt::Display>(&mut self, expected: &'static str) -> ParseError<E> {
        let offset = self.offset();
        ParseError::Syntax { offset, expected, found: self.text[offset..].chars().next() }
    }

    #[inline]
    pub fn expect<E: fmt::Display>(
        &mut self,
        token: u8,
        expected: &'static str,
    ) -> Result<(), ParseError<E>> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    #[inline]
    pub fn number<E: fmt::Display>(&mut self) -> Result<u32, ParseError<E>> {
        let rest = &self.text[self.offset()..];
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        let Ok(number) = digits.parse() else {
            let expected = if digits.is_empty() { "a number" } else { "a number below 2^32" };
            return Err(self.unexpected(expected));
        };
        self.at += digits.len();
        Ok(number)
    }

    pub fn end<E: fmt::Display>(&mut self) -> Result<(), ParseError<E>> {
        if self.is_done() { Ok(()) } else { Err(self.unexpected("the end of the text")) }
    }
}

/// Reads a word over the letters `[up, down]`, or `ε`, and hands its steps to `build`.
/// `index_of` tells which step an error is about.
#[doc(hidden)]
pub fn parse_letters<T, E: fmt::Display>(
    text: &str,
    [up, down]: [u8; 2],
    expected: &'static str,
    build: impl FnOnce(Vec<Step>) -> Result<T, E>,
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
    let steps = body.bytes().map(|byte| if byte == up { Step::Up } else { Step::Down }).collect();
    build(steps).map_err(|error| {
        let offset = start + index_of(&error).unwrap_or(body.len());
        ParseError::Invalid { offset, error }
    })
}

/// Collects ASCII into runs, since a call to the formatter costs more than a character.
#[doc(hidden)]
pub struct Printer<'a> {
    out: &'a mut dyn fmt::Write,
    buffer: [u8; 256],
    len: usize,
    result: fmt::Result,
}

impl fmt::Debug for Printer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Printer").finish_non_exhaustive()
    }
}

impl Printer<'_> {
    fn run(out: &mut dyn fmt::Write, print: impl FnOnce(&mut Printer<'_>)) -> fmt::Result {
        let mut printer = Printer { out, buffer: [0; 256], len: 0, result: Ok(()) };
        print(&mut printer);
        printer.flush();
        printer.result
    }

    fn flush(&mut self) {
        let text = std::str::from_utf8(&self.buffer[..self.len]).map_err(|_| fmt::Error);
        self.result = self.result.and(text).and_then(|text| self.out.write_str(text));
        self.len = 0;
    }

    #[inline]
    pub fn byte(&mut self, byte: u8) {
        if self.len == self.buffer.len() {
            self.flush();
        }
        self.buffer[self.len] = byte;
        self.len += 1;
    }

    #[inline]
    pub fn number(&mut self, number: u32) {
        if number > 9 {
            self.number(number / 10);
        }
        self.byte(b'0' + (number % 10) as u8);
    }

    pub fn letters(&mut self, steps: &[Step], [up, down]: [u8; 2]) {
        for &step in steps {
            self.byte(if step == Step::Up { up } else { down });
        }
    }
}

/// Writes what `print` prints, padded as the formatter asks.
#[doc(hidden)]
pub fn display(f: &mut fmt::Formatter<'_>, print: impl FnOnce(&mut Printer<'_>)) -> fmt::Result {
    if f.width().is_none() {
        return Printer::run(f, print);
    }
    let mut text = String::new();
    Printer::run(&mut text, print)?;
    f.pad(&text)
}
