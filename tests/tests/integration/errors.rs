//! Bad input says what is wrong and where.

use catalan_families::quickcheck::{Gen, QuickCheck};
use catalan_families::*;
use catalan_tests::Modelled;
use itertools::{Itertools, repeat_n};

fn refusal<F: Family>(text: &str) -> String {
    text.parse::<F>().unwrap_err().to_string()
}

#[test]
fn text_forms_name_the_column_and_the_reason() {
    let refusals = [
        refusal::<OrderedTree>(""),
        refusal::<OrderedTree>("(1,0,0)"),
        refusal::<OrderedTree>("(2,1,0)"),
        refusal::<OrderedTree>("(4294967296,0)"),
        refusal::<OrderedTree>("(4294967295,4294967295,0)"),
        refusal::<OrderedTree>("(1,0) x"),
        refusal::<Parentheses>(" (()))("),
        refusal::<Parentheses>("()(()"),
        refusal::<Parentheses>("(é)"),
        refusal::<LatticePath>("NEEN"),
        refusal::<LatticePath>("NNE"),
        refusal::<GamblerSequence>("WLLWL"),
        refusal::<GamblerSequence>("WWL"),
        refusal::<GamblerSequence>(""),
        refusal::<BinaryTree>("[.,.,.]"),
        refusal::<BinaryTree>("[[.,.]]"),
        refusal::<BinaryTree>("[.,"),
        refusal::<BinaryTree>(".."),
        refusal::<Triangulation>("6: 0-3 1-4 0-4"),
        refusal::<Triangulation>("6: 0-3 3-0 3-5"),
        refusal::<Triangulation>("6: 0-3 0-5 3-5"),
        refusal::<Triangulation>("6: 0-3 1-6 3-5"),
        refusal::<Triangulation>("6: 0-3"),
        refusal::<Triangulation>("1:"),
        refusal::<Triangulation>("4000000000:"),
        refusal::<Tableau>("[[1,3,2],[4,5,6]]"),
        refusal::<Tableau>("[[1,2,3],[4,6,5]]"),
        refusal::<Tableau>("[[1,4,5],[2,3,6]]"),
        refusal::<Tableau>("[[1,2],[3]]"),
        refusal::<NoncrossingMatching>("[(1,3),(2,4)]"),
        refusal::<NoncrossingMatching>("[(1,2),(3,5)]"),
        refusal::<NoncrossingPartition>("{{1,3},{2,4}}"),
        refusal::<NoncrossingPartition>("{{1},{}}"),
        refusal::<Avoiding312>("[1,4,2,3]"),
        refusal::<Avoiding123>("[2,1,2]"),
    ];
    assert_eq!(refusals.join("\n") + "\n", include_str!("refusals.txt"));
}

/// Every string over the family's letters parses exactly if the definition accepts it.
fn parses_as_defined<F: Modelled>(letters: &str, longest: usize) {
    for len in 0..=longest {
        for text in repeat_n(letters.chars(), len).multi_cartesian_product().map(String::from_iter)
        {
            assert_eq!(
                text.parse::<F>().is_ok(),
                (0..=len).any(|n| F::is_valid(&text, n)),
                "{text}"
            );
        }
    }
}

#[test]
fn only_objects_parse() {
    parses_as_defined::<Parentheses>("()x", 8);
    parses_as_defined::<LatticePath>("NE", 10);
    parses_as_defined::<GamblerSequence>("WL", 11);
    parses_as_defined::<BinaryTree>("[.,]", 9);
    for tuple in (0..6).flat_map(|len| repeat_n(0..5_u32, len).multi_cartesian_product()) {
        let valid = OrderedTree::is_valid(&tuple.iter().join(","), tuple.len().saturating_sub(1));
        assert_eq!(OrderedTree::new(tuple).is_ok(), valid);
    }
}

/// A text as it is printed takes a shorter way than one with a space before it.
#[test]
fn a_text_with_one_edit_parses_as_it_does_after_a_space() {
    fn check<F: Family>(letters: &str) {
        let rng = &mut SeededRng::new(2);
        for size in [0, 1, 2, 3, 9, 10, 11, 31, 32, 33].map(|it| it + F::MIN_SIZE) {
            let (mut all, random) = (F::all(size).unwrap(), F::sample(size, rng).ok());
            for text in [all.next(), all.next_back(), random].iter().flatten().map(F::to_string) {
                let pieces = letters.chars().map(String::from).chain([String::new()]);
                for (at, cut, piece) in itertools::iproduct!(0..=text.len(), 0..=3, pieces) {
                    let rest = &text[text.len().min(at + cut)..];
                    let edited = format!("{}{piece}{rest}", &text[..at]);
                    let spaced = format!(" {edited}").parse::<F>().ok();
                    assert_eq!(edited.parse::<F>().ok(), spaced, "{edited}");
                }
            }
        }
    }
    check::<OrderedTree>("(),-/0129:\0");
    check::<BinaryTree>("[],.\0");
}

