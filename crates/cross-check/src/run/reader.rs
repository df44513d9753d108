//! Reading a program's objects, in one notation for all sizes.

use std::io::{Cursor, Read};

use catalan_families::FamilyKind;
use catalan_notation::{Objects, ReadError, ReadOptions};

/// From this semilength on, a listing tells any two notations apart that read differently.
const TELLING: usize = 3;

pub(super) struct Reader {
    pub(super) options: ReadOptions,
    pub(super) family: FamilyKind,
}

impl Reader {
    pub(super) fn objects<'a>(
        &mut self,
        semilength: usize,
        output: &'a mut dyn Read,
    ) -> Result<Objects<'a>, ReadError> {
        let options = self.options.clone().size(semilength + self.family.min_size());
        let mut head = Vec::new();
        // A program prints the smallest objects as blank lines, which a file would not.
        if semilength <= 1 {
            output.take(1 << 16).read_to_end(&mut head)?;
            if options.objects(&head[..]).is_ok_and(|mut rows| rows.next().is_none()) {
                head = quote_blank_lines(&head);
            }
        }
        let rows = options.objects(Cursor::new(head).chain(output))?;
        if semilength >= TELLING {
            self.options = options.continuing(&rows);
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
