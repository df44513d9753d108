//! Users' own scans and functions.

use catalan_formulas::{Filter, ObjectSet, Place, Scan, Selection};

use super::*;

/// The word as a binary number.
pub(super) struct Bits;

impl Scan for Bits {
    type State = ();

    fn start(&self) {}

    fn step(&self, (): &(), _: Step, _: Place) -> Option<()> {
        Some(())
    }

    fn gain(&self, (): &(), step: Step, at: Place) -> i64 {
        (step as i64) << at.position
    }

    fn value(&self, (): &()) -> Option<i64> {
        Some(0)
    }
}

/// The number of peaks of the greatest height, of the words that do not rise above `ceiling` and whose
/// greatest height is not `barred`.
struct TopPeaks {
    ceiling: u32,
    barred: u32,
}

impl Scan for TopPeaks {
    type State = (u32, i64);

    fn start(&self) -> Self::State {
        (0, 0)
    }

    fn step(&self, &(top, peaks): &Self::State, step: Step, at: Place) -> Option<Self::State> {
        match step {
            Step::Up if at.height == self.ceiling => None,
            Step::Up if at.height == top => Some((top + 1, 1)),
            Step::Up if at.height + 1 == top => Some((top, peaks + 1)),
            _ => Some((top, peaks)),
        }
    }

    fn value(&self, &(top, peaks): &Self::State) -> Option<i64> {
        (top != self.barred).then_some(peaks)
    }
}

#[test]
fn a_scan_gives_oeis_a152879() {
    let scan = Formula::from_scan(WORDS, "top peaks", TopPeaks { ceiling: 99, barred: 99 });
    let ours = without_listing(&Distribution::new(WORDS, [scan]), [11, 11]).unwrap();
    assert_eq!(ours[0].values().join(","), "30717,15375,7289,3240,1358,541,196,57,11,1,1");
}

#[test]
fn what_a_scan_rejects_is_left_out_by_every_method() {
    for family in [WORDS, FamilyKind::Tree, FamilyKind::BinaryTree] {
        let size = 8 + family.min_size();
        let scan = Formula::from_scan(family, "top peaks", TopPeaks { ceiling: 4, barred: 3 });
        let depths = |object: &Object| {
            (1..=4)
                .map(|depth| format!("count(U if h + 1 == {depth})"))
                .map(|it| formula(family, &it).value(object).unwrap().unwrap())
                .collect_vec()
        };
        let low = formula(family, "max(h + 1 for U) <= 4 and max(h + 1 for U) != 3");
        let kept = family.all(size).unwrap().filter(|it| low.holds(it).unwrap()).collect_vec();
        let top = |object: &Object| {
            i128::try_from(depths(object).into_iter().rfind(|it| !it.is_zero()).unwrap()).unwrap()
        };
        // The second statistic decides between the steps, the subtrees and listing.
        for zero in [
            formula(family, "0"),
            formula(family, "0 * count(node)"),
            Formula::from_fn(family, "zero", |_| 0),
        ] {
            let ours = Distribution::new(family, [scan.clone(), zero]).counts(size);
            assert_eq!(ours, Ok(tally(kept.iter().map(|it| vec![top(it), 0]))), "{family}");
        }
        let listed = ObjectSet::new(family, size, scan).unwrap().list(&Selection::default());
        assert_eq!(listed.unwrap().collect::<Result<Vec<_>, _>>(), Ok(kept));
    }
}

#[test]
fn a_function_is_asked_only_about_the_objects_that_the_formulas_leave() {
    let ends_low = Formula::from_fn(WORDS, "ends low", |it| it.to_string().ends_with("()"));
    let filter = Filter::from(ends_low).and(formula(WORDS, "height <= 2 and peaks >= n - 1"));
    // There is the word of hills, and one word for each choice of a block of height 2 among the hills.
    let blocks_before_a_last_hill = (2..=59).map(|len| 60 - len).sum::<usize>();
    assert_eq!(
        ObjectSet::new(WORDS, 60, filter).unwrap().count(),
        Ok((1 + blocks_before_a_last_hill).into())
    );
}

#[test]
fn a_function_can_be_kept_on_the_calling_thread() {
    let caller = std::thread::current().id();
    let is_here = Formula::from_fn(WORDS, "here", move |_| std::thread::current().id() == caller);
    let is_here = is_here.on_calling_thread();
    assert_eq!(Distribution::new(WORDS, [is_here.clone()]).counts(12).unwrap().len(), 1);
    assert_eq!(ObjectSet::new(WORDS, 12, is_here).unwrap().count(), Ok(208_012_u32.into()));
}
