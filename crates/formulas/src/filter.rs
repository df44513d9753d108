//! Which objects a question is about.

use catalan_families::{Constraints, FamilyKind, Object};

use crate::built_in::{Input, defined};
use crate::language::{Expression, parse};
use crate::{Error, Formula};

/// [`Constraints`] on an object's tree, and conditions on the object. The default allows everything.
///
/// The constraints are tested first and then the conditions in order, so a condition need only have a
/// value on the objects that pass the tests before it. A condition that only listing can answer, or
/// that is too costly in its turn, is also spared the objects that a later condition is known to leave out.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[must_use]
pub struct Filter {
    constraints: Constraints,
    conditions: Vec<Formula>,
}

impl From<Constraints> for Filter {
    fn from(constraints: Constraints) -> Self {
        Self { constraints, conditions: Vec::new() }
    }
}

impl From<Formula> for Filter {
    fn from(condition: Formula) -> Self {
        Self::default().and(condition)
    }
}

impl Filter {
    /// Also requires `condition`.
    pub fn and(mut self, condition: Formula) -> Self {
        self.conditions.push(condition);
        self
    }

    /// The same conditions, with `constraints` in place of the earlier constraints.
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        Self { constraints, ..self }
    }

    /// The constraints on an object's tree.
    pub fn constraints(&self) -> Constraints {
        self.constraints
    }

    /// The conditions on an object.
    pub fn conditions(&self) -> &[Formula] {
        &self.conditions
    }

    /// Whether there are no constraints and no conditions.
    pub fn is_empty(&self) -> bool {
        self.conditions.is_empty() && self.constraints == Constraints::new()
    }

    /// The first test that `object` fails, as a sentence, or `None` if the object is allowed.
    ///
    /// # Errors
    /// As [`Formula::value`].
    pub fn breach(&self, object: &Object) -> Result<Option<String>, Error> {
        let has_constraints = self.constraints != Constraints::new();
        match has_constraints.then(|| self.constraints.breach(&object.to_tree())).flatten() {
            None => Ok(self.unmet(object)?.map(|it| format!("it does not meet `{it}`"))),
            breach => Ok(breach),
        }
    }

    /// The first condition that `object` does not meet. The constraints are not tested.
    pub(crate) fn unmet(&self, object: &Object) -> Result<Option<&Formula>, Error> {
        for condition in &self.conditions {
            if !condition.holds(object)? {
                return Ok(Some(condition));
            }
        }
        Ok(None)
    }

    pub(crate) fn check_family(&self, family: FamilyKind) -> Result<(), Error> {
        self.conditions.iter().try_for_each(|it| it.check_family(family))
    }

    /// The constraints as conditions on the objects of `family`.
    pub(crate) fn constraints_as_conditions(&self, family: FamilyKind) -> Vec<Expression<Input>> {
        let ([leaves, degree, height], degrees) = self.constraints.parts();
        // The scans of a lattice path read the degree code, which has a peak for each inner node.
        let (tree_height, tree_leaves) = match family {
            FamilyKind::LatticePath => ("max(depth for node)", "n + 1 - count(UD)".to_owned()),
            _ => ("max(h + 1 for U)", format!("count(UD) + (n == {})", family.min_size())),
        };
        let none_of =
            |it: Vec<usize>| String::from_iter(it.iter().map(|it| format!(" and degree != {it}")));
        let texts = [
            degrees.map(|it| format!("count(node if 1{}) == 0", none_of(it))),
            degree.map(|it| format!("count(node if degree > {it}) == 0")),
            height.map(|it| format!("{tree_height} <= {it}")),
            leaves.map(|it| format!("{tree_leaves} == {it}")),
        ];
        // In a formula for trees, `node` is a node of the ordered tree, which constraints are about.
        let read = |text: String| defined(&parse(FamilyKind::Tree, &text).ok()?);
        texts.into_iter().flatten().map(|it| read(it).expect("a constraint is a formula")).collect()
    }
}
