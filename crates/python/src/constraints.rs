//! The keywords that constrain an object's tree.

use std::sync::{Mutex, PoisonError};

use catalan_families::{Constraints, FamilyKind, ObjectSet};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::values::{each, number, refused};

pub(crate) type Keywords<'a, 'py> = Option<&'a Bound<'py, PyDict>>;

pub(crate) fn read(keywords: Keywords<'_, '_>) -> PyResult<Constraints> {
    let mut all = Constraints::new();
    for (name, value) in keywords.into_iter().flatten() {
        all = match &*name.to_string() {
            "degrees" | "leaves" | "max_degree" | "max_height" if value.is_none() => all,
            "degrees" => all.degrees(each(&name, &value, number)?).map_err(refused)?,
            "leaves" => all.leaves(number(&name, &value)?),
            "max_degree" => all.max_degree(number(&name, &value)?),
            "max_height" => all.max_height(number(&name, &value)?),
            _ => {
                return Err(PyTypeError::new_err(format!(
                    "unexpected keyword argument '{name}': the constraints are degrees, leaves, \
                     max_degree and max_height"
                )));
            }
        };
    }
    Ok(all)
}

/// The last set is kept, so that a loop of ranks or samples builds its tables once.
pub(crate) fn set(
    family: FamilyKind,
    size: usize,
    keywords: Keywords<'_, '_>,
) -> PyResult<ObjectSet> {
    static LAST: Mutex<Option<ObjectSet>> = Mutex::new(None);
    let (constraints, mut last) =
        (read(keywords)?, LAST.lock().unwrap_or_else(PoisonError::into_inner));
    let is_same =
        |it: &&ObjectSet| (it.family(), it.size(), it.constraints()) == (family, size, constraints);
    let set = last.as_ref().filter(is_same).cloned();
    let set = set.map_or_else(|| ObjectSet::new(family, size, constraints), Ok).map_err(refused)?;
    Ok(if set.is_whole() { set } else { last.insert(set).clone() })
}
