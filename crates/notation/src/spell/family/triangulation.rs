//! Triangulations as diagonals or triangles.

use catalan_families::__private::Printer;
use catalan_families::{DyckWord, Family, Object, Triangulation, TriangulationError};
use itertools::Itertools;

use super::Spelt;
use crate::notation::Subject;
use crate::spell::items::{QUOTES, is_separator, separator};
use crate::spell::{Fault, Span, Spelling, closer_of, whole};
use crate::{Notation, WriteError};

/// The vertices in a group, and the number of the first vertex.
fn shape(notation: Notation) -> (usize, usize) {
    let is_triangles = matches!(notation, Notation::Triangles | Notation::TrianglesFromOne);
    (2 + usize::from(is_triangles), notation.counts_from_one().into())
}

impl Spelt for Triangulation {
    const OWN: Notation = Notation::Polygon;
    const SUBJECTS: &'static [Subject] = &[Subject::Polygon];

    fn spell(notation: Notation, object: &Object, out: &mut Printer<'_>) -> Result<(), WriteError> {
        let (polygon, (width, first)) =
            (Self::from_dyck_word(object.as_dyck_word().clone()), shape(notation));
        if width == 2 && polygon.vertices() == 2 {
            return Err(WriteError::TwoGon);
        }
        let (vertex, marks) = (|it: usize| (it + first) as u32, ["(", ", ", ")"]);
        out.byte(b'[');
        match width {
            3 => out.groups(polygon.triangles().iter().map(|it| it.map(vertex)), marks, ", "),
            _ => {
                out.groups(polygon.diagonals().map(|it| [vertex(it.0), vertex(it.1)]), marks, ", ")
            }
        }
        out.byte(b']');
        Ok(())
    }

    fn read(spelling: &Spelling, span: Span<'_>) -> Result<Object, Fault> {
        // A text with no diagonal is the triangle, unless the 2-gon is expected.
        let is_bare = spelling.is_smallest && shape(spelling.notation).0 == 2;
        match parse(spelling.notation, span)? {
            it if is_bare && it.vertices() == 3 && !spelling.is_own() => {
                Ok(Object::from_dyck_word(spelling.family, DyckWord::default()))
            }
            it => Ok(Object::from(&it)),
        }
    }
}

fn is_mark(letter: char) -> bool {
    is_separator(letter) || QUOTES.contains(&letter) || "()[]{}-".contains(letter)
}

/// The numbers of a list, each with the marks before it.
fn numbers(mut rest: Span<'_>) -> impl Iterator<Item = (Span<'_>, Span<'_>)> {
    std::iter::from_fn(move || {
        let number = rest.trim_start(is_mark);
        let (gap, after) =
            (rest.slice(0..number.start - rest.start), number.trim_start(|it| !is_mark(it)));
        rest = after;
        (!number.text.is_empty()).then(|| (gap, number.slice(0..after.start - number.start)))
    })
}

/// Checks that brackets pair up and nest as a list of groups at most.
fn check_brackets(span: Span<'_>) -> Result<(), Fault> {
    let (mut open, mut is_empty) = (Vec::new(), false);
    for (at, mark) in span.text.char_indices() {
        let fits = match mark {
            '(' | '[' | '{' => {
                open.push(closer_of(mark));
                open.len() <= 2
            }
            ')' | ']' | '}' => {
                open.pop() == Some(mark)
                    && !(is_empty && span.inside().is_none_or(|it| !it.text.is_empty()))
            }
            _ => true,
        };
        if !fits {
            return Err(Fault::expected("a list of groups of vertices", span.skip(at)));
        }
        is_empty = "([{".contains(mark) || is_empty && mark.is_whitespace();
    }
    open.last().map_or(Ok(()), |mark| {
        Err(Fault::expected(format!("`{mark}`"), span.skip(span.text.len())))
    })
}

