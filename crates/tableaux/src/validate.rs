//! From rows, or their text, to a tableau.

use std::str::FromStr;

use core_gen::__private::{Entries, Scanner, Steps, checked};
use core_gen::limits::MAX_SIZE;
use core_gen::{EntryError, Family, ParseError, Step};

use crate::Tableau;

/// Why two rows are not a standard tableau. Rows and columns count from 0, and in messages from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TableauError {
    /// The entries are not 1 to 2n, each once.
    #[error(transparent)]
    Entries(#[from] EntryError),
    /// The rows are not equally long.
    #[error("the rows have {top} and {bottom} entries, but must be equally long")]
    #[non_exhaustive]
    Uneven {
        /// The length of the upper row.
        top: usize,
        /// The length of the lower row.
        bottom: usize,
    },
    /// An entry is less than the one on its left.
    #[error("row {} falls from {} to {}", .row + 1, .entries.0, .entries.1)]
    #[non_exhaustive]
    RowFalls {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        column: usize,
        /// The entry on the left, and the entry itself.
        entries: (usize, usize),
    },
    /// An entry is less than the one above it.
    #[error("column {} falls from {} to {}", .column + 1, .entries.0, .entries.1)]
    #[non_exhaustive]
    ColumnFalls {
        /// The entry's column.
        column: usize,
        /// The entry above, and the entry itself.
        entries: (usize, usize),
    },
}

impl Tableau {
    /// The tableau with these rows.
    ///
    /// # Errors
    /// If they are not equally long, the entries are not 1 to 2n, or a row or a column falls.
    pub fn new(
        top: impl IntoIterator<Item = usize>,
        bottom: impl IntoIterator<Item = usize>,
    ) -> Result<Self, TableauError> {
        let mut entries: Entries = top.into_iter().take(2 * MAX_SIZE + 1).collect();
        let columns = entries.len();
        entries.extend(bottom.into_iter().take(2 * MAX_SIZE + 1 - columns));
        Self::checked(&entries, columns)
    }

    /// The first `columns` entries are the upper row.
    fn checked(entries: &[usize], columns: usize) -> Result<Self, TableauError> {
        let (top, bottom) = entries.split_at(columns);
        if top.len() != bottom.len() && entries.len() <= 2 * MAX_SIZE {
            return Err(TableauError::Uneven { top: top.len(), bottom: bottom.len() });
        }
        EntryError::check(entries, 2 * MAX_SIZE)?;
        for (row, cells) in [top, bottom].into_iter().enumerate() {
            if let Some(column) = (1..columns).find(|&at| cells[at - 1] > cells[at]) {
                let entries = (cells[column - 1], cells[column]);
                return Err(TableauError::RowFalls { row, column, entries });
            }
        }
        if let Some(column) = (0..columns).find(|&at| top[at] > bottom[at]) {
            return Err(TableauError::ColumnFalls {
                column,
                entries: (top[column], bottom[column]),
            });
        }
        let mut steps = Steps::from_elem(Step::Down, entries.len());
        top.iter().for_each(|entry| steps[entry - 1] = Step::Up);
        Ok(Self::from_dyck_word(checked(steps).expect("each column rises")))
    }
}

impl FromStr for Tableau {
    type Err = ParseError<TableauError>;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (mut scanner, mut entries) = (Scanner::new(text), Entries::new());
        scanner.expect(b'[', "`[`")?;
        scanner.list(*b"[]", |scanner| scanner.entry(&mut entries))?;
        let columns = entries.len();
        scanner.expect(b',', "`,` and the second row")?;
        scanner.list(*b"[]", |scanner| scanner.entry(&mut entries))?;
        scanner.expect(b']', "`]` after two rows")?;
        scanner.end()?;
        Self::checked(&entries, columns).map_err(|error| {
            let index = match &error {
                TableauError::Entries(error) => error.index(),
                TableauError::Uneven { .. } => None,
                TableauError::RowFalls { row, column, .. } => Some(row * columns + column),
                TableauError::ColumnFalls { column, .. } => Some(columns + column),
            };
            scanner.blame(index, error)
        })
    }
}