#[test]
fn a_triangulation_with_one_end_moved_is_built_if_it_is_valid() {
    let rng = &mut SeededRng::new(3);
    for vertices in [7, 12, 33, 34, 35] {
        let diagonals = Triangulation::sample(vertices, rng).unwrap().diagonals().collect_vec();
        for (at, end, is_low) in itertools::iproduct!(0..vertices - 3, 0..vertices, [true, false]) {
            let (mut moved, (low, high)) = (diagonals.clone(), diagonals[at]);
            moved[at] = if is_low { (end, high) } else { (low, end) };
            let sorted = moved.iter().map(|&(a, b)| (a.min(b), a.max(b))).sorted();
            let text = format!("{vertices}:{}", sorted.map(|(a, b)| format!(" {a}-{b}")).join(""));
            let built = Triangulation::from_diagonals(vertices, moved).map(|it| it.to_string());
            assert_eq!(built.ok(), Triangulation::is_valid(&text, vertices - 2).then_some(text));
        }
    }
}

#[test]
fn only_triangulations_are_built() {
    for vertices in 0..=6 {
        let pairs = (0..=vertices).array_combinations_with_replacement().map(|[a, b]| (a, b));
        for diagonals in (0..=4).flat_map(|len| pairs.clone().combinations_with_replacement(len)) {
            let text = diagonals.iter().map(|(a, b)| format!(" {a}-{b}")).join("");
            let valid = vertices > 1
                && Triangulation::is_valid(&format!("{vertices}:{text}"), vertices - 2);
            assert_eq!(Triangulation::from_diagonals(vertices, diagonals).is_ok(), valid, "{text}");
        }
    }
    for (vertices, count) in [(2, 1), (3, 1), (4, 2), (5, 5)] {
        let triples = (0..=vertices).array_combinations_with_replacement::<3>();
        let sets = (0..=3).flat_map(|len| triples.clone().combinations_with_replacement(len));
        let built = sets.filter(|set| Triangulation::from_triangles(vertices, set.clone()).is_ok());
        assert_eq!(built.count(), count);
    }
}

#[test]
fn only_trees_are_built_from_parents() {
    for (nodes, ordered, labelled) in [(0, 0, 0), (1, 1, 1), (3, 2, 9), (4, 5, 64), (5, 14, 625)] {
        let arrays = repeat_n((0..=nodes).map(Some).chain([None]), nodes).multi_cartesian_product();
        assert_eq!(
            arrays.clone().filter(|it| OrderedTree::from_parents(it).is_ok()).count(),
            ordered
        );
        let trees =
            arrays.filter_map(|it| Some((OrderedTree::from_labelled_parents(&it).ok()?, it)));
        let kept = trees.filter(|((tree, labels), parents)| {
            let renamed = tree.parents().into_iter().map(|parent| parent.map(|it| labels[it]));
            renamed.eq(labels.iter().map(|&label| parents[label]))
        });
        assert_eq!(kept.count(), labelled, "Cayley's formula");
    }
    let cycle = OrderedTree::from_labelled_parents(&[None, Some(0), Some(3), Some(2), Some(1)]);
    assert!(matches!(cycle, Err(StructureError::Cycle { node: 2, .. })));
    let matrix = |rows: &[&[u8]]| OrderedTree::from_adjacency_matrix(rows).unwrap_err().to_string();
    assert_eq!(matrix(&[&[0, 1], &[0]]), "row 1 has 1 entries, but the matrix has 2 rows");
    assert_eq!(matrix(&[&[0, 2], &[0, 0]]), "the entry in row 0, column 1 is neither 0 nor 1");
    assert!(matrix(&[&[0, 1], &[0, 1]]).starts_with("node 1 has two parents, 0 and 1"));
    assert!(OrderedTree::unrank(10_001, 0).unwrap().adjacency_matrix().is_err());
}

