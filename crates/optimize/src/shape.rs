//! The two ways to take an object apart, each as a table of subproblems.
//!
//! A subproblem has some alternatives. Each alternative joins two smaller subproblems, and may add one
//! part, which is a split or a node. A subproblem with no alternatives has one solution, which is empty.

use core_gen::{Code, DyckWord, Family, SizeError, Step};

/// The most places in a table, and the most alternatives of all its subproblems together.
const MOST_SLOTS: usize = 1 << 25;
const MOST_ALTERNATIVES: usize = 20_833_333_333;

/// The ends whose subproblems are solved together.
const BAND: usize = 8;

/// How the objects of one size are taken apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A subproblem is the polygon from vertex i to vertex j, and an alternative is the apex k.
    Splits {
        /// The vertices of the whole polygon.
        vertices: usize,
    },
    /// A subproblem is a forest, given by its first node, its nodes and its trees. The alternatives of
    /// one tree are its root's degrees, and those of more trees are the first tree's sizes.
    Nodes {
        /// The nodes of the whole tree.
        nodes: usize,
        /// The most children of a node, which is less than `nodes`.
        max_degree: usize,
    },
}

/// A subproblem.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Item {
    /// The place in the table.
    pub(crate) slot: usize,
    point: [usize; 3],
    pub(crate) alternatives: usize,
    /// The slots that the first alternative joins, and how much further those of each next one are.
    starts: [usize; 2],
    strides: [usize; 2],
    /// The first alternative's part, and which of its three numbers counts the alternatives.
    pub(crate) first_part: Option<([usize; 3], usize)>,
}

impl Item {
    #[inline(always)]
    pub(crate) fn halves(&self, alternative: usize) -> [usize; 2] {
        [
            self.starts[0] + alternative * self.strides[0],
            self.starts[1] + alternative * self.strides[1],
        ]
    }

    #[inline]
    pub(crate) fn part(&self, alternative: usize) -> Option<[usize; 3]> {
        let (mut part, axis) = self.first_part?;
        part[axis] += alternative;
        Some(part)
    }

    /// The number of alternatives, if they have parts.
    pub(crate) fn parts(&self) -> usize {
        self.first_part.map_or(0, |_| self.alternatives)
    }
}

impl Shape {
    /// The splits of the objects of `size`.
    ///
    /// # Errors
    /// If the size is too small, or past the limit.
    pub fn splits<F: Family>(size: usize) -> Result<Self, SizeError> {
        Self::checked::<F>(size, |semilength| Self::Splits { vertices: semilength + 2 })
    }

    /// The nodes of the trees of the objects of `size`.
    ///
    /// # Errors
    /// If the size is too small, or past the limit.
    pub fn nodes<F: Family>(size: usize, max_degree: Option<usize>) -> Result<Self, SizeError> {
        Self::checked::<F>(size, |edges| Self::Nodes {
            nodes: edges + 1,
            max_degree: max_degree.unwrap_or(edges).min(edges),
        })
    }

    fn checked<F: Family>(size: usize, at: impl Fn(usize) -> Self) -> Result<Self, SizeError> {
        let fits = |shape: Self| {
            let [side, depth] = shape.dimensions();
            // A forest of several trees has about as many alternatives as a polygon has.
            let rounds = depth.saturating_sub(2).max(1);
            shape.slots() <= MOST_SLOTS && side.pow(3) / 6 * rounds <= MOST_ALTERNATIVES
        };
        let limit = (1..).take_while(|&it| it <= size && fits(at(it))).count();
        SizeError::at_most(size, limit + F::MIN_SIZE, "this kind of problem")?;
        F::all(size).map(|_| at(size - F::MIN_SIZE))
    }

    /// The table is a square of this side, with this many slots at each point.
    #[inline]
    fn dimensions(self) -> [usize; 2] {
        match self {
            Self::Splits { vertices } => [vertices, 1],
            Self::Nodes { nodes, max_degree } => [nodes + 1, max_degree.max(1) + 1],
        }
    }

    pub(crate) fn slots(self) -> usize {
        let [side, depth] = self.dimensions();
        side * side * depth
    }

    /// The subproblem at a point of the table: (i, j, 0), or the first node, the nodes and the trees.
    #[inline(always)]
    fn at(self, [row, column, trees]: [usize; 3]) -> Item {
        let [side, depth] = self.dimensions();
        let slot = |row: usize, column: usize, trees: usize| (row * side + column) * depth + trees;
        let (alternatives, starts, strides, first_part) = match self {
            Self::Splits { .. } => {
                let starts = [slot(row, row + 1, 0), slot(row + 1, column, 0)];
                (column - row - 1, starts, [1, side], Some(([row, row + 1, column], 1)))
            }
            Self::Nodes { .. } if trees == 0 => (0, [0; 2], [0; 2], None),
            // The slot 0 is an empty forest, which is the other half of every node.
            Self::Nodes { max_degree, .. } if trees == 1 => {
                let least = usize::from(column > 1);
                let degrees = max_degree.min(column - 1) + 1 - least;
                (
                    degrees,
                    [slot(row + 1, column - 1, least), 0],
                    [1, 0],
                    Some(([row, column, least], 2)),
                )
            }
            Self::Nodes { .. } => {
                let starts = [slot(row, 1, 1), slot(row + 1, column - 1, trees - 1)];
                (column - trees + 1, starts, [depth, (side - 1) * depth], None)
            }
        };
        Item {
            slot: slot(row, column, trees),
            point: [row, column, trees],
            alternatives,
            starts,
            strides,
            first_part,
        }
    }

