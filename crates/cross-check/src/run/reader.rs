//! Reading a program's output, in one way for all sizes.

use std::io::{Cursor, Read};

use catalan_notation::{Notation, Objects, ReadError, ReadOptions};

use crate::scope::Scope;
use crate::sizes::Sizes;

/// The rows of an output that are searched for the sizes in it.
const ROWS_TRIED: usize = 10_000;

pub(super) struct Reader {
    pub(super) options: ReadOptions,
    /// Whether the output is a statistic's values, and not objects.
    is_of_values: bool,
    /// For the semilengths below this one, whose rows are too few to show their own layout.
    small: Option<(usize, ReadOptions)>,
    /// Whether the program may print every size up to the one that it is given.
    may_count_up: bool,
    scope: Scope,
    /// The semilength from which a listing tells any two notations apart.
    pub(super) telling: usize,
    /// Whether some line so far is a number.
    pub(super) has_value: bool,
}

impl Reader {
    pub(super) fn new(options: ReadOptions, scope: Scope) -> Self {
        Self {
            options,
            is_of_values: false,
            small: None,
            may_count_up: true,
            telling: scope.telling(),
            scope,
            has_value: false,
        }
    }

    pub(super) fn of_values(options: ReadOptions) -> Self {
        let scope = Scope::whole(options.family());
        Self { is_of_values: true, ..Self::new(options, scope) }
    }

    /// The output for a size may hold no smaller one.
    pub(super) fn forbid_counting_up(&mut self) {
        self.may_count_up = false;
    }

    /// Takes the way to read from the largest of these outputs that has an object of its semilength.
    ///
    /// # Errors
    /// If a larger one cannot be read, and the smaller ones may be read just by chance.
    pub(super) fn settle<'a>(
        &mut self,
        mut outputs: impl DoubleEndedIterator<Item = (usize, &'a [u8])>,
    ) -> Result<(), ReadError> {
        let options = self.options.clone();
        if self.is_of_values {
            let values = |output| options.lone_values(output).into_iter().flatten().flatten();
            self.has_value = outputs.any(|it| values(it.1).any(|it| it.1.is_ok()));
            return Ok(());
        }
        let mut refusal = None;
        for (semilength, output) in outputs.rev() {
            self.may_count_up = false;
            let mut rows = match sized(options.clone(), semilength).objects(output) {
                Ok(rows) => rows,
                Err(error @ (ReadError::Unreadable { .. } | ReadError::OtherFamily { .. }))
                    if semilength > 1 =>
                {
                    refusal = refusal.or(Some(error));
                    continue;
                }
                Err(_) => continue,
            };
            let objects = rows.by_ref().take(ROWS_TRIED).flatten().flat_map(|row| row.object);
            let present: Vec<usize> = objects.map(|it| it.semilength()).collect();
            if present.contains(&semilength) {
                self.may_count_up = semilength > 1
                    && (1..semilength).all(|it| present.contains(&it) || self.scope.lacks(it));
                let options = options.notation_of(&rows);
                self.small = Some((semilength, options.clone().layout_of(&rows)));
                let is_sure =
                    semilength > 1 && rows.notation() == Notation::default_for(options.family());
                self.options = options;
                return refusal.filter(|_| !is_sure).map_or(Ok(()), Err);
            }
        }
        refusal.map_or(Ok(()), Err)
    }

    /// The sizes that the output for `semilength` should have.
    pub(super) fn wanted(&self, semilength: usize) -> Sizes {
        if self.may_count_up {
            Sizes::UpTo(semilength)
        } else {
            Sizes::Exactly(semilength..=semilength)
        }
    }

    pub(super) fn objects<'a>(
        &mut self,
        semilength: usize,
        output: &'a mut dyn Read,
    ) -> Result<Objects<'a>, ReadError> {
        let usual = self.options.clone();
        let small = self.small.clone().filter(|it| semilength < it.0);
        let (options, mut head) =
            (sized(small.map_or(usual.clone(), |it| it.1), semilength), Vec::new());
        // A program prints the smallest objects as blank lines, which a file would not.
        if semilength <= 1 && !self.scope.lacks(semilength) {
            output.read_to_end(&mut head)?;
            if !options.objects(&head[..]).is_ok_and(|mut rows| rows.next().is_some()) {
                head = quote_blank_lines(&head);
            }
        }
        let rows = options.objects(Cursor::new(head).chain(output))?;
        if semilength >= self.telling && !self.scope.lacks(semilength) {
            self.options = usual.notation_of(&rows);
        }
        Ok(rows)
    }
}

fn sized(options: ReadOptions, semilength: usize) -> ReadOptions {
    let size = semilength + options.family().min_size();
    options.size(size)
}

fn quote_blank_lines(text: &[u8]) -> Vec<u8> {
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    lines
        .flat_map(|line| if line.trim_ascii().is_empty() { b"''\n" } else { line })
        .copied()
        .collect()
}
