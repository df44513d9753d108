//! Building a triangulation from diagonals or triangles that may not be one.

use core_gen::__private::{Compact, Few, Packed};
use core_gen::limits::{MAX_PACKED_SEMILENGTH, MAX_SIZE};

use crate::Triangulation;
use crate::diagonal::Diagonal;

/// Why diagonals or triangles are not a triangulation.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TriangulationError {
    /// The polygon is too small or too large.
    #[error("a polygon has from 2 to {} vertices, not {vertices}", MAX_SIZE + 2)]
    #[non_exhaustive]
    NoSuchPolygon {
        /// The number given.
        vertices: usize,
    },
    /// A vertex is not one of the polygon's.
    #[error("there is no vertex {vertex}: a polygon of {vertices} vertices has 0 to {}", .vertices - 1)]
    #[non_exhaustive]
    NoSuchVertex {
        /// The vertex given.
        vertex: usize,
        /// The polygon's number of vertices.
        vertices: usize,
    },
    /// Two vertices are the same or neighbours.
    #[error("{}-{} is not a diagonal: its ends are the same vertex or neighbours", .ends.0, .ends.1)]
    #[non_exhaustive]
    NotADiagonal {
        /// The two, the smaller first.
        ends: (usize, usize),
    },
    /// A diagonal is given twice.
    #[error("diagonal {}-{} stands twice", .diagonal.0, .diagonal.1)]
    #[non_exhaustive]
    Repeated {
        /// The diagonal.
        diagonal: (usize, usize),
    },
    /// Two diagonals cross.
    #[error("diagonals {}-{} and {}-{} cross", .first.0, .first.1, .second.0, .second.1)]
    #[non_exhaustive]
    Crossing {
        /// The one that sorts first.
        first: (usize, usize),
        /// The other.
        second: (usize, usize),
    },
    /// A region with more than three sides is left.
    #[error("a polygon of {vertices} vertices needs {} diagonals, not {found}", .vertices - 3)]
    #[non_exhaustive]
    TooFewDiagonals {
        /// The polygon's number of vertices.
        vertices: usize,
        /// The number given.
        found: usize,
    },
    /// There are too many or too few triangles.
    #[error("a polygon of {vertices} vertices needs {} triangles, not {found}", .vertices - 2)]
    #[non_exhaustive]
    TriangleCount {
        /// The polygon's number of vertices.
        vertices: usize,
        /// The number given.
        found: usize,
    },
    /// A triangle has a vertex twice, or is itself given twice.
    #[error("triangle {}-{}-{} repeats a vertex or another triangle", .triangle[0], .triangle[1], .triangle[2])]
    #[non_exhaustive]
    BadTriangle {
        /// The triangle's vertices, ascending.
        triangle: [usize; 3],
    },
}