    pub(crate) fn item(self, slot: usize) -> Item {
        let [side, depth] = self.dimensions();
        self.at([slot / depth / side, slot / depth % side, slot % depth])
    }

    /// A polygon's value is also kept across the table's diagonal, where the right halves of a subproblem
    /// lie side by side. This gives that slot for `item`, and for the first right half of `item`.
    pub(crate) fn mirrored(self, item: &Item) -> Option<[usize; 2]> {
        let (Self::Splits { vertices }, Some(([i, k, j], _))) = (self, item.first_part) else {
            return None;
        };
        Some([j * vertices + i, j * vertices + k])
    }

    /// The whole problem, unless `max_degree` leaves no tree.
    pub(crate) fn root(self) -> Option<Item> {
        match self {
            Self::Splits { vertices } => Some(self.at([0, vertices - 1, 0])),
            Self::Nodes { nodes, max_degree } => {
                (nodes == 1 || max_degree > 0).then(|| self.at([0, nodes, 1]))
            }
        }
    }

    /// The subproblems that have alternatives, each after its halves. Those that end near each other come
    /// together, so that their halves stay in the processor's cache.
    pub(crate) fn items(self) -> impl DoubleEndedIterator<Item = Item> {
        let [side, depth] = self.dimensions();
        let spans = (1..side).step_by(BAND).flat_map(move |first| {
            let last = side.min(first + BAND);
            (0..last)
                .rev()
                .flat_map(move |start| (first.max(start + 1)..last).map(move |end| (start, end)))
        });
        let points = spans.flat_map(move |(start, end)| {
            let (column, trees) = match self {
                Self::Splits { .. } => (end, 0..1),
                // Only the whole tree starts at the root.
                Self::Nodes { nodes, .. } if start == 0 => (end, 1..1 + usize::from(end == nodes)),
                Self::Nodes { .. } => (end - start, 1..depth.min(end - start + 1)),
            };
            trees.map(move |trees| [start, column, trees])
        });
        points.map(move |point| self.at(point)).filter(|item| item.alternatives > 0)
    }

    /// The points of the halves of an alternative, which are found sooner than from their slots.
    #[inline(always)]
    fn half_points(self, item: &Item, alternative: usize) -> [[usize; 3]; 2] {
        let ([row, column, trees], len) = (item.point, alternative + 1);
        match (self, item.part(alternative)) {
            (Self::Splits { .. }, _) => [[row, row + len, 0], [row + len, column, 0]],
            (_, Some([.., degree])) => [[row + 1, column - 1, degree], [0; 3]],
            (_, None) => [[row, len, 1], [row + len, column - len, trees - 1]],
        }
    }

    /// The object in which `choose` picks each alternative. What `choose` gives for each half is passed
    /// to it again with that half.
    pub(crate) fn build<F: Family, T, E>(
        self,
        root: (Item, T),
        mut choose: impl FnMut(&Item, T) -> Result<(usize, [T; 2]), E>,
    ) -> Result<F, E> {
        let is_splits = matches!(self, Self::Splits { .. });
        let mut steps = Vec::with_capacity(2 * self.dimensions()[0]);
        let ((mut item, mut told), mut rights) = (root, Vec::with_capacity(self.dimensions()[0]));
        let is_empty = |[row, column, trees]: [usize; 3]| {
            if is_splits { row + 1 == column } else { trees == 0 }
        };
        'build: while item.alternatives > 0 {
            let (alternative, [for_left, for_right]) = choose(&item, told)?;
            match item.part(alternative) {
                Some(_) if is_splits => steps.push(Step::Up),
                Some([.., degree]) => {
                    steps.extend(std::iter::repeat_n(Step::Up, degree).chain([Step::Down]))
                }
                None => {}
            }
            let [left, right] = self.half_points(&item, alternative);
            rights.push((right, for_right));
            let mut next = (left, for_left);
            while is_empty(next.0) {
                let Some(right) = rights.pop() else { break 'build };
                if is_splits {
                    steps.push(Step::Down);
                }
                next = right;
            }
            (item, told) = (self.at(next.0), next.1);
        }
        // The degree code has no step for the last node.
        steps.truncate(steps.len() - usize::from(!is_splits));
        let word = DyckWord::new(steps).expect("the alternatives make a Dyck word");
        let code = if is_splits { Code::Contour } else { Code::Degree };
        Ok(if code == F::DEFAULT_CODE {
            F::from_dyck_word(word)
        } else {
            F::from_tree(&code.decode(&word))
        })
    }

    pub(crate) fn describe(self, [first, second, third]: [usize; 3]) -> String {
        let kind = if matches!(self, Self::Splits { .. }) { "split" } else { "node" };
        format!("the {kind} ({first}, {second}, {third})")
    }
}
