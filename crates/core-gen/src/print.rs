//! Writing the families' own text forms.

use std::fmt;

use crate::Step;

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

/// Writes what `print` prints, padded or cut as the formatter asks.
#[doc(hidden)]
pub fn display(f: &mut fmt::Formatter<'_>, print: impl FnOnce(&mut Printer<'_>)) -> fmt::Result {
    if f.width().is_none() && f.precision().is_none() {
        return Printer::run(f, print);
    }
    let mut text = String::new();
    Printer::run(&mut text, print)?;
    f.pad(&text)
}
