//! Reading a program's objects, in one notation for all sizes.

use std::io::{Cursor, Read};

use catalan_families::{FamilyKind, Object};
use catalan_notation::{Objects, ReadError, ReadOptions};

/// From this semilength on, a listing tells any two notations apart that read differently.
pub(super) const TELLING: usize = 3;

/// The rows of an output that are searched for an object.
const ROWS_TRIED: usize = 100;

pub(super) struct Reader {
    options: ReadOptions,
    family: FamilyKind,
    /// For the semilengths below this one, whose rows are too few to show their own layout.
    small: Option<(usize, ReadOptions)>,
}

impl Reader {
    pub(super) fn new(options: ReadOptions, family: FamilyKind) -> Self {
        Self { options, family, small: None }
    }

    /// Takes the way to read from the largest of these outputs that has an object of its semilength.
    pub(super) fn settle<'a>(
        &mut self,
        outputs: impl DoubleEndedIterator<Item = (usize, &'a [u8])>,
    ) {
        for (semilength, output) in outputs.rev() {
            let Ok(mut rows) = self.at(semilength).objects(output) else { continue };
            let is_sized = |it: &Object| it.semilength() == semilength;
            if rows
                .by_ref()
                .take(ROWS_TRIED)
                .flatten()
                .any(|row| row.object.as_ref().is_ok_and(is_sized))
            {
                self.options = self.options.clone().in_notation_of(&rows);
                self.small = Some((semilength, self.options.clone().in_layout_of(&rows)));
                return;
            }
        }
    }

    fn at(&self, semilength: usize) -> ReadOptions {
        let small = self.small.as_ref().filter(|it| semilength < it.0);
        small.map_or(&self.options, |it| &it.1).clone().size(semilength + self.family.min_size())
    }

    pub(super) fn objects<'a>(
        &mut self,
        semilength: usize,
        output: &'a mut dyn Read,
    ) -> Result<Objects<'a>, ReadError> {
        let (options, mut head) = (self.at(semilength), Vec::new());
        // A program prints the smallest objects as blank lines, which a file would not.
        if semilength <= 1 {
            output.read_to_end(&mut head)?;
            if options.objects(&head[..]).is_ok_and(|mut rows| rows.next().is_none()) {
                head = quote_blank_lines(&head);
            }
        }
        let rows = options.objects(Cursor::new(head).chain(output))?;
        if semilength >= TELLING {
            self.options = self.options.clone().in_notation_of(&rows);
        }
        Ok(rows)
    }
}

fn quote_blank_lines(text: &[u8]) -> Vec<u8> {
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    lines
        .flat_map(|line| if line.trim_ascii().is_empty() { b"''\n" } else { line })
        .copied()
        .collect()
}
