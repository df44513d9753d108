//! Small objects stay off the heap. The counting allocator needs a binary of its own.

use std::fmt::Write;
use std::hint::black_box;

use catalan_families::*;

fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

/// What users do with each object of a loop.
fn handle<F: Family>(object: &F, text: &mut String) {
    assert!(object.clone() == *object && object.cmp(object).is_eq());
    assert!(F::from_dyck_word(object.to_dyck_word()) == *object);
    for &code in Code::ALL {
        assert!(F::from_tree_with(&object.to_tree_with(code), code) == *object);
    }
    assert!(object.convert::<BinaryTree>().convert::<LatticePath>().convert::<F>() == *object);
    for &map in Map::ALL {
        assert!(object.apply(map).apply(map.inverse()) == *object);
    }
    black_box(F::STATISTICS.iter().map(|statistic| statistic.of(object)).sum::<u64>());
    assert!(F::unrank(object.size(), object.rank().unwrap()).unwrap() == *object);
    text.clear();
    write!(text, "{object}").unwrap();
    assert!(text.parse::<F>().is_ok_and(|parsed| parsed == *object));
}

fn allocations_in_handling<F: Family>(semilength: usize) -> u64 {
    let (size, rng) = (semilength + F::MIN_SIZE, &mut SeededRng::new(1));
    let mut objects: Vec<F> = (0..50).map(|_| F::sample(size, rng).unwrap()).collect();
    objects.extend(F::all(size).unwrap().take(1).chain(F::all(size).unwrap().last()));
    let text = &mut String::with_capacity(1000);
    // The tables that all objects share are built on first use.
    handle(&objects[0], text);
    allocations(|| objects.iter().for_each(|object| handle(object, text)))
}

#[test]
fn an_object_allocates_only_above_semilength_32() {
    for &kind in FamilyKind::ALL {
        for semilength in [0, 1, 2, 14, 16, 17, 31, 32, 33] {
            let count = with_family!(kind, F => allocations_in_handling::<F>(semilength));
            assert_eq!(count > 0, semilength > 32, "{kind} of semilength {semilength}: {count}");
        }
    }
}

#[test]
fn a_loop_allocates_to_start_and_not_for_its_objects() {
    for &kind in FamilyKind::ALL {
        for (semilength, &order) in itertools::iproduct!([12, 32], Order::ALL) {
            let cost = |objects| {
                allocations(|| {
                    with_family!(kind, F => {
                        let all = F::all(semilength + F::MIN_SIZE).unwrap().in_order(order);
                        assert_eq!(all.take(objects).map(black_box).count(), objects);
                    })
                })
            };
            cost(200_000);
            assert_eq!(cost(200_000), cost(20_000), "{kind} of semilength {semilength}");
        }
    }
}
