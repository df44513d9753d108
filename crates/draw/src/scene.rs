//! A vector picture, in pixels with y downwards, that SVG and TikZ both write.

pub(crate) type Point = [f64; 2];

/// The size of text, and the width of one of its monospaced characters.
pub(crate) const FONT: f64 = 12.0;
pub(crate) const CHARACTER: f64 = 0.62 * FONT;
pub(crate) const LINE: f64 = 1.25 * FONT;

/// The width that no figure outgrows.
pub(crate) const WIDEST: f64 = 1200.0;

/// The stroke for things `gap` apart.
pub(crate) fn stroke(gap: f64) -> f64 {
    (gap / 8.0).clamp(0.6, 2.2)
}

/// Whether the parts that stand for the tree's edges have colours.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Palette {
    Plain,
    Parts,
}

impl Palette {
    pub(crate) fn ink(self, edge: usize) -> Ink {
        if self == Self::Parts { Ink::Part(edge) } else { Ink::Main }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ink {
    Main,
    /// Grids, axes and what is not part of the object.
    Faint,
    /// The ink of an edge of the tree.
    Part(usize),
}

impl Ink {
    pub(crate) fn rgb(self) -> [u8; 3] {
        // The first six are from Okabe and Ito's palette for colour-blind readers.
        const FIRST: [u32; 8] =
            [0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x7B4FB5, 0x8C6D31];
        let unpack = |rgb: u32| [16, 8, 0].map(|shift| (rgb >> shift) as u8);
        match self {
            Self::Main => unpack(0x222222),
            Self::Faint => unpack(0xB4B4B4),
            Self::Part(edge) if edge < FIRST.len() => unpack(FIRST[edge]),
            Self::Part(edge) => [0.0, 2.1, 4.2]
                .map(|phase| (120.0 + 90.0 * ((edge % 89) as f64 * 2.4 + phase).cos()) as u8),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Shape {
    Line {
        points: Vec<Point>,
        width: f64,
    },
    /// The upper half of an ellipse from its left end.
    Arc {
        start: Point,
        radii: [f64; 2],
        width: f64,
    },
    Disc {
        centre: Point,
        radius: f64,
    },
    /// A ring that hides what is behind it.
    Ring {
        centre: Point,
        radius: f64,
    },
    /// A polygon, lightly filled.
    Wash {
        points: Vec<Point>,
    },
    /// Centred on a point.
    Label {
        centre: Point,
        text: String,
    },
}

/// Shapes in painting order, within the box from the origin to `size`.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Scene {
    pub(crate) size: [f64; 2],
    pub(crate) shapes: Vec<(Ink, Shape)>,
}

impl Scene {
    pub(crate) fn new(size: [f64; 2]) -> Self {
        Self { size, shapes: Vec::new() }
    }

    /// Continues the last line if the new one starts at its end and looks the same.
    pub(crate) fn line(&mut self, ink: Ink, width: f64, ends: [Point; 2]) {
        match self.shapes.last_mut() {
            Some((last, Shape::Line { points, width: same }))
                if (*last, *same, points.last()) == (ink, width, Some(&ends[0]))
                    && points.len() < 500 =>
            {
                points.push(ends[1]);
            }
            _ => self.shapes.push((ink, Shape::Line { points: ends.to_vec(), width })),
        }
    }

    pub(crate) fn disc(&mut self, ink: Ink, centre: Point, radius: f64) {
        self.shapes.push((ink, Shape::Disc { centre, radius }));
    }

    pub(crate) fn label(&mut self, ink: Ink, centre: Point, text: impl ToString) {
        self.shapes.push((ink, Shape::Label { centre, text: text.to_string() }));
    }

    /// How far the scene's shapes are from its middle.
    pub(crate) fn reach(&self) -> f64 {
        let from_middle =
            |point: &Point| (point[0] - self.size[0] / 2.0).hypot(point[1] - self.size[1] / 2.0);
        let reach = |shape: &Shape| match shape {
            Shape::Line { points, .. } | Shape::Wash { points } => {
                points.iter().map(from_middle).fold(0.0, f64::max)
            }
            Shape::Arc { start, radii, .. } => {
                from_middle(&[start[0] + radii[0], start[1] - radii[1]])
            }
            Shape::Disc { centre, radius } | Shape::Ring { centre, radius } => {
                from_middle(centre) + radius
            }
            Shape::Label { centre, .. } => from_middle(centre) + FONT / 2.0,
        };
        self.shapes.iter().map(|it| reach(&it.1)).fold(0.0, f64::max)
    }

    /// Adds `other` with its origin at `origin`.
    pub(crate) fn place(&mut self, other: Self, origin: Point) {
        for (ink, mut shape) in other.shapes {
            let points = match &mut shape {
                Shape::Line { points, .. } | Shape::Wash { points } => &mut points[..],
                Shape::Arc { start: point, .. }
                | Shape::Disc { centre: point, .. }
                | Shape::Ring { centre: point, .. }
                | Shape::Label { centre: point, .. } => std::slice::from_mut(point),
            };
            points
                .iter_mut()
                .for_each(|point| *point = [point[0] + origin[0], point[1] + origin[1]]);
            self.shapes.push((ink, shape));
        }
    }
}

/// To a hundredth, with no trailing zeros.
pub(crate) fn rounded(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}
