//! Counts, ranks and jumps, where they outgrow machine words.

use catalan_families::quickcheck::{Gen, QuickCheck};
use catalan_families::*;
use catalan_tests::textbook::catalan;
use itertools::Itertools;

fn binomial_catalan(n: usize) -> UBig {
    (0..n).fold(UBig::ONE, |count, k| count * (4 * k + 2) / (k + 2))
}

#[test]
fn counts_are_exact_or_an_error() {
    assert_eq!(Parentheses::count(34), Ok(812_944_042_149_730_764));
    assert_eq!(Parentheses::count(36), Ok(11_959_798_385_860_453_492));
    for n in 0..=69 {
        assert_eq!(Triangulation::count(n + 2), Ok(catalan(n)));
    }
    assert_eq!(Parentheses::count(70), Err(CountError::Overflow));
    assert_eq!(Parentheses::count(1_000_000), Err(CountError::Overflow));
    for n in (0..200).chain([1000, 4099]) {
        assert_eq!(OrderedTree::count_big(n + 1), Ok(binomial_catalan(n)));
    }
}

#[test]
fn the_last_rank_is_the_last_in_range_at_every_size() {
    for n in (0..80).chain([500]) {
        let (count, last) = (binomial_catalan(n), "(".repeat(n) + &")".repeat(n));
        let last: Parentheses = last.parse().unwrap();
        assert_eq!(last.rank_big(), Ok(&count - 1_u8));
        assert_eq!(Parentheses::unrank_big(n, &(&count - 1_u8)).as_ref(), Ok(&last));
        assert!(matches!(Parentheses::unrank_big(n, &count), Err(RankError::OutOfRange { .. })));
        assert_eq!(last.rank().ok(), u128::try_from(&count - 1_u8).ok());
        assert_eq!(Parentheses::unrank(n, u128::MAX).is_ok(), n >= 70);
        assert_eq!(Parentheses::all(n).unwrap().remaining(), u128::try_from(&count).ok());
    }
    let message =
        |size| Parentheses::unrank_big(size, &(UBig::ONE << 999)).unwrap_err().to_string();
    assert_eq!(message(4), "the rank is out of range: ranks of size 4 run from 0 to 13");
    assert!(message(80).ends_with("from 0 to C(80) - 1"));
}

#[test]
fn small_and_big_ranks_agree_at_the_edge_of_a_u128() {
    for (size, rank) in
        itertools::iproduct!([70, 71, 90, 300], [0, 1, 1 << 64, u128::MAX - 1, u128::MAX])
    {
        let word = Parentheses::unrank(size, rank).unwrap();
        assert_eq!((word.rank(), word.rank_big()), (Ok(rank), Ok(rank.into())));
        let next = Parentheses::all(size).unwrap().start_from(&word).nth(1).unwrap();
        assert_eq!(next.rank().ok(), rank.checked_add(1));
    }
}

#[test]
fn each_limit_is_an_error_that_names_it() {
    for &kind in FamilyKind::ALL {
        with_family!(kind, F => {
            let rng = &mut SeededRng::new(0);
            let past = |size, limit, what| format!("size {size} is past the limit of {limit} for {what}");
            assert_eq!(F::all(100_000_001).unwrap_err().to_string(), past(100_000_001, 100_000_000, "listing"));
            assert_eq!(F::sample(100_000_001, rng).unwrap_err().to_string(), past(100_000_001, 100_000_000, "sampling"));
            assert_eq!(F::count_big(1_000_001).unwrap_err().to_string(), past(1_000_001, 1_000_000, "counting"));
            assert_eq!(F::unrank(100_001, 0).unwrap_err().to_string(), past(100_001, 100_000, "ranking"));
            let mut listing = F::all(100_001).unwrap();
            assert!(listing.clone().shard(0, 2).is_err() && listing.next().unwrap().rank().is_err());
            assert_eq!(F::unrank(100_000, 5).unwrap().rank(), Ok(5));
            if let Some(size) = F::MIN_SIZE.checked_sub(1) {
                assert!(F::all(size).unwrap_err().to_string().contains("is too small"));
                assert!(F::count(size).is_err() && F::unrank(size, 0).is_err());
            }
        });
    }
}

