//! The bijections and statistics that can be recognised.

mod names;
mod statistic;

use catalan_families::{Code, FamilyKind, Map, Object, Route};
use itertools::{Itertools, iproduct, repeat_n};
pub(crate) use names::{names_of, routeless};
pub use statistic::KnownStatistic;

use crate::search::Known;

impl Known<Object> for Route {
    fn of(&self, object: &Object) -> Option<Object> {
        Some(self.apply(object))
    }
}

/// Every route with up to `most_maps` maps: the plain one, those with names, and then the simplest
/// first.
pub(crate) fn routes(from: FamilyKind, to: FamilyKind, most_maps: usize) -> Vec<Route> {
    let chains = (0..=most_maps)
        .flat_map(|len| repeat_n(Map::ALL.iter().copied(), len).multi_cartesian_product())
        .filter(|maps| maps.iter().array_windows().all(|[one, next]| one.inverse() != *next));
    // A code changes nothing from a family to itself, nor where it is the default at both ends.
    let differs = |code: &Code| {
        from != to
            && [from, to].iter().any(|it| *it != FamilyKind::Tree && it.default_code() != *code)
    };
    let codes = [None].into_iter().chain(Code::ALL.iter().copied().filter(differs).map(Some));
    let all = iproduct!(chains, codes).map(|(maps, code)| Route::to(to).with_code(code).via(maps));
    // A few named routes are longer than any that is searched for.
    let named = names::routes(from, to).filter(|route| most_maps > 1 || route.maps().len() <= 1);
    [Route::to(to)].into_iter().chain(named).chain(all).unique().collect()
}

/// Whether the route takes a map that came with the further families.
pub(crate) fn has_further_map(route: &Route) -> bool {
    route.maps().iter().any(|&map| map > Map::RecodeInverse)
}

/// The command that takes `route`.
pub(crate) fn command(from: FamilyKind, route: &Route) -> String {
    format!("catalan {}", route.arguments(from).join(" "))
}