impl Triangulation {
    /// The triangulation with these diagonals, in any order and orientation. Linear time if they
    /// are sorted.
    ///
    /// ```
    /// use catalan_triangulations::Triangulation;
    ///
    /// assert_eq!(Triangulation::from_diagonals(5, [(3, 0), (1, 3)])?.to_string(), "5: 0-3 1-3");
    /// let error = Triangulation::from_diagonals(5, [(0, 2), (1, 3)]).unwrap_err();
    /// assert_eq!(error.to_string(), "diagonals 0-2 and 1-3 cross");
    /// # Ok::<(), catalan_triangulations::TriangulationError>(())
    /// ```
    ///
    /// # Errors
    /// If a pair is no diagonal of the polygon, two are the same or cross, or they are too few.
    pub fn from_diagonals(
        vertices: usize,
        diagonals: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, TriangulationError> {
        check_polygon(vertices)?;
        let (given, mut diagonals) = (diagonals, Few::new());
        for (one, other) in given {
            let (low, high) = (one.min(other), check_vertex(one.max(other), vertices)?);
            if !is_diagonal(low, high, vertices) {
                return Err(TriangulationError::NotADiagonal { ends: (low, high) });
            }
            diagonals.push(Diagonal(low as u32, high as u32));
        }
        diagonals.sort_unstable();
        if let Some(diagonals) = small(vertices - 2, &diagonals) {
            return Ok(Self { diagonals });
        }
        check_apart(&diagonals)?;
        // Any more than m - 3 would have crossed.
        if diagonals.len() + 3 < vertices {
            return Err(TriangulationError::TooFewDiagonals { vertices, found: diagonals.len() });
        }
        Ok(Self { diagonals: Compact::from_parts(vertices - 2, diagonals) })
    }

    /// The triangulation with these triangles, in any order and orientation.
    ///
    /// # Errors
    /// Unless they are m - 2 different triangles of the polygon whose edges do not cross.
    pub fn from_triangles(
        vertices: usize,
        triangles: impl IntoIterator<Item = [usize; 3]>,
    ) -> Result<Self, TriangulationError> {
        check_polygon(vertices)?;
        let mut triangles: Vec<[usize; 3]> = triangles.into_iter().collect();
        triangles.iter_mut().for_each(|triangle| triangle.sort_unstable());
        triangles.sort_unstable();
        let mut diagonals = Vec::new();
        for (index, &triangle @ [a, b, c]) in triangles.iter().enumerate() {
            check_vertex(c, vertices)?;
            if a == b || b == c || triangles.get(index + 1) == Some(&triangle) {
                return Err(TriangulationError::BadTriangle { triangle });
            }
            let edges = [(a, b), (b, c), (a, c)].into_iter();
            diagonals.extend(edges.filter(|&(low, high)| is_diagonal(low, high, vertices)));
        }
        if triangles.len() + 2 != vertices {
            return Err(TriangulationError::TriangleCount { vertices, found: triangles.len() });
        }
        // Triangles whose edges do not cross are faces, and there are no more than m - 2 faces.
        diagonals.sort_unstable();
        diagonals.dedup();
        Self::from_diagonals(vertices, diagonals)
    }
}

/// The small triangulation that has just these sorted diagonals, if there is one. Their smaller
/// ends give its word, and the word gives their larger ends. That takes fewer branches than a
/// search for a fault.
fn small(triangles: usize, diagonals: &[Diagonal]) -> Option<Compact<Diagonal>> {
    if triangles != diagonals.len() + 1 || triangles > MAX_PACKED_SEMILENGTH {
        return None;
    }
    let places = (1..).zip(diagonals).map(|(ups, it)| ups + it.0);
    let steps = places.fold(1 << 63, |steps, place| steps | (1_u64 << 63).unbounded_shr(place));
    let found = Compact::small(Packed::checked(steps >> (64 - 2 * triangles), triangles)?);
    (*found.parts() == *diagonals).then_some(found)
}

fn check_polygon(vertices: usize) -> Result<(), TriangulationError> {
    let exists = (2..=MAX_SIZE + 2).contains(&vertices);
    if exists { Ok(()) } else { Err(TriangulationError::NoSuchPolygon { vertices }) }
}

fn check_vertex(vertex: usize, vertices: usize) -> Result<usize, TriangulationError> {
    if vertex < vertices {
        Ok(vertex)
    } else {
        Err(TriangulationError::NoSuchVertex { vertex, vertices })
    }
}

fn is_diagonal(low: usize, high: usize, vertices: usize) -> bool {
    (2..vertices - 1).contains(&(high - low))
}

/// Checks that sorted diagonals, as intervals, are distinct and nested or apart.
fn check_apart(diagonals: &[Diagonal]) -> Result<(), TriangulationError> {
    let mut around: Few<Diagonal> = Few::new();
    for &next in diagonals.chunk_by(|one, other| one.0 == other.0).flat_map(|fan| fan.iter().rev())
    {
        while around.last().is_some_and(|outer| outer.1 <= next.0) {
            around.pop();
        }
        match around.last() {
            Some(&outer) if outer == next => {
                return Err(TriangulationError::Repeated { diagonal: next.ends() });
            }
            Some(&outer) if outer.1 < next.1 => {
                return Err(TriangulationError::Crossing {
                    first: outer.ends(),
                    second: next.ends(),
                });
            }
            _ => around.push(next),
        }
    }
    Ok(())
}
