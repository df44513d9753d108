//! The account of a file so far: its rows, the parts that they fall into, and the text between them.

use catalan_families::FamilyKind;

use super::spacing::Spacing;
use super::standing::{Context, is_rule};
use crate::excerpt::excerpt;
use crate::read::doubt::Doubt;
use crate::read::guess::cut::shape;
use crate::read::{InvalidRow, Skipped};

/// The lines before the data that may come again, as where files are joined.
const HEADERS: usize = 8;

/// Samples have a header no more often.
const SAMPLES_TO_A_HEADER: u64 = 20;

/// What stands between the last row and the next.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Break {
    #[default]
    None,
    /// A blank line or text. It starts a part only after a full listing.
    Soft,
    /// A break like `Soft`, at the edge of a list that has just one entry.
    List,
    /// The edge of a longer list, or a new kind of heading.
    Hard,
}

#[derive(Debug, Default)]
pub(super) struct Ledger {
    is_sample: bool,
    pub(super) rows: u64,
    /// The last row's part, or 0 before the first.
    pub(super) part: usize,
    pub(super) label: Option<String>,
    /// The semilength of the last object, and the rows since its part or its size began.
    pub(super) last: Option<usize>,
    run: u64,
    /// The rows since the last text.
    since_text: u64,
    pending: Break,
    next_label: Option<String>,
    /// Whether some part has had a label, and whether one such label did not state its rows' size.
    has_labels: bool,
    has_other_labels: bool,
    /// The blank lines since the last row, and those before that row.
    blanks: [u64; 2],
    spacing: Spacing,
    /// The rows in all when the last blank line, text or list's edge came.
    rows_at_break: u64,
    /// The lists, or runs of rows between texts, that were joined, and whether the last row's was.
    pub(super) joined_lists: u64,
    is_joined: bool,
    /// Whether any line was skipped since the last row.
    has_skipped: bool,
    pub(super) skipped: Skipped,
    headers: Vec<String>,
    /// The shape of the last heading that ended in a colon.
    heading: Option<String>,
    /// Whether more than comments was skipped.
    pub(super) has_prose: bool,
    /// The first text since the last object that is a lost row, unless the size changes after it.
    suspect: Option<InvalidRow>,
    /// A heading like the headings of earlier listings, while nothing has followed it.
    bare_heading: Option<InvalidRow>,
}

/// Whether `label` has a number that may be the size of objects of `semilength`.
fn states_size(label: &str, semilength: usize, family: FamilyKind) -> bool {
    let mut numbers = label.split(|it: char| !it.is_ascii_digit()).flat_map(str::parse::<usize>);
    numbers.any(|it| it == semilength || it == semilength + family.min_size())
}

impl Ledger {
    pub(super) fn new(is_sample: bool) -> Self {
        Self { is_sample, ..Self::default() }
    }

    /// Whether the last listing has as many rows as its size has objects.
    pub(super) fn is_full(&self) -> bool {
        let count = self.last.and_then(|it| FamilyKind::Parentheses.count(it).ok());
        count.is_some_and(|count| u128::from(self.run) >= count)
    }

    pub(super) fn context(&self) -> Context {
        let (is_over, has_labels) = (self.is_full() && !self.is_sample, self.has_labels);
        Context { rows: [self.rows, self.run], is_over, has_labels }
    }

    /// Whether the next row goes on from the last, with nothing between them.
    pub(super) fn is_unbroken(&self) -> bool {
        self.pending == Break::None && self.blanks == [0, 0]
    }

    pub(super) fn is_under_heading(&self) -> bool {
        self.next_label.is_some()
    }

    pub(super) fn mark(&mut self, kind: Break, label: Option<&str>) {
        self.pending = self.pending.max(kind);
        if let Some(label) = label.filter(|it| it.contains(char::is_alphanumeric)) {
            self.next_label = Some(excerpt(label));
        }
    }

    /// Notes a blank line. In double spacing, the usual blank lines are no break.
    pub(super) fn blank(&mut self) {
        self.blanks[0] += 1;
        if self.blanks[0] > self.blanks[1] {
            self.mark(Break::Soft, None);
        }
    }