/// The vertices, once it is clear that whatever groups them does so in groups of `width`.
fn read_vertices(span: Span<'_>, width: usize) -> Result<Vec<u32>, Fault> {
    check_brackets(span)?;
    let uneven =
        |offset: usize| Fault::misspelt(offset, format!("expected groups of {width} vertices"));
    let (mut vertices, mut within, mut between) = (Vec::new(), None, None);
    for (gap, number) in numbers(span) {
        let mark = match gap.text.trim() {
            marks
                if marks.contains(['(', ')', '[', ']', '{', '}', '"', '\''])
                    && !marks.contains('-') =>
            {
                '('
            }
            "-" if gap.text.ends_with('-') == gap.text.starts_with('-') && !vertices.is_empty() => {
                '-'
            }
            marks if marks.contains('-') => {
                return Err(Fault::misspelt(gap.start, "a vertex cannot be negative"));
            }
            _ => separator(gap)?,
        };
        let starts_group = vertices.len() % width == 0;
        let usual = if starts_group { &mut between } else { &mut within };
        let is_quoted = mark == '(' && !gap.text.contains(['(', '[', '{', ')', ']', '}']);
        let misplaced = if starts_group { mark == '-' } else { mark == '(' && !is_quoted };
        if !vertices.is_empty() && (misplaced || mark != *usual.get_or_insert(mark)) {
            return Err(uneven(number.start));
        }
        let vertex = whole(number.text).and_then(|it| u32::try_from(it).ok());
        vertices.push(vertex.ok_or_else(|| Fault::expected("a vertex", number))?);
    }
    let is_stray = span.text.trim_end_matches(|it| is_mark(it) && it != '-').ends_with('-');
    if vertices.len() % width == 0 && !is_stray { Ok(vertices) } else { Err(uneven(span.end())) }
}

fn parse(notation: Notation, mut span: Span<'_>) -> Result<Triangulation, Fault> {
    let (width, first) = shape(notation);
    let (start, mut stated) = (span.start, None);
    if notation == Notation::Polygon {
        let before = span;
        let count = span.take(|it| it.is_ascii_digit()).text.parse::<usize>();
        stated = Some(count.map_err(|_| Fault::expected("the number of vertices", before))?);
        span.expect(":", "`:` after the number of vertices")?;
    }
    let ends = read_vertices(span, width)?;
    let vertices = stated.unwrap_or(ends.len() / width + 5 - width);
    let offset = |index: usize| numbers(span).nth(index).map_or(start, |(_, number)| number.start);
    let last = vertices.saturating_sub(1).saturating_add(first);
    if let Some(index) = ends.iter().position(|&end| !(first..=last).contains(&(end as usize))) {
        let reason =
            format!("there is no vertex {}: this polygon has {first} to {last}", ends[index]);
        return Err(Fault::invalid(offset(index), reason));
    }
    let vertex = |end: u32| end as usize - first;
    let built = match width {
        3 => Triangulation::from_triangles(
            vertices,
            ends.as_chunks().0.iter().map(|it| it.map(vertex)),
        ),
        _ => Triangulation::from_diagonals(
            vertices,
            ends.as_chunks().0.iter().map(|it| it.map(vertex).into()),
        ),
    };
    // The library numbers vertices from 0, but a message must use the file's numbers.
    built.map_err(|error| {
        let name = |group: &[usize]| group.iter().map(|end| end + first).join("-");
        let (group, reason) = match error {
            TriangulationError::Crossing { first: (a, b), second: (c, d), .. } => {
                (vec![c, d], format!("diagonals {} and {} cross", name(&[a, b]), name(&[c, d])))
            }
            TriangulationError::Repeated { diagonal: (a, b), .. } => {
                (vec![a, b], format!("diagonal {} stands twice", name(&[a, b])))
            }
            TriangulationError::NotADiagonal { ends: (a, b), .. } => {
                (vec![a, b], format!("{} is not a diagonal", name(&[a, b])))
            }
            TriangulationError::BadTriangle { triangle, .. } => (
                triangle.to_vec(),
                format!("triangle {} repeats a vertex or another triangle", name(&triangle)),
            ),
            error => return Fault::invalid(start, error),
        };
        let holds =
            |ends: &[u32]| group.iter().all(|&it| ends.iter().any(|&end| vertex(end) == it));
        let at = ends.chunks(width).rposition(holds);
        Fault::invalid(at.map_or(start, |at| offset(at * width)), reason)
    })
}