#[test]
fn shards_of_a_huge_listing_start_where_the_formula_says() {
    for (size, &order, shards) in itertools::iproduct!([60, 69, 70, 150], Order::ALL, [3, u64::MAX])
    {
        let count = binomial_catalan(size);
        let rank = |at: UBig| if order == Order::Ascending { at } else { &count - at - 1_u8 };
        for index in [0, 1, shards - 1] {
            let all = Parentheses::all(size).unwrap().in_order(order);
            let mut shard = all.shard(index, shards).unwrap();
            let [start, end] = [index, index + 1].map(|index| &count * index / shards);
            assert_eq!(shard.remaining(), u128::try_from(&end - &start).ok());
            assert_eq!(shard.next().unwrap().rank_big(), Ok(rank(start)));
            assert_eq!(shard.last().unwrap().rank_big(), Ok(rank(end - 1_u8)));
        }
    }
    let error = Parentheses::all(3).unwrap().shard(2, 2).unwrap_err();
    assert_eq!(error.to_string(), "there is no shard 2/2: a shard I/M needs 0 <= I < M");
}

#[test]
fn a_huge_listing_jumps_and_shards_from_any_rank() {
    let rank = UBig::from(7_u8).pow(60);
    let listing = BinaryTree::all(100).unwrap().start_at_big(&rank).unwrap();
    assert_eq!(listing.size_hint(), (usize::MAX, None));
    assert_eq!(listing.clone().nth(usize::MAX).unwrap().rank_big(), Ok(&rank + usize::MAX));
    let middle = &rank + (binomial_catalan(100) - &rank) / 2_u8;
    assert_eq!(listing.clone().shard(1, 2).unwrap().next().unwrap().rank_big(), Ok(middle));
    let mut down = listing.in_order(Order::Descending).limit(u128::MAX);
    assert_eq!(down.next_back().unwrap().rank_big(), Ok(binomial_catalan(100) - u128::MAX));
}

/// Any mix of steps, jumps and narrowings leaves what it would leave of a plain vector.
#[test]
fn a_listing_behaves_as_a_vector() {
    fn agrees(size: u8, moves: Vec<(u8, u8)>) -> bool {
        let size = usize::from(size % 8);
        let mut listing = Parentheses::all(size).unwrap();
        let mut plain = listing.clone().collect_vec().into_iter();
        for (action, amount) in moves {
            let (n, mut rest) = (usize::from(amount), plain.clone().collect_vec());
            match action % 8 {
                0 => assert_eq!(listing.next(), plain.next()),
                1 => assert_eq!(listing.next_back(), plain.next_back()),
                2 => assert_eq!(listing.nth(n), plain.nth(n)),
                3 => assert_eq!(listing.nth_back(n), plain.nth_back(n)),
                4 => listing = (rest.truncate(3 * n), listing.limit(3 * n as u128)).1,
                5 => {
                    let order = listing.order().reversed();
                    listing = (rest.reverse(), listing.in_order(order)).1;
                }
                6 => {
                    let (len, index) = (rest.len(), n % 2);
                    rest = rest[len * index / 2..len * (index + 1) / 2].to_vec();
                    listing = listing.shard(index as u64, 2).unwrap();
                }
                _ => {
                    let size = (size + [0, 1, 1, 1, 1, 2][n % 6]).saturating_sub(1);
                    let from = Parentheses::unrank(size, n as u128 % catalan(size)).unwrap();
                    let up = listing.order() == Order::Ascending;
                    rest.retain(|it| if up { *it >= from } else { *it <= from });
                    listing = listing.start_from(&from);
                }
            }
            if action % 8 >= 4 {
                plain = rest.into_iter();
            }
            assert_eq!(listing.size_hint(), plain.size_hint());
            assert_eq!(listing.clone().last(), plain.clone().next_back());
        }
        listing.clone().count() == plain.len() && listing.eq(plain)
    }
    let check = QuickCheck::new().rng(Gen::from_size_and_seed(8, 3));
    check.tests(3000).quickcheck(agrees as fn(_, _) -> _);
}
