//! A grid of characters on which lines join themselves.

use itertools::Itertools;

/// By the directions in which a cell's lines leave it: up 1, down 2, left 4, right 8.
const JOINTS: [char; 16] =
    [' ', '│', '│', '│', '─', '┘', '┐', '┤', '─', '└', '┌', '├', '─', '┴', '┬', '┼'];

/// Cells are addressed as `[column, row]`, and come into being when touched.
#[derive(Debug, Default)]
pub(crate) struct Canvas(Vec<Vec<(u8, Option<char>)>>);

impl Canvas {
    fn cell(&mut self, [column, row]: [usize; 2]) -> &mut (u8, Option<char>) {
        self.0.resize(self.0.len().max(row + 1), Vec::new());
        let cells = &mut self.0[row];
        cells.resize(cells.len().max(column + 1), (0, None));
        &mut cells[column]
    }

    /// Text covers lines.
    pub(crate) fn write(&mut self, [column, row]: [usize; 2], text: &str) {
        for (at, letter) in text.chars().enumerate() {
            self.cell([column + at, row]).1 = Some(letter);
        }
    }

    /// Writes `mark` unless a line passes there.
    pub(crate) fn underlay(&mut self, at: [usize; 2], mark: char) {
        let cell = self.cell(at);
        cell.1 = (cell.0 == 0).then_some(mark);
    }

    /// Joins the corners in turn, each level with or straight above the one before.
    pub(crate) fn path(&mut self, corners: &[[usize; 2]]) {
        for ends in corners.windows(2) {
            let (mut at, end) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
            let (axis, onward, back) = if at[1] == end[1] { (0, 8, 4) } else { (1, 2, 1) };
            while at[axis] < end[axis] {
                self.cell(at).0 |= onward;
                at[axis] += 1;
                self.cell(at).0 |= back;
            }
        }
    }

    /// Draws arcs, inner ones first, each as low as it can be, and gives the row on which they stand.
    pub(crate) fn arcs(&mut self, ends: &[[usize; 2]]) -> usize {
        let mut outermost: Vec<(usize, usize)> = Vec::new();
        let heights = ends.iter().map(|&[left, _]| {
            let inside = std::iter::from_fn(|| outermost.pop_if(|arc| arc.0 >= left));
            let height = 1 + inside.map(|arc| arc.1).max().unwrap_or(0);
            outermost.push((left, height));
            height
        });
        let heights = heights.collect_vec();
        let base = heights.iter().copied().max().unwrap_or(0);
        for (&[left, right], height) in ends.iter().zip(heights) {
            let top = base - height;
            self.path(&[[left, base], [left, top], [right, top], [right, base]]);
        }
        base
    }

    /// Draws the numbers 1 to `last` in a row, with an arc over each pair of them.
    pub(crate) fn numbered_arcs(
        &mut self,
        last: usize,
        pairs: impl Iterator<Item = (usize, usize)>,
    ) {
        let column = |number: usize| (number - 1) * (last.to_string().len() + 1);
        let pairs = pairs.sorted_by_key(|it| it.1).map(|(low, high)| [column(low), column(high)]);
        let base = self.arcs(&pairs.collect_vec());
        (1..=last).for_each(|number| self.write([column(number), base], &number.to_string()));
    }

    pub(crate) fn lines(&self) -> Vec<String> {
        let letter =
            |&(joint, letter): &(u8, Option<char>)| letter.unwrap_or(JOINTS[usize::from(joint)]);
        self.0.iter().map(|cells| cells.iter().map(letter).collect()).collect()
    }
}

/// Sets blocks of lines side by side with their last lines level, each padded to its width.
pub(crate) fn side_by_side(blocks: &[Vec<String>], widths: &[usize]) -> String {
    let height = blocks.iter().map(Vec::len).max().unwrap_or(0);
    let line = |at: usize| {
        let mut parts = blocks.iter().zip(widths).map(|(lines, &width)| {
            let part = (at + lines.len()).checked_sub(height).map_or("", |at| &lines[at]);
            format!("{part:width$}")
        });
        parts.join("").trim_end().to_owned() + "\n"
    };
    (0..height).map(line).collect()
}