    /// Counts a row, with its semilength if it is valid.
    pub(super) fn count(&mut self, line: u64, semilength: Option<usize>, family: FamilyKind) {
        let label = self.next_label.take();
        let is_other =
            label.as_ref().zip(semilength).map(|(it, size)| !states_size(it, size, family));
        // Where headings state the sizes, the last size under the next heading repeats that listing.
        let is_again = is_other == Some(true)
            && !self.has_other_labels
            && semilength == self.last
            && label.as_deref().map(shape) == self.label.as_deref().map(shape);
        let starts_part = match self.pending {
            _ if self.part == 0 => true,
            _ if self.last > Some(0) && is_again => false,
            Break::None => false,
            Break::Soft | Break::List => self.is_full(),
            Break::Hard => true,
        };
        let is_apart =
            self.pending == Break::List || label.is_some() && self.rows - self.rows_at_break > 1;
        let goes_on = !starts_part && semilength == self.last;
        self.joined_lists += if is_apart && goes_on { 2 - u64::from(self.is_joined) } else { 0 };
        self.is_joined = goes_on && (self.is_joined || is_apart);
        let is_blank_alone = self.blanks[0] > 0 && self.pending <= Break::Soft && !self.has_skipped;
        if self.is_sample && is_blank_alone && semilength.is_some() && semilength == self.last {
            self.spacing.gap(line, self.rows - self.rows_at_break, self.blanks[0]);
        }
        if self.blanks[0] > 0 || self.has_skipped {
            (self.rows_at_break, self.has_skipped) = (self.rows, false);
        }
        self.has_other_labels |= is_other == Some(true);
        self.has_labels |=
            label.is_some() && (self.heading.is_some() || self.pending >= Break::List);
        (self.pending, self.bare_heading, self.blanks) = (Break::None, None, [0, self.blanks[0]]);
        if starts_part {
            (self.part, self.label, self.run) = (self.part + 1, label, 0);
            self.blanks = [0, 0];
        }
        if semilength.is_some() && semilength != self.last {
            (self.last, self.run) = (semilength, if self.last.is_some() { 0 } else { self.run });
        }
        self.count_alike(1);
    }

    /// Counts rows of the last one's size and part.
    #[inline]
    pub(super) fn count_alike(&mut self, rows: u64) {
        self.rows += rows;
        self.run += rows;
        self.since_text += rows;
    }

    /// Notes a comment or markup.
    pub(super) fn skip_markup(&mut self, line: u64, text: &str) {
        self.skipped.push(line, excerpt(text.trim()));
        (self.bare_heading, self.has_skipped) = (None, true);
        self.mark(Break::Soft, None);
    }

    /// Notes `text`, and keeps `as_row` of it if it may stand in a row's place. Among samples that is
    /// any text but a heading; in a listing, which shows what it lacks, only a lone word.
    pub(super) fn skip_text(
        &mut self,
        line: u64,
        text: &str,
        may_head_rows: bool,
        as_row: impl Fn(&str) -> InvalidRow,
    ) {
        let (own_shape, has_number) = (shape(&excerpt(text)), text.contains(char::is_numeric));
        let is_heading = text.ends_with(':');
        let is_header = self.headers.iter().any(|it| shape(it) == own_shape)
            && (!self.is_sample || has_number || self.since_text >= SAMPLES_TO_A_HEADER);
        let is_lone_word = text.chars().all(char::is_alphabetic) && !self.is_full();
        if self.rows == 0 && self.headers.len() < HEADERS {
            self.headers.push(excerpt(text));
        } else if !is_heading && !is_header && !is_rule(text) && (self.is_sample || is_lone_word) {
            self.suspect.get_or_insert_with(|| {
                let row = as_row("this stands among the objects, but is not one");
                if has_number { row.in_doubt(Doubt::LostSample) } else { row }
            });
        }
        // A prompt in a loop comes again word for word.
        let has_peers = is_heading
            && self.heading.is_some()
            && self.rows > 0
            && !self.headers.contains(&excerpt(text));
        let bare_heading = (may_head_rows && has_peers)
            .then(|| as_row("nothing stands under this heading").in_doubt(Doubt::EmptyList));
        let is_new_kind =
            is_heading && self.heading.replace(own_shape.clone()).is_some_and(|it| it != own_shape);
        self.skip_markup(line, text);
        let gap = if is_new_kind && self.since_text > 1 { Break::Hard } else { Break::Soft };
        self.mark(gap, Some(text.trim_end_matches(':')));
        (self.has_prose, self.since_text, self.bare_heading) = (true, 0, bare_heading);
    }

    /// Whether `text` has stood in a sample's place before, with no object since.
    pub(super) fn is_lost_again(&self, text: &str) -> bool {
        let is_same = |row: &InvalidRow| row.doubt().is_none() && row.excerpt().trim() == text;
        self.is_sample && self.suspect.as_ref().is_some_and(is_same)
    }

    /// At the end of the text, each in turn: a last heading with nothing under it, and failed draws.
    pub(super) fn last_fault(&mut self) -> Option<InvalidRow> {
        let Some(row) = self.bare_heading.take() else {
            return std::mem::take(&mut self.spacing).fault(self.rows - self.rows_at_break);
        };
        self.skipped.retract(row.line());
        Some(row)
    }

    /// Meets an object, and gives back the text before it if that is a lost row.
    pub(super) fn lost_row(&mut self, semilength: usize) -> Option<InvalidRow> {
        let is_amid = self.last == Some(semilength) && self.pending != Break::Hard;
        let row = self.suspect.take().filter(|_| is_amid)?;
        self.skipped.retract(row.line());
        Some(row)
    }
}
