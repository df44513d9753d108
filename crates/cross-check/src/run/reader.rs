//! Reading a program's objects, in one notation for all sizes.

use std::io::{Cursor, Read};

use catalan_families::FamilyKind;
use catalan_notation::{Notation, Objects, ReadError, ReadOptions};

/// From this semilength on, a listing tells any two notations apart that read differently.
const TELLING: usize = 3;

pub(super) struct Reader {
    options: ReadOptions,
    family: FamilyKind,
    /// The notation in which the program is fed, if it is.
    fed: Option<Notation>,
    /// The note that names the notation, from the size that settled it.
    settled: Option<Vec<String>>,
}

impl Reader {
    pub(super) fn new(options: ReadOptions, family: FamilyKind, fed: Option<Notation>) -> Self {
        Self { options, family, fed, settled: None }
    }

    pub(super) fn objects<'a>(
        &mut self,
        semilength: usize,
        output: &'a mut dyn Read,
    ) -> Result<Objects<'a>, ReadError> {
        let mut head = Vec::new();
        output.take(1 << 16).read_to_end(&mut head)?;
        let mut options = self.options.clone().size(semilength + self.family.min_size());
        // A program prints the smallest objects as blank lines, which a file would not.
        if semilength <= 1 && options.objects(&head[..]).is_ok_and(|mut rows| rows.next().is_none())
        {
            let lines = head.split_inclusive(|&byte| byte == b'\n');
            head = lines
                .flat_map(|line| if line.trim_ascii().is_empty() { b"''\n" } else { line })
                .copied()
                .collect();
        }
        // A program that answers in the letters that it was fed does not exchange their meanings.
        let is_mirrored = |mirror: Notation| {
            options.objects(&head[..]).is_ok_and(|rows| rows.notation() == mirror)
        };
        let fed = self.fed.filter(|_| options.named_notation().is_none());
        if let Some(fed) = fed.filter(|fed| fed.mirror().is_some_and(is_mirrored)) {
            options = options.notation(fed);
        }
        let rows = options.objects(Cursor::new(head).chain(output))?;
        if semilength >= TELLING && self.settled.is_none() {
            let notation = rows.notation();
            let is_noted = options.named_notation().is_none()
                && notation != Notation::default_for(self.family);
            let note = format!("read as `{notation}` ({})", notation.description());
            self.settled = Some(Vec::from_iter(is_noted.then_some(note)));
            self.options = self.options.clone().notation(notation);
        }
        Ok(rows)
    }

    pub(super) fn notes(&self, rows: &Objects<'_>) -> Vec<String> {
        itertools::Itertools::unique(self.settled.iter().flatten().cloned().chain(rows.notes()))
            .collect()
    }
}