#[test]
fn operations_refuse_what_the_object_does_not_have() {
    let tree: OrderedTree = "(2,2,0,0,0)".parse().unwrap();
    assert_eq!(
        tree.depth(5).unwrap_err().to_string(),
        "there is no node 5: there are 5, numbered from 0"
    );
    assert!(tree.children(5).is_err() && tree.parent(5).is_err() && tree.subtree(5).is_err());
    let word: Parentheses = tree.convert();
    assert!(word.matching(8).is_err() && word.depth(8).is_err());
    let binary: BinaryTree = tree.convert();
    assert!(
        binary.left(4).is_err() && binary.subtree(4).is_err() && binary.rotate_left(4).is_err()
    );
    let flip = tree.convert::<Triangulation>().flip((0, 5)).unwrap_err();
    assert_eq!(flip.to_string(), "0-5 is not a diagonal of this triangulation");
    let heights = LatticePath::from_column_heights([2, 1, 3]).unwrap_err();
    assert_eq!(heights.to_string(), "column 2 has height 1, but must lie in [2, 3]");
    let heights = LatticePath::from_column_heights([0]).unwrap_err();
    assert_eq!(heights.to_string(), "column 1 has height 0, but must lie in [1, 1]");
    let game: GamblerSequence = "WLL".parse().unwrap();
    assert!([f64::NAN, -0.1, 1.5].iter().all(|&chance| game.probability(chance).is_err()));
    assert!((game.probability(0.25).unwrap() - 9.0 / 64.0).abs() < 1e-15);
    assert_eq!((game.probability(0.0), game.probability(1.0)), (Ok(0.0), Ok(0.0)));
    assert_eq!(GamblerSequence::default().probability(0.0), Ok(1.0));
    assert_eq!(GamblerSequence::default().ln_probability(0.0), Ok(0.0));
}

#[test]
fn only_dyck_words_are_unpacked() {
    for semilength in 0..=5 {
        let words = (0..1 << 12).filter_map(|bits| DyckWord::from_packed(bits, semilength).ok());
        assert!(words.eq(Parentheses::all(semilength).unwrap().map(|word| word.to_dyck_word())));
    }
    assert_eq!(DyckWord::from_packed(u64::MAX << 32, 32).unwrap().height(), 32);
    assert_eq!("UDDU".parse::<DyckWord>().unwrap_err().offset(), 2);
    assert!(DyckWord::from_packed(0, 33).is_err());
    assert_eq!(Parentheses::unrank(33, 0).unwrap().to_dyck_word().to_packed(), None);
}

#[test]
fn serde_stores_the_text_form_and_validates_it() {
    fn round_trips(tree: OrderedTree) -> bool {
        FamilyKind::ALL.iter().all(|&kind| {
            with_family!(kind, F => {
                let (object, json) = (F::from_tree(&tree), format!("\"{}\"", F::from_tree(&tree)));
                serde_json::to_string(&object).unwrap() == json
                    && serde_json::from_str::<F>(&json).unwrap() == object
                    && serde_json::from_str::<F>("\")(\"").is_err()
            })
        })
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(50, 8)).quickcheck(round_trips as fn(_) -> _);
    let error = serde_json::from_str::<Triangulation>("\"5: 0-2 1-3\"").unwrap_err();
    assert!(error.to_string().contains("diagonals 0-2 and 1-3 cross"));
}

#[test]
fn names_parse_loosely_and_list_their_choices() {
    for (name, kind) in
        [("Binary_Trees", FamilyKind::BinaryTree), ("DYCK", FamilyKind::Parentheses)]
    {
        assert_eq!(name.parse(), Ok(kind));
    }
    assert_eq!("Zeta_Inverse".parse(), Ok(Map::ZetaInverse));
    let error = "level".parse::<Code>().unwrap_err();
    assert_eq!(error.to_string(), "unknown code \"level\": choose from contour, degree");
    assert_eq!(
        format!("{:>6}|{:<4}|", Parentheses::unrank(2, 0).unwrap(), BinaryTree::empty()),
        "  ()()|.   |"
    );
}

/// These are refused by their length or their first entry.
#[test]
fn the_longest_input_is_looked_at_and_one_longer_is_not() {
    const EDGES: usize = 100_000_000;
    let tree = |nodes| OrderedTree::new(vec![0; nodes]).unwrap_err();
    assert!(matches!(tree(EDGES + 1), TupleError::EndsEarly { .. }));
    assert!(matches!(tree(EDGES + 2), TupleError::TooLong { limit: EDGES, .. }));
    let word = |steps| DyckWord::new(vec![Step::Down; steps]).unwrap_err();
    assert!(matches!(word(2 * EDGES), DyckError::BelowZero { .. }));
    assert!(matches!(word(2 * EDGES + 1), DyckError::TooLong { limit: EDGES, .. }));
    let parents = OrderedTree::from_parents(&vec![None; EDGES + 2]).unwrap_err();
    assert_eq!(
        parents.to_string(),
        "size 100000002 is past the limit of 100000001 for a parent array"
    );
}
