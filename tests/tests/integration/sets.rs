//! A set chosen at run time is its family's listing, filtered.

use catalan_families::*;
use catalan_formulas::{Error, ObjectSet, Selection};
use itertools::{Itertools, iproduct};

/// Each set of semilength 6, with the objects that pass a filter on the whole listing.
fn sets() -> impl Iterator<Item = (ObjectSet, Vec<Object>)> {
    iproduct!(FamilyKind::ALL, [None, Some(3), Some(9)]).map(|(&family, leaves)| {
        let constraints = leaves.into_iter().fold(Constraints::new(), Constraints::leaves);
        let size = family.min_size() + 6;
        let is_kept =
            |it: &Object| leaves.is_none_or(|count| it.to_tree().leaves() == count as u64);
        let kept = family.all(size).unwrap().filter(is_kept).collect();
        (ObjectSet::new(family, size, constraints).unwrap(), kept)
    })
}

#[test]
fn counts_ranks_and_samples_are_those_of_the_filtered_list() {
    for (set, kept) in sets() {
        assert_eq!((set.count(), set.is_empty()), (Ok(kept.len().into()), Ok(kept.is_empty())));
        for (rank, object) in kept.iter().enumerate() {
            assert_eq!(set.rank(object.clone()), Ok(rank.into()));
            assert_eq!(set.unrank(&rank.into()).as_ref(), Ok(object));
        }
        assert!(set.unrank(&kept.len().into()).is_err());
        let rng = &mut SeededRng::new(1);
        assert_eq!(
            set.sample(Method::Uniform, rng).is_ok_and(|it| kept.contains(&it)),
            !kept.is_empty()
        );
        assert_eq!(set.sample(Method::Bounds, rng).is_ok(), set.filter().is_empty());
        let smaller = Object::from_dyck_word(set.family(), DyckWord::default());
        assert_eq!(set.rank(smaller), Err(Error::OtherObject));
    }
}

#[test]
fn a_selection_takes_its_order_start_shard_and_limit_in_turn() {
    let shards = [None, Some((1, 3))];
    for ((set, kept), &order, start, shard, limit) in
        iproduct!(sets().collect_vec(), Order::ALL, [None, Some(50)], shards, [None, Some(7)])
    {
        let first = start.map(|it| set.family().all(set.size()).unwrap().nth(it).unwrap());
        let mut expected = kept;
        if order == Order::Descending {
            expected.reverse();
        }
        expected.retain(|it| {
            first
                .iter()
                .all(|first| if order == Order::Ascending { it >= first } else { it <= first })
        });
        if shard.is_some() {
            expected = expected[expected.len() / 3..2 * expected.len() / 3].to_vec();
        }
        expected.truncate(limit.unwrap_or(usize::MAX));

        let mut selection = Selection::default();
        (selection.order, selection.start) = (order, start.map(UBig::from));
        (selection.shard, selection.limit) = (shard, limit.map(|it| it as u128));
        let listing = set.list(&selection).unwrap();
        let expected = expected.into_iter().map(Ok).collect_vec();
        assert_eq!(listing.clone().collect_vec(), expected, "{selection:?}");
        assert_eq!(listing.remaining(), Some(expected.len() as u128));
        assert_eq!(listing.clone().nth(4).as_ref(), expected.get(4));
        assert_eq!(listing.split(5).into_iter().flatten().collect_vec(), expected);
    }
}

#[test]
fn an_early_shard_is_listed_where_the_set_is_too_large_for_ranks() {
    let set = ObjectSet::new(FamilyKind::Tree, 100_002, Constraints::new().leaves(2)).unwrap();
    let mut selection = Selection::default();
    // There are C(100001, 2) such trees, so each shard has two.
    selection.shard = Some((1, 100_001 * 100_000 / 4));
    let all = set.list(&Selection::default()).unwrap();
    assert!(set.list(&selection).unwrap().eq(all.skip(2).take(2)));
}
