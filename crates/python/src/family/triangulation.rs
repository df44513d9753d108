use pyo3::prelude::*;
use pyo3::types::PyList;

use super::give;
use crate::values::{Any, each, group, number, refused};

class! {
    /// A convex polygon cut into triangles. Its size counts vertices, which are numbered from 0.
    ///
    /// It is made from text such as "5: 0-2 0-3", from its diagonals or its triangles, or from the
    /// pair of its number of vertices and those.
    Triangulation from read {
        /// The number of vertices, and the diagonals.
        fn to_data(this: &Bound<'_, Self>) -> (usize, Vec<(usize, usize)>) {
            (Self::typed(this).vertices(), Self::diagonals(this))
        }

        /// The triangles, in preorder of the dual tree.
        fn triangles(this: &Bound<'_, Self>) -> Vec<(usize, usize, usize)> {
            Self::typed(this).triangles().into_iter().map(Into::into).collect()
        }

        /// The triangulation with this diagonal replaced by the other one of its quadrilateral.
        fn flip<'py>(this: &Bound<'py, Self>, diagonal: &Any<'_>) -> PyResult<Any<'py>> {
            give(this.py(), &Self::typed(this).flip(group(&"the diagonal", diagonal)?.into()).map_err(refused)?)
        }
    }
    lists {
        /// The diagonals, sorted, each with its smaller end first.
        diagonals -> Vec<(usize, usize)>;
        /// The number of diagonals at each vertex.
        degrees -> Vec<usize>;
    }
}

fn read(data: &Any<'_>) -> PyResult<catalan_families::Triangulation> {
    let items = each(&"data", data, |_, it| Ok(it.clone()))?;
    let (vertices, what, parts) = match &items[..] {
        [vertices, parts] if vertices.try_iter().is_err() => (
            Some(number(&"data[0]", vertices)?),
            "data[1]",
            each(&"data[1]", parts, |_, it| Ok(it.clone()))?,
        ),
        _ => (None, "data", items),
    };
    let are_triangles = parts.first().is_some_and(|it| it.len().is_ok_and(|len| len == 3));
    let (count, parts) = (parts.len(), PyList::new(data.py(), parts)?.into_any());
    let made = if are_triangles {
        catalan_families::Triangulation::from_triangles(
            vertices.unwrap_or(count + 2),
            each(&what, &parts, group)?,
        )
    } else {
        let diagonals = each(&what, &parts, group)?.into_iter().map(Into::into);
        catalan_families::Triangulation::from_diagonals(vertices.unwrap_or(count + 3), diagonals)
    };
    made.map_err(refused)
}
